"""Draw panels on ordinary Matplotlib axes, in the data's own units."""

import io
import math
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator
from PIL import Image

from fpcore.plot._curve import COLOURS, DASHES, MARKS, Curve
from fpcore.plot._geometry import FINE, clipped, places
from fpcore.plot._locator import RoundTicks
from fpcore.plot._panel import Panel, pixels, points, proportion, y_scale
from fpcore.plot._scale import Scale
from fpcore.plot._spacing import extra_lines, extra_width, lines_below, tick_room

# A preview has two pixels to each of the screen's own, so it is sharp on a dense screen.
DENSITY = 2

# From the defaults, so that a user's matplotlibrc does not change the committed previews.
_STYLE: Any = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
_STYLE |= {"font.size": 12, "axes.titlesize": 13, "axes.titley": 1.0}
_MARKERS: dict[str, dict[str, Any]] = {
    "circles": {"marker": "o", "markerfacecolor": "none"},
    "squares": {"marker": "s", "markerfacecolor": "none"},
    "dots": {"marker": ".", "markersize": 6},
}
# By the number of columns: a panel's width with its margins in inches, and in characters.
_WIDTH = {1: 6.4, 2: 4.7, 3: 3.9}
_ROOM = {1: 60, 2: 46, 3: 36}
# Inches.
_HEIGHT, _ABOVE, _BELOW, _LINE, _CHARACTER = 2.3, 0.4, 0.68, 0.29, 0.1
# In font sizes: from the axes to the legend, past the ticks and the x label; and a further line.
_LEGEND_GAP, _LINE_SPACING = 3.3, 1.2
# The gap before a colour bar and its own width, in parts of the axes' width.
_BAR_GAP, _BAR_WIDTH = 0.02, 0.04
# Matplotlib loses a point that lies this many times the axes' size away.
_TOO_FAR = 1e6
_PREVIEW = "preview"


def preview(panels: Sequence[Panel], columns: int) -> bytes:
    """The panels as a PNG file."""
    with mpl.rc_context(_STYLE):
        figure = Figure(dpi=100 * DENSITY)
        figure.set_label(_PREVIEW)
        _draw(figure, panels, columns)
        return _png(figure)


def square_picture(panel: Panel) -> bytes:
    """One panel without a legend, as a PNG file that prints well at 6 cm by 6 cm."""
    print_style: Any = {"font.size": 8.5, "font.family": "STIXGeneral", "mathtext.fontset": "cm"}
    with mpl.rc_context(_STYLE | print_style):
        figure = Figure(figsize=(6 / 2.54, 6 / 2.54), dpi=400, layout="constrained")
        _draw_panel(figure.add_subplot(), panel, _ROOM[3])
        return _png(figure)


def ordinary_figure(panels: Sequence[Panel], columns: int) -> Figure:
    """The panels on a new pyplot figure, in the user's own style."""
    from matplotlib import pyplot  # importing it chooses a backend, so only those who ask do

    figure = pyplot.figure(layout="constrained")
    _draw(figure, panels, columns)
    # Else a PDF or an SVG would hold a resampled copy of a field, which can skip rows.
    for axes in figure.axes:
        for image in axes.images:
            image.set_interpolation("none")
    return figure


def _png(figure: Figure) -> bytes:
    canvas = FigureCanvasAgg(figure)
    try:
        canvas.draw()
    except ValueError as error:
        raise ValueError(
            f"A label's mathematics cannot be read:\n{str(error).strip()}\n"
            "Mend the formula, and put each command's argument in braces, as in \\mathcal{F}. "
            "For a plain dollar sign, write \\$."
        ) from None
    file = io.BytesIO()
    Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB").save(file, "png")
    return file.getvalue()


def _draw(figure: Figure, panels: Sequence[Panel], columns: int) -> None:
    rows = [panels[n : n + columns] for n in range(0, len(panels), columns)]
    above = [_ABOVE + _LINE * max(extra_lines(panel.title) for panel in row) for row in rows]
    below = [max(lines_below(panel, _ROOM[columns]) for panel in row) for row in rows]
    heights = [top + _HEIGHT + _BELOW + _LINE * lines for top, lines in zip(above, below)]
    left = 1.0 if any(panel.ylabel for panel in panels) else 0.75
    right = 0.75 if any(panel.right for panel in panels) else 0.3
    width = _WIDTH[columns] - left - right
    left += _CHARACTER * max(extra_width(panel.y) for panel in panels)
    left += _LINE * max(extra_lines(panel.ylabel) for panel in panels)
    right += _CHARACTER * max(max(extra_width(p.right), extra_width(p.x) / 2) for p in panels)
    if any(panel.image is not None for panel in panels):
        right += (_BAR_GAP + _BAR_WIDTH) * width
    cell = left + width + right
    size = np.array([round(columns * cell, 1), round(sum(heights) + 0.05, 1)])
    figure.set_size_inches(*size)

    for n, panel in enumerate(panels):
        row, column = divmod(n, columns)
        if figure.get_layout_engine():
            axes = figure.add_subplot(len(rows), columns, n + 1)
        else:
            # Fixed places take half the time of a layout engine.
            bottom = size[1] - sum(heights[:row]) - above[row] - _HEIGHT
            box = np.array([column * cell + left, bottom, width, _HEIGHT]) / np.tile(size, 2)
            axes = figure.add_axes(tuple(box))
        _draw_panel(axes, panel, _ROOM[columns])


def _draw_panel(axes: Any, panel: Panel, room: int) -> None:
    axes.set(xlabel=panel.xlabel, ylabel=panel.ylabel, title=panel.title)
    if panel.letter:
        corner = {"xycoords": "axes fraction", "xytext": (-44, 12), "textcoords": "offset points"}
        axes.annotate(f"({panel.letter})", (0, 1), weight="bold", **corner)
    x_room, y_room = tick_room(panel, room * 5 // 8)
    if panel.image is not None:
        _draw_image(axes, panel, y_room)
    axes.set(xscale="log" if panel.xlog else "linear", xlim=(panel.x.low, panel.x.high))
    axes.set(yscale="log" if panel.ylog else "linear", ylim=(panel.y.low, panel.y.high))
    twin = axes
    if panel.right and panel.image is None:
        twin = axes.twinx()
        twin.set_ylim(panel.right.low, panel.right.high)
        _set_ticks(twin.yaxis, panel.right, panel.scale_colour(True), y_room)
    _set_ticks(axes.xaxis, panel.x, "black", x_room)
    _set_ticks(axes.yaxis, panel.y, panel.scale_colour(False), y_room)
    if panel.equal and twin is axes:
        axes.set_aspect("equal", anchor="S")
    elif panel.equal:  # Matplotlib lets twin axes fix only their shape
        for each in axes, twin:
            each.set(box_aspect=1 / proportion(panel), anchor="S")

    lines = [_draw_curve(twin if curve.right else axes, panel, curve) for curve in panel.styled]
    named = [(line, curve.label) for line, curve in zip(lines, panel.styled) if curve.label]
    if named:
        _draw_legend(axes, named, panel.legend_shape(room)[1])


def _draw_image(axes: Any, panel: Panel, room: int) -> None:
    assert panel.right is not None
    scale = _steadied(panel.right) if axes.figure.get_label() == _PREVIEW else panel.right
    colours = "viridis" if scale.low < scale.high else "viridis_r"
    image = axes.imshow(pixels(panel).T, colours, origin="lower", aspect="auto")
    image.set(clim=sorted([scale.low, scale.high]), interpolation="nearest")
    if panel.xlog or panel.ylog:  # the image fills the axes evenly, whatever their scales
        image.set(extent=(0, 1, 0, 1), transform=axes.transAxes)
    else:
        image.set_extent((panel.x.low, panel.x.high, panel.y.low, panel.y.high))
    bar = axes.figure.colorbar(image, cax=axes.inset_axes([1 + _BAR_GAP, 0, _BAR_WIDTH, 1]))
    bar.ax.set_ylim(scale.low, scale.high)
    _set_ticks(bar.ax.yaxis, scale, "black", room)


def _steadied(scale: Scale) -> Scale:
    """Limits to a millionth of their range. Their last digits must not decide a pixel."""
    decimals = 6 - math.floor(math.log10(abs(scale.high / 2 - scale.low / 2)))
    return Scale(round(float(scale.low), decimals), round(float(scale.high), decimals))


def _draw_curve(axes: Any, panel: Panel, curve: Curve) -> Any:
    x, y = points(panel, curve).T
    where = places(panel, curve)
    if curve.line in MARKS:
        look = {"linestyle": "none", **_MARKERS[curve.line]}
    else:
        look = {"dashes": DASHES[curve.line]} if DASHES[curve.line] else {}
        # A preview is committed, so its last digits must not decide a pixel.
        if axes.figure.get_label() == _PREVIEW or (np.abs(where) > _TOO_FAR).any():
            where = clipped(where.round(6), FINE / 10)
            x, y = panel.x.value(where[:, 0]), y_scale(panel, curve).value(where[:, 1])
    width = 1.2 if curve.colour == "grey" else 2.2
    colour = _colour(curve.colour)
    return axes.plot(x, y, color=colour, linewidth=width, label=curve.label, **look)[0]


def _draw_legend(axes: Any, named: list[tuple[Any, str]], columns: int) -> None:
    # Matplotlib fills columns first, and pgfplots rows.
    named = [entry for column in range(columns) for entry in named[column::columns]]
    axes.legend(
        *zip(*named),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=_LEGEND_GAP + _LINE_SPACING * extra_lines(axes.get_xlabel()),
        ncols=columns,
        frameon=False,
        labelspacing=0.25,
        columnspacing=1,
        handletextpad=0.5,
    )


def _set_ticks(axis: Any, scale: Scale, colour: str, room: int) -> None:
    ticks = RoundTicks(scale, room)
    axis.set_major_locator(ticks)
    axis.set_major_formatter(ticks.label)
    axis.set_minor_locator(NullLocator())
    axis.set_tick_params(colors=_colour(colour))


def _colour(name: str) -> str:
    """Black is the colour of the style's text."""
    return to_hex(mpl.rcParams["text.color"]) if name == "black" else f"#{COLOURS[name]}"
