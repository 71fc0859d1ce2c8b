"""What transport and collisions do to f, apart and together."""

from typing import Any

import numpy as np
from scipy.linalg import expm

import fpcore as fp
from fpcore._fourier.modes import transport_diagonal
from fpcore._input.arguments import choice
from fpcore._transport import symbols
from fpcore.paper import panels
from fpcore.paper.data import initial
from fpcore.paper.views._film import Film, deviation_field, so_far
from fpcore.plot import Curve, Figure, Panel

TERMS = "both", "transport", "collisions"
_RATIO = r"$\mathcal{F}/\mathcal{F}(0)$"
_TIMES = np.arange(301) * 0.005
# At t·δv = 1/2 neighbouring velocities are half a wave apart. Stripes look false a little sooner.
_OUTGROWN = 0.4


def phase_mixing(
    datum: str = "wave",
    dv: float = 0.1,
    nx: int = 41,
    transport: str = "centred",
    terms: str = "both",
    magnify: bool = False,
) -> Film:
    """f(x, v) beside F. `terms` is "both", "transport" or "collisions"."""
    grid = fp.Grid(round(4 / dv) * dv, dv, nx)
    f0 = initial(grid, datum)
    states = _states(grid, f0 - fp.norms.mean(grid, f0), transport, choice("terms", terms, TERMS))
    ratio = fp.norms.entropy(grid, states) / fp.norms.entropy(grid, states[0])
    history = Panel(panels.TIME, _RATIO, [Curve(_TIMES, ratio)], xlim=(0, 1.5), ylim=(-0.03, 1.05))
    caption = "The field f beside its entropy F, under transport, collisions or both."
    combs = ""
    if datum != "wave" and transport in ("centred", "fourth-order") and terms != "collisions":
        combs = " The fine combs are the shortest waves, which a centred Dx hardly moves."

    def frame(t: float) -> Figure:
        n = int(np.abs(_TIMES - t).argmin())
        state = deviation_field(grid, states[n], None if magnify else states[0], _TIMES[n])
        left = f"{ratio[n]:.1%}" if ratio[n] >= 0.001 else "Less than a thousandth"
        note = f"{left} of the entropy is left.{combs}"
        if terms == "transport" and _TIMES[n] * dv >= _OUTGROWN:
            note += " The stripes have outgrown the grid in v, which brings them back at t = 1/δv."
        row = [state, so_far(history, _TIMES[n])]
        return Figure("phase-mixing", row, note=note, caption=caption)

    # The stripes form and fade before t = 0.5, so later frames lie four times further apart.
    return Film(1.5, frame, [*_TIMES[:100], *_TIMES[100::4]])


def _states(grid: fp.Grid, f0: np.ndarray, transport: str, terms: str) -> np.ndarray:
    """f at each of the times. Either term alone has a closed form."""
    if terms == "both":
        options: dict[str, Any] = {"transport": transport, "keep": True, "progress": False}
        return fp.solve(grid, f0, _TIMES[1], _TIMES[-1], scheme="exact", **options).states
    if terms == "transport":
        rates = transport_diagonal(grid, symbols(grid, transport)[:, np.newaxis])
        waves = np.fft.rfft(f0, axis=0) * np.exp(-np.multiply.outer(_TIMES, rates))
        return np.fft.irfft(waves, grid.nx, axis=1)
    step = expm(-_TIMES[1] * fp.generator(fp.Grid(grid.vmax, grid.dv)).toarray())
    states = [f0]
    for _ in _TIMES[1:]:
        states.append(states[-1] @ step.T)
    return np.array(states)
