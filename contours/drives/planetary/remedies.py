"""Changes that give a train with no region one. Each is tried before it is offered, inside any wrappers."""

import dataclasses
from typing import Any

import numpy as np

from contours.drives.planetary.aa import AATrain
from contours.drives.planetary.parameters import MAX_PLANETS
from contours.drives.planetary.train import Train
from contours.mapping.contour import has_region, trace
from contours.model import Model
from contours.model.errors import InputError
from contours.model.margins import margins_at, violations_of
from contours.model.wrapper import innermost, rewrapped

_REACH = 3  # teeth more or fewer on one gear


def planet_counts(model: Model) -> list[int]:
    """The numbers of planets that assemble and clear each other somewhere. None do if the meshes have no region."""
    train: Any = innermost(model)
    try:
        alone = trace(rewrapped(model, dataclasses.replace(train, planets=1)))
    except InputError:  # a requirement on the gap between planets has no meaning for one
        alone = trace(dataclasses.replace(train, planets=1))
    if alone.is_empty:
        return []
    u, v = np.concatenate([arc.points for arc in alone.arcs]).T.copy()

    def fits(count: int) -> bool:
        try:
            spaced = rewrapped(model, dataclasses.replace(train, planets=count))
        except InputError:
            return False
        return not violations_of(spaced.conditions(), margins_at(spaced, u, v, "shift")).all()

    return [count for count in range(1, MAX_PLANETS + 1) if train._mounting_teeth % count == 0 and fits(count)]


def nearby_teeth(model: Model) -> list[Train]:
    """The trains with a region, and as many planets, that differ from this one by the fewest teeth on one gear."""
    gears = ("z4", "z1", "z2") if isinstance(innermost(model), AATrain) else ("z_ring", "z_sun", "z_planet")

    def working(gear: str, more: int) -> Train | None:
        try:
            other = model.vary(**{gear: getattr(model, gear) + more})
        except InputError:
            return None
        train: Any = innermost(other)
        if train._mounting_teeth % train.planets:
            return None
        return train if has_region(other, "shift") else None

    for reach in range(1, _REACH + 1):
        if found := [train for gear in gears for more in (reach, -reach) if (train := working(gear, more))]:
            return found
    return []


def ring_addendum(model: Model) -> float | None:
    """The first of three shorter addenda, a tenth of a module apart, with which a simple set has a region."""
    gears: Any = innermost(model)
    shorter = (round(gears.ring_addendum - 0.1 * step, 6) for step in (1, 2, 3))
    return next((x for x in shorter if x > 0 and not trace(model.vary(ring_addendum=x)).is_empty), None)
