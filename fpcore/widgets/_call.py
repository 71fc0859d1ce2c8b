"""The Python that calls a view, whoever wrote it."""

import sys
from collections.abc import Callable
from functools import partial

#: Views that no import can reach, such as a lambda. The call finds them here.
unnamed: list[Callable] = []


def call_of(view: partial) -> tuple[str, str]:
    """An import or a comment, and the call."""
    function = view.func
    module, name = getattr(function, "__module__", ""), getattr(function, "__name__", "")
    if getattr(sys.modules.get(module), name, None) is not function:
        if function not in unnamed:
            unnamed.append(function)
        line, name = f"from {__name__} import unnamed", f"unnamed[{unnamed.index(function)}]"
    elif module.startswith("fpcore.paper.views"):
        line, name = "from fpcore.paper import views", f"views.{name}"
    elif module == "__main__":
        line = f"# First run the cell that defines {name}."
    else:
        line = f"from {module} import {name}"
    arguments = [*map(repr, view.args), *(f"{k}={x!r}" for k, x in view.keywords.items())]
    return line, f"{name}({', '.join(arguments)})"
