"""Powers of a tridiagonal matrix. The low ones are narrow bands, and far cheaper as such.

The real form couples v to −v, so it looks like an X. With the velocities in the order
0, +1, −1, +2, −2, … it is one band, and a product of bands need not visit their zeros.
"""

import numpy as np

from fpcore._fourier.tridiagonal import Tridiagonal

# Rows of a product that are computed together. Fewer would skip more zeros, in slower calls.
_ROWS_PER_STRIP = 24
# In that order, a neighbour of v stands at most two places away from it.
_REACH_OF_ONE_STEP = 2


def binary_digits(number: int) -> str:
    """The digits after the leading 1. Each asks for a squaring, and each 1 for a product too."""
    return f"{number:b}"[1:]


def real_form_of_power(B: Tridiagonal, exponent: int) -> np.ndarray:
    """The dense real form of B^exponent, of shape (m, n, n)."""
    m, n = B.diag.shape
    place = _by_speed(n) if np.iscomplexobj(B.diag) else np.arange(n)
    one = B.real_form(place)
    # Two buffers take turns. The band only widens, so their zeros outside it stay right.
    power, spare = one.copy(), np.zeros_like(one)
    steps = 1
    for digit in binary_digits(exponent):
        _multiply(power, steps, power, steps, out=spare)
        power, spare = spare, power
        steps *= 2
        if digit == "1":
            _multiply(one, 1, power, steps, out=spare)
            power, spare = spare, power
            steps += 1

    entries = np.add.outer(n * place, place).ravel()
    np.take(power.reshape(m, -1), entries, axis=1, out=spare.reshape(m, -1), mode="clip")
    return spare


def _by_speed(n: int) -> np.ndarray:
    """The place of each velocity in the order 0, +1, −1, +2, −2, …"""
    i = np.arange(n) - n // 2
    return np.where(i > 0, 2 * i - 1, -2 * i)


def _multiply(left: np.ndarray, p: int, right: np.ndarray, q: int, out: np.ndarray) -> None:
    """`out` = B^p·B^q, from those two powers."""
    n = left.shape[-1]
    if _reach(p) + _ROWS_PER_STRIP >= n:
        np.matmul(left, right, out=out)
        return
    for start in range(0, n, _ROWS_PER_STRIP):
        rows = slice(start, start + _ROWS_PER_STRIP)
        inner, columns = _widened(rows, _reach(p)), _widened(rows, _reach(p + q))
        np.matmul(left[:, rows, inner], right[:, inner, columns], out=out[:, rows, columns])


def _reach(steps: int) -> int:
    """How far from the diagonal B^steps has entries. Turning v into −v adds one place."""
    return _REACH_OF_ONE_STEP * steps + 1


def _widened(rows: slice, reach: int) -> slice:
    return slice(max(0, rows.start - reach), rows.stop + reach)
