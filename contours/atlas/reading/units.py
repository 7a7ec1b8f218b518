"""Units that a table states. They are converted or refused, never passed over."""

import re
from typing import Any

from contours.atlas.entries import NUMERAL
from contours.atlas.reading.cells import ROWS
from contours.model.errors import InputError
from contours.model.units import DEGREES, LOADS, MM, MODULES, is_length, named_unit, split_unit
from contours.model.validation import shown, whole
from contours.options import TOLERANCES

# Beside those that an option can take.
_SPELLINGS = {
    MODULES: "m",
    "teeth": "teeth pcs шт зуб зубьев",
    "no unit": "none б/р",
    "another length": "thou mil cm см м",
    "another angle": "rad radian radians рад радианах",
    "per cent": "%",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_OWN = {row.unit.casefold(): row.unit for row in ROWS.values() if row.unit}
_LENGTHS = {MM, "in", "µm", MODULES, "another length"}
_ANGLES = {DEGREES, "another angle"}
_IN_WORDS = {MM: "millimetres", DEGREES: "degrees"}
_HEADING = re.compile(r"(.+?)(?:\s*[(\[](.+)[)\]]|(?:\s*[,/]\s*|\s+|_)((?:in |в )?[^\s_,/]+))\s*")


def find_unit(cell: Any) -> str | None:
    """The unit that a cell names, as in `mm`, `[deg]` or `шт.`."""
    word = re.sub(r"^(in|в) ", "", str(cell).strip().casefold().strip("()[] ")).rstrip(".")
    return named_unit(word) or _UNITS.get(word) or _OWN.get(word)


def split_heading(heading: Any) -> tuple[Any, str | None]:
    """`Backlash (mm)`, `backlash_mm` or `Модуль, мм` as its name and its unit, as that is written."""
    found = _HEADING.fullmatch(heading) if isinstance(heading, str) and len(heading) < 100 else None
    return (found[1], unit) if found and find_unit(unit := found[2] or found[3]) else (heading, None)


def unit_of(key: str) -> str | None:
    """The unit in which an option's bare number is read; None if it holds words."""
    option = ROWS.get("tolerance_runout" if key == "tolerance" else key)
    if option is None or not (option.unit or option.slider):
        return None
    return (
        "teeth"
        if option.read is whole
        else option.unit or ("no unit" if key.endswith(("_ratio", "poisson")) else MODULES)
    )


def _has_unit(key: str) -> bool:
    """A shift is a number of modules too, but no length may be written for it."""
    return key == "tolerance" or (key in ROWS and bool(ROWS[key].unit))


def read_in(key: str) -> str:
    own = str(unit_of(key))
    return f"{key} has no unit" if own == "no unit" else f"{key} is read in {_IN_WORDS.get(own, own)}"


def column_unit(key: str, cell: Any) -> str:
    """What to write after each bare number of a column whose unit is given so."""
    own, unit = unit_of(key), find_unit(cell)
    if key == "require" and unit not in (None, "no unit"):
        raise InputError(f"A column of requirements has no one unit; write {shown(cell)} after each limit.", key)
    if is_length(unit) and own in (MM, MODULES) and _has_unit(key):
        return "" if unit == own else str(unit)
    if unit in LOADS and LOADS[unit][0] == own:
        return str(unit)
    if own and unit != own and not (unit == "no unit" and own in ("teeth", MODULES)):
        raise InputError(f"{read_in(key)}, but its unit is given as {shown(cell)}; convert the column.", key)
    return ""


def contradicts(key: str, unit: str | None) -> bool:
    """Whether a unit that is stated for a whole row or table would mean something else for this option."""
    own = unit_of(key)
    if not _has_unit(key) or (own, unit) == (MM, MODULES):  # no one gives these so
        return False
    return own != unit and any({own, unit} <= kind for kind in (_LENGTHS, _ANGLES))


def with_unit(key: str, cell: Any, unit: str = "") -> Any:
    """A cell as its option reads it. A bare number takes the `unit` of its column; `20 teeth` is 20."""
    if key == "tolerance" and isinstance(cell, str):
        return ";".join(part + unit * bool(re.search(r"\d[.,]?\s*$", part)) for part in map(str.strip, cell.split(";")))
    if key in TOLERANCES and re.fullmatch(r"(±|\+/?-).*\d", str(cell).strip()):
        return f"{cell}{unit}"
    found = isinstance(cell, str) and re.fullmatch(r"(.{0,40}\d)\s*(\D+)", cell.strip())
    if found and find_unit(found[2]) and find_unit(found[2]) == unit_of(key):
        return found[1]
    return f"{cell}{unit}" if unit and NUMERAL.match(str(cell).replace(",", ".")) and not split_unit(cell)[1] else cell
