"""The README and the manual: their links, their examples, and their maps of the project."""

import ast
import re

import pytest
from test_chapters import assert_same_picture

import fpcore
from docs import examples, refresh
from docs.examples import PAGES, ROOT
from fpcore.cli import chapters
from fpcore.paper import experiment

README = PAGES[0].read_text("utf-8")
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def rows(heading):
    """The cells of each row of the tables under this heading of the README."""
    section = README.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    return [line[2:-2].split(" | ") for line in section.splitlines() if line.startswith("| ")]


@each_page
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or anchor in map(refresh.anchor, refresh.headings(path)), anchor


@each_page
def test_each_example_prints_and_draws_what_the_page_shows(page, tmp_path):
    results = examples.run(page, tmp_path)
    assert len(results) == page.read_text("utf-8").count("```python")
    for result in results:
        assert result.printed == result.shown, result.code
    for drawn in examples.pictures(page, tmp_path):
        assert_same_picture(drawn, page.parent / drawn.name)  # python -m docs.refresh renews it


def test_the_readmes_example_needs_transport(tmp_path):
    (result,) = examples.run(PAGES[0], tmp_path)
    run, grid = result.names["run"], result.names["grid"]
    # Collisions alone would leave the datum as it is.
    assert not fpcore.operators.collision(grid, run._f0).any()
    assert run.entropy[-1] < run.entropy[0] / 5


def test_the_map_has_each_chapter_once_under_its_section():
    listed = {}
    for topic, cell in rows("Which notebook covers which section"):
        for title, target, name in re.findall(r"\[(.*?)\]\((.*?)\) \(`(.*?)`\)", cell):
            assert target == f"notebooks/{name}" and name not in listed
            section = re.match(r"§\d", topic)
            listed[name] = f"{title} ({section[0]})" if section else title
    assert sorted(listed) == [chapter.file_name for chapter in chapters.load()]
    for chapter in chapters.load():
        assert listed[chapter.file_name] == re.search(r"(?m)^# # (.*)", chapter.text)[1]


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_the_readme_names_the_chapter_and_the_files_of_a_figure(number):
    (row,) = [row for row in rows("The paper's figures") if f"[Figure {number}]" in row[0]]
    parts = experiment(number, t_end=0.1).figure().parts
    assert re.findall(r"`(.*?)\.tex`", row[2]) == list(parts)
    place, name = re.fullmatch(r"\[chapter (\d+)\]\(notebooks/(.*)\)", row[1]).groups()
    chapter = chapters.load()[int(place) - 1]
    assert chapter.file_name == name and f"\n# ## Figure {number}:" in chapter.text


def test_the_readme_and_the_book_list_every_page():
    pages = {page.stem for page in PAGES[1:]} - {"index"}
    assert set(re.findall(r"docs/(.*?)\.md", str(rows("The manual")))) == pages
    # The list is read and not imported, since the book needs Sphinx.
    listed = re.search(r"(?s)\nMANUAL = (\[.*?\])", (ROOT / "docs/book.py").read_text("utf-8"))
    assert set(ast.literal_eval(listed[1])) == pages | {"api"}
