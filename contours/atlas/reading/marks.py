"""Cells such as `1,200`, whose mark may part decimals or thousands. The rest of the table often tells which."""

import logging
import re
from collections import Counter
from typing import Any

from contours.atlas.reading.cells import read_as
from contours.model.errors import InputError
from contours.model.numerals import as_thousands, python_spelling
from contours.remarks import may_be_thousands, numeral_doubt, numerals_in

_NAMES = {",": "comma", ".": "point"}


class Marks:
    """The decimal marks of one table. `usual` is the one to expect where no cell shows any."""

    def __init__(self, usual: str = "") -> None:
        self._usual, self._decimal = usual, set[str]()
        self._two_ways: dict[str, tuple[str, str, str]] = {}
        """For each mark, the first cell that makes sense both ways: its place, its option and its number."""
        self._notes: dict[str, str] = {}
        self._counts = Counter[str]()

    def see(self, place: str, key: str, cell: Any) -> None:
        for text in numerals_in(read_as(key), cell) if isinstance(cell, str) and re.search("[.,]", cell) else ():
            if not (marks := re.findall("[.,]", text)):
                continue
            if may_be_thousands(read_as(key), text):
                self._two_ways.setdefault(marks[0], (place, key, text))
            elif "." in (python_spelling(text) or ""):
                self._decimal.add(marks[-1])
            if words := numeral_doubt(read_as(key), text):
                self._notes.setdefault(key, f"{place}: {words}")
                self._counts[key] += 1

    def settle(self) -> None:
        """Refuse a number that the table's own way of writing would read otherwise, and tell of any other doubt."""
        decimal = self._decimal or {*self._usual}
        for mark, (place, key, text) in self._two_ways.items():
            if decimal and decimal != {mark} and (mark == "," or mark not in decimal):
                small = f"{float(text.replace(',', '.')):g}"
                raise InputError(
                    f"{place}: {text} could be {as_thousands(text)} or {small}, since this table does not keep to "
                    f"decimal {_NAMES[mark]}s; write one of those.",
                    key,
                )
        for key, words in self._notes.items():
            more = f" So are {self._counts[key] - 1} more in that column." if self._counts[key] > 1 else ""
            logging.getLogger("contours.atlas").warning("%s%s", words, more)
