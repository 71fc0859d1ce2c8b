"""JupyterLab and Voilà, on the loopback address and behind a token."""

import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

from fpcore.cli.finding import chapter_files, no_chapters
from fpcore.cli.kernels import write_kernelspec

# A double click opens a .py file as a notebook, and the page of notation as a page.
_VIEWERS = {"python": "Jupytext Notebook", "markdown": "Markdown Preview"}
_LAB_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": _VIEWERS},
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
}


@contextmanager
def _configured() -> Iterator[Path]:
    """A scratch folder that Jupyter searches first for kernels and settings."""
    with tempfile.TemporaryDirectory(prefix="fpcore-") as name:
        folder = Path(name)
        write_kernelspec(folder)
        (folder / "labconfig").mkdir()
        (folder / "labconfig/default_setting_overrides.json").write_text(json.dumps(_LAB_SETTINGS))
        for variable in "JUPYTER_PATH", "JUPYTER_CONFIG_PATH":
            os.environ[variable] = os.pathsep.join(filter(None, [name, os.environ.get(variable)]))
        _send_messages_at_once()
        yield folder


def _send_messages_at_once() -> None:
    """By default TCP holds a small message back for up to 40 ms, which halves the rate of Play."""
    from jupyter_server.services.kernels.websocket import KernelWebsocketHandler

    usual_open = KernelWebsocketHandler.open

    def open_without_delay(self: KernelWebsocketHandler, kernel_id: str) -> object:
        self.set_nodelay(True)
        return usual_open(self, kernel_id)

    KernelWebsocketHandler.open = open_without_delay  # type: ignore[method-assign, assignment]


def _unless_given(defaults: list[str], flags: list[str]) -> list[str]:
    given = {flag.split("=")[0] for flag in flags}
    return [flag for flag in defaults if flag.split("=")[0] not in given] + flags


def lab(folder: Path, flags: list[str]) -> None:
    """Serve `folder`, opening on its first chapter."""
    found = chapter_files(folder)
    if not found:
        raise no_chapters(folder)
    defaults = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{quote(found[0].name)}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        defaults.append("--allow-root")
    with _configured():
        from jupyterlab.labapp import main

        main(_unless_given(defaults, flags))


def classroom(flags: list[str]) -> None:
    """Serve the widgets with their explanations, code hidden."""
    with _configured() as folder:
        from fpcore.cli.classroom import serve

        # A page ends its kernel as it closes. These catch a browser that crashed or lost the line.
        defaults = ["--MappingKernelManager.cull_idle_timeout=60"]
        defaults.append("--MappingKernelManager.cull_interval=10")
        serve(folder / "classroom", _unless_given(defaults, flags))
