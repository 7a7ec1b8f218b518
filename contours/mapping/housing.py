"""Gears in a housing: the line of shifts on which they have just the backlash asked for.

The region of such gears lies on one side of that line. Its middle has backlash that nobody wants.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from contours.mapping.goal import DISTANCE, Goal, Hold
from contours.model import Condition, Floats, Model
from contours.model.margins import margins_at
from contours.model.protocol import Housing
from contours.model.wrapper import Wrapper, innermost

_SETS_BACKLASH = ("backlash", "shift_sum", "shift_difference")


def _is_backlash(condition: Condition, housing: Housing) -> bool:
    return condition.name.startswith(housing.mesh) and "backlash" in condition.name


def asks_other_backlash(model: Model, goal: Goal) -> bool:
    """Whether the goal or a requirement has its own say in the backlash, or leaves no freedom for it."""
    held = [hold.name for hold in goal.holds if hold.name != DISTANCE]
    named = [*held, *([goal.objective.quantity] if goal.objective else [])]
    named += [condition.name for condition in model.conditions() if condition.upper]
    return len(held) == 2 or any(stem in name for name in named for stem in _SETS_BACKLASH)


def tight_mesh_hold(model: Model, goal: Goal) -> Hold | None:
    """What keeps a search to that line. None with no housing, or where the user asks for another backlash."""
    if (housing := model._housing()) is None or asks_other_backlash(model, goal):
        return None
    return Hold(f"{housing.mesh}normal_backlash", housing.distance, "mm", is_tight_mesh=True)


def spare_distance(model: Model, u: Floats, v: Floats, plane: str) -> Floats:
    """How far the housing is from the tight mesh, in mm; positive on the side of more backlash.

    Where tolerances, thickened teeth or a requirement leave less backlash than that, their margin stands for it.
    So this is zero on the line, and the line is never outside the region for want of backlash.
    """
    housing = model._housing()
    assert housing is not None
    spare = housing.sign * (housing.distance - innermost(housing.taken_out).measure(u, v, plane)[DISTANCE])
    rows = [row for row, condition in enumerate(model.conditions()) if _is_backlash(condition, housing)]
    units = np.array([1.0 if model.conditions()[row].unit == "mm" else housing.module for row in rows])
    return np.vstack([spare, units[:, None] * margins_at(model, u, v, plane)[rows]]).min(axis=0)


def has_moved_line(housing: Housing) -> bool:
    """Whether anything but the shifts can decide the line: tolerances, thickened teeth or a requirement."""
    return any(_is_backlash(condition, housing) for condition in housing.taken_out.conditions())


@dataclass(frozen=True)
class AnyBacklash(Wrapper):
    """A model without its conditions on the backlash in a housing. A reserve on the line is measured in its region."""

    names: frozenset[str]

    @classmethod
    def of(cls, model: Model, housing: Housing) -> Model:
        names = frozenset(c.name for c in model.conditions() if _is_backlash(c, housing))
        return cls(model, names) if names else model

    @cached_property
    def _rows(self) -> list[int]:
        return [row for row, condition in enumerate(self.model.conditions()) if condition.name not in self.names]

    def conditions(self) -> tuple[Condition, ...]:
        return tuple(condition for condition in self.model.conditions() if condition.name not in self.names)

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self.model.margins(u, v, plane)[self._rows]

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self.model.continued_margins(u, v, plane)[self._rows]


def around_the_line(model: Model) -> Model:
    """A model whose region has the line in its inside: the same gears with no housing, if that is the same line."""
    if (housing := model._housing()) is None:
        return model
    return AnyBacklash.of(model, housing) if has_moved_line(housing) else housing.taken_out
