"""atlas.pdf: title, key, overview, contents, and the entries' own figures, four to a page."""

import io
import itertools
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import IO

from pypdf import PdfReader

import contours
from contours.atlas.book.binding import Binder, Bookmark, Box, Form, Placed
from contours.atlas.book.line_key import draw_line_key
from contours.atlas.book.sheets import HEIGHT, WIDTH, Sheet, print_sheets
from contours.atlas.findings import best_text, notes, point_text
from contours.atlas.lines import NO_LINES, Lines
from contours.atlas.results import Result, area_text, tool_text, varying_keys
from contours.atlas.running.folder import entry_file
from contours.atlas.settings import settings_text
from contours.atlas.words import words
from contours.figures import style
from contours.figures.conditions import condition_colour, condition_number
from contours.figures.legend import without_limit
from contours.model import Condition
from contours.model.requirements import requirements_of
from contours.model.text import numeral, translate
from contours.sections.words import REFUSALS

_LEFT, _RIGHT, _TOP, _BOTTOM = 40.0, WIDTH - 40.0, 52.0, HEIGHT - 36.0
_ROOM = _RIGHT - _LEFT
_COLUMNS, _ROWS, _GUTTER = 2, 2, 10.0
_CELL_WIDTH, _CELL_HEIGHT = (_ROOM - _GUTTER) / _COLUMNS, (_BOTTOM - _TOP) / _ROWS
_CELL_HEAD = 36.0  # at least, so that neighbouring figures stand level
_ALARM = "#b00020"
_LINE, _LINES = 12.0, 58  # of the contents
_FAINT = "#cccccc"
_LONG_CHAPTER = 30  # entries, past which its bookmarks are grouped by the pinion


def write_book(
    file: IO[bytes], folder: Path, results: Sequence[Result], overview: bytes, title: str, lang: str,
    lines: Lines = NO_LINES,
) -> None:  # fmt: skip
    book = _Book(results, title, lang, lines)
    binder = Binder(file, len(book.pages), (WIDTH, HEIGHT))
    with tempfile.TemporaryFile() as lettering:
        print_sheets(map(book.sheet, range(len(book.pages))), lettering)
        reader = PdfReader(lettering)
        for index, page in enumerate(reader.pages):
            placed = [Placed(binder.form(page))]
            if index == book.front["overview"]:
                placed.append(_fitted(binder, io.BytesIO(overview), (_LEFT, _TOP + 40, _RIGHT, _BOTTOM)))
            for place, result in enumerate(book.plates.get(index, ())):
                if result.is_built:
                    left, top = _cell(place)
                    box = left, book.write_head(Sheet(), result, left, top), left + _CELL_WIDTH, top + _CELL_HEIGHT - 6
                    placed.append(_fitted(binder, folder / entry_file(result.name, ".pdf"), box))
            binder.page(index, placed, book.sheet(index).links if index < min(book.plates) else ())
    binder.finish(title, f"blocking-contours {contours.__version__}", lang, book.bookmarks())


def _cell(place: int) -> tuple[float, float]:
    row, column = divmod(place, _COLUMNS)
    return _LEFT + column * (_CELL_WIDTH + _GUTTER), _TOP + row * _CELL_HEIGHT


def _fitted(binder: Binder, figure: Path | IO[bytes], box: Box) -> Placed:
    """A figure at the top of a box given from the top left, shrunk if need be."""
    left, top, right, bottom = box
    form: Form = binder.form(PdfReader(figure).pages[0])
    scale = min(1, (right - left) / form.width, (bottom - top) / form.height)
    return Placed(form, left, HEIGHT - top - scale * form.height, scale)


def _batches(items: Sequence, size: int) -> list[Sequence]:
    return [items[start : start + size] for start in range(0, len(items), size)]


class _Book:
    """What stands on each page. A series starts a new one."""

    def __init__(self, results: Sequence[Result], title: str, lang: str, lines: Lines) -> None:
        self._results, self._title, self._lang, self._say = results, title, lang, words(lang)
        self._varying = varying_keys([result.entry for result in results])
        self._chapters = [
            (series, list(group)) for series, group in itertools.groupby(results, lambda result: result.entry.series)
        ]
        listed: list[Result | str] = []
        for series, group in self._chapters:
            listed += [series or self._say["contours"]] * (bool(series) or len(self._chapters) > 1) + group
        front: dict[str, Callable[[Sheet], None]] = {"key": self._key}
        if lines and (built := next((result for result in results if result.is_built), None)):
            front["line_key"] = partial(self._line_key, lines, built)
        front["overview"] = self._overview
        self.front = {word: page for page, word in enumerate([*front, "contents"], 1)}
        self.pages: list[Callable[[Sheet], None]] = [self._title_page, *front.values()]
        self.pages += [partial(self._contents, rows) for rows in _batches(listed, _LINES)]
        plates = [batch for _, group in self._chapters for batch in _batches(group, _COLUMNS * _ROWS)]
        self.plates: dict[int, Sequence[Result]] = dict(enumerate(plates, len(self.pages)))
        self.pages += [partial(self._plate, batch) for batch in plates]
        self._page_of = {result.number: page for page, batch in self.plates.items() for result in batch}

    def sheet(self, index: int) -> Sheet:
        sheet = Sheet()
        self.pages[index](sheet)
        if index:
            series = self.plates[index][0].entry.series if index in self.plates else ""
            heading = " · ".join(filter(None, [self._title, series]))
            sheet.write(_LEFT, 36, heading, 8, room=_ROOM - 30, colour=style.GREY)
            sheet.write(_RIGHT, 36, str(index + 1), 9, align=1)
            sheet.rule(_LEFT, _RIGHT, 41)
        return sheet

    def bookmarks(self) -> list[Bookmark]:
        marks = [Bookmark(self._title, 0)]
        marks += [Bookmark(self._say[word], page) for word, page in self.front.items()]
        for series, group in self._chapters:
            runs = [(z1, list(run)) for z1, run in itertools.groupby(group, lambda result: result.entry.values["z1"])]
            if len(group) > _LONG_CHAPTER and 1 < len(runs) <= len(group) / 3:
                children = [self._folded(f"z₁ = {z1}", list(map(self._bookmark, run))) for z1, run in runs]
            else:
                children = list(map(self._bookmark, group))
            marks.append(self._folded(series or self._say["contours"], children))
        return marks

    @staticmethod
    def _folded(title: str, children: Sequence[Bookmark]) -> Bookmark:
        return Bookmark(title, children[0].page, children)

    def _bookmark(self, result: Result) -> Bookmark:
        kind, verdict = self._say[result.entry.values["kind"]], self._say.get(result.verdict, "")
        title = " · ".join(filter(None, [self._teeth(result), kind, *self._details(result), verdict]))
        return Bookmark(title, self._page_of[result.number])

    def _teeth(self, result: Result) -> str:
        z1, z2 = _teeth_texts(result)
        return f"{self._say['number']} {result.number}   {z1} / {z2}"

    def _details(self, result: Result) -> tuple[str, str]:
        return tool_text(result, self._say, self._lang), settings_text(result.entry, self._varying, self._lang)

    def _title_page(self, sheet: Sheet) -> None:
        say, count = self._say, Counter(result.status for result in self._results)
        left, room = _LEFT + 40, _ROOM - 80
        y = sheet.paragraph(left, 230, self._title, 26, room)
        sheet.rule(left, left + room, y - 12)
        if self._title != say["atlas"]:
            sheet.write(left, y + 10, say["atlas"], 14, colour=style.GREY)
        totals = {"entries": len(self._results), "with_region": count["feasible"], "without_region": count["empty"]}
        totals["unbuilt"] = count["invalid"] + count["failed"]
        verdicts = Counter(result.verdict for result in self._results)
        totals |= {"points_pass": verdicts["point_passes"], "points_fail": verdicts["point_fails"]}
        y += 60
        for word, total in totals.items():
            if total:
                sheet.write(left, y, say[word], 11)
                sheet.write(left + 250, y, str(total), 11, align=1)
                y += 16
        parts = [(say[word], page) for word, page in self.front.items()]
        chapters = [(series or say["contours"], self._page_of[group[0].number]) for series, group in self._chapters]
        y += 24
        for name, page in parts + (chapters if len(chapters) <= 10 else [(say["contours"], min(self.plates))]):
            sheet.write(left, y, name, 11, room=room - 40)
            sheet.write(left + room, y, str(page + 1), 11, align=1)
            sheet.link(left, left + room, y, page)
            y += 16
        sheet.write(left, _BOTTOM - 10, f"blocking-contours {contours.__version__}", 9, colour=style.GREY)

    def _conditions(self) -> tuple[list[Condition], list[Condition]]:
        """Those that any pair of the atlas has, in the words for a ring unless all the pairs are external.

        Requirements come apart: their numbers and limits differ from pair to pair. So do the numbers of a section's
        own conditions, which only its figure's key has.
        """
        built = [result for result in self._results if result.is_built]
        shared: dict[str, Condition] = {}
        required: dict[str, Condition] = {}
        for result in sorted(built, key=lambda result: result.entry.values["kind"]):
            own = requirements_of(result.entry.mechanism())
            for condition in (c for c in result.conditions.values() if c.name not in REFUSALS):
                (required if condition.name in own else shared)[condition.name] = condition
        return sorted(shared.values(), key=condition_number), list(required.values())

    def _key(self, sheet: Sheet) -> None:
        sheet.write(_LEFT, _TOP + 22, self._say["key"], 16)
        mixed = f" {self._say['ring_or_wheel']}" if "kind" in self._varying else ""
        y = sheet.paragraph(_LEFT, _TOP + 42, self._say["reading"] + mixed, 9.5, _ROOM) + 12
        if any(result.entry.axes for result in self._results):
            y = sheet.paragraph(_LEFT, y - 8, self._say["sections"], 9.5, _ROOM) + 12
        shared, required = self._conditions()
        if required:
            named = (f"{c.name} ({without_limit(translate(c.title, self._lang))})" for c in required)
            y = sheet.paragraph(_LEFT, y - 8, self._say["required"].format("; ".join(named)), 9.5, _ROOM, most=5) + 12
        step = min(26, (_BOTTOM - y) / max(1, len(shared)))
        for condition in shared:
            number = str(condition_number(condition))
            sheet.write(_LEFT + 14, y, number, 10, align=1, colour=condition_colour(condition), bold=True)
            sheet.write(_LEFT + 24, y, translate(condition.title, self._lang), 10, bold=True)
            sheet.write(_RIGHT, y, condition.name, 8.5, align=1, colour=style.GREY)
            y = max(
                y + step,
                sheet.paragraph(_LEFT + 24, y + 11, translate(condition.meaning, self._lang), 9, _ROOM - 24, most=2)
                + 3,
            )

    def _line_key(self, lines: Lines, built: Result, sheet: Sheet) -> None:
        sheet.write(_LEFT, _TOP + 22, self._say["line_key"], 16)
        draw_line_key(sheet, lines, built.entry.mechanism(), self._lang, _LEFT, _TOP + 48, _ROOM)

    def _overview(self, sheet: Sheet) -> None:
        sheet.write(_LEFT, _TOP + 22, self._say["overview"], 16)

    def _contents(self, lines: Sequence[Result | str], sheet: Sheet) -> None:
        say = self._say
        sheet.write(_LEFT, _TOP + 22, say["contents"], 16)
        # Each column's edge, room and alignment.
        columns = ((22, 30, 1), (30, 52, 0), (104, 26, 1), (132, 26, 1), (144, 128, 0), (276, 148, 0), (484, 60, 1))

        def row(y: float, cells: Sequence[str], colour: str) -> None:
            for (edge, room, align), cell in zip((*columns, (_ROOM, 30, 1)), cells, strict=True):
                sheet.write(_LEFT + edge, y, cell, 8.5, room=room, align=align, colour=colour)

        y = _TOP + 42
        row(
            y,
            [say["number"], say["kind"], "z₁", "z₂", say["tool"], say["remarks"], say["area"], say["page"]],
            style.GREY,
        )
        sheet.rule(_LEFT, _RIGHT, y + 4)
        for place, line in enumerate(lines):
            y = _TOP + 58 + place * _LINE
            if isinstance(line, str):
                sheet.write(_LEFT, y, line, 9, room=_ROOM, bold=True)
                continue
            values, page = line.entry.values, self._page_of[line.number]
            area = area_text(line.facts["area"], self._lang) if line.status == "feasible" else say[line.status]
            fails = line.verdict == "point_fails"
            tool, remarks = self._details(line)
            remarks = "; ".join(filter(None, [say["point_fails"] * fails, remarks]))
            colour = _ALARM if fails else style.INK
            teeth = _teeth_texts(line)
            row(y, [str(line.number), say[values["kind"]], *teeth, tool, remarks, area, str(page + 1)], colour)
            sheet.link(_LEFT, _RIGHT, y, page)
            if line.number % 5 == 0:  # to lead the eye across to the page number
                sheet.rule(_LEFT, _RIGHT, y + 3.2, _FAINT)

    def _plate(self, results: Sequence[Result], sheet: Sheet) -> None:
        for place, result in enumerate(results):
            left, top = _cell(place)
            below = self.write_head(sheet, result, left, top)
            if not result.is_built:
                sheet.paragraph(left, below + 4, result.problem_words(self._lang), 9, _CELL_WIDTH, most=20)

    def write_head(self, sheet: Sheet, result: Result, left: float, top: float) -> float:
        """All that stands above an entry's figure. Returns where the figure starts."""
        say, lang, room = self._say, self._lang, _CELL_WIDTH - 4
        details = "; ".join(filter(None, [say[result.entry.values["kind"]], *self._details(result)]))
        sheet.heading(left, top + 10, self._teeth(result), details, 10.5, room)
        y = top + 21.5
        for line in self._findings(result):
            y = sheet.paragraph(left, y, line, 8.5, room, most=3)
        if result.verdict:
            colour = _ALARM if result.verdict == "point_fails" else style.INK
            y = sheet.paragraph(left, y, point_text(result, say, lang), 8.5, room, most=2, colour=colour)
        if result.warning:
            y = sheet.paragraph(left, y, result.warning_words(lang), 8.5, room, most=3)
        y = sheet.paragraph(left, y, " ".join(notes(result, lang)), 7.5, room, most=14)
        return max(top + _CELL_HEAD, y - 6)

    def _findings(self, result: Result) -> Iterator[str]:
        say, facts, lang = self._say, result.facts, self._lang
        if result.status == "feasible":
            area, bounds = area_text(facts["area"], lang), _numbers(result, "bounding", lang)
            yield f"{say['area']} {area}." + (f" {say['bounded']} {bounds}." if bounds else "")
            yield best_text(result, say, lang)
        elif result.status == "empty":
            yield f"{say['no_region']}. {say['conflict']}: {_numbers(result, 'conflict', lang)}."
        else:
            yield f"{say['unbuilt']}."


def _teeth_texts(result: Result) -> list[str]:
    entry = result.entry
    return ["var" if key in entry.mapped_teeth else numeral(entry.values[key]) for key in ("z1", "z2")]


def _numbers(result: Result, fact: str, lang: str) -> str:
    """A requirement has no number on the key page or in the figure, so it goes by name."""
    required, known = requirements_of(result.entry.mechanism()), result.conditions
    named = {name: name for name in required} | {name: translate(title, lang) for name, (title, _) in REFUSALS.items()}
    return ", ".join(named.get(name) or str(condition_number(known[name])) for name in result.facts[fact])
