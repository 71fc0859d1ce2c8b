"""Structure that must hold on every grid."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from literal import Literal
from numpy.testing import assert_allclose

import fpcore as fp
from fpcore import norms
from fpcore import operators as op

pytestmark = pytest.mark.filterwarnings("ignore:.*checkerboard")
transports = st.sampled_from(["centred", "upwind", "fourth-order"])


@st.composite
def cases(draw):
    """A grid, two plain arrays and a sharp one."""
    dv, nx = draw(st.floats(0.05, 1.5)), draw(st.none() | st.integers(1, 9))
    grid = fp.Grid(draw(st.integers(2, 10)) * dv, dv, nx)
    rng = np.random.default_rng(draw(st.integers(0, 2**16)))
    return grid, *rng.normal(size=(2, *grid.shape)), rng.normal(size=op.S(grid, grid.mu).shape)


@given(cases())
def test_adjoints(case):
    grid, f, g, h = case
    close = lambda x: pytest.approx(x, abs=1e-11)  # noqa: E731
    assert norms.inner_sharp(grid, op.S(grid, g), h) == close(
        norms.inner(grid, g, op.S_sharp(grid, h))
    )
    h[[0, -1]] = 0
    assert norms.inner_sharp(grid, op.Dv(grid, g), h) == close(
        norms.inner(grid, g, op.Dv_adjoint(grid, h))
    )
    assert norms.inner(grid, op.Dx(grid, f), g) == close(-norms.inner(grid, f, op.Dx(grid, g)))


@given(cases())
def test_the_operators_conserve_mass_and_are_the_papers(case):
    grid, f, *_ = case
    paper, Pf = Literal(grid.imax, grid.dv, grid.nx), op.collision(grid, f)
    Pf += grid.v * op.Dx(grid, f)
    assert abs(norms.mean(grid, Pf)) < 1e-11
    assert_allclose(Pf.ravel(), paper.P @ f.ravel(), atol=1e-10)
    assert norms.modified_entropy(grid, f, 3, 2, 1) == pytest.approx(
        f.ravel() @ paper.form(3, 2, 1) @ f.ravel()
    )


@given(cases(), transports, st.sampled_from(["implicit", "exact"]), st.floats(1e-4, 10))
def test_entropy_never_grows_and_mass_stays(case, transport, scheme, dt):
    grid, f, *_ = case
    run = fp.solve(grid, f, dt, 20 * dt, scheme=scheme, transport=transport)
    assert (np.diff(run.entropy) <= 1e-11 * run.entropy[:-1]).all()
    assert norms.mean(grid, run.final) == pytest.approx(norms.mean(grid, f), abs=1e-12)


@given(
    cases(),
    transports,
    st.sampled_from(["implicit", "explicit", "exact"]),
    st.integers(1, 60),
    st.integers(1, 70),
)
def test_random_runs_match_the_literal_scheme(case, transport, scheme, steps, every):
    grid, f, *_ = case
    dt = 0.5 * fp.max_stable_dt(grid, transport)
    run = fp.solve(grid, f, dt, steps * dt, scheme=scheme, transport=transport, every=every)
    states = Literal(grid.imax, grid.dv, grid.nx, transport).history(f, dt, steps, scheme)
    assert_allclose(run.final.ravel(), states[-1], rtol=0, atol=1e-10)


@given(cases(), transports)
def test_limit_and_gap_match_the_full_matrix(case, transport):
    grid = case[0]
    values = Literal(grid.imax, grid.dv, grid.nx, transport).eigenvalues()
    assert fp.spectral_gap(grid, transport) == pytest.approx(values.real.min(), abs=1e-8)
    values = values[abs(values) > 1e-9]
    limit = (2 * values.real / abs(values) ** 2).min()
    assert fp.max_stable_dt(grid, transport) == pytest.approx(limit, rel=1e-6)
    options = dict(scheme="explicit", transport=transport)
    fp.solve(grid, 0, 0.999 * limit, limit, **options)
    with pytest.raises(fp.UnstableStepError):
        fp.solve(grid, 0, 1.001 * limit, limit, **options)
