"""A train of two meshes on a one-piece planet, as a model."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from contours.drives.planetary import conditions, coupling, quantities
from contours.drives.planetary.design import TrainDesign
from contours.gears.pairs import Pair
from contours.gears.quantities import OBJECTIVES, TABLE
from contours.gears.strength.load import missing_load, why_undefined
from contours.gears.tools import MAX_HEIGHT
from contours.mapping.axes import coordinate
from contours.model import Axis, Condition, Floats, Objective, Quantity, RowFiller
from contours.model.description import derived
from contours.model.errors import InputError
from contours.model.measures import Entry, Measures
from contours.model.protocol import Housing, RowMeasurer
from contours.model.validation import number, shown

if TYPE_CHECKING:
    from contours.model.verdict import Verdict

_CHUNK = 2048  # points whose four solutions stay in the cache


@dataclass(frozen=True)
class Mesh:
    """One mesh of a train, as a pair of its own and a point in a plane of that pair."""

    pair: Pair
    point: tuple[float, float]
    plane: str = "shift"

    def check(self) -> Verdict:
        from contours.mapping.verdict import check

        return check(self.pair, *self.point, self.plane)


@dataclass(frozen=True, kw_only=True)
class Train(TrainDesign):
    """The plane is that of the first gear's and the planet's shifts; the centre distance fixes the third."""

    planes: ClassVar[tuple[str, ...]] = ("shift",)
    highest_bit: ClassVar[int] = 33

    def meshes(self, first: float, second: float) -> dict[str, Mesh]:
        """Each mesh by name, as it is built at a point of the train.

        The point is feasible exactly when both pass their `check` and `neighbours` and `assembly` hold.
        Where the other mesh shortens the planet's tips, the pair has standard tips with the addenda that
        result. Where the second mesh has no working angle, its point is one that fails `mesh`.
        """
        u, v = (np.array([coordinate(*both)]) for both in zip(self.axes("shift"), (first, second), strict=True))
        coupled = coupling.couple(self._pairs, u, v, continued=True)
        found = {}
        for (name, pair), state, ruled in zip(self.pairs.items(), coupled.states, coupled.ruled_tips, strict=True):
            x1, x2 = (float(TABLE[f"shift_{k}"].value(state)[0]) for k in (1, 2))
            tip1, tip2 = (float(state.gear(k, "tip")[0]) for k in (1, 2))
            if ruled > np.minimum(*coupled.ruled_tips):
                height1, height2 = (
                    tip1 - pair.reference_radius(pair.z1) - x1,
                    tip2 - pair.reference_radius(pair.z2) - x2,
                )
                if max(abs(height1), abs(height2)) > MAX_HEIGHT:
                    raise InputError(f"At {u[0]:g}, {v[0]:g} the tips of {name} lie too far out for a pair.", "point")
                addendum = height1, -height2 if pair.internal else height2
                with derived():
                    pair = dataclasses.replace(pair, tips="standard", addendum=addendum)
            found[name] = Mesh(pair, (x1, x2))
        return found

    def shift_sums(self, centre_distance: float) -> dict[str, float]:
        """What a centre distance in mm asks of each mesh's shifts, by the name of that quantity."""
        distance = np.array(number("centre_distance", centre_distance, high=1e12, above=0) / self.module)
        name, widest = max(self.pairs.items(), key=lambda item: item[1].least_distance)
        if distance < (least := widest.least_distance):
            raise InputError(
                f"centre_distance {shown(centre_distance)} leaves {name} no working angle; "
                f"at module {self.module:g} it must be above {least * self.module:.6g} mm.",
                "centre_distance",
            )
        return {
            quantities.shift_sum_name(self._naming, mesh, pair): float(pair.shift_sum(pair.working_involute(distance)))
            * (pair.sign if self._naming.iso else 1)
            for mesh, pair in enumerate(self._pairs)
        }

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        return self._naming.axes(0, self._pairs[0].axes(plane))

    @cached_property
    def _routes(self) -> tuple[conditions.Route, ...]:
        return conditions.routes(self._pairs, self._naming)

    def conditions(self) -> tuple[Condition, ...]:
        own = (conditions.NEIGHBOURS, conditions.ASSEMBLY) if self.planets > 1 else ()
        return (*own, *(route.condition for route in self._routes))

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._margins(u, v, continued=False)

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._margins(u, v, continued=True)

    def _margins(self, u: Floats, v: Floats, continued: bool) -> Floats:
        margins = np.empty((len(Train.conditions(self)), len(u)))  # not those that a subclass adds
        for start in range(0, len(u), _CHUNK):
            part = slice(start, start + _CHUNK)
            coupled = coupling.couple(self._pairs, u[part], v[part], continued)
            if self.planets > 1:
                margins[0, part] = coupled.neighbour_gap(self.planets) - self.planet_gap
            for out, route in zip(margins[-len(self._routes) :, part], self._routes, strict=True):
                route.fill(out, coupled.states[route.mesh].margins)
        if self.planets > 1:
            margins[1] = self._assembly
        return margins

    @property
    def _assembly(self) -> float:
        """It holds everywhere or nowhere. A margin of 0 would put every point on its boundary."""
        return -1.0 if self._mounting_teeth % self.planets else 1.0

    def _row_filler(self, u: Floats, v: Floats, plane: str) -> RowFiller | None:
        from contours.drives.planetary.rows import Grid

        return Grid(self._pairs, self.planets, self.planet_gap, u, v).filler(self._routes, self._assembly)

    def _row_measurer(self, u: Floats, v: Floats, plane: str) -> RowMeasurer | None:
        from contours.drives.planetary.rows import Grid

        return Grid(self._pairs, self.planets, self.planet_gap, u, v).measurer(self._quantities)

    @cached_property
    def _quantities(self) -> dict[str, Entry]:
        return quantities.table(self._pairs, self._naming, self.planets)

    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(entry.quantity for entry in self._quantities.values())

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        return Measures(self._quantities, coupling.couple(self._pairs, u, v, continued=False))

    def missing(self, quantity: str) -> tuple[str, ...]:
        return missing_load(self, quantity)

    def _why_undefined(self, quantity: str) -> str:
        first, second = self._pairs
        return why_undefined(quantity, dict(zip(self.gear_names, (*first.tools, second.tools[1]), strict=True)))

    def _housing(self) -> Housing | None:
        return self._in_housing

    @cached_property
    def _in_housing(self) -> Housing | None:
        """Of the first mesh. The last gear's shift gives the second mesh its backlash at any point."""
        if self.housing is None:
            return None
        taken_out, mesh = dataclasses.replace(self, housing=None), self._naming.meshes[0].key
        return Housing(self.housing, self.module, self._pairs[0].sign, taken_out, f"{mesh}_")

    def objectives(self) -> tuple[Objective, ...]:
        return OBJECTIVES
