"""Our ticks on a Matplotlib axis, whose limits and ticks a user may change afterwards."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.dates import num2date
from matplotlib.ticker import FixedFormatter, FixedLocator

from fpcore.plot._labels import on_screen
from fpcore.plot._scale import Scale
from fpcore.plot._spacing import ticks_across
from fpcore.plot._ticks import labelled


class RoundTicks(FixedLocator):
    """The ticks that the TikZ file would have for the limits that the axis has now.

    Only for a FixedLocator does `set_ticklabels` tie a label to its value, and not to its turn.
    It reads `locs` to do so, and `boxplot` writes them. From then on the ticks stay.
    """

    axis: Any

    def __init__(self, scale: Scale, room: int):
        self._scale = scale
        self._room = room
        self.nbins = None

    @cached_property
    def locs(self) -> np.ndarray:
        return np.array(list(self._ticks()))

    def tick_values(self, vmin: float, vmax: float) -> Any:
        values = list(self.locs) if "locs" in vars(self) else list(self._ticks())
        return FixedLocator(values, self.nbins).tick_values(vmin, vmax)

    def nonsingular(self, v0: float, v1: float) -> tuple[float, float]:
        """Matplotlib calls this just before it changes the limits."""
        if isinstance(self.axis.get_major_formatter(), FixedFormatter):
            self.locs = self.locs  # its labels go by their turn, so these ticks must stay
        return super().nonsingular(v0, v1)

    def label(self, value: float, _position: int | None = None) -> str:
        """The text for `value`, in one style with the ticks that the axis shows."""
        ours, values = self._ticks(), [value, *self.axis.get_majorticklocs()]
        if all(each in ours for each in values):
            return on_screen(ours[value], self._scale.dates)
        if self._scale.dates:
            return num2date(value).strftime("%Y-%m-%d %H:%M:%S").removesuffix(" 00:00:00")
        span = float(np.ptp(self.axis.get_view_interval()))
        rounded = [_rounded(each, each if self._scale.log else span) for each in values]
        return on_screen(labelled(rounded)[rounded[0]], is_date=False)

    def _ticks(self) -> dict[float, str]:
        low, high = sorted(self.axis.get_view_interval())
        if self._scale.log and low <= 0:  # set_ticks can widen a log axis to 0
            return {}
        ticks = ticks_across(replace(self._scale, low=low, high=high), self._room)
        return dict(zip(np.clip(list(ticks), low, high), ticks.values()))


def _rounded(value: float, size: float) -> float:
    """To the fifth digit of `size`, so that a label shows no rounding."""
    return round(float(value), 4 - math.floor(math.log10(abs(size) or 1))) + 0.0
