"""A label is text, with mathematics between pairs of dollar signs, as in Matplotlib."""

import re

_DOLLAR = r"(?<!\\)\$"
# These commands only change the look of what follows them.
_STYLES = r"\\(math[a-z]+|text[a-z]*|left|right|[,;! ])"


def as_text(label: object) -> str:
    return "" if label is None else str(label)


def pieces(label: str) -> list[str]:
    """Text, mathematics, text, … in turn. With an odd number of dollar signs, all is text."""
    parts = re.split(_DOLLAR, label)
    if len(parts) % 2 == 0:
        parts = [label]
    parts[::2] = [text.replace(r"\$", "$") for text in parts[::2]]
    return parts


def printed_length(label: str) -> int:
    """About how many characters wide a label prints."""
    if "\n" in label:
        return max(map(printed_length, label.splitlines()))
    parts = pieces(label)
    mathematics = re.sub(_STYLES, "", "".join(parts[1::2])).replace(r"\log", "log")
    mathematics = re.sub(r"\\[a-zA-Z]+", "x", mathematics)
    return len("".join(parts[::2])) + len(re.sub(r"[{}^_]", "", mathematics))


def on_screen(tick: str, is_date: bool) -> str:
    """A tick's label with a true minus sign."""
    return tick if is_date or "$" in tick else tick.replace("-", "−")
