"""Tolerances as people write them. Each is a range of deviations in millimetres."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from contours.gears.catalogue import message
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
    Quoted,
)
from contours.model.units import length, split_unit
from contours.model.validation import unknown_name

Range = tuple[float, float]
EACH_GEAR = ("thickness", "tip_diameter", "runout")
FIELDS = ("thickness_1", "thickness_2", "tip_diameter_1", "tip_diameter_2", "centre_distance", "runout_1", "runout_2")
NAMES = (*EACH_GEAR, *FIELDS)
_PREFIXES = {"pinion_": "_1", "wheel_": "_2", "ring_": "_2"}


def read_range(name: str, value: Any) -> Range:
    """Two ends in either order, as a pair or as `-0.1..-0.05`; or one number, which stands for ±."""
    ends = re.split(r"\.\.|…", value) if isinstance(value, str) else value
    if not isinstance(ends, list | tuple) and getattr(ends, "ndim", 0) == 0:
        ends = [ends]
    unit = split_unit(ends[-1])[1] if len(ends) else None  # one after the last end serves both
    ends = [f"{end}{unit}" if unit and isinstance(end, str) and not split_unit(end)[1] else end for end in ends]
    if len(ends) == 1:
        half = length(name, re.sub(r"^\s*(±|\+/?-)", "", ends[0]) if isinstance(ends[0], str) else ends[0])
        if half < 0:
            raise InputError(message("half_a_range", name=Name(name), value=Quoted(value), end=half), name)
        ends = [-half, half]
    if len(ends) != 2 or "..." in str(value):
        raise InputError(message("not_a_range", name=Name(name), value=Quoted(value)), name)
    low, high = sorted(length(name, end) + 0.0 for end in ends)
    return low, high


def read_tolerances(given: Mapping[str, Any]) -> dict[str, Any]:
    """Values for `FIELDS`. A name with no number reaches each gear that has none of its own."""
    found: dict[str, Any] = {}
    for name in sorted(given, key=lambda name: name in FIELDS):
        if name not in NAMES:
            raise unknown_name("tolerance", name, NAMES)
        if given[name] is not None:
            value = length(name, given[name], 0) if name.startswith("runout") else read_range(name, given[name])
            found |= dict.fromkeys([name] if name in FIELDS else [f"{name}_1", f"{name}_2"], value)
    return found


def split_tolerances(texts: Iterable[str]) -> dict[str, str]:
    """From `thickness=-0.1..-0.05`; semicolons part several. A gear may also be named, as in `pinion-runout`."""
    given: dict[str, str] = {}
    for text in filter(str.strip, ";".join(map(str, texts)).split(";")):
        name, equals, value = text.partition("=")
        name = name.strip().lower().replace("-", "_").replace("center", "centre")
        for prefix, suffix in _PREFIXES.items():
            name = name.removeprefix(prefix) + suffix * name.startswith(prefix)
        if not (name and equals):
            raise InputError(message("unreadable_tolerance", value=Quoted(text)), "tolerance")
        if name in given:
            raise InputError(message("tolerance_twice", value=Quoted(name)), "tolerance")
        given[name] = value.strip()
    return given
