"""Real JupyterLab and Voilà servers in a real browser. Screenshots go to build/screenshots."""

import sys
import textwrap
import time
import urllib.error
import urllib.request
from itertools import permutations
from urllib.parse import quote

import nbformat
import psutil
import pytest
from browser import ERRORS, LAPTOP, PHONE, PROJECTOR, SHOTS, in_a_browser, press, run_all, server

from fpcore.cli import chapters, copies, lessons
from fpcore.widgets._screen import style_and_script

pytestmark = in_a_browser
PICTURE = ".fpcore-picture"


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    folder = tmp_path_factory.mktemp("room")
    with server("fpcore", "classroom", "--no-browser", cwd=folder) as (address, token):
        yield address, token, folder


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    copies.copy_to(folder)
    with server("fpcore", "lab", ".", "--no-browser", cwd=folder) as (address, token):
        yield address, token, folder


def open_widget(page, room, name):
    page.goto(f"{room[0]}/voila/render/{quote(name)}.ipynb?token={room[1]}")
    page.get_by_role("img", name="Panel 1").first.wait_for()
    return page.locator(".fpcore-widget")


def bottom(locator):
    return max(box["y"] + box["height"] for box in (each.bounding_box() for each in locator.all()))


def kernels_in(folder):
    kernels = []
    for process in psutil.Process().children(recursive=True):
        try:
            if "ipykernel_launcher" in process.cmdline() and process.cwd() == str(folder):
                kernels.append(process)
        except psutil.NoSuchProcess:  # it has ended since the list was made
            continue
    return kernels


@pytest.mark.parametrize("name", [passage.name for passage in lessons.passages()])
def test_classroom_page(page, room, name):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    widget = open_widget(page, room, name)
    assert not [url for url in asked if url.startswith("http") and room[0] not in url]
    page.locator("mjx-container").first.wait_for()
    page.wait_for_function("!document.body.innerText.includes('$')")  # every formula is typeset
    text = page.inner_text("body")
    assert "Predict" in text and "import" not in text
    assert page.locator("details[open]").count() == 0 and page.locator("nav a").count() == 3
    assert widget.locator(f":is([role=slider], {PICTURE}):not([aria-label])").count() == 0
    assert widget.locator("[role=slider]:visible, select:visible, input:visible").count() <= 4
    before = widget.locator(PICTURE).first.screenshot()
    press(widget, "")
    assert widget.locator(PICTURE).count() == 2
    assert widget.locator(PICTURE).first.screenshot() != before

    for scene in widget.locator(".fpcore-scenes button").all():
        scene.click()
        page.wait_for_function("button => button.ariaPressed == 'true'", arg=scene.element_handle())
        widget.locator(".fpcore-stale").wait_for(state="detached")
        assert (
            bottom(widget.locator(f"{PICTURE}, .fpcore-status, .fpcore-buttons"))
            <= LAPTOP["height"]
        )
    for size in LAPTOP, PROJECTOR, PHONE:
        page.set_viewport_size(size)
        page.screenshot(path=SHOTS / f"classroom {name} {size['width']}.png")
        picture = widget.locator(PICTURE).first.bounding_box()
        assert page.evaluate("document.body.scrollWidth") <= size["width"]
        assert picture["width"] > 0.33 * size["width"]
        assert picture["y"] + picture["height"] <= size["height"]
    assert page.locator(ERRORS).count() == 0


def test_the_opened_browser_lands_logged_in_on_the_home_page(page, tmp_path, monkeypatch):
    opened = tmp_path / "opened"
    (tmp_path / "browse.py").write_text(
        f"import sys; open({str(opened)!r}, 'w').write(sys.argv[1])"
    )
    monkeypatch.setenv("BROWSER", f"{sys.executable} {tmp_path / 'browse.py'} %s")
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path / "runtime"))
    with server("fpcore", "classroom", "--ip=localhost", cwd=tmp_path):
        for _ in range(100):
            if opened.exists() and opened.read_text():
                break
            time.sleep(0.1)
        assert opened.read_text().startswith((tmp_path / "runtime").as_uri())
        page.goto(opened.read_text())
        page.get_by_role("heading", name="The fpcore classroom").wait_for()
        assert page.url.startswith("http://localhost:") and page.locator("main a img").count() == 12
        for size in PHONE, PROJECTOR, LAPTOP:
            page.set_viewport_size(size)
            page.screenshot(path=SHOTS / f"classroom home {size['width']}.png")
        page.get_by_text("Phase mixing").click()
        for link, heading in ("Next", "The Maxwellian"), ("Home", "The fpcore classroom"):
            page.get_by_role("link", name=link).click()
            page.get_by_role("heading", name=heading).wait_for()


def test_a_closed_tab_ends_its_kernel(context, room):
    page = context.new_page()
    open_widget(page, room, "03 the tilted norm")
    assert kernels_in(room[2])
    page.close()
    for _ in range(100):  # well before the server would end an idle kernel by itself
        if not kernels_in(room[2]):
            break
        time.sleep(0.2)
    assert not kernels_in(room[2])


def test_play_save_python_and_reset(page, room):
    widget = open_widget(page, room, "01 phase mixing")
    first = widget.locator(PICTURE).first.screenshot()
    widget.get_by_role("button", name="Python").click()
    widget.get_by_text("transport='centred')(0)").wait_for()
    assert "monospace" in widget.locator("pre").evaluate(
        "code => getComputedStyle(code).fontFamily"
    )
    widget.get_by_role("button", name="Play or pause").press("Enter")
    widget.get_by_text("transport='centred')(0)").wait_for(state="hidden")

    track = widget.locator(".fpcore-clock .noUi-base")
    track.click(position={"x": 0.8 * track.bounding_box()["width"], "y": 2})
    page.wait_for_timeout(1500)
    frame = float(widget.get_by_role("slider", name="time").get_attribute("aria-valuenow"))
    assert frame == pytest.approx(0.8 * 150, abs=5)

    widget.get_by_role("button", name="Reset").click()
    widget.get_by_text("transport='centred')(0)").wait_for()
    widget.get_by_role("button", name="Python").click()
    widget.get_by_role("button", name="Save TikZ").click()
    widget.get_by_text("Saved").wait_for()
    assert (room[2] / "saved-views/phase-mixing-1.tex").exists()
    assert widget.locator(PICTURE).first.screenshot() == first


def test_saving_pauses_play_on_the_saved_picture(page, room):
    widget = open_widget(page, room, "03 the tilted norm")
    widget.get_by_role("button", name="Play or pause").click()
    widget.locator(".fpcore-clock [role=slider]:not([aria-valuenow='0.0'])").wait_for()
    widget.get_by_role("button", name="Save TikZ").click()
    page.wait_for_timeout(3000)
    assert "Saved" in widget.locator(".fpcore-status").inner_text()
    page.screenshot(path=SHOTS / "classroom saved.png")
    shown = widget.get_by_text("t = ").text_content()
    (saved,) = room[2].glob("saved-views/*tilted*.tex")
    assert shown != "t = 0" and f"{{{shown}}}" in saved.read_text("utf-8")
    widget.get_by_role("button", name="Play or pause").click()
    widget.get_by_text("Saved").wait_for(state="hidden")


def test_a_page_says_what_to_open_once_its_server_has_stopped(page, tmp_path):
    line = "getComputedStyle(document.querySelector('.fpcore-widget'), '::before').content"
    with server("fpcore", "classroom", "--no-browser", cwd=tmp_path) as room:
        press(open_widget(page, room, "04 stability"), "")
        page.wait_for_timeout(2000)
        assert page.evaluate(line) == "none"
    page.wait_for_function(f"{line} != 'none'", timeout=10_000)
    page.screenshot(path=SHOTS / "classroom stopped.png")
    assert "open the address that the terminal prints" in page.evaluate(line)

    with server("fpcore", "classroom", "--no-browser", cwd=tmp_path) as (address, token):
        page.goto(f"{address}/?token={token}")
        page.get_by_text("Stability").click()
        page.get_by_role("img", name="Panel 1").first.wait_for()
        press(page.locator(".fpcore-widget"), "")


def test_a_solve_dims_the_picture_and_a_blow_up_is_marked(page, room):
    widget = open_widget(page, room, "05 Figure 4")
    widget.evaluate(
        """root => new MutationObserver(() => {
            const picture = root.querySelector(".fpcore-stale .fpcore-picture");
            if (picture && root.innerText.includes("Solving"))
                window.opacity = getComputedStyle(picture).opacity;
        }).observe(root, {subtree: true, childList: true, attributes: true})"""
    )
    widget.get_by_label("transport").select_option("centred")
    assert widget.locator(".fpcore-alarm").bounding_box()["height"] < 35
    assert float(page.evaluate("window.opacity")) < 0.5
    widget.locator(".fpcore-stale").wait_for(state="detached")
    press(widget, "time", "End")
    page.wait_for_timeout(500)
    page.screenshot(path=SHOTS / "classroom unstable.png")
    widget.get_by_role("button", name="More controls").press("Enter")
    widget.get_by_role("slider", name="vmax").wait_for()
    widget.get_by_role("button", name="Python").click()
    widget.locator("pre").wait_for()
    widget.get_by_label("the other panels").check()
    widget.locator(f"{PICTURE} image").first.wait_for(state="detached")
    assert bottom(widget.locator(f"{PICTURE}, pre, .fpcore-side")) <= LAPTOP["height"]
    page.screenshot(path=SHOTS / "classroom unfolded.png")


def test_a_fast_drag_skips_stale_values(page, room):
    widget = open_widget(page, room, "05 Figure 3")
    widget.get_by_role("button", name="Python").click()
    press(widget, "seed")
    # Nineteen more presses in one turn of the event loop: no answer can come between them.
    widget.get_by_role("slider", name="noise seed").evaluate(
        """handle => { for (let n = 0; n < 19; n++)
            handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"})); }"""
    )
    widget.get_by_text("seed=20").wait_for()
    assert page.evaluate("window.pictures") <= 4 and widget.locator(PICTURE).count() == 2


@pytest.mark.parametrize(
    "order", list(permutations(["load", "adopt", "show", "style"])), ids="-".join
)
def test_names_come_in_whatever_order_a_widget_is_built(page, order):
    """ipywidgets builds a view off the page, and the script may load at any point of that."""
    page.evaluate(
        """async ([script, order]) => {
            const root = document.createElement("div");
            const holder = document.createElement("div");
            root.innerHTML = '<div class="fpcore-picture">a picture</div>';
            const steps = {
                load: () => new Promise(loaded => {
                    holder.innerHTML = script;
                    holder.querySelector("image").addEventListener("load", loaded);
                }),
                adopt: () => root.append(holder),
                show: () => document.body.append(root),
                style: () => root.classList.add("fpcore-widget"),
            };
            for (const step of order) await steps[step]();
        }""",
        [style_and_script().value, order],
    )
    assert page.get_by_role("img", name="Panel 1").count() == 1


@pytest.mark.parametrize(
    "on_key, said",
    [("", "stayed at 1, so the key"), ("this.ariaValueNow = 2", "from 1 to 2, so the redraw")],
)
def test_a_press_that_changes_no_picture_says_whether_the_slider_moved(page, on_key, said):
    handle = f'<div class="noUi-handle" tabindex="0" aria-valuenow="1" onkeydown="{on_key}">'
    page.set_content(f'<p class="fpcore-picture"></p><div class="widget-slider">{handle}a')
    with pytest.raises(Exception, match=f"(?s)the picture did not change.*{said}"):
        press(page.locator("body"), "", patience=500)


def test_servers_want_their_token(room, lab):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{lab[0]}/api/contents")
    for path in "", f"voila/render/{quote('04 stability')}.ipynb":
        with direct.open(f"{room[0]}/{path}") as response:
            assert "/login" in response.url


@pytest.mark.parametrize("owner", ["ServerApp", "FileContentsManager"])
def test_lab_starts_and_wants_a_token_whatever_the_users_settings(owner, tmp_path, monkeypatch):
    copies.copy_to(tmp_path / "mine")
    settings = f"c.ServerApp.token = ''\nc.{owner}.preferred_dir = {str(tmp_path)!r}"
    (tmp_path / "jupyter_server_config.py").write_text(settings)
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path))
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with server("fpcore", "lab", "mine", "--no-browser", cwd=tmp_path) as (address, token):
        with pytest.raises(urllib.error.HTTPError, match="403"):
            direct.open(f"{address}/api/contents")
        assert b"01_introduction" in direct.open(f"{address}/api/contents?token={token}").read()


@pytest.mark.parametrize(
    "flags, listed",
    [
        (["--ServerApp.root_dir=elsewhere"], b"other.txt"),
        (["--notebook-dir", "."], b"elsewhere"),
    ],
)
def test_lab_takes_another_root(flags, listed, tmp_path):
    copies.copy_to(tmp_path / "mine")
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/other.txt").touch()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with server("fpcore", "lab", "mine", "--no-browser", *flags, cwd=tmp_path) as (address, token):
        assert listed in direct.open(f"{address}/api/contents?token={token}").read()


@pytest.mark.parametrize("chapter", chapters.load(), ids=lambda chapter: chapter.name)
def test_lab_chapter(page, lab, chapter):
    page.goto(f"{lab[0]}/lab/workspaces/{chapter.name}?token={lab[1]}")
    page.locator(".jp-DirListing-item", has_text=chapter.name).dblclick()
    page.locator(".jp-Notebook h1").wait_for()
    run_all(page)
    page.get_by_text("Not answered yet").nth(chapter.text.count('"solution"') - 1).wait_for()
    folded, expected = page.locator(".jp-InputPlaceholder"), chapter.text.count("source_hidden")
    folded.nth(expected - 1).wait_for(state="attached")  # a busy JupyterLab draws cells late
    assert folded.count() == expected
    # Run All ends by moving the focus to the last cell, which would take a key from a slider.
    page.locator(".jp-MarkdownCell:focus").wait_for()
    for number in range(chapter.text.count('tags=["widget"')):
        widget = page.locator(".fpcore-widget").nth(number)
        widget.get_by_role("img", name="Panel 1").first.wait_for()
        press(widget, "")
        assert widget.locator(PICTURE).count() == 2
    assert page.locator(ERRORS).count() == page.locator(".fpcore-still:visible").count() == 0
    page.screenshot(path=SHOTS / f"lab {chapter.name}.png")

    with page.expect_response(
        lambda response: response.request.method == "PUT" and "/contents/" in response.url
    ):
        page.keyboard.press("Control+s")
    assert (lab[2] / chapter.file_name).read_text("utf-8") == chapter.text


@pytest.mark.parametrize("ipynb", [False, True], ids=["py", "ipynb"])
def test_a_handout_opens_runs_and_links(page, tmp_path, ipynb):
    copies.copy_to(tmp_path, solutions=False, ipynb=ipynb)
    with server("fpcore", "lab", ".", "--no-browser", cwd=tmp_path) as (address, token):
        page.goto(f"{address}/?token={token}")
        page.locator(".jp-Notebook h1", has_text="Start here").wait_for()
        run_all(page)
        page.get_by_text("Not answered yet").nth(2).wait_for()
        assert page.locator(ERRORS).count() == 0
        page.get_by_role("link", name="Differences that point outward").first.click()
        page.locator(".jp-Notebook h1", has_text="Differences").wait_for()
        page.locator("a:visible", has_text="Notation").first.click()
        page.locator(".jp-MarkdownViewer h1", has_text="Notation").wait_for()


def test_a_sliders_number_takes_typing_only_where_the_slider_follows(page, tmp_path):
    code = """
        from ipywidgets import FloatSlider, SelectionRangeSlider, SelectionSlider
        from fpcore import widgets
        from fpcore.paper import Curve, Figure, Panel

        def view(a, b, c):
            return Figure("f", Panel("x", "y", Curve([0, 1], [0, 1])), note=f"a is {a}")

        steps = dict(b=SelectionSlider(options=[1, 2]), c=SelectionRangeSlider(options=[1, 2]))
        display(widgets.Explorer(view, dict(a=FloatSlider(), **steps)), widgets.stability())
    """
    cell = nbformat.v4.new_code_cell(textwrap.dedent(code))
    notebook = nbformat.v4.new_notebook(cells=[cell], metadata={"kernelspec": chapters.KERNEL})
    nbformat.write(notebook, tmp_path / "a.ipynb")

    def type_into(number):
        number.click(click_count=3)
        page.keyboard.type("1.2\n")

    with server("fpcore", "lab", ".", "--no-browser", cwd=tmp_path) as (address, token):
        page.goto(f"{address}/?token={token}")
        run_all(page)
        page.set_viewport_size(PROJECTOR)
        page.get_by_role("img", name="Panel 1").nth(1).wait_for()
        free, *stepped = page.locator(".widget-readout:visible").all()
        type_into(free)
        page.get_by_text("a is 1.2").wait_for()
        assert [n.evaluate("n => n.isContentEditable") for n in stepped] == [False] * 4
        # ipywidgets makes the number editable again at each change.
        press(page.locator(".fpcore-widget").last, "limit")
        type_into(stepped[2])
        assert stepped[2].inner_text() == "0.95"


def test_a_widget_without_its_kernel_leaves_a_still_picture(page, tmp_path):
    cell = nbformat.v4.new_code_cell("from fpcore import widgets\nwidgets.maxwellian()")
    notebook = nbformat.v4.new_notebook(cells=[cell], metadata={"kernelspec": chapters.KERNEL})
    nbformat.write(notebook, tmp_path / "a.ipynb")
    still = page.locator(".fpcore-still")

    def only_the_still_shows(name):
        still.get_by_role("img").wait_for()
        page.wait_for_timeout(3000)  # JupyterLab looks for the widget first
        page.screenshot(path=SHOTS / f"lab {name}.png")
        text = page.locator(".jp-OutputArea").inner_text()
        assert "Run the cell" in text and "Error" not in text
        assert page.locator(".fpcore-widget:visible").count() == 0

    with server("fpcore", "lab", ".", "--no-browser", cwd=tmp_path) as (address, token):
        page.goto(f"{address}/?token={token}")
        run_all(page)
        page.set_viewport_size(LAPTOP)
        page.get_by_role("img", name="Panel 1").wait_for()
        still.wait_for(state="attached")
        still.wait_for(state="hidden")
        page.get_by_text("Python 3 | Idle").wait_for()
        with page.expect_response(
            lambda response: response.request.method == "PUT" and "/contents/" in response.url
        ):
            page.keyboard.press("Control+s")
        assert "still picture" in (tmp_path / "a.ipynb").read_text("utf-8")
        page.get_by_role("menuitem", name="Kernel", exact=True).click()
        page.get_by_text("Restart Kernel…", exact=True).click()
        page.get_by_role("button", name="Confirm Kernel Restart").click()
        only_the_still_shows("restarted")
    with server("fpcore", "lab", ".", "--no-browser", cwd=tmp_path) as (address, token):
        page.goto(f"{address}/?token={token}")
        only_the_still_shows("reopened")
