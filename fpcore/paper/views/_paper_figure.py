"""Figures 1 to 4, with f at any time."""

import warnings
from dataclasses import asdict, replace
from typing import Any

import numpy as np

import fpcore as fp
from fpcore import theory
from fpcore._fourier.blas import one_thread_if_small
from fpcore._fourier.modes import collision_eigenvalues, dense_mode_matrix, distinct
from fpcore._fourier.rounding import only_rounding
from fpcore._fourier.step_limit import step_limit
from fpcore._transport import name_of, symbols
from fpcore.paper import panels
from fpcore.paper.experiments import Experiment, experiment
from fpcore.paper.panels import F, G
from fpcore.paper.views._film import Film, deviation_field, so_far
from fpcore.plot import Curve, Figure

# (until, spacing) of the frames. Mixing is over by t = 0.4, and the slow modes need until 20.
_EARLY_FRAMES = (0.4, 0.005), (2.0, 0.05)
# A few of these coincide, and enough are left for each of the slider's 200 steps.
_FRAMES = 230
# A blow-up is shown until F may have grown by this much.
_LARGEST_GROWTH = 1e70
_SYMBOLS = {"dv": "δv", "dt": "δt", "nx": "N"}


def paper_figure(
    number: int, bound: bool = False, published: bool = False, magnify: bool = False, **changes: Any
) -> Film:
    """Figure 1, 2, 3 or 4 with f at a chosen time. `changes` go to `experiment`.

    A field keeps the colour scale of t = 0. With `magnify`, the scale follows it.
    """
    asked = experiment(number, **changes)
    setup, notes = _cut_short_if_unstable(asked)
    is_stable = not notes
    if not is_stable and not setup.nx:
        notes.append("It starts in the tails, where μ is so small that F can go on falling.")
    notes += _about_the_setup(asked, is_stable)

    # Solving for f − ⟨f⟩ keeps a late, faint mode from drowning in the rounding of the mean.
    mean = fp.norms.mean(setup.grid, setup.f0)
    deviation = setup.f0 - mean
    if is_stable:
        deviation = _without_modes(deviation, only_rounding(setup.f0))
    run = _solve(setup, deviation, setup.t_end, setup.every(200 if setup.nx else 2000))
    runs = [run]
    if is_stable:
        for until, spacing in _EARLY_FRAMES:
            every = max(1, round(spacing / setup.dt))
            runs.append(_solve(setup, deviation, min(until, setup.t_end), every))

    extra = _bounds(setup, run.t, notes) if bound else []
    if published and number in (2, 4):
        extra += panels.published_log_ratios(number)
    history = panels.log_ratios(run, 80 if setup.nx else 60, extra)
    if published and number == 4 and isinstance(setup.datum, str):
        history = replace(history, title="lines from a stand-in")
    rates = panels.values_and_rates(run, number if isinstance(setup.datum, str) else None)
    shown = "f minus its mean over x and v" if setup.nx else "f at the start and now"
    caption = f"Figure {number} in motion: {shown}, beside the logarithms of F and G."

    def frame(t: float) -> Figure:
        best = min(runs, key=lambda each: np.abs(each.t - t).min())
        n = panels.nearest(best, t)
        now = best.t[n]
        if setup.nx:
            field = best.states[n] - best.mean
            state = deviation_field(best.grid, field, None if magnify else deviation, now)
        else:
            pair = replace(best, t=np.array([-1, now]), states=best.states[[0, n]] + mean)
            state = panels.profiles(pair, (-1, now), ("$f$ at $t=0$", "$f$ now"))
            state = replace(state, title=f"t = {now:.4g}")
        row = [state, so_far(history, now), *rates]
        return Figure(f"figure{number}-view", row, note=" ".join(notes), caption=caption)

    early = [t for each in runs[1:] for t in each.t]
    late = run.t[np.linspace(0, run.t.size - 1, _FRAMES - len(early)).round().astype(int)]
    times = np.append(early, late)
    return Film(float(run.t[-1]), frame, np.unique(times.round(10)).tolist())


def _without_modes(f: np.ndarray, left_out: np.ndarray) -> np.ndarray:
    """Once a large mean is gone, `solve` can no longer tell the rounding that came with it."""
    if not left_out.any():
        return f
    spectrum = np.fft.rfft(f, axis=0)
    spectrum[left_out] = 0
    return np.fft.irfft(spectrum, len(f), axis=0)


def _solve(setup: Experiment, f0: np.ndarray, t_end: float, every: int) -> fp.Run:
    options: dict[str, Any] = {"scheme": setup.scheme, "transport": setup.transport, "keep": True}
    options |= {"every": every, "allow_unstable": True, "progress": False}
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*checkerboard")  # the note says it, more briefly
        return fp.solve(setup.grid, f0, setup.dt, t_end, **options)


def _cut_short_if_unstable(setup: Experiment) -> tuple[Experiment, list[str]]:
    """An unstable run ends when its growth fills the picture, and has a note to say why."""
    if setup.scheme != "explicit":
        return setup, []
    grid = setup.grid
    sigma = symbols(grid, setup.transport)
    limit = step_limit(grid, sigma, setup.dt, progress=False)
    if setup.dt <= limit:
        return setup, []

    values = collision_eigenvalues(grid, -1)
    with one_thread_if_small(grid.nv):
        for fastest in distinct(sigma)[-1:]:
            values = np.append(values, np.linalg.eigvals(dense_mode_matrix(grid, fastest)))
    log_growth = 2 * np.log(np.abs(1 - setup.dt * values).max())  # of F, in one step
    if log_growth > 0:
        steps = np.ceil(np.log(_LARGEST_GROWTH) / log_growth)
        setup = replace(setup, t_end=min(setup.t_end, float(f"{steps * setup.dt:.2g}")))
    return setup, [f"Unstable: δt = {setup.dt:.4g} is above explicit Euler's limit, {limit:.4g}."]


def _about_the_setup(setup: Experiment, is_stable: bool) -> list[str]:
    notes = []
    paper = experiment(setup.number)
    if (
        setup.nx
        and replace(setup, transport="upwind").as_published
        and name_of(setup.transport) == "centred"
    ):
        notes.append("This is the scheme as the paper prints it, at Figure 4's captioned step.")
    elif not setup.as_published:
        usual = asdict(paper)
        changed = [name for name in usual if not np.array_equal(getattr(setup, name), usual[name])]
        names = ", ".join(_SYMBOLS.get(name, name) for name in changed)
        start = "the paper's figure" if setup.number in (2, 4) else "the settings that we assume"
        notes.append(f"Changed from {start}: {names}.")
    elif setup.number == 2:
        notes.append("These are the authors' own datum and parameters.")
    else:
        notes.append("The datum is a stand-in: our copy of the paper lacks the authors' own.")
        if setup.number == 4:
            notes.append("Transport is upwind, as we infer theirs was.")
        elif setup.number == 3:
            notes.append("We assume Figure 4's grid, step and upwind transport.")
        else:
            notes.append("We assume Figure 2's grid and step.")
    if is_stable and (symbols(setup.grid, setup.transport)[1:] == 0).any():
        notes.append("N is even, so Dx cannot see the checkerboard, which never decays.")
    return notes


def _bounds(setup: Experiment, t: np.ndarray, notes: list[str]) -> list[Curve]:
    """The theorems' bounds, or their limits for small steps where a CFL condition fails."""
    grid, scheme = setup.grid, setup.scheme
    if scheme == "explicit" and setup.dt >= theory.cfl_dt(grid):
        scheme = "exact"
        notes.append("The paper's bound is drawn for δt → 0.")
    if grid.nx is None:
        ratio = theory.entropy_bound(grid, t, scheme=scheme, dt=setup.dt)
        return [Curve(t, np.log(ratio), f"bound on ${F}$", "dashed", "green")]

    with warnings.catch_warnings(action="ignore", category=theory.HypothesisWarning):
        ratio = theory.modified_entropy_bound(grid, t, scheme=scheme, dt=setup.dt)
    unmet = theory.unmet_hypotheses(grid)
    if unmet:
        notes.append(f"The paper needs {' and '.join(unmet)}.")
    # G ≤ 2H and H ≤ 2C·G turn the bound on H into one on G.
    printed = np.log(4 * theory.paper_weights().C * ratio)
    curves = [Curve(t, printed, f"paper's, for ${G}$", "longdash", "purple")]

    if not symbols(grid, setup.transport)[1:].all():
        return curves  # the checkerboard never decays, so no bound could
    rate, factor = theory.proved_decay(grid, setup.transport)
    limit = theory.proved_step(grid, setup.transport)
    if setup.scheme == "implicit":
        rate = np.log1p(rate * setup.dt) / setup.dt
    elif setup.scheme == "explicit" and setup.dt < limit:
        rate = -np.log1p(-2 * rate * setup.dt * (1 - setup.dt / limit)) / (2 * setup.dt)
    elif setup.scheme == "explicit":
        notes.append(f"Our own bound needs δt < {limit:.3g}.")
        return curves
    notes.append(f"Ours covers this very run, with the rate {rate:.2g}.")
    return [*curves, Curve(t, np.log(factor) - 2 * rate * t, f"ours, for ${F}$", "dashed", "green")]
