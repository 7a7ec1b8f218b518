"""Every wrong value of a query, each at its control. A model stops at the first."""

import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from contours.explorer.naming import page_words
from contours.explorer.view import AXES, PINNED, View
from contours.gears.tolerances.model import PREFIX
from contours.gears.tools import MAX_TEETH
from contours.model.errors import InputError

_STAND_INS = {"z1": "20", "z2": str(MAX_TEETH), "module": "1000"} | dict.fromkeys(AXES, "0")
"""For wrong values that cannot just be left out. They are large where others' limits grow with them."""
_OF_ITS_OWN = re.compile(
    r"\w+ (must be|is a (length|number)|is in|\S+ is one end|\S+ could be) |A requirement |Unknown "
)
"""How an error opens that a value has whatever the others are."""
_TEETH, _TOOLS = "kind|z1|z2|tooth_difference", r"(\w+_)?(z0|tool)"
_RESTS_ON = {
    r"z2 |tooth_difference |Give two|A pair needs": _TEETH,
    r".* needs a .* tool": _TOOLS,
    r".* (does not apply|applies to internal)": "kind",
    r".* has no value without": "torque|face_width",
    r"": rf"{_TEETH}|{_TOOLS}|module|dp|rack|plane|\w+_angle|(\w+_)?(x0|tool_addendum)",
}
"""For each other error, the options whose being set aside may be its whole cause."""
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
    stem = re.sub(r"_[12]$", "", field or "") if control.startswith(PREFIX) else field
    return any(f"_{control}".endswith(f"_{name}") for name in (field, stem))


def _culprit(values: Mapping[str, str], error: InputError) -> str | None:
    """The value without which this error goes: the one that it names if possible, and else the latest."""
    named = [name for name in dict.fromkeys([error.field or "", *values]) if _names_it(error.field, name)]
    others = [name for name in reversed([*values]) if name not in named]
    suspects = named + sorted(others, key=lambda name: bool(re.fullmatch(_RESTS_ON[""], name)))
    return next((name for name in suspects if str(_error(_set_aside(values, name))) != str(error)), None)


def _problem(error: InputError, control: str | None, lang: str) -> dict[str, Any]:
    named = control if control and (control == "levels" or _names_it(error.field, control)) else None
    return {
        "problem": page_words(str(error), lang, error.field, named),
        "field": error.field,
        "control": control,
        "alone": bool(_OF_ITS_OWN.match(str(error))),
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
        causes = next(names for opening, names in _RESTS_ON.items() if re.match(opening, str(error)))
        if (problem := _problem(error, control, lang))["alone"] or not any(re.fullmatch(causes, n) for n in aside):
            found.append(problem)
        if control is None:
            break
        aside.add(control)
        values = _set_aside(values, control)
        error = _error(values)
    return found[0] | {"more": found[1:]}
