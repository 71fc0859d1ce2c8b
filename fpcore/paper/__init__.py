"""The paper's experiments, its published numbers, and the figures."""

from fpcore._arguments import number
from fpcore.paper._check import check
from fpcore.paper.data import initial, published
from fpcore.paper.experiments import Experiment, experiment
from fpcore.paper.prose import answer, table
from fpcore.plot import Curve, Figure, Panel

__all__ = [
    "Curve",
    "Experiment",
    "Figure",
    "Panel",
    "answer",
    "check",
    "experiment",
    "initial",
    "number",
    "published",
    "table",
]
