"""Turn labels into LaTeX that compiles in a document which loads no package."""

import re
import unicodedata
import warnings

from pylatexenc.latexencode import get_builtin_uni2latex_dict

from fpcore.plot._labels import pieces

_OPERATORS = "arg cos cosh det dim exp inf lim ln log max min sin sinh sup tan tanh"
# The commands that LaTeX knows without a package, as far as labels need them.
_KNOWN = set(
    f"""{_OPERATORS}
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi
    varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi
    Pi Sigma Upsilon Phi Psi Omega aleph ell hbar wp infty partial nabla forall exists emptyset
    sharp flat natural prime angle sum prod int oint sqrt frac pm mp times div cdot circ bullet ast
    star cap cup wedge vee oplus otimes odot setminus le leq ge geq ll gg ne neq not sim simeq
    approx cong equiv propto perp parallel mid in notin ni subset supset subseteq supseteq to mapsto
    leftarrow rightarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow nearrow searrow
    langle rangle lceil rceil lfloor rfloor vert Vert left right cdots ldots acute bar ddot dot hat
    tilde vec mathbf mathcal mathit mathrm mathsf mathtt ensuremath mbox quad enskip hspace
    AE ae OE oe O o L l ss IJ ij i c r u v H textbackslash textasciicircum textasciitilde
    textendash textemdash textellipsis textexclamdown textquestiondown textquoteleft textquoteright
    textquotedblleft textquotedblright textsterling texteuro textyen textcent textcopyright
    textregistered texttrademark textperthousand textcelsius textnumero textonehalf textonequarter
    textthreequarters textordfeminine textordmasculine textparagraph textdagger textdaggerdbl
    textbullet""".split()  # noqa: SIM905
)
# LaTeX has these only in its other font encoding, T1.
_IN_T1 = set(
    """k DH dh DJ dj TH th NG ng guillemotleft guillemotright guilsinglleft guilsinglright
    quotedblbase quotesinglbase""".split()  # noqa: SIM905
)
# Where pylatexenc has no command, or picks one from a font that many documents have only as pixels.
_SYMBOLS = {
    "|": "|",
    "°": r"^\circ",
    "µ": r"\mu",
    "Ω": r"\Omega",
    "×": r"\times",
    "÷": r"\div",
    "·": r"\cdot",
    "¹": "^1",
    "²": "^2",
    "³": "^3",
    "§": r"\mathsection",
    "←": r"\leftarrow",
    "→": r"\rightarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "√": r"\surd",
    "♯": r"\sharp",
    "♭": r"\flat",
    "♮": r"\natural",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "≠": r"\neq",
    "′": "'",
    "ɛ": r"\varepsilon",
    "ΐ": r"\acute{\ddot\iota}",
    "ϒ": r"\Upsilon",
}
# What Matplotlib knows, and LaTeX only with the AMS packages. A document's own version wins.
_SUBSTITUTES = {
    "text": r"[1]{\mbox{#1}}",
    "operatorname": r"[1]{\mathop{\mathrm{#1}}\nolimits}",
    "dfrac": r"[2]{{\displaystyle\frac{#1}{#2}}}",
    "binom": r"[2]{{#1\choose#2}}",
    "boldsymbol": r"[1]{\mbox{\boldmath$#1$}}",
    "mathbb": r"[1]{\mathbf{#1}}",
    "mathscr": r"[1]{\mathcal{#1}}",
    "mathfrak": r"[1]{\mathit{#1}}",
    "mathdefault": r"[1]{\mathrm{#1}}",
    "mathregular": r"[1]{\mathrm{#1}}",
    "leqslant": r"{\leq}",
    "geqslant": r"{\geq}",
    "lesssim": r"{\stackrel{<}{\sim}}",
    "gtrsim": r"{\stackrel{>}{\sim}}",
    "degree": r"{{}^\circ}",
}
# The errors with which LaTeX stops at a letter that the document has not set up: in UTF-8, in an
# 8-bit input encoding, and in the current font. Each takes one argument.
_LETTER_ERRORS = ["UTFviii@undefined@err", "@inpenc@undefined@", "TextSymbolUnavailable"]
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_COMMAND = r"\\([a-zA-Z]+)"


def escape(label: str) -> str:
    """The label for TeX. Text stays text, whatever characters it holds."""
    if "\n" in label:
        lines = (f"{{{escape(line)}}}" for line in label.splitlines())
        return r"\shortstack{" + r"\\".join(lines) + "}"
    parts = pieces(unicodedata.normalize("NFC", label))
    parts[::2] = [_text(part, label) for part in parts[::2]]
    parts[1::2] = [_mathematics(part, label) for part in parts[1::2]]
    return "".join(parts)


def escape_text(text: str) -> str:
    """Plain text for TeX. A character that it cannot print becomes a question mark."""
    characters = []
    for character in unicodedata.normalize("NFC", text):
        try:
            latex = _character(character, text)
        except ValueError:
            latex = "?"
        characters.append(latex if latex.isascii() else "?")
    return "".join(characters)


def substitutes(labels: list[str]) -> list[str]:
    """Definitions for the commands in `labels` that a document may lack.

    One that has no substitute prints its own name, with a warning, until its package is loaded.
    """
    mathematics = " ".join(part for label in labels for part in pieces(label)[1::2])
    lines = []
    for name in sorted(set(re.findall(_COMMAND, mathematics)) - _KNOWN):
        warning = rf"\protect\PackageWarning{{fpcore}}{{Load the package that defines {name}}}"
        body = _SUBSTITUTES.get(name, rf"{{\mbox{{{warning}\ttfamily {name}}}}}")
        lines.append(rf"\providecommand\{name}{body}%")
    return lines


def missing_letters(labels: list[str]) -> list[str]:
    """Definitions by which a letter that the document lacks prints as ?, with a warning."""
    foreign = [label for label in dict.fromkeys(labels) if not escape(label).isascii()]
    if not foreign:
        return []
    warnings.warn(
        f"LaTeX needs more fonts for {', '.join(map(repr, foreign))}. A document that lacks a "
        "letter prints ? in its place. Load its language there, spell it another way, or save "
        "figure.to_matplotlib() as a PDF.",
        stacklevel=2,
    )
    warning = r"\PackageWarning{fpcore}{Load a font that has every letter of the labels}"
    lines = [rf"\protected\def\fpmissing#1{{?{warning}}}%"]
    lines += [rf"\expandafter\let\csname {name}\endcsname\fpmissing" for name in _LETTER_ERRORS]
    return lines


def _text(text: str, label: str) -> str:
    latex = "".join(_character(character, label) for character in text)
    return re.sub(r"([-`'!?,])(?=[-`',])", r"\1{}", latex)  # or TeX would join them in a ligature


def _mathematics(formula: str, label: str) -> str:
    formula = re.sub(r"(?<!\\)([#%&])", r"\\\1", formula)
    # Matplotlib takes v_\max, where TeX wants braces.
    formula = re.sub(rf"([_^])(\\({_OPERATORS.replace(' ', '|')}))(?![a-zA-Z])", r"\1{\2}", formula)
    # It also takes x^2', which is a double superscript to TeX.
    formula = re.sub(rf"(\^(?:{_GROUP}|\\[a-zA-Z]+ *|\w))'", r"\1{}'", formula)
    # Some languages redefine \% in a way that fails inside a formula.
    formula = formula.replace(r"\%", r"\mbox{\char37}")

    def symbol(match: re.Match[str]) -> str:
        latex = _character(match[0], label)
        return latex if latex.startswith(r"{\ensuremath") else rf"{{\mbox{{{latex}}}}}"

    return "${}$".format(re.sub(r"[^\x00-\x7f]", symbol, formula) or "{}")


def _character(character: str, label: str) -> str:
    if character in _SYMBOLS:
        return rf"{{\ensuremath{{{_SYMBOLS[character]}}}}}"
    if character.isspace():
        return " "
    latex = get_builtin_uni2latex_dict().get(ord(character))
    if latex is None and " " <= character <= "~":
        return character
    if latex is not None:
        unknown = set(re.findall(_COMMAND, latex)) - _KNOWN
        if not unknown:
            return f"{{{latex}}}"
        if unknown <= _IN_T1:
            return rf"{{\fontencoding{{T1}}\selectfont{latex}}}"
    if unicodedata.category(character) in ("Cc", "Cs"):  # a control code, or half a character
        raise ValueError(
            f"The label {label!r} holds U+{ord(character):04X}, which LaTeX cannot print. Remove "
            "it. If it came from a backslash, write the label as a raw string: r'…'."
        )
    return character  # it is for the document's own fonts to print
