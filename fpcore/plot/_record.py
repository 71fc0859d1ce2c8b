"""Under `fpcore figures --from`, note where each figure goes, so that none is lost in silence."""

import json
import sys
from pathlib import Path

from fpcore.plot._files import expand_home

# The build starts a chapter's kernel with `python -X fpcore_record=FILE`. Unlike a variable of the
# environment, that does not reach the programs which the chapter starts.
OPTION = "fpcore_record"


def note_save(name: str, parts: list[str], folder: str | Path | None) -> None:
    """Add a line to the record, if there is one. `fpcore.cli.remarks` reads it after the run."""
    record = sys._xoptions.get(OPTION)
    if record is None:
        return
    place = None if folder is None else str(expand_home(folder).resolve())
    files = [f"{name}.png", *(f"{part}.tex" for part in parts)]
    # The shell has the chapter's variables. `__main__` does not, while %run is at work.
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    out_is_none = shell is not None and shell.user_ns.get("out", "") is None
    with Path(record).open("a", encoding="utf-8") as file:
        print(json.dumps([str(name), place, files, out_is_none]), file=file)
