"""What a section says of itself: its conditions, its axes' titles, its caption and its refusals."""

import re
from collections.abc import Iterator, Sequence

from contours.model import Condition
from contours.model.messages import Catalogue
from contours.model.parameter import Parameter
from contours.model.pointwise import BUILDABLE, CUTTER_SIZE, CUTTER_TIP
from contours.model.text import LANGUAGES, Text, translate

say = Catalogue(
    "sections",
    no_axis=Text(
        "{name} cannot be an axis{hint}. These can: {usable}.",
        "{name} не может быть осью{hint}. Возможные оси: {usable}."
    ),
    near=Text(" (did you mean {name}?)", " (может быть, {name}?)"),
    twice=Text(
        "{name} is both axes. The other can be: {usable}.",
        "{name} выбран для обеих осей. Второй осью могут быть: {usable}."
    ),
    held_axis=Text(
        "{name} is an axis, so it cannot be held too. Hold {coordinates}, or choose another axis from: {usable}.",
        "{name} — это ось, и закрепить её нельзя. Закрепите {coordinates} или выберите другую ось: {usable}.",
    ),
    same_thing=Text(
        "{first} and {second} set the same thing, so they cannot both be axes. The other can be: {usable}.",
        "{first} и {second} задают одно и то же и не могут быть двумя осями. Второй осью могут быть: {usable}.",
    ),
    never_built=Text(
        "No values of {names} that were tried can be built. {problem}",
        "Ни при каких из опробованных значений ({names}) передачу не построить. {problem}",
    ),
    no_range=Text(
        "{name} is no axis of this section, so it takes no range.",
        "{name} не является осью сечения, и пределов не имеет."
    ),
    empty_range=Text(
        "The range of {name} must run from low to high, not {low:g} to {high:g}.",
        "Пределы для {name} должны возрастать, а заданы от {low:g} до {high:g}.",
    ),
    not_two_axes=Text(
        "A section takes two axes, as in z0,x0, not {value}.", "У сечения две оси, например z0,x0, а задано {value}."
    ),
    nested=Text(
        "This is a section already; take another from its own model.", "Это уже сечение; постройте новое по его модели."
    ),
)  # fmt: skip

REFUSALS = {
    BUILDABLE: (
        Text("cannot be built", "нельзя построить"),
        Text("These values describe no such gears or tools.", "Таких колёс или инструмента не бывает."),
    ),
    CUTTER_TIP: (
        Text("no such cutter: its tip is pointed or too narrow", "вершина инструмента заострена или узка"),
        Text(
            "The cutter cannot be made: its tip is pointed, too narrow for its round, or inside its base circle.",
            "Такого инструмента не бывает: его вершина заострена, узка для скругления или лежит внутри основной "
            "окружности.",
        ),
    ),
    CUTTER_SIZE: (
        Text("shaper too large for the ring", "долбяк велик для колеса"),
        Text("The shaper has as many teeth as its ring, or more.", "У долбяка не меньше зубьев, чем у колеса."),
    ),
}
"""The title and the meaning of each condition under which a point cannot be built."""
_FREE = Text("free", "любое")
_NUMERAL = re.compile(r"(−?\d+(?:[.,]\d+)?(?:e[+−]\d+)?)")


def refusal(name: str, bit: int) -> Condition:
    return Condition(name, bit, *REFUSALS[name])


def axis_title(name: str, row: Parameter) -> Text:
    """Its words, then its symbol."""
    return Text(*(f"{translate(row.label, lang) or name.replace('_', ' ')} {row.symbol}".strip() for lang in LANGUAGES))


def common_phrases(captions: Sequence[Sequence[str]]) -> Iterator[str]:
    """Of the captions at several points of a section: the phrases of most, with "var" for each number that differs."""
    first, *others = ([_NUMERAL.split(phrase) for phrase in caption] for caption in captions)
    for parts in first:
        found = (parts if parts in own else next((p for p in own if p[::2] == parts[::2]), None) for own in others)
        twins = [twin for twin in found if twin is not None]
        if 2 * len(twins) >= len(others):
            merged = (part if {*alike} <= {part} else "var" for part, *alike in zip(parts, *twins, strict=True))
            yield "".join(merged).replace("var°", "var")


def free_phrase(symbol: str, lang: str) -> str:
    return f"{symbol} {translate(_FREE, lang)}"
