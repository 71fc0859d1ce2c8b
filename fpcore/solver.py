"""`solve`: check the input, hand it to the engine, and return a `Run`.

The scheme itself is written out in `fpcore.scheme`.
"""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import ROUND_DOWN, Context
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fpcore._fourier.engine import Engine
from fpcore._fourier.modes import distinct
from fpcore._fourier.rounding import only_rounding
from fpcore._fourier.step_limit import is_stable, step_limit
from fpcore._input.arguments import three_weights
from fpcore._input.datum import datum
from fpcore._input.schedule import MAX_STEPS as MAX_STEPS
from fpcore._input.schedule import Schedule
from fpcore._transport import Transport, name_of, symbols
from fpcore.grid import Grid
from fpcore.stability import UnstableStepError

MAX_SAMPLES = 10_000_000
MAX_KEPT_VALUES = 200_000_000
MAX_HOURS = 10

# Past this many operations, the eigenvalues of all the modes take more than a second.
_SLOW_SPECTRUM = 1e9
# A step that equals the limit to rounding is not past it.
_ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class Run:
    """What `solve` returns. The entropies are those of f − ⟨f⟩, one value for each sample."""

    #: The grid of the run.
    grid: Grid
    #: The times of the samples.
    t: np.ndarray = field(repr=False)
    #: F = ‖f − ⟨f⟩‖².
    entropy: np.ndarray = field(repr=False)
    #: G = F + ‖Dv f‖♯² + ‖Dx f‖², always with the centred Dx.
    fisher: np.ndarray = field(repr=False)
    #: f at the last step, mean included.
    final: np.ndarray = field(repr=False)
    #: ⟨f⟩, which does not change.
    mean: float
    #: H, if the run was given `weights`. Otherwise empty.
    modified_entropy: np.ndarray = field(repr=False)
    #: f at every sample, if the run was given `keep=True`. Otherwise empty.
    states: np.ndarray = field(repr=False)
    # A figure must show and name what was run. A run that was made by hand has neither.
    _f0: np.ndarray | None = field(default=None, repr=False, kw_only=True)
    _transport: str = field(default="", repr=False, kw_only=True)


def solve(
    grid: Grid,
    f0: ArrayLike | Callable[..., Any],
    dt: float,
    t_end: float,
    *,
    scheme: str = "implicit",
    transport: Transport = "centred",
    every: int = 1,
    weights: tuple[float, float, float] | None = None,
    keep: bool = False,
    allow_unstable: bool = False,
    progress: bool = True,
) -> Run:
    """Solve ∂t f + Pf = 0, with P = v Dx + (−D♯v + v♯) Dv, to the first step at or past `t_end`.

    A stable run leaves out the Fourier modes in x that `f0` holds only by rounding.

    :param f0: the rescaled density: an array of `grid.shape`, or a function of v or of (x, v).
        Arguments named x and v mean x and v, in any order and alone.
    :param scheme: "implicit", fⁿ⁺¹ = fⁿ − δt·Pfⁿ⁺¹; "explicit", fⁿ⁺¹ = fⁿ − δt·Pfⁿ;
        or "exact", fⁿ⁺¹ = exp(−δt·P) fⁿ.
    :param transport: "centred", "upwind", "fourth-order" or "spectral"; a stencil for δx·Dx, such
        as ``{-1: -0.5, 1: 0.5}`` or ``[-0.5, 0, 0.5]``; or its symbol, such as
        ``lambda theta: 1j * np.sin(theta)``. It serves v > 0, and its mirror image serves v < 0.
    :param every: sample step 0, every `every`-th step, and the last.
    :param weights: (C, D, E), to record H. Its Dx is the skew-adjoint part of `transport`.
    :param keep: store f at every sample.
    :param allow_unstable: run past the stability limit. What overflows is reported as infinite.
    :param progress: show a bar once the run has taken two seconds, in a terminal or a notebook.
    :raises UnstableStepError: if the run would blow up.
    """
    sigma = symbols(grid, transport)
    schedule = Schedule.checked(scheme, dt, t_end, every)
    weights = None if weights is None else three_weights(weights)
    engine = Engine(grid, sigma, schedule)
    _refuse_many_samples(grid, schedule, keep)
    _refuse_long_run(schedule, engine.seconds)
    f = datum(grid, f0)
    left_out = only_rounding(f)
    if not allow_unstable:
        _refuse_amplifying_transport(sigma)
        if schedule.scheme == "explicit":
            _refuse_unstable_step(grid, sigma, schedule.dt, progress)
    elif left_out.any():
        # A blow-up starts from rounding, and the user has asked to see it.
        left_out &= _is_known_to_be_stable(grid, tuple(sigma), schedule.scheme, schedule.dt)
    if (sigma[1:] == 0).any():
        warnings.warn(
            f"With nx = {grid.nx} this transport cannot see the checkerboard mode (−1)^j, which "
            "then never decays. Take an odd nx, as the paper does, or transport='upwind'.",
            stacklevel=2,
        )

    mean, sums, states = engine.run(f, left_out, weights, keep, progress)
    for values in sums.entropy, sums.fisher, sums.modified_entropy, states:
        _mark_overflow(values, allow_unstable)
    return Run(
        grid=grid,
        t=schedule.times,
        entropy=sums.entropy,
        fisher=sums.fisher,
        final=states[-1].copy() if schedule.steps else f.copy(),
        mean=mean,
        modified_entropy=sums.modified_entropy,
        states=states if keep else np.empty((0, *grid.shape)),
        _f0=f,
        _transport=name_of(transport),
    )


def _refuse_many_samples(grid: Grid, schedule: Schedule, keep: bool) -> None:
    limit, reason = MAX_SAMPLES, ""
    if keep:
        limit = min(limit, MAX_KEPT_VALUES // math.prod(grid.shape))
        reason = " for keep=True on this grid"
    if schedule.samples > limit:
        advised_samples = min(1000, limit - 1)
        every = (schedule.steps + advised_samples - 1) // advised_samples
        raise ValueError(
            f"dt = {schedule.dt:g} and every = {schedule.every} ask for {schedule.samples:.3g} "
            f"samples, past the limit of {limit:,}{reason}. Sample less often, "
            f"say every={every}, or take a larger dt."
        )


def _refuse_long_run(schedule: Schedule, seconds: float) -> None:
    hours = seconds / 3600
    if hours > MAX_HOURS:
        raise ValueError(
            f"{schedule.steps:.3g} {schedule.scheme} steps on this grid would take about "
            f"{hours:.2g} hours, past the limit of {MAX_HOURS}. Take scheme='implicit' with a "
            "larger dt, a smaller t_end or a coarser grid."
        )


@lru_cache(maxsize=8)  # a loop, or a widget, solves again and again with one step
def _is_known_to_be_stable(grid: Grid, modes: tuple[complex, ...], scheme: str, dt: float) -> bool:
    """`allow_unstable` spares its user a slow check, so a large grid gets only the cheap tests.

    A stable explicit run that fails those keeps its rounding: with centred transport, even at half
    its limit. On a smaller grid the test can take a second or two. Each mode's limit is computed
    once, so a whole loop over dt on one grid takes about as long.
    """
    sigma = np.array(modes)
    if (sigma.real < 0).any():
        return False
    if scheme != "explicit":
        return True
    return is_stable(grid, sigma, dt / (1 + _ROUNDING), cheaply=_has_slow_spectrum(grid, sigma))


def _has_slow_spectrum(grid: Grid, sigma: np.ndarray) -> bool:
    return (sigma.size - 1) * grid.nv**3 > _SLOW_SPECTRUM


def _refuse_amplifying_transport(sigma: np.ndarray) -> None:
    if (sigma.real < 0).any():
        raise UnstableStepError(
            "transport amplifies some Fourier modes, so small steps are no cure. Lean the stencil "
            "upwind for v > 0, like {-1: -1, 0: 1}, or pass allow_unstable=True."
        )


def _refuse_unstable_step(grid: Grid, sigma: np.ndarray, dt: float, progress: bool) -> None:
    trials = [("is", sigma)]
    if _has_slow_spectrum(grid, sigma):
        # The fastest mode alone shows most bad steps, at once.
        trials.insert(0, ("is at most", distinct(sigma)[-1:]))
    for verb, modes in trials:
        limit = step_limit(grid, modes, dt, progress)
        if dt > limit * (1 + _ROUNDING):
            # Rounded down, so that the step in the message can be pasted back in.
            safe = float(Context(prec=5, rounding=ROUND_DOWN).create_decimal(limit))
            is_skew = sigma.any() and not sigma.real.any()
            upwind = ", transport='upwind'" if is_skew else ""
            raise UnstableStepError(
                f"dt = {dt:g} is unstable for explicit Euler on {grid}: the largest stable step "
                f"{verb} {safe:.5g}. Take a smaller dt{upwind} or scheme='implicit', which is "
                "stable at any step. To watch the blow-up, pass allow_unstable=True."
            )


def _mark_overflow(values: np.ndarray, allowed: bool) -> None:
    """An overflow turns into NaN as the run goes on. Make it infinite again, or refuse it."""
    if np.isfinite(values).all():
        return
    if not allowed:
        raise UnstableStepError(
            "The run overflowed on its way to equilibrium. Take a smaller dt, "
            "a smaller f0 or scheme='implicit'."
        )
    values[np.isnan(values)] = np.inf
