"""The decay rate that a modified entropy H proves, and the weights that prove the most.

On the Fourier mode where Dx is i·s, H is the quadratic form of the matrix
C + s² + D·L + E·Re(i·s·Dv*S), and −½ dH/dt is that of Re(HP). The best κ is the least
generalised eigenvalue of the pair, so it holds for every function on the grid.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import LinAlgError, blas, eigh
from scipy.optimize import OptimizeResult, minimize

from fpcore import _modes
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid
from fpcore.theory import Weights, _as_weights


def certified_rate(
    grid: Grid, C: float, D: float, E: float, *, transport: Transport = "centred"
) -> float:
    """The best κ in dH/dt ≤ −2κH for zero-mean f. It is negative when H can grow.

    H = C‖f‖² + D‖Dv f‖♯² + E⟨Dv f, S Dx f⟩♯ + ‖Dx f‖², and its Dx is the skew-adjoint part of
    `transport`. Weights for which H is not positive definite prove nothing, and are refused.
    """
    sigma, weights = symbols(grid, transport), _as_weights((C, D, E))
    first, last = (float(_modes.collision_eigenvalues(grid, end)[0]) for end in (0, -1))
    # Without transport H is C + D·L, which commutes with L.
    rates = [first if min(C + D * first, C + D * last) > 0 else -np.inf]
    if (sigma[1:] == 0).any():
        rates.append(0.0 if C > 0 else -np.inf)
    rate = min(rates + [_mode_rate(grid, s)(weights) for s in _modes.distinct(sigma)])
    if rate == -np.inf:
        raise ValueError(
            f"H is not positive definite with C = {C:g}, D = {D:g}, E = {E:g}, so its decay would "
            "prove nothing. Take C > 0, and a larger D or a smaller E: E² < 2D is enough."
        )
    return rate


def best_weights(grid: Grid, *, transport: Transport = "centred") -> Weights:
    """The (C, D, E) with the largest `certified_rate`, among those with C ≥ 1e-6.

    The search runs on a few Fourier modes, and takes in any other that its answer fails. No
    weights beat λ1, and where many reach it, the first found are returned.
    """
    sigma = symbols(grid, transport)
    if (sigma[1:] == 0).any():
        raise ValueError(
            f"With nx = {grid.nx} the checkerboard mode never decays, so no weights prove a rate. "
            "Take an odd nx."
        )
    modes = _modes.distinct(sigma)
    if modes.size == 0:
        return Weights(1.0, 1.0, 0.0)  # without x, every positive H proves the gap

    def weights(p: np.ndarray) -> Weights:
        return Weights(1e-6 + float(p[0] ** 2), float(np.exp(p[1])), float(p[2] * np.exp(p[1] / 2)))

    def loss(p: np.ndarray) -> float:
        return min(1e30, -min(ceiling, *(rate(weights(p)) for rate in active.values())))

    def stop_at_ceiling(intermediate_result: OptimizeResult) -> None:
        if intermediate_result.fun <= -ceiling:
            raise StopIteration

    ceiling = float(_modes.collision_eigenvalues(grid, 0)[0])  # the rate of the mode k = 0
    active = {s: _mode_rate(grid, s) for s in (modes[0], modes[-1])}
    p, best = np.array([0.5, 1.0, 1.5]), np.inf
    # The sets {rate ≥ κ} are convex in (C, D, E), so there is no second peak to miss. The simplex
    # can stall on a ridge, though: restart it until it gains nothing.
    for _ in range(20):
        options = {"initial_simplex": p + 0.2 * np.eye(4, 3, -1), "xatol": 1e-3, "fatol": np.inf}
        result = minimize(loss, p, method="Nelder-Mead", options=options, callback=stop_at_ceiling)
        p = result.x
        rates = {s: _mode_rate(grid, s)(weights(p)) for s in modes if s not in active}
        if rates and rates[worst := min(rates, key=rates.__getitem__)] < -result.fun:
            active[worst], best = _mode_rate(grid, worst), np.inf
        elif result.fun <= -ceiling or best - result.fun <= 1e-4 * abs(result.fun):
            break
        else:
            best = result.fun
    return weights(p)


def _mode_rate(grid: Grid, sigma: complex) -> Callable[[Weights], float]:
    """The best κ on one mode as a function of the weights, −∞ where H is not definite."""
    P, L, s = _modes.dense_generator(grid, sigma), _modes.dense_generator(grid, 0), sigma.imag
    # Re(i·Dv*S) joins neighbours, with weight √(μ_inner/μ_outer)/(2δv). The real form reverses it.
    link = -np.diag(L, 1) * grid.dv / 2
    cross = s * (np.diag(link, -1) - np.diag(link, 1))[:, ::-1]
    forms = np.array([np.eye(grid.nv), L, cross])
    # SciPy's BLAS throughout: NumPy's has threads of its own, and the two sets fight.
    losses = np.array([blas.dsyr2k(0.5, form, P.T, lower=True) for form in forms])

    def rate(weights: Weights) -> float:
        w = np.array([weights.C + s**2, weights.D, weights.E])
        pair = np.einsum("i,ijk", w, losses), np.einsum("i,ijk", w, forms)
        try:
            return float(eigh(*pair, eigvals_only=True, subset_by_index=(0, 0))[0])
        except LinAlgError:
            return -np.inf

    return rate
