"""Views of the problem in v alone."""

import numpy as np

import fpcore as fp
from fpcore.paper import panels
from fpcore.paper.eigenmodes import bend_time, eigenmodes
from fpcore.paper.experiments import experiment
from fpcore.paper.panels import TIME, VELOCITY, F, log_ratio
from fpcore.plot import Curve, Figure, Panel


def _gaussian(v: np.ndarray) -> np.ndarray:
    return np.exp(-(v**2) / 2) / np.sqrt(2 * np.pi)


def _poincare_quotient(grid: fp.Grid, omega: float) -> float:
    """‖g‖²/‖Dv g‖♯² for g = sin ωv, whose mean is 0."""
    g = np.sin(omega * grid.v)
    return fp.norms.entropy(grid, g) / fp.norms.norm_sharp(grid, fp.operators.Dv(grid, g)) ** 2


def maxwellian(dv: float = 0.4, frequency: float = 1.0) -> Figure:
    """μ beside the Gaussian, and the Poincaré quotient of sin(ωv)."""
    grid = fp.Grid(dv=dv)
    fine = np.linspace(-7, 7, 201)
    shapes = [
        Curve(fine, _gaussian(fine), "Gaussian"),
        Curve(grid.v, grid.mu, r"$\mu_i$", "circles"),
    ]
    title = f"δv = {dv:g}"
    left = Panel(VELOCITY, "", shapes, xlim=(-7, 7), ylim=(1e-9, 1), ylog=True, title=title)

    omegas = np.linspace(0.01, 3, 60)
    marked = _poincare_quotient(grid, frequency)
    quotients = [
        Curve(omegas, [_poincare_quotient(grid, omega) for omega in omegas], r"$g=\sin\omega v$"),
        Curve([0, 3], [1 / fp.spectral_gap(grid)] * 2, "best constant"),
        Curve([frequency], [marked], "", "circles", "black"),
    ]
    label = r"$\|g-\langle g\rangle\|^2/\|D_vg\|_\sharp^2$"
    right = Panel(r"Frequency $\omega$", label, quotients, ylim=(0, 1.1))

    excess = np.exp(np.interp(5, grid.v, grid.log_mu)) / _gaussian(np.array(5))
    note = f"At v = 5, μ is {excess:.3g} times the Gaussian. The marked quotient is {marked:.4f}."
    caption = "The discrete Maxwellian on the Gaussian, and the Poincaré quotient of sin ωv."
    return Figure("maxwellian", [left, right], note=note, caption=caption)


def bend(boost: float = 1.0) -> Figure:
    """Figure 2B with the λ1 part of the authors' datum multiplied by `boost`."""
    setup = experiment(2)
    grid = setup.grid
    values, modes = eigenmodes(grid)
    # The first mode is a multiple of v. Unlike the computed one, v is accurate in the tail.
    first_mode = grid.v / fp.norms.inner(grid, grid.v, modes[0])
    f0 = setup.f0 + (boost - 1) * fp.norms.inner(grid, setup.f0, modes[0]) * first_mode
    energies = np.array([fp.norms.inner(grid, f0, mode) ** 2 for mode in modes[:2]])
    rates = -2 * np.log1p(-setup.dt * values[:2]) / setup.dt
    crossing = bend_time(energies, rates)
    run = fp.solve(grid, f0, setup.dt, 12, scheme="explicit", every=4)

    first, second = np.log(energies / run.entropy[0])[:, np.newaxis] - np.outer(rates, run.t)
    mark = Curve.vertical(crossing, "predicted bend", "dashed")
    curves = [
        Curve(run.t, log_ratio(run.entropy), rf"$\log({F}/{F}(0))$"),
        Curve(run.t, first, r"$\lambda_1$ mode", "dashdot"),
        Curve(run.t, second, r"$\lambda_2$ mode", "dotted"),
        mark,
    ]
    left = Panel(TIME, "", curves, xlim=(0, 12), ylim=(-45, 5))
    midpoints = (run.t[1:] + run.t[:-1]) / 2
    slope = Curve(midpoints, panels.local_rate(run.t, run.entropy), "local rate")
    right = Panel(TIME, "", [slope, mark], xlim=(0, 12), ylim=(1.5, 5))

    ending = f"and they cross at t = {crossing:.3f}" if crossing > 0 else "so there is no bend"
    ratio = energies[1] / energies[0]
    note = f"The λ₂ mode starts with {ratio:.4g} times the energy of the λ₁ mode, {ending}."
    caption = "The entropy of Figure 2 with its two slowest modes, and its local rate of decay."
    return Figure("bend", [left, right], note=note, caption=caption)
