"""JupyterLab and Voilà, on the loopback address and behind a token."""

import argparse
import json
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection

from fpcore.cli.finding import chapter_files, no_chapters
from fpcore.cli.kernels import write_kernelspec
from fpcore.plot._files import expand_home

# A double click opens a .py file as a notebook, and the page of notation as a page.
_VIEWERS = {"python": "Jupytext Notebook", "markdown": "Markdown Preview"}
_LAB_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": _VIEWERS},
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
}
_CONNECTION = f"kernel_websocket_connection_class={__name__}.PromptConnection"


@contextmanager
def _configured() -> Iterator[Path]:
    """A scratch folder that Jupyter searches first for kernels and settings."""
    with tempfile.TemporaryDirectory(prefix="fpcore-") as name:
        folder = Path(name).absolute()  # TMPDIR may be "."
        write_kernelspec(folder)
        (folder / "labconfig").mkdir()
        (folder / "labconfig/default_setting_overrides.json").write_text(json.dumps(_LAB_SETTINGS))
        for variable in "JUPYTER_PATH", "JUPYTER_CONFIG_PATH":
            paths = [str(folder), os.environ.get(variable)]
            os.environ[variable] = os.pathsep.join(filter(None, paths))
        yield folder


class PromptConnection(ZMQChannelsWebsocketConnection):
    """By default TCP holds a small message back for up to 40 ms, which halves the rate of Play."""

    def connect(self) -> Any:
        self.websocket_handler.set_nodelay(True)
        return super().connect()


def _unless_given(defaults: list[str], flags: list[str]) -> list[str]:
    given = {flag.split("=")[0] for flag in flags}
    return [flag for flag in defaults if flag.split("=")[0] not in given] + flags


def _places(first: Path, flags: list[str]) -> list[str]:
    """The flags for the root, and for what opens first. The user's own flags may move the root."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--ServerApp.root_dir", "--notebook-dir", dest="root", type=expand_home)
    given = parser.parse_known_args(flags)[0].root
    folder = first.parent.resolve()
    root = given.resolve() if given else folder
    places = [] if given else [f"--ServerApp.root_dir={root}"]
    if folder.is_relative_to(root):
        path = (folder / first.name).relative_to(root).as_posix()
        places.append(f"--LabApp.default_url=/lab/tree/{quote(path)}")
    else:
        folder = root
    # A folder that the user's own settings prefer could lie outside the root.
    places.append(f"--ServerApp.preferred_dir={folder}")
    places.append(f"--FileContentsManager.preferred_dir={folder}")
    return places


def lab(folder: Path, flags: list[str]) -> None:
    """Serve `folder`, opening on its first chapter."""
    found = chapter_files(folder)
    if not found:
        raise no_chapters(folder)
    defaults = ["--ip=127.0.0.1", f"--ServerApp.{_CONNECTION}", *_places(found[0], flags)]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        defaults.append("--allow-root")
    with _configured():
        from jupyterlab.labapp import LabApp

        server = LabApp.initialize_server(_unless_given(defaults, flags))
        # Only a flag may turn the token off. A setting that was made for another server may not.
        login = server.identity_provider
        if not login.auth_enabled and not any("token" in flag for flag in flags):
            server.log.warning("Your Jupyter settings turn the token off. This server has one.")
            login.token = secrets.token_hex(24)
            login.token_generated = True
        server.start()


def classroom(flags: list[str]) -> None:
    """Serve the widgets with their explanations, code hidden."""
    with _configured() as folder:
        from fpcore.cli.classroom import serve

        # A page ends its kernel as it closes. These catch a browser that crashed or lost the line.
        defaults = ["--MappingKernelManager.cull_idle_timeout=60"]
        defaults.append("--MappingKernelManager.cull_interval=10")
        defaults.append(f"--Voila.{_CONNECTION}")
        serve(folder / "classroom", _unless_given(defaults, flags))
