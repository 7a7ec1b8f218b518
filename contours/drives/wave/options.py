"""From flat named options to the teeth, the limits and the tools of a wave drive."""

import dataclasses
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from contours.drives.planetary.teeth import Rational, fraction
from contours.drives.wave.catalogue import GEAR_NAMES
from contours.drives.wave.parameters import DRIVE_LIMITS, LEAST_TEETH, TOOL_ROWS
from contours.gears.catalogue import message
from contours.gears.limits import Limits
from contours.gears.options import TOOL_OPTIONS
from contours.gears.pairs import ExternalPair
from contours.gears.tools import MAX_TEETH, Formed, Tool
from contours.model.errors import InputError
from contours.model.messages import Name, Quoted

_ROLES = ("pinion", "wheel")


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
        raise InputError(message("not_limits", name=Name("limits"), value=Quoted(limits)), "limits")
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
    roles, own_names = dict(zip(_ROLES, tools, strict=True)), _own_names(tools)
    as_pair = {name: given[own] for name, own in own_names.items() if own in given}
    as_pair |= {name: given[name] for name in ("module", "pressure_angle") if name in given}
    try:
        new = dict(zip(tools, _pair_with(tools, drive).vary(**as_pair).tools, strict=True))
    except InputError as error:
        raise error.renamed(own_names, {role: GEAR_NAMES[gear] for role, gear in roles.items()}) from None
    for gear in tools.keys() - {"flexspline"}:
        has_size = given.keys() & {"dedendum", f"{gear}_dedendum"} or isinstance(given.get(f"{gear}_tool"), Formed)
        if new[gear] == Formed() != tools[gear] and not has_size:
            new[gear] = None  # type: ignore[assignment]
    return {f"{gear}_tool": tool for gear, tool in new.items()}


def tool_values(tools: Mapping[str, Tool | None], drive: Any) -> dict[str, Any]:
    """The value in effect of each option of the two tools. The dedendum of None follows the point, and so has none."""
    pair = _pair_with(tools, drive)
    unsized = [name for gear, tool in tools.items() if tool is None for name in ("dedendum", f"{gear}_dedendum")]
    return {own: pair._parameter_value(name) for name, own in _own_names(tools).items()} | dict.fromkeys(unsized)


def _pair_with(tools: Mapping[str, Tool | None], drive: Any) -> ExternalPair:
    """It takes any tool, and reads their options."""
    fields: Any = {f"{role}_tool": tool or Formed() for role, tool in zip(_ROLES, tools.values(), strict=True)}
    return ExternalPair(MAX_TEETH, MAX_TEETH, **fields, pressure_angle=drive.pressure_angle, module=drive.module)


def _own_names(gears: Iterable[str]) -> dict[str, str]:
    """The options of the tools, by their names in that pair."""
    roles = zip(_ROLES, gears, strict=True)
    of_one = {role + name.removeprefix(gear): name for role, gear in roles for name in TOOL_ROWS[gear]}
    return {name: name for name in TOOL_OPTIONS} | of_one
