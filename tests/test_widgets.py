"""The callbacks, called directly: papermill does not notice an exception inside one."""

import base64
import itertools
from dataclasses import dataclass, replace
from functools import partial
from types import SimpleNamespace
from xml.etree import ElementTree

import ipywidgets
import matplotlib.figure
import numpy as np
import pytest
import traitlets
from latex import compile_tex, needs_tex
from scipy.linalg import expm

import fpcore as fp
from fpcore import widgets
from fpcore.cli import lessons
from fpcore.paper import experiment, experiments, views
from fpcore.paper.views import Film
from fpcore.plot import Curve, Figure, Panel
from fpcore.plot._svg import svg_lines

MAKERS = {f"figure{n}": partial(widgets.paper_figure, n) for n in (1, 2, 3, 4)}
MAKERS |= {name: getattr(widgets, name) for name in widgets.__all__[1:] if name != "paper_figure"}
MAKERS["long box"] = next(p.widget for p in lessons.passages() if p.title == "the long box")
SHOWN = "bound", "published", "magnify"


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
    assert "figure = " in widget._code.value
    exec(widget.code, namespace := {})
    assert namespace["figure"].png == widget.image.value


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_figures_open_on_the_papers_parameters_and_time_solves_nothing(number, monkeypatch):
    widget = widgets.paper_figure(number)
    values = {k: c.value for k, c in widget.controls.items() if k not in SHOWN}
    assert experiment(number, **values).as_published
    monkeypatch.setattr(experiments, "solve", None)
    monkeypatch.setattr(fp, "solve", None)
    before = widget.image.value
    widget.time.value = 25
    assert widget.figure.panels[0].title.endswith(f"t = {widget.now:g}") and 0 < widget.now < 0.3
    assert widget.image.value != before


@pytest.mark.parametrize("number", [1, 4])
def test_each_step_of_the_slider_moves_time(number):
    widget, times = widgets.paper_figure(number), []
    for place in range(widget.time.max + 1):
        widget.time.value = place
        times.append(widget.now)
    assert times[0] == 0 and times[-1] == 20 and (np.diff(times) > 0).all()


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


@pytest.mark.parametrize("order", [("value", "playing"), ("playing", "value")])
def test_a_last_tick_that_comes_with_the_stop_counts_unless_the_user_took_over(order):
    widget = widgets.phase_mixing()
    play = widget._clock.play
    last = {name: {"value": play.max, "playing": False}[name] for name in order}
    for takes_over in False, True, False:
        play.set_state({"playing": True})
        play.set_state({"value": 100})
        if takes_over:
            widget.time.value = 30
        play.set_state(last)
        assert widget.time.value == play.value == (30 if takes_over else play.max)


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


def contents(folder):
    return {path: path.read_bytes() for path in folder.iterdir()}


def test_each_save_of_a_figure_with_parts_is_a_new_file_with_every_panel(tmp_path):
    control = ipywidgets.FloatSlider(0.01)
    widget = widgets.Explorer(lambda dt: experiment(2, dt=dt).figure(), {"dt": control})
    widget.figure.save(tmp_path)
    for number, dt in (1, 0.02), (2, 0.005):
        control.value, before = dt, contents(tmp_path)
        with pytest.warns(UserWarning, match="parts were left as they were"):
            path = widget.save(tmp_path)
        assert before.items() < contents(tmp_path).items()
        assert path == tmp_path / f"figure2-{number}.tex" and widget.status.value == f"Saved {path}"
        assert path.read_text("utf-8").count("xlabel=") == 4


def test_the_first_save_also_writes_the_parts_under_their_own_names(tmp_path):
    widget = widgets.Explorer(lambda: experiment(2).figure(), {})
    widget.figure.save(tmp_path / "figure")
    widget.save(tmp_path / "view")
    for part in widget.figure.parts:
        saved, expected = (tmp_path / folder / f"{part}.tex" for folder in ("view", "figure"))
        assert saved.read_bytes() == expected.read_bytes()


def test_saves_are_numbered_and_spare_a_preview_that_stands_alone(tmp_path):
    widget = widgets.Explorer(lambda: FIGURE, {})
    (tmp_path / "f-3.png").write_bytes(b"earlier")
    assert [widget.save(tmp_path).name for _ in range(3)] == ["f-1.tex", "f-2.tex", "f-4.tex"]
    assert (tmp_path / "f-3.png").read_bytes() == b"earlier"


@pytest.mark.parametrize(
    "given, meant", [("~/views", "home/views"), ("my~views", "my~views"), ("./~", "~")]
)
def test_a_view_is_saved_to_the_home_folder(given, meant, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(tmp_path / "home"))
    widget = widgets.Explorer(lambda: FIGURE, {})
    paths = [widget.save(given).resolve() for _ in range(2)]
    assert paths == sorted(tmp_path.rglob("*.tex")) and paths[1] == tmp_path / meant / "f-2.tex"
    assert widget.status.value == f"Saved {paths[1]}"


def test_scenes_differ_and_few_controls_are_in_view(widget):
    assert 2 <= len(widget.lesson.scenes) <= 4
    assert len(widget.lesson.in_view) + bool(widget.time.max) <= 4
    widget.time.value = widget.time.max
    opening, seen = pictures(widget), []
    for button in widget._scene_buttons:
        button.click()
        assert [b for b in widget._scene_buttons if b.button_style == "primary"] == [button]
        widget.time.value = widget.time.max
        seen.append("".join(pictures(widget)))
    assert seen[0] == "".join(opening) and len(set(seen)) == len(seen)


def test_the_scenes_of_figure_4_show_what_they_promise():
    widget, last = widgets.paper_figure(4), []
    for scene in widget.lesson.scenes:
        widget.show(scene)
        widget.time.value = widget.time.max
        last.append(widget.figure.panels[1].curves[0].y[-1])
    upwind, printed, even, implicit = last
    assert upwind < -60 and printed > 50 and -15 < even < 0 and implicit < -60


def test_mixing_takes_many_frames_and_the_last_shows_the_slow_mode():
    widget = widgets.paper_figure(4)
    widget.controls["magnify"].value = True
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


@pytest.mark.parametrize(
    "changes, transport",
    [({}, "upwind"), (dict(scheme="exact"), "upwind")]
    + [(dict(scheme="implicit", nx=101, transport="centred"), "centred")],
)
def test_our_bound_is_that_of_the_scheme_that_runs(changes, transport):
    F, _, _, ours, *_ = views.paper_figure(3, bound=True, **changes)(20).panels[1].curves
    grid = experiment(3, **changes).grid
    rate, factor = fp.theory.proved_decay(grid, transport)
    if not changes:
        rate *= 1 - 5e-4 / fp.theory.proved_step(grid, transport)
    assert ours.y[0] == np.log(factor) and (ours.y >= F.y[1:]).all()
    assert ours.y[0] - ours.y[-1] == pytest.approx(40 * rate, rel=1e-3)


@pytest.mark.parametrize("nx", [100, 101])
def test_no_bound_of_ours_is_drawn_where_none_is_proved(nx):
    figure = views.paper_figure(3, bound=True, transport="centred", dt=2.5e-5, nx=nx)(20)
    assert not [curve for curve in figure.panels[1].curves if "ours" in curve.label]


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


@pytest.mark.parametrize(
    "y, cause",
    [(lambda a: [0, np.emath.sqrt(a)], "complex"), (lambda a: [0, 1 / (a + 1)], "division")],
    ids=["in drawing", "in the view"],
)
def test_a_setting_that_fails_says_so_and_saves_nothing(y, cause, tmp_path):
    control = ipywidgets.IntSlider(1, min=-1)
    widget = widgets.Explorer(
        lambda a=1: Figure("f", Panel("x", "y", Curve([0, 1], y(a)))), {"a": control}
    )
    with pytest.raises((ValueError, ZeroDivisionError)):
        control.value = -1
    assert widget.status.value.startswith("This setting failed") and cause in widget.status.value
    assert widget.save(tmp_path) is None and not list(tmp_path.iterdir())
    assert cause in widget.status.value
    control.value = 4
    assert widget.status.value == "" and widget.save(tmp_path).exists()


def decay(scheme, dt):
    run = fp.solve(fp.Grid(20, 0.4), lambda v: v, dt, 2, scheme=scheme)
    return Figure("f", Panel("t", "F", Curve(run.t, run.entropy / run.entropy[0])))


@pytest.mark.parametrize("how", ["value", "browser", "scene"])
def test_a_widget_that_fails_keeps_no_change_from_another(how, tmp_path):
    control = ipywidgets.FloatSlider(0.01, min=0.01, max=1)
    first, second = (
        widgets.Explorer(partial(decay, scheme), {"dt": control}, scenes={"large": {"dt": 0.5}})
        for scheme in ("explicit", "implicit")
    )
    with pytest.raises(fp.UnstableStepError):
        if how == "value":
            control.value = 0.5
        elif how == "browser":
            control.set_state({"value": 0.5})
        else:
            second.show(second.lesson.scenes[0])
    assert second.figure.panels[0].curves[0].y[-1] == pytest.approx(1.5**-8)
    assert first.save(tmp_path) is None and second.save(tmp_path).exists()
    control.value = 0.02
    assert first.status.value == second.status.value == ""


def test_a_view_that_returns_nothing_says_so_and_saves_nothing(tmp_path):
    figure = Figure("f", Panel("x", "y", Curve([0, 1], [0, 1])))
    control = ipywidgets.IntSlider(1)
    widget = widgets.Explorer(lambda a=1: figure if a else None, {"a": control})
    control.value = 0
    assert widget.status.value.startswith("This setting failed") and "None" in widget.status.value
    assert widget.save(tmp_path) is None and not list(tmp_path.iterdir())
    control.value = 4
    assert widget.status.value == "" and widget.save(tmp_path).exists()


@pytest.mark.parametrize("corrects", [True, False])
def test_a_view_may_give_its_own_reason_and_correct_its_control(corrects, tmp_path):
    def view(a=1):
        if a > 5:
            if corrects:
                control.value = 5
            widget.status.value = "Too large"
            return None
        return Figure("f", Panel("x", "y", Curve([0, 1], [0, a])))

    control = ipywidgets.IntSlider(1)
    widget = widgets.Explorer(view, {"a": control})
    control.value = 8
    assert widget.status.value == "Too large"
    path = widget.save(tmp_path)
    assert "(1,5)" in path.read_text("utf-8") if corrects else path is None


@dataclass(frozen=True)
class Refusal(Exception):
    """contextlib cannot pass this on, since it sets an error's traceback."""


@pytest.mark.parametrize("kind", [KeyboardInterrupt, Refusal])
def test_an_error_without_words_is_named_and_passed_on(kind, tmp_path):
    def view(a=1):
        if a == 0:
            raise kind
        return Figure("f", Panel("x", "y", Curve([0, 1], [0, a])))

    control = ipywidgets.IntSlider(1)
    widget = widgets.Explorer(view, {"a": control})
    with pytest.raises(kind):
        control.value = 0
    assert widget.status.value == f"This setting failed: {kind.__name__}"
    assert widget.save(tmp_path) is None


def test_an_observer_of_the_image_that_fails_does_not_fail_the_setting(tmp_path):
    control = ipywidgets.IntSlider(1)
    widget = widgets.Explorer(
        lambda a=1: Figure("f", Panel("x", "y", Curve([0, 1], [0, a]))), {"a": control}
    )
    widget.image.observe(lambda _: 1 / 0, "value")
    with pytest.raises(ZeroDivisionError):
        control.value = 5
    assert widget.status.value == "" and "(1,5)" in widget.save(tmp_path).read_text("utf-8")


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
    assert views.own_entropy(E=0).panels[0].title == "no rate certified"


@pytest.mark.parametrize("nx", [1, 7, 31])
@pytest.mark.parametrize("transport", ["centred", "upwind"])
def test_eulers_disc_is_round_and_the_eigenvalues_are_in_view(nx, transport):
    disc = views.stability(1.5, nx=nx, transport=transport).panels[0]
    frame = ElementTree.fromstring("".join(svg_lines(disc))).find("{*}rect[@stroke]")
    shape = float(frame.get("width")) / float(frame.get("height"))
    assert np.ptp(disc.xlim) / np.ptp(disc.ylim) == pytest.approx(shape, rel=0.01)
    spots = np.concatenate([disc.positions(curve) for curve in disc.curves[1:]])
    assert (abs(spots - 0.5) < 0.5).all()


@pytest.mark.parametrize("tilt", [-0.2, 0, 0.95])
def test_the_tilted_norm_fills_its_frames_and_stays_in_them(tilt):
    film = views.tilted_norm(tilt)
    for t in 0, 2, 3.6, 6:
        plane, rate = film(t).panels
        level = plane.positions(plane.curves[1])
        assert np.ptp(level[:, 1]) > 0.7 and (abs(level - 0.5) < 0.5).all()
        assert (abs(rate.positions(rate.curves[0])[:, 1] - 0.5) < 0.5).all()


def test_only_both_terms_together_damp_the_wave():
    widget, ends = widgets.phase_mixing(), {}
    for scene in widget.lesson.scenes:
        widget.show(scene)
        assert widget.figure.panels[1].curves[0].x.max() == 0  # nothing gives the prediction away
        widget.time.value = widget.time.max
        field, history = widget.figure.panels
        assert field.clim == pytest.approx((-1, 1))
        ends[scene.name] = abs(field.image).max(), history.curves[0].y
    assert ends["Both"][0] < 0.01 and ends["Both"][1][-1] < 1e-6
    for name in "Transport only", "Collisions only":
        assert ends[name][0] > 0.99 and np.allclose(ends[name][1], 1, rtol=1e-11, atol=0)


@pytest.mark.parametrize("terms", ["transport", "collisions"])
def test_one_term_alone_is_that_part_of_the_generator(terms):
    grid = fp.Grid(4, 0.5, 11)
    L = np.kron(np.eye(11), fp.generator(fp.Grid(4, 0.5)).toarray())
    part = L if terms == "collisions" else fp.generator(grid, "upwind").toarray() - L
    film = views.phase_mixing("rings", 0.5, 11, "upwind", terms)
    first, later = (film(t).panels[0].image.ravel() for t in (0, 0.3))
    assert np.allclose(later, expm(-0.3 * part) @ first)


def test_rest_looks_calm_and_a_blow_up_saturates():
    def saturated(**changes):
        film = views.paper_figure(4, **changes)
        field = film(film.t_end).panels[0]
        return np.mean(abs(field.image) > 0.5 * field.clim[1])

    assert saturated() == 0 and saturated(transport="centred") > 0.7


def own_view(boost=1, note=""):
    return replace(views.bend(boost), note=note)


@pytest.mark.parametrize(
    "view", [own_view, partial(own_view, note="a"), lambda boost=1: own_view(2)]
)
def test_the_python_of_a_users_own_view_runs(view):
    widget = widgets.Explorer(view, {"boost": ipywidgets.IntSlider(1)})
    widget.controls["boost"].value = 3
    exec(widget.code, namespace := {})
    assert (namespace["figure"].png, namespace["figure"].note) == (
        widget.figure.png,
        widget.figure.note,
    )


def test_the_python_of_a_notebooks_view_asks_for_its_cell(monkeypatch):
    monkeypatch.setattr(own_view, "__module__", "__main__")
    monkeypatch.setattr("__main__.own_view", own_view, raising=False)
    code = widgets.Explorer(own_view, {"boost": ipywidgets.IntSlider(1)}).code
    assert code.startswith("# First run the cell that defines own_view.") and "import" not in code
    exec(code, namespace := {"own_view": own_view})
    assert namespace["figure"].name == "bend"


@pytest.mark.parametrize(
    "view, start, opening",
    [
        (lambda a: own_view(a), None, 3),
        (lambda **values: own_view(values["a"]), None, 3),
        (lambda a=2: own_view(a), None, 2),
        (lambda a=2: own_view(a), {"a": 5}, 5),
    ],
)
def test_where_a_control_opens(view, start, opening):
    control = ipywidgets.FloatSlider(value=3)
    widget = widgets.Explorer(view, {"a": control}, start)
    assert control.value == opening
    control.value = 9
    widget.reset()
    assert control.value == opening


@pytest.mark.parametrize(
    "error, said", [(KeyError(50), "KeyError: 50"), (fp.UnstableStepError("Too big."), "Too big.")]
)
def test_a_failure_has_its_type_unless_it_is_a_value_error(error, said):
    def view(a=1):
        if a == 0:
            raise error
        return own_view()

    widget = widgets.Explorer(view, {"a": ipywidgets.IntSlider(1)})
    with pytest.raises(type(error)):
        widget.controls["a"].value = 0
    assert widget.status.value == f"This setting failed: {said}"


def test_the_widgets_offer_a_new_transport(monkeypatch):
    monkeypatch.setattr("fpcore._transport.NAMES", ("centred", "upwind", "new"))
    for widget in widgets.stability(), widgets.phase_mixing(), widgets.paper_figure(4):
        assert "new" in widget.controls["transport"].options


PANEL = Panel("x", "y", Curve([0, 1], [0, 1]))
FIGURE = Figure("f", PANEL)


@pytest.mark.parametrize(
    "control", [(0, 2), [1, 2], 2, ipywidgets.fixed(2), ipywidgets.IntSlider, ipywidgets.Button()]
)
def test_a_control_that_is_no_widget_with_a_value_is_named(control):
    with pytest.raises(ValueError, match="control 'b' is .* FloatSlider.*partial"):
        widgets.Explorer(lambda a, b: FIGURE, {"a": ipywidgets.IntSlider(), "b": control})


@pytest.mark.parametrize(
    "result, frames, said",
    [
        (None, 0, r"None for \{'a': 0\}.* return a figure"),
        (None, 5, "None for .* return a figure"),
        (matplotlib.figure.Figure(), 0, r"matplotlib\.figure\.Figure.* fpcore\.plot\.Figure"),
        (PANEL, 0, r"Panel.* fpcore\.plot\.Figure"),
        ([PANEL], 0, r"list.* fpcore\.plot\.Figure"),
        (Film(1, lambda t: FIGURE), 0, "Film'.* With frames, return a Film"),
        (Film(1, lambda t: PANEL), 5, "Panel.* whose frame gives that Figure"),
        (FIGURE, 5, "Figure'.* With frames, return a Film"),
        (lambda t: FIGURE, 5, "function.* With frames, return a Film"),
    ],
)
def test_a_view_that_returns_the_wrong_kind_is_told_the_right_one(result, frames, said):
    with pytest.raises(ValueError, match=said):
        widgets.Explorer(lambda a: result, {"a": ipywidgets.IntSlider()}, frames=frames)


def test_a_wrong_kind_after_a_change_is_said_on_the_page():
    widget = widgets.Explorer(lambda a: PANEL if a else FIGURE, {"a": ipywidgets.IntSlider()})
    with pytest.raises(ValueError):
        widget.controls["a"].value = 1
    assert "fpcore.plot.Figure" in widget.status.value


def test_a_control_a_film_and_a_figure_may_be_of_the_users_own_classes():
    class Pair(ipywidgets.HBox):
        value = traitlets.Int()

    def view(a):
        def film(t):
            return SimpleNamespace(panels=[PANEL], caption="", note=f"{a} at {t}")

        film.times = [0, 7]
        return film

    widget = widgets.Explorer(view, {"a": Pair()}, frames=1)
    widget.controls["a"].value = 3
    widget.time.value = 1
    assert widget.status.value == "3 at 7.0"


def still_of(widget, monkeypatch):
    shown = []
    monkeypatch.setattr("fpcore.widgets._explorer.display", lambda data, raw: shown.append(data))
    widget._ipython_display_()
    return base64.b64decode(shown[1]["image/png"])


@pytest.mark.parametrize("name", [name for name in MAKERS if not name.startswith("figure")])
def test_a_films_still_is_taken_a_third_in_and_the_live_one_stays(name, monkeypatch):
    widget = MAKERS[name]()
    opening, moves = pictures(widget), []
    widget.time.observe(moves.append, "value")
    png = still_of(widget, monkeypatch)
    assert pictures(widget) == opening and not moves
    widget.time.value = widget.time.max // 3
    assert png == widget.figure.png


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_the_still_of_a_papers_figure_has_the_whole_decay_and_the_live_one_stays(
    number, monkeypatch
):
    widget, shown = widgets.paper_figure(number), []
    opening, moves = pictures(widget), []
    widget.time.observe(moves.append, "value")
    monkeypatch.setattr("fpcore.widgets._explorer.still", shown.append)
    monkeypatch.setattr("fpcore.widgets._explorer.display", lambda data, raw: None)
    widget._ipython_display_()
    assert pictures(widget) == opening and not moves

    state, history, *_ = shown[0].panels
    run = experiment(number).run()
    F, G, *marks = history.curves
    for curve, values in (F, run.entropy), (G, run.fisher):
        assert (curve.x[0], curve.x[-1]) == (0, 20)
        assert curve.y[-1] == pytest.approx(np.log(values[-1] / values[0]), abs=0.1)
    t = float(state.title.rpartition("t = ")[2])
    assert [mark.x[0] for mark in marks] == pytest.approx([t, t], abs=F.x[2])  # to one sample
    if state.image is None:
        first, now = (np.ptp(curve.y) for curve in state.curves)
    else:
        first, now = (np.ptp(f, axis=0).max() for f in (experiment(number).f0, state.image))
    assert t > 0 and now > 0.4 * first


def test_a_chosen_time_and_a_users_widget_keep_the_still_of_a_papers_film(monkeypatch):
    ours = widgets.paper_figure(2)
    ours.time.value = 100
    assert still_of(ours, monkeypatch) == ours.figure.png
    own = widgets.Explorer(partial(views.paper_figure, 2), {}, frames=30)
    png = still_of(own, monkeypatch)
    own.time.value = 10
    assert png == own.figure.png


def test_a_still_keeps_a_chosen_time_and_outlasts_a_later_frame_that_fails(monkeypatch):
    def frame(t):
        return Figure("f", Panel("x", "y", Curve([0, 1], [0, 1 / (t - 1)])))

    widget = widgets.Explorer(lambda: Film(3, frame), {}, frames=3)
    for place in 0, 2:
        widget.time.value = place
        assert still_of(widget, monkeypatch) == frame(place).png


def test_a_program_may_save_each_frame_of_play(tmp_path):
    widget = widgets.tilted_norm()
    widget.time.observe(lambda _: widget.save(tmp_path), "value")
    widget._clock.play.playing = True
    for place in 1, 2:
        widget._clock.play.value = place
    assert len(list(tmp_path.glob("*.tex"))) == 2
