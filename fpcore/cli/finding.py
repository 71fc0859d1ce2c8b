"""Find a user's own chapters, and name whatever is passed over."""

import re
from pathlib import Path

from fpcore.cli.chapters import Chapter
from fpcore.cli.errors import Failure
from fpcore.cli.reading import text_of

_SUFFIXES = (".py", ".ipynb")
_SCRIPTS = (".py", ".rmd", ".qmd")
_LONGEST_NAME = 255
# Padded and decimal numbers are compared as text: 025 comes before 03, and 0.25 before 0.5.
_WHOLE_NUMBER = re.compile(r"(?<![0-9.])[1-9][0-9]*")
# A cell marker or a jupytext header. Zero bytes are skipped, for the sake of UTF-16.
_NOTEBOOK_SIGNS = rb"#[ \t]*%%|#[ \t]+jupyter:|\njupyt(er|ext):"


def chapter_files(folder: Path) -> list[Path]:
    """The notebooks in `folder`, and the scripts that are numbered or have cells."""
    return [
        path for path in _files(folder) if path.suffix.lower() in _SUFFIXES and _has_cells(path)
    ]


def no_chapters(folder: Path) -> Failure:
    return Failure(f'{folder} holds no chapters. Copy them with: fpcore notebooks "{folder}"')


def own_chapters(place: Path) -> list[Chapter]:
    """The chapters in a folder, in the order of their names, or the one chapter in a file."""
    if place.is_file() and place.suffix.lower() in _SUFFIXES:
        return [_read(place)]
    if not place.is_dir():
        raise Failure(f"{place} is neither a folder nor a chapter. Give --from one of those.")
    files = chapter_files(place)
    _name_the_rest(place, files)
    if not files:
        raise no_chapters(place)
    by_name: dict[str, Chapter] = {}
    for chapter in map(_read, files):
        twin = by_name.get(chapter.name)
        by_name[chapter.name] = _one_of(twin, chapter) if twin else chapter
    return list(by_name.values())


def _files(folder: Path) -> list[Path]:
    files = sorted(p for p in folder.glob("*") if not p.is_dir() and not p.name.startswith("."))
    return sorted(files, key=_with_padded_numbers)


def _with_padded_numbers(path: Path) -> Path:
    """Sorted by this, 2_solve.py comes before 10_plot.py, as in JupyterLab's list."""
    # The leading 1 keeps 10 after 09.
    return Path(_WHOLE_NUMBER.sub(lambda number: "1" + number[0].zfill(_LONGEST_NAME), path.name))


def _has_cells(path: Path) -> bool:
    if path.suffix.lower() == ".ipynb" or re.match(r"\d\d_.*\.py$", path.name, re.IGNORECASE):
        return True
    return bool(re.search(_NOTEBOOK_SIGNS, path.read_bytes().replace(b"\0", b"")))


def _read(path: Path) -> Chapter:
    return Chapter(path.stem, text_of(path), path)


def _name_the_rest(folder: Path, chapters: list[Path]) -> None:
    stems = {path.stem for path in chapters}
    for path in sorted(folder.glob("[!._]*")):
        suffix = path.suffix.lower()
        looks_like_one = suffix in _SCRIPTS or (suffix == ".md" and _has_cells(path))
        if any(path.glob("*.ipynb")) or any(path.glob("[0-9][0-9]_*.py")):
            print(f'Passing over the folder {path}: to build it, use --from "{path}".')
        elif looks_like_one and path.stem not in stems:
            print(f"Passing over {path}: a chapter is an .ipynb, or a .py with `# %%` cells.")


def _one_of(first: Chapter, second: Chapter) -> Chapter:
    """Of a script and a notebook with the same name, the one that JupyterLab would run."""
    script, notebook = (second, first) if first.file_name.endswith(".ipynb") else (first, second)
    assert script.path and notebook.path
    if _code(script) == _code(notebook):
        return script
    is_paired = any("formats" in c.notebook().metadata.get("jupytext", {}) for c in (first, second))
    if is_paired and script.path.stat().st_mtime >= notebook.path.stat().st_mtime:
        print(f"{script.path} is newer than its pair {notebook.path.name}, so it is the one built.")
        return script
    raise Failure(
        f"{script.path} and {notebook.path} have the same name but different code. "
        "Rename one, or bring a pair back in step with `jupytext --sync`."
    )


def _code(chapter: Chapter) -> list[str]:
    cells = chapter.notebook().cells
    return [c.source.strip() for c in cells if c.cell_type == "code" and c.source.strip()]
