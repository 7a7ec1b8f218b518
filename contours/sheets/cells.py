"""What a sheet is written in: numbers that know their unit, and phrases in both languages."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from contours.model.messages import AND, PLAIN, Spelling, Value, in_words
from contours.model.messages import OR as OR
from contours.model.text import LANGUAGES, Text, translate
from contours.model.units import INCH
from contours.model.units import MM as MM
from contours.model.units import MODULES as MODULES
from contours.model.validation import choice

UNITS = ("mm", "in")
_IN_INCHES = {"mm": (Text("in", "дюйм"), 1 / INCH), "1/mm": (Text("1/in", "1/дюйм"), INCH)}
_UNIT_WORDS = {str(unit): unit for unit in (MM, MODULES, Text("rad", "рад"), Text("pitch/2π", "шаг/2π"))}
_NOISE = 1e-11
_UNDEFINED = Text("undefined", "не опр.")


def figure(value: float, decimals: int = 4) -> str:
    """A number for a table. One that is not zero never shows as zero, so a margin keeps its sign."""
    if math.isnan(value):
        return "undefined"
    return f"{value:.1e}" if 0 < abs(value) < 10**-decimals else f"{value + 0.0:.{decimals}f}"


def dimension(value: float, decimals: int = 4) -> str:
    """So many places, or more where that would leave under three digits. Rounding noise shows as zero."""
    if abs(value) < _NOISE:
        return figure(0.0, decimals)
    if 1e-4 <= abs(value) < 0.01:
        return figure(value, max(decimals, 2 - math.floor(math.log10(abs(value)))))
    return f"{value:.4e}" if abs(value) >= 1e7 else figure(value, decimals)


def exact(value: float, decimals: int = 0) -> str:
    """The shortest decimal that reads back as the same number."""
    return np.format_float_positional(value + 0.0, trim="-")


def short(value: float, decimals: int = 0) -> str:
    """A number that someone chose, without the noise of a change of unit."""
    return f"{value + 0.0:.7g}"


def at_least(value: float, decimals: int = 4) -> str:
    """A lower bound, so it is rounded up."""
    scale = 10**decimals
    return figure(math.ceil(value * scale - 1e-6) / scale if math.isfinite(value) else value, decimals)


@dataclass(frozen=True)
class Number:
    """A value in `unit`. One in "mm" is a length, and can be read in inches."""

    value: float
    unit: str = ""
    style: Callable[[float, int], str] = dimension
    decimals: int = 4


@dataclass(frozen=True)
class Unit:
    """The name of the unit in which a `Number` of this unit is shown."""

    name: str


@dataclass(frozen=True)
class Phrase:
    """Words with a {} for each value. Put users' text among the values, never into the words."""

    words: str
    values: tuple[Cell, ...] = ()


Cell = str | Number | Unit | Phrase | Value


def say(en: str, ru: str, *values: Cell) -> Phrase:
    return Phrase(Text(en, ru), values)


def lower(words: str) -> Text:
    """For the inside of a sentence."""
    return Text(*(text[0].lower() + text[1:] for text in (str(words), translate(words, "ru"))))


def amount(value: float, unit: str, style: Callable[[float, int], str] = dimension) -> Phrase:
    """A number with its unit, for a sentence."""
    return Phrase("{}{}" if unit in ("", "°") else "{} {}", (Number(value, unit, style), Unit(unit)))


def joined(items: Sequence[Cell], last: str = AND, between: str = ", ") -> Phrase:
    """Such as "a, b and c"."""
    gaps = [*[between] * (len(items) - 2), last, ""][-len(items) :]
    return Phrase("{}{}" * len(items), tuple(cell for both in zip(items, gaps, strict=False) for cell in both))


def commas(items: Sequence[Cell]) -> Phrase:
    """Beside decimal commas, a list takes semicolons."""
    return joined(items, Text(", ", "; "), Text(", ", "; "))


@dataclass(frozen=True)
class Reading:
    """A language, a unit of length and a way to write parameters. Call it on a cell to get the text."""

    lang: str = "en"
    units: str = "mm"
    spelling: Spelling = PLAIN

    def __post_init__(self) -> None:
        object.__setattr__(self, "lang", choice("lang", self.lang, LANGUAGES))
        object.__setattr__(self, "units", choice("units", self.units, UNITS))

    def __call__(self, cell: Cell) -> str:
        if isinstance(cell, Phrase):
            return translate(cell.words, self.lang).format(*map(self, cell.values))
        if isinstance(cell, Unit):
            return translate(self._unit(cell.name)[0], self.lang)
        if not isinstance(cell, Number):
            return in_words(cell, self.lang, self.spelling)
        if math.isnan(cell.value):
            return translate(_UNDEFINED, self.lang)
        return self.digits(cell).replace(".", "," if self.lang == "ru" else ".")

    def digits(self, number: Number) -> str:
        """With a decimal point in any language. Inches get one more place."""
        factor = self._unit(number.unit)[1]
        return number.style(number.value * factor, number.decimals + (factor < 1))

    def _unit(self, name: str) -> tuple[str, float]:
        if self.units == "in" and name in _IN_INCHES:
            return _IN_INCHES[name]
        return _UNIT_WORDS.get(name, name), 1.0


english = Reading()
