"""The callbacks, called directly: papermill does not notice an exception inside one."""

import itertools
from functools import partial

import ipywidgets
import numpy as np
import pytest
from latex import compile_tex, needs_tex

import fpcore as fp
from fpcore import widgets
from fpcore.paper import experiment, experiments
from fpcore.paper._canvas import Canvas

MAKERS = {f"figure{n}": partial(widgets.paper_figure, n) for n in (1, 2, 3, 4)}
MAKERS |= {name: getattr(widgets, name) for name in widgets.__all__[1:] if name != "paper_figure"}


@pytest.fixture(autouse=True)
def raise_from_callbacks(monkeypatch):
    monkeypatch.setattr(ipywidgets.widgets.widget, "get_ipython", lambda: None)


@pytest.fixture(params=MAKERS)
def widget(request):
    return MAKERS[request.param]()


def ends(control):
    if isinstance(control, ipywidgets.Checkbox):
        return [True, False]
    values = list(control._options_values)
    return values if isinstance(control, ipywidgets.Dropdown) else [values[0], values[-1]]


def test_each_control_at_its_ends_then_reset(widget):
    first, count = widget.image.value, len(ipywidgets.widgets.widget._instances)
    for name, control in widget.controls.items():
        start = control.value
        for value in ends(control):
            control.value = value
            widget.time.value = widget.time.max - widget.time.value
            assert widget.image.value[:4] == b"\x89PNG", name
        control.value = start
    widget.buttons[0].click()
    assert widget.image.value == first
    assert len(ipywidgets.widgets.widget._instances) == count


def test_random_corners(widget):
    corners = list(itertools.product(*map(ends, widget.controls.values())))
    for n in np.random.default_rng(0).choice(len(corners), min(8, len(corners)), replace=False):
        widget._start = dict(zip(widget.controls, corners[n]))
        widget.reset()
        widget.time.value = widget.time.max
        # What is updated in place must equal a picture drawn afresh.
        figure = widget.figure
        assert widget.image.value == Canvas().png(figure.panels, figure.columns, quick=True)


def test_the_python_call_gives_the_same_picture(widget):
    control = list(widget.controls.values())[-1]
    control.value, widget.time.value = ends(control)[0], 7
    widget.buttons[2].click()
    assert "views." in widget._code.value
    exec(widget.code, namespace := {})
    assert namespace["figure"].png == widget.figure.png


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_figures_open_on_the_papers_parameters_and_time_solves_nothing(number, monkeypatch):
    widget = widgets.paper_figure(number)
    values = {k: c.value for k, c in widget.controls.items() if k not in ("bound", "published")}
    assert experiment(number, **values).as_published
    monkeypatch.setattr(experiments, "solve", None)
    monkeypatch.setattr(fp, "solve", None)
    before, widget.time.value = widget.image.value, 25
    assert widget.figure.panels[0].title == "t = 2.5" and widget.image.value != before


def test_play_moves_time_and_a_late_tick_does_not_undo_a_reset():
    widget = widgets.phase_mixing()
    widget.time.value = 4
    widget._play.playing = True
    widget._play.value += 1
    assert widget.time.value == 5
    widget.reset()
    widget._play.value = 6
    assert widget.time.value == widget._play.value == 0


def test_an_unstable_step_shows_the_blow_up_and_says_why():
    widget = widgets.paper_figure(4)
    widget.controls["transport"].value = "centred"
    assert "Unstable" in widget.status.value and "2.807e-05" in widget.status.value
    assert widget.status.value.count("checkerboard") == 1
    widget.time.value = 50
    assert widget.figure.panels[0].title == "t = 0.05"
    assert 50 < widget.figure.panels[1].curves[0].y[-1] < np.inf


@needs_tex
def test_saved_views_compile_and_never_overwrite(tmp_path):
    paths = []
    for make in MAKERS.values():
        widget = make()
        paths.append(widget.save(tmp_path))
    assert widget.save(tmp_path) not in paths
    assert widget.save(paths[0] / "below") is None and "Not saved" in widget.status.value
    assert "Missing character" not in compile_tex(
        tmp_path, "\n\n".join(rf"\input{{{path.name}}}" for path in paths)
    )
