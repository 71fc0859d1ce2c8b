"""A progress bar that stays out of sight until a computation has proved long."""

import sys
import time

DELAY = 2.0


class Progress:
    """Call it with the fraction done, inside a `with` block. It writes to standard error."""

    def __init__(self, label: str, enabled: bool = True):
        self._label, self._shown = label, False
        self._due = time.monotonic() + DELAY if enabled else float("inf")

    def __call__(self, fraction: float) -> None:
        if time.monotonic() >= self._due:
            self._due, self._shown = time.monotonic() + 0.25, True
            self._write(fraction, "")

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, error: object, *_: object) -> None:
        if self._shown and error is None:
            self._write(1.0, "\n")
        elif self._shown:
            print(file=sys.stderr)

    def _write(self, fraction: float, end: str) -> None:
        bar = "#" * round(30 * fraction)
        print(f"\r{self._label} [{bar:.<30}] {fraction:4.0%}", end=end, file=sys.stderr, flush=True)
