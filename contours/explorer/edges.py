"""Which contour, and which of its conditions, each edge of a common region comes from."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from contours.atlas.site.outline import region_rings
from contours.mapping.contour import Contour
from contours.model import Floats

_SAME = 1e-4  # of the region's size: two traces of one curve lie closer than this


class Edge(NamedTuple):
    case: int
    """The index of its contour."""
    condition: str
    points: Floats
    """With the region to their left, as an arc has it."""


def common_edges(common: Any, contours: Sequence[Contour]) -> Iterator[Edge]:
    """An edge that several contours share goes to the first of them."""
    near = _SAME * max(np.ptp(contour.window, axis=1).max() for contour in contours)
    # Where a region reaches the end of an axis, its arc is of no condition.
    arcs = [
        (case, arc)
        for case, contour in enumerate(contours)
        for arc in contour.arcs
        if arc.condition in contour.bounding
    ]
    lines = [shapely.linestrings(arc.points) for _, arc in arcs]
    shapely.prepare(lines)
    for ring in region_rings(shapely.orient_polygons(common)):
        middles = shapely.points((ring[:-1] + ring[1:]) / 2)
        owners = np.full(len(middles), -1)
        for index, line in enumerate(lines):
            free = np.flatnonzero(owners < 0)
            owners[free[shapely.dwithin(line, middles[free], near)]] = index
        starts = np.flatnonzero(owners != np.roll(owners, 1)).tolist() or [0]
        for start, end in pairwise([*starts, starts[0] + len(owners)]):
            points = ring[np.arange(start, end + 1) % len(owners)]
            if owners[start] >= 0 and np.ptp(points, axis=0).max() > 2 * near:  # a shorter one is its neighbour's end
                case, arc = arcs[owners[start]]
                yield Edge(case, arc.condition, points)
