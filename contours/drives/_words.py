"""Units and captions that the drives share."""

import re

from contours.model.text import Text, numeral, translate
from contours.model.units import DEGREES

NEWTON = Text("N", "Н")
_LETTERS = {"alpha": "α", "beta": "β", "varepsilon": "ε", "nu": "ν"}
_SUBSCRIPTS = str.maketrans("012a", "₀₁₂ₐ")


def plain_symbol(mathtext: str) -> str:
    """As a caption writes it: `$h_a$` is hₐ, and `$z_g$` is zg."""
    text = re.sub(r"\\(\w+)", lambda command: _LETTERS.get(command[1], command[1]), mathtext.strip("$"))
    return re.sub(r"_(\w)", lambda subscript: subscript[1].translate(_SUBSCRIPTS), text)


def stated(lang: str, symbol: str, value: float, unit: str = "", sign: str = "=") -> str:
    """A phrase of a caption, such as "a = 25 mm"."""
    gap = " " if unit and unit != DEGREES else ""
    return f"{translate(symbol, lang)} {sign} {numeral(value, lang)}{gap}{translate(unit, lang)}"
