"""Axes that count something, such as teeth. The region is traced between whole values, but only those are real."""

import math
from collections.abc import Sequence

import numpy as np

from contours.mapping import minima
from contours.mapping.catalogue import message
from contours.mapping.goal import Hold, InfeasibleError
from contours.mapping.held import Held
from contours.mapping.minima import Cost
from contours.mapping.space import Space
from contours.model import Floats
from contours.model.messages import Listed, Name

_STEPS, _ROUNDS = 40, 8  # along a line: enough to tell the best line, on which the search then starts again


def whole_holds(space: Space, holds: Sequence[Hold], cost: Cost) -> list[Hold]:
    """`holds`, after one for each free axis of whole values, at the value that allows the least cost."""
    axes, held = space.field.model.axes(space.plane), {hold.axis for hold in holds}
    counted = [index for index, axis in enumerate(axes) if axis.whole and index not in held]
    if not counted:
        return list(holds)

    def holding(index: int, value: float) -> Hold:
        return Hold(axes[index].name, float(value), axes[index].unit, index)

    low, high = np.reshape(space.region.bounds, (2, 2))
    values = [np.arange(math.ceil(low[index]), math.floor(high[index]) + 1.0) for index in counted]
    if len(counted) == 2:
        points = np.array(np.meshgrid(*values)).reshape(2, -1)
        points = points[:, Held(space, holds).miss(points) <= 0.5] if points.size else points
    elif holds:
        lines = (Held(space, [holding(counted[0], value), *holds]) for value in values[0])
        points = np.hstack([np.empty((2, 0)), *(line.found(cost) for line in lines)])
    else:
        points = _along_lines(space, counted[0], values[0], cost)
    if points.size:
        points = points[:, space.field.at(points).min(axis=0) >= 0]
    if not points.size:
        if holds:
            Held(space, holds).candidates(cost)  # raises if those fail by themselves
        raise InfeasibleError(message("between_whole", names=Listed(tuple(Name(axes[i].name) for i in counted))))
    best, _ = minima.least(cost, points)
    return [*(holding(index, round(best[index, 0])) for index in counted), *holds]


def _along_lines(space: Space, axis: int, levels: Floats, cost: Cost) -> Floats:
    line, low, high = minima.chords(*minima.edges(space.region), axis, levels)
    middles = np.array([levels[line], (low + high) / 2])[:: -1 if axis else 1]
    return np.hstack([minima.along(axis, levels[line], low, high, cost, _STEPS, _ROUNDS)[1], middles])
