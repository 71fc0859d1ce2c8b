"""The pictures that the widgets move. Each is a function of the values of its controls.

A view with a time slider solves once, and returns a `Film`.
"""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import fpcore as fp
from fpcore import theory
from fpcore._transport import symbols
from fpcore.paper import panels
from fpcore.paper.data import initial
from fpcore.paper.eigenmodes import bend_time, eigenmodes
from fpcore.paper.experiments import Experiment, experiment
from fpcore.paper.figure import Figure
from fpcore.paper.panels import TIME, VELOCITY, F, H, log_ratio
from fpcore.paper.plot import Curve, Limits, Panel, Scale


@dataclass(frozen=True)
class Film:
    """A run that is solved already. Call it with a time, up to `t_end`, for a figure."""

    t_end: float
    frame: Callable[[float], Figure]

    def __call__(self, t: float) -> Figure:
        return self.frame(t)


def paper_figure(number: int, bound: bool = False, published: bool = False, **changes: Any) -> Film:
    """Figure 1, 2, 3 or 4 with f at a chosen time. `changes` go to `experiment`."""
    setup = experiment(number, **changes)
    options: dict[str, Any] = {"keep": True, "progress": False}
    if setup.nx is not None:
        options["every"] = setup.every(200)
    notes = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            run = setup.run(**options)
        except fp.UnstableStepError:
            run, note = _blow_up(setup, options)
            notes.append(note)
        extra = [_bound(setup, run, notes)] if bound else []
    notes += dict.fromkeys(str(warning.message) for warning in caught)
    if published and number in (2, 4):
        extra += panels.published_log_ratios(number)
    if not setup.as_published:
        notes.append("These are not the paper's parameters.")
    elif number != 2:
        notes.append("The datum is a stand-in: the authors' own is not published.")
    history = panels.log_ratios(run, 60 if setup.nx is None else 80, extra)
    rates, colours = panels.values_and_rates(run, number), _range(run.states[0])

    def frame(t: float) -> Figure:
        n = panels.nearest(run, t)
        if setup.nx is None:
            state = panels.profiles(run, (0, t), ("$f$ at $t=0$", "$f$ now"))
        else:
            state = panels.field(run.grid, run.states[n], colours)
        row = [replace(state, title=_clock(run, n)), _cursor(history, run.t[n]), *rates]
        return Figure(f"figure{number}-view", row, note=" ".join(notes))

    return Film(float(run.t[-1]), frame)


def _blow_up(setup: Experiment, options: dict[str, Any]) -> tuple[fp.Run, str]:
    """The unstable run, cut short so that its growth fills the picture, and the reason for it."""
    options = options | {"allow_unstable": True}
    run = setup.run(**options)
    late = run.t[run.entropy > 1e40 * run.entropy[0]]
    if late.size:
        short = replace(setup, t_end=float(late[0]))
        run = short.run(**options | {"every": short.every(200)})
    return run, (
        f"Unstable: δt = {setup.dt:.4g} is above the limit "
        f"{fp.max_stable_dt(setup.grid, setup.transport):.4g} of explicit Euler on this grid, so "
        f"some |1 − δt·λ| exceeds 1. The run is shown up to t = {run.t[-1]:.3g}. "
        "Take a smaller step, or the implicit scheme."
    )


def _bound(setup: Experiment, run: fp.Run, notes: list[str]) -> Curve:
    """The theorem's bound, or its limit for small steps where the CFL condition fails."""
    grid, scheme, label = run.grid, setup.scheme, "bound on "
    if scheme == "explicit" and setup.dt >= theory.cfl_dt(grid):
        scheme, label = "exact", r"$\delta t\to0$ bound, "
        notes.append(
            f"The theorem needs δt < {theory.cfl_dt(grid):.3g}: its limit δt → 0 is drawn."
        )
    if grid.nx is None:
        ratio = theory.entropy_bound(grid, run.t, scheme=scheme, dt=setup.dt)
        return Curve(run.t, np.log(ratio), f"{label}${F}$", "dashed", "green")
    # G ≤ 2H and H ≤ 2C·G turn the bound on H into one on G.
    ratio = theory.modified_entropy_bound(grid, run.t, scheme=scheme, dt=setup.dt)
    y = np.log(4 * theory.paper_weights().C * ratio)
    return Curve(run.t, y, f"{label}${panels.G}$", "dashed", "green")


def _range(f: np.ndarray) -> Limits:
    scale = Scale.covering([f])
    return scale.low, scale.high


def _clock(run: fp.Run, n: int) -> str:
    return f"t = {run.t[n]:.4g}"


def _cursor(panel: Panel, t: float) -> Panel:
    return replace(panel, curves=[*panel.curves, Curve.vertical(t)])


def maxwellian(dv: float = 0.4, frequency: float = 1.0) -> Figure:
    """μ beside the Gaussian, and the Poincaré quotient of sin(ωv)."""
    grid = fp.Grid(dv=dv)

    def quotient(omega: float) -> float:
        g = np.sin(omega * grid.v)
        return fp.norms.entropy(grid, g) / fp.norms.norm_sharp(grid, fp.operators.Dv(grid, g)) ** 2

    def gaussian(v: np.ndarray) -> np.ndarray:
        return np.exp(-(v**2) / 2) / np.sqrt(2 * np.pi)

    fine, omegas = np.linspace(-5, 5, 201), np.linspace(0.01, 3, 60)
    shapes = [
        Curve(fine, gaussian(fine), "Gaussian"),
        Curve(grid.v, grid.mu, r"$\mu_i$", "circles"),
    ]
    quotients = [
        Curve(omegas, [quotient(w) for w in omegas], r"$g=\sin\omega v$"),
        Curve([0, 3], [1 / fp.spectral_gap(grid)] * 2, "sharp constant"),
        Curve([frequency], [quotient(frequency)], "", "circles", "black"),
    ]
    error = np.abs(grid.mu - gaussian(grid.v)).max()
    left = Panel(VELOCITY, "", shapes, xlim=(-5, 5), ylim=(0, 0.45), title=f"δv = {dv:g}")
    label = r"$\|g-\langle g\rangle\|^2/\|D_vg\|_\sharp^2$"
    right = Panel(r"Frequency $\omega$", label, quotients, ylim=(0, 1.1))
    note = f"max |μ_i − μ(v_i)| = {error:.4f}. The marked quotient is {quotient(frequency):.4f}."
    return Figure("maxwellian", [left, right], note=note)


def phase_mixing(
    datum: str = "wave", dv: float = 0.1, nx: int = 41, transport: str = "centred"
) -> Film:
    """f(x, v) beside F and H, with H's weights at (1, 3, 3)."""
    grid = fp.Grid(round(4 / dv) * dv, dv, nx)
    options: dict[str, Any] = {"scheme": "exact", "transport": transport, "weights": (1, 3, 3)}
    run = fp.solve(grid, initial(grid, datum), 0.01, 1.5, keep=True, progress=False, **options)
    curves = [
        Curve(run.t, run.entropy / run.entropy[0], f"${F}/{F}(0)$"),
        Curve(run.t, run.modified_entropy / run.modified_entropy[0], f"${H}/{H}(0)$"),
    ]
    history = Panel(TIME, "", curves, xlim=(0, run.t[-1]), ylim=(0, 1.05))
    colours = _range(run.states[0])

    def frame(t: float) -> Figure:
        n = panels.nearest(run, t)
        state = panels.field(run.grid, run.states[n], colours, _clock(run, n))
        return Figure("phase-mixing", [state, _cursor(history, run.t[n])])

    return Film(float(run.t[-1]), frame)


def stability(
    ratio: float = 0.9,
    vmax: float = 8,
    dv: float = 0.4,
    nx: int = 1,
    transport: str = "centred",
) -> Figure:
    """δt·λ against Euler's disc, for δt = `ratio` times the true limit. nx = 1 is homogeneous."""
    grid = fp.Grid(vmax, dv, nx if nx > 1 else None)
    values, limit = fp.eigenvalues(grid, transport), fp.max_stable_dt(grid, transport)
    dt, cfl = ratio * limit, theory.cfl_dt(grid)
    z, circle = dt * values, 1 + np.exp(2j * np.pi * np.linspace(0, 1, 200))
    outside = np.abs(1 - z) > 1 + 1e-12
    spots = [
        Curve(circle.real, circle.imag, "Euler's disc", "solid", "grey"),
        Curve(z[~outside].real, z[~outside].imag, "damped", "dots", "blue"),
        Curve(z[outside].real, z[outside].imag, "amplified", "squares", "red"),
    ]
    ratios = np.linspace(0, 1.5, 76)
    growth = [np.abs(1 - r * limit * values).max() for r in ratios]
    curves = [
        Curve(ratios, growth, r"$\max|1-\delta t\lambda|$"),
        Curve.vertical(cfl / limit, "paper's CFL bound", "dashed"),
        Curve([ratio], [np.abs(1 - z).max()], "this step", "circles", "red"),
        Curve([0, 1.5], [1, 1], "", "dotted", "black"),
    ]
    labels = r"Re $\delta t\lambda$", r"Im $\delta t\lambda$"
    disc = Panel(*labels, spots, xlim=(-0.4, 3.2), ylim=(-1.25, 1.25), title=f"δt = {dt:.4g}")
    factor = Panel(r"$\delta t$ / true limit", "", curves, xlim=(-0.05, 1.5))
    note = f"The true limit is {limit:.4g}, and the paper's condition is δt < {cfl:.3g}. "
    if outside.any():
        note += f"Unstable: F can grow {np.abs(1 - z).max() ** 200:.3g} times in 100 steps, "
        note += "because eigenvalues have left the disc."
    return Figure("stability", [disc, factor], note=note)


def own_entropy(C: float = 1, D: float = 3, E: float = 3, vmax: float = 4, nx: int = 11) -> Figure:
    """H along the run from a wave, with the bound and the rate that its weights certify."""
    grid = fp.Grid(vmax, vmax / 20, nx)
    options: dict[str, Any] = {"scheme": "exact", "weights": (C, D, E)}
    run = fp.solve(grid, initial(grid, "wave"), 0.005, 1, **options)
    try:
        kappa = fp.certified_rate(grid, C, D, E)
    except ValueError as error:
        kappa, title, note = np.nan, "H is not a norm", str(error)
    else:
        title = f"certified κ = {kappa:.3g}"
        note = f"The spectral gap, which no κ can pass, is {fp.spectral_gap(grid):.3g}. "
        note += "H decays for every datum." if kappa > 0 else "H grows for some data."
    ratio = run.modified_entropy / run.modified_entropy[0]
    curves = [
        Curve(run.t, ratio, f"${H}/{H}(0)$"),
        Curve(run.t, np.exp(np.minimum(-2 * kappa * run.t, 9)), r"$e^{-2\kappa t}$"),
        Curve(run.t, run.entropy / run.entropy[0], f"${F}/{F}(0)$", "dotted", "black"),
    ]
    slopes = [
        Curve(run.t, -np.gradient(ratio, run.t), f"$-d{H}/dt$ over ${H}(0)$"),
        Curve([0, 1], [0, 0], "", "solid", "grey"),
    ]
    left = Panel(TIME, "", curves, xlim=(0, 1), ylim=(-0.1, 1.5), title=title)
    right = Panel(TIME, "", slopes, xlim=(0, 1), title="below 0, H is growing")
    return Figure("own-entropy", [left, right], note=note)


def own_stencil(reach: float = 0.0, viscosity: float = 0.0, nx: int = 15) -> Figure:
    """The symbol and the decay of a five-point stencil.

    `reach` weighs the points j ± 2 (1/12 is fourth order), and `viscosity` 1 is upwind's.
    """
    near = 1 / 2 + 2 * reach
    stencil = [reach, -near - viscosity / 2, viscosity, near - viscosity / 2, -reach]
    grid = fp.Grid(4, 0.4, nx)
    sigma = symbols(grid, stencil) / nx
    theta = 2 * np.pi * np.arange(sigma.size) / nx
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*checkerboard")  # the note shows the gap of 0
        f0 = np.outer(np.arange(nx) == 0, np.ones(grid.nv)) - 1 / nx
        run = fp.solve(grid, f0, 0.02, 2, scheme="exact", transport=stencil)
    report = fp.transport_report(grid, stencil)
    curves = [
        Curve(theta, sigma.imag, r"Im $\sigma$", "circles"),
        Curve(theta, sigma.real, r"Re $\sigma$", "squares"),
        Curve([0, np.pi], [0, np.pi], "exact", "dotted", "black"),
    ]
    left = Panel(r"Angle $\theta$", "", curves, xlim=(-0.1, 3.3), ylim=(-0.2, 3.3), title="symbol")
    decay = [Curve(run.t, log_ratio(run.entropy), rf"$\log({F}/{F}(0))$")]
    right = Panel(TIME, "", decay, ylim=(-25, 0), title="from a spike in x")
    note = "; ".join(" ".join(line.split()) for line in str(report).splitlines()) + "."
    return Figure("own-stencil", [left, right], note=note)


def bend(boost: float = 1.0) -> Figure:
    """Figure 2B with the λ1 part of the authors' datum multiplied by `boost`."""
    setup = experiment(2)
    grid, (values, modes) = setup.grid, eigenmodes(setup.grid)
    parts = modes @ (setup.f0 * grid.mu * grid.dv)
    f0 = setup.f0 + (boost - 1) * parts[0] * grid.v / fp.norms.inner(grid, grid.v, modes[0])
    energies = (modes @ (f0 * grid.mu * grid.dv)) ** 2
    run = fp.solve(grid, f0, setup.dt, 12, scheme="explicit", every=4)
    rates = -2 * np.log1p(-setup.dt * values[:2]) / setup.dt
    time = bend_time(energies, rates)
    mark = Curve.vertical(time, "predicted bend", "dashed")
    lines = [
        Curve(run.t, np.log(energies[n] / run.entropy[0]) - rates[n] * run.t, name, line)
        for n, (name, line) in enumerate(
            [(r"$\lambda_1$ mode", "dashdot"), (r"$\lambda_2$ mode", "dotted")]
        )
    ]
    total = Curve(run.t, log_ratio(run.entropy), rf"$\log({F}/{F}(0))$")
    slope = Curve((run.t[1:] + run.t[:-1]) / 2, panels.local_rate(run.t, run.entropy), "local rate")
    left = Panel(TIME, "", [total, *lines, mark], xlim=(0, 12), ylim=(-45, 5))
    right = Panel(TIME, "", [slope, mark], xlim=(0, 12), ylim=(1.5, 5))
    note = (
        f"The λ2 mode starts with {energies[1] / energies[0]:.4g} times the energy of the λ1 mode"
    )
    note += f", and they cross at t = {time:.3f}." if time > 0 else ", so there is no bend."
    return Figure("bend", [left, right], note=note)
