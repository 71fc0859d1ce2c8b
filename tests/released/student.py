"""Store what a student keeps: the chapters with every answer filled in, and a saved figure.

record.py runs it on a release. Its last line of output is the number of answers.
"""

import re
import sys
import tempfile
import zipfile
from pathlib import Path

import jupytext

import fpcore
from fpcore.cli.main import main

FIGURES = Path(fpcore.__file__).parents[1] / "figures"
SAVED = "evolfinhom_t-0_cas-rings.tex", "evolfinhom_t-0_cas-rings-field.png"


def fill_in(path):
    """Put the code of each solution into the cell for its answer. Return how many there are."""
    notebook = jupytext.read(path)
    answers, solutions = (
        [cell for cell in notebook.cells if tag in cell.metadata.get("tags", ())]
        for tag in ("answer", "solution")
    )
    for answer, solution in zip(answers, solutions, strict=True):
        typed = re.search(r"(?s)```python\n(.*)```", solution.source)[1]
        first, *_, last = answer.source.splitlines()
        answer.source = f"{first}\n\n{typed}\n{last}"
    jupytext.write(notebook, path)
    return len(answers)


if __name__ == "__main__":
    with (
        tempfile.TemporaryDirectory() as folder,
        zipfile.ZipFile(sys.argv[1], "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        for kind, flags in ("py", []), ("ipynb", ["--ipynb"]):
            main(["notebooks", f"{folder}/{kind}", *flags])
            paths = sorted(Path(folder, kind).glob(f"*.{kind}"))
            answered = sum(map(fill_in, paths))
            for path in paths:
                archive.write(path, f"{kind}/{path.name}")
        for name in SAVED:
            archive.write(FIGURES / name, f"figures/{name}")
    print(answered)
