"""What a sheet is about: a verdict, and the involute gears of its model."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from contours.drives.planetary.train import Train
from contours.drives.wave import PlanetaryWave, WaveDrive
from contours.gears import gear as one
from contours.gears.flank import PinSize, Span, read_pin, read_span_teeth
from contours.gears.inspection import over_pins, span
from contours.gears.pairs import ExternalPair, InternalPair, Pair
from contours.gears.tolerances.model import Toleranced, find_toleranced
from contours.gears.tools import Formed, Tool
from contours.mapping.verdict import check
from contours.model import Model
from contours.model.errors import InputError
from contours.model.text import Text
from contours.model.validation import shown, unknown_name
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.sheets.cells import Cell, say

if TYPE_CHECKING:
    from contours.simulation import Simulation

GEAR_NAMES = {
    "pinion": Text("Pinion", "Шестерня"),
    "wheel": Text("Wheel", "Колесо"),
    "ring": Text("Ring", "Колесо"),
    "sun": Text("Sun", "Солнце"),
    "planet": Text("Planet", "Сателлит"),
    "gear1": Text("Gear 1", "Колесо 1"),
    "gear4": Text("Gear 4", "Колесо 4"),
    "flexspline": Text("Flexspline", "Гибкое"),
    "rigid": Text("Rigid gear", "Жёсткое"),
    "coupling": Text("Coupling ring", "Полумуфта"),
}


class Place(NamedTuple):
    """Where a gear sits in its model."""

    name: str
    """In `GEAR_NAMES`, and the prefix of its flags."""
    key: str
    """The ending of the model's quantities for it."""
    pair: Pair
    k: int
    """Its number in that pair."""
    mesh: str = ""
    """A train's name for that pair."""

    @property
    def gear(self) -> one.Gear:
        return self.pair.gears[self.k - 1]


def _alone(name: str, key: str, drive: WaveDrive, k: int) -> Place:
    """A gear of a wave drive. Its pair is a stand-in, which holds what the gear has whatever its mate."""
    gear = drive.gears[k - 1]
    shared: Any = {name: getattr(drive, name) for name in ("pressure_angle", "module", "backlash")}
    kind, tool = (InternalPair, "ring_tool") if gear.internal else (ExternalPair, "wheel_tool")
    return Place(name, key, kind(gear.teeth - 1, gear.teeth, pinion_tool=Formed(), **shared | {tool: gear.tool}), 2)


def places(model: Model) -> tuple[Place, ...]:
    """The gears of a pair, a train or a wave drive, wrapped or not. Other models have none."""
    model = innermost(model)
    if isinstance(model, WaveDrive):
        return _alone("flexspline", "g", model, 1), _alone("rigid", "b", model, 2)
    if isinstance(model, PlanetaryWave):
        return *places(model.crank), *places(model.wave), _alone("coupling", "c", model.coupling, 2)
    if isinstance(model, Pair):
        return Place("pinion", "1", model, 1), Place("ring" if model.internal else "wheel", "2", model, 2)
    if not isinstance(model, Train):
        return ()
    first, second = model.pairs
    sun, planet, last = (gear.key for gear in model._naming.gears)
    return tuple(
        Place("planet" if key == planet else "gear" * key.isdigit() + key, key, model.pairs[mesh], k, mesh)
        for key, mesh, k in ((sun, first, 1), (planet, first, 2), (last, second, 2))
    )


@dataclass(frozen=True)
class Gear:
    place: Place
    verdict: Verdict | None
    """Of its bare pair. None where the point of a train does not fix this gear."""
    span_teeth: int | None
    pin: float | None
    tolerances: Toleranced | None = field(default=None, kw_only=True)

    @property
    def title(self) -> Text:
        in_train = self.place.mesh and self.is_ring
        return Text("Ring", "Эпицикл") if in_train else GEAR_NAMES[self.place.name]

    @property
    def is_ring(self) -> bool:
        return self.place.pair.internal and self.place.k == 2

    @property
    def teeth(self) -> int:
        return (self.place.pair.z1, self.place.pair.z2)[self.place.k - 1]

    @property
    def tool(self) -> Tool:
        return self.place.pair.tools[self.place.k - 1]

    def size(self, stem: str) -> float:
        """One of the quantities that its pair has for each gear."""
        return self.verdict.geometry[f"{stem}_{self.place.k}"] if self.verdict is not None else math.nan

    def extremes(self, stem: str) -> list[float]:
        """The least and the greatest of such a quantity among the gears that pass inspection."""
        if self.tolerances is None or self.verdict is None:
            return [self.size(stem)] * 2
        u, v = np.array(self.verdict.point)[:, None]
        with np.errstate(all="ignore"):
            values = self.tolerances.at_corners(u, v, self.verdict.plane)(f"{stem}_{self.place.k}")
        return [float(values.min()), float(values.max())]

    @cached_property
    def _limit_verdicts(self) -> list[Verdict]:
        """Of its pair, with this gear at its thinnest and at its thickest."""
        if self.tolerances is None or self.verdict is None:
            return []
        pair, k, verdict = self.place.pair, self.place.k, self.verdict
        option, own = f"{self.place.name}_thickness_allowance", pair.each("thickness_allowance")[k - 1]
        ends = (pair.vary(**{option: own + end}) for end in self.tolerances.ranges[k - 1])
        return [check(end, *verdict.point, verdict.plane) for end in ends]

    @cached_property
    def at_limits(self) -> list[Gear]:
        """This gear at both ends of its thickness tolerance, to be measured with the same gauges."""
        if not (self._limit_verdicts and self.span and self.over_pins):
            return []
        pin = self.over_pins.pin if math.isfinite(self.over_pins.pin) else None
        return [Gear(self.place, verdict, self.span.teeth, pin) for verdict in self._limit_verdicts]

    @cached_property
    def span(self) -> Span | None:
        return None if self.verdict is None else span(self.verdict, self.place.k, self.span_teeth)

    @cached_property
    def over_pins(self) -> PinSize | None:
        if self.verdict is None:
            return None
        nominal, k = over_pins(self.verdict, self.place.k, self.pin), self.place.k
        if self.pin is None and self._limit_verdicts and math.isfinite(nominal.pin):
            thinnest = self._limit_verdicts[0]  # where a pin sinks deepest
            if over_pins(thinnest, k, nominal.pin).problems and not (better := over_pins(thinnest, k)).problems:
                return over_pins(self.verdict, k, better.pin)
        return nominal


def read_gauges(
    model: Model, span_teeth: Any = None, pin: Any = None, label: Callable[[str, str], str] = lambda gear, what: what
) -> dict[str, dict[str, Any]]:
    """Both keywords by gear, validated. Each is one value, one per gear, or a mapping from the gears' names."""
    gears = {place.name: place for place in places(model)}

    def by_gear(what: str, value: Any) -> dict[str, Any]:
        if value is not None and not gears and value != {}:
            raise InputError(f"{what} does not apply: {type(innermost(model)).__name__} has no gears to measure.", what)
        if isinstance(value, list | tuple):
            if len(value) != len(gears):
                raise InputError(f"{what} must be one value or {len(gears)}, one per gear, not {shown(value)}.", what)
            value = dict(zip(gears, value, strict=True))
        given = value if isinstance(value, Mapping) else dict.fromkeys(gears, value)
        for name in given.keys() - gears.keys():
            raise unknown_name("gear", name, gears)
        return {name: item for name, item in given.items() if item is not None}

    return {
        "span_teeth": {
            name: read_span_teeth(gears[name].gear, value, label(name, "span_teeth"))
            for name, value in by_gear("span_teeth", span_teeth).items()
        },
        "pin": {
            name: read_pin(gears[name].gear, value, label(name, "pin")) for name, value in by_gear("pin", pin).items()
        },
    }


@dataclass(frozen=True)
class Subject:
    """All that a section may draw on."""

    verdict: Verdict
    """Of the model as it was given, with its wrappers."""
    gauges: Mapping[str, Mapping[str, Any]]
    simulation: Simulation | None = None

    @cached_property
    def bare(self) -> Verdict:
        """The verdict of the pair, train or drive inside any wrappers."""
        model = innermost(self.verdict.model)
        return self.verdict if model is self.verdict.model else check(model, *self.verdict.point, self.verdict.plane)

    @property
    def tolerances(self) -> Toleranced | None:
        return find_toleranced(self.verdict.model)

    def heading(self, title: str) -> Cell:
        """Of a table of sizes. With tolerances it says that they are nominal, which a real gear's may never be."""
        return title if self.tolerances is None else say("{} (nominal)", "{} (номинал)", title)

    @cached_property
    def meshes(self) -> dict[str, Verdict]:
        """The verdict of each pair by `Place.mesh`; a train's is left out where the point does not fix it."""
        model = self.bare.model
        if not isinstance(model, Train):
            return {"": self.bare} if isinstance(model, Pair) else {}
        try:
            built = model.meshes(*self.bare.point)
        except InputError:
            return {}
        sizes = [(p.mesh, self.bare.geometry[f"{s}_{p.key}"]) for p in places(model) for s in ("shift", "tip_diameter")]
        loose = {mesh for mesh, size in sizes if not math.isfinite(size)}
        return {name: mesh.check() for name, mesh in built.items() if name not in loose}

    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        """Those of its pairs. A wave drive's are in `wave.stages`."""
        if not isinstance(self.bare.model, Pair | Train):
            return ()
        teeth, pins = self.gauges["span_teeth"], self.gauges["pin"]
        return tuple(
            Gear(
                place,
                self.meshes.get(place.mesh),
                teeth.get(place.name),
                pins.get(place.name),
                tolerances=self.tolerances,
            )
            for place in places(self.verdict.model)
        )
