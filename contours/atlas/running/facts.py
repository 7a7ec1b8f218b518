"""What the book, the site and summary.csv say of a traced entry, as plain data for its record."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import shapely

from contours.atlas.catalogue import COLUMNS
from contours.atlas.results import rounded_down
from contours.mapping.contour import Contour
from contours.mapping.goal import Goal, InfeasibleError
from contours.mapping.housing import tight_mesh_hold
from contours.mapping.optimum import best_in, for_drawing
from contours.model import Condition, Floats
from contours.model.text import LANGUAGES, Text
from contours.model.wrapper import Wrapper
from contours.sections.model import Section
from contours.sheets.cells import Reading
from contours.sheets.parts import Note
from contours.sheets.tolerances import tolerance_remedies
from contours.sheets.typed_point import check_typed

_TOO_LOOSE = Text(
    "Every feasible point has more backlash in this housing than was asked for.",
    "Во всех допустимых точках боковой зазор в этом корпусе больше заданного.",
)


@dataclass(frozen=True)
class _WholeRegion(Wrapper):
    """Hides the housing from `best_in`: the columns best_1 and best_2 are the centre of the largest circle."""

    def conditions(self) -> tuple[Condition, ...]:
        return self.model.conditions()

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self.model.margins(u, v, plane)

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self.model.continued_margins(u, v, plane)

    def _housing(self) -> None:
        return None


def region_facts(contour: Contour) -> dict[str, Any]:
    facts: dict[str, Any] = {
        "plane": contour.plane,
        "area": contour.area,
        "parts": 0 if contour.is_empty else int(shapely.get_num_geometries(contour.region)),
        "bounding": list(contour.bounding),
        "conflict": list(contour.conflict),
        "best": None,
        "radius": None,
    }
    if contour.is_empty:
        return facts | {"remedy": _in_each_language(tolerance_remedies(contour.model, contour.plane))}
    if isinstance(contour.model, Section):
        return facts | _section_best(contour)
    is_housed = tight_mesh_hold(contour.model, Goal()) is not None
    centre = best_in(replace(contour, model=_WholeRegion(contour.model)) if is_housed else contour).point
    facts |= {"best": list(centre), "radius": _reserve(contour, centre)}
    return facts | (_housed(contour) if is_housed else {})


def _section_best(contour: Contour) -> dict[str, Any]:
    """With the shifts of its gears. It has no radius, since the axes differ in unit."""
    try:
        verdict = best_in(contour)
    except InfeasibleError as error:  # no gears can be made of a region that lies between whole numbers of teeth
        nothing = {"area": 0.0, "parts": 0, "bounding": [], "conflict": list(contour.bounding), "between_whole": True}
        return nothing | {"remedy": _in_each_language([Note(error.message)])}
    verdict = (for_drawing(contour, Goal(), verdict) or [verdict])[0]
    return {"best": list(verdict.point), "shifts": dict(contour.model._underlying(verdict).parameters)}


def _housed(contour: Contour) -> dict[str, Any]:
    """The point that `best` gives in a housing, as a drawing would have it."""
    try:
        verdict = best_in(contour)
    except InfeasibleError:
        return {"remedy": _in_each_language([Note(_TOO_LOOSE)])}
    return {"housed": list((for_drawing(contour, Goal(), verdict) or [verdict])[0].point)}


def point_facts(contour: Contour, at: tuple[float, float]) -> dict[str, Any]:
    """Margins differ in unit, so one that bounds nothing, as `mesh` in radians, can be the least and mean nothing."""
    typed = check_typed(contour.model, at, contour.plane)
    verdict, margins = typed.verdict, typed.verdict.margins
    named = verdict.violated or [name for name in contour.bounding if name in margins]
    least = min((name for name in named if math.isfinite(margins[name])), key=margins.__getitem__, default=None)
    return {
        "at": list(at),
        "judged": list(verdict.point),
        "feasible": verdict.feasible,
        "violated": list(verdict.violated),
        "condition": least,
        "margin": least and margins[least],
        "reserve": None if contour.is_empty else _reserve(contour, verdict.point) * (1 if verdict.feasible else -1),
        "note": _in_each_language(typed.notes),
    }


def _reserve(contour: Contour, point: tuple[float, float]) -> float:
    return rounded_down(float(contour.region.boundary.distance(shapely.Point(point))), 4)


def _in_each_language(notes: Iterable[Note]) -> dict[str, str]:
    """summary.csv is in English, whatever the book's language."""
    cells = [note.words for note in notes]
    return {lang: " ".join(map(Reading(lang, spelling=COLUMNS), cells)) for lang in LANGUAGES}
