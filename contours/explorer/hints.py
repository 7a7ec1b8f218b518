"""What the controls are told about values that are valid."""

from collections import defaultdict
from functools import partial
from typing import Any

from contours.atlas.sectioning import read_hold, typed_model
from contours.explorer.naming import LABELS, capitalised, control_name
from contours.explorer.view import MODEL, View, mechanism_of, pair_of
from contours.explorer.words import SENTENCES
from contours.gears.tolerances.ranges import read_range
from contours.gears.tools import Shaper
from contours.mapping.contour import has_region
from contours.model.errors import InputError
from contours.model.text import numeral, translate
from contours.model.units import INCH, converted, split_unit
from contours.remarks import remarks
from contours.sheets.cells import Reading
from contours.sheets.remedies import region_remedies

_OF_ANY_PAIR = ("kind", "z1", "z2", "tooth_difference", "module", "dp")


def notes(view: View) -> dict[str, list[str]]:
    """Sentences by control, on values that may not mean what was meant."""
    found, lang = defaultdict(list), view.lang
    for remark in remarks(view.options, mechanism_of(view.model), partial(control_name, lang=lang), lang):
        found[remark.option].append(remark.words)
    for name, text in view.options.items():
        is_bare = MODEL[name].read is read_range and len(_ends(text)) == 1 and not text.startswith(("±", "+-", "+/-"))
        if is_bare and (half := read_range(name, text)[1]):
            found[name].append(translate(SENTENCES["both_ways"], lang).format(numeral(half, lang)))
    return found


def _ends(text: str) -> list[str]:
    return text.replace("…", "..").split("..")


def unit_sizes(view: View) -> dict[str, list[float]]:
    """For each number typed beside a slider: one of its unit, in the unit of the option."""
    module = pair_of(view.model).module
    return {
        name: [float(converted(name, f"1{split_unit(end)[1] or ''}", MODEL[name].unit, module)) for end in _ends(text)]
        for name, text in view.options.items()
        if MODEL[name].slider
    }


def resting_places(view: View) -> dict[str, float]:
    """Where a slider stands while its option has no number, so that its first step is a small one."""
    pair = pair_of(view.model)
    distance = pair.module * pair.reference_radius(pair.z2 + pair.sign * pair.z1)
    found = {"housing": distance, "dp": INCH / pair.module}
    for gear, tool in zip(pair.gear_names, pair.tools, strict=True):
        if isinstance(tool, Shaper):
            found["x0"] = found[f"{gear}_x0"] = tool.x0
            diameter = float(tool.outside_diameter(pair.module, pair.helix_angle))
            found["shaper_diameter"] = found[f"{gear}_shaper_diameter"] = diameter
    return found


def _has_region_without(view: View, name: str) -> bool:
    options = {other: value for other, value in view.options.items() if other != name}
    try:
        model = typed_model(options, view.plane, view.given.get("axes"), read_hold(view.given.get("hold", "")))
    except InputError:
        return False
    return has_region(model, view.plane)


def why_empty(view: View) -> dict[str, list[str]]:
    """Sentences by control, on what has emptied the region and what would open it."""
    if not view.contour.is_empty or view.model._is_costly():  # each option would take seconds
        return {}
    read = Reading(view.lang, spelling=LABELS)
    blamed = [
        name for name in view.options if name not in (*_OF_ANY_PAIR, *view.axes) and _has_region_without(view, name)
    ]
    found = {name: [read(SENTENCES["empties"])] for name in blamed}
    suspects = [name for name in (*blamed, *view.options) if name.startswith("tolerance")] or blamed
    for note in region_remedies(view.model, view.plane, view.contour.conflict) if suspects else ():
        found.setdefault(suspects[0], []).append(capitalised(read(note.words)))
    return found


def for_controls(view: View) -> dict[str, Any]:
    """The part that is quick enough to follow a slider."""
    return {"notes": notes(view), "unitSizes": unit_sizes(view), "resting": resting_places(view)}
