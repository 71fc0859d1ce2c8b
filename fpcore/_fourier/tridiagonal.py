"""Stacks of tridiagonal matrices, and the basis in which those of a Fourier mode are real.

Let J reverse the velocities. A mode's matrix A obeys JAJ = conj(A), since transport is odd in v and
collisions are even. So in the coordinates (even part) − i·(odd part), A is the real matrix
Re A + (Im A)·J. A real product costs a quarter of a complex one.
"""

from typing import NamedTuple

import numpy as np


class Tridiagonal(NamedTuple):
    """m matrices of size n, as (m, n) arrays. Row i is (lower[i], diag[i], upper[i]).

    lower[0] and upper[−1] are 0, so the stack also acts as one long tridiagonal matrix.
    """

    lower: np.ndarray
    diag: np.ndarray
    upper: np.ndarray

    def norm(self) -> float:
        """The largest of the norms ‖·‖∞."""
        return float((np.abs(self.lower) + np.abs(self.diag) + np.abs(self.upper)).max())

    def times(self, factor: float) -> "Tridiagonal":
        """factor·A."""
        return Tridiagonal(factor * self.lower, factor * self.diag, factor * self.upper)

    def plus_identity(self) -> "Tridiagonal":
        """I + A."""
        return Tridiagonal(self.lower, 1 + self.diag, self.upper)

    def long_bands(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The three diagonals of the one long matrix, as LAPACK takes them."""
        lower, diag, upper = (band.astype(complex).ravel() for band in self)
        return lower[1:], diag, upper[:-1]

    def real_form(self, place: np.ndarray | None = None) -> np.ndarray:
        """The dense matrices Re A + (Im A)·J, of shape (m, n, n). Only the diagonal is complex.

        `place` puts the unknowns in another order: it gives the new index of each.
        """
        m, n = self.diag.shape
        i = np.arange(n) if place is None else place
        dense = np.zeros((m, n, n))
        dense[:, i, i] = self.diag.real
        dense[:, i[1:], i[:-1]] = self.lower[:, 1:]
        dense[:, i[:-1], i[1:]] = self.upper[:, :-1]
        dense[:, i, i[::-1]] += self.diag.imag
        return dense


def to_real_basis(y: np.ndarray) -> np.ndarray:
    """(even part) − i·(odd part) of y, along its last axis."""
    return (0.5 - 0.5j) * y + (0.5 + 0.5j) * y[..., ::-1]


def from_real_basis(z: np.ndarray) -> np.ndarray:
    """The inverse: (even part) + i·(odd part) of z."""
    y = (0.5 + 0.5j) * z
    y -= 1j * y[..., ::-1]
    return y
