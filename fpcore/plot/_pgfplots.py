"""One panel as pgfplots axes."""

import math
import warnings
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fpcore.plot._curve import MARKS, Curve
from fpcore.plot._geometry import INVISIBLE, places, thinned_line, thinned_marks
from fpcore.plot._latex import escape
from fpcore.plot._panel import Panel, proportion, y_scale
from fpcore.plot._scale import Scale, fractions
from fpcore.plot._spacing import extra_lines, tick_room, ticks_across

_LOOKS = {
    "solid": "solid",
    "dashed": "dashed",
    "dashdot": "dashdotted",
    "dotted": "dotted",
    "longdash": "dash pattern=on 8pt off 2pt",
    "circles": "only marks, mark=o, mark size=2pt",
    "squares": "only marks, mark=square, mark size=1.8pt",
    "dots": "only marks, mark=*, mark size=0.7pt",
}
_COLOUR_BAR = "fpplain, width=2mm, at={(parent axis.south east)}, anchor=south west, xshift=1.5mm"
# TeX computes with about five digits. It copes with a range of at least this part of its limits,
_NARROWEST = 0.02
# with a log axis whose ends differ by at least this factor,
_LEAST_RATIO = 2
# and with limits of these sizes.
_SIZES = 1e-50, 1e50
# A mark takes as much of TeX's memory as this many points of a line.
POINTS_PER_MARK = 2
# TeX's time grows with the square of a line's length.
_LONGEST_LINE = 6000
# Numbers are written to this share of their axis. Further digits could not be seen, and would
# differ from one processor to the next.
_RESOLUTION = 1e-4
_POINTS_PER_LINE = 5
# Millimetres for a line of a legend, or for a further line of a label.
LINE = 5


class Room(NamedTuple):
    """What a panel may use: characters for its legend and its x ticks, and points for a curve."""

    legend: int
    ticks: int
    points: int


class Axis(NamedTuple):
    """A scale as TeX gets it: in the data's own units if it can cope, else from 0 to 1."""

    name: str
    scale: Scale
    in_data_units: bool

    @classmethod
    def of(cls, name: str, scale: Scale, has_image: bool = False) -> "Axis":
        least, greatest = sorted([scale.low, scale.high])
        size = max(abs(least), abs(greatest))
        if scale.log:
            is_wide = greatest >= _LEAST_RATIO * least and least > _SIZES[0]
        else:
            is_wide = greatest - least >= _NARROWEST * size
        is_plain = not scale.log and scale.low < scale.high
        copes = is_wide and _SIZES[0] < size < _SIZES[1] and (is_plain or not has_image)
        return cls(name, scale, copes)

    def written(self, positions: np.ndarray) -> list[str]:
        """The numbers to write for these fractions of the axis."""
        scale = self.scale if self.in_data_units else Scale(0, 1)
        values = scale.value(positions)
        if scale.log:
            relative_step = _RESOLUTION * abs(math.log(scale.high) - math.log(scale.low))
            digits = 1 - math.floor(math.log10(relative_step))
            return [f"{value:.{digits}g}" for value in values]
        # A round span must not lose a digit to its own rounding.
        decimals = -math.floor(math.log10(1.001 * _RESOLUTION * abs(scale.high - scale.low)))
        return [f"{round(value, decimals) + 0.0:.10g}" for value in values.tolist()]

    def limits(self) -> str:
        least, greatest = sorted(self.written(np.array([0.0, 1.0])), key=float)
        return f"{self.name}min={least}, {self.name}max={greatest}"

    def ticks(self, room: int) -> str:
        ticks = ticks_across(self.scale, room)
        where = self.written(fractions(self.scale, list(ticks)).clip(0, 1))
        labels = [text if self.scale.dates else f"${text.strip('$')}$" for text in ticks.values()]
        return (
            f"{self.name}tick={{{','.join(where)}}}, {self.name}ticklabels={{{','.join(labels)}}}"
        )

    def options(self, room: int) -> list[str]:
        name, scale = self.name, self.scale
        lines = [self.limits(), self.ticks(room)]
        if not self.in_data_units:
            return [f"% {name} runs from 0 to 1 for {scale.low!r} to {scale.high!r}", *lines]
        if scale.log:
            lines[0] += f", {name}mode=log"
        if scale.low > scale.high:
            lines[0] += f", {name} dir=reverse"
        return lines


def panel_axes(panel: Panel, room: Room, place: str, bitmap: str) -> list[str]:
    """The axes of one panel, with the options `place`. `bitmap` is the file of any image."""
    has_image = panel.image is not None
    x, y = Axis.of("x", panel.x, has_image), Axis.of("y", panel.y, has_image)
    labels = {"title": panel.title, "xlabel": panel.xlabel, "ylabel": panel.ylabel}
    options = [f"{name}={{{escape(text)}}}" for name, text in labels.items() if text]
    x_room, y_room = tick_room(panel, room.ticks)
    options += x.options(x_room) + y.options(y_room)
    if panel.equal:
        place += f",\n  {_equal_size(panel)}"
    legend_columns = panel.legend_shape(room.legend)[1]
    if legend_columns > 1:
        options.append(f"legend columns={legend_columns}")
    if extra_lines(panel.xlabel):
        options.append(f"legend style={{yshift=-{LINE * extra_lines(panel.xlabel)}mm}}")
    options += _keep_order([curve for curve in panel.styled if not curve.right])

    body = []
    if panel.right and has_image:
        bar = Axis("y", panel.right, in_data_units=False)
        options += [
            "axis on top, colorbar, colormap/viridis, point meta min=0, point meta max=1",
            f"colorbar style={{{_COLOUR_BAR},\n    {bar.ticks(y_room)}}}",
        ]
        extent = f"{x.limits()}, {y.limits()}"
        body.append(rf"\addplot[forget plot] graphics[{extent}] {{\fpcorefolder/{bitmap}}};")
    for curve in panel.styled:
        plot = [] if curve.right else _plot(panel, curve, x, y, room.points, bool(curve.label))
        if curve.label:
            # The legend also lists a curve of the other scale, and one that is out of sight.
            plot = plot or [rf"\addlegendimage{{{_look(curve)}}}"]
            plot.append(rf"\addlegendentry{{{escape(curve.label)}}}")
        body += plot

    if panel.right is None or has_image:
        return _axis(place, options, body)
    options.append(f"ytick pos=left, yticklabel style={{text=fp{panel.scale_colour(False)}}}")
    return _axis(place, options, body) + _right_axis(panel, x, room, place)


def _equal_size(panel: Panel) -> str:
    """The largest axes of the panel's proportion, on the floor of their usual place.

    Any higher, their legend could meet the ticks of the next panel.
    """
    # Neither side is under 1, so no quotient can pass TeX's largest length.
    across, up = (f"{max(1, side):.5g}" for side in (proportion(panel), 1 / proportion(panel)))
    unit = rf"min(\fpwidth/{across}, \fpheight/{up})"
    return (
        f"width={{{across}*{unit}}}, height={{{up}*{unit}}},\n"
        r"  at={(0.5*\fpwidth,0pt)}, anchor=south"
    )


def _right_axis(panel: Panel, x: Axis, room: Room, place: str) -> list[str]:
    curves = [curve for curve in panel.styled if curve.right]
    y = Axis.of("y", y_scale(panel, curves[0]))
    x_room, y_room = tick_room(panel, room.ticks)
    options = [*x.options(x_room), *y.options(y_room), "axis x line=none, axis y line*=right"]
    options.append(f"yticklabel style={{text=fp{panel.scale_colour(True)}}}")
    options += _keep_order(curves)
    body = [line for curve in curves for line in _plot(panel, curve, x, y, room.points, False)]
    return _axis(place, options, body)


def _keep_order(curves: list[Curve]) -> list[str]:
    """pgfplots draws all marks after all lines, unless it clips each curve by itself.

    Then it no longer clips what an author draws in the axes, so only those that need it ask.
    """
    if any(under.line in MARKS and over.line not in MARKS for under, over in pairwise(curves)):
        return ["clip mode=individual"]
    return []


def _axis(place: str, options: list[str], body: list[str]) -> list[str]:
    # pgfplots ignores the limits of an axis without points.
    if not any(line.startswith(r"\addplot") for line in body):
        body = [*body, r"\addplot[draw=none, forget plot] coordinates {(1,1)};"]
    lines = [f"  {option}" if option.startswith("%") else f"  {option}," for option in options]
    return [rf"\begin{{axis}}[{place},", *lines, "]", *body, r"\end{axis}"]


def _look(curve: Curve) -> str:
    width = 0.5 if curve.colour == "grey" or curve.line in MARKS else 1
    return f"fp{curve.colour}, line width={width}pt, {_LOOKS[curve.line]}"


def _plot(panel: Panel, curve: Curve, x: Axis, y: Axis, most: int, in_legend: bool) -> list[str]:
    # Rounded first, so that the last digits cannot decide which points are kept.
    rows = places(panel, curve).round(9)
    if curve.line in MARKS:
        most //= POINTS_PER_MARK
        rows, error = thinned_marks(rows, most)
    else:
        most = min(most, _LONGEST_LINE)
        rows, error = thinned_line(rows, most)
    if error > INVISIBLE:
        warnings.warn(
            f"The curve {curve.label!r} has more detail than TeX can hold. It was cut to {most} "
            f"points, and may be off by {error:.1%} of the axes. Plot fewer points, or "
            "save figure.to_matplotlib() as a PDF.",
            stacklevel=2,
        )
    if len(rows) == 0:
        return []
    look = _look(curve) if in_legend else f"{_look(curve)}, forget plot"
    if np.isnan(rows).any():
        look += ", unbounded coords=jump"
    # Coordinates, unlike a table, are read the same way whatever the document has set.
    pairs = [f"({a},{b})" for a, b in zip(x.written(rows[:, 0]), y.written(rows[:, 1]))]
    starts = range(0, len(pairs), _POINTS_PER_LINE)
    lines = ["  " + " ".join(pairs[start : start + _POINTS_PER_LINE]) for start in starts]
    return [rf"\addplot[{look}] coordinates {{", *lines, "};"]
