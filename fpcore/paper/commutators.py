"""The appendix table of the paper, derived with SymPy and compared with the printed one."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import sympy as sp

from fpcore.plot._files import expand_home, write_all
from fpcore.plot._slide import ROOM, UNLIMITED
from fpcore.plot._tikz import CAPTION

# Dx commutes with everything that acts on v, so it can stand as a symbol.
h, Dx = sp.symbols("h D_x")
Sequence = Callable[[int], Any]
INDICES = (-2, -1, 0, 1, 2)


def g(i: int) -> Any:
    return sp.Symbol(f"g_{{{i}}}")


def _sign(i: int) -> int:
    return (i > 0) - (i < 0)


def Dv(u: Sequence) -> Sequence:
    return lambda i: _sign(i) * (u(i) - u(i - _sign(i))) / h


def adjoint(u: Sequence) -> Sequence:
    """−D♯v + v♯."""
    return lambda i: (
        -_sign(i) * (u(i + _sign(i)) - u(i)) / h + i * h * u(i) if i else -(u(1) - u(-1)) / h
    )


def S(u: Sequence) -> Sequence:
    return lambda i: u(i - _sign(i))


def X(u: Sequence) -> Sequence:
    """v·Dx."""
    return lambda i: i * h * Dx * u(i)


def SDx(u: Sequence) -> Sequence:
    return lambda i: Dx * S(u)(i)


def minus(u: Sequence, w: Sequence) -> Sequence:
    return lambda i: u(i) - w(i)


_L = adjoint(Dv(g))

# Each row: its label, its derivation, and the entries as the paper prints them, for i = −2 … 2.
# In those, a, b, c, d, e, f, k stand for g at −3 … 3, and * for an index that is not there.
_ROWS: list[tuple[str, Sequence, str]] = [
    ("g", g, "b; c; d; e; f"),
    ("X_0g", X(g), "-2*h*Dx*b; -h*Dx*c; 0; h*Dx*e; 2*h*Dx*f"),
    ("D_vg", Dv(g), "(c-b)/h; (d-c)/h; *; (e-d)/h; (f-e)/h"),
    ("D_vX_0g", Dv(X(g)), "Dx*(2*b-c); -Dx*c; *; Dx*e; Dx*(2*f-e)"),
    ("X_0D_vg", X(Dv(g)), "-2*Dx*(c-b); -Dx*(d-c); *; Dx*(e-d); 2*Dx*(f-e)"),
    ("[D_v,X_0]g", minus(Dv(X(g)), X(Dv(g))), "Dx*c; Dx*d; *; Dx*d; Dx*e"),
    ("Sg", S(g), "c; d; *; d; e"),
    ("SD_xg", SDx(g), "Dx*c; Dx*d; *; Dx*d; Dx*e"),
    ("SD_xX_0g", SDx(X(g)), "-h*Dx**2*c; 0; *; 0; h*Dx**2*e"),
    ("X_0SD_xg", X(SDx(g)), "-2*h*Dx**2*c; -h*Dx**2*d; *; h*Dx**2*d; 2*h*Dx**2*e"),
    ("[SD_x,X_0]g", minus(SDx(X(g)), X(SDx(g))), "h*Dx**2*c; h*Dx**2*d; *; h*Dx**2*d; h*Dx**2*e"),
    (
        "Lg",
        _L,
        "-(a-2*b+c)/h**2-2*(c-b); -(b-2*c+d)/h**2-(d-c); -(c-2*d+e)/h**2;"
        "-(d-2*e+f)/h**2+(e-d); -(k-2*f+e)/h**2+(f-e)",
    ),
    (
        "SLg",
        S(_L),
        "-(b-2*c+d)/h**2-(d-c); -(c-2*d+e)/h**2; *; -(c-2*d+e)/h**2; -(d-2*e+f)/h**2+(e-d)",
    ),
    (
        "D_v^*Sg",
        adjoint(S(g)),
        "-(c-b)/h-2*h*c; -(d-c)/h-h*d; 0; -(e-d)/h+h*d; -(f-e)/h+2*h*e",
    ),
    (
        "Kg",
        Dv(adjoint(S(g))),
        "(b-2*c-d)/h**2-2*c-d; -(d-c)/h**2-d; *; -(e-d)/h**2+d; (f-2*e+d)/h**2+2*e+d",
    ),
    ("(SL-K)g", minus(S(_L), Dv(adjoint(S(g)))), "c; d+(e-d)/h**2; *; d-(d-c)/h**2; e"),
]


class Entry(NamedTuple):
    """One cell of the table."""

    row: str
    i: int
    derived: Any
    printed: Any

    @property
    def differs(self) -> bool:
        return bool(sp.expand(self.derived - self.printed) != 0)


def entries() -> list[Entry]:
    """Every cell, derived on the whole line with v_i = i·δv."""
    names = dict(zip("abcdefk", map(g, range(-3, 4)))) | {"h": h, "Dx": Dx}
    return [
        Entry(label, i, sp.expand(derived(i)), sp.expand(sp.parse_expr(text.strip(), names)))
        for label, derived, printed in _ROWS
        for i, text in zip(INDICES, printed.split(";"))
        if text.strip() != "*"
    ]


def latex(expression: Any) -> str:
    """An entry in LaTeX, grouped by powers of δv."""
    terms = []
    for power in range(-2, 2):
        part = sp.expand(expression).coeff(h, power)
        if part != 0:
            order = sp.degree(part, Dx)
            text = sp.latex(sp.expand(part / Dx**order))
            if power < 0:
                terms.append(rf"\frac{{{text}}}{{\delta v{'^2' * (power == -2)}}}")
            elif factor := r"\delta v\," * power + ["", "D_x", "D_x^2"][order]:
                sign = "-" * (part.is_Mul and text.startswith("-"))
                terms.append(f"{sign}{factor}({text[len(sign) :].strip()})")
            else:
                terms.append(text)
    return "+".join(terms).replace("+-", "-") or "0"


def rows(cells: list[Entry]) -> list[list[str]]:
    """The table in LaTeX. A dagger marks each entry that differs from the printed one."""
    text = {(c.row, c.i): latex(c.derived) + r"\ \dagger" * c.differs for c in cells}
    table = []
    for row, *_ in _ROWS:
        label = row.replace("K", r"\tilde LS")  # in the chapters, K is a tilted norm
        table.append([f"${label}$", *(f"${text.get((row, i), '*')}$" for i in INDICES)])
    return table


def save(cells: list[Entry], folder: str | Path | None) -> None:
    """Write the table to commutators.tex. With None, write nothing."""
    lines = [
        r"% Written by fpcore. Needs graphicx, which pgfplots loads. Set \fwidth to resize.",
        CAPTION + "What each operator of §3.3 does near the centre of the grid, derived anew.",
        # The table takes no \fheight, and reads its width as TeX does.
        ROOM.replace(r"\fwidth+\fheight", r"\the\dimexpr\fwidth\relax"),
        r"\begingroup",
        rf"\providecommand\fwidth{{0pt}}\providecommand\fproom{{{UNLIMITED}}}%",
        rf"\ifdim\fwidth>0pt\def\fproom{{{UNLIMITED}}}\else\def\fwidth{{\linewidth}}\fi",
        r"\renewcommand{\arraystretch}{1.35}%",
        r"\sbox2{\resizebox{\fwidth}{!}{\begin{tabular}{l|lllll}",
        r"\hline & " + " & ".join(f"$i={i}$" for i in INDICES) + r" \\ \hline",
        *(" & ".join(row) + r" \\" for row in rows(cells)),
        r"\hline\multicolumn{6}{l}{$D_v^*=-D_v^\sharp+v^\sharp$, $L=D_v^*D_v$, "
        r"$\tilde L=D_vD_v^*$. $\dagger$: differs from the printed table. "
        r"$*$: a sharp array has no index 0.}",
        r"\end{tabular}}}%",
        r"\ifdim\dimexpr\ht2+\dp2\relax>\fproom",
        r"  \sbox2{\resizebox*{!}{\fproom}{\usebox2}}\fi",
        r"\noindent\usebox2%",
        r"\endgroup",
        "",
    ]
    if folder is not None:
        write_all(expand_home(folder), {"commutators.tex": "\n".join(lines).encode()})
