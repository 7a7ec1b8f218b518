"""The lines and words from which the site draws an entry, and the explorer a contour."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes

from contours.atlas.axis_words import axis_symbol, axis_title
from contours.atlas.site.readout import Ruler, line_decimals
from contours.figures.conditions import bare_contour, condition_number, condition_words
from contours.figures.drawing import Drawing
from contours.figures.isolines import line_entries
from contours.figures.options import Options
from contours.mapping.contour import Contour
from contours.mapping.curves import Curves, Lines, View
from contours.model import Condition, Floats, Model
from contours.model.mathtext import without_mathtext
from contours.model.text import translate

_DETAIL = 5000  # a line may move by one part in so many of the window
_SCRAP = 0.05  # a shorter piece of a curve, as a share of the window, reads as dirt
_SLIVER = 1e-4  # of a region's area; two tracings of one edge leave less between them


def region_rings(region: Any) -> Lines:
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(region))]


def region_words(contour: Contour, lang: str) -> dict[str, Any]:
    model, plane = contour.model, contour.plane
    axes = model.axes(plane)
    return {
        "plane": plane,
        "frame": ",".join([plane, *(axis.name for axis in axes)]),  # contours can be compared only in one
        "symbols": [axis_symbol(axis, lang) for axis in axes],
        "titles": [axis_title(axis, lang) for axis in axes],
        "whole": [axis.whole for axis in axes],
        "caption": "; ".join(model.caption(plane, lang)) + ".",
        "words": {condition.name: condition_words(condition, lang) for condition in model.conditions()},
        "allowed": [condition.name for condition in model.conditions() if not condition.blocking],
        "decisive": contour.bounding or contour.conflict,
    }


def outline(contour: Contour, ax: Axes, rulers: tuple[Ruler, Ruler], lang: str) -> dict[str, Any]:
    """`ax` holds the entry's figure, which has already found clear places for the conditions' numbers."""
    model, plane = contour.model, contour.plane
    decimals = line_decimals(rulers)
    (a, b), (c, d) = (side.nodes()[[0, -1]].tolist() for side in rulers)
    view = View(((a, b), (c, d)))
    curves = {
        name: [line for line in lines if shapely.linestrings(view.unit(line)).length > _SCRAP]
        for name, lines in Curves(model, plane, view, contour.region).conditions.items()
    }
    # What the figure draws runs as far as it does there. The rest, whole, shows only under the pointer.
    drawing = Drawing.on(ax)
    curves |= {
        name: drawing.lines(f"curve-{name}") for name in curves if drawing.lines(f"curve-{name}", f"bound-{name}")
    }
    arcs = defaultdict(list)
    for arc in contour.arcs:
        arcs[arc.condition].append(arc.points)

    def short(lines: Lines) -> Lines:
        simple = (shapely.simplify(shapely.linestrings(line), min(b - a, d - c) / _DETAIL) for line in lines)
        return [shapely.get_coordinates(line).round(decimals) for line in simple]

    labels = []
    for text in ax.texts:
        role, _, name = (text.get_gid() or "").partition("-")
        if role == "label" and text.get_visible() and (lines := arcs[name] + curves.get(name, [])):
            place = np.array(text.get_position())
            at, foot = np.round([place, _nearest(view, place, lines)], decimals)
            labels.append({"name": name, "text": without_mathtext(text.get_text()), "at": at, "foot": foot})

    keyed = [c for c in sorted(model.conditions(), key=condition_number) if _holds(drawing.legend.colour, c)]
    in_sequence = partial(drawing.legend.number, numbers="consecutive")
    note = next((text for text in ax.texts if text.get_gid() == "note"), None)
    return region_words(contour, lang) | {
        "drawn": [condition.name for condition in keyed],
        "colours": {condition.name: drawing.legend.colour(condition) for condition in keyed},
        "unnumbered": [condition.name for condition in keyed if not _holds(in_sequence, condition)],
        "note": note and {"text": note.get_text(), "at": np.round(note.get_position(), decimals)},
        "lost": short(_lost(contour)),
        "region": short(region_rings(contour.region)),
        "arcs": {name: short(arcs[name]) for name in contour.bounding},
        "curves": {name: short(lines) for name, lines in curves.items() if lines},
        "labels": labels,
    }


def _lost(contour: Contour) -> Lines:
    """What tolerances and requirements take from the pair's own region. Thinned teeth may add more elsewhere."""
    if (bare := bare_contour(contour)) is None:
        return []
    parts = shapely.get_parts(bare.region.difference(contour.region))
    return region_rings(parts[shapely.area(parts) > _SLIVER * bare.area])


def _holds(look_up: Callable[[Condition], object], condition: Condition) -> bool:
    """A figure's legend knows only the conditions that the figure shows."""
    try:
        look_up(condition)
    except KeyError:
        return False
    return True


def _filled(ax: Axes, gid: str) -> Lines:
    """The rings of the figure's areas with this id."""
    paths = (patch.get_path() for patch in ax.patches if patch.get_gid() == gid)
    return [np.asarray(ring) for path in paths for ring in path.to_polygons()]


def inner_lines(model: Model, ax: Axes, options: Options, rulers: tuple[Ruler, Ruler]) -> dict[str, Any]:
    """The figure's lines inside the region, a family to each pen, and their labels."""
    decimals, strokes = line_decimals(rulers), Drawing.on(ax).strokes("isoline-")
    families = [
        {
            "words": without_mathtext(translate(entry.words, options.lang)),
            "colour": entry.pen.colour,
            "dashes": entry.pen.dashes,
            "lines": [line.round(decimals) for stroke in strokes if stroke.pen == entry.pen for line in stroke.lines],
        }
        for entry in line_entries(model, options).values()
        if entry.pen is not None
    ]
    values = [
        {"text": without_mathtext(text.get_text()), "at": np.round(text.get_position(), decimals)}
        for text in ax.texts
        if (text.get_gid() or "").startswith("value-") and text.get_visible()
    ]
    return {"families": families, "values": values, "gaps": [ring.round(decimals) for ring in _filled(ax, "undefined")]}


def _nearest(view: View, point: Floats, lines: Lines) -> Floats:
    """The point of the lines that is nearest on the screen, where the window is about square."""
    seen = shapely.MultiLineString([view.unit(line) for line in lines])
    share = shapely.get_coordinates(shapely.shortest_line(seen, shapely.Point(view.unit(point))))[0]
    low, high = np.array(view.window).T
    return low + share * (high - low)
