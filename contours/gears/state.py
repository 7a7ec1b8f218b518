"""A pair at some points: both gears as cut, their mesh, and the path of contact. Lengths are in normal modules."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from contours.gears.design import Design
from contours.gears.involute import roll
from contours.model import Floats

if TYPE_CHECKING:
    from contours.gears.cutting import Cut

F = TypeVar("F", bound=Callable[..., Any])


@dataclass(frozen=True)
class State:
    """All that the kernels worked out. Gears are 1 and 2."""

    pair: Design
    cuts: tuple[Cut, Cut]
    meshes: Any
    """Blocks, or whatever else gives their fields by name."""
    margins: Floats
    """A row for each of the pair's own conditions, unless the state is only for quantities."""
    nominal: Callable[[int, str], Floats]
    """Like `gear`, but at the point's own shifts, before any allowance."""
    backlash: Floats | float
    """In the normal section, on the reference circle."""
    memory: dict[Any, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def gear(self, k: int, field: str) -> Floats:
        if (k, field) not in self.memory:  # each reading gathers it from the blocks
            self.memory[k, field] = self.cuts[k - 1][field]
        return self.memory[k, field]

    def mesh(self, field: str) -> Floats:
        if field not in self.memory:
            self.memory[field] = self.meshes[field].reshape(-1)[: self.margins.shape[1]]
        return self.memory[field]

    def full(self, value: Floats | float) -> Floats:
        return np.full(self.margins.shape[1], value)

    def base(self, k: int) -> float:
        return self.pair.gears[k - 1].base

    @property
    def per_pitch(self) -> float:
        """1 over the transverse base pitch."""
        return self.pair.z1 / (2 * math.pi * self.base(1))

    def facing(self, k: int, mate_roll: Floats) -> Floats:
        """The roll length on gear k that touches a roll length of its mate: ρ2 + σ ρ1 = a sin αw."""
        line, sign = self.mesh("line"), self.pair.sign
        return line - mate_roll if sign > 0 else mate_roll - line if k == 1 else line + mate_roll

    def usable_tip(self, k: int, tip_roll: Floats) -> Floats:
        """A roll length at the tip of gear k, held to where its chamfer begins."""
        gear, chamfer = self.pair.gears[k - 1], self.pair.in_modules("chamfer")[k - 1]
        if not np.any(chamfer):
            return tip_roll
        edge = roll(self.gear(k, "tip") - gear.sign * chamfer, gear.base)
        return gear.sign * np.minimum(gear.sign * tip_roll, gear.sign * edge)

    def ends(self, k: int, own_tip: Floats, mate_tip: Floats) -> tuple[Floats, Floats]:
        """The roll lengths on gear k at which contact ends, towards its root and towards its tip."""
        own, mate = self.cuts[k - 1], self.cuts[2 - k]
        deeper, higher = (np.maximum, np.minimum) if own.gear.internal else (np.minimum, np.maximum)
        return higher(own.foot, self.facing(k, mate_tip)), deeper(own_tip, self.facing(k, mate.foot))

    @cached_property
    def path(self) -> dict[int, tuple[Floats, Floats]]:
        """Those ends for each gear. The path stops wherever either involute does."""
        first, second = (self.usable_tip(k, cut.head) for k, cut in enumerate(self.cuts, 1))
        return {1: self.ends(1, first, second), 2: self.ends(2, second, first)}

    @cached_property
    def contact_ratio(self) -> Floats:
        """Over the true path; 0 where the involutes never meet."""
        start, end = self.path[1]
        return np.maximum((end - start) * self.per_pitch, 0)

    @cached_property
    def _in_contact(self) -> Floats:
        """1, or NaN: a product is cheaper than a choice."""
        return np.where(self.contact_ratio > 0, 1.0, np.nan)

    def on_path(self, values: Floats) -> Floats:
        return values * self._in_contact


def remembered(function: F) -> F:
    """A function of a state, and perhaps of a gear's number, that several quantities share: it runs once."""

    @wraps(function)
    def recall(s: State, *k: int) -> Any:
        if (key := (function, *k)) not in s.memory:
            s.memory[key] = function(s, *k)
        return s.memory[key]

    return recall  # type: ignore[return-value]
