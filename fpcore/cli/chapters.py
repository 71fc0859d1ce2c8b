"""The notebooks that ship with the package, and their parameters."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fpcore._arguments import number, suggestion
from fpcore.cli.errors import Failure

PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the notebooks inside the package. A checkout has them beside it.
FOLDER = PACKAGE / "notebooks" if (PACKAGE / "notebooks").is_dir() else PACKAGE.parent / "notebooks"


@dataclass(frozen=True)
class Chapter:
    """One jupytext file."""

    name: str
    text: str

    def notebook(self) -> Any:
        import jupytext  # slow to import, and not needed when all is up to date

        return jupytext.reads(self.text, "py:percent")

    def defaults(self) -> dict[str, Any]:
        """What the parameters cell declares, less `out`, which the build sets."""
        found = {}
        for cell in self.notebook().cells:
            if "parameters" in cell.metadata.get("tags", ()):
                for line in ast.parse(cell.source).body:
                    if isinstance(line, ast.Assign):
                        found[ast.unparse(line.targets[0])] = ast.literal_eval(line.value)
        found.pop("out", None)
        return found


def paths(folder: Path) -> list[Path]:
    """The chapters' files in `folder`, in reading order."""
    return sorted(folder.glob("[0-9][0-9]_*.py"))


def load() -> list[Chapter]:
    """The chapters that ship with the package."""
    return [Chapter(path.stem, path.read_text("utf-8")) for path in paths(FOLDER)]


def changes(chapters: Sequence[Chapter], given: Mapping[str, str]) -> dict[str, dict[str, Any]]:
    """For each chapter, the `given` parameters that it declares with another value."""
    declared = {chapter.name: chapter.defaults() if given else {} for chapter in chapters}
    known = sorted({name for defaults in declared.values() for name in defaults})
    for name in given:
        if name not in known:
            mend = "Use --out DIR." if name == "out" else suggestion(name, known)
            raise Failure(f"-p {name}: no notebook takes that parameter. {mend}")
    return {
        chapter: {
            name: value
            for name, text in given.items()
            if name in defaults and (value := _parse(name, text, defaults[name])) != defaults[name]
        }
        for chapter, defaults in declared.items()
    }


def _parse(name: str, text: str, default: Any) -> Any:
    if isinstance(default, str):
        return text
    try:
        return number(name, text)
    except ValueError as error:
        raise Failure(str(error)) from None


def copy_to(folder: Path) -> None:
    """Copy in the chapters that `folder` lacks. A file that is there is never touched."""
    folder.mkdir(parents=True, exist_ok=True)
    for chapter in load():
        path, content = folder / f"{chapter.name}.py", chapter.text.encode()
        try:
            with path.open("xb") as file:
                file.write(content)
            print(f"copied  {path}")
        except FileExistsError:
            edited = path.read_bytes() != content
            print(f"kept    {path}" + edited * " (it differs: remove it to get a fresh copy)")
    print(f'Open them with: fpcore lab "{folder}"')
