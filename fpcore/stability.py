"""The true step limit of explicit Euler: |1 − δt·λ| ≤ 1 for every eigenvalue λ."""

import math
from decimal import ROUND_DOWN, Context

import numpy as np
from scipy.linalg import lapack

from fpcore import _modes
from fpcore._progress import Progress
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid


class UnstableStepError(ValueError):
    """The run would blow up. Pass ``allow_unstable=True`` to `solve` to watch it do so."""


def max_stable_dt(grid: Grid, transport: Transport = "centred") -> float:
    """The largest stable step of explicit Euler: the least 2·Re λ/|λ|² over the spectrum.

    On a whole-line grid this is the limit of the cut line. It tends to 0 as the cut recedes.
    """
    return _limit(grid, symbols(grid, transport), math.inf, progress=True)


def _require_stable(grid: Grid, sigma: np.ndarray, dt: float | None, progress: bool) -> None:
    """Refuse transport that amplifies, and an explicit step `dt` past the limit."""
    if (sigma.real < 0).any():
        raise UnstableStepError(
            "transport amplifies some Fourier modes, so small steps are no cure. Lean the stencil "
            "upwind for v > 0, like {-1: -1, 0: 1}, or pass allow_unstable=True."
        )
    if dt is None:
        return
    # On a large grid the fastest mode alone shows most bad steps, at once.
    trials = [("is at most", _modes.distinct(sigma)[-1:])] * ((sigma.size - 1) * grid.nv**3 > 1e9)
    for verb, modes in [*trials, ("is", sigma)]:
        if dt > (limit := _limit(grid, modes, dt, progress)) * (1 + 1e-12):
            # Rounded down, so that the step in the message can be pasted back in.
            safe = float(Context(prec=5, rounding=ROUND_DOWN).create_decimal(limit))
            upwind = ", transport='upwind'" if sigma.any() and not sigma.real.any() else ""
            raise UnstableStepError(
                f"dt = {dt:g} is unstable for explicit Euler on {grid}: the largest stable step "
                f"{verb} {safe:.5g}. Take a smaller dt{upwind} or scheme='implicit', which is "
                "stable at any step. To watch the blow-up, pass allow_unstable=True."
            )


def _limit(grid: Grid, sigma: np.ndarray, limit: float, progress: bool) -> float:
    """The smaller of `limit` and the true limit. Eigenvalues are the last resort for each mode."""
    top = float(_modes.collision_eigenvalues(grid, -1)[0])
    limit = min(limit, 2 / top)
    distinct = _modes.distinct(sigma)[::-1]
    L = _modes.generator(grid, np.zeros(1), symmetric=True)
    with Progress("stability", progress) as bar:
        for n, s in enumerate(distinct):
            # For skew transport, λ = ⟨Lf, f⟩ + i·s·⟨vf, f⟩ with ‖f‖ = 1, and summation by parts
            # gives ⟨vf, f⟩² ≤ (4 + 2δv·vmax)·⟨Lf, f⟩.
            if s.real == 0 and limit * (s.imag**2 * (4 + 2 * grid.dv * grid.vmax) + top) <= 2:
                continue
            diag = L.diag[0] + np.abs(grid.v) * s.real + 1j * grid.v * s.imag
            if s.real > 0 and _contracts(diag, L.upper[0], limit):
                continue
            values = np.linalg.eigvals(_modes.dense_generator(grid, s))
            limit = min(limit, max(0.0, float((2 * values.real / np.abs(values) ** 2).min())))
            bar(n / distinct.size)
    return limit


def _contracts(diag: np.ndarray, off: np.ndarray, dt: float) -> bool:
    """Whether ‖I − δt·A‖₂ < 1, by a banded Cholesky factorisation of A + A* − δt·A*A."""
    bands = np.empty((3, diag.size), dtype=complex)
    bands[0] = 2 * diag.real - dt * (np.abs(diag) ** 2 + off**2)
    bands[0, 1:] -= dt * off[:-1] ** 2
    bands[1:, -1] = 0
    bands[1, :-1] = off[:-1] * (2 - dt * (diag[:-1] + diag[1:].conj()))
    bands[2, :-1] = -dt * off[:-1] * off[1:]
    return bool(lapack.zpbtrf(bands, lower=1)[1] == 0)
