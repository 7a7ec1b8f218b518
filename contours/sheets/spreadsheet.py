"""A sheet as CSV and as an xlsx workbook: the tables and notes one below another, and numbers as numbers."""

import csv
import io
import math
from collections.abc import Iterator, Sequence
from typing import Any

from contours._csv import inert
from contours.model.errors import InputError
from contours.sheets.catalogue import message
from contours.sheets.cells import Cell, Number, Reading
from contours.sheets.parts import TITLE, Note, Section


def _lines(sections: Sequence[Section]) -> Iterator[tuple[str, Sequence[Cell]]]:
    """Each row, and what it is: a note's role, "header", "alarm" or "row"."""
    for section in sections:
        for index, part in enumerate(section.parts):
            if section is not sections[0] and (not index or not isinstance(part, Note)):
                yield "row", ()
            if isinstance(part, Note):
                yield part.role, (part.words,)
            else:
                yield "header", part.header
                yield from (("alarm" if i in part.alarms else "row", row) for i, row in enumerate(part.rows))


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, Number) and math.isfinite(cell.value)


def as_csv(sections: Sequence[Section], read: Reading) -> bytes:
    """Russian has decimal commas, and so semicolons between cells. The byte-order mark tells Excel the encoding."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if read.lang == "ru" else ",", lineterminator="\n")
    for _, cells in _lines(sections):
        writer.writerow(read(cell) if _is_number(cell) else inert(read(cell)) for cell in cells)
    return text.getvalue().encode("utf-8-sig", "replace")


def require_xlsx() -> Any:
    try:
        import openpyxl
    except ImportError:
        raise InputError(message("needs_openpyxl"), "path") from None
    return openpyxl


def as_xlsx(sections: Sequence[Section], read: Reading) -> bytes:
    book = require_xlsx().Workbook()
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import DEFAULT_FONT, Alignment, Font

    page = book.active
    page.title = read(TITLE)
    widths = [10] * 7
    notes = []
    for line, (kind, cells) in enumerate(_lines(sections), 1):
        for column, cell in enumerate(cells):
            target = page.cell(line, column + 1)
            if isinstance(cell, Number) and _is_number(cell):
                digits = read.digits(cell)
                target.value = float(digits)
                places = len(digits.partition(".")[2])
                target.number_format = "General" if "e" in digits else f"0.{'0' * places}".rstrip(".")
            elif text := ILLEGAL_CHARACTERS_RE.sub(" ", read(cell)):
                target.value = text
                target.data_type = "s"  # never a formula
            target.font = Font(
                name=DEFAULT_FONT.name,
                size=DEFAULT_FONT.size,
                family=DEFAULT_FONT.family,
                bold=kind in ("header", "verdict"),
                color="FFB00020" if kind in ("alarm", "warning") else None,
            )
            if kind in ("header", "alarm", "row"):
                widths += [10] * (column + 1 - len(widths))
                widths[column] = max(widths[column], len(read(cell)) + 2)
                target.alignment = Alignment(horizontal="center" if 0 < column < 6 else "left")
            else:
                notes.append(target)
    for column, width in enumerate(widths, 1):
        page.column_dimensions[page.cell(1, column).column_letter].width = width
    for note in notes:  # a merged cell does not grow by itself
        note.alignment = Alignment(wrap_text=True, vertical="top")
        page.merge_cells(start_row=note.row, end_row=note.row, start_column=1, end_column=len(widths))
        page.row_dimensions[note.row].height = 15 * math.ceil(len(note.value or " ") / sum(widths))
    page.page_setup.paperSize = page.PAPERSIZE_A4
    page.sheet_properties.pageSetUpPr.fitToPage = True
    page.page_setup.fitToWidth, page.page_setup.fitToHeight = 1, 0  # one page wide, and as many as it takes
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
