"""Imports run one way, and no module reaches for another's private names."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = sorted([*ROOT.glob("fpcore/**/*.py"), *ROOT.glob("docs/**/*.py")])
# A package may import those before it. The numerics come before them all.
ROOMS = ["plot", "paper", "widgets", "cli"]


def imports(path):
    """Pairs (module, name). The name is empty in a plain import."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from ((node.module, alias.name) for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from ((alias.name, "") for alias in node.names)


def floor(parts):
    return ROOMS.index(parts[1]) + 1 if len(parts) > 1 and parts[1] in ROOMS else 0


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_imports(path):
    own = path.relative_to(ROOT).parts
    for module, name in imports(path):
        parts = [*module.split("."), name]
        assert parts[0] != "tests"
        if parts[0] != "fpcore":
            continue
        assert not name.startswith("_") or name == "__version__", name
        if own[0] == "fpcore" and own[1] != "__main__.py":
            assert floor(parts) <= floor(own), module


def test_the_exercises_have_no_cycle_of_imports():
    graph = {
        f"fpcore.paper._exercises.{path.stem}": {module for module, _ in imports(path)}
        for path in ROOT.glob("fpcore/paper/_exercises/*.py")
    }
    assert graph.keys() <= set(TopologicalSorter(graph).static_order())


def test_a_listing_of_the_package_shows_the_mathematics():
    private = {path.name for path in ROOT.glob("fpcore/_*.py")}
    assert private == {"__init__.py", "__main__.py", "_transport.py"}
