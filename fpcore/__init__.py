"""Solvers for the discrete Fokker–Planck equations of Dujardin, Hérau and Lafitte.

The unknown is the rescaled density f, with F = μ + μf, and the equation is

    ∂t f + v Dx f + (−D♯v + v♯) Dv f = 0.
"""

import importlib as _importlib
import typing as _typing

from fpcore import norms, operators, theory
from fpcore.certificate import best_weights, certified_rate
from fpcore.grid import Grid
from fpcore.report import TransportReport, transport_report
from fpcore.scheme import generator, step
from fpcore.solver import Run, solve
from fpcore.spectrum import decay_rate, eigenvalues, spectral_gap
from fpcore.stability import UnstableStepError, max_stable_dt

__version__ = "0.5.4"

__all__ = [
    "Grid",
    "Run",
    "TransportReport",
    "UnstableStepError",
    "best_weights",
    "certified_rate",
    "decay_rate",
    "eigenvalues",
    "generator",
    "max_stable_dt",
    "norms",
    "operators",
    "solve",
    "spectral_gap",
    "step",
    "theory",
    "transport_report",
]

if not _typing.TYPE_CHECKING:  # or a type checker would accept any misspelt name

    def __getattr__(name: str) -> object:
        """`fp.plot` is imported on first use, since it loads Matplotlib."""
        if name != "plot":
            raise AttributeError(f"module 'fpcore' has no attribute {name!r}")
        return _importlib.import_module("fpcore.plot")
