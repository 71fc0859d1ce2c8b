"""Small helpers for the chapters: tables and folded answers."""

import html
from collections.abc import Iterable, Sequence
from typing import Any

from IPython.display import HTML, Markdown


def table(header: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 4) -> Markdown:
    """A table to display, with floats to `digits` significant digits."""

    def line(cells: Iterable[Any]) -> str:
        texts = (f"{c:.{digits}g}" if isinstance(c, float) else str(c) for c in cells)
        return "| " + " | ".join(text.replace("|", "∣") for text in texts) + " |"

    return Markdown("\n".join([line(header), "|:--" * len(header) + "|", *map(line, rows)]))


def answer(text: str) -> HTML:
    """An exercise's answer, folded until it is clicked."""
    return HTML(f"<details><summary>Answer</summary><p>{html.escape(text)}</p></details>")
