"""A run that is solved already, and the pieces of its frames."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fpcore.grid import Grid
from fpcore.paper import panels
from fpcore.plot import Curve, Figure, Panel

# A colour scale cannot reach the very end of the floating-point numbers.
_LARGEST = 1e250


@dataclass(frozen=True)
class Film:
    """A run that is solved already. Call it with a time, up to `t_end`, for a figure."""

    t_end: float
    frame: Callable[[float], Figure]
    #: The times worth showing, in order. Without them, frames are evenly spaced.
    times: Sequence[float] = ()

    def __call__(self, t: float) -> Figure:
        return self.frame(t)


def deviation_field(grid: Grid, now: np.ndarray, first: np.ndarray | None, t: float) -> Panel:
    """f − ⟨f⟩ on the colour scale of its `first` values, which may saturate, or else on its own."""
    values = now if first is None else first
    size = min(float(np.abs(values[np.isfinite(values)]).max(initial=0)), _LARGEST) or 1.0
    title = f"f − ⟨f⟩ at t = {t:.4g}" + (", magnified" if first is None else "")
    return panels.field(grid, now, (-size, size), title)


def so_far(panel: Panel, t: float, moving: int = 2) -> Panel:
    """The first `moving` curves up to the time t, each ending in a mark. The axes must be fixed."""
    drawn, heads = [], []
    for curve in panel.styled[:moving]:
        # The first point stands twice, since a line needs two.
        past = np.append(0, np.flatnonzero(curve.x <= t * (1 + 1e-9)))
        x, y = curve.x[past], curve.y[past]
        drawn.append(replace(curve, x=x, y=y))
        heads.append(Curve(x[-1:], y[-1:], "", "circles", curve.colour, curve.right))
    return replace(panel, curves=[*drawn, *panel.styled[moving:], *heads])


def with_the_rest(now: Panel, last: Panel, moving: int = 2) -> Panel:
    """Of two panels from `so_far`, the curves of the `last` with the marks of `now`."""
    return replace(now, curves=[*last.curves[:moving], *now.curves[moving:]])
