"""Stacks of tridiagonal matrices: apply them, solve with them, or write them out."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

# From this many systems on, one NumPy call a row beats LAPACK's one division after another.
SWEEP_FROM = 48

Advance = Callable[[np.ndarray, int], np.ndarray]


class Tridiagonal(NamedTuple):
    """m matrices of size n, as (m, n) arrays. Row i is (lower[i], diag[i], upper[i])."""

    lower: np.ndarray
    diag: np.ndarray
    upper: np.ndarray

    def norm(self) -> float:
        """The largest of the norms ‖·‖∞."""
        return float((np.abs(self.lower) + np.abs(self.diag) + np.abs(self.upper)).max())

    def plus_identity(self, factor: float) -> "Tridiagonal":
        """I + factor·A."""
        return Tridiagonal(factor * self.lower, 1 + factor * self.diag, factor * self.upper)

    def multiplier(self) -> Callable[[np.ndarray], np.ndarray]:
        """The map y ↦ Ay. The corners are 0, so the stack acts as one long matrix."""
        lower, diag, upper = self._flat()

        def multiply(y: np.ndarray) -> np.ndarray:
            flat = y.ravel()
            result = diag * flat
            result[1:] += lower * flat[:-1]
            result[:-1] += upper * flat[1:]
            return result.reshape(y.shape)

        return multiply

    def real_form(self, power: int = 1) -> np.ndarray:
        """The dense real matrices Re B + (Im B)·J, for B = A^power. J reverses the velocities.

        When JAJ is the conjugate of A, this is B acting on (even part) − i·(odd part).
        """
        m, n = self.diag.shape
        # Row d of `bands` holds the entries (i, i + d − p) of A^p, for all the matrices.
        bands = np.array(self, dtype=complex).reshape(3, -1)
        if power > 1:
            # Spread out once, so that every product below runs over one contiguous stretch.
            size, rows = m * n, 2 * power + 1
            lower, diag, upper = np.tile(bands, rows)
            B = np.zeros((rows + 2) * size, dtype=complex)
            B[power * size : (power + 3) * size] = bands.ravel()
            for p in range(2, power + 1):
                a, k = (power + 1 - p) * size, (2 * p + 1) * size
                new = diag[:k] * B[a : a + k]
                new += lower[:k] * B[a + size - 1 :][:k]
                new += upper[:k] * B[a - size + 1 :][:k]
                B[a : a + k] = new
            bands = B[size:-size]
        source, target, mirror = _places(m, n, power)
        entries, dense = bands.take(source), np.zeros(m * n * n)
        dense[target] = entries.real
        dense[mirror] += entries.imag
        return dense.reshape(m, n, n)

    def solver(self) -> Advance:
        """The map (y, steps) ↦ A^(−steps) y, factorised once."""
        m, n = self.diag.shape
        if m >= SWEEP_FROM and n % 2:
            return self._sweeper()
        if n == 1:
            return lambda y, steps: y * self.diag ** -float(steps)
        factors = lapack.zgttrf(*self._flat())[:5]

        def solve(y: np.ndarray, steps: int) -> np.ndarray:
            flat = y.flatten()
            for _ in range(steps):
                flat = lapack.zgttrs(*factors, flat, overwrite_b=True)[0]
            return flat.reshape(m, n)

        return solve

    def _flat(self) -> list[np.ndarray]:
        lower, diag, upper = (band.astype(complex).ravel() for band in self)
        return [lower[1:], diag, upper[:-1]]

    def _sweeper(self) -> Advance:
        """Gaussian elimination from both walls to the centre, all systems at once.

        It needs no pivoting, since an implicit step is diagonally dominant.
        """
        m, n = self.diag.shape
        c = n // 2

        def fold(right: np.ndarray, left: np.ndarray) -> np.ndarray:
            """Row r holds the velocity +r of every system, then −r."""
            return np.concatenate([right[:, c:], left[:, c::-1]]).T.astype(complex, order="C")

        inward, outward = fold(self.lower, self.upper), fold(self.upper, self.lower)
        pivot = fold(self.diag, self.diag)
        for r in range(c - 1, -1, -1):
            outward[r] /= pivot[r + 1]
            pivot[r] -= outward[r] * inward[r + 1]
        pivot[0] = np.tile(pivot[0, :m] + pivot[0, m:] - self.diag[:, c], 2)
        scale, z, work = 1 / pivot, np.empty_like(pivot), np.empty(2 * m, dtype=complex)
        eliminate = list(zip(outward[-2::-1], z[:0:-1], z[-2::-1]))
        substitute = list(zip((inward * scale)[1:], z[:-1], z[1:]))

        def sweep(rows: list[tuple[np.ndarray, np.ndarray, np.ndarray]]) -> None:
            multiply, subtract = np.multiply, np.subtract
            for factor, source, target in rows:
                subtract(target, multiply(factor, source, work), target)

        def solve(y: np.ndarray, steps: int) -> np.ndarray:
            z[:] = fold(y, y)
            for _ in range(steps):
                z[0, m:] = 0  # the centre stands twice, and counts once
                sweep(eliminate)
                z[0, :m] = z[0, m:] = z[0, :m] + z[0, m:]
                np.multiply(z, scale, z)
                sweep(substitute)
            return np.concatenate([z[:0:-1, m:], z[:, :m]]).T.copy()

        return solve


@lru_cache(maxsize=4)
def _places(m: int, n: int, width: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Flat indices of each entry: among the bands, in the dense stack, and there times J."""
    d, system, i = np.indices((2 * width + 1, m, n)).reshape(3, -1)
    j, row = i + d - width, (system * n + i) * n
    inside = np.flatnonzero((j >= 0) & (j < n))
    return inside, (row + j)[inside], (row + n - 1 - j)[inside]
