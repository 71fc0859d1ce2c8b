"""Views that set the entropy F beside a modified entropy H."""

import numpy as np
from scipy.linalg import expm

import fpcore as fp
from fpcore.paper.data import initial
from fpcore.paper.panels import TIME
from fpcore.paper.views._film import Film, so_far
from fpcore.plot import Curve, Figure, Panel

F, H = r"\mathcal{F}", r"\mathcal{H}"

# A slope this close to 0, in parts of H(0), is the error of the difference quotient.
_LEVEL = 1e-3
# A shaft and two barbs, as points of the complex plane.
_ARROW = np.array([0, 1, 0.75 + 0.12j, 1, 0.75 - 0.12j])


def tilted_norm(tilt: float = 0.0) -> Film:
    """The system u′ = −w, w′ = u − w, with the level curves of H = u² + w² − 2·tilt·u·w."""
    if not abs(tilt) < 1:
        raise ValueError(f"tilt is {tilt}, and H is then no norm. Give a number between −1 and 1.")
    times = np.linspace(0, 6, 151)
    P = np.array([[0, 1], [-1, 1]])
    u, w = expm(-np.multiply.outer(times, P))[:, :, 0].T  # from (1, 0)
    values = u**2 + w**2 - 2 * tilt * u * w
    rates = 2 * (tilt * u**2 + (1 - tilt) * w**2 - tilt * u * w) / values
    curves = [Curve(times, rates, f"$-{H}'/{H}$"), Curve([0, 6], [0, 0], "", "solid", "grey")]
    ylim = min(-0.5, 1.1 * rates.min()), max(2.5, 1.1 * rates.max())
    history = Panel(TIME, "", curves, xlim=(0, 6), ylim=ylim, title="rate of decay")

    angles = np.linspace(0, 2 * np.pi, 121)
    unit_curve = np.exp(1j * angles) / np.sqrt(1 - tilt * np.sin(2 * angles))
    least = np.linalg.eigvalsh([[tilt, -tilt / 2], [-tilt / 2, 1 - tilt]])[0]
    if least > 0:
        note = "The path always crosses the level curve inward, so H always decays."
    elif least == 0:
        note = "Now and then the path runs along the level curve, and H stalls."
    else:
        note = "Now and then the path crosses the level curve outward, and H grows."
    note += " The view zooms in as the path nears 0."
    caption = "A spiral in the (u, w) plane, the level curve of H through it, and the rate of H."

    def frame(t: float) -> Figure:
        n = int(np.abs(times - t).argmin())
        level = np.sqrt(values[n]) * unit_curve
        reach = 1.3 * level.real.max()  # the window follows the path inward
        here = complex(u[n], w[n])
        heading = complex(-w[n], u[n] - w[n])
        arrow = here + 0.4 * reach * heading / abs(heading) * _ARROW
        plane = [
            Curve(np.append(1, u[: n + 1]), np.append(0, w[: n + 1]), "path"),
            Curve(level.real, level.imag, f"level curve of ${H}$"),
            Curve(arrow.real, arrow.imag, "", "solid", "black"),
            Curve(u[n], w[n], "", "circles", "black"),
        ]
        xlim, ylim = (-1.225 * reach, 1.225 * reach), (-reach, reach)  # to fill a widget's panel
        title = f"t = {times[n]:.3g}"
        state = Panel("$u$", "$w$", plane, xlim=xlim, ylim=ylim, title=title, equal=True)
        row = [state, so_far(history, times[n], moving=1)]
        return Figure("tilted-norm", row, note=note, caption=caption)

    return Film(float(times[-1]), frame)


def own_entropy(C: float = 1, D: float = 3, E: float = 3, vmax: float = 4, nx: int = 11) -> Figure:
    """H along the run from a wave, with the bound and the rate that its weights certify."""
    grid = fp.Grid(vmax, vmax / 20, nx)
    run = fp.solve(grid, initial(grid, "wave"), 0.005, 1, scheme="exact", weights=(C, D, E))
    kappa, title, note = _certificate(grid, C, D, E)

    ratio = run.modified_entropy / run.modified_entropy[0]
    curves = [
        Curve(run.t, ratio, f"${H}/{H}(0)$"),
        Curve(run.t, run.entropy / run.entropy[0], f"${F}/{F}(0)$", "dotted", "black"),
    ]
    if kappa > 0:
        bound = np.exp(-2 * kappa * run.t)
        curves.append(Curve(run.t, bound, r"$e^{-2\kappa t}$", "dashed", "red"))
    ylim = min(0, ratio.min()) - 0.1, max(1.4, ratio.max()) + 0.1
    left = Panel(TIME, "", curves, xlim=(0, 1), ylim=ylim, title=title)
    note = f"With C = {C:g}, D = {D:g} and E = {E:g}, on this grid: {note}"

    loss = -np.gradient(ratio, run.t, edge_order=2)
    slopes = [
        Curve(run.t, loss, f"$-d{H}/dt$ over ${H}(0)$"),
        Curve([0, 1], [0, 0], "", "solid", "grey"),
    ]
    verdict = (
        "H grows where this is below 0" if loss.min() < -_LEVEL else "H never grows in this run"
    )
    right = Panel(TIME, "", slopes, xlim=(0, 1), title=verdict)
    caption = "H and F along the run from a wave, with the certified bound, and the loss of H."
    return Figure("own-entropy", [left, right], note=note, caption=caption)


def _certificate(grid: fp.Grid, C: float, D: float, E: float) -> tuple[float, str, str]:
    """The certified rate, a title and a note."""
    try:
        kappa = fp.certified_rate(grid, C, D, E)
    except ValueError:
        return np.nan, "H is not a norm", "H can be negative, so its decay would prove nothing."
    verdict = "H decays for every datum." if kappa > 0 else "H grows for some data."
    note = f"{verdict} No κ can pass the spectral gap, {fp.spectral_gap(grid):.3g}."
    return kappa, f"certified κ = {kappa:.3g}" if kappa > 0 else "no rate certified", note
