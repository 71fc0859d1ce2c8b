"""Each inequality in the proof of `theory.proved_decay`, beside its sharp constant.

As in `claims`, an extreme eigenvalue settles an inequality for every function on one grid.
"""

import numpy as np

from fpcore import theory
from fpcore._fourier.decay_proof import Constants, constants
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid
from fpcore.paper._forms import Form, Space
from fpcore.paper.claims import Claim

# Implicit Euler is checked at this step. The theorem allows any.
_IMPLICIT_STEP = 0.5


def steps_of_the_proof(grid: Grid, transport: Transport = "centred") -> list[Claim]:
    """The three moment bounds, K against the norm, its loss, and its decay under each scheme."""
    sigma = symbols(grid, transport)
    if sigma.size == 1 or sigma.real.any():
        raise ValueError("These steps need a skew-adjoint Dx. Take 'centred', and an odd nx ≥ 3.")
    X = Space.on(grid, transport)
    c = constants(grid, sigma)
    return _moments(X, c) + _decay(X, c) + _schemes(X, c, theory.proved_step(grid, transport))


def _moments(X: Space, c: Constants) -> list[Claim]:
    v = X.v @ X.one
    rows = [
        (r"$\vert J\vert^2\leq c\,W^2$", c.m / c.lambda1, v),
        (
            r"$\vert\langle f,v^2-m\rangle\vert^2\leq c\,W^2$",
            c.q**2 / c.lambda1,
            X.v @ v - c.m * X.one,
        ),
        (r"$\vert\langle Lf,v\rangle\vert^2\leq c\,W^2$", c.b**2, X.L @ v),
    ]
    return [Claim(text, proved, _greatest_moment(X, g)) for text, proved, g in rows]


def _greatest_moment(X: Space, g: np.ndarray) -> float:
    """The greatest ⟨f, g⟩²/W², for a g of zero mean."""
    return float(X.without_x().quotients(lambda s: np.outer(g, g), lambda s: X.L)[1])


def _K(X: Space, c: Constants) -> Form:
    """K = ‖f‖² + (a/s)·Im(conj(ρ)·J), and ‖f‖² alone where s = 0."""
    rho_J = np.outer(X.one, X.v @ X.one)

    def form(s: float) -> np.ndarray:
        return X.F(s) - 0.5j * c.a / s * (rho_J - rho_J.T) if s else X.F(s)

    return form


def _decay(X: Space, c: Constants) -> list[Claim]:
    K = _K(X, c)
    low, high = X.quotients(K, X.F)
    promised = X.L + c.a * c.m / 2 * np.outer(X.one, X.one)
    loss = X.quotients(lambda s: 2 * K(s) @ X.P(s), lambda s: promised)[0]
    return [
        Claim(r"$K\geq c\,\Vert f\Vert^2$", 1 - c.epsilon, low, upper=False),
        Claim(r"$K\leq c\,\Vert f\Vert^2$", 1 + c.epsilon, high),
        Claim(r"$-dK/dt\geq c\,(W^2+am\vert\rho\vert^2/2)$", 1, loss, upper=False),
        Claim(r"$dK/dt\leq-2c\,K$", c.kappa, X.rate(K), upper=False),
    ]


def _schemes(X: Space, c: Constants, limit: float) -> list[Claim]:
    K = _K(X, c)
    # (1 + κδt)² = 1 + 2δt·(κ + κ²δt/2)
    implicit = c.kappa + c.kappa**2 * _IMPLICIT_STEP / 2
    step = X.quotients(lambda s: 2 * K(s) @ X.P(s), lambda s: X.P(s).conj().T @ K(s) @ X.P(s))[0]
    return [
        Claim(r"$K^{n+1}\leq K^n/(1+2c\,\delta t)$", implicit, X.rate(K, -_IMPLICIT_STEP), False),
        Claim(r"$-dK/dt\geq c\,K(Pf)$", limit, step, upper=False),
        Claim(r"$K^{n+1}\leq(1-2c\,\delta t)K^n$", c.kappa / 2, X.rate(K, limit / 2), False),
    ]
