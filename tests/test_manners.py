"""The solver leaves the user's process as it found it: BLAS threads, and standard error."""

import io
import os
import subprocess
import sys
import threading

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import fpcore as fp
from fpcore._fourier import engine
from fpcore._fourier import progress as bars


def small_run(**options):
    return fp.solve(fp.Grid(2, 0.5, 3), lambda x, v: x * v, 0.1, 1, **options)


class Terminal(io.StringIO):
    def isatty(self):
        return True


def threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_blas_has_one_thread_inside_and_the_users_number_after(monkeypatch):
    def fail(*_):
        raise RuntimeError(threads())

    with threadpool_limits(2, "blas"):
        before = threads()
        small_run()
        assert threads() == before
        monkeypatch.setattr(engine.Engine, "_carry_all", fail)
        with pytest.raises(RuntimeError, match=r"\{1\}"):
            small_run()
        assert threads() == before


OVERLAPPING_CALLS = """
import threading, numpy as np, fpcore as fp
from threadpoolctl import threadpool_info

before = threadpool_info()
first_is_in, second_is_in, first_is_out = (threading.Event() for _ in range(3))
eigvals = np.linalg.eigvals

def held(A):
    # The first call to start is the first to end, so the two overlap and do not nest.
    if not first_is_in.is_set():
        first_is_in.set()
        second_is_in.wait()
    else:
        second_is_in.set()
        first_is_out.wait()
    return eigvals(A)

def first():
    fp.eigenvalues(fp.Grid(2, 0.5, 3))
    first_is_out.set()

def second():
    first_is_in.wait()
    fp.eigenvalues(fp.Grid(2, 0.5, 3))

np.linalg.eigvals = held
threads = [threading.Thread(target=work) for work in ({others})]
[thread.start() for thread in threads]
{main}
[thread.join() for thread in threads]
assert threadpool_info() == before
"""


@pytest.mark.parametrize(
    "others, main", [("first, second", ""), ("first,", "second()"), ("second,", "first()")]
)
def test_calls_that_overlap_give_the_setting_back(others, main, monkeypatch):
    """In a process of its own, since ours is under a limit that would hide the fault."""
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    script = OVERLAPPING_CALLS.format(others=others, main=main)
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)


@pytest.mark.parametrize("dt", [0.01, 0.3, 5])
def test_an_exact_step_leaves_the_random_stream_alone(dt):
    grid = fp.Grid(4, 0.2, 11)
    before = str(np.random.get_state())  # noqa: NPY002
    f = fp.step(grid, lambda x, v: x * v, dt, "exact")
    assert str(np.random.get_state()) == before  # noqa: NPY002
    assert np.allclose(f, fp.solve(grid, lambda x, v: x * v, dt, dt, scheme="exact").final)


@pytest.mark.parametrize(
    "terminal, delay, progress, shown",
    [(True, 0, True, True), (True, 1e9, True, False), (True, 0, False, False)]
    + [(False, 0, True, False)],
)
def test_only_a_long_run_in_a_terminal_shows_a_bar(monkeypatch, terminal, delay, progress, shown):
    monkeypatch.setattr(sys, "stderr", Terminal() if terminal else io.StringIO())
    monkeypatch.setattr(bars, "DELAY", delay)
    small_run(progress=progress)
    assert "100%" in sys.stderr.getvalue() if shown else sys.stderr.getvalue() == ""


def test_bars_leave_no_thread(monkeypatch):
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(bars, "DELAY", 0)
    before = set(threading.enumerate())
    for _ in range(30):
        small_run()
    assert sys.stderr.getvalue().count("\n") == 30 and set(threading.enumerate()) <= before


IN_A_TERMINAL = """
import multiprocessing, sys
import fpcore as fp
from fpcore._fourier import progress

assert sys.stderr.isatty()
progress.DELAY = {delay}
fp.solve(fp.Grid(2, 1), lambda v: v, 1, 1)
multiprocessing.set_start_method("spawn")
print("tqdm" in sys.modules)
"""


@pytest.mark.parametrize("delay, has_a_bar", [(1e9, "False"), (0, "True")])
def test_a_run_in_a_terminal_leaves_the_start_method_free(delay, has_a_bar):
    ours, terminal = os.openpty()
    command = [sys.executable, "-c", IN_A_TERMINAL.format(delay=delay)]
    try:
        assert subprocess.check_output(command, stderr=terminal, text=True).strip() == has_a_bar
    finally:
        os.close(ours)
        os.close(terminal)
