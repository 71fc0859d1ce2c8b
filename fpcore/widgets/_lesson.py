"""What a widget is there to teach: its scenes, and the few controls that stay in view."""

from typing import Any


class Scene:
    """A name, and the controls that differ from the opening ones.

    In the book, where nothing can be solved, the slider runs over time. A view without time runs
    over the control `sweep`, which defaults to the first in view.
    """

    def __init__(self, name: str, sweep: str = "", **values: Any):
        self.name = name
        self.sweep = sweep
        self.values = values


class Lesson:
    """The widget opens on the first scene. The controls not `in_view` fold away."""

    def __init__(self, *scenes: Scene, in_view: tuple[str, ...]):
        self.scenes = scenes
        self.in_view = in_view
