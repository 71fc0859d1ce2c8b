"""The four experiments of the paper, and the figure that each one makes."""

from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path
from typing import Any

import numpy as np

from fpcore._input.arguments import choice, number, scheme_name, suggestion
from fpcore._input.datum import datum
from fpcore._transport import Transport, name_of, symbols
from fpcore.grid import Grid
from fpcore.paper import panels
from fpcore.paper._for_paper import captions, files_for_paper
from fpcore.paper.data import initial
from fpcore.plot import Figure
from fpcore.plot._files import expand_home, write_all
from fpcore.solver import Run, solve


@dataclass(frozen=True)
class Experiment:
    """The settings of one figure. Get one from `experiment`."""

    number: int
    datum: str | np.ndarray = field(hash=False)
    seed: int = 0
    vmax: float = 20
    dv: float = 0.4
    nx: int | None = None
    dt: float = 0.01
    t_end: float = 20
    scheme: str = "explicit"
    transport: Transport = field(default="upwind", hash=False)

    def __eq__(self, other: object) -> bool:
        """A datum or a stencil may be an array, which is compared as a whole."""
        if type(other) is not type(self):
            return NotImplemented
        names = [each.name for each in fields(self)]
        return all(np.array_equal(getattr(self, name), getattr(other, name)) for name in names)

    @property
    def as_published(self) -> bool:
        """Whether these are the paper's settings. Nothing else may claim to match it.

        For Figures 1 and 3, we assume the grids and steps of Figures 2 and 4.
        """
        if not isinstance(self.datum, str) or not isinstance(self.transport, str):
            return False
        paper = _PAPER[self.number]
        return (self if self.datum == "noise" else replace(self, seed=0)) == paper

    @property
    def grid(self) -> Grid:
        return Grid(self.vmax, self.dv, self.nx)

    @property
    def f0(self) -> np.ndarray:
        if isinstance(self.datum, str):
            return initial(self.grid, self.datum, self.seed)
        return datum(self.grid, self.datum)

    def every(self, samples: int | None = None) -> int:
        """The steps between samples, for about that many. By default 2000 in v, 500 in (x, v)."""
        samples = samples or (2000 if self.nx is None else 500)
        return max(1, round(self.t_end / self.dt / samples))

    def run(self, **options: Any) -> Run:
        """Solve it. `options` go to `solve`."""
        usual: dict[str, Any] = {"every": self.every(), "keep": self.nx is None}
        usual |= {"scheme": self.scheme, "transport": self.transport}
        return solve(self.grid, self.f0, self.dt, self.t_end, **usual | options)

    def figure(self, run: Run | None = None) -> Figure:
        """The figure in the paper's layout and under its file names.

        It shows the datum of `run`, and names its transport. In v alone, `run` needs `keep=True`.
        """
        run = run or self.run()
        if run.grid.nx is None:
            first = panels.profiles(run, (0, min(2, run.t[-1] / 2), run.t[-1]))
            history = panels.log_ratios(run, depth=60)
            stems = "evolfhom", "evolentfishhom", "entropyfisherhomtaux"
        else:
            first = panels.field(run.grid, _datum_of(run))
            history = replace(panels.log_ratios(run, depth=80), title=_transport_of(run))
            stems = "evolfinhom_t-0", "evolentfishinhom", "entropyfisherinhomtaux"
        title, origin = self._title_and_origin(run)
        entropy, fisher = panels.values_and_rates(run, None if title == _CUSTOM else self.number)
        row = [
            replace(first, title=title, letter="A"),
            replace(history, letter="B"),
            replace(entropy, letter="C"),
            fisher,
        ]
        names = [f"{stem}_cas-{_CASES[self.number]}" for stem in stems]
        parts = dict(zip(names, [[0], [1], [2, 3]]))
        caption = self._caption(run, origin, has_rates=any(curve.right for curve in entropy.curves))
        return Figure(f"figure{self.number}", row, parts=parts, caption=caption)

    def save_for_paper(self, folder: str | Path | None) -> None:
        """Solve it, and write the files that the paper's LaTeX source reads for this figure.

        They replace files of the same name in `folder`. With None, write nothing.
        """
        if folder is not None:
            write_all(expand_home(folder), self._files_for_paper())

    def _files_for_paper(self) -> dict[str, bytes]:
        name = self.datum if isinstance(self.datum, str) else "custom"
        words = captions(
            self.number, self.grid, name, self.dt, self.scheme, name_of(self.transport)
        )
        return files_for_paper(self.figure(), words)

    def _title_and_origin(self, run: Run) -> tuple[str, str]:
        """The title of panel A, and what the caption says of the datum and the transport."""
        f0, transport = _datum_of(run), _transport_of(run)
        ending = f", with {transport}" if transport else ""
        if np.isnan(f0).any():
            return "datum unknown", "from a run that did not keep its datum" + ending
        if not self._names(f0, run.grid):
            return _CUSTOM, "from a custom datum" + ending
        if not self.as_published or run.grid != self.grid:
            ending = "" if transport in ("", "upwind transport") else f" and {transport}"
            return "changed parameters", "with changed parameters" + ending
        title = "the authors' datum" if self.datum == "authors" else "stand-in datum"
        return title, _ORIGINS[self.number] + ending

    def _names(self, f0: np.ndarray, grid: Grid) -> bool:
        """Whether `datum` is the name of these values."""
        if not isinstance(self.datum, str):
            return False
        try:
            return np.allclose(f0, initial(grid, self.datum, self.seed))
        except ValueError:  # the user's own word for the datum of a run
            return False

    def _caption(self, run: Run, origin: str, has_rates: bool) -> str:
        first = "f at three times" if run.grid.nx is None else "the datum"
        last = "with its mean rate of decay" if has_rates else "on a linear scale"
        return (
            f"Figure {self.number}, {origin}: (A) {first}, (B) the logarithms of the entropy and "
            f"the Fisher information, and (C) each of them {last}."
        )


def _datum_of(run: Run) -> np.ndarray:
    """NaN, which is drawn blank, if `solve` did not make the run and it has no states."""
    if run._f0 is not None:
        return run._f0
    return run.states[0] if len(run.states) else np.full(run.grid.shape, np.nan)


def _transport_of(run: Run) -> str:
    return f"{run._transport} transport" if run.grid.nx and run._transport else ""


_PAPER = {
    1: Experiment(1, "step"),
    2: Experiment(2, "authors"),
    3: Experiment(3, "noise", nx=100, dt=5e-4),
    4: Experiment(4, "rings", nx=100, dt=5e-4),
}
_CUSTOM = "custom datum"
_CASES = {1: "ind", 2: "rand", 3: "L2L2", 4: "rings"}
_ORIGINS = {
    1: "from a stand-in step",
    2: "from the authors' own random datum",
    3: "from stand-in noise",
    4: "from stand-in rings",
}


def experiment(figure: int, **changes: Any) -> Experiment:
    """The experiment of Figure 1, 2, 3 or 4, with any field of `Experiment` changed.

    `datum` is a name that `initial` knows, or any `f0` of `solve`, which is then kept as its values
    on the grid. `transport` is any that `solve` takes.
    """
    paper = _PAPER[int(choice("figure", figure, list("1234")))]
    known = list(asdict(paper))[1:]
    for name, value in changes.items():
        if name not in known:
            raise ValueError(f"An experiment has no setting {name!r}. {suggestion(name, known)}")
        if name == "scheme":
            changes[name] = scheme_name(value)
        elif name in ("datum", "transport"):
            changes[name] = value.strip().lower() if isinstance(value, str) else value
        elif value is not None:
            changes[name] = number(name, value)
    setup = replace(paper, **changes)
    if not isinstance(setup.transport, str):
        symbols(setup.grid, setup.transport)  # refuses a bad one at once
    if not isinstance(setup.datum, str):
        # Once and for all, since a function may be random, and an array may change.
        setup = replace(setup, datum=datum(setup.grid, setup.datum))
    return setup
