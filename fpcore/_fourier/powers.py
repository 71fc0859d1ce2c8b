"""Carry ∂t y + Ay = 0 forward with the matrix of a whole jump, many samples to a product."""

import math
from collections.abc import Iterator

import numpy as np

from fpcore._fourier.direct import Block
from fpcore._fourier.dropping import negligible_sizes
from fpcore._fourier.jump import jump_matrix
from fpcore._fourier.tridiagonal import Tridiagonal, to_real_basis
from fpcore._input.schedule import Schedule

# Entries in a stack of matrices that hides the cost of a NumPy call, and still stays in the cache.
_CACHED_ENTRIES = 2**16
# Modes with transport are mostly dead, and dropped, by this time.
_LIFETIME = 4
# Reading a matrix for one more product costs as much as this many of a squaring's n columns.
_COLUMNS_PER_READING = 5
# A longer leap makes a product no more efficient.
_LONGEST_LEAP = 256
# Samples are handed on at least this many at a time, to share the cost of counting them.
_SAMPLES_PER_BLOCK = 16


def batch_size(n: int) -> int:
    """How many systems of size n to take together."""
    return max(1, _CACHED_ENTRIES // n**2)


def samples_needed(schedule: Schedule, may_drop: bool) -> float:
    """About how many samples a mode will live to see."""
    if not may_drop:
        return schedule.samples
    return min(schedule.samples, 1 + _LIFETIME / (schedule.every * schedule.dt))


def leap_length(samples: float, n: int) -> int:
    """The jumps in a leap. Doubling them costs a squaring, and halves the readings."""
    best = min(_COLUMNS_PER_READING * samples / n, samples / 2, _LONGEST_LEAP)
    return 2 ** int(math.log2(max(1, best)))


def blocks(
    A: Tridiagonal, y: np.ndarray, schedule: Schedule, floor: np.ndarray | None
) -> Iterator[Block]:
    """The samples, in order.

    Given a `floor` for each sample, stop once |y| is certain to stay under it for good.
    """
    first = 0
    waiting: list[np.ndarray] = []
    for rows, is_last in _leaps(A, _to_rows(A, y), schedule, floor):
        waiting.append(rows)
        if is_last or len(waiting) * rows.shape[1] >= 2 * _SAMPLES_PER_BLOCK:
            samples = _from_rows(waiting)
            done = (first + len(samples)) / schedule.samples
            yield Block(first, samples, done, in_real_basis=np.iscomplexobj(A.diag))
            first += len(samples)
            waiting = []


def _leaps(
    A: Tridiagonal, rows: np.ndarray, schedule: Schedule, floor: np.ndarray | None
) -> Iterator[tuple[np.ndarray, bool]]:
    """The rows of the samples, one leap at a time, and whether that leap is the last."""
    length = leap_length(samples_needed(schedule, floor is not None), rows.shape[-1])
    # With w samples in hand, the matrix of w jumps gives the next w.
    leap = jump_matrix(A, schedule, schedule.every)
    while rows.shape[1] < 2 * length:
        rows = np.concatenate([rows, rows @ leap.matrix.mT], axis=1)
        leap.square()

    firsts = range(0, schedule.jumps + 1, length)
    limits = negligible_sizes(A, leap.matrix, schedule, floor, firsts)
    for first, limit in zip(firsts, limits):
        if first > 0:
            samples_left = schedule.jumps + 1 - first
            rows = rows[:, : 2 * samples_left] @ leap.matrix.mT
        is_dead = np.abs(rows).max() < limit
        yield rows, is_dead or (first == firsts[-1] and not schedule.rest)
        if is_dead:
            return
    if schedule.rest:
        yield rows[:, -2:] @ jump_matrix(A, schedule, schedule.rest).matrix.mT, True


def _to_rows(A: Tridiagonal, y: np.ndarray) -> np.ndarray:
    """(systems, 2, n): a sample is two real rows, in the basis where A is real."""
    z = to_real_basis(y) if np.iscomplexobj(A.diag) else y
    return np.stack([z.real, z.imag], axis=1)


def _from_rows(leaps: list[np.ndarray]) -> np.ndarray:
    """Complex samples, (samples, systems, n), from each leap's rows, (systems, 2·samples, n)."""
    systems, _, n = leaps[0].shape
    z = np.empty((sum(rows.shape[1] for rows in leaps) // 2, systems, n), dtype=complex)
    np.concatenate([rows[:, ::2] for rows in leaps], axis=1, out=z.real.swapaxes(0, 1))
    np.concatenate([rows[:, 1::2] for rows in leaps], axis=1, out=z.imag.swapaxes(0, 1))
    return z
