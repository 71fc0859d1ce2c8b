"""The Python examples of the README and the manual, with what each says that it prints."""

import contextlib
import io
import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.io import savemat

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# A block of Python. A block of text right under it is its output.
_EXAMPLE = re.compile(r"(?s)```python\n(.*?)```\n(?:\n```text\n(.*?)```)?")
# A picture right under an example is the preview that it saves to the folder `plots`.
_PICTURE = re.compile(r"```\n\n!\[[^]]*\]\(([\w-]+\.png)\)")


class Result(NamedTuple):
    code: str
    shown: str
    printed: str
    names: dict[str, Any]


def run(page: Path, folder: Path) -> list[Result]:
    """Run each example in `folder`. It may use the names of the page's first, and of no other."""
    # The MATLAB example reads a file of the user's own.
    savemat(folder / "data.mat", {"f1": np.linspace(0, 1, 99), "f4": np.eye(99, 100)})
    results: list[Result] = []
    for code, shown in _EXAMPLE.findall(page.read_text("utf-8")):
        names = dict(results[0].names) if results else {}
        with contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()) as output:
            exec(code, names)
        results.append(Result(code, shown, output.getvalue(), names))
    return results


def pictures(page: Path, folder: Path) -> list[Path]:
    """The pictures that `page` shows, as its examples have just saved them in `folder`."""
    names = _PICTURE.findall(page.read_text("utf-8"))
    return [folder / "plots" / name for name in names]
