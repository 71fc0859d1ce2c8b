"""The real chapters: run them all, and compile what they write."""

import re
from pathlib import Path

import nbformat
import papermill
import pytest
from latex import needs_tex, sizes

from fpcore.cli import chapters, servers
from fpcore.cli.build import build_figures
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
    build_figures(chapters.load(), folder / "figures", folder / "build", {})
    return folder


def test_the_committed_figures_are_what_the_build_writes(built):
    names = {path.name for path in (built / "figures").iterdir()}
    assert names >= set(PANELS)
    assert names == {path.name for path in (ROOT / "figures").iterdir()}
    # Their last digits depend on the processor, so the twelve are compared as numbers.
    for name in PANELS:
        new, old = (
            re.split(r"(-?\d+\.?\d*(?:e[+-]\d+)?)", (f / "figures" / name).read_text())
            for f in (built, ROOT)
        )
        assert new[::2] == old[::2], name
        assert list(map(float, new[1::2])) == pytest.approx(list(map(float, old[1::2])), 1e-6)


@needs_tex
def test_every_figure_compiles_and_fits_the_page(built):
    paths = [f"figures/{path.name}" for path in sorted((built / "figures").glob("*.tex"))]
    found = sizes(built, paths)
    assert len(found) == len(paths)
    assert not [path for path, (w, h) in zip(paths, found) if not (100 < w <= 345.1 and h < 550)]


@needs_tex
def test_the_gallery(built, tmp_path):
    (tmp_path / PANELS[0]).write_bytes((built / "figures" / PANELS[0]).read_bytes())
    assert gallery(tmp_path, built / "build").read_bytes().startswith(b"%PDF")


def test_executed_notebooks_are_clean_and_show_their_widgets(built):
    for chapter in chapters.load():
        notebook = nbformat.read(built / f"build/notebooks/{chapter.name}.ipynb", 4)
        for cell in notebook.cells:
            outputs = cell.get("outputs", [])
            assert "Warning" not in "".join(output.get("text", "") for output in outputs)
            if "widget" in cell.metadata.tags:
                assert set(outputs[0].data) == {"image/png", "text/plain"}
        solutions = [cell for cell in notebook.cells if "solution" in cell.metadata.tags]
        assert len(solutions) in (2, 3)
        for cell in solutions:
            assert cell.metadata.jupyter.source_hidden and "assert" in cell.source
            assert "<details>" in cell.outputs[-1].data["text/html"]


def test_a_string_from_yaml_is_a_number_and_ends_the_claims(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_PATH", str(write_kernelspec(tmp_path).parent))
    parameters = {"dt": "1e-3", "t_end": 2, "out": str(tmp_path)}
    notebook = papermill.execute_notebook(chapters.load()[3].notebook(), None, parameters)
    assert "changed parameters" in (tmp_path / "evolfhom_cas-rand.tex").read_text()
    assert not (tmp_path / "figure2-overlay.tex").exists()
    assert "largest difference" not in str([cell.get("outputs") for cell in notebook.cells])


def test_every_widget_has_a_classroom_page_with_its_text():
    pages = servers.classroom_pages()
    assert len(pages) == 10
    for page in pages.values():
        assert [cell.cell_type for cell in page.cells] == ["code", "markdown", "code", "markdown"]
