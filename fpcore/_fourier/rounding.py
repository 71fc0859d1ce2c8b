"""Which Fourier modes of a datum hold nothing but the rounding of its values.

Sampling one wave leaves about 1e-16 in every other mode. The slowest of those would take over, and
bend log F as a real mode does. So they are left out: Krasny's filter, applied once, to the datum.

docs/round-off.md has the usual cases in which a slower line remains in log F. These are rarer:

- The values may not show how much their phase was rounded. On 100 points, all the values of
  `np.sin(100 * np.pi * x + 0.001)` lie near its zeros: move it off them. On `Grid(8, 0.4, 33)`,
  `np.cos(6 * np.pi * (x - 5 * v))` has a large phase: expand it into products of waves in x and v.
- Rounding inside a mode that is kept is not removed. With upwind transport, v·(−1)^j is odd in v,
  and comes to hold a slower part that is even. log F is then jagged.
"""

import numpy as np

# The error that a value may have, in parts of its size: two units of rounding.
_RELATIVE_ERROR = 2 * np.finfo(float).eps
# A tail that has underflowed has no good digits.
_UNDERFLOW = np.finfo(float).tiny


def only_rounding(f: np.ndarray) -> np.ndarray:
    """For each mode k = 0 … nx//2, whether it is under 2ε·(max |f| + nx·max |Δf|) at every v.

    Δf is the step from one position to the next, and the maxima are over x. The second term is
    there because the phase of a wave is rounded too, and a short wave has a large phase.
    """
    rows = np.atleast_2d(f)
    with np.errstate(all="ignore"):
        slope = len(rows) * np.abs(np.diff(rows, axis=0)).max(axis=0, initial=0)
        error = _RELATIVE_ERROR * (np.abs(rows).max(axis=0) + slope) + _UNDERFLOW
        spectrum = np.fft.rfft(rows - rows[0], axis=0, norm="forward")
        is_rounding = (np.abs(spectrum) <= error).all(axis=1)
        # Mode 0 is judged without its constant: is one number that close to all of its values?
        average = rows[0] + spectrum[0].real
        is_rounding[0] = (average - error).max() <= (average + error).min()
    if is_rounding.all() or not slope.any():  # nothing would be left, or nothing depends on x
        is_rounding[:] = False
    return is_rounding
