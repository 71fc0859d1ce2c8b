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
# A cell of a script begins at a marker, and `# %% [markdown]` begins a text cell.
_MARKER = re.compile(r"#\s*(%%+(\s|$)|In\[[0-9 ]*\]:?$|<codecell>$)")
_KIND_OF_TEXT = re.compile(r"\[(markdown|md|raw)\]")
_LONG_STRING = re.compile(r"""(?ms)^[^#\n]*?("{3}|'{3}).*?\1""")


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


def lines_not_run(script: str) -> list[str]:
    """A sentence on each text cell of a .py chapter that holds a line with no # before it."""
    # A text cell may also be one long string. Its lines are blanked, so that the numbers stay.
    blanked = _LONG_STRING.sub(lambda string: "\n" * string[0].count("\n"), script)
    found = []
    is_in_text = False
    for number, line in enumerate(map(str.strip, blanked.split("\n")), start=1):
        if _MARKER.match(line):
            is_in_text = bool(_KIND_OF_TEXT.search(line))
        elif is_in_text and line and not line.startswith("#"):
            found.append(
                f"Line {number}, `{line}`, is in a text cell, so it was not run. "
                "If it is code, put a line `# %%` above it."
            )
            is_in_text = False  # one remark is enough for a cell
    return found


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
