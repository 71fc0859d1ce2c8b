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

_WIDGET = "application/vnd.jupyter.widget-view+json"


class Runner:
    """`execute` may be called from several threads. `stop` kills every kernel."""

    def __init__(self, scratch: Path, on_cell: Callable[[], object]):
        # The chapters run side by side, and BLAS threads would only compete with them.
        threads = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}
        kernels = write_kernelspec(scratch, IPYTHONDIR=str(scratch / "ipython"), **threads)
        self._on_cell, self._stopped = on_cell, threading.Event()
        self._processes: list[Any] = []
        logging.getLogger("papermill").setLevel(logging.CRITICAL)
        runner = self

        class Manager(AsyncKernelManager):
            def __init__(self, **options: Any):
                specs = KernelSpecManager(kernel_dirs=[str(kernels)])
                super().__init__(kernel_spec_manager=specs, **options)

            async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
                await super().start_kernel(**options)
                runner._processes.append(getattr(self.provisioner, "process", None))
                if runner._stopped.is_set():
                    runner.stop()

        self._manager = Manager

    def stop(self) -> None:
        self._stopped.set()
        for process in filter(None, list(self._processes)):
            with contextlib.suppress(OSError):
                process.kill()

    def execute(
        self, chapter: Chapter, parameters: dict[str, Any], folder: Path, log: Path
    ) -> None:
        """Run `chapter`, which writes its figures to `folder`. The executed notebook is `log`."""
        where = "before its first cell"

        def starting(cell: Any, cell_index: int) -> None:
            nonlocal where
            where, start = f"in cell {cell_index + 1}", chapter.text.find(cell.source)
            if start >= 0:
                where += f" (line {chapter.text.count(chr(10), 0, start) + 1})"
            where += f", which begins `{cell.source.strip().splitlines()[0]}`"

        try:
            notebook = papermill.execute_notebook(
                chapter.notebook(),
                str(log),
                parameters={"out": ".", **parameters},
                kernel_name="python3",
                progress_bar=False,
                request_save_on_cell_execute=False,
                kernel_manager_class=self._manager,
                resources={"metadata": {"path": str(folder)}},
                shutdown_kernel="immediate",
                on_cell_execute=starting,
                on_cell_executed=lambda **_: self._on_cell(),
            )
        except papermill.PapermillExecutionError as error:
            # A bare assert has no message, so quote the line that IPython points at.
            text = re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(error.traceback))
            lines = re.findall(r"^-+> *\d+ +(.*)", text, re.MULTILINE)
            cause = f"{error.ename}: {error.evalue or ''.join(lines[:1])}"
        except RuntimeError as error:
            cause = f"Its kernel died ({error}). It may have run out of memory: try again."
        else:
            nbformat.write(_with_still_pictures(notebook), log)
            return
        raise Failure(f"{chapter.name}.py failed {where}.\n{cause}\nThe run so far is in {log}.")


def _with_still_pictures(notebook: Any) -> Any:
    """A stored widget is dead, and viewers would show it in place of its still picture."""
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(_WIDGET, None)
    return notebook
