"""The least 2·Re λ/|λ|² over the spectrum, with as few eigenvalues computed as possible."""

from functools import lru_cache

import numpy as np
from scipy.linalg import lapack

from fpcore._fourier.blas import one_thread_if_small
from fpcore._fourier.decay_proof import damped_step
from fpcore._fourier.modes import (
    collision_eigenvalues,
    dense_mode_matrix,
    distinct,
    mode_matrices,
    transport_diagonal,
)
from fpcore._fourier.progress import progress_bar
from fpcore._fourier.tridiagonal import Tridiagonal
from fpcore.grid import Grid


def step_limit(grid: Grid, sigma: np.ndarray, at_most: float, progress: bool) -> float:
    """The smaller of `at_most` and the limit of explicit Euler, for the modes `sigma`."""
    largest = float(collision_eigenvalues(grid, -1)[0])
    limit = min(at_most, 2 / largest)
    fastest_first = distinct(sigma)[::-1]
    is_damped = fastest_first.size and (fastest_first.real > 0).all()
    if is_damped and limit <= damped_step(grid, np.append(0, fastest_first)):
        return limit  # the proof of decay for upwind transport covers every mode at once
    L = mode_matrices(grid, np.zeros(1), symmetric=True)
    with progress_bar("stability", progress) as bar, one_thread_if_small(grid.nv):
        for done, s in enumerate(fastest_first):
            if not _is_surely_stable(grid, L, s, limit, largest):
                limit = min(limit, _limit_of_mode(grid, s))
            bar(done / fastest_first.size)
    return limit


def is_stable(grid: Grid, sigma: np.ndarray, dt: float, cheaply: bool) -> bool:
    """Whether dt is within the limit. With `cheaply`, a step that needs eigenvalues is not."""
    largest = float(collision_eigenvalues(grid, -1)[0])
    if dt > 2 / largest:
        return False
    L = mode_matrices(grid, np.zeros(1), symmetric=True)
    with one_thread_if_small(grid.nv):
        for s in distinct(sigma)[::-1]:
            if _is_surely_stable(grid, L, s, dt, largest):
                continue
            if cheaply or dt > _limit_of_mode(grid, s):
                return False
    return True


@lru_cache(maxsize=4096)  # a loop over dt asks for the same modes at every step
def _limit_of_mode(grid: Grid, s: complex) -> float:
    values = np.linalg.eigvals(dense_mode_matrix(grid, s))
    return max(0.0, float((2 * values.real / np.abs(values) ** 2).min()))


def _is_surely_stable(grid: Grid, L: Tridiagonal, s: complex, dt: float, largest: float) -> bool:
    """A cheap test that can only prove stability. `largest` is the top eigenvalue of L."""
    if s.real == 0:
        # For skew transport, λ = ⟨Lf, f⟩ + i·s·⟨vf, f⟩ with ‖f‖ = 1, and summation by parts
        # gives ⟨vf, f⟩² ≤ (4 + 2δv·vmax)·⟨Lf, f⟩.
        return dt * (s.imag**2 * (4 + 2 * grid.dv * grid.vmax) + largest) <= 2
    if s.real < 0:
        return False
    return _contracts(L.diag[0] + transport_diagonal(grid, s), L.upper[0], dt)


def _contracts(diag: np.ndarray, off: np.ndarray, dt: float) -> bool:
    """Whether ‖I − δt·A‖₂ < 1, by a banded Cholesky factorisation of A + A* − δt·A*A."""
    bands = np.zeros((3, diag.size), dtype=complex)
    bands[0] = 2 * diag.real - dt * (np.abs(diag) ** 2 + off**2)
    bands[0, 1:] -= dt * off[:-1] ** 2
    bands[1, :-1] = off[:-1] * (2 - dt * (diag[:-1] + diag[1:].conj()))
    bands[2, :-1] = -dt * off[:-1] * off[1:]
    _factor, status = lapack.zpbtrf(bands, lower=1)
    return bool(status == 0)
