"""Any cell of a chapter can be run again, in any order, with the same output.

So a name that another cell reads is assigned in one cell only, and its value is not changed
afterwards. A name that each cell assigns before it reads it, such as `curves`, may be used freely.
This is judged from the source. It cannot see a function that changes its own argument.
"""

import ast
import builtins
import re
from collections import defaultdict

import pytest

from fpcore.cli import chapters

# The methods of lists, dictionaries, sets and arrays that work in place.
CHANGING = {"append", "extend", "insert", "remove", "pop", "clear", "sort", "reverse"}
CHANGING |= {"update", "setdefault", "popitem", "add", "discard", "fill", "resize"}
# What these return moves on each time that it is used.
STREAMS = {"default_rng", "iter", "zip", "map", "filter", "enumerate", "reversed"}
STREAMS |= {"cycle", "pairwise"}


def owner(node):
    """The `a` of a, a.T or a[0].b. A new value, such as a + 1 or a.copy(), has none."""
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return node.id if isinstance(node, ast.Name) else None


def is_stream(node):
    if isinstance(node, ast.Call):
        return ast.unparse(node.func).split(".")[-1] in STREAMS
    return isinstance(node, ast.GeneratorExp)


class Scope(ast.NodeVisitor):
    """What a cell, a function or a comprehension does with names, in the order that it runs."""

    def __init__(self, *parts):
        self.assigned = set()
        self.imported = {}  # what each name stands for
        self.streams = set()
        self.read = set()  # names whose values may come from outside
        self.read_later = set()  # by a function, which any cell may call
        self.changed = set()  # names whose values come from outside, and are changed in place
        self._own = set()  # surely assigned by now
        self._views = {}  # after b = a[1:], to change b is to change a
        self._visit_all(parts)

    def _visit_all(self, nodes):
        for node in nodes:
            self.visit(node)

    def _assign(self, name):
        self.assigned.add(name)
        self._own.add(name)
        self._views.pop(name, None)

    def _change(self, name):
        name = self._views.get(name, name)
        if name and name not in self._own:
            self.changed.add(name)

    def visit_Name(self, node):
        if not isinstance(node.ctx, ast.Load):
            self._assign(node.id)
        elif node.id not in self._own:
            self.read.add(node.id)

    def visit_arg(self, node):
        self._assign(node.arg)

    def visit_alias(self, node):
        self.imported[node.asname or node.name] = node.name

    def visit_Global(self, node):
        self.changed.update(node.names)

    def visit_Assign(self, node):
        source = owner(node.value)
        source = self._views.get(source, source)
        self._visit_all([node.value, *node.targets])
        for target in node.targets:
            if isinstance(target, ast.Name):
                self._views[target.id] = source or target.id
                if is_stream(node.value):
                    self.streams.add(target.id)

    def visit_AugAssign(self, node):
        self._change(owner(node.target))
        self.generic_visit(node)

    def visit_Subscript(self, node):
        if not isinstance(node.ctx, ast.Load):
            self._change(owner(node))
        self.generic_visit(node)

    visit_Attribute = visit_Subscript

    def visit_Call(self, node):
        is_method = isinstance(node.func, ast.Attribute) and owner(node.func) != "np"
        if is_method and node.func.attr in CHANGING:
            self._change(owner(node.func))
        for keyword in node.keywords:
            if keyword.arg == "out":
                self._change(owner(keyword.value))
        self.generic_visit(node)

    def visit_For(self, node):
        self._visit_all([node.iter, node.target, *node.body, *node.orelse])

    def visit_comprehension(self, node):
        self._visit_all([node.iter, node.target, *node.ifs])

    def visit_If(self, node):
        self.visit(node.test)
        before = set(self._own)
        self._visit_all(node.body)
        after_body, self._own = self._own, before
        self._visit_all(node.orelse)
        self._own &= after_body

    def visit_ListComp(self, node):
        results = [node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt]
        inner = Scope(*node.generators, *results)
        self.read |= inner.read - self._own
        self.read_later |= inner.read_later - inner.assigned
        for name in inner.changed:
            self._change(name)

    visit_SetComp = visit_DictComp = visit_GeneratorExp = visit_ListComp

    def visit_Lambda(self, node):
        self._function(node.args, [node.body])

    def visit_FunctionDef(self, node):
        self._function(node.args, node.body)
        self._assign(node.name)

    def _function(self, arguments, body):
        self._visit_all(arguments.defaults)
        names = [node for node in ast.walk(arguments) if isinstance(node, ast.arg)]
        inner = Scope(*names, *body)
        self.read_later |= (inner.read | inner.read_later) - inner.assigned
        self.changed |= inner.changed


def faults(sources):
    """Each name that breaks the rule, and how. Cells are counted from 0."""
    cells = [Scope(ast.parse(source)) for source in sources]
    origins = defaultdict(set, {name: {"Python"} for name in dir(builtins)})
    for number, cell in enumerate(cells):
        for name in cell.assigned:
            origins[name].add(f"cell {number}")
        for name, meaning in cell.imported.items():
            origins[name].add(f"the import of {meaning}")  # which any cell may repeat
    streams = set().union(*(cell.streams for cell in cells))

    found = {}
    for number, cell in enumerate(cells):
        for name in cell.read | cell.read_later:
            if len(origins[name]) > 1:
                found[name] = f"cell {number} reads it, and it is set by {sorted(origins[name])}"
            elif name in streams:
                found[name] = f"cell {number} advances it"
        for name in cell.changed:
            found[name] = f"cell {number} changes it"
    return found


def code_of(chapter, answered):
    """The code in each cell. If `answered`, each solution is typed into the cell above it."""
    sources = []
    for cell in chapter.notebook().cells:
        if answered and "solution" in cell.metadata.get("tags", ()):
            typed = re.search(r"(?s)```python\n(.*)```", cell.source)[1]
            first, *_, last = sources[-1].splitlines()
            sources[-1] = f"{first}\n{typed}\n{last}"
        sources.append(cell.source if cell.cell_type == "code" else "")
    return sources


@pytest.mark.parametrize("chapter", chapters.load(), ids=lambda chapter: chapter.name)
def test_any_cell_of_a_chapter_can_be_run_again(chapter):
    assert faults(code_of(chapter, answered=False)) == {}
    assert faults(code_of(chapter, answered=True)) == {}


@pytest.mark.parametrize(
    "cells",
    [
        ["a = 1", "print(a)", "a = 2"],
        ["a = 1", "a = 2 * a"],
        ["a = 1", "a += 1"],
        ["a = 1", "print(a)", "for a in 1, 2: pass"],
        ["a = 1", "print(a)", "def a(): pass"],
        ["a = 1", "print(a)", "del a"],
        ["a = 1", "if b: a = 2\nprint(a)"],
        ["a = [1]", "[a for a in a]", "a = [2]"],
        ["import a", "a.b()", "a = 2"],
        ["a = 1\ndef f(): return a", "f()", "a = 2"],
        ["a = 1\nf = lambda: [a for _ in b]", "f()", "a = 2"],
        ["a = 1", "def f():\n global a\n a = 2"],
        ["a = [1]", "a[0] = 2"],
        ["a = [1]", "a.append(2)"],
        ["a = {}", "def f(): a[1].append(2)"],
        ["a = np.ones(3)", "b = a[1:]\nb *= 2"],
        ["a = np.ones(3)", "np.exp(a, out=a)"],
        ["a = np.random.default_rng(0)", "a.normal()"],
        ["a = zip(b, c)", "list(a)"],
        ["a = (n for n in b)", "next(a)"],
    ],
)
def test_what_breaks_the_rule(cells):
    assert list(faults(cells)) == ["a"]


def test_a_name_of_pythons_own_counts_as_assigned():
    assert list(faults(["print(sum(b))", "sum = 0"])) == ["sum"]


@pytest.mark.parametrize(
    "cells",
    [
        ["a = 1", "print(a)", "b = a + 1"],
        ["a = 1\nprint(a)", "a = 2\nprint(a)"],
        ["for a in 1, 2: print(a)", "for a in 3, 4: print(a)"],
        ["a = 1", "if b: a = 2\nelse: a = 3\nprint(a)"],
        ["a = 1", "print(a)", "[a for a in b]"],
        ["a = 1", "print(a)", "def f(a): return a", "def g():\n a = 2\n return a"],
        ["import a", "a.b()", "import a"],
        ["a = []\na.append(1)\na[0] += 1", "print(a)"],
        ["a = np.ones(3)", "b = a.copy()\nb *= 2", "np.append(a, 1)"],
        ["a = np.ones(3)", "b = a\nb = 2 * b\nb[0] = 0"],
        ["a = np.random.default_rng(0)\nb = a.normal()", "print(b)"],
        ["a, b = zip(*c)", "print(a)"],
    ],
)
def test_what_keeps_the_rule(cells):
    assert faults(cells) == {}
