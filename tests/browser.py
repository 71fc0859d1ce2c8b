"""Start our own servers on the loopback address, and drive them with Chromium."""

import contextlib
import functools
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
in_a_browser = [
    pytest.mark.browser,
    pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="no Chromium"),
]
PHONE = {"width": 390, "height": 844}
LAPTOP = {"width": 1366, "height": 768}
PROJECTOR = {"width": 1920, "height": 1080}
SHOTS = Path(__file__).parents[1] / "build/screenshots"
ERRORS = """[data-mime-type="application/vnd.jupyter.stderr"]:has-text("Error"),
    .jupyter-widgets-error-widget, mjx-merror"""


def build_book(*flags):
    """Bring build/book up to date, and return what the build said."""
    command = [sys.executable, "-m", "docs.book", *flags]
    return subprocess.check_output(command, cwd=SHOTS.parents[1], text=True)


@functools.cache
def built_book():
    build_book()
    return SHOTS.with_name("book")


@contextlib.contextmanager
def server(*command, cwd):
    """Run `python -m command`, and yield its address and its token."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as name, (log := Path(name, "log")).open("w") as output:
        private = {f"JUPYTERLAB_{kind}_DIR": name for kind in ("SETTINGS", "WORKSPACES")}
        process = subprocess.Popen(
            [sys.executable, "-m", *command, f"--port={port}"],
            cwd=cwd,
            env=os.environ | private,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
        try:
            deadline = time.monotonic() + 90
            while not (found := re.search(rf":{port}/\S*token=(\w+)", log.read_text())):
                assert process.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            while True:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                assert time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            yield f"http://127.0.0.1:{port}", found[1]
        finally:
            process.send_signal(signal.SIGTERM)
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()


def launch(browser_type, **options):
    """A browser that can reach nothing but this computer."""
    flags = [
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
        "--disable-quic",
    ]
    return browser_type.launch(executable_path=CHROMIUM, args=flags, **options)


@contextlib.contextmanager
def chromium():
    """A context in such a browser."""
    from playwright.sync_api import sync_playwright

    assert CHROMIUM, "Chromium was not found. Install it, or set CHROMIUM to its path."
    with sync_playwright() as playwright:
        browser = launch(playwright.chromium)
        context = browser.new_context(viewport=LAPTOP)
        context.set_default_timeout(60_000)
        yield context
        browser.close()


_WATCH = """(root, patience) => {
    window.pictures = 0;
    window.shown = new Promise((resolve, reject) => {
        let pressed;
        setTimeout(() => reject(new Error("the picture did not change")), patience);
        const once = {once: true, capture: true};
        document.addEventListener("keydown", () => pressed = performance.now(), once);
        let isWaiting = false;
        root.watcher?.disconnect();
        root.watcher = new MutationObserver(() => {
            if (isWaiting) return;
            isWaiting = true;  // two changes within one frame of the browser are one picture
            requestAnimationFrame(() => {
                isWaiting = false;
                window.pictures++;
                resolve(performance.now() - pressed);
            });
        });
        const picture = root.querySelector(".fpcore-picture");
        root.watcher.observe(picture, {subtree: true, childList: true});
    });
}"""


def press(widget, slider, key="ArrowRight", patience=60_000):
    """Press a key on a slider's handle. Return the milliseconds until the new picture's frame."""
    from playwright.sync_api import Error

    handle = widget.locator(".widget-slider", has_text=slider).locator(".noUi-handle").first
    before = handle.get_attribute("aria-valuenow")
    widget.evaluate(_WATCH, patience)
    handle.press(key)
    try:
        return widget.page.evaluate("window.shown")
    except Error as error:
        after = handle.get_attribute("aria-valuenow")
        if after == before:
            error.add_note(f"The slider stayed at {before}, so the key was lost.")
        else:
            error.add_note(f"The slider moved from {before} to {after}, so the redraw was lost.")
        raise


def run_all(page):
    page.get_by_text("Python 3 | Idle").wait_for()
    # Tall enough that JupyterLab, which draws only the cells in view, draws them all.
    page.set_viewport_size({"width": 1366, "height": 16000})
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()
