"""One axis: its range, and where a value falls on it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from fpcore.plot._numbers import Numbers, numbers
from fpcore.plot._ticks import date_ticks, linear_ticks, log_ticks

Limits = tuple[float, float]

# Past these sizes, the difference or the ratio of two limits could overflow.
_HUGE, _TINY = 1e300, 1e-300
# Values that agree to this many parts differ by rounding alone.
_FLAT = 1e-12
# A value this close to a round limit, in parts of the range, counts as on it.
_SLACK = 1e-6


@dataclass(frozen=True)
class Scale:
    """`low` is the value at the left or the bottom. On a reversed axis it is the larger."""

    low: float
    high: float
    log: bool = False
    dates: bool = False

    @classmethod
    def covering(cls, values: Iterable[Any], log: bool = False) -> "Scale":
        """The smallest round range that holds the finite values."""
        low, high = _extremes(values, log)
        if log:
            top = math.ceil(math.log10(high) - _FLAT)
            bottom = min(math.floor(math.log10(low) + _FLAT), top - 1)
            return cls(10.0**bottom, 10.0**top, True)
        if _is_flat(low, high):
            margin = _margin(high)
            if not _is_flat(0, high):  # a small constant must not look like 0
                margin = min(margin, abs(high) / 2)
            low, high = low - margin, high + margin
        slack = _SLACK * (high - low)
        ticks = MaxNLocator(8, steps=[1, 2, 5]).tick_values(low + slack, high - slack)
        return cls(float(ticks[0]), float(ticks[-1]))

    def position(self, values: Any) -> np.ndarray:
        """0 at the low end and 1 at the high. Far values are pulled in to between −4 and 5."""
        return np.clip(fractions(self, values), -4, 5)

    def value(self, position: np.ndarray) -> np.ndarray:
        """The inverse of `position`."""
        if self.log:
            low, high = np.log10(self.low), np.log10(self.high)
            return 10 ** np.clip(low + position * (high - low), -305, 305)
        return self.low + position * (self.high - self.low)

    def ticks(self) -> dict[float, str]:
        """Each tick and its label."""
        least, greatest = sorted([self.low, self.high])
        if self.dates:
            return date_ticks(least, greatest)
        return log_ticks(least, greatest) if self.log else linear_ticks(least, greatest)


def fractions(scale: Scale, values: Any) -> np.ndarray:
    """Where the values fall, however far away: 0 at the low end and 1 at the high."""
    values = np.asarray(values, dtype=float)
    low, high = scale.low, scale.high
    with np.errstate(all="ignore"):
        if scale.log:
            values = np.log10(np.maximum(values, 0))
            low, high = np.log10(low), np.log10(high)
        return (values - low) / (high - low)


def fitted(
    name: str, limits: Any, data: Sequence[Numbers], log: bool, equal: bool = False
) -> Scale:
    """The scale with these `limits`. One that is left out, or both if alike, follow the data.

    With `equal`, it shares its unit with the other axis.
    """
    kinds = {column.are_dates for column in data if np.isfinite(column.values).any()}
    if len(kinds) > 1 or (log and True in kinds):
        raise ValueError(
            f"The axis of {name} mixes dates with numbers or with a log scale. Give dates alone."
        )
    values = [column.values for column in data]
    if True in kinds:
        first, last = _extremes(values, log=False)
        margin = 1 if _is_flat(first, last) else 0  # a day
        whole = Scale(first - margin, last + margin, dates=True)
    elif equal and _is_flat(*_extremes(values, log)):
        # With a range of a small constant's own size, the axes would be a mere line.
        constant = _extremes(values, log)[1]
        whole = Scale.covering([constant - _margin(constant), constant + _margin(constant)])
    else:
        whole = Scale.covering(values, log)
    if limits is None:
        return whole

    low, high = _checked(name, limits, log)
    if _is_flat(low, high):
        return whole
    # A free end keeps the axis upright, even if all the data lie beyond the given end.
    if math.isnan(low) and math.isnan(high):
        return whole
    if math.isnan(low):
        low = whole.low if whole.low < high else _step_away(high, -1, log)
    if math.isnan(high):
        high = whole.high if whole.high > low else _step_away(low, 1, log)
    return Scale(low, high, log, whole.dates)


def _checked(name: str, limits: Any, log: bool) -> Limits:
    values = numbers(name, limits).values
    if values.shape != (2,) or (np.abs(values) > _HUGE).any():
        raise ValueError(
            f"{name} is {limits!r}. Give two finite numbers, or None for an end that should "
            "follow the data."
        )
    if log and (values <= 0).any():
        raise ValueError(
            f"{name} is {limits!r}, but a log axis cannot reach 0 or below. Give positive limits, "
            "or None for an end that should follow the data."
        )
    return float(values[0]), float(values[1])


def _extremes(values: Iterable[Any], log: bool) -> Limits:
    data = np.concatenate([np.ravel(column) for column in values] + [[]])
    data = data[np.abs(data) < _HUGE]
    if log:
        data = data[data > _TINY]
    if data.size == 0:
        return 1.0, 1.0
    return float(data.min()), float(data.max())


def _is_flat(low: float, high: float) -> bool:
    # Matplotlib's tick finder gives up on ranges under about 1e-280.
    return abs(high - low) <= _FLAT * abs(high) + 1e-280


def _margin(constant: float) -> float:
    """The usual room on each side of a constant."""
    return 0.1 * (abs(constant) + 1)


def _step_away(value: float, direction: int, log: bool) -> float:
    return value * 10.0**direction if log else value + direction * (abs(value) + 1)
