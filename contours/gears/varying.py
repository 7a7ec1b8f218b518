"""From options to the fields of a pair."""

import dataclasses
from collections.abc import Mapping
from typing import Any

import numpy as np

from contours.gears.catalogue import TOOL_WORDS, gear_name, message
from contours.gears.design import Design
from contours.gears.gear import Gear
from contours.gears.limits import Limits
from contours.gears.options import (
    EACH_GEAR,
    ONE_SHAPER,
    OPTIONS,
    TOOL_FIELDS,
    TOOL_KINDS,
    TOOL_OPTIONS,
    read_options,
    stem,
)
from contours.gears.options import LIMIT_FIELDS as LIMIT_FIELDS
from contours.gears.parameters import checked
from contours.gears.racks import RACKS
from contours.gears.tools import Formed, Shaper, Tool
from contours.model.errors import InputError
from contours.model.messages import (
    OR,
    Listed,
    Name,
    Quoted,
)
from contours.model.units import INCH, MODULES, converted, split_unit

Options = Mapping[str, Any]
TOOTH_SIZES = ("pressure_angle", "helix_angle", "module")


def module_of(options: Options, default: float) -> float:
    """In millimetres, from `module` or `dp`."""
    given = read_options({name: options.get(name) for name in ("module", "dp")})
    if len(given) > 1:
        raise InputError(message("module_and_pitch", module=Name("module"), dp=Name("dp")), "dp")
    if "dp" in given:
        return INCH / checked("dp", given["dp"])
    return checked("module", given.get("module", default))


def in_modules(options: Options, module: float) -> dict[str, Any]:
    """Options that have been read, with no text such as "0.1mm" left among them."""
    return {
        name: OPTIONS[name].read(name, converted(name, value, MODULES, module)) if split_unit(value)[1] else value
        for name, value in options.items()
    }


def rack_options(options: Options) -> dict[str, float]:
    """What a named rack among the options sets. Any other of them overrides it."""
    name = options.get("rack")
    return {} if name is None else RACKS[OPTIONS["rack"].read("rack", name)].options()


def changed_fields(pair: Design, changes: Options, stated: Options) -> dict[str, Any]:
    """The fields that these options give the pair. An option named like a field sets it.

    `stated` holds earlier options that were given as lengths, and so must be converted again for another module.
    """
    both = {name: tuple(changes[name]) for name in EACH_GEAR if isinstance(changes.get(name), tuple | list)}
    objects = {name: value for name, value in changes.items() if _is_object(name, value)}
    given = read_options({name: value for name, value in changes.items() if name not in both | objects})
    module, implied = module_of(given, pair.module), rack_options(given)
    named = {*given, *implied, *both, *(option for name in objects for option in _held_by(name))}
    kept = {name: value for name, value in _in_force(pair, stated).items() if not {name, stem(name)} & named}
    fields = _fields(pair, in_modules(given, module), in_modules(kept, module) | implied | {"module": module}, objects)
    lengths = {stem(name) for name, value in (kept | given).items() if split_unit(value)[1]}
    now = tuple((name, value) for name, value in (kept | given).items() if stem(name) in lengths)
    return fields | both | {"module": module, "stated": now}


def _is_object(name: str, value: Any) -> bool:
    """Whether it is a whole field, given as a pair's class takes it."""
    if name == "limits" and not isinstance(value, Limits | None):
        raise InputError(message("not_limits", name=Name(name), value=Quoted(value)), name)
    return name == "limits" or (name in OPTIONS and name.endswith("_tool") and isinstance(value, Tool))


def _held_by(field: str) -> list[str]:
    """The options whose values the object in this field holds."""
    if field == "limits":
        return [*LIMIT_FIELDS]
    return [prefix + name for name in TOOL_OPTIONS for prefix in ("", field.removesuffix("tool"))]


def _in_force(pair: Design, stated: Options) -> Options:
    """`dataclasses.replace` copies `stated`, even where it changes the very fields."""
    again = _fields(pair, {}, in_modules(stated, pair.module), {}) if stated else {}
    return stated if all(getattr(pair, name) == value for name, value in again.items()) else {}


def _fields(pair: Design, asked: Options, implied: Options, objects: Options) -> dict[str, Any]:
    """An option that is only `implied` may find no tool to apply to, and leaves the tools among `objects` alone."""
    given = {**implied, **asked}
    if "kind" in given:
        raise InputError(message("kind_is_fixed"), "kind")
    mate, absent = ("ring", "wheel") if pair.internal else ("wheel", "ring")
    for name in (*given, *objects):
        if name.startswith(absent):
            raise InputError(message(f"no_{absent}", name=Name(name)), name)
    fields = {field.name: given[field.name] for field in dataclasses.fields(Design) if field.name in given}
    if "tooth_difference" in given:
        if "z2" in given and "z1" in given:
            names = {"z1": Name("z1"), "z2": Name("z2"), "difference": Name("tooth_difference")}
            raise InputError(message("teeth_given_thrice", **names), "tooth_difference")
        if "z2" in given:
            fields["z1"] = abs(given["z2"]) - given["tooth_difference"]
        else:
            fields["z2"] = fields.get("z1", pair.z1) + given["tooth_difference"]
    gears = pair.gear_names
    for name in EACH_GEAR:
        if given.keys() & {name, *(f"{gear}_{name}" for gear in gears)}:
            first, second = (
                given.get(f"{gear}_{name}", given.get(name, old))
                for gear, old in zip(gears, pair.each(name), strict=True)
            )
            fields[name] = first if np.array_equal(first, second) else (first, second)
    limits = {field: given[name] for name, field in LIMIT_FIELDS.items() if name in given}
    fields["limits"] = dataclasses.replace(objects.get("limits") or pair.limits, **limits)
    fields["pinion_tool"], fields[f"{mate}_tool"] = _tools(pair, asked, given, objects)
    return fields


def _tools(pair: Design, asked: Options, given: Options, objects: Options) -> list[Tool]:
    gears = pair.gear_names
    old = [objects.get(f"{gear}_tool", tool) for gear, tool in zip(gears, pair.tools, strict=True)]
    kinds = [_kind(gear, tool, given, objects) for gear, tool in zip(gears, old, strict=True)]
    # A plain z0 is the mate's shaper, unless the pinion has the only one and no teeth are named for it.
    pinion_takes_z0 = kinds[0] is Shaper and "pinion_z0" not in given and "pinion_tool" not in objects
    if "z0" in given and f"{gears[1]}_tool" not in {*given, *objects} and not pinion_takes_z0:
        kinds[1] = Shaper
    # Two equal shapers are one cutter, until the pinion's is named.
    two_cutters = isinstance(old[0], Shaper) and old[0] != old[1]
    own_cutter = kinds[1] is Shaper and ("pinion_z0" in given or two_cutters)
    offers = [asked if f"{gear}_tool" in objects else given for gear in gears]
    offers[0] = {name: value for name, value in offers[0].items() if not (own_cutter and name in ONE_SHAPER)}
    sizes = {name: given.get(name, getattr(pair, name)) for name in TOOTH_SIZES}
    made = [made_tool(*each, sizes) for each in zip(kinds, offers, gears, old, strict=True)]
    refuse_unused({name: asked[name] for name in asked.keys() - made[0][1] - made[1][1]}, kinds)
    return [tool for tool, _ in made]


def _kind(gear: str, old: Tool, given: Options, objects: Options) -> type[Tool]:
    if f"{gear}_tool" in given:
        return TOOL_KINDS[given[f"{gear}_tool"]]
    return Shaper if f"{gear}_z0" in given and f"{gear}_tool" not in objects else type(old)


def made_tool(kind: type[Tool], given: Options, gear: str, old: Tool | None, sizes: Options) -> tuple[Tool, set[str]]:
    """The tool of one gear, and the options that it took. It keeps the rest from an `old` one of its kind.

    `sizes` has the gear's `TOOTH_SIZES`, by which a shaper's diameter becomes its x0.
    """
    tool, used = _from_fields(kind, given, gear, old)
    diameters = [name for name in ("shaper_diameter", f"{gear}_shaper_diameter") if name in given]
    if not (diameters and isinstance(tool, Shaper)):
        return tool, used
    name = diameters[-1]
    for shift in sorted(used & {"x0", f"{gear}_x0"}):
        raise InputError(message("shift_and_diameter", x0=Name(shift), diameter=Name(name)), name)
    cutter = Gear(tool.z0, Formed(), **{size: checked(size, sizes[size]) for size in TOOTH_SIZES})
    return cutter.shaper_of_diameter(tool, given[name], name), used | {*diameters}


def _from_fields(kind: type[Tool], given: Options, gear: str, old: Tool | None) -> tuple[Tool, set[str]]:
    values = dataclasses.asdict(old) if isinstance(old, kind) else {}
    if values.pop("is_new", False):
        values["x0"] = "new"
    used = set()
    for option, (field, owners) in TOOL_FIELDS.items():
        for name in (option, f"{gear}_{option}"):
            if name in given and (kind in owners or (name, kind) == (f"{gear}_tip_radius", Shaper)):
                values[field] = given[name]
                used.add(name)
    if isinstance(old, kind) and not used:
        return old, used
    if kind is Shaper and "z0" not in values:
        name = "pinion_z0" if gear == "pinion" else "z0"
        raise InputError(message("shaper_without_teeth", gear=gear_name(gear), name=Name(name)), name)
    if isinstance(values.get("x0"), str):  # "new"
        del values["x0"]
        return Shaper.new(**values), used
    return kind(**values), used


def refuse_unused(options: Options, kinds: list[type[Tool]]) -> None:
    """`options` are those that no tool took; the ones that are no tool's pass."""
    for option in TOOL_OPTIONS:
        _, owners = TOOL_FIELDS.get(option, TOOL_FIELDS["x0"])
        for name in sorted((name for name in options if stem(name) == option), key=len):
            hint = ""
            if owners == (Shaper,) and option != "z0":
                hint = message("give_shaper_teeth", name=Name("z0"))
            elif name == "tip_radius" and Shaper in kinds:
                hint = message("give_shaper_radius", name=Name("shaper_tip_radius"))
            tools = Listed((TOOL_WORDS[owner.__name__.lower()] for owner in owners), OR)
            raise InputError(
                message("no_such_tool", name=Name(name), value=options[name], tools=tools, hint=hint), name
            )
