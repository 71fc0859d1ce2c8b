"""The constants of the proof that F decays between any walls.

The chapters "The theorem, mended" and "Three more theorems" give the proofs, with these names.
The method is that of Dolbeault, Mouhot and Schmeiser (Trans. AMS 367, 2015).
"""

from typing import NamedTuple

import numpy as np

from fpcore import norms
from fpcore import operators as op
from fpcore._fourier.modes import collision_eigenvalues, mode_matrices
from fpcore.grid import Grid


class Constants(NamedTuple):
    """m = ⟨v²⟩, q = ‖v² − m‖, b = ‖Dv v‖♯, the least gain λ1 of L, the weight a and the tilt ε."""

    m: float
    q: float
    b: float
    lambda1: float
    a: float
    epsilon: float

    @property
    def kappa(self) -> float:
        """κ = a·m/(4(1 + ε))."""
        return self.a * self.m / (4 * (1 + self.epsilon))

    @property
    def factor(self) -> float:
        """A = (1 + ε)/(1 − ε)."""
        return (1 + self.epsilon) / (1 - self.epsilon)


def constants(grid: Grid, sigma: np.ndarray) -> Constants:
    """For a grid with two or more positions, and the transport whose symbols are `sigma`."""
    if (sigma.real < 0).any() or not sigma[1:].all():
        mend = "a stencil that leans upwind, like {-1: -1, 0: 1}"
        if sigma[-1] == 0 and (grid.nx or 1) % 2 == 0:  # the checkerboard
            mend = "an odd nx"
        raise ValueError(
            f"With nx = {grid.nx} this transport amplifies some mode or cannot see it, so F need "
            f"not decay. Take {mend}, or transport='upwind'."
        )
    v = grid.v
    m = norms.mean(grid, v**2)
    q = norms.norm(grid, v**2 - m)
    b = norms.norm_sharp(grid, op.Dv(grid, v))
    lambda1 = float(collision_eigenvalues(grid, 0)[0])
    s1 = float(np.abs(sigma[1:]).min())
    if sigma.real.any():
        m1 = norms.mean(grid, np.abs(v))
        r = ((q**2 + norms.mean(grid, v**4)) ** 0.5 + m1 * m**0.5) / lambda1**0.5 + b / s1
        a = 1 / (5 * m / (4 * lambda1) + r**2 / (2 * m) + m**2 / (m1**2 * lambda1))
    else:
        r = q / lambda1**0.5 + b / s1
        a = 1 / (m / lambda1 + r**2 / (2 * m))
    return Constants(m, q, b, lambda1, a, epsilon=a * m**0.5 / (2 * s1))


def damped_step(grid: Grid, sigma: np.ndarray) -> float:
    """2/Λ, for a transport that damps every wave. Λ bounds L + g·|v|, where g = max |σ|²/Re σ."""
    g = (np.abs(sigma[1:]) ** 2 / sigma[1:].real).max()
    return 2 / mode_matrices(grid, np.array([g]), symmetric=True).norm()
