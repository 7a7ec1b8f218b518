"""The search for values of the free coordinates at which a model is feasible: a witness.

It seeks the greatest `reserve`, which is the least of the margins, each divided by its usual slope. A coarse grid
gives the starts, and sequential linear programming in a trust region climbs from them. Each margin is smooth however
thin the region is, so the climb finds a sliver that no grid would.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from contours.model import Axis, Floats
from contours.sections.family import Family

_NODES = {1: 97, 2: 17}  # on each free axis, by their number
_STARTS, _PEAKS = 14, 7
_MOST_STEPS = 80
_PROBE = 1e-7  # of an axis's unit: the step of a slope
_SETTLED = 1e-13
_NEAR_ENOUGH = 1e-4  # of a reserve
_PATIENCE = 10  # steps
_WALL, _WALL_STEP = 100, 1e-3  # a loss of so many times the hope, over so short a step
_UNDEFINED = -1e-9  # the reserve where no margin is negative but one has no value
_POINTS_AT_ONCE = 2**16


@dataclass(frozen=True)
class Search:
    """How the free coordinates of one section are searched."""

    plane: str
    axes: tuple[Axis, Axis]
    """The model's own."""
    is_free: tuple[bool, bool]
    names: tuple[str, ...]
    """The blocking conditions that depend on the free coordinates."""
    slopes: Floats
    """The usual one of each, per unit."""

    @classmethod
    def of(
        cls, samples: Family, held: Floats, names: Sequence[str], plane: str, axes: tuple[Axis, Axis],
        is_free: tuple[bool, bool],
    ) -> "Search":  # fmt: skip
        """The slopes come from `samples` of the section, with the coordinates `held` there."""
        plain = cls(plane, axes, is_free, tuple(names), np.ones(len(names)))
        points, places = plain._on_grid(held)
        with np.errstate(all="ignore"):
            planes = plain._planes(samples.at(points.repeat(3)), places)
        steep = np.hypot(planes[:, :, 1], planes[:, :, 2]).T
        slopes = {
            name: np.median(own[own > 1e-6]) for name, own in zip(names, steep, strict=True) if (own > 1e-6).any()
        }
        return cls(plane, axes, is_free, tuple(slopes), np.array(list(slopes.values())))

    @property
    def _units(self) -> Floats:
        """A length of 1 on each axis, as a column: 0 if it is held, and a tenth of the range if it has ends."""
        lengths = [(axis.high - axis.low) / 10 if axis.bounded else 1.0 for axis in self.axes]
        return (np.array(lengths) * self.is_free)[:, None]

    def _on_grid(self, held: Floats) -> tuple[Any, Floats]:
        """Each point once for each node, and the coordinates there. An open axis has more nodes about its middle."""
        lines, shares = [], np.linspace(-1, 1, _NODES[sum(self.is_free)])
        for axis, is_free in zip(self.axes, self.is_free, strict=True):
            half = (axis.high - axis.low) / 2
            offsets = half * shares if axis.bounded else np.sinh(np.arcsinh(2 * half) * shares) / 2
            lines.append(np.clip(axis.low + half + offsets, axis.low, axis.high) if is_free else np.zeros(1))
        nodes = np.array(np.meshgrid(*lines, indexing="ij")).reshape(2, -1)
        points = np.arange(held.shape[1]).repeat(nodes.shape[1])
        return points, np.where(np.array(self.is_free)[:, None], np.tile(nodes, held.shape[1]), held[:, points])

    def _margins(self, models: Family, places: Floats) -> Floats:
        return models.margins(self.names, places[0], places[1], self.plane, continued=True) / self.slopes[:, None]

    def reserve(self, margins: Floats) -> Floats:
        """From the continued margins of `names`."""
        return _reserve(margins / self.slopes[:, None]).clip(-1e6, 1e6)

    def _planes(self, models: Family, places: Floats) -> Floats:
        """By place and condition: the margin and its two slopes. `models` has each place's three times over."""
        ends = np.array([[axis.high if axis.bounded else np.inf] for axis in self.axes])
        side = np.where(places + _PROBE * self._units > ends, -_PROBE, _PROBE)
        stencil = places[:, :, None] + (side * self._units)[:, :, None] * np.array([[0, 1, 0], [0, 0, 1]])[:, None]
        planes = self._margins(models, stencil.reshape(2, -1)).reshape(len(self.names), -1, 3).transpose(1, 0, 2).copy()
        slopes = (planes[:, :, 1:] - planes[:, :, :1]) / side.T[:, None]
        planes[:, :, 1:] = np.where(np.isfinite(slopes), slopes, 0)
        return planes

    def run(self, models: Family, held: Floats) -> Floats:
        """For each point, the coordinates with the greatest reserve. That is negative if none work.

        The rows of `held` that are free mean nothing. No point's result depends on the others.
        """
        count, at_once = held.shape[1], _POINTS_AT_ONCE // _NODES[sum(self.is_free)] ** sum(self.is_free)
        starts = np.empty((2, count, _STARTS))
        with np.errstate(all="ignore"):
            for part in (np.arange(top, min(top + at_once, count)) for top in range(0, count, at_once)):
                starts[:, part] = self._starts(models.at(part), held[:, part])
            places, reserves = self._climb(models, starts.reshape(2, -1))
        best = np.arange(count) * _STARTS + reserves.reshape(count, _STARTS).argmax(axis=1)
        return places[:, best]

    def _starts(self, models: Family, held: Floats) -> Floats:
        """The most promising places. A node promises the best reserve near it, were every margin linear there.

        That sees a sliver between the nodes. Local maxima of the promise come first, then the best of the rest.
        """
        from contour_kernels.witness.step import best_in_cells  # Numba loads only once there is work for it.

        points, places = self._on_grid(held)
        shape = held.shape[1], *(_NODES[sum(self.is_free)] if is_free else 1 for is_free in self.is_free)
        margins = models.at(points).margins(self.names, places[0], places[1], self.plane, continued=True)
        grid, steps = places.reshape(2, *shape), np.empty((*shape, 3))
        lines = grid[0, 0, :, 0] / (self._units[0, 0] or 1), grid[1, 0, 0] / (self._units[1, 0] or 1)
        best_in_cells(margins.reshape(-1, *shape), self.slopes, *lines, np.empty((len(self.names), 3)), steps)
        promise = steps[..., 0]
        padded = np.pad(promise, ((0, 0), (1, 1), (1, 1)), constant_values=-np.inf)
        beside = padded[:, :-2, 1:-1], padded[:, 2:, 1:-1], padded[:, 1:-1, :-2], padded[:, 1:-1, 2:]
        is_peak = ((promise >= np.max(beside, axis=0)) & np.isfinite(promise)).reshape(shape[0], -1)
        flat = promise.reshape(shape[0], -1)
        peaks = np.argsort(np.where(is_peak, -flat, np.inf), axis=1, kind="stable")[:, :_PEAKS]
        rest = np.argsort(np.where(is_peak, np.inf, -flat), axis=1, kind="stable")[:, : _STARTS - _PEAKS]
        promised = (places + steps.reshape(-1, 3)[:, 1:].T * self._units).reshape(2, *flat.shape)
        return np.take_along_axis(promised, np.hstack([peaks, rest])[None], axis=2)

    def _climb(self, models: Family, places: Floats) -> tuple[Floats, Floats]:
        """`places` has `_STARTS` for each point."""
        from contour_kernels.witness.step import best_steps  # Numba loads only once there is work for it.

        units, going = self._units, np.arange(places.shape[1])
        ends = np.array([(axis.low, axis.high) if axis.bounded else (-np.inf, np.inf) for axis in self.axes])
        planes = self._planes(models.at((going // _STARTS).repeat(3)), places)
        reserves, radii = _reserve(planes[:, :, 0].T), np.full(len(going), 0.5)
        is_growing = np.ones(len(going), bool)
        for _ in range(_MOST_STEPS if self.names else 0):
            room = np.nan_to_num((ends[:, :, None] - places[:, None, going]) / units[:, None], nan=0.0)
            boxes = (room.clip(-radii[going], radii[going]) * (units[:, None] > 0)).reshape(4, -1).T.copy()
            best_steps(planes[going], boxes, steps := np.empty((len(going), 3)))
            hope, leader = steps[:, 0] - reserves[going], reserves.reshape(-1, _STARTS).max(axis=1)[going // _STARTS]
            stays = _is_worth(reserves[going], hope, leader, is_growing[going]) & np.isfinite(hope)
            going, steps, hope = going[stays], steps[stays], hope[stays]
            if not len(going):
                break
            trials = (places[:, going] + steps[:, 1:].T * units).clip(ends[:, :1], ends[:, 1:])
            there = self._planes(models.at((going // _STARTS).repeat(3)), trials)
            reached = _reserve(there[:, :, 0].T)
            gain, length = (reached - reserves[going]) / hope, np.abs(steps[:, 1:]).max(axis=1)
            radii[going] = length * np.where((gain > 0.7) & is_growing[going], 2.5, np.where(gain > 0.5, 1, 0.25))
            is_growing[going] = gain > 0.7
            moved = going[better := gain > 0]
            places[:, moved], planes[moved], reserves[moved] = trials[:, better], there[better], reached[better]
            # A margin that is worked out only while another holds drops there like a wall. Just outside it the
            # reserve comes as near to zero as one likes, and would hide how far the point really is from feasible.
            is_walled = (reserves[going] < 0) & (length < _WALL_STEP) & (reached < reserves[going] - _WALL * hope)
            reserves[going[is_walled]] -= 1
            going = going[(radii[going] > _SETTLED) & ~is_walled]
        return places, reserves


def _is_worth(reserve: Floats, hope: Floats, leader: Floats, is_growing: Any) -> Any:
    """Whether a start takes another step, from which it hopes for so much. `leader` is the best reserve of its point.

    Only a reserve near zero is needed to the last digits. A step that the trust region no longer lets grow is
    near to a summit, so one that is far behind is given up; and any, once another has found a witness.
    """
    is_open = hope > _SETTLED + _NEAR_ENOUGH * np.abs(reserve) * ((reserve > 0) | ~is_growing)
    may_lead = np.where(leader < 0, is_growing | (reserve + _PATIENCE * hope > leader), reserve + hope > leader)
    return is_open & may_lead


def _reserve(margins: Floats) -> Floats:
    """The least of the rows. Where one is undefined it is below zero, and -inf if all are."""
    least = np.fmin.reduce(margins, axis=0, initial=np.inf)
    undefined = np.isnan(margins)
    least = np.where(undefined.any(axis=0), np.minimum(least, _UNDEFINED), least)
    return np.where(undefined.all(axis=0) & bool(len(margins)), -np.inf, least)
