"""The records of the releases, which are named by version.

releases.json lists the releases, oldest first. Each has

- stored-VERSION.zip: a student's answered chapters, and a saved figure;
- surface-VERSION.json: its public names;
- results-VERSION.json: what it made of program.py.

A JSON file that would equal that of the release before is left out. figures.zip holds the figures
of the last release alone.
"""

import json
from pathlib import Path

FOLDER = Path(__file__).parent
INDEX = FOLDER / "releases.json"
FIGURES = FOLDER / "figures.zip"


def releases():
    """For each version: its format version, its commit, and the student's number of answers."""
    return json.loads(INDEX.read_text("utf-8"))


def stored(version):
    return FOLDER / f"stored-{version}.zip"


def read(kind):
    """The "surface" or the "results" of each release, by version."""
    found = {}
    record = None
    for version in releases():
        path = FOLDER / f"{kind}-{version}.json"
        if path.exists():
            record = json.loads(path.read_text("utf-8"))
        if record is not None:
            found[version] = record
    return found


def write(kind, by_version):
    """Store what `read` returns."""
    previous = None
    for version, record in by_version.items():
        path = FOLDER / f"{kind}-{version}.json"
        if record == previous:
            path.unlink(missing_ok=True)
        elif kind == "results":  # a line to a case, so that a diff shows which case is new
            lines = [f" {json.dumps(name)}: {json.dumps(case)}" for name, case in record.items()]
            path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
        else:
            path.write_text(json.dumps(record, indent=1) + "\n", "utf-8")
        previous = record
