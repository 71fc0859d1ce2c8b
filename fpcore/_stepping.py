"""Two ways to carry ∂t y + Ay = 0 from sample to sample, and the choice between them.

Both yield consecutive blocks of samples, of shape (samples, systems, n), from sample 0 on.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from fpcore._modes import MAX_DENSE
from fpcore._tridiagonal import SWEEP_FROM, Advance, Tridiagonal

_TINY = 5e-324
_NEAR = 0.04  # and 0.04^8/9! < 1e-16, so eight terms of the exponential are enough
_TAYLOR_TERMS = 24  # 2^25/25! < 1e-17

# Once it has freed a block this large, glibc keeps smaller ones for reuse. Otherwise it returns
# every temporary matrix to the system, and page faults take a fifth of a run.
np.empty(2**23, dtype=np.uint8)


class Schedule(NamedTuple):
    """`jumps` jumps of `every` steps, then `rest` more steps."""

    scheme: str
    dt: float
    every: int
    jumps: int
    rest: int

    @property
    def steps(self) -> int:
        return self.jumps * self.every + self.rest

    @property
    def samples(self) -> int:
        return 1 + self.jumps + (self.rest > 0)


def direct(
    A: Tridiagonal, y: np.ndarray, plan: Schedule, tick: Callable[[float], None]
) -> Iterator[np.ndarray]:
    """Take every step. `tick` hears the fraction done."""
    advance, done = _stepper(A, plan), 0
    burst = max(1, 10**7 // (y.size + 1000)) if plan.scheme != "exact" else plan.every
    block = [y]
    while done < plan.steps:
        steps = min(burst, plan.every - done % plan.every, plan.steps - done)
        y, done = advance(y, steps), done + steps
        if done % plan.every == 0 or done == plan.steps:
            block.append(y)
        if len(block) * y.size >= 2**14:
            yield np.array(block)
            block = []
        tick(done / plan.steps)
    if block:
        yield np.array(block)


def _stepper(A: Tridiagonal, plan: Schedule) -> Advance:
    if plan.scheme == "implicit":
        return A.plus_identity(plan.dt).solver()
    multiply = (A if plan.scheme == "exact" else A.plus_identity(-plan.dt)).multiplier()

    def explicit(y: np.ndarray, steps: int) -> np.ndarray:
        for _ in range(steps):
            y = multiply(y)
        return y

    def exact(y: np.ndarray, steps: int) -> np.ndarray:
        pieces = math.ceil(steps * plan.dt * A.norm() / 2)
        for _ in range(pieces):
            term = y
            for k in range(1, _TAYLOR_TERMS + 1):
                term = multiply(term) * (-steps * plan.dt / pieces / k)
                y = y + term
        return y

    return exact if plan.scheme == "exact" else explicit


def powers(
    A: Tridiagonal, y: np.ndarray, plan: Schedule, floor: np.ndarray | None
) -> Iterator[np.ndarray]:
    """Jump with a power of the one-step matrix, many samples to a matrix product.

    Given a `floor`, stop early once |y| is certain to stay under `floor` at every later sample.
    """
    (m, n), turn = y.shape, np.iscomplexobj(A.diag)

    def restore(columns: np.ndarray) -> np.ndarray:
        z = columns.view(complex).transpose(2, 0, 1).copy()
        if turn:
            z *= 0.5 + 0.5j
            z -= 1j * z[..., ::-1]
        return z

    if turn:
        y = (0.5 - 0.5j) * y + (0.5 + 0.5j) * y[:, ::-1]
    Y = np.ascontiguousarray(y).view(float).reshape(m, n, 2)
    M, width = _power(A, plan, plan.every), _width(plan)
    while Y.shape[-1] < 2 * width:
        Y, M = np.concatenate([Y, M @ Y], axis=-1), M @ M

    starts = range(0, plan.jumps + 1, width)
    if floor is not None:
        # Block j is at most ‖M^(j − b)‖ times block b, and the last steps add ‖B‖^rest.
        log_floor = np.log(np.maximum(floor, _TINY))
        if plan.scheme == "explicit":
            log_floor[-1] -= plan.rest * math.log(max(1, A.plus_identity(-plan.dt).norm()))
        log_floor[plan.jumps] = log_floor[plan.jumps :].min()
        bump, slope = _growth(M, len(starts))
        growth = slope * np.arange(len(starts))
        margin = np.minimum.reduceat(log_floor[: plan.jumps + 1], starts) - growth - bump
        margin = np.minimum.accumulate(margin[::-1])[::-1]

    for b, start in enumerate(starts):
        Y = Y[..., : 2 * (plan.jumps + 1 - start)]
        yield restore(Y)
        if b + 1 < len(starts):
            if floor is not None and np.log(2 * np.abs(Y).max()) - growth[b] <= margin[b + 1]:
                return
            Y = M @ Y
    if plan.rest:
        yield restore(_power(A, plan, plan.rest) @ Y[..., -2:])


def _growth(M: np.ndarray, blocks: int) -> tuple[float, float]:
    """(a, b) such that log ‖M^j‖∞ ≤ a + b·j for every j.

    A stable M can have a norm above 1. When many blocks are at stake, look at its powers.
    """
    bump, span = 0.0, 1
    while (size := np.log(max(np.abs(M).sum(axis=-1).max(), _TINY))) > -4 and 32 * span < blocks:
        M, bump, span = M @ M, bump + max(size, 0), 2 * span
    return bump + max(-size, 0) * (span - 1) / span, size / span


def _width(plan: Schedule) -> int:
    """Samples to a block. Each doubling costs one squaring."""
    return min(256, 2 ** int(math.log2(max(1, plan.jumps)) / 2))


def _power(A: Tridiagonal, plan: Schedule, steps: int) -> np.ndarray:
    """B^steps, where B is I − δt·A, (I + δt·A)⁻¹ or exp(−δt·A)."""
    identity, dt, norm = np.eye(A.diag.shape[-1]), plan.dt, A.norm()
    if plan.scheme == "exact":
        # Not SciPy's expm: its BLAS threads fight NumPy's, at five times the cost on two cores.
        pieces = 2 ** _halvings(steps * dt * norm)
        dt, steps = steps * dt / pieces, pieces
    B: np.ndarray
    # While a power is close to I, keep its difference from I: 1 + 1e-15 has one good digit.
    near = small = dt * norm < _NEAR
    if plan.scheme == "exact":
        B = Z = -dt * A.real_form()
        for k in range(8, 1, -1):
            B = Z + Z @ B / k
    elif plan.scheme == "implicit":
        Z = dt * A.real_form()
        B = np.linalg.solve(identity + Z, -Z if small else identity)
    elif small:
        B = -dt * A.real_form()
    else:
        # The first few powers are narrow bands, and cheaper as such.
        head = max(p for p in range(1, 2 + len(identity) // 10) if steps % p == 0)
        B, steps = A.plus_identity(-dt).real_form(head), steps // head
    P, done = B, 1
    for bit in bin(steps)[3:]:
        if near and done * dt * norm >= _NEAR:
            P, near = P + identity, False
        P = P @ P + 2 * P if near else P @ P
        if bit == "1":
            P = P @ B + (P + B if near else P) if small else P @ B
        done = 2 * done + int(bit)
    return P + identity if near else P


def _halvings(size: float) -> int:
    """How often `size` must be halved to fall under _NEAR."""
    return max(0, math.frexp(size / _NEAR)[1])


def batch_size(n: int, use_powers: bool) -> int:
    """How many systems to take together: enough to hide Python, few enough to stay in cache."""
    if use_powers:
        return max(1, 2**16 // n**2)
    return max(1, min(max(2**14 // n, 160), 2**19 // n))


def costs(plan: Schedule, m: int, n: int, norm: float) -> tuple[float, float]:
    """Rough seconds for m systems of size n: (by direct steps, by powers)."""
    batches = math.ceil(m / batch_size(n, False))
    step = batches * 4e-6 + m * n * 4e-9
    if plan.scheme == "implicit":
        step = batches * 1.5e-6 + m * n * 2e-8
        if m >= SWEEP_FROM:
            step = n * (batches * 8e-7 + m * 3e-9)
    steps: float = plan.steps
    if plan.scheme == "exact":
        pieces = (plan.samples - 1) * math.ceil(plan.every * plan.dt * norm / 2)
        steps = 1.5 * _TAYLOR_TERMS * pieces
    measure = m * n * 1e-8
    by_steps = steps * step + plan.samples * (measure + batches * 3e-6) + batches * 1e-4
    if n > MAX_DENSE:
        return by_steps, math.inf

    def products(steps: int) -> float:
        if plan.scheme == "exact":
            return 10 + _halvings(steps * plan.dt * norm)
        return steps.bit_length() + steps.bit_count() - 2 + 4 * (plan.scheme == "implicit")

    product = n**3 * 5e-11 * min(1, (100 / n) ** 0.3) + n**2 * 6e-10
    setup = products(plan.every) + math.log2(_width(plan)) + 2
    # Modes with transport are mostly dead, and dropped, by t = 4.
    alive = min(plan.samples, 2 * _width(plan) + 4 / (plan.every * plan.dt) if m > 2 else math.inf)
    if plan.rest and alive == plan.samples:
        setup += products(plan.rest)
    overhead = math.ceil(m / batch_size(n, True)) * (1.5e-4 + 4e-5 * alive / _width(plan))
    return by_steps, m * setup * product + alive * (1.5 * measure + m * n**2 * 1.3e-10) + overhead
