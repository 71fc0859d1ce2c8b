"""How fast the widgets answer: at the ends of every control, and in Chromium against Voilà."""

import statistics
import tempfile
from functools import partial
from urllib.parse import quote

import ipywidgets

from benchmarks import peers
from benchmarks.solver import FIGURE4
from benchmarks.timing import best_times
from fpcore._fourier import step_limit
from fpcore.cli.lessons import passages
from fpcore.paper.data import rings
from fpcore.widgets._lesson import Scene
from tests.browser import CHROMIUM, built_book, chromium, press, server

PLAY_SECONDS = 3
# A frame counts only if the solver has moved on in it.
COUNT_FRAMES = """async seconds => {
    const canvas = document.querySelector("canvas");
    const { solver } = document.querySelector(".fpcore-paint");
    const box = canvas.getBoundingClientRect();
    let frames = 0;
    for (const start = performance.now(); performance.now() < start + 1000 * seconds; ) {
        const before = solver.time();
        const place = {clientX: box.x + 4 * (frames % 80), clientY: box.y + 99};
        const move = {pointerId: 1, isPrimary: true, ...place};
        canvas.dispatchEvent(new PointerEvent("pointermove", move));
        await new Promise(requestAnimationFrame);
        if (solver.time() > before) frames++;
    }
    return frames / seconds;
}"""


def ends(control):
    if isinstance(control, ipywidgets.Checkbox):
        return [True]
    if isinstance(control, ipywidgets.Dropdown):
        return control.options
    return [control._options_values[0], control._options_values[-1]]


def show_afresh(widget, scene):
    """A change is timed again and again, but a user waits longest the first time."""
    step_limit._limit_of_mode.cache_clear()
    widget.show(scene)


def slowest_change():
    """From each widget's opening view, go to each scene and to each end of each control."""
    changes = []
    for passage in passages():
        widget = passage.widget()
        scenes = [*widget.lesson.scenes]
        for name, control in widget.controls.items():
            scenes += [Scene(f"{name} = {value}", **{name: value}) for value in ends(control)]
        for scene in scenes:
            change = partial(show_afresh, widget, scene)
            (seconds,), _ = best_times([change], rounds=1, turn=1e-3)
            changes.append((seconds, f"{passage.title}, {scene.name}", change))

    # The few slowest are timed again, in turns with the loop that they are measured against.
    _, names, slowest = zip(*sorted(changes, key=lambda change: -change[0])[:5])
    grid, plan, _ = FIGURE4
    loop = partial(peers.csr, grid, rings(grid.x[:, None], grid.v), *plan)
    (theirs, *ours), _ = best_times([loop, *slowest], rounds=3, turn=0.5)
    seconds, name = max(zip(ours, names))
    text = f"{theirs / seconds:.1f}× the CSR loop (needs 4×): {seconds * 1e3:.0f} ms for {name}"
    yield f"slowest of {len(changes)} changes", text, theirs >= 4 * seconds


def in_the_browser():
    if not CHROMIUM:
        yield "sliders", "Chromium was not found: install it, or set CHROMIUM", None
        return
    with (
        tempfile.TemporaryDirectory() as folder,
        chromium() as context,
        server("fpcore", "classroom", "--no-browser", cwd=folder) as (address, token),
    ):
        for name in "01 phase mixing", "04 Figure 2", "05 Figure 4":
            page = context.new_page()
            page.goto(f"{address}/voila/render/{quote(name)}.ipynb?token={token}")
            widget = page.locator(".fpcore-widget")
            widget.get_by_role("img").first.wait_for()
            page.wait_for_timeout(1000)
            delay = statistics.median(press(widget, "time") for _ in range(15))
            yield f"{name[3:]}, time slider", f"{delay:.0f} ms (needs < 100)", delay < 100

            widget.get_by_role("button", name="Play or pause").click()
            page.evaluate("window.pictures = 0")
            page.wait_for_timeout(1000 * PLAY_SECONDS)
            rate = page.evaluate("window.pictures") / PLAY_SECONDS
            yield f"{name[3:]}, Play", f"{rate:.0f} frames a second (needs 15)", rate >= 15
            page.close()


def page_to_paint_on():
    """Pictures a second, with both terms on and the brush held down and moving."""
    if not CHROMIUM:
        yield "the page to paint on", "Chromium was not found: install it, or set CHROMIUM", None
        return
    with chromium() as context:
        page = context.new_page()
        page.goto((built_book() / "index.html").as_uri())
        page.locator("canvas").hover()
        page.mouse.down()
        rate = page.evaluate(COUNT_FRAMES, PLAY_SECONDS)
    yield "the page to paint on", f"{rate:.0f} frames a second (needs 30)", rate >= 30
