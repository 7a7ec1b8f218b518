"""Marks for the whole values of an axis of teeth: only there is a point of the region real."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from contours.figures import style
from contours.figures.drawing import Drawing, Pen
from contours.figures.key import Entry
from contours.mapping.curves import View, lines_of
from contours.model import Axis
from contours.model.text import Text

_MOST_LINES, _MOST_DOTS = 200, 5000  # beyond these, they would merge in print
_PEN = Pen("#93a8b8", 0.25)
_DOT: dict[str, Any] = {"marker": "o", "markersize": 1.3, "markeredgewidth": 0, "color": style.INK}
_WORDS = Text("whole numbers", "целые значения")


def draw_whole_values(drawing: Drawing, axes: Sequence[Axis], region: Any, view: View) -> list[Entry]:
    """A thin line across the region at each; or, where both axes count, a dot."""
    counted = [index for index, axis in enumerate(axes) if axis.whole]
    if not counted or region.is_empty:
        return []
    low, high = np.reshape(region.bounds, (2, 2))
    values = [np.arange(math.ceil(low[index]), math.floor(high[index]) + 1.0) for index in counted]
    if len(counted) == 2 and len(values[0]) * len(values[1]) <= _MOST_DOTS:
        nodes = shapely.points(np.array(np.meshgrid(*values)).reshape(2, -1).T)
        dots = shapely.get_coordinates(view.show(nodes[shapely.intersects(region, nodes)]))
        drawing.guide([dots], "whole", linestyle="none", **_DOT)
        return [Entry(_WORDS, marker=_DOT)]
    index, levels = min(zip(counted, values, strict=True), key=lambda both: len(both[1]))
    if not 0 < len(levels) <= _MOST_LINES:
        return []
    ends = np.array([[low, high]] * len(levels))
    ends[:, :, index] = levels[:, None]
    lines = lines_of(view.show(shapely.multilinestrings(ends).intersection(region)))
    drawing.guide(lines, "whole", **_PEN.keywords())
    return [Entry(_WORDS, pen=_PEN)]
