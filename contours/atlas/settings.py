"""An entry's options in the reader's language, as the lists of the book and the site give them."""

from collections.abc import Iterable
from typing import Any

from contours.atlas.entries import POINT, SECTION, Entry
from contours.atlas.sectioning import SHIFTS, hold_text, read_hold
from contours.figures.wording import name_words, value_words
from contours.gears.pairs import ExternalPair
from contours.gears.tolerances.model import PREFIX, RANGES
from contours.gears.tolerances.ranges import read_tolerances, split_tolerances
from contours.model.bounds import Bound, read_bounds
from contours.model.text import Text, listing, numeral, translate
from contours.model.units import DEGREES
from contours.options import LIMITS, MODEL_OPTIONS, TOLERANCES

_IN_OWN_COLUMN = {"series", "name", "kind", "z1", "z2", "tooth_difference", *POINT, *SECTION}
_NAMED_WITH_TOOL = {"z0", "x0", "pinion_tool", "ring_tool", "wheel_tool"}
_QUANTITIES = {
    q.name: q for q in (*ExternalPair(20, 40).quantities(), *(ranged.quantity for ranged in RANGES.values()))
}
_OWN_NAMES = {"plane": Text("plane", "плоскость"), "axes": Text("axes", "оси"), "hold": Text("held", "закреплено")}
_PLANES = {"shift": Text("shift", "смещений"), "iso": "ISO", "delta": "Δ"}
_TOLERANCES = Text("tolerances in mm", "отклонения в мм")
_YES_NO = Text("no", "нет"), Text("yes", "да")


def option_name(key: str, lang: str) -> str:
    """As captions write it, or else by its label."""
    if key in _OWN_NAMES:
        return translate(_OWN_NAMES[key], lang)
    words = name_words(key, lang)
    return translate(MODEL_OPTIONS[key].label, lang) if words == key.replace("_", " ") else words


def option_unit(key: str, lang: str) -> str:
    return translate(MODEL_OPTIONS[key].unit, lang) if key in MODEL_OPTIONS else ""


def option_value(key: str, value: Any, lang: str) -> str:
    """With its unit."""
    if key == "require":
        return "; ".join(_bound_text(bound, lang) for bound in read_bounds(value))
    if key == "tolerance":
        return listing((_tolerance_text(*part, lang) for part in split_tolerances([value]).items()), lang)
    if key == "axes":
        return ", ".join(_axis_name(name, lang) for name in value.split(","))
    if key == "hold":
        return listing((f"{SHIFTS[name]} = {numeral(x, lang, '.10g')}" for name, x in read_hold(value).items()), lang)
    if key == "plane" and value in _PLANES:
        return translate(_PLANES[value], lang)
    if isinstance(value, bool):
        return translate(_YES_NO[value], lang)
    return value_words(key, value, lang) if isinstance(value, str) else _amount(value, option_unit(key, lang), lang)


def setting_text(key: str, value: Any, lang: str) -> str:
    """Such as "m = 2 mm"."""
    text = option_value(key, value, lang)
    if key in ("require", "hold"):
        return text
    if key == "axes":
        return f"{option_name(key, lang)}: {text}"
    if key == "tolerance":
        return f"{translate(_TOLERANCES, lang)}: {text}"
    sign = " " if key in LIMITS else ": " if isinstance(value, bool) or text[:1].isalpha() else " = "
    return option_name(key, lang) + sign + text


def settings_text(entry: Entry, keys: Iterable[str], lang: str) -> str:
    """An entry's name, and those of its `keys` that neither its teeth nor its tool show. A section always says so."""
    left_out = _IN_OWN_COLUMN | _NAMED_WITH_TOOL | {*entry.axes}
    shown = {"axes": entry.values["axes"], "hold": hold_text(entry.held)} if entry.axes else {}
    shown |= {key: entry.values[key] for key in keys if key in entry.values and key not in left_out}
    return "; ".join(filter(None, [entry.name, *(setting_text(key, value, lang) for key, value in shown.items())]))


def _axis_name(name: str, lang: str) -> str:
    """One that is misspelt stays as it was typed."""
    return option_name(name, lang) if name in MODEL_OPTIONS else SHIFTS.get(name, name)


def _amount(value: float, unit: str, lang: str) -> str:
    return numeral(value, lang, ".10g") + (unit if unit in ("", DEGREES) else f" {unit}")


def _bound_text(bound: Bound, lang: str) -> str:
    """The entry may be one that was not built for a misspelt quantity or a wrong unit; that stays as it was typed."""
    quantity = _QUANTITIES.get(bound.quantity)
    if quantity is None or bound.unit not in ("", quantity.unit):
        return str(bound)
    sign = ("><" if bound.strict else "≥≤")[bound.upper]
    return f"{translate(quantity.title, lang)} {sign} {_amount(bound.limit, translate(quantity.unit, lang), lang)}"


def _tolerance_text(name: str, text: str, lang: str) -> str:
    value = next(iter(read_tolerances({name: text}).values()))
    ends = value if isinstance(value, tuple) else [value]
    return f"{translate(TOLERANCES[PREFIX + name].label, lang)} {'…'.join(numeral(end, lang) for end in ends)}"
