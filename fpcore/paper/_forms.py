"""The paper's quadratic forms as matrices, one Fourier mode at a time, in orthonormal bases."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import eigh

from fpcore import operators as op
from fpcore._fourier.blas import one_thread_if_small
from fpcore._fourier.modes import distinct
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid
from fpcore.paper.continuous import hermite_derivative
from fpcore.theory import Weights

# A form takes the s of a mode, on which Dx is i·s, and gives a matrix. Its Hermitian part counts.
Form = Callable[[float], np.ndarray]


def matrix(
    grid: Grid, operator: Callable[[Grid, np.ndarray], np.ndarray], sharp: bool = False
) -> np.ndarray:
    """One of `fpcore.operators` as a matrix. `sharp` says that it acts on sharp arrays."""
    logs = {grid.nv: grid.log_mu, grid.nv + 1: op.S(grid, grid.log_mu)}
    A = operator(grid, np.eye(grid.nv + sharp)).T
    return A * np.exp(np.where(A != 0, np.subtract.outer(logs[len(A)], logs[A.shape[1]]), 0) / 2)


class Interval(NamedTuple):
    """Continuous variables between walls: `size` polynomials in v, times `waves` waves in x."""

    vmax: float
    size: int = 40
    waves: int = 3


@dataclass(frozen=True)
class Space:
    """A space of functions of x and v, on which forms can be compared."""

    Dv: np.ndarray
    S: np.ndarray
    v: np.ndarray
    one: np.ndarray  # the constant function
    modes: np.ndarray  # the s of each mode k ≠ 0
    size: int  # test functions use this many of the basis vectors

    @classmethod
    def of(cls, where: Grid | Interval | None) -> "Space":
        """On a grid, between continuous walls, or, for None, on the continuous line."""
        if where is None:
            return cls.hermite(waves=3)
        return cls.legendre(*where) if isinstance(where, Interval) else cls.on(where)

    @classmethod
    def on(cls, grid: Grid, transport: Transport = "centred") -> "Space":
        sigma = symbols(grid, transport)
        modes = np.append(distinct(sigma).imag, np.zeros(int((sigma[1:] == 0).any())))
        one = np.sqrt(grid.mu * grid.dv)
        return cls(matrix(grid, op.Dv), matrix(grid, op.S), np.diag(grid.v), one, modes, grid.nv)

    @classmethod
    def hermite(cls, waves: int, size: int = 60, spare: int = 4) -> "Space":
        """Polynomials in v times exp(2πikx), k ≤ `waves`. Spare degrees keep products exact."""
        d, identity = hermite_derivative(size + spare), np.eye(size + spare)
        return cls(d, identity, d + d.T, identity[0], 2 * np.pi * np.arange(1, waves + 1), size)

    @classmethod
    def legendre(cls, vmax: float, size: int, waves: int) -> "Space":
        """Galerkin's method on polynomials. The weak form itself asks ∂v f = 0 at the walls."""
        nodes, weights = legendre.leggauss(2 * size + 20)
        v = vmax * nodes
        weights = weights * np.exp(-(v**2) / 2)
        root = np.sqrt(weights / weights.sum())[:, np.newaxis]
        values = root * legendre.legvander(nodes, size - 1)
        slopes = root * legendre.legval(nodes, legendre.legder(np.eye(size))).T / vmax
        basis, triangle = np.linalg.qr(values)  # orthonormal for μ
        Dv = basis.T @ slopes @ np.linalg.inv(triangle)
        times_v = basis.T @ (v[:, np.newaxis] * basis)
        identity = np.eye(size)
        return cls(Dv, identity, times_v, identity[0], 2 * np.pi * np.arange(1, waves + 1), size)

    def without_x(self) -> "Space":
        return replace(self, modes=np.zeros(0))

    @cached_property
    def L(self) -> np.ndarray:
        return self.Dv.T @ self.Dv

    def P(self, s: float) -> np.ndarray:
        return self.L + 1j * s * self.v

    def F(self, s: float) -> np.ndarray:
        return np.eye(len(self.v))

    def G(self, s: float) -> np.ndarray:
        return (1 + s**2) * self.F(s) + self.L

    def H(self, weights: Weights) -> Form:
        (C, D, E), cross, L = weights, self.Dv.T @ self.S, self.L
        return lambda s: (C + s**2) * self.F(s) + D * L + E * 0.5j * s * (cross - cross.T)

    def quotients(self, top: Form, bottom: Form, *, zero_mean: bool = True) -> np.ndarray:
        """The least and the greatest of top(g)/bottom(g) over the whole space."""
        whole = np.eye(len(self.v), self.size)
        centred = whole @ np.linalg.svd(self.one[None, : self.size])[2][1:].T
        values = []
        with one_thread_if_small(len(self.v)):
            for s, Q in [(0.0, centred if zero_mean else whole), *((s, whole) for s in self.modes)]:
                A, B = (Q.T @ form(s) @ Q for form in (top, bottom))
                values.append(eigh((A + A.conj().T) / 2, B, eigvals_only=True))
        return np.array([min(v[0] for v in values), max(v[-1] for v in values)])

    def rate(self, H: Form, dt: float = 0) -> float:
        """The best κ for which one step multiplies H by at most 1 − 2κδt, for every datum.

        A negative `dt` stands for an implicit step, which divides H by at least 1 + 2κ|δt|.
        With 0 it is the best κ in dH/dt ≤ −2κH.
        """

        def loss(s: float) -> np.ndarray:
            P = self.P(s)
            return (self.F(s) - dt / 2 * P.conj().T) @ H(s) @ P

        return float(self.quotients(loss, H)[0])
