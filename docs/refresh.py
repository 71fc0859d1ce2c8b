"""Rewrite what the docs compute: the table of results, and the lines that links point at.

Run it from the top folder: python -m docs.refresh
"""

import re
from pathlib import Path

from docs.statements import STATEMENTS

ROOT = Path(__file__).parents[1]


def headings() -> dict[tuple[str, str], int]:
    """The line of each (notebook, heading)."""
    return {
        (path.name, line[5:]): number
        for path in sorted(ROOT.glob("notebooks/*.py"))
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1)
        if line.startswith("# ## ")
    }


def results() -> str:
    files = {heading: file for file, heading in headings()}
    lines = ["| § | Statement | Shown in | Test | Paper | Sharp | Note |", "|:--" * 7 + "|"]
    for s in STATEMENTS:
        test, paper, sharp = str(s.check).split("::")[-1], "", ""
        if callable(s.check):
            test, found = f"test_claim[{s.key}]", s.check()
            paper = ", ".join(f"{claim.paper:.3g}" for claim in found)
            sharp = ", ".join(f"{claim.sharp:.3g}" for claim in found)
        link = f"[{s.heading}](../notebooks/{files[s.heading]}#L0)"
        cells = [s.section, s.name, link, f"`{test}`", paper, sharp, s.note]
        lines.append("| " + " | ".join(cells) + " |")
    return "\n".join(lines) + "\n"


def refreshed(text: str) -> str:
    """`text`, where a link [Heading](notebook.py#L…) points at that heading's line."""
    text = re.sub(r"(?s)(?<=<!-- results -->\n\n).*", lambda _: results(), text)
    lines = headings()
    return re.sub(
        r"\[([^]]+)\]\(([./]*notebooks/)(\w+\.py)#L\d+\)",
        lambda m: f"[{m[1]}]({m[2]}{m[3]}#L{lines[m[3], ' '.join(m[1].split())]})",
        text,
    )


if __name__ == "__main__":
    for page in ROOT / "README.md", *ROOT.glob("docs/*.md"):
        page.write_text(refreshed(page.read_text("utf-8")), "utf-8")
