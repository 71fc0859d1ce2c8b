"""Turn whatever a user passes as `f0` into a fresh real array of the grid's shape."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from fpcore import norms
from fpcore.grid import Grid


def datum(grid: Grid, f0: Any) -> np.ndarray:
    """`f0` on the grid. It is an array of `grid.shape`, a number, or a function."""
    values = _numbers(_evaluate(grid, f0) if callable(f0) else f0)
    if values.ndim == 0 or (callable(f0) and values.shape == (grid.nv,)):
        values = np.broadcast_to(values, grid.shape)
    if values.shape != grid.shape:
        mend = "Give an array of that shape, or a function."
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


def _numbers(values: Any) -> np.ndarray:
    if np.ma.is_masked(values):
        raise ValueError("f0 has masked entries. Give them values, with f0.filled(...).")
    try:
        array = np.asarray(values)
        if array.dtype.kind == "O" and values is not None:
            array = array.astype(float)
    except (TypeError, ValueError):
        raise ValueError("f0 is not a table of numbers. Give rows of equal length.") from None
    if array.dtype.kind == "c":
        raise ValueError("f0 is complex. Solve for f0.real and f0.imag apart: both are real.")
    if array.dtype.kind not in "biuf":
        raise ValueError(f"f0 gives {values!r:.40}. Give numbers, or a function that returns them.")
    return array


def _evaluate(grid: Grid, function: Callable[..., Any]) -> Any:
    arguments = [grid.v.copy()]
    if grid.nx is not None and _takes(function, 2):
        arguments = list(np.meshgrid(grid.x, grid.v, indexing="ij"))
    elif not _takes(function, 1):
        wanted = "v alone, or give the grid an nx" if grid.nx is None else "v or of (x, v)"
        raise ValueError(f"f0 does not take the grid's variables. Give a function of {wanted}.")
    # The values are checked afterwards, and np.where(v != 0, 1/v, 0) is a fair thing to write.
    with np.errstate(all="ignore"):
        try:
            return function(*arguments)
        except (TypeError, ValueError):
            # Written for one point at a time, with `if` or `math`.
            return np.frompyfunc(function, len(arguments), 1)(*arguments).tolist()


def _takes(function: Callable[..., Any], n: int) -> bool:
    """Whether `function` is meant for n variables. `lambda v, a=2` is meant for one."""
    if isinstance(function, np.ufunc):
        return function.nin == n
    if isinstance(function, np.vectorize):
        return _takes(function.pyfunc, n)
    try:
        signature = inspect.signature(function)
        signature.bind(*range(n))
    except TypeError:
        return False
    except ValueError:  # a built-in with no signature
        return n == 1
    last = list(signature.parameters.values())[:n][-1]
    return n == 1 or last.default is last.empty or last.name == "v"
