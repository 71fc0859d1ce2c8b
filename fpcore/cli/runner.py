"""Run chapters through papermill, each in a kernel of its own that can be stopped."""

import contextlib
import logging
import re
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

from fpcore.cli.chapters import Chapter
from fpcore.cli.errors import Failure
from fpcore.cli.kernels import write_kernelspec
from fpcore.cli.parameters import parameters_cell
from fpcore.cli.witness import notes

# Seconds to wait for a kernel to start, or for its last message. A busy machine can be very late.
PATIENCE = 300

_WIDGET = "application/vnd.jupyter.widget-view+json"
_TAGS_OF_THE_BUILD = {"injected-parameters", "fpcore-witness"}


class Runner:
    """`execute` may be called from several threads. `stop` kills every kernel."""

    def __init__(self, scratch: Path, on_cells_done: Callable[[int], object]):
        kernels = write_kernelspec(
            scratch,
            IPYTHONDIR=str(scratch / "ipython"),
            PYTHONDONTWRITEBYTECODE="1",  # leave no __pycache__ beside a user's chapter
            TQDM_DISABLE="1",  # no one watches these kernels
        )
        self._on_cells_done = on_cells_done
        self._cells_done = 0
        self._stopped = threading.Event()
        self._processes: list[Any] = []
        self._manager = _manager_class(kernels, self._started)
        logging.getLogger("papermill").setLevel(logging.CRITICAL)

    def stop(self) -> None:
        self._stopped.set()
        for process in list(self._processes):
            with contextlib.suppress(OSError):
                process.kill()

    def execute(
        self, chapter: Chapter, parameters: dict[str, Any], out: Path, log: Path
    ) -> list[str]:
        """Run `chapter`, which writes its figures to `out`. The executed notebook is `log`.

        Return a sentence on each figure that went astray.
        """
        if self._stopped.is_set():
            raise Failure(f"{chapter.file_name} was not run.")
        record = out.with_suffix(".saved")
        place = _Place(chapter)
        try:
            notebook = papermill.execute_notebook(
                _prepared(chapter, record, out),
                None,
                parameters={"out": str(out), **parameters},
                kernel_name="python3",
                progress_bar=False,
                kernel_manager_class=self._manager,
                # As in JupyterLab, a user's chapter runs in its own folder.
                resources={"metadata": {"path": str(chapter.path.parent if chapter.path else out)}},
                shutdown_kernel="immediate",
                start_timeout=PATIENCE,
                iopub_timeout=PATIENCE,
                on_cell_start=place.enter,
                on_cell_executed=self._count_cell,
                on_notebook_start=place.begin,
            )
            cause = _early_end(notebook)
        except papermill.PapermillExecutionError as error:
            cause = _cause(error)
        except TimeoutError:
            cause = f"Its kernel sent nothing for {PATIENCE} s. The machine may be busy: try again."
        except RuntimeError as error:
            cause = f"Its kernel died ({error}). It may have called exit(), or run out of memory."
        if place.notebook:
            nbformat.write(_for_reading(place.notebook), log)
        if cause:
            raise Failure(
                f"{chapter.file_name} failed {place.words}.\n{cause}\nThe run so far is in {log}."
            )
        return notes(record, out, chapter.file_name)

    def _started(self, process: Any) -> None:
        self._processes.append(process)
        if self._stopped.is_set():
            self.stop()

    def _count_cell(self, **_: Any) -> None:
        self._cells_done += 1
        self._on_cells_done(self._cells_done)


class _Place:
    """Where a run has got to, in the terms of the user's own file."""

    def __init__(self, chapter: Chapter):
        self._text = chapter.text
        self._cells = 0
        self.words = "before its first cell"
        self.notebook: Any = None

    def begin(self, notebook: Any) -> None:
        self.notebook = notebook

    def enter(self, cell: Any, cell_index: int) -> None:
        if _is_of_the_build(cell):
            return
        self._cells += 1
        first_line = cell.source.strip().partition("\n")[0]
        self.words = f"in cell {self._cells}"
        if cell.source in self._text and not self._text.startswith("{"):
            line = self._text.partition(cell.source or "\n")[0].count("\n") + 1
            self.words += f" (line {line})"
        self.words += f", which begins `{first_line}`"


def _manager_class(kernels: Path, on_start: Callable[[Any], None]) -> type:
    """A manager that knows only our kernel, and reports its process."""

    class Manager(AsyncKernelManager):
        def __init__(self, **options: Any):
            specs = KernelSpecManager(kernel_dirs=[str(kernels)])
            super().__init__(kernel_spec_manager=specs, **options)

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            await super().start_kernel(**options)
            on_start(self.provisioner.process)  # type: ignore[union-attr]

    return Manager


def _prepared(chapter: Chapter, record: Path, out: Path) -> Any:
    notebook = chapter.notebook()
    notebook.cells = [cell for cell in notebook.cells if not _is_of_the_build(cell)]
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
    cell = parameters_cell(notebook)
    if cell:
        cell.metadata["tags"] = list(dict.fromkeys([*cell.metadata.get("tags", ()), "parameters"]))
    if chapter.path:
        watch = f"watch({str(record)!r}, {str(out)!r}, globals())"
        code = f"from fpcore.cli.witness import watch\n{watch}\ndel watch"
        tags = {"tags": ["fpcore-witness"]}
        notebook.cells.insert(0, nbformat.v4.new_code_cell(code, metadata=tags))
    # Cells have identifiers from this version of the format on.
    return nbformat.v4.upgrade(notebook) if notebook.nbformat_minor < 5 else notebook


def _is_of_the_build(cell: Any) -> bool:
    return bool(_TAGS_OF_THE_BUILD & set(cell.metadata.get("tags", ())))


def _early_end(notebook: Any) -> str:
    """papermill takes sys.exit() for a success."""
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        if any(output.get("ename") == "SystemExit" for output in cell.outputs):
            return "It called sys.exit(), so the rest did not run. Remove that call."
        if cell.source.strip() and cell.execution_count is None:
            return "A cell was not run. Remove its `skip-execution` tag, or the cell."
    return ""


def _cause(error: papermill.PapermillExecutionError) -> str:
    # A bare assert has no message, so quote the line that IPython points at.
    text = re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(error.traceback))
    lines = re.findall(r"^-+> *\d+ +(.*)", text, re.MULTILINE)
    return f"{error.ename}: {error.evalue or ''.join(lines[:1])}"


def _for_reading(notebook: Any) -> Any:
    """A stored widget is dead, and viewers would show it in place of its still picture."""
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(_WIDGET, None)
    return notebook
