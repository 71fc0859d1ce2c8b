"""On a page, a figure keeps the size that it was released with, and each label and curve its place.

released/figures.zip holds the last release's TikZ files and bitmaps, and those of --for-paper.
For a figure that must change, see docs/contributing.md.
"""

import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from latex import compile_tex, drawn, needs_tex
from released import records
from test_tikz import float_like_the_papers

from fpcore.cli.main import main

pytestmark = [needs_tex, pytest.mark.release]
ROOT = Path(__file__).parents[1]
RELEASED = zipfile.ZipFile(records.FIGURES)
EVERY = [name.removesuffix(".tex") for name in RELEASED.namelist() if Path(name).match("*.tex")]
EVERY = [name for name in EVERY if not name.startswith("paper/")]
# Under the release that they differ from: the figures that change on purpose, with the reasons.
CHANGED_SINCE = {
    "0.5.3": {
        "figure4-overlay": "a title names the stand-in",
        "s5-three-schemes": "the legends name the stand-in",
        "s7-rounding": "a title names the stand-in",
        "s2-explicit": "a line is drawn after the marks that come before it",
        "s3-poincare": "a line is drawn after the marks that come before it",
        "s3-time-discrete": "a line is drawn after the marks that come before it",
        "s5-upwind-theorem": "a line is drawn after the marks that come before it",
        "s5-walls": "a line is drawn after the marks that come before it",
        "s6-bgk": "a line is drawn after the marks that come before it",
        "s6-orders": "a line is drawn after the marks that come before it",
        "s7-sharp-constants": "a line is drawn after the marks that come before it",
        "s7-upwind": "a title names the stand-in, and a line is drawn after the marks before it",
        "s7-well": "a line is drawn after the marks that come before it",
    }
}
CHANGED = CHANGED_SINCE.get(list(records.releases())[-1], {})
# One panel, rows of two and of three, a field, two rows, and the table.
SOME = ["s7-rounding", "figure4-overlay", "s6-smoothing", "evolfinhom_t-0_cas-rings"]
SOME += ["s3-constants", "commutators"]
POINTS = 0.05  # the tolerance: a twentieth of a curve's width


@pytest.fixture
def folders(tmp_path):
    RELEASED.extractall(tmp_path / "old/figures")
    shutil.copytree(ROOT / "figures", tmp_path / "new/figures")
    return tmp_path / "old", tmp_path / "new"


def is_same(old, new):
    """Whether the same things are drawn, at the same places."""
    assert len(old) > 20
    if [(what, len(where)) for what, where in old] != [(what, len(where)) for what, where in new]:
        return False
    return all(np.abs(a - b).max() < POINTS for (_, a), (_, b) in zip(old, new))


def changed_pages(folders, body, **document):
    for folder in folders:
        compile_tex(folder, body, **document)
    old, new = map(drawn, folders)
    return {n for n, pair in enumerate(zip(old, new, strict=True)) if not is_same(*pair)}


def changed_figures(folders, names, page, **document):
    body = "\n".join(page.replace("FIGURE", rf"\input{{figures/{name}}}") for name in names)
    return {names[n] for n in changed_pages(folders, body, **document)}


def test_every_figure_in_an_article(folders):
    page = r"Before FIGURE after.\par Below.\clearpage"  # the words show the figure's size
    assert changed_figures(folders, EVERY, page) == set(CHANGED)


@pytest.mark.parametrize(
    "kind, options, page",
    [
        ("book", "12pt", r"FIGURE\clearpage"),
        ("article", "twocolumn", r"FIGURE\clearpage"),
        ("standalone", "tikz", "FIGURE"),
    ],
)
def test_other_pages(folders, kind, options, page):
    names = SOME[:-1] if kind == "standalone" else SOME  # it keeps only pictures
    assert changed_figures(folders, names, page, kind=kind, options=options) <= set(CHANGED)


@pytest.mark.parametrize(
    "frame",
    [
        r"{A title}\def\fwidth{9cm}\def\fheight{6cm}FIGURE",
        r"{A title}\def\fwidth{9cm}FIGURE",
        r"{A title}\resizebox{!}{6cm}{ FIGURE }",
        r"{A title}\scalebox{.5}{FIGURE}",
        r"{A title}\scalebox{.5}{\begin{minipage}{\textwidth}FIGURE\end{minipage}}",
        r"[shrink=30]{A title}FIGURE",
    ],
)
def test_a_slide_that_sets_the_size(folders, frame):
    page = rf"\begin{{frame}}{frame}\end{{frame}}"
    changed = changed_figures(folders, SOME[-2:], page, kind="beamer", options="aspectratio=169")
    assert changed <= set(CHANGED)


def test_the_files_for_the_paper(folders):
    papers = [folder / "figures/paper" for folder in folders]
    assert main(["figures", "--for-paper", "--out", str(papers[1])]) == 0
    cases = {"ind": False, "rand": False, "L2L2": True, "rings": True}
    body = "\n".join(float_like_the_papers(*case) for case in cases.items())
    preamble = r"\usepackage{subcaption}\newlength\fwidth\newlength\fheight"
    changed = {list(cases)[n] for n in changed_pages(papers, body, preamble=preamble)}
    assert changed <= {name.partition("_cas-")[2] for name in CHANGED}


def test_a_label_or_a_point_that_moves_is_noticed(folders):
    edits = {
        "s7-rounding": ("yshift=-9mm", "yshift=-9.1mm"),
        "s7-kramers": ("(1,0.03955)", "(1.02,0.03955)"),
        "s6-smoothing": ("45mm", "45.1mm"),
    }
    for name, edit in edits.items():
        text = (folders[0] / f"figures/{name}.tex").read_text("utf-8")
        (folders[1] / f"figures/{name}.tex").write_text(text.replace(*edit), "utf-8")
    assert changed_figures(folders, list(edits), r"FIGURE\clearpage") == set(edits)
