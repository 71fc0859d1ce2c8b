"""The paper's scalar products, norms and entropies, written with its operators.

None of them removes the mean: `solve` reports them for f − ⟨f⟩.
"""

import numpy as np
from numpy.typing import ArrayLike

from fpcore import operators as op
from fpcore._checks import plain_array, sharp_array
from fpcore.grid import Grid


def _product(grid: Grid, g: ArrayLike, h: ArrayLike, *, sharp: bool) -> float:
    checked = sharp_array if sharp else plain_array
    g, h = checked(grid, g), checked(grid, h)
    # Each factor takes √μ before they meet, so a large tail cannot overflow.
    with np.errstate(under="ignore"):
        root = np.exp((op.S(grid, grid.log_mu) if sharp else grid.log_mu) / 2) * grid.dv**0.5
        return float(((root * g) * np.conj(root * h)).real.sum(axis=-1).mean())


def inner(grid: Grid, g: ArrayLike, h: ArrayLike) -> float:
    """⟨g, h⟩ = δx·δv·Σ g h μ, for plain arrays."""
    return _product(grid, g, h, sharp=False)


def inner_sharp(grid: Grid, g: ArrayLike, h: ArrayLike) -> float:
    """⟨g, h⟩♯ = δx·δv·Σ g h μ♯, for sharp arrays."""
    return _product(grid, g, h, sharp=True)


def mean(grid: Grid, g: ArrayLike) -> float:
    """⟨g⟩ = ⟨g, 1⟩."""
    return inner(grid, g, np.ones(grid.nv))


def norm(grid: Grid, g: ArrayLike) -> float:
    """‖g‖ = ⟨g, g⟩^½."""
    return inner(grid, g, g) ** 0.5


def norm_sharp(grid: Grid, h: ArrayLike) -> float:
    """‖h‖♯ = ⟨h, h⟩♯^½."""
    return inner_sharp(grid, h, h) ** 0.5


def entropy(grid: Grid, g: ArrayLike) -> float:
    """F(g) = ‖g‖²."""
    return inner(grid, g, g)


def fisher(grid: Grid, g: ArrayLike) -> float:
    """G(g) = ‖g‖² + ‖Dv g‖♯² + ‖Dx g‖², the square of the H¹ norm."""
    return modified_entropy(grid, g, C=1, D=1, E=0)


def modified_entropy(grid: Grid, g: ArrayLike, C: float, D: float, E: float) -> float:
    """H(g) = C‖g‖² + D‖Dv g‖♯² + E⟨Dv g, S Dx g⟩♯ + ‖Dx g‖²."""
    gv, gx = op.Dv(grid, g), op.Dx(grid, g)
    return (
        C * inner(grid, g, g)
        + D * inner_sharp(grid, gv, gv)
        + E * inner_sharp(grid, gv, op.S(grid, gx))
        + inner(grid, gx, gx)
    )


def dissipation(grid: Grid, g: ArrayLike, C: float, D: float, E: float) -> float:
    """𝒟(g) of §3.3, for which dH/dt = −2𝒟 on the whole line. Walls add a term to dH/dt.

    𝒟 = C‖Dv g‖♯² + D‖Lg‖² + ‖Dv Dx g‖♯² + (D + E/2)⟨S Dx g, Dv g⟩♯ − E⟨Lg, S♯ Dv Dx g⟩
    + (E/2)·(‖S Dx g‖♯² − δv⟨S♭ Dx g, Dv Dx g⟩♯ + ⟨σ Dx g, Dv g⟩♯).
    """
    gv, gx, Lg = op.Dv(grid, g), op.Dx(grid, g), op.collision(grid, g)
    gxv, Sgx = op.Dv(grid, gx), op.S(grid, gx)
    return (
        C * inner_sharp(grid, gv, gv)
        + D * inner(grid, Lg, Lg)
        + inner_sharp(grid, gxv, gxv)
        + (D + E / 2) * inner_sharp(grid, Sgx, gv)
        - E * inner(grid, Lg, op.S_sharp(grid, gxv))
        + E / 2 * inner_sharp(grid, Sgx, Sgx)
        - E / 2 * grid.dv * inner_sharp(grid, op.S_flat(grid, gx), gxv)
        + E / 2 * inner_sharp(grid, op.sigma(grid, gx), gv)
    )
