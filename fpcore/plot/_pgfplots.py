"""One panel as pgfplots axes."""

import warnings
from typing import NamedTuple

import numpy as np

from fpcore.plot._curve import MARKS, Curve
from fpcore.plot._geometry import INVISIBLE, places, thinned_line, thinned_marks
from fpcore.plot._latex import escape
from fpcore.plot._panel import Panel, y_scale
from fpcore.plot._scale import Scale, fractions
from fpcore.plot._spacing import ticks_across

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
        if not self.in_data_units:
            return [f"{position + 0:.7g}" for position in positions.round(7)]
        values = self.scale.value(positions)
        if not self.scale.log:
            # The way through fractions leaves a trace of rounding where the data had 0.
            span = abs(self.scale.high - self.scale.low)
            values[np.abs(values) < 1e-12 * span] = 0
        return [f"{value:.10g}" for value in values]

    def limits(self) -> str:
        least, greatest = sorted(self.written(np.array([0.0, 1.0])), key=float)
        return f"{self.name}min={least}, {self.name}max={greatest}"

    def options(self, room: int = 1000) -> list[str]:
        name, scale = self.name, self.scale
        ticks = ticks_across(scale, room)
        where = self.written(fractions(scale, list(ticks)).clip(0, 1))
        labels = [text if scale.dates else f"${text.strip('$')}$" for text in ticks.values()]
        lines = [
            self.limits(),
            f"{name}tick={{{','.join(where)}}}",
            f"{name}ticklabels={{{','.join(f'{{{label}}}' for label in labels)}}}",
        ]
        if not self.in_data_units:
            return [f"% {name} runs from 0 to 1 for {scale.low!r} to {scale.high!r}", *lines]
        if scale.log:
            lines.append(f"{name}mode=log")
        if scale.low > scale.high:
            lines.append(f"{name} dir=reverse")
        return lines


def panel_axes(panel: Panel, room: Room, bitmap: str) -> list[str]:
    r"""The axes of one panel, at (\fpx, \fpy). `bitmap` is the file of its image, if it has one."""
    has_image = panel.image is not None
    x, y = Axis.of("x", panel.x, has_image), Axis.of("y", panel.y, has_image)
    options = [
        *x.options(room.ticks),
        *y.options(),
        f"xlabel={{{escape(panel.xlabel)}}}",
        f"ylabel={{{escape(panel.ylabel)}}}",
        f"title={{{escape(panel.title)}}}",
        f"yticklabel style={{text=fp{panel.scale_colour(False)}}}",
        f"legend columns={panel.legend_shape(room.legend)[1]}",
    ]
    body = []
    if has_image:
        options.append("axis on top")
        extent = f"{x.limits()}, {y.limits()}"
        body.append(rf"\addplot[forget plot] graphics[{extent}] {{\fpcorefolder/{bitmap}}};")
    for curve in panel.styled:
        # The legend lists both scales, so its samples stand apart from the plots.
        if curve.label:
            body.append(rf"\addlegendimage{{{_look(curve)}}}")
            body.append(rf"\addlegendentry[]{{{escape(curve.label)}}}")
        if not curve.right:
            body += _plot(panel, curve, x, y, room.points)

    if panel.right is None:
        return _axis(options, body)
    if has_image:
        return _axis(options, body) + _colour_bar(panel.right)
    return _axis([*options, "ytick pos=left"], body) + _right_axis(panel, x, room)


def _right_axis(panel: Panel, x: Axis, room: Room) -> list[str]:
    curves = [curve for curve in panel.styled if curve.right]
    y = Axis.of("y", y_scale(panel, curves[0]))
    options = [*x.options(room.ticks), *y.options(), "axis x line=none, axis y line*=right"]
    options.append(f"yticklabel style={{text=fp{panel.scale_colour(True)}}}")
    body = [line for curve in curves for line in _plot(panel, curve, x, y, room.points)]
    return _axis(options, body)


def _colour_bar(scale: Scale) -> list[str]:
    options = [
        *Axis("y", scale, in_data_units=False).options(),
        r"xmin=0, xmax=1, xtick=\empty, yticklabel pos=right, axis on top",
        r"width=2mm, xshift=\fpwidth+1.5mm, colormap/viridis",
    ]
    shading = (
        r"\addplot[surf, mark=none, shader=interp, mesh/rows=2, point meta=y] "
        "coordinates {(0,0) (1,0) (0,1) (1,1)};"
    )
    return _axis(options, [shading])


def _axis(options: list[str], body: list[str]) -> list[str]:
    # pgfplots ignores the limits of an axis without points.
    if not any(line.startswith(r"\addplot") for line in body):
        body = [*body, r"\addplot[draw=none, no marks, forget plot] coordinates {(1,1)};"]
    lines = [f"  {option}" if option.startswith("%") else f"  {option}," for option in options]
    return [r"\begin{axis}[fpcore,", *lines, "]", *body, r"\end{axis}"]


def _look(curve: Curve) -> str:
    width = 0.5 if curve.colour == "grey" or curve.line in MARKS else 1
    return f"fpcurve, fp{curve.colour}, line width={width}pt, {_LOOKS[curve.line]}"


def _plot(panel: Panel, curve: Curve, x: Axis, y: Axis, most: int) -> list[str]:
    if curve.line in MARKS:
        most //= POINTS_PER_MARK
        rows, error = thinned_marks(places(panel, curve), most)
    else:
        most = min(most, _LONGEST_LINE)
        rows, error = thinned_line(places(panel, curve), most)
    if error > INVISIBLE:
        warnings.warn(
            f"The curve {curve.label!r} has more detail than TeX can hold. It was cut to {most} "
            f"points, and may be off by {error:.1%} of the axes. Plot fewer points, or "
            "save figure.to_matplotlib() as a PDF.",
            stacklevel=2,
        )
    if len(rows) == 0:
        return []
    # Coordinates, unlike a table, are read the same way whatever the document has set.
    pairs = [f"({a},{b})" for a, b in zip(x.written(rows[:, 0]), y.written(rows[:, 1]))]
    return [rf"\addplot[{_look(curve)}, forget plot] coordinates {{", *pairs, "};"]
