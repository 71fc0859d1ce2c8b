"""Input as people give it, and errors that say what to do."""

import math
import re
import subprocess
import sys
from functools import partial

import numpy as np
import pytest
import scipy.stats
import sympy
from scipy.interpolate import (
    CubicSpline,
    LinearNDInterpolator,
    Rbf,
    RectBivariateSpline,
    RegularGridInterpolator,
)
from scipy.io import loadmat, savemat

import fpcore as fp
from fpcore._input.datum import datum

LINE, PLANE = fp.Grid(2, 0.5), fp.Grid(2, 0.5, 3)
CIRCLE = fp.Grid(4, 0.5, 21)
X, V = sympy.symbols("x v")
STEP = [0, 0, 0, 0, 1, 1, 1]


@pytest.mark.parametrize("grid", [LINE, PLANE])
@pytest.mark.parametrize(
    "f0",
    [
        lambda v: v > 0,
        lambda v: 1 if v > 0 else 0,
        lambda v, edge=0: np.heaviside(v - edge, 0),
        lambda v: math.ceil(math.tanh(v)),
        np.vectorize(lambda v: int(v > 0)),
    ],
)
def test_functions_of_v(grid, f0):
    expected = fp.solve(LINE, np.array(STEP, dtype=float), 0.1, 1).final
    assert np.allclose(fp.solve(grid, f0, 0.1, 1).final, expected, rtol=1e-14)


@pytest.mark.parametrize(
    "f0", [STEP, tuple(STEP), np.uint8(STEP), np.bool_(STEP), np.float32(STEP)]
)
def test_arrays_of_any_real_type(f0):
    assert (fp.solve(LINE, f0, 0.1, 1).final == fp.solve(LINE, np.double(STEP), 0.1, 1).final).all()


@pytest.mark.parametrize("f0", [3, lambda x, v: 3, lambda v: np.float64(3)])
def test_constants(f0):
    run = fp.solve(PLANE, f0, 0.1, 1)
    assert (run.final == 3).all() and not run.fisher.any()


def read(f0, grid=PLANE):
    return fp.solve(grid, f0, 1, 0).final


# Jupyter leaves the event loops of an earlier test's build to the collector, which may run here.
@pytest.mark.filterwarnings(
    "error",
    "ignore:.*where the circle closes",
    "ignore:unclosed (event loop|<socket):ResourceWarning",
)
@pytest.mark.parametrize("grid", [PLANE, fp.Grid(2, 0.5, 7)], ids=["wide", "square"])
@pytest.mark.parametrize(
    "f0, meaning",
    [
        (lambda x: 2 * x, lambda a, b: 2 * a),
        (lambda x, k=2: k * x, lambda a, b: 2 * a),
        (lambda x: 1 if x > 0.5 else 0, lambda a, b: a > 0.5),
        (partial(lambda k, x: k * x, 2), lambda a, b: 2 * a),
        (np.vectorize(lambda x: math.sin(x)), lambda a, b: np.sin(a)),
        (np.vectorize(lambda v: max(0, v)), lambda a, b: np.maximum(0, b)),
        (np.vectorize(lambda v: v > 0 and v, cache=True), lambda a, b: np.maximum(0, b)),
        (np.vectorize(lambda v, x: max(0, x + v)), lambda a, b: np.maximum(0, a + b)),
        (partial(np.vectorize(lambda k, v: max(k, v)), 0), lambda a, b: np.maximum(0, b)),
        (
            partial(np.vectorize(lambda v, ks: max(*ks, v), excluded=["ks"]), ks=[-1, 0]),
            lambda a, b: np.maximum(0, b),
        ),
        (np.vectorize(lambda v: v, otypes=[int]), lambda a, b: np.trunc(b)),
        (sympy.lambdify(X, sympy.sin(X)), lambda a, b: np.sin(a)),
        (lambda v, x: x - v, lambda a, b: a - b),
        (lambda v, y: y - v, lambda a, b: a - b),
        (lambda u, x: x - u, lambda a, b: a - b),
        (lambda x, v=0: x - v, lambda a, b: a - b),
        (lambda *both: both[0] - both[1], lambda a, b: a - b),
        (lambda u: 2 * u, lambda a, b: 2 * b),
        (math.sin, lambda a, b: np.sin(b)),
        (partial(np.interp, xp=[-2, 2], fp=[0, 4]), lambda a, b: b + 2),
        (partial(np.vectorize(np.sinc)), lambda a, b: np.sinc(b)),
        (partial(scipy.stats.uniform.cdf, loc=-2, scale=4), lambda a, b: (b + 2) / 4),
        (np.sinc, lambda a, b: np.sinc(b)),
        (CubicSpline([0, 1], [0, 2]), lambda a, b: 2 * b),
        (LinearNDInterpolator([[-1, -3], [5, 0], [-1, 3]], [2, 5, -4]), lambda a, b: a - b),
        (
            partial(LinearNDInterpolator([[-1, -3], [5, 0], [-1, 3]], [2, 5, -4]), 1),
            lambda a, b: 1 - b,
        ),
        (Rbf([-2, 2], [0, 4], function="linear"), lambda a, b: b + 2),
        (lambda x, v: np.linalg.norm([x, v]), np.hypot),
        (lambda x, v: np.max([x, v]), np.maximum),
        (lambda v: v.max(), lambda a, b: 1.5 + 0 * b),
        (lambda v: v - v.min(), lambda a, b: b + 1.5),
    ],
)
def test_what_a_function_means(grid, f0, meaning):
    assert np.allclose(read(f0, grid), meaning(*np.meshgrid(grid.x, grid.v, indexing="ij")))


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("nx", [1, 2, 3, 4, 5, 21])
@pytest.mark.parametrize(
    "f0",
    [
        lambda x: np.sin(2 * np.pi * x / 3),
        lambda x: math.cos(2 * math.pi * x / 3),
        lambda x: np.exp(-9 * (x - 1) ** 2),
        lambda x: 0 * x + 2,
        lambda x: x == 0,
        lambda x: 1 + (x == 0),
        lambda x: 1 - np.cos(2 * np.pi * x / 3),
    ],
)
def test_a_function_that_closes_up_on_the_circle_gives_no_warning(nx, f0):
    grid = fp.Grid(2, 0.5, nx, length=3)
    assert np.allclose(datum(grid, f0)[:, 0], [f0(x) for x in grid.x])


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("nx", [3, 4, 5, 8, 20, 21, 101])
def test_no_wave_gives_a_warning(nx):
    grid = fp.Grid(2, 0.5, nx)
    for k in range(1, nx + 1):
        for phase in np.linspace(0, 2 * np.pi, 25):
            datum(grid, partial(lambda k, phase, x: np.sin(2 * np.pi * k * x + phase), k, phase))


def test_the_test_for_a_jump_draws_none_of_the_users_numbers():
    rng, twin = np.random.default_rng(0), np.random.default_rng(0)
    for _ in range(2):
        run = fp.solve(CIRCLE, lambda x: 1 + 0.1 * rng.standard_normal(x.shape), 0.01, 0.05)
    assert run.entropy[-1] == pytest.approx(0.005592, abs=5e-7)
    assert rng.standard_normal() == twin.standard_normal(2 * CIRCLE.nx + 1)[-1]


def test_a_wave_in_x_and_a_bump_have_their_entropies():
    run = fp.solve(fp.Grid(8, 0.2, 101), lambda x: np.cos(2 * np.pi * x), dt=0.01, t_end=0.5)
    assert run.entropy[-1] == pytest.approx(0.04686, abs=5e-6)
    bump = read(lambda x, v: np.exp(-(np.linalg.norm([x - 0.5, v]) ** 2)), fp.Grid(4, 0.5, 11))
    assert fp.solve(fp.Grid(4, 0.5, 11), bump, 1, 0).entropy[0] == pytest.approx(0.106745, 1e-5)


@pytest.mark.parametrize(
    "grid, f0, message",
    [
        (LINE, lambda x: x, "no positions"),
        (CIRCLE, lambda x: np.exp(-(x**2)), "jumps from 0.404 to 1 .*name its argument v.*x, v"),
        (CIRCLE, lambda x: x, "jumps from 0.952 to 0"),
        (CIRCLE, lambda x: math.tanh(x), "jumps from 0.741 to 0"),
        (CIRCLE, lambda x: np.sign(x), "is constant on the circle"),
        (CIRCLE, lambda x: 1 if x > 0 else -1, "is constant on the circle"),
        (CIRCLE, lambda x: abs(x) < 1, "is constant on the circle"),
        (CIRCLE, lambda x: x > 0, "is constant on the circle"),
        (CIRCLE, lambda x: (x > 1).astype(float), "is constant on the circle"),
        (CIRCLE, np.vectorize(lambda x: abs(x) < 1), "is constant on the circle"),
        (PLANE, lambda x, v: v * np.linalg.norm([x, v]), "np.vectorize"),
        (PLANE, lambda x, t: x - t, "given the velocity for t"),
        (PLANE, lambda t, v: v - t, "given the position for t"),
        (PLANE, np.vectorize(lambda v, time: v - time), "given the position for time"),
    ],
)
def test_a_function_with_two_meanings_warns_at_the_users_line(grid, f0, message):
    with pytest.warns(UserWarning, match=message) as warned:
        read(f0, grid)
    assert warned[0].filename == __file__


def test_a_vectorized_hat_is_not_cut_to_integers():
    hat = np.vectorize(lambda v: max(0, 1 - abs(v + 1)))
    assert fp.solve(fp.Grid(6, 0.25), hat, 1, 0).mean == pytest.approx(0.2337, abs=5e-5)
    assert hat([-3, -0.5]).tolist() == [0, 0]  # the user's own object is left as it was
    with pytest.raises(ValueError, match="is complex"):
        read(np.vectorize(lambda v: 1j * v if v > 0 else 0))


@pytest.mark.parametrize("cache", [False, True])
@pytest.mark.parametrize("layout", [np.asfortranarray, np.ascontiguousarray, np.flipud])
def test_a_vectorized_function_may_hold_a_table_in_any_memory_order(layout, cache):
    table = layout(np.arange(21).reshape(PLANE.shape))
    f0 = partial(np.vectorize(lambda v, a: a * v, cache=cache), a=table)
    assert (read(f0) == table * PLANE.v).all()


def advice(f0, pattern):
    """The function that the warning tells the user to write."""
    with pytest.warns(UserWarning) as warned:
        read(f0)
    return eval(re.search(pattern, str(warned[0].message))[0], {"np": np, "f0": f0})


def test_the_advice_for_one_point_at_a_time_holds_in_the_users_own_code():
    def f0(x, v):
        return np.where(v > 0, v * np.linalg.norm([x, v]), 0) if np.any(v > 0) else 0

    assert advice(f0, r"np.vectorize\(.*\)")([0, 0], [-1, 0.5]).tolist() == [0, 0.25]


@pytest.mark.parametrize(
    "f0, at_the_start",
    [
        (lambda x, t: x + t, 3),
        (lambda t, x: x + t, 3),
        (lambda v, t: v + t, 5),
        (lambda t, v: v + t, 5),
    ],
)
def test_the_advice_for_a_function_of_time_fixes_the_time(f0, at_the_start):
    assert advice(f0, r"lambda x, v: f0\(.*?\)")(3, 5) == at_the_start


@pytest.mark.parametrize("start, dt", [(0, 0.01), (1e4, 1e-3)])
def test_a_restart_takes_one_step(start, dt):
    spans = np.unique(np.diff(np.linspace(start, start + 2000 * dt, 2001)))
    assert {fp.solve(LINE, STEP, dt, span).t.size for span in spans} == {2}
    assert fp.solve(LINE, STEP, dt, 1.001 * dt).t.size == 3


def test_a_count_may_carry_rounding():
    assert fp.solve(LINE, STEP, 0.01, 0.14, every=0.07 / 0.01).t == pytest.approx([0, 0.07, 0.14])
    assert fp.Grid(2, 0.5, 0.3 / 0.1) == PLANE


@pytest.mark.parametrize("grid", [LINE, PLANE])
def test_a_norm_of_a_stack_has_one_value_for_each_sample(grid):
    f0 = np.random.default_rng(0).random(grid.shape)
    run = fp.solve(grid, f0, 0.1, 0.2, keep=True, weights=(3, 2, 1))  # as many samples as x has
    f = run.states - run.mean
    assert fp.norms.entropy(grid, f) == pytest.approx(run.entropy)
    assert fp.norms.modified_entropy(grid, f, 3, 2, 1) == pytest.approx(run.modified_entropy)
    assert fp.norms.mean(grid, run.states) == pytest.approx([run.mean] * 3)
    with pytest.raises(ValueError, match="5 rows"):
        fp.norms.entropy(PLANE, np.ones((5, 7)))


def test_scalars_and_spellings():
    assert (
        fp.Grid(vmax=0.3, dv=0.1).shape == fp.Grid(np.float32(0.3), np.float32(0.1)).shape == (5,)
    )
    assert fp.Grid(np.int64(2), 0.5, np.int32(3)) == fp.Grid(2, 0.5, 3.0) == PLANE
    options = dict(scheme=" Explicit", transport="Upwind", every=np.int8(1))
    assert fp.solve(PLANE, np.hypot, np.float32(0.01), np.array(1), **options).t.size == 101
    assert fp.max_stable_dt(PLANE, "centered") == fp.max_stable_dt(PLANE)


def test_nothing_is_changed_in_place():
    f0 = np.arange(21.0).reshape(3, 7)
    for t_end in 0, 1:
        fp.solve(PLANE, f0, 0.1, t_end).final[:] = 0
    fp.solve(LINE, lambda v: v.__imul__(2), 0.1, 1)
    assert f0[2, 6] == 20 and LINE.v[-1] == 1.5


@pytest.mark.parametrize(
    "change, message",
    [
        (dict(f0=np.full((3, 7), np.nan)), "f0 is NaN"),
        (dict(f0=lambda v: 1 / v), "f0 is infinite.*v = 0"),
        (dict(f0=lambda v: 1j * v), "f0 is complex"),
        (dict(f0=np.ones((7, 3))), r"transposed.*f0\.T"),
        (dict(f0=np.ones(5)), r"f0 has shape \(5,\)"),
        (dict(f0=[[1, 2], [3]]), "f0 is not a table"),
        (dict(f0=fp.solve(PLANE, 0, 1, 1)), r"a Run.*run\.final"),
        (dict(f0=sympy.cos(X)), "SymPy.*lambdify"),
        (dict(f0=lambda x, v: X * v), "SymPy.*lambdify"),
        (dict(f0={"v": 1}), "holds a dict"),
        (dict(f0="step"), "f0 gives 'step'"),
        (dict(f0=lambda x, v: None), "f0 gives None"),
        (dict(f0=lambda v: 1e200 * v), "divide f0"),
        (dict(f0=lambda t, x, v: 0), "f0 does not take"),
        (dict(grid=LINE, f0=lambda x, v: 0), "give the grid an nx"),
        (dict(grid=20), "grid is a int"),
        (dict(dt=0), "dt is 0, and must be positive"),
        (dict(dt="0.1"), "dt is '0.1'"),
        (dict(dt=np.nan), "dt is nan"),
        (dict(t_end=-1), "t_end is -1"),
        (dict(every=0.5), "every is 0.5"),
        (dict(scheme="implict"), "Did you mean 'implicit'"),
        (dict(transport="upwnd"), "Did you mean 'upwind'"),
        (dict(transport=[-1, 0, 1]), "not a first derivative"),
        (dict(transport=[-1, 1]), "odd number"),
        (dict(transport={0: -1, 1: 1}), "amplifies"),
        (dict(weights=(1, 2)), "three numbers"),
        (dict(dt=1.6e-15), "samples, past the limit.*every="),
        (dict(dt=1e-300), "steps, past the limit"),
        (dict(grid=fp.Grid(20, 0.1, 999), dt=1e-3, keep=True), "keep=True"),
        (dict(grid=fp.Grid(20, 1e-3), dt=1.6e-15, every=10**14), "hours"),
    ],
)
def test_bad_runs(change, message):
    with pytest.raises(ValueError, match=message):
        fp.solve(**dict(grid=PLANE, f0=0, dt=0.1, t_end=1) | change)


@pytest.mark.parametrize(
    "arguments, message",
    [
        (dict(vmax=1, dv=0.3), "vmax = 0.9 or 1.2"),
        (dict(vmax=1, dv=1), "three velocities"),
        (dict(vmax=1), "dv is missing"),
        (dict(vmax=np.inf, dv=0.1), "vmax is inf"),
        (dict(vmax=1, dv=-0.1), "dv is -0.1"),
        (dict(dv=0.1, nx=0.01), "nx is 0.01"),
        (dict(dv=1e-8), "past the limit"),
        (dict(vmax=20, dv=0.4, nx=10**12), "past the limit"),
    ],
)
def test_bad_grids(arguments, message):
    with pytest.raises(ValueError, match=message):
        fp.Grid(**arguments)


def test_import_loads_no_plotting():
    script = "import sys, fpcore; print(*{name.split('.')[0] for name in sys.modules})"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "scipy" in loaded
    assert not {"matplotlib", "IPython", "ipywidgets", "jupyter_core", "sympy"} & set(loaded)


def test_plot_is_imported_on_first_use():
    script = "import fpcore as fp; print(fp.plot.Figure.__name__, hasattr(fp, 'plots'))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "Figure False\n"


def test_an_interpolator_on_a_grid_is_told_to_be_wrapped():
    values = np.add.outer(CIRCLE.x, CIRCLE.v)
    table = RegularGridInterpolator((CIRCLE.x, CIRCLE.v), values)
    spline = RectBivariateSpline(CIRCLE.x, CIRCLE.v, values)
    for bare, wrapped in (
        (table, lambda x, v: table((x, v))),
        (spline, lambda x, v: spline.ev(x, v)),
    ):
        with pytest.raises(ValueError, match="wrap it as `lambda x, v: …`"):
            read(bare, CIRCLE)
        assert np.allclose(read(wrapped, CIRCLE), values)
    with pytest.raises(ValueError, match=r"one number for each point of the grid\.$"):
        read(lambda x, v: spline(x, v), CIRCLE)


def test_an_error_in_a_users_own_function_is_passed_on():
    with pytest.raises(IndexError):
        read(lambda v: v[100])


@pytest.mark.parametrize("nx", [10, 11])
def test_a_downwind_stencil_is_not_told_to_take_an_odd_nx(nx):
    with pytest.raises(ValueError, match="leans upwind") as error:
        fp.theory.proved_decay(fp.Grid(4, 0.5, nx), {0: -1, 1: 1})
    assert "odd" not in str(error.value)


@pytest.mark.parametrize("turned", [False, True])
@pytest.mark.parametrize("end, walls", [(1, 0), (0, 1), (1, 1)])
def test_a_table_with_its_ends_is_given_the_slice_that_drops_them(end, walls, turned):
    x, v = np.arange(21 + end) / 21, np.arange(-7 - walls, 8 + walls) / 2
    f0 = np.add.outer(v, x) if turned else np.add.outer(x, v)
    with pytest.raises(ValueError, match="If it includes") as error:
        datum(CIRCLE, f0)
    message = str(error.value)
    assert ("x = 1, which is x = 0" in message, "walls v = ±4" in message) == (end, walls)
    mended = eval(re.search(r"pass (f0.*?\])", message)[1])
    assert np.allclose(datum(CIRCLE, mended), np.add.outer(CIRCLE.x, CIRCLE.v))


def test_a_profile_with_its_walls_is_given_the_slice_and_no_other_shape_is():
    with pytest.raises(ValueError, match=r"walls v = ±2, pass f0\[1:-1\]\.$"):
        datum(LINE, np.ones(9))
    for grid, shape in (LINE, 8), (PLANE, 9), (PLANE, (5, 7)), (PLANE, (4, 8)):
        with pytest.raises(ValueError, match="Give an array of that shape"):
            datum(grid, np.ones(shape))


@pytest.mark.parametrize("squeeze", [True, False])
def test_a_field_of_a_matlab_struct_is_told_how_to_unwrap(squeeze, tmp_path):
    savemat(tmp_path / "data.mat", {"s": {"f": np.eye(3, 7)}})
    field = loadmat(tmp_path / "data.mat", squeeze_me=squeeze)["s"]["f"]
    with pytest.raises(ValueError, match=r"MATLAB struct.*f0\.item\(\)"):
        datum(PLANE, field)
    assert (datum(PLANE, field.item()) == np.eye(3, 7)).all()
