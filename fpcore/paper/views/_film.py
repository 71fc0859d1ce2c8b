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


def deviation_field(grid: Grid, deviation: np.ndarray, t: float) -> Panel:
    """f − ⟨f⟩, on a colour scale that shrinks with it."""
    size = float(np.abs(deviation[np.isfinite(deviation)]).max(initial=0))
    size = min(size, _LARGEST) or 1.0
    return panels.field(grid, deviation, (-size, size), f"f − ⟨f⟩ at t = {t:.4g}")


def with_cursor(panel: Panel, t: float) -> Panel:
    return replace(panel, curves=[*panel.curves, Curve.vertical(t)])
