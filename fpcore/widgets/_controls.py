"""The three kinds of control. Each offers only values that the views accept."""

from collections.abc import Iterable
from typing import Any

import ipywidgets as w


def _look(label: str) -> dict[str, Any]:
    return {
        "description": label,
        "style": {"description_width": "80px"},
        "layout": {"width": "290px"},
    }


def slider(label: str, values: Iterable[float]) -> w.SelectionSlider:
    options = [(f"{x:.5g}", x) for x in values]
    return w.SelectionSlider(options=options, **_look(label))


def menu(label: str, names: Iterable[str]) -> w.Dropdown:
    return w.Dropdown(options=list(names), **_look(label))


def tick(label: str) -> w.Checkbox:
    return w.Checkbox(False, **_look(label))
