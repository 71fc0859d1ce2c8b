"""Keep BLAS to one thread around our small matrices.

Threads gain nothing on a matrix with a hundred rows, and while they wait they spin. When several
processes share the cores, as a class does on a hub, that makes each of them many times slower.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

import scipy.linalg  # noqa: F401  (SciPy's own BLAS must be loaded before it can be found)
from threadpoolctl import ThreadpoolController

# From this many rows on, one product takes tens of milliseconds, and threads pay for themselves.
LARGE_MATRIX = 1000

# The setting belongs to the whole process, so Python threads that overlap must share one limit.
# Otherwise the last to leave would restore the 1 that it found, and not the user's own number.
_lock = threading.Lock()
_limit = ExitStack()
_users = 0


@cache
def _libraries() -> ThreadpoolController:
    """Finding the libraries takes longer than a small run, so it is done once."""
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def one_thread_if_small(rows: int) -> Iterator[None]:
    """Inside the block BLAS has one thread, unless the matrices have very many `rows`."""
    global _users
    if rows >= LARGE_MATRIX:
        yield
        return
    with _lock:
        if _users == 0:
            _limit.enter_context(_libraries().limit(limits=1))
        _users += 1
    try:
        yield
    finally:
        with _lock:
            _users -= 1
            if _users == 0:
                _limit.close()
