"""Compile every TikZ file of a folder into one PDF, a page each."""

import shutil
import subprocess
from pathlib import Path

from fpcore.cli.errors import Failure
from fpcore.paper._tikz import escape


def gallery(figures: Path, build: Path) -> Path:
    """Write build/gallery.pdf, in a bare article that loads only pgfplots."""
    if not shutil.which("pdflatex"):
        raise Failure("pdflatex is not installed. On Debian: apt-get install texlive-pictures.")
    names = sorted(path.stem for path in figures.glob("*.tex"))
    if not names:
        raise Failure(f"{figures} holds no .tex file. Run `fpcore figures` first.")
    shutil.copytree(figures, build / "gallery" / "figures", dirs_exist_ok=True)
    pages = (
        rf"\section*{{{escape(name)}}}\noindent\input{{figures/{name}.tex}}\clearpage"
        for name in names
    )
    head = r"\documentclass{article}\usepackage{pgfplots}\textwidth=17cm\oddsidemargin=0cm"
    source = build / "gallery" / "gallery.tex"
    source.write_text(
        "\n".join([head, r"\begin{document}\pagestyle{empty}", *pages, r"\end{document}"])
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", source.name]
    if subprocess.run(command, cwd=source.parent, capture_output=True).returncode:
        raise Failure(f"pdflatex failed. See {source.with_suffix('.log')}.")
    return source.with_suffix(".pdf").replace(build / "gallery.pdf")
