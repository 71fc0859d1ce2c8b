"""The book, read from its files with no network. Screenshots go to build/screenshots."""

import functools
import re
import subprocess
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from browser import (
    ERRORS,
    LAPTOP,
    PHONE,
    PROJECTOR,
    SHOTS,
    build_book,
    built_book,
    in_a_browser,
    launch,
)

pytestmark = in_a_browser
ROOT = Path(__file__).parents[1]
BOOK = ROOT / "build/book"
SCROLLING = """[...document.querySelectorAll(".math-wrapper, .table-wrapper, .highlight pre")]
    .filter(box => box.scrollWidth > box.clientWidth + 1)
    .map(box => box.textContent.slice(0, 60))"""


@pytest.fixture(scope="module")
def pages():
    built_book()
    return [BOOK / "index.html", *sorted(BOOK.glob("[dn]*/*.html"))]


@pytest.fixture(scope="module")
def served(pages):
    """The book's address. A page from a file has no search excerpts and no back/forward cache."""
    handler = functools.partial(SimpleHTTPRequestHandler, directory=BOOK)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture(params=[False, True], ids=["loaded again", "cached"])
def page_and_back(context, request):
    """A page, and a function that follows its link to the next chapter and presses Back."""
    is_cached = request.param
    browser = launch(
        context.browser.browser_type,
        ignore_default_args=["--disable-back-forward-cache"] if is_cached else [],
    )
    page = browser.new_page(viewport=LAPTOP, reduced_motion="reduce")
    page.add_init_script("addEventListener('pageshow', event => window.cached = event.persisted)")

    def leave_and_come_back():
        here = page.url
        page.locator("a.next-page").click()
        page.wait_for_url(lambda url: url != here)
        page.go_back(wait_until="commit")  # a page from the cache does not load
        page.wait_for_function("expected => window.cached === expected", arg=is_cached)

    yield page, leave_and_come_back
    browser.close()


def test_the_book_is_small_and_a_second_build_redoes_nothing(pages):
    assert sum(path.stat().st_size for path in BOOK.rglob("*")) < 60e6
    assert (BOOK / ".nojekyll").exists()
    said = build_book()
    assert not {"Running", "Filming", "Typesetting"} & set(said.split()), said


def test_every_page_works_offline_and_fits_every_screen(page, pages):
    failed = []
    page.on("requestfailed", lambda request: failed.append(request.url))
    for path in pages:
        page.goto(path.as_uri())
        if path.parent.name == "notebooks":
            page.locator("mjx-container").first.wait_for()
            page.evaluate("MathJax.startup.promise")
            assert "$" not in "".join(page.locator("article p, article td").all_inner_texts())
            for unwanted in "assert", "out = None", "import ", "JupyterLab":
                assert unwanted not in page.inner_text("article"), (path, unwanted)
        assert page.locator(ERRORS).count() == 0
        assert page.evaluate(
            "[...document.images].every(i => i.naturalWidth > 0 && i.alt.includes(' '))"
        )
        for size in PHONE, PROJECTOR, LAPTOP:
            page.set_viewport_size(size)
            assert page.evaluate("document.documentElement.scrollWidth") <= size["width"], path
            if size is PHONE and path.parent.name == "notebooks":
                page.evaluate(
                    "document.querySelectorAll('section > details').forEach(d => d.open = 1)"
                )
                assert page.evaluate(SCROLLING) == [], path
            if size is LAPTOP or path.name == "index.html":
                page.screenshot(
                    path=SHOTS / f"book {path.stem} {size['width']}.png", full_page=True
                )
        if path.name == "results.html":
            tables = page.locator(".table-wrapper")
            assert tables.evaluate_all("all => all.every(t => t.scrollWidth <= t.clientWidth)")
        if path.name == "api.html":
            assert page.locator("sub").count() > 30 and "_{" not in page.inner_text("article")
            assert "Explorer(view, controls" in page.inner_text("article")
    assert not failed


def test_every_scene_of_every_player(page, pages):
    loaded, players = [], 0
    page.on("request", lambda request: loaded.append(request.url))
    for path in (path for path in pages if "fpcore-player" in path.read_text("utf-8")):
        loaded.clear()
        page.goto(path.as_uri())
        assert not [url for url in loaded if "/players/" in url and url.endswith(".js")]
        for player in page.locator(".fpcore-player").all():
            players += 1
            assert "precomputed" in player.inner_text()
            picture, slider = player.locator("img").first, player.get_by_role("slider").first
            for scene in player.locator(".fpcore-scenes button").all():
                scene.click()
                page.locator(".fpcore-loading").wait_for(state="detached")
                assert player.locator("[aria-pressed=true]").all_inner_texts() == [
                    scene.inner_text()
                ]
                seen = set()
                for key in "End", "Home":
                    slider.press(key)
                    picture.evaluate("image => image.decode()")
                    seen.add(player.locator(".fpcore-pictures").inner_html())
                # Under collisions alone the wave stands still, but its title shows the time.
                assert len(seen) == 2
            player.get_by_role("button", name="Play").click()
            page.wait_for_function("slider => slider.value > 1", arg=slider.element_handle())
            player.get_by_role("button", name="Pause").click()
    assert players == 12


def test_a_slider_keeps_its_name_and_a_scene_is_lit_only_while_it_is_true(page, pages):
    page.goto((BOOK / "notebooks/06_generalisations.html").as_uri())
    lit, slider = page.locator("[aria-pressed=true]"), page.get_by_role("slider", name="N")
    page.get_by_role("button", name="Upwind, N even").click()
    lit.get_by_text("Upwind").wait_for()
    slider.press("End")
    page.locator("output", has_text="25").wait_for()
    assert lit.count() == 0

    page.goto((BOOK / "notebooks/03_hypocoercivity.html").as_uri())
    page.get_by_role("slider", name="time").press("End")
    page.get_by_role("slider", name="tilt ε").fill("14")
    lit.get_by_text("Tilt 0.5").wait_for()
    assert page.locator("output").all_inner_texts() == ["6", "0.5"]


@pytest.mark.parametrize(
    "chapter", ["05_bounded_inhomogeneous", "06_generalisations", "03_hypocoercivity"]
)
def test_after_back_a_player_shows_what_its_sliders_say(page_and_back, served, chapter):
    page, leave_and_come_back = page_and_back
    state = """() => [...document.querySelectorAll(".fpcore-player :is(input, output, img)")]
        .map(part => part.value ?? part.src).join()"""
    page.goto(f"{served}/notebooks/{chapter}.html")
    for slider in page.get_by_role("slider").all():
        slider.press("End")
        page.locator(".fpcore-loading").wait_for(state="detached")
    before = page.evaluate(state)
    leave_and_come_back()
    page.wait_for_function(f"before => ({state})() === before", arg=before, timeout=15_000)


@pytest.mark.parametrize(
    "chapter, scene, key",
    [
        ("05_bounded_inhomogeneous", "Implicit, N odd", "End"),
        ("05_bounded_inhomogeneous", "Implicit, N odd", None),
        ("06_generalisations", "Upwind, N even", None),
        ("03_hypocoercivity", "Tilt 0.5", None),
    ],
)
def test_after_back_a_player_shows_the_same_scene(page_and_back, served, chapter, scene, key):
    page, leave_and_come_back = page_and_back
    page.goto(f"{served}/notebooks/{chapter}.html")
    player = page.locator(".fpcore-player", has_text=scene)
    lit = player.get_by_role("button", name=scene, pressed=True)
    player.get_by_role("button", name=scene).click()
    lit.wait_for()
    if key:
        player.get_by_role("slider").press(key)
    before = player.locator(".fpcore-pictures").inner_html()
    leave_and_come_back()
    lit.wait_for(timeout=15_000)
    assert player.locator(".fpcore-pictures").inner_html() == before


@pytest.mark.parametrize("to_the_top", [False, True])
def test_after_back_the_front_page_shows_what_its_controls_say(page_and_back, served, to_the_top):
    page, leave_and_come_back = page_and_back
    state = """[
        [...new FormData(document.querySelector(".fpcore-paint form"))],
        document.querySelector(".fpcore-now text").textContent,
        document.querySelector(".fpcore-paint").solver.entropy(),
    ]"""
    page.goto(f"{served}/index.html")
    page.get_by_label("Friction").press("End")
    page.get_by_role("checkbox", name="Transport").uncheck()
    page.get_by_label("Start from").select_option("spot")
    if to_the_top:
        page.locator(".back-to-top").dispatch_event("click")
    before = page.evaluate(state)
    leave_and_come_back()
    assert page.evaluate(state) == before


def search(page, served, words):
    """The pages that a search finds."""
    page.goto(f"{served}/search.html?q={words}", wait_until="networkidle")
    page.get_by_role("heading", name="Search Results").wait_for()
    return set(page.locator(".search a").evaluate_all("links => links.map(a => a.pathname)"))


def test_a_search_shows_no_tex_and_no_folded_code(page, served):
    assert len(search(page, served, "Poincaré")) > 10
    page.screenshot(path=SHOTS / "book search.png")
    assert page.locator(".search .context").all_inner_texts() == []


@pytest.mark.parametrize(
    "plain, accented", [("Gronwall", "Grönwall"), ("Poincare", "Poincaré"), ("Herau", "Hérau")]
)
def test_a_search_needs_no_accents(page, served, plain, accented):
    assert search(page, served, plain) == search(page, served, accented) != set()


@pytest.mark.parametrize(
    "kind, number",
    [
        ("Theorem", "5.11"),
        ("Lemma", "5.1"),  # the start of 5.10 and 5.11
        ("Corollary", "3.4"),  # also a section
        ("Theorem", "1.1"),  # also a value
        ("Lemma", "3.20"),  # often the second of two
        ("Lemma", "3.2"),  # once at the start of a line
    ],
)
def test_a_search_finds_the_pages_that_name_a_statement(page, pages, served, kind, number):
    named = rf"{kind[:-1]}[a-z]+ ([\d., ]|and)*(?<![\d.]){re.escape(number)}(?!\d)"
    expected = set()
    for path in pages:
        words = re.sub("<[^>]*>", "", path.read_text("utf-8")).split()
        if re.search(named, " ".join(words)):
            expected.add(f"/{path.relative_to(BOOK).as_posix()}")
    assert len(expected) > 1
    for query in number, f"{kind} {number}", f"{kind.lower()} {number}.":
        assert search(page, served, query) == expected, query


@pytest.mark.parametrize("query", ["Theorem 9.99", "9.99", "Lemma 5.111"])
def test_a_search_finds_no_statement_that_the_paper_lacks(page, served, query):
    assert search(page, served, query) == set()


@pytest.mark.parametrize(
    "query, words",
    [("Python 3.11", "Python"), ("dt=0.0123", "dt"), ("theorem 7 walls", "theorem walls")],
)
def test_a_search_passes_over_other_numbers(page, served, query, words):
    assert search(page, served, query) == search(page, served, words) != set()


def test_a_book_without_solutions(pages):
    def mentions():
        files = [*BOOK.rglob("*.html"), BOOK / "searchindex.js"]
        return sum("<summary>Solution" in path.read_text("utf-8") for path in files)

    assert mentions() == 18
    try:
        build_book("--no-solutions")
        assert mentions() == 0 and "bottleneck" not in (BOOK / "searchindex.js").read_text()
    finally:
        build_book()


def test_without_javascript_a_still_remains(context, pages):
    plain = context.browser.new_context(java_script_enabled=False, viewport=PHONE)
    page = plain.new_page()
    page.goto(pages[0].as_uri())
    assert page.locator(".fpcore-paint img:visible").count() == 2
    assert page.locator(".fpcore-paint button:visible").count() == 0
    plain.close()


def test_every_chapter_prints_cleanly_on_a4(page, pages):
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 657, "height": 986})  # A4 less its margins
    for path in (path for path in pages if path.parent.name == "notebooks"):
        page.goto(path.as_uri())
        page.locator("mjx-container").first.wait_for()
        page.evaluate("MathJax.startup.promise")
        assert page.evaluate(SCROLLING) == [], path
        assert page.evaluate("document.documentElement.scrollWidth") <= 657, path
        handout = SHOTS / f"print {path.stem}.pdf"
        page.pdf(path=handout, prefer_css_page_size=True)
        text = subprocess.check_output(["pdftotext", handout, "-"], text=True)
        assert "Skip to content" not in text and page.inner_text("h1")[:8] in text
