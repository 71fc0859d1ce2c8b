"""Step limits, gaps and certified rates."""

import re

import numpy as np
import pytest
from literal import Literal
from scipy.linalg import eigh
from scipy.optimize import differential_evolution

import fpcore as fp


def rough(x, v):
    return np.sign(np.sin(9 * x + v))


def test_limits_on_the_figures_grids():
    assert fp.max_stable_dt(fp.Grid(20, 0.4)) == pytest.approx(0.021647, rel=2e-5)
    assert fp.max_stable_dt(fp.Grid(20, 0.4, 100)) == pytest.approx(2.807e-5, rel=2e-4)
    assert fp.max_stable_dt(fp.Grid(20, 0.4, 100), "upwind") == pytest.approx(5.025e-4, rel=2e-4)
    assert fp.eigenvalues(fp.Grid(20, 0.4))[:2] == pytest.approx([1, 1.8589483], rel=1e-7)


def test_the_error_gives_a_step_that_runs():
    grid = fp.Grid(8, 0.4, 21)
    with pytest.raises(fp.UnstableStepError, match="upwind.*implicit.*allow_unstable") as error:
        fp.solve(grid, rough, 0.01, 1, scheme="explicit")
    step = float(re.search(r"stable step is (\S+)\. ", str(error.value))[1])
    assert step == pytest.approx(fp.max_stable_dt(grid), rel=1e-4)
    assert fp.solve(grid, rough, step, 9, scheme="explicit", every=999).entropy[-1] < 1


def test_a_large_grid_is_refused_on_its_fastest_mode():
    with pytest.raises(fp.UnstableStepError, match="is at most 8.3688e-07"):
        fp.solve(fp.Grid(20, 0.08, 1001), 0, 0.01, 1, scheme="explicit")


def test_a_blow_up_is_infinite_and_never_nan(either_path):
    run = fp.solve(fp.Grid(8, 0.4, 21), rough, 0.1, 99, scheme="explicit", allow_unstable=True)
    assert run.entropy[5] > 1e6 and run.entropy[-1] == np.inf
    assert not any(np.isnan(a).any() for a in (run.entropy, run.fisher, run.final))


@pytest.mark.parametrize("transport", ["centred", "spectral"])
def test_the_checkerboard_warns_and_stays(transport):
    grid = fp.Grid(4, 0.5, 6)
    with pytest.warns(UserWarning, match="checkerboard"):
        run = fp.solve(grid, lambda x, v: np.cos(6 * np.pi * x), 1, 50, transport=transport)
    assert run.entropy[-1] == pytest.approx(1)
    assert fp.spectral_gap(grid, transport) == fp.certified_rate(grid, 1, 1, 1) == 0
    with pytest.raises(ValueError, match="odd nx"):
        fp.best_weights(grid)


@pytest.mark.parametrize("scheme", ["explicit", "implicit", "exact"])
def test_decay_rate_is_the_late_slope(scheme):
    grid = fp.Grid(0.8, 0.2, 5)
    run = fp.solve(grid, rough, 0.01, 200, scheme=scheme, every=10_000)
    slope = np.log(run.entropy[1] / run.entropy[2]) / 200
    assert fp.decay_rate(grid, 0.01, scheme=scheme) == pytest.approx(slope, rel=1e-8)


@pytest.mark.parametrize("transport", ["centred", "upwind"])
@pytest.mark.parametrize("imax, dv, nx", [(8, 0.5, 7), (4, 0.05, 5), (6, 1, None), (25, 0.2, 9)])
def test_certified_rate_matches_the_full_pencil(imax, dv, nx, transport):
    grid, paper = fp.Grid(imax * dv, dv, nx), Literal(imax, dv, nx, transport)
    Q = paper.zero_mean_basis()
    for weights in fp.theory.paper_weights(), (1, 1, 0), fp.best_weights(grid, transport=transport):
        H = paper.form(*weights)
        loss = Q.T @ H @ paper.P @ Q
        expected = eigh((loss + loss.T) / 2, Q.T @ H @ Q, eigvals_only=True)[0]
        rate = fp.certified_rate(grid, *weights, transport=transport)
        assert rate == pytest.approx(expected, rel=1e-6, abs=1e-8)


def test_the_papers_weights_and_the_best():
    grid = fp.Grid(8, 0.16, 101)
    assert fp.certified_rate(grid, C=24201, D=217, E=6) == pytest.approx(1.087e-3, rel=1e-3)
    assert fp.certified_rate(grid, C=1e-6, D=0.43, E=1.25) == pytest.approx(0.66, abs=0.01)
    assert fp.certified_rate(grid, *fp.best_weights(grid)) == pytest.approx(fp.spectral_gap(grid))


@pytest.mark.parametrize(
    "grid", [(4, 0.1, 31), (4, 1, 5), (6, 0.5, 3), (20, 0.4, 11), (4, 0.8, 99)]
)
def test_best_weights_reach_a_half_on_ordinary_grids(grid):
    grid = fp.Grid(*grid)
    assert 0.5 <= fp.certified_rate(grid, *fp.best_weights(grid)) <= fp.spectral_gap(grid) + 1e-9


@pytest.mark.parametrize("vmax", [0.2, 1, 2])
def test_best_weights_match_a_global_search(vmax):
    grid = fp.Grid(vmax, vmax / 5, 5)

    def loss(p):
        try:
            return -fp.certified_rate(grid, *10**p)
        except ValueError:
            return 1e9

    found = differential_evolution(loss, [(-4, 2)] * 3, seed=0, maxiter=40, popsize=8, polish=False)
    assert fp.certified_rate(grid, *fp.best_weights(grid)) >= -0.999 * found.fun


def test_an_indefinite_entropy_is_refused():
    with pytest.raises(ValueError, match="not positive definite"):
        fp.certified_rate(fp.Grid(4, 0.5, 7), C=0.01, D=0.1, E=10)


def test_a_stencil_a_list_and_a_symbol_are_the_same_scheme():
    grid = fp.Grid(3, 0.5, 7)
    named = fp.solve(grid, rough, 0.1, 1, transport="upwind").final
    for own in {0: 1, -1: -1}, [-1, 1, 0], lambda theta: 1 - np.exp(-1j * theta):
        assert fp.solve(grid, rough, 0.1, 1, transport=own).final == pytest.approx(named)


def test_reports():
    grid = fp.Grid(4, 0.5, 9)
    centred, upwind, spectral, downwind = (
        fp.transport_report(grid, t) for t in ("centred", "upwind", "spectral", {1: 1, 0: -1})
    )
    assert centred.skew_adjoint and spectral.skew_adjoint and not upwind.skew_adjoint
    assert centred.poincare_constant == pytest.approx(9 * np.sin(np.pi / 9))
    assert spectral.poincare_constant == pytest.approx(2 * np.pi)
    assert downwind.spectral_gap < 0 and downwind.max_stable_dt == 0
    assert fp.transport_report(fp.Grid(4, 0.5, 8)).certified_rate == 0
    assert "skew-adjoint       no" in str(upwind)
