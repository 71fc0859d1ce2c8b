"""Transport schemes, each reduced to its Fourier symbol.

For v > 0 a scheme multiplies the mode e^{ijθ} by σ(θ)/δx. For v < 0 its mirror image is used,
which is the same operator when the scheme is skew-adjoint. So transport is |v|·Re σ + i·v·Im σ.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from fpcore._arguments import choice, real
from fpcore.grid import Grid, _require_grid

Symbol = Callable[[Any], Any]
Transport = str | Mapping[int, float] | Sequence[float] | np.ndarray | Symbol

_NAMED: dict[str, Transport] = {
    "centred": {-1: -1 / 2, 1: 1 / 2},
    "upwind": {-1: -1, 0: 1},
    "fourth-order": {-2: 1 / 12, -1: -2 / 3, 1: 2 / 3, 2: -1 / 12},
    "spectral": lambda theta: 1j * theta,
}


def symbols(grid: Grid, transport: Transport) -> np.ndarray:
    """σ(2πk/nx)/δx for k = 0 … nx//2, the modes of a real FFT."""
    _require_grid(grid)
    symbol, nx = _as_symbol(transport), grid.nx or 1
    probe = 1e-4
    angles = np.append(2 * np.pi * np.arange(nx // 2 + 1) / nx, probe)
    try:
        values = np.broadcast_to(symbol(angles), angles.shape).astype(complex)
    except (TypeError, ValueError):  # written for one angle at a time
        values = np.array([symbol(angle) for angle in angles], dtype=complex)
    values, slope = values[:-1], values[-1] / probe
    if not (np.isfinite(values).all() and abs(values[0]) < 1e-12 and abs(slope - 1j) < 1e-2):
        raise ValueError(
            f"transport is not a first derivative: its symbol is {values[0]:.3g} at θ = 0 with "
            f"slope {slope:.3g}, and must be finite, 0 there, with slope 1j. Leave out the factor "
            "1/δx: centred differences are {-1: -0.5, 1: 0.5}, or lambda θ: 1j * np.sin(θ)."
        )
    if nx % 2 == 0:
        values[-1] = values[-1].real  # the checkerboard is real, and must stay so
    # Exact zeros matter: they mark a skew-adjoint scheme, and the modes that it cannot see.
    values[0] = 0
    values.real[np.abs(values.real) < 1e-14] = 0
    values.imag[np.abs(values.imag) < 1e-14] = 0
    return values * nx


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
