"""Describe the public surface of the fpcore that is on the path.

released/record.py runs it on a release.
"""

import ast
import dataclasses
import importlib
import inspect
import json
import pkgutil
import re
from pathlib import Path

import fpcore
from fpcore.cli import chapters

ROOT = Path(fpcore.__file__).parents[1]


def public_modules():
    found = [module.name for module in pkgutil.walk_packages(fpcore.__path__, "fpcore.")]
    return ["fpcore", *(name for name in found if not re.search(r"\._|\.cli", name))]


def own_names(module):
    """What a module defines or lists in __all__, and not what it merely imports."""
    names = set(getattr(module, "__all__", ()))
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            stored = [n for n in ast.walk(node) if isinstance(getattr(n, "ctx", None), ast.Store)]
            names.update(n.id for n in stored if getattr(n, "id", "_") in vars(module))
    return sorted(name for name in names if not name.startswith("_"))


def members(cls):
    """The attributes that a class itself declares."""
    names = set(vars(cls)) | set(getattr(cls, "_fields", ()))
    if dataclasses.is_dataclass(cls):
        names.update(field.name for field in dataclasses.fields(cls))
    return sorted(name for name in names if not name.startswith("_"))


def arguments(thing):
    """One string for each argument: `name`, `name=default`, and a leading * if keyword-only."""
    if not callable(thing):
        return None
    try:
        parameters = inspect.signature(thing).parameters.values()
    except ValueError:  # an exception class
        return None
    marks = {"KEYWORD_ONLY": "*", "VAR_POSITIONAL": "*...", "VAR_KEYWORD": "**..."}
    return [
        marks.get(p.kind.name, "") + p.name + ("" if p.default is p.empty else f"={p.default!r}")
        for p in parameters
    ]


def python_names():
    names = {}
    for path in public_modules():
        module = importlib.import_module(path)
        for name in own_names(module):
            thing = getattr(module, name)
            names[f"{path}:{name}"] = arguments(thing)
            if inspect.isclass(thing) and thing.__module__ == path:
                for member in members(thing):
                    names[f"{path}:{name}.{member}"] = arguments(getattr(thing, member, None))
    return names


def make_targets():
    return re.findall(r"^([a-z][\w-]*):", (ROOT / "Makefile").read_text("utf-8"), re.MULTILINE)


def notebook_parameters():
    return {chapter.name: chapter.defaults() for chapter in chapters.load()}


def figure_files():
    return sorted(path.name for path in (ROOT / "figures").iterdir())


def exercise_keys():
    text = "".join(chapter.text for chapter in chapters.load())
    return sorted(set(re.findall(r'check\("(.*?)"', text)))


if __name__ == "__main__":
    surface = {
        "python": python_names(),
        "make": make_targets(),
        "parameters": notebook_parameters(),
        "figures": figure_files(),
        "exercises": exercise_keys(),
    }
    print(json.dumps(surface, indent=1))
