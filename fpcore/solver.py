"""`solve`: one run of the equation, Fourier mode by Fourier mode."""

import math
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fpcore import _modes, _stepping
from fpcore._arguments import count, positive, real, scheme_name
from fpcore._datum import datum
from fpcore._progress import Progress
from fpcore._stepping import Schedule
from fpcore._tally import Tally
from fpcore._transport import Transport, symbols
from fpcore._tridiagonal import Tridiagonal
from fpcore.grid import Grid
from fpcore.stability import UnstableStepError, _require_stable
from fpcore.theory import _as_weights

MAX_SAMPLES = 10_000_000
MAX_KEPT_VALUES = 200_000_000
MAX_STEPS = 1e30
MAX_HOURS = 10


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
    """Solve ∂t f + Pf = 0, with P = v Dx + (−D♯v + v♯) Dv, up to the first step at or past `t_end`.

    :param f0: the rescaled density: an array of `grid.shape`, or a function of v or of (x, v).
    :param scheme: "implicit", fⁿ⁺¹ = fⁿ − δt·Pfⁿ⁺¹; "explicit", fⁿ⁺¹ = fⁿ − δt·Pfⁿ;
        or "exact", fⁿ⁺¹ = exp(−δt·P) fⁿ.
    :param transport: "centred", "upwind", "fourth-order" or "spectral"; a stencil for δx·Dx, such
        as ``{-1: -0.5, 1: 0.5}`` or ``[-0.5, 0, 0.5]``; or its symbol, such as
        ``lambda theta: 1j * np.sin(theta)``. It serves v > 0, and its mirror image serves v < 0.
    :param every: sample step 0, every `every`-th step, and the last.
    :param weights: (C, D, E), to record H. Its Dx is the skew-adjoint part of `transport`.
    :param keep: store f at every sample.
    :param allow_unstable: run past the stability limit. What overflows is reported as infinite.
    :param progress: show a bar once the run has taken two seconds.
    :raises UnstableStepError: if the run would blow up.
    """
    sigma = symbols(grid, transport)
    plan = _schedule(scheme_name(scheme), positive("dt", dt), t_end, count("every", every))
    weights = None if weights is None else _as_weights(weights)
    _refuse_large(grid, sigma, plan, keep)
    f = datum(grid, f0).reshape(-1, grid.nv)
    if not allow_unstable:
        _require_stable(grid, sigma, plan.dt if plan.scheme == "explicit" else None, progress)
    if (sigma[1:] == 0).any():
        warnings.warn(
            f"With nx = {grid.nx} this transport cannot see the checkerboard mode (−1)^j, which "
            "then never decays. Take an odd nx, as the paper does, or transport='upwind'.",
            stacklevel=2,
        )

    # Underflow is harmless here, and overflow is looked for below.
    with np.errstate(all="ignore"), Progress("solve", progress) as bar:
        tally = Tally(grid, sigma, plan.samples, weights, keep)
        mean = _evolve(grid, f, sigma, plan, tally, bar)
        states = np.fft.irfft(tally.spectra, len(f), axis=1, norm="forward")
        states += mean
    states = states.reshape(-1, *grid.shape)
    for values in (tally.entropy, tally.fisher, tally.modified, states):
        if not np.isfinite(values).all():
            if not allow_unstable:
                raise UnstableStepError(
                    "The run overflowed on its way to equilibrium. Take a smaller dt, "
                    "a smaller f0 or scheme='implicit'."
                )
            values[np.isnan(values)] = np.inf
    t = np.minimum(np.arange(plan.samples) * float(plan.every), float(plan.steps)) * plan.dt
    final = states[-1].copy() if plan.steps else f.reshape(grid.shape)
    kept = states if keep else np.empty((0, *grid.shape))
    return Run(grid, t, tally.entropy, tally.fisher, final, mean, tally.modified, kept)


def _schedule(scheme: str, dt: float, t_end: float, every: int) -> Schedule:
    ratio = 0 if real("t_end", t_end) == 0 else positive("t_end", t_end) / dt
    if ratio > MAX_STEPS:
        raise ValueError(
            f"t_end/dt is {ratio:.3g} steps, past the limit of {MAX_STEPS:g}. "
            "Take a larger dt: scheme='exact' gives the limit of small steps at any dt."
        )
    steps = round(ratio) if abs(ratio - round(ratio)) <= 1e-13 * ratio else math.ceil(ratio)
    every = min(every, max(steps, 1))
    return Schedule(scheme, dt, every, *divmod(steps, every))


def _refuse_large(grid: Grid, sigma: np.ndarray, plan: Schedule, keep: bool) -> None:
    limit = min(MAX_SAMPLES, MAX_KEPT_VALUES // math.prod(grid.shape)) if keep else MAX_SAMPLES
    if plan.samples > limit:
        raise ValueError(
            f"dt = {plan.dt:g} and every = {plan.every} ask for {plan.samples:.3g} samples, past "
            f"the limit of {limit:,}{' for keep=True on this grid' if keep else ''}. Sample less "
            f"often, say every={-(-plan.steps // min(1000, limit - 1))}, or take a larger dt."
        )
    size = grid.nv if sigma.size > 1 else grid.imax - 1
    hours = min(_stepping.costs(plan, max(2, sigma.size - 1), size, _norm(grid, sigma))) / 3600
    if hours > MAX_HOURS:
        raise ValueError(
            f"{plan.steps:.3g} {plan.scheme} steps on this grid would take about {hours:.2g} "
            f"hours, past the limit of {MAX_HOURS}. Take scheme='implicit' with a larger dt, "
            "a smaller t_end or a coarser grid."
        )


def _norm(grid: Grid, sigma: np.ndarray) -> float:
    """A bound on ‖P‖∞."""
    return 4 / grid.dv**2 + 2 * grid.imax + grid.vmax * float(np.abs(sigma).max())


def _evolve(
    grid: Grid, f: np.ndarray, sigma: np.ndarray, plan: Schedule, tally: Tally, bar: Progress
) -> float:
    """Send every mode of f − ⟨f⟩ to `tally`, and return ⟨f⟩."""
    # Differences go first, so a large constant or a profile in v leaves no noise in other modes.
    spectrum = np.fft.rfft(f - f[0], axis=0, norm="forward")
    offset = f[0, grid.imax - 1]
    spectrum[0] += f[0] - offset
    means = spectrum @ grid.mu * grid.dv
    present = spectrum.any(axis=1)
    done, total = 0, max(1, present.sum())

    def history(
        A: Tridiagonal, y: np.ndarray, powers: bool, floor: np.ndarray | None, size: int
    ) -> Iterator[tuple[int, np.ndarray]]:
        def report(fraction: float) -> None:
            bar((done + size * fraction) / total)

        start = 0
        blocks = (
            _stepping.powers(A, y, plan, floor) if powers else _stepping.direct(A, y, plan, report)
        )
        for block in blocks:
            yield start, block
            start += len(block)
            report(start / plan.samples)

    for k in np.flatnonzero(present & (sigma == 0)):
        A, y = _modes.increment_generator(grid), _modes.to_increments(grid, spectrum[k])
        powers = _prefer_powers(plan, 2, grid.imax - 1, A.norm())
        stays = means[k] if k else 0  # the checkerboard keeps its own mean for ever
        for start, block in history(A, y, powers, None, 1):
            tally.add(np.array([k]), start, _modes.from_increments(grid, block)[:, None] + stays)
        done += 1

    # Slow modes go first: they set the floor under which the fast ones may stop.
    moving = np.flatnonzero(present & (sigma != 0))
    moving = moving[np.argsort(np.abs(sigma[moving]), kind="stable")]
    if moving.size:
        powers = _prefer_powers(plan, moving.size, grid.nv, _norm(grid, sigma))
        batches = math.ceil(moving.size / _stepping.batch_size(grid.nv, powers))
        for modes in np.array_split(moving, batches):
            A = _modes.generator(grid, sigma[modes])
            for start, block in history(A, spectrum[modes], powers, tally.floor(), modes.size):
                tally.add(modes, start, block)
            done += modes.size
    return float(offset + means[0].real)


def _prefer_powers(plan: Schedule, m: int, n: int, norm: float) -> bool:
    by_steps, by_powers = _stepping.costs(plan, m, n, norm)
    return by_powers < by_steps
