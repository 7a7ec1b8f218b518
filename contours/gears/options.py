"""A pair as flat named options: the one vocabulary of the command line, sweeps, atlas tables and the explorer."""

from collections.abc import Mapping
from typing import Any

from contours.gears.parameters import PARAMETERS
from contours.gears.tools import Formed, Rack, Shaper, Tool
from contours.model.parameter import Parameter, subscripted
from contours.model.text import Text
from contours.model.validation import unknown_name

TOOL_KINDS: dict[str, type[Tool]] = {"rack": Rack, "shaper": Shaper, "formed": Formed}
TOOL_FIELDS: dict[str, tuple[str, tuple[type, ...]]] = {
    "z0": ("z0", (Shaper,)),
    "x0": ("x0", (Shaper,)),
    "tool_addendum": ("addendum", (Rack, Shaper)),
    "tool_dedendum": ("dedendum", (Shaper,)),
    "tip_radius": ("tip_radius", (Rack,)),
    "shaper_tip_radius": ("tip_radius", (Shaper,)),
    "protuberance": ("protuberance", (Rack,)),
    "dedendum": ("dedendum", (Formed,)),
    "root_radius": ("root_radius", (Formed,)),
}
"""For each option of a tool: its field there, and the tools that have it."""
TOOL_OPTIONS = (*TOOL_FIELDS, "shaper_diameter")
"""A shaper's diameter is no field: it sets the x0."""
ONE_SHAPER = ("z0", "x0", "shaper_diameter")
"""With no gear's name, these leave alone a pinion's shaper of its own."""
EACH_GEAR = ("addendum", "tip_diameter", "thickness_allowance", "chamfer", "youngs_modulus", "poisson")
"""The fields that take one value, or one for each gear."""
LIMIT_FIELDS = {
    "min_contact_ratio": "contact_ratio",
    "min_tip_thickness": "tip_thickness",
    "min_clearance": "clearance",
    "radial_assembly": "radial_assembly",
    "allow_undercut": "allow_undercut",
    "allow_active_undercut": "allow_active_undercut",
}
"""For each option of the limits, its field in `Limits`."""
GEARS = {"pinion": "шестерня", "ring": "колесо", "wheel": "колесо"}
GROUPS = {
    str(group): group
    for group in (
        Text("Teeth", "Зубья"), Text("Pair", "Передача"), Text("Tools", "Инструмент"), Text("Limits", "Ограничения"),
        Text("Drawing", "Чертёж"), Text("Load", "Нагрузка"), Text("One gear", "Одно колесо"),
        Text("Requirements", "Требования"), Text("Tolerances", "Допуски"),
    )
}  # fmt: skip


def _of_one(gear: str, option: Parameter) -> Parameter:
    en, ru = str(option.label), getattr(option.label, "ru", option.label)
    words = f"{en.capitalize()} of the {gear} alone{f', in {option.unit}' if option.unit else ''}."
    label = Text(f"{en}, {gear}", f"{ru}, {GEARS[gear]}")
    symbol = subscripted(option.symbol, 1 if gear == "pinion" else 2)
    return option._replace(group="One gear", help=words, label=label, default=None, common=False, symbol=symbol)


OPTIONS = PARAMETERS | {
    f"{gear}_{name}": _of_one(gear, PARAMETERS[name]) for gear in GEARS for name in (*EACH_GEAR, *TOOL_OPTIONS)
}
"""The rows of `parameters`, and their forms for one gear."""


def stem(name: str) -> str:
    """The option of both gears that `name` overrides for one; any other name as it is."""
    return name.partition("_")[2] if OPTIONS[name].group == "One gear" else name


def read_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options with their values read and their names checked. None means "not given"."""
    for name in options:
        if name not in OPTIONS:
            raise unknown_name("option", name, OPTIONS)
    return {name: OPTIONS[name].value(name, value) for name, value in options.items() if value is not None}
