"""The same runs done another way. Each returns F at the samples.

A peer that compiles returns a function, so that compiling is left out of its time.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu


def measures(grid, f):
    """F and G of f − ⟨f⟩."""
    w = grid.mu * grid.dv * grid.dx
    g = f - (f @ w).sum()
    gv, gx = np.diff(g) / grid.dv, (np.roll(g, -1, 0) - np.roll(g, 1, 0)) / (2 * grid.dx)
    F = (g**2 @ w).sum()
    return F, F + (gv**2 @ np.maximum(w[1:], w[:-1])).sum() + (gx**2 @ w).sum()


def sampled(grid, f, jump, jumps):
    rows = [measures(grid, f)]
    for _ in range(jumps):
        f = jump(f)
        rows.append(measures(grid, f))
    return np.array(rows)[:, 0]


def collision_bands(grid):
    """The weights of f_{i−1} and f_{i+1} in −Lf."""
    below = grid.dv**-2 + grid.v.clip(0) / grid.dv
    below[0] = 0
    return below, below[::-1].copy()


def matrix(grid, transport):
    below, above = collision_bands(grid)
    L = sparse.diags([-below[1:], below + above, -above[:-1]], [-1, 0, 1])
    one = sparse.eye(grid.nx)
    ahead = sparse.eye(grid.nx, k=1) + sparse.eye(grid.nx, k=1 - grid.nx)
    if transport == "centred":
        X = sparse.kron((ahead - ahead.T) / 2, sparse.diags(grid.v))
    else:
        X = sparse.kron(one - ahead.T, sparse.diags(grid.v.clip(0)))
        X += sparse.kron(ahead - one, sparse.diags(grid.v.clip(max=0)))
    return (sparse.kron(one, L) + X / grid.dx).tocsr()


def _loop(grid, f0, step, steps, every):
    def jump(f):
        f = f.ravel()
        for _ in range(every):
            f = step(f)
        return f.reshape(grid.shape)

    return sampled(grid, f0, jump, steps // every)


def csr(grid, f0, dt, steps, every):
    B = (sparse.eye(f0.size) - dt * matrix(grid, "upwind")).tocsr()
    B.eliminate_zeros()
    return _loop(grid, f0, B.dot, steps, every)


def sparse_lu(grid, f0, dt, steps, every):
    lu = splu((sparse.eye(f0.size) + dt * matrix(grid, "centred")).tocsc())
    return _loop(grid, f0, lu.solve, steps, every)


def numba_stencil(grid, f0, dt, steps, every):
    """Upwind explicit Euler with x innermost and ghost cells, so the loop vectorises."""
    import numba

    @numba.njit(fastmath=True, error_model="numpy")
    def step(f, g, weights):
        nx = f.shape[1] - 2
        for i in range(1, f.shape[0] - 1):
            a, b, c, d = weights[i - 1, 0], weights[i - 1, 1], weights[i - 1, 2], weights[i - 1, 3]
            side = numba.uint64(0 if 2 * i > f.shape[0] else 2)
            for j in range(nx):
                here = a * f[i, j + 1] + d * f[i, numba.uint64(j) + side]
                g[i, j + 1] = here + b * f[i - 1, j + 1] + c * f[i + 1, j + 1]
            g[i, 0], g[i, nx + 1] = g[i, nx], g[i, 1]

    @numba.njit
    def advance(f, g, weights, steps):
        for _ in range(steps // 2):
            step(f, g, weights)
            step(g, f, weights)

    def run():
        others = dt * np.array([*collision_bands(grid), np.abs(grid.v) / grid.dx])
        weights = np.vstack([1 - others.sum(axis=0), others]).T.copy()
        padded = np.pad(f0.T.copy(), 1, mode="wrap")
        spare = np.zeros_like(padded)

        def jump(_):
            advance(padded, spare, weights, every)
            return padded[1:-1, 1:-1].T

        return sampled(grid, f0, jump, steps // every)

    run()
    return run


def py_pde(grid, f0, dt, steps, every):
    """The paper's upwind scheme, written with py-pde's own one-sided differences."""
    import pde

    edge = grid.vmax - grid.dv / 2
    mesh = pde.CartesianGrid([(0, 1), (-edge, edge)], grid.shape, periodic=[True, False])
    speeds = {"p": grid.v.clip(0), "m": grid.v.clip(max=0)}
    equation = pde.PDE(
        {
            "f": "d2_dy2(f) - p * (d_dx_backward(f) + d_dy_backward(f))"
            " - m * (d_dx_forward(f) + d_dy_forward(f))"
        },
        bc="auto_periodic_neumann",
        consts={k: pde.ScalarField(mesh, np.tile(v, (grid.nx, 1))) for k, v in speeds.items()},
    )
    state = pde.ScalarField(mesh, f0)
    stepper = pde.EulerSolver(equation, backend="numba", adaptive=False).make_stepper(state, dt)

    def jump(f):
        state.data[:] = f
        stepper(state, 0.0, every * dt)
        return state.data

    jump(f0)
    return lambda: sampled(grid, f0, jump, steps // every)


def fipy_volumes(grid, f0, dt, steps, every):
    """Implicit finite volumes for the flat density μf, with central convection."""
    import fipy

    mesh = fipy.PeriodicGrid2DLeftRight(dx=grid.dx, dy=grid.dv, nx=grid.nx, ny=grid.nv)
    density = fipy.CellVariable(mesh, value=(grid.mu * f0).T.ravel())
    v = np.asarray(mesh.faceCenters[1]) - grid.nv * grid.dv / 2
    # Half a cell's drift as extra diffusion turns central convection in v into the paper's flux.
    inward = -np.sign(v) * (np.abs(v) + grid.dv / 2)
    spread = np.abs(np.asarray(mesh.faceNormals[1])) * (1 + np.abs(inward) * grid.dv / 2)
    drift = fipy.FaceVariable(mesh, rank=1, value=[v, inward])
    equation = fipy.TransientTerm() + fipy.CentralDifferenceConvectionTerm(
        drift
    ) == fipy.DiffusionTerm(fipy.FaceVariable(mesh, value=spread))

    def jump(_):
        for _ in range(every):
            equation.solve(density, dt=dt)
        return np.asarray(density.value).reshape(grid.nv, grid.nx).T / grid.mu

    return sampled(grid, f0, jump, steps // every)
