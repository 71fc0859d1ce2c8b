"""One set of axes, and what is drawn in it."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property

import numpy as np

from fpcore.plot._curve import COLOURS, LINES, MARKS, Curve, columns, spans_the_axis
from fpcore.plot._labels import as_text, printed_length
from fpcore.plot._numbers import Numbers, numbers, snapshot
from fpcore.plot._scale import Limits, Scale, fitted

# The sample line and the gaps of a legend's entry are as wide as this many characters.
_SAMPLE_WIDTH = 7
# Axes that are this many times as long as wide print as a line.
_LONGEST = 100


@dataclass(frozen=True, eq=False)
class Panel:
    """One set of axes. A limit that is left out, or is None, is fitted to the curves.

    Limits in falling order reverse the axis. `image` is a field of shape (nx, ny) that fills
    `xlim` × `ylim`, coloured over `clim`, and blank where a value is missing. `letter` stands at
    the panel's corner in the preview. In LaTeX, that is left to the document. With `equal`, x and
    y have the same unit: the limits stay, and the axes give up width or height.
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
    letter: str = ""
    equal: bool = False

    def __post_init__(self) -> None:
        # pandas names its columns with numbers, tuples or None as readily as with text.
        for name in "xlabel", "ylabel", "title":
            object.__setattr__(self, name, as_text(getattr(self, name)))
        for name in "image", "xlim", "ylim", "rightlim", "clim":
            object.__setattr__(self, name, snapshot(getattr(self, name)))
        object.__setattr__(self, "curves", list_of(Curve, self.curves))
        if self.image is not None and any(curve.right for curve in self.curves):
            raise ValueError(
                "A panel has both an image and a curve with right=True, but the colour bar takes "
                "the right-hand side. Put that curve in a panel of its own."
            )
        if self.equal and (self.xlog or self.ylog):
            raise ValueError(
                "A panel has equal=True and a log axis, which has no fixed unit. "
                "Leave out equal, or plot the logarithms on plain axes."
            )

    @cached_property
    def styled(self) -> list[Curve]:
        """The curves, each with a line and a colour."""
        return [_styled(curve, turn) for turn, curve in enumerate(self.curves)]

    @cached_property
    def x(self) -> Scale:
        if self.image is not None and self.xlim is None and not self.curves:
            return Scale(-0.5, pixels(self).shape[0] - 0.5)
        data = [columns(curve)[0] for curve in self.curves]
        return fitted("xlim", self.xlim, data, self.xlog, self.equal)

    @cached_property
    def y(self) -> Scale:
        if self.image is not None and self.ylim is None and not self.curves:
            return Scale(-0.5, pixels(self).shape[1] - 0.5)
        data = [columns(curve)[1] for curve in self.curves if not curve.right]
        return fitted("ylim", self.ylim, data, self.ylog, self.equal)

    @cached_property
    def right(self) -> Scale | None:
        """The second scale, for curves or for the image's colours."""
        if self.image is not None:
            return fitted("clim", self.clim, [Numbers(pixels(self), False)], log=False)
        data = [columns(curve)[1] for curve in self.curves if curve.right]
        return fitted("rightlim", self.rightlim, data, log=False) if data else None

    def positions(self, curve: Curve) -> np.ndarray:
        """The curve as rows (x, y), in fractions of the axes."""
        x, y = columns(curve)
        return np.column_stack([self.x.position(x.values), y_scale(self, curve).position(y.values)])

    def scale_colour(self, right: bool) -> str:
        """With two scales, each takes the colour of its first curve."""
        if not any(curve.right for curve in self.styled):
            return "black"
        return next((curve.colour for curve in self.styled if curve.right == right), "black")

    def legend_shape(self, room: int) -> tuple[int, int]:
        """(rows, columns) of a legend that has `room` characters to a line."""
        labels = [curve.label for curve in self.styled if curve.label]
        if not labels:
            return 0, 1
        to_a_line = max(1, room // (_SAMPLE_WIDTH + max(map(printed_length, labels))))
        rows = math.ceil(len(labels) / to_a_line)
        return rows, math.ceil(len(labels) / rows)


def list_of(kind: type, given: object) -> list:
    """`given` as a list of that kind. One alone needs no brackets."""
    items = list(given) if hasattr(given, "__iter__") else [given]
    for item in items:
        if not isinstance(item, kind):
            name = kind.__name__
            raise ValueError(f"A {type(item).__name__} is not a {name}. Give [{name}(...), ...].")
    return items


def y_scale(panel: Panel, curve: Curve) -> Scale:
    return panel.right if curve.right and panel.right else panel.y


def proportion(panel: Panel) -> float:
    """The range of x over that of y: the width of equal axes over their height."""
    ratio = abs((panel.x.high - panel.x.low) / (panel.y.high - panel.y.low))
    if not 1 / _LONGEST <= ratio <= _LONGEST:
        raise ValueError(
            f"The range of x is {ratio:.3g} times that of y, so with equal=True the axes would "
            "be a mere line. Widen the shorter range with xlim or ylim, or leave out equal."
        )
    return ratio


def points(panel: Panel, curve: Curve) -> np.ndarray:
    """The rows (x, y) of a curve, with NaN in both where the axes have no place for the point."""
    x, y = columns(curve)
    rows = np.column_stack(
        [_showable(x.values, panel.x), _showable(y.values, y_scale(panel, curve))]
    )
    rows[np.isnan(rows).any(axis=1)] = np.nan
    return rows


def pixels(panel: Panel) -> np.ndarray:
    """The image as floats, with NaN where it is blank."""
    values = numbers("image", panel.image).values
    if values.ndim != 2 or values.size == 0:
        raise ValueError(f"image has shape {values.shape}. Give a table of shape (nx, ny).")
    return np.where(np.isfinite(values), values, np.nan)


def _showable(values: np.ndarray, scale: Scale) -> np.ndarray:
    if spans_the_axis(values):
        return np.array([scale.low, scale.high])
    least = 0 if scale.log else -np.inf
    return np.where((least < values) & (values < np.inf), values, np.nan)


def _styled(curve: Curve, turn: int) -> Curve:
    lap, place = divmod(turn, len(LINES))
    # Each lap shifts the colours, so 25 curves all look different. Grey is kept for guides.
    colour = curve.colour or list(COLOURS)[(place + lap) % len(LINES)]
    is_one_point = columns(curve)[0].values.size == 1  # which a line would not show
    line = curve.line or ("circles" if is_one_point else LINES[place])
    if line not in LINES + MARKS or colour not in COLOURS:
        raise ValueError(
            f"A curve is {line!r} and {colour!r}. Choose its line from "
            f"{', '.join(LINES + MARKS)}, and its colour from {', '.join(COLOURS)}."
        )
    return replace(curve, line=line, colour=colour, label=as_text(curve.label))
