"""The points of a region at which one or two axes or quantities have given values."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from contours.mapping import minima
from contours.mapping.goal import DISTANCE, Hold, InfeasibleError
from contours.mapping.housing import spare_distance
from contours.mapping.minima import Cost
from contours.mapping.space import Space
from contours.model import Condition, Floats
from contours.model.errors import InputError

_SLACK = 5e-7  # in the quantity's unit
_LOOSE_SIDE = 0.1  # of the slack: the line of a tight mesh is the boundary, so the search aims just inside it
_STRIP = 3e-5  # of the region's size: more than a chord strays from its arc
_STEPS, _ROUNDS, _NEWTON_STEPS = 200, 20, 5
_COMPASS = np.mgrid[-1:2, -1:2].reshape(2, 1, -1)


class Held:
    """A held axis has its value exactly. A held quantity has it to within a tolerance, in which a miss is counted."""

    def __init__(self, space: Space, holds: Sequence[Hold], region: Any = None) -> None:
        self.space, self.region = space, space.region if region is None else region
        self._allowed = {hold: self._tolerance(hold) for hold in holds if hold.axis is None}
        # A quantity that has its value everywhere, such as a base diameter, marks out no line.
        samples = np.hstack([space.corners, shapely.get_coordinates(space.region.point_on_surface()).T])
        self.holds = [
            hold for hold in holds if hold.axis is not None or not (abs(self._off(hold, samples)) <= 0.5).all()
        ]
        self.axes = {hold.axis: hold.value for hold in self.holds if hold.axis is not None}
        self.quantities = [hold for hold in self.holds if hold.axis is None]

    def _tolerance(self, hold: Hold) -> float:
        if hold.is_tight_mesh:
            return max(_SLACK * min(1, hold.value / 10), 1e-10 * hold.value)
        values = self.space.measured(hold.name, self.space.corners)
        gaps = np.abs(values[np.isfinite(values)] - hold.value)
        # A quantity such as sliding can be unbounded along much of the boundary.
        spread = float(np.ptp(np.append(values[np.isfinite(values)], hold.value)))
        if hold.name != DISTANCE and len(gaps):
            spread = min(spread, 10 * float(np.quantile(gaps, 0.25)) + abs(hold.value))
        allowed = max(min(_SLACK, 1e-6 * spread), 1e-8 * spread, 1e-13 * abs(hold.value), 1e-300)
        if (np.ptp(values, axis=0) > allowed).any():
            raise InputError(f"{hold.name} differs between the combinations, so it cannot be held in them all.", "hold")
        return allowed

    def _off(self, hold: Hold, points: Floats) -> Floats:
        """Signed, and in tolerances."""
        u, v = self.space.field.clip(points)
        if hold.axis is not None:
            return ((u, v)[hold.axis] - hold.value) / _SLACK
        if hold.is_tight_mesh:  # of several cases, the tightest counts
            spares = [spare_distance(model, u, v, self.space.plane) for model in self.space.models if model._housing()]
            return np.nan_to_num(np.min(spares, axis=0), nan=np.inf, posinf=np.inf) / self._allowed[hold] - _LOOSE_SIDE
        return (self.space.models[0].measure(u, v, self.space.plane)[hold.name] - hold.value) / self._allowed[hold]

    def miss(self, points: Floats, holds: Sequence[Hold] | None = None) -> Floats:
        """The greatest miss of the held quantities, 1 at the most allowed; infinite where a point is not feasible."""

        def greatest(points: Floats) -> Floats:
            misses = [np.abs(self._off(hold, points)) for hold in holds or self.quantities]
            return np.max([np.zeros(points.shape[1]), *misses], axis=0)

        return self.space.if_feasible(greatest)(points)

    def snapped(self, points: Floats) -> Floats:
        """The points with the held axes at their values."""
        points = points.copy()
        for axis, value in self.axes.items():
            points[axis] = value
        return points

    def shortest(self, point: Floats, cost: Cost, limit: float) -> Floats:
        miss = (lambda points: self.miss(self.snapped(points))) if self.quantities else None
        return self.snapped(self.space.shortest(point, lambda points: cost(self.snapped(points)), limit, miss))

    def candidates(self, cost: Cost) -> Floats:
        """Feasible points that meet every hold, with the least cost among them. Raises `InfeasibleError` if none do."""
        found = self.found(cost)
        if found.size:
            return found
        *others, last = self.holds
        if others:
            Held(self.space, others).candidates(cost)  # raises if that one fails by itself
        ends = self._ends(others, last)
        ranges = [(low, high) for (low, _), (high, _) in ends]
        raise InfeasibleError.of_hold(self.holds, ranges, self._obstacles([end for both in ends for end in both], last))

    def _obstacles(self, ends: Sequence[tuple[float, Floats]], last: Hold) -> list[Condition]:
        """What fails at the one point that has both values; or else just past the ends that come nearest to `last`."""
        wanted = -np.inf if last.is_tight_mesh else last.value
        below, above = [end for end in ends if end[0] < wanted], [end for end in ends if end[0] > wanted]
        nearest = [pick(side, key=lambda end: end[0])[1] for pick, side in ((max, below), (min, above)) if side]
        if not nearest:
            return []
        points = np.hstack(nearest)
        if len(self.holds) == 2:
            crossings = self._polished(points, self.holds, 4 * _NEWTON_STEPS)
            met = np.all([np.abs(self._off(hold, crossings)) <= 1 for hold in self.holds], axis=0)
            if failing := self.space.violated(crossings[:, met]):
                return failing
        beside = points[:, :, None] + _STRIP * self.space.size[:, :, None] * _COMPASS
        return self.space.violated(beside.reshape(2, -1))

    def found(self, cost: Cost) -> Floats:
        """The same, or no points."""

        def where_met(points: Floats) -> Floats:
            return np.where(self.miss(points) <= 0.5, cost(points), np.inf)

        if not self.holds:
            return self.space.everywhere(self.region, cost)
        if len(self.axes) == 2:
            found = self.snapped(np.empty((2, 1)))
        elif self.axes:
            found = np.hstack([self.on_axis(guide) for guide in (where_met, self.miss)])
        else:
            found = self._on_line(self.quantities[0], cost)
            if len(self.quantities) == 2:
                crossings = self._on_line(self.quantities[0], lambda points: self.miss(points, self.quantities[1:]))
                found = np.hstack([found, crossings, self._polished(crossings, self.quantities)])
        return found[:, self.miss(found) <= 0.5] if found.size else found

    def on_axis(self, cost: Cost) -> Floats:
        """The local minima on every piece of the held axis's line."""
        ((axis, level),) = self.axes.items()
        pad, (low, high) = _STRIP * self.space.size[:, 0], np.reshape(self.region.bounds, (2, 2))
        low[axis] = high[axis] = level
        # The strip finds a line that only touches the region, or runs along its edge.
        shapes = [shapely.LineString([low, high]), shapely.box(*(low - pad), *(high + pad))]
        pieces = shapely.get_parts(shapely.intersection(self.region, shapes))
        start, end = shapely.bounds(pieces[~shapely.is_empty(pieces)])[:, 1 - axis :: 2].T
        return minima.along(axis, np.full(len(start), level), start, end, cost, _STEPS, _ROUNDS)[1]

    def _on_line(self, hold: Hold, cost: Cost) -> Floats:
        """The candidates on every piece of the line of one quantity."""

        def miss(points: Floats) -> Floats:
            return self.miss(points, [hold])

        def on_line(points: Floats) -> Floats:
            return np.where(miss(points) <= 0.5, cost(points), np.inf)

        corners = shapely.get_coordinates(self.region).T
        ends = np.hstack([corners, minima.on_boundary(self.space.field, self.region, miss)])
        ends = ends[:, miss(ends) <= 0.5]
        stops = ends[:, :: 1 + ends.shape[1] // 16]  # there are many only where the line runs along an arc
        # A tight mesh runs along an arc, and so may pass outside the region's chords.
        region = self.region.buffer(_STRIP * self.space.size.max(), 1) if hold.is_tight_mesh else self.region
        guide = (lambda points: np.abs(self._off(hold, points))) if hold.is_tight_mesh else miss
        return np.hstack([ends, *(minima.inside(region, axis, on_line, guide, stops) for axis in (0, 1))])

    def rounded(self, points: Floats, per_unit: float) -> Floats:
        """The nearest decimals; but where those of a tight mesh would bind, the ones on its other side."""
        nearest = np.round(points * per_unit)
        if any(hold.is_tight_mesh for hold in self.quantities) and points.size:
            away = np.sign(np.round(points * per_unit - nearest, 9))
            nearest = np.where(np.isfinite(self.miss(nearest / per_unit)), nearest, nearest + away)
        return nearest / per_unit

    def _polished(self, points: Floats, holds: Sequence[Hold], steps: int = _NEWTON_STEPS) -> Floats:
        """Newton's method, towards the crossing of two holds' lines."""
        step = 1e-7 * self.space.size
        for _ in range(steps if points.size else 0):
            here, *beside = (
                np.array([self._off(hold, points + step * shift) for hold in holds])
                for shift in ([[0], [0]], [[1], [0]], [[0], [1]])
            )
            slopes = np.nan_to_num(np.array(beside) - here, posinf=0, neginf=0).T
            points = points - step * np.nan_to_num(np.linalg.pinv(slopes, 1e-6) @ here.T[:, :, None])[:, :, 0].T
        return points

    def _ends(self, others: Sequence[Hold], last: Hold) -> list[list[tuple[float, Floats]]]:
        """The least and the greatest value of `last` in each part of the region, where `others` are met, and where."""

        def cost(sign: int) -> Cost:
            if last.axis is None:
                return self.space.quantity(last.name, sign)
            return self.space.if_feasible(lambda points: sign * points[last.axis])

        ends = []
        for part in shapely.get_parts(self.region):
            within, both = Held(self.space, others, part), []
            for sign in (1, -1):
                if (found := within.found(cost(sign))).size:
                    point, least = minima.least(cost(sign), found)
                    both.append((sign * least, point))
            if len(both) == 2 and both[0][0] <= both[1][0]:
                ends.append(both)
        return ends
