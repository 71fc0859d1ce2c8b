"""The matrix B^steps of a whole jump, where B is I − δt·A, (I + δt·A)⁻¹ or exp(−δt·A)."""

import math

import numpy as np
from scipy.linalg import expm

from fpcore._fourier.bands import binary_digits, real_form_of_power
from fpcore._fourier.tridiagonal import Tridiagonal
from fpcore._input.schedule import Schedule

# A matrix this close to I is kept as its difference from I: 1 + 1e-15 has one good digit.
# Adding I at this distance costs under two digits.
NEAR_IDENTITY = 0.04
# SciPy's expm takes high powers of its argument before it scales it, and they could overflow.
_LARGEST_EXPONENT = 1e20


class Squarer:
    """Products of stacks of matrices, in two buffers that take turns. `start` becomes one of them.

    A fresh array for each product would cost more in page faults than some of the products do.
    """

    def __init__(self, start: np.ndarray):
        self.matrix = start
        self._spare = np.empty_like(start)

    def multiply(self, other: np.ndarray) -> None:
        np.matmul(self.matrix, other, out=self._spare)
        self.matrix, self._spare = self._spare, self.matrix

    def square(self) -> None:
        self.multiply(self.matrix)


def jump_matrix(A: Tridiagonal, schedule: Schedule, steps: int) -> Squarer:
    """B^steps, in the real basis."""
    dt = schedule.dt
    if schedule.scheme == "exact":
        pieces = math.ceil(steps * dt * A.norm() / _LARGEST_EXPONENT)
        return _power(expm(A.times(-steps * dt / pieces).real_form()), pieces)
    if dt * A.norm() < NEAR_IDENTITY:
        return _power_of_tiny_steps(A, schedule, steps)
    if schedule.scheme == "explicit":
        return Squarer(real_form_of_power(A.times(-dt).plus_identity(), steps))
    return _power(np.linalg.inv(A.times(dt).plus_identity().real_form()), steps)


def _power(B: np.ndarray, exponent: int) -> Squarer:
    power = Squarer(B.copy())
    for digit in binary_digits(exponent):
        power.square()
        if digit == "1":
            power.multiply(B)
    return power


def _power_of_tiny_steps(A: Tridiagonal, schedule: Schedule, steps: int) -> Squarer:
    """B^steps, as the power of a stride times the steps that are left over."""
    identity = np.eye(A.diag.shape[1])
    change = A.times(-schedule.dt).real_form()
    if schedule.scheme == "implicit":
        change = np.linalg.solve(identity - change, change)
    if steps * schedule.dt * A.norm() <= NEAR_IDENTITY:
        return Squarer(identity + _change_after(change, steps))

    stride = 2 ** math.floor(math.log2(NEAR_IDENTITY / (schedule.dt * A.norm())))
    strides, left_over = divmod(steps, stride)
    power = _power(identity + _change_after(change, stride), strides)
    if left_over:
        power.multiply(identity + _change_after(change, left_over))
    return power


def _change_after(change: np.ndarray, steps: int) -> np.ndarray:
    """(I + change)^steps − I, by the rule (I + X)(I + Y) − I = X + Y + XY."""
    total = change
    for digit in binary_digits(steps):
        total = 2 * total + total @ total
        if digit == "1":
            total = total + change + total @ change
    return total
