"""The classroom: a Voilà server with a home page, and one page for each widget."""

import atexit
import base64
import html
import os
import re
import threading
import webbrowser
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from jupyter_core.paths import jupyter_runtime_dir, secure_write
from jupyter_server.base.handlers import JupyterHandler
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from tornado import web
from traitlets import default
from voila.app import Voila

from fpcore.cli.chapters import KERNEL
from fpcore.cli.lessons import Passage, passages
from fpcore.plot._svg import svg_lines

# A thumbnail shows its film this far in, where something has happened.
_THUMBNAIL_TIME = 0.15
_HOME = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The fpcore classroom</title>
<link rel="icon" href="data:,">
<style>{style}</style>
<body class="fpcore-home">
<h1>The fpcore classroom: how a Fokker–Planck equation comes to rest</h1>
<p>Choose a page, make its prediction, and then try it. The pages follow the paper by Dujardin,
Hérau and Lafitte.</p>
<main>{cards}</main>
<p>The page to paint on is the front page of the book, and needs no server. In a copy of the
repository, run <code>make book</code> and open <code>build/book/index.html</code>.</p>
</html>"""


def serve(site: Path, flags: list[str]) -> None:
    """Write the pages into the new folder `site`, and serve it until interrupted."""
    site.mkdir()
    found = passages()
    for number, passage in enumerate(found):
        nbformat.write(_page(found, number), site / f"{passage.name}.ipynb")
    Classroom.home = _HOME.format(style=_asset("classroom.css"), cards="".join(map(_card, found)))
    Classroom.launch_instance([str(site), *flags])


class Home(JupyterHandler):
    @web.authenticated
    def get(self) -> None:
        self.write(Classroom.home)


class Classroom(Voila):
    """Voilà with our home page. It asks for a token, and gives it to the browser that it opens."""

    home = ""
    aliases = Voila.aliases | {"ip": "Voila.ip"}

    @default("ip")
    def _loopback(self) -> str:
        return "127.0.0.1"

    @default("auto_token")
    def _always_a_token(self) -> bool:
        return True

    def init_handlers(self) -> list[Any]:
        return [(self.server_url, Home), *super().init_handlers()]

    def setup_template_dirs(self) -> None:
        """Voilà's pages wait for icons from the web, which it also ships. Leave out those links."""
        super().setup_template_dirs()
        offline = Path(self.root_dir).with_name("templates")
        offline.mkdir(exist_ok=True)
        for name in "index.html.j2", "page.html":
            paths = (Path(folder, name) for folder in self.template_paths)
            text = next(path for path in paths if path.exists()).read_text("utf-8")
            (offline / name).write_text(re.sub(r'<link [^>]*"https://[^>]*>', "", text), "utf-8")
        self.template_paths.insert(0, str(offline))

    def launch_browser(self) -> None:
        try:
            browser = webbrowser.get(self.browser or None)
        except webbrowser.Error:
            self.log.warning("No browser was found. Open the address above yourself.")
            return
        here = self.connection_url.replace("//0.0.0.0:", "//127.0.0.1:")
        address = html.escape(f"{here}?token={quote(self.identity_provider.token)}")
        # The token goes in a private file, since other users can read a command line. Jupyter keeps
        # its own in this folder, and some browsers cannot read the temporary one.
        door = Path(jupyter_runtime_dir(), f"fpcore-{os.getpid()}-open.html")
        door.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with secure_write(str(door)) as file:
            file.write(f'<meta http-equiv="refresh" content="0; url={address}">')
            file.write(f'<a href="{address}">Enter</a>')
        atexit.register(door.unlink, missing_ok=True)
        threading.Thread(target=browser.open, args=(door.as_uri(),), daemon=True).start()


def _asset(name: str) -> str:
    return files("fpcore.cli").joinpath(name).read_text("utf-8")


def _card(passage: Passage) -> str:
    widget = passage.widget()
    widget.time.value = round(_THUMBNAIL_TIME * widget.time.max)
    picture = base64.b64encode("".join(svg_lines(widget.figure.panels[0])).encode()).decode()
    caption = html.escape(widget.figure.caption)
    return (
        f'<a href="voila/render/{quote(passage.name)}.ipynb">'
        f'<img src="data:image/svg+xml;base64,{picture}" alt="{caption}">'
        f"<span>{html.escape(passage.heading)}</span></a>"
    )


def _page(found: list[Passage], number: int) -> Any:
    passage = found[number]
    # The first and the last page lead round to each other.
    previous, following = found[number - 1], found[(number + 1) % len(found)]
    navigation = (
        '<nav class="fpcore-nav"><a href="../../">Home</a>'
        f'<a href="{quote(previous.name)}.ipynb" rel="prev">Previous</a>'
        f'<a href="{quote(following.name)}.ipynb" rel="next">Next</a></nav>'
    )
    look = f"<style>{_asset('classroom.css')}</style>\n\n<script>{_asset('classroom.js')}</script>"
    cells = [
        # A saved view belongs where the class was started, not in the scratch folder.
        new_code_cell(f"import os\nos.chdir({str(Path.cwd())!r})"),
        new_markdown_cell(f"{look}\n\n{navigation}\n\n# {passage.heading}{passage.question}"),
        new_code_cell(passage.code),
        new_markdown_cell(passage.conclusion),
    ]
    return new_notebook(cells=cells, metadata={"kernelspec": KERNEL, "title": passage.heading})
