"""Split f into Fourier modes, carry each of them through the run, and put them together again."""

import math
from collections.abc import Iterator

import numpy as np

from fpcore import norms
from fpcore._fourier import costs, direct, powers
from fpcore._fourier.blas import one_thread_if_small
from fpcore._fourier.modes import increment_matrices, mode_matrices, norm_bound
from fpcore._fourier.progress import Bar, progress_bar
from fpcore._fourier.tally import Tally
from fpcore._fourier.tridiagonal import Tridiagonal
from fpcore._input.schedule import Schedule
from fpcore.grid import Grid

# A mean under this share of ⟨|f|⟩ is a rounded 0.
_ROUNDED_MEAN = 4 * np.finfo(float).eps


class Engine:
    """One schedule on one grid, with the transport whose symbols are `sigma`."""

    def __init__(self, grid: Grid, sigma: np.ndarray, schedule: Schedule):
        self._grid = grid
        self._sigma = sigma
        self._schedule = schedule

    @property
    def seconds(self) -> float:
        """Roughly how long a run will take."""
        if self._sigma.size == 1:
            work = self._work(systems=2, size=self._grid.imax - 1)
        else:
            work = self._work(systems=self._sigma.size - 1, size=self._grid.nv)
        return min(costs.of_direct(work), costs.of_powers(work))

    def run(
        self,
        f: np.ndarray,
        left_out: np.ndarray,
        weights: tuple[float, float, float] | None,
        keep: bool,
        progress: bool,
    ) -> tuple[float, Tally, np.ndarray]:
        """⟨f⟩, the entropies, and the states that are kept. An overflow is infinite or NaN.

        `left_out` says of each mode whether it counts as 0.
        """
        grid, sigma = self._grid, self._sigma
        rows = f.reshape(-1, grid.nv)
        tally = Tally(grid, sigma, self._schedule.samples, weights, keep)
        with np.errstate(all="ignore"), one_thread_if_small(grid.nv):
            spectrum, mean = _fourier_modes(grid, rows)
            spectrum[left_out] = 0
            if left_out[0] and abs(mean) < _ROUNDED_MEAN * norms.mean(grid, np.abs(f)):
                mean = 0.0  # added to the states, it would swamp a wave that is still decaying
            with progress_bar("solve", progress) as bar:
                self._carry_all(spectrum, tally, bar)
            states = np.fft.irfft(tally.spectra, len(rows), axis=1, norm="forward")
            states += mean
        return mean, tally, states.reshape(-1, *grid.shape)

    def _carry_all(self, spectrum: np.ndarray, tally: Tally, bar: Bar) -> None:
        present = spectrum.any(axis=1)
        still = np.flatnonzero(present & (self._sigma == 0))
        moving = np.flatnonzero(present & (self._sigma != 0))
        total = still.size + moving.size
        for done, k in enumerate(still.tolist()):
            for fraction in self._carry_still(k, spectrum[k], tally):
                bar((done + fraction) / total)
        if moving.size:
            for carried in self._carry_moving(moving, spectrum, tally):
                bar((still.size + carried) / total)

    def _carry_still(self, k: int, mode: np.ndarray, tally: Tally) -> Iterator[float]:
        """Carry a mode that transport does not touch. Yield the fraction done."""
        grid = self._grid
        # The mean of mode 0 is ⟨f⟩, which is added at the end. The checkerboard keeps its own.
        lasting = 0 if k == 0 else mode @ grid.mu * grid.dv
        by_powers = costs.prefer_powers(self._work(systems=2, size=grid.imax - 1))
        start = _to_increments(grid, mode)
        for block in self._blocks(increment_matrices(grid), start, by_powers, floor=None):
            values = _from_increments(grid, block.samples) + lasting
            tally.add(np.array([k]), block.first, values[:, np.newaxis])
            yield block.done

    def _carry_moving(
        self, modes: np.ndarray, spectrum: np.ndarray, tally: Tally
    ) -> Iterator[float]:
        """Carry the other modes, in batches. Yield how many are done."""
        size = self._grid.nv
        by_powers = costs.prefer_powers(self._work(modes.size, size))
        batch_size = powers.batch_size(size) if by_powers else direct.batch_size(size)
        # Slow modes go first: they set the floor under which the fast ones may stop.
        modes = modes[np.argsort(np.abs(self._sigma[modes]), kind="stable")]
        done = 0
        for batch in _batches(modes, batch_size, by_powers):
            A = mode_matrices(self._grid, self._sigma[batch])
            for block in self._blocks(A, spectrum[batch], by_powers, tally.floor()):
                tally.add(batch, block.first, block.samples, block.in_real_basis)
                yield done + block.done * batch.size
            done += batch.size

    def _blocks(
        self, A: Tridiagonal, y: np.ndarray, by_powers: bool, floor: np.ndarray | None
    ) -> Iterator[direct.Block]:
        if by_powers:
            return powers.blocks(A, y, self._schedule, floor)
        return direct.blocks(A, y, self._schedule)

    def _work(self, systems: int, size: int) -> costs.Work:
        return costs.Work(self._schedule, systems, size, norm_bound(self._grid, self._sigma))


def _batches(modes: np.ndarray, size: int, by_powers: bool) -> list[np.ndarray]:
    """Groups of at most `size` modes, in order."""
    if not by_powers:
        return np.array_split(modes, math.ceil(modes.size / size))
    # A batch runs for as long as its slowest mode lives, so the first batch is the short one.
    return np.split(modes, range(modes.size % size or size, modes.size, size))


def _fourier_modes(grid: Grid, rows: np.ndarray) -> tuple[np.ndarray, float]:
    """The modes k = 0 … nx//2 of f, less a constant, and ⟨f⟩."""
    # Differences go first, so a large constant or a profile in v leaves no noise in other modes.
    spectrum = np.fft.rfft(rows - rows[0], axis=0, norm="forward")
    constant = rows[0, grid.imax - 1]
    spectrum[0] += rows[0] - constant
    return spectrum, float(constant + spectrum[0].real @ grid.mu * grid.dv)


def _to_increments(grid: Grid, f: np.ndarray) -> np.ndarray:
    """The increments of the even part of f, and of its odd part."""
    centre = grid.imax - 1
    right, left = f[centre:], f[centre::-1]
    return np.diff([(right + left) / 2, (right - left) / 2])


def _from_increments(grid: Grid, increments: np.ndarray) -> np.ndarray:
    """Zero-mean functions, (samples, nv), from their increments, (samples, 2, imax − 1)."""
    even = np.cumsum(increments[:, 0], axis=1)
    odd = np.cumsum(increments[:, 1], axis=1)
    mean = 2 * grid.dv * (even @ grid.mu[grid.imax :])[:, np.newaxis]
    left, right = even - mean - odd, even - mean + odd
    return np.hstack([left[:, ::-1], -mean, right])
