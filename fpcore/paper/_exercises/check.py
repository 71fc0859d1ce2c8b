"""Tell a student whether an answer is right, without giving the right one away."""

import html
from dataclasses import dataclass
from typing import Any

import numpy as np

from fpcore._input.arguments import choice
from fpcore.paper._exercises.exercise import Between, Exercise
from fpcore.paper._exercises.forms import WrongForm, numbers, yes_or_no

# An answer within this much more than the tolerance is a near miss.
_NEAR = 0.1
# An answer this close to a usual mistake is that mistake, however near the right one it lies.
_SIX_DIGITS = 5e-6
# Where the right value is 0, this share of the function's other values is rounding.
_ROUNDING = 1e-9
_CLOSE_FUNCTION = "Look for a small term that is missing, or for a rounded constant."


@dataclass(frozen=True)
class Verdict:
    """It shows its sentence in a notebook, and is true if the answer was right."""

    right: bool
    sentence: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return self.sentence

    def _repr_html_(self) -> str:
        return f"<p><strong>{html.escape(self.sentence)}</strong></p>"


_RIGHT = Verdict(True, "✓ Right.")


def check(exercise: str, given: Any) -> Verdict:
    """Check the answer to one of the chapters' exercises. `...` stands for no answer yet."""
    from fpcore.paper._exercises.answers import EXERCISES  # importing it computes the answers

    wanted = EXERCISES[choice("exercise", exercise, EXERCISES)]
    try:
        values = _values(given, wanted)
        if any(value is ... for value in values):
            return Verdict(False, "Not answered yet: replace the three dots.")
        if isinstance(wanted.right, str):
            return _judge_word(yes_or_no(given), wanted)
        return _judge_numbers([numbers(value) for value in values], wanted)
    except WrongForm as fault:
        return Verdict(False, f"Not yet. {fault}")


def _values(given: Any, wanted: Exercise) -> list[Any]:
    """A function is known by what it gives on the exercise's own arguments."""
    if given is ...:
        return [given]
    if not wanted.arguments:
        if callable(given) and not hasattr(given, "free_symbols"):
            raise WrongForm("That is a function. Call it, and give its value.")
        return [given]
    if not callable(given):
        raise WrongForm("Give the function itself, and not its value.")
    try:
        values = _called(given, wanted)
    except Exception as error:  # the student's own code
        raise WrongForm(f"Your function raised {type(error).__name__}: {error}") from None
    if any(value is None for value in values):
        raise WrongForm("Your function gives None. Does each of its branches end with `return`?")
    return values


def _called(function: Any, wanted: Exercise) -> list[Any]:
    # np.where(v != 0, 1 / v, 0) is a fair thing to write, and the values are checked afterwards.
    with np.errstate(all="ignore"):
        return [function(*map(_fresh, arguments)) for arguments in wanted.arguments]


def _fresh(argument: Any) -> Any:
    return argument.copy() if isinstance(argument, np.ndarray) else argument


def _judge_word(word: str, wanted: Exercise) -> Verdict:
    if word == wanted.right:
        return _RIGHT
    return Verdict(False, f"✗ Not yet. {dict(wanted.mistakes)[word]}")


def _judge_numbers(values: list[np.ndarray], wanted: Exercise) -> Verdict:
    def agrees(reference: Any, tolerance: float = wanted.tolerance) -> bool:
        return _agrees(values, reference, wanted, tolerance)

    is_right = any(map(agrees, [wanted.right, *wanted.also_right]))
    for mistake, nudge in wanted.mistakes:
        if agrees(mistake, _SIX_DIGITS if is_right else wanted.tolerance):
            return Verdict(False, f"✗ Not yet. {nudge}")
    if is_right:
        return _RIGHT
    if wanted.if_inverse and agrees(1 / wanted.right):
        return Verdict(True, f"{_RIGHT.sentence} {wanted.if_inverse}")
    if _agrees([value.real for value in values], wanted.right, wanted, wanted.tolerance):
        raise WrongForm("That is complex, and a real number is wanted. Take its real part.")
    if agrees(wanted.right, wanted.tolerance + _NEAR):
        advice = _CLOSE_FUNCTION if wanted.arguments else wanted.if_close
        return Verdict(False, f"✗ Not yet, but it is close. {advice}")

    shape = () if isinstance(wanted.right, Between) else _expected(wanted.right, wanted)[0].shape
    if not _fits(values[0], shape):
        form = f"an array of shape {shape}" if shape else "one number"
        raise WrongForm(f"That has another shape than is wanted. Give {form}.")
    return Verdict(False, "✗ Not yet. Look at the hint, and try again.")


def _expected(reference: Any, wanted: Exercise) -> list[np.ndarray]:
    values = _called(reference, wanted) if callable(reference) else [reference]
    return [np.asarray(value) for value in values]


def _fits(value: np.ndarray, shape: tuple[int, ...]) -> bool:
    """A list of one number, or an array that is constant, stands for that number."""
    return value.shape == shape or (shape == () and np.allclose(value, value.flat[0], atol=0))


def _agrees(values: list[np.ndarray], reference: Any, wanted: Exercise, tolerance: float) -> bool:
    if isinstance(reference, Between):
        number = values[0].flat[0]
        is_one_real = _fits(values[0], ()) and number.imag == 0
        return is_one_real and reference.low < number.real <= reference.high
    expected = _expected(reference, wanted)
    sizes = [np.abs(each).max() for each in expected]
    for value, right, size in zip(values, expected, sizes):
        allowed = tolerance * size + _ROUNDING * max(sizes)
        if not _fits(value, right.shape) or np.abs(value - right).max() > allowed:
            return False
    return True
