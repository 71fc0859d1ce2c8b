"""JupyterLab and Voilà, on the loopback address and behind a token."""

import json
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from fpcore.cli import chapters
from fpcore.cli.errors import Failure
from fpcore.cli.kernels import write_kernelspec

# A double click on a .py file opens it as a notebook.
_LAB_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"python": "Jupytext Notebook"}},
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
}


@contextmanager
def _configured() -> Iterator[Path]:
    """A scratch folder that Jupyter searches first for kernels and settings."""
    with tempfile.TemporaryDirectory(prefix="fpcore-") as name:
        write_kernelspec(folder := Path(name))
        (folder / "labconfig").mkdir()
        (folder / "labconfig/default_setting_overrides.json").write_text(json.dumps(_LAB_SETTINGS))
        for variable in "JUPYTER_PATH", "JUPYTER_CONFIG_PATH":
            os.environ[variable] = os.pathsep.join(filter(None, [name, os.environ.get(variable)]))
        yield folder


def _unless_given(defaults: list[str], flags: list[str]) -> list[str]:
    given = {flag.split("=")[0] for flag in flags}
    return [flag for flag in defaults if flag.split("=")[0] not in given] + flags


def lab(folder: Path, flags: list[str]) -> None:
    """Serve `folder`, opening on its first chapter."""
    if not (found := chapters.paths(folder)):
        raise Failure(f'{folder} holds no chapters. Copy them with: fpcore notebooks "{folder}"')
    defaults = [
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{found[0].name}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        defaults.append("--allow-root")
    with _configured():
        from jupyterlab.labapp import main

        main(_unless_given(defaults, flags))


def classroom_pages() -> dict[str, Any]:
    """One notebook for each cell tagged `widget`, with the text on either side of it."""
    pages = {}
    for chapter in chapters.load():
        notebook = chapter.notebook()
        for n, cell in enumerate(notebook.cells):
            if "widget" in cell.metadata.get("tags", ()):
                before, _, after = notebook.cells[n - 1 : n + 2]
                # What stands above the heading belongs to the figure before.
                *_, title, text = re.split(r"^#+ (.*)", before.source, flags=re.MULTILINE)
                before.source = f"# {title}{text}"
                # A saved view belongs where the class was started, not in the scratch folder.
                start = new_code_cell(f"import os\nos.chdir({str(Path.cwd())!r})")
                name = f"{chapter.name[:2]} {title.removeprefix('Explore: ')}"
                metadata = {"kernelspec": notebook.metadata.kernelspec, "title": name[3:]}
                pages[name] = new_notebook(cells=[start, before, cell, after], metadata=metadata)
    return pages


def classroom(flags: list[str]) -> None:
    """Serve the widgets with their explanations, code hidden."""
    with _configured() as folder:
        (site := folder / "classroom").mkdir()
        for name, page in classroom_pages().items():
            nbformat.write(page, site / f"{name}.ipynb")
        from voila.app import main

        main([str(site), *_unless_given(["--Voila.ip=127.0.0.1", "--token"], flags)])
