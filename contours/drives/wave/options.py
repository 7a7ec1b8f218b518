"""From flat named options to the teeth, the limits and the tools of a wave drive."""

import dataclasses
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from contours.drives.planetary.teeth import Rational, fraction
from contours.drives.wave.catalogue import GEAR_NAMES
from contours.drives.wave.parameters import DRIVE_LIMITS, LEAST_TEETH, TOOL_ROWS
from contours.gears.gear import Gear
from contours.gears.limits import Limits
from contours.gears.options import TOOL_FIELDS, TOOL_KINDS
from contours.gears.pairs import ExternalPair
from contours.gears.tools import MAX_TEETH, Formed, Tool
from contours.model.errors import InputError
from contours.model.validation import shown


def wave_teeth(ratio: Rational, outside: bool = False) -> tuple[int, int]:
    """(zg, zb) for a ratio, which is zb / (zb - zg) with the flexspline held and -zg / (zb - zg) with the rigid gear.

    The sign tells which: the greater gear turns the way that the generator does.

    >>> wave_teeth(124), wave_teeth(-100), wave_teeth(100, outside=True)
    ((246, 248), (200, 202), (200, 198))
    """
    i = fraction("ratio", ratio)
    fewer = 2 * (i - 1 if i > 0 else -i)
    if fewer.denominator != 1:
        raise InputError(f"Two waves give only whole and half ratios, not {i}.", "ratio")
    if not LEAST_TEETH <= fewer <= MAX_TEETH - 2:
        raise InputError(
            f"The ratio {i} needs {fewer} and {fewer + 2} teeth, outside {LEAST_TEETH} to {MAX_TEETH}.", "ratio"
        )
    return (int(fewer) + 2, int(fewer)) if outside else (int(fewer), int(fewer) + 2)


def signed(ratio: Fraction) -> str:
    return str(ratio).replace("-", "−")


def changed_limits(limits: Limits, given: Mapping[str, Any]) -> Limits:
    if not isinstance(limits := given.get("limits", limits), Limits):
        raise InputError(f"limits must be a Limits, not {shown(limits)}.", "limits")
    try:
        return dataclasses.replace(
            limits, **{field: given[name] for name, field in DRIVE_LIMITS.items() if name in given}
        )
    except InputError as error:
        raise error.renamed({field: name for name, field in DRIVE_LIMITS.items()}) from None


def changed_tools(tools: Mapping[str, Tool | None], given: Mapping[str, Any], drive: Any) -> dict[str, Any]:
    """Two tools by their gears' names, changed as a pair's options would change its pinion's and its mate's.

    So a plain z0 is the second's. None is formed to a clearance, and stays so until it gets a cutter or a size.
    """
    roles = dict(zip(("pinion", "wheel"), tools, strict=True))
    as_pair = {name: given[name] for name in (*TOOL_FIELDS, "module", "pressure_angle") if name in given}
    own_names = {role + name.removeprefix(gear): name for role, gear in roles.items() for name in TOOL_ROWS[gear]}
    as_pair |= {name: given[own] for name, own in own_names.items() if own in given}
    old: Any = {f"{role}_tool": tools[gear] or Formed() for role, gear in roles.items()}
    try:
        pair = ExternalPair(MAX_TEETH, MAX_TEETH, **old, pressure_angle=drive.pressure_angle, module=drive.module)
        new = dict(zip(tools, pair.vary(**as_pair).tools, strict=True))
    except InputError as error:
        gears = {role: GEAR_NAMES[gear] for role, gear in roles.items()}
        raise error.renamed(own_names, gears) from None
    for gear in tools.keys() - {"flexspline"}:
        has_size = given.keys() & {"dedendum", f"{gear}_dedendum"} or isinstance(given.get(f"{gear}_tool"), Formed)
        if new[gear] == Formed() != tools[gear] and not has_size:
            new[gear] = None  # type: ignore[assignment]
    return {f"{gear}_tool": tool for gear, tool in new.items()}


def tool_value(gear: Gear, option: str) -> Any:
    """What an option of a pair's tools, or "tool" for their kind, is in this gear; None if it has no such size."""
    tool = gear.tool
    if option == "tool":
        return next(word for word, kind in TOOL_KINDS.items() if isinstance(tool, kind))
    field, owners = TOOL_FIELDS[option]
    if not isinstance(tool, owners):
        return None
    if field == "tip_radius":
        return gear.rounding
    return None if (value := getattr(tool, field)) == "full" else value
