"""Pairs or cutters from rows of cells under a header."""

import logging
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from contours.atlas.entries import FREE_TEXT, NUMERAL, is_blank, is_dash, located, require_count, visible
from contours.atlas.reading.cells import is_valid_cell, read_cell
from contours.atlas.reading.columns import FOREIGN, Columns, Item
from contours.atlas.reading.marks import Marks
from contours.atlas.reading.preamble import Row, check_preamble
from contours.atlas.reading.units import column_unit, contradicts, find_unit, read_in, with_unit
from contours.model.errors import InputError
from contours.model.validation import shown

HEADER_WITHIN = 100
"""The header is sought among this many rows that are not empty."""
_UNITS = re.compile(r"(units?|ед\. ?изм\.?|единицы( измерения)?):?", re.I)
_TOTALS = {"total", "totals", "sum", "grand total", "итого", "всего"}
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|Н/Д|[A-ZА-Я/0_]+[!?])")
_log = logging.getLogger("contours.atlas")


class Unusable(InputError):
    """A workbook's cell that no option can take. A foreign column keeps its `text`."""

    def __init__(self, message: str, text: str) -> None:
        super().__init__(message, "source")
        self.text = text


def header_score(cells: Sequence[Any], columns: Columns[Any]) -> int:
    """How many known columns a row names. The header is the first row with the most."""
    if is_comment(cells, {}, columns) and "#" not in cells:  # a bare # heads a column of row numbers
        return 0
    return len(
        {columns.headings.find_key(cell) for cell in cells if isinstance(cell, str) and len(cell) < 100} - {None}
    )


def no_header(source: str, columns: Columns[Any]) -> InputError:
    return InputError(f"{source} has no header row with the columns {columns.needed}.", "source")


def place(source: str, row: int, column: int, key: str | None = None) -> str:
    return f"{source}, row {row}, column {column + 1}" + (f" ({key})" if key else "")


def is_comment(cells: Sequence[Any], keys: Mapping[int, str], columns: Columns[Any]) -> bool:
    """Whether a row starts with #, other than as a spreadsheet's error or as a pair with a name such as "#3"."""
    column, first = next(((c, str(cell).strip()) for c, cell in enumerate(cells) if not is_blank(cell)), (0, ""))
    if not first.startswith("#") or _SPREADSHEET_ERROR.fullmatch(first):
        return False
    sizes = sum(keys.get(c) in columns.sizes and bool(NUMERAL.match(str(cell))) for c, cell in enumerate(cells))
    return keys.get(column) not in (*FREE_TEXT, FOREIGN) or sizes + _states_kind(cells, keys) < 2


def read_rows(
    source: str, above: Iterable[Row], header: Row, rows: Iterable[Row], columns: Columns[Item], decimal_mark: str = ""
) -> list[Item]:
    """`decimal_mark` is the one that the kind of file implies, if any."""
    marks = Marks(decimal_mark)
    keys, foreign, headed = _read_header(source, header, columns)
    units = dict(headed)
    known = {column: key for column, key in keys.items() if key}
    check_preamble(source, [row for row in above if not is_comment(row[1], keys, columns)], header[0], known, columns)
    items: list[Item] = []
    stated_kinds: dict[int, bool] = {}
    unread: dict[str, str] = {}
    for number, cells in rows:
        filled = {column: cell for column, cell in enumerate(cells) if not is_blank(cell)}
        repeats_header = all(columns.headings.find_key(filled.get(column)) == key for column, key in known.items())
        if all(map(is_dash, filled.values())) or is_comment(cells, keys, columns) or repeats_header:
            continue
        if _is_units(filled, known):
            for column in filled.keys() & known.keys():
                with located(place(source, number, column)):
                    unit = (
                        headed.get(column, "")
                        if is_dash(filled[column])
                        else column_unit(known[column], filled[column])
                    )
                    if headed.get(column, unit) != unit:
                        raise InputError(f"The unit {shown(filled[column])} is not that of the heading.", known[column])
                    units[column] = unit
            continue
        has_kind = _states_kind(cells, keys)
        if not has_kind and str(next(iter(filled.values()))).strip(" :").lower() in _TOTALS:
            _log.warning("%s, row %d: a row of totals is left out.", source, number)
            continue
        require_count(len(items) + 1, source)
        item, carried = _read_row(source, number, known, foreign, units, filled, columns)
        items.append(item)
        stated_kinds[number] = has_kind
        unread |= carried
        for column in filled.keys() & known.keys():
            marks.see(place(source, number, column, known[column]), known[column], filled[column])
    if not items:
        raise InputError(f"{source} has no {columns.noun}s below its header.", "source")
    marks.settle()
    columns.note_foreign(source, unread)
    columns.review(source, items, stated_kinds)
    return items


def _is_units(cells: Mapping[int, Any], keys: Mapping[int, str]) -> bool:
    """Whether a row names units under the options, and gives none of them a value."""
    under = [(keys[column], cell) for column, cell in cells.items() if keys.get(column, "name") not in FREE_TEXT]
    if any((NUMERAL.match(str(cell)) and not find_unit(cell)) or is_valid_cell(key, cell) for key, cell in under):
        return False
    return any(find_unit(cell) for _, cell in under) or bool(_UNITS.fullmatch(str(next(iter(cells.values()))).strip()))


def _states_kind(cells: Sequence[Any], keys: Mapping[int, str]) -> bool:
    return any(keys.get(column) == "kind" and is_valid_cell("kind", cell) for column, cell in enumerate(cells))


def column_keys(header: Sequence[Any], columns: Columns[Any]) -> dict[int, str]:
    """Each column's option, or `FOREIGN`. Columns before the first heading are foreign too: pandas' index has none."""
    first = next(column for column, cell in enumerate(header) if not is_blank(cell))
    keys = {
        c: columns.headings.find_key(cell) or FOREIGN
        for c, cell in enumerate(header)
        if c < first or not is_blank(cell)
    }
    return keys | dict.fromkeys(columns.overruled(header, keys), FOREIGN)


def _read_header(
    source: str, header: Row, columns: Columns[Any]
) -> tuple[dict[int, str], dict[int, str], dict[int, str]]:
    """The keys, the headings of the foreign columns, and the units that headings state."""
    number, cells = header
    keys, foreign, units = column_keys(cells, columns), dict[int, str](), dict[int, str]()
    for column, key in keys.items():
        with located(place(source, number, column)):
            cell = getattr(cells[column], "text", cells[column])
            if is_blank(cell):
                foreign[column] = f"column {column + 1}"
            elif columns.headings.read_key(cell) is None or key == FOREIGN:
                heading = visible(str(cell))
                foreign[column] = f"{heading} {column + 1}" if heading in foreign.values() else heading
            elif key in (other for c, other in keys.items() if c < column):
                raise InputError(f"The column {key} appears twice.", key)
            elif (unit := columns.headings.unit(cell)) is not None:
                units[column] = unit
    with located(f"{source}, row {number}"):
        columns.require(set(keys.values()))
    return keys, foreign, units


def _read_row(
    source: str,
    number: int,
    keys: dict[int, str],
    foreign: dict[int, str],
    units: dict[int, str],
    cells: dict[int, Any],
    columns: Columns[Item],
) -> tuple[Item, dict[str, str]]:
    """What the row describes, and its foreign cells."""
    values = {}
    for column, cell in cells.items():
        with located(place(source, number, column, keys.get(column))):
            if column in keys:
                if isinstance(cell, InputError):
                    raise cell
                values[keys[column]] = read_cell(keys[column], with_unit(keys[column], cell, units.get(column, "")))
            elif column not in foreign:
                raise InputError(f"{shown(cell)} stands in a column that has no heading.", "source")
    with located(f"{source}, row {number}"):
        carried = read_foreign({foreign[c]: cell for c, cell in cells.items() if c in foreign}, values, columns)
    try:
        return columns.make(values, carried), carried
    except InputError as error:
        blamed = next((place(source, number, c, keys[c]) for c in columns.at_fault(error, keys, values)), None)
        raise InputError(f"{blamed or f'{source}, row {number}'}: {error}", error.field) from None


def read_foreign(cells: Mapping[str, Any], values: Mapping[str, Any], columns: Columns[Any]) -> dict[str, str]:
    """A row's foreign cells as text. None of them may change what its `values` mean."""
    given = [key for key, value in values.items() if value is not None]
    for heading, cell in cells.items():
        lacks_kind = "kind" not in given and columns.headings.exact_key("kind")
        if lacks_kind and is_valid_cell("kind", cell) and read_cell("kind", cell) == "internal":
            raise InputError(f"{shown(heading)} holds {shown(cell)}; head that column kind.", "kind")
        if key := next((key for key in given if contradicts(key, find_unit(cell))), None):
            raise InputError(f"{shown(heading)} holds the unit {shown(cell)}, but {read_in(key)}.", key)
    return {heading: visible(getattr(cell, "text", str(cell))) for heading, cell in cells.items() if not is_blank(cell)}
