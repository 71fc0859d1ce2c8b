"""`fpcore figures --for-paper`: the files that the paper's own LaTeX source reads."""

from collections.abc import Mapping
from pathlib import Path

from fpcore.cli.build import require_writable
from fpcore.cli.errors import Failure
from fpcore.cli.parameters import refuse_unknown, size
from fpcore.paper import experiment
from fpcore.plot._files import write_all

# The chapters' names for the settings of the experiments.
_SHARED = {"vmax": "vmax", "dv": "dv", "t_end": "t_end"}
_HOMOGENEOUS = _SHARED | {"dt": "dt"}
_INHOMOGENEOUS = _SHARED | {"dt_inhom": "dt", "nx": "nx", "seed": "seed"}


def build_for_paper(out: Path, given: Mapping[str, str]) -> None:
    """Write the twelve panels and the two bitmaps to `out`, and nothing else."""
    refuse_unknown(given, {*_HOMOGENEOUS, *_INHOMOGENEOUS})
    require_writable(out, "Choose another with --out DIR.")
    files: dict[str, bytes] = {}
    for number, names in enumerate([_HOMOGENEOUS] * 2 + [_INHOMOGENEOUS] * 2, start=1):
        changes = {names[name]: size(name, text) for name, text in given.items() if name in names}
        try:
            files |= experiment(number, **changes)._files_for_paper()
        except ValueError as error:
            raise Failure(f"Figure {number} failed: {error}\nNo figure was changed.") from None
    written = write_all(out, files)
    print(f"{out}: {len(files)} files for the paper's source, {written} written")
