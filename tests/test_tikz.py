"""A file that saves also compiles, in whatever document."""

import itertools
import random
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from latex import compile_tex, drawn, needs_tex, sizes
from matplotlib._mathtext_data import tex2uni
from matplotlib.mathtext import MathTextParser
from pylatexenc.latexencode import get_builtin_uni2latex_dict
from test_plot import panel_with_lines, random_panel

from fpcore.cli.main import main
from fpcore.paper import experiment
from fpcore.plot import Curve, Figure, Panel
from fpcore.plot._latex import escape, stand_ins
from fpcore.plot._tikz import files
from fpcore.plot._vocabulary import AMS_SYMBOLS, LETTERS, SYMBOLS

pytestmark = [needs_tex, pytest.mark.filterwarnings("ignore:LaTeX may not know")]
CM = 28.4528
LABELS = [
    "α = 1",
    "f − 1",
    "$δt$",
    "$é²$ ±5 °C, λ₁, Łódź, ą «x»",
    '50% & a_b #1 {x} ~ ^ \\ < δ " | --',
    r"[a], b=c; d: \$5!?",
    r"$\mathbb{R}\ \text{ok}\ v_\max\ \dfrac{1}{2}\ 5\%\ \boxplus$",
    r"$x^2'\ y^{\hat{a}}'$",
    "two\n[lines]",
]
PREAMBLES = [
    r"\usepackage[czech]{babel}",
    r"\usepackage[ngerman,spanish]{babel}\decimalpoint",
    r"\usepackage[T1]{fontenc}\usepackage[french]{babel}\usepackage{amsmath,amssymb}",
    r"""\pgfplotsset{compat=1.3, table/col sep=comma, table/x index=1, width=3cm,
    /pgf/number format/.cd, use comma, fixed, precision=1, read comma as period}""",
    r"""\pgfplotsset{compat=newest, every axis/.append style={axis lines=middle, enlargelimits,
    axis equal, x dir=reverse, y filter/.code={\pgfmathparse{2*#1}}},
    every axis plot/.append style={smooth, mark=*, fill=red}}""",
]


def write(folder, name, row):
    for file, content in files(name, row, min(2, len(row))).items():
        (folder / file).write_bytes(content)
    return rf"\input{{{name}.tex}}"


def page(folder):
    command = ["pdftoppm", "-r", "60", "-gray", "-singlefile", folder / "main.pdf"]
    return np.frombuffer(subprocess.check_output(command), np.uint8).astype(int)


@pytest.mark.filterwarnings("ignore:.*no two points", "ignore:.*no points")
def test_awkward_labels_and_values_compile(tmp_path):
    x = np.arange(1.0, 7)
    wild = Curve(x, [1, np.inf, np.nan, -1e300, 0, 1e300])
    row = [
        Panel("cost, in $", r"$\mu_i$ [a_b]", [wild], ylim=(0, 2), title="§5, a–b"),
        Panel("x", "", [wild, Curve([], [], "empty", right=True)], ylog=True),
        Panel("x", "", [Curve([0, 1], [1, 1.000003])]),
        Panel("x", "", [Curve(x, np.nan * x, "nothing")]),
        Panel("x", "", [Curve(x, x, label) for label in LABELS]),
        Panel("x", "", image=np.eye(2) * 1e-9 + 1, xlim=(1, 0)),
    ]
    Figure("odd one #1", row).save(tmp_path / "figures")
    (tmp_path / "figures/odd one #1.tex").rename(tmp_path / "figures/odd.tex")
    log = compile_tex(tmp_path, r"\input{figures/odd.tex}")
    assert "Missing character" not in log


@pytest.mark.filterwarnings("ignore:.*more detail")
def test_the_most_that_is_written_fits_in_tex(tmp_path):
    noise = np.random.default_rng(0).random((2, 20_000))
    row = [Panel("x", "", [Curve(*noise, line="dots"), Curve(*noise[::-1], line="circles")])]
    body = write(tmp_path, "f", row)
    assert "Output written" in compile_tex(tmp_path, body)
    assert "Output written" in compile_tex(tmp_path, rf"\frame{{{body}}}", kind="beamer")


def compile_labels(folder, labels, preamble=""):
    lines = [rf"\setbox0\hbox{{{escape(label)}}}" for label in labels]
    body = "\n".join([*stand_ins("".join(lines)), *lines, "x"])
    return compile_tex(folder, body, preamble)


@pytest.mark.filterwarnings("ignore:Glyph")
def test_every_character_that_is_accepted_compiles(tmp_path):
    codes = [*range(32, 127), *get_builtin_uni2latex_dict(), *map(ord, "⟨⟩♯♭")]
    characters = [chr(code) for code in codes if chr(code).isprintable()]
    # Those that become outlines all go the same way, so a few of them will do.
    plain = [each for each in characters if "tikz" not in escape(each)]
    labels = [f"a{each}b" for each in plain + characters[::40]]
    labels += [f"$a^{each}b$" for each in plain if not each.isascii()]
    assert len(plain) > 450 and "Missing character" not in compile_labels(tmp_path, labels)


COMMON = r"""x 2 - , ' ' ^ ^ _ _ { { } } } ( ) [ ] | < % \% \# \$ \_ \{ \| \, \! é δ ° \max \alpha
\sum \frac{a}{b} \frac \sqrt \hat \bar{x} \mathrm{a} \mathbb{R} \boldsymbol{\mu} \rm \cal
\text{max} \text{a_b&é} \text{} \operatorname{sgn} \left( \right) \left\langle \right.
\dfrac{1}{2} \mathcal{F} \overline{x}"""
RARE = r"""Ж \middle| \binom{n}{k} \overset{a}{b} \hspace{1} \substack{a\\b} \"o \tt \mathdefault{1}
\genfrac{(}{)}{0}{}{a}{b} \underline{x} \phantom{x} \sqrt[3]{x} \/ & ` @ ~ " """


def random_labels(count):
    """Strings of mathematics, however odd, that Matplotlib reads, and so `save` accepts."""
    rng = random.Random(0)
    rare = RARE.split() + [f"\\{name}" for name in rng.sample(sorted(tex2uni), 30)]
    while count:
        words = rng.choices(COMMON.split(), k=rng.randint(1, 6))
        words += rng.choices(rare, k=rng.choice([0, 0, 0, 1]))
        rng.shuffle(words)
        text = "".join(rng.choices(["", "a", "[", "]", ",", "=", "#", "\\", "--", "{"], k=2))
        label = f"{text}${rng.choice(['', ' ']).join(words)}$"
        try:
            MathTextParser("path").parse(label)
        except ValueError:
            continue
        count -= 1
        yield label


@pytest.mark.filterwarnings("ignore:Glyph")
def test_whatever_label_is_accepted_compiles(tmp_path):
    labels = list(random_labels(600))
    assert 300 < sum("tikz" not in escape(label) for label in labels) < 550
    compile_labels(tmp_path, labels)
    compile_labels(tmp_path, labels[:200], r"\usepackage{amsmath,amssymb}")
    # And in every place of a figure.
    for n in range(0, 60, 6):
        x, y, title, *legend = labels[n : n + 6]
        curves = [Curve([0, 1], [0, 1], label) for label in legend]
        Figure(f"f{n}", Panel(x, y, curves, title=title)).save(tmp_path)
    compile_tex(tmp_path, "\n\n".join(rf"\input{{f{n}}}" for n in range(0, 60, 6)))


@pytest.mark.filterwarnings("ignore:Glyph")
@pytest.mark.parametrize("preamble", ["", r"\usepackage{amsmath,amssymb}"])
def test_every_symbol_that_we_pass_on_compiles(tmp_path, preamble):
    names = sorted((SYMBOLS | LETTERS | AMS_SYMBOLS) & {*tex2uni, "arctan", "limsup"})
    labels = [rf"$a\{name} b^\{name}$" for name in names]
    assert len(labels) > 300 and not any("tikz" in escape(label) for label in labels)
    assert "Missing character" not in compile_labels(tmp_path, labels, preamble)


@pytest.mark.parametrize(
    "label, latex",
    [
        (r"$v_\text{max}$", r"$v_{\mathrm{max}}$"),
        (r"$x_{\rm in}^2'$", r"$x_{\mathrm{in}}^{2}{}'$"),
        (r"$\delta t/\left(1+\frac{a}{b}\right)$", r"$\delta t/\left( 1+\frac{a}{b}\right)$"),
    ],
)
def test_an_everyday_formula_stays_a_formula(label, latex):
    assert escape(label) == latex


@pytest.mark.parametrize(
    "preamble, as_text",
    [("", 0), (r"\usepackage[latin1]{inputenc}", 0), (r"\usepackage[T2A,OT1]{fontenc}", 3)],
)
def test_another_script_is_text_if_the_document_has_it_and_else_drawn(tmp_path, preamble, as_text):
    def ink(label):
        Figure("f", Panel(label, label, [Curve([0, 1], [0, 1], label)])).save(tmp_path)
        compile_tex(tmp_path, r"\input{f.tex}", preamble)
        return (page(tmp_path) < 200).sum()

    without = ink("a b")
    with pytest.warns(UserWarning, match="may not know 'ЖЖЖ'"):
        assert ink("aЖЖЖb") > without + 100
    fonts = subprocess.check_output(["pdffonts", tmp_path / "main.pdf"], text=True)
    assert ("Type 3" in fonts or "SFRM" in fonts) == bool(as_text)


@pytest.mark.parametrize(
    "preamble",
    [r"\newcommand\degree{$^\circ$}", r"\newcommand\degree[1]{PhD in #1}", r"\usepackage{gensymb}"],
)
def test_a_degree_sign_whatever_the_document_means_by_its_name(tmp_path, preamble):
    Figure("f", Panel(r"$30\degree$", r"$a^\degree$", Curve([0, 1], [0, 1]))).save(tmp_path)
    body = r"\let\before\degree\input{f}\ifx\before\degree\else\undefined\fi"
    compile_tex(tmp_path, body)
    bare = page(tmp_path)
    compile_tex(tmp_path, body, preamble)
    assert (page(tmp_path) == bare).all()


def test_a_degree_sign_takes_a_prime_and_an_exponent(tmp_path):
    Figure("f", Panel(r"$a\degree'$", r"$\degree^2$", Curve([0, 1], [0, 1]))).save(tmp_path)
    assert "Output written" in compile_tex(tmp_path, r"\input{f}")


def words_on_the_page(folder):
    """The box (left, top, right, bottom) of each word."""
    text = subprocess.check_output(["pdftotext", "-bbox", folder / "main.pdf", "-"], text=True)
    found = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', text)
    return [tuple(map(float, box)) for *box, _ in found]


def assert_words_stand_apart(folder):
    for a, b in itertools.combinations(words_on_the_page(folder), 2):
        across, down = np.minimum(a[2:], b[2:]) - np.maximum(a[:2], b[:2])
        assert min(across, down) < 1, (a, b)


@pytest.mark.parametrize("place", ["xlabel", "ylabel", "title", "label"])
@pytest.mark.parametrize("lines", [2, 4])
def test_each_further_line_of_a_label_gets_its_room(tmp_path, place, lines):
    Figure("f", [panel_with_lines(place, lines)] * 4).save(tmp_path)
    log = compile_tex(tmp_path, r"\input{f}", r"\pagestyle{empty}\textheight=25cm", "12pt")
    assert "Overfull" not in log
    assert_words_stand_apart(tmp_path)


def field(value):
    curve = Curve([0, 1], [-1, 1], r"a-b: $v_\text{max}$")
    return Figure("f", [Panel("x", "", image=[[0, 1], [value, 2]]), Panel("x", "y", curve)])


def test_a_file_is_one_picture_with_few_lines_before_its_axes(tmp_path):
    lines = (field(0).save(tmp_path) and tmp_path / "f.tex").read_text().splitlines()
    lines = [line for line in lines if line and not line.startswith("%")]
    start = lines.index(r"\begin{tikzpicture}")
    assert start <= 12 and lines.index(r"\begin{axis}[fppanel,") - start <= 23
    assert lines[-2:] == [r"\end{axis}", r"\end{tikzpicture}%"]


@pytest.mark.parametrize(
    "kind, options, body",
    [
        ("standalone", "tikz", r"\input{plots/f}"),
        ("standalone", "", r"\input{plots/f}"),
        ("beamer", "", r"\begin{frame}{A title}\input{plots/f}\end{frame}"),
    ],
)
def test_other_classes_give_one_page(tmp_path, kind, options, body):
    field(0).save(tmp_path / "plots")
    log = compile_tex(tmp_path, body, options=options, kind=kind)
    assert "(1 page" in log and "Overfull" not in log


@pytest.mark.parametrize("language", ["english", "czech", "french"])
def test_an_externalised_field_follows_its_data(tmp_path, language):
    preamble = rf"\usepackage[{language}]{{babel}}\usetikzlibrary{{external}}\tikzexternalize"
    pages = []
    for value in 0, 2:
        field(value).save(tmp_path / "plots")
        compile_tex(tmp_path, r"\input{plots/f}", preamble, flags=["-shell-escape"])
        pages.append(page(tmp_path))
    assert (np.abs(pages[0] - pages[1]) > 100).sum() > 1000


def test_random_figures_compile_and_fit_a_column(tmp_path):
    rows = [[random_panel(seed)[0]] for seed in range(14)]
    rows += [[Panel("x", "y", image=np.eye(3))], [Panel("x", "y", image=np.eye(3))] * 3]
    body = "\n\n".join(write(tmp_path, f"f{n}", row) for n, row in enumerate(rows))
    assert r"Overfull \hbox" not in compile_tex(tmp_path, body, options="twocolumn")


@pytest.mark.parametrize("preamble", PREAMBLES, ids=range(len(PREAMBLES)))
def test_a_preamble_changes_nothing_that_is_drawn(preamble, tmp_path):
    x = np.linspace(-1, 1, 9)
    curves = [Curve(x, x**2, "a-b: 5%"), Curve(x, -x, '$5%$ "c"', "circles", right=True)]
    row = [Panel("", "", curves), Panel("", "", image=np.eye(2), xlim=(-1, 1))]
    body = r"\pagestyle{empty}" + write(tmp_path, "f", row)
    compile_tex(tmp_path, body)
    bare = page(tmp_path)
    compile_tex(tmp_path, body, preamble)
    # Fonts may differ, by a few pixels.
    assert (np.abs(page(tmp_path) - bare) > 100).sum() < 0.02 * (bare < 128).sum()


@pytest.mark.parametrize(
    "define",
    [r"\newlength\fwidth\newlength\fheight\fwidth=%dcm\fheight=%dcm"]
    + [r"\newcommand\fwidth{%dcm}\newcommand\fheight{%dcm}"],
)
def test_sizes_follow_the_document_from_any_folder(tmp_path, define):
    experiment(4, t_end=0.5).figure().save(tmp_path / "plots/new")
    paths = [f"plots/new/{path.name}" for path in (tmp_path / "plots/new").glob("*.tex")]
    small, large = (np.array(sizes(tmp_path, paths, define % cm)) for cm in [(14, 4), (17, 6)])
    assert (large - small) / CM == pytest.approx(np.tile([3, 2], (3, 1)), abs=0.8)


def test_the_two_subfigures_of_the_manual_fit_and_have_one_scale(tmp_path):
    root = Path(__file__).parents[1]
    manual = (root / "docs/figures.md").read_text("utf-8")
    body = re.search(r"(?s)\\begin\{figure\}.*\\end\{figure\}", manual)[0]
    shutil.copytree(root / "figures", tmp_path / "figures")
    say = r"\tikzset{every picture/.style={execute at end picture={\typeout{SCALE \fpscale}}}}"
    log = compile_tex(
        tmp_path, body, r"\usepackage{subcaption}\newlength\fwidth\newlength\fheight" + say
    )
    assert "Overfull" not in log and set(map(float, re.findall(r"SCALE (\S+)", log))) == {1}


def float_like_the_papers(case, has_field):
    def part(share, width, height, content):
        sized = rf"\setlength\fwidth{{{width}cm}}\setlength\fheight{{{height}cm}}"
        begin = rf"\begin{{subfigure}}[t]{{{share}\linewidth}}\centering"
        return begin + sized + content + r"\end{subfigure}"

    kind, share, size = ("inhom", 0.4, 4.5) if has_field else ("hom", 0.48, 5.5)
    first = rf"\input{{evolfhom_cas-{case}.tex}}"
    if has_field:
        stem = f"evolfinhom_t-0_cas-{case}"
        first = rf"\includegraphics[keepaspectratio,height=6cm]{{{stem}.png}} \input{{{stem}.tex}}"
    last = rf"\input{{entropyfisher{kind}taux_cas-{case}.tex}}\caption{{{'Some words. ' * 22}}}"
    parts = [
        part(share, size, size, first) + r"\hfill",
        part(share, size, size, rf"\input{{evolentfish{kind}_cas-{case}.tex}}"),
        part(1, 14, 6, last + r"\typeout{LAST PANEL \the\value{subfigure}}"),
    ]
    return "\n".join([r"\begin{figure}", *parts, r"\caption{The whole.}\end{figure}\clearpage"])


def test_the_files_for_the_paper(tmp_path):
    assert main(["figures", "--for-paper", "--out", str(tmp_path)]) == 0
    cases = {"ind": False, "rand": False, "L2L2": True, "rings": True}
    body = "\n".join(float_like_the_papers(*case) for case in cases.items())
    assert {path.name for path in tmp_path.iterdir()} == set(
        re.findall(r"[\w-]+\.(?:tex|png)", body)
    )
    assert not any("beamer" in path.read_text("utf-8") for path in tmp_path.glob("*.tex"))
    for name in "evolfhom_cas-ind", "evolfinhom_t-0_cas-L2L2", "evolfinhom_t-0_cas-rings":
        assert "stand-in" in (tmp_path / f"{name}.tex").read_text("utf-8")
    assert "upwind" in (tmp_path / "evolentfishinhom_cas-rings.tex").read_text("utf-8")

    preamble = r"\usepackage[french]{babel}\usepackage{subcaption}\textwidth=16cm\textheight=21cm"
    log = compile_tex(tmp_path, body, preamble + r"\newlength\fwidth\newlength\fheight", "11pt")
    assert re.findall(r"LAST PANEL (\d)", log) == ["3"] * 4
    assert "Float too large" not in log and "Overfull" not in log
    assert "_cas-rings.png" in log.replace("\n", "") and "-field" not in log


def test_a_caption_shows_a_labelled_plot_in_the_colour_of_its_file(tmp_path):
    body = ""
    for name, colour, code in (
        ("a", "blue", "00FF00"),
        ("b", "blue", "0072B2"),
        ("c", "black", "0072B2"),
    ):
        Figure(name, Panel("x", "y", Curve([0, 1], [0, 1], colour=colour))).save(tmp_path)
        path = tmp_path / f"{name}.tex"
        text = path.read_text().replace("0072B2", code)
        path.write_text(text.replace(r"\end{axis}", rf"\label{{{name}}}\end{{axis}}"))
        body += rf"\begin{{figure}}\input{{{name}}}\caption{{\ref{{{name}}}}}\end{{figure}}"
        body += r"\clearpage"
    for _ in range(2):
        compile_tex(tmp_path, body)
    # A curve and its sample are the only lines of two points that are over 15pt long.
    lines = [
        [what for what, rows in page if len(rows) in (2, 3) and np.ptp(rows[:, 0]) > 15]
        for page in drawn(tmp_path)
    ]
    assert all(len(page) == 2 and len(set(page)) == 1 for page in lines), lines
    assert len({page[0] for page in lines}) == 3
