"""A bound on a quantity, as people write it. The text is parsed, never run."""

import math
import re
from typing import Any, NamedTuple

from contours.model.catalogue import message
from contours.model.errors import InputError
from contours.model.messages import (
    Quoted,
)
from contours.model.units import MM, converted, is_length, split_unit
from contours.model.validation import number

_SIGN = re.compile(r"(<=|>=|[<>≤≥])")
_BETWEEN = re.compile(r";|,(?!\d)|\band\b")  # a comma before a digit is a decimal one
_LONGEST = 200  # characters


class Bound(NamedTuple):
    quantity: str
    upper: bool
    limit: float
    strict: bool = False
    """Whether the limit itself is excluded."""
    unit: str = ""
    """mm or °, if one was written. `require` holds it against the quantity's."""

    @property
    def name(self) -> str:
        """Of its condition, and of its limit in a sweep."""
        return f"{self.quantity}_{'max' if self.upper else 'min'}"

    @property
    def edge(self) -> float:
        """The last value that is allowed."""
        return math.nextafter(self.limit, -math.inf if self.upper else math.inf) if self.strict else self.limit

    def margin(self, values: Any) -> Any:
        """Undefined where a value is not finite."""
        return (self.edge - values if self.upper else values - self.edge) + 0 * values

    def implies(self, other: "Bound") -> bool:
        """Of two bounds with one name."""
        return self.edge <= other.edge if self.upper else self.edge >= other.edge

    def __str__(self) -> str:
        limit = repr(self.limit).removesuffix(".0") + self.unit
        return f"{self.quantity} {'><'[self.upper]}{'=' * (not self.strict)} {limit}"


def read_bounds(text: Any) -> list[Bound]:
    """The bounds in `sliding <= 2`, `2 > sliding` or `1.2 <= contact_ratio <= 1.9`; `;`, `,` or `and` parts several."""
    if not isinstance(text, str):
        raise _unreadable(text)
    return [
        bound for part in [part for part in _BETWEEN.split(text) if part.strip()] or [text] for bound in _chain(part)
    ]


def _chain(text: str) -> list[Bound]:
    parts = [part.strip() for part in _SIGN.split(text[:_LONGEST])]
    terms, signs = parts[::2], parts[1::2]
    names = [index for index, term in enumerate(terms) if term.isidentifier()]
    rising = [sign[0] in "<≤" for sign in signs]
    if len(text) > _LONGEST or len(set(rising)) != 1 or (len(terms), names) not in ((2, [0]), (2, [1]), (3, [1])):
        raise _unreadable(text)
    place, bounds = names[0], []
    for index, sign in enumerate(signs):
        after = index == place
        unit = split_unit(terms[index + after])[1] or ""
        unit = MM if is_length(unit) else unit
        try:
            limit = number("limit", converted("limit", terms[index + after], unit)) + 0.0
        except InputError:
            raise _unreadable(text) from None
        bounds.append(Bound(terms[place], rising[0] == after, limit, sign in ("<", ">"), str(unit)))
    if len(bounds) == 2 and (bounds[0].edge > bounds[1].edge if rising[0] else bounds[0].edge < bounds[1].edge):
        raise InputError(message("empty_requirement", value=Quoted(text.strip())), "require")
    return bounds


def _unreadable(text: Any) -> InputError:
    return InputError(message("unreadable_requirement", value=Quoted(text)), "require")
