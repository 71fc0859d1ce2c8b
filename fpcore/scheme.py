"""The paper's schemes as it writes them: the matrix P, and one step in time.

    ∂t f + Pf = 0,      P = v·Dx + (−D♯v + v♯)·Dv.

`solve` gives the same numbers much faster. Read this file to see what it computes.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.linalg import expm_multiply, spsolve

from fpcore import norms
from fpcore._input.arguments import positive, scheme_name
from fpcore._input.arrays import require_grid
from fpcore._input.datum import datum
from fpcore._transport import Transport, circulant
from fpcore.grid import Grid

# Limits on δt·‖P‖. Past the first, rounding loses the I in I + δt·P. Past the second, SciPy's
# exponential takes many minutes.
_LONGEST_STEP = {"implicit": 1e14, "exact": 1e6, "explicit": np.inf}
# For a matrix of a larger norm, SciPy's exponential draws from the user's own np.random stream.
_LARGEST_PIECE = 30


def generator(grid: Grid, transport: Transport = "centred") -> sparse.csr_array:
    """P = v·Dx + (−D♯v + v♯)·Dv, as a sparse array that acts on ``f.ravel()``.

    `transport` is any that `solve` takes. It gives Dx where v > 0, and its mirror image −Dxᵀ
    serves v < 0. For the paper's centred differences the two are the same.
    """
    require_grid(grid)
    Dx = circulant(grid, transport)
    v_right = sparse.diags_array(np.maximum(grid.v, 0))
    v_left = sparse.diags_array(np.minimum(grid.v, 0))
    # kron(A, B) applies A in x and B in v.
    v_Dx = sparse.kron(Dx, v_right) + sparse.kron(-Dx.T, v_left)
    L = sparse.kron(sparse.eye_array(Dx.shape[0]), _collision(grid))
    P = sparse.csr_array(v_Dx + L)
    P.eliminate_zeros()
    return P


def _collision(grid: Grid) -> sparse.csr_array:
    """L = (−D♯v + v♯)·Dv. These are the matrices of the functions in `fpcore.operators`."""
    n = grid.nv
    right = sparse.eye_array(n, n + 1, k=1)  # picks the sharp neighbour to the right of each i
    left = sparse.eye_array(n, n + 1)  # and the one to its left
    inside_the_walls = sparse.diags_array(np.pad(np.ones(n - 1), 1))

    Dv = inside_the_walls @ (left - right).T / grid.dv
    Dv_sharp = (right - left) / grid.dv
    # The sharp index i is the neighbour of i on the side of the centre.
    v_sharp = sparse.diags_array(np.maximum(grid.v, 0)) @ left
    v_sharp += sparse.diags_array(np.minimum(grid.v, 0)) @ right
    return (-Dv_sharp + v_sharp) @ Dv


def step(
    grid: Grid,
    f: ArrayLike | Callable[..., Any],
    dt: float,
    scheme: str = "implicit",
    transport: Transport = "centred",
) -> np.ndarray:
    """fⁿ⁺¹ from fⁿ = `f`, as a new array of `grid.shape`. The arguments are those of `solve`.

    "explicit" is fⁿ⁺¹ = fⁿ − δt·Pfⁿ, "implicit" is fⁿ⁺¹ = fⁿ − δt·Pfⁿ⁺¹, and "exact" is
    fⁿ⁺¹ = exp(−δt·P) fⁿ. An unstable step is taken like any other, so a loop can show the blow-up.
    """
    P = generator(grid, transport)
    scheme = scheme_name(scheme)
    dt = positive("dt", dt)
    f = datum(grid, f)
    _refuse_long_step(P, dt, scheme)

    # P leaves constants alone. Setting the mean aside keeps a long step from blurring it.
    mean = norms.mean(grid, f)
    g = (f - mean).ravel()
    if scheme == "explicit":
        g = g - dt * (P @ g)
    elif scheme == "implicit":
        g = spsolve(sparse.eye_array(g.size, format="csr") + dt * P, g)
    else:
        g = _exponential(-dt * P, g)
    return mean + g.reshape(grid.shape)


def _exponential(A: sparse.csr_array, g: np.ndarray) -> np.ndarray:
    """exp(A) g, as exp(A/n)ⁿ g."""
    pieces = math.ceil(abs(A).sum(axis=0).max() / _LARGEST_PIECE)
    for _ in range(pieces):
        g = expm_multiply(A / pieces, g)
    return g


def _refuse_long_step(P: sparse.csr_array, dt: float, scheme: str) -> None:
    longest = _LONGEST_STEP[scheme] / abs(P).sum(axis=1).max()
    if dt > longest:
        raise ValueError(
            f"dt is {dt:g}, past the limit of {longest:.3g} for one {scheme} step on this grid. "
            "Take a smaller dt, or use solve, which has no such limit."
        )
