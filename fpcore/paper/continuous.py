"""References that are continuous in x and v: a closed form, and a Hermite–Fourier expansion."""

import numpy as np
from scipy.special import gammaln

from fpcore.theory import Weights


def _phase(t: np.ndarray | float, k: float, xi0: float) -> tuple[np.ndarray, np.ndarray]:
    """ξ(t) = (ξ0 + k)·e^(−t) − k, and the integral of ξ² from 0 to t."""
    a, t = xi0 + k, np.asarray(t, dtype=float)
    integral = k**2 * t + 2 * a * k * np.expm1(-t) - a**2 * np.expm1(-2 * t) / 2
    return a * np.exp(-t) - k, integral


def wave(
    t: float, x: np.ndarray, v: np.ndarray, k: float = 2 * np.pi, xi0: float = 0
) -> np.ndarray:
    """The solution from cos(kx + ξ0·v): cos(kx + ξ(t)·v)·exp(−∫ξ² dt)."""
    xi, integral = _phase(t, k, xi0)
    return np.cos(k * x + xi * v) * np.exp(-integral)


def wave_entropies(
    t: np.ndarray, weights: Weights, k: float = 2 * np.pi, xi0: float = 0
) -> tuple[np.ndarray, np.ndarray]:
    """F = ½·exp(−2∫ξ² dt) and H = (C + Dξ² + Ekξ + k²)·F of `wave`, for k ≠ 0."""
    (C, D, E), (xi, integral) = weights, _phase(t, k, xi0)
    F = np.exp(-2 * integral) / 2
    return F, (C + D * xi**2 + E * k * xi + k**2) * F


def hermite_derivative(size: int) -> np.ndarray:
    """∂v on the orthonormal Hermite polynomials. Multiplying by v is this plus its transpose."""
    return np.diag(np.sqrt(np.arange(1.0, size)), 1)


def implicit_wave_entropies(
    dt: float, steps: int, weights: Weights, k: float = 2 * np.pi, xi0: float = 0, size: int = 120
) -> tuple[np.ndarray, np.ndarray]:
    """F and H under implicit Euler from cos(kx + ξ0·v), on `size` Hermite polynomials (§3.2)."""
    (C, D, E), n, d = weights, np.arange(size), hermite_derivative(size)
    step = np.linalg.inv(np.eye(size) + dt * (d.T @ d + 1j * k * (d + d.T)))
    # exp(iξv) = exp(−ξ²/2)·Σ (iξ)ⁿ/√n! · Heₙ/√n!
    states = [(1j * xi0) ** n * np.exp(-(xi0**2) / 2 - gammaln(n + 1) / 2)]
    for _ in range(steps):
        states.append(step @ states[-1])
    f = np.array(states) / np.sqrt(2)
    slope, F = f @ d.T, np.vecdot(f, f).real
    return F, (C + k**2) * F + np.vecdot(slope, D * slope + E * 1j * k * f).real
