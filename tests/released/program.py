"""A user's program: what the docs of each release promised, as a set of small cases.

record.py runs it on a release. The names of cases on the command line choose only those.

Each case gives plain numbers and words. One that a release could not run is left out of its record.
"""

import contextlib
import datetime
import json
import math
import re
import statistics
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path

import matplotlib
import numpy as np
import scipy.stats
import sympy
from matplotlib import pyplot, ticker
from PIL import Image
from scipy.interpolate import CubicSpline, LinearNDInterpolator, NearestNDInterpolator, Rbf

import fpcore as fp
from fpcore import norms, theory, widgets
from fpcore import operators as op
from fpcore.paper import check, experiment, views
from fpcore.plot import Curve, Figure, Panel

CASES = {}
LINE, PLANE = fp.Grid(8, 0.4), fp.Grid(8, 0.4, 21)


def add(kind, function, table):
    for name, argument in table.items():
        CASES[f"{kind}: {name}"] = partial(function, argument)


def some(values):
    """Five of the values, from the first to the last."""
    flat = np.ravel(values)
    return flat[np.linspace(0, flat.size - 1, min(5, flat.size)).astype(int)].tolist()


# Each way of writing a datum


def from_datum(f0, grid=PLANE):
    run = fp.solve(grid, f0, 0.01, 1)
    return [run.mean, run.entropy[0], run.entropy[-1], run.fisher[-1]]


KNOTS = np.linspace(-8, 8, 33)
INTERPOLATED = partial(np.interp, xp=KNOTS, fp=np.tanh(KNOTS))
X, V = sympy.symbols("x v")
OF_V = {
    "a number": 3,
    "v": lambda v: np.tanh(v),
    "another name": lambda u: u**2,
    "v and a default": lambda v, a=2: np.sin(a * v),
    "one point at a time": lambda v: 1 if v > 1 else 0,
    "vectorize": np.vectorize(lambda v: max(v, 0.0)),
    "vectorize, with a type": np.vectorize(lambda v: v / 2, otypes=[int]),
    "a ufunc": np.tanh,
    "a partial of a ufunc": partial(np.arctan),
    "a NumPy function": np.sinc,
    "a partial of np.interp": INTERPOLATED,
    "that partial, vectorized": np.vectorize(INTERPOLATED),
    "a polynomial": np.polynomial.Polynomial([0, 1, 2]),
    "a spline": CubicSpline(KNOTS, np.tanh(KNOTS)),
    "radial functions of v": Rbf(KNOTS, np.tanh(KNOTS), function="linear"),
    "a distribution of SciPy": scipy.stats.norm.cdf,
    "a density of SciPy": scipy.stats.norm(1).pdf,
    "a partial of one": partial(scipy.stats.norm.cdf, loc=1),
    "math": math.erf,
    "abs": abs,
    "statistics": statistics.NormalDist(1).pdf,
    "lambdify of v": sympy.lambdify(V, sympy.sin(V)),
    "a Gaussian named x": lambda x: np.exp(-(x**2)),
    "a step named x": lambda x: (x > 1).astype(float),
}
CORNERS = np.array([[-1, -9], [2, -9], [-1, 9], [2, 9.5]])
OF_BOTH = {
    "an array": np.add.outer(np.cos(2 * np.pi * PLANE.x), PLANE.v),
    "x and v": lambda x, v: np.cos(2 * np.pi * x) * v,
    "other names": lambda p, q: np.cos(2 * np.pi * p) * q,
    "x and v, one point at a time": lambda x, v: math.cos(2 * math.pi * x) if v > 0 else 0,
    "a ufunc of two": np.hypot,
    "lambdify of x and v": sympy.lambdify((X, V), X * V),
    "a wave named x": lambda x: np.cos(2 * np.pi * x),
    "v before x": lambda v, x: v * x**2,
    "a norm of x and v": lambda x, v: np.linalg.norm([x, v]),
    "a linear interpolator": LinearNDInterpolator(CORNERS, CORNERS @ [3, 1]),
    "the nearest neighbour": NearestNDInterpolator(CORNERS, [1, 2, 3, 4]),
    "radial functions of both": Rbf(*CORNERS.T, [1, 2, 3, 5], function="linear"),
    "a short wave named x": lambda x: np.sin(2 * np.pi * 10 * x),
    "a bump named x": lambda x: np.exp(-50 * (x - 0.4) ** 2),
    "a spike named x": lambda x: 1 + (x == 0),
    "ones named x": lambda x: np.ones_like(x),
    "a sign named x": lambda x: np.sign(x),
    "x and t": lambda x, t: np.cos(2 * np.pi * (x - t)),
}
add("datum", from_datum, OF_V | OF_BOTH)
add("datum without x", partial(from_datum, grid=LINE), OF_V | {"a list": list(LINE.v**3)})


def from_noise(noise):
    """Two runs that share a generator. Any further call of the datum would change the second."""
    f0 = partial(noise, np.random.default_rng(0))
    return [fp.solve(fp.Grid(4, 0.5, 21), f0, 0.01, 0.05).entropy[-1] for _ in range(2)]


add(
    "noise",
    from_noise,
    {
        "in x": lambda rng, x: 1 + 0.1 * rng.standard_normal(x.shape),
        "in v": lambda rng, v: rng.standard_normal(v.shape),
        "in both": lambda rng, x, v: rng.standard_normal(x.shape),
        "vectorized": np.vectorize(lambda rng, x, v: rng.standard_normal()),
        "vectorized, in whole numbers": np.vectorize(lambda rng, x, v: rng.integers(9)),
    },
)


# Runs, spectra and norms


def from_options(options):
    arguments = {"dt": 0.002, "t_end": 0.5, "weights": (1, 3, 3), "keep": True} | options
    run = fp.solve(PLANE, OF_BOTH["an array"], **arguments)
    series = run.t, run.entropy, run.fisher, run.modified_entropy, run.states, run.final
    return [run.t.size, *map(some, series)]


add(
    "run",
    from_options,
    {
        "implicit": {},
        "explicit upwind": {"scheme": "explicit", "transport": "upwind"},
        "explicit, by long jumps": {"scheme": "explicit", "dt": 1e-4, "every": 80},
        "exact spectral": {"scheme": "exact", "transport": "spectral"},
        "a last, shorter jump": {"every": 7, "transport": "fourth-order"},
        "an end between steps": {"t_end": 0.0105},
        "a stencil": {"transport": {-2: 0.5, -1: -2, 0: 1.5}},
        "a symbol": {"transport": lambda theta: 3j * np.sin(theta) / (2 + np.cos(theta))},
        "unstable": {"scheme": "explicit", "dt": 0.05, "allow_unstable": True},
    },
)

SMALL = fp.Grid(4, 0.4, 11)
F = np.add.outer(np.sin(2 * np.pi * SMALL.x), SMALL.v) * (1 + SMALL.v) + 1
add(
    "call",
    lambda call: some(call()),
    {
        "the whole line": lambda: fp.Grid(dv=0.1).v,
        "a long box": lambda: fp.spectral_gap(fp.Grid(4, 0.4, 11, 50), "spectral"),
        "mu": lambda: SMALL.mu,
        "step": lambda: fp.step(SMALL, F, 0.01, "explicit", "upwind"),
        "generator": lambda: fp.generator(SMALL) @ F.ravel(),
        "eigenvalues in v": lambda: fp.eigenvalues(LINE),
        "eigenvalues": lambda: fp.eigenvalues(SMALL, "upwind").real,
        "spectral_gap": lambda: fp.spectral_gap(fp.Grid(1, 0.2, 5)),
        "max_stable_dt": lambda: [fp.max_stable_dt(SMALL, name) for name in ("centred", "upwind")],
        "decay_rate": lambda: fp.decay_rate(SMALL, 0.1),
        "certified_rate": lambda: fp.certified_rate(SMALL, 1, 3, 3),
        "transport_report": lambda: str(fp.transport_report(SMALL, weights=(1, 3, 3))),
        "paper_weights": theory.paper_weights,
        "cfl_dt": lambda: [theory.cfl_dt(LINE), theory.cfl_dt(SMALL)],
        "proved_decay": lambda: theory.proved_decay(SMALL),
        "proved_decay, upwind": lambda: theory.proved_decay(SMALL, "upwind"),
        "proved_step": lambda: theory.proved_step(PLANE),
        "proved_step, upwind": lambda: theory.proved_step(PLANE, "upwind"),
        "proved_step, fine in v": lambda: theory.proved_step(fp.Grid(4, 0.01, 11)),
        "proved_step in v": lambda: theory.proved_step(LINE),
        "norms": lambda: [norms.mean(SMALL, F), norms.entropy(SMALL, F), norms.fisher(SMALL, F)],
        "norm_sharp": lambda: norms.norm_sharp(SMALL, op.Dv(SMALL, F)),
        "the norm of a profile": lambda: norms.norm(SMALL, SMALL.v),
        "the norm of a stack": lambda: norms.entropy(SMALL, [F, 2 * F]),
        "modified_entropy": lambda: norms.modified_entropy(SMALL, F, 1, 3, 3),
        "dissipation": lambda: norms.dissipation(SMALL, F, 1, 3, 3),
        "collision": lambda: op.collision(SMALL, F),
    },
)


# The paper's figures


def from_experiment(case):
    """The words of a figure, its first panel, and where the curves of the others end."""
    number, changes, solve = case
    setup = experiment(number, **changes)
    figure = setup.figure(solve(setup))
    first, *others = figure.panels
    return {
        "words": [figure.caption, first.title, others[0].title, *figure.parts],
        "datum": some(first.curves[0].y if first.image is None else first.image),
        "ends": [some(curve.y)[-1] for panel in others for curve in panel.curves],
    }


def by_solve(setup, f0, t_end=4):
    options = {"scheme": "explicit", "transport": "upwind", "every": 80}
    return fp.solve(setup.grid, f0, setup.dt, t_end, **options)


add(
    "experiment",
    from_experiment,
    {
        **{f"Figure {n}": (n, {}, lambda e: None) for n in (1, 2, 3, 4)},
        "another step": (4, {"dt": 2.5e-4, "t_end": 4}, lambda e: None),
        "another name": (1, {"datum": "Wave"}, lambda e: None),
        "more samples": (4, {}, lambda e: e.run(every=40)),
        "its datum, by solve": (4, {}, lambda e: by_solve(e, e.f0)),
        "another datum, by solve": (4, {}, lambda e: by_solve(e, lambda x, v: x * v)),
        "another transport": (4, {}, lambda e: e.run(transport="spectral", scheme="implicit")),
    },
)


def under_an_own_name():
    setup = experiment(1, datum="gaussian")
    run = fp.solve(setup.grid, lambda v: np.exp(-(v**2)), 0.01, 4, keep=True)
    return [some(curve.y) for curve in setup.figure(run).panels[0].curves]


add(
    "settings",
    lambda call: call(),
    {
        "a name of one's own": under_an_own_name,
        "compared": lambda: experiment(2, datum=np.sin) == experiment(2),
        "in a set": lambda: len({experiment(2, datum=f) for f in (np.sin, np.sin, np.cos)}),
    },
)


def from_late_times(f0):
    run = by_solve(experiment(4), f0, t_end=20)
    return round(math.log(run.entropy[-1] / run.entropy[0]), 1)


add(
    "late",
    from_late_times,
    {
        "one wave": lambda x, v: v * np.sin(2 * np.pi * x),
        "a faint second mode": lambda x, v: np.cos(2 * np.pi * x) + 1e-11 * v,
    },
)


# Views and widgets


def from_view(make):
    """For each panel, its colour scale, and where its labelled curves end."""
    return [
        {
            "colours": None if panel.image is None else some(panel.clim),
            "ends": sorted(some(curve.y)[-1] for curve in panel.curves if curve.label),
        }
        for panel in make().panels
    ]


add(
    "view",
    from_view,
    {
        "maxwellian": views.maxwellian,
        "bend": lambda: views.bend(10),
        "own_entropy": lambda: views.own_entropy(E=2),
        "own_stencil": lambda: views.own_stencil(viscosity=0.5),
        "stability": lambda: views.stability(1.2),
        "tilted_norm": lambda: views.tilted_norm(0.5)(6),
        "Figure 2 at its end": lambda: views.paper_figure(2, t_end=5)(5),
        "Figure 4 under way": lambda: views.paper_figure(4, t_end=6)(5),
        "phase_mixing": lambda: views.phase_mixing()(0.5),
    },
)
add(
    "slider",
    lambda values: len({text for text, _ in widgets.slider("a", values).options}),
    {"close values": np.linspace(1, 1.01, 5), "large values": [1000.0, 1001.0]},
)


# Curves, and answers


def from_changed(values):
    """What a curve holds after the user has changed what it was made from."""
    curve = Curve([0, 1], values)
    values[0] = 5
    return [type(curve.y).__name__, *some(curve.y)]


add("curve", lambda make: from_changed(make([1, 2])), {"a list": list, "an array": np.array})
add(
    "answer",
    lambda answer: bool(check("halve-dv", answer)),
    {"no": "no", "False": False, "yes": "yes", "no idea": "no idea"},
)


# The ticks of a Matplotlib figure


def from_restyled(steps):
    """The ticks of y that are in view after these steps, each with its label."""
    t = np.linspace(0, 5, 50)
    figure = Figure("f", [Panel("t", "y", [Curve(t, np.exp(-t))])]).to_matplotlib()
    (axes,) = figure.axes
    for step in steps:
        step(axes)
    figure.canvas.draw()
    low, high = axes.get_ylim()
    pairs = zip(axes.get_yticks(), axes.get_yticklabels())
    shown = [[float(y), label.get_text()] for y, label in pairs if low <= y <= high]
    pyplot.close(figure)
    return shown


def label_in_percent(axes):
    axes.set_yticklabels([f"{y:.0%}" for y in axes.get_yticks()])


def label_by_turn(axes):
    axes.yaxis.set_major_formatter(ticker.FixedFormatter(list("abcdef")))


def label_by_formula(axes):
    axes.yaxis.set_major_formatter(ticker.PercentFormatter(1, decimals=0))


def zoom(axes):
    axes.set_ylim(0.4, 0.7)


add(
    "ticks",
    from_restyled,
    {
        "a zoom": [zoom],
        "labels, then wider limits": [label_in_percent, lambda axes: axes.set_ylim(0, 1.1)],
        "labels by turn, then a zoom": [label_by_turn, zoom],
        "a formula, then a zoom": [label_by_formula, zoom],
        "a zoom, then labels": [zoom, label_in_percent],
        "a zoom, then labels by turn": [zoom, label_by_turn],
        "a box plot": [lambda axes: axes.boxplot([[0.1, 0.2, 0.4]], positions=[2])],
    },
)


# Labels, and a document's own settings


def saved(curves, xlabel=""):
    Figure("f", [Panel(xlabel, "", curves)]).save(".")
    return Path("f.tex").read_text("utf-8")


def compiled(preamble=""):
    """The ink of f.tex in a document, as an array. It raises if the document does not compile."""
    document = r"\documentclass{article}\usepackage{pgfplots}%s\pagestyle{empty}"
    Path("main.tex").write_text(document % preamble + r"\begin{document}\input{f}\end{document}")
    quietly = {"check": True, "capture_output": True}
    subprocess.run(["pdflatex", "-interaction=nonstopmode", "main"], **quietly)
    subprocess.run(["pdftoppm", "-r", "60", "-gray", "-singlefile", "main.pdf", "page"], **quietly)
    return np.array(Image.open("page.pgm")) < 200


def from_label(label):
    """Whether the label is LaTeX that an author can edit, with each of its commands."""
    text = saved(Curve([0, 1], [0, 1]), label)
    compiled()
    written = re.search(r"xlabel=\{(.*)", text)[1]
    commands = re.findall(r"\\[a-zA-Z]+", label)
    return "tikz" not in written and all(command in written for command in commands)


add(
    "label",
    from_label,
    {
        "text": "50% of α, at 5 °C",
        "everyday": r"$\delta t/\left(1+\frac{a}{b}\right)\ \mathbb{R}$",
        "slanted relations": r"$0\leqslant t\lesssim 1\geqslant s\gtrsim 0$",
        "functions": r"$\arctan v+\arcsin v+\cot v+\limsup v$",
        "arrows and operators": r"$v\uparrow 1\downarrow\longrightarrow\bigcup\preceq\neg\bot$",
        "accents": r"$\check{a}\breve{a}\grave{a}\overrightarrow{ab}$",
        "a root and a binomial": r"$\sqrt[3]{x}\binom{n}{k}$",
        "a degree": r"$5\degree$",
        "an AMS symbol": r"$a\boxplus b$",
    },
)


def from_dates(settings):
    days = [datetime.date(2020, 1, 1), datetime.date(2020, 1, 4)]
    with matplotlib.rc_context(settings):
        text = saved(Curve(days, [0, 1]))
    compiled()
    return re.findall(r"\d{4}-\d\d-\d\d", text)


add(
    "dates",
    from_dates,
    {
        "plain": {},
        "usetex": {"text.usetex": True},
        "another format": {"date.autoformatter.day": "%d_%m %%"},
    },
)


def from_settings(settings):
    """Whether the document's settings change the picture."""
    saved([Curve([0, 1, 2], [1, 3, 2], "a curve"), Curve([0, 1, 2], [2, 1, 1])], "Time")
    bare = compiled()
    return bool((compiled(rf"\pgfplotsset{{{settings}}}") != bare).sum() > 0.02 * bare.sum())


add(
    "document",
    from_settings,
    {
        "a font": r"every axis/.append style={font=\large}",
        "a grid": "every axis/.append style={grid=major}",
        "smooth plots": "every axis plot/.append style={smooth, mark=*, fill=red}",
        "smooth axes": "every axis/.append style={smooth, mark=*, area legend}",
        "bars": "every axis/.append style={ybar}",
        "stacked plots": "stack plots=y",
        "a transform": r"y coord trafo/.code={\pgfmathparse{sqrt(#1)}}",
        "a filter": r"filter point/.code={\pgfkeyssetvalue{/data point/y}{2}}",
        "equal axes": "axis equal image",
        "a last word on axes": "every axis post/.append style={ymin=0, ymax=9}",
        "a last word on plots": "every axis plot post/.append style={mark=*, mark size=9pt}",
    },
)


# The build of a user's chapters

# What the build may say of a figure.
REMARKS = "saved twice", "saved to None", "went to", "wrote no figure", "sets `out` again"
FIGURE = """# %%
from fpcore.plot import Curve, Figure, Panel
def figure(name, top=1):
    return Figure(name, [Panel("x", "y", [Curve([0, 1], [0, top])])])
"""


def from_chapter(case):
    parameters, code, *flags = case
    text = f'# %% tags=["parameters"]\n{parameters}\n\n{FIGURE}\n# %%\n{code}\n'
    Path("01_mine.py").write_text(text)
    command = [sys.executable, "-m", "fpcore", "figures", "--from", ".", "--out", "plots", *flags]
    result = subprocess.run(command, capture_output=True, text=True)
    return {
        "status": result.returncode,
        "files": sorted(path.name for path in Path("plots").glob("*.tex")),
        "remarks": [words for words in REMARKS if words in result.stdout + result.stderr],
    }


OUT, SAVE = "out = None", "figure('a').save(out)"
add(
    "build",
    from_chapter,
    {
        "one figure": (OUT, SAVE),
        "no figure": (OUT, "pass"),
        "one name twice": (OUT, f"{SAVE}\nfigure('a', 2).save(out)"),
        "a figure astray": (OUT, f"{SAVE}\nfigure('b').save('here')\nfigure('c').save(None)"),
        "out is cleared first": (OUT, f"{OUT}\n{SAVE}"),
        "out is cleared last": (OUT, f"{SAVE}\n{OUT}"),
        "out is a Path": (
            "from pathlib import Path\nout = Path('figs')\nout.mkdir(exist_ok=True)",
            SAVE,
        ),
        "a parameter named type": (
            "from pathlib import Path\ntype = 'implicit'\nout = Path('figs')",
            SAVE,
        ),
        "out is set in passing": (f"{OUT}\nglobals().update(out=None)", SAVE),
        "save is pickled": (
            OUT,
            "import pickle\npickle.loads(pickle.dumps(figure('a').save))(out)",
        ),
        "the first to import NumPy": (
            f"import sys\nassert 'numpy' not in sys.modules\n{OUT}",
            SAVE,
        ),
        "fp.plot without its import": (
            f"import fpcore as fp\n{OUT}\nFigure = fp.plot.Figure",
            SAVE,
        ),
        "a script with its own out": (
            OUT,
            "import subprocess, sys\n"
            "script = 'import fpcore.plot as p; out = None; p.Figure(\"b\", []).save(out)'\n"
            f"subprocess.run([sys.executable, '-c', script], check=True)\n{SAVE}",
        ),
        "a parameter": (f"{OUT}\nn = 1", "figure(f'n{n}').save(out)", "-p", "n", "2"),
        "what follows from it": ("n = 1; k = 10 * n", "figure(f'k{k}').save(out)", "-p", "n", "2"),
        "an unknown parameter": (OUT, SAVE, "-p", "n", "2"),
        "an error": (OUT, f"{SAVE}\n1 / 0"),
        "an exit": (OUT, f"import sys\nsys.exit()\n{SAVE}"),
    },
)


def outcome(name):
    """What a case gives, and whether it warns. It runs in a folder of its own."""
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.chdir(folder),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always")
        value = CASES[name]()
    warns = any(issubclass(warning.category, UserWarning) for warning in caught)
    return json.loads(json.dumps({"value": value, "warns": warns}))


if __name__ == "__main__":
    results = {}
    for name in sys.argv[1:] or CASES:
        try:
            results[name] = outcome(name)
        except Exception as error:
            print(f"{name} is left out: {error!r:.200}", file=sys.stderr)
    print(json.dumps(results))
