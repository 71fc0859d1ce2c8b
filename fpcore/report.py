"""One call that tests a transport scheme against what §6 asks of Dx."""

from dataclasses import dataclass

import numpy as np

from fpcore._transport import Transport, symbols
from fpcore.certificate import best_weights, certified_rate
from fpcore.grid import Grid
from fpcore.spectrum import spectral_gap
from fpcore.stability import max_stable_dt
from fpcore.theory import Weights


@dataclass(frozen=True)
class TransportReport:
    """What `transport_report` returns. Print it for a table."""

    #: Whether Dx* = −Dx.
    skew_adjoint: bool
    #: The best c_p in ‖Dx φ‖ ≥ c_p·‖φ − ⟨φ⟩‖.
    poincare_constant: float
    #: The least real part of the spectrum, constants left out.
    spectral_gap: float
    #: The limit of explicit Euler.
    max_stable_dt: float
    #: The best κ in dH/dt ≤ −2κH, for `weights`.
    certified_rate: float
    #: The (C, D, E) of that rate.
    weights: Weights

    def __str__(self) -> str:
        C, D, E = self.weights
        return (
            f"skew-adjoint       {'yes' if self.skew_adjoint else 'no'}\n"
            f"Poincaré constant  {self.poincare_constant:.4g}\n"
            f"spectral gap       {self.spectral_gap:.4g}\n"
            f"stable step        {self.max_stable_dt:.4g}\n"
            f"certified rate     {self.certified_rate:.4g}  (C = {C:.3g}, D = {D:.3g}, E = {E:.3g})"
        )


def transport_report(
    grid: Grid, transport: Transport = "centred", *, weights: Weights | None = None
) -> TransportReport:
    """Report on a scheme, given in any form that `solve` takes. `weights` default to the best."""
    sigma = symbols(grid, transport)
    if sigma.size == 1:
        raise ValueError(f"{grid} has no transport to report on. Give the grid an nx of 2 or more.")
    poincare = float(np.abs(sigma[1:]).min())
    if weights is None:
        weights = best_weights(grid, transport=transport) if poincare else Weights(1.0, 1.0, 1.0)
    return TransportReport(
        skew_adjoint=not sigma.real.any(),
        poincare_constant=poincare,
        spectral_gap=spectral_gap(grid, transport),
        max_stable_dt=max_stable_dt(grid, transport),
        certified_rate=certified_rate(grid, *weights, transport=transport),
        weights=Weights(*weights),
    )
