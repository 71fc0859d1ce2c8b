"""Rewrite the list of docs/results.md, and the pictures of the manual's examples.

Run it from the top folder: python -m docs.refresh
"""

import itertools
import math
import re
import tempfile
from pathlib import Path

from docs import examples
from docs.statements import SECTIONS, STATEMENTS
from fpcore.plot._files import write_all

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs/results.md"
MARK = "<!-- docs/refresh.py writes what follows -->\n"


def anchor(heading: str) -> str:
    """What follows the # in a link to that heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def headings(path: Path) -> list[str]:
    return re.findall(r"(?m)^(?:# )?###? (.*)", path.read_text("utf-8"))


def best_value(claim) -> str:
    if not claim.is_bound:
        return f"c = {claim.sharp:.3g}"
    return f"c ≥ {math.floor(claim.sharp * 1e4 + 1e-6) / 1e4:g}"  # rounded down, to stay a bound


def entry(statement, files: dict[str, str]) -> list[str]:
    """A statement with its note, and under it a line for each of its constants."""
    place = f"../notebooks/{files[statement.heading]}#{anchor(statement.heading)}"
    lines = [f"- [{statement.number}]({place}): {statement.name}. {statement.note}".rstrip()]
    for claim in statement.check() if callable(statement.check) else ():
        paper = "no value" if statement.section == "1" else f"c = {claim.paper:.3g}"
        inequality = claim.statement.replace(r"\,", " ")  # GitHub would print a comma
        lines.append(f"  - {inequality}. Paper: {paper}. Best: {best_value(claim)}.")
    return lines


def refreshed(text: str) -> str:
    files = {title: path.name for path in ROOT.glob("notebooks/*.py") for title in headings(path)}
    lines = [text.partition(MARK)[0] + MARK.rstrip()]
    for section, statements in itertools.groupby(STATEMENTS, lambda statement: statement.section):
        lines += ["", f"## §{section} {SECTIONS[section]}", ""]
        for statement in statements:
            lines += entry(statement, files)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text("utf-8")), "utf-8")
    for page in examples.PAGES:
        with tempfile.TemporaryDirectory() as folder:
            examples.run(page, Path(folder))
            drawn = examples.pictures(page, Path(folder))
            write_all(page.parent, {path.name: path.read_bytes() for path in drawn})
