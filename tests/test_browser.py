"""Real JupyterLab and Voilà servers, and the book, in a real browser.

Screenshots go to build/screenshots.
"""

import os
import subprocess
import sys
import urllib.error
import urllib.request
from pathlib import Path
from urllib.parse import quote

import pytest
from browser import CHROMIUM, chromium, press, server

from fpcore.cli import chapters, servers

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="no Chromium"),
]
ROOT = Path(__file__).parents[1]
SHOTS = ROOT / "build/screenshots"
ERRORS = '[data-mime-type="application/vnd.jupyter.stderr"]:has-text("Error"), .jupyter-widgets-error-widget, mjx-merror'  # noqa: E501


@pytest.fixture(scope="module")
def context():
    with chromium() as context:
        yield context


@pytest.fixture
def page(context):
    page = context.new_page()
    yield page
    page.close()


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    folder = tmp_path_factory.mktemp("room")
    with server("fpcore", "classroom", cwd=folder) as (address, token):
        yield address, token, folder


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    chapters.copy_to(folder := tmp_path_factory.mktemp("lab"))
    with server("fpcore", "lab", ".", cwd=folder) as found:
        yield found


def open_widget(page, room, name):
    page.goto(f"{room[0]}/voila/render/{quote(name)}.ipynb?token={room[1]}")
    page.locator(".fpcore-widget img").wait_for()
    return page.locator(".fpcore-widget")


def move(widget):
    """Move the first slider, and check that the one picture has changed."""
    picture = widget.locator("img")
    picture.scroll_into_view_if_needed()
    before = picture.screenshot()
    press(widget, "")
    assert picture.count() == 1 and picture.screenshot() != before


@pytest.mark.parametrize("name", servers.classroom_pages())
def test_classroom_page(page, room, name):
    move(open_widget(page, room, name))
    text = page.inner_text("body")
    assert "Explore" in text and "import" not in text and "$" not in text
    assert page.locator(ERRORS).count() == 0
    page.screenshot(path=SHOTS / f"classroom {name}.png")


def test_play_save_python_and_reset(page, room):
    widget = open_widget(page, room, "01 phase mixing")
    first = widget.locator("img").screenshot()
    widget.get_by_role("button", name="Python").click()
    widget.get_by_text("transport='centred')(0)").wait_for()
    widget.locator(".widget-play button").first.click()
    widget.get_by_text("transport='centred')(0)").wait_for(state="hidden")
    widget.get_by_role("button", name="Reset").click()
    widget.get_by_text("transport='centred')(0)").wait_for()
    widget.get_by_role("button", name="Save TikZ").click()
    widget.get_by_text("Saved").wait_for()
    assert (room[2] / "saved-views/phase-mixing-1.tex").exists()
    assert widget.locator("img").screenshot() == first


def test_a_fast_drag_skips_stale_values(page, room):
    widget = open_widget(page, room, "05 Figure 3")
    widget.get_by_role("button", name="Python").click()
    press(widget, "seed")
    # Nineteen more presses in one turn of the event loop: no answer can come between them.
    widget.locator(".widget-slider", has_text="seed").locator(".noUi-handle").evaluate(
        """handle => { for (let n = 0; n < 19; n++)
            handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"})); }"""
    )
    widget.get_by_text("seed=20").wait_for()
    assert page.evaluate("window.pictures") <= 4 and page.locator("img:visible").count() == 1


def test_servers_want_their_token(room, lab):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{lab[0]}/api/contents")
    with direct.open(f"{room[0]}/voila/render/{quote('04 stability')}.ipynb") as response:
        assert "/login" in response.url


def test_lab_opens_on_the_first_chapter(page, lab):
    page.goto(f"{lab[0]}/?token={lab[1]}")
    page.locator(".jp-Notebook h1", has_text="Start here").wait_for()


@pytest.mark.parametrize("chapter", chapters.load()[:-1], ids=lambda chapter: chapter.name)
def test_lab_chapter(page, lab, chapter):
    page.goto(f"{lab[0]}/lab/workspaces/{chapter.name[:2]}?token={lab[1]}")
    page.locator(".jp-DirListing-item", has_text=chapter.name).dblclick()
    page.locator(".jp-Notebook h1").wait_for()
    page.get_by_text("Python 3 | Idle").wait_for()
    # Tall enough that JupyterLab, which draws only the cells in view, draws them all.
    page.set_viewport_size({"width": 1500, "height": 16000})
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()
    page.locator("summary").nth(chapter.text.count('"solution"') - 1).wait_for()
    found = page.locator(".fpcore-widget")
    found.nth(chapter.text.count('tags=["widget"]') - 1).locator("img").wait_for()
    for widget in found.all():
        press(widget, "")
        assert widget.locator("img").count() == 1
    assert page.locator(ERRORS).count() == 0
    page.screenshot(path=SHOTS / f"lab {chapter.name}.png")


def test_the_book_works_offline(page):
    subprocess.run([sys.executable, "docs/book.py"], cwd=ROOT, check=True)
    failed = []
    page.on("requestfailed", lambda request: failed.append(request.url))
    book = ROOT / "build/book"
    for path in [book / "index.html", *book.glob("docs/*.html"), *book.glob("notebooks/*.html")]:
        page.goto(path.as_uri())
        if path.parent.name == "notebooks":
            page.locator("mjx-container").first.wait_for()
            page.evaluate("MathJax.startup.promise")
            assert "$" not in "".join(page.locator("article p, article td").all_inner_texts())
        assert page.locator(ERRORS).count() == 0
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        page.screenshot(path=SHOTS / f"book {path.stem}.png", full_page=True)
    assert not failed
