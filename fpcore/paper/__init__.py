"""The paper's experiments, its published numbers, and the figures."""

from fpcore._arguments import number
from fpcore.paper.data import initial, published
from fpcore.paper.experiments import Experiment, experiment
from fpcore.paper.figure import Figure
from fpcore.paper.plot import Curve, Panel
from fpcore.paper.prose import answer, table

__all__ = [
    "Curve",
    "Experiment",
    "Figure",
    "Panel",
    "answer",
    "experiment",
    "initial",
    "number",
    "published",
    "table",
]
