"""Checks of single values, given as numbers or as people type them."""

import difflib
import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np

from contours.model.catalogue import message
from contours.model.errors import InputError
from contours.model.messages import (
    OR,
    Listed,
    Name,
    Quoted,
)
from contours.model.messages import shown as shown
from contours.model.numerals import as_thousands, python_spelling, read_numeral
from contours.model.pointwise import fails, is_pointwise
from contours.model.text import Text

_KINDS = {
    "option": "параметра", "parameter": "параметра", "quantity": "величины", "tolerance": "отклонения",
    "condition": "условия", "objective": "цели",
}  # fmt: skip
_MOST_COUNTED = 10_000  # where no limit is given: the most teeth
_MAX_DIGITS = 20
_TRUE = {"true", "yes", "on", "1", "1.0", "да", "истина"}
_FALSE = {"false", "no", "off", "0", "0.0", "нет", "ложь"}


def refusal(key: str, name: str, value: Any, **more: Any) -> InputError:
    """The error for a parameter's wrong value, by a key of the model's catalogue."""
    return InputError(message(key, name=Name(name), value=Quoted(value), **more), name)


def number(
    name: str, value: Any, low: float = -math.inf, high: float = math.inf, *, above: float | None = None
) -> float:
    """A finite float from `low` to `high`, or strictly `above` a bound. Text is read as `numerals` has it."""
    if is_pointwise(value) or is_pointwise(low) or is_pointwise(high):
        fails(np.minimum(value - low, high - value))
        fails(math.inf if above is None else value - above, strict=True)
        return value
    result = math.nan
    if getattr(value, "shape", None) == ():  # a NumPy scalar, or one value of a Dataset's coordinate
        value = value.item()
    if isinstance(value, str):
        result = math.nan if (read := read_numeral(name, value)) is None else read
    elif isinstance(value, Real) and not isinstance(value, bool):
        try:
            result = float(value)
        except OverflowError:
            result = math.inf
    if not math.isfinite(result):
        raise refusal("not_a_number", name, value)
    if above is not None and result <= above:
        raise refusal("not_above", name, value, limit=above)
    if result < low:
        raise refusal("too_low", name, value, limit=low)
    if result > high:
        raise refusal("too_high", name, value, limit=high)
    return result


def whole(name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> int:
    """A whole number from `low` to `high`; 24.0 counts as 24. Text such as 3.000 is refused if 3000 could be meant."""
    grouped = as_thousands(value) if isinstance(value, str) else None
    if grouped and abs(grouped) <= (high if high < math.inf else _MOST_COUNTED):
        raise refusal("ambiguous_count", name, value.strip(), thousands=grouped, units=grouped / 1000)
    result = number(name, value, low, high)
    if is_pointwise(result):  # the line of a section passes between whole values
        return result  # type: ignore[return-value]
    if not result.is_integer():
        raise refusal("not_whole", name, value)
    return int(result)


def fraction(name: str, value: Any) -> Fraction:
    """An exact number from `26/25`, `1.04` or `1,04`. A float is read as the short fraction that rounds to it."""
    if isinstance(value, float) and math.isfinite(value):
        short = Fraction(value).limit_denominator(10**6)
        value = short if float(short) == value else value
    terms = []
    for text in str(value).split("/", 1):
        try:
            number(name, text)
            term = Decimal(python_spelling(text) or "")
        except (InputError, ArithmeticError):
            raise InputError(f"{name} must be a fraction or a decimal, not {shown(value)}.", name) from None
        if max(len(term.as_tuple().digits), abs(term.adjusted())) > _MAX_DIGITS:
            raise InputError(f"{name} can have {_MAX_DIGITS} digits at most, not {shown(value)}.", name)
        terms.append(Fraction(term))
    if 0 in terms[1:]:
        raise InputError(f"{name} {shown(value)} divides by zero.", name)
    return Fraction(*terms)


def flag(name: str, value: Any) -> bool:
    """True or false, also as a spreadsheet spells them."""
    text = str(value).strip().lower()
    if text not in _TRUE | _FALSE:
        raise refusal("not_a_flag", name, value)
    return text in _TRUE


def choice(name: str, value: Any, choices: Iterable[str]) -> str:
    """One of `choices`, in any case."""
    known = {item.lower(): item for item in choices}
    if isinstance(value, str) and value.strip().lower() in known:
        return known[value.strip().lower()]
    raise refusal("not_a_choice", name, value, choices=Listed(known.values()))


def nearest_names(name: Any, names: list[str], most: int = 1) -> list[str]:
    typed = str(name)[:100].lower()
    zeroed = typed.replace("o", "0").replace("о", "0")  # z0 and x0 are often typed with a letter
    return [zeroed] if zeroed in names else difflib.get_close_matches(typed, names, n=most, cutoff=0.5)


def unknown_name(kind: str, name: Any, known: Iterable[str], most: int = 1) -> InputError:
    """The error for a misspelt name, with the `most` nearest known ones."""
    names = list(known)
    nearest = nearest_names(name, names, most)
    values = {"kind": Text(kind, _KINDS.get(kind, f"({kind})")), "value": Quoted(name)}
    if nearest:
        return InputError(message("misspelt", **values, nearest=Listed(nearest, OR)), str(name))
    return InputError(message("unknown", **values, known=Listed(names or [Text("none", "нет")])), str(name))
