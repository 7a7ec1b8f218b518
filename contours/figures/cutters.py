"""Cutters marked on sections of their teeth and shift, one panel under another."""

import dataclasses
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from contours.figures import frame, style, typeset
from contours.figures.drawing import Drawing
from contours.figures.key import AXIS_DEPTH, Entry
from contours.figures.marks import MARKERS
from contours.figures.options import Options
from contours.figures.plot import draw
from contours.figures.style import Pen
from contours.mapping.contour import Contour
from contours.model.text import Text

_TODAY = {
    True: Entry(Text("usable cutter, as it is today", "годный долбяк, как он есть"), marker=MARKERS["all"]),
    False: Entry(Text("cutter that is not usable", "непригодный долбяк"), marker=MARKERS["none"]),
}
_PEN = Pen(style.INK, 1.0)
_END: dict[str, Any] = {"marker": "_", "markersize": 5.0, "markeredgewidth": 1.0, "color": style.INK}
_REGRINDING = Entry(Text("its regrinding", "его переточка"), pen=_PEN)
_LEAST = Entry(Text("its least diameter", "его наименьший диаметр"), marker=_END)
_KEY_BESIDE, _KEY_BELOW = 105.0, 150.0  # mm of height for a panel with its key beside it, and below it
_LEFT = 42.0  # points, for the numerals and the title of the second axis
_LABEL_WIDTH = 80.0


class CutterMark(NamedTuple):
    label: str
    """Shown as typed."""
    teeth: int
    shift: float
    least_shift: float | None
    """Where its regrinding ends, if that is known."""
    is_usable: bool


class Panel(NamedTuple):
    contour: Contour
    title: str
    marks: Sequence[CutterMark]


def draw_cutters(panels: Sequence[Panel], options: Options, footnote: str = "") -> Figure:
    """`footnote` is plain text for the last panel's key."""
    depth = _KEY_BESIDE if options.width >= frame.WIDE else _KEY_BELOW
    figure = style.new_figure(options.width, depth * len(panels), shown=True)
    page, row = options.width * style.MM, depth * style.MM
    width = page - _LEFT - frame.RIGHT
    with style.context():
        for below, panel in zip(reversed(range(len(panels))), panels, strict=True):
            title, top = frame.title_text(panel.title, width)
            bottom, height = below * row + frame.EDGE + AXIS_DEPTH, row - frame.EDGE - AXIS_DEPTH - top - 8
            whole = row * len(panels)
            ax = figure.add_axes((_LEFT / page, bottom / whole, width / page, height / whole))
            draw(panel.contour, dataclasses.replace(options, title=title), ax)
            entries = _draw_marks(ax, panel.marks) + [Entry(footnote)] * bool(footnote and not below)
            frame.finish(ax, entries, (), options, own=False)
            Drawing.on(ax).lay_out()
    return figure


def _draw_marks(ax: Axes, marks: Sequence[CutterMark]) -> list[Entry]:
    drawing, entries = Drawing.on(ax), []
    for is_usable, entry in _TODAY.items():
        if points := [(mark.teeth, mark.shift) for mark in marks if mark.is_usable == is_usable]:
            drawing.points(np.array(points, float), **entry.marker or {})
            entries.append(entry)
    lives = [np.array([(m.teeth, m.shift), (m.teeth, m.least_shift)]) for m in marks if m.least_shift is not None]
    if lives:
        drawing.stroke(lives, _PEN, "regrinding")
        drawing.points(np.array(lives)[:, 1], **_END)
        entries += [_REGRINDING, _LEAST]
    for mark in marks:
        words = typeset.block(mark.label, style.SMALL_SIZE, _LABEL_WIDTH)
        drawing.label(words, np.array([mark.teeth, mark.shift], float), gid="mark")
    return entries
