"""The table of a pair's tolerances."""

from contours.gears.tolerances.ranges import NAMES, read_range
from contours.model.parameter import GEAR, MESH, Parameter, subscripted
from contours.model.text import Text, translate
from contours.model.units import MM, length

PREFIX = "tolerance_"


def _range(label: Text, slider: tuple[float, float, float], owner: str) -> Parameter:
    words = "Deviations in mm, as in -0.1..-0.05; one number means ±."
    return Parameter(read_range, "Tolerances", words, label, MM, slider=slider, reads_units=True, owner=owner)


_ROWS = {
    "thickness": _range(Text("thickness", "толщина зуба"), (-0.3, 0.1, 0.005), GEAR),
    "tip_diameter": _range(Text("tip diameter", "диаметр вершин"), (-0.5, 0.1, 0.01), GEAR),
    "centre_distance": _range(Text("centre distance", "межосевое расстояние"), (-0.2, 0.2, 0.005), MESH),
    "runout": Parameter(length, "Tolerances", "Radial runout in mm.", Text("runout", "радиальное биение"), MM,
        slider=(0, 0.2, 0.005), reads_units=True, low=0, symbol="$F_r$", owner=GEAR),
}  # fmt: skip
WORDS = {name: row.label for name, row in _ROWS.items()}


def _row(name: str) -> Parameter:
    if name in _ROWS:
        return _ROWS[name]
    kind, gear = name.rsplit("_", 1)
    row = _ROWS[kind]
    label = Text(f"{row.label} {gear}", f"{translate(row.label, 'ru')} {gear}")
    return row._replace(label=label, symbol=row.symbol and subscripted(row.symbol, gear))


TOLERANCES = {PREFIX + name: _row(name) for name in (*_ROWS, *NAMES)}
"""The parts of the option `tolerance` one by one, under their sweep names."""
