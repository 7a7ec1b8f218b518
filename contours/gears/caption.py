"""The data under a pair's figure: enough to draw it again."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from contours.gears.design import STEEL, Design
from contours.gears.gear import Gear
from contours.gears.tools import Rack, Shaper
from contours.model.text import Text, listing, numeral, translate
from contours.model.units import MPA, NEWTON_METRES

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
LENGTHS = {
    "housing": Text("housing", "межосевое расстояние корпуса"),
    "face_width": Text("face width", "ширина венца"),
    "tip_diameter": Text("tip diameter", "диаметр вершин"),
    "thickness_allowance": Text("allowance", "отклонение толщины"),
    "chamfer": Text("chamfer", "фаска"),
}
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


def tool_phrase(gear: Gear, lang: str) -> str:
    tool, dedendum = gear.tool, Text("dedendum", "ножка")
    radius = gear.rounding
    if radius != getattr(tool, "tip_radius", radius):  # rounded down, so that the full round can be typed in again
        radius = math.floor(radius * 1e4 + 1e-9) / 1e4
    if isinstance(tool, Rack):
        relief = Text("protuberance", "протуберанец"), tool.protuberance or None
        name, sizes = Text("rack", "рейка"), values(lang, ("hₐ₀", tool.addendum), ("ρ₀", radius), relief)
    elif isinstance(tool, Shaper):
        name, heights = Text("shaper", "долбяк"), (("hₐ₀", tool.addendum), (dedendum, tool.dedendum))
        sizes = values(lang, ("z₀", tool.z0), ("x₀", tool.x0), *heights, ("ρ₀", radius or None))
    else:
        name, root = Text("formed,", "без обката,"), Text("root radius", "радиус впадины")
        sizes = values(lang, (dedendum, tool.dedendum), (root, radius if 0 < radius < math.inf else None))
        if radius == math.inf:
            sizes = listing([sizes, translate(Text("fully rounded root", "полностью скруглённая впадина"), lang)], lang)
    return f"{translate(name, lang)} {sizes}"


def _drawing(pair: Design, lang: str) -> Iterator[str]:
    """The backlash, and the lengths in millimetres."""
    mm = translate(Text(" mm", " мм"), lang)
    if pair.backlash:
        name, unit = translate(Text("backlash", "боковой зазор"), lang), translate(Text("module", "модуля"), lang)
        sign, length = "=" if pair.housing is None else "≥", numeral(pair.backlash * pair.module, lang)
        yield f"{name} {sign} {numeral(pair.backlash, lang)} {unit} ({length}{mm})"
    for field, words in LENGTHS.items():
        first, second = pair.each(field)
        name = translate(words, lang)
        named = {name: first} if first == second else {f"{name} 1": first, f"{name} 2": second}
        yield from (f"{name} = {numeral(value, lang, '.9g')}{mm}" for name, value in named.items() if value)


def load_phrases(model: Any, lang: str, member: str = Text("pinion torque", "момент на шестерне")) -> Iterator[str]:
    """The torque and the materials of a pair or a train. With the torque goes the warning on stresses."""
    for field, symbol, unit in (("youngs_modulus", "E", MPA), ("poisson", "ν", "")):
        if (value := getattr(model, field)) != STEEL[field]:
            each = " / ".join(numeral(item, lang, ".9g") for item in (value if isinstance(value, tuple) else [value]))
            yield f"{symbol} = {each} {translate(unit, lang)}".strip()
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
        heights = values(lang, ("c", pair.clearance))
    else:
        heights = values(lang, ("hₐ", first)) if first == second else values(lang, ("hₐ₁", first), ("hₐ₂", second))
    angles = [
        values(lang, ("α", pair.pressure_angle)) + "°",
        values(lang, ("β", pair.helix_angle)) + "°" if pair.helix_angle else "",
        values(lang, ("m", pair.module)) + say(" mm", " мм") if pair.module != 1 else "",
    ]
    limits = pair.limits
    least = (("ε", limits.contact_ratio, 1), ("sₐ", limits.tip_thickness, 0), ("c", limits.clearance, 0))
    rest = [
        *_drawing(pair, lang),
        *load_phrases(pair, lang),
        translate(_PLANES[plane], lang),
        *(f"{name} ≥ {numeral(value, lang)}" for name, value, usual in least if value != usual),
        say("radial assembly", "радиальная сборка") * limits.radial_assembly,
        say("slight undercut allowed", "допускается подрезание") * limits.allow_undercut,
        say("active undercut allowed", "допускается подрезание активного профиля") * limits.allow_active_undercut,
    ]
    return Caption(
        kind,
        values(lang, ("z₁", pair.z1), ("z₂", pair.z2)),
        list(filter(None, angles)),
        (say("pinion", "шестерня"), mate),
        (tool_phrase(pair.gears[0], lang), tool_phrase(pair.gears[1], lang)),
        f"{translate(_TIPS[pair.tips], lang)}, {heights}",
        list(filter(None, rest)),
    )
