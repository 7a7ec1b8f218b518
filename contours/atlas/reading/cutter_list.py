"""A shop's list of shaper cutters."""

import dataclasses
import os
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from contours._files import PathLike
from contours.atlas.reading.columns import Columns, log
from contours.atlas.reading.headings import REMARK, Headings, by_name, plain_name
from contours.atlas.reading.sources import read_mappings, read_table
from contours.cutters.cutter import Cutter, require_sizes
from contours.model.errors import InputError
from contours.model.validation import shown

CutterSource = PathLike | Iterable[Mapping[str, Any]] | Iterable[Cutter]

_NAMES = {
    "name": "name, название, наименование, имя",
    "module": "module, модуль, нормальный модуль",
    "dp": "dp, diametral pitch, питч",
    "pressure_angle": "pressure angle, угол профиля",
    "helix_angle": "helix angle, угол наклона, угол наклона зубьев",
    "z0": "z0, shaper teeth, cutter teeth, число зубьев долбяка",
    "x0": "x0, shaper shift, cutter shift, смещение долбяка, коэффициент смещения долбяка",
    "shaper_diameter": "shaper diameter, outside diameter, диаметр долбяка, наружный диаметр, диаметр вершин",
    "tool_addendum": "tool addendum, высота головки инструмента, коэффициент высоты головки",
    "tool_dedendum": "tool dedendum, высота ножки долбяка",
    "shaper_tip_radius": "shaper tip radius, радиус вершины долбяка",
    "least_diameter": "least diameter, наименьший диаметр, минимальный диаметр, предельный диаметр",
}
# In a list of cutters these can mean nothing else.
_SHORT_NAMES = {
    "name": "title, cutter, shaper, tool, designation, id, долбяк, обозначение, маркировка",
    "module": "m, mn, m0",
    "pressure_angle": "α, α0, alpha, pa",
    "helix_angle": "β, β0, beta",
    "z0": "z, teeth, number of teeth, число зубьев, зубьев",
    "x0": "shift, profile shift, смещение, коэффициент смещения",
    "shaper_diameter": "da0, od, outer diameter, tip diameter, диаметр вершин долбяка",
    "tool_addendum": "addendum, высота головки",
    "tool_dedendum": "dedendum, shaper dedendum, высота ножки",
    "shaper_tip_radius": "tip radius, радиус вершины",
    "least_diameter": "min diameter, minimum diameter",
}
# A bare diameter may be the nominal one, and a catalogue's ha0 is in millimetres or in modules.
_HINTS = {
    "module": "mod, м",
    "shaper_diameter": "d, da, dia",
    "tool_addendum": "ha, ha0",
    "tool_dedendum": "hf, hf0",
    "shaper_tip_radius": "r, ρ, ρ0, ρa0, rho",
    "least_diameter": "dmin, da min, da0 min, min",
}
_STEMS = {
    r"least|\bmin|scrap|worn|наименьш|\bмин|предельн": "least_diameter", r"diam|диам|[ø⌀]": "shaper_diameter",
    r"helix|\bhand\b|наклон": "helix_angle", r"angle|угол": "pressure_angle", r"addend|головк": "tool_addendum",
    r"radius|round|радиус|скруглен": "shaper_tip_radius",
}  # fmt: skip
# These say nothing of the teeth, though their words are those of columns that do.
_OTHER_SIZES = (
    r"\b(bore|hole|hub|shank|rake|relief)\b|(nominal|reference|pitch) dia"
    r"|отверсти|посадочн|хвостовик|(номинальн|делительн)\w* диам|передний|задний"
)


class _Cutters(Columns[Cutter]):
    noun, needed = "cutter", "name, module, z0 and shaper_diameter"
    headings = Headings(by_name(_NAMES), by_name(_SHORT_NAMES), by_name(_HINTS), _STEMS, (), f"{REMARK}|{_OTHER_SIZES}")
    teeth, sizes = ("z0",), ("z0", "module", "dp")
    foreign_fate = "not read"

    def require(self, keys: Collection[str]) -> None:
        require_sizes(keys)

    def make(self, values: Mapping[str, Any], foreign: Mapping[str, str]) -> Cutter:
        given = {key: value for key, value in values.items() if value is not None}
        require_sizes(given)
        return Cutter(given.pop("name", ""), **given)

    def at_fault(self, error: InputError, keys: Mapping[int, str], values: Mapping[str, Any]) -> list[int]:
        return [column for column, key in keys.items() if key == error.field]

    def overruled(self, header: Sequence[Any], keys: Mapping[int, str]) -> list[int]:
        """A list may have both a name and a designation."""
        names = [column for column, key in keys.items() if key == "name"]
        return sorted(names, key=lambda column: plain_name(header[column]) != "name")[1:]

    def review(self, source: str, items: Sequence[Cutter], stated_kinds: Mapping[int, bool]) -> None:
        if shared := [name for name, count in Counter(cutter.name for cutter in items).items() if name and count > 1]:
            log.warning("%s: several cutters have the name %s.", source, ", ".join(map(shown, shared)))


def read_cutters(source: CutterSource, *, encoding: str | None = None, sheet: str | None = None) -> tuple[Cutter, ...]:
    """Read a shop's list of shaper cutters. A cutter with no name gets its place in the list, as in "#3".

    Parameters
    ----------
    source
        The path of a CSV, TSV or xlsx table, or its rows as mappings. The columns are the arguments of `Cutter`,
        in their units unless a heading or a cell states another.
    encoding, sheet
        Needed only where the file leaves them in doubt.

    >>> (cutter,) = read_cutters([{"name": "S25", "module": 2, "teeth": 25, "outside diameter (in)": "2,2"}])
    >>> cutter.z0, cutter.shaper_diameter
    (25, 55.88)
    """
    if isinstance(source, str | os.PathLike):
        cutters = read_table(source, _Cutters(), encoding, sheet)
    elif isinstance(source, Iterable) and not isinstance(source, Mapping):
        rows: list[Any] = list(source)
        cutters = rows if rows and all(isinstance(row, Cutter) for row in rows) else read_mappings(rows, _Cutters())
    else:
        raise InputError(f"Cutters are read from a file or from rows, not {shown(source)}.", "cutters")
    return tuple(
        cutter if cutter.name else dataclasses.replace(cutter, name=f"#{place}")
        for place, cutter in enumerate(cutters, 1)
    )
