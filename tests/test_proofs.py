"""Our theorems against the true flow of the literal scheme, on seeded grids of any length."""

import numpy as np
import pytest
from literal import Literal
from scipy.linalg import eigh, expm

import fpcore as fp
from fpcore import theory

SEEDS = range(40)


def random_case(seed, transport):
    rng = np.random.default_rng(seed)
    imax, dv = int(rng.integers(2, 9)), float(rng.choice([0.05, 0.2, 0.5, 1, 2]))
    nx = int(rng.integers(2, 9)) if transport == "upwind" else int(rng.choice([3, 5, 7]))
    length = float(rng.choice([0.1, 1, 1, 30]))
    return fp.Grid(imax * dv, dv, nx, length), Literal(imax, dv, nx, transport, length)


def orthonormal(paper):
    Q = paper.zero_mean_basis()
    return Q, Q.T @ (paper.w[:, None] * paper.P) @ Q


def worst(matrix, steps=1):
    return np.linalg.norm(np.linalg.matrix_power(matrix, steps), 2) ** 2


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("transport", ["upwind", "centred"])
def test_decay_under_each_scheme(seed, transport):
    grid, paper = random_case(seed, transport)
    _, P = orthonormal(paper)
    one = np.eye(len(P))
    rate, factor = theory.proved_decay(grid, transport)
    for t in np.geomspace(1e-3, 1, 5) / rate:
        assert worst(expm(-t * P)) <= factor * np.exp(-2 * rate * t)
        assert worst(np.linalg.inv(one + t * P), 3) <= factor * (1 + rate * t) ** -6
    limit = theory.proved_step(grid, transport)
    assert limit <= fp.max_stable_dt(grid, transport)
    for share in 0.1, 0.5, 0.99:
        dt = share * limit
        for steps in 1, 10, round(min(1 / (rate * dt), 1e5)):
            assert worst(one - dt * P, steps) <= factor * (1 - 2 * rate * dt * (1 - share)) ** steps


@pytest.mark.parametrize(
    "grid, rate, least_step",
    [((20, 0.4, 100), 0.0291, 5e-4), ((8, 0.2, 10), 0.0301, 1.9e-3)]
    + [((0.2, 0.01, 100), 3.03e-3, 1.2e-5)],
)
def test_the_upwind_constants(grid, rate, least_step):
    assert theory.proved_decay(fp.Grid(*grid), "upwind")[0] == pytest.approx(rate, rel=2e-3)
    assert theory.proved_step(fp.Grid(*grid), "upwind") > least_step


def test_the_centred_step_is_of_order_dv_squared_and_beats_the_papers():
    coarse, fine = fp.Grid(4, 1e-3, 11), fp.Grid(4, 1e-4, 11)
    assert theory.proved_step(coarse) / theory.proved_step(fine) == pytest.approx(100, rel=0.02)
    assert theory.proved_step(coarse) > 1e5 * theory.cfl_dt(coarse)
    assert theory.proved_step(fp.Grid(20, 0.4, 101)) == pytest.approx(3.1e-8, rel=0.02)


def with_slopes(seed, transport):
    """P and the matrix of G, with the scheme's own difference in x, on functions of mean 0."""
    grid, paper = random_case(seed, transport)
    if seed % 5 == 0:  # very close walls, or a very long box
        dv, length = (0.004, 1) if seed % 2 else (grid.dv, 300)
        grid = fp.Grid(grid.imax * dv, dv, grid.nx, length)
        paper = Literal(grid.imax, dv, grid.nx, transport, length)
    Q, P = orthonormal(paper)
    if transport == "upwind":
        behind = np.eye(grid.nx) - np.roll(np.eye(grid.nx), -1, axis=1)
        paper.Dx = np.kron(behind / grid.dx, np.eye(grid.nv))
    root = np.linalg.cholesky(Q.T @ paper.form(1, 1, 0) @ Q).T
    return grid, root @ P @ np.linalg.inv(root)


def step_8(grid, transport):
    """The larger of δt₁ and δt₂."""
    rate, factor = theory.proved_decay(grid, transport)
    angles = 2 * np.pi * np.arange(grid.nx) / grid.nx
    sizes = 2 * np.sin(angles / 2) if transport == "upwind" else np.sin(angles)
    alpha, U = theory.alpha_cfl(grid), grid.vmax * sizes.max() / grid.dx
    second = 1 / (4 * alpha * factor / (factor + 1) + U**2 / rate)
    return max(2 * rate / (factor * (alpha + U) ** 2), second)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("transport", ["upwind", "centred"])
def test_decay_of_the_slopes_under_each_scheme(seed, transport):
    grid, P = with_slopes(seed, transport)
    one = np.eye(len(P))
    rate, factor = theory.proved_decay(grid, transport)
    lambda1 = fp.spectral_gap(fp.Grid(grid.vmax, grid.dv))
    for t in np.geomspace(1e-3 / lambda1, min(1 / rate, 1e3), 8):
        most = factor * (1 + 4 / lambda1**2)
        assert worst(expm(-t * P)) <= most * np.exp(-2 * rate * t)
        assert worst(np.linalg.inv(one + t * P), 3) <= most * (1 + rate * t) ** -6
    limit = step_8(grid, transport)
    assert transport == "upwind" or limit == pytest.approx(theory.proved_step(grid))
    for tau in 0.9, 0.5, 0.01:
        dt = (1 - tau) * limit
        for steps in 1, 30, 1000, round(min(1 / (rate * dt), 1e6)):
            most = factor * (1 + 8 / lambda1**2) * (1 - 2 * rate * tau * dt) ** steps
            assert worst(one - dt * P, steps) <= most


@pytest.mark.parametrize("seed", SEEDS)
def test_decay_of_the_slopes_at_the_larger_upwind_step(seed):
    grid, P = with_slopes(seed, "upwind")
    line = Literal(grid.imax, grid.dv)
    Dv = np.sqrt(line.w_sharp)[1:-1, None] * line.Dv[1:-1] / np.sqrt(line.w)
    damping = 2 * np.abs(grid.v) / grid.dx
    both = Dv.T @ Dv + np.diag(damping), Dv @ Dv.T + np.diag(damping[grid.v != 0])
    Lambda = max(np.linalg.eigvalsh(matrix)[-1] for matrix in both)
    lambda1 = np.linalg.eigvalsh(Dv @ Dv.T)[0]
    rate, factor = theory.proved_decay(grid, "upwind")
    for tau in 0.9, 0.5, 0.01:
        dt = (1 - tau) * 2 / Lambda
        for steps in 1, 30, 1000, round(min(1 / (rate * dt), 1e6)):
            most = factor * (1 + 4 / (lambda1 * tau) ** 2) * (1 - 2 * rate * tau * dt) ** steps
            assert worst(np.eye(len(P)) - dt * P, steps) <= most


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("transport", ["upwind", "centred"])
def test_the_source_the_loss_and_the_price_of_the_slope(seed, transport):
    grid, _ = with_slopes(seed, transport)
    line, v_sharp = Literal(grid.imax, grid.dv), grid.v[grid.v != 0]
    root, root_sharp = np.sqrt(line.w), np.sqrt(line.w_sharp)[1:-1, None]
    Dv = root_sharp * line.Dv[1:-1] / root
    lambda1 = fp.spectral_gap(fp.Grid(grid.vmax, grid.dv))
    for theta in 2 * np.pi * np.arange(1, grid.nx) / grid.nx:
        zeta = (1 - np.exp(-1j * theta) if transport == "upwind" else 1j * np.sin(theta)) / grid.dx
        P = Dv.T @ Dv + np.diag(zeta.real * np.abs(grid.v) + 1j * zeta.imag * grid.v)
        loss = Dv @ Dv.T + np.diag(zeta.real * np.abs(v_sharp))
        P_tilde = loss + np.diag(1j * zeta.imag * v_sharp)
        assert np.linalg.norm(Dv @ P - P_tilde @ Dv, 2) <= (1 + 1e-5) * 2**0.5 * abs(zeta)
        assert np.linalg.eigvalsh(loss)[0] >= (1 - 1e-9) * lambda1
        price = eigh(P_tilde.conj().T @ P_tilde, loss, eigvals_only=True)[-1]
        assert price <= 1 / step_8(grid, transport)


def test_the_centred_difference_would_not_do_for_upwind():
    """From the checkerboard, G with the centred Dx passes the bound for G with upwind's own."""
    grid = fp.Grid(0.5, 0.002, 2, length=1e-5)
    checkerboard = np.outer([1, -1], np.ones(grid.nv))
    run = fp.solve(grid, checkerboard, 1e-5, 4e-4, scheme="exact", transport="upwind")
    assert run.fisher.max() > 5 * theory.proved_decay(grid, "upwind")[1] * run.fisher[0]


@pytest.mark.parametrize("dv", [1, 2 / 3, 0.5, 0.1, 1e-3])
@pytest.mark.parametrize("vmax", [2, 4, 40])
def test_a_rate_free_of_the_grid(vmax, dv):
    for nx in 3, 501:
        assert theory.proved_decay(fp.Grid(vmax, dv, nx))[0] >= 1 / 225
        # Theorem 1.3 follows from this.
        assert theory.proved_step(grid := fp.Grid(vmax, dv, nx)) * theory.beta_cfl(grid) >= 1 / 59
        assert theory.proved_decay(fp.Grid(vmax, dv, nx - 1), "upwind")[0] >= 1 / 640


@pytest.mark.parametrize("h", [0.5, 0.05, 0.01])
def test_nine_unknowns_have_a_slow_eigenvalue(h):
    assert 0 < Literal(2, h, 3).eigenvalues().real.min() < 27 * h**4 / 4
