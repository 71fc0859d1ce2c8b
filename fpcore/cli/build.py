"""`fpcore figures`: run the chapters that changed, then publish all their files together."""

import hashlib
import os
import tempfile
import time
import zipfile
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from importlib.metadata import version
from pathlib import Path
from typing import Any

from tqdm import tqdm

from fpcore._files import write_all
from fpcore.cli.chapters import PACKAGE, Chapter, changes
from fpcore.cli.errors import Failure

Files = dict[str, bytes]


def build_figures(
    chapters: Sequence[Chapter], out: Path | None, build: Path, given: Mapping[str, str]
) -> None:
    """Write every figure to `out`. Nothing there changes unless every chapter succeeds."""
    started, parameters = time.monotonic(), changes(chapters, given)
    out = out or Path("figures-custom" if any(parameters.values()) else "figures")
    _require_writable(out, "Choose another with --out DIR.")
    _require_writable(build, "Run the command from a folder that you can write to.")
    code = _code_digest()
    jobs = [_Job(chapter, parameters[chapter.name], build, code) for chapter in chapters]
    for job in jobs:
        if job.files is not None:
            print(f"{job.chapter.name}: up to date")
    if stale := [job for job in jobs if job.files is None]:
        _run(stale)
    files = {name: content for job in jobs for name, content in (job.files or {}).items()}
    written = write_all(out, files)
    print(f"{out}: {len(files)} files, {written} written, in {time.monotonic() - started:.1f} s")
    if any(parameters.values()):
        print("Parameters were changed, so these are not the paper's figures.")


class _Job:
    """One chapter with its parameters. `files` is its output, or None until it has been run."""

    def __init__(self, chapter: Chapter, parameters: dict[str, Any], build: Path, code: str):
        self.chapter, self.parameters = chapter, parameters
        folder = build / ("notebooks-custom" if parameters else "notebooks")
        self.log, self._cache = folder / f"{chapter.name}.ipynb", folder / f".{chapter.name}.zip"
        inputs = repr((code, chapter.text, sorted(parameters.items())))
        self._key = hashlib.sha256(inputs.encode()).hexdigest().encode()
        self.files: Files | None = None
        try:
            with zipfile.ZipFile(self._cache) as archive:
                if archive.comment == self._key and self.log.exists():
                    self.files = {name: archive.read(name) for name in archive.namelist()}
        except (OSError, zipfile.BadZipFile):
            pass  # a missing or damaged cache only means a run

    def run(self, runner: Any, folder: Path) -> float:
        """Run the chapter in `folder`, and return the seconds that it took."""
        started = time.monotonic()
        folder.mkdir()
        self.log.parent.mkdir(exist_ok=True)
        self._cache.unlink(missing_ok=True)
        runner.execute(self.chapter, self.parameters, folder, self.log)
        self.files = {p.name: p.read_bytes() for p in sorted(folder.iterdir()) if p.is_file()}
        with zipfile.ZipFile(self._cache, "w") as archive:
            for name, content in self.files.items():
                archive.writestr(name, content)
            archive.comment = self._key
        return time.monotonic() - started


def _run(jobs: list[_Job]) -> None:
    from fpcore.cli.runner import Runner  # slow to import, and not needed when all is up to date

    cells = sum(c.cell_type == "code" for job in jobs for c in job.chapter.notebook().cells)
    with (
        tempfile.TemporaryDirectory(prefix="fpcore-") as scratch,
        tqdm(total=cells + len(jobs), unit="cell", disable=None, leave=False) as bar,
    ):
        runner, pool = Runner(Path(scratch), bar.update), ThreadPoolExecutor(os.cpu_count())
        print(f"Running {', '.join(job.chapter.name for job in jobs)}", flush=True)
        try:
            # The longest first, so that no core idles at the end.
            futures = {
                pool.submit(job.run, runner, Path(scratch, job.chapter.name)): job.chapter.name
                for job in sorted(jobs, key=lambda job: -len(job.chapter.text))
            }
            for future in as_completed(futures):
                bar.write(f"{futures[future]}: done in {future.result():.1f} s")
        except Failure as error:
            raise Failure(f"{error}\nNo figure was changed.") from None
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            runner.stop()
            pool.shutdown()


def _code_digest() -> str:
    """Changes with any file of the package, and with the libraries that shape the output."""
    libraries = [version(name) for name in ("numpy", "scipy", "matplotlib", "pillow", "sympy")]
    digest = hashlib.sha256(repr(libraries).encode())
    for path in sorted(PACKAGE.rglob("*")):
        if path.suffix in (".py", ".csv") and path.parent.name != "notebooks":
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()


def _require_writable(folder: Path, mend: str) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        cause = "it is a file" if folder.is_file() else error.strerror
        raise Failure(f"The folder {folder} cannot be written: {cause}. {mend}") from None
