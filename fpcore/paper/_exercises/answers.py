"""The answers to the exercises, each with the usual mistakes and a nudge for each mistake.

They are kept out of the chapters, so that a copy without solutions holds none of them.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy import cos, log, pi, sin, sqrt
from scipy.optimize import brentq

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper._exercises.exercise import Between, Exercise

_SQUARE = "The entropy is the square of the norm."
_STEPS = [(0.1, 1.0), (0.7, 2.5), (3.0, 4.0)]  # (δt, λ)
_VELOCITIES = [(1.2, 0.4), (-3.0, 0.5), (2.0, 1.0)]  # (v, δv)
_GRID_AND_NOISE = [(fp.Grid(2, 0.5, 5), np.random.default_rng(0).random((5, 7)) + 0.5)]
_LINE = fp.Grid(20, 0.4)  # the paper's
_LAMBDA2 = fp.eigenvalues(_LINE)[1]
_UPWIND_STEP = theory.proved_step(fp.Grid(20, 0.4, 100), "upwind")
_FRAGILE = [fp.certified_rate(fp.Grid(vmax, 0.04, 21), 1, 3, 3) for vmax in (3, 6)]
_POSITIVITY_LIMIT = 1 / fp.generator(_LINE).diagonal().max()


def _euler_rate(lam: float) -> float:
    """That of the entropy, under Figure 2's step."""
    return -2 * log(1 - 0.01 * lam) / 0.01


def _profile(dv: float, imax: int) -> np.ndarray:
    return np.exp(fp.Grid(imax * dv, dv).log_mu - fp.Grid(imax * dv, dv).log_mu.max())


def _cross(grid: fp.Grid, f: np.ndarray, shift: Callable[..., np.ndarray]) -> float:
    return norms.inner_sharp(grid, op.Dv(grid, f), shift(grid, op.Dx(grid, f)))


def _one_sided(grid: fp.Grid, f: np.ndarray, looks_behind: Any) -> np.ndarray:
    behind, ahead = f - np.roll(f, 1, axis=0), np.roll(f, -1, axis=0) - f
    return grid.v * np.where(looks_behind, behind, ahead) / grid.dx


def _relative_entropy(grid: fp.Grid, u: np.ndarray) -> float:
    return norms.mean(grid, u * log(u / norms.mean(grid, u)))


def _time_for_a_millionth(rates_in_the_exponent: int) -> float:
    rate, factor = theory.proved_decay(fp.Grid(20, 0.4, 101))
    return log(1e6 * factor) / (rates_in_the_exponent * rate)


def _rate_on_the_line(s1: float) -> float:
    a = 1 / (1 + (sqrt(2) + 1 / s1) ** 2 / 2)
    return a / (4 * (1 + a / (2 * s1)))


def _bend_shift(energy_factor: float) -> float:
    return -log(energy_factor) / (_euler_rate(_LAMBDA2) - _euler_rate(1))


def _log_of_kramers_rate(H: float) -> float:
    return log(4 * (sqrt(1 / 4 + H / 2 * (4 * pi / 20) ** 2) - 1 / 2) / (2 * pi)) - H


_BARRIER = brentq(lambda H: _log_of_kramers_rate(H) - log(1e-6), 1, 30)

EXERCISES: dict[str, Exercise] = {
    # Start here
    "shorter-wave": Exercise(2, [(1, "Which wave makes fine stripes sooner?")]),
    "free-transport": Exercise(
        lambda t, x, v: cos(2 * pi * (x - v * t)),
        [(lambda t, x, v: cos(2 * pi * (x + v * t)), "Where did a particle at x come from?")],
        [(0.3, 0.2, 1.1), (0.7, 0.9, -0.35), (1.3, 0.6, 2.1)],
    ),
    "first-loss": Exercise(
        3,
        [
            (1, "At t = 0 nothing is being lost. Take scheme='exact' and centred transport."),
            (2, "That is the power of the rate at which entropy is lost."),
        ],
        tolerance=0.02,
        if_close="The power law holds for short times. Measure it sooner.",
    ),
    # Differences
    "first-ratio": Exercise(
        1 / (1 + 0.5**2),
        [(1 / 1.5, "The factor holds v times δv."), (0.75, "That is the other difference.")],
    ),
    "own-maxwellian": Exercise(
        lambda dv, imax: fp.Grid(imax * dv, dv).mu,
        [
            (_profile, "The shape is right. Now normalise it."),
            (lambda dv, imax: dv * fp.Grid(imax * dv, dv).mu, "The sum for the mass holds δv."),
        ],
        [(0.5, 4), (0.3, 7)],
    ),
    "collide-a-square": Exercise(
        lambda v, dv: 2 * v**2 - abs(v) * dv - 2,
        [
            (lambda v, dv: 2 * v**2 - 2, "That is the continuous result. The grid adds a term."),
            (lambda v, dv: 2 * v**2 - v * dv - 2, "Now try a negative v."),
        ],
        _VELOCITIES,
    ),
    "gain-of-v": Exercise(
        lambda v, dv: v**2 / (1 + abs(v) * dv),
        [(lambda v, dv: v**2, "The two norms have different weights.")],
        _VELOCITIES,
    ),
    # Decay in v
    "one-huge-step": Exercise(
        1001.0**-2,
        [
            (1 / 1001, _SQUARE),
            (1 / 2001, "That is the bound. The truth is smaller."),
            (999.0**-2, "Mind the sign of the collision term: the paper prints the wrong one."),
        ],
    ),
    "even-datum": Exercise(
        2 * _LAMBDA2,
        [
            (2, "Does an even datum hold any of the mode v?"),
            (4, "That is the continuous value. Now run it on the grid."),
            (_LAMBDA2, _SQUARE),
        ],
        if_close="Look at the step: Euler's has an error of its own. Take scheme='exact'.",
    ),
    "crank-nicolson": Exercise(
        lambda dt, lam: ((2 - dt * lam) / (2 + dt * lam)) ** 2,
        [(lambda dt, lam: (2 - dt * lam) / (2 + dt * lam), _SQUARE)],
        _STEPS,
    ),
    # Two unknowns
    "toy-rate": Exercise(
        1,
        [(0.5, _SQUARE), (2, "Only half of the time is spent in w.")],
        if_close="A short time catches only a few stairs. Give the limit for long times.",
    ),
    "largest-tilt": Exercise(
        4 / 5,
        [
            (1, "Up to there H is a norm, but it stops decaying sooner."),
            (2 / 3, "Young's inequality stops there. The exact formula goes further."),
        ],
    ),
    "toy-gap": Exercise(
        lambda s: (1 - np.emath.sqrt(1 - 4 * s**2)).real / 2,
        [
            (lambda s: 0.5, "For a weak coupling the eigenvalues are real."),
            (lambda s: (1 + np.emath.sqrt(1 - 4 * s**2)).real / 2, "Take the slower eigenvalue."),
        ],
        [(0.1,), (0.4,), (2.0,)],
    ),
    # The modified entropy
    "stall-time": Exercise(
        lambda k, xi0: log(1 + xi0 / k),
        [(lambda k, xi0: xi0 / k, "That leaves out the friction.")],
        [(2 * pi, 2.0), (1.0, 3.0)],
    ),
    "young": Exercise(
        lambda n, eta: n**2 / (4 * eta),
        [(lambda n, eta: n**2 / (2 * eta), "That holds, but is not the least.")],
        [(3.0, 0.5), (1.0, 0.1)],
    ),
    "sharp-equivalence": Exercise(
        (11 - sqrt(90)) / 2,
        [
            (0.5, "That is the lemma's constant, which is not sharp."),
            ((11 - sqrt(117)) / 2, "Each of the two off-diagonal entries holds half of E."),
        ],
    ),
    # The main theorem
    "fisher-grows": Exercise("yes", [("no", "What does mixing do to the slope in v?")]),
    "checkerboard": Exercise(
        1,
        [(0, "That is so for upwind. What does the centred Dx make of this datum?")],
        also_right=[(1, 0)],
    ),
    "least-weights": Exercise(
        theory.paper_weights(8).C,
        [
            (theory.paper_weights(8).D, "That is D. Now go on to C."),
            (theory.paper_weights(8).C - 1, "That pays the bill, but leaves nothing over."),
        ],
    ),
    "cross-term": Exercise(
        lambda grid, f: _cross(grid, f, op.S),
        [(lambda grid, f: _cross(grid, f, op.S_flat), "Use the shift without a sign.")],
        _GRID_AND_NOISE,
    ),
    # Walls in v
    "halve-dv": Exercise("no", [("yes", "How does the largest eigenvalue scale?")]),
    "diagonal": Exercise(
        lambda v, dv: 2 / dv**2 + abs(v) / dv,
        [
            (lambda v, dv: 2 / dv**2, "The drift adds to the diagonal too."),
            (lambda v, dv: 2 / dv**2 + v / dv, "Now try a negative v."),
        ],
        _VELOCITIES,
    ),
    "centred-step": Exercise(
        _euler_rate(_LAMBDA2),
        [
            (_euler_rate(1), "Is this datum even or odd?"),
            (4, "Now run it on the grid."),
            (0, "That is rounding's floor. Take the mean away first, and again as you measure."),
        ],
        if_close="Look at the step: take that of Figure 1, explicitly, and the last two samples.",
    ),
    "power-iteration": Exercise(
        fp.max_stable_dt(fp.Grid(6, 0.5)),
        [
            (fp.max_stable_dt(fp.Grid(6, 0.5)) / 2, "The factor 1 − δt·λ may go down to −1."),
            (theory.cfl_dt(fp.Grid(6, 0.5)), "That is the paper's sufficient condition."),
        ],
        if_close="Has the gain stopped changing? Apply L more often.",
    ),
    # Figures 3 and 4
    "double-n": Exercise(
        4,
        [
            (2, "That is so for upwind, whose damping grows with N too."),
            (Between(2.5, 3.1), "That is so for a small N or a fine δv. Take the paper's grid."),
        ],
        tolerance=0.15,
        if_inverse="That is read as the new limit divided by the old one.",
        if_close="Give the nearest whole number.",
    ),
    "odd-trace": Exercise(2, [(2 * _LAMBDA2, "Is the datum still even in v?")]),
    "own-upwind": Exercise(
        lambda grid, f: _one_sided(grid, f, grid.v > 0),
        [
            (lambda grid, f: _one_sided(grid, f, True), "Where v < 0, upwind is the other side."),
            (lambda grid, f: _one_sided(grid, f, grid.v < 0), "That looks downwind."),
        ],
        _GRID_AND_NOISE,
    ),
    # The explicit theorem
    "pure-transport": Exercise(
        lambda dt, omega: 1 + (dt * omega) ** 2,
        [
            (lambda dt, omega: sqrt(1 + (dt * omega) ** 2), _SQUARE),
            (lambda dt, omega: 1, "That is the exact flow. Euler steps along the tangent."),
        ],
        _STEPS,
    ),
    "count-the-steps": Exercise(
        1 / theory.cfl_dt(fp.Grid(4, 0.16, 21)),
        [(theory.beta_cfl(fp.Grid(4, 0.16, 21)), "The condition holds the weights too.")],
    ),
    "boundary-term": Exercise(
        -1 / 14,
        [(1 / 14, "Mind the sign."), (0, "That is the other side."), (-1 / 6, "Normalise μ.")],
    ),
    # The theorem, mended
    "finer-in-x": Exercise("no", [("yes", "Where does N enter the constants?")]),
    "rate-on-the-line": Exercise(
        _rate_on_the_line(2 * pi),
        [(_rate_on_the_line(pi), "That gain belongs to the centred Dx, and not to ∂x.")],
    ),
    "guaranteed-time": Exercise(
        _time_for_a_millionth(2),
        [(_time_for_a_millionth(1), "The exponent holds twice the rate.")],
        if_close="Have you left out the factor A? If not, give three significant digits.",
    ),
    # Three more theorems
    "parity-upwind": Exercise("no", [("yes", "Does upwind transport see the checkerboard?")]),
    "three-velocities": Exercise(
        2 / (4 + sqrt(8)),
        [
            (1 / 3, "Now try an even function."),
            (4 + sqrt(8), "That is the right eigenvalue. Now give the step limit."),
        ],
        also_right=[(4 + sqrt(8), 2 / (4 + sqrt(8)))],
    ),
    "best-proved-step": Exercise(_UPWIND_STEP / 2, [(_UPWIND_STEP, "There nothing is removed.")]),
    # Other schemes
    "spectral-step": Exercise("no", [("yes", "Compare the largest values of the symbols.")]),
    "fourth-order": Exercise(
        lambda theta: 1j * (8 * sin(theta) - sin(2 * theta)) / 6,
        [(lambda theta: (8 * sin(theta) - sin(2 * theta)) / 6, "The symbol is imaginary.")],
        [(0.4,), (2.0,)],
    ),
    "negative-density": Exercise(
        Between(_POSITIVITY_LIMIT, fp.max_stable_dt(_LINE)),
        [
            (Between(0, _POSITIVITY_LIMIT), "With that step each new value is an average."),
            (Between(fp.max_stable_dt(_LINE), np.inf), "That step is not stable."),
        ],
    ),
    # Other entropies
    "entropy-of-a-tail": Exercise(
        lambda p: -p * log(p),
        [(lambda p: p * log(p), "An entropy is never negative.")],
        [(0.5,), (0.01,)],
    ),
    "merging-at-the-wall": Exercise(
        1 / 0.5**2 + 1, [(1, "That is so inside. At the wall, one step up is missing.")]
    ),
    "own-relative-entropy": Exercise(
        _relative_entropy,
        [(lambda grid, u: norms.mean(grid, u * log(u)), "The mean of Ψ need not be 1.")],
        _GRID_AND_NOISE,
    ),
    # Open questions
    "crossing-time": Exercise(
        lambda e1, e2, r1, r2: log(e2 / e1) / (r2 - r1),
        [(lambda e1, e2, r1, r2: log(e1 / e2) / (r2 - r1), "Mind the sign.")],
        [(1.0, 50.0, 2.0, 3.5), (0.2, 3.0, 1.0, 6.0)],
    ),
    "move-the-bend": Exercise(
        _bend_shift(100),
        [(_bend_shift(10), _SQUARE), (-_bend_shift(100), "Does it come earlier or later?")],
        tolerance=0.02,  # the rates of continuous time will do too
    ),
    "rounding-floor": Exercise(
        log(1e24) / 3.72, [(log(1e12) / 3.72, "The floor is the square of the constant.")]
    ),
    # Sharp constants
    "halve-the-walls": Exercise(
        16,
        [(4, "The time between two turns shrinks too.")],
        tolerance=0.02,
        if_inverse="That is read as the new gap divided by the old one.",
        if_close="The law is for close walls, with δv halved too. Give the nearest whole number.",
    ),
    "implicit-rate": Exercise(
        lambda dt, lam: log(1 + dt * lam) / dt,
        [(lambda dt, lam: lam, "That is the limit of small steps.")],
        _STEPS,
    ),
    "fragile-weights": Exercise(
        _FRAGILE[0],
        [(_FRAGILE[1], "That is right for wide walls, such as 6. Give it for the walls at 3.")],
        also_right=[_FRAGILE],
    ),
    # The box
    "double-the-box": Exercise(
        4,
        [(2, "The particles diffuse: they do not fly across.")],
        tolerance=0.02,  # the gaps of the chapter's grids will do too
        if_close="Take the equation's gap, or measure it with spectral transport.",
    ),
    "one-percent": Exercise(0.02 * sqrt(pi / 2), [(0.02, "The mean speed is not 1.")]),
    "fourth-order-box": Exercise(25 / 36, [(1, "Its symbol too is 0 at π.")], tolerance=0.02),
    # A force
    "steep-well": Exercise(
        0.5,
        [
            (1, "Only half of the energy is kinetic."),
            (Between(0.85, 0.99), "A search near 0 misses a complex pair. Use the formula."),
        ],
    ),
    "forward-adjoint": Exercise(
        lambda rise, dx: np.expm1(rise) / dx,
        [(lambda rise, dx: rise / dx, "That is its limit for a small rise.")],
        [(0.5, 0.1), (-1.0, 0.3)],
    ),
    "high-barrier": Exercise(
        _BARRIER,
        [
            (log(1e6), "The factors before the exponential count too."),
            (_BARRIER / 2, "That is the cosine's amplitude. Give the height from well to barrier."),
        ],
    ),
    # The appendix
    "constant": Exercise(1, [(0, "L1 is 0, but S1 is not.")]),
    "sigma-of-v": Exercise(
        lambda dv: -1 / dv,
        [
            (lambda dv: 1 / dv, "Mind the sign."),
            (lambda dv: 1, "That is right for the square of v. Give it for v itself."),
        ],
        [(0.1,), (0.5,)],
        also_right=[lambda dv: (-1 / dv, 1)],
    ),
    "flat-shift": Exercise(
        lambda i, dv: -np.sign(i) * dv,
        [(lambda i, dv: -dv, "Now try a negative i.")],
        [(2, 0.1), (-1, 0.5)],
    ),
}
