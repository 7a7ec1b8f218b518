"""What the site's search knows: each entry's values by field, and the names and words that a reader may type."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

from contours.atlas.entries import READERS
from contours.atlas.results import Result
from contours.atlas.settings import option_name, option_unit, option_value
from contours.atlas.words import words
from contours.gears.in_effect import in_effect
from contours.gears.options import OPTIONS
from contours.gears.pairs import Pair
from contours.gears.tolerances.model import PREFIX
from contours.gears.tolerances.ranges import read_tolerances, split_tolerances
from contours.gears.tools import Shaper
from contours.model.bounds import read_bounds
from contours.model.text import LANGUAGES, translate
from contours.model.units import MODULES
from contours.model.wrapper import innermost
from contours.options import LIMITS, TOLERANCES

_IN_THE_ROW = ("kind", "z1", "z2", "tooth_difference", "name", "series")
_OTHER_NAMES = {
    "number": ("#", "no", "no.", "entry"),
    "difference": ("tooth_difference", "z2 - z1", "разность"),
    "z0": ("shaper", "cutter", "долбяк"),
    "pressure_angle": ("alpha",),
    "helix_angle": ("beta", "helix"),
    "housing": ("корпус",),
}
_OTHER_PHRASES = {
    "наружное": "external", "наружная": "external", "внешняя": "external", "внутренняя": "internal",
    "with a region": "feasible", "has region": "feasible", "empty": "empty", "invalid": "invalid",
    "infeasible": "fails",
}  # fmt: skip
_TAGS = {
    **{word: word for word in ("internal", "external", "feasible", "empty", "invalid", "failed")},
    **{word: word for word in ("passes", "fails", "point_passes", "point_fails")},
    "no_region": "empty", "without_region": "empty", "with_region": "feasible",
}  # fmt: skip
"""For some of the site's words, the tag in search.js that each stands for."""


def search_index(results: Sequence[Result]) -> dict[str, Any]:
    """To keep the page small, `own` holds only where each entry differs from `usual`."""
    usual = _values(next((result for result in results if result.is_built), results[0]))
    own = [
        {key: values.get(key) for key in usual | values if values.get(key) != usual.get(key)}
        for values in map(_values, results)
    ]
    said = [words(lang) for lang in LANGUAGES]
    keys = list(dict.fromkeys([*OPTIONS, *TOLERANCES, *usual, *(key for values in own for key in values)]))
    fields = {key: _field(key) for key in keys if key not in _IN_THE_ROW}
    for key in ("number", "kind", "z1", "z2", "difference", "name", "series", "tool", "area", "result"):
        fields[key] = {"names": [key, *(say[key] for say in said if key in say)], "units": []}
    for key, names in _OTHER_NAMES.items():
        fields[key]["names"] += names
    return {
        "usual": usual,
        "own": own,
        "fields": fields,
        "phrases": {say[word]: tag for say in said for word, tag in _TAGS.items()} | _OTHER_PHRASES,
        "choices": {
            option_value(key, choice, "ru"): choice
            for key, option in OPTIONS.items()
            for choice in ((True, False) if option.default is False else option.choices)
        },
    }


def _values(result: Result) -> dict[str, Any]:
    """Those given, and those in effect. A list holds several values of one field."""
    given = result.entry.values
    values = dict(given)
    for bound in read_bounds(given["require"]) if "require" in given else ():
        if bound.name in LIMITS:
            values[bound.name] = bound.limit
    for name, ends in read_tolerances(split_tolerances([given.get("tolerance", "")])).items():
        values[PREFIX + name] = ends
    if result.status != "invalid":
        values["plane"] = result.entry.build()[1]
        pair = cast(Pair, innermost(result.entry.mechanism()))
        values |= {key: value for key, value in in_effect(pair).items() if value is not None}
        for gear, tool in zip(pair.gear_names, pair.tools, strict=True):
            if isinstance(tool, Shaper) and tool.is_new:
                values[f"{gear}_x0"] = ["new", tool.x0]
    values |= result.entry.held
    mapped = {f"{gear}{axis}" for gear in ("", "pinion_", "ring_", "wheel_") for axis in result.entry.axes}
    return {key: value for key, value in values.items() if key not in _IN_THE_ROW and key not in mapped}


def _field(key: str) -> dict[str, Any]:
    if key in TOLERANCES:
        names = [key, key.removeprefix(PREFIX), *_in_each_language(TOLERANCES[key].label)]
        return {"names": names, "units": _in_each_language(TOLERANCES[key].unit)}
    option = READERS.get(key)
    spoken = [] if option and not option.label else [option_name(key, lang) for lang in LANGUAGES]
    names = [key, *spoken, *_in_each_language(option.label if option else "")]
    if key in LIMITS:  # as a requirement is written, with either sign
        names.append(key.removesuffix("_max") + " ≤" if key.endswith("_max") else key.removesuffix("_min") + " ≥")
        names += [name.replace("≤", "<").replace("≥", ">") for name in names]
    return {
        "names": _distinct(names),
        "units": _distinct(option_unit(key, lang) for lang in LANGUAGES),
        "inModules": option is not None and option.unit == MODULES,
    }


def _in_each_language(text: str) -> list[str]:
    return [translate(text, lang) for lang in LANGUAGES]


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))
