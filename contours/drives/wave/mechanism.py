"""The planetary-wave mechanism (Timofeev and Samoilova, 2012): a crank stage, a wave mesh and a wave coupling."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

import numpy as np

from contours.drives._tabled import TabledModel
from contours.drives.planetary.crank import CrankStage
from contours.drives.planetary.teeth import crank_teeth, fraction
from contours.drives.wave import joining, options
from contours.drives.wave.drive import WaveDrive
from contours.drives.wave.joining import Route, Stages
from contours.drives.wave.parameters import MECHANISM_PARAMETERS, TOOL_ROWS, WAVE_NAMES
from contours.gears.tools import Tool
from contours.mapping.axes import coordinate
from contours.model import Axis, Condition, Floats, Model, Objective, Quantity
from contours.model.errors import InputError
from contours.model.measures import Entry, Measures
from contours.model.protocol import Housing
from contours.model.text import Text, listing, translate
from contours.model.validation import shown

if TYPE_CHECKING:
    from contours.model.verdict import Verdict

_OWN = ("flexspline_shift", "coupling_depth", "coupling_contact_ratio")


class Part(NamedTuple):
    """One mesh of the mechanism, as a model of its own and a point in its plane."""

    model: Model
    point: tuple[float, float]
    plane: str

    def check(self) -> Verdict:
        from contours.mapping.verdict import check

        return check(self.model, *self.point, self.plane)


@dataclass(frozen=True)
class PlanetaryWave(TabledModel):
    """A crank stage and a wave drive on one eccentric shaft, with a wave coupling that holds the flexspline.

    The planes are the crank's. Its centre distance is the disc's eccentricity, which sets the deflection, and so the
    shifts of the rigid gear and the coupling's ring. Each stage has its own module.

    The coupling shares all with `wave` but its depth, its tool (None: formed, with a root clearance of 0.25) and,
    if one is given, its least contact ratio.
    """

    planes: ClassVar[tuple[str, ...]] = CrankStage.planes
    highest_bit: ClassVar[int] = joining.HIGHEST_BIT
    _rows = MECHANISM_PARAMETERS
    _varied_whole = ("limits",)  # the crank's

    crank: CrankStage
    wave: WaveDrive
    _: KW_ONLY
    flexspline_shift: float
    coupling_depth: float = 1.8
    coupling_tool: Tool | None = None
    coupling_contact_ratio: float | None = None

    def __post_init__(self) -> None:
        for name, kind in (("crank", CrankStage), ("wave", WaveDrive)):
            if not isinstance(getattr(self, name), kind):
                raise InputError(f"{name} must be a {kind.__name__}, not {shown(getattr(self, name))}.", name)
        crank, wave = self.crank, self.wave
        if wave.generator != "disc":
            raise InputError(
                f"The crank's eccentrics carry discs, so the generator cannot be {wave.generator}.", "wave"
            )
        if wave.is_coupling:
            raise InputError(f"wave is a coupling of {wave.zg} teeth; give the drive, whose teeth differ by 2.", "wave")
        if crank.ratio not in wave.ratios:
            same = next(ratio for ratio in wave.ratios if ratio * crank.ratio > 0)
            raise InputError(
                f"Both stages drive one output, so their ratios must be equal, but the crank's {crank.z1}/{crank.z2} "
                f"gives {crank.ratio} and the wave's {wave.zg}/{wave.zb} gives {same}.",
                "wave",
            )
        self._read_fields("flexspline_shift", low=-wave.zg, high=wave.zg)
        coupling = self.coupling
        self._set(coupling_depth=coupling.depth)
        if self.coupling_contact_ratio is not None:
            self._set(coupling_contact_ratio=coupling.limits.contact_ratio)

    @cached_property
    def coupling(self) -> WaveDrive:
        wave, least = self.wave, self.coupling_contact_ratio
        try:
            limits = wave.limits if least is None else dataclasses.replace(wave.limits, contact_ratio=least)
            return dataclasses.replace(
                wave, zb=wave.zg, depth=self.coupling_depth, rigid_tool=self.coupling_tool, limits=limits
            )
        except InputError as error:
            names = {
                "depth": "coupling_depth",
                "contact_ratio": "coupling_contact_ratio",
                "rigid_tool": "coupling_tool",
            }
            raise error.renamed(names) from None

    @property
    def ratio(self) -> Fraction:
        return self.crank.ratio

    @property
    def z(self) -> tuple[int, ...]:
        """Of the pinion, the ring, the flexspline, the rigid gear and the coupling's ring."""
        return (*self.crank.z, *self.wave.z, self.wave.zg)

    def _housing(self) -> Housing | None:
        crank = self.crank._housing()
        return crank and crank._replace(taken_out=dataclasses.replace(self, crank=crank.taken_out), mesh="crank_")  # type: ignore[arg-type]

    def _why_undefined(self, quantity: str) -> str:
        return self.crank._why_undefined(quantity)

    def _backdrop(self) -> Model:
        return joining.CrankAlone(self.crank)

    def resolve_plane(self, plane: str | None) -> str:
        return self.crank.resolve_plane(plane)

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        return self.crank.axes(plane)

    def meshes(self, first: float, second: float, plane: str | None = None) -> dict[str, Part]:
        """The parts "crank", "wave" and "coupling" at a point, which is feasible just when all pass their `check`.

        Where the crank or the flexspline does not exist there is no deflection, and only the crank is given.
        """
        plane = self.resolve_plane(plane)
        a, b = (coordinate(*both) for both in zip(self.axes(plane), (first, second), strict=True))
        with np.errstate(all="ignore"):
            w0 = float(self._stages(np.array([a]), np.array([b]), plane).deflection[0])
        bent = {"wave": self.wave, "coupling": self.coupling} if np.isfinite(w0) else {}
        return {"crank": Part(self.crank, (a, b), plane)} | {
            name: Part(drive, (self.flexspline_shift, w0), drive.planes[0]) for name, drive in bent.items()
        }

    def _stages(self, u: Floats, v: Floats, plane: str, continued: bool = False) -> Stages:
        measured = self.crank.measure(u, v, plane)
        distance = measured["centre_distance"]
        if continued:
            distance = np.fmax(distance, self.crank.least_distance * self.crank.module)
        return self._bent(distance / self.wave.module, continued)._replace(crank=measured)

    def _bent(self, eccentricity: Floats, continued: bool = False) -> Stages:
        """The two wave meshes at eccentricities in their own modules."""
        from contours.drives.wave.mesh import Flexspline, WaveMesh

        flexspline = Flexspline(self.wave, np.full(len(eccentricity), self.flexspline_shift), continued)
        radius = np.maximum(flexspline.radius, 1.0) if continued else flexspline.radius
        w0 = self.wave.bending.deflection(self.wave.gears[0].sign, eccentricity, radius)
        wave, coupling = (WaveMesh(drive, flexspline, w0, continued) for drive in (self.wave, self.coupling))
        return Stages({}, wave, coupling, w0)

    @cached_property
    def _routes(self) -> tuple[Route, ...]:
        return joining.routes(self.wave, self.coupling)

    @cached_property
    def _conditions(self) -> tuple[Condition, ...]:
        return (*joining.of_crank(self.crank), *(route.condition for route in self._routes))

    def conditions(self) -> tuple[Condition, ...]:
        return self._conditions

    def _wave_margins(self, stages: Stages) -> Floats:
        return np.array([route.margin(stages) for route in self._routes])

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return np.concatenate([self.crank.margins(u, v, plane), self._wave_margins(self._stages(u, v, plane))])

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        stages = self._stages(u, v, plane, continued=True)
        return np.concatenate([self.crank.continued_margins(u, v, plane), self._wave_margins(stages)])

    @property
    def _table(self) -> dict[str, Entry]:
        return joining.table(self.crank.quantities())

    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(entry.quantity for entry in self._table.values())

    def missing(self, quantity: str) -> tuple[str, ...]:
        return self.crank.missing(quantity.removeprefix("crank_"))

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        return Measures(self._table, self._stages(u, v, plane))

    def objectives(self) -> tuple[Objective, ...]:
        of_crank = (dataclasses.replace(o, quantity=joining.crank_name(o.quantity)) for o in self.crank.objectives())
        return (
            *(objective for objective in of_crank if objective.name != "contact_ratio"),
            Objective("contact_ratio", "contact_ratio", maximise=True),
            Objective("strain", "bending_strain"),
        )

    def parameters(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self._rows, *self.crank.parameters())))

    def _parameter_value(self, name: str) -> Any:
        if name == "ratio":
            return float(self.ratio)
        if name in WAVE_NAMES:
            return self.wave._parameter_value(WAVE_NAMES[name])
        if name in TOOL_ROWS["coupling"]:
            return self.coupling._parameter_value("rigid" + name.removeprefix("coupling"))
        if name == "coupling_contact_ratio":
            return self.coupling.limits.contact_ratio
        return getattr(self, name) if name in _OWN else self.crank._parameter_value(name)

    def vary(self, **changes: Any) -> Self:
        """A copy with options changed, named as on the command line. The wave's teeth follow the crank's ratio."""
        given = self._given(changes)
        of_crank, crank = (
            {name: given[name] for name in (*self.crank.parameters(), "limits") if name in given},
            self.crank,
        )
        if "ratio" in given:
            if of_crank.keys() & {"z1", "z2"}:
                raise InputError("Give the ratio or the teeth, not both.", "ratio")
            teeth = crank_teeth(given["ratio"], of_crank.pop("tooth_difference", crank.z2 - crank.z1))
            crank = crank.vary(**of_crank, z1=teeth[0], z2=teeth[1])
            crank = dataclasses.replace(crank, output="ring" if fraction("ratio", given["ratio"]) > 0 else "pinion")
        else:
            crank = crank.vary(**of_crank)
        try:
            wave = self.wave.vary(ratio=crank.ratio, **{own: given.get(name) for name, own in WAVE_NAMES.items()})
        except InputError as error:
            raise error.renamed({own: name for name, own in WAVE_NAMES.items() if name in given}) from None
        tools = {"flexspline": wave.flexspline_tool, "coupling": self.coupling_tool}
        of_coupling = {name: given[name] for name in TOOL_ROWS["coupling"] if name in given}
        own = self._in_own_units({name: given[name] for name in _OWN if name in given}, wave.module)
        own["coupling_tool"] = options.changed_tools(tools, of_coupling, wave)["coupling_tool"]
        return dataclasses.replace(self, crank=crank, wave=wave, **own)

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        name = translate(Text("Planetary-wave mechanism", "Планетарно-волновой механизм"), lang)
        crank, _, *rest = self.crank.caption(plane, lang)
        wave, *more = self.wave._caption(lang, Text("wave: ", "волновая: "))
        least = self.coupling_contact_ratio
        coupling = [self.coupling._stated(lang, "depth", "{label}")]
        coupling += [] if least is None else [self.coupling._stated(lang, "min_contact_ratio")]
        return [
            f"{name}, i = {options.signed(self.ratio)}",
            crank,
            *rest,
            wave,
            self._stated(lang, "flexspline_shift"),
            *more,
            listing([self.coupling._rigid_phrase(lang), *coupling], lang),
        ]
