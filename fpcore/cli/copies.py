"""`fpcore notebooks`: copies of the chapters for a student to keep."""

import re
from pathlib import Path

from fpcore.cli.chapters import NOTATION, Chapter, load

# From the marker of a cell tagged `solution` up to the next marker.
_SOLUTION = re.compile(r'^# %%[^\n]*"solution".*?(?=^# %%|\Z)', re.MULTILINE | re.DOTALL)


def copy_to(folder: Path, solutions: bool = True, ipynb: bool = False) -> None:
    """Copy in the chapters that `folder` lacks. A file that is there is never touched."""
    files = {NOTATION.name: NOTATION.read_text("utf-8")}
    for chapter in load():
        text = chapter.text if solutions else _SOLUTION.sub("", chapter.text).rstrip() + "\n"
        if ipynb:
            files[f"{chapter.name}.ipynb"] = _as_ipynb(chapter.name, text)
        else:
            files[chapter.file_name] = text

    folder.mkdir(parents=True, exist_ok=True)
    for name, text in sorted(files.items()):
        if ipynb:
            text = re.sub(r"(\]\(\d\d_\w+)\.py\)", r"\1.ipynb)", text)
        print(_copy(folder / name, text.encode()))
    if not solutions:
        for path in sorted(folder.glob("[0-9][0-9]_*.*")):
            if b'"solution"' in path.read_bytes():
                print(f"Note: {path} was there already, and holds solutions. Do not hand it out.")
    print(f'Open them with: fpcore lab "{folder}"')


def _as_ipynb(name: str, text: str) -> str:
    import nbformat  # slow to import

    notebook = Chapter(name, text).notebook()
    notebook.metadata.pop("jupytext", None)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"  # random ones would make each copy differ from the last
        cell.metadata.pop("lines_to_next_cell", None)
    return nbformat.writes(notebook) + "\n"


def _copy(path: Path, content: bytes) -> str:
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        if path.read_bytes() == content:
            return f"kept    {path}"
        return f"kept    {path} (it differs: remove it to get a fresh copy)"
    return f"copied  {path}"
