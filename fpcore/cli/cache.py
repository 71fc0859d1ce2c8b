"""What a packaged chapter wrote, kept until the chapter or the code changes."""

import hashlib
import zipfile
from importlib.metadata import version
from pathlib import Path

from fpcore.cli.chapters import PACKAGE

Files = dict[str, bytes]

# These shape a chapter's output.
_LIBRARIES = "numpy", "scipy", "matplotlib", "pillow", "pylatexenc", "sympy", "ipywidgets"
# These read it and run it.
_RUNNERS = "jupytext", "nbformat", "papermill", "ipykernel", "ipython", "traitlets"
_SUFFIXES = ".py", ".csv", ".js", ".css"


def code_digest() -> str:
    """Changes with any file of the package, and with the libraries that a chapter goes through."""
    versions = [version(name) for name in (*_LIBRARIES, *_RUNNERS)]
    digest = hashlib.sha256(repr(versions).encode())
    for path in sorted(PACKAGE.rglob("*")):
        if path.suffix in _SUFFIXES and path.parent.name != "notebooks":
            digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()


class Cache:
    """One zip file, which is valid for these `inputs` alone."""

    def __init__(self, path: Path, *inputs: object):
        self._path = path
        self._key = hashlib.sha256(repr(inputs).encode()).hexdigest().encode()

    def read(self) -> Files | None:
        try:
            with zipfile.ZipFile(self._path) as archive:
                if archive.comment == self._key:
                    return {name: archive.read(name) for name in archive.namelist()}
        except (OSError, zipfile.BadZipFile):
            pass  # a missing or damaged cache only means a run
        return None

    def write(self, files: Files) -> None:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        with zipfile.ZipFile(self._path, "w") as archive:
            for name, content in files.items():
                archive.writestr(name, content)
            archive.comment = self._key

    def clear(self) -> None:
        self._path.unlink(missing_ok=True)
