"""The four experiments against the numbers that the authors published."""

from dataclasses import fields

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fpcore as fp
from fpcore.cli.main import main
from fpcore.paper import data, experiment, initial, panels, published, views

SECOND_ORDER = {-2: 0.5, -1: -2, 0: 1.5}
SMALL = dict(vmax=4, nx=11, t_end=1)


def bump(x, v):
    return np.exp(-40 * (x - 0.3) ** 2 - (v - 1) ** 2)


def on(grid):
    return bump(grid.x[:, None], grid.v)


def words(figure):
    return " ".join([figure.caption, *(panel.title for panel in figure.panels)])


def test_figure_2_matches_the_authors():
    run = experiment(2).run()
    both = np.array([run.entropy, run.fisher])

    def at(t):
        return both[:, np.round(t / 0.01).astype(int)]

    profiles = published("figure2a_profiles")[1:]
    drawn = [curve.y for curve in experiment(2).figure(run).panels[0].curves]
    assert_allclose(drawn, profiles, rtol=0, atol=1e-12)
    t, *values = published("figure2c_values")
    assert_allclose(at(t), values, rtol=1e-9)
    t, *ratios = published("figure2b_log_ratios")
    assert_allclose(np.log(at(t) / both[:, :1]), ratios, rtol=0, atol=1e-9)
    t, *rates = published("figure2c_rates")
    for panel, theirs in zip(panels.values_and_rates(run, 2), rates):
        assert_allclose(np.interp(t, panel.curves[1].x, panel.curves[1].y), theirs, atol=1e-9)


@pytest.mark.parametrize("number", [1, 3])
def test_the_rate_tends_to_2(number):
    setup = experiment(number)
    run = setup.run()
    for values in run.entropy, run.fisher:
        late = panels.local_rate(run.t, values)[-1]
        assert late == pytest.approx(-2 * np.log(1 - setup.dt) / setup.dt, rel=1e-8)


def test_figure_4_has_the_published_slope_and_no_floor():
    run = experiment(4).run()
    assert_allclose(panels.local_rate(run.t, run.entropy)[250:], 3.7196255, rtol=0, atol=1e-5)
    t, theirs, _ = published("figure4b_log_ratios")
    ours = np.interp(t, run.t, panels.log_ratio(run.entropy))
    assert abs(ours - theirs)[t <= 4].max() < 0.6


def test_changed_settings_make_no_claim():
    assert experiment(2, dt="1e-2").as_published and experiment(4, transport="Upwind").as_published
    changed = experiment(2, dt="1e-3", t_end=1)
    assert changed.dt == 1e-3 and not changed.as_published
    assert changed.figure().panels[0].title == "changed parameters"
    with pytest.raises(ValueError, match="Did you mean 'vmax'"):
        experiment(1, v_max=4)
    with pytest.raises(ValueError, match="dt is 'small'"):
        experiment(1, dt="small")


@pytest.mark.parametrize("datum", [bump, on(experiment(4).grid), on(experiment(4).grid).tolist()])
def test_an_own_datum_and_stencil(datum):
    setup = experiment(4, datum=datum, transport=SECOND_ORDER, dt=1e-4, t_end=4)
    run = setup.run()
    assert run.entropy[-1] == pytest.approx(1.6181357e-6, rel=1e-7) and not setup.as_published
    figure = setup.figure(run)
    assert_allclose(figure.panels[0].image, on(setup.grid))
    assert [panel.title for panel in figure.panels[:2]] == ["custom datum", "custom transport"]
    for panel in figure.panels[2:]:  # the paper's ranges would flatten these curves
        values, rates = (panel.positions(curve)[:, 1] for curve in panel.curves)
        assert values[0] > 0.5 and 0.05 < rates[-1] < 1
    assert figure.caption.startswith("Figure 4, from a custom datum, with custom transport:")


@pytest.mark.parametrize(
    "transport", [[-1, 1, 0], np.array([-1, 1, 0]), lambda theta: 1 - np.exp(-1j * theta)]
)
def test_each_form_of_a_transport(transport):
    setup = experiment(4, transport=transport, **SMALL)
    assert_allclose(setup.run().entropy, experiment(4, **SMALL).run().entropy)
    assert "upwind" not in words(setup.figure())
    film = views.paper_figure(4, datum=bump, transport=transport, **SMALL)
    assert "datum" in film(0).note and "transport" in film(0).note


def test_an_own_datum_is_read_once():
    rng, values = np.random.default_rng(0), np.ones(99)
    noisy, kept = experiment(1, datum=lambda v: rng.random(v.shape)), experiment(1, datum=values)
    values[:] = kept.f0[:] = 0
    assert_allclose(noisy.figure().panels[0].curves[0].y[1:-1], noisy.f0)
    assert (kept.f0 == 1).all()


@pytest.mark.parametrize(
    "name, value",
    [
        ("datum", np.ones((99, 100))),
        ("datum", lambda v: 1 / v),
        ("datum", None),
        ("transport", [-1, 1]),
        ("transport", {-1: -1, 1: 1}),
    ],
)
def test_bad_input_gets_the_errors_of_solve(name, value):
    with pytest.raises(ValueError) as ours:
        experiment(4, **{name: value})
    given = {"f0": value} if name == "datum" else {"f0": 0, "transport": value}
    with pytest.raises(ValueError) as from_solve:
        fp.solve(experiment(4).grid, dt=1, t_end=1, **given)
    assert str(ours.value) == str(from_solve.value)


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_a_figure_shows_the_datum_of_its_run(number):
    setup = experiment(number)
    f0 = setup.f0[..., ::-1] + np.exp(-(setup.grid.v**2))
    run = fp.solve(setup.grid, f0, 0.1, 1, transport="upwind", keep=number < 3)
    figure = setup.figure(run)
    first = figure.panels[0]
    assert_allclose(first.curves[0].y[1:-1] if number < 3 else first.image, f0, atol=1e-14)
    assert first.title == "custom datum"
    assert "stand-in" not in words(figure) and "authors" not in words(figure)


@pytest.mark.filterwarnings("ignore:.*checkerboard")
def test_a_figure_names_the_transport_of_its_run():
    setup = experiment(4)
    figure = setup.figure(setup.run(transport="spectral", scheme="implicit"))
    assert figure.panels[1].title == "spectral transport" and "upwind" not in words(figure)
    assert "from stand-in rings, with spectral transport" in figure.caption


def test_a_run_on_another_grid_is_drawn_on_that_grid():
    first = experiment(4).figure(experiment(4, **SMALL).run()).panels[0]
    assert (first.title, first.image.shape) == ("changed parameters", (11, 19))


@pytest.mark.parametrize("keep", [False, True])
def test_a_run_that_was_made_by_hand_claims_nothing(keep):
    setup = experiment(4, **SMALL)
    run = fp.solve(setup.grid, bump, 0.1, 1, keep=keep)
    public = [getattr(run, each.name) for each in fields(run) if not each.kw_only]
    figure = setup.figure(fp.Run(*public))
    assert_allclose(figure.panels[0].image, on(setup.grid) * (1 if keep else np.nan), atol=1e-14)
    assert figure.png and "transport" not in words(figure) and "stand-in" not in words(figure)


def test_a_run_without_states_is_told_to_keep_them():
    with pytest.raises(ValueError, match="keep=True"):
        experiment(1).figure(experiment(1).run(keep=False))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_save_for_paper_writes_what_the_flag_writes(tmp_path):
    assert main(["figures", "--for-paper", "--out", str(tmp_path / "a"), "-p", "t_end", "4"]) == 0
    for number in 1, 2, 3, 4:
        experiment(number, t_end=4).save_for_paper(tmp_path / "b")
        experiment(number).save_for_paper(None)
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


@pytest.mark.parametrize(
    "changes, said, unsaid",
    [
        (dict(datum=bump), "Transport is upwind", "stand-in"),
        (dict(dt=1e-5), "t=0.00001$", "1e-05$"),
        (dict(datum="noise"), "seeded noise", "set of rings"),
        (dict(transport=SECOND_ORDER), "Transport is custom.", "upwind"),
        (
            dict(transport="spectral", scheme="exact"),
            "spectral. The time steps are exact",
            "upwind",
        ),
    ],
)
def test_the_captions_for_the_paper_say_what_was_run(changes, said, unsaid, tmp_path):
    experiment(4, **SMALL, **changes).save_for_paper(tmp_path)
    text = "".join(path.read_text("utf-8") for path in tmp_path.glob("*.tex"))
    assert said in text and unsaid not in text


@pytest.mark.parametrize("name", ["two_beams", "two-beams", "Two beams"])
def test_a_new_datum_may_have_any_name(name, monkeypatch):
    monkeypatch.setitem(data._DATA, name, lambda x, v, rng: v**2)
    grid = fp.Grid(2, 1)
    assert initial(grid, name).tolist() == initial(grid, "two_beams").tolist() == [1, 0, 1]


def test_a_run_is_drawn_under_any_name_for_its_datum():
    setup = experiment(1, datum="gaussian")
    run = fp.solve(setup.grid, lambda v: np.exp(-(v**2)), 0.01, 4, keep=True)
    first = setup.figure(run).panels[0]
    assert_allclose(first.curves[0].y[1:-1], np.exp(-(setup.grid.v**2)), atol=1e-14)
    assert first.title == "custom datum"
    with pytest.raises(ValueError, match="'gaussian', which is unknown"):
        setup.figure()


def test_experiments_compare_and_hash_by_their_settings():
    changes = [{}, dict(dt=1e-4), dict(datum=bump), dict(datum=np.sin), dict(datum="noise")]
    changes += [dict(transport=each) for each in (SECOND_ORDER, np.array([-1, 1, 0]), "centred")]
    first, second = ([experiment(4, **each) for each in changes] for _ in range(2))
    assert [[a == b for b in second] for a in first] == np.eye(len(changes), dtype=bool).tolist()
    assert len({*first, *second}) == len(changes) and first[0] != "rings"


@pytest.mark.parametrize("number", [1, 4])
@pytest.mark.parametrize("t_end, curves", [(2, 1), (3, 1), (4, 2)])
def test_a_caption_promises_a_rate_only_where_one_is_drawn(number, t_end, curves):
    figure = experiment(number, t_end=t_end).figure()
    assert len(figure.panels[2].curves) == curves
    assert ("mean rate" in figure.caption) == (curves == 2)


@pytest.mark.parametrize(
    "number, options, says_so",
    [
        (4, dict(published=True), True),
        (4, dict(published=False), False),
        (4, dict(published=True, datum=bump), False),
        (2, dict(published=True), False),
    ],
)
def test_a_view_says_when_a_stand_in_lies_beside_published_marks(number, options, says_so):
    history = views.paper_figure(number, vmax=4, t_end=1, **options)(0).panels[1]
    assert ("stand-in" in history.title) == says_so
