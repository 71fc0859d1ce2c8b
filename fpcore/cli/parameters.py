"""The parameters that a chapter declares, and the values given for them with -p.

papermill sets its values in a new cell, as JSON. It cannot pass a tuple, and it comes too late for
`k = 10 * n`. So in a user's chapter each value is also set right after its own assignment.
"""

import ast
from collections.abc import Mapping
from typing import Any

from fpcore._input.arguments import number, suggestion
from fpcore.cli.errors import Failure

# The default of a parameter such as h = 1 / 64, which only running the cell would tell.
COMPUTED = object()


def parameters_cell(notebook: Any) -> Any:
    """The cell tagged `parameters`, or else the first that sets `out`, or else None."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    tagged = [cell for cell in cells if "parameters" in cell.metadata.get("tags", ())]
    return next(iter(tagged or [cell for cell in cells if "out" in declared(cell.source)]), None)


def declared(source: str) -> dict[str, Any]:
    """Each name that a cell assigns, with its default."""
    found: dict[str, Any] = {}
    for statement in _statements(source):
        if not isinstance(statement, ast.Assign | ast.AnnAssign) or not statement.value:
            continue
        try:
            default = ast.literal_eval(statement.value)
        except (ValueError, TypeError):
            default = COMPUTED
        targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
        for target in targets:
            is_one_name = isinstance(target, ast.Name)
            found |= dict.fromkeys(_assigned(target), default if is_one_name else COMPUTED)
    return found


def with_values(source: str, values: Mapping[str, Any]) -> str:
    """The cell, in which each assignment to one of these names is followed by its new value."""
    lines = []
    for statement in _statements(source):
        lines.append(ast.unparse(statement))
        for name in sorted(_assigned(statement) & values.keys()):
            lines.append(setting(name, values[name]))
    return "\n".join(lines) or source


def setting(name: str, value: Any) -> str:
    """The line of Python that gives `name` this value."""
    text = ast.unparse(ast.Constant(value))
    if not isinstance(value, str):
        return f"{name} = {text}"
    # The next line may well be out.mkdir(), so a Path stays a Path.
    builtins = "__import__('builtins')"  # the chapter may have its own `type` or `globals`
    earlier = f"{builtins}.globals().get({name!r})"
    is_path = f"{builtins}.isinstance({earlier}, __import__('pathlib').PurePath)"
    return f"{name} = {name}.__class__({text}) if {is_path} else {text}"


def refuse_unknown(given: Mapping[str, str], known: set[str]) -> None:
    for name in given:
        if name == "out":
            raise Failure("-p out: the build sets that parameter. Use --out DIR.")
        if name not in known:
            mend = suggestion(name, sorted(known)) if known else "Tag a cell `parameters`."
            raise Failure(f"-p {name}: no notebook takes that parameter. {mend}")


def changes(defaults: dict[str, Any], given: Mapping[str, str], own: bool) -> dict[str, Any]:
    """Those of the `given` parameters that are declared with another value."""
    changed = {}
    for name in sorted(given.keys() & defaults.keys()):
        default = defaults[name]
        value = _any_value(name, given[name], default) if own else size(name, given[name])
        if value != default:
            changed[name] = value
    return changed


def size(name: str, text: str) -> Any:
    """A parameter of our own chapters, all of which are sizes or seeds."""
    try:
        return number(name, text)
    except ValueError as error:
        raise Failure(str(error)) from None


def _any_value(name: str, text: str, default: Any) -> Any:
    if isinstance(default, str):
        return text
    try:
        return ast.literal_eval(text.title() if text.lower() in ("true", "false") else text)
    except (ValueError, SyntaxError):
        if default is None:
            return text
        raise Failure(f"{name} is {text!r}. Give a Python value, such as 1e-3 or True.") from None


def _statements(source: str) -> list[ast.stmt]:
    from IPython.core.inputtransformer2 import TransformerManager  # slow to import

    try:  # IPython turns its own commands, such as !pip, into Python
        return ast.parse(TransformerManager().transform_cell(source)).body
    except SyntaxError:  # running the cell will report it, with its place
        return []


def _assigned(code: ast.AST) -> set[str]:
    names = [node for node in ast.walk(code) if isinstance(node, ast.Name)]
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}
