"""The paper's statements. docs/results.md lists them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fpcore as fp
from docs.statements import PLANE, STATEMENTS, STRIP, WC, W
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import claims, commutators, continuous, convergence
from fpcore.paper._forms import Space, matrix

INEQUALITIES = {s.key: s.check for s in STATEMENTS if callable(s.check)}


@pytest.mark.parametrize("key", INEQUALITIES)
def test_claim(key):
    found = INEQUALITIES[key]()
    assert found
    for claim in found:
        assert claim.holds
        wrong = claim.sharp * (0.999 if claim.upper else 1.001)
        assert not claim._replace(paper=wrong).holds


def test_sharp_constants_with_a_closed_form():
    line, plane = fp.Grid(dv=0.5), fp.Grid(dv=0.5, nx=7)
    assert [c.sharp for c in claims.shifts(line)] == pytest.approx([1, 2, 1, 2, 2])
    assert [c.sharp for c in claims.homogeneous_decay(line)] == pytest.approx([2, 2])
    assert claims.homogeneous_decay(line, 0.001)[0].sharp == pytest.approx(2 - 0.001)
    assert claims.poincare_xv(None)[0].sharp == pytest.approx(1 / (2 * np.pi) ** 2)
    assert claims.poincare_xv(plane)[0].sharp == pytest.approx((7 * np.sin(np.pi / 7)) ** -2)
    assert claims.decay(plane, W)[0].sharp == pytest.approx(fp.certified_rate(plane, *W))
    assert claims.decay(plane, W, "implicit", 10)[0].sharp == pytest.approx((11**2 - 1) / 20)
    assert claims.dissipation(plane, W)[0].sharp == pytest.approx(fp.certified_rate(plane, *W))


def test_broken_hypotheses_fail():
    assert not any(claim.holds for claim in claims.poincare_xv(fp.Grid(4, 0.5, 6)))
    assert not claims.equivalence(fp.Grid(4, 0.5, 7), theory.Weights(2, 1, 5))[0].holds
    with pytest.warns(theory.HypothesisWarning):
        assert not claims.decay(None, theory.Weights(1, 1, 0))[0].holds
    with pytest.warns(theory.HypothesisWarning):
        assert not claims.dissipation(fp.Grid(dv=0.5, nx=7), theory.Weights(1, 1, 0))[0].holds


@pytest.mark.parametrize(
    "space, larger",
    [
        (Space.hermite(3), Space.hermite(8, 90)),
        (Space.of(STRIP), Space.legendre(3, 60, 8)),
        (Space.on(PLANE), Space.on(fp.Grid(1.5 * PLANE.imax // 1 * 0.16, 0.16, 11))),
    ],
    ids=["line", "interval", "grid"],
)
def test_sharp_values_from_a_truncated_space_have_converged(space, larger, monkeypatch):
    def values(X):
        monkeypatch.setattr(Space, "of", lambda _: X)
        found = claims.poincare_v(None) + claims.poincare_xv(None) + claims.homogeneous_decay(None)
        found = [claim.sharp for claim in found]
        if len(X.S) > len(X.v):  # a grid
            H = X.H(W)
            found += [*X.quotients(H, X.G, zero_mean=False), X.rate(H), X.rate(H, -0.05)]
        elif X.size < len(X.v):  # the line: between walls, H has no rate to converge to
            found += [X.rate(X.H(WC)), X.rate(X.H(WC), -0.05)]
        return found

    assert values(space) == pytest.approx(values(larger), rel=1e-6)


def test_the_continuous_constants_that_no_finite_space_shows():
    low, high = (claim.sharp for claim in claims.equivalence(None, WC))
    assert (low, high) == pytest.approx((3 - 5**0.5, 73))
    # A short wave comes close: there (ξ, k) is the eigenvector.
    k, t = 1e4, np.zeros(1)
    _, H = continuous.wave_entropies(t, WC, k, (2 - 5**0.5) * k)
    _, G = continuous.wave_entropies(t, theory.Weights(1, 1, 0), k, (2 - 5**0.5) * k)
    assert low < H / G < low + 1e-5
    (factor,) = claims.prefactor(None, WC)
    assert factor.is_bound and factor.sharp >= 1.00019
    assert claims.prefactor(None, WC, on_norm=True)[0].paper == pytest.approx(2 * 73**0.5)


def test_cauchy_schwarz_for_h():
    X = Space.hermite(1)
    f, g = np.random.default_rng(0).normal(size=(2, len(X.v), 2)) @ [1, 1j]
    H = X.H(WC)(X.modes[0])
    assert np.linalg.eigvalsh(H)[0] > 0
    assert abs(f.conj() @ H @ g) ** 2 <= (f.conj() @ H @ f).real * (g.conj() @ H @ g).real


def test_the_remarks():
    lines = [fp.Grid(dv=dv) for dv in (0.02, 0.01)]
    errors = [abs(g.mu - np.exp(-(g.v**2) / 2) / np.sqrt(2 * np.pi)).max() for g in lines]
    assert errors[0] / errors[1] == pytest.approx(2, rel=0.01)
    for vmax in 10, 100:
        grid = fp.Grid(vmax, 0.5)
        gain, v = np.linalg.svdvals(matrix(grid, op.v_sharp, sharp=True)).max() ** 2, grid.v[-1]
        assert gain == pytest.approx(v**2 / (1 + v * 0.5))
    kappa = theory.kappa_discrete()
    bound = theory.modified_entropy_bound(PLANE, 3e5, scheme="implicit", dt=1e5)
    assert bound == pytest.approx((1 + 2 * kappa * 1e5) ** -3)


def test_the_maxwellian():
    grid = fp.Grid(dv=0.4)
    flux = op.Dv(grid, grid.mu)[1:-1] + (grid.v * grid.mu)[grid.v != 0]
    assert abs(flux).max() < 1e-15 and grid.mu.sum() * 0.4 == pytest.approx(1)
    assert (grid.mu > 0).all() and (grid.mu == grid.mu[::-1]).all()
    error = abs(grid.mu - np.exp(-(grid.v**2) / 2) / np.sqrt(2 * np.pi)).max()
    assert error == pytest.approx(0.0188, abs=1e-4)


def test_the_commutators():
    grid = fp.Grid(dv=0.5, nx=5)
    g = np.random.default_rng(0).normal(size=grid.shape)
    Sg, Lg = op.S(grid, g), op.collision(grid, g)
    defect = op.Dv(grid, op.Dv_adjoint(grid, Sg)) - op.S(grid, Lg) - Sg - op.sigma(grid, g)
    assert_allclose(defect[:, 1:-1], 0, atol=1e-12)
    assert_allclose(defect[:, [0, -1]], -(g + Lg)[:, [0, -1]])
    ahead, behind = (
        norms.modified_entropy(grid, g - s * (grid.v * op.Dx(grid, g) + Lg), 3, 2, 1)
        for s in (1, -1)
    )
    assert (behind - ahead) / 4 == pytest.approx(norms.dissipation(grid, g, 3, 2, 1), rel=1e-12)


def test_the_symbolic_table_agrees_with_the_operators():
    grid, g = fp.Grid(3, 0.5), np.random.default_rng(0).normal(size=11)
    values = {commutators.g(i): g[i + 5] for i in range(-3, 4)} | {commutators.h: 0.5}
    K = op.Dv(grid, op.Dv_adjoint(grid, op.S(grid, g)))
    cells = commutators.entries()
    for row, expected in ("Kg", K[4:8]), ("Lg", op.collision(grid, g)[3:8]):
        assert_allclose([float(c.derived.subs(values)) for c in cells if c.row == row], expected)
    assert sum(cell.differs for cell in cells) == 11


def test_the_time_discrete_reference():
    errors = []
    for steps in 400, 800:
        F, H = continuous.implicit_wave_entropies(0.5 / steps, steps, WC, xi0=1)
        assert (np.diff(F) <= 0).all()
        exact = continuous.wave_entropies(np.linspace(0, 0.5, steps + 1), WC, xi0=1)[1]
        errors.append(abs(H - exact).max())
    assert errors[0] / errors[1] == pytest.approx(2, rel=0.02)


@pytest.mark.parametrize("variable, order", [("dt", 1), ("dx", 2), ("dv", 1)])
def test_orders_of_convergence(variable, order):
    assert convergence.order(*convergence.errors(variable)) == pytest.approx(order, abs=0.07)


def test_the_papers_constants():
    assert W == (24201, 217, 6) and theory.kappa_discrete() == pytest.approx(1.03e-5, rel=5e-3)
    assert theory.alpha_cfl(fp.Grid(20, 0.4)) == pytest.approx(225)
    assert theory.beta_cfl(fp.Grid(20, 0.4, 100)) == pytest.approx(1.6e7)
    assert theory.cfl_dt(fp.Grid(20, 0.4, 100)) == pytest.approx(1.55e-15, rel=2e-3, abs=0)
    line = fp.Grid(20, 0.4)
    assert theory.entropy_bound(line, 1, scheme="implicit", dt=0.5) == pytest.approx(1 / 4)
    bound = theory.fisher_bound(line, 0.002, scheme="explicit", dt=0.001)
    assert bound == pytest.approx((1 - 0.775e-3) ** 2, rel=1e-12)


@pytest.mark.parametrize(
    "inside, outside",
    [
        ((1e6, 300, 6), (1e6, 300, 5.999)),
        ((1e6, 217, 6), (1e6, 216.999, 6)),
        ((1e6, 601, 10), (1e6, 600.999, 10)),
        ((24201, 217, 6), (24200.999, 217, 6)),
        ((248513.5, 700, 10), (248513.499, 700, 10)),
    ],
    ids=["E", "D", "D, for a larger E", "C", "C, for a larger D and E"],
)
@pytest.mark.filterwarnings("error::fpcore.theory.HypothesisWarning")
def test_each_hypothesis_on_the_discrete_weights_at_its_edge(inside, outside):
    grid = fp.Grid(4, 0.05, 7)
    assert not theory.unmet_hypotheses(grid, weights=inside)
    assert theory.kappa_discrete(inside) == 1 / (4 * inside[0])
    assert len(theory.unmet_hypotheses(grid, weights=outside)) == 1
    with pytest.warns(theory.HypothesisWarning):
        theory.kappa_discrete(outside)


@pytest.mark.parametrize(
    "inside, outside",
    [
        ((100, 5, 1.001), (100, 5, 1)),
        ((100, 4.001, 2), (100, 4, 2)),
        ((300, 9.001, 3), (300, 9, 3)),
        ((72.001, 5, 2), (72, 5, 2)),
    ],
    ids=["E > 1", "E² < D", "E² < D, for a larger E", "(2D + E)² < 2C"],
)
@pytest.mark.filterwarnings("error::fpcore.theory.HypothesisWarning")
def test_each_hypothesis_on_the_continuous_weights_at_its_edge(inside, outside):
    """C > D > E has no edge of its own: it follows from these three."""
    assert theory.kappa_continuous(*inside) == inside[2] / (16 * inside[0])
    with pytest.warns(theory.HypothesisWarning):
        theory.kappa_continuous(*outside)


@pytest.mark.parametrize("E", [6, 10])
def test_the_hypothesis_on_dv_at_its_edge(E):
    def unmet(dv):
        return theory.unmet_hypotheses(fp.Grid(9 * dv, dv, 7), weights=theory.paper_weights(E))

    assert not unmet(0.999 / E) and "δv < 1/E" in unmet(1 / E)[0]


def test_bounds_say_when_a_hypothesis_is_not_met():
    with pytest.warns(theory.HypothesisWarning, match="N odd.*δv < 1/E"):
        theory.modified_entropy_bound(fp.Grid(20, 0.4, 100), [0, 1])
    with pytest.raises(ValueError, match="CFL"):
        theory.entropy_bound(fp.Grid(20, 0.4), 1, scheme="explicit", dt=0.01)
