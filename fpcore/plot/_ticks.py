"""Round values between two limits, and their labels. Every writer prints these same labels."""

import math
from decimal import Decimal

import numpy as np
from matplotlib.dates import AutoDateLocator, num2date
from matplotlib.ticker import MaxNLocator

# A tick this far outside, in parts of the range, is on the limit.
_SLACK = 1e-9
# Outside these sizes a label takes a power of ten.
_PLAIN = 1e-3, 1e5


def linear_ticks(low: float, high: float) -> dict[float, str]:
    values = MaxNLocator(5, steps=[1, 2, 5]).tick_values(low, high)
    step = values[1] - values[0]
    slack = _SLACK * (high - low) + 4 * np.spacing(max(abs(low), abs(high)))
    # Rounding to the step's last digit makes 0.30000000000000004 into 0.3.
    decimals = -math.floor(math.log10(1.5 * step))
    inside = [float(value) for value in values if low - slack <= value <= high + slack]
    return labelled([round(value, decimals) + 0.0 for value in inside])


def log_ticks(low: float, high: float) -> dict[float, str]:
    bottom, top = math.floor(math.log10(low)), math.ceil(math.log10(high))
    if high < 99 * low:
        values = [float(f"{n}e{power}") for power in range(bottom, top + 1) for n in (1, 2, 5)]
    else:
        powers = MaxNLocator(5, steps=[1, 2, 3, 4, 5], integer=True).tick_values(bottom, top)
        values = [float(f"1e{power:.0f}") for power in powers]
    inside = [value for value in values if low * (1 - _SLACK) <= value <= high * (1 + _SLACK)]
    if len(inside) >= 2:
        return labelled(inside)
    if high < 99 * low:
        return linear_ticks(low, high)
    every_power = range(math.ceil(math.log10(low)), math.floor(math.log10(high)) + 1)
    return labelled([float(f"1e{power}") for power in every_power])


def date_ticks(low: float, high: float) -> dict[float, str]:
    locator = AutoDateLocator(minticks=2, maxticks=7, interval_multiples=True)
    values = [t for t in locator.tick_values(num2date(low), num2date(high)) if low <= t <= high]
    # Matplotlib's own formatters follow the user's settings, and may write commands of their own.
    times = num2date(values)

    def all_are(pattern: str, text: str) -> bool:
        return all(time.strftime(pattern) == text for time in times)

    if not all_are("%f", "000000"):
        pattern = "%M:%S.%f"
    elif not all_are("%S", "00"):
        pattern = "%H:%M:%S"
    elif not all_are("%H%M", "0000"):
        pattern = "%H:%M" if high - low < 1 else "%m-%d %H:%M"
    elif not all_are("%d", "01"):
        pattern = "%Y-%m-%d"
    else:
        pattern = "%Y" if all_are("%m", "01") else "%Y-%m"
    return {float(value): time.strftime(pattern) for value, time in zip(values, times)}


def labelled(values: list[float]) -> dict[float, str]:
    if all(value == 0 or _PLAIN[0] <= abs(value) < _PLAIN[1] for value in values):
        return {value: f"{value:.15g}" for value in values}
    return {value: _with_power_of_ten(value) for value in values}


def _with_power_of_ten(value: float) -> str:
    if value == 0:
        return "0"
    number = Decimal(f"{value:.15g}")
    exponent = number.adjusted()
    digits = number.scaleb(-exponent).normalize()
    factor = {1: "", -1: "-"}.get(digits, f"{digits}{{\\cdot}}")  # type: ignore[call-overload]
    return f"${factor}10^{{{exponent}}}$"
