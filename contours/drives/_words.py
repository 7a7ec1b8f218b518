"""Units and captions that the drives share."""

from dataclasses import field
from typing import Any

from contours.model.text import Text, numeral, translate
from contours.model.units import DEGREES

NEWTON = Text("N", "Н")


def measured(default: Any, unit: str) -> Any:
    """A dataclass field that states its unit."""
    return field(default=default, metadata={"unit": unit})


def stated(lang: str, symbol: str, value: float, unit: str = "", sign: str = "=") -> str:
    """A phrase of a caption, such as "a = 25 mm"."""
    gap = " " if unit and unit != DEGREES else ""
    return f"{translate(symbol, lang)} {sign} {numeral(value, lang)}{gap}{translate(unit, lang)}"
