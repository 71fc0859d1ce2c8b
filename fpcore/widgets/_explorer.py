"""The one widget: controls, a picture that is replaced in place, and three buttons."""

import base64
import html
import inspect
import itertools
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as w

from fpcore.paper._canvas import Canvas
from fpcore.paper.figure import Figure


class Explorer(w.Box):
    """Shows `view(**values of the controls)`. With `frames`, that is a `Film`.

    It redraws inside the control's own callback. While the kernel is busy the browser holds back
    all but the newest value, so a fast drag skips the stale ones.
    """

    def __init__(
        self,
        view: Callable[..., Any],
        controls: dict[str, Any],
        start: dict[str, Any] | None = None,
        frames: int = 0,
    ):
        self._view, self._canvas, self._paused = view, Canvas(), False
        #: The controls, by the name of the view's argument.
        self.controls = controls
        #: The time slider, which counts frames.
        self.time = w.IntSlider(max=frames, readout=False, description="time")
        self.time.style.description_width, self.time.layout.width = "80px", "290px"
        #: The picture.
        self.image = w.Image(format="png", layout={"max_width": "100%"})
        #: The sentence under the controls.
        self.status = w.HTML()
        self._code = w.HTML()
        defaults = {k: p.default for k, p in inspect.signature(view).parameters.items()}
        self._start = {name: (defaults | (start or {}))[name] for name in controls}

        self._play = w.Play(max=frames, interval=120, show_repeat=False)
        #: Reset, Save TikZ and Python.
        self.buttons = [w.Button(description=text) for text in ("Reset", "Save TikZ", "Python")]
        for button, action in zip(self.buttons, (self.reset, self.save, self._toggle_code)):
            button.layout.width = "93px"
            button.on_click(lambda _, action=action: action())
        clock = [self.time, self._play] if frames else []
        side = w.VBox([*clock, *controls.values(), w.HBox(self.buttons), self.status, self._code])
        side.layout.width = "300px"
        main = w.Box([self.image], layout={"flex": "1 1 560px", "align_items": "flex-start"})
        super().__init__([side, main], layout={"flex_flow": "row wrap"})
        self.add_class("fpcore-widget")

        self.reset()
        self._play.observe(self._tick, "value")
        self.time.observe(self._move, "value")
        for control in controls.values():
            control.observe(self._solve, "value")

    def reset(self) -> None:
        """Put every control back where it started."""
        self._paused = True
        self._play.playing, self.time.value = False, 0
        for name, value in self._start.items():
            self.controls[name].value = value
        self._paused = False
        self._solve()

    def save(self, folder: str | Path = "saved-views") -> Path | None:
        """Write the current view as TikZ, under a name that is not yet taken."""
        paths = (Path(folder) / f"{self.figure.name}-{n}.tex" for n in itertools.count(1))
        try:
            path = next(path for path in paths if not path.exists())
            replace(self.figure, name=path.stem).save(folder)
        except OSError as error:
            self._say(f"Not saved: {error}. Start from a folder that you can write to.")
            return None
        self._say(f"Saved {path.resolve()}")
        return path

    @property
    def code(self) -> str:
        """The Python that reproduces the current view."""
        view = self._view if isinstance(self._view, partial) else partial(self._view)
        arguments = [*map(repr, view.args), *(f"{k}={c.value!r}" for k, c in self.controls.items())]
        time = f"({self._now():.6g})" if self.time.max else ""
        call = f"views.{view.func.__name__}({', '.join(arguments)}){time}"
        return f"from fpcore.paper import views\n\nfigure = {call}\nfigure"

    def _tick(self, _: object) -> None:
        # Not a link: a tick that is under way when Reset is pressed must not undo it.
        if self._play.playing or self._play.value == 0:
            self.time.value = self._play.value
        else:
            self._play.value = self.time.value

    def _move(self, _: object) -> None:
        if not self._play.playing:
            self._play.value = self.time.value
        self._draw()

    def _now(self) -> float:
        # The slider spans the film, which a blow-up cuts short.
        return float(f"{self._result.t_end * self.time.value / self.time.max:.6g}")

    def _solve(self, _: object = None) -> None:
        if not self._paused:
            self._result = self._view(**{k: c.value for k, c in self.controls.items()})
            self._draw()

    def _draw(self, _: object = None) -> None:
        if not self._paused:
            #: The current view.
            self.figure: Figure = self._result(self._now()) if self.time.max else self._result
            self.image.value = self._canvas.png(self.figure.panels, self.figure.columns, quick=True)
            self._say(self.figure.note)
            if self._code.value:
                self._show_code()

    def _say(self, text: str) -> None:
        style = "font-size:16px; line-height:1.4; overflow-wrap:anywhere"
        self.status.value = f"<div style='{style}'>{html.escape(text)}</div>"

    def _show_code(self) -> None:
        style = "white-space:pre-wrap; line-height:1.4"
        self._code.value = f"<pre style='{style}'>{html.escape(self.code)}</pre>"

    def _toggle_code(self) -> None:
        if self._code.value:
            self._code.value = ""
        else:
            self._show_code()

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The widget, and a still picture for wherever there is no kernel."""
        still = base64.b64encode(self.image.value).decode()
        bundle = super()._repr_mimebundle_(**options)
        return bundle | {"image/png": still, "text/plain": f"<Widget {self.figure.name}>"}
