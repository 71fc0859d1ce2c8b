"""One panel as SVG, for widgets and the book's player.

It is sharp at any size, and takes a millisecond or two where Matplotlib takes a tenth of a second.
Matplotlib still sets the formulas, each once.
"""

import base64
import html
import re
from functools import lru_cache

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath

from fpcore.plot._bitmap import field_png, levels_png
from fpcore.plot._curve import COLOURS, DASHES, MARKS, Curve
from fpcore.plot._geometry import clipped, places, thinned_marks
from fpcore.plot._labels import on_screen, pieces, printed_length
from fpcore.plot._panel import Panel, proportion
from fpcore.plot._scale import Scale, fractions
from fpcore.plot._spacing import extra_width, tick_room, ticks_across

# All lengths are in the picture's own units. The text is large, for a projector.
WIDTH, HEIGHT = 540, 480
_FONT = 20
_CHARACTER = 0.57 * _FONT
_LINE = 1.45 * _FONT
_TICK = 5
_SAMPLE = 34  # the length of a line in the legend
_MOST_MARKS = 2000
_TOLERANCE = 5e-4  # of the axes: a fifth of a unit
_POWER_OF_TEN = r"\$(-?(?:[\d.]+\{\\cdot\})?)10\^\{(-?\d+)\}\$"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CORNERS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


def svg_lines(panel: Panel) -> list[str]:
    """The picture, one element to a line. Lines that do not change between frames stay equal."""
    return _Drawing(panel).lines()


class _Drawing:
    def __init__(self, panel: Panel):
        self.panel = panel
        self.legend_rows, self.legend_columns = panel.legend_shape(int(WIDTH / _CHARACTER))
        self.left = 66 + _CHARACTER * extra_width(panel.y) + (_LINE if panel.ylabel else 0)
        self.right: float = WIDTH - (24 if panel.right is None else 116)
        self.top = 1.4 * _LINE
        self.bottom = HEIGHT - _LINE * (2.3 + self.legend_rows)
        width, height = self.right - self.left, self.bottom - self.top
        self.y_room = tick_room(panel, int(width / _CHARACTER))[1]
        # What equal axes give up at each side, or at the top. Their labels follow them.
        self.dx = max(0, width - height * proportion(panel)) / 2 if panel.equal else 0
        self.dy = max(0, height - width / proportion(panel)) if panel.equal else 0
        self.left, self.right = self.left + self.dx, self.right - self.dx
        self.top += self.dy
        extent = self.left, self.top, self.right - self.left, self.bottom - self.top
        self.box = _rectangle(*extent)
        self.view = " ".join(f"{length:.1f}" for length in extent)

    def lines(self) -> list[str]:
        panel = self.panel
        middle = (self.left + self.right) / 2
        title = f"({panel.letter}) {panel.title}" if panel.letter else panel.title
        upright = f"translate({_FONT + self.dx:.0f} {(self.top + self.bottom) / 2:.0f}) rotate(-90)"
        return [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
            f'width="{WIDTH}" height="{HEIGHT}" font-size="{_FONT}" stroke-linejoin="round" '
            'font-family="DejaVu Sans, Verdana, sans-serif">',
            f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
            *self.image(),
            *(self.curve(curve) for curve in panel.styled),
            f'<rect {self.box} fill="none" stroke="black"/>',
            self.x_ticks(),
            self.y_ticks(panel.y, self.left, -1, panel.scale_colour(False)),
            self.right_ticks(),
            _text(title, middle, _LINE + self.dy),
            _text(panel.xlabel, middle, self.bottom + 2 * _LINE),
            f'<g transform="{upright}">{_text(panel.ylabel, 0, 0)}</g>',
            self.legend(),
            "</svg>",
        ]

    def in_units(self, rows: np.ndarray) -> np.ndarray:
        return [self.left, self.bottom] + rows * [self.right - self.left, self.top - self.bottom]

    def image(self) -> list[str]:
        if self.panel.image is None:
            return []
        bar = _rectangle(self.right + 6, self.top, 12, self.bottom - self.top)
        shades = levels_png(np.linspace(1, 0, 128)[:, np.newaxis])
        return [_bitmap(field_png(self.panel), self.box), _bitmap(shades, bar)]

    def curve(self, curve: Curve) -> str:
        rows = places(self.panel, curve)
        if curve.line in MARKS:
            return _marks(curve, self.in_units(thinned_marks(rows, _MOST_MARKS)[0]))
        line = _line(curve, self.in_units(clipped(rows, _TOLERANCE)))
        # An inner <svg> clips what it holds.
        return f'<svg {self.box} viewBox="{self.view}">{line}</svg>'

    def x_ticks(self) -> str:
        scale, parts = self.panel.x, []
        for value, label in ticks_across(scale, int((self.right - self.left) / _CHARACTER)).items():
            x = self.left + float(fractions(scale, value)) * (self.right - self.left)
            parts.append(f'<path d="M{x:.1f} {self.bottom:.1f}v{_TICK}" stroke="black"/>')
            parts.append(_text(on_screen(label, scale.dates), x, self.bottom + _LINE))
        return "".join(parts)

    def y_ticks(self, scale: Scale, x: float, side: int, colour: str) -> str:
        """Ticks at `x`, on its left (`side` is −1) or on its right (1)."""
        anchor, parts = "start" if side > 0 else "end", []
        for value, label in ticks_across(scale, self.y_room).items():
            y = self.bottom + float(fractions(scale, value)) * (self.top - self.bottom)
            parts.append(f'<path d="M{x:.1f} {y:.1f}h{side * _TICK}" stroke="black"/>')
            text = on_screen(label, scale.dates)
            parts.append(_text(text, x + side * (_TICK + 3), y + _FONT / 3, anchor))
        return f'<g fill="#{COLOURS[colour]}">{"".join(parts)}</g>'

    def right_ticks(self) -> str:
        panel = self.panel
        if panel.right is None:
            return ""
        x = self.right if panel.image is None else self.right + 18
        return self.y_ticks(panel.right, x, 1, panel.scale_colour(True))

    def legend(self) -> str:
        named = [curve for curve in self.panel.styled if curve.label]
        widest = max((printed_length(curve.label) for curve in named), default=0)
        step = _SAMPLE + _CHARACTER * (widest + 3)
        start = max(4, (WIDTH - step * self.legend_columns) / 2 + _CHARACTER)
        parts = []
        for n, curve in enumerate(named):
            row, column = divmod(n, self.legend_columns)
            x, y = start + column * step, self.bottom + _LINE * (2.8 + row)
            if curve.line in MARKS:
                parts.append(_marks(curve, np.array([[x + _SAMPLE / 2, y]])))
            else:
                parts.append(_line(curve, np.array([[x, y], [x + _SAMPLE, y]])))
            parts.append(_text(curve.label, x + _SAMPLE + 6, y + _FONT / 3, "start"))
        return "".join(parts)


def _rectangle(x: float, y: float, width: float, height: float) -> str:
    return f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'


def _bitmap(png: bytes, box: str) -> str:
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    look = 'preserveAspectRatio="none" style="image-rendering:pixelated"'
    return f'<image {box} {look} href="{source}"/>'


def _line(curve: Curve, rows: np.ndarray) -> str:
    path = "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in rows.tolist()) if len(rows) else ""
    width = 1.6 if curve.colour == "grey" else 3
    dashes = " ".join(f"{width * length:g}" for length in DASHES[curve.line]) or "none"
    look = f'stroke="#{COLOURS[curve.colour]}" stroke-width="{width}" stroke-dasharray="{dashes}"'
    return f'<path d="{path.replace(" nan,nan ", "M")}" fill="none" {look}/>'


def _marks(curve: Curve, rows: np.ndarray) -> str:
    shape, width = {
        "circles": ("m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", 2),
        "squares": ("m-4-4h8v8h-8z", 2),
        "dots": ("h0", 5),
    }[curve.line]
    path = "".join(f"M{x:.1f},{y:.1f}{shape}" for x, y in rows.tolist())
    look = f'stroke="#{COLOURS[curve.colour]}" stroke-width="{width}" stroke-linecap="round"'
    return f'<path d="{path}" fill="none" {look}/>'


def _text(label: str, x: float, y: float, anchor: str = "middle") -> str:
    label = label.replace("\n", " ")
    # A magnified field has new labels in every frame, and formulas are too slow to set.
    power = re.fullmatch(_POWER_OF_TEN, label)
    if power:
        factor = power[1].replace("{\\cdot}", "·").replace("-", "−")
        label = f"{factor}10{power[2].translate(_RAISED)}"
    parts = pieces(label)
    if len(parts) == 1:
        return (
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{html.escape(parts[0])}</text>'
        )
    outline, width = _outline(label)
    x -= width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
    return f'<path transform="translate({x:.1f} {y:.1f}) scale(.1 -.1)" d="{outline}"/>'


@lru_cache(maxsize=1000)
def _outline(label: str) -> tuple[str, float]:
    """A formula's outline, in tenths of a unit so that whole numbers will do, and its width."""
    font = FontProperties(family="DejaVu Sans", math_fontfamily="dejavusans")
    path = TextPath((0, 0), label, size=10 * _FONT, prop=font)
    steps = []
    for numbers, code in path.iter_segments(simplify=False):
        if code in _CORNERS:
            steps.append(_CORNERS[code] + " ".join(f"{number:.0f}" for number in numbers))
    return "".join(steps), float(np.asarray(path.vertices)[:, 0].max(initial=0)) / 10
