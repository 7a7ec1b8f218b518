"""The point: its verdict for the present pair and the pinned ones, its sheet, and the search for the best."""

import math
from collections.abc import Iterable
from typing import Any

from contours.atlas.sectioning import SHIFTS
from contours.explorer.catalogue import message
from contours.explorer.naming import case_names, page_reading
from contours.explorer.view import View, pair_of, point_names
from contours.explorer.words import SENTENCES
from contours.figures.conditions import condition_words
from contours.mapping.goal import DISTANCE, MARGIN, Goal, InfeasibleError
from contours.mapping.optimum import best_in, for_drawing
from contours.model.errors import InputError
from contours.model.messages import (
    Quoted,
)
from contours.model.text import listing, numeral, translate
from contours.model.validation import choice
from contours.model.verdict import Verdict
from contours.sections.model import Section
from contours.sheets.cells import Phrase, Reading
from contours.sheets.judgement import headline, margin_rows
from contours.sheets.parts import Note
from contours.sheets.sheet import DataSheet, data_sheet
from contours.sheets.tolerances import nominal_outlines
from contours.sheets.typed_point import at_distance
from contours.sheets.webpage import as_fragment


def judgement(view: View) -> dict[str, Any]:
    """`feasible` holds for every case. The rest is the present pair's, and under `pinned` each other one's."""
    read = page_reading(view)
    present, *pinned = (_margins(verdict, read) for verdict in view.verdicts)

    def told(notes: Iterable[Note]) -> str:
        return " ".join(read(note.words) for note in notes)

    if isinstance(view.model, Section):
        own = {"note": "", "elsewhere": {}, "shifts": _shifts(view, view.model)}
    else:
        own = {"note": told(at_distance(view.typed, view.at, view.distance).notes), "shifts": ""}
        own["elsewhere"] = elsewhere(view.verdict)
    return present | own | {
        "feasible": all(view.verdicts),
        "point": view.verdict.point,
        "pinned": pinned,
        "outlinesNote": "" if view.gears is None else told(nominal_outlines(view.gears)),
        "values": {**view.verdict.parameters, **({} if view.gears is None else view.gears.parameters)},
    }  # fmt: skip


def _shifts(view: View, section: Section) -> str:
    """Those that are no axes. The verdict is for these shifts, and not for any that the user may have in mind."""
    found = {} if view.gears is None else {name: view.gears.parameters[name] for name in section.free}
    sentences = []
    for words, values in (("held", dict(section.hold)), ("found" if view.verdict.feasible else "none_found", found)):
        if values:
            texts = (f"{SHIFTS[name]} = {numeral(x, view.lang, '.15g')}" for name, x in values.items())
            sentences.append(translate(SENTENCES[words], view.lang).format("; ".join(texts)))
    if found and view.pinned:
        sentences.append(translate(SENTENCES["own_shifts"], view.lang))
    return " ".join(sentences)


def _margins(verdict: Verdict, read: Reading) -> dict[str, Any]:
    rows = {
        name: {"margin": read(margin), "unit": read(unit), "state": "" if state in ("ok", "-") else read(state)}
        for name, margin, unit, state, *_ in margin_rows(verdict)
    }
    return {"violated": verdict.violated, "margins": verdict.margins, "rows": rows}


def elsewhere(verdict: Verdict) -> dict[str, dict[str, float]]:
    """The same two gears in each plane that has them."""
    found = {}
    for plane in verdict.model.planes:
        point = [verdict.geometry[f"{'shift' if plane == 'iso' else plane}_{k}"] for k in (1, 2)]
        point[1] *= pair_of(verdict.model).sign if plane == "iso" else 1
        if all(map(math.isfinite, point)):
            found[plane] = {a.name: round(x, 6) + 0.0 for a, x in zip(verdict.model.axes(plane), point, strict=True)}
    return found


def best_point(view: View) -> dict[str, Any]:
    """The aim is "margin", or such as "minimise sliding".

    The point is sought in the common region of all the cases, and on the line of a centre distance if one is drawn.
    """
    way, _, quantity = view.given.get("aim", MARGIN).partition(" ")
    if (choice("aim", way, (MARGIN, "minimise", "maximise")) == MARGIN) == bool(quantity):
        raise InputError(message("unknown_aim", value=Quoted(view.given["aim"])), "aim")
    aim: dict[str, Any] = {way.lower(): quantity} if quantity else {}
    goal, *_ = (Goal.read(model, view.plane, centre_distance=view.distance, **aim) for model in view.models)
    region = view.comparison if view.pinned else view.contour
    try:
        verdict = best_in(region, goal)
    except InputError as error:
        raise InputError(_why_no_point(view, error), error.field) from None
    point = (for_drawing(region, goal, verdict) or [verdict])[0].point
    return {"point": point, "axes": point_names(view.model, view.plane)}


def _why_no_point(view: View, error: InputError) -> str:
    """The search's own sentences speak of holds and flags, which the page does not have."""

    def say(name: str, *values: str) -> str:
        return translate(SENTENCES[name], view.lang).format(*values)

    if view.contour.is_empty or (view.pinned and view.comparison.common.is_empty):
        return say("nothing" if view.contour.is_empty else "nothing_common")
    if not isinstance(error, InfeasibleError):
        return say("unlike_lines") if error.field == "hold" else error.message
    if error.key == "mapping.between_whole":
        return error.message
    ranges = listing(("…".join(numeral(end, view.lang) for end in ends) for ends in error.attainable), view.lang)
    sentences = [say("off_the_line" if error.field == DISTANCE else "never_tight")]
    if ranges:
        sentences.append(say("distances" if error.field == DISTANCE else "backlashes", ranges))
    if obstacles := [condition_words(c, view.lang) for c in view.model.conditions() if c.name in error.obstacles]:
        sentences.append(say("obstacles", "; ".join(obstacles)))
    return " ".join(sentences)


def present_sheet(view: View) -> DataSheet:
    """As `contours check` makes it."""
    made = data_sheet(view.verdict, lang=view.lang, units=view.units)
    return made.replacing(verdict=[headline(view.verdict), *view.typed.notes])


def sheet(view: View) -> dict[str, Any]:
    """For the page, where controls stand for flags and the pinned pairs count too."""
    made = present_sheet(view)
    sections = {section.name: [*section.parts] for section in made.sections}
    for name, verdict in zip(case_names(view)[1:], view.verdicts[1:], strict=True):
        if view.verdict.feasible and not verdict.feasible:
            sections["verdict"].append(Note(Phrase(SENTENCES["fails_pinned"], (name,)), "warning"))
    return {"html": as_fragment(made.replacing(**sections).sections, page_reading(view))}
