"""Cut a curve to its axes, and thin it. Points here are in fractions of the axes.

A row of NaN is a gap.
"""

import numpy as np
from matplotlib.path import Path

from fpcore.plot._curve import Curve
from fpcore.plot._panel import Panel, points, y_scale
from fpcore.plot._scale import fractions

# Thinning starts with this error, which is a thirtieth of a line's width in print,
FINE = 2e-4
# and up to this one, which is half of that width, the eye finds no change.
INVISIBLE = 3.2e-3
# Past this one, an even sample of the points gives a better idea of a scribble.
_HOPELESS = 0.02

# Matplotlib works in pixels, and clips one pixel outside the box. These make that negligible.
_PIXELS = 1e7
# Lines are cut this far outside the axes, so that their ends stay hidden.
_MARGIN = 0.01
# The product of two coordinates must not overflow.
_FAR = 1e140


def places(panel: Panel, curve: Curve) -> np.ndarray:
    """The curve's points, in fractions of its axes."""
    x, y = points(panel, curve).T
    rows = np.column_stack([fractions(panel.x, x), fractions(y_scale(panel, curve), y)])
    return rows.clip(-_FAR, _FAR)


def inside(rows: np.ndarray) -> np.ndarray:
    """Which of the points lie within the axes, to rounding."""
    return np.abs(rows - 0.5).max(axis=1) <= 0.5 + 1e-9


def clipped(rows: np.ndarray, tolerance: float = 0) -> np.ndarray:
    """The parts of the line that cross the axes, with a gap between each and the next.

    Points that lie within `tolerance` of the line through their neighbours are left out.
    """
    if len(rows) < 2:
        return np.empty((0, 2))
    path = Path(rows * _PIXELS)
    path.simplify_threshold = tolerance * _PIXELS
    low, high = -_MARGIN * _PIXELS, (1 + _MARGIN) * _PIXELS
    path = path.cleaned(remove_nans=True, clip=(low, low, high, high), simplify=tolerance > 0)

    vertices, codes = np.asarray(path.vertices) / _PIXELS, np.asarray(path.codes)
    # Simplifying repeats the last point of a line.
    is_new = np.append(True, (np.diff(vertices, axis=0) != 0).any(axis=1)) | (codes != Path.LINETO)
    vertices, codes = vertices[is_new], codes[is_new]
    is_drawn = codes == Path.LINETO
    is_start = (codes == Path.MOVETO) & np.append(is_drawn[1:], False)
    kept = is_drawn | is_start
    starts = np.flatnonzero(is_start[kept])
    return np.insert(vertices[kept], starts[1:], np.nan, axis=0)


def thinned_line(rows: np.ndarray, most: int) -> tuple[np.ndarray, float]:
    """The clipped line in at most `most` rows, and how far from the true line that may be."""
    tolerance = FINE
    result = clipped(rows, tolerance)
    while len(result) > most:
        if tolerance > _HOPELESS:
            return result[np.linspace(0, len(result) - 1, most).astype(int)], 1.0
        tolerance *= 2
        result = clipped(_without_narrow_gaps(rows, tolerance), tolerance)
    return result, tolerance


def thinned_marks(rows: np.ndarray, most: int) -> tuple[np.ndarray, float]:
    """At most `most` of the marks in the axes, one to a cell, and the size of those cells."""
    result = rows = rows[inside(rows)]
    cell = FINE
    while len(result) > most:
        cell *= 2**0.5
        _, firsts = np.unique((rows / cell).round() @ [1, 1j], return_index=True)
        result = rows[np.sort(firsts)]
    return result, cell / 2


def _without_narrow_gaps(rows: np.ndarray, width: float) -> np.ndarray:
    present = np.flatnonzero(~np.isnan(rows[:, 0]))
    is_gap = np.diff(present) > 1
    is_wide = np.hypot(*np.diff(rows[present], axis=0).T) > width
    return np.insert(rows[present], np.flatnonzero(is_gap & is_wide) + 1, np.nan, axis=0)
