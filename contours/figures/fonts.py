"""Letters that the house fonts lack: an installed font that has them, or boxes and one note."""

import logging
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any
from weakref import WeakSet

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

from contours.figures.style import FONT
from contours.model.mathtext import without_mathtext
from contours.model.validation import shown

_BOX = "□"
_log = logging.getLogger("contours")
_noted: WeakSet[Any] = WeakSet()


@cache
def _face(family: str) -> FT2Font:
    return FT2Font(fontManager.findfont(FontProperties(family=[family], style="normal", weight="normal")))


def _installed() -> Iterator[font_manager.FontEntry]:
    """TrueType first, which every format embeds. Matplotlib's list may be older than the system's newest fonts."""
    yield from sorted(fontManager.ttflist, key=lambda font: (not font.fname.lower().endswith(".ttf"), font.name))
    known = len(fontManager.ttflist)
    for path in sorted(set(font_manager.findSystemFonts()) - {font.fname for font in fontManager.ttflist}):
        with suppress(OSError, RuntimeError, ValueError):  # damaged, or of bitmaps only
            fontManager.addfont(path)
    yield from fontManager.ttflist[known:]


_in_use = list(FONT)  # asked first, so that one script keeps to one font


@cache
def _family(letter: str) -> str | None:
    """The font that draws a letter, if any."""
    if unicodedata.category(letter) in ("Cc", "Cf") and letter != "\t":
        return FONT[0]
    for family in _in_use:
        if _face(family).get_char_index(ord(letter)):
            return family
    for font in _installed():
        # Last Resort has a box for everything, and the others that come with matplotlib are for mathematics.
        if not font.name.startswith(("Last Resort", "STIXNonUnicode", "cm")):
            with suppress(OSError, RuntimeError, ValueError):
                if FT2Font(font.fname).get_char_index(ord(letter)) and _face(font.name).get_char_index(ord(letter)):
                    _in_use.append(font.name)
                    return font.name
    return None


def suits_mathtext(text: str) -> bool:
    """Mathtext has only the first font."""
    return text.isascii() or all(_family(letter) == FONT[0] for letter in set(text))


@lru_cache(maxsize=4096)
def resolve(text: str, math: bool = False) -> tuple[str, bool, tuple[str, ...]]:
    """The text as it can be drawn, whether it is still mathtext, and the font families for it."""
    if suits_mathtext(text):
        return text, math, tuple(FONT)
    text = (without_mathtext(text) if math else text).replace("\t", " ")
    families = [_family(letter) for letter in text]
    drawn = "".join(letter if family else _BOX for letter, family in zip(text, families, strict=True))
    return drawn, False, tuple(dict.fromkeys([*FONT, *filter(None, families)]))


def fit(text: Text, figure: Any = None) -> Text:
    """Give a Text the fonts that its letters need. Letters that none has are noted, once for each figure."""
    words = text.get_text()
    if not suits_mathtext(words):
        drawn, math, families = resolve(words, text.get_parse_math())
        text.set(text=drawn, parse_math=math, fontfamily=list(families))
        note_boxes(words, drawn, figure or text.figure)
    return text


def note_boxes(words: str, drawn: str, figure: Any) -> None:
    if drawn.count(_BOX) > words.count(_BOX) and figure not in _noted:
        _noted.add(figure)
        _log.warning(f"No installed font has all the letters of {shown(words)}, so some are drawn as boxes.")
