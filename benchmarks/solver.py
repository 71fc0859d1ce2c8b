"""The solver beside its peers, its memory, its scaling, and its choice of path."""

import importlib.util
import itertools
import math
import subprocess
import sys
import time
from functools import partial
from unittest import mock

import numpy as np

import fpcore as fp
from benchmarks import peers
from fpcore.paper.data import rings


def timed(work, budget=2.0):
    """The best time of as many tries as fit in the budget, and the answer."""
    best, start = math.inf, time.perf_counter()
    for _ in range(25):
        begin = time.perf_counter()
        answer = work()
        best = min(best, time.perf_counter() - begin)
        if time.perf_counter() - start > budget:
            break
    return best, answer


def against_peers():
    explicit = dict(scheme="explicit", transport="upwind")
    figure4 = "Figure 4", fp.Grid(20, 0.4, 100), (5e-4, 40_000, 80), explicit
    medium = "implicit 301×199", fp.Grid(20, 0.2, 301), (0.01, 200, 20), {}
    small = "implicit 101×99", fp.Grid(7.5, 0.15, 101), (0.01, 200, 20), {}
    for (work, grid, plan, options), name, module, peer, reach in [
        (figure4, "SciPy CSR loop", "scipy", peers.csr, 15),
        (figure4, "py-pde", "pde", peers.py_pde, 15),
        (figure4, "Numba stencil", "numba", peers.numba_stencil, 3),
        (medium, "SciPy splu", "scipy", peers.sparse_lu, 20),
        (small, "FiPy", "fipy", peers.fipy_volumes, 200),
    ]:
        if not importlib.util.find_spec(module):
            yield f"{work} / {name}", 'not installed: pip install ".[peers]"', None
            continue
        (dt, steps, every), f0 = plan, rings(grid.x[:, None], grid.v)
        ours, run = timed(partial(fp.solve, grid, f0, dt, steps * dt, every=every, **options))
        compiles = module in ("pde", "numba")
        theirs, F = timed(peer(grid, f0, *plan) if compiles else partial(peer, grid, f0, *plan))
        # Late samples are left out: the peers carry the mean, and meet its rounding floor.
        error = np.abs(F / run.entropy - 1)[run.t <= 4].max()
        yield (
            f"{work} / {name}",
            f"{theirs / ours:.1f}× (needs {reach}×): {ours * 1e3:.0f} ms against {theirs:.2f} s, "
            f"F agrees to {error:.0e}",
            theirs / ours >= reach and error < 1e-8,
        )


LARGE = """
import resource, sys, time, tracemalloc, numpy as np, fpcore as fp
grid, steps = fp.Grid(20, {dv}, {nx}), {steps}
f0 = np.random.default_rng(0).random(grid.shape)
def work():
    start = time.perf_counter()
    fp.solve(grid, f0, 2 / steps, 2, every=steps // 10, progress=False)
    return time.perf_counter() - start
seconds = min(work(), work())
try:  # ru_maxrss can inherit the parent's peak on Linux
    peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1e3
except OSError:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
tracemalloc.start()
work()
print(seconds, peak, tracemalloc.get_traced_memory()[1] / 1e6)
"""


def memory_and_scaling():
    def measure(nx, dv, steps=200):
        script = LARGE.format(nx=nx, dv=dv, steps=steps)
        return np.array(subprocess.check_output([sys.executable, "-c", script]).split(), float)

    large, base = measure(1001, 0.08), measure(301, 0.2)
    yield "implicit 1001×499", f"{large[1]:.0f} MB in all (needs < 500)", large[1] < 500
    for name, grown in [("nx", measure(3011, 0.2)), ("nv", measure(301, 0.02))]:
        seconds, _, memory = grown / base
        text = f"time {seconds:.1f}×, arrays {memory:.1f}× (needs about 10×)"
        yield f"ten times {name}", text, max(seconds, memory) < 13
    memory = measure(301, 0.2, 2000)[2] / base[2]
    yield "ten times the steps", f"arrays {memory:.2f}× (needs about 1×)", memory < 1.2


def choice_of_path():
    worst = 0.0, ""
    for (vmax, dv, nx), scheme, (steps, every) in itertools.product(
        [(20, 0.4, None), (10, 0.02, None), (4, 0.4, 11), (20, 0.4, 101), (20, 0.1, 21)],
        ["implicit", "explicit", "exact"],
        [(4, 1), (60, 60), (200, 1), (200, 20), (2000, 500)],
    ):
        grid = fp.Grid(vmax, dv, nx)
        dt = 0.01 if scheme == "implicit" else 0.9 * fp.max_stable_dt(grid, "upwind")
        f0 = np.random.default_rng(0).random(grid.shape)
        options = dict(scheme=scheme, transport="upwind", every=every, progress=False)
        work = partial(fp.solve, grid, f0, dt, steps * dt, **options)
        times = []
        for forced in True, False:
            with mock.patch("fpcore.solver._prefer_powers", return_value=forced):
                times.append(timed(work, 0.15)[0])
        case = f"{grid}, {steps} {scheme} steps, every={every}"
        worst = max(worst, (timed(work, 0.3)[0] / min(times), case))
    yield (
        "choice of path",
        f"at worst {worst[0]:.2f}× the better (needs ≤ 2×): {worst[1]}",
        (worst[0] <= 2),
    )
