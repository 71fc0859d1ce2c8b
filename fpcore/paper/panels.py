"""The panels of Figures 1 to 4. Notebooks, TikZ files and widgets all come through here."""

from collections.abc import Sequence

import numpy as np

from fpcore.grid import Grid
from fpcore.paper.data import published
from fpcore.plot import Curve, Panel
from fpcore.plot._scale import Limits, Scale
from fpcore.solver import Run

F, G, H = (rf"\mathcal{{{letter}}}^\delta" for letter in "FGH")
TIME, VELOCITY = "Time $t$", "Velocity $v$"

# The ranges of panel C in the paper: F, its rate, G, its rate.
_RANGES: dict[int | None, list[Limits | None]] = {
    2: [(0, 0.1), (2, 4), (0, 2), (2, 4)],
    4: [(0, 1), (3, 4), (0, 2000), (3.4, 3.8)],
}


def nearest(run: Run, t: float) -> int:
    """The index of the sample nearest to time t."""
    return int(np.abs(run.t - t).argmin())


def log_ratio(values: np.ndarray, reference: int = 0) -> np.ndarray:
    """log(values/values[reference]), silent where a value is 0 or infinite."""
    with np.errstate(all="ignore"):
        return np.log(values) - np.log(values[reference])


def mean_rate(t: np.ndarray, values: np.ndarray, reference: int) -> tuple[np.ndarray, np.ndarray]:
    """The times past t_ref = t[reference], and −log(values/values[reference])/(t − t_ref)."""
    later = slice(reference + 1, None)
    return t[later], -log_ratio(values, reference)[later] / (t[later] - t[reference])


def local_rate(t: np.ndarray, values: np.ndarray) -> np.ndarray:
    """−d(log values)/dt between neighbouring samples."""
    return -np.diff(log_ratio(values)) / np.diff(t)


def profiles(run: Run, times: Sequence[float], labels: Sequence[str] = ()) -> Panel:
    """f(v) at up to three times. As in the paper, the end values are repeated at the walls."""
    if len(run.states) == 0:
        raise ValueError("The run kept no states, so f cannot be drawn. Solve with keep=True.")
    grid, samples = run.grid, [nearest(run, t) for t in times]
    v = np.concatenate([[-grid.vmax], grid.v, [grid.vmax]])
    labels = labels or [f"$f$ at $t={run.t[n]:.4g}$" for n in samples]
    lines = ["dashdot", "dotted"][: len(samples) - 1] + ["solid"]
    curves = [
        Curve(v, np.pad(run.states[n], 1, mode="edge"), label, line)
        for n, label, line in zip(samples, labels, lines)
    ]
    f0 = run.states[0]
    margin = 0.1 * np.abs(f0).max()
    ylim = (f0.min() - margin if f0.min() < margin else 0, f0.max() + margin)
    return Panel(VELOCITY, "", curves, xlim=(v[0], v[-1]), ylim=ylim)


def field(grid: Grid, f: np.ndarray, clim: Limits | None = None, title: str = "") -> Panel:
    """f(x, v) as a bitmap, one pixel to a grid point."""
    xlim, edge = (-grid.dx / 2, grid.length - grid.dx / 2), grid.vmax - grid.dv / 2
    return Panel(
        "Position $x$", VELOCITY, xlim=xlim, ylim=(-edge, edge), image=f, clim=clim, title=title
    )


def log_ratios(run: Run, depth: float = 0, extra: Sequence[Curve] = ()) -> Panel:
    """log(F/F(0)) and log(G/G(0)), on an axis that reaches down to −`depth` at least."""
    curves = [
        Curve(run.t, log_ratio(values), rf"$\log({name}/{name}(0))$", line)
        for name, values, line in [(F, run.entropy, "solid"), (G, run.fisher, "dotted")]
    ]
    usual = (-depth, 0) if run.t[-1] == 20 else None
    ylim = _widened(usual, [c.y for c in [*curves, *extra]])
    return Panel(TIME, "", [*curves, *extra], xlim=(0, run.t[-1]), ylim=ylim)


def reference_sample(run: Run) -> int:
    """Where the rate curves start: t = 3, but 3.01 in v alone, as Figure 2's numbers show."""
    return nearest(run, 3.01 if run.grid.nx is None else 3)


def values_and_rates(run: Run, figure: int | None) -> list[Panel]:
    """F and G on a linear scale, each with its mean rate since t = 3 on a second scale.

    The scales hold the ranges of that `figure` in the paper. With None, they suit any datum.
    """
    start, result = reference_sample(run), []
    ranges = _RANGES.get(figure, [None, (1.9, 2.1), None, (1.9, 2.1)])
    for name, values, left, right in zip(
        (F, G), (run.entropy, run.fisher), ranges[::2], ranges[1::2]
    ):
        (t, rate), t0 = mean_rate(run.t, values, start), f"{run.t[start]:.4g}"
        label = rf"$-\log({name}(t)/{name}({t0}))/(t-{t0})$ (right)"
        curves = [Curve(run.t, values, f"${name}$ (left scale)")]
        if t.size:
            curves.append(Curve(t, rate, label, right=True))
        limits = _widened(left, [[0, values[0]]]), _widened(right, [rate])
        result.append(
            Panel(TIME, "", curves, xlim=(0, run.t[-1]), ylim=limits[0], rightlim=limits[1])
        )
    return result


def published_log_ratios(figure: int) -> list[Curve]:
    """The authors' panel B, as marks."""
    t, *ratios = published(f"figure{figure}b_log_ratios")[:, ::4]
    return [
        Curve(t, y, f"published ${name}$", marks, "black")
        for name, y, marks in zip((F, G), ratios, ("circles", "squares"))
    ]


def overlay(run: Run, figure: int) -> list[Panel]:
    """Our log ratios and rates as lines, and the authors' as marks."""
    t, *rates = published(f"figure{figure}c_rates")[:, ::20]
    start = reference_sample(run)
    curves = [
        Curve(*mean_rate(run.t, run.entropy, start), f"ours, ${F}$"),
        Curve(*mean_rate(run.t, run.fisher, start), f"ours, ${G}$", "dotted"),
        Curve(t, rates[0], f"published ${F}$", "circles", "black"),
        Curve(t, rates[1], f"published ${G}$", "squares", "black"),
    ]
    label = f"mean rate since $t={run.t[start]:.4g}$"
    return [log_ratios(run, extra=published_log_ratios(figure)), Panel(TIME, label, curves)]


def _widened(usual: Limits | None, values: Sequence[object]) -> Limits:
    """The paper's range where the values fit in it, and a wider one where they do not."""
    data = np.concatenate([np.ravel(np.asarray(v, dtype=float)) for v in values])
    data = data[np.isfinite(data)]
    if usual and ((usual[0] <= data) & (data <= usual[1])).all():
        return usual
    scale = Scale.covering([data, usual or []])
    return scale.low, scale.high
