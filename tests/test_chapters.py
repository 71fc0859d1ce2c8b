"""The real chapters: run them all, and compile what they write."""

import ast
import math
import re
import subprocess
from pathlib import Path

import nbconvert
import nbformat
import numpy as np
import papermill
import pytest
from latex import needs_tex, sizes
from PIL import Image
from scipy import sparse
from scipy.sparse.linalg import eigs
from scipy.stats import chisquare

import fpcore as fp
from fpcore.cli import chapters, lessons
from fpcore.cli.build import build_figures
from fpcore.cli.errors import Failure
from fpcore.cli.gallery import gallery
from fpcore.cli.kernels import write_kernelspec

pytestmark = pytest.mark.xdist_group("chapters")  # they share one build
ROOT = Path(__file__).parents[1]
PANELS = [
    f"{panel}_cas-{case}.tex"
    for names, cases in [
        (["evolfhom", "evolentfishhom", "entropyfisherhomtaux"], ["ind", "rand"]),
        (["evolfinhom_t-0", "evolentfishinhom", "entropyfisherinhomtaux"], ["L2L2", "rings"]),
    ]
    for panel in names
    for case in cases
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chapters")
    # The cache is that of `make figures`, so a chapter runs here only if it or the code changed.
    build_figures(chapters.load(), folder / "figures", ROOT / "build", {})
    return folder


def test_the_committed_figures_are_what_the_build_writes(built):
    names = {path.name for path in (built / "figures").iterdir()}
    assert names >= set(PANELS)
    assert names == {path.name for path in (ROOT / "figures").iterdir()}
    for name in sorted(names):
        compare = assert_same_tikz if name.endswith(".tex") else assert_same_picture
        compare(built / "figures" / name, ROOT / "figures" / name)


def assert_same_tikz(*paths):
    """Their last digits depend on the processor, and so does the checksum of a bitmap."""
    texts = [path.read_text("utf-8") for path in paths]
    if paths[0].name not in PANELS:  # those twelve show only data, which no solver has rounded
        texts = [re.sub(r"fpchecksum\{\d+", "", text) for text in texts]
    new, old = (re.split(r"(-?\d+\.?\d*(?:e[+-]\d+)?)", text) for text in texts)
    assert new[::2] == old[::2], paths[1]
    numbers = pytest.approx(list(map(float, old[1::2])), 1e-6)
    assert list(map(float, new[1::2])) == numbers, paths[1]


def assert_same_picture(*paths):
    """A bitmap by pixels. A preview by blocks, since its letters depend on Matplotlib's version."""
    block, allowed = (1, 3) if "-field" in paths[0].name else (64, 16)
    new, old = (np.array(Image.open(path).convert("RGB").reduce(block), int) for path in paths)
    assert new.shape == old.shape and np.abs(new - old).max() <= allowed, paths[1]


def test_a_figure_says_when_a_stand_in_lies_beside_published_marks(built):
    drawn = {
        path.stem: re.sub(r"(?m)^%.*", "", path.read_text("utf-8"))  # a caption is only a comment
        for path in (built / "figures").glob("*.tex")
    }
    compared = {name for name, text in drawn.items() if "published" in text}
    silent = {name for name in compared if "stand-in" not in drawn[name]}
    assert "s5-three-schemes" in compared
    assert silent == {"figure2-overlay", "s7-figure2-bend"}  # from the authors' own datum


@needs_tex
def test_every_figure_compiles_and_fits_the_page(built):
    paths = [f"figures/{path.name}" for path in sorted((built / "figures").glob("*.tex"))]
    found = sizes(built, paths)
    assert len(found) == len(paths)
    assert not [path for path, (w, h) in zip(paths, found) if not (100 < w <= 345.1 and h < 550)]


@needs_tex
def test_the_gallery(built, tmp_path):
    (tmp_path / PANELS[0]).write_bytes((built / "figures" / PANELS[0]).read_bytes())
    text = subprocess.check_output(
        ["pdftotext", gallery(tmp_path, built / "build"), "-"], text=True
    )
    assert "Panel A of Figure 1, from a stand-in step" in text


def test_executed_notebooks_are_clean_and_show_their_widgets(built):
    for chapter in chapters.load():
        notebook = nbformat.read(ROOT / f"build/notebooks/{chapter.name}.ipynb", 4)
        for cell in notebook.cells:
            outputs = cell.get("outputs", [])
            assert "Warning" not in "".join(output.get("text", "") for output in outputs)
            if "widget" in cell.metadata.tags:
                assert set(outputs[0].data) == {"text/plain"}
                assert "<img" in outputs[1].data["text/html"]
            for shown in (output.get("data", {}).get("text/html", "") for output in outputs):
                if "<img" in shown:
                    caption = re.search("<figcaption>(.*)</figcaption>", shown)[1]
                    assert re.fullmatch(r"[^.]*(\.\d[^.]*)*\.", caption), "one sentence"


def test_an_export_shows_a_widgets_still_picture_once(built):
    notebook = nbformat.read(ROOT / "build/notebooks/07_open_questions.ipynb", 4)
    notebook.cells = [cell for cell in notebook.cells if "widget" in cell.metadata.tags]
    latex, _ = nbconvert.LatexExporter().from_notebook_node(notebook)
    assert len(re.findall(r"\\adjustimage\{.*\.png\}", latex)) == 1 and "HTML object" not in latex
    page, _ = nbconvert.HTMLExporter().from_notebook_node(notebook)
    assert len(re.findall(r'<img [^>]*src="data:image/png', page)) == 1


@pytest.mark.parametrize("chapter", chapters.load(), ids=lambda chapter: chapter.name)
def test_a_chapter_has_its_parts_and_folds_its_asserts(chapter):
    names = [each.name for each in chapters.load()]
    place = names.index(chapter.name)
    for neighbour in {*names[max(0, place - 1) : place + 2]} - {chapter.name}:
        assert f"({neighbour}.py)" in chapter.text
    assert f"\n# # {place + 1}. " in chapter.text
    assert "**You will learn**" in chapter.text and "## Summary" in chapter.text
    for cell in chapter.notebook().cells:
        if cell.cell_type == "code" and re.search(r"assert |Panel\(", cell.source):
            assert cell.metadata.jupyter.source_hidden and "hide-input" in cell.metadata.tags


def test_a_string_from_yaml_is_a_number_and_ends_the_claims(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", str(write_kernelspec(tmp_path).parent))
    (chapter,) = (c for c in chapters.load() if c.name == "04_bounded_homogeneous")
    parameters = {"dt": "1e-3", "t_end": 2, "out": str(tmp_path)}
    notebook = papermill.execute_notebook(chapter.notebook(), None, parameters)
    assert "changed parameters" in (tmp_path / "evolfhom_cas-rand.tex").read_text()
    assert not (tmp_path / "figure2-overlay.tex").exists()
    assert "largest difference" not in str([cell.get("outputs") for cell in notebook.cells])


def edited(name, old, new):
    (chapter,) = (c for c in chapters.load() if c.name == name)
    assert chapter.text.count(old) == 1
    return chapters.Chapter(name, chapter.text.replace(old, new))


def test_a_check_of_the_printed_values_follows_the_figure_and_stops_the_build(tmp_path):
    chapter = edited("03_hypocoercivity", "[[0, 0], [0, 1]]", "[[0, 0], [0, 3]]")
    with pytest.raises(Failure, match="holds for the printed values of .*`collisions`"):
        build_figures([chapter], tmp_path / "figures", tmp_path / "build", {})
    assert not list((tmp_path / "figures").iterdir())
    notebook = nbformat.read(tmp_path / "build/notebooks/03_hypocoercivity.ipynb", 4)
    *_, figure, error = (output for cell in notebook.cells for output in cell.get("outputs", []))
    assert "image/png" in figure.data and error.ename == "AssertionError"


def after_the_figure(chapter, figure):
    """Run the cells up to that of this figure. Return their names, and the code of the next."""
    sources = [cell.source for cell in chapter.notebook().cells if cell.cell_type == "code"]
    (place,) = (n for n, source in enumerate(sources) if f'"{figure}"' in source)
    names = {}
    for source in sources[: place + 1]:
        exec(source, names)
    return names, sources[place + 1]


@pytest.mark.parametrize(
    "name, old, new, figure",
    [
        ("02_differences", "(0.4, 0.2, 0.1)", "(1, 0.1)", "s2-maxwellian"),
        ("02_homogeneous", "instant = 1e-7", "instant = 1e-2", "s2-constants"),
        ("03_inhomogeneous", "2 * np.pi, 2.0", "2 * np.pi, -1.0", "s3-stall"),
        ("05_mended_theorem", "geomspace(0.04, 8, 16)", "geomspace(1, 8, 3)", "s5-mended"),
    ],
)
def test_an_edit_gives_the_figure_and_then_a_message(name, old, new, figure):
    names, check = after_the_figure(edited(name, old, new), figure)
    with pytest.raises(AssertionError, match="holds for the printed values"):
        exec(check, names)


@pytest.mark.parametrize(
    "old, new", [("C=73, D=5, E=2", "C=300, D=10, E=3"), ("2 * np.pi, 2.0", "2 * np.pi, 3.0")]
)
def test_an_edit_that_keeps_the_text_true_passes_its_check(old, new):
    names, check = after_the_figure(edited("03_inhomogeneous", old, new), "s3-stall")
    assert "printed values" in check
    exec(check, names)


def test_no_check_of_the_printed_values_can_hide_a_figure():
    cells = [cell for chapter in chapters.load() for cell in chapter.notebook().cells]
    checks = [c.source for c in cells if c.cell_type == "code" and "printed values" in c.source]
    assert checks and not [source for source in checks if ".save(out)" in source]


def test_every_widget_has_a_classroom_page_with_its_text():
    passages = lessons.passages()
    assert len({passage.name for passage in passages}) == 12
    for passage in passages:
        assert "**Predict**" in passage.question and "=" in passage.question
        assert passage.conclusion.startswith("<details>")


def definitions(name):
    """The functions that a chapter defines, and what it imports."""
    (chapter,) = (c for c in chapters.load() if c.name == name)
    names = {}
    for cell in chapter.notebook().cells:
        if cell.cell_type == "code":
            tree = ast.parse(cell.source)
            kinds = ast.Import | ast.ImportFrom | ast.FunctionDef
            tree.body = [statement for statement in tree.body if isinstance(statement, kinds)]
            exec(compile(tree, name, "exec"), names)
    return names


@pytest.mark.parametrize("count", [600, 100_000])
def test_the_particles_have_the_solvers_density(count):
    x, v = definitions("01_introduction")["particles"](count, 0.25)
    grid = fp.Grid(6, 0.02, 201)
    x_edges, v_edges = np.linspace(0, 1, 6), [-6, -0.49, 0.49, 6]
    counts = np.histogram2d(x, v, [x_edges, v_edges])[0]
    places = [each.ravel() for each in np.meshgrid(grid.x, grid.v, indexing="ij")]

    def p_value(t):
        f = fp.solve(grid, lambda x: np.cos(2 * np.pi * x), t, t, scheme="exact").final
        F = np.histogram2d(*places, [x_edges, v_edges], weights=((1 + f) * grid.mu).ravel())[0]
        return chisquare(counts.ravel(), count * F.ravel() / F.sum()).pvalue, F / F.sum()

    assert np.abs(counts / count - p_value(0.25)[1]).max() < 0.002 + count**-0.5
    assert p_value(0.1)[0] < 1e-6 and (count > 600 or p_value(0.25)[0] > 0.01)


@pytest.mark.parametrize(
    "V, grid, value",
    [
        (lambda x: 0.08 * (x - 15) ** 2, (5, 0.1, 101, 30), 0.2077),
        (lambda x: 0.5 * (x - 6) ** 2, (5, 0.1, 101, 12), 0.5041 + 0.8897j),
        (lambda x: 3 * np.cos(np.pi * x / 5), (5, 0.2, 41, 20), 0.00107),
    ],
)
def test_the_scheme_with_a_force(V, grid, value):
    chapter = definitions("07_with_a_force")
    found = chapter["slowest"](*chapter["generator"](fp.Grid(*grid), V, {0: -1, 1: 1}))
    assert found == pytest.approx(value, rel=5e-3)


def two_wells(x):
    return np.cos(4 * np.pi * x / 20)


def own_rate(V, nx=41):
    chapter = definitions("07_with_a_force")
    chapter["FORWARD"] = {0: -1, 1: 1}
    return chapter["tested_rate"](V, fp.Grid(5, 0.2, nx, 20))


def hermite_rate(V, points=81, degrees=20):
    """The same rate from Fourier's and Hermite's functions, with no difference in it."""
    k = 2 * np.pi * np.fft.fftfreq(points, 20 / points)
    Dx = np.fft.ifft(1j * k[:, None] * np.fft.fft(np.eye(points), axis=0), axis=0).real
    Dx += np.diag(Dx @ [V(x) / 2 for x in np.arange(points) * 20 / points])
    Dv = sparse.diags_array(np.sqrt(np.arange(1, degrees)), offsets=1, shape=(degrees, degrees))
    P = sparse.kron(Dv.T, Dx) - sparse.kron(Dv, Dx.T) + sparse.kron(Dv.T @ Dv, np.eye(points))
    return np.sort(eigs(P.tocsc(), 8, sigma=-1e-3, v0=np.arange(P.shape[0]) % 7)[0].real)[1]


@pytest.mark.parametrize(
    "V",
    [
        lambda x: 6.8 * two_wells(x),
        lambda x: 10 * two_wells(x),
        lambda x: 1.5 * math.cos(math.pi * x / 5),
        lambda x: 3 * two_wells(x) + 2 * np.sin(np.pi * x / 10),
        lambda x: 4 * np.exp(-((x - 10) ** 2)),
        lambda x: 1000,
        # Cut off as the chapter advises. The ends of the second differ a little.
        lambda x: 10 * np.tanh(3 * ((x - 10) ** 2 / 25 - 1) ** 2 / 10),
        lambda x: 10 * np.tanh(0.4 * (x - 8) ** 2 / 10),
    ],
)
def test_a_readers_potential_gets_its_rate(V, capsys):
    own_rate(V)
    said = capsys.readouterr().out
    printed = float(re.search(r"rate is (\S+)\.\n", said)[1])
    assert printed == pytest.approx(hermite_rate(V), rel=0.12) and "Warning" not in said


@pytest.mark.parametrize(
    "V, words",
    [
        (lambda x: np.where(two_wells(x) > 0, 3.0, 0.0), "V jumps near.*Spread.*too coarse in x"),
        (lambda x: 1.5 * two_wells(x) - 0.2 * x, "not periodic.*Make them equal"),
        (lambda x: 1.5 * two_wells(x) - 0.002 * x, "not periodic"),
        (lambda x: 6 * two_wells(x) - 0.05 * x, "not periodic"),
        (lambda x: 2 * np.exp(-40 * (x - 10.12) ** 2), "too fast for this grid near x = 10.1.*nx"),
        (lambda x: 10 * np.cos(np.pi * x / 10), "too coarse in x. Try nx=81"),
    ],
)
def test_a_potential_that_the_scheme_misreads_gets_a_warning(V, words, capsys):
    own_rate(V)
    assert re.search(f"(?s)Warning.*{words}", capsys.readouterr().out)


def test_the_finer_grid_that_a_warning_names_ends_it(capsys):
    own_rate(lambda x: 10 * np.cos(np.pi * x / 10), nx=81)
    assert "Warning" not in capsys.readouterr().out


@pytest.mark.parametrize(
    "V, words",
    [
        (lambda x: 2 * (x - 10) ** 2, "varies by 200.*np.tanh"),
        (lambda x: 15 * two_wells(x), "varies by 30"),
        (lambda x: math.inf if x > 12 else 0, "not finite at x = 12"),
    ],
)
def test_a_potential_that_is_too_high_gets_a_message(V, words):
    with pytest.raises(ValueError, match=words):
        own_rate(V)


def test_the_contents_list_every_chapter_with_its_number_and_its_file():
    first, *_ = found = chapters.load()
    for number, chapter in enumerate(found, start=1):
        title = re.search(r"\n# # \d+\. (.*?)( \(§\d\))?\n", chapter.text)[1]
        assert f"| {number} | [{title}]({chapter.name}.py) | {chapter.name} |" in first.text


def test_each_standard_name_stands_in_the_chapter_that_the_notation_gives():
    texts = [" ".join(c.text.replace("\n#", " ").split()) for c in chapters.load()]
    table = chapters.NOTATION.read_text("utf-8").partition("## Standard names")[2]
    rows = re.findall(r"(?m)^\| .* \| (.*) \| (\d+) \|$", table)
    assert len(rows) > 20
    for names, number in rows:
        for name in names.split("; "):
            assert f"*{name}" in texts[int(number) - 1], name


def test_no_formula_begins_with_what_tex_takes_for_an_option():
    for chapter in chapters.load():
        assert not re.search(r"(\\begin\{(gathered|aligned)\}|\\\\)[\s#]*\[", chapter.text)
