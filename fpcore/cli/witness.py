"""Record where each figure of a chapter is saved, so that none is lost in silence."""

import json
from pathlib import Path
from typing import Any

from fpcore.cli.errors import Failure


def watch(record: str, names: dict[str, Any]) -> None:
    """In the chapter's kernel: note each call of `Figure.save`. `names` are its variables."""
    from fpcore.plot import Figure

    save = Figure.save

    def noted_save(figure: Figure, folder: Any) -> Figure:
        place = None if folder is None else str(Path(folder).resolve())
        files = [f"{figure.name}.png", *(f"{part}.tex" for part in figure.parts or [figure.name])]
        entry = [str(figure.name), place, files, names.get("out", "") is None]
        with Path(record).open("a", encoding="utf-8") as file:
            print(json.dumps(entry), file=file)
        return save(figure, folder)

    Figure.save = noted_save  # type: ignore[method-assign, assignment]


def remarks(record: Path, out: Path, chapter: str) -> list[str]:
    """After the run: a sentence on each figure that did not simply arrive in `out`."""
    lines = record.read_text("utf-8").splitlines() if record.exists() else []
    arrived: set[Path] = set()
    found = []
    for name, place, files, out_is_none in map(json.loads, lines):
        if place is None and out_is_none:
            raise Failure(
                f"{chapter} did not write the figure {name!r}, because it sets `out` again after "
                "the build has set it. Set `out` once, in a cell of its own tagged `parameters`."
            )
        if place is None:
            found.append(f"The figure {name!r} was saved to None, so it was not written.")
            continue
        paths = {Path(place, file) for file in files}
        if not Path(place).is_relative_to(out.resolve()):
            found.append(f"The figure {name!r} went to {place}. To gather it, use .save(out).")
        elif again := paths & arrived:
            found.append(
                f"The name {max(again).stem!r} was saved twice, and only the last figure is kept. "
                "Give each figure a name of its own."
            )
        elif not all(path.exists() for path in paths):
            found.append(f"The figure {name!r} is missing: its save failed, or it was removed.")
        arrived |= paths
    return found
