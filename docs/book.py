"""Build the static book in build/book: the README, the chapters, the docs and the API."""

import re
import shutil
import sys
from pathlib import Path

import nbformat
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx.cmd.build import main as sphinx

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
SOURCE = BUILD / "book-source"

CONF = """
project = html_title = "fpcore"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx-mathjax-offline"]
html_theme = "furo"
html_show_copyright = html_copy_source = False
html_static_path, html_css_files = ["static"], ["book.css"]
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_code_prompt_show = "Show the code of the solution"
nb_code_prompt_hide = "Hide the code of the solution"
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 2
autodoc_member_order = "bysource"
autodoc_typehints = "none"
default_role = "literal"

def escape_bars(app, what, name, thing, options, lines):
    # In our docstrings |x| is an absolute value, not a substitution.
    lines[:] = [line.replace("|", chr(92) + "|") for line in lines]

def setup(app):
    app.connect("autodoc-process-docstring", escape_bars)
"""
CSS = ".content {width: 58em} td code {overflow-wrap: anywhere}"
PAGES = [
    "solver",
    "figures",
    "classroom",
    "results",
    "differences",
    "performance",
    "api",
    "contributing",
]
MODULES = ["operators", "norms", "theory", "paper", "paper.views", "paper.claims", "widgets"]


def relinked(text: str) -> str:
    """Links to a chapter's file, or to a line of it, become links to its page or its heading."""

    def link(match: re.Match[str]) -> str:
        anchor = "#" + default_slugify(" ".join(match[1].split())) if match[3] else ""
        return f"[{match[1]}]({match[2]}.ipynb{anchor})"

    return re.sub(r"\[([^]]+)\]\(([\w./]*\d\d_\w+)\.py(#L\d+)?\)", link, text)


def toctree(caption: str, pages: list[str]) -> str:
    return "\n".join(["\n```{toctree}", ":hidden:", f":caption: {caption}\n", *pages, "```\n"])


def main() -> int:
    sys.path.insert(0, str(ROOT))
    from fpcore.cli import chapters
    from fpcore.cli.build import build_figures

    shutil.rmtree(SOURCE, ignore_errors=True)
    found = chapters.load()
    build_figures(found, SOURCE / "figures", BUILD, {})
    shutil.copytree(ROOT / "docs", SOURCE / "docs", ignore=shutil.ignore_patterns("*.py", "__*"))
    shutil.copy(ROOT / "README.md", SOURCE / "index.md")
    files = {
        str(p.relative_to(SOURCE)): relinked(p.read_text("utf-8")) for p in SOURCE.rglob("*.md")
    }
    files["index.md"] += toctree("Chapters", [f"notebooks/{chapter.name}" for chapter in found])
    files["index.md"] += toctree("Manual", [f"docs/{page}" for page in PAGES])
    files["docs/api.rst"] = "API reference\n=============\n" + "".join(
        f"\n{name}\n{'-' * len(name)}\n\n.. automodule:: {name}\n   :members:\n"
        for name in ["fpcore", *(f"fpcore.{module}" for module in MODULES)]
    )
    for chapter in found:
        notebook = nbformat.read(BUILD / f"notebooks/{chapter.name}.ipynb", 4)
        notebook.cells = [c for c in notebook.cells if "injected-parameters" not in c.metadata.tags]
        for cell in notebook.cells:
            cell.source = relinked(cell.source)
        files[f"notebooks/{chapter.name}.ipynb"] = nbformat.writes(notebook)
    for name, text in (files | {"conf.py": CONF, "static/book.css": CSS}).items():
        (SOURCE / name).parent.mkdir(exist_ok=True)
        (SOURCE / name).write_text(text, "utf-8")
    shutil.rmtree(BUILD / "book", ignore_errors=True)
    status = sphinx(
        ["-q", "-W", "-E", "-d", str(BUILD / "book-cache"), str(SOURCE), str(BUILD / "book")]
    )
    print("The book has errors." if status else "Open build/book/index.html")
    return status


if __name__ == "__main__":
    sys.exit(main())
