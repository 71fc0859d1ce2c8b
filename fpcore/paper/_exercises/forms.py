"""Read a student's answer in whatever form it comes, or say what is wrong with that form."""

import re
from fractions import Fraction
from typing import Any

import numpy as np

_WORDS = {"yes": "yes", "y": "yes", "true": "yes", "no": "no", "n": "no", "false": "no"}
# These begin with one of those words, and do not answer with it.
_NO_ANSWER = (
    r"no[ -]+(real |clear |earthly )?(idea|clue|notion|opinion|answer|comment|guess)s?\b",
    r"no[ -]+(one|body) (knows|can)\b",
    r"\w+\W*(/|\bor|\band) *(yes|no|true|false)\W*$",
    r"n/a|y/n",
    r"n (is|must|should|has)\b",  # the paper's N
)


class WrongForm(Exception):
    """Its message says what to give instead."""


def yes_or_no(answer: Any) -> str:
    """The first word counts, so "No, it doubles" is a no. "No idea" is not an answer."""
    text = re.sub(r"^\W+", "", str(answer).lower())
    first = re.split(r"\W", text)[0]
    if first not in _WORDS or any(re.match(pattern, text) for pattern in _NO_ANSWER):
        raise WrongForm('Answer "yes" or "no".')
    return _WORDS[first]


def numbers(answer: Any) -> np.ndarray:
    """A number, a fraction, its text, or an array of them, as complex values."""
    if isinstance(answer, str):
        answer = _from_text(answer)
    if getattr(answer, "free_symbols", None):
        raise WrongForm("That expression still holds a symbol. Put its value in, with `subs`.")
    try:
        values = np.asarray(answer, dtype=complex)
    except (TypeError, ValueError):
        values = np.zeros(0)
    if answer is None or values.size == 0:
        raise WrongForm(f"That is a {type(answer).__name__}, and a number is wanted.")
    if not np.isfinite(values).all():
        raise WrongForm(
            "That is NaN or infinite. Look for a division by zero, or for the root or the "
            "logarithm of a negative number."
        )
    return values


def _from_text(text: str) -> Fraction:
    try:
        return Fraction(text.replace("−", "-").replace(" ", ""))
    except (ValueError, ZeroDivisionError):
        raise WrongForm(
            "That is text. Write the number as Python would, with a decimal point and no quotes."
        ) from None
