"""The flags that both wave commands share."""

import inspect
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from contours.cli._figure_options import parameter
from contours.cli._options import flag_of, read_settings
from contours.cli._sweeps import sweep_option
from contours.gears.options import OPTIONS, TOOL_FIELDS
from contours.mapping.comparison import read_sweep, read_values
from contours.model import Model
from contours.model.errors import InputError
from contours.model.units import is_length, split_unit
from contours.options import wrapped
from contours.remarks import SEVERAL

PANEL, TOOLS = "Wave drive", "Tools of the wave drive"
OUTSIDE_HELP = "The generator presses from outside, and the flexspline has the internal teeth."
_ROWS = {
    "generator": ("NAME", "disc (default), cosine or four_roller."),
    "half_angle": ("DEG", "Half the arc on a disc, or from the axis to each of four rollers (default 35)."),
    "rim": ("X", "Thickness of the flexspline under its teeth, in modules (default 2)."),
    "addendum": ("X", "Addendum of the flexspline in modules (default 0.6)."),
    "depth": ("X", "Depth of engagement on the generator's axis, in modules (default 1.4)."),
    "backlash": ("X", "Backlash on the reference circle in modules, or as in 0.01mm (default 0)."),
    "module": ("MM", "Module in mm (default 1)."),
    "pressure_angle": ("DEG", "Pressure angle: 14 to 35 degrees (default 20)."),
    "min_contact_ratio": ("X", "Least contact ratio on a disc (default 1)."),
    "min_tip_thickness": ("X", "Least tip thickness in modules (default 0)."),
    "min_clearance": ("X", "Least root clearance in modules (default 0)."),
}
_FORM = "NAME=VALUES, such as depth=1.2,1.4"
_FITTED = "formed (default: to a root clearance of 0.25, unless it has a size), shaper or rack."
_TOOLS = {"flexspline": "rack (default; formed if the generator is outside), shaper or formed."}


def wave_parameters(names: Mapping[str, str] | None = None) -> list[inspect.Parameter]:
    """Flags for a wave drive's options but for its tools: all of them, or those that `names` has under other names."""
    names = names or {name: name for name in _ROWS}
    return [parameter(name, str, *_ROWS[own], PANEL) for name, own in names.items() if own in _ROWS]


def tool_parameters(gears: Iterable[str]) -> list[inspect.Parameter]:
    """For each gear its kind of tool, and every option of a pair's tools."""
    found = []
    for gear in gears:
        found.append(parameter(f"{gear}_tool", str, "KIND", _TOOLS.get(gear, _FITTED), TOOLS))
        for name in TOOL_FIELDS:
            words = f"The {gear}'s own {OPTIONS[name].label}."
            found.append(parameter(f"{gear}_{name}", str, "N" if name == "z0" else "X", words, TOOLS))
    return found


Sweeps = Annotated[list[str] | None, sweep_option("Compare regions, in place of choosing a point. ")]


def first_shapers(texts: list[str] | None) -> dict[str, Any]:
    """The first teeth of each shaper that is swept, for its other options to apply to."""
    given = read_settings("sweep", texts or (), _FORM)
    return {name: read_values(name, values)[0] for name, values in given.items() if name.rpartition("_")[2] == "z0"}


def with_swept(options: Mapping[str, Any], texts: list[str] | None) -> dict[str, Any]:
    """The options, and those that are swept, for `remarks`."""
    return {**options, **dict.fromkeys(read_settings("sweep", texts or (), _FORM), SEVERAL)}


def swept(
    mechanism: Model,
    options: Mapping[str, Any],
    demands: Mapping[str, Any],
    texts: list[str],
    of_a_point: Mapping[str, Any],
) -> tuple[Model, dict[str, list[Any]]]:
    """The model and its sweep. `of_a_point` holds the flags that a sweep has no use for, and their values."""
    for flag in (flag for flag, value in of_a_point.items() if value):
        raise InputError(f"--sweep compares regions and has no point; leave out {flag}.", "sweep")
    given = read_settings("sweep", texts, _FORM)
    if given.keys() & {"module", "wave_module"}:
        for name, value in options.items():
            if is_length(split_unit(value)[1]) and not name.endswith("module"):
                raise InputError(f"Give {flag_of(name)} as a plain number, not {value}, in a sweep of modules.", name)
    model = wrapped(mechanism, demands, given)
    return model, read_sweep(model, given)
