"""Curves for figures: where a margin is zero, and where a quantity has a given value.

They are good to a small part of a grid cell. The boundary itself comes from `trace`, which is exact.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from contourpy import contour_generator

from contours.mapping.search import Bools, Ints
from contours.model import Floats, Model, Window
from contours.model.margins import margins_at

Lines = list[Floats]
"""Polylines, each n × 2."""
_Fields = Callable[[Floats, Floats], Floats]

_SIDE = 97
_HALVINGS = 7
_JUMP = 0.4  # over the halvings a step keeps its height, while a square root keeps a tenth
_REACHED = 0.02
_CLOSING = 0.6  # over the last three halvings: 1/8 if smooth, 0.35 at a square root, 1 at a step however low
_NOISE = 1e-11
_BORDER = 0.14
_ON = 1e-3  # a point this near the boundary, as a share of the window, lies on it


@dataclass(frozen=True)
class View:
    """A window on the plane of (u, v + shear u). Shearing keeps areas, and left stays left."""

    window: Window
    shear: int = 0

    @classmethod
    def fitted(cls, points: Floats, shear: int) -> "View":
        """The view that shows these points of the plane with some room around them."""
        seen = sheared(points, shear)
        low, high = seen.min(axis=0), seen.max(axis=0)
        (a, c), (b, d) = (low - _BORDER * (high - low)).tolist(), (high + _BORDER * (high - low)).tolist()
        return cls(((a, b), (c, d)), shear)

    def show(self, geometry: Any) -> Any:
        """A shapely geometry of the plane, as seen here."""
        return shapely.transform(geometry, lambda points: sheared(points, self.shear))

    def unit(self, points: Floats) -> Floats:
        """Points of the view as shares of its window."""
        low, high = np.array(self.window).T
        return (points - low) / (high - low)

    def from_unit(self, shares: Floats) -> Floats:
        low, high = np.array(self.window).T
        return low + shares * (high - low)


def sheared(points: Floats, shear: int) -> Floats:
    return np.column_stack([points[:, 0], points[:, 1] + shear * points[:, 0]])


def thinner_shear(points: Floats) -> int:
    """-1 if the points lie along v = u, so that their difference varies least; else 1, for their sum."""
    return min((-1, 1), key=lambda shear: np.ptp(sheared(points, shear)[:, 1]))


def lines_of(geometry: Any) -> Lines:
    """The lines of a shapely geometry, without its lone points."""
    return [shapely.get_coordinates(part) for part in shapely.get_parts(geometry) if part.length > 0]


def runs(points: Floats, keep: Bools) -> Lines:
    """The unbroken stretches of a line's kept points."""
    edges = np.flatnonzero(np.diff(keep, prepend=False, append=False))
    return [points[start:stop] for start, stop in edges.reshape(-1, 2) if stop - start > 1]


class Curves:
    """The curves of one model in one view, in the view's coordinates. `region` is in those of the plane."""

    def __init__(self, model: Model, plane: str, view: View, region: Any) -> None:
        self._model, self._plane, self._view = model, plane, view
        self._region = view.show(region)
        self.unit_region = shapely.transform(self._region, view.unit)
        self.has_region = not region.is_empty
        shapely.prepare(self.unit_region)
        self._low, high = np.array(view.window).T
        self._cell = (high - self._low) / (_SIDE - 1)
        self._nodes = np.indices((_SIDE, _SIDE), float)[::-1].reshape(2, -1).T

    @cached_property
    def conditions(self) -> dict[str, Lines]:
        """Where each margin is zero, with the side on which it holds to the left."""
        names = [condition.name for condition in self._model.conditions()]
        if self._model._stand_in() is not None:  # its margins have no curves apart from the boundary
            return {name: [] for name in names}

        def margins(continued: bool) -> _Fields:
            return lambda u, v: margins_at(self._model, u, v, self._plane, continued)

        # Continued margins carry a curve right up to an undefined place; the true ones say where it is real.
        found = self._zeros(margins(True), margins(False), [(row, 0.0) for row in range(len(names))])
        return dict(zip(names, found, strict=True))

    def isolines(self, levels: Mapping[str, Sequence[float]]) -> dict[tuple[str, float], Lines]:
        """The lines on which each quantity has each of its levels, and not those on which it steps across one."""
        names = list(levels)
        wanted = [(row, level) for row, name in enumerate(names) for level in levels[name]]
        if not wanted:
            return {}
        found = self._zeros(self._quantities(names), None, wanted, steps=False)
        return {(names[row], level): lines for (row, level), lines in zip(wanted, found, strict=True)}

    def values(self, name: str) -> Floats:
        """A quantity's finite values over the region, or over the window where there is none."""
        nodes = self._nodes
        if not self._region.is_empty:
            inside = nodes[shapely.contains_xy(self.unit_region, nodes / (_SIDE - 1))]
            rim = shapely.get_coordinates(shapely.segmentize(self.unit_region, 1 / _SIDE)) * (_SIDE - 1)
            nodes = inside if len(inside) > 200 else np.vstack([inside, rim])
        values = self._at(self._quantities([name]), nodes)[0]
        return values[np.isfinite(values)]

    def measure(self, name: str, shares: Floats) -> tuple[Floats, Bools]:
        """A quantity at points given as shares of the window; and which count, being feasible or having a value."""
        nodes = shares * (_SIDE - 1)
        values = self._at(self._quantities([name]), nodes)[0]
        counts = ~np.isnan(values)
        if not counts.all():
            margins = self._at(lambda u, v: margins_at(self._model, u, v, self._plane), nodes[~counts])
            counts[~counts] = (margins[[c.blocking for c in self._model.conditions()]] >= 0).all(axis=0)
        return values, counts

    def inside(self, lines: Lines) -> Lines:
        """The parts of the lines within the region and not along its boundary; all of them where there is none."""
        if self._region.is_empty:
            return lines
        parts = [part for line in lines for part in lines_of(shapely.linestrings(line).intersection(self._region))]
        rim = self.unit_region.boundary
        shapely.prepare(rim)

        def crosses(part: Floats) -> bool:
            points = self._view.unit(np.vstack([part, (part[1:] + part[:-1]) / 2]))
            return not shapely.dwithin(rim, shapely.points(points), _ON / 2).all()

        return list(filter(crosses, parts))

    def length(self, line: Floats) -> float:
        """In sides of the window."""
        return float(np.hypot(*np.diff(self._view.unit(line), axis=0).T).sum())

    def beyond(self, line: Floats) -> Lines:
        """The parts of a condition's curve that run on past the region's boundary."""
        off = ~shapely.dwithin(self.unit_region, shapely.points(self._view.unit(line)), _ON)
        return runs(line, np.convolve(off, np.ones(3), "full")[1:-1] > 0)

    def gap(self, line: Floats) -> float:
        """How far a line stays from the region, as a share of the window."""
        return float(self.unit_region.distance(shapely.linestrings(self._view.unit(line))))

    def gaps(self, line: Floats) -> Floats:
        """The same for each of its points."""
        return shapely.distance(self.unit_region, shapely.points(self._view.unit(line)))

    def _quantities(self, names: Sequence[str]) -> _Fields:
        def measure(u: Floats, v: Floats) -> Floats:
            values = self._model.measure(u, v, self._plane)
            return np.array([values[name] for name in names], float)

        return measure

    def _at(self, fields: _Fields, nodes: Floats) -> Floats:
        """At points given in cells. The model is never asked beyond the ends of a bounded axis."""
        points = sheared(self._low + nodes * self._cell, -self._view.shear).T.copy()
        outside = np.zeros(len(nodes), bool)
        for axis, values in zip(self._model.axes(self._plane), points, strict=True):
            if axis.bounded:
                inner = values.clip(axis.low, axis.high)
                outside |= np.abs(values - inner) > 1e-9 * (axis.high - axis.low)
                values[:] = inner
        with np.errstate(all="ignore"):
            return np.where(outside, np.nan, fields(*points))

    def _zeros(
        self, fields: _Fields, real: _Fields | None, wanted: list[tuple[int, float]], steps: bool = True
    ) -> list[Lines]:
        """The lines of each (row, level) of `fields`, but for where `real` is undefined.

        With `steps`, one that ends at the level, as at the tooth of a sawtooth, belongs to the curve.
        """
        grid = self._at(fields, self._nodes).reshape(-1, _SIDE, _SIDE)
        pieces: list[tuple[int, Any]] = [
            (index, line)
            for index, (row, level) in enumerate(wanted)
            for line in contour_generator(z=np.ma.masked_invalid(grid[row]), corner_mask=False).lines(level)
        ]
        found: list[Lines] = [[] for _ in wanted]
        if not pieces:
            return found
        sizes = [len(line) for _, line in pieces]
        rows, levels = np.repeat([wanted[index] for index, _ in pieces], sizes, axis=0).T
        rows = rows.astype(np.int64)
        points, good = self._settle(fields, grid, np.vstack([line for _, line in pieces]), rows, levels, steps)
        if real is not None:
            good &= np.isfinite(self._at(real, points)[rows, np.arange(len(rows))])
        points = self._low + points * self._cell
        for (index, _), stop, size in zip(pieces, np.cumsum(sizes), sizes, strict=True):
            found[index] += runs(points[stop - size : stop], good[stop - size : stop])
        return found

    def _settle(
        self, fields: _Fields, grid: Floats, points: Floats, rows: Ints, levels: Floats, steps: bool
    ) -> tuple[Floats, Bools]:
        """Move each vertex along its edge of the grid onto the curve; and say if there is one, not a jump."""
        start, end = np.floor(points + 1e-9), np.ceil(points - 1e-9)
        near, far = (grid[rows, *node.astype(np.int64).T[::-1]] - levels for node in (start, end))
        on_node, rise = (start == end).all(axis=1), np.abs(far - near)
        varies = np.array([np.ptp(field[np.isfinite(field)]) if np.isfinite(field).any() else 0 for field in grid])
        with np.errstate(all="ignore"):
            heights = []
            for _ in range(_HALVINGS):
                middle = (start + end) / 2
                value = self._at(fields, middle)[rows, np.arange(len(rows))] - levels
                onward = (value > 0) == (near > 0)
                start, near = np.where(onward[:, None], middle, start), np.where(onward, value, near)
                end, far = np.where(onward[:, None], end, middle), np.where(onward, far, value)
                heights.append(np.abs(far - near))
            share = np.nan_to_num(near / (near - far)).clip(0, 1)
            if steps:
                reached = np.minimum(np.abs(near), np.abs(far)) < _REACHED * rise
                good = on_node | reached | (heights[-1] < _JUMP * rise)
            else:
                good = heights[-1] < _CLOSING * heights[-4]
                if on_node.any():  # either the line passes through a node, or a plateau at the level ends there
                    own, level = rows[on_node], levels[on_node]
                    around = np.array([
                        self._at(fields, start[on_node] + offset)[own, np.arange(len(own))] - level
                        for offset in 0.01 * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
                    ])  # fmt: skip
                    good[on_node] = (around > 0).any(axis=0) & (around < 0).any(axis=0)
            good &= varies[rows] > _NOISE * (1 + np.abs(levels))  # constant but for rounding: no curve
        return start + share[:, None] * (end - start), good
