"""The pgfplots writer."""

import numpy as np
import pytest
from latex import compile_tex, needs_tex, sizes
from PIL import Image

import fpcore as fp
from fpcore.paper import Curve, Figure, Panel, _tikz, experiment, panels

CM = 28.4528


def test_two_runs_give_the_same_bytes(tmp_path):
    for name in "ab":
        experiment(4, t_end=0.5).figure().save(tmp_path / name)
    a, b = ({p.name: p.read_bytes() for p in (tmp_path / name).iterdir()} for name in "ab")
    assert a == b and len(a) == 5


def test_thinning_keeps_the_shape():
    x = np.linspace(0, 1, 200_000)
    y = np.exp(-300 * x) + 0.5 * (np.arange(x.size) == 123_456)
    kept = _tikz.thin(np.column_stack([x, y]))
    assert kept.size < 100 and 123_456 in kept
    # The tolerance is across the curve, so it is larger upward where the curve is steep.
    assert (abs(np.interp(x, x[kept], y[kept]) - y) < 3e-4 * (1 + 300 * np.exp(-300 * x))).all()


def test_a_field_has_x_across_and_v_up(tmp_path):
    grid = fp.Grid(2, 0.5, 4)
    Figure("f", [panels.field(grid, np.outer(grid.x == 0, grid.v > 1) * 1.0)]).save(tmp_path)
    brightness = np.asarray(Image.open(tmp_path / "f-field.png").convert("L"))
    assert brightness.shape == (7, 4) and brightness.argmax() == 0


@needs_tex
def test_awkward_labels_and_values_compile(tmp_path):
    x = np.arange(1.0, 7)
    wild = Curve(x, [1, np.inf, np.nan, -1e300, 0, 1e300], "50% & a_b #1 {x} ~ ^ \\ < δ")
    noise = np.random.default_rng(0).random((2, 100_000))
    row = [
        Panel("cost, in $", r"$\mu_i$ [a_b]", [wild], ylim=(0, 2), title="§5, a–b"),
        Panel("x", "", [wild, Curve([], [], "empty", right=True)], ylog=True),
        Panel("x", "", [Curve(*noise), Curve(*noise, line="dots")]),
        Panel("x", "", [Curve(x, np.nan * x, "nothing")]),
    ]
    Figure("odd", row).save(tmp_path / "figures")
    assert "Missing character" not in compile_tex(tmp_path, r"\input{figures/odd.tex}")


@needs_tex
@pytest.mark.parametrize(
    "define",
    [r"\newlength\fwidth\newlength\fheight\fwidth=%dcm\fheight=%dcm"]
    + [r"\newcommand\fwidth{%dcm}\newcommand\fheight{%dcm}"],
)
def test_sizes_follow_the_document_from_any_folder(tmp_path, define):
    experiment(4, t_end=0.5).figure().save(tmp_path / "plots/new")
    paths = [f"plots/new/{path.name}" for path in (tmp_path / "plots/new").glob("*.tex")]
    small, large = (np.array(sizes(tmp_path, paths, define % cm)) for cm in [(14, 4), (17, 6)])
    assert (large - small) / CM == pytest.approx(np.tile([3, 2], (3, 1)), abs=0.8)
