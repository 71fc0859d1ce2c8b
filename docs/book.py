"""Build the book in build/book: the chapters with their players, the manual and the API.

Run it from the top folder: python -m docs.book. Only what has changed is done again.
"""

import argparse
import ast
import base64
import hashlib
import re
import shutil
import sys
from pathlib import Path

import nbformat
from sphinx.cmd.build import main as sphinx

from docs.players import player, stills
from fpcore.cli import chapters
from fpcore.cli.build import build_figures
from fpcore.cli.cache import code_digest
from fpcore.cli.errors import Failure
from fpcore.cli.lessons import passages
from fpcore.paper import views
from fpcore.plot._files import write_all

DOCS = Path(__file__).resolve().parent
BUILD = DOCS.parent / "build"
SOURCE, BOOK, CACHE = BUILD / "book-source", BUILD / "book", BUILD / "book-cache"

MANUAL = [
    "results",
    "differences",
    "install",
    "basics",
    "solver",
    "solver-advanced",
    "round-off",
    "figures",
    "plotting",
    "classroom",
    "course",
    "troubleshooting",
    "performance",
    "api",
    "upgrading",
    "contributing",
]
MODULES = ["operators", "norms", "theory", "plot", "paper", "paper.views", "paper.claims"]
MODULES += ["paper.walls", "paper.mended", "widgets"]
# A reader of the book can run nothing, so these cells would only be in the way.
LEFT_OUT = {"injected-parameters", "answer", "lab-only"}


def main(solutions: bool) -> int:
    found = chapters.load()
    build_figures(found, BUILD / "book-figures", BUILD, {})
    files: dict[str, bytes] = {}
    players = {}
    digest = code_digest()
    for passage in passages():
        players[passage.code], frames = player(passage, BUILD / "players", digest)
        files |= frames

    for chapter in found:
        notebook = nbformat.read(BUILD / f"notebooks/{chapter.name}.ipynb", 4)
        page = _chapter_page(notebook, players, files, solutions)
        files[f"notebooks/{chapter.name}.ipynb"] = nbformat.writes(page).encode()
    files["notebooks/notation.md"] = _relinked(chapters.NOTATION.read_text("utf-8")).encode()
    files |= _manual()
    if solutions:
        files["with-solutions"] = b""  # losing it forces a fresh start, and a new search index
    files["index.md"] = _front_page(_paint(files), found).encode()

    if _needs_a_fresh_start(files):
        for folder in SOURCE, BOOK, CACHE:
            shutil.rmtree(folder, ignore_errors=True)
    write_all(SOURCE, files)
    status = sphinx(["-q", "-W", "-d", str(CACHE), str(SOURCE), str(BOOK)])
    if status:
        shutil.rmtree(CACHE, ignore_errors=True)  # or the next run would be silent
    else:
        (BOOK / ".nojekyll").touch()  # or GitHub Pages drops _static
    print("The book has errors." if status else "Open build/book/index.html")
    return status


def _needs_a_fresh_start(files: dict[str, bytes]) -> bool:
    """Sphinx never removes an old picture, and does not notice a changed function in conf.py."""
    present = {p.relative_to(SOURCE).as_posix() for p in SOURCE.rglob("*") if p.is_file()}
    if "conf.py" in present and (SOURCE / "conf.py").read_bytes() != files["conf.py"]:
        return True
    return bool(present - set(files))


def _relinked(text: str) -> str:
    """A link to a chapter's file becomes a link to its page."""
    return re.sub(r"(\]\([\w./]*\d\d_\w+)\.py\b", r"\1.ipynb", text)


def _without_set_up(source: str) -> str:
    """A cell without its imports, `out = None` and the checks of its parameters."""
    lines = source.splitlines()
    for statement in reversed(ast.parse(source).body):
        is_import = isinstance(statement, ast.Import | ast.ImportFrom)
        if is_import or re.match(r"out = None|\w+ = number\(", lines[statement.lineno - 1]):
            del lines[statement.lineno - 1 : statement.end_lineno]
    return "\n".join(lines).strip()


def _chapter_page(notebook, players: dict[str, str], files: dict[str, bytes], solutions: bool):
    """The notebook as the book shows it. Its pictures are added to `files`."""
    left_out = LEFT_OUT if solutions else LEFT_OUT | {"solution"}
    for cell in notebook.cells:
        if cell.cell_type == "code" and "widget" not in cell.metadata.tags:
            cell.source = _without_set_up(cell.source)
    notebook.cells = [c for c in notebook.cells if c.source and not left_out & set(c.metadata.tags)]
    notebook.metadata.pop("papermill", None)
    for number, cell in enumerate(notebook.cells):
        tags = cell.metadata.tags
        # Times and random identifiers would make an unchanged page look new.
        cell.update(id=f"cell-{number}", metadata={"tags": tags})
        if cell.cell_type == "markdown":
            cell.source = _relinked(cell.source)
        elif "widget" in tags:
            page = players[cell.source].replace("{root}", "../")
            notebook.cells[number] = nbformat.v4.new_markdown_cell(page, id=cell.id)
        elif "hide-input" in tags:
            title = cell.source.splitlines()[0].replace("# ", "Code: ")
            cell.metadata["mystnb"] = {"code_prompt_show": title, "code_prompt_hide": title}
        for output in cell.get("outputs", ()):
            if "fpcore-figure" in output.get("data", {}).get("text/html", ""):
                output.data = {"text/html": _with_linked_picture(output.data["text/html"], files)}
    return notebook


def _with_linked_picture(figure: str, files: dict[str, bytes]) -> str:
    """A picture in a file of its own can be opened at full size, which a phone needs."""
    image = re.search(r'<img src="data:image/(png|svg)[^,]*,([^"]*)"([^>]*)>', figure)
    assert image
    content = base64.b64decode(image[2])
    name = f"figures/{hashlib.sha256(content).hexdigest()[:12]}.{image[1]}"
    files[f"static/{name}"] = content
    link = f'<a href="../_static/{name}"><img src="../_static/{name}"{image[3]}></a>'
    return figure.replace(image[0], link)


def _manual() -> dict[str, bytes]:
    files = {"conf.py": (DOCS / "conf.py").read_bytes()}
    files |= {f"static/{path.name}": path.read_bytes() for path in DOCS.glob("static/*")}
    files |= {f"docs/{path.name}": path.read_bytes() for path in DOCS.glob("*.png")}
    for page in set(MANUAL) - {"api"}:
        files[f"docs/{page}.md"] = _relinked((DOCS / f"{page}.md").read_text("utf-8")).encode()
    api = ["API reference\n=============\n"]
    for name in ["fpcore", *(f"fpcore.{module}" for module in MODULES)]:
        api.append(f"{name}\n{'-' * len(name)}\n\n.. automodule:: {name}\n   :members:")
        api.append("   :exclude-members: Curve, Figure, Panel\n" if name == "fpcore.paper" else "")
    return files | {"docs/api.rst": "\n".join(api).encode()}


def _paint(files: dict[str, bytes]) -> str:
    """The page to paint on. Its still picture, for a browser without scripts, goes in `files`."""
    pictures, images = stills(views.phase_mixing()(0.3), "_static/")
    files |= {f"static/{name}": content for name, content in pictures.items()}
    return (DOCS / "paint.html").read_text("utf-8").format(stills=images)


def _front_page(paint: str, found: list[chapters.Chapter]) -> str:
    text = _relinked((DOCS / "index.md").read_text("utf-8"))
    # The page moves up one folder.
    text = re.sub(r"\]\((\w+\.md)", r"](docs/\1", text).replace("](../", "](")
    text = text.replace("<!-- paint -->", paint)
    for caption, pages in [
        ("Chapters", [*(f"notebooks/{chapter.name}" for chapter in found), "notebooks/notation"]),
        ("Manual", [f"docs/{page}" for page in MANUAL]),
    ]:
        text += "\n".join(["\n```{toctree}", ":hidden:", f":caption: {caption}\n", *pages, "```\n"])
    return text


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Build the book in build/book.")
    parser.add_argument("--no-solutions", action="store_true", help="leave the solutions out")
    try:
        sys.exit(main(solutions=not parser.parse_args().no_solutions))
    except Failure as error:
        sys.exit(str(error))
