"""The paper's constants and decay bounds, and one bound of our own, `proved_decay`.

Outside a theorem's hypotheses a function either warns with `HypothesisWarning` and still evaluates
the formula, or raises `ValueError` where the formula has no meaning.
"""

import warnings
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fpcore._fourier.decay_proof import constants, damped_step
from fpcore._fourier.modes import collision_eigenvalues
from fpcore._input.arguments import positive, real, scheme_name, three_weights
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid


class HypothesisWarning(UserWarning):
    """A bound was evaluated where the paper does not claim it."""


class Weights(NamedTuple):
    """The weights of H = C‖f‖² + D‖Dv f‖♯² + E⟨Dv f, S Dx f⟩♯ + ‖Dx f‖²."""

    C: float
    D: float
    E: float


def paper_weights(E: float = 6) -> Weights:
    """The least weights that §3.3 allows: D = 6E² + 1 and C = (D + E/2)²/2 + 1, for E ≥ 6."""
    if (E := real("E", E)) < 6:
        raise ValueError(f"E is {E:g}, and §3.3 needs E ≥ 6. Give 6 or more.")
    D = 6 * E**2 + 1
    return Weights((D + E / 2) ** 2 / 2 + 1, D, E)


def kappa_continuous(C: float, D: float, E: float) -> float:
    """κ = E/(16C), the rate of §3.1, §3.2 and §5.1."""
    holds = C > D > E > 1 and E**2 < D and (2 * D + E) ** 2 < 2 * C
    _warn([] if holds else ["C > D > E > 1, E² < D and (2D + E)² < 2C"])
    return E / (16 * positive("C", C))


def kappa_discrete(weights: Weights | None = None) -> float:
    """κ_d = 1/(4C), the rate of §3.3 and §3.4. The weights default to `paper_weights()`."""
    weights = _as_weights(weights)
    _warn(_unmet_by(weights))
    return 1 / (4 * positive("C", weights.C))


def alpha_cfl(grid: Grid) -> float:
    """α_CFL = 4(1 + δv·vmax)/δv², from §4.2."""
    return 4 * (1 + grid.dv * grid.vmax) / grid.dv**2


def beta_cfl(grid: Grid) -> float:
    """β_CFL = max(1, α_CFL, 4(1 + δv·vmax)/δx², 4·vmax²/δx²), from §5.2."""
    in_x = 4 * max(1 + grid.dv * grid.vmax, grid.vmax**2) / grid.dx**2
    return max(1.0, alpha_cfl(grid), in_x)


def cfl_dt(grid: Grid, weights: Weights | None = None) -> float:
    """The step under which the explicit theorems apply.

    It is 1/α_CFL on a homogeneous grid, else 1/(4(C + 4D + 9E + 2)(1 + vmax²)·β_CFL).
    """
    if grid.nx is None:
        return 1 / alpha_cfl(grid)
    C, D, E = _as_weights(weights)
    return 1 / (4 * (C + 4 * D + 9 * E + 2) * (1 + grid.vmax**2) * beta_cfl(grid))


def unmet_hypotheses(
    grid: Grid, *, scheme: str = "exact", dt: float | None = None, weights: Weights | None = None
) -> list[str]:
    """The printed hypotheses of the decay theorem for this grid and scheme that do not hold."""
    unmet, weights = [], _as_weights(weights)
    if grid.nx is not None:
        unmet += _unmet_by(weights)
        if grid.nx % 2 == 0:
            unmet.append(f"N odd (N is {grid.nx})")
        elif grid.nx > 1 and (gain := np.sin(np.pi / grid.nx) / grid.dx) < 1:
            longest = gain * grid.length
            unmet.append(f"length ≤ {longest:.4g}, for Poincaré in x (it is {grid.length:g})")
        if grid.dv * weights.E >= 1:
            unmet.append(f"δv < 1/E = {1 / weights.E:.3g} (δv is {grid.dv:g})")
    if scheme_name(scheme) == "explicit" and positive("dt", dt) >= cfl_dt(grid, weights):
        unmet.append(f"δt < {cfl_dt(grid, weights):.3g} (δt is {dt:g})")
    return unmet


def entropy_bound(
    grid: Grid, t: ArrayLike, *, scheme: str = "exact", dt: float | None = None
) -> np.ndarray:
    """The homogeneous bound on F(t)/F(0): exp(−2t), (1 + 2δt)⁻ⁿ or (1 − 2κδt)ⁿ.

    Here κ = 1 − δt·α_CFL. The implicit bound follows from the argument that §2.3 outlines.
    """
    return _bound(_homogeneous(grid), t, 2.0, scheme, dt, None)


def fisher_bound(
    grid: Grid, t: ArrayLike, *, scheme: str = "exact", dt: float | None = None
) -> np.ndarray:
    """The homogeneous bound on G(t)/G(0): exp(−t), (1 + δt)⁻ⁿ or (1 − κδt)ⁿ."""
    return _bound(_homogeneous(grid), t, 1.0, scheme, dt, None)


def modified_entropy_bound(
    grid: Grid,
    t: ArrayLike,
    *,
    scheme: str = "exact",
    dt: float | None = None,
    weights: Weights | None = None,
) -> np.ndarray:
    """The inhomogeneous bound on H(t)/H(0): exp(−2κ_d·t), (1 + 2κ_d·δt)⁻ⁿ or (1 − 2κδt)ⁿ.

    Here κ = κ_d·(1 − δt/`cfl_dt`). Between walls it also needs vmax not too small, which the
    paper does not state: `certified_rate` settles that for any one grid, and `proved_decay`
    holds for any walls.
    """
    if grid.nx is None:
        raise ValueError("The grid is homogeneous. Give it an nx, or use entropy_bound.")
    return _bound(grid, t, 1 / (2 * positive("C", _as_weights(weights).C)), scheme, dt, weights)


def proved_decay(grid: Grid, transport: Transport = "centred") -> tuple[float, float]:
    """(rate, factor) with F(t) ≤ factor·exp(−2·rate·t)·F(0), for every datum and any walls.

    With m = ⟨v²⟩, q = ‖v² − m‖, b = ‖Dv v‖♯, and the least gains λ1 of L and s1 of Dx,

        r = q/√λ1 + b/s1,      1/a = m/λ1 + r²/(2m),      ε = a·√m/(2·s1),
        rate = a·m/(4(1 + ε)),      factor = (1 + ε)/(1 − ε).

    That is for a skew-adjoint Dx, which must see every mode, so N must be odd. One that damps, such
    as "upwind", may have any N. Then, with m1 the mean of the speed,

        r = (√(q² + ⟨v⁴⟩) + m1·√m)/√λ1 + b/s1,      1/a = 5m/(4λ1) + r²/(2m) + m²/(m1²·λ1).

    Implicit Euler has (1 + rate·δt)^(−2n) in place of the exponential, at any step. For explicit
    Euler see `proved_step`. Without transport the rate is λ1, and the factor 1.
    """
    sigma = symbols(grid, transport)
    if sigma.size == 1:
        return float(collision_eigenvalues(grid, 0)[0]), 1.0
    proof = constants(grid, sigma)
    return proof.kappa, proof.factor


def proved_step(grid: Grid, transport: Transport = "centred") -> float:
    """A δt* under which explicit Euler has Fⁿ ≤ factor·(1 − 2·rate·δt·(1 − δt/δt*))ⁿ·F⁰.

    With α = α_CFL, U = vmax·‖Dx‖ and the constants of `proved_decay`, it is the largest of

        2·rate/(factor·(α + U)²),
        1/((1 + ε)(2α + 4U²/(a·m))),
        2/Λ for upwind transport, where Λ is Gershgorin's bound on L + 2|v|/δx.

    The last has a like form for any Dx that damps every wave. Without transport it is 2/α.
    """
    sigma = symbols(grid, transport)
    alpha = alpha_cfl(grid)
    if sigma.size == 1:
        return 2 / alpha
    proof = constants(grid, sigma)
    U = grid.vmax * float(np.abs(sigma).max())
    steps = [
        2 * proof.kappa / (proof.factor * (alpha + U) ** 2),
        1 / ((1 + proof.epsilon) * (2 * alpha + 4 * U**2 / (proof.a * proof.m))),
    ]
    if (sigma[1:].real > 0).all():
        steps.append(damped_step(grid, sigma))
    return max(steps)


def _bound(
    grid: Grid, t: ArrayLike, rate: float, scheme: str, dt: float | None, weights: Weights | None
) -> np.ndarray:
    scheme = scheme_name(scheme)
    if scheme == "implicit":
        rate = np.log1p(rate * (dt := positive("dt", dt))) / dt
    elif scheme == "explicit":
        dt, limit = positive("dt", dt), cfl_dt(grid, weights)
        if dt >= limit or rate * (1 - dt / limit) * dt >= 1:
            raise ValueError(
                f"dt = {dt:g} breaks the theorem's CFL condition, so it gives no bound. "
                f"Take dt well under {limit:.3g}, or scheme='exact' for the limit of small steps."
            )
        rate = -np.log1p(-rate * (1 - dt / limit) * dt) / dt
    _warn(unmet_hypotheses(grid, weights=weights), depth=4)
    with np.errstate(under="ignore"):
        return np.exp(-rate * np.asarray(t, dtype=float))


def _homogeneous(grid: Grid) -> Grid:
    if grid.nx is not None:
        raise ValueError("This bound is for grids without nx. Use modified_entropy_bound.")
    return grid


def _as_weights(weights: Any) -> Weights:
    return paper_weights() if weights is None else Weights(*three_weights(weights))


def _unmet_by(weights: Weights) -> list[str]:
    C, D, E = weights
    holds = E >= 6 and D >= 6 * E**2 + 1 and C >= (D + E / 2) ** 2 / 2 + 1
    return [] if holds else ["E ≥ 6, D ≥ 6E² + 1 and C ≥ (D + E/2)²/2 + 1"]


def _warn(unmet: list[str], depth: int = 3) -> None:
    if unmet:
        message = f"A hypothesis is not met. The paper needs {'; '.join(unmet)}."
        warnings.warn(message, HypothesisWarning, stacklevel=depth)
