"""Numbers as people write them: with a decimal comma, or with marks between the thousands.

Every flag, sweep, cell and control reads its text here.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, str], None]
"""Takes the name of a value, and the text that was read as its number."""

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9]\d{0,2}(?P<mark>[.,'’ \u00a0\u2009\u202f])\d{3}((?P=mark)\d{3})*)"
    r"((?!(?P=mark))[.,](?P<decimals>\d+))?"
)
_ONE_GROUP = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def python_spelling(text: str) -> str | None:
    """The number as `float` takes it, or None if the text is no number. A lone comma or point is a decimal mark.

    >>> [python_spelling(text) for text in ("1,200", "1 200", "1,500.25", "1.500,25", "1,5,0")]
    ['1.200', '1200', '1500.25', '1500.25', None]
    """
    text = text.strip().replace("−", "-")
    if _PLAIN.fullmatch(text):
        return text.replace(",", ".")
    if found := _GROUPED.fullmatch(text):
        return found["whole"].replace(found["mark"], "") + (f".{found['decimals']}" if found["decimals"] else "")
    return None


def as_thousands(text: str) -> int | None:
    """The other reading of text such as `1,200` or `3.000`, in which the one mark parts the thousands."""
    text = text.strip().replace("−", "-")
    return int(re.sub("[.,]", "", text)) if _ONE_GROUP.fullmatch(text) else None


def read_numeral(name: str, text: str) -> float | None:
    """The value of `python_spelling`. Whoever is `listening` hears of it."""
    if (spelt := python_spelling(text)) is None:
        return None
    if listener := _listener.get():
        listener(name, text.strip().replace("−", "-"))
    return float(spelt)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Hear of each text that is read as one number, however deep in a range or a requirement it stands."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
