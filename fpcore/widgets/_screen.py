"""What a widget shows: a picture for each panel, and the view's sentence."""

import base64
import html
import re
from collections.abc import Sequence
from importlib.resources import files

import ipywidgets as w

from fpcore.plot import Figure, Panel
from fpcore.plot._svg import svg_lines

_EMPTY_PICTURE = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E"


def note_html(note: str) -> str:
    """A view's sentences. One that begins with "Unstable" is marked, on a line of its own."""
    alarm = r'<strong class="fpcore-alarm">\1</strong>'
    return re.sub(r"^(Unstable:.*?\.)(?= |$)", alarm, html.escape(note, quote=False))


def still(figure: Figure) -> dict[str, str]:
    """What a notebook shows when it is opened again, restarted or exported, by media type."""
    # JupyterLab prints an error in place of a widget whose kernel is gone.
    error = ".jp-OutputArea:has(.fpcore-still) .jp-OutputArea-output.jupyter-widgets"
    page = (
        f'<div class="fpcore-still"><style>{error}:not(:has(*)) {{ display: none }}</style>'
        "<p><b>This is a still picture. Run the cell to move it.</b></p>"
        f"{figure._repr_html_()}</div>"
    )
    png = base64.b64encode(figure.png).decode()  # for LaTeX, which cannot take HTML
    return {"text/html": page, "image/png": png, "text/plain": repr(figure)}


def style_and_script() -> w.HTML:
    """The widget's look, and a script that names its controls for a screen reader."""
    style = files("fpcore.widgets").joinpath("widget.css").read_text("utf-8")
    script = files("fpcore.widgets").joinpath("names.js").read_text("utf-8")
    # ipywidgets cannot set these names, and runs no <script>. It does run an onload.
    loader = f'<svg hidden><image href="{_EMPTY_PICTURE}" onload="{html.escape(script)}"/></svg>'
    return w.HTML(f"<style>{style}</style>{loader}").add_class("fpcore-hidden")


class Screen(w.Box):
    def __init__(self) -> None:
        self.status = w.HTML().add_class("fpcore-status")
        self.code = w.HTML().add_class("fpcore-code")
        self.pictures = w.Box().add_class("fpcore-pictures")
        # names.js turns the caption into the pictures' accessible names.
        self._caption = w.HTML().add_class("fpcore-caption").add_class("fpcore-hidden")
        super().__init__([self.pictures, self.status, self.code, self._caption])
        self.add_class("fpcore-screen")
        # Inline SVG: as an <img>, a frame costs the browser nearly twice as much.
        self._pool: list[w.HTML] = []

    def show(self, figure: Figure, panels: Sequence[Panel]) -> None:
        while len(self._pool) < len(panels):
            self._pool.append(w.HTML().add_class("fpcore-picture"))
        for picture, panel in zip(self._pool, panels):
            picture.value = "".join(svg_lines(panel))
        self._caption.value = html.escape(figure.caption)
        self.pictures.children = self._pool[: len(panels)]
        self.pictures.remove_class("fpcore-stale")
        self.say(figure.note)

    def dim(self, reason: str) -> None:
        """The picture no longer belongs to the controls."""
        self.pictures.add_class("fpcore-stale")
        self.say(reason)

    def say(self, text: str) -> None:
        self.status.value = note_html(text)
