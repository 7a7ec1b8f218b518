"""An entry of an atlas, and the names and values that describe one in any kind of input."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from contours.atlas.catalogue import message
from contours.atlas.sectioning import hold_text, is_section, read_hold, typed_model
from contours.gears.pairs import PLANES
from contours.mapping.axes import MAX_COORDINATE
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
)
from contours.model.parameter import Parameter
from contours.model.validation import choice, number, shown, whole
from contours.options import MODEL_OPTIONS, TOLERANCES, build_model, gathered_tolerances
from contours.sections.typed import axis_names, with_shapers

MAX_ENTRIES = 20_000
MAX_TEXT = 200
POINT = {
    name: Parameter(number, "Point", "A coordinate of a point to judge.", slider=(-2, 2, 0.01)) for name in ("x1", "x2")
}
READERS = MODEL_OPTIONS | TOLERANCES | POINT
SECTION = ("axes", "hold")
KEYS = ("series", "name", *MODEL_OPTIONS, *POINT, "plane", *SECTION)
"""Of an entry's values. Columns of `TOLERANCES` are gathered under `tolerance`."""
TEETH = ("z1", "z2", "tooth_difference")
FREE_TEXT = ("name", "series")
NUMERAL = re.compile(r"\s*[+−–-]?\.?\d")

_RUSSIAN = {
    r"внутр(\.|енн(ее|яя|ий))?( зацепление)?": "internal",
    r"(внеш(н?\.|н|нее|няя|ний)?|наруж(н?\.|н|ное|ная|ный)?)( зацепление)?": "external",
    "рейка|червячная фреза": "rack",
    "долбяк": "shaper",
    "без обката|копирование": "formed",
    "новый": "new",
    "стандартные": "standard",
}
_NOTHING = re.compile(r"[(\[]?(-+|n[./]? ?a\.?|not applicable|н[./]д\.?|нет данных)[)\]]?", re.I)
_JOINERS = "\u200c\u200d"  # invisible, but part of the spelling in some scripts
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−﹣－", "-"))


@dataclass(frozen=True, slots=True)
class Entry:
    """Well-formed values, which may still describe a pair that cannot be built."""

    values: Mapping[str, Any]
    """Those of `KEYS` that were given, with `kind`, `z1` and `z2` always present."""
    foreign: Mapping[str, str] = field(default_factory=dict)
    """The cells of the columns that are no options, by heading."""

    @property
    def name(self) -> str:
        return self.values.get("name", "")

    @property
    def series(self) -> str:
        return self.values.get("series", "")

    @property
    def axes(self) -> tuple[str, ...]:
        """Of its section; none if it maps the shifts."""
        return axis_names(self.values["axes"]) if is_section(self.values.get("axes")) else ()

    @property
    def mapped_teeth(self) -> tuple[str, ...]:
        """Those of `z1` and `z2` that change over its section."""
        mapped = {*self.axes}
        if "tooth_difference" in mapped:
            mapped.add("z1" if "z2" in mapped else "z2")
        return tuple(key for key in ("z1", "z2") if key in mapped)

    @property
    def held(self) -> dict[str, float]:
        """The shifts of `hold`; and in a section, where they are no point, `x1` and `x2`."""
        own = {key: self.values[key] for key in POINT if self.axes and key in self.values}
        return dict(sorted((own | read_hold(self.values.get("hold", ""))).items()))

    def build(self) -> tuple[Model, str]:
        """The pair with any requirements, or its section; and its plane."""
        held, plane = self.held, self.values.get("plane")
        for key in (key for key in POINT if self.axes and self.values.get(key, held.get(key)) != held.get(key)):
            raise InputError(message("held_twice", name=Name(key)), "hold")
        model = typed_model(self._options(), plane, self.values.get("axes"), held)
        return model, model.resolve_plane(plane)

    def mechanism(self) -> Model:
        """The pair with any requirements, from which a section is taken."""
        return build_model(with_shapers(self._options(), self.values.get("axes")))

    def _options(self) -> dict[str, Any]:
        options = {key: value for key, value in self.values.items() if key in MODEL_OPTIONS}
        if options.pop("tooth_difference", None) not in (None, self.difference):
            name = "tooth_difference"
            raise InputError(message("wrong_difference", name=Name(name), value=self.values[name]), name)
        return options

    @property
    def point(self) -> tuple[float, float] | None:
        """The point to judge, in the entry's plane."""
        if len(missing := [key for key in POINT if key not in self.values]) == 2 or self.axes:
            return None
        if missing:
            raise InputError(message("half_a_point", name=Name(missing[0])), missing[0])
        if self.values.get("plane") == "delta":
            raise InputError(message("point_in_delta"), "plane")
        first, second = (number(key, self.values[key], -MAX_COORDINATE, MAX_COORDINATE) for key in POINT)
        return first, second

    @property
    def difference(self) -> int:
        return abs(self.values["z2"]) - self.values["z1"]


def new_entry(values: Mapping[str, Any], foreign: Mapping[str, str] | None = None) -> Entry:
    """The entry for values from `read_value`, of which None means the default."""
    given = gathered_tolerances({key: value for key, value in values.items() if value is not None})
    if len(missing := [key for key in TEETH if key not in given]) > 1:
        raise InputError(f"{missing[0]} is missing; a pair needs two of z1, z2 and tooth_difference.", missing[0])
    if "z1" not in given:
        given["z1"] = abs(given["z2"]) - given["tooth_difference"]
    if "z2" not in given:
        given["z2"] = max(0, given["z1"] + given["tooth_difference"])  # a negative sum is no ISO ring
    given.setdefault("kind", "internal" if given["z2"] < 0 else "external")
    return Entry({key: given[key] for key in KEYS if key in given}, foreign or {})


def visible(text: str) -> str:
    """One line, without control characters or the invisible marks that pasting leaves behind."""
    kept = (c for c in text if c.isspace() or c in _JOINERS or unicodedata.category(c) not in ("Cc", "Cf", "Cs"))
    return " ".join("".join(kept).split())


def read_text(key: str, value: Any) -> str:
    if isinstance(value, Mapping | list):
        raise InputError(f"{key} must be text, not {shown(value)}.", key)
    text = unicodedata.normalize("NFC", visible(str(value)))
    if len(text) > MAX_TEXT:
        raise InputError(f"{key} has {len(text)} characters, past the limit of {MAX_TEXT}.", key)
    return text


def is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, str) and not visible(value))


def is_dash(value: Any) -> bool:
    """Whether a cell says "none" as printed tables do: with a dash, or as n/a."""
    return isinstance(value, str) and bool(_NOTHING.fullmatch(visible(value).translate(_DASHES)))


def read_value(key: str, value: Any) -> Any:
    """The value of one cell or key; None for an empty one."""
    if is_blank(value):
        return None
    if key in FREE_TEXT:
        return read_text(key, value)
    if is_dash(value):
        return None
    if isinstance(value, str):
        value = visible(value).translate(_DASHES)
        value = next((word for russian, word in _RUSSIAN.items() if re.fullmatch(russian, value.lower())), value)
    if key == "axes":
        return _read_axes(value)
    if key == "hold":
        return hold_text(read_hold(value)) or None
    return choice(key, value, PLANES) if key == "plane" else READERS[key].value(key, value)


def _read_axes(value: Any) -> str:
    """Spelt in one way. The names are checked when the pair is known."""
    return ",".join(axis_names(unicodedata.normalize("NFKC", str(value))))


def is_count(key: str | None) -> bool:
    return key in MODEL_OPTIONS and MODEL_OPTIONS[key].read is whole


def is_valid(key: str, cell: Any) -> bool:
    try:
        return not isinstance(cell, InputError) and read_value(key, cell) is not None
    except InputError:
        return False


def require_count(count: int, what: str) -> None:
    if count > MAX_ENTRIES:
        raise InputError(f"{what} has more entries than the limit of {MAX_ENTRIES}; split it.", "source")


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place in the input before the message of an `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}", error.field) from None
