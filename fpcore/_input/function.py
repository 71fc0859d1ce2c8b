"""The values on the grid of a function that a user wrote."""

import copy
import inspect
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from fpcore.grid import Grid

Function = Callable[..., Any]

# Their functions call any argument x, as np.sinc and a spline do.
_LIBRARIES = "builtins", "cmath", "math", "mpmath", "numpy", "scipy", "statistics"
# A warning points past `datum` and `solve`, at the user's own line.
_USERS_LINE = 5
# A jump under this share of a function's range, as in the tail of a bump, is not worth a warning.
_SMALL_JUMP = 0.01
# A wave whose zeros are the grid's points leaves only rounding there, which is under this.
_ROUNDING = 1e-10
# On fewer points, any values are those of a wave.
_FEWEST_POINTS = 4


def evaluate(grid: Grid, function: Function) -> Any:
    """A function of v, of x or of both, in a shape that broadcasts to the grid's."""
    variables = _variables(grid, function)
    along = {"x": grid.x, "v": grid.v}
    if len(variables) == 2:
        along = dict(zip("xv", np.meshgrid(grid.x, grid.v, indexing="ij")))
    # The values are checked afterwards, and np.where(v != 0, 1/v, 0) is a fair thing to write.
    with np.errstate(all="ignore"):
        values = _at_every_point(_uncast(function), [along[name] for name in variables])
        if variables == "x" and np.shape(values) == grid.x.shape:
            _warn_if_v_may_be_meant(np.asarray(values))
            return np.asanyarray(values)[:, np.newaxis].repeat(grid.nv, axis=1)
    return values


def _variables(grid: Grid, function: Function) -> str:
    """What to pass, in order: "v", "x", "xv" or "vx"."""
    function = _unvectorized(function)
    if grid.nx is not None and (names := _names(function, 2)):
        variables = "vx" if names[0] == "v" or names[1] == "x" else "xv"
        _warn_if_one_is_time(names, variables)
        return variables
    names = _names(function, 1)
    if not names:
        wanted = "v alone, or give the grid an nx" if grid.nx is None else "v, of x or of (x, v)"
        raise ValueError(f"f0 does not take the grid's variables. Give a function of {wanted}.")
    if names == ["x"] and grid.nx is None:
        warnings.warn(
            "f0 takes x, but the grid has no positions, so it is read as a function of v. "
            "Name its argument v, or give the grid an nx.",
            stacklevel=_USERS_LINE,
        )
        return "v"
    return "x" if names == ["x"] else "v"


def _unvectorized(function: Function) -> Function:
    """np.vectorize hides the arguments of what it wraps."""
    if isinstance(function, np.vectorize):
        return _unvectorized(function.pyfunc)
    if isinstance(function, partial):
        return partial(_unvectorized(function.func), *function.args, **function.keywords)
    return function


def _uncast(function: Function) -> Function:
    """np.vectorize casts every value to the type of the first, such as the 0 of max(0, v).

    So we take the values before it does. `otypes` would save a call, and move any random draws.
    """
    if isinstance(function, partial):
        return partial(_uncast(function.func), *function.args, **function.keywords)
    if not isinstance(function, np.vectorize) or function.otypes or function.signature:
        return function

    def uncast(*arguments: Any, **keywords: Any) -> np.ndarray:
        values = []

        def collect(*point: Any, **rest: Any) -> int:
            values.append(function.pyfunc(*point, **rest))
            return len(values) - 1

        collector = copy.copy(function)
        collector.pyfunc = collect
        # NumPy visits the points in the order of their memory, so each must say where its value is.
        indices = collector(*arguments, **keywords)
        return np.reshape([values[index] for index in indices.flat], indices.shape)

    return uncast


def _names(function: Function, n: int) -> list[str]:
    """The names of the n variables, or none if `function` is not meant for n of them."""
    unnamed = [""] * n
    if isinstance(function, np.ufunc):
        return unnamed if function.nin == n else []
    try:
        signature = inspect.signature(function)
        signature.bind(*range(n))
    except TypeError:
        return []
    except ValueError:  # a built-in with no signature
        return unnamed if n == 1 else []
    first = list(signature.parameters.values())[:n]
    if n == 2 and first[-1].default is not first[-1].empty and first[-1].name not in ("x", "v"):
        return []  # `lambda v, a=2` is meant for one
    if _is_from_a_library(function):
        if (count := _variables_of_interpolator(function)) is not None:
            return unnamed if count == n else []
        # In SciPy's cdf(x, *args), the rest are parameters of the distribution.
        return [] if len(first) == 2 and first[1].kind is first[1].VAR_POSITIONAL else unnamed
    return unnamed if len(first) < n else [each.name for each in first]


def _variables_of_interpolator(function: Any) -> int | None:
    """SciPy's interpolators of scattered points take *args, as many as they were built from."""
    fixed = 0
    if isinstance(function, partial):
        function, fixed = function.func, len(function.args)
    kind = type(function).__name__
    if kind == "Rbf":
        return len(function.xi) - fixed
    if kind in ("LinearNDInterpolator", "CloughTocher2DInterpolator"):
        return function.points.shape[1] - fixed
    return None


def _is_from_a_library(function: Function) -> bool:
    """Whether a library chose the names of the arguments, however the user has wrapped it."""
    if isinstance(function, partial):
        function = function.func
    module = str(getattr(function, "__module__", ""))
    return isinstance(function, np.ufunc) or module.partition(".")[0] in _LIBRARIES


def _warn_if_one_is_time(names: list[str], variables: str) -> None:
    """An exact solution f(x, t) has as many arguments as a datum f(x, v)."""
    for name, variable in zip(names, variables):
        if name in ("t", "time"):
            given = "position" if variable == "x" else "velocity"
            call = ", ".join(variables).replace(variable, "0")
            warnings.warn(
                f"f0 is given the {given} for {name}, since a datum has no time. To fix the time "
                f"at 0, write lambda x, v: f0({call}). To mean the {given}, name it {variable}.",
                stacklevel=_USERS_LINE + 1,
            )


def _warn_if_v_may_be_meant(values: np.ndarray) -> None:
    """Many people call any argument x. A function that is meant for a circle closes up on it.

    Only its values on the grid are judged: another call could draw the user's random numbers.
    """
    if values.size < _FEWEST_POINTS or values.dtype.kind not in "biuf":
        return
    is_a_comparison = values.dtype.kind == "b"
    values = values.astype(float)
    largest_inner_step = np.abs(np.diff(values)).max()
    allowed = max(2 * largest_inner_step, _SMALL_JUMP * np.ptp(values), _ROUNDING)
    # sign(v), v > 1 and |v| < 1 are level past 0. So are these two, which people do mean.
    is_a_spike = values[0] != 0 and values[0] > values[1]
    is_a_constant = values[0] != 0 and values[0] == values[1] and not is_a_comparison
    if abs(values[-1] - values[0]) > allowed:
        sign = f"jumps from {values[-1]:.3g} to {values[0]:.3g} where the circle closes"
    elif np.ptp(values[1:]) == 0 and not is_a_spike and not is_a_constant:
        sign = "is constant on the circle past x = 0"
    else:
        return
    warnings.warn(
        f"f0 takes x alone, so it is read as a function of position, and it {sign}. To mean "
        "velocity, name its argument v. To mean position, write lambda x, v: f0(x).",
        stacklevel=_USERS_LINE,
    )


def _at_every_point(function: Function, arguments: list[np.ndarray]) -> Any:
    """`function` may be written for whole arrays, or for one point at a time."""
    one_by_one = np.frompyfunc(function, len(arguments), 1)
    try:
        values = function(*(argument.copy() for argument in arguments))
    except (TypeError, ValueError):  # it uses `if` or `math`
        return one_by_one(*arguments).tolist()
    if not np.isscalar(values) and getattr(values, "shape", None) != ():
        _warn_if_points_mix(function, arguments, values)
        return values
    # One number is a constant, or else a norm or a sum has swallowed the whole grid.
    try:
        return one_by_one(*arguments).tolist()
    except (AttributeError, IndexError, TypeError):  # it needs arrays, so the number was meant
        return values


def _warn_if_points_mix(function: Function, arguments: list[np.ndarray], values: Any) -> None:
    """v·norm([x, v]) has the right shape and the wrong values. v − np.mean(v) looks the same."""
    somewhere = arguments[0].size * 4 // 7
    try:
        alone = float(function(*(argument.item(somewhere) for argument in arguments)))
        agrees = np.isclose(np.asarray(values).item(somewhere), alone, atol=0, equal_nan=True)
    except Exception:  # the user's own code, which was written for arrays
        return
    if not agrees:
        warnings.warn(
            "f0 gives another value at a point alone than within the whole grid, as a norm or a "
            "sum would. It was given the whole grid: if that is right, pass its values as an "
            "array. For one point at a time, pass np.vectorize(f0, otypes=[float]).",
            stacklevel=_USERS_LINE + 1,
        )
