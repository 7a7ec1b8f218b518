"""Plain words for the cases of a comparison. Tables use them too, so nothing here loads matplotlib."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from contours.mapping.comparison import Comparison
from contours.model.text import Text, listing, numeral, translate
from contours.model.units import split_unit
from contours.model.validation import number

_NUMBER = re.compile(r"(−?\d+(?:[.,]\d+)?(?:e[−+]?\d+)?)", re.ASCII)
_MOST_VALUES = 6

# As captions write them. Any other parameter goes by its own name.
_NAMES = {
    "pressure_angle": "α",
    "helix_angle": "β",
    "module": "m",
    "addendum": "hₐ",
    "clearance": "c",
    "tool_addendum": "hₐ₀",
    "shaper_diameter": "dₐ₀",
    "tip_radius": "ρ₀",
    "shaper_tip_radius": Text("cutter ρ₀", "ρ₀ долбяка"),
    "root_radius": Text("root radius", "радиус впадины"),
    "protuberance": Text("protuberance", "протуберанец"),
    "tooth_difference": "z₂ − z₁",
    "rack": Text("rack", "исходный контур"),
    "dp": Text("DP", "питч"),
    "backlash": Text("backlash", "боковой зазор"),
    "dedendum": Text("dedendum", "ножка"),
    "tips": Text("tips", "вершины"),
    "tool": Text("tool", "инструмент"),
    "tool_dedendum": Text("cutter dedendum", "ножка долбяка"),
    "min_contact_ratio": Text("least contact ratio", "наименьшее перекрытие"),
    "min_tip_thickness": Text("least tip thickness", "наименьшая толщина вершины"),
    "min_clearance": Text("least clearance", "наименьший зазор"),
    "radial_assembly": Text("radial assembly", "радиальная сборка"),
    "allow_undercut": Text("undercut allowed", "допускается подрезание"),
}
_GEARS = {"pinion": Text("pinion", "шестерня"), "ring": Text("ring", "колесо"), "wheel": Text("wheel", "колесо")}
_RUSSIAN_VALUES = {
    "full": "полное скругление",
    "new": "новый", "rack": "рейка", "shaper": "долбяк", "formed": "без обката", "standard": "по смещению",
    "feed": "по смещению инструмента", "clearance": "по зазору", "true": "да", "yes": "да", "false": "нет", "no": "нет",
    "mm": "мм", "in": "дюйма", "µm": "мкм",
}  # fmt: skip
_NEW_CUTTER = Text("new cutter", "новый долбяк")
_SOME = Text(" (in some cases)", " (в части случаев)")
_SUBSCRIPT = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def value_words(name: str, value: Any, lang: str) -> str:
    digits, unit = split_unit(value)
    if unit and digits.strip("+-−0123456789.,e") == "":
        return f"{numeral(number(name, digits), lang)} {_RUSSIAN_VALUES.get(unit, unit) if lang == 'ru' else unit}"
    if isinstance(value, bool | str):
        return _RUSSIAN_VALUES.get(str(value).lower(), str(value)) if lang == "ru" else str(value)
    return numeral(value, lang) + ("°" if name.endswith("_angle") else "")


def name_words(name: str, lang: str) -> str:
    """A parameter or an axis as captions write it."""
    gear, _, rest = name.partition("_")
    if gear in _GEARS and (rest in _NAMES or rest in ("z0", "x0")):
        return f"{translate(_GEARS[gear], lang)}: {name_words(rest, lang)}"
    if re.fullmatch(r"([a-z]|delta)\d+", name):
        return name.replace("delta", "Δ").translate(_SUBSCRIPT)
    return translate(_NAMES.get(name, name.replace("_", " ")), lang)


def case_words(values: Mapping[str, Any], lang: str) -> str:
    """One combination as plain text: "z₀ = 25, α = 20°"."""

    def equation(name: str, value: Any) -> str:
        if (name, value) == ("x0", "new"):
            return translate(_NEW_CUTTER, lang)
        return f"{name_words(name, lang)} = {value_words(name, value, lang)}"

    return listing((equation(*item) for item in values.items()), lang)


def comparison_caption(comparison: Comparison, lang: str) -> list[str]:
    return merged(
        [c.model.caption(c.plane, lang) for c in comparison.contours if c is not None], translate(_SOME, lang)
    )


def merged(captions: Sequence[Sequence[str]], suffix: str = "") -> list[str]:
    """One caption for several models. A number that differs between them is listed: "z₀ = 25 / 38".

    A phrase that only some of them have gets the `suffix`.
    """
    order: list[tuple[str, ...]] = []
    numbers: dict[tuple[str, ...], list[list[str]]] = {}
    for caption in captions:
        place = 0
        for phrase in caption:
            parts = _NUMBER.split(phrase)
            words = tuple(parts[::2])
            if words not in numbers:
                order.insert(place, words)
            place = order.index(words) + 1
            numbers.setdefault(words, []).append(parts[1::2])

    def listed(column: Iterable[str]) -> str:
        values = list(dict.fromkeys(column))
        return " / ".join(values) if len(values) <= _MOST_VALUES else f"{values[0]} … {values[-1]}"

    return [
        "".join(a + b for a, b in zip(words, [*map(listed, zip(*numbers[words], strict=True)), ""], strict=True))
        + ("" if len(numbers[words]) >= len(captions) else suffix)
        for words in order
    ]
