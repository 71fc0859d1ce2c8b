"""Run chapters through papermill, each in a kernel of its own that can be stopped."""

import contextlib
import logging
import os
import re
import secrets
import signal
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

from fpcore.cli.chapters import Chapter
from fpcore.cli.errors import Failure
from fpcore.cli.kernels import write_kernelspec
from fpcore.cli.parameters import declared, parameters_cell, setting, with_values
from fpcore.cli.remarks import lines_not_run, lost_figures, warnings_of
from fpcore.plot._record import OPTION

# Seconds to wait for a kernel to start, or for its last message. A busy machine can be very late.
PATIENCE = 300

_WIDGET = "application/vnd.jupyter.widget-view+json"
# Bytes, on macOS. Linux allows four more.
_LONGEST_SOCKET_PATH = 103


class Runner:
    """`execute` may be called from several threads. `stop` kills every kernel."""

    def __init__(self, scratch: Path, side_by_side: bool):
        # With a kernel on each core, BLAS's waiting threads would only slow the others down.
        threads = {"OMP_NUM_THREADS": "1"} if side_by_side else {}
        self._kernels = write_kernelspec(
            scratch,
            IPYTHONDIR=str(scratch / "ipython"),
            PYTHONDONTWRITEBYTECODE="1",  # leave no __pycache__ beside a user's chapter
            TQDM_DISABLE="1",  # no one watches these kernels
            **threads,
        )
        self._stopped = threading.Event()
        self._processes: dict[Path, Any] = {}  # of the running kernels, by their `out`
        logging.getLogger("papermill").setLevel(logging.CRITICAL)

    def stop(self) -> None:
        self._stopped.set()
        for process in list(self._processes.values()):
            _kill(process)

    def execute(
        self, chapter: Chapter, parameters: dict[str, Any], out: Path, log: Path
    ) -> list[str]:
        """Run `chapter`, which writes its figures to `out`. The executed notebook is `log`.

        Return its warnings, and a sentence on each line of code or figure that went astray.
        """
        if self._stopped.is_set():
            raise Failure(f"{chapter.file_name} was not run.")
        record = out.with_suffix(".saved")
        notebook = _prepared(chapter)
        values = {"out": str(out), **parameters}
        flags = []
        if chapter.path:
            values = _set_in_place(notebook, values)
            flags = ["-X", f"{OPTION}={record}"]
        manager = _manager_class(self._kernels, flags, partial(self._started, out))
        # papermill works on a copy, and does not return it after a failure.
        running = [notebook]
        trouble = ""
        try:
            papermill.execute_notebook(
                running[0],
                None,
                parameters=values,
                kernel_name="python3",
                progress_bar=False,
                kernel_manager_class=manager,
                # As in JupyterLab, a user's chapter runs in its own folder.
                resources={"metadata": {"path": str(chapter.path.parent if chapter.path else out)}},
                shutdown_kernel="immediate",
                start_timeout=PATIENCE,
                iopub_timeout=PATIENCE,
                on_notebook_start=lambda notebook: running.append(notebook),
            )
        except papermill.PapermillExecutionError:
            pass  # it also objects to an error that was meant, so the cells are judged below
        except TimeoutError:
            trouble = f"Its kernel sent nothing for {PATIENCE} s. Try again on a quieter machine."
        except RuntimeError as error:
            trouble = f"Its kernel died ({error}). It may have called exit(), or run out of memory."
        finally:
            if out in self._processes:  # a kernel that died may have left its workers
                _kill(self._processes.pop(out))
        notebook = running[-1]
        nbformat.write(_for_reading(notebook), log)
        causes = [(cell, _failure_of(cell, chapter.text)) for cell in notebook.cells]
        failures = [(cell, cause) for cell, cause in causes if cause]
        if trouble:
            started = [c for c in notebook.cells if _has_started(c)]
            failures = [(started[-1] if started else notebook, trouble)]
        if failures:
            culprit, cause = failures[0]
            place = culprit.metadata.get("place", "as a whole")
            raise Failure(
                f"{chapter.file_name} failed {place}.\n{cause}\nThe run so far is in {log}."
            )
        remarks = lines_not_run(chapter.text) + warnings_of(notebook)
        return remarks + lost_figures(record, out, chapter.file_name)

    def _started(self, out: Path, process: Any) -> None:
        self._processes[out] = process
        if self._stopped.is_set():
            self.stop()


def _kill(kernel: Any) -> None:
    """End a kernel and its workers. Jupyter starts each kernel in a process group of its own."""
    with contextlib.suppress(OSError):
        if os.name == "posix":
            os.killpg(kernel.pid, signal.SIGKILL)
        else:
            kernel.kill()


def _manager_class(kernels: Path, flags: list[str], on_start: Callable[[Any], None]) -> type:
    """A manager that knows only our kernel, gives its Python `flags`, and reports its process."""

    class Manager(AsyncKernelManager):
        def __init__(self, **options: Any):
            specs = KernelSpecManager(kernel_dirs=[str(kernels)])
            super().__init__(kernel_spec_manager=specs, **_local_sockets(kernels.parent), **options)

        def format_kernel_cmd(self, extra_arguments: list[str] | None = None) -> list[str]:
            python, *arguments = super().format_kernel_cmd(extra_arguments)
            return [python, *flags, *arguments]

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            await super().start_kernel(**options)
            on_start(self.provisioner.process)  # type: ignore[union-attr]

    return Manager


def _local_sockets(folder: Path) -> dict[str, str]:
    """Sockets in a private `folder`, where the system has them. Anyone here can reach TCP ports."""
    stem = str(folder / secrets.token_hex(4))
    # Jupyter adds a dash and a digit.
    if os.name == "posix" and len(os.fsencode(stem)) + 2 <= _LONGEST_SOCKET_PATH:
        return {"transport": "ipc", "ip": stem}
    return {}


def _prepared(chapter: Chapter) -> Any:
    """The notebook with no outputs, in which each code cell knows its place in the user's file."""
    notebook = chapter.notebook()
    notebook.cells = _without("injected-parameters", notebook.cells)
    for number, cell in enumerate(notebook.cells, start=1):
        cell.metadata.pop("papermill", None)
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
            cell.metadata["place"] = _place(chapter.text, number, cell.source)
    cell = parameters_cell(notebook)
    if cell:
        cell.metadata["tags"] = list(dict.fromkeys([*cell.metadata.get("tags", ()), "parameters"]))
    # Cells have identifiers from this version of the format on.
    return nbformat.v4.upgrade(notebook) if notebook.nbformat_minor < 5 else notebook


def _set_in_place(notebook: Any, values: dict[str, Any]) -> dict[str, Any]:
    """Set those `values` that the parameters cell assigns, and return the rest for papermill."""
    cell = parameters_cell(notebook)
    if cell is None:
        return values
    assigned = declared(cell.source)
    cell.source = with_values(cell.source, values)
    if "out" in assigned:  # once more, since `from settings import *` may have set it too
        cell.source += "\n" + setting("out", values["out"])
    return {name: value for name, value in values.items() if name not in assigned}


def _without(tag: str, cells: list[Any]) -> list[Any]:
    return [cell for cell in cells if tag not in cell.metadata.get("tags", ())]


def _place(text: str, number: int, source: str) -> str:
    words = f"in cell {number}"
    if source and source in text and not text.startswith("{"):
        line = text.partition(source)[0].count("\n") + 1
        words += f" (line {line})"
    first_line = source.strip().partition("\n")[0]
    return f"{words}, which begins `{first_line}`"


def _has_started(cell: Any) -> bool:
    return bool(cell.metadata.get("papermill", {}).get("start_time"))


def _failure_of(cell: Any, script: str) -> str:
    """What went wrong in this cell of the `script`, if anything did."""
    if cell.cell_type != "code" or not cell.source.strip():
        return ""
    for output in cell.outputs:
        if output.output_type == "error" and "raises-exception" not in cell.metadata.tags:
            return _cause(output, script)
    if cell.execution_count is None:
        return "It was not run. Remove its `skip-execution` tag, or the cell."
    return ""


def _cause(error: Any, script: str) -> str:
    if error.ename == "SystemExit":  # which papermill takes for a success
        return "It called sys.exit(), so the rest did not run. Remove that call."
    text = re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(error.traceback))
    # IPython puts a ^ under a line that Python cannot read.
    unreadable = re.search(r"line \d+\n +(.+)\n *\^", text)
    if unreadable:
        line = unreadable[1]
        cause = f"{error.ename}: {error.evalue}, at `{line}`"
        written = set(map(str.strip, script.splitlines()))
        if line not in written and written & {f"# {line}", f"#{line}"}:
            cause += "\njupytext took that comment for a shell command. Begin it with a capital."
        return cause
    # A bare assert has no message, so quote the line that IPython points at.
    lines = re.findall(r"^-+> *\d+ +(.*)", text, re.MULTILINE)
    return f"{error.ename}: {error.evalue or ''.join(lines[:1])}"


def _for_reading(notebook: Any) -> Any:
    """A stored widget is dead, and viewers would show it in place of its still picture."""
    notebook.metadata.pop("widgets", None)
    # papermill marks any error with two cells of its own, even one that was meant.
    notebook.cells = _without("papermill-error-cell-tag", notebook.cells)
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(_WIDGET, None)
    return notebook
