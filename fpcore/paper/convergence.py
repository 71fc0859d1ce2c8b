"""The error against the closed form as one of δt, δx and δv shrinks."""

import numpy as np

from fpcore import norms
from fpcore.grid import Grid
from fpcore.paper.continuous import wave
from fpcore.solver import solve

_T, _VMAX = 0.3, 6


def _error(dv: float, nx: int, dt: float, scheme: str, transport: str) -> np.ndarray:
    grid = Grid(_VMAX, dv, nx)
    x, v = np.meshgrid(grid.x, grid.v, indexing="ij")
    run = solve(grid, wave(0, x, v), dt, _T, scheme=scheme, transport=transport, every=10**6)
    return run.final - wave(_T, x, v)


def errors(variable: str) -> tuple[np.ndarray, np.ndarray]:
    """Step sizes, and ‖f − exact‖ at t = 0.3 from cos 2πx. `variable` is "dt", "dx" or "dv".

    The other errors are taken out of the way. Spectral transport is exact on this wave, and
    first-order errors cancel in 2·e(h/2) − e(h).
    """
    rows, halves = [], 0.5 ** np.arange(4)
    if variable == "dv":
        for dv in 0.2 * halves:
            error = _error(dv, 3, _T, "exact", "spectral")
            rows.append((dv, norms.norm(Grid(_VMAX, dv, 3), error)))
    elif variable == "dt":
        for dt in 0.01 * halves:
            coarse, fine = (_error(dv, 3, dt, "implicit", "spectral") for dv in (0.02, 0.01))
            rows.append((dt, norms.norm(Grid(_VMAX, 0.02, 3), 2 * fine[:, 1::2] - coarse)))
    elif variable == "dx":
        for nx in 11, 17, 25, 37:
            coarse, fine = (_error(h, nx, h / 10, "implicit", "centred") for h in (0.02, 0.01))
            rows.append((1 / nx, norms.norm(Grid(_VMAX, 0.02, nx), 2 * fine[:, 1::2] - coarse)))
    else:
        raise ValueError(f"variable is {variable!r}. Choose from: dt, dx, dv.")
    steps, sizes = np.transpose(rows)
    return steps, sizes


def order(steps: np.ndarray, sizes: np.ndarray) -> float:
    """The slope of log(sizes) against log(steps), by least squares."""
    return float(np.polyfit(np.log(steps), np.log(sizes), 1)[0])
