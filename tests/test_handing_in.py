"""The ways to hand in a chapter, followed as chapter 1 and the manual write them."""

import re
import subprocess
import sysconfig
from pathlib import Path

from browser import LAPTOP, SHOTS, in_a_browser, run_all, server

from fpcore.cli import chapters, copies

pytestmark = in_a_browser
NAME = "01_introduction"


def written(pattern):
    """What `pattern` finds, which must be the same in the manual and in chapter 1."""
    manual = (Path(__file__).parents[1] / "docs/classroom.md").read_text("utf-8")
    found = re.findall(pattern, manual)
    assert found and found == re.findall(pattern, chapters.load()[0].text)
    return found


def assert_three_pictures(page, path, shot):
    page.set_viewport_size(LAPTOP)
    page.goto(path.as_uri())
    page.screenshot(path=SHOTS / f"handed in {shot}.png", full_page=True)
    pictures = page.locator(".jp-OutputArea img:visible")
    assert pictures.evaluate_all("all => all.map(each => each.naturalWidth > 0)") == [True] * 3
    text = page.inner_text("body")
    assert "The entropy falls from 0.5" in text and "base64" not in text and "<p>" not in text


def test_a_script_is_handed_in_by_two_commands(page, tmp_path):
    copies.copy_to(tmp_path, solutions=False)
    for command in written(r"`(jupy[^`]* NAME\.\w+)`"):
        program, *arguments = command.replace("NAME", NAME).split()
        program = Path(sysconfig.get_path("scripts"), program)
        subprocess.run([program, *arguments], cwd=tmp_path, check=True)
    assert_three_pictures(page, tmp_path / f"{NAME}.html", "py")


def test_a_notebook_is_handed_in_by_the_menu(page, tmp_path):
    (menu,), (box,) = written(r"\*(File ▸ .*?)\*"), written(r"untick \*(.*?)\*")
    copies.copy_to(tmp_path, solutions=False, ipynb=True)
    with server("fpcore", "lab", ".", "--no-browser", cwd=tmp_path) as (address, token):
        page.goto(f"{address}/?token={token}")
        run_all(page)
        page.get_by_text("Not answered yet").nth(2).wait_for()
        for entry in menu.split(" ▸ "):
            page.locator(".lm-MenuBar, .lm-Menu").get_by_text(entry, exact=True).click()
        page.get_by_label(box).uncheck()
        with page.expect_download() as download:
            page.get_by_role("dialog").get_by_role("button", name="Ok").click()
        download.value.save_as(tmp_path / "handed.html")
    assert_three_pictures(page, tmp_path / "handed.html", "ipynb")
