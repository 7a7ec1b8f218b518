"""A contour's region and conditions: bold where they bound it, thin where they run on."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from contours.figures import style, typeset
from contours.figures.counts import draw_whole_values
from contours.figures.drawing import Drawing, Stroke
from contours.figures.extent import Course, courses
from contours.figures.key import Entry
from contours.figures.legend import condition_colour as condition_colour
from contours.figures.legend import condition_number as condition_number
from contours.figures.legend import condition_words as condition_words
from contours.figures.legend import limit_words, with_limit
from contours.figures.options import Options
from contours.figures.style import Pen
from contours.mapping.contour import Contour, trace
from contours.mapping.curves import Curves, View, sheared
from contours.mapping.field import WINDOW
from contours.model import Condition
from contours.model.text import Text, translate
from contours.model.wrapper import innermost

_MOST_LABELS = 6  # of one condition
_WORDS_SIZE = 7.5
_WORDS_WIDTHS = (68.0, 46.0, 100.0, 150.0)  # the shapes of a label, in the order in which they are tried

REGION = Entry(Text("feasible region", "область существования"), fill=style.FILL)
BARE = Entry(Text("lost to stricter conditions", "исключено доп. условиями"), fill=style.PALE_FILL)
FORBIDDEN = Entry(Text("ticks: forbidden side", "штрихи: запретная сторона"), pen=Pen(style.INK, 1.3, ticks=3.5))
_EDGE = Entry(Text("edge of the window", "граница окна расчёта"), pen=Pen(style.GREY, 0.6, style.DASHES[2]))
EMPTY = Text("No feasible region", "Области существования нет")
_EMPTY_HERE = Text("No feasible region in this window", "В этом окне области существования нет")
_CONFLICT = Text("conditions {} conflict", "условия {} несовместны")
_NEVER = Text("condition {} never holds", "условие {} невыполнимо")


def bare_contour(contour: Contour) -> Contour | None:
    """For a wrapper, such as `require` makes: the contour of the mechanism alone, or of its main part, if any."""
    mechanism = innermost(contour.model)._backdrop()
    if mechanism is contour.model:
        return None
    bare = trace(mechanism, contour.plane, window=contour.window if contour.is_confined else None)
    return None if bare.is_empty else bare


def loses_area(contour: Contour, bare: Contour) -> bool:
    """Whether some of the bare region is lost. With thinned teeth the other may still be the larger."""
    return bool(bare.region.difference(contour.region).area > 1e-4 * bare.area)


def draw_conditions(
    drawing: Drawing, contour: Contour, curves: Curves, view: View, options: Options, bare: Contour | None = None
) -> list[Entry]:
    """Draw and label the region and its conditions, inside the `bare` region; and return the entries for the key."""
    entries = [] if contour.is_empty or options.colour_map else [REGION]
    if bare is not None and loses_area(contour, bare):
        drawing.fill(view.show(bare.region), style.PALE_FILL, "bare", kept_clear=False)
        entries.append(BARE)
    drawing.fill(view.show(contour.region), "white" if options.colour_map else style.FILL, "region")
    entries += draw_whole_values(drawing, contour.model.axes(contour.plane), contour.region, view)
    entries.append(FORBIDDEN)
    edges = [sheared(arc.points, view.shear) for arc in contour.arcs if arc.condition == WINDOW]
    if any((np.abs(view.unit(edge) - 0.5).max(axis=1) < 0.499).any() for edge in edges):
        drawing.stroke(edges, _EDGE.pen or Pen(), WINDOW)
        entries.append(_EDGE)

    found = courses(contour, curves, view, options.conditions, options.curves == "whole", bare)
    drawn = [condition for course in found for condition in course.group]
    conflict = [condition for condition in contour.model.conditions() if condition.name in contour.conflict]
    # A wrapper's own limits go by their values. A note on a conflict needs their numbers, though.
    own = {condition.name for condition in innermost(contour.model).conditions()}
    valued = [
        course.group[0]
        for course in found
        if len(course.group) == 1 and course.group[0].name not in own and course.group[0].limit is not None
    ] * (not conflict)
    numbered = [condition for condition in dict.fromkeys(drawn + conflict) if condition not in valued]
    drawing.legend.enrol(numbered)
    drawing.legend.enrol(valued, numbered=False)
    for course in found:
        _draw(drawing, course, options, conflict, course.group[0] in valued)
    if contour.is_empty:
        _say_empty(drawing, conflict, contour.is_confined, options)
    if options.labels == "words":
        return entries + condition_entries(drawing, [c for c in numbered if c not in drawn], options)
    for condition in valued:
        words, math = with_limit(condition, options.lang)
        entries.append(Entry(words, pen=Pen(drawing.legend.colour(condition), 1.4), math=math))
    return entries + condition_entries(drawing, numbered, options)


def condition_entries(
    drawing: Drawing, conditions: Iterable[Condition], options: Options, colour: str = ""
) -> list[Entry]:
    entries, legend = [], drawing.legend
    for condition in conditions:
        words, math = with_limit(condition, options.lang)
        number = str(legend.number(condition, options.numbers))
        entries.append(Entry(words, number, colour or legend.colour(condition), math=math))
    return entries


def _say_empty(drawing: Drawing, conflict: Sequence[Condition], confined: bool, options: Options) -> None:
    words = translate(_EMPTY_HERE if confined else EMPTY, options.lang)
    if conflict and options.labels == "numbers":
        numbers = drawing.legend.numbers(conflict, options.numbers)
        words += ":\n" + translate(_CONFLICT if len(conflict) > 1 else _NEVER, options.lang).format(numbers)
    say(drawing, words)


def say(drawing: Drawing, words: str) -> None:
    """A framed note in the clearest part of the axes."""
    box = {"boxstyle": "square,pad=0.3", "facecolor": "white", "edgecolor": style.INK, "linewidth": 0.4}
    drawing.label(words, None, bbox=box, gid="note")


def naming(drawing: Drawing, group: Sequence[Condition], options: Options) -> tuple[list[str], dict[str, Any]]:
    """The label of a curve, in each of its shapes, and its keywords."""
    if options.labels == "numbers":
        return [drawing.legend.numbers(group, options.numbers)], {"size": style.FONT_SIZE, "fontstyle": "italic"}
    titles = [with_limit(condition, options.lang) for condition in group]
    math = any(is_math for _, is_math in titles)
    text = "; ".join(words.replace("$", r"\$") if math and not is_math else words for words, is_math in titles)
    shapes = [typeset.block(text, _WORDS_SIZE, width, math) for width in _WORDS_WIDTHS]
    return shapes, {"size": _WORDS_SIZE, "parse_math": math}


def _draw(drawing: Drawing, course: Course, options: Options, conflict: Sequence[Condition], valued: bool) -> None:
    first = course.group[0]
    colour = drawing.legend.colour(first)
    thin = Pen(colour, 0.5, ticks=7.0)
    if not first.blocking:
        thin = Pen(colour, 0.8, style.DASHES[1])  # it forbids nothing, and so has no ticks
    elif any(condition in conflict for condition in course.group):
        thin = Pen(colour, 0.9, ticks=3.5)

    labelled: list[Stroke] = [
        drawing.stroke([arc], Pen(colour, 1.4, ticks=3.5), f"bound-{first.name}") for arc in course.arcs
    ]
    if course.tails:
        drawing.stroke(course.tails, thin, f"curve-{first.name}")
    labelled += [drawing.stroke([line], thin, f"curve-{first.name}") for line in course.loose]

    look: dict[str, Any]
    if valued and first.symbol and options.labels == "numbers":
        words, look = [limit_words(first, options.lang)], {"parse_math": True}
    elif valued and options.labels == "numbers":
        words, look = [typeset.block(with_limit(first, options.lang)[0], _WORDS_SIZE, 68)], {"size": _WORDS_SIZE}
    else:
        words, look = naming(drawing, course.group, options)
    for index, stroke in enumerate(labelled[:_MOST_LABELS]):
        drawing.label(words, stroke, required=index < max(1, len(course.arcs)), gid=f"label-{first.name}", **look)
