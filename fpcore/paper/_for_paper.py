r"""One figure's files in the form that the paper's LaTeX source expects.

The source puts panels A, B and C in three subfigures. It expects the files of A and B to bring
their own \caption. In Figures 3 and 4 it includes a bitmap as panel A, and reads only the caption
from the .tex file.
"""

from dataclasses import replace

import numpy as np

from fpcore.grid import Grid
from fpcore.plot import Figure
from fpcore.plot._matplotlib import square_picture
from fpcore.plot._slide import ROOM
from fpcore.plot._tikz import files

# The source's sizes leave no room for legends outside the axes, so the axes give some up.
_SMALLER = r"""\begingroup
\edef\fheight{\the\dimexpr\fheight*4/5\relax}%
\ifdim\fwidth>\dimexpr\linewidth-18mm\relax\edef\fwidth{\the\dimexpr\linewidth-18mm\relax}\fi"""
_STAND_INS = {
    "step": "The datum, a step at $v=1$, is a stand-in for the original one.",
    "noise": "The datum, seeded noise times $e^{-v^2/10}$, is a stand-in for the original one.",
    "rings": "The datum, a set of rings, is a stand-in for the original one.",
}


def files_for_paper(figure: Figure, words: list[str]) -> dict[str, bytes]:
    """`words` holds a caption for each of its parts."""
    assert figure.parts is not None
    made = {}
    for (name, indices), caption in zip(figure.parts.items(), words):
        panels = [replace(figure.panels[n], title="", letter="") for n in indices]
        if panels[0].image is None:
            picture = files(name, panels, len(panels))[f"{name}.tex"].decode()
            picture = picture.replace(f"{ROOM}\n", "")  # the paper has no slides
            picture = picture.replace(r"font=\footnotesize", r"font=\scriptsize")
            text = f"{_SMALLER}\n{picture}\\endgroup\n"
        else:
            made[f"{name}.png"] = square_picture(panels[0])
            text = f"% Written by fpcore. The picture is {name}.png.\n"
        if caption:
            text += f"\\caption{{{caption}}}\n"
        else:
            text = "\\medskip\n" + text  # or panel C would touch the captions above it
        made[f"{name}.tex"] = text.encode()
    return made


def captions(
    number: int, grid: Grid, datum: str, dt: float, scheme: str, transport: str
) -> list[str]:
    """Those of panels A and B. That of C stands in the source."""
    steps = rf"$v_{{\max}}={grid.vmax:g}$, $\delta v={grid.dv:g}$"
    second = "Logarithms of the entropy and the Fisher information, relative to $t=0$."
    if grid.nx is None:
        first = "The solution $f$ at three times"
    else:
        first = "The datum $f^0$"
        steps += f", $N={grid.nx}$"
        second += f" Transport is {transport}"
        if number == 4 and transport == "upwind":  # we do not know the original step of Figure 3
            second += ", since the centred scheme is unstable at the original step"
        second += "."
    if scheme != "explicit":
        second += f" The time steps are {scheme}."
    step = np.format_float_positional(dt, 6, fractional=False, trim="-")  # TeX misprints 1e-05
    first += rf", with {steps} and $\delta t={step}$. {_STAND_INS.get(datum, '')}"
    return [first.strip(), second, ""]
