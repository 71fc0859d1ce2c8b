"""The three kinds of control. Each offers only values that the views accept."""

from collections.abc import Iterable

import ipywidgets as w


def slider(label: str, values: Iterable[float]) -> w.SelectionSlider:
    """It reads three digits, or as many more as tell its steps apart."""
    values = list(values)
    for digits in range(3, 18):
        texts = [str(x) if isinstance(x, int) else f"{x:.{digits}g}" for x in values]
        if len(set(texts)) == len(set(values)):
            break
    return w.SelectionSlider(options=list(zip(texts, values)), description=label)


def menu(label: str, names: Iterable[str]) -> w.Dropdown:
    return w.Dropdown(options=list(names), description=label)


def tick(label: str) -> w.Checkbox:
    return w.Checkbox(False, description=label, indent=False)
