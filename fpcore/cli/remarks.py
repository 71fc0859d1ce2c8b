"""What the build says of a chapter that has run. It judges from what the run left behind."""

import json
import re
from pathlib import Path
from typing import Any

from fpcore.cli.errors import Failure

# Python prints a warning as `file:line: Category: message`.
_WARNING = re.compile(r":\d+: (\w*Warning\w*):\s+(.*)")
# Of the warnings that differ only in their numbers, this many are printed.
_FEW = 3


def warnings_of(notebook: Any) -> list[str]:
    """The first line of each warning in an executed notebook, once, or a count of its like."""
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    errors = "".join(output.text for output in outputs if output.get("name") == "stderr")
    found = [f"{category}: {message}" for category, message in _WARNING.findall(errors)]
    kinds: dict[str, list[str]] = {}
    for line in dict.fromkeys(found):
        words = re.sub(r"\de|[\d\W]", "", line)
        kinds.setdefault(words, []).append(line)
    lines = []
    for alike in kinds.values():
        lines += alike[:_FEW]
        if len(alike) > _FEW:
            lines.append(f"… and {len(alike) - _FEW} more like these, in the executed notebook.")
    return lines


def lost_figures(record: Path, out: Path, chapter: str) -> list[str]:
    """A sentence on each figure of the `record` that did not simply arrive in `out`."""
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
