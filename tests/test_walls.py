"""Where the theorems of §5 fail, and the theorem that mends them."""

from fractions import Fraction

import numpy as np
import pytest
from literal import Literal
from numpy.testing import assert_allclose
from scipy.linalg import expm
from test_chapters import definitions

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore._fourier.decay_proof import Constants, constants
from fpcore._transport import symbols
from fpcore.paper import claims, mended, walls

W, WC = theory.paper_weights(), claims.CONTINUOUS_WEIGHTS
SKEW = ["centred", "fourth-order", "spectral"]


def random_grid(seed):
    rng = np.random.default_rng(seed)
    imax, dv = int(rng.integers(2, 9)), float(10 ** rng.uniform(-1.7, 0.7))
    return imax, dv, int(rng.choice([3, 5, 9]))


def test_summation_by_parts():
    grid, rng = fp.Grid(1, 0.25), np.random.default_rng(0)
    g, h = rng.normal(size=grid.nv), rng.normal(size=grid.nv + 1)
    defect = norms.inner(grid, op.Dv_adjoint(grid, h), g) - norms.inner_sharp(
        grid, h, op.Dv(grid, g)
    )
    assert defect == pytest.approx(-grid.mu[0] * (h[-1] * g[-1] - h[0] * g[0]))
    assert abs(defect) > 0.01


def test_the_exact_counterexample_is_the_literal_scheme():
    exact, paper, weights = walls.NineUnknowns(), Literal(2, 0.05, 3), (24201, 217, 6)
    f = np.array([[2, 0, -2], [1999, 2000, 2001], [-2001, -2000, -1999]]) * Fraction(1)
    Pf = exact.P(f)
    derivative = (exact.H(f - Pf, weights) - exact.H(f + Pf, weights)) / 2
    assert isinstance(derivative, Fraction) and derivative > 0 == exact.mean(f)
    flat = f.astype(float).ravel()
    assert_allclose(Pf.astype(float).ravel(), paper.P @ flat, atol=1e-9)
    assert float(derivative) == pytest.approx(-2 * flat @ paper.form(*W) @ paper.P @ flat)
    assert fp.certified_rate(fp.Grid(0.1, 0.05, 3), *W) == pytest.approx(-2.85e-4, abs=1e-6)


def test_where_the_discrete_theorem_fails_and_by_how_much():
    def holds(grid):
        assert not theory.unmet_hypotheses(grid)
        return claims.decay(grid, W, "explicit", theory.cfl_dt(grid) / 2)[0].holds

    assert holds(fp.Grid(0.3, 0.015, 101)) and not holds(fp.Grid(0.2, 0.01, 101))
    assert holds(fp.Grid(0.5, 0.025, 3)) and not holds(fp.Grid(0.5, 0.004, 3))
    assert fp.spectral_gap(fp.Grid(0.05, 0.0025, 101)) < theory.kappa_discrete()
    assert walls.largest_growth(fp.Grid(0.2, 0.01, 101), W) == pytest.approx(1.6e-4, rel=0.1)
    assert walls.largest_growth(fp.Grid(4, 0.16, 21), W) == 0


def test_the_continuous_problem():
    for vmax, growth in (1, 8.9e-4), (0.1, 0.068):
        found = [walls.largest_growth(claims.Interval(vmax, size, 1), WC) for size in (40, 70)]
        assert found[0] == pytest.approx(found[1], rel=1e-4) == pytest.approx(growth, rel=0.01)
    assert fp.certified_rate(fp.Grid(1, 0.01, 3), *WC) < 0
    # Taylor dispersion: the continuous gap is (2/15)·(2π)²·vmax⁴ for close walls.
    dispersion = 2 / 15 * (2 * np.pi) ** 2 * 0.1**4
    assert walls.continuous_gap(claims.Interval(0.1)) == pytest.approx(dispersion, rel=0.005)
    assert fp.spectral_gap(fp.Grid(0.1, 0.001, 3), "spectral") == pytest.approx(
        dispersion, rel=0.03
    )
    closer, wider = (walls.continuous_gap(claims.Interval(vmax)) for vmax in (0.13, 0.14))
    assert closer < theory.kappa_continuous(*WC) < wider


@pytest.mark.parametrize("seed", range(30))
def test_each_inequality_of_the_proof_and_the_distance_to_the_gap(seed):
    imax, dv, nx = random_grid(seed)
    grid, transport = fp.Grid(imax * dv, dv, nx), SKEW[seed % 3]
    assert [claim for claim in mended.steps_of_the_proof(grid, transport) if not claim.holds] == []
    proof = constants(grid, symbols(grid, transport))
    assert proof.epsilon <= 8**-0.5 and proof.a * proof.m <= proof.lambda1
    assert 1 <= fp.spectral_gap(grid, transport) / theory.proved_decay(grid, transport)[0] < 20


def test_each_check_of_the_proof_can_fail(monkeypatch):
    class Greedy(Constants):
        kappa = property(lambda self: 50)

    grid = fp.Grid(4, 0.4, 5)
    true = constants(grid, symbols(grid, "centred"))
    wrong = Greedy(true.m, true.q, true.b / 2, 3 * true.lambda1, a=8 * true.a, epsilon=0.001)
    monkeypatch.setattr(mended, "constants", lambda *_: wrong)
    monkeypatch.setattr(theory, "proved_step", lambda *_: 1.0)
    assert [claim for claim in mended.steps_of_the_proof(grid) if claim.holds] == []


@pytest.mark.parametrize("seed", range(30))
def test_the_proved_bounds_against_the_norm_of_the_true_flow(seed):
    imax, dv, nx = random_grid(seed)
    grid, transport = fp.Grid(imax * dv, dv, nx), SKEW[seed % 2]
    paper = Literal(imax, dv, nx, transport)
    basis = paper.zero_mean_basis()
    P = basis.T @ (paper.w[:, None] * paper.P) @ basis
    one = np.eye(len(P))
    rate, factor = theory.proved_decay(grid, transport)

    def worst(matrix, steps=1):
        return np.linalg.norm(np.linalg.matrix_power(matrix, steps), 2) ** 2

    for t in np.geomspace(1e-3, 1, 7) / rate:
        assert worst(expm(-t * P)) <= factor * np.exp(-2 * rate * t)
        assert worst(np.linalg.inv(one + t * P), 3) <= factor * (1 + rate * t) ** -6
    dt = theory.proved_step(grid, transport) / 2
    values = paper.eigenvalues()
    assert (2 * values.real - dt * np.abs(values) ** 2).min() >= rate
    steps = round(min(1 / (rate * dt), 1e6))
    assert worst(one - dt * P, steps) <= factor * (1 - rate * dt) ** steps
    # Twenty times the rate would be too much.
    assert worst(expm(-P / rate)) > factor * np.exp(-40)


@pytest.mark.parametrize(
    "grid, rate",
    [((20, 0.4, 101), 0.0870), ((1, 0.008, 3), 0.101), ((0.05, 0.0025, 101), 3.17e-6)],
)
def test_the_proved_rate(grid, rate):
    assert theory.proved_decay(fp.Grid(*grid))[0] == pytest.approx(rate, rel=2e-3)


def test_the_proved_rate_outside_its_hypotheses():
    assert theory.proved_decay(fp.Grid(20, 0.4)) == pytest.approx((1, 1))
    with pytest.raises(ValueError, match="odd nx"):
        theory.proved_decay(fp.Grid(4, 0.5, 10))
    with pytest.raises(ValueError, match="amplifies"):
        theory.proved_decay(fp.Grid(4, 0.5, 11), {0: -1, 1: 1})
    with pytest.raises(ValueError, match="skew-adjoint"):
        mended.steps_of_the_proof(fp.Grid(4, 0.5, 11), "upwind")


@pytest.mark.parametrize("seed", range(20))
def test_the_modified_log_sobolev_inequality(seed):
    imax, dv, _ = random_grid(seed)
    grid, rng = fp.Grid(imax * dv, dv), np.random.default_rng(seed)
    u = np.exp(rng.normal(size=grid.nv).cumsum() * rng.choice([0.1, 1, 3]))
    u /= norms.mean(grid, u)
    Lu, slope = op.collision(grid, u), op.Dv(grid, u)
    loss = norms.inner_sharp(grid, slope, op.Dv(grid, np.log(u)))
    loss_of_loss = norms.inner(grid, Lu, op.collision(grid, np.log(u)) + Lu / u)
    assert 0 < norms.mean(grid, u * np.log(u)) <= loss <= loss_of_loss


def test_H_grows_between_the_figures_own_walls():
    """Chapter 9's datum, under the package's own step and on all 159,999 velocities."""
    chapter, weights = definitions("05_explicit_theorem"), theory.paper_weights()
    rate, profile = chapter["fastest_growth"](20, 0.00025, 1001, *weights)
    # Dx multiplies the first wave of this short circle as it does the wave 250 of N = 1001.
    s = 1001 * np.sin(2 * np.pi * 250 / 1001)
    grid = fp.Grid(20, 0.00025, 3, length=3 * np.sin(2 * np.pi / 3) / s)
    f = np.zeros(grid.shape)
    f[:, -profile.size :] = np.outer(np.exp(2j * np.pi * np.arange(3) / 3), profile).real
    stepped = fp.step(grid, f, 1e-12, "explicit")
    before, after = norms.modified_entropy(grid, [f, stepped], *weights)
    assert rate > 0 and (after / before - 1) / 1e-12 == pytest.approx(rate, rel=0.01)
