"""Views of a scheme's spectrum: explicit Euler's disc, and a transport stencil."""

import warnings

import numpy as np

import fpcore as fp
from fpcore import theory
from fpcore._transport import symbols
from fpcore.paper.panels import TIME, log_ratio
from fpcore.plot import Curve, Figure, Panel

# The window around Euler's disc is this many times as wide as high, to fill a widget's panel.
_WINDOW = 1.338
# The pictures cover steps up to this many times the limit.
_LARGEST_RATIO = 1.5
# An eigenvalue this close to the circle is on it.
_ROUNDING = 1e-12


def stability(
    ratio: float = 0.9,
    vmax: float = 8,
    dv: float = 0.4,
    nx: int = 1,
    transport: str = "centred",
) -> Figure:
    """δt·λ against Euler's disc, for δt = `ratio` times the true limit. nx = 1 is homogeneous."""
    grid = fp.Grid(vmax, dv, nx if nx > 1 else None)
    values = fp.eigenvalues(grid, transport)
    limit = fp.max_stable_dt(grid, transport)
    cfl = theory.cfl_dt(grid)

    def growth(share: float) -> float:
        return float(np.abs(1 - share * limit * values).max())

    ratios = np.linspace(0, _LARGEST_RATIO, 76)
    curves = [
        Curve(ratios, [growth(share) for share in ratios], r"$\max|1-\delta t\lambda|$"),
        Curve.vertical(cfl / limit, "paper's limit", "dashed"),
        Curve([ratio], [growth(ratio)], "this step", "circles", "red"),
        Curve([0, _LARGEST_RATIO], [1, 1], "", "dotted", "black"),
    ]
    factor = Panel(r"$\delta t$ / true limit", "", curves, xlim=(-0.05, _LARGEST_RATIO))

    note = f"The true limit is {limit:.4g}, and the paper's condition is δt < {cfl:.3g}."
    if growth(ratio) > 1 + _ROUNDING:
        note = f"Unstable: F can grow {growth(ratio) ** 200:.3g} times in 100 steps. {note}"
    caption = "The eigenvalues times δt against Euler's disc, and the growth in one step."
    return Figure("stability", [_disc(values, ratio, limit), factor], note=note, caption=caption)


def _disc(values: np.ndarray, ratio: float, limit: float) -> Panel:
    z = ratio * limit * values
    outside = np.abs(1 - z) > 1 + _ROUNDING
    circle = 1 + np.exp(2j * np.pi * np.linspace(0, 1, 1000))
    spots = [
        Curve(circle.real, circle.imag, "Euler's disc", "solid", "grey"),
        Curve(z[~outside].real, z[~outside].imag, "damped", "dots", "blue"),
        Curve(z[outside].real, z[outside].imag, "amplified", "squares", "red"),
    ]
    # With fast transport all happens near 0. The window fits the largest step, and stays still.
    farthest = 1.07 * _LARGEST_RATIO * limit * values
    height = np.abs(farthest.imag).max()
    if np.abs(farthest).max() > 0.5:  # much of the disc is in view, so show all of it
        height = max(height, 1.1)
    labels = r"Re $\delta t\lambda$", r"Im $\delta t\lambda$"
    title = f"δt = {ratio * limit:.4g}" + ("" if height > 1 else ", at the disc's left edge")
    height = max(height, 0.56 * farthest.real.max() / _WINDOW)
    width = 2 * height * _WINDOW
    xlim, ylim = (-0.1 * width, 0.9 * width), (-height, height)
    return Panel(*labels, spots, xlim=xlim, ylim=ylim, title=title, equal=True)


def own_stencil(reach: float = 0.0, viscosity: float = 0.0, nx: int = 15) -> Figure:
    """The symbol and the decay of a five-point stencil.

    `reach` weighs the points j ± 2 (1/12 is fourth order), and `viscosity` 1 is upwind's.
    """
    near = 1 / 2 + 2 * reach
    stencil = [reach, -near - viscosity / 2, viscosity, near - viscosity / 2, -reach]
    weights = ", ".join(f"{round(weight, 2) + 0:g}" for weight in stencil).replace("-", "−")
    grid = fp.Grid(4, 0.4, nx)

    sigma = symbols(grid, stencil) / nx
    theta = 2 * np.pi * np.arange(sigma.size) / nx
    curves = [
        Curve(theta, sigma.imag, r"Im $\delta x\,\zeta$", "circles"),
        Curve(theta, sigma.real, r"Re $\delta x\,\zeta$", "squares"),
        Curve([0, np.pi], [0, np.pi], "exact", "dotted", "black"),
    ]
    title = f"weights {weights}"
    left = Panel(r"Angle $\theta$", "", curves, xlim=(-0.1, 3.3), ylim=(-0.2, 3.3), title=title)

    spike = np.outer(grid.x == 0, np.ones(grid.nv))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*checkerboard")  # the note shows the gap of 0
        run = fp.solve(grid, spike, 0.02, 2, scheme="exact", transport=stencil)
    decay = [Curve(run.t, log_ratio(run.entropy), r"$\log(\mathcal{F}/\mathcal{F}(0))$")]
    right = Panel(TIME, "", decay, ylim=(-25, 0), title="from a spike in x")

    report = fp.transport_report(grid, stencil)
    note = (
        f"This Dx is {'' if report.skew_adjoint else 'not '}skew-adjoint. Its Poincaré constant is "
        f"{report.poincare_constant:.3g}, the gap {report.spectral_gap:.3g}, the stable step "
        f"{report.max_stable_dt:.3g} and the certified rate {report.certified_rate:.3g}."
    )
    caption = "The symbol of a five-point stencil, and the decay that it gives from a spike in x."
    return Figure("own-stencil", [left, right], note=note, caption=caption)
