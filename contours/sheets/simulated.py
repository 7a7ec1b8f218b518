"""What cutting and rolling the pair shows, beside the margins."""

import math
from collections.abc import Iterator

from contours.model.text import Text
from contours.sheets.cells import Cell, Number, figure
from contours.sheets.parts import Note, Part, Table
from contours.sheets.subject import Subject
from contours.sheets.tolerances import nominal_outlines

_TITLE = Text(
    "Simulated by cutting and rolling the outlines (lengths in modules):",
    "Моделирование нарезания и обката контуров (длины в модулях):",
)
_MEASURES = (Text("measure", "величина"), Text("simulated", "моделирование"), Text("by formula", "по формуле"))
_FAULTS = (Text("condition", "условие"), Text("margin", "запас"), Text("simulated damage", "повреждение"))


def _measured(value: float, decimals: int = 5) -> Cell:
    """Rounding noise shows as 0: the outlines are not that exact."""
    if math.isnan(value):
        return Text("not measured", "не измерено")
    return Number(round(value, decimals), "", figure, decimals)


def simulation(subject: Subject) -> Iterator[Part]:
    verdict, seen = subject.verdict, subject.simulation
    if seen is None:
        return
    yield from (Note(words, "line") for words in (_TITLE, *seen.notes))
    yield from nominal_outlines(verdict)
    by_formula = Number(verdict.geometry["contact_ratio"], style=figure)
    rows: list[tuple[Cell, ...]] = [
        (Text("overlap", "внедрение"), _measured(seen.overlap), ""),
        (Text("lost tip", "срез вершины"), _measured(seen.lost_tip), ""),
        (Text("contact ratio", "коэффициент перекрытия"), _measured(seen.contact_ratio, 4), by_formula),
    ]
    yield Table(_MEASURES, rows, "lrr")
    unseen = _measured(math.nan) if seen.notes else Text("none seen", "не видно")
    names = [name for name in verdict.margins if name in verdict.violated or name in seen.damage]
    names += [name for name in seen.damage if name not in names]
    rows = [
        (
            name,
            Number(verdict.margins[name], style=figure) if name in verdict.margins else "",
            _measured(seen.damage[name]) if name in seen.damage else unseen,
        )
        for name in names
    ]
    if rows:
        yield Table(_FAULTS, rows, "lrr")
    elif not seen.notes:  # what was not simulated is not called sound
        yield Note(Text("No damage is seen.", "Повреждений не видно."))
