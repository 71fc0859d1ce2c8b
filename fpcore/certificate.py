"""The decay rate that a modified entropy H proves, and the weights that prove the most.

On the Fourier mode where Dx is i·s, H is the quadratic form of the matrix
C + s² + D·L + E·Re(i·s·Dv*S), and −½ dH/dt is that of Re(HP). The best κ is the least
generalised eigenvalue of the pair, so it holds for every function on the grid.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import LinAlgError, eigh
from scipy.optimize import OptimizeResult, minimize

from fpcore._fourier.blas import one_thread_if_small
from fpcore._fourier.modes import collision_eigenvalues, dense_mode_matrix, distinct
from fpcore._input.arguments import three_weights
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid
from fpcore.theory import Weights

# The search keeps C above this, so that H stays a norm.
_LEAST_C = 1e-6
# It starts from about (C, D, E) = (0.25, 2.7, 2.5), with a simplex of this size.
_START = (0.5, 1.0, 1.5)
_SIMPLEX = 0.2 * np.eye(4, 3, -1)
# It ends when a restart gains less than this share of the rate, or after this many.
_LEAST_GAIN = 1e-4
_RESTARTS = 20
# Nelder–Mead needs a finite loss where H is not definite.
_WORST_LOSS = 1e30


def certified_rate(
    grid: Grid, C: float, D: float, E: float, *, transport: Transport = "centred"
) -> float:
    """The best κ in dH/dt ≤ −2κH for zero-mean f. It is negative when H can grow.

    H = C‖f‖² + D‖Dv f‖♯² + E⟨Dv f, S Dx f⟩♯ + ‖Dx f‖², and its Dx is the skew-adjoint part of
    `transport`. Weights for which H is not positive definite prove nothing, and are refused.
    """
    sigma = symbols(grid, transport)
    weights = Weights(*three_weights((C, D, E)))
    first = float(collision_eigenvalues(grid, 0)[0])
    last = float(collision_eigenvalues(grid, -1)[0])
    # Without transport H is C + D·L, which commutes with L.
    rates = [first if min(C + D * first, C + D * last) > 0 else -np.inf]
    if (sigma[1:] == 0).any():
        rates.append(0.0 if C > 0 else -np.inf)
    with one_thread_if_small(grid.nv):
        rates += [_mode_rate(grid, s)(weights) for s in distinct(sigma)]
    rate = min(rates)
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
    modes = distinct(sigma)
    if modes.size == 0:
        return Weights(1.0, 1.0, 0.0)  # without x, every positive H proves the gap
    with one_thread_if_small(grid.nv):
        return _search(grid, modes)


def _weights_at(point: np.ndarray) -> Weights:
    """Coordinates in which C and D are positive, and E is measured against √D."""
    root_C, log_D, tilt = point
    D = float(np.exp(log_D))
    return Weights(_LEAST_C + float(root_C**2), D, float(tilt * np.exp(log_D / 2)))


def _search(grid: Grid, modes: np.ndarray) -> Weights:
    ceiling = float(collision_eigenvalues(grid, 0)[0])  # the rate of the mode k = 0
    watched = {s: _mode_rate(grid, s) for s in (modes[0], modes[-1])}

    def loss(point: np.ndarray) -> float:
        rates = [rate(_weights_at(point)) for rate in watched.values()]
        return min(_WORST_LOSS, -min(ceiling, *rates))

    def stop_at_ceiling(intermediate_result: OptimizeResult) -> None:
        if intermediate_result.fun <= -ceiling:
            raise StopIteration

    # The sets {rate ≥ κ} are convex in (C, D, E), so there is no second peak to miss. The simplex
    # can stall on a ridge, though: restart it until it gains nothing.
    point, best = np.array(_START), -np.inf
    for _ in range(_RESTARTS):
        options = {"initial_simplex": point + _SIMPLEX, "xatol": 1e-3, "fatol": np.inf}
        result = minimize(
            loss, point, method="Nelder-Mead", options=options, callback=stop_at_ceiling
        )
        point, found = result.x, -result.fun
        others = {s: _mode_rate(grid, s)(_weights_at(point)) for s in modes if s not in watched}
        if others and min(others.values()) < found:
            worst = min(others, key=others.__getitem__)
            watched[worst] = _mode_rate(grid, worst)
            best = -np.inf
        elif found >= ceiling or found - best <= _LEAST_GAIN * abs(found):
            break
        else:
            best = found
    return _weights_at(point)


def _mode_rate(grid: Grid, sigma: complex) -> Callable[[Weights], float]:
    """The best κ on one mode as a function of the weights, −∞ where H is not definite."""
    P = dense_mode_matrix(grid, sigma)
    L = dense_mode_matrix(grid, 0)
    s = sigma.imag
    # Re(i·Dv*S) joins neighbours, with weight √(μ_inner/μ_outer)/(2δv). The real form reverses it.
    link = -np.diag(L, 1) * grid.dv / 2
    cross = s * (np.diag(link, -1) - np.diag(link, 1))[:, ::-1]
    forms = np.array([np.eye(grid.nv), L, cross])
    losses = (forms @ P + P.T @ forms) / 2

    def rate(weights: Weights) -> float:
        factors = np.array([weights.C + s**2, weights.D, weights.E])
        loss = np.tensordot(factors, losses, 1)
        H = np.tensordot(factors, forms, 1)
        try:
            return float(eigh(loss, H, eigvals_only=True, subset_by_index=(0, 0))[0])
        except LinAlgError:
            return -np.inf

    return rate
