"""Compile a document in a bare article that loads only pgfplots."""

import os
import re
import shutil
import subprocess

import pytest

needs_tex = pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("CI"), reason="pdflatex is not installed"
)


def compile_tex(folder, body, preamble=""):
    """Return the log."""
    text = rf"\documentclass{{article}}\usepackage{{pgfplots}}{preamble}\begin{{document}}"
    (folder / "main.tex").write_text(text + "\n" + body + "\n\\end{document}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "main.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
    assert result.returncode == 0, result.stdout[-1500:]
    return (folder / "main.log").read_text(errors="replace")


def sizes(folder, paths, preamble=""):
    """The width and height, in points, of each file."""
    measure = r"\setbox0\hbox{\input{%s}}\typeout{SIZE \the\wd0 \the\dimexpr\ht0+\dp0}"
    log = compile_tex(folder, "\n".join(measure % path for path in paths) + "x", preamble)
    assert "Missing character" not in log
    return [(float(w), float(h)) for w, h in re.findall(r"SIZE ([\d.]+)pt([\d.]+)pt", log)]
