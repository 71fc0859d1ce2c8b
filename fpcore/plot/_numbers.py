"""Turn what people plot into arrays of floats, with NaN wherever a value is missing."""

import copy
import datetime
from collections.abc import MappingView
from typing import Any, NamedTuple

import numpy as np
from matplotlib.dates import date2num


class Numbers(NamedTuple):
    """Dates are counted in days, as Matplotlib counts them."""

    values: np.ndarray
    are_dates: bool


def numbers(name: str, data: Any) -> Numbers:
    """A list, an array, a masked array or a pandas column, in its own shape."""
    if isinstance(data, MappingView):
        data = list(data)  # type: ignore[call-overload]
    try:
        array = np.asarray(data)
    except ValueError:
        raise ValueError(f"{name} has rows of different lengths. Make them equal.") from None

    if array.dtype.kind == "O":
        values, are_dates = _from_objects(name, array)
    elif array.dtype.kind == "M":
        values, are_dates = np.asarray(date2num(array)), True
    elif array.dtype.kind in "biuf":
        values, are_dates = array.astype(float), False
    elif array.dtype.kind == "c" and not array.imag.any():
        values, are_dates = array.real.astype(float), False
    elif array.size == 0:
        values, are_dates = np.zeros(array.shape), False
    else:
        raise _refusal(name, array.flat[0])
    if np.ma.is_masked(data):
        values = np.where(np.ma.getmaskarray(data), np.nan, values)
    return Numbers(values, are_dates)


def snapshot(data: Any) -> Any:
    """A copy of the same type, which later changes to `data` leave alone."""
    if isinstance(data, MappingView):
        data = list(data)  # type: ignore[call-overload]
    if type(data) in (list, tuple) and all(np.isscalar(item) for item in data):
        return copy.copy(data)  # far faster than a deep copy
    try:
        return copy.deepcopy(data)
    except Exception:  # such as a view of memory or of a file, which has errors of its own
        return np.array(data)


def _from_objects(name: str, array: np.ndarray) -> Numbers:
    values = np.full(array.shape, np.nan)
    are_dates = False
    for index, item in np.ndenumerate(array):
        # pandas' own missing values are known by name, so that it need not be installed.
        if item is None or type(item).__name__ in ("NAType", "NaTType", "MaskedConstant"):
            continue
        if isinstance(item, datetime.datetime):
            item = item.replace(tzinfo=None)  # ticks show the data's own clock
        if isinstance(item, datetime.date | np.datetime64):
            values[index] = date2num(item)
            are_dates = True
        elif isinstance(item, str | complex) or not hasattr(item, "__float__"):
            raise _refusal(name, item)
        else:
            values[index] = float(item)
    return Numbers(values, are_dates)


def _refusal(name: str, item: Any) -> ValueError:
    if isinstance(item, complex | np.complexfloating):
        return ValueError(f"{name} is complex. Plot its .real, its .imag or its abs().")
    if isinstance(item, datetime.timedelta | np.timedelta64):
        return ValueError(f"{name} holds durations. Divide them by np.timedelta64(1, 's').")
    return ValueError(
        f"{name} holds {str(item)!r}, which is neither a number nor a date. Convert it, or plot "
        "against range(len(...))."
    )
