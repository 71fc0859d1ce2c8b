"""A whole figure: it shows itself in a notebook, and saves itself as TikZ."""

import base64
import html
import io
import warnings
from collections.abc import Mapping, MutableSequence, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from pathlib import Path

import matplotlib.figure
import numpy as np
from PIL import Image

from fpcore.plot._curve import MARKS, Curve, columns
from fpcore.plot._files import expand_home, write_all
from fpcore.plot._matplotlib import DENSITY, ordinary_figure, preview
from fpcore.plot._panel import Panel, list_of, points
from fpcore.plot._record import note_save
from fpcore.plot._tikz import files


@dataclass(frozen=True, eq=False, repr=False)
class Figure:
    """Panels side by side, or in two columns when there are four or more.

    :param name: of its files, without a folder or an extension.
    :param parts: splits it over several TikZ files. It maps each name to its panels' indices.
    :param note: a sentence that a widget shows beside the picture.
    :param caption: one sentence of plain text. It stands under the figure, and is its alt text.
    """

    name: str
    panels: Sequence[Panel]
    _: KW_ONLY
    parts: Mapping[str, Sequence[int]] | None = None
    note: str = ""
    caption: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "panels", list_of(Panel, self.panels))

    def __repr__(self) -> str:
        return f"<Figure {self.name}>"

    @property
    def columns(self) -> int:
        return len(self.panels) if len(self.panels) <= 3 else 2

    @cached_property
    def png(self) -> bytes:
        """The preview, with two pixels to each of an ordinary screen's."""
        self._check()
        return preview(self.panels, self.columns)

    def to_matplotlib(self) -> matplotlib.figure.Figure:
        """A new, ordinary Matplotlib figure, to restyle or to save as PDF or SVG."""
        self._check()
        return ordinary_figure(self.panels, self.columns)

    def save(self, folder: str | Path | None) -> "Figure":
        """Write the TikZ files, their bitmaps and the preview. With None, write nothing."""
        note_save(self.name, list(self.parts or [self.name]), folder)
        if folder is None:
            return self
        parts = self.parts or {self.name: range(len(self.panels))}
        for name in self.name, *parts:
            if not name or {"/", "\\"} & set(str(name)):
                raise ValueError(f"A figure is named {name!r}. Give a name, without a folder.")
        made = {f"{self.name}.png": self.png}
        for name, indices in parts.items():
            if not indices or not all(-len(self.panels) <= n < len(self.panels) for n in indices):
                raise ValueError(
                    f"The part {name!r} asks for the panels {list(indices)}. "
                    f"Give some of 0 to {len(self.panels) - 1}."
                )
            panels = [self.panels[n] for n in indices]
            caption = self.caption
            if len(parts) > 1 and caption and panels[0].letter:
                caption = f"Panel {panels[0].letter} of {caption}"
            made |= files(str(name), panels, self.columns, caption)
        write_all(expand_home(folder), made)
        return self

    def _check(self) -> None:
        if not self.panels:
            raise ValueError(f"The figure {self.name!r} has no panel. Give it one or more.")
        for panel in self.panels:
            _warn_if_image_is_stretched(panel)
            for curve in panel.styled:
                _warn_if_unseen(panel, curve)

    def _width_on_screen(self) -> int:
        return Image.open(io.BytesIO(self.png)).width // DENSITY

    def _repr_png_(self) -> tuple[bytes, dict[str, object]]:
        return self.png, {"width": self._width_on_screen(), "alt": self.caption}

    def _repr_html_(self) -> str:
        source = "data:image/png;base64," + base64.b64encode(self.png).decode()
        caption = html.escape(self.caption)
        return (
            '<figure class="fpcore-figure" style="margin:0">'
            f'<img src="{source}" alt="{caption}" width="{self._width_on_screen()}" '
            f'style="max-width:100%; height:auto"><figcaption>{caption}</figcaption></figure>'
        )


def _warn_if_image_is_stretched(panel: Panel) -> None:
    has_limits = panel.xlim is not None and panel.ylim is not None
    if panel.image is not None and panel.curves and not has_limits:
        warnings.warn(
            "A panel's image is stretched to the range of its curves, so the axes may misplace it. "
            "Give the image's own extent as xlim and ylim.",
            stacklevel=5,
        )


def _warn_if_unseen(panel: Panel, curve: Curve) -> None:
    x, y = columns(curve)
    # A list may be waiting to be filled. An empty array is a selection, as in a film's first frame.
    if y.values.size == 0 and isinstance(curve.y, MutableSequence):
        warnings.warn(
            f"The curve {curve.label!r} has no points. It keeps a copy of its values, so make it "
            "after they are filled in.",
            stacklevel=5,
        )
    if not np.isfinite([x.values, y.values]).all(axis=0).any():
        return  # there is nothing to miss
    has_a_place = ~np.isnan(points(panel, curve)[:, 0])
    if not has_a_place.any():
        cause = "has no positive point for its log axis. Plot its abs(), or use a linear axis"
    elif curve.line not in MARKS and not (has_a_place[1:] & has_a_place[:-1]).any():
        cause = "has no two points in a row to join. Drop its gaps, or give it line='circles'"
    else:
        return
    warnings.warn(f"The curve {curve.label!r} {cause}.", stacklevel=5)
