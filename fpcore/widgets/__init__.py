"""The interactive figures. Each function returns a widget: end a notebook cell with it."""

from functools import partial
from typing import Any

from fpcore.paper import data, views
from fpcore.paper.experiments import experiment
from fpcore.widgets._controls import menu, slider, tick
from fpcore.widgets._explorer import Explorer

__all__ = [
    "Explorer",
    "bend",
    "maxwellian",
    "own_entropy",
    "own_stencil",
    "paper_figure",
    "phase_mixing",
    "stability",
]

_TRANSPORTS = ["centred", "upwind", "fourth-order", "spectral"]
# Every vmax on offer is an even number, and so a multiple of each of these.
_DV = [0.1, 0.125, 0.2, 0.25, 0.4, 0.5, 1.0]


def paper_figure(number: int) -> Explorer:
    """Figure 1, 2, 3 or 4, opening on the paper's parameters."""
    paper = experiment(number)
    controls: dict[str, Any] = {
        "datum": menu("datum", data.NAMES),
        "seed": slider("noise seed", range(21)),
        "dv": slider("δv", _DV if paper.nx is None else _DV[2:]),
        "vmax": slider("vmax", range(2, 21, 2)),
    }
    if paper.nx is None:
        steps = [
            1e-4,
            5e-4,
            1e-3,
            2e-3,
            4e-3,
            5e-3,
            0.01,
            0.02,
            0.0215,
            0.022,
            0.025,
            0.05,
            0.1,
            0.5,
        ]
    else:
        steps = [1e-5, 2.5e-5, 3e-5, 1e-4, 2.5e-4, 5e-4, 5.1e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.05, 0.1]
        controls["nx"] = slider("nx", [3, 10, 11, 20, 21, 50, 51, 75, 100, 101])
        controls["transport"] = menu("transport", _TRANSPORTS)
    controls["dt"] = slider("δt", steps)
    controls["scheme"] = menu("scheme", ["explicit", "implicit", "exact"])
    start = {name: getattr(paper, name) for name in controls}
    controls["bound"] = tick("the theorem's bound")
    if number in (2, 4):
        controls["published"] = tick("the published curves")
    return Explorer(partial(views.paper_figure, number), controls, start, frames=200)


def maxwellian() -> Explorer:
    """The discrete Maxwellian and the Poincaré inequality as δv varies."""
    controls = {
        "dv": slider("δv", [0.02, 0.05, *(n / 10 for n in range(1, 11))]),
        "frequency": slider("ω", [n / 10 for n in range(1, 31)]),
    }
    return Explorer(views.maxwellian, controls)


def phase_mixing() -> Explorer:
    """f(x, v) beside F and H."""
    controls = {
        "datum": menu("datum", ["wave", "rings", "noise"]),
        "dv": slider("δv", _DV),
        "nx": slider("nx", range(11, 82, 10)),
        "transport": menu("transport", _TRANSPORTS),
    }
    return Explorer(views.phase_mixing, controls, frames=150)


def stability(nx: int = 1) -> Explorer:
    """The eigenvalues against Euler's disc as δt crosses the limit. `nx` is odd, up to 31."""
    controls = {
        "ratio": slider("δt / limit", [n / 20 for n in range(1, 31)]),
        "vmax": slider("vmax", range(2, 13, 2)),
        "dv": slider("δv", _DV[2:]),
        "nx": slider("nx", range(1, 32, 2)),
        "transport": menu("transport", _TRANSPORTS),
    }
    return Explorer(views.stability, controls, {"nx": nx})


def own_entropy() -> Explorer:
    """Sliders for C, D and E: does H decay, and at what certified rate?"""
    controls = {
        "C": slider("C", [0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 1000, 24201]),
        "D": slider("D", [0.01, 0.1, 0.3, 0.5, 1, 2, 3, 5, 10, 30, 100, 217]),
        "E": slider("E", [n / 4 for n in range(33)]),
        "vmax": slider("vmax", [0.2, 0.3, 0.5, 1, 2, 3, 4, 6]),
        "nx": slider("nx", range(3, 32, 4)),
    }
    return Explorer(views.own_entropy, controls)


def own_stencil() -> Explorer:
    """A five-point transport stencil, with its report."""
    controls = {
        "reach": slider("on j ± 2", [n / 48 for n in range(-4, 13)]),
        "viscosity": slider("viscosity", [n / 10 for n in range(11)]),
        "nx": slider("nx", range(5, 26)),
    }
    return Explorer(views.own_stencil, controls)


def bend() -> Explorer:
    """Move the bend of Figure 2B by changing the datum's slowest part."""
    boosts = [0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100]
    return Explorer(views.bend, {"boost": slider("λ1 part ×", boosts)})
