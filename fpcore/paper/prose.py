"""Small helpers for the chapters: parameters, tables and folded answers."""

import html
from collections.abc import Iterable, Sequence
from typing import Any

from IPython.display import HTML, Markdown

from fpcore._arguments import real


def number(name: str, value: Any) -> Any:
    """A notebook parameter as a number. YAML hands over 1e-3 as a string."""
    if isinstance(value, str):
        try:
            value = float(value)
        except ValueError:
            raise ValueError(f"{name} is {value!r}. Give a number, such as 1e-3.") from None
    result = real(name, value)
    return int(value) if result.is_integer() else result


def table(header: Sequence[str], rows: Iterable[Iterable[Any]], digits: int = 4) -> Markdown:
    """A table to display, with floats to `digits` significant digits."""

    def line(cells: Iterable[Any]) -> str:
        texts = (f"{c:.{digits}g}" if isinstance(c, float) else str(c) for c in cells)
        return "| " + " | ".join(text.replace("|", "∣") for text in texts) + " |"

    return Markdown("\n".join([line(header), "|:--" * len(header) + "|", *map(line, rows)]))


def answer(text: str) -> HTML:
    """An exercise's answer, folded until it is clicked."""
    return HTML(f"<details><summary>Answer</summary><p>{html.escape(text)}</p></details>")
