"""Rewrite the tables of docs/results.md. Run it from the top folder: python -m docs.refresh"""

import itertools
import math
import re
from pathlib import Path

from docs.statements import STATEMENTS

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs/results.md"
MARK = "<!-- docs/refresh.py writes what follows -->\n"


def anchor(heading: str) -> str:
    """What follows the # in a link to that heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def headings(path: Path) -> list[str]:
    return re.findall(r"(?m)^(?:# )?## (.*)", path.read_text("utf-8"))


def sharp_value(claim) -> str:
    if not claim.is_bound:
        return f"{claim.sharp:.3g}"
    return f"≥&nbsp;{math.floor(claim.sharp * 1e4 + 1e-6) / 1e4:g}"  # rounded down, to stay a bound


def row(statement, files: dict[str, str]) -> str:
    paper = sharp = ""
    if callable(statement.check):
        claims = statement.check()
        sharp = ", ".join(map(sharp_value, claims))
        paper = ", ".join(f"{claim.paper:.3g}" for claim in claims)
    if statement.section == "1":
        paper = "none"
    place = f"../notebooks/{files[statement.heading]}#{anchor(statement.heading)}"
    name = f"[{statement.number}]({place}): {statement.name}"
    return f"| {name} | {paper} | {sharp} | {statement.note} |"


def refreshed(text: str) -> str:
    files = {title: path.name for path in ROOT.glob("notebooks/*.py") for title in headings(path)}
    lines = [text.partition(MARK)[0] + MARK.rstrip()]
    for section, statements in itertools.groupby(STATEMENTS, lambda statement: statement.section):
        lines += [
            "",
            f"## §{section}",
            "",
            "| Statement | Paper | Sharp | Note |",
            "|:--" * 4 + "|",
        ]
        lines += [row(statement, files) for statement in statements]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text("utf-8")), "utf-8")
