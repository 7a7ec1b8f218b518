"""Tables in xlsx workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from typing import Any

from contours.atlas.entries import is_blank
from contours.atlas.reading.columns import Columns, Item
from contours.atlas.reading.preamble import Row
from contours.atlas.reading.table import HEADER_WITHIN, Unusable, header_score, no_header, read_rows
from contours.atlas.reading.units import find_unit
from contours.model.errors import InputError
from contours.model.validation import shown, unknown_name

_MAX_UNPACKED = 64 * 2**20


def read_workbook(data: bytes, source: str, columns: Columns[Item], sheet: str | None = None) -> list[Item]:
    """The table on the sheet named, or on the only visible sheet that has one with these columns."""
    values, formulas = _open(data, source)
    names = [page.title for page in values.worksheets]
    if sheet is not None and sheet not in names:
        raise unknown_name("sheet", sheet, names)
    tables = {}
    for name in [name for name in names if values[name].sheet_state == "visible"] if sheet is None else [sheet]:
        rows = _rows(values[name], formulas[name])
        scores = [header_score(cells, columns) for _, cells in rows[:HEADER_WITHIN]]
        if any(scores):
            tables[name] = max(scores), scores.index(max(scores)), rows
    if not tables:
        raise no_header(source, columns)
    found = [name for name, (score, _, _) in tables.items() if score > 1] or list(tables)[:1]
    # Pairs and cutters may share a workbook, and some columns.
    found = [name for name in found if columns.suits(tables[name][2][tables[name][1]][1])] or found
    if len(found) > 1:
        listed = ", ".join(map(shown, found))
        raise InputError(f"{source} has {columns.noun}s on the sheets {listed}; choose one with --sheet.", "sheet")
    _, top, rows = tables[found[0]]
    where = f"{source}, sheet {shown(found[0])}" if len(names) > 1 else source
    return read_rows(where, rows[:top], rows[top], rows[top + 1 :], columns)


def _open(data: bytes, source: str) -> tuple[Any, Any]:
    """The workbook with the results of its formulas, and with the formulas themselves."""
    try:
        import openpyxl
    except ImportError:
        raise InputError(
            f"Reading {source} needs openpyxl: install the xlsx extra, or save the table as CSV.", "source"
        ) from None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        if size <= _MAX_UNPACKED:
            with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
                values, formulas = (openpyxl.load_workbook(io.BytesIO(data), data_only=only) for only in (True, False))
            return values, formulas
    except Exception:  # openpyxl lets the errors of every layer below it through
        raise InputError(f"{source} is damaged, or is not an xlsx workbook.", "source") from None
    raise InputError(f"{source} unpacks to more than the limit of {_MAX_UNPACKED // 2**20} MiB.", "source")


def _cells(sheet: Any) -> list[Any]:
    """Only those that exist, if openpyxl tells: `iter_rows` makes a million rows for one formatted cell far below."""
    existing = _existing_cells(sheet)
    return [cell for row in sheet.iter_rows() for cell in row] if existing is None else list(existing.values())


def _existing_cells(sheet: Any) -> dict[Any, Any] | None:
    """A private attribute, which any release may drop."""
    cells = getattr(sheet, "_cells", None)
    return cells if isinstance(cells, dict) else None


def _rows(values: Any, formulas: Any) -> list[Row]:
    """The rows that are not empty. A cell that cannot be used holds the error that says why."""
    grid: dict[int, dict[int, Any]] = defaultdict(dict)
    for cell in _cells(values):
        if not is_blank(value := _value(cell, formulas.cell(cell.row, cell.column))):
            grid[cell.row][cell.column] = value
    for merged in values.merged_cells.ranges:
        # A cell merged downwards speaks for each of its rows.
        if (value := grid.get(merged.min_row, {}).get(merged.min_col)) is not None:
            for row in grid.keys() & range(merged.min_row, merged.max_row + 1):
                grid[row][merged.min_col] = value
    return [(row, [cells.get(k + 1) for k in range(max(cells))]) for row, cells in sorted(grid.items())]


def _shown_unit(number_format: str) -> str:
    return "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', number_format.split(";")[0]))).strip()


def _value(cell: Any, formula: Any) -> Any:
    # A formula whose result is empty text has the type "str"; one never calculated has none of its own.
    if cell.value is None and formula.data_type == "f" and cell.data_type != "str":
        return Unusable("The formula has no stored result; open the workbook and save it again.", "")
    if cell.data_type == "e":
        return Unusable(f"The cell holds the error {cell.value}.", cell.value)
    if isinstance(cell.value, datetime.date | datetime.time | datetime.timedelta):
        text = str(cell.value).removesuffix(" 00:00:00")
        return Unusable(f"The spreadsheet has made a date of this cell ({text}); type it again.", text)
    # A format such as 0.00" mm" shows a unit that the value lacks.
    if cell.data_type == "n" and cell.value is not None and find_unit(unit := _shown_unit(cell.number_format)):
        return f"{cell.value} {unit}"
    return cell.value
