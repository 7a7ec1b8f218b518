"""What stands above a table's header is not read, so it may be neither a pair nor a setting meant for every pair."""

import itertools
import logging
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from contours.atlas.entries import FREE_TEXT, NUMERAL, is_blank, located
from contours.atlas.reading.cells import is_valid_cell
from contours.atlas.reading.columns import Columns
from contours.atlas.reading.headings import Headings
from contours.atlas.reading.units import column_unit, contradicts, find_unit, read_in
from contours.model.errors import InputError
from contours.model.validation import shown

Row = tuple[int, Sequence[Any]]
"""A row's number, as a spreadsheet shows it, and its cells."""

# A setting's value, with any unit; not a year or a date.
_AMOUNT = re.compile(r"\s*([+−–-]?(?:\d{1,3}(?:[.,]\d+)?|\.\d+))\s*(\D*)")
_STATED_UNIT = re.compile(r"(?:\b(?:in|в|units?)[\s:=]+|\()([^\s,;)]+)", re.I)


def check_preamble(source: str, above: Sequence[Row], top: int, keys: Mapping[int, str], columns: Columns[Any]) -> None:
    teeth = [column for column, key in keys.items() if key in columns.teeth]
    for (number, cells), (_, below) in itertools.pairwise([*above, (top, ())]):
        with located(f"{source}, row {number}"):
            if all(column < len(cells) and str(cells[column]).strip().isdigit() for column in teeth):
                raise InputError(f"a {columns.noun} stands above the header, row {top}.", "source")
            for label, value in _labelled(cells, below):
                if key := _setting(label, value, columns.headings):
                    known = columns.headings.find_key(re.sub(r"[(\[].*", "", str(label))) == key
                    what = key if known else f"{shown(str(label).strip())}, which looks like {key},"
                    raise InputError(
                        f"{what} is set above the header, row {top}, where it would not be read; "
                        "make it a column, or start the row with #.",
                        key,
                    )
            if all(is_blank(cell) or find_unit(cell) or str(cell).strip() == "-" for cell in cells):
                for column, cell in enumerate(cells):
                    if column in keys and find_unit(cell) and column_unit(own := keys[column], cell):
                        raise InputError(f"{read_in(own)}; put {shown(cell)} in its heading, or below it.", own)
        for unit in _STATED_UNIT.findall(" ".join(str(cell) for cell in cells if not is_blank(cell))):
            if other := [key for key in keys.values() if contradicts(key, find_unit(unit))]:
                read = ", ".join(map(read_in, other))
                logging.getLogger("contours.atlas").warning(
                    "%s, row %d speaks of %r, but %s.", source, number, unit, read
                )


def _setting(label: Any, value: Any, headings: Headings) -> str | None:
    """The option that a label sets, if what follows it could be that option's value."""
    if is_blank(label) or is_blank(value):
        return None
    if key := headings.find_key(re.sub(r"[(\[].*", "", str(label))):  # without a unit
        sets = isinstance(value, InputError) or NUMERAL.match(str(value)) or is_valid_cell(key, value)
        return key if sets and key not in FREE_TEXT else None
    if (amount := _AMOUNT.fullmatch(str(value))) and (not amount[2] or find_unit(amount[2])):
        value = amount[1]
    elif NUMERAL.match(str(value)):
        return None
    return next((key for key in headings.near_keys(label) if key not in FREE_TEXT and is_valid_cell(key, value)), None)


def _labelled(cells: Sequence[Any], below: Sequence[Any]) -> Iterator[tuple[Any, Any]]:
    """Each label with what may be its value: the next cell, the rest of its own cell, or the cell under it."""
    parts = (re.split(r"[=:,;|\t≥≤<>]", cell) if isinstance(cell, str) else [cell] for cell in cells)
    filled = [part for part in itertools.chain.from_iterable(parts) if not is_blank(part)]
    yield from itertools.pairwise(filled)
    for part in filled:
        words = str(part).split()
        last = -2 if len(words) > 2 and find_unit(words[-1]) else -1
        yield " ".join(words[:last]), " ".join(words[last:])
    yield from zip(cells, below, strict=False)
