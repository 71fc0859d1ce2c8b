"""A curve: its points and its look."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fpcore.plot._numbers import Numbers, numbers, snapshot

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
# Dash, gap, dash, gap, in widths of the line.
DASHES = {
    "solid": (),
    "dashed": (3.5, 1.8),
    "dashdot": (6.4, 1.6, 1, 1.6),
    "dotted": (1, 1.4),
    "longdash": (8, 2),
}


@dataclass(frozen=True, eq=False)
class Curve:
    """Points (x, y): numbers or dates, in lists, NumPy arrays or pandas columns.

    The curve keeps a copy of them. A missing or infinite value leaves a gap, and so does one that
    a log axis cannot show.

    :param label: text for the legend, with mathematics between dollar signs.
    :param line: "solid", "dashed", "dashdot", "dotted" or "longdash"; or the marks "circles",
        "squares" or "dots". It defaults to the next line in turn.
    :param colour: "blue", "red", "green", "black", "purple" or "grey". The same.
    :param right: use the right-hand scale.
    """

    x: Any
    y: Any
    label: str = ""
    line: str = ""
    colour: str = ""
    right: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "x", snapshot(self.x))
        object.__setattr__(self, "y", snapshot(self.y))

    @classmethod
    def vertical(cls, x: float, label: str = "", line: str = "solid") -> "Curve":
        """A grey line across the panel at `x`."""
        return cls([x, x], [-np.inf, np.inf], label, line, "grey")


def columns(curve: Curve) -> tuple[Numbers, Numbers]:
    """x and y, as flat arrays of the same length."""
    owner = f"the curve {curve.label!r}" if curve.label else "a curve"
    x = _column(f"The x of {owner}", curve.x)
    y = _column(f"The y of {owner}", curve.y)
    if x.values.size != y.values.size:
        raise ValueError(
            f"The x of {owner} has {x.values.size} values, and its y has {y.values.size}. "
            "Give one y for each x."
        )
    return x, y


def _column(name: str, data: Any) -> Numbers:
    values, are_dates = numbers(name, data)
    if values.squeeze().ndim > 1:
        raise ValueError(f"{name} has shape {values.shape}. Make one Curve for each column.")
    return Numbers(values.ravel(), are_dates)


def spans_the_axis(values: np.ndarray) -> bool:
    """Whether a coordinate is the pair (−∞, ∞), as the y of `Curve.vertical` is."""
    return values.size == 2 and sorted(values) == [-np.inf, np.inf]
