"""Numbers with a unit, as people type them: `0.216in`, `50 мкм`, `15°`."""

import math
import re
from decimal import Decimal
from typing import Any

from contours.model.pointwise import is_pointwise
from contours.model.text import Text
from contours.model.validation import number, refusal

MM = Text("mm", "мм")
MODULES = Text("modules", "мод.")
DEGREES = "°"
MPA = Text("MPa", "МПа")
NEWTON_METRES = Text("N·m", "Н·м")
INCH = 25.4

_MILLIMETRES = {"mm": "1", "in": "25.4", "µm": "0.001"}
LOADS = {
    "kN·m": (NEWTON_METRES, "1000"), "N·mm": (NEWTON_METRES, "0.001"),
    "lbf·ft": (NEWTON_METRES, "1.3558179483314004"), "lbf·in": (NEWTON_METRES, "0.1129848290276167"),
    "GPa": (MPA, "1000"), "psi": (MPA, "0.006894757293168361"), "ksi": (MPA, "6.894757293168361"),
}  # fmt: skip
_SPELLINGS = {
    "mm": "mm мм millimetre millimetres millimeter millimeters миллиметр миллиметра миллиметров миллиметры миллиметрах",
    "in": 'in inch inches " ″ дюйм дюйма дюймов дюймы дюймах',
    "µm": "µm um micron microns micrometre micrometres micrometer micrometers мкм микрон",
    DEGREES: "° º deg degree degrees grad град градус градуса градусов градусы градусах",
    MODULES: "×m xm *m ·m ×mn mn mod module modules мод модуль модуля модули модулей модулях",
    NEWTON_METRES: "N·m Nm N*m N.m N-m Н·м Нм Н*м",
    "kN·m": "kN·m kNm kN*m kN.m kN-m кН·м кНм кН*м",
    "N·mm": "N·mm Nmm N*mm N.mm N-mm Н·мм Нмм Н*мм",
    "lbf·ft": "lbf·ft lbf*ft lbf-ft lb-ft ft-lb ft-lbf",
    "lbf·in": "lbf·in lbf*in lbf-in lb-in in-lb in-lbf",
    MPA: "MPa N/mm² МПа Н/мм²",
    "GPa": "GPa ГПа",
    "psi": "psi",
    "ksi": "ksi",
}
_UNITS = {word.casefold(): str(unit) for unit, words in _SPELLINGS.items() for word in words.split()}
_AMOUNT = re.compile(r"\s*(.{0,60}\d[.,]?)\s*([^\d\s.,][^\d]{0,20})")


def named_unit(word: str) -> str | None:
    """mm, in, µm, °, modules, or a unit of torque or stress, from any of their spellings."""
    return _UNITS.get(word.strip().casefold().rstrip("."))


def is_length(unit: str | None) -> bool:
    return unit in _MILLIMETRES


def split_unit(value: Any) -> tuple[Any, str | None]:
    """The number and the unit of text that has both; anything else comes back as it is, with None."""
    found = _AMOUNT.fullmatch(value) if isinstance(value, str) else None
    return (found[1], unit) if found and (unit := named_unit(found[2])) else (value, None)


def converted(name: str, value: Any, unit: str, module: float | None = None) -> Any:
    """A value that states a unit, in `unit`. Any other comes back as it is, for its reader to judge.

    A length becomes a number of modules only if `module` is given.
    """
    digits, given = split_unit(value)
    if given is None or given == unit:
        return digits
    if given in LOADS and LOADS[given][0] == unit:
        return float(Decimal(repr(number(name, digits))) * Decimal(LOADS[given][1]))
    if given not in _MILLIMETRES or not (unit == MM or (unit == MODULES and module is not None)):
        key = {MM: "not_a_length", DEGREES: "not_an_angle", "": "has_no_unit"}.get(unit, "other_unit")
        raise refusal(key, name, value, unit=unit)
    # In decimals, so that 0.1 mm at module 2.5 is the very number 0.04.
    size = Decimal(repr(number(name, digits))) * Decimal(_MILLIMETRES[given])
    if unit == MODULES and is_pointwise(module):
        return float(size) / module  # type: ignore[operator]
    return float(size if unit == MM else size / Decimal(repr(module)))


def length(
    name: str, value: Any, low: float = -math.inf, high: float = math.inf, *, above: float | None = None
) -> float:
    """`validation.number` in millimetres, which a number with no unit is taken to be."""
    return number(name, converted(name, value, MM), low, high, above=above)
