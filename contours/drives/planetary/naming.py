"""What a train calls its gears and its meshes."""

import dataclasses
from typing import NamedTuple

from contours.model import Axis
from contours.model.messages import GearName
from contours.model.text import Text, translate


class Part(NamedTuple):
    key: str
    """Its share of the name of a condition or a quantity."""
    words: Text
    """A gear's Russian form is in the genitive."""
    subscript: str
    """For symbols in mathtext."""


class Naming(NamedTuple):
    """Mesh n joins gears n and n + 1, which are gears 1 and 2 of its pair. The middle gear is the planet."""

    gears: tuple[Part, Part, Part]
    meshes: tuple[Part, Part]
    iso: bool = False
    """Whether a ring's shift is given in the sign of ISO 21771."""

    @property
    def prefixes(self) -> tuple[str, ...]:
        """Of the options of one gear."""
        first, last = ("gear" * gear.key.isdigit() + gear.key for gear in self.gears[::2])
        return first, "planet", last

    @property
    def in_messages(self) -> tuple[GearName, ...]:
        names = zip(self.prefixes, self.gears, strict=True)
        return tuple(GearName(prefix, Text(prefix, gear.words.ru)) for prefix, gear in names)

    def axes(self, mesh: int, own: tuple[Axis, Axis]) -> tuple[Axis, Axis]:
        """The shift axes of a mesh's pair, named for the train's gears."""
        return _axis(own[0], self.gears[mesh]), _axis(own[1], self.gears[mesh + 1])


AA_NAMING = Naming(
    (
        Part("1", Text("gear 1", "колеса 1"), "1"),
        Part("2", Text("planet", "сателлита"), "2"),
        Part("4", Text("gear 4", "колеса 4"), "4"),
    ),
    (Part("mesh12", Text("mesh 1–2", "пара 1–2"), "12"), Part("mesh34", Text("mesh 3–4", "пара 3–4"), "34")),
)
SET_NAMING = Naming(
    (
        Part("sun", Text("sun", "солнечного колеса"), "s"),
        Part("planet", Text("planet", "сателлита"), "p"),
        Part("ring", Text("ring", "эпицикла"), "r"),
    ),
    (
        Part("sun_planet", Text("sun mesh", "внешняя пара"), "sp"),
        Part("planet_ring", Text("ring mesh", "внутренняя пара"), "pr"),
    ),
)


def _axis(like: Axis, gear: Part) -> Axis:
    if gear.key.isdigit():
        name, en, ru = f"x{gear.key}", "shift coefficient", "коэффициент смещения"
    else:
        name, en, ru = f"x_{gear.key}", f"{gear.words} shift", f"смещение {translate(gear.words, 'ru')}"
    symbol = f"$x_{gear.subscript}$"
    return dataclasses.replace(like, name=name, label=Text(f"{en} {symbol}", f"{ru} {symbol}"))
