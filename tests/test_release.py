"""What was released keeps working.

For each release, tests/released holds its surface, and what a user stored with it: a student's
chapters with the answers filled in, as .py and as .ipynb, and a saved figure.
"""

import importlib
import zipfile
from pathlib import Path

import nbformat
import pytest
import surface
from latex import compile_tex, needs_tex
from released import records

from fpcore import widgets
from fpcore.cli import main

RELEASES = records.releases()
SURFACES = records.read("surface")
each_release = pytest.mark.parametrize("release", RELEASES)


def unpack(release, folder):
    zipfile.ZipFile(records.stored(release)).extractall(folder)


def accepts_old_calls(old, new):
    """Whether each old argument is still there, in its place, and each new one is optional."""
    positional = [argument for argument in old if not argument.startswith("*")]
    added = [argument for argument in new if argument not in old]
    return (
        new[: len(positional)] == positional
        and set(old) <= set(new)
        and all("=" in argument or "..." in argument for argument in added)
    )


def test_every_release_has_its_records_and_none_is_kept_twice():
    assert [each["format"] for each in RELEASES.values()] == list(range(1, len(RELEASES) + 1))
    assert list(SURFACES) == list(RELEASES)
    assert list(records.read("results")) == list(RELEASES)[1:]  # the program starts at 0.2.0
    contents = [path.read_bytes() for path in records.FOLDER.glob("*-*.*")]
    assert len(set(contents)) == len(contents)


def test_the_guard_notices_a_changed_signature():
    old = ["grid", "dt=1", "*keep=False"]
    assert accepts_old_calls(old, ["grid", "dt=1", "more=0", "*keep=False"])
    assert not accepts_old_calls(old, ["grid", "dt=1"])
    assert not accepts_old_calls(old, ["grid", "dt=2", "*keep=False"])
    assert not accepts_old_calls(old, ["grid", "more=0", "dt=1", "*keep=False"])
    assert not accepts_old_calls(old, [*old, "*needed"])


@each_release
def test_python_names_and_arguments(release):
    for key, old in SURFACES[release]["python"].items():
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
        (widgets.tilted_norm, "tilt"),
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
        "figures --from mine",
        "figures --for-paper",
        "notebooks mine --no-solutions --ipynb",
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


@each_release
def test_make_targets_parameters_figure_files_and_exercises(release):
    old = SURFACES[release]
    assert set(old["make"]) <= set(surface.make_targets())
    assert set(old["figures"]) <= set(surface.figure_files())
    assert set(old.get("exercises", ())) <= set(surface.exercise_keys())
    now = surface.notebook_parameters()
    for chapter, parameters in old["parameters"].items():
        assert parameters.items() <= now[chapter].items()


@pytest.mark.release
@each_release
@pytest.mark.parametrize("kind", ["py", "ipynb"])
def test_a_students_copy_still_runs_and_is_still_right(release, kind, tmp_path, monkeypatch):
    unpack(release, tmp_path / "stored")
    monkeypatch.chdir(tmp_path)
    # These builds run side by side. With BLAS on every core, each takes three times as long.
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert main.main(["figures", "--from", f"stored/{kind}"]) == 0
    assert sorted(path.name for path in Path("figures").iterdir()) == SURFACES[release]["figures"]
    verdicts = [
        "✓ Right." in str(cell.outputs)
        for log in Path("build/notebooks-own").glob("*.ipynb")
        for cell in nbformat.read(log, 4).cells
        if "answer" in cell.metadata.tags
    ]
    # 0.1.0 had no `check`, so there the answers check themselves.
    assert verdicts == [True] * RELEASES[release]["answers"]


@needs_tex
@each_release
def test_a_saved_figure_compiles_beside_a_new_one(release, tmp_path):
    unpack(release, tmp_path)
    new = widgets.phase_mixing().save(tmp_path)
    old = r"\input{figures/evolfinhom_t-0_cas-rings.tex}"
    log = compile_tex(tmp_path, "\n\n".join([old, rf"\input{{{new.name}}}", old]))
    assert "rings-field.png" in log.replace("\n", "")
