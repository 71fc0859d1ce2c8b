"""A picture says what its data say: a circle is round, and a corner ends at its point."""

import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from latex import compile_tex, drawn, needs_tex, pages
from matplotlib import pyplot
from PIL import Image
from test_tikz import assert_words_stand_apart

from fpcore.paper import views
from fpcore.plot import Curve, Figure, Panel
from fpcore.plot._svg import svg_lines

FIGURES = Path(__file__).parents[1] / "figures"
BLUE = np.array([0, 114, 178])
ANGLE = np.linspace(0, 2 * np.pi, 201)
CIRCLE = Curve(np.cos(ANGLE), np.sin(ANGLE))
ROUND = Panel("x", "y", CIRCLE, xlim=(-1.5, 1.5), ylim=(-1.5, 1.5), equal=True)
PANELS = [
    ROUND,
    replace(ROUND, xlim=(-6, 6)),
    replace(ROUND, ylim=(6, -6)),
    replace(ROUND, xlim=None, ylim=None),
    replace(ROUND, curves=[CIRCLE, Curve([0, 1], [0, 50], right=True)]),
    replace(ROUND, image=np.full((3, 5), np.nan), clim=(0, 1)),
]
SLIDE = {"kind": "beamer", "options": "aspectratio=169"}


def extent(pixels, colour=BLUE):
    """The width and the height of what has this colour."""
    rows, columns = np.nonzero((np.abs(pixels[..., :3] - colour) < 12).all(axis=2))
    return np.ptp(columns) + 1, np.ptp(rows) + 1


def circles(folder):
    """On each page, the width and the height of the longest closed curve."""
    found = []
    for things in drawn(folder):
        lines = [rows for what, rows in things if what.startswith("rgb") and len(rows) > 20]
        closed = [rows for rows in lines if np.allclose(rows[0], rows[-1], atol=0.01)]
        found.append(np.ptp(closed[0], axis=0))
    return found


@pytest.mark.parametrize("panel", PANELS)
def test_a_circle_is_round_in_the_widget(panel):
    paths = ElementTree.fromstring("".join(svg_lines(panel))).iterfind(".//*[@stroke='#0072B2']")
    rows = np.array(re.findall(r"([\d.]+),([\d.]+)", next(paths).get("d")), float)
    width, height = np.ptp(rows, axis=0)
    assert width == pytest.approx(height, abs=0.5)


@pytest.mark.parametrize("panel", PANELS[:4])
def test_a_circle_is_round_in_the_preview(tmp_path, panel):
    Figure("f", panel).save(tmp_path)
    width, height = extent(np.array(Image.open(tmp_path / "f.png").convert("RGB")))
    assert width == pytest.approx(height, abs=2)


@pytest.mark.parametrize("panel", PANELS)
@pytest.mark.parametrize("inches", [(9, 3), (4, 8)])
def test_a_circle_is_round_in_matplotlib_and_the_limits_stay(panel, inches):
    figure = Figure("f", panel).to_matplotlib()
    figure.set_size_inches(*inches)
    figure.canvas.draw()
    axes = figure.axes[0]
    width, height = np.ptp(axes.transData.transform([(0, 0), (1, 1)]), axis=0)
    assert width == pytest.approx(height)
    plain = replace(panel, equal=False)
    assert axes.axis() == (plain.x.low, plain.x.high, plain.y.low, plain.y.high)
    assert all(np.allclose(twin.bbox.bounds, axes.bbox.bounds) for twin in figure.axes)
    pyplot.close(figure)


@needs_tex
@pytest.mark.parametrize(
    "page, document",
    [
        (r"FIGURE\clearpage", {}),
        (r"\def\fwidth{9cm}\def\fheight{12cm}FIGURE\clearpage", {}),
        (r"\def\fwidth{12cm}\def\fheight{2cm}FIGURE\clearpage", {}),
        (r"\begin{frame}{A title}FIGURE\end{frame}", SLIDE),
    ],
)
def test_a_circle_is_round_in_tikz(tmp_path, page, document):
    figures = [Figure("f", [panel, Panel("t", "F")]) for panel in PANELS]
    figures += [views.stability(), views.tilted_norm(0)(0)]
    for n, figure in enumerate(figures):
        figure.save(tmp_path / str(n))
    names = [f"{n}/{figure.name}" for n, figure in enumerate(figures)]
    names.append(FIGURES / "s3-tilted-norm")
    body = "\n".join(page.replace("FIGURE", rf"\input{{{name}}}") for name in names)
    compile_tex(tmp_path, body, **document)
    assert [width / height for width, height in circles(tmp_path)] == pytest.approx(
        [1] * len(names), abs=0.005
    )


@needs_tex
def test_the_disc_of_two_velocities_is_round(tmp_path):
    compile_tex(tmp_path, rf"\input{{{FIGURES / 's6-two-dimensions'}}}")
    is_yellow = (np.abs(pages(tmp_path, 200)[0] - np.array([253, 231, 37])) < 12).all(axis=2)
    is_yellow[: np.flatnonzero(is_yellow.any(axis=1))[0] + 20] = False  # the colour bar's top
    assert is_yellow.any(axis=0).sum() == pytest.approx(is_yellow.any(axis=1).sum(), abs=3)


@needs_tex
@pytest.mark.parametrize("panel", PANELS[1:3])
def test_equal_axes_keep_their_neighbours_in_place_and_their_ticks_apart(tmp_path, panel):
    spans = []
    for equal in False, True:
        line = Panel("t", "F", Curve([0, 1], [0, 1], colour="red"))
        Figure("f", [line, replace(panel, equal=equal), line]).save(tmp_path)
        compile_tex(tmp_path, r"\input{f}")
        first, *_, last = (rows for what, rows in drawn(tmp_path)[0] if "rgb(83" in what)
        spans.append(last - first)
    assert np.allclose(*spans, atol=0.01)
    assert_words_stand_apart(tmp_path)


@pytest.mark.parametrize("axis", ["xlog", "ylog"])
def test_a_log_axis_has_no_unit(axis):
    with pytest.raises(ValueError, match="equal=True and a log axis.*Leave out equal"):
        Panel("x", "y", Curve([1, 2], [1, 2]), equal=True, **{axis: True})


def test_axes_that_would_be_a_line_are_refused(tmp_path):
    with pytest.raises(ValueError, match="1e\\+06 times .* xlim or ylim"):
        Figure("f", replace(ROUND, xlim=(0, 3e6))).save(tmp_path)
    assert not list(tmp_path.iterdir())


@needs_tex
def test_a_corner_reaches_half_a_pen_past_its_point(tmp_path):
    n = np.arange(101)
    Figure("f", Panel("", "", Curve(n, 0.1 * (-1.0) ** n), ylim=(-1, 1))).save(tmp_path)
    compile_tex(tmp_path, r"\input{f}")
    millimetres = extent(pages(tmp_path, 600)[0])[1] * 25.4 / 600
    assert millimetres == pytest.approx(0.1 * 45 + 0.35, abs=0.1)
