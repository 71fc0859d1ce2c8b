"""The matrix in v that each Fourier mode in x obeys: ∂t f̂ + (L + |v|·Re σ + i·v·Im σ) f̂ = 0."""

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal

from fpcore._tridiagonal import Tridiagonal
from fpcore.grid import Grid

MAX_DENSE = 4001


def generator(grid: Grid, sigma: np.ndarray, *, symmetric: bool = False) -> Tridiagonal:
    """One matrix for each symbol in `sigma`. With `symmetric`, it acts on √μ·f in place of f."""
    i, b = np.arange(1 - grid.imax, grid.imax), grid.dv**-2
    lower, upper = -b - np.maximum(i, 0), -b + np.minimum(i, 0)
    lower[0] = upper[-1] = 0
    sigma = np.reshape(sigma, (-1, 1))
    diag = -lower - upper + np.abs(grid.v) * sigma.real + 1j * grid.v * sigma.imag
    if symmetric:
        lower[1:] = upper[:-1] = -np.sqrt(lower[1:] * upper[:-1])
    return Tridiagonal(np.broadcast_to(lower, diag.shape), diag, np.broadcast_to(upper, diag.shape))


def dense_generator(grid: Grid, sigma: complex) -> np.ndarray:
    """One mode's matrix, real and dense, in an orthonormal basis."""
    if grid.nv > MAX_DENSE:
        raise ValueError(
            f"The grid has {grid.nv:,} velocities, past the limit of {MAX_DENSE:,} for dense "
            "eigenvalues. Take a larger dv or a smaller vmax; implicit runs have no such limit."
        )
    return generator(grid, np.array([sigma]), symmetric=True).real_form()[0]


def increment_generator(grid: Grid) -> Tridiagonal:
    """L acting on the increments f_i − f_{i−1}, i > 0, of an even and of an odd function.

    Constants have no increments, so rounding can neither feed the mean nor mix the parities.
    That is why a mode without transport decays all the way to underflow.
    """
    i, b = np.arange(1, grid.imax), grid.dv**-2
    lower, diag, upper = (np.tile(band, (2, 1)) for band in (1 - b - i, 2 * b + i, 0 * i - b))
    lower[:, 0] = upper[:, -1] = 0
    diag[:, 0] = 3 * b + 1, b + 1
    return Tridiagonal(lower, diag, upper)


def to_increments(grid: Grid, f: np.ndarray) -> np.ndarray:
    """The increments of the even part of f, and of its odd part."""
    right, left = f[grid.imax - 1 :], f[grid.imax - 1 :: -1]
    return np.diff([(right + left) / 2, (right - left) / 2])


def from_increments(grid: Grid, increments: np.ndarray) -> np.ndarray:
    """Zero-mean functions, (samples, nv), from their increments, (samples, 2, imax − 1)."""
    even, odd = np.cumsum(increments, axis=-1).swapaxes(0, 1)
    mean = 2 * grid.dv * (even @ grid.mu[grid.imax :])[:, None]
    return np.hstack([(even - mean - odd)[:, ::-1], -mean, even - mean + odd])


def collision_eigenvalues(grid: Grid, index: int | None = None) -> np.ndarray:
    """λ1 < λ2 < … of L, or only the one at `index`, which is 0 or −1."""
    bands = []
    for lower, diag, upper in zip(*increment_generator(grid)):
        off = np.sqrt(lower[1:] * upper[:-1])
        if index is None:
            bands.append(eigvalsh_tridiagonal(diag, off))
        else:
            bands.append(eigvalsh_tridiagonal(diag, off, "i", (index % diag.size,) * 2))
    values = np.sort(np.concatenate(bands))
    return values if index is None else values[[index]]


def distinct(sigma: np.ndarray) -> np.ndarray:
    """The nonzero symbols, smallest first, without repeats or conjugates."""
    sigma = sigma[sigma != 0]
    sigma = sigma.real + 1j * np.abs(sigma.imag)
    sigma = sigma[np.unique(sigma.round(10), return_index=True)[1]]
    return sigma[np.argsort(np.abs(sigma), kind="stable")]
