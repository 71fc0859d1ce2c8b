"""Record where each figure of a chapter is saved, so that none is lost in silence."""

import json
from pathlib import Path
from typing import Any

from fpcore.cli.errors import Failure


def watch(record: str, out: str, names: dict[str, Any]) -> None:
    """In the chapter's kernel: note each call of `Figure.save`. `names` are its variables."""
    from fpcore.plot import Figure

    save = Figure.save

    def noted_save(figure: Figure, folder: Any) -> Figure:
        place = None if folder is None else str(Path(folder).resolve())
        with Path(record).open("a", encoding="utf-8") as file:
            print(json.dumps([str(figure.name), place, names.get("out") == out]), file=file)
        return save(figure, folder)

    Figure.save = noted_save  # type: ignore[method-assign, assignment]


def notes(record: Path, out: Path, chapter: str) -> list[str]:
    """After the run: a sentence on each figure that did not simply arrive in `out`."""
    lines = record.read_text("utf-8").splitlines() if record.exists() else []
    arrived, found = set(), []
    for name, place, out_was_ours in map(json.loads, lines):
        if place is None and not out_was_ours:
            raise Failure(
                f"{chapter} did not write the figure {name!r}, because it sets `out` again after "
                "the build has set it. Set `out` once, in a cell of its own tagged `parameters`."
            )
        if place is None:
            found.append(f"The figure {name!r} was saved to None, so it was not written.")
        elif not Path(place).is_relative_to(out.resolve()):
            found.append(f"The figure {name!r} went to {place}. To gather it, use .save(out).")
        elif (name, place) in arrived:
            found.append(f"The figure {name!r} was saved twice, and only the last is kept.")
        arrived.add((name, place))
    return found
