"""What was released keeps working. tests/released records release 0.1.0."""

import importlib
import json
import zipfile
from pathlib import Path

import pytest
import surface
from latex import compile_tex, needs_tex

from fpcore import widgets
from fpcore.cli import main

RELEASED = Path(__file__).with_name("released")
SURFACE = json.loads((RELEASED / "surface.json").read_text("utf-8"))


def accepts_old_calls(old, new):
    """Whether each old argument is still there, in its place, and each new one is optional."""
    positional = [argument for argument in old if not argument.startswith("*")]
    added = [argument for argument in new if argument not in old]
    return (
        new[: len(positional)] == positional
        and set(old) <= set(new)
        and all("=" in argument or "..." in argument for argument in added)
    )


def test_the_guard_notices_a_changed_signature():
    old = ["grid", "dt=1", "*keep=False"]
    assert accepts_old_calls(old, ["grid", "dt=1", "more=0", "*keep=False"])
    assert not accepts_old_calls(old, ["grid", "dt=1"])
    assert not accepts_old_calls(old, ["grid", "dt=2", "*keep=False"])
    assert not accepts_old_calls(old, ["grid", "more=0", "dt=1", "*keep=False"])
    assert not accepts_old_calls(old, [*old, "*needed"])


def test_python_names_and_arguments():
    for key, old in SURFACE["python"].items():
        path, _, dotted = key.partition(":")
        name, _, member = dotted.partition(".")
        thing = getattr(importlib.import_module(path), name)
        if member:
            assert member in surface.members(thing) or hasattr(thing, member), key
            thing = getattr(thing, member, None)
        if old is not None:
            assert accepts_old_calls(old, surface.arguments(thing)), key


@pytest.mark.parametrize(
    "make, controls",
    [
        (lambda: widgets.paper_figure(1), "datum seed dv vmax dt scheme bound"),
        (lambda: widgets.paper_figure(4), "datum seed dv vmax nx transport dt scheme published"),
        (widgets.maxwellian, "dv frequency"),
        (widgets.phase_mixing, "datum dv nx transport"),
        (widgets.stability, "ratio vmax dv nx transport"),
        (widgets.own_entropy, "C D E vmax nx"),
        (widgets.own_stencil, "reach viscosity nx"),
        (widgets.bend, "boost"),
    ],
)
def test_widget_controls_and_attributes(make, controls):
    widget = make()
    assert set(controls.split()) <= set(widget.controls)
    assert all(hasattr(widget, name) for name in ("time", "image", "status", "figure"))
    assert [button.description for button in widget.buttons] == ["Reset", "Save TikZ", "Python"]


@pytest.mark.parametrize(
    "command",
    [
        "figures",
        "figures --out plots -p dt 1e-3 -p nx 5",
        "notebooks mine",
        "lab mine --no-browser --port=9000",
        "classroom --no-browser",
        "gallery figures",
    ],
)
def test_commands_and_flags(command, monkeypatch):
    monkeypatch.setattr(main, "_run", lambda options, flags: None)
    assert main.main(command.split()) == 0


def test_the_version_flag(capsys):
    with pytest.raises(SystemExit, match="0"):
        main.main(["--version"])
    assert capsys.readouterr().out.startswith("fpcore ")


def test_make_targets_parameters_and_figure_files():
    assert set(SURFACE["make"]) <= set(surface.make_targets())
    assert set(SURFACE["figures"]) <= set(surface.figure_files())
    now = surface.notebook_parameters()
    for chapter, parameters in SURFACE["parameters"].items():
        assert parameters.items() <= now[chapter].items()


@pytest.mark.release
def test_a_students_copy_of_the_chapters_still_runs(tmp_path, monkeypatch):
    zipfile.ZipFile(RELEASED / "format-1.zip").extractall(tmp_path / "stored")
    assert len(list(tmp_path.glob("stored/notebooks/*.py"))) == 8
    monkeypatch.chdir(tmp_path)
    assert main.main(["figures", "--from", "stored/notebooks"]) == 0
    assert sorted(path.name for path in (tmp_path / "figures").iterdir()) == SURFACE["figures"]


@needs_tex
def test_a_saved_figure_compiles_beside_a_new_one(tmp_path):
    zipfile.ZipFile(RELEASED / "format-1.zip").extractall(tmp_path)
    new = widgets.phase_mixing().save(tmp_path)
    old = r"\input{figures/evolfinhom_t-0_cas-rings.tex}"
    log = compile_tex(tmp_path, "\n\n".join([old, rf"\input{{{new.name}}}", old]))
    assert "rings-field.png" in log.replace("\n", "")
