"""Film a widget for the book: every frame of every scene, and the HTML of its player."""

import html
import json
from pathlib import Path

import numpy as np

from fpcore.cli.cache import Cache
from fpcore.plot._svg import HEIGHT, WIDTH, svg_lines
from fpcore.widgets._explorer import PANELS_IN_VIEW
from fpcore.widgets._screen import note_html

# Five seconds of play.
MOST_FRAMES = 101

PLAYER = """<div class="fpcore-player" data-folder="{{root}}_static/players/{name}/">
<div class="fpcore-scenes" hidden>{buttons}</div>
<div class="fpcore-pictures">{stills}</div>
<div class="fpcore-clock" hidden><button type="button">Play</button>
<input type="range" aria-label="{axis}" min="0" max="{last}" value="{start}"><output>{label}</output></div>
<p class="fpcore-note">{note}</p>
<p class="fpcore-about">{caption} These frames are precomputed. For the live version, with all its
controls, <a href="{{root}}docs/install.html">install fpcore</a> and run <code>fpcore classroom</code>.</p>
</div>"""  # noqa: E501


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


def _film(widget, name):
    scenes = widget.lesson.scenes
    reels = [_reel(widget, scene) for scene in scenes]
    files, buttons = {}, []
    for number, (scene, reel) in enumerate(zip(scenes, reels)):
        # A script, because a page opened from a file may not fetch anything else.
        data = json.dumps(_without_repeats(reel), separators=(",", ":"))
        files[f"{number}.js"] = f"document.currentScript.reel={data}".encode()
        pressed = str(number == 0).lower()
        buttons.append(f'<button type="button" aria-pressed="{pressed}">{scene.name}</button>')

    first = reels[0]
    still = first["frames"][first["start"]]
    caption = html.escape(widget.figure.caption)
    stills = []
    for number, lines in enumerate(still["panels"], start=1):
        files[f"still-{number}.svg"] = "".join(lines).encode()
        source = f"{{root}}_static/players/{name}/still-{number}.svg"
        alt = f"Panel {number}. {caption}"
        stills.append(f'<img src="{source}" alt="{alt}" width="{WIDTH}" height="{HEIGHT}">')
    files["player.html"] = PLAYER.format(
        name=name,
        buttons="".join(buttons),
        stills="".join(stills),
        axis=first["axis"],
        last=len(first["frames"]) - 1,
        start=first["start"],
        label=still["label"],
        note=still["note"],
        caption=caption,
    ).encode()
    return files


def _reel(widget, scene):
    """A scene's frames: over time if the view has one, or else over its main control."""
    widget.show(scene)
    if widget.time.max:
        slider = widget.time
        values = np.linspace(0, slider.max, MOST_FRAMES).round().astype(int).tolist()
    else:
        slider = widget.controls[scene.sweep or widget.lesson.in_view[0]]
        values = [value for _, value in slider.options]
    start = values.index(slider.value)
    frames = []
    for value in values:
        slider.value = value
        panels = [svg_lines(panel) for panel in widget.figure.panels[:PANELS_IN_VIEW]]
        label = (
            f"t = {widget.now:.3g}" if widget.time.max else f"{slider.description} = {value:.5g}"
        )
        frames.append({"panels": panels, "note": note_html(widget.figure.note), "label": label})
    return {"axis": slider.description, "start": start, "frames": frames}


def _without_repeats(reel):
    """Most lines of a picture are the same in every frame. Each is stored once, under a number."""
    numbers = {}
    frames = []
    for frame in reel["frames"]:
        panels = [
            [numbers.setdefault(line, len(numbers)) for line in lines] for lines in frame["panels"]
        ]
        frames.append(frame | {"panels": panels})
    return reel | {"frames": frames, "lines": list(numbers)}
