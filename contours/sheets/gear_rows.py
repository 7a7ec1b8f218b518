"""The rows of a drawing's table that a gear has by itself: its teeth, its basic rack and its tool."""

import dataclasses
from collections.abc import Iterator, Sequence

import numpy as np

from contours.gears.gear import Gear
from contours.gears.parameters import PARAMETERS, PER_INCH
from contours.gears.tools import Shaper
from contours.model.text import Text
from contours.model.units import INCH, MM, MODULES
from contours.sheets.cells import Cell, Number, short
from contours.sheets.parts import row

DRAWING = Text("For the drawing", "Для чертежа")
TOOLS = {"Rack": Text("rack", "рейка"), "Shaper": Text("shaper", "долбяк"), "Formed": Text("formed", "без обката")}
_TOOL_FIELDS = {
    "z0": (Text("  teeth", "  число зубьев"), ""),
    "x0": (Text("  shift", "  смещение"), ""),
    "diameter": (Text("  outside diameter", "  диаметр вершин"), MM),
    "addendum": (Text("  addendum", "  высота головки"), MODULES),
    "dedendum": (Text("  dedendum", "  высота ножки"), MODULES),
    "tip_radius": (Text("  tip radius", "  радиус вершины"), MODULES),
    "root_radius": (Text("  root radius", "  радиус впадины"), MODULES),
    "protuberance": (Text("  protuberance", "  протуберанец"), MODULES),
}
LENGTHS = {name: PARAMETERS[name].label for name in ("face_width", "chamfer", "thickness_allowance")}
_RARE = ("root_radius", "protuberance")  # these get a row only where they are not 0


def gear_rows(gears: Sequence[Gear], shifts: Sequence[float]) -> Iterator[Sequence[Cell]]:
    """The teeth, the basic rack and the tools of gears that mesh. `shifts` are those at which they are cut."""
    first, count = gears[0], len(gears)
    yield row(Text("teeth", "число зубьев"), (gear.teeth for gear in gears), style=short)
    # A module is a name as much as a length, so it stays in millimetres.
    yield Text("normal module", "нормальный модуль"), *[Number(first.module, style=short)] * count, MM
    if round(2 * INCH / first.module, 6).is_integer():
        yield row(PARAMETERS["dp"].label, [INCH / first.module] * count, PER_INCH, short)
    yield row(PARAMETERS["pressure_angle"].label, [first.pressure_angle] * count, "°", short)
    if first.helix_angle:
        yield row(PARAMETERS["helix_angle"].label, [abs(first.helix_angle)] * count, "°", short)
    yield from _tool_rows(gears, shifts)


def _tool_rows(gears: Sequence[Gear], shifts: Sequence[float]) -> Iterator[Sequence[Cell]]:
    kinds = (type(gear.tool).__name__ for gear in gears)
    yield Text("tool", "инструмент"), *(TOOLS.get(kind, kind) for kind in kinds), ""
    tools = [dataclasses.asdict(gear.tool) for gear in gears]
    for gear, shift, values in zip(gears, shifts, tools, strict=True):
        radius = gear.rounding
        if isinstance(gear.tool, Shaper):
            values["diameter"] = float(gear.tool.outside_diameter(gear.module, gear.helix_angle))
        if "tip_radius" in values:
            values["tip_radius"] = radius
        elif values["root_radius"] == "full":
            values["root_radius"] = _full_round(gear, shift)
    for name, (title, unit) in _TOOL_FIELDS.items():
        cells = [values.get(name) for values in tools]
        if any(cells) or (name not in _RARE and 0 in cells):
            yield row(title, cells, unit, short)


def _full_round(gear: Gear, shift: float) -> float:
    """Of a formed root, in modules."""
    from contours.gears.cutting import cut

    return float(cut(gear, np.array([shift]))["rounding"][0])
