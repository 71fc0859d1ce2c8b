"""A panel's image as a PNG file, one pixel to a value."""

import io
import zlib
from collections.abc import Iterable

import numpy as np
from matplotlib import colormaps
from PIL import Image

from fpcore.plot._panel import Panel, pixels
from fpcore.plot._scale import fractions

# The last of a palette's 256 places is white, for missing values.
_BLANK = 255
_PALETTE = np.vstack([colormaps["viridis"](np.linspace(0, 1, _BLANK), bytes=True), [255] * 4])


def field_png(panel: Panel) -> bytes:
    assert panel.right is not None
    levels = fractions(panel.right, pixels(panel)).clip(0, 1)
    return levels_png(levels.T[::-1])


def levels_png(levels: np.ndarray) -> bytes:
    """Rows of numbers from 0 to 1, top row first, in the colours of the colour bar."""
    places = np.where(np.isnan(levels), _BLANK, np.round(levels * (_BLANK - 1)))
    picture = Image.fromarray(places.astype(np.uint8))
    picture.putpalette(_PALETTE[:, :3].astype(np.uint8).tobytes())
    file = io.BytesIO()
    picture.save(file, "png")
    return file.getvalue()


def checksum(pngs: Iterable[bytes]) -> int:
    """Of their sizes and pixels. The bytes would depend on how Pillow was built."""
    total = 0
    for png in pngs:
        picture = Image.open(io.BytesIO(png)).convert("RGB")
        total = zlib.crc32(repr(picture.size).encode() + picture.tobytes(), total)
    return total
