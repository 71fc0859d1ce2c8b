"""A picture says what its data say: a circle is round, and a corner ends at its point."""

import re
import subprocess
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import written
from latex import compile_tex, drawn, needs_tex, pages
from matplotlib import pyplot
from PIL import Image
from test_tikz import assert_words_stand_apart

from fpcore.paper import views
from fpcore.plot import Curve, Figure, Panel
from fpcore.plot._svg import svg_lines
from fpcore.plot._tikz import files

FIGURES = Path(__file__).parents[1] / "figures"
BLUE = np.array([0, 114, 178])
RED = np.array([213, 94, 0])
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


def count(pixels, colour):
    return (np.abs(pixels[..., :3] - colour) < 12).all(axis=2).sum()


def cloud_and_fit(right=False):
    x = np.linspace(0, 1, 1500)
    noise = np.random.default_rng(0).normal(0, 0.02, x.size)
    cloud = Curve(x, x + noise, "", "dots", "blue", right)
    return cloud, Curve([0, 1], [0, 1], "", "solid", "red", right)


def in_a_square(*curves):
    return Panel("", "", curves, xlim=(0, 1), ylim=(0, 1), rightlim=(0, 1))


@needs_tex
@pytest.mark.parametrize(
    "right, preamble", [(False, ""), (True, ""), (False, r"\pgfplotsset{set layers}")]
)
def test_curves_lie_in_the_order_given_in_tikz(tmp_path, right, preamble):
    cloud, fit = cloud_and_fit(right)
    corner = Curve([0, 0.1], [0.9, 1], right=right)  # its colour, and not red, goes to the ticks
    for name, curves in {"alone": [fit], "over": [cloud, fit], "under": [fit, cloud]}.items():
        Figure(name, in_a_square(corner, *curves)).save(tmp_path)
    body = r"\input{alone}\clearpage\input{over}\clearpage\input{under}"
    compile_tex(tmp_path, body, preamble)
    alone, over, under = (count(page, RED) for page in pages(tmp_path, 300))
    assert over > 0.95 * alone and under < 0.3 * alone


def test_curves_lie_in_the_order_given_in_the_preview_and_the_widget(tmp_path):
    def red_pixels(*curves):
        Figure("f", in_a_square(*curves)).save(tmp_path)
        return count(np.array(Image.open(tmp_path / "f.png").convert("RGB")), RED)

    cloud, fit = cloud_and_fit()
    assert red_pixels(cloud, fit) > 0.95 * red_pixels(fit) > 3 * red_pixels(fit, cloud)
    for curves, colours in (
        ([cloud, fit], ["0072B2", "D55E00"]),
        ([fit, cloud], ["D55E00", "0072B2"]),
    ):
        assert re.findall(r'stroke="#(\w+)"', "".join(svg_lines(in_a_square(*curves)))) == colours


@needs_tex
def test_a_line_over_marks_is_cut_at_the_axes_and_a_mark_on_them_is_whole(tmp_path):
    marks = Curve([0, 1, 1.5], [0.2, 0.2, 0.2], "", "circles", "blue")
    line = Curve([-1, 2], [-1, 2], "", "solid", "red")
    Figure("over", in_a_square(marks, line)).save(tmp_path)
    Figure("under", in_a_square(line, marks)).save(tmp_path)
    compile_tex(tmp_path, r"\input{over} after\clearpage\input{under} after", r"\pagestyle{empty}")
    over, under = pages(tmp_path, 300)
    assert np.array(extent(over, RED)) * 25.4 / 300 == pytest.approx([60, 45], abs=0.3)
    assert (over == under).all()


@pytest.mark.parametrize("constant", [1e-6, -1e-6, 3e-17, 1e-200, 0.02, -7, 4e9, -1e200])
def test_a_constant_has_an_axis_of_its_own_size(constant):
    panel = Panel("t", "y", Curve([0, 1], [constant, constant]))
    field = Panel("x", "v", image=np.full((2, 2), constant))
    upright = Panel("x", "t", Curve([constant, constant], [0, 1]))
    for scale in panel.y, field.right, upright.x:
        least, greatest = sorted([scale.low / constant, scale.high / constant])
        assert 0.3 < least < 1 < greatest < 2
        assert len(set(scale.ticks().values())) >= 2
    (rows,) = written.curves(files("f", [panel], 1)["f.tex"].decode())
    assert rows[:, 1] == pytest.approx([0.5, 0.5], abs=0.1)


@pytest.mark.parametrize(
    "constant, limits",
    [
        (0, (-0.1, 0.1)),
        (1e-300, (-0.1, 0.1)),
        (0.5, (0.35, 0.65)),
        (1, (0.8, 1.2)),
        (5, (4.4, 5.6)),
    ],
)
def test_ordinary_constants_keep_their_axes(constant, limits):
    scale = Panel("t", "y", Curve([0, 1], [constant, constant])).y
    assert (scale.low, scale.high) == pytest.approx(limits)


def test_a_small_constant_leaves_equal_axes_their_room(tmp_path):
    small = [1e-6, 1e-6]
    row = [Panel("x", "y", Curve(*xy), equal=True) for xy in [([0, 1], small), (small, [0, 1])]]
    Figure("f", row).save(tmp_path)
    for scale in row[0].y, row[1].x:
        assert (scale.low, scale.high) == pytest.approx((-0.1, 0.15))


@needs_tex
@pytest.mark.parametrize("options", [{}, dict(xlim=(2, 0), ylim=(1, 9), ylog=True)])
def test_a_pdf_from_matplotlib_has_every_row_of_a_field(tmp_path, options):
    stripes = np.tile(np.arange(399) % 2, (5, 1))
    figure = Figure("f", Panel("x", "v", image=stripes, **options)).to_matplotlib()
    figure.savefig(tmp_path / "a.pdf")
    pyplot.close(figure)
    subprocess.run(["pdfimages", "-png", "a.pdf", "image"], cwd=tmp_path, check=True)
    brightness = np.array(Image.open(tmp_path / "image-000.png").convert("L"))
    assert np.array_equal(brightness > 128, stripes.T)
