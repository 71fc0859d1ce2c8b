r"""Turn labels into LaTeX that compiles in a document which loads no package.

Matplotlib reads more than LaTeX does, and more loosely. So only what is known to be safe is passed
on, with every argument in braces. All else is drawn as an outline, which cannot fail.
"""

import itertools
import re
import unicodedata
import warnings

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from pylatexenc.latexencode import get_builtin_uni2latex_dict

from fpcore.plot._labels import pieces
from fpcore.plot._vocabulary import (
    AMS_SYMBOLS,
    ARGUMENTS,
    IN_T1,
    IN_TEXT,
    LETTERS,
    SPELLINGS,
    STAND_INS,
    SYMBOLS,
)

_COMMAND = r"\\([a-zA-Z]+)"
_TOKEN = r"\\(?:text|operatorname)\{[^{}\\]*\}|\\[a-zA-Z]+|\\.|\S"
_PLAIN = r"\\[,:;! {}|_#$]|[][A-Za-z0-9()+*/=<>|,.;:!?-]"
# What pdfLaTeX defines once a document has set up a script, and what then selects it.
_SCRIPTS = {
    "[А-яЁёЄєІіЇїҐґ]+": ("T@T2A", r"\fontencoding{T2A}\selectfont "),
    "[ぁ-ヿ一-鿿가-힣]+": ("CJK@enc", ""),
}


class _NotSafe(Exception):
    """A formula holds something that LaTeX may not know."""


def escape(label: str) -> str:
    """The label for TeX. Text stays text, whatever characters it holds."""
    if "\n" in label:
        lines = (f"{{{escape(line)}}}" for line in label.split("\n"))
        return r"\shortstack{" + r"\\".join(lines) + "}"
    parts = pieces(unicodedata.normalize("NFC", label))
    parts[::2] = map(_text, parts[::2])
    parts[1::2] = map(_formula, parts[1::2])
    return "".join(parts)


def escape_text(text: str) -> str:
    """Plain text for TeX. A character that it cannot print becomes a question mark."""
    return "".join(_character(each) or "?" for each in unicodedata.normalize("NFC", text))


def stand_ins(latex: str) -> list[str]:
    """Definitions of what a bare document lacks. Its own version of an AMS command wins."""
    used = set(re.findall(_COMMAND, latex))
    bodies = {name: STAND_INS[name] for name in used & STAND_INS.keys()}
    for name in used & AMS_SYMBOLS:
        drawn = _outline(f"$\\{name}$", "a document without amssymb")
        bodies[name] = rf"{{\mathrel{{\mbox{{{drawn}}}}}}}"
    lines = [
        rf"\providecommand\{name}{bodies[name]} % unless the document has it"
        for name in sorted(bodies)
    ]
    if "degree" in used:  # many documents make their own, and for text alone
        # The outer braces let a prime or an exponent follow.
        lines.append(r"\def\degree{{\ensuremath{{}^\circ}}} % in this picture only")
    return lines


def _text(text: str) -> str:
    latex = ""
    for is_known, run in itertools.groupby(text, lambda character: bool(_character(character))):
        letters = "".join(run)
        if is_known:
            # The braces keep TeX from joining two marks in a ligature.
            latex += re.sub(r"([-`'!?,])(?=[-`',])", r"\1{}", "".join(map(_character, letters)))
        else:
            latex += _foreign(letters)
    return latex


def _character(character: str) -> str:
    """LaTeX for one character of text, or nothing if a bare document lacks it."""
    if character in SPELLINGS:
        return rf"{{\ensuremath{{{SPELLINGS[character]}}}}}"
    if character.isspace():
        return " "
    latex = get_builtin_uni2latex_dict().get(ord(character))
    if latex is None:
        return character if " " <= character <= "~" else ""
    unknown = set(re.findall(_COMMAND, latex)) - IN_TEXT - SYMBOLS - ARGUMENTS.keys()
    if not unknown:
        return f"{{{latex}}}"
    return rf"{{\fontencoding{{T1}}\selectfont{latex}}}" if unknown <= IN_T1 else ""


def _foreign(letters: str) -> str:
    """Letters of another script: as text where the document can set them, else as an outline."""
    for letter in letters:
        if unicodedata.category(letter) in ("Cc", "Cs"):  # a control code, or half a character
            raise ValueError(
                f"A label holds U+{ord(letter):04X}, which LaTeX cannot print. Remove it. "
                "If it came from a backslash, write the label as a raw string: r'…'."
            )
    drawn = _outline(letters)
    for pattern, (sign, switch) in _SCRIPTS.items():
        if re.fullmatch(pattern, letters):
            drawn = rf"\ifcsname {sign}\endcsname{{{switch}{letters}}}\else{drawn}\fi"
    # Only the engines that read Unicode have \Umathchar.
    return rf"{{\ifdefined\Umathchar {letters}\else{drawn}\fi}}"


def _formula(formula: str) -> str:
    tokens = re.findall(_TOKEN, formula)
    try:
        latex = _sequence(tokens)
        if not tokens:
            return f"${latex or '{}'}$"
    except (_NotSafe, IndexError):
        pass
    return _outline(f"${formula}$")


def _sequence(tokens: list[str]) -> str:
    """Take tokens off the front, up to the end of the group that they stand in."""
    latex, scripts = "", ""
    while tokens and tokens[0] not in ("}", r"\right"):
        if tokens[0] in ("^", "_", "'"):
            mark = tokens.pop(0)
            # Matplotlib takes x^2' and x'_1', which are double superscripts to TeX.
            if re.search(r"\^.*['^]|'_+['^]|_.*_", scripts + mark):
                latex, scripts = latex + "{}", ""
            scripts += mark
            latex += mark if mark == "'" else mark + _argument(tokens)
        else:
            item, scripts = _item(tokens), ""
            latex += " " + item if re.search(_COMMAND + "$", latex) and item[0].isalpha() else item
    return latex


def _argument(tokens: list[str]) -> str:
    return _item(tokens) if tokens[0] == "{" else f"{{{_item(tokens)}}}"


def _item(tokens: list[str]) -> str:
    """One symbol, one group, or one command with its arguments."""
    token = tokens.pop(0)
    name, _, words = token.removeprefix("\\").rstrip("}").partition("{")
    if token == "{":
        return "{" + _sequence(tokens) + _closing(tokens, "}")
    if token == r"\left":
        opening = token + _item(tokens) + " "
        return opening + _sequence(tokens) + _closing(tokens, r"\right") + _item(tokens)
    if token in (r"\rm", r"\bf", r"\it", r"\cal", r"\sf", r"\tt"):
        return rf"\math{name}{{{_sequence(tokens)}}}"
    if token.startswith((r"\text{", r"\operatorname{")):
        is_word = words.isascii() and words.isalpha()
        upright = rf"\mathrm{{{words}}}" if is_word else rf"\textrm{{{_text(words)}}}"
        return upright if name == "text" else rf"\mathop{{{upright}}}\nolimits"
    if token == r"\sqrt" and tokens[0] == "[" and "]" in tokens:
        degree = "".join(tokens.pop(0) for _ in range(tokens.index("]") + 1))
        if not degree[1:-1].isalnum() or not degree.isascii():
            raise _NotSafe
        return token + degree + _argument(tokens)
    if name in ARGUMENTS and tokens[0] != "[":
        return token + "".join(_argument(tokens) for _ in range(ARGUMENTS[name]))
    if name in SYMBOLS or name in AMS_SYMBOLS or name in STAND_INS.keys() - ARGUMENTS:
        return token
    if re.fullmatch(_PLAIN, token) or token == r"\degree":
        return token
    if name in LETTERS:
        return rf"\mbox{{{token}}}"
    if name in ("%", "#", "&"):  # some languages redefine \% in a way that fails in a formula
        return rf"\mbox{{\char{ord(name)}}}"
    if token.isascii() or token.startswith("\\"):
        raise _NotSafe
    latex = _text(token)
    return latex if latex.startswith(r"{\ensuremath") else rf"\mbox{{{latex}}}"


def _closing(tokens: list[str], expected: str) -> str:
    if tokens.pop(0) != expected:
        raise _NotSafe
    return expected


def _outline(text: str, drawer: str = "the file") -> str:
    """Matplotlib's own setting of `text`, as a filled path in the size of the current font."""
    warnings.warn(
        f"LaTeX may not know {text!r}, so {drawer} draws it as an outline. For text that you can "
        "edit, spell it another way.",
        stacklevel=2,
    )
    font = FontProperties(family=["STIXGeneral", "DejaVu Sans"], math_fontfamily="cm")
    vertices, codes = text_to_path.get_text_path(font, text, ismath=text.startswith("$"))
    shapes = []
    for polygon in Path(np.reshape(vertices, (-1, 2)), codes).to_polygons():
        corners = np.divide(polygon, text_to_path.FONT_SCALE)
        shapes.append("--".join(f"({x:.3f}em,{y:.3f}em)" for x, y in corners))
    return "\n".join([r"\tikz[baseline=0pt]{\fill (0em,0em)", *shapes, ";}"])
