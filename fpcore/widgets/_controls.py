"""The three kinds of control. Each offers only values that the views accept."""

from collections.abc import Iterable

import ipywidgets as w


def slider(label: str, values: Iterable[float]) -> w.SelectionSlider:
    return w.SelectionSlider(options=[(f"{x:.5g}", x) for x in values], description=label)


def menu(label: str, names: Iterable[str]) -> w.Dropdown:
    return w.Dropdown(options=list(names), description=label)


def tick(label: str) -> w.Checkbox:
    return w.Checkbox(False, description=label, indent=False)
