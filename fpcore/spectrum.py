"""The spectrum of P = v Dx + (−D♯v + v♯) Dv, and the decay rates that follow from it."""

import numpy as np

from fpcore._fourier.blas import one_thread_if_small
from fpcore._fourier.modes import collision_eigenvalues, dense_mode_matrix, distinct
from fpcore._fourier.progress import progress_bar
from fpcore._input.arguments import positive, scheme_name
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid


def eigenvalues(grid: Grid, transport: Transport = "centred") -> np.ndarray:
    """The eigenvalues of P on zero-mean functions, by increasing real part.

    Fourier modes that share a matrix are listed once. On a homogeneous grid these are
    λ1 < λ2 < … of the collision operator, as a real array.
    """
    sigma = symbols(grid, transport)
    if sigma.size == 1:
        return collision_eigenvalues(grid)
    return np.sort(np.concatenate([_moving(grid, sigma), collision_eigenvalues(grid)]))


def spectral_gap(grid: Grid, transport: Transport = "centred") -> float:
    """The least real part of the spectrum, constants left out. F decays like exp(−2·gap·t)."""
    moving = _moving(grid, symbols(grid, transport))
    return float(moving.real.min(initial=collision_eigenvalues(grid, 0)[0]))


def decay_rate(
    grid: Grid, dt: float, *, scheme: str = "implicit", transport: Transport = "centred"
) -> float:
    """The sharp long-time κ in ‖fⁿ − ⟨f⟩‖ ≈ exp(−κ·n·δt). It is negative for an unstable step.

    κ is the least of log|1 + δt·λ|/δt (implicit), −log|1 − δt·λ|/δt (explicit) or Re λ (exact).
    """
    dt, scheme = positive("dt", dt), scheme_name(scheme)
    if scheme == "exact":
        return spectral_gap(grid, transport)
    sign = 1 if scheme == "implicit" else -1
    z = sign * dt * eigenvalues(grid, transport)
    with np.errstate(divide="ignore"):  # δt·λ = 1 ends a mode in one step
        rates = sign * np.log1p(np.maximum(2 * z.real + np.abs(z) ** 2, -1)) / (2 * dt)
    return float(rates.min())


def _moving(grid: Grid, sigma: np.ndarray) -> np.ndarray:
    """The eigenvalues that the modes k ≠ 0 add to those of L."""
    parts: list[np.ndarray] = [np.zeros(0)]
    if (sigma[1:] == 0).any():
        parts.append(np.zeros(1))  # the checkerboard, which never decays
    modes = distinct(sigma)
    with progress_bar("eigenvalues") as bar, one_thread_if_small(grid.nv):
        for done, s in enumerate(modes):
            parts.append(np.linalg.eigvals(dense_mode_matrix(grid, s)))
            bar(done / modes.size)
    return np.concatenate(parts)
