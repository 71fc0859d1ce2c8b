"""`generator` and `step` against the index-by-index loop, and the engine against them."""

import numpy as np
import pytest
from literal import STENCILS, Literal
from numpy.testing import assert_allclose
from scipy.sparse.linalg import expm_multiply

import fpcore as fp
from fpcore import operators as op
from fpcore._transport import NAMES

pytestmark = pytest.mark.filterwarnings("ignore:.*checkerboard")
SCHEMES = ["explicit", "implicit", "exact"]
SIZES = [(2, None), (7, None), (2, 1), (2, 2), (3, 4), (5, 7)]
SYMBOLS_ONLY = {"spectral"}
OWN_TRANSPORTS = {
    "spectral": "spectral",
    "dict": {-2: 0.5, -1: -2, 0: 1.5},
    "list": [-0.75, 0.5, 0.25],
    "symbol": lambda theta: 3j * np.sin(theta) / (2 + np.cos(theta)),
}


def noise(grid):
    return np.random.default_rng(0).normal(2, 1, grid.shape)


def test_every_named_transport_has_a_literal_stencil():
    assert set(NAMES) == STENCILS.keys() | SYMBOLS_ONLY


@pytest.mark.parametrize("transport", STENCILS)
@pytest.mark.parametrize("imax, nx", SIZES)
def test_the_generator_and_the_step_are_the_literal_ones(transport, imax, nx):
    grid, paper = fp.Grid(imax * 0.5, 0.5, nx), Literal(imax, 0.5, nx, transport)
    assert_allclose(fp.generator(grid, transport).toarray(), paper.P, atol=1e-12)
    for scheme in SCHEMES:
        f = fp.step(grid, noise(grid), 0.03, scheme, transport)
        assert f.shape == grid.shape
        assert_allclose(f.ravel(), paper.history(noise(grid), 0.03, 1, scheme)[1], atol=1e-12)


def test_the_generator_is_made_of_the_operators_and_is_sparse():
    grid = fp.Grid(4, 0.2, 101)
    f, P = noise(grid), fp.generator(grid)
    expected = grid.v * op.Dx(grid, f) + op.collision(grid, f)
    assert_allclose(P @ f.ravel(), expected.ravel(), atol=1e-10)
    assert P.nnz <= 5 * f.size


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("transport", ["centred", "upwind", *OWN_TRANSPORTS])
@pytest.mark.parametrize("nx", [6, 7])
def test_the_engine_repeats_the_step(either_path, scheme, transport, nx):
    grid, transport = fp.Grid(2, 0.5, nx), OWN_TRANSPORTS.get(transport, transport)
    f, dt = noise(grid), fp.max_stable_dt(grid, transport) / 2
    run = fp.solve(grid, f, dt, 6 * dt, scheme=scheme, transport=transport, every=3)
    for _ in range(6):
        f = fp.step(grid, f, dt, scheme, transport)
    assert_allclose(run.final, f, atol=1e-12)


def test_scipy_can_use_the_generator():
    grid = fp.Grid(4, 0.5, 5)
    theirs = expm_multiply(-2 * fp.generator(grid), noise(grid).ravel())
    assert_allclose(theirs, fp.solve(grid, noise(grid), 2, 2, scheme="exact").final.ravel())


def test_a_step_takes_a_function_and_changes_nothing_in_place():
    grid = fp.Grid(2, 0.5, 3)
    f = np.add.outer(grid.x, grid.v)
    assert (fp.step(grid, lambda x, v: x + v, 0.1) == fp.step(grid, f, 0.1)).all()
    assert (f == np.add.outer(grid.x, grid.v)).all()


@pytest.mark.parametrize(
    "change",
    [
        dict(f=np.full((3, 7), np.nan)),
        dict(f=np.ones((7, 3))),
        dict(f="step"),
        dict(grid=20),
        dict(dt=0),
        dict(dt="0.1"),
        dict(scheme="implict"),
        dict(transport="upwnd"),
        dict(transport=[-1, 0, 1]),
    ],
)
def test_bad_input_gets_the_errors_of_solve(change):
    given = dict(grid=fp.Grid(2, 0.5, 3), f=0, dt=0.1, scheme="exact", transport="upwind") | change
    with pytest.raises(ValueError) as from_step:
        fp.step(**given)
    with pytest.raises(ValueError) as from_solve:
        fp.solve(f0=given.pop("f"), t_end=1, **given)
    assert str(from_step.value) == str(from_solve.value)


@pytest.mark.parametrize("scheme", ["implicit", "exact"])
def test_a_step_too_long_for_rounding_is_refused(scheme):
    with pytest.raises(ValueError, match="smaller dt, or use solve"):
        fp.step(fp.Grid(2, 0.5, 3), np.hypot, 1e18, scheme)
