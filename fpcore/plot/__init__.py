"""Figures as plain data: a `Figure` holds panels, and a `Panel` holds curves.

One description is drawn by Matplotlib for the preview, by pgfplots for LaTeX, and as SVG for the
widgets. This package knows nothing of the paper.
"""

from fpcore.plot._curve import Curve
from fpcore.plot._figure import Figure
from fpcore.plot._panel import Panel

__all__ = ["Curve", "Figure", "Panel"]
