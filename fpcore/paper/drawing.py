"""A drawing of the two sets of velocity indices, and of the operators between them."""

import base64

from IPython.display import HTML

_CAPTION = (
    "Plain indices (circles) and sharp indices (squares), with the entries that each of three "
    "operators reads: Dv and S go from plain to sharp, and D♯v comes back."
)
_PLAIN = range(-3, 4)
_SHARP = [-3, -2, -1, 1, 2, 3]
_WIDTH, _ROW, _STEP, _RISE, _RADIUS = 560, 150, 74, 72, 15


def index_sets() -> HTML:
    """Three rows, for Dv, D♯v and S. An arrow runs from what is read to what is written."""
    inner = {i: i - 1 if i > 0 else i + 1 for i in _SHARP}
    both = [(plain, i) for i in _SHARP for plain in (i, inner[i])]
    rows = [
        _row(0, "Dv: a sharp value is the difference of its two neighbours", both, upward=True),
        _row(1, "D♯v: a plain value is the difference of its two neighbours", both, upward=False),
        _row(
            2, "S: a sharp value copies its inner neighbour", [(inner[i], i) for i in _SHARP], True
        ),
    ]
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {3 * _ROW}" '
        'font-family="DejaVu Sans, Verdana, sans-serif" font-size="15" text-anchor="middle">'
        '<rect width="100%" height="100%" fill="white"/>'
        '<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" '
        f'orient="auto"><path d="M0 0L8 4L0 8z"/></marker>{"".join(rows)}</svg>'
    )
    source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
    return HTML(
        f'<figure class="fpcore-figure" style="margin:0"><img src="{source}" alt="{_CAPTION}" '
        f'width="{_WIDTH}" style="max-width:100%"><figcaption>{_CAPTION}</figcaption></figure>'
    )


def _row(number: int, title: str, links: list[tuple[int, int]], upward: bool) -> str:
    top = number * _ROW + 48

    # A point is the complex number x + iy. A sharp index sits half a step nearer the centre.
    def plain(i: int) -> complex:
        return complex(_WIDTH / 2 + i * _STEP, top + _RISE)

    def sharp(i: int) -> complex:
        return complex(_WIDTH / 2 + (i - 0.5 if i > 0 else i + 0.5) * _STEP, top)

    parts = [f'<text x="{_WIDTH / 2}" y="{top - 28}">{title}</text>']
    for i, j in links:
        start, end = (plain(i), sharp(j)) if upward else (sharp(j), plain(i))
        gap = (end - start) / abs(end - start) * (_RADIUS + 4)
        path = f"M{_pair(start + gap)}L{_pair(end - gap)}"
        parts.append(f'<path d="{path}" stroke="black" stroke-width="1.5" marker-end="url(#tip)"/>')
    side = 2 * _RADIUS
    circle = f'<circle r="{_RADIUS}" fill="#cfe6f5" stroke="#0072B2"/>'
    square = (
        f'<path d="M-{_RADIUS}-{_RADIUS}h{side}v{side}h-{side}z" fill="#fbdcc4" stroke="#D55E00"/>'
    )
    for place, shape, indices in (plain, circle, _PLAIN), (sharp, square, _SHARP):
        for i in indices:
            label = f'<text y="5">{i}</text>'.replace("-", "−")
            parts.append(f'<g transform="translate({_pair(place(i))})">{shape}{label}</g>')
    return "".join(parts)


def _pair(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"
