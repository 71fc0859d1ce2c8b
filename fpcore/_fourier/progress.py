"""A progress bar that stays out of sight until a computation has proved long."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

# Seconds. A bar that flashes up for less than this is only noise.
DELAY = 2.0

Bar = Callable[[float], object]


@contextmanager
def progress_bar(label: str, enabled: bool = True) -> Iterator[Bar]:
    """Call it with the fraction done. It shows in a terminal or a notebook, and not in a file."""
    in_a_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    is_watched = enabled and (in_a_notebook or (sys.stderr and sys.stderr.isatty()))
    due = time.monotonic() + DELAY
    bar = None

    def show(fraction: float) -> None:
        nonlocal bar
        if not is_watched or time.monotonic() < due:
            return
        if bar is None:
            bar = _new_bar(label, fraction)
        bar.update(fraction - bar.n)

    try:
        yield show
        if bar is not None:
            bar.n = 1
    finally:
        if bar is not None:
            bar.close()


def _new_bar(label: str, fraction: float) -> Any:
    from tqdm import tqdm  # most runs end before they need it

    # tqdm's own lock is one for processes. Making it would fix multiprocessing's start method.
    class OwnBar(tqdm):
        monitor_interval = 0  # else each class starts a thread that never ends

    OwnBar.set_lock(threading.RLock())
    look = "{l_bar}{bar}| {remaining} left"
    # With no thread to wake it, the bar must look at the clock on every update.
    return OwnBar(desc=label, total=1, initial=fraction, miniters=0, bar_format=look)
