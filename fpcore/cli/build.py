"""`fpcore figures`: run the chapters that changed, then publish all their files together."""

import tempfile
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

from fpcore.cli.cache import Cache, Files, code_digest
from fpcore.cli.chapters import Chapter
from fpcore.cli.errors import Failure
from fpcore.cli.parameters import changes, refuse_unknown
from fpcore.plot._files import write_all


def build_figures(
    chapters: Sequence[Chapter], out: Path | None, build: Path, given: Mapping[str, str]
) -> None:
    """Write every figure to `out`. Nothing there changes unless every chapter succeeds."""
    started = time.monotonic()
    defaults = [chapter.defaults() if given else {} for chapter in chapters]
    refuse_unknown(given, {name for declared in defaults for name in declared})
    code = code_digest()
    jobs = [
        _Job(chapter, changes(declared, given, own=chapter.path is not None), build, code)
        for chapter, declared in zip(chapters, defaults)
    ]
    is_custom = any(job.parameters for job in jobs)
    out = out or Path("figures-custom" if is_custom else "figures")
    require_writable(out, "Choose another with --out DIR.")
    require_writable(build, "Run the command from a folder that you can write to.")
    _spare(chapters, [job.log for job in jobs])

    stale = [job for job in jobs if not job.load()]
    if stale:
        _run(stale)
    files = _gathered(jobs)
    _spare(chapters, [out / name for name in files])
    written = write_all(out, files)
    print(f"{out}: {len(files)} files, {written} written, in {time.monotonic() - started:.1f} s")
    if is_custom:
        print("Parameters were changed, so these are not the paper's figures.")


def require_writable(folder: Path, mend: str) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        cause = "it is a file" if folder.is_file() else error.strerror
        raise Failure(f"The folder {folder} cannot be written: {cause}. {mend}") from None


class _Job:
    """One chapter with its parameters, and then the files that it wrote."""

    def __init__(self, chapter: Chapter, parameters: dict[str, Any], build: Path, code: str):
        self.chapter = chapter
        self.parameters = parameters
        self.files: Files = {}
        folder = build / ("notebooks-custom" if parameters else "notebooks")
        if chapter.path:
            folder = build / "notebooks-own"
        self.log = folder / f"{chapter.name}.ipynb"
        self._cache = Cache(folder / f".{chapter.name}.zip", code, chapter.text, parameters)

    def load(self) -> bool:
        """Take the files of an earlier run, if they are up to date."""
        files = self._cache.read()
        if files is None or not self.log.exists():
            return False
        self.files = files
        print(f"{self.chapter.name}: up to date")
        return True

    def run(self, runner: Any, folder: Path) -> str:
        """Run the chapter, which writes to `folder`, and return what there is to say."""
        started = time.monotonic()
        folder.mkdir()
        self.log.parent.mkdir(exist_ok=True)
        self._cache.clear()
        remarks = runner.execute(self.chapter, self.parameters, folder, self.log)
        paths = sorted(path for path in folder.rglob("*") if path.is_file())
        self.files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
        # A user's chapter may read any file at all, so no cache could know that it is fresh.
        if self.chapter.path is None:
            self._cache.write(self.files)
        if not self.files:
            remarks.append(
                "It wrote no figure. To write one, end a cell with Figure(...).save(out)."
            )
        headline = f"{self.chapter.name}: done in {time.monotonic() - started:.1f} s"
        return "\n  ".join([headline, *remarks])


def _run(jobs: list[_Job]) -> None:
    # These are slow to import, and not needed when all is up to date.
    from joblib import cpu_count

    from fpcore.cli.runner import Runner

    print(f"Running {', '.join(job.chapter.name for job in jobs)}", flush=True)
    if any(job.chapter.path for job in jobs):
        workers = 1  # in order, since one may write a file that the next one reads
    else:
        workers = cpu_count()  # unlike os.cpu_count, it knows a container's limit
        jobs = sorted(jobs, key=lambda job: -len(job.chapter.text))  # so no core idles at the end

    with tempfile.TemporaryDirectory(prefix="fpcore-") as name:
        scratch = Path(name).absolute()  # TMPDIR may be ".", and a kernel runs in another folder
        runner = Runner(scratch, side_by_side=workers > 1)
        pool = ThreadPoolExecutor(workers)
        try:
            folders = [scratch / f"out-{n}" for n in range(len(jobs))]
            futures = [pool.submit(job.run, runner, folder) for job, folder in zip(jobs, folders)]
            for future in as_completed(futures):
                print(future.result(), flush=True)
        except Failure as error:
            raise Failure(f"{error}\nNo figure was changed.") from None
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            runner.stop()
            pool.shutdown()


def _gathered(jobs: list[_Job]) -> Files:
    files: Files = {}
    # Windows and macOS take two names that differ in case for one.
    first_writers: dict[str, tuple[str, bytes]] = {}
    for job in jobs:
        for name, content in job.files.items():
            writer, first = first_writers.setdefault(name.lower(), (job.chapter.file_name, content))
            if first != content:
                raise Failure(
                    f"{writer} and {job.chapter.file_name} both write {name}, so one figure would "
                    "be lost. Rename one of the figures.\nNo figure was changed."
                )
            files[name] = content
    return files


def _spare(chapters: Sequence[Chapter], targets: list[Path]) -> None:
    own = {chapter.path.resolve() for chapter in chapters if chapter.path}
    for target in targets:
        if target.resolve() in own:
            raise Failure(f"The build would write over {target}. Move it, or change --out.")
