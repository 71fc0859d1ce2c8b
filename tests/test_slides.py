"""A figure on a beamer slide: whole, wide, legible, and in the text's colour."""

import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from latex import compile_tex, drawn, needs_tex, overfull_frames, pages
from test_tikz import PREAMBLES, assert_words_stand_apart

from fpcore.cli import lessons
from fpcore.plot import Curve, Figure, Panel

pytestmark = needs_tex
FIGURES = Path(__file__).parents[1] / "figures"
WIDE = "aspectratio=169"
MM = 2.84528
DARK = r"\setbeamercolor{normal text}{fg=white,bg=black}"
NO_SYMBOLS = r"\setbeamertemplate{navigation symbols}{}"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(FIGURES, tmp_path / "figures").parent


def show(folder, names, preamble="", options=WIDE, frame="{A title}FIGURE", flags=()):
    """Compile a frame for each name, and return the log."""
    frames = [frame.replace("FIGURE", rf"\input{{figures/{name}}}") for name in names]
    body = "\n".join(rf"\begin{{frame}}{each}\end{{frame}}" for each in frames)
    return compile_tex(folder, body, preamble, options, "beamer", flags)


@pytest.mark.parametrize("theme, options", [("Warsaw", WIDE), ("Madrid", "")])
def test_every_figure_and_every_saved_view_fits(folder, theme, options):
    for passage in lessons.passages():
        passage.widget().save(folder / "figures")
    names = sorted(path.stem for path in folder.glob("figures/*.tex"))
    log = show(folder, names, rf"\usetheme{{{theme}}}", options)
    assert not [names[n] for n in overfull_frames(folder)]
    assert "Overfull" not in log and f"({len(names)} pages" in log.replace("\n", "")


@pytest.mark.parametrize(
    "preamble, frame",
    [
        (r"\usetheme{Berkeley}", "{A title}FIGURE"),
        (r"\usetheme{Berlin}", r"{A title}{And a subtitle}\centering FIGURE"),
        (r"\usetheme{CambridgeUS}", r"[t]{Two\\lines}\centerline{FIGURE}"),
        (
            r"\usepackage{caption}",
            r"[fragile=singleslide]{A title}\begin{center}FIGURE\end{center}",
        ),
        ("", "FIGURE"),
        ("", r"{A title}\sbox1{\includegraphics[scale=.1]{figures/figure1}}FIGURE"),
        *((preamble, "{A title: why?}FIGURE") for preamble in PREAMBLES[:3]),
    ],
)
def test_other_frames(folder, preamble, frame):
    assert "Overfull" not in show(folder, ["s3-constants", "commutators"], preamble, frame=frame)


@pytest.mark.parametrize("name, least_scale", [("s7-escape", 0.95), ("s3-constants", 0.8)])
@pytest.mark.parametrize("options, line", [(WIDE, 140), ("", 108)])
def test_a_figure_that_gives_way_fills_the_line_and_keeps_its_type(
    folder, name, least_scale, options, line
):
    measure = r"\setbox0\lastbox\typeout{WIDTH \the\wd0}\box0"
    say = r"\pgfplotsset{before end axis/.code={\typeout{AXES \fpheight}}}"
    say += r"\tikzset{every picture/.style={execute at end picture={\typeout{SCALE \fpscale}}}}"
    log = show(folder, [name], say, options, "{A title}FIGURE\\unskip" + measure)
    width, axes, scale = (
        float(re.findall(rf"{word} ([\d.]+)", log)[-1]) for word in ("WIDTH", "AXES", "SCALE")
    )
    # As on a page, the margins for the labels err on the high side.
    assert 0.9 * line < width / MM <= line and axes / MM > 19
    # At 4:3 the line is too short for s7-escape's 117 mm.
    assert scale > least_scale * min(1, line / 117)


def test_the_manuals_way_to_keep_room_for_text(folder):
    manual = (FIGURES.parent / "docs/troubleshooting.md").read_text("utf-8")
    recipe = re.search(r"\\addtolength\\textheight\{.*?\}", manual)[0]
    for before, too_full in (recipe, set()), ("", {0, 1}):
        frame = rf"{{A title}}{before}\begin{{figure}}FIGURE\caption{{Words.}}\end{{figure}}"
        show(folder, ["s3-constants"] * 2, frame=frame)
        assert overfull_frames(folder) == too_full


def test_a_document_that_silences_overfull_boxes_is_fitted_too(folder):
    show(folder, ["s7-escape"], r"\vfuzz=200pt", frame=r"{A title}FIGURE\global\vfuzz=0pt")
    assert not overfull_frames(folder)


@pytest.mark.parametrize("note", [r"\footnote[frame]", r"\footnotemark\footnotetext"])
def test_measuring_the_title_does_not_repeat_its_footnote(folder, note):
    show(folder, ["s7-kramers"], frame=rf"{{A title{note}{{A source.}}}}FIGURE")
    text = subprocess.check_output(["pdftotext", folder / "main.pdf", "-"], text=True)
    assert "A title1" in text and text.count("A source") == 1


def test_measuring_steps_no_counter_and_adds_no_overlay(folder):
    path = folder / "figures/s7-kramers.tex"
    path.write_text(re.sub(r"(?s)\\addplot.*?\};", r"\\only<+->{\g<0>}", path.read_text()))
    title = r"{Example \refstepcounter{equation}\addtocounter{table}{1}\theequation\ \thetable}"
    log = show(folder, ["s7-kramers"], frame=title + "FIGURE")
    assert "(2 pages" in log
    text = subprocess.check_output(["pdftotext", folder / "main.pdf", "-"], text=True)
    assert re.findall(r"Example (\d) (\d)", text) == [("1", "1")] * 2


@pytest.mark.parametrize(
    "name, size",
    [
        ("s7-kramers", r"\fwidth{9cm}"),
        ("s7-kramers", r"\fheight{4cm}"),
        ("commutators", r"\fwidth{8,5cm}"),
    ],
)
def test_a_title_is_set_once_if_a_size_is_given(folder, name, size):
    frame = rf"{{A title\typeout{{THE TITLE}}}}\def{size}FIGURE"
    assert show(folder, [name], frame=frame).count("THE TITLE") == 1


def test_the_table_fits_whatever_the_height_of_the_figures(folder):
    frame = r"{Two\\lines}\addtolength\textheight{-4cm}\def\fheight{4cm}FIGURE\\[33mm]Words."
    show(folder, ["commutators"], frame=frame)
    assert not overfull_frames(folder)


def test_a_picture_in_the_title_does_not_take_the_figures_file_name(folder):
    preamble = r"\usetikzlibrary{external}\tikzexternalize"
    preamble += r"\addtobeamertemplate{frametitle}{}{\tikz\draw (0,0) -- (1,0);}"
    frame = r"{A title}\tikzsetnextfilename{mine}FIGURE"
    show(folder, ["s7-kramers"], preamble, frame=frame, flags=["-shell-escape"])
    assert "Kramers" in subprocess.check_output(["pdftotext", folder / "mine.pdf", "-"], text=True)


def add_to_axes(folder, name, lines):
    path = folder / f"figures/{name}.tex"
    path.write_text(path.read_text().replace(r"\end{axis}", lines + "\n\\end{axis}", 1))


def test_the_axes_are_set_once(folder):
    add_to_axes(folder, "s3-constants", r"\typeout{THE AXES}")
    assert show(folder, ["s3-constants"]).count("THE AXES") == 1


@pytest.mark.parametrize(
    "edit",
    [
        "\\addplot[green] table {\nx y\n1 0.001\n4 0.05\n};",
        r"\tikzset{mine/.style={#1}}\addplot[mine=green] coordinates {(1,0.001) (4,0.05)};",
    ],
)
def test_a_plot_that_an_author_adds_is_drawn(folder, edit):
    add_to_axes(folder, "s7-kramers", edit)
    show(folder, ["s7-kramers"])
    assert [what.replace(" ", "") for what, _ in drawn(folder)[0]].count("rgb(0%,100%,0%)") == 1


def test_the_lines_for_beamer_can_be_deleted(folder):
    path = folder / "figures/s3-constants.tex"
    text = path.read_text()
    path.write_text(text[text.index(r"\begin{tikzpicture}") :])
    show(folder, ["s7-escape", "s3-constants"])
    assert overfull_frames(folder) == {1}


def test_the_room_of_a_slide_does_not_reach_a_box_beside_it(folder):
    boxed = r"\sbox1{FIGURE}\typeout{HEIGHT \the\ht1}"
    log = show(folder, ["s3-constants"], frame=f"{{A title}}{boxed}FIGURE{boxed}")
    before, after = re.findall(r"HEIGHT (\S+)", log)
    assert before == after


@pytest.mark.parametrize("options", [WIDE, ""])
def test_a_colour_bar_stands_apart_from_the_next_panel(folder, options):
    show(folder, ["s1-phase-mixing"], NO_SYMBOLS, options)
    assert_words_stand_apart(folder)


@pytest.mark.parametrize("pause", [r"\pause", r"\pause[2]", r"\onslide<2->", r"\pause\pause[2]"])
def test_a_pause_between_the_panels_holds_back_the_second(folder, pause):
    path = folder / "figures/s7-well.tex"
    path.write_text(path.read_text().replace(r"\end{axis}", r"\end{axis}" + pause, 1))
    show(folder, ["s7-well"], NO_SYMBOLS, frame="FIGURE")
    first, second = (page[:-1, :-1].min(axis=(0, 2)) < 100 for page in pages(folder))
    left, right = slice(0, first.size // 3), slice(2 * first.size // 3, None)
    assert first[left].any() and not first[right].any() and second[right].any()


def test_an_externalised_figure_fits(folder):
    preamble = r"\usetikzlibrary{external}\tikzexternalize"
    assert "Overfull" not in show(folder, ["s7-escape"], preamble, flags=["-shell-escape"])
    assert len(list(folder.glob("main-figure*.pdf"))) == 1


def test_a_handout_as_an_article_is_no_slide(folder):
    body = r"\begin{frame}{A title}\input{figures/s7-escape}\end{frame}"
    say = r"\pgfplotsset{before end axis/.code={\typeout{AXES \fpheight}}}"
    log = compile_tex(folder, body, r"\usepackage{beamerarticle}" + say)
    assert float(re.search(r"AXES ([\d.]+)", log)[1]) / MM == pytest.approx(45, abs=0.01)


def test_black_is_the_colour_of_the_text(folder):
    curves = [Curve([0, 1], [0, 1], "a", colour="black")]
    curves.append(Curve([0.2, 0.8], [0.9, 0.1], "b", "circles", "black", right=True))
    Figure("f", Panel("x", "y", curves)).save(folder / "figures")
    pictures = []
    for colours in "", DARK:
        show(folder, ["f"], colours + NO_SYMBOLS, frame="FIGURE")
        pictures += pages(folder)
    light, dark = np.array(pictures, int)[:, :-1, :-1]  # the last pixels lie off the page
    assert (light < 50).sum() > 1000 and np.abs(255 - light - dark).max() < 10
