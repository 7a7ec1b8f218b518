"""The entries of any input: a file, a study as a mapping, or rows as mappings."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from contours._files import PathLike
from contours.atlas.entries import Entry, located, require_count, visible
from contours.atlas.reading.cells import read_cell
from contours.atlas.reading.columns import PAIRS, Columns, Item
from contours.atlas.reading.decoding import decode
from contours.atlas.reading.delimited import read_delimited
from contours.atlas.reading.marks import Marks
from contours.atlas.reading.study import expand_study, read_study
from contours.atlas.reading.table import read_foreign
from contours.atlas.reading.units import with_unit
from contours.atlas.reading.workbook import read_workbook
from contours.model.errors import InputError
from contours.model.validation import shown

Source = PathLike | Mapping[str, Any] | Iterable[Mapping[str, Any]]

_TABLES = (".csv", ".tsv", ".txt", ".xlsx")
_MAX_BYTES = 16 * 2**20
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_source(source: Source, encoding: str | None = None, sheet: str | None = None) -> tuple[str, list[Entry]]:
    """The title that the input gives itself, which may be empty, and its entries."""
    if isinstance(source, str | os.PathLike):
        content, name = _load(path := Path(source).expanduser(), encoding, sheet, (".toml", *_TABLES))
        if isinstance(content, str) and path.suffix.lower() == ".toml":
            return read_study(content, name)
        return "", _read_table(content, name, PAIRS, sheet)
    if isinstance(source, Mapping):
        return expand_study(source, "The study")
    if not isinstance(source, Iterable):
        raise InputError(f"An atlas is built from a file, a study or rows, not {shown(source)}.", "source")
    return "", read_mappings(source, PAIRS)


def read_table(path: PathLike, columns: Columns[Item], encoding: str | None, sheet: str | None) -> list[Item]:
    """What the rows of a CSV, TSV or xlsx file describe."""
    return _read_table(*_load(Path(path).expanduser(), encoding, sheet, _TABLES), columns, sheet)


def _read_table(content: bytes | str, name: str, columns: Columns[Item], sheet: str | None) -> list[Item]:
    if isinstance(content, bytes):
        return read_workbook(content, name, columns, sheet)
    return read_delimited(content, name, columns)


def read_mappings(rows: Iterable[Any], columns: Columns[Item]) -> list[Item]:
    """The same for rows that are mappings from headings to cells."""
    items, marks, unread = [], Marks(), dict[str, str]()
    for number, row in enumerate(rows, 1):
        require_count(number, "The list")
        with located(f"Row {number}"):
            if not isinstance(row, Mapping):
                raise InputError(f"A row must be a mapping of options, not {shown(row)}.", "source")
            keys = {heading: columns.headings.read_key(heading) for heading in row}
            values = {
                key: read_cell(key, with_unit(key, row[heading], columns.headings.unit(heading) or ""))
                for heading, key in keys.items()
                if key
            }
            for heading, key in keys.items():
                marks.see(f"Row {number} ({key})", key or "", row[heading])
            foreign = {visible(str(heading)): row[heading] for heading, key in keys.items() if not key}
            items.append(columns.make(values, carried := read_foreign(foreign, values, columns)))
            unread |= carried
    marks.settle()
    columns.note_foreign("The list", unread)
    if not items:
        raise InputError(f"The list has no {columns.noun}s.", "source")
    return items


def _load(path: Path, encoding: str | None, sheet: str | None, endings: Sequence[str]) -> tuple[bytes | str, str]:
    """The bytes of a workbook or the text of any other file, and its name for errors."""
    try:
        with open(path, "rb") as file:
            data = file.read(_MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {str(path)!r}: {(error.strerror or '').lower()}.", "source") from None
    name, ending = repr(path.name), path.suffix.lower()
    if len(data) > _MAX_BYTES:
        raise InputError(f"{name} is larger than the limit of {_MAX_BYTES // 2**20} MiB.", "source")
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{name} is an xls or a password-protected workbook; save it as plain xlsx or CSV.", "source")
    if ending not in endings:
        raise InputError(f"Cannot read {name}: its ending must be one of {', '.join(endings)}.", "source")
    if ending == ".xlsx" or data.startswith(_ZIP):
        return data, name
    if sheet is not None:
        raise InputError(f"{name} is not a workbook, so it has no sheet {shown(sheet)}.", "sheet")
    return decode(data, name, encoding), name
