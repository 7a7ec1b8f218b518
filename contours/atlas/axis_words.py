"""An axis in plain text, for pages that have no mathtext."""

from contours.model import Axis
from contours.model.mathtext import without_mathtext
from contours.model.text import translate

_SUBSCRIPTS = str.maketrans("012-", "₀₁₂−")


def _parts(axis: Axis, lang: str) -> tuple[str, str]:
    """The words of its label, and the symbol after them."""
    words, dollar, symbol = (translate(axis.label, lang) or axis.name).partition("$")
    return words, without_mathtext(dollar + symbol.replace(r"\min", "min").replace(r"\,", " ")).translate(_SUBSCRIPTS)


def axis_symbol(axis: Axis, lang: str) -> str:
    """Its words, if it has no symbol."""
    words, symbol = _parts(axis, lang)
    return symbol or words


def axis_title(axis: Axis, lang: str) -> str:
    return ", ".join(filter(None, ["".join(_parts(axis, lang)), translate(axis.unit, lang)]))
