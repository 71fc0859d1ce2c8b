"""The way to hand in a chapter, followed as chapter 1 and the manual write it."""

import re
from pathlib import Path

import jupytext
import pytest
from browser import LAPTOP, SHOTS, in_a_browser, run_all, server

from fpcore.cli import chapters, copies

pytestmark = in_a_browser
NAME = "01_introduction"
PASSAGE = r"(?s)To hand in a chapter.*?a network\."
# The text cell below the first solve, where a student goes on after an error in that solve.
NEXT_CELL = "Two integrations by parts"
OLDER_WORK = '{"cells": [], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}'


def written_steps():
    """For each numbered step, what it says to choose or to press, which is in italics."""
    manual = (Path(__file__).parents[1] / "docs/classroom.md").read_text("utf-8")
    chapter = "\n".join(cell.source for cell in chapters.load()[0].notebook().cells)
    (passage,) = re.findall(PASSAGE, manual)
    assert re.findall(PASSAGE, chapter) == [passage]
    steps = re.findall(r"(?m)^\d\. .*(?:\n .*)*", passage)
    return [re.findall(r"\*(.*?)\*", " ".join(step.split())) for step in steps]


def choose(page, menu):
    for entry in menu.split(" ▸ "):
        page.locator(".lm-MenuBar, .lm-Menu").get_by_text(entry, exact=True).click()


def answer(page, question, button):
    page.get_by_role("dialog").filter(has_text=question).get_by_role("button", name=button).click()


def break_the_first_solve(path):
    notebook = jupytext.read(path)
    (cell,) = (cell for cell in notebook.cells if "def wave(" in cell.source)
    cell.source += "\nprint(misspelt)"
    jupytext.write(notebook, path)


def save_as_a_notebook(page, menu, save, save_changes, cancel):
    """The first name is taken, so the step is followed twice."""
    for name, question, button in [
        (f"{NAME}.ipynb", "already exists", cancel),
        ("answers.ipynb", "Save changes", save_changes),
    ]:
        choose(page, menu)
        page.get_by_role("dialog").get_by_role("textbox").fill(name)
        answer(page, "Save File As", save)
        answer(page, question, button)
    page.locator(".lm-DockPanel-tabBar").get_by_text(f"{NAME}.py").wait_for(state="detached")


@pytest.mark.parametrize("fails", [False, True], ids=["whole", "failing"])
@pytest.mark.parametrize("kind", ["py", "ipynb"])
def test_a_chapter_is_handed_in_by_the_written_steps(page, tmp_path, kind, fails):
    (run, idle), (run_below,), saving, [], (export, sanitize, ok) = written_steps()
    assert run == "Run ▸ Run All Cells"  # which run_all chooses
    copies.copy_to(tmp_path, solutions=False, ipynb=kind == "ipynb")
    if fails:
        break_the_first_solve(tmp_path / f"{NAME}.{kind}")
    if kind == "py":
        (tmp_path / f"{NAME}.ipynb").write_text(OLDER_WORK)

    with server("fpcore", "lab", ".", "--no-browser", cwd=tmp_path) as (address, token):
        page.goto(f"{address}/lab/tree/{NAME}.{kind}?token={token}")
        run_all(page)
        if fails:
            page.get_by_text("is not defined").wait_for()
            page.get_by_text(f"Python 3 | {idle}").wait_for()
            assert page.locator(".jp-OutputArea img").count() == 0
            page.locator(".jp-MarkdownCell p", has_text=NEXT_CELL).click()
            choose(page, run_below)
        page.get_by_text("Not answered yet").nth(2).wait_for()
        page.get_by_text(f"Python 3 | {idle}").wait_for()
        still = page.locator(".fpcore-still img").get_attribute("src")
        page.get_by_role("button", name="Collisions only").click()
        page.locator("[aria-pressed=true]", has_text="Collisions only").wait_for()

        if kind == "py":
            save_as_a_notebook(page, *saving)
            assert (tmp_path / f"{NAME}.ipynb").read_text() == OLDER_WORK
        page.locator(".jp-Notebook h1:visible").click()
        choose(page, export)
        page.get_by_label(sanitize).uncheck()
        with page.expect_download() as download:
            answer(page, sanitize, ok)
        download.value.save_as(tmp_path / "handed.html")

    page.set_viewport_size(LAPTOP)
    page.goto((tmp_path / "handed.html").as_uri())
    page.screenshot(
        path=SHOTS / f"handed in {kind}{' failing' if fails else ''}.png", full_page=True
    )
    pictures = page.locator(".jp-OutputArea img:visible")
    assert pictures.evaluate_all("all => all.map(each => each.naturalWidth > 0)") == [True] * 3
    assert pictures.last.get_attribute("src") == still  # the choice of a scene has left no trace
    text = page.inner_text("body")
    assert "The entropy falls from 0.5" in text and "base64" not in text and "<p>" not in text
    assert text.count("Not answered yet") == 3 and ("NameError" in text) == fails
