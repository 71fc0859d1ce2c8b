"""The callbacks, called directly: papermill does not notice an exception inside one."""

import itertools
from functools import partial
from xml.etree import ElementTree

import ipywidgets
import numpy as np
import pytest
from latex import compile_tex, needs_tex

import fpcore as fp
from fpcore import widgets
from fpcore.paper import experiment, experiments, views
from fpcore.plot._svg import svg_lines

MAKERS = {f"figure{n}": partial(widgets.paper_figure, n) for n in (1, 2, 3, 4)}
MAKERS |= {name: getattr(widgets, name) for name in widgets.__all__[1:] if name != "paper_figure"}


@pytest.fixture(autouse=True)
def raise_from_callbacks(monkeypatch):
    monkeypatch.setattr(ipywidgets.widgets.widget, "get_ipython", lambda: None)


@pytest.fixture(params=MAKERS)
def widget(request):
    return MAKERS[request.param]()


def pictures(widget):
    return [image.value for image in widget._screen.pictures.children]


def ends(control):
    if isinstance(control, ipywidgets.Checkbox):
        return [True, False]
    values = list(control._options_values)
    return values if isinstance(control, ipywidgets.Dropdown) else [values[0], values[-1]]


def test_each_control_at_its_ends_then_reset(widget):
    first, count = pictures(widget), len(ipywidgets.widgets.widget._instances)
    for control in widget.controls.values():
        start = control.value
        for value in ends(control):
            control.value = value
            widget.time.value = widget.time.max - widget.time.value
            assert all(ElementTree.fromstring(svg).tag.endswith("svg") for svg in pictures(widget))
        control.value = start
    widget.buttons[0].click()
    assert pictures(widget) == first
    assert len(ipywidgets.widgets.widget._instances) == count


def test_random_corners(widget):
    corners = list(itertools.product(*map(ends, widget.controls.values())))
    for n in np.random.default_rng(0).choice(len(corners), min(5, len(corners)), replace=False):
        widget._start = dict(zip(widget.controls, corners[n]))
        widget.reset()
        widget.time.value = widget.time.max
        # What is updated in place must equal a picture drawn afresh.
        exec(widget.code, namespace := {})
        afresh = ["".join(svg_lines(panel)) for panel in namespace["figure"].panels]
        assert pictures(widget) == afresh[:2]


def test_the_python_call_gives_the_same_picture(widget):
    control = list(widget.controls.values())[-1]
    control.value, widget.time.value = ends(control)[0], 7
    widget.buttons[2].click()
    assert "views." in widget._code.value
    exec(widget.code, namespace := {})
    assert namespace["figure"].png == widget.image.value


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_figures_open_on_the_papers_parameters_and_time_solves_nothing(number, monkeypatch):
    widget = widgets.paper_figure(number)
    values = {k: c.value for k, c in widget.controls.items() if k not in ("bound", "published")}
    assert experiment(number, **values).as_published
    monkeypatch.setattr(experiments, "solve", None)
    monkeypatch.setattr(fp, "solve", None)
    before = widget.image.value
    widget.time.value = 25
    assert widget.figure.panels[0].title.endswith(f"t = {widget.now:g}") and 0 < widget.now < 0.3
    assert widget.image.value != before


def test_play_moves_time_and_a_late_tick_does_not_undo_a_reset():
    widget = widgets.phase_mixing()
    widget.time.value = 4
    widget._clock.play.playing = True
    widget._clock.play.value += 1
    assert widget.time.value == 5
    widget.time.value = 90  # a click on the track
    widget._clock.play.value = 6
    assert widget.time.value == 90 and not widget._clock.play.playing
    widget.reset()
    widget._clock.play.value = 6
    assert widget.time.value == widget._clock.play.value == 0


def test_an_unstable_step_shows_the_blow_up_and_says_why():
    widget = widgets.paper_figure(4)
    widget.controls["transport"].value = "centred"
    assert "Unstable" in widget.status.value and "2.807e-05" in widget.status.value
    assert "fpcore-alarm" in widget.status.value and "as the paper prints it" in widget.status.value
    widget.time.value = widget.time.max
    assert 0.05 < widget.now < 0.5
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


def test_scenes_differ_and_few_controls_are_in_view(widget):
    assert 2 <= len(widget.lesson.scenes) <= 4
    assert len(widget.lesson.in_view) + bool(widget.time.max) <= 3
    opening, seen = pictures(widget), []
    for button in widget._scene_buttons:
        button.click()
        assert [b for b in widget._scene_buttons if b.button_style == "primary"] == [button]
        seen.append("".join(pictures(widget)))
    assert seen[0] == "".join(opening) and len(set(seen)) == len(seen)


def test_the_scenes_of_figure_4_show_what_they_promise():
    widget, last = widgets.paper_figure(4), []
    for scene in widget.lesson.scenes:
        widget.show(scene)
        last.append(widget.figure.panels[1].curves[0].y[-1])
    upwind, printed, even, implicit = last
    assert upwind < -60 and printed > 50 and -15 < even < 0 and implicit < -60


def test_mixing_takes_many_frames_and_the_last_shows_the_slow_mode():
    widget = widgets.paper_figure(4)
    widget.time.value = 50
    assert widget.now < 0.3
    widget.time.value = widget.time.max
    field, grid = widget.figure.panels[0], experiment(4).grid
    assert field.clim[1] == abs(field.image).max() < 1e-12
    mode = field.image[0]
    assert np.allclose(
        fp.operators.collision(grid, mode),
        fp.eigenvalues(fp.Grid(20, 0.4))[1] * mode,
        0,
        1e-6 * field.clim[1],
    )


def test_the_new_bound_is_offered_and_lies_above_the_run():
    widget = widgets.paper_figure(3)
    widget.show(widget.lesson.scenes[2])
    F, _, printed, proved, _ = widget.figure.panels[1].curves
    assert np.ptp(printed.y) < 1e-3 and proved.y[-1] < -3 and (proved.y >= F.y).all()


def test_a_picture_is_dimmed_while_it_is_stale():
    seen = []

    def view(boost=1):
        if boost != 1:
            seen.append((widget.status.value, widget._screen.pictures._dom_classes))
        return views.bend(1 / boost)

    control = ipywidgets.IntSlider(1)
    widget = widgets.Explorer(view, {"boost": control})
    control.value = 2
    assert seen == [("Solving…", ("fpcore-pictures", "fpcore-stale"))]
    assert "fpcore-stale" not in widget._screen.pictures._dom_classes
    with pytest.raises(ZeroDivisionError):
        control.value = 0
    assert (
        "fpcore-stale" in widget._screen.pictures._dom_classes and "failed" in widget.status.value
    )


def test_the_seed_is_offered_only_for_noise():
    widget = widgets.paper_figure(1)
    assert widget.controls["seed"].disabled
    widget.controls["datum"].value = "noise"
    assert not widget.controls["seed"].disabled


def test_views_show_what_matters():
    assert views.own_entropy().panels[1].title == "H never grows in this run"
    negative = views.own_entropy(E=8).panels[0]
    assert negative.ylim[0] < negative.curves[0].y.min() < -0.1
    assert views.own_stencil(viscosity=1).panels[0].title == "weights 0, −1, 1, 0, 0"
    disc = views.stability(1.5, nx=31).panels[0]
    spots = np.concatenate([disc.positions(curve) for curve in disc.curves[1:]])
    assert (np.ptp(spots, axis=0) > 0.7).all() and (abs(spots - 0.5) < 0.5).all()
