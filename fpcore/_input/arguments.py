"""Checks on scalar arguments. Each error names the argument, the cause and the mend."""

import difflib
import math
import numbers
from collections.abc import Collection
from typing import Any

import numpy as np


def real(name: str, value: Any) -> float:
    """`value` as a finite float."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ValueError(f"{name} is {value!r}, a {type(value).__name__}. Give a real number.")
    # Through its digits, float32(0.01) is 0.01 and not 0.0099999998, which would add a step.
    number = float(str(value)) if isinstance(value, np.floating) else float(value)
    if not math.isfinite(number):
        raise ValueError(f"{name} is {number}. Give a finite number.")
    return number


def positive(name: str, value: Any, smallest: float = 0.0, largest: float = 1e20) -> float:
    """`value` as a float above zero and within [smallest, largest]."""
    number = real(name, value)
    if number <= 0:
        raise ValueError(f"{name} is {number:g}, and must be positive. Give a number above 0.")
    if not smallest <= number <= largest:
        raise ValueError(
            f"{name} is {number:g}, past the limit. Give a number from {smallest:g} to {largest:g}."
        )
    return number


def count(name: str, value: Any, smallest: int = 1) -> int:
    """`value` as an int of at least `smallest`. 100.0 counts as 100, and 0.07/0.01 as 7."""
    number = real(name, value)
    if round(number) < smallest or not math.isclose(number, round(number), rel_tol=1e-12):
        raise ValueError(f"{name} is {value}. Give a whole number, {smallest} or more.")
    return int(round(value if isinstance(value, numbers.Integral) else number))


def number(name: str, value: Any) -> Any:
    """A notebook parameter, checked. YAML and the command line hand over 1e-3 as a string.

    Every parameter is a positive size, but for a seed, which may be 0.
    """
    if isinstance(value, str):
        try:
            value = int(value) if value.isdecimal() else float(value)
        except ValueError:
            raise ValueError(f"{name} is {value!r}. Give a number, such as 1e-3.") from None
    if name == "seed":
        return count(name, value, smallest=0)
    if name == "nx":
        return count(name, value)
    return positive(name, value)


def three_weights(weights: Any) -> tuple[float, float, float]:
    """The (C, D, E) of a modified entropy."""
    if np.shape(weights) != (3,):
        raise ValueError(f"weights is {weights!r}. Give three numbers, (C, D, E).")
    C, D, E = weights
    return real("C", C), real("D", D), real("E", E)


def suggestion(word: str, known: Collection[str]) -> str:
    """A sentence that offers the nearest of the `known` names, then lists them all."""
    nearest = difflib.get_close_matches(word, list(known), n=1, cutoff=0.45)
    guess = f"Did you mean {nearest[0]!r}? " if nearest else ""
    return f"{guess}Choose from: {', '.join(known)}."


def choice(name: str, value: Any, known: Collection[str]) -> str:
    """The entry of `known` that `value` spells, in any case."""
    word = _spelling(value)
    for entry in known:
        if _spelling(entry) == word:
            return entry
    raise ValueError(f"{name} is {value!r}, which is unknown. {suggestion(word, known)}")


def _spelling(value: Any) -> str:
    word = str(value).strip().lower().replace("_", "-").replace(" ", "-")
    return {"centered": "centred"}.get(word, word)


def scheme_name(value: Any) -> str:
    """One of the three ways to advance time."""
    return choice("scheme", value, ("implicit", "explicit", "exact"))
