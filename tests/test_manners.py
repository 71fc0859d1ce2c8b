"""The solver leaves the user's process as it found it: BLAS threads, and standard error."""

import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import fpcore as fp
from fpcore import _progress
from fpcore._fourier import engine


def small_run(**options):
    return fp.solve(fp.Grid(2, 0.5, 3), lambda x, v: x * v, 0.1, 1, **options)


def threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_blas_has_one_thread_inside_and_the_users_number_after(monkeypatch):
    def fail(*_):
        raise RuntimeError(threads())

    with threadpool_limits(2, "blas"):
        before = threads()
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda _: small_run(), range(40)))
        assert threads() == before
        monkeypatch.setattr(engine.Engine, "_carry_all", fail)
        with pytest.raises(RuntimeError, match=r"\{1\}"):
            small_run()
        assert threads() == before


@pytest.mark.parametrize(
    "terminal, delay, progress, shown",
    [(True, 0, True, True), (True, 1e9, True, False), (True, 0, False, False)]
    + [(False, 0, True, False)],
)
def test_only_a_long_run_in_a_terminal_shows_a_bar(monkeypatch, terminal, delay, progress, shown):
    class Stream(io.StringIO):
        def isatty(self):
            return terminal

    monkeypatch.setattr(sys, "stderr", Stream())
    monkeypatch.setattr(_progress, "DELAY", delay)
    small_run(progress=progress)
    assert "100%" in sys.stderr.getvalue() if shown else sys.stderr.getvalue() == ""


def test_a_short_run_loads_no_tqdm():
    script = "import sys, fpcore as fp; fp.solve(fp.Grid(2, 1), 0, 1, 1); print(*sys.modules)"
    assert "tqdm" not in subprocess.check_output([sys.executable, "-c", script], text=True).split()
