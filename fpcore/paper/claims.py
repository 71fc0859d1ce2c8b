"""Each inequality of the paper beside its sharp constant.

An inequality between quadratic forms is settled by an extreme eigenvalue, so a claim covers every
function on its grid. That is evidence for a statement about all grids. It is no proof.

In place of a grid, None stands for continuous variables on the line, and an `Interval` for those
between walls. The claim then covers polynomials in v times a few waves in x, and more of either
leave its value as it is. Where that is not so, the value is marked as a bound.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from IPython.display import Markdown
from scipy.linalg import expm

from fpcore import operators as op
from fpcore import theory
from fpcore._fourier.blas import one_thread_if_small
from fpcore.grid import Grid
from fpcore.paper._forms import Interval as Interval
from fpcore.paper._forms import Space, matrix
from fpcore.paper.prose import table
from fpcore.plot import Curve, Figure, Panel
from fpcore.theory import Weights

#: Weights that meet the hypotheses of the continuous theorems of §3.1, §3.2 and §5.1.
CONTINUOUS_WEIGHTS = Weights(73, 5, 2)

# The factor of a corollary is searched for at this time, and at its doublings.
_FIRST_TIME = 0.006
_DOUBLINGS = 11
# Under this δt·‖P‖, rounding spoils I − δt·P, and two terms of its logarithm are more accurate.
_TINY_STEP = 1e-5


class Claim(NamedTuple):
    """`statement` holds with c = `paper`, says the paper, and at best with c = `sharp`."""

    statement: str
    paper: float
    sharp: float
    #: Whether a larger c makes the weaker statement.
    upper: bool = True
    #: Whether `sharp` comes from a search that may have missed worse cases, and so is only a bound.
    is_bound: bool = False

    @property
    def holds(self) -> bool:
        """Whether the paper's constant is on the safe side of the sharp one, to 1e-9."""
        excess = (self.sharp - self.paper) * (1 if self.upper else -1)
        return bool(excess <= 1e-9 * abs(self.paper))


def show(claims: Iterable[Claim], whose: str = "the paper's") -> Markdown:
    """A table of the claims, each with its verdict."""
    rows = []
    for claim in claims:
        sharp = f"at least {claim.sharp:.6g}" if claim.is_bound else claim.sharp
        verdict = "no failure found" if claim.is_bound else "holds"
        rows.append((claim.statement, claim.paper, sharp, verdict if claim.holds else "**fails**"))
    return table(["statement", f"{whose} c", "sharp c", "verdict"], rows, digits=5)


def picture(name: str, xlabel: str, cases: dict[float, list[Claim]], caption: str = "") -> Figure:
    """One panel for each claim: its two constants, as a parameter varies over `cases`."""
    x, row = list(cases), []
    for same in zip(*cases.values()):
        found = "largest found" if same[0].is_bound else "sharp $c$"
        curves = [
            Curve(x, [c.paper for c in same], "the paper's $c$", "dashed", "red"),
            Curve(x, [c.sharp for c in same], found, "circles", "blue"),
        ]
        values = np.array([curve.y for curve in curves])
        log = bool(values.min() > 0 and values.max() > 30 * values.min())
        low, high = min(0, 1.1 * values.min()), 1.15 * values.max()
        ylim = (values.min() / 3, 3 * values.max()) if log else (low, high)
        xlim = (min(x) / 1.15, max(x) * 1.15)
        title = same[0].statement
        row.append(
            Panel(xlabel, "", curves, title=title, xlim=xlim, xlog=True, ylim=ylim, ylog=log)
        )
    return Figure(name, row, caption=caption)


def _in_v(grid: Grid | Interval | None) -> Space:
    return Space.of(grid).without_x()


def poincare_v(grid: Grid | Interval | None) -> list[Claim]:
    """The Poincaré inequality in v, for zero-mean g (§2.1, §2.2, §4.1, §4.2)."""
    X = _in_v(grid)
    return [
        Claim(r"$\Vert g\Vert^2\leq c\,\Vert D_vg\Vert^2$", 1, X.quotients(X.F, lambda s: X.L)[1])
    ]


def poincare_xv(grid: Grid | Interval | None) -> list[Claim]:
    """The Poincaré inequalities in x, and in x and v (§3.1, §3.3, §5.1, §5.2)."""
    X = Space.of(grid)
    least = float(X.quotients(lambda s: X.G(s) - X.F(s), X.F)[0])
    in_x, both = (1 / a if a > 1e-10 else np.inf for a in (X.modes.min() ** 2, least))
    return [
        Claim(r"$\Vert\rho\Vert^2\leq c\,\Vert D_x\rho\Vert^2$", 1, in_x),
        Claim(r"$\Vert g\Vert^2\leq c\,(\Vert D_vg\Vert^2+\Vert D_xg\Vert^2)$", 1, both),
    ]


def homogeneous_decay(grid: Grid | Interval | None, dt: float = 0) -> list[Claim]:
    """The decay of F and G: in continuous time (§2, §4.1), or over an explicit step (§4.2)."""
    X = _in_v(grid)
    kappa = 1 - dt * theory.alpha_cfl(grid) if isinstance(grid, Grid) else 1
    text = r"$X^{n+1}\leq(1-c\,\delta t)X^n$" if dt else r"$dX/dt\leq-c\,X$"
    return [
        Claim(text.replace("X", rf"\mathcal{{{name}}}"), paper, 2 * X.rate(form, dt), upper=False)
        for name, paper, form in [("F", 2 * kappa, X.F), ("G", kappa, X.G)]
    ]


def shifts(grid: Grid) -> list[Claim]:
    """The bounds on S, S♭ and S♯ (§3.3)."""
    claims = []
    for name, operator in [("S", op.S), (r"S^\flat ", op.S_flat)]:
        gains = np.linalg.svdvals(matrix(grid, operator)) ** 2
        claims += [
            Claim(rf"$\Vert {name}g\Vert^2\geq c\,\Vert g\Vert^2$", 1, gains.min(), upper=False),
            Claim(rf"$\Vert {name}g\Vert^2\leq c\,\Vert g\Vert^2$", 2, gains.max()),
        ]
    gain = np.linalg.svdvals(matrix(grid, op.S_sharp, sharp=True)).max() ** 2
    return [*claims, Claim(r"$\Vert S^\sharp h\Vert^2\leq c\,\Vert h\Vert^2$", 4, gain)]


def sigma_bound(grid: Grid) -> list[Claim]:
    """|⟨σDx g, Dv g⟩♯| ≤ c·(‖Lg‖²/η + η‖Dv Dx g‖♯²) (§3.3), at the worst of 41 values of η.

    On the mode s only η·s matters, so one search covers all modes.
    """
    X = _in_v(grid)
    top, L = 1j * X.Dv.T @ matrix(grid, op.sigma), X.L

    def worst(eta: float) -> float:
        return float(np.abs(X.quotients(lambda s: top, lambda s: L @ L / eta + eta * L)).max())

    sharp = max(map(worst, np.geomspace(0.1, 10, 41) / grid.dv))
    text = r"$\vert\langle\sigma D_xg,D_vg\rangle\vert\leq c\,(\ldots)$"
    return [Claim(text, 1, sharp, is_bound=True)]


def equivalence(grid: Grid | Interval | None, weights: Weights) -> list[Claim]:
    """H against G, the square of the H¹ norm (Lemmas 3.1, 3.16, 5.2 and 5.7).

    In continuous variables no finite space shows the sharp constants. But at each point H is a form
    in (f, ∂v f, ∂x f), so its eigenvalues bound H/G. Constants reach C, and ever shorter waves
    cos(kx + ξv) approach the other two.
    """
    if isinstance(grid, Grid):
        X = Space.on(grid)
        low, high = X.quotients(X.H(weights), X.G, zero_mean=False)
    else:
        C, D, E = weights
        low, _, high = np.linalg.eigvalsh([[C, 0, 0], [0, D, E / 2], [0, E / 2, 1]])
    return [
        Claim(r"$\mathcal{H}\geq c\,\mathcal{G}$", 0.5, low, upper=False),
        Claim(r"$\mathcal{H}\leq c\,\mathcal{G}$", 2 * weights.C, high),
    ]


def dissipation(grid: Grid, weights: Weights) -> list[Claim]:
    """The dissipation lemma of §3.3, for zero-mean g, with 𝒟 as `norms.dissipation` writes it."""
    X, (C, D, E) = Space.on(grid), weights
    L, Dv, S = X.L, X.Dv, X.S
    odd = Dv.T @ ((D + E / 2) * S + E / 2 * matrix(grid, op.sigma)) - E * L @ S.T @ Dv
    even = L + E / 2 * (S.T @ S - grid.dv * Dv.T @ matrix(grid, op.S_flat))
    fixed = C * L + D * L @ L
    sharp = X.quotients(lambda s: fixed + 1j * s * odd + s**2 * even, X.H(weights))[0]
    paper = theory.kappa_discrete(weights)
    return [Claim(r"$\mathcal{D}\geq c\,\mathcal{H}$", paper, sharp, upper=False)]


def decay(
    grid: Grid | None,
    weights: Weights,
    scheme: str = "exact",
    dt: float = 0,
) -> list[Claim]:
    """The decay theorems for H (§3, §5)."""
    X = Space.of(grid)
    if grid is None:
        paper = theory.kappa_continuous(*weights)
    else:
        paper = theory.kappa_discrete(weights)
        if scheme == "explicit":
            paper *= 1 - dt / theory.cfl_dt(grid, weights)
    text, step = {
        "exact": (r"$dX/dt\leq-2c\,X$", 0),
        "implicit": (r"$X^{n+1}\leq X^n/(1+2c\,\delta t)$", -dt),
        "explicit": (r"$X^{n+1}\leq(1-2c\,\delta t)X^n$", dt),
    }[scheme]
    return [
        Claim(text.replace("X", r"\mathcal{H}"), paper, X.rate(X.H(weights), step), upper=False)
    ]


def prefactor(
    grid: Grid | None,
    weights: Weights,
    scheme: str = "exact",
    dt: float = 0.05,
    *,
    on_norm: bool = False,
) -> list[Claim]:
    """The corollaries: G decays at the theorem's rate, times 4C. `on_norm` takes square roots.

    The paper states 2√C on the norm (Corollaries 3.4, 3.9 and 5.4). Our factor is the largest over
    all data at t = 0 and at eleven doubling times, so it is a lower bound. Without a grid the data
    have degree under 10, which leaves room for them to mix.
    """
    X = Space.hermite(1, 10, 110) if grid is None else Space.on(grid)
    kappa = theory.kappa_continuous(*weights) if grid is None else theory.kappa_discrete(weights)
    steps = max(1, round(_FIRST_TIME / dt))
    t = _FIRST_TIME if scheme == "exact" else steps * dt
    factors = [1.0]  # at t = 0
    with one_thread_if_small(len(X.v)):
        flows = {s: _flow(X.P(s), t, scheme, steps) for s in [0.0, *X.modes]}
        for _ in range(_DOUBLINGS):
            later = {s: flow.conj().T @ X.G(s) @ flow for s, flow in flows.items()}
            factors.append(X.quotients(later.__getitem__, X.G)[1] * np.exp(2 * kappa * t))
            flows = {s: flow @ flow for s, flow in flows.items()}
            t *= 2
    paper, found = 4 * weights.C, float(max(factors))
    if on_norm:
        text = r"$\Vert f(t)\Vert_{H^1}\leq c\,e^{-\kappa t}\Vert f(0)\Vert_{H^1}$"
        return [Claim(text, paper**0.5, found**0.5, is_bound=True)]
    text = r"$\mathcal{G}(t)\leq c\,e^{-2\kappa t}\mathcal{G}(0)$"
    return [Claim(text, paper, found, is_bound=True)]


def _flow(P: np.ndarray, t: float, scheme: str, steps: int) -> np.ndarray:
    """The matrix that carries f over the time t, in that many steps."""
    if scheme == "exact":
        return expm(-t * P)
    sign = 1 if scheme == "implicit" else -1
    change = sign * t / steps * P
    if np.linalg.norm(change, np.inf) < _TINY_STEP:
        return expm(-sign * steps * (change - change @ change / 2))
    return np.linalg.matrix_power(np.eye(len(P)) + change, -sign * steps)


def operator_norms(grid: Grid) -> list[Claim]:
    """The norm of Dv (§4.2) and, with an nx, the other norms behind β_CFL (§5.2)."""
    X = Space.on(grid)
    rows = [("D_v", "g", theory.alpha_cfl(grid), np.linalg.svdvals(X.Dv).max() ** 2)]
    if grid.nx is not None:
        s2, b2 = X.modes.max() ** 2, 4 * (1 + grid.dv * grid.vmax) / grid.dx**2
        c2 = 4 * grid.vmax**2 / grid.dx**2
        rows += [
            ("SD_x", "g", b2, s2 * np.linalg.svdvals(X.S).max() ** 2),
            ("D_x", "g", b2, s2),
            ("vD_x", "g", c2, s2 * grid.v[-1] ** 2),
            ("vD_x", "h", c2, s2 * grid.vmax**2),
        ]
    return [
        Claim(rf"$\Vert {A}{g}\Vert^2\leq c\,\Vert {g}\Vert^2$", paper, sharp)
        for A, g, paper, sharp in rows
    ]
