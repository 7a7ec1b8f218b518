"""The data under a pair's figure: enough to draw it again."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple, cast

from contours.gears.design import STEEL, Design
from contours.gears.gear import Gear
from contours.gears.options import LIMIT_FIELDS, OPTIONS
from contours.gears.parameters import DEFAULTS, PARAMETERS
from contours.gears.tools import Rack, Shaper
from contours.model.text import Text, listing, numeral, translate
from contours.model.units import DEGREES, MM, NEWTON_METRES

_PLANES = {
    "shift": Text("shift plane", "плоскость смещений"),
    "iso": Text("ISO shift plane", "плоскость смещений по ISO"),
    "feed": Text("feed plane", "плоскость смещений инструмента"),
    "delta": Text("Δ plane", "плоскость Δ"),
}
_TIPS = {
    "standard": Text("standard tips", "вершины по смещению"),
    "feed": Text("feed tips", "вершины по смещению инструмента"),
    "clearance": Text("clearance tips", "вершины по радиальному зазору"),
}
_OWN_WORDS = {
    "housing": Text("housing", translate(PARAMETERS["housing"].label, "ru")),
    "thickness_allowance": Text("allowance", "отклонение толщины"),
    "tool_dedendum": Text("dedendum", "ножка"),
    "dedendum": Text("dedendum", "ножка"),
    "root_radius": Text("root radius", "радиус впадины"),
    "protuberance": PARAMETERS["protuberance"].label,
    "min_contact_ratio": "ε",
    "min_tip_thickness": "sₐ",
    "min_clearance": "c",
}
"""Where a caption is shorter than a row's label, or plain text cannot show its symbol."""
LENGTHS = {
    name: cast(Text, _OWN_WORDS.get(name, PARAMETERS[name].label))
    for name in ("housing", "face_width", "tip_diameter", "thickness_allowance", "chamfer")
}
_LETTERS = {r"\alpha": "α", r"\beta": "β", r"\rho": "ρ", r"\nu": "ν"}
_SUBSCRIPTS = str.maketrans("a012", "ₐ₀₁₂", "{}")
_NOMINAL = Text("stresses are nominal, not safety factors", "напряжения номинальные, это не коэффициенты запаса")


class Caption(NamedTuple):
    """In parts, so that other mechanisms can quote some of them."""

    kind: str
    teeth: str
    angles: list[str]
    """With the module."""
    gears: tuple[str, str]
    tools: tuple[str, str]
    tips: str
    rest: list[str]

    def phrases(self) -> list[str]:
        made = (f"{gear}: {tool}" for gear, tool in zip(self.gears, self.tools, strict=True))
        return [f"{self.kind} {self.teeth}", *self.angles, *made, self.tips, *self.rest]


def values(lang: str, *items: tuple[str, float | None]) -> str:
    """An equation for each name that has a value."""
    given = (f"{translate(name, lang)} = {numeral(value, lang)}" for name, value in items if value is not None)
    return listing(given, lang)


def _written(name: str) -> str:
    """A parameter by its symbol in plain text, or by the caption's own words."""
    letter, _, subscript = OPTIONS[name].symbol.strip("$").partition("_")
    return _OWN_WORDS.get(name) or _LETTERS.get(letter, letter) + subscript.translate(_SUBSCRIPTS)


def _equations(lang: str, **given: float | None) -> str:
    """`values` for parameters, by their names."""
    return values(lang, *((_written(name), value) for name, value in given.items()))


def _with_unit(name: str, value: float, lang: str) -> str:
    unit = translate(PARAMETERS[name].unit, lang)
    return _equations(lang, **{name: value}) + (unit if unit == DEGREES else f" {unit}")


def tool_phrase(gear: Gear, lang: str) -> str:
    tool, radius = gear.tool, gear.rounding
    if radius != getattr(tool, "tip_radius", radius):  # rounded down, so that the full round can be typed in again
        radius = math.floor(radius * 1e4 + 1e-9) / 1e4
    if isinstance(tool, Rack):
        name, relief = Text("rack", "рейка"), tool.protuberance or None
        sizes = _equations(lang, tool_addendum=tool.addendum, tip_radius=radius, protuberance=relief)
    elif isinstance(tool, Shaper):
        name, heights = Text("shaper", "долбяк"), {"tool_addendum": tool.addendum, "tool_dedendum": tool.dedendum}
        sizes = _equations(lang, z0=tool.z0, x0=tool.x0, **heights, shaper_tip_radius=radius or None)
    else:
        name = Text("formed,", "без обката,")
        sizes = _equations(lang, dedendum=tool.dedendum, root_radius=radius if 0 < radius < math.inf else None)
        if radius == math.inf:
            sizes = listing([sizes, translate(Text("fully rounded root", "полностью скруглённая впадина"), lang)], lang)
    return f"{translate(name, lang)} {sizes}"


def _drawing(pair: Design, lang: str) -> Iterator[str]:
    """The backlash, and the lengths in millimetres."""
    mm = f" {translate(MM, lang)}"
    if pair.backlash:
        name, unit = translate(PARAMETERS["backlash"].label, lang), translate(Text("module", "модуля"), lang)
        sign, length = "=" if pair.housing is None else "≥", numeral(pair.backlash * pair.module, lang)
        yield f"{name} {sign} {numeral(pair.backlash, lang)} {unit} ({length}{mm})"
    for field, words in LENGTHS.items():
        first, second = pair.each(field)
        name = translate(words, lang)
        named = {name: first} if first == second else {f"{name} 1": first, f"{name} 2": second}
        yield from (f"{name} = {numeral(value, lang, '.9g')}{mm}" for name, value in named.items() if value)


def load_phrases(model: Any, lang: str, member: str = PARAMETERS["torque"].label) -> Iterator[str]:
    """The torque and the materials of a pair or a train. With the torque goes the warning on stresses."""
    for field in STEEL:
        if (value := getattr(model, field)) != STEEL[field]:
            each = " / ".join(numeral(item, lang, ".9g") for item in (value if isinstance(value, tuple) else [value]))
            yield f"{_written(field)} = {each} {translate(PARAMETERS[field].unit, lang)}".strip()
    if model.torque is not None:
        yield f"{translate(member, lang)} = {numeral(model.torque, lang, '.9g')} {translate(NEWTON_METRES, lang)}"
        yield translate(_NOMINAL, lang)


def pair_caption(pair: Design, plane: str, lang: str) -> Caption:
    def say(en: str, ru: str) -> str:
        return ru if lang == "ru" else en

    if pair.internal:
        kind, mate = say("Internal pair", "Внутреннее зацепление"), say("ring", "колесо")
    else:
        kind, mate = say("External pair", "Внешнее зацепление"), say("wheel", "колесо")
    first, second = pair.addenda
    if pair.tips == "clearance":
        heights = _equations(lang, clearance=pair.clearance)
    elif first == second:
        heights = _equations(lang, addendum=first)
    else:
        heights = _equations(lang, pinion_addendum=first, wheel_addendum=second)
    angles = [
        _with_unit(name, getattr(pair, name), lang)
        for name in ("pressure_angle", "helix_angle", "module")
        if name == "pressure_angle" or getattr(pair, name) != DEFAULTS[name]
    ]
    limits = pair.limits
    least = {name: getattr(limits, field) for name, field in LIMIT_FIELDS.items() if PARAMETERS[name].slider}
    rest = [
        *_drawing(pair, lang),
        *load_phrases(pair, lang),
        translate(_PLANES[plane], lang),
        *(f"{_written(name)} ≥ {numeral(value, lang)}" for name, value in least.items() if value != DEFAULTS[name]),
        translate(PARAMETERS["radial_assembly"].label, lang) * limits.radial_assembly,
        say("slight undercut allowed", "допускается подрезание") * limits.allow_undercut,
        say("active undercut allowed", "допускается подрезание активного профиля") * limits.allow_active_undercut,
    ]
    return Caption(
        kind,
        _equations(lang, z1=pair.z1, z2=pair.z2),
        angles,
        (say("pinion", "шестерня"), mate),
        (tool_phrase(pair.gears[0], lang), tool_phrase(pair.gears[1], lang)),
        f"{translate(_TIPS[pair.tips], lang)}, {heights}",
        list(filter(None, rest)),
    )
