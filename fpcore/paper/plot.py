"""These names live in `fpcore.plot`, and can be imported from here too."""

from fpcore.plot._curve import COLOURS, LINES, MARKS, Curve
from fpcore.plot._panel import Panel
from fpcore.plot._scale import Limits, Scale

__all__ = ["COLOURS", "LINES", "MARKS", "Curve", "Limits", "Panel", "Scale"]
