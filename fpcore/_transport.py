"""Transport schemes, each reduced to its Fourier symbol.

For v > 0 a scheme multiplies the mode e^{ijθ} by σ(θ)/δx. For v < 0 its mirror image is used,
which is the same operator when the scheme is skew-adjoint. So transport is |v|·Re σ + i·v·Im σ.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from fpcore._input.arguments import choice, real
from fpcore._input.arrays import require_grid
from fpcore.grid import Grid

Symbol = Callable[[Any], Any]
Transport = str | Mapping[int, float] | Sequence[float] | np.ndarray | Symbol

_NAMED: dict[str, Transport] = {
    "centred": {-1: -1 / 2, 1: 1 / 2},
    "upwind": {-1: -1, 0: 1},
    "fourth-order": {-2: 1 / 12, -1: -2 / 3, 1: 2 / 3, 2: -1 / 12},
    "spectral": lambda theta: 1j * theta,
}
NAMES = tuple(_NAMED)

# A derivative has σ(θ) ≈ iθ. This is tested at one small angle, loosely enough for any stencil.
_SMALL_ANGLE = 1e-4
_SLOPE_ERROR = 1e-2
_SUM_OF_WEIGHTS = 1e-12
# Symbols and weights are of order 1, so anything under this is a rounded 0.
_ROUNDING = 1e-14


def symbols(grid: Grid, transport: Transport) -> np.ndarray:
    """σ(2πk/nx)/δx for k = 0 … nx//2, the modes of a real FFT."""
    require_grid(grid)
    symbol = _as_symbol(transport)
    nx = grid.nx or 1
    angles = np.append(2 * np.pi * np.arange(nx // 2 + 1) / nx, _SMALL_ANGLE)
    try:
        values = np.broadcast_to(symbol(angles), angles.shape).astype(complex)
    except (TypeError, ValueError):  # written for one angle at a time
        values = np.array([symbol(angle) for angle in angles], dtype=complex)
    values, slope = values[:-1], values[-1] / _SMALL_ANGLE
    is_derivative = abs(values[0]) < _SUM_OF_WEIGHTS and abs(slope - 1j) < _SLOPE_ERROR
    if not (np.isfinite(values).all() and is_derivative):
        raise ValueError(
            f"transport is not a first derivative: its symbol is {values[0]:.3g} at θ = 0 with "
            f"slope {slope:.3g}, and must be finite, 0 there, with slope 1j. Leave out the factor "
            "1/δx: centred differences are {-1: -0.5, 1: 0.5}, or lambda θ: 1j * np.sin(θ)."
        )
    if nx % 2 == 0:
        values[-1] = values[-1].real  # the checkerboard is real, and must stay so
    # Exact zeros matter: they mark a skew-adjoint scheme, and the modes that it cannot see.
    values[0] = 0
    values.real[np.abs(values.real) < _ROUNDING] = 0
    values.imag[np.abs(values.imag) < _ROUNDING] = 0
    return values * (nx / grid.length)


def circulant(grid: Grid, transport: Transport) -> sparse.csr_array:
    """The matrix of Dx for v > 0. Its first column is the inverse transform of the symbols."""
    nx = grid.nx or 1
    column = np.fft.irfft(symbols(grid, transport), nx)
    offsets = np.flatnonzero(np.abs(column) > _ROUNDING / grid.dx)
    rows = np.repeat(np.arange(nx), offsets.size)
    columns = (rows - np.tile(offsets, nx)) % nx
    return sparse.csr_array((np.tile(column[offsets], nx), (rows, columns)), shape=(nx, nx))


def name_of(transport: Transport) -> str:
    """The word for it in a title. Any stencil or symbol is "custom"."""
    return choice("transport", transport, _NAMED) if isinstance(transport, str) else "custom"


def _as_symbol(transport: Transport) -> Symbol:
    if isinstance(transport, str):
        transport = _NAMED[choice("transport", transport, _NAMED)]
    if callable(transport):
        return transport
    stencil: Any = transport
    if not isinstance(stencil, Mapping):
        if np.ndim(stencil) != 1 or len(stencil) % 2 == 0:
            raise ValueError(
                f"transport is {transport!r}. Give a name ({', '.join(_NAMED)}), a stencil "
                "{offset: weight}, a list of an odd number of weights, or a symbol θ ↦ σ(θ)."
            )
        stencil = dict(enumerate(stencil, start=-(len(stencil) // 2)))
    offsets = np.array([real("An offset of transport", j) for j in stencil])
    weights = np.array([real("A weight of transport", w) for w in stencil.values()])
    if (offsets % 1).any():
        raise ValueError("transport has a fractional offset. Give whole numbers of cells.")
    return lambda theta: np.exp(1j * np.multiply.outer(theta, offsets)) @ weights
