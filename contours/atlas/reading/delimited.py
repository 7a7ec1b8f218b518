"""Tables in CSV and TSV text."""

import csv
import itertools
import re
from collections.abc import Iterator
from typing import Any

from contours.atlas.entries import is_count
from contours.atlas.reading.cells import ROWS
from contours.atlas.reading.columns import Columns, Item
from contours.atlas.reading.preamble import Row
from contours.atlas.reading.table import (
    HEADER_WITHIN,
    column_keys,
    header_score,
    is_comment,
    no_header,
    place,
    read_rows,
)
from contours.model.errors import InputError

_DELIMITERS = ",;\t|"


def read_delimited(text: str, source: str, columns: Columns[Item]) -> list[Item]:
    """The delimiter is the one that splits the header into known columns."""
    lines = text.split("\n")
    filled = (index for index, line in enumerate(lines) if line.strip(_DELIMITERS + " "))
    first = list(itertools.islice(filled, HEADER_WITHIN))
    # Line by line, so that a stray quote in a title cannot swallow the header.
    candidates = [(header_score(_split(lines[i], mark), columns), i, mark) for i in first for mark in _DELIMITERS]
    score, top, delimiter = max(candidates, key=lambda candidate: candidate[0], default=(0, 0, ""))
    if not score:
        raise no_header(source, columns)
    header = _split(lines[top], delimiter)
    above = [(i + 1, _split(lines[i], delimiter)) for i in first if i < top]
    rows = _rows(source, lines, top, delimiter, header, columns)
    return read_rows(source, above, (top + 1, header), rows, columns, "." if delimiter == "," else "")


def _split(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line[:5000]], delimiter=delimiter, skipinitialspace=True))


def _rows(
    source: str, lines: list[str], top: int, delimiter: str, header: list[str], columns: Columns[Any]
) -> Iterator[Row]:
    # Strict, or an unclosed quote would make one name of all the rows after it. Spaces after a closing quote
    # are harmless, though.
    padding = re.compile(f'(?<=") +(?={re.escape(delimiter)}|$)')
    below = (padding.sub("", line) + "\n" for line in lines[top + 1 :])
    number, keys = top + 1, column_keys(header, columns)
    try:
        for line in below:
            if "#" in line and is_comment(_split(line, delimiter), keys, columns):  # its quotes and commas mean nothing
                number += 1
                continue
            record = itertools.chain([line], below)  # a quoted cell may take further lines
            cells = next(csv.reader(record, delimiter=delimiter, skipinitialspace=True, strict=True))
            number += 1
            if delimiter == ",":
                _refuse_split_number(source, number, keys, cells, len(cells) > len(header))
            yield number, cells
    except csv.Error:
        raise InputError(
            f"{source}, row {number + 1}: a quoted cell does not end with its closing quote.", "source"
        ) from None


def _refuse_split_number(source: str, number: int, keys: dict[int, str], cells: list[str], too_long: bool) -> None:
    """A comma in a number makes two cells of it, and shifts the rest of the row.

    The signs are a row longer than the header, or an option whose value starts with a needless zero.
    """
    suspects = []
    for column, key in keys.items():
        joined = ",".join(cells[column : column + 2]).strip()
        pattern = r"[+−–-]?[1-9]\d?,\d{3}" if is_count(key) else r"[+−–-]?\d+,\d+"
        if key not in ROWS or not re.fullmatch(pattern, joined):
            continue
        split_off = (
            keys.get(column + 1) in ROWS
            and not is_count(keys[column + 1])
            and re.search(",000" if is_count(key) else r",0\d", joined)
        )
        if split_off or (too_long and not (is_count(key) and is_count(keys.get(column + 1)))):
            advice = f"if {joined} is one number, write {joined.replace(',', '' if is_count(key) else '.')}"
            suspects.append((column, key, advice))
    if suspects:  # in `2,25,55,4` nothing tells which comma it is, so each is named
        column, key, _ = suspects[0]
        raise InputError(
            f"{place(source, number, column, key)}: {'the row has more cells than the header; ' * too_long}"
            f"{'; '.join(advice for *_, advice in suspects)}.",
            key,
        )
