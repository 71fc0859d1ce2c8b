"""Compile every TikZ file of a folder into one PDF, a page each."""

import shutil
import subprocess
from pathlib import Path

from fpcore.cli.errors import Failure
from fpcore.plot._latex import escape_text
from fpcore.plot._tikz import CAPTION

_PREAMBLE = r"\documentclass{article}\usepackage{pgfplots}\textwidth=17cm\oddsidemargin=0cm"


def gallery(figures: Path, build: Path) -> Path:
    """Write build/gallery.pdf, in a bare article that loads only pgfplots."""
    if not shutil.which("pdflatex"):
        raise Failure("pdflatex is not installed. On Debian: apt-get install texlive-pictures.")
    paths = sorted(figures.glob("*.tex"))
    if not paths:
        raise Failure(f"{figures} holds no .tex file. Run `fpcore figures` first.")
    folder = build / "gallery"
    (folder / "figures").mkdir(parents=True, exist_ok=True)
    for bitmap in figures.glob("*.png"):
        shutil.copy(bitmap, folder / "figures")
    lines = [_PREAMBLE, r"\begin{document}\pagestyle{empty}"]
    for number, path in enumerate(paths):
        shutil.copy(path, folder / f"figures/{number}.tex")  # TeX cannot read every name
        lines.append(rf"\section*{{{escape_text(path.stem)}}}\noindent\input{{figures/{number}}}")
        lines.append(rf"\par\bigskip\noindent {escape_text(_caption(path))}\clearpage")
    (folder / "gallery.tex").write_text("\n".join([*lines, r"\end{document}"]), "utf-8")

    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "gallery.tex"]
    if subprocess.run(command, cwd=folder, capture_output=True).returncode:
        raise Failure(f"pdflatex failed. See {folder / 'gallery.log'}.")
    return (folder / "gallery.pdf").replace(build / "gallery.pdf")


def _caption(path: Path) -> str:
    for line in path.read_text("utf-8", errors="replace").splitlines():
        if line.startswith(CAPTION):
            return line.removeprefix(CAPTION)
    return ""
