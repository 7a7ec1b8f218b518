"""Every wrong value of a query, each at its control. A model stops at the first."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from contours.explorer.form import CONTROLS
from contours.explorer.naming import page_words
from contours.explorer.view import AXES, PINNED, View
from contours.gears.options import OPTIONS, stem
from contours.gears.tolerances.model import PREFIX
from contours.gears.tools import MAX_TEETH
from contours.model.errors import InputError

_STAND_INS = {"z1": "20", "z2": str(MAX_TEETH), "module": "1000"} | dict.fromkeys(AXES, "0")
"""For wrong values that cannot just be left out. They are large where others' limits grow with them."""
_OF_ITS_OWN = {
    "model.not_a_number", "model.not_above", "model.too_low", "model.too_high", "model.ambiguous_count",
    "model.not_whole", "model.not_a_flag", "model.not_a_choice", "model.misspelt", "model.unknown",
    "model.not_a_length", "model.not_an_angle", "model.has_no_unit", "model.other_unit", "model.unreadable_requirement",
    "gears.not_a_radius", "gears.not_a_range", "gears.half_a_range", "explorer.unknown_aim",
}  # fmt: skip
"""The keys of the errors that a value has whatever the others are."""
_TEETH = {"kind", "z1", "z2", "tooth_difference"}
_TOOLS = {name for name in OPTIONS if stem(name) == "z0" or name.endswith("_tool")}
_GEOMETRY = _TEETH | _TOOLS | {"module", "dp", "rack", "plane", "pressure_angle", "helix_angle", "axes"}
_GEOMETRY |= {name for name in OPTIONS if stem(name) in ("x0", "shaper_diameter", "tool_addendum")}
_RESTS_ON = {
    "gears.ring_too_small": _TEETH, "gears.iso_ring_but_external": _TEETH, "gears.teeth_given_thrice": _TEETH,
    "gears.teeth_missing": _TEETH, "gears.no_such_tool": _TOOLS,
    "gears.no_wheel": {"kind"}, "gears.no_ring": {"kind"}, "gears.internal_only": {"kind"},
    "model.needs_one": {"torque", "face_width"}, "model.needs_several": {"torque", "face_width"},
}  # fmt: skip
"""For other errors, the options whose being set aside may be their whole cause. For the rest they are `_GEOMETRY`."""
_MOST = 20


def _error(values: Mapping[str, str]) -> InputError | None:
    try:
        View.read(urlencode(values))
    except InputError as error:
        return error
    return None


def _set_aside(values: Mapping[str, str], name: str) -> dict[str, str]:
    rest = {other: value for other, value in values.items() if other != name}
    if name not in _STAND_INS:
        return rest
    is_ring = name == "z2" and values.get(name, "").startswith(("-", "−"))
    return rest | {name: "-" * is_ring + _STAND_INS[name]}


def _names_it(field: str | None, control: str) -> bool:
    """An error says `thickness_1` for `tolerance_thickness`, and `addendum` for `ring_tool_addendum`."""
    of_both = (field or "").removesuffix("_1").removesuffix("_2") if control.startswith(PREFIX) else field
    return any(f"_{control}".endswith(f"_{name}") for name in (field, of_both))


def _culprit(values: Mapping[str, str], error: InputError) -> str | None:
    """The value without which this error goes: the one that it names if possible, and else the latest."""
    named = [name for name in dict.fromkeys([error.field or "", *values]) if _names_it(error.field, name)]
    others = [name for name in reversed([*values]) if name not in named]
    suspects = named + sorted(others, key=lambda name: name in _GEOMETRY)
    return next((name for name in suspects if str(_error(_set_aside(values, name))) != str(error)), None)


def _problem(error: InputError, control: str | None, lang: str) -> dict[str, Any]:
    is_named = control in CONTROLS and (control == "levels" or _names_it(error.field, control))
    worded = error.renamed({error.field: control}) if is_named and error.field and control else error
    return {
        "problem": page_words(worded.message, lang),
        "field": error.field,
        "control": control,
        "alone": error.key in _OF_ITS_OWN,
    }


def refusal(query: str, first: InputError) -> dict[str, Any]:
    """The answer to a query that raised `first`: that problem, and under `more` those that lie behind it."""
    values = {name: value.strip() for name, value in parse_qsl(query) if name != PINNED}
    lang, error = values.get("lang", "en"), _error(values)
    if str(error) != str(first):  # the fault is not in the controls
        return _problem(first, None, lang) | {"more": []}
    found, aside = [], set[str]()
    for _ in range(_MOST):
        if error is None:
            break
        control = _culprit(values, error)
        if (problem := _problem(error, control, lang))["alone"] or not aside & _RESTS_ON.get(error.key, _GEOMETRY):
            found.append(problem)
        if control is None:
            break
        aside.add(control)
        values = _set_aside(values, control)
        error = _error(values)
    return found[0] | {"more": found[1:]}
