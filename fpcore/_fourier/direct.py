"""Carry ∂t y + Ay = 0 forward by taking every step."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from fpcore._fourier.sweep import Sweep
from fpcore._fourier.tridiagonal import Tridiagonal
from fpcore._input.schedule import Schedule

# From this many systems on, one NumPy call a row beats LAPACK's one division after another.
SWEEP_FROM = 48
# The exact flow is cut into pieces with δt·‖A‖ ≤ 2, and then 2^25/25! < 1e-17.
PIECE_NORM = 2
TAYLOR_TERMS = 24

# Values in an array that hides the cost of a NumPy call, and still stays in the cache.
_CACHED_VALUES = 2**14
# A row of the sweep needs about this many systems to hide that cost, if memory allows.
_SYSTEMS_PER_ROW = 160
_MOST_VALUES = 2**19
# Report back after about a twentieth of a second. A step costs as much as 1000 more values would.
_VALUES_PER_REPORT = 10**7
_CALL_IN_VALUES = 1000

# (y, steps) ↦ y after that many steps
Advance = Callable[[np.ndarray, int], np.ndarray]


class Block(NamedTuple):
    """Consecutive samples, (samples, systems, n), from number `first` on, and the fraction done."""

    first: int
    samples: np.ndarray
    done: float
    #: Whether the samples are still in the real basis of `tridiagonal`.
    in_real_basis: bool = False


def batch_size(n: int) -> int:
    """How many systems of size n to take together."""
    wanted = max(_CACHED_VALUES // n, _SYSTEMS_PER_ROW)
    return max(1, min(wanted, _MOST_VALUES // n))


def blocks(A: Tridiagonal, y: np.ndarray, schedule: Schedule) -> Iterator[Block]:
    """Every sample, in order. A long jump yields empty blocks, to show that it is under way."""
    advance = _STEPPERS[schedule.scheme](A, schedule.dt)
    if schedule.scheme == "exact":
        burst = schedule.every  # its cost follows the time, and not the number of steps
    else:
        burst = max(1, _VALUES_PER_REPORT // (y.size + _CALL_IN_VALUES))

    waiting = [y]
    first = step = 0
    while step < schedule.steps:
        next_sample = min((step // schedule.every + 1) * schedule.every, schedule.steps)
        steps = min(burst, next_sample - step)
        y = advance(y, steps)
        step += steps
        if step == next_sample:
            waiting.append(y)
        if step < next_sample or len(waiting) * y.size >= _CACHED_VALUES:
            yield Block(first, np.reshape(waiting, (-1, *y.shape)), step / schedule.steps)
            first += len(waiting)
            waiting = []
    yield Block(first, np.reshape(waiting, (-1, *y.shape)), 1.0)


def _multiplier(A: Tridiagonal) -> Callable[[np.ndarray], np.ndarray]:
    """The map y ↦ Ay."""
    lower, diag, upper = A.long_bands()

    def multiply(y: np.ndarray) -> np.ndarray:
        flat = y.ravel()
        result = diag * flat
        result[1:] += lower * flat[:-1]
        result[:-1] += upper * flat[1:]
        return result.reshape(y.shape)

    return multiply


def _explicit(A: Tridiagonal, dt: float) -> Advance:
    """y ↦ (I − δt·A) y."""
    multiply = _multiplier(A.times(-dt).plus_identity())

    def advance(y: np.ndarray, steps: int) -> np.ndarray:
        for _ in range(steps):
            y = multiply(y)
        return y

    return advance


def _implicit(A: Tridiagonal, dt: float) -> Advance:
    """y ↦ (I + δt·A)⁻¹ y, factorised once."""
    B = A.times(dt).plus_identity()
    systems, n = B.diag.shape
    if n == 1:
        return lambda y, steps: y * B.diag ** -float(steps)
    if systems >= SWEEP_FROM:
        return Sweep(B).solve
    *factors, _status = lapack.zgttrf(*B.long_bands())

    def advance(y: np.ndarray, steps: int) -> np.ndarray:
        flat = y.flatten()
        for _ in range(steps):
            flat, _status = lapack.zgttrs(*factors, flat, overwrite_b=True)
        return flat.reshape(y.shape)

    return advance


def _exact(A: Tridiagonal, dt: float) -> Advance:
    """y ↦ exp(−δt·A) y, by Taylor's series on short pieces."""
    multiply = _multiplier(A)
    norm = A.norm()

    def advance(y: np.ndarray, steps: int) -> np.ndarray:
        time = steps * dt
        pieces = math.ceil(time * norm / PIECE_NORM)
        for _ in range(pieces):
            term = y
            for k in range(1, TAYLOR_TERMS + 1):
                term = multiply(term) * (-time / pieces / k)
                y = y + term
        return y

    return advance


_STEPPERS = {"explicit": _explicit, "implicit": _implicit, "exact": _exact}
