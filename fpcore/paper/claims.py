"""Each inequality of the paper beside its sharp constant.

An inequality between quadratic forms is settled by an extreme eigenvalue, so a claim covers every
function on its grid. Where `grid` is None the variables are continuous, and the claim covers all
polynomials in v of degree under 60, times the first three waves in x. That is evidence for a
statement about all grids or all functions. It is no proof.
"""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np
from IPython.display import Markdown
from scipy.linalg import expm

from fpcore import operators as op
from fpcore import theory
from fpcore.grid import Grid
from fpcore.paper._forms import Space, matrix
from fpcore.paper.figure import Figure
from fpcore.paper.plot import Curve, Panel
from fpcore.paper.prose import table
from fpcore.theory import Weights

#: Weights that meet the hypotheses of the continuous theorems of §3.1, §3.2 and §5.1.
CONTINUOUS_WEIGHTS = Weights(73, 5, 2)


class Claim(NamedTuple):
    """`statement` holds with c = `paper`, says the paper, and at best with c = `sharp`."""

    statement: str
    paper: float
    sharp: float
    #: Whether a larger c makes the weaker statement.
    upper: bool = True

    @property
    def holds(self) -> bool:
        """Whether the paper's constant is on the safe side of the sharp one, to 1e-9."""
        excess = (self.sharp - self.paper) * (1 if self.upper else -1)
        return bool(excess <= 1e-9 * abs(self.paper))


def show(claims: Iterable[Claim]) -> Markdown:
    """A table of the claims, each with its verdict."""
    rows = [(c.statement, c.paper, c.sharp, "holds" if c.holds else "**fails**") for c in claims]
    return table(["statement", "the paper's c", "sharp c", ""], rows, digits=5)


def picture(name: str, xlabel: str, cases: dict[float, list[Claim]]) -> Figure:
    """One panel for each claim: its two constants, as a parameter varies over `cases`."""
    x, row = list(cases), []
    for same in zip(*cases.values()):
        curves = [
            Curve(x, [c.paper for c in same], "the paper's $c$", "dashed", "red"),
            Curve(x, [c.sharp for c in same], "sharp $c$", "circles", "blue"),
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
    return Figure(name, row)


def _space(grid: Grid | None, waves: int = 3) -> Space:
    return Space.hermite(waves) if grid is None else Space.on(grid)


def _in_v(grid: Grid | None) -> Space:
    return _space(grid and Grid(grid.vmax, grid.dv), 0)


def poincare_v(grid: Grid | None) -> list[Claim]:
    """The Poincaré inequality in v, for zero-mean g (§2.1, §2.2, §4.1, §4.2)."""
    X = _in_v(grid)
    return [
        Claim(r"$\Vert g\Vert^2\leq c\,\Vert D_vg\Vert^2$", 1, X.quotients(X.F, lambda s: X.L)[1])
    ]


def poincare_xv(grid: Grid | None) -> list[Claim]:
    """The Poincaré inequalities in x, and in x and v (§3.1, §3.3, §5.1, §5.2)."""
    X = _space(grid)
    least = float(X.quotients(lambda s: X.G(s) - X.F(s), X.F)[0])
    in_x, both = (1 / a if a > 1e-10 else np.inf for a in (X.modes.min() ** 2, least))
    return [
        Claim(r"$\Vert\rho\Vert^2\leq c\,\Vert D_x\rho\Vert^2$", 1, in_x),
        Claim(r"$\Vert g\Vert^2\leq c\,(\Vert D_vg\Vert^2+\Vert D_xg\Vert^2)$", 1, both),
    ]


def homogeneous_decay(grid: Grid | None, dt: float = 0) -> list[Claim]:
    """The decay of F and G: in continuous time (§2, §4.1), or over an explicit step (§4.2)."""
    X, kappa = _in_v(grid), 1 - dt * theory.alpha_cfl(grid) if grid else 1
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
    """|⟨σDx g, Dv g⟩♯| ≤ c·(‖Lg‖²/ε + ε‖Dv Dx g‖♯²) (§3.3), at the worst of 41 values of ε.

    On the mode s only η = ε·s matters, so one search covers all modes.
    """
    X = _in_v(grid)
    top, L = 1j * X.Dv.T @ matrix(grid, op.sigma), X.L

    def worst(eta: float) -> float:
        return float(np.abs(X.quotients(lambda s: top, lambda s: L @ L / eta + eta * L)).max())

    sharp = max(map(worst, np.geomspace(0.1, 10, 41) / grid.dv))
    return [Claim(r"$\vert\langle\sigma D_xg,D_vg\rangle\vert\leq c\,(\ldots)$", 1, sharp)]


def equivalence(grid: Grid | None, weights: Weights) -> list[Claim]:
    """H against G, the square of the H¹ norm (§3.1, §3.3, §5.1, §5.2)."""
    X = _space(grid)
    low, high = X.quotients(X.H(weights), X.G, zero_mean=False)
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
    X = _space(grid)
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
    grid: Grid | None, weights: Weights, scheme: str = "exact", dt: float = 0.05
) -> list[Claim]:
    """The corollaries: G decays at the theorem's rate, times 4C (§1, §3.1, §3.2, §5.1).

    The sharp factor is the largest over all data, at eight doubling times from 0.05 on. Without a
    grid the data have degree under 10, which leaves room for them to mix.
    """
    X = Space.hermite(1, 10, 110) if grid is None else Space.on(grid)
    kappa = theory.kappa_continuous(*weights) if grid is None else theory.kappa_discrete(weights)

    @cache
    def flow(s: float, doublings: int) -> np.ndarray:
        if doublings:
            return flow(s, doublings - 1) @ flow(s, doublings - 1)
        if scheme == "exact":
            return expm(-jump * X.P(s))
        sign = 1 if scheme == "implicit" else -1
        return np.linalg.matrix_power(X.F(s) + sign * dt * X.P(s), -sign * round(jump / dt))

    def worst(n: int) -> float:
        growth = X.quotients(lambda s: flow(s, n).conj().T @ X.G(s) @ flow(s, n), X.G)[1]
        return float(growth * np.exp(2 * kappa * jump * 2**n))

    jump, text = max(0.05, dt), r"$\mathcal{G}(t)\leq c\,e^{-2\kappa t}\mathcal{G}(0)$"
    return [Claim(text, 4 * weights.C, max(1, *map(worst, range(8))))]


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
