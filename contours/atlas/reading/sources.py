"""The entries of any input: a file, a study as a mapping, or rows as mappings."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from contours._files import PathLike
from contours.atlas.entries import Entry, located, new_entry, read_value, require_count, visible
from contours.atlas.reading.decoding import decode
from contours.atlas.reading.delimited import read_delimited
from contours.atlas.reading.headings import heading_unit, note_foreign, read_key
from contours.atlas.reading.marks import Marks
from contours.atlas.reading.study import expand_study, read_study
from contours.atlas.reading.table import read_foreign
from contours.atlas.reading.units import with_unit
from contours.atlas.reading.workbook import read_workbook
from contours.model.errors import InputError
from contours.model.validation import shown

Source = PathLike | Mapping[str, Any] | Iterable[Mapping[str, Any]]

_ENDINGS = (".toml", ".csv", ".tsv", ".txt", ".xlsx")
_MAX_BYTES = 16 * 2**20
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_source(source: Source, encoding: str | None = None, sheet: str | None = None) -> tuple[str, list[Entry]]:
    """The title that the input gives itself, which may be empty, and its entries."""
    if isinstance(source, str | os.PathLike):
        return _read_file(Path(source).expanduser(), encoding, sheet)
    if isinstance(source, Mapping):
        return expand_study(source, "The study")
    if not isinstance(source, Iterable):
        raise InputError(f"An atlas is built from a file, a study or rows, not {shown(source)}.", "source")
    entries, marks = [], Marks()
    for number, row in enumerate(source, 1):
        require_count(number, "The list")
        with located(f"Row {number}"):
            if not isinstance(row, Mapping):
                raise InputError(f"A row must be a mapping of options, not {shown(row)}.", "source")
            keys = {heading: read_key(heading) for heading in row}
            values = {
                key: read_value(key, with_unit(key, row[heading], heading_unit(heading) or ""))
                for heading, key in keys.items()
                if key
            }
            for heading, key in keys.items():
                marks.see(f"Row {number} ({key})", key or "", row[heading])
            foreign = {visible(str(heading)): row[heading] for heading, key in keys.items() if not key}
            entries.append(new_entry(values, read_foreign(foreign, values)))
    marks.settle()
    note_foreign("The list", dict.fromkeys(heading for entry in entries for heading in entry.foreign))
    if not entries:
        raise InputError("The list has no pairs.", "source")
    return "", entries


def _read_file(path: Path, encoding: str | None, sheet: str | None) -> tuple[str, list[Entry]]:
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
    if ending not in _ENDINGS:
        raise InputError(f"Cannot read {name}: its ending must be one of {', '.join(_ENDINGS)}.", "source")
    if ending == ".xlsx" or data.startswith(_ZIP):
        return "", read_workbook(data, name, sheet)
    if sheet is not None:
        raise InputError(f"{name} is not a workbook, so it has no sheet {shown(sheet)}.", "sheet")
    text = decode(data, name, encoding)
    return read_study(text, name) if ending == ".toml" else ("", read_delimited(text, name))
