"""The sheet of one gear with no mate."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from contours.gears.quantities import TABLE
from contours.gears.single import GearSizes
from contours.model.errors import InputError
from contours.model.messages import Flag
from contours.model.text import Text, translate
from contours.model.validation import shown
from contours.sheets.cells import MM, Number, Reading, amount, figure, say, short
from contours.sheets.gear_rows import DRAWING, LENGTHS, gear_rows
from contours.sheets.judgement import VALUE
from contours.sheets.measuring import MEASURING, pin_rows, span_rows
from contours.sheets.parts import Note, Part, row, values_table
from contours.sheets.sheet import SECTIONS, DataSheet
from contours.sheets.webpage import as_page

_THICKNESS = Text("normal tooth thickness", "нормальная толщина зуба")


@dataclass(frozen=True, repr=False)
class _GearSheet(DataSheet):
    """It has no point and no contour, and every section is given."""

    _subject: Any

    def to_dict(self) -> dict[str, Any]:
        return self._subject.to_dict()

    def _document(self, ending: str, read: Reading) -> bytes:
        if ending == ".pdf":
            from contours.sheets.pdf import as_pdf

            return as_pdf(self.sections, read, None)
        return as_page(self.sections, read, None) if ending == ".html" else super()._document(ending, read)

    def __repr__(self) -> str:
        return f"<DataSheet of {self._subject!r}>"


def gear_sheet(sizes: GearSizes, *, lang: str = "en", units: str = "mm") -> DataSheet:
    """The data sheet of a result of `gear`. `lang` is "en" or "ru", and `units` "mm" or "in"."""
    if not isinstance(sizes, GearSizes):
        raise InputError(f"Expected the result of gear, not {shown(sizes)}.", "sizes")
    return _GearSheet(sizes, Reading(lang, units), dict.fromkeys(SECTIONS, ()) | _sections(sizes))


def _sections(sizes: GearSizes) -> dict[str, tuple[Part, ...]]:
    ring = sizes._flank.gear.internal
    kind = Text("One ring", "Колесо с внутренними зубьями") if ring else Text("One gear", "Колесо с внешними зубьями")
    iso = Text(" in the sign of ISO 21771", " со знаком по ISO 21771") if sizes._iso else ""
    iso = Text(" (assumed)", " (принят)") if sizes.is_shift_assumed else iso
    words = "{}: shift {}{}, tooth thickness {}.", "{}: коэффициент смещения {}{}, толщина зуба {}."
    return {
        "verdict": (Note(say(*words, kind, _shift(sizes.shift), iso, amount(sizes.thickness, MM)), "verdict"),),
        "advice": (*assumed_shift(sizes), *map(_warning, sizes.problems)),
        "drawing": (_drawing(sizes),),
        "measuring": tuple(_measuring(sizes)),
    }


def assumed_shift(sizes: GearSizes) -> Iterator[Note]:
    """A tip diameter alone looks like a measurement of the shift, and is none."""
    if sizes.is_shift_assumed and sizes._shift_by_tip is not None and abs(sizes._shift_by_tip) > 5e-6:
        words = (
            "A tip diameter does not fix the shift, so the sizes below are those of an unshifted gear. With its full "
            "addendum this one would have {} {}; tips are often shortened, so measure a span to be sure.",
            "Диаметр вершин не определяет смещения, поэтому размеры даны для колеса без смещения. При полной высоте "
            "головки было бы {} {}; вершины часто укорочены, поэтому измерьте длину общей нормали.",
        )
        yield Note(say(*words, Flag("shift"), _shift(sizes._shift_by_tip)), "warning")


def _shift(value: float) -> Number:
    return Number(round(value, 5), style=figure, decimals=5)


def _warning(words: str) -> Note:
    return Note(say("Warning. {}", "Внимание. {}", words), "warning")


def _drawing(sizes: GearSizes) -> Part:
    flank = sizes._flank
    rows = list(gear_rows([flank.gear], [flank.shift]))
    for stem, value in ({"shift": sizes.shift} | dict(sizes.geometry)).items():
        quantity = TABLE[f"{stem}_2"].quantity
        title = Text(quantity.title.rpartition(", ")[0], translate(quantity.title, "ru").removesuffix(" колеса"))
        if quantity.unit:
            rows.append(row(title, [value], quantity.unit))
        elif stem == "shift" or sizes._allowance:
            rows.append((title, _shift(value), ""))
    lengths = {"face_width": flank.face_width, "chamfer": flank.chamfer, "thickness_allowance": sizes._allowance}
    rows += [row(LENGTHS[name], [value], MM, short) for name, value in lengths.items() if value]
    return values_table(DRAWING, [VALUE], rows)


def _measuring(sizes: GearSizes) -> Iterator[Part]:
    gear = sizes._flank.gear
    ring, helical = gear.internal, gear.helix_angle != 0
    gauges = [(sizes.over_pins, False)] * (not (helical and ring)) + [(sizes.over_balls, True)] * helical
    rows = [row(_THICKNESS, [sizes.thickness], MM, figure), *span_rows([sizes.span], ring, helical)]
    rows += [line for size, balls in gauges for line in pin_rows([size], ring, balls)]
    yield values_table(MEASURING, [VALUE], rows)
    if not helical:
        yield Note(Text("Balls give the same size as pins.", "Размер по шарикам тот же, что по роликам."))
    elif ring:
        words = "Straight pins do not seat in a helical ring.", "Ролики не ложатся в косые внутренние зубья."
        yield Note(Text(*words))
    elif gear.teeth % 2:
        yield Note(Text(
            "The teeth are odd. The size over pins is taken where they lie diametrically opposite, as with two pins "
            "under one anvil and a third under the other. The balls lie in one transverse plane.",
            "Число зубьев нечётное. Размер по роликам дан там, где они диаметрально противоположны, как при измерении "
            "по трём роликам. Шарики лежат в одном торцовом сечении.",
        ))  # fmt: skip
    problems = [*sizes.span.problems, *(problem for size, _ in gauges for problem in size.problems)]
    yield from map(_warning, dict.fromkeys(problems))
