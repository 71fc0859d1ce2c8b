"""A TikZ file that needs only pgfplots, and that no setting of the document can upset."""

import re
from collections.abc import Sequence

from fpcore.plot._bitmap import field_png
from fpcore.plot._curve import COLOURS, MARKS
from fpcore.plot._latex import missing_letters, substitutes
from fpcore.plot._panel import Panel, points
from fpcore.plot._pgfplots import POINTS_PER_MARK, Room, panel_axes
from fpcore.plot._spacing import extra_width

CAPTION = "% Caption: "

# pdflatex runs out of memory at about twice this many points in one picture.
_POINTS_PER_FILE = 12_000
# Characters to a line of the legend, and along the x axis, by the number of columns.
_LEGEND_ROOM = {1: 44, 2: 38, 3: 20}
_TICK_ROOM = {1: 32, 2: 28, 3: 20}
# Millimetres between panels: always, for a y label, for a right-hand scale, and for a character.
_GAP, _Y_LABEL, _RIGHT_SCALE, _CHARACTER = 11, 6, 8, 2
# Millimetres between rows: always, and for each line of a legend.
_ROW_GAP, _LEGEND_LINE = 20, 5
# Millimetres that a panel needs, with its gap, for its labels to stay apart.
_LEAST_COLUMN = 32

# babel makes some of !"',-.:;<=>?` into commands, which pgfplots cannot read.
_PLAIN_CHARACTERS = "".join(rf"\catcode{ord(c)} 12" for c in "!\"',-.:;<=>?`") + r"\relax"
# Documents set these for their own plots. Here they would move the curves, or stop TeX.
_STYLES = r"""\pgfplotsset{compat=1.14,
  every axis post/.style={}, every axis plot post/.style={},
  fpcore/.style={scale only axis, width=\fpwidth, height=\fheight, at={(\fpx,\fpy)},
    anchor=south west, axis lines=box, tick align=inside,
    axis equal=false, axis equal image=false,
    enlargelimits=false, clip=true, x dir=normal, y dir=normal, scaled ticks=false,
    unbounded coords=jump, stack plots=false, filter point/.code={},
    x filter/.code={}, y filter/.code={}, x coord trafo/.code={}, y coord trafo/.code={},
    x coord inv trafo/.code={}, y coord inv trafo/.code={},
    title style={yshift=-1ex}, legend cell align=left,
    legend style={at={(0.5,0)}, anchor=north, yshift=-9mm, draw=none, fill=none, column sep=1mm}},
  fpcurve/.style={sharp plot, mark=none, fill=none, line legend}}%"""
_FIND_FOLDER = [
    r"\ifdefined\fpcorefolder\else\def\fpcorefolder{figures}%",
    r"\ifdefined\CurrentFilePath\ifx\CurrentFile\empty\else",
    r"\edef\fpcorefolder{\ifx\CurrentFilePath\empty.\else\CurrentFilePath\fi}\fi\fi\fi",
]


def length(name: str, default: str) -> list[str]:
    """TeX that gives the length \\`name` a default, where it is undefined or was left at 0."""
    return [
        rf"\ifdefined\{name}\else\def\{name}{{0pt}}\fi",
        rf"\ifdim\{name}>0pt\else\edef\{name}{{\the\dimexpr{default}\relax}}\fi",
    ]


def files(name: str, panels: Sequence[Panel], columns: int, caption: str = "") -> dict[str, bytes]:
    """`name`.tex, and the bitmaps that it includes."""
    columns = min(columns, len(panels))
    # TeX cannot ask for a file whose name holds its special characters.
    stem = re.sub(r"[^A-Za-z0-9._-]", lambda match: f"-{ord(match[0]):x}-", name)
    bitmaps = [f"{stem}-field{n or ''}.png" for n in range(len(panels))]
    result = {
        bitmap: field_png(panel)
        for bitmap, panel in zip(bitmaps, panels)
        if panel.image is not None
    }
    lines = [r"% Written by fpcore. Needs pgfplots. Set \fwidth and \fheight to resize."]
    if caption:
        lines.append(CAPTION + " ".join(caption.split()))
    lines += [r"\begingroup", _PLAIN_CHARACTERS]
    if result:
        lines += _FIND_FOLDER
    lines += _definitions(panels, columns)
    lines += [
        r"\setbox0=\hbox{\begin{tikzpicture}[font=\footnotesize]",
        _STYLES,
        *_picture(panels, columns, bitmaps),
        r"\end{tikzpicture}}%",
        r"\ifdim\wd0>\fproom\setbox0=\hbox{\resizebox{\fproom}{!}{\copy0}}\fi",
        r"\noindent\box0",
        r"\endgroup",
        "",
    ]
    return result | {f"{name}.tex": "\n".join(lines).encode()}


def _definitions(panels: Sequence[Panel], columns: int) -> list[str]:
    labels = [text for panel in panels for text in (panel.xlabel, panel.ylabel, panel.title)]
    labels += [curve.label for panel in panels for curve in panel.styled]
    least = columns * _LEAST_COLUMN
    row = rf"\ifdim\linewidth<{least + 25}mm {least}mm\else\linewidth-25mm\fi"
    return [
        # A size that the document asked for is kept. Our own default shrinks to fit the line.
        r"\def\fproom{\linewidth}\ifdefined\fwidth\ifdim\fwidth>0pt\def\fproom{\maxdimen}\fi\fi",
        *length("fwidth", "6cm" if columns == 1 else row),
        *length("fheight", "4.5cm"),
        *(rf"\definecolor{{fp{name}}}{{HTML}}{{{code}}}%" for name, code in COLOURS.items()),
        *substitutes(labels),
        *missing_letters(labels),
    ]


def _picture(panels: Sequence[Panel], columns: int, bitmaps: list[str]) -> list[str]:
    room = Room(_LEGEND_ROOM[columns], _TICK_ROOM[columns], _points_per_curve(panels))
    gap = _gap(panels)
    lines = [
        rf"\edef\fpwidth{{\the\dimexpr(\fwidth-{gap * (columns - 1)}mm)/{columns}\relax}}",
        r"\ifdim\fpwidth<1cm\def\fpwidth{1cm}\fi",
    ]
    drop = 0
    for n, panel in enumerate(panels):
        row, column = divmod(n, columns)
        if row > 0 and column == 0:
            legends = [above.legend_shape(room.legend)[0] for above in panels[n - columns : n]]
            drop += _ROW_GAP + _LEGEND_LINE * max(legends)
        lines.append(rf"\edef\fpx{{\the\dimexpr\fpwidth*{column}+{gap * column}mm\relax}}")
        lines.append(rf"\edef\fpy{{\the\dimexpr0pt-\fheight*{row}-{drop}mm\relax}}")
        lines += panel_axes(panel, room, bitmaps[n])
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


def _gap(panels: Sequence[Panel]) -> int:
    gap = _GAP + _CHARACTER * max(extra_width(panel.y) for panel in panels)
    if any(panel.ylabel for panel in panels):
        gap += _Y_LABEL
    if any(panel.right for panel in panels[:-1]):
        gap += _RIGHT_SCALE + _CHARACTER * max(extra_width(panel.right) for panel in panels)
    return gap
