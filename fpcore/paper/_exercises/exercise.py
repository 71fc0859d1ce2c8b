"""What an exercise accepts, and what it says to a usual mistake."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Between(NamedTuple):
    """Any number in (low, high]."""

    low: float
    high: float


class Exercise(NamedTuple):
    """`right` is a number, "yes" or "no", a `Between`, or a function to try on `arguments`."""

    right: Any
    mistakes: Sequence[tuple[Any, str]]
    arguments: Sequence[tuple[Any, ...]] = ()
    tolerance: float = 0.005  # three significant digits will do
    #: Answers to another fair reading. Students' copies keep the wording of their own release.
    also_right: Sequence[Any] = ()
    #: For a ratio that older copies asked for either way round: how its inverse is read.
    if_inverse: str = ""
    #: What to look at after a near miss.
    if_close: str = (
        "Give three significant digits, and round only at the end. "
        "If you did, look for a factor or a small term that is missing."
    )
