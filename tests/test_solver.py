"""The fast solver against the literal scheme and against closed forms."""

import tracemalloc

import numpy as np
import pytest
from literal import STENCILS, Literal
from numpy.testing import assert_allclose

import fpcore as fp
from fpcore import operators as op

pytestmark = pytest.mark.filterwarnings("ignore:.*checkerboard")
SCHEMES = ["explicit", "implicit", "exact"]


def noise(grid):
    return np.random.default_rng(0).normal(2, 1, grid.shape)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("transport", STENCILS)
@pytest.mark.parametrize(
    "imax, nx", [(2, None), (9, None), (2, 1), (2, 2), (2, 3), (3, 4), (6, 7), (5, 8), (3, 101)]
)
def test_matches_the_literal_scheme(either_path, scheme, transport, imax, nx):
    grid, paper = fp.Grid(imax * 0.5, 0.5, nx), Literal(imax, 0.5, nx, transport)
    f0, dt, weights = noise(grid), 0.8 * fp.max_stable_dt(grid, transport) / 4, (3, 2, 1)
    options = dict(scheme=scheme, transport=transport, every=5)
    run = fp.solve(grid, f0, dt, 53 * dt, **options, weights=weights, keep=True)
    steps = [*range(0, 53, 5), 53]
    states = paper.history(f0, dt, 53, scheme)[steps]
    assert_allclose(run.t, dt * np.array(steps))
    assert_allclose(run.states.reshape(states.shape), states, rtol=0, atol=1e-11)
    assert_allclose(fp.solve(grid, f0, dt, 53 * dt, **options).final, run.states[-1], atol=1e-13)
    assert_allclose(run.entropy, paper.measure(states, np.diag(paper.w)), rtol=1e-10)
    assert_allclose(run.fisher, paper.measure(states, paper.form(1, 1, 0)), rtol=1e-10)
    if transport in ("centred", "upwind"):  # the literal H has the centred Dx
        H = paper.measure(states, paper.form(*weights))
        assert_allclose(run.modified_entropy, H, rtol=1e-10)


@pytest.mark.parametrize("every", [1, 7, 160])
@pytest.mark.parametrize("transport, nx", [("centred", 15), ("upwind", 16)])
def test_dropping_dead_modes_changes_nothing(either_path, every, transport, nx):
    grid = fp.Grid(20, 0.4, nx)
    f, dt = noise(grid), 0.95 * fp.max_stable_dt(grid, transport)
    steps = 4001 if transport == "upwind" else 6001
    run = fp.solve(grid, f, dt, steps * dt, scheme="explicit", transport=transport, every=every)
    f, F = f - run.mean, []
    for n in range(steps + 1):
        if n % every == 0 or n == steps:
            last = f - fp.norms.mean(grid, f)
            F.append(fp.norms.entropy(grid, last))
        flux = grid.v * op.Dx(grid, f)
        if transport == "upwind":
            flux -= abs(grid.v) * (np.roll(f, 1, 0) - 2 * f + np.roll(f, -1, 0)) * nx / 2
        f = f - dt * (flux + op.collision(grid, f))
    assert_allclose(run.entropy, F, rtol=1e-10)
    assert_allclose(run.final, run.mean + last, rtol=0, atol=1e-12)


def test_dropping_is_safe_when_modes_grow_before_they_die():
    grid = fp.Grid(8, 0.4, 31)
    options = dict(dt=0.97 * fp.max_stable_dt(grid), t_end=15, scheme="explicit")
    run = fp.solve(grid, noise(grid), **options)
    # One jump to each of these times leaves no block to drop.
    for n in np.linspace(1, run.t.size - 1, 12).astype(int):
        jump = fp.solve(grid, noise(grid), **options | dict(t_end=run.t[n], every=10**9))
        assert run.fisher[n] == pytest.approx(jump.fisher[-1], rel=1e-10, abs=0)


def test_a_faint_slow_mode_outlives_a_strong_fast_one():
    grid = fp.Grid(0.2, 0.02, 5)  # narrow walls: x decays far more slowly than v
    faint = 1e-14 * np.cos(2 * np.pi * grid.x)[:, None] * (grid.v == 0)
    options = dict(dt=0.01, t_end=30, scheme="exact")
    both, alone = fp.solve(grid, faint + grid.v, **options), fp.solve(grid, faint, **options)
    assert both.entropy[-1] == pytest.approx(alone.entropy[-1], rel=1e-9, abs=0)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("every", [10, 10**6])
def test_an_even_datum_decays_at_lambda_2_with_no_floor(either_path, scheme, every):
    grid = fp.Grid(4, 0.5)
    lam = fp.eigenvalues(grid)[1]
    factor = {"explicit": 1 - 0.02 * lam, "implicit": 1 / (1 + 0.02 * lam)}
    F = [
        fp.solve(grid, lambda v: 1e3 + v**2, 0.02, t, scheme=scheme, every=every).entropy[-1]
        for t in (100, 120)
    ]
    assert F[1] / F[0] == pytest.approx(factor.get(scheme, np.exp(-0.02 * lam)) ** 2000, 1e-9, 0)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("t_end", [1e-9, 1.0])
def test_the_theorems_own_step(scheme, t_end):
    grid, steps = fp.Grid(6, 0.4, 11), round(t_end / 1.6e-15)
    run = fp.solve(grid, noise(grid), 1.6e-15, t_end, scheme=scheme, every=steps // 3)
    exact = Literal(15, 0.4, 11).history(noise(grid), run.t[-1], 1, "exact")
    change = abs(exact[1] - exact[0]).max()
    assert abs(run.final.ravel() - exact[1]).max() < max(1e-10 * change, 1e-14)


@pytest.mark.parametrize("amplitude", [1e-300, 1e-150, 1e150])
def test_extreme_amplitudes_scale(either_path, amplitude):
    grid = fp.Grid(4, 0.5, 5)
    unit = fp.solve(grid, noise(grid), 0.1, 2)
    with np.errstate(all="raise"):
        run = fp.solve(grid, amplitude * noise(grid), 0.1, 2)
    assert_allclose(run.final, amplitude * unit.final, rtol=1e-12)
    assert_allclose(run.fisher, amplitude**2 * unit.fisher, rtol=1e-12)


@pytest.mark.parametrize("vmax, dv", [(2000, 0.5), (10, 1e-4), (400, 2), (None, 0.003)])
def test_v_is_an_eigenfunction_on_extreme_grids(vmax, dv):
    with np.errstate(all="raise"):
        run = fp.solve(fp.Grid(vmax, dv), lambda v: v, 0.1, 2)
    assert_allclose(run.entropy, run.entropy[0] * 1.1 ** -(2.0 * np.arange(21)), rtol=1e-6)


@pytest.mark.parametrize("scheme, dt", [("implicit", 1e18), ("exact", 1e18), ("explicit", 1e-3)])
@pytest.mark.parametrize("nx", [None, 5, 6])
def test_very_long_times_end_at_equilibrium(scheme, dt, nx):
    grid = fp.Grid(4, 0.5, nx)
    f0 = noise(grid)
    with np.errstate(all="raise"):
        run = fp.solve(grid, f0, dt, 1e19, scheme=scheme, every=10**21)
    board = (-1.0) ** np.arange(6)[:, None]
    stays = board * fp.norms.mean(grid, board * f0) if nx == 6 else 0
    assert_allclose(run.final, np.zeros(grid.shape) + fp.norms.mean(grid, f0) + stays, atol=1e-13)


@pytest.mark.parametrize("dv", [1, 0.4, 0.1])
def test_doubling_the_whole_line_cut_changes_nothing(dv):
    line = fp.Grid(dv=dv, nx=5)
    a, b = (
        fp.solve(grid, lambda x, v: v**2 * np.cos(2 * np.pi * x) + np.sign(v - 1.05), 0.05, 3)
        for grid in (line, fp.Grid(2 * line.vmax, dv, 5))
    )
    assert_allclose(a.entropy, b.entropy, rtol=1e-12)
    assert_allclose(a.fisher, b.fisher, rtol=1e-12)
    assert_allclose(a.final[:, abs(a.grid.v) < 6], b.final[:, abs(b.grid.v) < 6], atol=1e-13)


@pytest.mark.parametrize(
    "dt, t_end, every, t",
    [(0.1, 0.3, 1, [0, 0.1, 0.2, 0.3]), (0.4, 1, 2, [0, 0.8, 1.2]), (1, 0, 1, [0])]
    + [(1, 1e-30, 9, [0, 1])],
)
def test_sample_times(either_path, dt, t_end, every, t):
    run = fp.solve(fp.Grid(2, 0.5, 3), lambda x, v: x + v, dt, t_end, every=every)
    assert_allclose(run.t, t)
    assert run.entropy.shape == run.fisher.shape == run.t.shape


def test_memory_does_not_grow_with_steps(either_path):
    def peak(steps):
        tracemalloc.start()
        fp.solve(fp.Grid(4, 0.2, 21), lambda x, v: x * v, 1 / steps, 1, every=steps // 5)
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    assert peak(10_000) < 1.5 * peak(100)
