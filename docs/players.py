"""Film a widget for the book: every frame of every scene, and the HTML of its player.

A player has a slider for time, or one for the widget's main control, or both. Scenes that differ
only in that control share a reel, whose frames are indexed by the control and then by time.
"""

import html
import json
from pathlib import Path

import numpy as np

from fpcore.cli.cache import Cache
from fpcore.plot._svg import HEIGHT, WIDTH, svg_lines
from fpcore.widgets._explorer import PANELS_IN_VIEW
from fpcore.widgets._screen import note_html

# Five seconds of play, and fewer frames where there is a film for each value of a control.
FRAMES, FRAMES_OF_A_SWEEP = 101, 51

PLAYER = """<div class="fpcore-player" data-folder="{{root}}_static/players/{name}/">
<div class="fpcore-scenes" hidden>{buttons}</div>
<input name="reel" value="0" hidden>
<div class="fpcore-pictures">{stills}</div>
<div class="fpcore-clock" hidden><button type="button">Play</button>{sliders}</div>
<p class="fpcore-note">{note}</p>
<p class="fpcore-about">{caption} These frames are precomputed. For the live version, with all its
controls, <a href="{{root}}docs/install.html">install fpcore</a>.</p>
</div>"""
SLIDER = """<label>{name} <input type="range" name="{kind}" aria-label="{name}" min="0" max="{last}"
value="{start}"><output>{reading}</output></label>"""
SCENE = """<button type="button" aria-pressed="{pressed}" data-reel="{reel}"
data-start="{start}">{name}</button>"""


def player(passage, cache_folder: Path, code_digest: str) -> tuple[str, dict[str, bytes]]:
    """The player's HTML, with {root} for the way to the book's top, and the files that it reads."""
    name = passage.name.lower().replace(" ", "-")
    cache = Cache(
        cache_folder / f"{name}.zip", code_digest, passage.code, Path(__file__).read_text("utf-8")
    )
    files = cache.read()
    if files is None:
        print(f"Filming {passage.title}", flush=True)
        files = _film(passage.widget(), name)
        cache.write(files)
    page = files.pop("player.html").decode()
    return page, {f"static/players/{name}/{file}": content for file, content in files.items()}


def stills(figure, address: str) -> tuple[dict[str, bytes], str]:
    """The figure's first panels as files, and the HTML that shows them from `address`."""
    files, images = {}, ""
    for number, panel in enumerate(figure.panels[:PANELS_IN_VIEW], start=1):
        name = f"still-{number}.svg"
        files[name] = "".join(svg_lines(panel)).encode()
        alt = f"Panel {number}. {html.escape(figure.caption)}"
        images += f'<img src="{address}{name}" alt="{alt}" width="{WIDTH}" height="{HEIGHT}">'
    return files, images


def _film(widget, name):
    lesson = widget.lesson
    swept = lesson.in_view[0] if lesson.sweeps or not widget.time.max else None
    control = widget.controls.get(swept)
    files, buttons, reels = {}, [], []
    for scene in lesson.scenes:
        widget.show(scene)
        start = control.index if control else 0
        others = {key: each.value for key, each in widget.controls.items() if key != swept}
        if others not in reels:
            # A script, because a page opened from a file may not fetch anything else.
            data = json.dumps(_reel(widget, control), separators=(",", ":"))
            files[f"{len(reels)}.js"] = f"document.currentScript.reel={data}".encode()
            reels.append(others)
        pressed = "false" if buttons else "true"
        reel = reels.index(others)
        buttons.append(SCENE.format(pressed=pressed, reel=reel, start=start, name=scene.name))

    widget.reset()
    sliders = ""
    if widget.time.max:
        last = len(_times(widget, control)) - 1
        sliders += SLIDER.format(name="time", kind="time", last=last, start=0, reading=0)
    if control:
        place = dict(last=len(control.options) - 1, start=control.index, reading=control.label)
        sliders += SLIDER.format(name=control.description, kind="control", **place)

    caption = html.escape(widget.figure.caption)
    pictures, images = stills(widget.figure, f"{{root}}_static/players/{name}/")
    files |= pictures
    files["player.html"] = PLAYER.format(
        name=name,
        buttons="".join(buttons),
        stills=images,
        sliders=sliders,
        note=note_html(widget.figure.note),
        caption=caption,
    ).encode()
    return files


def _times(widget, control):
    """The places of the widget's time slider that the book keeps."""
    count = FRAMES_OF_A_SWEEP if control else FRAMES
    return np.unique(np.linspace(0, widget.time.max, count).round().astype(int)).tolist()


def _reel(widget, control):
    """Most lines of a picture are the same in every frame. Each is stored once, under a number."""
    numbers = {}

    def frame(place):
        widget.time.value = place
        panels = [
            [numbers.setdefault(line, len(numbers)) for line in svg_lines(panel)]
            for panel in widget.figure.panels[:PANELS_IN_VIEW]
        ]
        readings = {
            "time": f"{widget.now:.3g}" if widget.time.max else "",
            "control": control.label if control else "",
        }
        return {"panels": panels, "note": note_html(widget.figure.note), "readings": readings}

    frames = []
    for index in range(len(control.options) if control else 1):
        if control:
            control.index = index
        frames.append([frame(place) for place in _times(widget, control)])
    return {"frames": frames, "lines": list(numbers)}
