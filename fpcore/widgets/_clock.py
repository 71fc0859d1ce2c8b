"""A time slider and its Play button."""

from collections.abc import Callable

import ipywidgets as w

# The browser waits this long between ticks, so Play shows at most 33 frames a second.
_MILLISECONDS_PER_FRAME = 30


class Clock(w.HBox):
    """`slider` counts frames. `on_move` is called whenever it moves."""

    def __init__(self, frames: int, on_move: Callable[[], None]):
        self.slider = w.IntSlider(max=frames, readout=False, description="time")
        self.play = w.Play(max=frames, interval=_MILLISECONDS_PER_FRAME, show_repeat=False)
        super().__init__([self.slider, self.play])
        self.add_class("fpcore-clock")
        self._on_move = on_move
        self._is_ticking = False
        self._is_cut_short = False
        self.play.observe(self._tick, "value")
        self.play.observe(self._start, "playing")
        self.slider.observe(self._move, "value")

    def rewind(self) -> None:
        self.stop()
        self.slider.value = 0

    def stop(self) -> None:
        if self.play.playing:
            self._is_cut_short = True
            self.play.playing = False

    def _tick(self, _: object) -> None:
        # Not a link: a tick that is under way when the user moves the slider must not undo that.
        # But when Play stops by itself, its last tick may come with the stop, and that one counts.
        if self._is_cut_short and not self.play.playing and self.play.value != 0:
            self.play.value = self.slider.value
            return
        self._is_ticking = True
        try:
            self.slider.value = self.play.value
        finally:
            self._is_ticking = False

    def _move(self, _: object) -> None:
        if not self._is_ticking:  # the user has taken over
            self.stop()
            self.play.value = self.slider.value
        self._on_move()

    def _start(self, _: object) -> None:
        if self.play.playing:
            self._is_cut_short = False
            if self.play.value == self.play.max:
                self.play.value = 0
