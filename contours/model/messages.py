"""Errors, notes and warnings as a key and its values, which are put into words where they are shown.

A package keeps a `Catalogue` beside its code, and calls it for a `Message`. That is the English sentence, so it
serves wherever a `str` does, and `translate` reads it as it does a `Text`.

>>> say = Catalogue("example", too_thin=Text(
...     "The {gear}'s {name} is below {least:g}.", "У {gear} значение {name} меньше {least:g}."))
>>> message = say("too_thin", gear=GearName("pinion", Text("pinion", "шестерни")), name=Name("chamfer"), least=0.5)
>>> message.key, message
('example.too_thin', "The pinion's chamfer is below 0.5.")
>>> message.in_words("ru")
'У шестерни значение chamfer меньше 0,5.'
>>> message.renamed({"chamfer": "sun_chamfer"}, {"pinion": GearName("sun", Text("sun", "солнца"))})
"The sun's sun_chamfer is below 0.5."

The type of a value says how it is written:

| Value | Is |
|---|---|
| `int`, `float` | a number, in the format of its placeholder; Russian has a decimal comma |
| `Name`, `Flag`, `FlagHint`, `Symbol`, `Settings` | parameters: a `Spelling` makes them flags, columns or labels |
| `GearName` | a gear |
| `Quoted` | what the user gave |
| `Listed` | several values |
| `Text`, `Message` | words in both languages |
| `str` | text that stays as it is, such as a word to be typed |

Both languages have the same placeholders. A label is never declined, so Russian puts a noun before a `Name`.
"""

from __future__ import annotations

import dataclasses
import string
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, ClassVar, Self

from contours.model.numerals import python_spelling
from contours.model.text import Text, translate

COMMA, AND, OR = Text(", ", ", "), Text(" and ", " и "), Text(" or ", " или ")


def shown(value: Any) -> str:
    """A value as an error message quotes it: on one line, and short."""
    if isinstance(value, str):
        value = value.replace("−", "-")
        text = value if python_spelling(value) and value == value.strip() else repr(value)
    else:
        text = " ".join(str(value).split())
    return text if len(text) <= 60 else text[:57] + "..."


class Spelling:
    """How parameters are written: here as in Python and on the command line. A table or a page overrides it."""

    def name(self, name: str, lang: str) -> str:
        return name

    def flag(self, name: str, lang: str) -> str:
        return "--" + name.replace("_", "-")

    def flag_hint(self, names: Sequence[str], lang: str) -> str:
        return f" ({translate(AND, lang).join(self.flag(name, lang) for name in names)})"

    def symbol(self, name: str, lang: str) -> str:
        return name

    def settings(self, name: str, parts: Sequence[tuple[str, str]], lang: str) -> str:
        return " ".join(f"{self.flag(name, lang)} {part}={value}" for part, value in parts)


PLAIN = Spelling()


class Value:
    """A value of a message that writes itself."""

    def in_words(self, lang: str, spelling: Spelling) -> str:
        raise NotImplementedError

    def renamed(self, parameters: Mapping[str, str], gears: Mapping[str, GearName]) -> Value:
        return self


@dataclass(frozen=True)
class Name(Value):
    """Of a parameter, a quantity or an axis: `face_width`."""

    name: str

    def in_words(self, lang: str, spelling: Spelling) -> str:
        return spelling.name(self.name, lang)

    def renamed(self, parameters: Mapping[str, str], gears: Mapping[str, GearName]) -> Value:
        return dataclasses.replace(self, name=parameters.get(self.name, self.name))


class Flag(Name):
    """A parameter that the reader is told to set: `--face-width`."""

    def in_words(self, lang: str, spelling: Spelling) -> str:
        return spelling.flag(self.name, lang)


class Symbol(Name):
    """A parameter in a formula, such as `z0` in "z0 = 25", where a label would not do."""

    def in_words(self, lang: str, spelling: Spelling) -> str:
        return spelling.symbol(self.name, lang)


@dataclass(frozen=True)
class FlagHint(Value):
    """The flags of parameters just named, with the space before them: ` (--torque and --face-width)`."""

    names: tuple[str, ...]

    def in_words(self, lang: str, spelling: Spelling) -> str:
        return spelling.flag_hint(self.names, lang)

    def renamed(self, parameters: Mapping[str, str], gears: Mapping[str, GearName]) -> Value:
        return FlagHint(tuple(parameters.get(name, name) for name in self.names))


@dataclass(frozen=True)
class Settings(Value):
    """The parts of a repeatable option, with their values as typed: `--tolerance runout=0.02`."""

    name: str
    parts: tuple[tuple[str, str], ...]

    def in_words(self, lang: str, spelling: Spelling) -> str:
        return spelling.settings(self.name, self.parts, lang)


@dataclass(frozen=True)
class GearName(Value):
    name: str
    """As the names of its options begin."""
    words: str
    """A `Text`: the English noun with no article, and the Russian one in the genitive."""

    def in_words(self, lang: str, spelling: Spelling) -> str:
        return translate(self.words, lang)

    def renamed(self, parameters: Mapping[str, str], gears: Mapping[str, GearName]) -> Value:
        return gears.get(self.name, self)


class Quoted(Value):
    """What the user gave, as `shown` has it. It is never renamed, and only a plain number changes with the language."""

    def __init__(self, value: Any) -> None:
        self.text = shown(value)

    def in_words(self, lang: str, spelling: Spelling) -> str:
        return _with_decimal_mark(self.text, lang) if python_spelling(self.text) == self.text else self.text


class Listed(Value):
    """Values with `between` between them; `last`, if given, stands before the last one."""

    def __init__(self, items: Iterable[Any], between: str = COMMA, last: str | None = None) -> None:
        self.items, self.between, self.last = tuple(items), between, between if last is None else last

    def in_words(self, lang: str, spelling: Spelling) -> str:
        words = [in_words(item, lang, spelling) for item in self.items]
        opening = [translate(self.between, lang).join(words[:-1])] if len(words) > 1 else []
        return translate(self.last, lang).join([*opening, *words[-1:]])

    def renamed(self, parameters: Mapping[str, str], gears: Mapping[str, GearName]) -> Value:
        return Listed((renamed(item, parameters, gears) for item in self.items), self.between, self.last)


class Message(str, Value):
    """The English sentence, with what it was made from."""

    key: str
    template: str
    values: Mapping[str, Any]

    def __new__(cls, key: str, template: str, values: Mapping[str, Any]) -> Self:
        message = super().__new__(cls, _filled(template, values, "en", PLAIN))
        message.key, message.template, message.values = key, template, values
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.key, self.template, self.values)

    @property
    def ru(self) -> str:
        return self.in_words("ru")

    def in_words(self, lang: str, spelling: Spelling = PLAIN) -> str:
        return _filled(self.template, self.values, lang, spelling)

    def renamed(self, parameters: Mapping[str, str], gears: Mapping[str, GearName]) -> Message:
        """The message of a part in the words of the whole. Each mapping is by the part's names."""
        values = {place: renamed(value, parameters, gears) for place, value in self.values.items()}
        return Message(self.key, self.template, values)


class Catalogue:
    """The templates of one package, by key. Call it with a key and the values for a `Message`."""

    every: ClassVar[list[Catalogue]] = []
    """Those of the modules imported so far."""

    def __init__(self, prefix: str, /, **templates: Text) -> None:
        self.prefix, self.templates = prefix, templates
        self.every.append(self)

    def __call__(self, key: str, /, **values: Any) -> Message:
        return Message(f"{self.prefix}.{key}", self.templates[key], values)


def in_words(value: Any, lang: str, spelling: Spelling = PLAIN, spec: str = "") -> str:
    """Any message or value. A plain `str`, such as a library's own error, stays as it is."""
    if isinstance(value, Value):
        return value.in_words(lang, spelling)
    if isinstance(value, Real):
        return _with_decimal_mark(format(value, spec), lang)
    return translate(value, lang)


def renamed(value: Any, parameters: Mapping[str, str], gears: Mapping[str, GearName]) -> Any:
    """`Message.renamed` for any message or value."""
    return value.renamed(parameters, gears) if isinstance(value, Value) else value


def sentences(messages: Iterable[str]) -> Message:
    """Several messages as one."""
    return Message("sentences", "{all}", {"all": Listed(filter(None, messages), " ")})


def _filled(template: str, values: Mapping[str, Any], lang: str, spelling: Spelling) -> str:
    return "".join(
        literal + ("" if place is None else in_words(values[place], lang, spelling, spec or ""))
        for literal, place, spec, _ in string.Formatter().parse(translate(template, lang))
    )


def _with_decimal_mark(digits: str, lang: str) -> str:
    return digits.replace(".", ",") if lang == "ru" else digits
