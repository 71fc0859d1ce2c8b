"""A figure that needed no mend prints as it did in release 0.5.1.

released/figures-7.zip holds that release's TikZ files and bitmaps, and those of --for-paper.
"""

import shutil
import zipfile
from pathlib import Path

import pytest
from latex import compile_tex, needs_tex, overfull_frames, pages
from test_tikz import float_like_the_papers

from fpcore.cli.main import main

pytestmark = [needs_tex, pytest.mark.release]
ROOT = Path(__file__).parents[1]
RELEASED = zipfile.ZipFile(ROOT / "tests/released/figures-7.zip")
EVERY = [Path(name).stem for name in RELEASED.namelist() if Path(name).match("figures/*.tex")]
# One panel, a row of two with black marks, a row of three, two rows with fields, and the table.
SOME = ["s7-rounding", "figure4-overlay", "s6-smoothing", "s7-escape", "commutators"]
WIDE = {"kind": "beamer", "options": "aspectratio=169"}


@pytest.fixture
def folders(tmp_path):
    RELEASED.extractall(tmp_path / "old")
    shutil.copytree(ROOT / "figures", tmp_path / "new/figures")
    return tmp_path / "old", tmp_path / "new"


def each(names, template):
    return "\n".join(template.replace("FIGURE", rf"\input{{figures/{name}}}") for name in names)


def changed_pages(folders, body, **document):
    for folder in folders:
        compile_tex(folder, body, **document)
    old, new = map(pages, folders)
    assert old and all(page.min() < 100 for page in old)
    return {n for n, (a, b) in enumerate(zip(old, new, strict=True)) if (a != b).any()}


def test_every_figure_in_an_article(folders):
    assert not changed_pages(folders, each(EVERY, r"Before FIGURE after.\clearpage"))


@pytest.mark.parametrize(
    "kind, options", [("book", "12pt"), ("article", "twocolumn"), ("standalone", "tikz")]
)
def test_other_pages(folders, kind, options):
    names = SOME[:-1] if kind == "standalone" else SOME  # it keeps only pictures
    assert not changed_pages(folders, each(names, "FIGURE\n"), kind=kind, options=options)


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
    assert not changed_pages(
        folders, each(SOME[-2:], rf"\begin{{frame}}{frame}\end{{frame}}"), **WIDE
    )


@pytest.mark.parametrize(
    "frame",
    [
        r"{A title}FIGURE",
        r"[t]{A title}{And a subtitle}FIGURE",
        r"[plain]{A title}FIGURE",
        r"{A title}\begin{figure}FIGURE\end{figure}",
        r"{A title that is longer than the column}\begin{columns}\column{7cm}FIGURE\end{columns}",
    ],
)
def test_a_slide_changes_only_if_it_was_too_full(folders, frame):
    names = [*SOME, "s7-kramers", "s3-stall", "s2-decay", "s7-well"]
    body = each(names, rf"\begin{{frame}}{frame}\end{{frame}}")
    changed = changed_pages(folders, body, preamble=r"\usetheme{Madrid}", **WIDE)
    too_full, still_too_full = map(overfull_frames, folders)
    assert changed == too_full and not still_too_full


def test_a_slide_that_fits_only_within_the_tolerance_of_tex(folders):
    body = each(["s7-rounding"], r"\begin{frame}{A title}FIGURE\end{frame}")
    assert not changed_pages(folders, body, preamble=r"\usetheme{JuanLesPins}", **WIDE)


def test_the_files_for_the_paper(folders):
    assert main(["figures", "--for-paper", "--out", str(folders[1] / "paper")]) == 0
    cases = {"ind": False, "rand": False, "L2L2": True, "rings": True}
    body = "\n".join(float_like_the_papers(*case) for case in cases.items())
    preamble = r"\usepackage{subcaption}\newlength\fwidth\newlength\fheight"
    assert not changed_pages([folder / "paper" for folder in folders], body, preamble=preamble)
