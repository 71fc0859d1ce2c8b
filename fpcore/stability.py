"""The true step limit of explicit Euler: |1 − δt·λ| ≤ 1 for every eigenvalue λ."""

import math

from fpcore._fourier.step_limit import step_limit
from fpcore._transport import Transport, symbols
from fpcore.grid import Grid


class UnstableStepError(ValueError):
    """The run would blow up. Pass ``allow_unstable=True`` to `solve` to watch it do so."""


def max_stable_dt(grid: Grid, transport: Transport = "centred") -> float:
    """The largest stable step of explicit Euler: the least 2·Re λ/|λ|² over the spectrum.

    On a whole-line grid this is the limit of the cut line. It tends to 0 as the cut recedes.
    """
    return step_limit(grid, symbols(grid, transport), math.inf, progress=True)
