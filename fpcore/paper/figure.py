"""A whole figure: it shows itself in a notebook, and saves itself as TikZ."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from pathlib import Path

from fpcore._files import write_all
from fpcore.paper import _tikz
from fpcore.paper._canvas import Canvas
from fpcore.paper.plot import Panel


@dataclass(frozen=True, eq=False, repr=False)
class Figure:
    """Panels side by side, or two by two when there are four.

    `parts` splits them over several TikZ files: it maps each file's name to its panels' indices.
    `note` is a sentence that a widget shows beside the picture.
    """

    name: str
    panels: Sequence[Panel]
    _: KW_ONLY
    parts: Mapping[str, Sequence[int]] | None = None
    note: str = ""

    def __repr__(self) -> str:
        return f"<Figure {self.name}>"

    @property
    def columns(self) -> int:
        return len(self.panels) if len(self.panels) <= 3 else 2

    @cached_property
    def png(self) -> bytes:
        """The preview."""
        return Canvas().png(self.panels, self.columns)

    def _repr_png_(self) -> bytes:
        return self.png

    def save(self, folder: str | Path | None) -> "Figure":
        """Write the TikZ files, their bitmaps and the preview. With None, write nothing."""
        if folder is not None:
            files = {f"{self.name}.png": self.png}
            for name, indices in (self.parts or {self.name: range(len(self.panels))}).items():
                files |= _tikz.files(name, [self.panels[n] for n in indices], self.columns)
            write_all(Path(folder), files)
        return self
