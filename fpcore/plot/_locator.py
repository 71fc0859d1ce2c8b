"""Our ticks on a Matplotlib axis, whose limits and ticks a user may change afterwards."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.dates import num2date
from matplotlib.ticker import Locator

from fpcore.plot._labels import on_screen
from fpcore.plot._scale import Scale
from fpcore.plot._spacing import ticks_across


class RoundTicks(Locator):
    """The ticks that the TikZ file would have for the limits that the axis has now."""

    axis: Any

    def __init__(self, scale: Scale, room: int):
        self._scale = scale
        self._room = room

    def __call__(self) -> list[float]:
        return list(self._labels())

    def label(self, value: float, _position: int | None = None) -> str:
        """The text for one of these ticks, or for any other value."""
        return on_screen(self._labels().get(value) or self._plain(value), self._scale.dates)

    def _labels(self) -> dict[float, str]:
        low, high = sorted(self.axis.get_view_interval())
        ticks = ticks_across(replace(self._scale, low=low, high=high), self._room)
        return dict(zip(np.clip(list(ticks), low, high), ticks.values()))

    def _plain(self, value: float) -> str:
        if self._scale.dates:
            return num2date(value).strftime("%Y-%m-%d %H:%M:%S").removesuffix(" 00:00:00")
        if self._scale.log:
            return f"{value:g}"
        # To about a ten-thousandth of the axis, so that rounding does not show.
        decimals = 4 - math.floor(math.log10(np.ptp(self.axis.get_view_interval())))
        return f"{round(value, decimals) + 0.0:.15g}"
