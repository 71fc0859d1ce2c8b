"""The one widget: scenes and controls on the left, and the pictures on the right."""

import html
import inspect
import itertools
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as w
from IPython.display import display
from traitlets import All

from fpcore.plot import Figure
from fpcore.plot._files import expand_home
from fpcore.widgets._call import call_of
from fpcore.widgets._clock import Clock
from fpcore.widgets._controls import tick
from fpcore.widgets._lesson import Lesson, Scene
from fpcore.widgets._screen import Screen, still, style_and_script

# A widget with folded controls shows this many panels. A tick box brings the others in their place.
PANELS_IN_VIEW = 2
_SOLVING = "Solving…"
_PARTS_LEFT = (
    "The view is saved as one new file, and the files of its parts were left as they were. "
    "To write over those, call .figure.save(folder) on the widget."
)


class Explorer(w.Box):
    """Shows `view(**values of the controls)`. With `frames`, that is a `Film`.

    A control opens on its entry in `start`, else on the view's default, else on its own value.
    `scenes` gives buttons: each maps a name to the controls that differ from the opening ones.

    It redraws inside the control's own callback. While the kernel is busy the browser holds back
    all but the newest value, so a fast drag skips the stale ones.
    """

    def __init__(
        self,
        view: Callable[..., Any],
        controls: dict[str, Any],
        start: dict[str, Any] | None = None,
        frames: int = 0,
        *,
        lesson: Lesson | None = None,
        scenes: dict[str, dict[str, Any]] | None = None,
    ):
        for name, control in controls.items():
            if not (isinstance(control, w.Widget) and hasattr(control, "value")):
                raise ValueError(
                    f"The control {name!r} is not a widget with a value. Give one, such as "
                    "FloatSlider(1, min=0, max=2), or fix that argument with functools.partial."
                )
            if isinstance(control, w.SelectionSlider | w.SelectionRangeSlider):
                control.add_class("fpcore-steps")  # for names.js
        #: The controls, by the name of the view's argument.
        self.controls = controls
        own = [Scene(name, **values) for name, values in (scenes or {}).items()]
        #: The scenes, and which controls stay in view. Without one, all of them do.
        self.lesson = lesson or Lesson(*own, in_view=tuple(controls))
        self._view = view
        parameters = inspect.signature(view).parameters.values()
        defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
        opening = self._values() | defaults | (start or {})
        self._start = {name: opening[name] for name in controls}
        self._is_setting_controls = False
        self._failure = ""
        self._held_error: BaseException | None = None
        self._image: w.Image | None = None

        self._clock = Clock(frames, self._draw)
        self._screen = Screen()
        #: The time slider, which counts frames.
        self.time = self._clock.slider
        #: The sentence under the pictures.
        self.status = self._screen.status
        #: Reset, Save TikZ and Python.
        self.buttons = [
            _button("Reset", self.reset),
            _button("Save TikZ", self.save),
            _button("Python", self._toggle_code),
        ]
        self.buttons[1].on_click(lambda _: self._clock.stop())  # a new frame would erase "Saved"
        self._code = self._screen.code
        self._other_panels = tick("the other panels")
        super().__init__([style_and_script(), self._side(), self._screen])
        self.add_class("fpcore-widget")

        self.reset()
        if not hasattr(self, "figure"):
            raise ValueError(f"The view returned None for {self._start}. Have it return a figure.")
        for control in controls.values():
            # An error would keep the change from another widget on this control. So it is held
            # for an observer of all types, which traitlets calls after the ordinary ones.
            control.observe(self._solve_and_hold_error, "value")
            control.observe(self._raise_held_error, "value", type=All)
        if len(self.figure.panels) > PANELS_IN_VIEW:
            self._folded.children += (self._other_panels,)
            self._other_panels.observe(lambda _: self._draw(), "value")

    @property
    def image(self) -> w.Image:
        """The whole figure as one PNG picture. It is slow to draw, so it starts when asked for."""
        if self._image is None:
            self._image = w.Image(value=self.figure.png, format="png", layout={"max_width": "100%"})
        return self._image

    @property
    def code(self) -> str:
        """The Python that reproduces the current view."""
        line, call = call_of(partial(self._view, **self._values()))
        time = f"({self.now:.6g})" if self.time.max else ""
        return f"{line}\nfigure = {call}{time}\nfigure"

    def reset(self) -> None:
        """Put every control back where it started."""
        self.show(Scene(""))

    def show(self, scene: Scene) -> None:
        """Go to the start of one of `lesson.scenes`."""
        self._is_setting_controls = True
        errors = []
        try:
            self._clock.rewind()
            self._other_panels.value = False
            for name, value in (self._start | scene.values).items():
                try:
                    self.controls[name].value = value
                except Exception as error:  # another widget on this control may have failed
                    errors.append(error)
        finally:
            self._is_setting_controls = False
        self._solve()
        if errors:
            raise errors[0]

    def save(self, folder: str | Path = "saved-views") -> Path | None:
        """Write the current view as one TikZ file, under a name that is not yet taken."""
        if self._failure:
            self._screen.say(f"Not saved. {self._failure}")
            return None
        paths = (expand_home(folder) / f"{self.figure.name}-{n}.tex" for n in itertools.count(1))
        try:
            path = next(path for path in paths if not _is_taken(path))
            figure = replace(self.figure, name=path.stem)
            parts = getattr(figure, "parts", None)
            whole = replace(figure, parts=None) if parts else figure
            whole.save(folder)
            # The parts keep their names, so only the first save can write them.
            if any(path.with_name(f"{name}.tex").exists() for name in parts or ()):
                warnings.warn(_PARTS_LEFT, stacklevel=2)
            elif parts:
                figure.save(folder)
        except OSError as error:
            self._screen.say(f"Not saved: {error}. Start from a folder that you can write to.")
            return None
        self._screen.say(f"Saved {path.resolve()}")
        return path

    def _side(self) -> w.Box:
        scenes, in_view = self.lesson.scenes, self.lesson.in_view
        self._scene_buttons = [_button(scene.name, partial(self.show, scene)) for scene in scenes]
        shown = [self.controls[name] for name in in_view]
        if self.time.max:
            shown.insert(0, self._clock)
        self._folded = w.VBox([each for each in self.controls.values() if each not in shown])
        if self._folded.children:
            shown.append(w.Accordion([self._folded], titles=["More controls"]))
        parts = [
            w.Box(self._scene_buttons).add_class("fpcore-scenes"),
            w.VBox(shown).add_class("fpcore-controls"),
            w.HBox(self.buttons).add_class("fpcore-buttons"),
        ]
        return w.VBox(parts).add_class("fpcore-side")

    def _values(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    @property
    def now(self) -> float:
        """The time at which the slider stands."""
        return self._time_at(self.time.value)

    def _time_at(self, place: int) -> float:
        # The slider spans the film, which a blow-up cuts short.
        share, times = place / self.time.max, _having("times", self._result).times
        t = times[round(share * (len(times) - 1))] if len(times) else share * self._result.t_end
        return float(f"{t:.6g}")

    def _solve_and_hold_error(self, _: object) -> None:
        self._held_error = None
        try:
            self._solve()
        except (Exception, KeyboardInterrupt) as error:
            self._held_error = error

    def _raise_held_error(self, _: object) -> None:
        error, self._held_error = self._held_error, None
        if error is not None:
            raise error

    def _solve(self) -> None:
        if self._is_setting_controls:
            return
        for button, scene in zip(self._scene_buttons, self.lesson.scenes):
            is_current = self._start | scene.values == self._values()
            button.button_style = "primary" if is_current else ""
        self._screen.dim(_SOLVING)
        self._result: Any = None
        try:
            result = self._view(**self._values())
        except (Exception, KeyboardInterrupt) as error:
            self._show_failure(error)
            raise
        if result is not None:
            self._result = result
            self._draw()
        elif self._result is None:  # a view that moves a control has been called again
            self._failure = "This setting failed: the view returned None, so there is no figure."
            if self.status.value == _SOLVING:  # the view may have given its own reason
                self._screen.say(self._failure)

    def _draw(self) -> None:
        if self._is_setting_controls or self._result is None:
            return
        self._failure = ""
        try:
            result = self._result(self.now) if self.time.max else self._result
            #: The current view.
            self.figure: Figure = _having("panels", result)
            panels = self.figure.panels
            if len(self.lesson.in_view) < len(self.controls):
                panels = panels[PANELS_IN_VIEW if self._other_panels.value else 0 :]
                panels = panels[:PANELS_IN_VIEW]
            self._screen.show(self.figure, panels)
        except (Exception, KeyboardInterrupt) as error:
            self._show_failure(error)
            raise
        if self._image is not None:
            self._image.value = self.figure.png
        if self._code.value:
            self._show_code()

    def _show_failure(self, error: BaseException) -> None:
        """An error in a control's callback goes to a log that no one reads, so say it here."""
        kind, words = type(error).__name__, str(error)
        if words and not isinstance(error, ValueError):  # a KeyError's words are only the key
            words = f"{kind}: {words}"
        self._failure = f"This setting failed: {words or kind}"
        self._screen.dim(self._failure)

    def _show_code(self) -> None:
        self._code.value = f"<pre>{html.escape(self.code)}</pre>"

    def _toggle_code(self) -> None:
        if self._code.value:
            self._code.value = ""
        else:
            self._show_code()

    def _ipython_display_(self) -> None:
        """The widget, and then a still picture, which the widget's style hides while it lives."""
        display(self._repr_mimebundle_() | {"text/plain": f"<Widget {self.figure.name}>"}, raw=True)
        display(self._still(), raw=True)

    def _still(self) -> dict[str, str]:
        if self.time.max and not self.time.value:
            with suppress(Exception):  # a frame that fails is reported when the slider reaches it
                return still(self._later_frame())
        return still(self.figure)

    def _later_frame(self) -> Figure:
        # At time 0 a film's curves are empty. A third in they show, and a field is not yet flat.
        return self._result(self._time_at(self.time.max // 3 or 1))


def _is_taken(path: Path) -> bool:
    return path.exists() or path.with_suffix(".png").exists()


def _having(attribute: str, result: Any) -> Any:
    """What a view gave, if it is of the right kind. A user's own class may stand in for ours."""
    if not hasattr(result, attribute):
        raise ValueError(
            f"The view gave {type(result)}. Without frames, return an fpcore.plot.Figure(name, "
            "[panel, ...]). With frames, return a Film(t_end, frame) whose frame gives that Figure."
        )
    return result


def _button(text: str, action: Callable[[], object]) -> w.Button:
    button = w.Button(description=text)
    button.on_click(lambda _: action())
    return button
