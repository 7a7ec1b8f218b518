"""The value that each option has in a pair, whether it was given or not."""

import dataclasses
import math
from typing import Any

from contours.gears.design import Design
from contours.gears.options import (
    EACH_GEAR,
    LIMIT_FIELDS,
    ONE_SHAPER,
    OPTIONS,
    TOOL_FIELDS,
    TOOL_KINDS,
    TOOL_OPTIONS,
    stem,
)
from contours.gears.tools import Formed, Rack, Shaper
from contours.model.units import INCH


def spelt_out(pair: Design) -> dict[str, Any]:
    """Every option that has a value, each gear's under that gear's name."""
    found: dict[str, Any] = {"kind": "internal" if pair.internal else "external"}
    fields = {field.name for field in dataclasses.fields(pair)}
    found |= {name: getattr(pair, name) for name in OPTIONS if name in fields and name not in EACH_GEAR}
    found |= {name: getattr(pair.limits, field) for name, field in LIMIT_FIELDS.items()}
    for k, (gear, tool) in enumerate(zip(pair.gear_names, pair.tools, strict=True)):
        found[f"{gear}_tool"] = next(name for name, kind in TOOL_KINDS.items() if isinstance(tool, kind))
        found |= {f"{gear}_{name}": pair.each(name)[k] for name in EACH_GEAR}
        for name, (field, owners) in TOOL_FIELDS.items():
            if isinstance(tool, owners):
                found[f"{gear}_{name}"] = getattr(tool, field)
        if isinstance(tool, Shaper) and tool.is_new:
            found[f"{gear}_x0"] = "new"
    return {name: value for name, value in found.items() if value is not None}


def in_effect(pair: Design) -> dict[str, Any]:
    """As a control shows them, with words such as "new" and "full".

    An option of both gears has a value only where they agree.
    """
    found = spelt_out(pair) | {"tooth_difference": pair.z2 - pair.z1}
    for gear, tool in zip(pair.gear_names, pair.tools, strict=True):
        if isinstance(tool, Rack):
            found[f"{gear}_tip_radius"] = round(tool.rounding(pair.pressure_angle), 4)
    found |= {name: round(diameter, 4) for name, diameter in _shaper_diameters(pair).items()}
    return found | _of_both_gears(found)


def numbers_in_effect(pair: Design) -> dict[str, Any]:
    """The same with a number for each such word. A full root round has none, since it follows the shift."""
    found = (
        spelt_out(pair) | _shaper_diameters(pair) | {"tooth_difference": pair.z2 - pair.z1, "dp": INCH / pair.module}
    )
    for name, gear in zip(pair.gear_names, pair.gears, strict=True):
        if isinstance(gear.tool, Formed):
            found[f"{name}_root_radius"] = gear.rounding if gear.rounding < math.inf else None
        elif isinstance(gear.tool, Shaper):
            found |= {f"{name}_x0": gear.tool.x0, f"{name}_shaper_tip_radius": gear.rounding}
        else:
            found[f"{name}_tip_radius"] = gear.rounding
    found |= _of_both_gears(found)
    for name, tool in zip(pair.gear_names, pair.tools, strict=True):
        if isinstance(tool, Shaper):
            # As `vary` reads them: the mate's shaper comes last, and one gear's tip_radius reaches a shaper too.
            found |= {option: found[f"{name}_{option}"] for option in ONE_SHAPER}
            found[f"{name}_tip_radius"] = found[f"{name}_shaper_tip_radius"]
    return found


def _shaper_diameters(pair: Design) -> dict[str, Any]:
    return {
        f"{gear}_shaper_diameter": float(tool.outside_diameter(pair.module, pair.helix_angle))
        for gear, tool in zip(pair.gear_names, pair.tools, strict=True)
        if isinstance(tool, Shaper)
    }


def _of_both_gears(found: dict[str, Any]) -> dict[str, Any]:
    values: dict[str, set[Any]] = {name: set() for name in (*EACH_GEAR, *TOOL_OPTIONS)}
    for own, value in found.items():
        if stem(own) != own:
            values[stem(own)].add(value)
    return {name: each.pop() if len(each) == 1 else None for name, each in values.items()}
