"""What a kind of table holds, which is all that the readers of files need to know of it; and the table of pairs."""

import logging
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import Any, Generic, TypeVar

from contours.atlas.entries import TEETH, Entry, new_entry
from contours.atlas.reading.headings import PAIR_HEADINGS, Headings, plain_name
from contours.model.errors import InputError

Item = TypeVar("Item")
FOREIGN = ""
"""In place of the key of a column that is no option."""
log = logging.getLogger("contours.atlas")


class Columns(ABC, Generic[Item]):
    """The columns of a table in which each row describes an `Item`."""

    noun: str
    """What an error calls one."""
    headings: Headings
    needed: str
    """The chief columns, in words."""
    teeth: tuple[str, ...]
    sizes: tuple[str, ...]
    """A row with numbers in two of these is no comment, even if its name starts with #."""
    foreign_fate: str
    """What becomes of a column that is not read."""

    @abstractmethod
    def require(self, keys: Collection[str]) -> None:
        """Refuse a header that lacks a column."""

    @abstractmethod
    def make(self, values: Mapping[str, Any], foreign: Mapping[str, str]) -> Item:
        """From the cells of one row, of which None is an empty one."""

    @abstractmethod
    def at_fault(self, error: InputError, keys: Mapping[int, str], values: Mapping[str, Any]) -> list[int]:
        """The columns to which an error of `make` may point."""

    @abstractmethod
    def overruled(self, header: Sequence[Any], keys: Mapping[int, str]) -> list[int]:
        """The columns that are foreign because another has a better claim to their key."""

    @abstractmethod
    def review(self, source: str, items: Sequence[Item], stated_kinds: Mapping[int, bool]) -> None:
        """Tell of what is doubtful in the whole. `stated_kinds` says by each item's row whether it names a kind."""

    def suits(self, header: Sequence[Any]) -> bool:
        try:
            self.require({self.headings.find_key(cell) or FOREIGN for cell in header})
        except InputError:
            return False
        return True

    def note_foreign(self, source: str, headings: Collection[str]) -> None:
        if headings:
            several = len(headings) > 1
            which = "these columns are no options, so they are" if several else "this column is no option, so it is"
            log.warning("%s: %s %s: %s.", source, which, self.foreign_fate, ", ".join(map(repr, headings)))


class _Pairs(Columns[Entry]):
    noun, headings, needed = "pair", PAIR_HEADINGS, "kind, z1 and z2"
    teeth = sizes = TEETH
    foreign_fate = "not read, only copied to summary.csv"

    def require(self, keys: Collection[str]) -> None:
        new_entry({key: 1 for key in keys if key in TEETH})

    def make(self, values: Mapping[str, Any], foreign: Mapping[str, str]) -> Entry:
        return new_entry(values, foreign)

    def at_fault(self, error: InputError, keys: Mapping[int, str], values: Mapping[str, Any]) -> list[int]:
        return [column for column, key in keys.items() if {error.field, key} <= {*TEETH} and values.get(key) is None]

    def overruled(self, header: Sequence[Any], keys: Mapping[int, str]) -> list[int]:
        """A centre distance beside a housing is only a result."""
        if all(plain_name(cell) != "housing" for cell in header):
            return []
        return [column for column, key in keys.items() if key == "housing" and plain_name(header[column]) != "housing"]

    def review(self, source: str, items: Sequence[Entry], stated_kinds: Mapping[int, bool]) -> None:
        last_kind, doubtful = None, []
        for entry, (row, is_stated) in zip(items, stated_kinds.items(), strict=True):
            if is_stated:
                last_kind = entry.values["kind"]
            elif last_kind == "internal" and entry.values["kind"] == "external":
                doubtful.append(row)
        if doubtful:
            rows = f"{doubtful[0]} and {len(doubtful) - 1} more" if doubtful[1:] else doubtful[0]
            log.warning("%s, row %s: an empty kind means external, though it follows an internal pair.", source, rows)


PAIRS = _Pairs()
