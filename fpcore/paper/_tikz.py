"""Write panels as pgfplots code that needs no other package."""

import heapq
import io
import re
from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from PIL import Image

from fpcore.paper.plot import COLOURS, MARKS, Curve, Panel, Scale

MAX_POINTS = 600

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
_SYMBOLS = ["delta", "mu", "lambda", "kappa", "times", "le", "ge"]
_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"$\sim$",
    "^": r"\^{}",
    "§": r"\S{}",
    "–": "--",
    **{c: f"${c}$" for c in "<>|"},
    **{c: f"$\\{name}$" for c, name in zip("δμλκ×≤≥", _SYMBOLS)},
}


def escape(label: str) -> str:
    """The label for TeX. What stands between a pair of dollar signs is kept as it is."""
    parts = re.split(r"(\$[^$]+\$)", label)
    parts[::2] = ["".join(_ESCAPES.get(c, c) for c in text) for text in parts[::2]]
    return "".join(parts)


def length(name: str, default: str) -> list[str]:
    """TeX that gives the length \\`name` a default, where it is undefined or was left at 0."""
    return [
        rf"\ifdefined\{name}\else\def\{name}{{0pt}}\fi",
        rf"\ifdim\{name}>0pt\else\edef\{name}{{\the\dimexpr{default}\relax}}\fi",
    ]


def files(name: str, panels: Sequence[Panel], columns: int) -> dict[str, bytes]:
    """`name`.tex, and the bitmaps that it includes."""
    columns, result = min(columns, len(panels)), {}
    lines = [
        r"% Written by fpcore. Needs pgfplots. Set \fwidth and \fheight to resize.",
        r"\begingroup",
        *length("fwidth", "6cm" if columns == 1 else r"\linewidth-25mm"),
        *length("fheight", "4.5cm"),
        *(rf"\definecolor{{fp{k}}}{{HTML}}{{{code}}}%" for k, code in COLOURS.items()),
    ]
    if any(panel.image is not None for panel in panels):
        lines += [
            r"\ifdefined\fpcorefolder\else\def\fpcorefolder{figures}%",
            r"\ifdefined\CurrentFilePath\ifx\CurrentFile\empty\else",
            r"\edef\fpcorefolder{\ifx\CurrentFilePath\empty.\else\CurrentFilePath\fi}\fi\fi\fi",
        ]
    lines += [r"\begin{tikzpicture}[font=\footnotesize]", r"\pgfplotsset{compat=1.14}"]
    room = {1: 44, 2: 38}.get(columns, 20)
    gap = 11 + 6 * any(p.ylabel for p in panels) + 8 * any(p.right for p in panels[:-1])  # mm
    width = rf"\the\dimexpr(\fwidth-{gap * (columns - 1)}mm)/{columns}\relax"
    lines.append(rf"\edef\fpwidth{{{width}}}")
    drop = 0
    for n, panel in enumerate(panels):
        row, column = divmod(n, columns)
        if row and not column:
            drop += 20 + 5 * max(p.legend_shape(room)[0] for p in panels[n - columns : n])
        across = rf"\the\dimexpr\fpwidth*{column}+{gap * column}mm\relax"
        down = rf"\the\dimexpr0pt-\fheight*{row}-{drop}mm\relax"
        lines.append(rf"\edef\fpx{{{across}}}\edef\fpy{{{down}}}")
        place = [r"scale only axis, width=\fpwidth, height=\fheight, at={(\fpx,\fpy)}"]
        bitmap = f"{name}-field{n or ''}.png"
        if panel.image is not None and panel.right:
            result[bitmap] = _bitmap(panel.right.position(panel.image))
        lines += _panel(panel, place, room, bitmap)
    lines += [r"\end{tikzpicture}%", r"\endgroup", ""]
    return result | {f"{name}.tex": "\n".join(lines).encode()}


def _bitmap(levels: np.ndarray) -> bytes:
    file = io.BytesIO()
    colours = colormaps["viridis"](levels.T[::-1].clip(0, 1), bytes=True)
    Image.fromarray(colours[..., :3]).save(file, "png")
    return file.getvalue()


def _panel(panel: Panel, place: list[str], room: int, bitmap: str) -> list[str]:
    shared = [*place, "unbounded coords=jump", *_scale("x", panel.x)]
    options = [
        *shared,
        *_scale("y", panel.y),
        *(f"{k}={{{escape(getattr(panel, k))}}}" for k in ("xlabel", "ylabel", "title")),
        "title style={yshift=-1ex}",
        f"yticklabel style={{text=fp{panel.scale_colour(False)}}}",
        f"legend columns={panel.legend_shape(room)[1]}",
        "legend cell align=left",
        r"legend style={at={(0.5,0)}, anchor=north, yshift=-9mm, draw=none, fill=none,"
        " column sep=1mm}",
    ]
    body: list[str] = []
    second: list[str] = []
    if panel.image is not None and panel.right:
        low, high, ticks = panel.right.low, panel.right.high, ", ".join(_ticks("y", panel.right))
        options += [
            "axis on top, colormap/viridis, colorbar",
            f"point meta min={low:.10g}, point meta max={high:.10g}",
            f"colorbar style={{width=2mm, xshift=-1.5mm, {ticks}}}",
        ]
        extent = ", ".join(_limits("x", panel.x) + _limits("y", panel.y))
        body.append(rf"\addplot[forget plot] graphics[{extent}] {{\fpcorefolder/{bitmap}}};")
    for curve in panel.styled:
        # The legend lists both scales, so its samples stand apart from the plots.
        if curve.label:
            body.append(rf"\addlegendimage{{{_look(curve)}}}")
            body.append(rf"\addlegendentry{{{escape(curve.label)}}}")
        (second if curve.right else body).extend(_plot(panel, curve))
    if not (second and panel.right):
        return _axis(options, body)
    right = [*shared, *_scale("y", panel.right), "axis x line=none", "axis y line*=right"]
    right.append(f"yticklabel style={{text=fp{panel.scale_colour(True)}}}")
    return _axis([*options, "ytick pos=left"], body) + _axis(right, second)


def _axis(options: list[str], body: list[str]) -> list[str]:
    # pgfplots ignores the limits of an axis without points.
    if not any(line.startswith(r"\addplot") for line in body):
        body = [*body, r"\addplot[draw=none, forget plot] coordinates {(1,1)};"]
    return [r"\begin{axis}[", *(f"  {o}," for o in options), "]", *body, r"\end{axis}"]


def _scale(axis: str, scale: Scale) -> list[str]:
    return [f"{axis}mode=log"] * scale.log + [", ".join(_limits(axis, scale)), *_ticks(axis, scale)]


def _limits(axis: str, scale: Scale) -> list[str]:
    return [f"{axis}min={scale.low:.10g}", f"{axis}max={scale.high:.10g}"]


def _ticks(axis: str, scale: Scale) -> list[str]:
    ticks = scale.ticks()
    labels = ",".join(f"{{${label.strip('$')}$}}" for label in ticks.values())
    return [
        f"{axis}tick={{{','.join(f'{tick:.10g}' for tick in ticks)}}}",
        f"{axis}ticklabels={{{labels}}}",
        f"scaled {axis} ticks=false",
    ]


def _look(curve: Curve) -> str:
    thin = curve.colour == "grey" or curve.line in MARKS
    return f"fp{curve.colour}, line width={0.5 if thin else 1}pt, {_LOOKS[curve.line]}"


def _plot(panel: Panel, curve: Curve) -> list[str]:
    places, data = panel.positions(curve), np.column_stack([curve.x, curve.y]).astype(float)
    for k, scale in enumerate([panel.x, panel.right if curve.right else panel.y]):
        if scale:
            far = np.abs(places[:, k] - 0.5) >= 4.5
            data[far, k] = scale.value(places[far, k])
    if curve.line in MARKS:
        # One mark to each cell of a fine lattice hides none that the eye could tell apart.
        rows = np.flatnonzero((np.abs(places - 0.5) <= 0.501).all(axis=1))
        cells = 400.0
        while rows.size > 2 * MAX_POINTS:
            lattice = (places[rows] * cells).round()
            rows, cells = (
                rows[np.sort(np.unique(lattice, axis=0, return_index=True)[1])],
                cells / 1.3,
            )
    else:
        rows = thin(places)
    if not np.isfinite(data[rows]).all(axis=1).any():
        return []
    table = [f"{x + 0:.10g} {y + 0:.10g}" for x, y in data[rows]]
    return [rf"\addplot[{_look(curve)}, forget plot] table {{%", *table, "};"]


def thin(points: np.ndarray) -> np.ndarray:
    """The rows to keep of a long line: farthest from the chord first, as Douglas and Peucker do.

    It stops at MAX_POINTS, or when no point is off by 2e-4 of the axes.
    """
    if len(points) <= MAX_POINTS:
        return np.arange(len(points))
    points = np.nan_to_num(points, nan=9.0)  # a gap counts as far away, so its ends are kept

    def farthest(a: int, b: int) -> tuple[float, int, int, int]:
        chord, offsets = points[b] - points[a], points[a:b] - points[a]
        along = (offsets @ chord / max(chord @ chord, 1e-300)).clip(0, 1)
        distances = np.hypot(*(offsets - along[:, None] * chord).T)
        return -float(distances.max()), a, a + int(distances.argmax()), b

    kept, queue = [0, len(points) - 1], [farthest(0, len(points) - 1)]
    while len(kept) < MAX_POINTS and queue[0][0] < -2e-4:
        _, a, middle, b = heapq.heappop(queue)
        kept.append(middle)
        heapq.heappush(queue, farthest(a, middle))
        heapq.heappush(queue, farthest(middle, b))
    return np.sort(kept)
