"""Draw panels with Matplotlib, on one figure that is updated in place."""

import io
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from fpcore.paper.plot import COLOURS, Curve, Panel, Scale

# From the defaults, so that a user's matplotlibrc does not change the committed previews.
_STYLE: Any = {k: v for k, v in mpl.rcParamsDefault.items() if k != "backend"} | {
    "font.size": 12,
    "axes.titlesize": 13,
    "axes.titley": 1.0,
}
_LOOKS: dict[str, dict[str, Any]] = {
    "solid": {},
    "dashed": {"linestyle": (0, (3.5, 1.8))},
    "dashdot": {"linestyle": "-."},
    "dotted": {"linestyle": (0, (1, 1.4))},
    "longdash": {"linestyle": (0, (8, 2))},
    "circles": {"linestyle": "none", "marker": "o", "markerfacecolor": "none"},
    "squares": {"linestyle": "none", "marker": "s", "markerfacecolor": "none"},
    "dots": {"linestyle": "none", "marker": ".", "markersize": 6},
}
_HEIGHT, _ABOVE, _BELOW, _LEGEND_ROW = 2.3, 0.4, 0.68, 0.29  # inches


class Canvas:
    """`png` redraws only the curves, images and titles while the axes stay the same."""

    def __init__(self) -> None:
        with mpl.rc_context(_STYLE):
            self.figure = Figure(dpi=100)
        self._agg: Any = FigureCanvasAgg(self.figure)
        self._slots: list[_Slot] = []
        self._frames: list[Any] = []
        self._background: Any = None

    def png(self, panels: Sequence[Panel], columns: int, *, quick: bool = False) -> bytes:
        """The picture. `quick` trades its size for time."""
        with mpl.rc_context(_STYLE):
            frames = [columns, *map(_frame, panels)]
            if frames != self._frames:
                self._frames = []  # so that a label which fails to draw is not taken as drawn
                self._lay_out(panels, columns)
                self._agg.draw()
                self._background, self._frames = self._agg.copy_from_bbox(self.figure.bbox), frames
            self._agg.restore_region(self._background)
            for slot, panel in zip(self._slots, panels):
                slot.paint(panel)
        picture, file = Image.fromarray(np.asarray(self._agg.buffer_rgba())), io.BytesIO()
        picture.convert("RGB").save(file, "png", compress_level=1 if quick else 6)
        return file.getvalue()

    def _lay_out(self, panels: Sequence[Panel], columns: int) -> None:
        if len(self._slots) != len(panels):
            self.figure.clear()
            self._slots = [_Slot(self.figure) for _ in panels]
        cell, room = {1: (6.4, 60), 2: (4.7, 46)}.get(columns, (3.9, 36))
        rows = [panels[n : n + columns] for n in range(0, len(panels), columns)]
        heights = [
            _ABOVE + _HEIGHT + _BELOW + _LEGEND_ROW * max(p.legend_shape(room)[0] for p in row)
            for row in rows
        ]
        size = np.array([columns * cell, round(sum(heights) + 0.05, 1)])
        self.figure.set_size_inches(*size)
        margin = 0.75 if any(p.right for p in panels) else 0.3
        left = 1.0 if any(p.ylabel for p in panels) else 0.75
        for n, (slot, panel) in enumerate(zip(self._slots, panels)):
            row, column = divmod(n, columns)
            bottom = size[1] - sum(heights[:row]) - _ABOVE - _HEIGHT
            box = [column * cell + left, bottom, cell - left - margin, _HEIGHT]
            slot.place(panel, np.array(box) / np.tile(size, 2), room)


def _frame(panel: Panel) -> Any:
    """All that the background depends on."""
    looks = [(c.label, c.line, c.colour, c.right) for c in panel.styled]
    return panel.xlabel, panel.ylabel, panel.x, panel.y, panel.right, panel.image is None, looks


class _Slot:
    """The artists of one panel. All are drawn in fractions of the axes."""

    def __init__(self, figure: Figure):
        self.axes: Any = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1))
        self.side: Any = figure.add_axes((0, 0, 1, 1), xticks=[])
        self.side.yaxis.tick_right()
        look: Any = {"aspect": "auto", "origin": "lower", "extent": (0, 1, 0, 1), "clim": (0, 1)}
        self.bar = self.side.imshow(np.linspace(0, 1, 64)[:, None], **look)
        self.image = self.axes.imshow([[0]], interpolation="nearest", animated=True, **look)
        self.title = self.axes.text(0.5, 1.04, "", ha="center", size=13, animated=True)
        self.lines: list[Line2D] = []
        self.frame: Any = None

    def place(self, panel: Panel, box: np.ndarray, room: int) -> None:
        axes, field = self.axes, panel.image is not None
        axes.set_position(box)
        gap, width = (0.02, 0.04) if field else (0, 1e-6)
        self.side.set_position([box[0] + box[2] * (1 + gap), box[1], box[2] * width, box[3]])
        if self.frame == (frame := (_frame(panel), room)):
            return
        self.frame = frame
        self.side.set_visible(panel.right is not None)
        self.bar.set_visible(field)
        self.image.set_visible(False)
        axes.set_xlabel(panel.xlabel)
        axes.set_ylabel(panel.ylabel)
        # Fixed places, or Matplotlib measures every tick label to find them.
        inches = box[2] * axes.figure.get_figwidth()
        axes.xaxis.set_label_coords(0.5, -0.33 / _HEIGHT)
        axes.yaxis.set_label_coords(-0.7 / inches, 0.5)
        _ticks(axes.xaxis, panel.x, "black")
        _ticks(axes.yaxis, panel.y, panel.scale_colour(False))
        if panel.right:
            _ticks(self.side.yaxis, panel.right, panel.scale_colour(True))
        for artist in filter(None, [*self.lines, axes.get_legend()]):
            artist.remove()
        self.lines = [axes.add_line(_line(curve)) for curve in panel.styled]
        if named := [c for c in panel.styled if c.label]:
            rows, columns = panel.legend_shape(room)
            # Matplotlib fills columns first, and pgfplots rows.
            named = [c for column in range(columns) for c in named[column::columns]]
            axes.legend(
                [_line(c) for c in named],
                [c.label for c in named],
                loc="upper center",
                bbox_to_anchor=(0.5, -0.56 / _HEIGHT),
                ncols=columns,
                frameon=False,
                borderaxespad=0,
                labelspacing=0.25,
                columnspacing=1,
                handletextpad=0.5,
            )
        for line in self.lines:
            line.set_animated(True)

    def paint(self, panel: Panel) -> None:
        if panel.image is not None and panel.right:
            self.image.set(data=panel.right.position(panel.image.T).clip(0, 1), visible=True)
            self.axes.draw_artist(self.image)
            self.image.set_visible(False)  # a full draw takes in images, animated or not
        for line, curve in zip(self.lines, panel.styled):
            line.set_data(*panel.positions(curve).T)
            self.axes.draw_artist(line)
        self.title.set_text(panel.title)
        self.axes.draw_artist(self.title)


def _line(curve: Curve) -> Line2D:
    width = 1.2 if curve.colour == "grey" else 2.2
    return Line2D([], [], color=f"#{COLOURS[curve.colour]}", linewidth=width, **_LOOKS[curve.line])


def _ticks(axis: Any, scale: Scale, colour: str) -> None:
    ticks = scale.ticks()
    labels = [label if "$" in label else label.replace("-", "−") for label in ticks.values()]
    axis.set_ticks(scale.position(list(ticks)).clip(0, 1), labels)
    axis.set_tick_params(colors=f"#{COLOURS[colour]}")
