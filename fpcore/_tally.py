"""Add up F, G, H and f over Fourier modes, by Parseval's identity."""

import numpy as np

from fpcore import operators as op
from fpcore._transport import symbols
from fpcore.grid import Grid
from fpcore.theory import Weights


class Tally:
    """The running sums of one run. Modes may arrive in any order, or stop early."""

    def __init__(
        self, grid: Grid, sigma: np.ndarray, samples: int, weights: Weights | None, keep: bool
    ):
        self.grid, self.weights, self.keep = grid, weights, keep
        self.entropy, self.fisher = np.zeros(samples), np.zeros(samples)
        self.modified = np.zeros(samples if weights else 0)
        self.spectra = np.zeros((samples if keep else 1, sigma.size, grid.nv), dtype=complex)
        self._skew, self._centred = sigma.imag, symbols(grid, "centred").imag
        # A real FFT lists one of each pair ±k.
        k = np.arange(sigma.size)
        self._copies = np.where((k == 0) | (2 * k == grid.nx), 1.0, 2.0)
        root = np.exp(grid.log_mu / 2) * grid.dv**0.5
        # Repeated, for arrays that hold real and imaginary parts side by side.
        self._root = np.repeat(root, 2)
        self._root_sharp = np.repeat(op.S(grid, root)[1:-1] / grid.dv, 2)

    def add(self, modes: np.ndarray, start: int, block: np.ndarray) -> None:
        """Count `block`, of shape (samples, modes, nv), whose first sample is number `start`."""
        span, copies = slice(start, start + len(block)), self._copies[modes]
        parts = np.ascontiguousarray(block).view(float)
        f, slope = parts * self._root, parts[..., 2:] - parts[..., :-2]
        slope *= self._root_sharp
        size, roughness = np.vecdot(f, f), np.vecdot(slope, slope)
        self.entropy[span] += size @ copies
        self.fisher[span] += (size * (1 + self._centred[modes] ** 2) + roughness) @ copies
        if self.weights:
            (C, D, E), s = self.weights, self._skew[modes]
            shifted = 1j * op.S(self.grid, f.view(complex))[..., 1:-1]
            cross = s * np.vecdot(slope.view(complex), shifted).real
            self.modified[span] += ((C + s**2) * size + D * roughness + E * cross) @ copies
        if self.keep:
            self.spectra[span, modes] = block
        elif span.stop == self.entropy.size:
            self.spectra[0, modes] = block[-1]

    def floor(self) -> np.ndarray:
        """For each sample, an amplitude that could change no result above rounding.

        The sums only grow as modes arrive. F and G feel the square of the amplitude, times
        the gain of a derivative. A stored f feels the amplitude itself.
        """
        gain = 2 / self.grid.dv + 1 / self.grid.dx + 1
        tolerance = np.full(self.entropy.size, 1e-17 if self.keep else 1e-8 / gain)
        tolerance[-1] = 1e-17
        return tolerance * np.sqrt(self.entropy)
