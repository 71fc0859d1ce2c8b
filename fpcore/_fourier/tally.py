"""Add up F, G, H and f over Fourier modes, by Parseval's identity."""

import numpy as np

from fpcore import operators as op
from fpcore._fourier.tridiagonal import from_real_basis
from fpcore._transport import symbols
from fpcore.grid import Grid

# A change of this relative size is lost to rounding, and so is the square of the second.
_UNSEEN = 1e-17
_UNSEEN_WHEN_SQUARED = 1e-8


class Tally:
    """The running sums of one run. Modes may arrive in any order, or stop early."""

    def __init__(
        self,
        grid: Grid,
        sigma: np.ndarray,
        samples: int,
        weights: tuple[float, float, float] | None,
        keep: bool,
    ):
        self._grid = grid
        self._weights = weights
        self._keep = keep
        self.entropy = np.zeros(samples)
        self.fisher = np.zeros(samples)
        self.modified_entropy = np.zeros(samples if weights else 0)
        #: The modes of f at every sample, or only at the last.
        self.spectra = np.zeros((samples if keep else 1, sigma.size, grid.nv), dtype=complex)

        # On a mode, Dx is i·s. G takes the centred Dx, and H the skew part of the transport.
        self._s_centred = symbols(grid, "centred").imag
        self._s = sigma.imag
        # A real FFT lists one of each pair ±k.
        k = np.arange(sigma.size)
        self._copies = np.where((k == 0) | (2 * k == grid.nx), 1.0, 2.0)
        # Values take √(μ·δv) before they are squared, so a large tail cannot overflow. Each weight
        # stands twice, for a real and an imaginary part.
        with np.errstate(under="ignore"):
            root = np.exp(grid.log_mu / 2) * grid.dv**0.5
            self._root = np.repeat(root, 2)
            self._root_sharp = np.repeat(op.S(grid, root)[1:-1] / grid.dv, 2)

    def add(
        self, modes: np.ndarray, first: int, block: np.ndarray, in_real_basis: bool = False
    ) -> None:
        """Count `block`, of shape (samples, modes, nv), which starts at sample number `first`."""
        if len(block) == 0:
            return
        span = slice(first, first + len(block))
        # Even and odd parts are orthogonal, so F and G are the same in the real basis.
        needs_f = self._weights or self._keep or span.stop == self.entropy.size
        if in_real_basis and needs_f:
            block = from_real_basis(block)
        copies = self._copies[modes]
        parts = np.ascontiguousarray(block).view(float)
        f = parts * self._root
        Dv_f = parts[..., 2:] - parts[..., :-2]
        Dv_f *= self._root_sharp
        size = np.vecdot(f, f)
        roughness = np.vecdot(Dv_f, Dv_f)

        self.entropy[span] += size @ copies
        self.fisher[span] += ((1 + self._s_centred[modes] ** 2) * size + roughness) @ copies
        if self._weights:
            C, D, E = self._weights
            s = self._s[modes]
            S_f = op.S(self._grid, f.view(complex))[..., 1:-1]
            cross = s * np.vecdot(Dv_f.view(complex), 1j * S_f).real
            self.modified_entropy[span] += ((C + s**2) * size + D * roughness + E * cross) @ copies

        if self._keep:
            self.spectra[span, modes] = block
        elif span.stop == self.entropy.size:
            self.spectra[0, modes] = block[-1]

    def floor(self) -> np.ndarray:
        """For each sample, an amplitude that could change no result above rounding.

        The sums only grow as modes arrive. F and G feel the square of the amplitude, times
        the gain of a derivative. A stored f feels the amplitude itself.
        """
        gain = 1 + 2 / self._grid.dv + 1 / self._grid.dx
        tolerance = _UNSEEN if self._keep else _UNSEEN_WHEN_SQUARED / gain
        floor = tolerance * np.sqrt(self.entropy)
        floor[-1] = _UNSEEN * np.sqrt(self.entropy[-1])  # the last f is always stored
        return floor
