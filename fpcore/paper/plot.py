"""What a panel shows, as plain data. Matplotlib and pgfplots both draw from this."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

# Okabe and Ito's palette, safe for colour-blind readers. Line styles carry the same
# information again, for print in grey.
COLOURS = {
    "blue": "0072B2",
    "red": "D55E00",
    "green": "009E73",
    "black": "000000",
    "purple": "CC79A7",
    "grey": "808080",
}
LINES = ("solid", "dashed", "dashdot", "dotted", "longdash")
MARKS = ("circles", "squares", "dots")

Limits = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Curve:
    """Points (x, y). `line` is one of LINES or MARKS; it and `colour` default to the next in turn.

    A label is text, with mathematics between dollar signs. `right` selects the right-hand scale.
    """

    x: Any
    y: Any
    label: str = ""
    line: str = ""
    colour: str = ""
    right: bool = False

    @classmethod
    def vertical(cls, x: float, label: str = "", line: str = "solid") -> "Curve":
        """A grey line across the panel at `x`."""
        return cls([x, x], [-np.inf, np.inf], label, line, "grey")


@dataclass(frozen=True)
class Scale:
    """One axis: its range and its ticks."""

    low: float
    high: float
    log: bool = False

    @classmethod
    def covering(cls, values: Iterable[Any], log: bool = False) -> "Scale":
        """The smallest round range that holds the finite values."""
        data = np.concatenate([np.ravel(v) for v in values] + [[]])
        data = data[(np.abs(data) < 1e300) & ((data > 1e-300) | (not log))]
        low, high = (float(data.min()), float(data.max())) if data.size else (1.0, 1.0)
        if log:
            top = math.ceil(math.log10(high) - 1e-9)
            return cls(10.0 ** min(math.floor(math.log10(low) + 1e-9), top - 1), 10.0**top, True)
        if high - low <= 1e-6 * abs(high) + 1e-280:
            low, high = low - 0.1 * (abs(low) + 1), high + 0.1 * (abs(high) + 1)
        slack = 1e-6 * (high - low)
        ticks = MaxNLocator(8, steps=[1, 2, 5]).tick_values(low + slack, high - slack)
        return cls(float(ticks[0]), float(ticks[-1]))

    def position(self, values: Any) -> np.ndarray:
        """0 at the low end and 1 at the high. Far values are pulled in, or TeX would overflow."""
        values, low, high = np.asarray(values, dtype=float), self.low, self.high
        with np.errstate(all="ignore"):
            if self.log:
                values, low, high = np.log10(np.maximum(values, 0)), np.log10(low), np.log10(high)
            return np.clip((values - low) / (high - low), -4, 5)

    def value(self, position: np.ndarray) -> np.ndarray:
        """The inverse of `position`."""
        if self.log:
            low, high = np.log10(self.low), np.log10(self.high)
            return 10 ** np.clip(low + position * (high - low), -305, 305)
        return self.low + position * (self.high - self.low)

    def ticks(self) -> dict[float, str]:
        """Each tick and its label."""
        values: Any
        powers: Any
        if not self.log:
            values = MaxNLocator(5, steps=[1, 2, 5]).tick_values(self.low, self.high)
            values = np.where(np.abs(values) < 1e-9 * (self.high - self.low), 0.0, values)
        else:
            low, high = math.floor(math.log10(self.low)), math.ceil(math.log10(self.high))
            powers = MaxNLocator(5, steps=[1, 2, 3, 4, 5], integer=True).tick_values(low, high)
            values = 10.0 ** powers[np.abs(powers) <= 300]
            if self.high / self.low < 99:
                values = np.outer(10.0 ** np.arange(low, high + 1), [1, 2, 5]).ravel()
        values = values[np.abs(self.position(values) - 0.5) <= 0.5 + 1e-9]
        plain = all(v == 0 or 1e-3 <= abs(v) < 1e5 for v in values)
        return {float(v): f"{v:.8g}" if plain or v == 0 else _scientific(v) for v in values}


def _scientific(value: float) -> str:
    digits, exponent = f"{value:.5e}".split("e")
    factor = f"{float(digits):g}{{\\cdot}}" if float(digits) != 1 else ""
    return f"${factor}10^{{{int(exponent)}}}$"


@dataclass(frozen=True, eq=False)
class Panel:
    """One set of axes. Limits that are left out are fitted to the curves.

    `image` is a field of shape (nx, ny) that fills `xlim` × `ylim`, coloured over `clim`.
    """

    xlabel: str
    ylabel: str
    curves: Sequence[Curve] = ()
    _: KW_ONLY
    title: str = ""
    xlim: Limits | None = None
    ylim: Limits | None = None
    rightlim: Limits | None = None
    xlog: bool = False
    ylog: bool = False
    image: np.ndarray | None = None
    clim: Limits | None = None

    @cached_property
    def styled(self) -> list[Curve]:
        """The curves, each with a line and a colour."""
        palette, styled = list(COLOURS), []
        for n, c in enumerate(self.curves):
            c = replace(c, line=c.line or LINES[n % 5], colour=c.colour or palette[n % 5])
            if c.line not in LINES + MARKS or c.colour not in COLOURS:
                raise ValueError(
                    f"A curve is {c.line!r} and {c.colour!r}. Choose its line from "
                    f"{', '.join(LINES + MARKS)}, and its colour from {', '.join(COLOURS)}."
                )
            styled.append(c)
        return styled

    @cached_property
    def x(self) -> Scale:
        return _scale(self.xlim, [c.x for c in self.curves], self.xlog)

    @cached_property
    def y(self) -> Scale:
        return _scale(self.ylim, [c.y for c in self.curves if not c.right], self.ylog)

    @cached_property
    def right(self) -> Scale | None:
        """The second scale, for curves or for the image's colours."""
        if self.image is not None:
            return _scale(self.clim, [self.image], False)
        values = [c.y for c in self.curves if c.right]
        return _scale(self.rightlim, values, False) if values else None

    def positions(self, curve: Curve) -> np.ndarray:
        """The curve as rows (x, y), in fractions of the axes."""
        y = self.right if curve.right and self.right else self.y
        return np.column_stack([self.x.position(curve.x), y.position(curve.y)])

    def scale_colour(self, right: bool) -> str:
        """With two scales, each takes the colour of its first curve."""
        twin = any(c.right for c in self.styled)
        return next((c.colour for c in self.styled if twin and c.right == right), "black")

    def legend_shape(self, room: int) -> tuple[int, int]:
        """(rows, columns) of a legend that has `room` characters to a line."""
        labels = [c.label for c in self.curves if c.label]
        columns = max(1, min(len(labels), room // (7 + max(map(_length, labels), default=0))))
        rows = math.ceil(len(labels) / columns)
        return rows, math.ceil(len(labels) / rows) if rows else 1


def _scale(limits: Limits | None, values: list[Any], log: bool) -> Scale:
    if limits is None or not limits[0] < limits[1]:
        return Scale.covering(values, log)
    return Scale(float(limits[0]), float(limits[1]), log)


def _length(label: str) -> int:
    """About how many characters wide a label prints: a command counts as one."""
    head, *commands = label.replace("\\mathcal", "").replace("\\log", "log").split("\\")
    text = head + "".join("x" + c.lstrip("abcdefghijklmnopqrstuvwxyz") for c in commands)
    return sum(c not in "${}^_" for c in text)
