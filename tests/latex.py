"""Compile a document in a bare article that loads only pgfplots."""

import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

# One file from each of the packages that .ci/run installs.
NEEDED = ["pgfplots.sty", "subcaption.sty", "standalone.cls", "t2aenc.def"]
NEEDED += ["czech.ldf", "french.ldf", "ngerman.ldf", "spanish.ldf"]


def is_installed():
    if not all(map(shutil.which, ["pdflatex", "kpsewhich", "pdftoppm"])):
        return False
    return subprocess.run(["kpsewhich", *NEEDED], capture_output=True).returncode == 0


needs_tex = pytest.mark.skipif(
    not os.environ.get("CI") and not is_installed(), reason="TeX or Poppler is missing: see .ci/run"
)


def compile_tex(folder, body, preamble="", options="", kind="article", flags=()):
    """Return the log."""
    text = (
        rf"\documentclass[{options}]{{{kind}}}\usepackage{{pgfplots}}{preamble}\begin{{document}}"
    )
    (folder / "main.tex").write_text(text + "\n" + body + "\n\\end{document}\n", "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", *flags, "main.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
    assert result.returncode == 0, result.stdout[-1500:]
    return (folder / "main.log").read_text(errors="replace")


def sizes(folder, paths, preamble=""):
    """The width and height, in points, of each file."""
    measure = r"\setbox0\hbox{\input{%s}}\typeout{SIZE \the\wd0 \the\dimexpr\ht0+\dp0}"
    log = compile_tex(folder, "\n".join(measure % path for path in paths) + "x", preamble)
    assert "Missing character" not in log
    return [(float(w), float(h)) for w, h in re.findall(r"SIZE ([\d.]+)pt([\d.]+)pt", log)]


def pages(folder, dpi=100):
    """The pixels of each page that `compile_tex` made."""
    for old in folder.glob("page-*.ppm"):
        old.unlink()
    subprocess.run(["pdftoppm", "-r", str(dpi), "main.pdf", "page"], cwd=folder, check=True)
    return [np.array(Image.open(path)) for path in sorted(folder.glob("page-*.ppm"))]


def drawn(folder):
    """For each page that `compile_tex` made, a list of (what, where).

    `what` names a letter, a bitmap, or a line's colour. `where` holds rows (x, y), in points.
    """
    log = (folder / "main.log").read_text(errors="replace").replace("\n", "")
    count = int(re.search(r"main\.pdf \((\d+) page", log)[1])
    found = []
    for page in map(str, range(1, count + 1)):
        command = ["pdftocairo", "-svg", "-f", page, "-l", page, "main.pdf", "-"]
        root = ElementTree.fromstring(subprocess.check_output(command, cwd=folder))
        found.append([thing for child in root for thing in _things(child)])
    return found


def _things(element):
    if element.tag.endswith("defs"):
        return []
    if element.tag.endswith("}g"):
        return [thing for child in element for thing in _things(child)]
    if element.tag.endswith("path"):
        # Cairo gives the colour in `style` or in `stroke`, by its version.
        colour = re.search(r'stroke(?::|=")(rgb.*?\))', ElementTree.tostring(element, "unicode"))
        what, where = colour[1] if colour else "filled", _numbers(element.get("d"))
    else:
        what = element.get("{http://www.w3.org/1999/xlink}href", "")
        where = np.array([element.get("x", 0), element.get("y", 0)], float)
    matrix = _numbers(element.get("transform", "1 0 0 1 0 0")).reshape(3, 2)
    return [(what, where.reshape(-1, 2) @ matrix[:2] + matrix[2])] if where.size else []


def _numbers(text):
    return np.array(re.findall(r"-?[\d.]+", text), float)


def overfull_frames(folder):
    """Their places, from 0, in a document that has one frame to each line of its body."""
    log = (folder / "main.log").read_text(errors="replace")
    lines = re.findall(r"Overfull \\vbox .* at line (\d+)", log)
    return {int(line) - 2 for line in lines}
