"""Internal and external pairs of involute gears."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from contours.gears import conditions, quantities
from contours.gears.caption import pair_caption
from contours.gears.catalogue import message
from contours.gears.design import PLANES, Design, idle_height
from contours.gears.in_effect import numbers_in_effect
from contours.gears.keywords import takes_options
from contours.gears.options import OPTIONS, read_options
from contours.gears.ranges import usual_range
from contours.gears.state import State
from contours.gears.strength.load import missing_load, why_undefined
from contours.gears.tools import MAX_TEETH, Formed, Rack, Tool
from contours.gears.varying import changed_fields
from contours.model import Axis, Condition, Floats, Model, Objective, Quantity, RowFiller
from contours.model.description import derived, warn_author
from contours.model.errors import InputError
from contours.model.measures import Measures
from contours.model.messages import (
    Name,
)
from contours.model.parameter import Parameter
from contours.model.pointwise import is_pointwise, pointwise
from contours.model.protocol import Housing, Refusable, RowMeasurer
from contours.model.text import Text
from contours.model.validation import choice, whole

if TYPE_CHECKING:
    from contours.gears.solver import Solver

_AXIS_WORDS = {
    "shift": ("shift coefficient", "коэффициент смещения"),
    "iso": ("shift coefficient (ISO)", "коэффициент смещения (ISO)"),
    "feed": ("tool feed", "смещение инструмента"),
    "delta": ("thickness change", "изменение толщины зуба"),
}


@dataclass(frozen=True)
class Pair(Design, Model):
    """What internal and external pairs share as models."""

    planes: ClassVar[tuple[str, ...]] = PLANES
    _varied_whole: ClassVar[tuple[str, ...]] = ("limits",)

    stated: tuple[tuple[str, Any], ...] = dataclasses.field(
        default=(), kw_only=True, compare=False, repr=False, metadata={"added": True}
    )
    """Set by `vary`: options such as ("backlash", "0.1mm"), which keep their length if the module changes."""

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        name, symbol = ("delta", r"\Delta") if plane == "delta" else ("x", "x")
        en, ru = _AXIS_WORDS[plane]
        reach = self.reach * (2 * self.gears[0].tan_normal if plane == "delta" else 1)
        first, second = (
            Axis(
                f"{name}{k}",
                -reach,
                reach,
                Text(f"{en} ${symbol}_{k}$", f"{ru} ${symbol}_{k}$"),
                bounded=False,
            )
            for k in (1, 2)
        )
        return first, second

    def conditions(self) -> tuple[Condition, ...]:
        return self._conditions

    @cached_property
    def _conditions(self) -> tuple[Condition, ...]:
        return conditions.of_pair(self)

    def _solver(self, plane: str, continued: bool = False) -> Solver:
        from contours.gears.solver import solver  # Numba loads only once there is work for it.

        if kept := vars(self).get("_solvers"):
            return kept[continued].serving(self)
        return solver(self, self.resolve_plane(plane), continued)

    def _pointwise(self, values: Mapping[str, Floats], plane: str) -> Refusable | None:
        if not all(type(part).__module__.startswith("contours.") for part in (*self.tools, self.limits)):
            return None
        with pointwise() as refusals:
            pair = self.vary(**values)
            own = pair._solver(plane).serving(None)
            pair._set(_solvers={False: own, True: own.continued(pair)})
        return pair, refusals

    def _usual_range(self, name: str) -> tuple[float, float]:
        return usual_range(self, name) or super()._usual_range(name)

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._solver(plane).margins(u, v)

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._solver(plane, continued=True).margins(u, v)

    def _margins_in_parts(self, u: Floats, v: Floats, plane: str) -> Iterator[tuple[slice, Floats]]:
        return self._solver(plane).margins_in_parts(u, v)

    def _row_filler(self, u: Floats, v: Floats, plane: str) -> RowFiller | None:
        return self._solver(plane).row_filler(u, v)

    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(entry.quantity for entry in quantities.TABLE.values())

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        return self._measures(self._solver(plane).solve(u, v))

    def _row_measurer(self, u: Floats, v: Floats, plane: str) -> RowMeasurer | None:
        from contours.gears.rows import row_states

        states = row_states(self._solver(plane), u, v)
        return lambda rows: ((part, self._measures(state)) for part, state in states(rows))

    def _measures(self, state: State) -> Mapping[str, Floats]:
        return Measures(quantities.TABLE, state)

    def missing(self, quantity: str) -> tuple[str, ...]:
        return missing_load(self, quantity)

    def _why_undefined(self, quantity: str) -> str:
        gears = dict(zip(self.gear_names, self.tools, strict=True))
        if quantity.endswith(("_1", "_2")):
            gears = dict([[*gears.items()][int(quantity[-1]) - 1]])
        return why_undefined(quantity, gears)

    def _housing(self) -> Housing | None:
        return self._in_housing

    @cached_property
    def _in_housing(self) -> Housing | None:
        if self.housing is None:
            return None
        with derived():
            return Housing(self.housing, self.module, self.sign, dataclasses.replace(self, housing=None))

    def objectives(self) -> tuple[Objective, ...]:
        return quantities.OBJECTIVES

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        return pair_caption(self, plane, lang).phrases()

    def parameters(self) -> tuple[str, ...]:
        return tuple(name for name in OPTIONS if name != "kind")

    def _parameter_table(self) -> Mapping[str, Parameter]:
        """Without the rows of the gear that it lacks. A subclass's own numbers get the usual ones."""
        rows, absent = {**super()._parameter_table(), **OPTIONS}, "wheel_" if self.internal else "ring_"
        return {name: rows[name] for name in self.parameters() if name in rows and not name.startswith(absent)}

    def _parameter_value(self, name: str) -> Any:
        return self._numbers_in_effect.get(name) if name in OPTIONS else super()._parameter_value(name)

    @cached_property
    def _numbers_in_effect(self) -> dict[str, Any]:
        return numbers_in_effect(self)

    def vary(self, **changes: Any) -> Self:
        """A copy with options changed, named as on the command line: `pair.vary(z0=38, backlash=0.05)`.

        A length may be text with a unit, as in `pair.vary(rack="iso53-d", dp=8, backlash="0.1mm")`. A tool or the
        limits may be given whole, as in `pair.vary(ring_tool=Shaper(25), limits=Limits(1.2))`.
        """
        with derived():
            return dataclasses.replace(self, **changed_fields(self, changes, dict(self.stated)))

    def _idle_height(self) -> str:
        """A sentence if the height that the tip rule ignores has been set."""
        name = idle_height(self.tips)
        usual = getattr(Design, name)
        is_usual = all(np.all(value == usual) for value in self.each(name))
        return "" if is_usual else f"{name} has no effect with tips={self.tips!r}."


@takes_options
@dataclass(frozen=True, kw_only=True)
class InternalPair(Pair):
    """A pinion of `z1` teeth inside a ring of `z2`.

    Parameters
    ----------
    z1, z2
        The teeth. A negative `z2` is the ISO 21771 way to write a ring: it is stored positive, and `plane` is "iso".
    pinion_tool, ring_tool
        A `Rack`, a `Shaper` or `Formed`, or such a word. By default a rack cuts the pinion, and the ring is formed.
    plane
        The one used where none is asked for: "shift", "iso", "feed" or "delta".
    tips
        The tip rule: "standard" (the addendum plus the shift), "feed" (plus the tool's feed) or "clearance".
    pressure_angle, helix_angle
        In degrees. The pressure angle is the normal one.
    addendum
        In modules, one number or one per gear; for the tip rules "standard" and "feed".
    clearance
        At the mate's root, in modules; for the tip rule "clearance".
    backlash
        Normal, on the reference circle, in modules.
    module
        Normal, in millimetres.
    limits
        A `Limits`: the least contact ratio, tip thickness and clearance, and what undercut is allowed.
    face_width, housing
        In millimetres. `housing` is the centre distance at which the gears are mounted.
    tip_diameter, thickness_allowance, chamfer
        In millimetres, one number or one per gear. A tip diameter takes the place of the tip rule.
    torque
        On the pinion, in N·m. Stresses need it and the face width.
    youngs_modulus, poisson
        In MPa, and a ratio; one number or one per gear.
    **options
        Any other option of the command line, as `vary` takes it: `dp` (teeth per inch), `rack`, `tooth_difference`;
        for the tools `z0`, `x0` or `shaper_diameter` (the outside one, in millimetres) and, in modules,
        `tool_addendum`, `tool_dedendum`, `tip_radius`, `shaper_tip_radius`, `protuberance`, `dedendum` and
        `root_radius`; for the limits `min_contact_ratio`, `min_tip_thickness` and `min_clearance` (the last two in
        modules), `radial_assembly`, `allow_undercut` and `allow_active_undercut`.
        The prefix `pinion_` or `ring_` aims one at one gear. Any length may be text with a unit, as in "0.1mm".

    Examples
    --------
    >>> import contours as ct
    >>> ct.InternalPair(30, 60, z0=25) == ct.InternalPair(30, 60, ring_tool=ct.Shaper(25))
    True
    >>> ct.check(ct.InternalPair(49, 50), 0, 1).feasible
    True
    """

    internal: ClassVar[bool] = True

    ring_tool: Tool = dataclasses.field(default_factory=Formed)
    plane: str = "shift"

    def __post_init__(self) -> None:
        z2 = whole("z2", self.z2, -MAX_TEETH, MAX_TEETH)
        is_iso = not is_pointwise(z2) and z2 < 0
        self._set(z2=-z2 if is_iso else z2, plane="iso" if is_iso else choice("plane", self.plane, PLANES))
        super().__post_init__()
        if idle := self._idle_height():
            self._doubt(idle)
        if is_iso:
            warn_author(f"z2 = {z2} is read as an ISO ring, so the default plane is iso.")

    def resolve_plane(self, plane: str | None) -> str:
        return super().resolve_plane(self.plane if plane is None else plane)


@takes_options
@dataclass(frozen=True, kw_only=True)
class ExternalPair(Pair):
    """A pinion of `z1` teeth and a wheel of `z2`.

    Parameters
    ----------
    z1, z2
        The teeth.
    pinion_tool, wheel_tool
        A `Rack`, which is the default, a `Shaper` or `Formed`, or such a word.
    tips
        The tip rule: "standard" (the addendum plus the shift), "feed" (plus the tool's feed) or "clearance".
    pressure_angle, helix_angle
        In degrees. The pressure angle is the normal one.
    addendum
        In modules, one number or one per gear; for the tip rules "standard" and "feed".
    clearance
        At the mate's root, in modules; for the tip rule "clearance".
    backlash
        Normal, on the reference circle, in modules.
    module
        Normal, in millimetres.
    limits
        A `Limits`: the least contact ratio, tip thickness and clearance, and what undercut is allowed.
    face_width, housing
        In millimetres. `housing` is the centre distance at which the gears are mounted.
    tip_diameter, thickness_allowance, chamfer
        In millimetres, one number or one per gear. A tip diameter takes the place of the tip rule.
    torque
        On the pinion, in N·m. Stresses need it and the face width.
    youngs_modulus, poisson
        In MPa, and a ratio; one number or one per gear.
    **options
        Any other option of the command line, as `vary` takes it: `dp` (teeth per inch), `rack`, `tooth_difference`;
        for the tools `z0`, `x0` or `shaper_diameter` (the outside one, in millimetres) and, in modules,
        `tool_addendum`, `tool_dedendum`, `tip_radius`, `shaper_tip_radius`, `protuberance`, `dedendum` and
        `root_radius`; for the limits `min_contact_ratio`, `min_tip_thickness` and `min_clearance` (the last two in
        modules), `radial_assembly`, `allow_undercut` and `allow_active_undercut`.
        The prefix `pinion_` or `wheel_` aims one at one gear. Any length may be text with a unit, as in "0.1mm".

    Examples
    --------
    >>> import contours as ct
    >>> pair = ct.ExternalPair(20, 40, dp=8, min_contact_ratio=1.2, backlash="0.1mm")
    >>> pair.module, pair.limits.contact_ratio, round(pair.backlash, 4)
    (3.175, 1.2, 0.0315)
    """

    internal: ClassVar[bool] = False

    wheel_tool: Tool = dataclasses.field(default_factory=Rack)
    tips: str = "clearance"

    def __post_init__(self) -> None:
        super().__post_init__()
        if idle := self._idle_height():
            self._doubt(idle)


def build_pair(options: Mapping[str, Any]) -> Pair:
    """The usual pair of a kind, varied by `options`. It is external unless `kind` or a negative z2 says otherwise."""
    given = read_options(options)
    iso = given.get("z2", 0) < 0
    kind = given.pop("kind", "internal" if iso else "external")
    if iso and kind == "external":
        raise InputError(message("iso_ring_but_external", z2=Name("z2"), teeth=given["z2"]), "z2")
    if len(given.keys() & {"z1", "z2", "tooth_difference"}) < 2:
        raise InputError(message("teeth_missing", z1=Name("z1"), z2=Name("z2")), "z2" if "z1" in given else "z1")
    if iso:
        return InternalPair(20, 60, plane="iso").vary(**given | {"z2": -given["z2"]})
    return (InternalPair if kind == "internal" else ExternalPair)(20, 60).vary(**given)
