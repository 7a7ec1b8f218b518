"""The best feasible point among those with a given number of decimals.

They lie on lines a step apart. The least cost along such a line, decimal or not, bounds that of its decimals, and
varies smoothly from line to line. So lines are sampled, and looked between only where that bound leaves hope.
"""

import math

import numpy as np

from contours.mapping import minima
from contours.mapping.held import Held
from contours.mapping.minima import Cost
from contours.mapping.space import Space, decimals_near
from contours.model import Floats

_FIRST_LINES, _MOST_LINES, _ROUNDS = 64, 1024, 24
_STEPS = 22  # along a line


def best_decimal(space: Space, held: Held, cost: Cost, optimum: Floats, places: int) -> Floats | None:
    """`optimum` is the best of all points. None if no decimal is feasible.

    Where a quantity is held, the decimals that count are the roundings of the points that have its value.
    """
    per_unit = 10.0**places
    if held.quantities and len(held.holds) == 2:
        corners = (np.floor(optimum * per_unit) + np.mgrid[:2, :2].reshape(2, -1)) / per_unit
        trials = held.snapped(corners)
        trials = trials[:, np.isfinite(cost(trials))]
        return minima.least(held.miss, trials)[0] if trials.size else None
    if len(held.axes) == 2:
        return optimum
    if held.axes:
        seeds = np.hstack([optimum, held.on_axis(cost)])
        point, lowest = minima.least(cost, held.snapped(decimals_near(seeds, per_unit)))
    else:
        point, lowest = _scan(space, held, cost, optimum, per_unit)
    return point if math.isfinite(lowest) else None


def _scan(space: Space, held: Held, cost: Cost, optimum: Floats, per_unit: float) -> tuple[Floats, float]:
    if held.quantities:
        # The rounding falls on the axis on which the quantity depends most, so that it stays within half a step.
        name, nudges = held.quantities[0].name, 1e-6 * space.size.min() * np.array([[1, -1, 0, 0], [0, 0, 1, -1]])
        beside = space.measured(name, space.field.clip(optimum + nudges))[0]
        axis = int(np.nan_to_num(np.abs(beside[::2] - beside[1::2])).argmin())
        point, lowest = optimum, math.inf
    else:
        axis = int(space.size.argmin())
        point, lowest = minima.least(cost, decimals_near(space.approach(optimum), per_unit))
    start, end = minima.edges(space.region)
    rounds = 4 + max(0, math.ceil(math.log(space.size.max() * per_unit / _STEPS, 4)))

    def search(lines: Floats) -> tuple[Floats, Floats]:
        """The bound of each line, and the decimals beside its minima."""
        owner, low, high = minima.chords(start, end, axis, lines / per_unit)
        guide, depth = (held.miss, 20) if held.quantities else (cost, rounds)
        chord, found = minima.along(axis, lines[owner] / per_unit, low, high, guide, _STEPS, depth)
        bounds = np.full(len(lines), np.inf)
        if not len(chord):
            return bounds, found
        met = held.miss(found) <= 1
        np.minimum.at(bounds, owner[chord[met]], cost(found)[met])
        if not held.quantities:
            return bounds, decimals_near(found, per_unit, axis)
        return bounds, held.rounded(found[:, met], per_unit)

    first, last = math.floor(start[axis].min() * per_unit), math.ceil(start[axis].max() * per_unit)
    near = np.round(optimum[axis, 0] * per_unit) + np.arange(-3, 4)
    new = np.union1d(np.linspace(first, last, _FIRST_LINES).round(), near)
    lines, bounds = np.empty((2, 0))
    for _ in range(_ROUNDS):
        found, trials = search(new)
        if trials.size:
            point, lowest = min((point, lowest), minima.least(cost, trials), key=lambda pair: pair[1])
        order = np.argsort(lines := np.append(lines, new))
        lines, bounds = lines[order], np.append(bounds, found)[order]
        hope, gaps = np.minimum(bounds[:-1], bounds[1:]), np.diff(lines)
        enough = lowest - 1e-9 * abs(lowest) if math.isfinite(lowest) else math.inf
        open_gaps = np.flatnonzero((hope < enough) & (gaps > 1))
        if not len(open_gaps):
            break
        open_gaps = open_gaps[np.argsort(hope[open_gaps])[: _MOST_LINES // 7]]
        new = np.setdiff1d((lines[open_gaps, None] + gaps[open_gaps, None] * np.arange(1, 8) / 8).round(), lines)
    return point, lowest
