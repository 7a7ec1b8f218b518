"""What is asked of `best`, validated before any work, and the error where no point answers it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from contours.mapping.axes import coordinate
from contours.mapping.catalogue import message
from contours.mapping.verdict import require_model
from contours.model import Condition, Model, Objective
from contours.model.errors import InputError
from contours.model.messages import (
    AND,
    Listed,
)
from contours.model.protocol import find_quantity
from contours.model.units import converted
from contours.model.validation import choice, number, shown, unknown_name, whole
from contours.model.wrapper import innermost

MARGIN = "margin"
"""The objective that every model has."""
DISTANCE = "centre_distance"
MAX_DECIMALS = 12
_ALIKE = 10


class InfeasibleError(InputError):
    """The input is valid, but no feasible point answers it.

    Either the region is empty and `conflict` names conditions that cannot all hold; or it has no point with the
    value held, and `attainable` lists the (low, high) ranges that it does have, and `obstacles` the conditions that
    keep it from the value; or none with so few decimals.
    """

    conflict: tuple[str, ...] = ()
    attainable: tuple[tuple[float, float], ...] = ()
    obstacles: tuple[str, ...] = ()

    @classmethod
    def of_conflict(cls, names: Sequence[str]) -> Self:
        error = cls(message("conflict" if len(names) > 1 else "never_holds", names=Listed(names, last=AND)))
        error.conflict = tuple(names)
        return error

    @classmethod
    def of_distance(cls, distance: float, ranges: Iterable[tuple[float, float]]) -> Self:
        return cls.of_hold([Hold(DISTANCE, distance, "mm")], ranges)

    @classmethod
    def of_hold(
        cls, holds: Sequence["Hold"], ranges: Iterable[tuple[float, float]], obstacles: Sequence[Condition] = ()
    ) -> Self:
        """`ranges` are those of the last of `holds`, where the others are met."""
        merged: list[tuple[float, float]] = []
        for low, high in sorted(ranges):
            if merged and low <= merged[-1][1]:
                low, high = merged[-1][0], max(merged.pop()[1], high)
            merged.append((low, high))
        *others, last = holds
        problem = f"No feasible point has {listed([*map(str, holds)])}"
        named = listed([f"{c.name} ({c.title})" if c.title else c.name for c in obstacles])
        if others and obstacles:
            problem += f", because of {named}"
        if merged and (last.is_tight_mesh or not any(low <= last.value <= high for low, high in merged)):
            spans = f"{listed([_inward(*ends) for ends in merged])} {last.unit}".rstrip()
            what = "a normal backlash of " * last.is_tight_mesh
            problem += f"; {f'with {others[0]} ' if others else ''}the region gives {what}{spans}"
        error = cls(f"{problem}.", DISTANCE if last.name == DISTANCE else "hold")
        if obstacles and not others:
            error.add_note(f"It ends at {named}.")
        for hold in (hold for hold in holds if hold.is_tight_mesh):
            error.add_note(f"To accept more backlash, hold {hold.name} at a value, or minimise it.")
        error.attainable, error.obstacles = tuple(merged), tuple(condition.name for condition in obstacles)
        return error

    def to_dict(self) -> dict[str, Any]:
        """Why there is no point, for JSON."""
        return {"conflict": self.conflict, "attainable": self.attainable, "obstacles": self.obstacles}


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def _inward(low: float, high: float) -> str:
    """A range whose printed ends can both be had."""
    if not high - low > 1e-9 * abs(high):
        return f"{low:.12g}"
    places = max(4, 2 - math.floor(math.log10(high - low)))
    per_unit = 10**places
    return f"{math.ceil(low * per_unit) / per_unit:.{places}f} to {math.floor(high * per_unit) / per_unit:.{places}f}"


@dataclass(frozen=True)
class Hold:
    """An axis or a quantity that must have one value."""

    name: str
    value: float
    unit: str
    axis: int | None = None
    is_tight_mesh: bool = False
    """If so, `value` is the distance of a housing, in which the backlash `name` must be just that asked for."""

    def __str__(self) -> str:
        if self.is_tight_mesh:
            return f"just the backlash asked for in a housing of {self.value:.12g} mm"
        words = "a centre distance of" if self.name == DISTANCE else f"{self.name} ="
        return f"{words} {self.value:.12g} {self.unit}".rstrip()


@dataclass(frozen=True)
class Goal:
    """The arguments of `best`, read."""

    objective: Objective | None = None
    """None for `margin`."""
    holds: tuple[Hold, ...] = ()
    """Two at most, axes first."""
    decimals: int | None = None

    @classmethod
    def read(
        cls, model: Model, plane: str, objective: Any = MARGIN, centre_distance: Any = None, *,
        minimise: Any = None, maximise: Any = None, hold: Any = None, decimals: Any = None,
    ) -> Self:  # fmt: skip
        known = {goal.name: goal for goal in require_model(model).objectives()}
        aims = {"objective": known.get(choice("objective", objective, [MARGIN, *known]))}
        for way, name in (("minimise", minimise), ("maximise", maximise)):
            if name is not None:
                aims[way] = Objective(f"{way} {name}", find_quantity(model, name).name, way == "maximise")
        if len(given := [way for way, aim in aims.items() if aim]) > 1:
            raise InputError(f"Give {given[0]} or {given[1]}, not both.", given[1])
        places = None if decimals is None else whole("decimals", decimals, 0, MAX_DECIMALS)
        return cls(aims[given[0]] if given else None, _read_holds(model, plane, hold, centre_distance), places)

    @property
    def distance(self) -> float | None:
        return next((hold.value for hold in self.holds if hold.name == DISTANCE), None)


def _read_holds(model: Model, plane: str, hold: Any, distance: Any) -> tuple[Hold, ...]:
    if not isinstance(hold, Mapping | None):
        raise InputError(f"hold takes names and their values, as in {{'x2': 0}}, not {shown(hold)}.", "hold")
    wanted, units = dict(hold or {}), {quantity.name: quantity.unit for quantity in model.quantities()}
    if distance is not None:
        if DISTANCE not in units:
            kind = type(innermost(model)).__name__
            raise InputError(f"{kind} has no centre distance to hold at {distance}.", DISTANCE)
        if DISTANCE in wanted:
            raise InputError("The centre distance is given twice: by itself, and among the values to hold.", "hold")
        wanted = {DISTANCE: distance} | wanted
    if len(wanted) > 2:
        raise InputError(f"Two values fix a point, so {listed([*map(str, wanted)])} cannot all be held.", "hold")
    axes = model.axes(plane)
    holds = [
        Hold(axis.name, coordinate(axis, wanted.pop(axis.name)) + 0.0, axis.unit, index)
        for index, axis in enumerate(axes)
        if axis.name in wanted
    ]
    for name, value in wanted.items():
        if name not in units:
            raise unknown_name("axis or quantity", name, [*(axis.name for axis in axes), *units], most=3)
        above, unit = (0, "mm") if name == DISTANCE else (None, find_quantity(model, name).unit)
        holds.append(Hold(name, number(name, converted(name, value, unit), above=above) + 0.0, unit))
    return tuple(holds)


def axis_scales(model: Model, plane: str) -> tuple[float, float]:
    """What counts as a length of 1 on each axis: their common unit, or else each one's whole range.

    Pure numbers have a common unit only if their ranges are alike: two shifts do, a ratio and a count do not.
    """
    first, second = model.axes(plane)
    ranges = first.high - first.low, second.high - second.low
    alike = first.unit == second.unit and (first.unit or max(ranges) <= _ALIKE * min(ranges))
    return (1.0, 1.0) if alike else ranges
