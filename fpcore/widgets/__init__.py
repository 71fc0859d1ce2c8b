"""The interactive figures. Each function returns a widget: end a notebook cell with it.

A widget's scenes are defined here, once. The book's players are filmed from these same widgets.
"""

from dataclasses import replace
from functools import partial
from typing import Any

import fpcore._transport as transport
from fpcore.paper import data, views
from fpcore.paper.experiments import experiment
from fpcore.paper.views._film import with_the_rest
from fpcore.paper.views._mixing import TERMS
from fpcore.plot import Figure
from fpcore.widgets._controls import menu, slider, tick
from fpcore.widgets._explorer import Explorer
from fpcore.widgets._lesson import Lesson, Scene

__all__ = [
    "Explorer",
    "bend",
    "maxwellian",
    "own_entropy",
    "own_stencil",
    "paper_figure",
    "phase_mixing",
    "stability",
    "tilted_norm",
]

_MAGNIFY = "magnify: the colours follow f"
# Every vmax on offer is an even number, and so a multiple of each of these.
_DV = [0.1, 0.125, 0.2, 0.25, 0.4, 0.5, 1.0]
# The steps crowd around the limits of explicit Euler on the paper's grids.
_DT_IN_V = [1e-4, 5e-4, 1e-3, 2e-3, 4e-3, 5e-3, 0.01, 0.02, 0.0215, 0.022, 0.025, 0.05, 0.1, 0.5]
_DT_IN_XV = [1e-5, 2.5e-5, 3e-5, 1e-4, 2.5e-4, 5e-4, 5.1e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.05, 0.1]
# In Figures 1 to 4, f(v) and f(x, v) have clearly moved by these times, and are not yet flat.
_PROFILE_TIME, _FIELD_TIME = 1.6, 0.05

_FIGURE_LESSONS = {
    1: Lesson(
        Scene("Figure 2's time step"),
        Scene("Just past the limit", dt=0.025),
        Scene("Implicit, a large step", scheme="implicit", dt=0.5),
        in_view=("dt", "scheme"),
    ),
    2: Lesson(
        Scene("As published"),
        Scene("On the authors' curves", published=True),
        Scene("A coarse grid", published=True, dv=1.0),
        in_view=("dv", "published"),
    ),
    3: Lesson(
        Scene("Upwind, from noise"),
        Scene("What is left, magnified", magnify=True),
        Scene("Another draw, magnified", seed=7, magnify=True),
        Scene("The two bounds", bound=True),
        in_view=("seed", "magnify"),
    ),
    4: Lesson(
        Scene("Upwind, as we infer"),
        Scene("Centred, as printed", transport="centred"),
        Scene("Centred, small δt, magnified", transport="centred", dt=2.5e-5, magnify=True),
        Scene("Implicit, N odd", transport="centred", nx=101, scheme="implicit", dt=0.005),
        in_view=("transport", "dt", "magnify"),
    ),
}


class _PaperExplorer(Explorer):
    """Figures 1 to 4. Their f is flat long before the decay ends, so no one frame shows both."""

    def _later_frame(self) -> Figure:
        film = self._result
        last = film(film.t_end)
        early = film(_PROFILE_TIME if last.panels[0].image is None else _FIELD_TIME)
        state, history, *rates = early.panels
        return replace(early, panels=[state, with_the_rest(history, last.panels[1]), *rates])


def paper_figure(number: int) -> Explorer:
    """Figure 1, 2, 3 or 4, opening on the settings of `experiment`."""
    paper = experiment(number)
    controls: dict[str, Any] = {
        "datum": menu("datum", data.NAMES),
        "seed": slider("noise seed", range(21)),
        "dv": slider("δv", _DV[2:] if paper.nx else _DV),
        "vmax": slider("vmax", range(2, 21, 2)),
    }
    if paper.nx:
        controls["nx"] = slider("N", [3, 10, 11, 20, 21, 50, 51, 75, 100, 101])
        controls["transport"] = menu("transport", transport.NAMES)
    controls["dt"] = slider("δt", _DT_IN_XV if paper.nx else _DT_IN_V)
    controls["scheme"] = menu("scheme", ["explicit", "implicit", "exact"])
    start = {name: getattr(paper, name) for name in controls}
    controls["bound"] = tick("the theorems' bounds" if paper.nx else "the theorem's bound")
    if paper.nx:
        controls["magnify"] = tick(_MAGNIFY)
    if paper.number in (2, 4):
        controls["published"] = tick("the published curves")

    def offer_the_seed_for_noise(_: object) -> None:
        controls["seed"].disabled = controls["datum"].value != "noise"

    controls["datum"].observe(offer_the_seed_for_noise, "value")
    view = partial(views.paper_figure, paper.number)
    widget = _PaperExplorer(view, controls, start, frames=200, lesson=_FIGURE_LESSONS[paper.number])
    offer_the_seed_for_noise(None)
    return widget


def maxwellian() -> Explorer:
    """The discrete Maxwellian and the Poincaré inequality as δv varies."""
    controls = {
        "dv": slider("δv", [0.02, 0.05, *(n / 10 for n in range(1, 11))]),
        "frequency": slider("ω", [n / 10 for n in range(1, 31)]),
    }
    lesson = Lesson(
        Scene("The paper's grid"),
        Scene("A very coarse grid", dv=1.0),
        Scene("Nearly g = v", frequency=0.1),
        in_view=("dv", "frequency"),
    )
    return Explorer(views.maxwellian, controls, lesson=lesson)


def phase_mixing() -> Explorer:
    """f(x, v) beside F, under transport, collisions or both."""
    controls = {
        "terms": menu("terms", TERMS),
        "datum": menu("datum", ["wave", "rings", "noise"]),
        "magnify": tick(_MAGNIFY),
        "dv": slider("δv", _DV),
        "nx": slider("N", range(11, 82, 10)),
        "transport": menu("transport", transport.NAMES),
    }
    lesson = Lesson(
        Scene("Both"),
        Scene("Transport only", terms="transport"),
        Scene("Collisions only", terms="collisions"),
        in_view=("datum", "magnify"),
    )
    return Explorer(views.phase_mixing, controls, frames=150, lesson=lesson)


def tilted_norm() -> Explorer:
    """Hypocoercivity with two unknowns: tilt a circle until the path always crosses it."""
    lesson = Lesson(
        Scene("No tilt"),
        Scene("Tilt 0.5", tilt=0.5),
        Scene("Tilt 0.9", tilt=0.9),
        in_view=("tilt",),
        sweeps=True,
    )
    controls = {"tilt": slider("tilt ε", [n / 20 for n in range(-4, 20)])}
    return Explorer(views.tilted_norm, controls, frames=150, lesson=lesson)


def stability(nx: int = 1) -> Explorer:
    """The eigenvalues against Euler's disc as δt crosses the limit. `nx` is odd, up to 31."""
    controls = {
        "ratio": slider("δt / limit", [n / 20 for n in range(1, 31)]),
        "vmax": slider("vmax", range(2, 13, 2)),
        "dv": slider("δv", _DV[2:]),
        "nx": slider("N", range(1, 32, 2)),
        "transport": menu("transport", transport.NAMES),
    }
    lesson = Lesson(
        Scene("Collisions alone" if nx == 1 else f"Centred, N = {nx}"),
        Scene("Past the limit", ratio=1.2),
        Scene("Centred transport", nx=7, ratio=1.4),
        Scene("Upwind transport", nx=7, transport="upwind"),
        in_view=("ratio", "nx", "transport"),
    )
    return Explorer(views.stability, controls, {"nx": nx}, lesson=lesson)


def own_entropy() -> Explorer:
    """Sliders for C, D and E: does H decay, and at what certified rate?"""
    controls = {
        "C": slider("C", [0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 1000, 24201]),
        "D": slider("D", [0.01, 0.1, 0.3, 0.5, 1, 2, 3, 5, 10, 30, 100, 217]),
        "E": slider("E", [n / 4 for n in range(33)]),
        "vmax": slider("vmax", [0.2, 0.3, 0.5, 1, 2, 3, 4, 6]),
        "nx": slider("N", range(3, 32, 4)),
    }
    lesson = Lesson(
        Scene("Weights that work"),
        Scene("No cross term", E=0),
        Scene("Too much of it", E=8),
        Scene("The paper's weights", C=24201, D=217, E=6),
        in_view=("E", "D", "C"),
    )
    return Explorer(views.own_entropy, controls, lesson=lesson)


def own_stencil() -> Explorer:
    """A five-point transport stencil, with its report."""
    controls = {
        "reach": slider("on j ± 2", [n / 48 for n in range(-4, 13)]),
        "viscosity": slider("viscosity", [n / 10 for n in range(11)]),
        "nx": slider("N", range(5, 26)),
    }
    lesson = Lesson(
        Scene("Centred"),
        Scene("Fourth order", reach=4 / 48),
        Scene("Centred, N even", nx=16),
        Scene("Upwind, N even", nx=16, viscosity=1.0),
        in_view=("nx", "reach", "viscosity"),
    )
    return Explorer(views.own_stencil, controls, lesson=lesson)


def bend() -> Explorer:
    """Move the bend of Figure 2B by changing the datum's slowest part."""
    boosts = [0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100]
    lesson = Lesson(
        Scene("The authors' datum"),
        Scene("Less of the slow mode", boost=0.01),
        Scene("Much more of it", boost=100),
        in_view=("boost",),
    )
    return Explorer(views.bend, {"boost": slider("λ₁ factor", boosts)}, lesson=lesson)
