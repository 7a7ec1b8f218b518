"""What a user is told about options that are valid, but may not mean what was meant.

Flags, the cells of a table and the explorer's controls all get these same notes.
"""

import contextlib
import math
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from contours.gears.design import Design, idle_height
from contours.gears.options import ONE_SHAPER, OPTIONS, TOOL_FIELDS, stem
from contours.gears.tools import Formed, Rack, Shaper, Tool
from contours.gears.varying import rack_options
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import Catalogue, GearName, Message, Name, Spelling
from contours.model.numerals import as_thousands, listening
from contours.model.parameter import Parameter
from contours.model.text import Text, numeral
from contours.model.units import MM, MPA, NEWTON_METRES
from contours.model.wrapper import innermost
from contours.options import MODEL_OPTIONS, TOLERANCES

Spell = Callable[[str], str]
"""Names an option as its user knows it: a flag, a column's heading or a control's label."""
SEVERAL = object()
"""In place of the value of an option that is swept."""

_READERS = MODEL_OPTIONS | TOLERANCES
_LARGEST_GEAR = 20_000  # mm
_message = Catalogue(
    "remarks",
    thousands=Text(
        "{text} is read as {value}; if {other} is meant, write it without the {mark}.",
        "{text} прочитано как {value}; если имелось в виду {other}, пишите без {mark}.",
    ),
    list=Text(
        "{text} is read as the one number {value}, not as {first} and {second}.",
        "{text} прочитано как одно число {value}, а не как {first} и {second}.",
    ),
    idle_addendum=Text(
        "{name} has no effect with clearance tips; use {tips} standard.",
        "{name} не действует, когда вершины рассчитаны по зазору; выберите стандартные ({tips}).",
    ),
    idle_clearance=Text(
        "{name} has no effect with {rule} tips; use {tips} clearance, or {limit} for a limit.",
        "{name} не действует при расчёте вершин {rule}; выберите расчёт по зазору ({tips}) или задайте {limit}.",
    ),
    long_teeth=Text(
        "{name} also lengthens the teeth, to an addendum of {addendum:g}, "
        "since their tips keep a clearance of {now:g}. "
        "To keep {usual:g}, add {clearance} {needed:g}, or name a {rack}.",
        "{name} удлиняет и зубья, до высоты головки {addendum:g}, так как вершины сохраняют зазор {now:g}. "
        "Чтобы оставить {usual:g}, задайте {clearance} {needed:g} или {rack}.",
    ),
    both_tools=Text(
        "{name} changes both {first} and {second}. For one of them alone, give {one} or {other}.",
        "{name} меняет оба инструмента: {first} и {second}. Для одного из них задайте {one} или {other}.",
    ),
    rack_and_shaper=Text(
        "{name} also sets the addendum of {shaper} to {depth:g}. If that cutter has another, give {own}.",
        "{name} меняет и {shaper}: высота его головки теперь {depth:g}. Если она иная, задайте {own}.",
    ),
    tool_of=Text("the {gear}'s {tool}", "{tool} {gear}"),
)
_RULES = {"standard": Text("standard", "по смещению"), "feed": Text("feed", "по смещению инструмента")}
_MARKS = {",": Text("comma", "запятой"), ".": Text("point", "точки")}
_TOOLS = {Rack: Text("rack", "рейку"), Shaper: Text("shaper", "долбяк")}
_OWNERS = {
    "pinion": Text("pinion", "шестерни"), "wheel": Text("wheel", "колеса"), "ring": Text("ring", "колеса"),
    "flexspline": Text("flexspline", "гибкого колеса"), "rigid": Text("rigid gear", "жёсткого колеса"),
}  # fmt: skip


class Remark(NamedTuple):
    option: str
    """The name of the option that it is about."""
    words: str


def remarks(options: Mapping[str, Any], model: Model, spell: Spell = str, lang: str = "en") -> list[Remark]:
    """Every note on the options, as they were typed, from which `build_model` made `model`.

    >>> from contours.options import build_model
    >>> options = {"z1": "20", "z2": "40", "pressure_angle": "20,30"}
    >>> remarks(options, build_model(options))
    [Remark(option='pressure_angle', words='20,30 is read as the one number 20.3, not as 20 and 30.')]
    """
    found = [Remark(name, words) for name, value in options.items() for words in value_doubts(name, value, lang)]
    if isinstance(pair := innermost(model), Design):
        found += pair_remarks(options, pair, spell, lang)
    return found


def value_doubts(name: str, value: Any, lang: str = "en") -> list[str]:
    """A sentence for each number in an option's value that can be read in two ways."""
    return [words for text in numerals_in(name, value) if (words := numeral_doubt(name, text, lang))]


def numerals_in(name: str, value: Any) -> list[str]:
    """The texts that are read as numbers in an option's value: one, or those of a range or a requirement."""
    texts: list[str] = []
    if name in _READERS and isinstance(value, str | list):
        with listening(lambda _, text: texts.append(text)), contextlib.suppress(InputError):
            _READERS[name].value(name, value)
    return list(dict.fromkeys(texts))


def may_be_thousands(name: str, text: str) -> bool:
    """Whether text such as `1,200` makes sense for this option both as 1.2 and as 1200."""
    if (other := as_thousands(text)) is None:
        return False
    if name in ("require", "limit"):  # of any quantity, and only stresses and diameters run into thousands
        return "," in text and text.endswith("0")
    option = _option(name)
    if option is None or option.unit not in (MM, MPA, NEWTON_METRES):
        return False
    if option.unit == MM:
        return "," in text and other < _LARGEST_GEAR and (option.slider is None or option.slider[1] > 100)
    return "," in text or text.endswith("0")


def numeral_doubt(name: str, text: str, lang: str = "en") -> str:
    """A sentence if the text of one number may have been meant as thousands, or as a list; otherwise nothing."""
    if not (parts := re.fullmatch(r"\+?(-?\d+)([.,])(\d+)", text)):
        return ""
    first, mark, second = parts.groups()
    shown = {"text": text, "value": numeral(float(f"{first}.{second}"), lang, ".15g")}
    is_round = mark == "," and as_thousands(text) and re.fullmatch(r"\d[05]0", second)
    if is_round or may_be_thousands(name, text):
        return _message("thousands", **shown, other=first + second, mark=_MARKS[mark]).in_words(lang)
    if mark == "," and _may_be_list(_option(name), first, second):
        return _message("list", **shown, first=first, second=second).in_words(lang)
    return ""


def _option(name: str) -> Parameter | None:
    return _READERS.get("housing" if name == "centre_distance" else name)


def _may_be_list(option: Parameter | None, first: str, second: str) -> bool:
    """Two usual values in rising order, which as one number make no usual value."""
    if second.startswith("0") or not float(first) < float(second):
        return False
    if option is None or option.slider is None:
        return len(first) == len(second) == 2 and float(first) >= 10
    low, high, step = option.slider
    is_usual = abs(math.remainder(float(f"{first}.{second}"), step)) < 1e-9
    return low <= float(first) and float(second) <= high and not is_usual


def pair_remarks(options: Mapping[str, Any], pair: Design, spell: Spell = str, lang: str = "en") -> list[Remark]:
    """On what the options do to a pair, or to one mesh of a train."""
    tools = dict(zip(pair.gear_names, pair.tools, strict=True))
    return [
        *idle_heights(options, pair.tips, spell, lang),
        *long_teeth(options, pair, spell, lang),
        *unlike_tools(options, tools, spell, lang),
    ]


def idle_heights(options: Mapping[str, Any], tips: str, spell: Spell = str, lang: str = "en") -> Iterator[Remark]:
    """Options that the tip rule makes no use of."""
    idle = idle_height(tips)
    for name in (name for name in options if name in OPTIONS and stem(name) == idle):
        names = {"name": Name(name), "tips": Name("tips"), "limit": Name("min_clearance")}
        yield _remark(name, _message(f"idle_{idle}", rule=_RULES.get(tips, tips), **names), spell, lang)


def long_teeth(options: Mapping[str, Any], pair: Design, spell: Spell = str, lang: str = "en") -> Iterator[Remark]:
    """Under the clearance rule, a deeper tool alone lengthens the mate's teeth."""
    deeper = [name for name in options if name in OPTIONS and stem(name) in ("tool_addendum", "dedendum")]
    depths = [
        tool.dedendum if isinstance(tool, Formed) else tool.addendum
        for tool, tip in zip(pair.tools, pair.each("tip_diameter")[::-1], strict=True)
        if tip is None
    ]
    if pair.tips != "clearance" or "clearance" in options or not (deeper and depths):
        return
    usual = _of_rack(options).get("addendum", Rack.addendum - Design.clearance)
    if (addendum := max(depths) - pair.clearance) > usual + 1e-9:
        sizes = {"addendum": addendum, "now": pair.clearance, "usual": usual, "needed": max(depths) - usual}
        names = {"name": Name(deeper[0]), "clearance": Name("clearance"), "rack": Name("rack")}
        yield _remark(deeper[0], _message("long_teeth", **names, **sizes), spell, lang)


def unlike_tools(
    options: Mapping[str, Any], tools: Mapping[str, Tool | None], spell: Spell = str, lang: str = "en"
) -> Iterator[Remark]:
    """Options with no gear's name that reach two different cutters. `tools` has those two, by their options' prefix."""
    first, second = tools.values()
    if first == second or not (isinstance(first, Rack | Shaper) and isinstance(second, Rack | Shaper)):
        return

    def whose(gear: str) -> str:
        kind = _TOOLS[Rack if isinstance(tools[gear], Rack) else Shaper]
        return _message("tool_of", gear=GearName(gear, _OWNERS[gear]), tool=kind)

    of_rack = _of_rack(options)
    for name, (field, kinds) in TOOL_FIELDS.items():
        own = [f"{gear}_{name}" for gear in tools]
        if name not in options or name in ONE_SHAPER or options.keys() & own:
            continue
        if not (isinstance(first, kinds) and isinstance(second, kinds)):
            continue
        if options[name] is SEVERAL or getattr(first, field) != of_rack.get(name, OPTIONS[name].default):
            words = dict(zip(("first", "second", "one", "other"), (*map(whose, tools), *map(Name, own)), strict=True))
            yield _remark(name, _message("both_tools", name=Name(name), **words), spell, lang)
    if "tool_addendum" not in options and of_rack.get("tool_addendum", Rack.addendum) != Rack.addendum:
        for gear, tool in tools.items():
            if isinstance(tool, Shaper) and (addendum := f"{gear}_tool_addendum") not in options:
                words = {"name": Name("rack"), "shaper": whose(gear), "own": Name(addendum)}
                yield _remark("rack", _message("rack_and_shaper", depth=tool.addendum, **words), spell, lang)


def _of_rack(options: Mapping[str, Any]) -> Mapping[str, Any]:
    return {} if options.get("rack") is SEVERAL else rack_options(options)


class _Spelt(Spelling):
    def __init__(self, spell: Spell) -> None:
        self._spell = spell

    def name(self, name: str, lang: str) -> str:
        return self._spell(name)


def _remark(option: str, message: Message, spell: Spell, lang: str) -> Remark:
    return Remark(option, message.in_words(lang, _Spelt(spell)))
