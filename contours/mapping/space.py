"""A region to choose a point from: that of one model, or the common one of several."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from contours.mapping import minima
from contours.mapping.axes import declared_window
from contours.mapping.comparison import Comparison
from contours.mapping.conflict import conflict
from contours.mapping.contour import POINTS, Contour
from contours.mapping.field import Field
from contours.mapping.goal import InfeasibleError, axis_scales
from contours.mapping.minima import Cost
from contours.mapping.verdict import check
from contours.model import Condition, Floats, Model
from contours.model.errors import InputError
from contours.model.margins import margins_at, violations_of
from contours.model.verdict import Verdict
from contours.model.wrapper import Wrapper

_NEIGHBOURS = np.mgrid[-3:4, -3:4].reshape(2, 1, -1)


@dataclass(frozen=True)
class _Common(Wrapper):
    """Several models at once: each blocking condition has its least margin among them. The margins are continued."""

    models: tuple[Model, ...]

    @cached_property
    def _conditions(self) -> dict[str, Condition]:
        return {c.name: c for model in self.models for c in model.conditions() if c.blocking}

    def conditions(self) -> tuple[Condition, ...]:
        return tuple(self._conditions.values())

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        rows = {name: np.full(len(u), np.inf) for name in self._conditions}
        for model in self.models:
            for condition, margin in zip(model.conditions(), margins_at(model, u, v, plane, True), strict=True):
                if condition.blocking:
                    np.minimum(rows[condition.name], margin, out=rows[condition.name])
        return np.array(list(rows.values()))


class Space:
    """A region that is not empty, and costs over it. A cost is infinite wherever any of the models is not feasible."""

    def __init__(self, models: Sequence[Model], field: Field, region: Any) -> None:
        self.models, self.field, self.plane, self.region = models, field, field.plane, region
        self.corners = shapely.get_coordinates(self.region).T
        self.size = np.ptp(self.corners, axis=1, keepdims=True)
        self.scale = np.array(axis_scales(field.model, self.plane))[:, None]
        self._scaled = shapely.transform(self.region, lambda points: points / self.scale.T)

    @classmethod
    def of(cls, found: Contour | Comparison) -> Space:
        """Raises `InfeasibleError` if the region is empty."""
        if isinstance(found, Contour):
            if found.is_empty:
                raise InfeasibleError.of_conflict(found.conflict)
            return cls([found.model], Field(found.model, found.plane, found.window), found.region)
        contours = [contour for contour in found.contours if contour is not None]
        models = tuple(contour.model for contour in contours)
        common = _Common(models[0], models)
        if not found.common.is_empty:
            return cls(models, Field(common, found.plane, found.window), found.common)
        names = next((contour.conflict for contour in contours if contour.is_empty), ())
        window = found.window if contours[0].is_confined else declared_window(common, found.plane)
        with np.errstate(all="ignore"):
            raise InfeasibleError.of_conflict(names or conflict(Field(common, found.plane, window), POINTS))

    def if_feasible(self, value: Cost) -> Cost:
        def cost(points: Floats) -> Floats:
            values = value(self.field.clip(points))
            return np.where((self.field.at(points).min(axis=0) >= 0) & np.isfinite(values), values, np.inf)

        return cost

    def measured(self, name: str, points: Floats) -> Floats:
        """A quantity, with a row for each model."""
        return np.array([model.measure(points[0], points[1], self.plane)[name] for model in self.models], float)

    def quantity(self, name: str, sign: float = 1) -> Cost:
        """The worst value among the models."""
        return self.if_feasible(lambda points: (sign * self.measured(name, points)).max(axis=0))

    def circle(self) -> Cost:
        """Minus the radius of the largest circle about a point that stays in the region."""
        boundary = self._scaled.boundary

        def cost(points: Floats) -> Floats:
            distinct, places = np.unique((points / self.scale).T, axis=0, return_inverse=True)  # decimals often agree
            return -shapely.distance(boundary, shapely.points(distinct))[places.ravel()]

        return self.if_feasible(cost)

    def spread(self, cost: Cost, least: float) -> float:
        """How much worse a typical point of the boundary is; but sliding can be unbounded along most of it."""
        values = cost(self.corners)
        typical = float(np.median(np.append(values[np.isfinite(values)], least)))
        return min(abs(typical - least), abs(least)) + 1e-6 * abs(least)

    def centres(self) -> Floats:
        """The centre of the largest circle in each part."""
        parts = shapely.get_parts(self._scaled)
        radii = shapely.maximum_inscribed_circle(parts, 1e-6 * shapely.area(parts) / shapely.length(parts))
        return np.hstack([shapely.get_coordinates(shapely.get_point(radii, 0)).T * self.scale, self.corners[:, :1]])

    def ridge(self) -> Floats:
        """The `centres`, and points as far from one side as from another: the circle's other maxima are among those."""
        lines = shapely.voronoi_polygons(shapely.segmentize(self._scaled, self._scaled.length / 200), only_edges=True)
        return np.hstack([self.centres(), shapely.get_coordinates(lines).T * self.scale])

    def everywhere(self, region: Any, cost: Cost) -> Floats:
        """The candidates for the least cost: corners, minima on arcs, and minima inside."""
        corners = shapely.get_coordinates(region).T
        return np.hstack([corners, minima.on_boundary(self.field, region, cost), minima.inside(region, 0, cost)])

    def shortest(self, point: Floats, cost: Cost, limit: float, miss: Cost | None = None) -> Floats:
        """A decimal near `point`, with the fewest places that keep the cost within `limit` and `miss` within 1."""
        lead = np.round(np.log10(self.scale.max() / self.scale))[:, :, None]  # an axis of small numbers needs more
        seeds = self.approach(point)
        for places in range(-int(np.log10(self.scale.max())), 16):
            trials = decimals_near(seeds, 10.0 ** (places + lead).clip(0, 22))
            off = np.zeros(trials.shape[1]) if miss is None else miss(trials)
            if not (met := off <= 1).any():
                continue
            trials, off = trials[:, met], off[met]
            values = cost(trials)
            good = np.flatnonzero(values <= limit)
            if len(good):
                return trials[:, good[np.lexsort((values[good], off[good].round(2)))[:1]]]
        return point

    def approach(self, point: Floats) -> Floats:
        """The point, then inner points ever closer to it. Beside a sharp corner, no nearby decimal need be feasible."""
        reach = self.size * 10.0 ** np.arange(-9, -3, 0.5)
        pieces = shapely.intersection(self.region, shapely.box(*(point - reach), *(point + reach)))
        return np.hstack([point, shapely.get_coordinates(shapely.point_on_surface(pieces)).T])

    def violated(self, points: Floats) -> list[Condition]:
        """The conditions that fail at any of these points, in any of the models."""
        found: dict[str, Condition] = {}
        u, v = self.field.clip(points)
        for model in self.models if points.size else ():
            margins = margins_at(model, u, v, self.plane)
            bits = int(np.bitwise_or.reduce(violations_of(model.conditions(), margins)))
            found |= {condition.name: condition for condition in model.conditions() if bits >> condition.bit & 1}
        return list(found.values())

    def judged(self, point: Floats) -> list[Verdict]:
        """Each model's verdict at a point that the search has found feasible."""
        verdicts = [check(model, point[0, 0] + 0.0, point[1, 0] + 0.0, self.plane) for model in self.models]
        if not all(verdicts):
            raise InputError(f"The continued margins of {type(self.models[0]).__name__} disagree with its margins.")
        return verdicts


def decimals_near(points: Floats, per_unit: Floats | float, fixed: int | None = None) -> Floats:
    """The multiples of 1 / `per_unit` within three steps of each point; the axis `fixed` is only rounded."""
    steps = _NEIGHBOURS if fixed is None else _NEIGHBOURS[:, :, _NEIGHBOURS[fixed, 0] == 0]
    return ((np.round(points[:, :, None] * per_unit) + steps) / per_unit).reshape(2, -1)
