"""The contour and its lines, as the page draws them."""

from typing import Any

import numpy as np

from contours.atlas.results import area_text
from contours.atlas.site.outline import region_rings, region_words
from contours.atlas.site.readout import described
from contours.explorer.edges import common_edges
from contours.explorer.hints import for_controls
from contours.explorer.naming import case_names
from contours.explorer.point import judgement
from contours.explorer.view import MODEL, View, mechanism_of, pair_of, point_names
from contours.figures.conditions import bare_contour
from contours.figures.extent import courses
from contours.figures.isolines import choose_levels, line_families
from contours.gears.in_effect import in_effect
from contours.mapping import curves as lines
from contours.mapping.contour import Contour
from contours.model import Floats
from contours.model.mathtext import without_mathtext
from contours.model.text import translate
from contours.sections.choosing import numeric_parameters

_CLOSE = 3  # from this magnification the boundary is traced again, or its chords would show


def _boundary(contour: Contour) -> dict[str, Any]:
    arcs = {name: [arc.points for arc in contour.arcs if arc.condition == name] for name in contour.bounding}
    return {"region": region_rings(contour.region), "arcs": arcs}


def _area(region: Any, lang: str) -> dict[str, Any]:
    return {"area": region.area, "areaText": area_text(region.area, lang) if region.area else "0"}


def _described(found: Contour, name: str, lang: str) -> dict[str, Any]:
    """Each case has conditions of its own, since a requirement's number and words depend on its model."""
    conditions = described(found.model.conditions(), lang)
    return region_words(found, lang) | _area(found.region, lang) | {"name": name, "conditions": conditions}


def contour(view: View) -> dict[str, Any]:
    """All that follows a slider. It costs one `trace`, and a `check` for each case."""
    found, lang, (name, *names) = view.contour, view.lang, case_names(view)
    answer = _described(found, name, lang) | _boundary(found) | for_controls(view)
    answer |= {
        "window": found.window,
        "axes": point_names(view.model, view.plane),
        "possibleAxes": [name for name in numeric_parameters(mechanism_of(view.model)) if name in MODEL],
        "effective": in_effect(pair_of(view.model)) | {"plane": view.plane},
        "verdict": view.point and judgement(view),
        "pinned": [
            _described(other, name, lang) | {"region": region_rings(other.region)}
            for name, other in zip(names, view.contours[1:], strict=True)
        ],
        "swept": bool(view.sweep),
    }
    if view.pinned:
        common = view.comparison.common
        edges = [edge._asdict() for edge in common_edges(common, view.contours)]
        answer["common"] = {"region": region_rings(common), "edges": edges, **_area(common, lang)}
        answer["window"] = view.comparison.window
    return answer


def fine_lines(view: View) -> dict[str, Any]:
    """What follows once the slider rests: the thin curves, the isolines, and the boundary of a close view."""
    whole, options = view.contour, view.figure()
    window = lines.View(view.window or whole.window)
    curves = lines.Curves(view.model, view.plane, window, whole.region)
    violated = view.verdict.violated if view.point else ()
    drawn = courses(whole, curves, window, violated or "near")
    answer: dict[str, Any] = {"families": [], "values": []}
    answer["curves"] = {course.group[0].name: course.tails + course.loose for course in drawn}
    bare = bare_contour(whole)
    answer["bare"] = region_rings(bare.region) if bare else []
    if (np.ptp(whole.window, axis=1) > _CLOSE * np.ptp(window.window, axis=1)).all():
        close = view.traced(window.window)
        answer["close"] = None if close.is_empty else _boundary(close)
    for family in line_families(view.model, options, choose_levels([curves], options)):
        found = family.lines(curves)
        pen = family.entry.pen
        answer["families"].append({
            "words": without_mathtext(translate(family.entry.words, view.lang)),
            "colour": pen and pen.colour,
            "dashes": pen and pen.dashes,
            "lines": [line for pieces in found.values() for line in pieces],
        })  # fmt: skip
        for key, pieces in found.items():
            if pieces:
                place = _clear_place(pieces[0], [value["at"] for value in answer["values"]], window)
                answer["values"].append({"text": without_mathtext(family.labels[key]), "at": place})
    return answer


def _clear_place(line: Floats, taken: list[Floats], window: lines.View) -> Floats:
    """The point of a line's middle part that is farthest from other labels, which are wider than they are high."""
    places = line[(np.array([0.5, 0.35, 0.65, 0.2, 0.8]) * len(line)).astype(int)]
    gaps = (window.unit(places)[:, None] - window.unit(np.reshape(taken, (-1, 2)))) * [1, 3]
    return places[np.linalg.norm(gaps, axis=2).min(axis=1, initial=0.2).argmax()]
