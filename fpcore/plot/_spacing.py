"""How much room labels need, in characters and in lines."""

from fpcore.plot._labels import printed_length
from fpcore.plot._panel import Panel, proportion
from fpcore.plot._scale import Scale

# The usual margins hold a tick label of this many characters.
_USUAL = 5
# The usual axes are up to this many times as wide as high.
_USUAL_PROPORTION = 2


def extra_width(scale: Scale | None) -> int:
    """By how many characters the widest tick label of a vertical axis is wider than usual."""
    if scale is None:
        return 0
    # An exponent is small, and prints about a character narrower than it counts.
    widths = [printed_length(label) - label.count("^") for label in scale.ticks().values()]
    return max(0, max(widths, default=0) - _USUAL)


def extra_lines(label: str) -> int:
    """How many lines follow its first."""
    return label.count("\n")


def lines_below(panel: Panel, room: int) -> int:
    """At most this many follow the x label's first line, with `room` characters for the legend."""
    labels = [panel.xlabel, *(curve.label for curve in panel.styled)]
    return panel.legend_shape(room)[0] + sum(map(extra_lines, labels))


def tick_room(panel: Panel, room: int) -> tuple[int, int]:
    """Characters for the ticks of x and of y, where the usual axes are `room` wide."""
    if not panel.equal:
        return room, 1000
    width = room * min(1, proportion(panel) / _USUAL_PROPORTION)
    # A label of y, however long, needs as much height as four characters need width.
    labels = room / proportion(panel) / 4
    longest = max(map(printed_length, panel.y.ticks().values()), default=0)
    return int(width), int(labels * (longest + 1))


def ticks_across(scale: Scale, room: int) -> dict[float, str]:
    """The ticks of an axis that is `room` characters long, as many as fit."""
    ticks = list(scale.ticks().items())
    while len(ticks) > 2 and sum(printed_length(label) + 1 for _, label in ticks[1:]) > room:
        ticks = ticks[:: 2 if len(ticks) > 3 else len(ticks) - 1]
    return dict(ticks)
