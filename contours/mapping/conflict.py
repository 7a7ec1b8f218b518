"""Why there is no region, and where to look at that."""

from collections.abc import Sequence

import numpy as np

from contours.mapping.field import WINDOW, Field
from contours.mapping.search import find_crossings
from contours.model import Model, Window

_SIDE = 81
_SHOWN = 0.2  # the share of an open axis's search range that a figure of an empty region shows


def conflict(field: Field, points: int) -> tuple[str, ...]:
    """Conditions that cannot hold together, none of them spare. The model's first ones are kept longest."""

    def clash(names: Sequence[str]) -> bool:
        return bool(names) and find_crossings(Field(field.model, field.plane, field.window, names), points) is None

    kept = [name for name in field.names if name != WINDOW]
    if clash(suspects := [name for name in kept if name in field.model._suspects()]):
        kept = suspects
    for name in reversed(kept.copy()):
        if clash(rest := [other for other in kept if other != name]):
            kept = rest
    return tuple(kept)


def conflict_behind(field: Field, model: Model, points: int) -> tuple[str, ...]:
    """The same for the stand-in of a `model`: the true conditions at the point that comes nearest to feasible."""
    names = conflict(field, points)
    nodes = np.array(np.meshgrid(*(np.linspace(low, high, points // 2) for low, high in field.window))).reshape(2, -1)
    least = np.nan_to_num(field.at(nodes)[:-4].min(axis=0), nan=-np.inf)
    u, v = nodes[:, [least.argmax()]]
    causes = {cause for name in names for cause in field.model._causes(name, u, v, field.plane)[0]}
    return tuple(condition.name for condition in model.conditions() if condition.name in causes)


def nearest_miss(field: Field) -> Window:
    """A window around the point that comes closest to meeting every condition."""
    (u, du), (v, dv) = (np.linspace(low, high, _SIDE, retstep=True) for low, high in field.window)
    margins = field.at(np.array(np.meshgrid(u, v)))[:-4]
    slope = np.hypot(np.gradient(margins, dv, axis=1), np.gradient(margins, du, axis=2))
    varying = (slope > 0).any(axis=(1, 2))
    distance = np.nan_to_num(margins / slope, nan=-np.inf)[varying].min(axis=0, initial=np.inf)
    row, column = np.unravel_index(distance.argmax(), distance.shape)
    first, second = (
        (low, high) if axis.bounded else (centre - _SHOWN * (high - low) / 2, centre + _SHOWN * (high - low) / 2)
        for axis, (low, high), centre in zip(
            field.model.axes(field.plane), field.window, (float(u[column]), float(v[row])), strict=True
        )
    )
    return first, second
