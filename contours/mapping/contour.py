"""The exact blocking contour."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from contours.mapping.axes import checked_window, declared_window, read_axes
from contours.mapping.boundary import rings
from contours.mapping.conflict import conflict, conflict_behind, nearest_miss
from contours.mapping.field import WINDOW, Field
from contours.mapping.header import read_header
from contours.mapping.memory import remembered
from contours.mapping.search import Crossings, find_crossings
from contours.mapping.verdict import require_model
from contours.model import Floats, Model, Window
from contours.model.validation import whole

if TYPE_CHECKING:
    import xarray as xr

POINTS = 57
_MAX_WIDENINGS = 3
_BORDER = 0.12  # room around the region, as a share of its extent


@dataclass(frozen=True, eq=False)
class Arc:
    """A stretch of the boundary on one condition, or on "window". The region lies to its left."""

    condition: str
    points: Floats = field(repr=False)
    """n × 2, first axis first."""
    ring: int = 0
    """Arcs of one closed ring share this number, and follow each other."""


@dataclass(frozen=True)
class Corner:
    """Where one arc ends and the next begins."""

    conditions: tuple[str, str]
    point: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Contour:
    """A region of existence and its boundary."""

    model: Model
    plane: str
    window: Window
    """The window asked for, or one that shows the whole region."""
    region: Any = field(repr=False)
    """A shapely Polygon or MultiPolygon; empty where nothing is feasible."""
    arcs: tuple[Arc, ...] = field(repr=False)
    corners: tuple[Corner, ...] = field(repr=False)
    conflict: tuple[str, ...] = ()
    """Where the region is empty: conditions that cannot all hold, though without any one of them they can."""
    is_confined: bool = False
    """Whether the window was given, so that nothing is known of what lies outside it."""

    def __repr__(self) -> str:
        region = f"area {self.area:.4g}, bounded by {', '.join(self.bounding) or 'its window'}"
        if self.is_empty:
            region = f"empty, in conflict: {', '.join(self.conflict)}"
        return f"<Contour in the {self.plane} plane: {region}>"

    def _repr_svg_(self) -> str:
        from contours import _notebook_svg

        return _notebook_svg(self)

    @property
    def area(self) -> float:
        return float(self.region.area)

    @property
    def is_empty(self) -> bool:
        return bool(self.region.is_empty)

    @property
    def bounding(self) -> tuple[str, ...]:
        """The conditions that have an arc, in the order of the model's table."""
        named = {arc.condition for arc in self.arcs}
        return tuple(condition.name for condition in self.model.conditions() if condition.name in named)

    @property
    def is_clipped(self) -> bool:
        """Whether the region runs into the edge of the window."""
        return any(arc.condition == WINDOW for arc in self.arcs)


def trace(
    model: Model | xr.Dataset,
    plane: str | None = None,
    *,
    window: Window | None = None,
    axes: Sequence[ArrayLike] | None = None,
    points: int | None = None,
) -> Contour:
    """The region of a model, or of the model in a Dataset from `evaluate` within that Dataset's window.

    `window`, or the ends of `axes`, cuts the region off; without them it is found whole. `points` is the side
    of the search grid. Every point of an arc is feasible and has its margin within 1e-9 of zero whatever the
    grid, unless the margin jumps there.
    """
    if hasattr(model, "attrs"):
        header = read_header(model)
        model, plane = header.single_model(), header.plane if plane is None else plane
        if window is None and axes is None and plane == header.plane:
            window = header.window
    model = require_model(model)
    plane = model.resolve_plane(plane)
    side = POINTS if points is None else max(POINTS, min(whole("points", points, 2), 513))
    if window is None and axes is not None:
        u, v = read_axes(model, plane, axes)
        window = (u.min(), u.max()), (v.min(), v.max())
    if window is not None:
        window = checked_window(model, plane, window)
    return remembered(_traced, model, plane, window, side)


def _traced(model: Model, plane: str, window: Window | None, side: int) -> Contour:
    followed = model._stand_in() or model
    with np.errstate(all="ignore"):
        margins, found = _search(followed, plane, window, side)
        closed = [] if found is None else rings(margins, found)
        region = _region([ring for ring, _ in closed])
        if region.is_empty:
            shown = window or nearest_miss(margins)
            names = conflict(margins, POINTS) if followed is model else conflict_behind(margins, model, POINTS)
            return Contour(model, plane, shown, region, (), (), names, window is not None)
        named = [(ring, [margins.names[row] for row in rows]) for ring, rows in closed]
        arcs, corners = _arcs(named if followed is model else [_by_cause(margins, *ring) for ring in named])
    return Contour(model, plane, window or _frame(model, plane, region.bounds), region, arcs, corners, (), bool(window))


def has_region(model: Model, plane: str) -> bool:
    """Without the search for a conflict, on which `trace` spends most of its time where there is none."""
    with np.errstate(all="ignore"):
        return (
            _search(model._stand_in() or model, plane, None, POINTS)[1] is not None and not trace(model, plane).is_empty
        )


def _search(model: Model, plane: str, window: Window | None, side: int) -> tuple[Field, Crossings | None]:
    open_axes = np.array([[window is None and not axis.bounded] for axis in model.axes(plane)])
    window = window or declared_window(model, plane)
    for _ in range(_MAX_WIDENINGS + 1):
        margins = Field(model, plane, window)
        found = find_crossings(margins, side)
        if found is None or not (open_axes & (margins.clip(found.outside) != found.outside)).any():
            break
        (a, b), (c, d) = (window + open_axes * np.diff(window) * [-1, 1]).tolist()
        window = (a, b), (c, d)
    return margins, found


def _region(closed: list[Floats]) -> Any:
    """Rings do not cross, so a point is inside when an odd number of them surround it."""
    region = shapely.Polygon()
    for ring in closed:
        part = shapely.polygons(ring)
        if not part.is_valid:  # the chords of a sliver's two sides can touch
            part = shapely.make_valid(part, method="structure", keep_collapsed=False)
        region = part if region.is_empty else region.symmetric_difference(part)
    return region


def _by_cause(margins: Field, points: Floats, names: list[str]) -> tuple[Floats, list[str]]:
    """A ring of a stand-in, named by the true conditions. Each stretch with the same causes gets its chief one."""
    causes: list[tuple[str, ...]] = [(name,) for name in names]
    for name in {*names} - {WINDOW}:
        places = np.flatnonzero(np.array(names) == name)
        u, v = points[places].T
        for place, found in zip(places, margins.model._causes(name, u, v, margins.plane), strict=True):
            causes[place] = found
    order, chosen = list[int](), list[str]()
    for _, group in groupby(range(len(points)), lambda place: frozenset(causes[place])):
        stretch = list(group)
        ((name, _),) = Counter(causes[place][0] for place in stretch).most_common(1)
        # Where the cause changes between two points, the one that has both stands twice, as a corner does.
        if order and name != chosen[-1] and (points[order[-1]] != points[stretch[0]]).any():
            order.append(order[-1] if name in causes[order[-1]] else stretch[0])
            chosen.append(name if order[-1] != stretch[0] else chosen[-1])
        order += stretch
        chosen += [name] * len(stretch)
    return points[order], chosen


def _arcs(closed: list[tuple[Floats, list[str]]]) -> tuple[tuple[Arc, ...], tuple[Corner, ...]]:
    arcs, corners = [], []
    for number, (points, named) in enumerate(closed):
        conditions = np.array(named)
        starts = np.flatnonzero(conditions != np.roll(conditions, 1)).tolist()
        if not starts:
            arcs.append(Arc(named[0], np.vstack([points, points[:1]]), number))
        for start, stop in pairwise([*starts, *(first + len(points) for first in starts[:1])]):
            name = named[start]
            arcs.append(
                Arc(
                    name,
                    points[np.arange(start, max(stop, start + 2)).clip(max=stop - 1) % len(points)],
                    number,
                )
            )
            corners.append(Corner((named[start - 1], name), tuple(points[start].tolist())))
    return tuple(arcs), tuple(corners)


def _frame(model: Model, plane: str, bounds: tuple[float, ...]) -> Window:
    first, second = (
        (axis.low, axis.high) if axis.bounded else (low - _BORDER * (high - low), high + _BORDER * (high - low))
        for axis, low, high in zip(model.axes(plane), bounds[:2], bounds[2:], strict=True)
    )
    return first, second
