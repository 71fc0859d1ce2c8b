"""Rounding in the datum draws no bend in log F, and what is really there stays."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from literal import STENCILS, Literal
from scipy.linalg import expm

import fpcore as fp
from fpcore import widgets
from fpcore._fourier import step_limit
from fpcore.paper import experiment, panels, views

pytestmark = pytest.mark.filterwarnings("ignore:.*checkerboard")
FIGURE_4 = experiment(4).grid
PROFILES = [
    np.ones_like,
    lambda v: v,
    lambda v: np.exp(-(v**2) / 2),
    lambda v: np.exp(-4 * (v - 1) ** 2),  # its tails underflow
]


def by_one_matrix(grid, k, profile, dt, scheme="explicit", transport="upwind"):
    """log(F(20)/F(0)) for the wave k, from powers of that wave's matrix in the literal scheme."""
    line, theta = Literal(grid.imax, grid.dv), 2 * np.pi * k / grid.nx
    symbol = 1j * theta
    if transport != "spectral":
        symbol = sum(w * np.exp(1j * j * theta) for j, w in STENCILS[transport].items())
    A = line.P + np.diag(abs(grid.v) * symbol.real + 1j * grid.v * symbol.imag) / grid.dx
    one = np.eye(grid.nv)
    step = {"explicit": one - dt * A, "implicit": np.linalg.inv(one + dt * A)}.get(scheme)
    step = expm(-dt * A) if step is None else step
    first = profile(grid.v)
    last = np.linalg.matrix_power(step, round(20 / dt)) @ first
    return np.log((line.w @ abs(last) ** 2) / (line.w @ first**2))


def by_solve(grid, f0, dt, scheme="explicit", transport="upwind", **options):
    run = fp.solve(grid, f0, dt, 20, scheme=scheme, transport=transport, every=1000, **options)
    return panels.log_ratio(run.entropy)[-1]


def wave(grid, k, profile, phase=0):
    return np.outer(np.cos(2 * np.pi * k * grid.x / grid.length + phase), profile(grid.v))


@pytest.mark.parametrize(
    "datum, k, profile, rate",
    [
        (lambda x, v: v * np.sin(2 * np.pi * x), 1, PROFILES[1], 10.71),
        (lambda x, v: np.cos(4 * np.pi * x), 2, PROFILES[0], 16.44),
        (lambda x, v: 100 + np.cos(2 * np.pi * x) * np.exp(-(v**2) / 2), 1, PROFILES[2], 10.71),
        (lambda x, v: 1 + 1e-6 * np.cos(2 * np.pi * x + 1), 1, PROFILES[0], 10.71),
    ],
)
def test_figure_4_and_its_view_are_straight_from_one_wave(datum, k, profile, rate):
    still = experiment(4, datum=datum).figure().panels[1]
    moving = views.paper_figure(4, datum=datum)(20).panels[1]
    for F, G in still.curves, moving.curves[:2]:
        assert F.y[-1] == pytest.approx(by_one_matrix(FIGURE_4, k, profile, 5e-4), rel=1e-6)
        for curve in F, G:
            late = curve.x > 8
            rates = -np.diff(curve.y[late]) / np.diff(curve.x[late])
            assert rates == pytest.approx(rate, abs=0.01)


@pytest.mark.parametrize("profile", PROFILES)
def test_every_wave_number_of_figure_4s_grid(profile):
    # An odd checkerboard is the one exception: see fpcore/_fourier/rounding.py.
    for k in range(1, 50 if profile is PROFILES[1] else 51):
        found = by_solve(FIGURE_4, wave(FIGURE_4, k, profile, phase=k), 5e-4)
        assert found == pytest.approx(by_one_matrix(FIGURE_4, k, profile, 5e-4), rel=1e-3), k


@settings(max_examples=150)
@given(
    nx=st.sampled_from([3, 4, 5, 11, 20, 51, 100, 101, 300]),
    length=st.sampled_from([1, 2 * np.pi]),
    scheme=st.sampled_from(["explicit", "implicit", "exact"]),
    transport=st.sampled_from([*STENCILS, "spectral"]),
    profile=st.sampled_from(PROFILES),
    allow_unstable=st.booleans(),
    seed=st.integers(0, 2**16),
)
def test_any_single_wave_keeps_its_own_rate(
    nx, length, scheme, transport, profile, allow_unstable, seed
):
    grid, rng = fp.Grid(6, 0.5, nx, length), np.random.default_rng(seed)
    k, phase = rng.integers(1, (nx + 1) // 2), rng.uniform(-7, 7)
    constant = rng.choice([0, 1, -1]) * 10 ** rng.uniform(-3, 8)
    f0 = 10 ** rng.uniform(-20, 20) * (constant + wave(grid, k, profile, phase))
    dt = 20 / np.ceil(40 / fp.max_stable_dt(grid, transport)) if scheme == "explicit" else 0.01
    found = by_solve(grid, f0, dt, scheme, transport, allow_unstable=allow_unstable)
    assert found == pytest.approx(by_one_matrix(grid, k, profile, dt, scheme, transport), rel=1e-3)


def test_the_widget_and_the_readmes_example_keep_their_rates():
    widget = widgets.paper_figure(4)
    widget.show(widget.lesson.scenes[-1])  # implicit and centred, with N = 101
    widget.controls["datum"].value = "wave"
    widget.time.value = widget.time.max
    F = widget.figure.panels[1].curves[0]
    assert (F.y[-2] - F.y[-1]) / (F.x[-1] - F.x[-2]) == pytest.approx(10.98, abs=0.01)
    run = fp.solve(fp.Grid(8, 0.2, 101), lambda x, v: np.cos(2 * np.pi * x), 0.001, 20, every=100)
    assert panels.local_rate(run.t, run.entropy)[-1] == pytest.approx(13.41, abs=0.01)


@pytest.mark.parametrize("datum", ["wave", lambda x, v: 7 + v * np.sin(2 * np.pi * x)])
def test_the_magnified_field_shows_the_wave_to_the_end(datum):
    field, history, *_ = views.paper_figure(4, datum=datum, magnify=True)(20).panels
    first = experiment(4, datum=datum).run().entropy[0]
    shown = fp.norms.entropy(FIGURE_4, field.image)
    assert shown == pytest.approx(first * np.exp(history.curves[0].y[-1]), rel=1e-6, abs=0)


@pytest.mark.parametrize("constant", [1e-13, 1, 1e9])
def test_a_wave_keeps_its_constant(constant):
    run = fp.solve(FIGURE_4, constant + wave(FIGURE_4, 1, np.exp), 0.1, 1)
    assert run.mean == pytest.approx(constant, rel=1e-12, abs=1e-15)


def test_the_manuals_drifting_maxwellian_bends_past_t_40():
    f0 = np.exp(-((FIGURE_4.v - np.sin(2 * np.pi * FIGURE_4.x[:, None])) ** 2) / 2)
    run = experiment(4, datum=f0, t_end=60).run(every=2000)
    assert panels.local_rate(run.t, run.entropy)[[35, -1]] == pytest.approx([3.72, 2], abs=0.01)


def test_a_huge_tail_does_not_hide_the_constant():
    run = fp.solve(FIGURE_4, 1 + wave(FIGURE_4, 1, lambda v: np.exp(v**2 / 4)), 0.1, 1)
    assert run.mean == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize(
    "faint, rate",
    [
        (lambda x, v: 1e-11 * v, 2),
        (lambda x, v: 1e-14 * v, 2),
        (lambda x, v: 1e-13 * np.sin(2 * np.pi * x), 10.71),
        (lambda x, v: 1e-11 * (v == 0), 3.72),
    ],
)
def test_a_faint_mode_that_is_really_there_stays(faint, rate):
    run = experiment(4, datum=lambda x, v: np.cos(4 * np.pi * x) + faint(x, v)).run()
    assert panels.local_rate(run.t, run.entropy)[-1] == pytest.approx(rate, abs=0.01)


@pytest.mark.parametrize("grid", [fp.Grid(2, 0.5), fp.Grid(2, 0.5, 5)])
def test_a_datum_that_differs_from_a_constant_in_its_last_digit_is_left_alone(grid):
    f0 = np.ones(grid.shape)
    f0.flat[3] += np.finfo(float).eps
    alone = fp.solve(grid, f0 - 1, 0.1, 1).entropy
    assert fp.solve(grid, f0, 0.1, 1).entropy == pytest.approx(alone, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "options",
    [
        dict(scheme="explicit", dt=0.002),
        # Fourth differences amplify the short waves, and hardly the first.
        dict(scheme="exact", dt=0.1, transport=[-0.05, -0.3, -0.3, 0.7, -0.05]),
    ],
)
def test_an_unstable_scheme_still_blows_up_from_rounding(options):
    grid = fp.Grid(8, 0.4, 51)
    run = fp.solve(grid, wave(grid, 1, np.ones_like), t_end=5, allow_unstable=True, **options)
    assert run.entropy.min() < run.entropy[0] and run.entropy[-1] > 1e10


def test_the_view_of_an_unstable_wave_still_blows_up():
    film = views.paper_figure(4, datum="wave", transport="centred")
    assert film(film.t_end).panels[1].curves[0].y[-1] > 10


def test_a_large_grid_that_may_be_unstable_costs_no_eigenvalues(monkeypatch):
    grid = fp.Grid(8, 0.025, 65)
    monkeypatch.setattr(np.linalg, "eigvals", None)
    options = dict(scheme="explicit", allow_unstable=True)
    assert fp.solve(grid, wave(grid, 1, np.ones_like), 2e-4, 0.02, **options).entropy[-1] < 0.5


@pytest.fixture
def calls(monkeypatch):
    """The matrices whose eigenvalues are computed, with none remembered from another test."""
    step_limit._limit_of_mode.cache_clear()
    calls, eigvals = [], np.linalg.eigvals
    monkeypatch.setattr(np.linalg, "eigvals", lambda A: calls.append(A) or eigvals(A))
    return calls


def test_a_scan_of_steps_computes_each_modes_limit_once(calls):
    grid = fp.Grid(4, 0.2, 21)
    limit = fp.max_stable_dt(grid)
    for dt in limit * np.linspace(0.9, 1.1, 21):
        fp.solve(grid, wave(grid, 1, np.ones_like), dt, 0.2, scheme="explicit", allow_unstable=True)
    assert 1 <= len(calls) == len({A.tobytes() for A in calls}) <= 10
    assert fp.max_stable_dt(fp.Grid(5, 0.2, 21)) < limit == fp.max_stable_dt(grid)


def test_a_step_far_past_the_limit_costs_one_eigenproblem(calls):
    f0 = wave(FIGURE_4, 1, np.ones_like)
    fp.solve(FIGURE_4, f0, 0.00123, 0.1, scheme="explicit", allow_unstable=True)
    assert len(calls) == 1


@pytest.mark.parametrize("transport", ["centred", "upwind"])
def test_on_a_large_grid_the_cheap_tests_tell_a_safe_step(transport, monkeypatch):
    grid = fp.Grid(7, 0.5, 13)
    monkeypatch.setattr(fp.solver, "_SLOW_SPECTRUM", 0)
    f0, options = wave(grid, 2, PROFILES[1], 1), dict(transport=transport, allow_unstable=True)
    expected = by_one_matrix(grid, 2, PROFILES[1], 1e-4, transport=transport)
    assert by_solve(grid, f0, 1e-4, **options) == pytest.approx(expected, rel=1e-3)
    assert by_solve(grid, f0, 1.3 * fp.max_stable_dt(grid, transport), **options) > 0


def test_a_grid_that_is_too_large_for_eigenvalues_still_runs_past_its_limit():
    grid = fp.Grid(4.2, 0.002, 5)
    options = dict(scheme="explicit", allow_unstable=True)
    run = fp.solve(grid, wave(grid, 1, np.ones_like), 1e-5, 1e-3, **options)
    assert run.entropy[-1] > 1e10
