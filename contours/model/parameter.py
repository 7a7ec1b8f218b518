"""One row of a model's table of parameters: all that a field, a flag, a column, a control or an axis needs."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from contours.model.units import MODULES, converted, is_length, split_unit
from contours.model.validation import fraction, number, whole

GEAR, MESH, WHOLE = "gear", "mesh", "whole"


class Parameter(NamedTuple):
    """Its name is its key in the table."""

    read: Callable[[str, Any], Any]
    """Takes the name and a value or its text, with no unit; returns the value or raises `InputError`."""
    group: str
    help: str
    label: str = ""
    """A `Text`, for a control or an axis."""
    unit: str = ""
    """That of a number which states none."""
    default: Any = None
    """None where leaving it out is no value: there is then no housing, or the pair's kind decides."""
    slider: tuple[float, float, float] | None = None
    """The ends and the step of its usual range. Values outside it are valid too. Only numbers have one."""
    choices: tuple[str, ...] = ()
    """The words that it takes; beside a slider, in place of a number."""
    common: bool = False
    """Whether most users want it at hand."""
    reads_units: bool = False
    """Whether `read` takes the text with its units, as it must for a range, whose ends may each have one."""
    low: float = -math.inf
    high: float = math.inf
    """The least and the greatest value that any model takes."""
    symbol: str = ""
    """In mathtext, such as `$z_0$`."""
    owner: str = WHOLE
    """Whether each `GEAR` has its own value, or each `MESH`, or the `WHOLE` mechanism one."""
    excludes_low: bool = False
    """Whether a value must lie above `low`, as a torque lies above 0."""

    @property
    def is_whole(self) -> bool:
        return self.read is whole

    @property
    def is_number(self) -> bool:
        """Whether it can be an axis. A ratio cannot, since only some of its values have teeth."""
        return self.slider is not None and self.read is not fraction

    def checked(self, name: str, value: Any) -> Any:
        """A number in the row's unit, if it is within the limits. `name` is what an error calls it."""
        if self.is_whole:
            return whole(name, value, self.low, self.high)
        return number(name, value, self.low, self.high, above=self.low if self.excludes_low else None)

    def with_default_in_help(self) -> "Parameter":
        """The default takes the place of `{default}` in the help; without one, a number is added at the end."""
        is_number = type(self.default) in (int, float)
        words = self.help
        if is_number and "{default}" not in words:
            words = words.removesuffix(".") + " (default {default})."
        return self._replace(help=words.replace("{default}", format(self.default, "g" if is_number else "")))

    def value(self, name: str, given: Any) -> Any:
        """`read`, in the parameter's own unit. A length that needs the module stays text, such as "0.1mm"."""
        if self.reads_units:
            return self.read(name, given)
        digits, unit = split_unit(given)
        if self.unit == MODULES and is_length(unit):
            return f"{number(name, digits):.15g}{unit}"
        return self.read(name, converted(name, given, self.unit) if self.slider or self.unit else given)


def subscripted(symbol: str, gear: int | str) -> str:
    """A symbol of mathtext for one gear.

    >>> subscripted("$E$", 1), subscripted("$z_0$", 2), subscripted("$h_{a0}$", 1)
    ('$E_{1}$', '$z_{02}$', '$h_{a01}$')
    """
    letter, _, subscript = symbol.strip("$").partition("_")
    return f"${letter}_{{{subscript.removeprefix('{').removesuffix('}')}{gear}}}$"


def around(name: str, value: float) -> Parameter:
    """A row for a number of which nothing else is known."""
    low, high = sorted((value / 2, value * 2)) if value else (-1, 1)
    if isinstance(value, int):
        return Parameter(whole, "", "", name, default=value, slider=(math.floor(low), math.ceil(high), 1))
    return Parameter(number, "", "", name, default=value, slider=(low, high, (high - low) / 100))
