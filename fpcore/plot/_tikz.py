"""A TikZ file that needs only pgfplots: one picture, with guards around its axes."""

import math
import re
from collections.abc import Sequence

from fpcore.plot._bitmap import checksum, field_png
from fpcore.plot._curve import COLOURS, MARKS
from fpcore.plot._labels import printed_length
from fpcore.plot._latex import stand_ins
from fpcore.plot._panel import Panel, points
from fpcore.plot._pgfplots import LINE, POINTS_PER_MARK, Room, panel_axes
from fpcore.plot._slide import ROOM, UNLIMITED
from fpcore.plot._spacing import extra_lines, extra_width, lines_below

CAPTION = "% Caption: "

# pdflatex runs out of memory at about twice this many points in one picture.
_POINTS_PER_FILE = 12_000
# Characters to a line of the legend, and along the x axis, by the number of columns.
_LEGEND_ROOM = {1: 44, 2: 38, 3: 20}
_TICK_ROOM = {1: 32, 2: 28, 3: 20}
# Millimetres between panels: always, for a y label, for a right-hand scale, and for a character.
_GAP, _Y_LABEL, _RIGHT_SCALE, _CHARACTER = 11, 6, 8, 2
# Millimetres that a colour bar puts between the axes and its scale.
_BAR = 3
# Millimetres between rows whose labels have one line, and that have no legend.
_ROW_GAP = 20
# Millimetres above such axes, with a title and without, and below them. All err on the high side.
_TITLE, _NO_TITLE, _BELOW = 6, 2, 11
# Millimetres of the axes' height: as a rule, and the least that keeps the y ticks apart on a slide.
_HEIGHT, _LEAST_HEIGHT = 45, 20
# Millimetres of a panel that stands alone, and the least that keeps a panel's ticks apart.
_ONE_PANEL, _LEAST_PANEL = 60, 28
# Millimetres for the sample line of a legend's entry, and for an average character of text.
_SAMPLE, _LETTER = 10, 1.6

_BABEL = r"""% babel turns some punctuation into commands, which pgfplots cannot read.
\pgfplotsforeachungrouped\fpcode in {33,34,39,45,46,58,59,60,61,62,63,96}{\catcode\fpcode=12 }"""
_FOLDER = r"""% Bitmaps lie beside this file, unless the document sets \fpcorefolder.
\providecommand\CurrentFile{} \providecommand\fpcorefolder{\ifx\CurrentFile\empty figures\else
  \ifx\CurrentFilePath\empty.\else\CurrentFilePath\fi\fi}"""
_STYLES = r"""% fpplain undoes those settings of a document that would move the curves.
\tikzset{font=\footnotesize}
\pgfplotsset{compat=1.14, every axis post/.style={}, every axis plot post/.style={},
  fpplain/.style={axis lines=box, tick align=inside, scaled ticks=false, clip=true,
    axis equal=false, axis equal image=false, enlargelimits=false, x dir=normal, y dir=normal,
    stack plots=false, filter point/.code={}, x filter/.code={}, y filter/.code={},
    x coord trafo/.code={}, x coord inv trafo/.code={},
    y coord trafo/.code={}, y coord inv trafo/.code={},
    every axis plot/.style={sharp plot, mark=none, fill=none, line join=round}, line legend},
  fppanel/.style={fpplain, scale only axis, width=\fpwidth, height=\fpheight,
    at={(0pt,0pt)}, anchor=south west, title style={yshift=-1ex}, legend cell align=left,
    legend style={at={(0.5,0)}, anchor=north, yshift=-9mm,
      draw=none, fill=none, column sep=1mm}}}"""


def files(name: str, panels: Sequence[Panel], columns: int, caption: str = "") -> dict[str, bytes]:
    """`name`.tex, and the bitmaps that it includes."""
    columns = min(columns, len(panels))
    # TeX cannot ask for a file whose name holds its special characters.
    stem = re.sub(r"[^A-Za-z0-9._-]", lambda match: f"-{ord(match[0]):x}-", name)
    names = [f"{stem}-field{n or ''}.png" for n in range(len(panels))]
    bitmaps = {
        bitmap: field_png(panel) for bitmap, panel in zip(names, panels) if panel.image is not None
    }
    axes = "\n".join(_axes(panels, columns, names))

    lines = [r"% Written by fpcore. Needs pgfplots. Set \fwidth and \fheight to resize."]
    if caption:
        lines.append(CAPTION + " ".join(caption.split()))
    lines += [ROOM, r"\begin{tikzpicture}", _BABEL, *_size(panels, columns)]
    if bitmaps:
        number = checksum(bitmaps.values())
        lines.append(_FOLDER)
        lines.append(rf"\def\fpchecksum{{{number}}} % so that \tikzexternalize sees a new bitmap")
    lines += stand_ins(axes)
    lines.append(r"% The colours are global, for a \ref to a plot's \label.")
    for colour, code in COLOURS.items():
        if f"fp{colour}" not in axes:
            continue
        if colour == "black":
            lines.append(r"\xglobal\colorlet{fpblack}{.} % the colour of the text")
        else:
            lines.append(rf"\xglobal\definecolor{{fp{colour}}}{{HTML}}{{{code}}}")
    lines += [_STYLES, axes, r"\end{tikzpicture}%", ""]
    return bitmaps | {f"{name}.tex": "\n".join(lines).encode()}


def _size(panels: Sequence[Panel], columns: int) -> list[str]:
    r"""TeX that sets \fpscale, and \fpwidth and \fpheight, the size of one panel's axes.

    scale  = min(1, line / least width, room / (rows · lowest axes + text))
    height = min(45 mm, (room / scale − text) / rows)
    width  = 60 mm for one column, else (line / scale − margins − gaps) / columns
    """
    rows, text = math.ceil(len(panels) / columns), _text_height(panels, columns)
    gap = _gap(panels)
    widest = max(_widest_text(panel, columns) for panel in panels)
    least = _ONE_PANEL if columns == 1 else columns * max(_LEAST_PANEL + gap, widest) - gap
    overhang = (widest - _ONE_PANEL if columns == 1 else gap) // 2
    margins = _margins(panels, overhang)
    lowest, tallest = rows * _lowest(panels) + text, rows * _HEIGHT + text

    scale = rf"min(1, \fpline/{least + margins}mm, \fproom/{lowest}mm)"
    # TeX's division keeps few digits, so these forms divide by the scale only what a slide changes.
    height = rf"{_HEIGHT}mm-max(0, {tallest}mm*\fpscale-\fproom)/\fpscale/{rows}"
    line = rf"\fpline*max(1, {lowest}mm/\fproom)"
    default = f"{least}mm" if columns == 1 else f"max({least}mm, {line}-{margins}mm)"
    row = rf"\fwidth>0 ? \fwidth : {default}"
    if columns > 1:
        row = f"max(1cm, (({row})-{gap * (columns - 1)}mm)/{columns})"
    return [
        r"% Where the document sets no \fwidth or \fheight, fit the line and the room.",
        r"\providecommand\fwidth{0pt} \providecommand\fheight{0pt} "
        rf"\providecommand\fproom{{{UNLIMITED}}}",
        r"\pgfmathsetmacro\fpline{\linewidth-\parindent} "
        rf"\pgfmathsetmacro\fproom{{\fwidth+\fheight>0 ? {UNLIMITED} : \fproom}}",
        rf"\pgfmathsetmacro\fpscale{{\fwidth>0 ? 1 : {scale}}} \tikzset{{scale=\fpscale}}",
        rf"\pgfmathsetlengthmacro\fpwidth{{{row}}}",
        rf"\pgfmathsetlengthmacro\fpheight{{\fheight>0 ? \fheight : {height}}}",
    ]


def _text_height(panels: Sequence[Panel], columns: int) -> int:
    """Millimetres above, between and below the rows of axes, at most."""
    first, last = panels[:columns], panels[(len(panels) - 1) // columns * columns :]
    above = _TITLE if any(panel.title for panel in first) else _NO_TITLE
    lines = max(extra_lines(panel.title) for panel in first)
    lines += max(lines_below(panel, _LEGEND_ROOM[columns]) for panel in last)
    return above + _drops(panels, columns)[-1] + _BELOW + LINE * lines


def _drops(panels: Sequence[Panel], columns: int) -> list[int]:
    """For each row, the millimetres of all the gaps above it."""
    drops = [0]
    for n in range(columns, len(panels), columns):
        below = max(lines_below(above, _LEGEND_ROOM[columns]) for above in panels[n - columns : n])
        titles = max(extra_lines(beside.title) for beside in panels[n : n + columns])
        drops.append(drops[-1] + _ROW_GAP + LINE * (below + titles))
    return drops


def _lowest(panels: Sequence[Panel]) -> int:
    """Millimetres of the lowest axes that hold their ticks and their y label."""
    label = _LETTER * max(printed_length(panel.ylabel) for panel in panels)
    return min(_HEIGHT, max(_LEAST_HEIGHT, round(label)))


def _axes(panels: Sequence[Panel], columns: int, bitmaps: list[str]) -> list[str]:
    room = Room(_LEGEND_ROOM[columns], _TICK_ROOM[columns], _points_per_curve(panels))
    lines = []
    drops = _drops(panels, columns)
    for n, panel in enumerate(panels):
        row, column = divmod(n, columns)
        place = "fppanel"
        if column > 0:
            place += rf", xshift={column}*\fpwidth+{column * _gap(panels)}mm"
        if row > 0:
            place += rf", yshift=-{row}*\fpheight-{drops[row]}mm"
        lines += ["", *panel_axes(panel, room, place, bitmaps[n])]
    return lines


def _points_per_curve(panels: Sequence[Panel]) -> int:
    """Short curves take what they need, and the long ones share the rest."""
    needs = sorted(
        len(points(panel, curve)) * (POINTS_PER_MARK if curve.line in MARKS else 1)
        for panel in panels
        for curve in panel.styled
    )
    left = _POINTS_PER_FILE
    while len(needs) > 1 and needs[0] * len(needs) <= left:
        left -= needs.pop(0)
    return max(POINTS_PER_MARK, left // max(1, len(needs)))


def _left(panels: Sequence[Panel]) -> int:
    """Millimetres to the left of the axes, for the y ticks and the y label."""
    left = _GAP + _CHARACTER * max(extra_width(panel.y) for panel in panels)
    if any(panel.ylabel for panel in panels):
        left += _Y_LABEL + LINE * max(extra_lines(panel.ylabel) for panel in panels)
    return left


def _gap(panels: Sequence[Panel]) -> int:
    gap = _left(panels)
    if any(panel.right for panel in panels[:-1]):
        gap += _RIGHT_SCALE + _CHARACTER * max(extra_width(panel.right) for panel in panels)
    if any(panel.image is not None for panel in panels[:-1]):
        gap += _BAR
    return gap


def _widest_text(panel: Panel, columns: int) -> int:
    """Millimetres of the legend, the title or the x label."""
    entry = _SAMPLE + _LETTER * max((printed_length(c.label) for c in panel.styled), default=0)
    line = _LETTER * max(printed_length(panel.title), printed_length(panel.xlabel))
    return round(max(line, entry * panel.legend_shape(_LEGEND_ROOM[columns])[1]))


def _margins(panels: Sequence[Panel], overhang: int) -> int:
    """Millimetres that labels add to the two ends of a row, at most."""
    right = _CHARACTER * (2 + max(extra_width(panel.x) for panel in panels))
    if any(panel.right for panel in panels):
        right = _GAP + _RIGHT_SCALE + _CHARACTER * max(extra_width(p.right) for p in panels)
    return max(_left(panels), overhang) + max(right, overhang)
