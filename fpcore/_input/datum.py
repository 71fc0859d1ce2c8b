"""Turn whatever a user passes as `f0` into a fresh real array of the grid's shape."""

import inspect
from typing import Any

import numpy as np

from fpcore import norms
from fpcore._input.function import evaluate
from fpcore.grid import Grid


def datum(grid: Grid, f0: Any) -> np.ndarray:
    """`f0` on the grid. It is an array of `grid.shape`, a number, or a function."""
    try:
        values = evaluate(grid, f0) if callable(f0) else f0
    except (IndexError, TypeError, ValueError) as error:
        if inspect.isfunction(f0):  # the traceback points at the faulty line
            raise
        cause = f"{type(error).__name__}: {error}"
        raise ValueError(f"f0 failed on the grid ({cause}). {_advice(grid, f0)}") from error
    values = _numbers(values)
    if values.ndim == 0 or (callable(f0) and values.shape == (grid.nv,)):
        values = np.broadcast_to(values, grid.shape)
    if values.shape != grid.shape:
        mend = _advice(grid, f0) if callable(f0) else _advice_on_shape(grid, values.shape)
        if values.shape == grid.shape[::-1]:
            mend = "It looks transposed: x comes first, so pass f0.T."
        raise ValueError(f"f0 has shape {values.shape} and the grid has {grid.shape}. {mend}")
    values = np.array(values, dtype=float, order="C")
    if not np.isfinite(values).all():
        where = tuple(int(i) for i in np.argwhere(~np.isfinite(values))[0])
        raise ValueError(
            f"f0 is {'NaN' if np.isnan(values[where]) else 'infinite'} at index {where}, "
            f"where v = {grid.v[where[-1]]:g}. Give finite values everywhere."
        )
    if np.abs(values).max() > 1e100:
        with np.errstate(all="ignore"):
            size = norms.fisher(grid, values - norms.mean(grid, values))
        if not size < 1e307:
            raise ValueError(
                "f0 is so large that its entropy overflows double precision. "
                "The equation is linear: divide f0 by a constant."
            )
    return values


def _advice(grid: Grid, f0: Any) -> str:
    """For a callable that does not give the values on the grid."""
    advice = "It must give one number for each point of the grid."
    if inspect.isfunction(f0):
        return advice
    variables = "v" if grid.nx is None else "x, v"
    return f"{advice} If it takes its points in another form, wrap it as `lambda {variables}: …`."


def _advice_on_shape(grid: Grid, shape: tuple[int, ...]) -> str:
    """For an array that does not fit. It may only hold the ends, which the grid leaves out."""
    end = f"x = {grid.length:g}, which is x = 0 again"
    walls = f"the walls v = ±{grid.vmax:g}"
    nx, nv = grid.nx, grid.nv
    extras: dict[tuple[int, ...], tuple[str, str]] = {(nv + 2,): (walls, "[1:-1]")}
    if nx is not None:
        extras = {
            (nx + 1, nv): (end, "[:-1]"),
            (nx, nv + 2): (walls, "[:, 1:-1]"),
            (nx + 1, nv + 2): (f"{end}, and {walls}", "[:-1, 1:-1]"),
        }
    for name, axes in ("f0", shape), ("f0.T", shape[::-1]):
        if axes in extras:
            extra, cut = extras[axes]
            order = "" if nx is None else " Mind that x comes first."
            return f"If it includes {extra}, pass {name}{cut}.{order}"
    return "Give an array of that shape, or a function."


def _numbers(values: Any) -> np.ndarray:
    if np.ma.is_masked(values):
        raise ValueError("f0 has masked entries. Give them values, with f0.filled(...).")
    try:
        array = np.asarray(values)
        if array.dtype.kind == "O" and values is not None:
            array = array.astype(float)
    except (TypeError, ValueError):
        raise ValueError(_not_a_table(values)) from None
    if array.dtype.kind == "c":
        raise ValueError("f0 is complex. Solve for f0.real and f0.imag apart: both are real.")
    if array.dtype.kind not in "biuf":
        raise ValueError(f"f0 gives {values!r:.40}. Give numbers, or a function that returns them.")
    return array


def _not_a_table(values: Any) -> str:
    if hasattr(values, "final"):
        return "f0 is a Run. To go on from its end, give run.final."
    if isinstance(values, np.ndarray) and values.size == 1:
        return "f0 is wrapped, as a field of a MATLAB struct is. Unwrap it with f0.item()."
    while isinstance(values, list | tuple | np.ndarray) and len(values):
        values = values[0]
    if hasattr(values, "free_symbols"):
        return "f0 holds a SymPy expression. Give sympy.lambdify((x, v), expression)."
    if isinstance(values, int | float | np.number):
        return "f0 is not a table of numbers. Give rows of equal length."
    return f"f0 holds a {type(values).__name__}. Give an array of numbers, or a function."
