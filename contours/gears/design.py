"""The fields of a pair, and what follows from them with no shift. `pairs` makes a model of it."""

import dataclasses
import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np

from contours.gears.catalogue import gear_name, message
from contours.gears.gear import Gear
from contours.gears.involute import involute, roll
from contours.gears.limits import Limits
from contours.gears.parameters import DEFAULTS, PARAMETERS, checked, checked_height
from contours.gears.parameters import TIP_RULES as TIP_RULES
from contours.gears.tools import Rack, Tool
from contours.model.description import Description, added
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
    Quoted,
)
from contours.model.pointwise import Pointwise, fails, is_pointwise, maths
from contours.model.validation import choice

PLANES = ("shift", "iso", "feed", "delta")
HELIX_ANGLES = PARAMETERS["helix_angle"].low, PARAMETERS["helix_angle"].high
STEEL = {name: DEFAULTS[name] for name in ("youngs_modulus", "poisson")}


def one_or_each(name: str, value: Any, read: Callable[[str, Any], Any], gears: int = 2) -> Any:
    """A field that takes one value for all gears, or one for each."""
    is_one = isinstance(value, str) or not hasattr(value, "__len__") or getattr(value, "shape", None) == ()
    if is_one or is_pointwise(value):
        return read(name, value)
    if len(value) != gears:
        raise InputError(message("not_one_per_gear", name=Name(name), value=Quoted(value)), name)
    return tuple(read(name, item) for item in value)


def read_load(model: Any, gears: int = 2) -> dict[str, Any]:
    """The torque and the materials of a pair or a train, validated."""
    return {
        "torque": None if model.torque is None else checked("torque", model.torque),
        "youngs_modulus": one_or_each("youngs_modulus", model.youngs_modulus, checked, gears),
        "poisson": one_or_each("poisson", model.poisson, checked, gears),
    }


@dataclass(frozen=True)
class Design(Description, Pointwise):
    """Gear 1 is the pinion, gear 2 the ring or the wheel."""

    internal: ClassVar[bool]

    z1: int
    z2: int
    _: KW_ONLY
    pinion_tool: Tool = dataclasses.field(default_factory=Rack)
    tips: str = "standard"
    pressure_angle: float = DEFAULTS["pressure_angle"]
    helix_angle: float = DEFAULTS["helix_angle"]
    addendum: float | tuple[float, float] = DEFAULTS["addendum"]
    clearance: float = DEFAULTS["clearance"]
    backlash: float = DEFAULTS["backlash"]
    module: float = DEFAULTS["module"]
    limits: Limits = dataclasses.field(default_factory=Limits)
    # As on a drawing, in millimetres
    face_width: float | None = added(None)
    housing: float | None = added(None)
    tip_diameter: float | tuple[float | None, float | None] | None = added(None)
    thickness_allowance: float | tuple[float, float] = added(DEFAULTS["thickness_allowance"])
    chamfer: float | tuple[float, float] = added(DEFAULTS["chamfer"])
    # For stresses: N·m on the pinion, and MPa
    torque: float | None = added(None)
    youngs_modulus: float | tuple[float, float] = added(DEFAULTS["youngs_modulus"])
    poisson: float | tuple[float, float] = added(DEFAULTS["poisson"])

    def __post_init__(self) -> None:
        self._set(
            z1=checked("z1", self.z1),
            z2=checked("z2", self.z2),
            tips=choice("tips", self.tips, TIP_RULES),
            pressure_angle=checked("pressure_angle", self.pressure_angle),
            helix_angle=checked("helix_angle", self.helix_angle),
            addendum=one_or_each("addendum", self.addendum, checked),
            clearance=checked("clearance", self.clearance),
            backlash=checked("backlash", self.backlash),
            module=checked("module", self.module),
        )
        if not isinstance(self.limits, Limits):
            raise InputError(message("not_limits", name=Name("limits"), value=Quoted(self.limits)), "limits")
        if self.internal and fails(self.z2 - self.z1 - 0.5):
            raise InputError(
                message("ring_too_small", z1=Name("z1"), z2=Name("z2"), pinion=self.z1, ring=self.z2), "z2"
            )
        for name, gear in zip(self.gear_names, self.gears, strict=True):
            gear.check_tool(f"{name}_tool")
        if self.limits.radial_assembly and not self.internal:
            raise InputError(message("internal_only", name=Name("radial_assembly")), "radial_assembly")
        self._read_drawing()
        self._set(**read_load(self))

    def _read_drawing(self) -> None:
        def size(name: str, value: Any) -> float | None:
            return None if value is None else checked(name, value)

        tips = one_or_each("tip_diameter", self.tip_diameter, size)
        self._set(
            face_width=size("face_width", self.face_width),
            housing=size("housing", self.housing),
            tip_diameter=None if isinstance(tips, tuple) and tips[0] is tips[1] is None else tips,
            **{
                name: one_or_each(name, getattr(self, name), partial(checked_height, module=self.module))
                for name in ("thickness_allowance", "chamfer")
            },
        )
        if self.housing is not None:
            self._check_housing(self.housing)
        for name, gear, tip in zip(self.gear_names, self.gears, self.each("tip_diameter"), strict=True):
            if tip is None:
                continue
            least, greatest = 2 * self.module * gear.base, 2 * self.module * (gear.radius + self.reach)
            if fails(maths.min(tip - least, greatest - tip), strict=True):
                sizes = {"tip": tip, "base": least, "module": self.module, "reference": 2 * self.module * gear.radius}
                key = "tip_inside_base" if tip <= least else "tip_out_of_reach"
                raise InputError(message(key, gear=gear_name(name), teeth=gear.teeth, **sizes), "tip_diameter")

    def _check_housing(self, housing: float) -> None:
        nominal = self.reference_radius(self.z2 + self.sign * self.z1)
        distance = housing / self.module
        if fails(maths.min(distance - self.least_distance, nominal + self.reach - distance), strict=True):
            sizes = {"housing": housing, "least": self.least_distance * self.module, "unshifted": nominal * self.module}
            key = "housing_too_small" if housing / self.module < nominal else "housing_too_large"
            raise InputError(message(key, z1=self.z1, z2=self.z2, module=self.module, **sizes), "housing")

    @property
    def gear_names(self) -> tuple[str, str]:
        return "pinion", "ring" if self.internal else "wheel"

    @property
    def tools(self) -> tuple[Tool, Tool]:
        return self.pinion_tool, getattr(self, f"{self.gear_names[1]}_tool")

    @cached_property
    def gears(self) -> tuple[Gear, Gear]:
        pinion = Gear(self.z1, self.tools[0], False, self.pressure_angle, self.helix_angle, self.module)
        return pinion, pinion.mate(self.z2, self.tools[1], self.internal)

    def each(self, field: str) -> tuple[Any, Any]:
        """The values for gears 1 and 2 of a field that takes one value or two."""
        value = getattr(self, field)
        return value if isinstance(value, tuple) else (value, value)

    def in_modules(self, field: str) -> tuple[Any, Any]:
        """The same for a length on the drawing."""
        first, second = (None if value is None else value / self.module for value in self.each(field))
        return first, second

    @property
    def is_nominal(self) -> bool:
        """Whether the shifts alone set the teeth and the centre distance."""
        return (
            self.housing is None
            and self.tip_diameter is None
            and not any(map(np.any, self.each("thickness_allowance")))
        )

    @property
    def overlap_ratio(self) -> float:
        """b sin β / (π m); NaN for a helical pair with no face width."""
        sine = abs(maths.sin(maths.radians(self.helix_angle)))
        width = math.nan if self.face_width is None else self.face_width
        return maths.where(sine == 0, 0.0, width * sine / (math.pi * self.module))

    @property
    def addenda(self) -> tuple[float, float]:
        return self.each("addendum")

    @property
    def sign(self) -> float:
        """σ: +1 for an external pair, -1 for an internal one."""
        return self.gears[1].sign

    @property
    def transverse_pressure_angle(self) -> float:
        """In degrees."""
        return self.gears[0].transverse_pressure_angle

    def reference_radius(self, teeth: float) -> float:
        """z / (2 cos β), in normal modules."""
        return self.gears[0].reference_radius(teeth)

    @property
    def reach(self) -> float:
        """A shift well beyond those at which a tooth is pointed or its tip lies inside the base circle."""
        depth = 1.2 - self.gears[0].cos_alpha
        return 5 + maths.max(*map(abs, self.addenda)) + depth * self.reference_radius(maths.max(self.z1, self.z2))

    @property
    def least_distance(self) -> float:
        """rb2 + σ rb1, the centre distance in modules at which the working angle is zero."""
        return self.gears[1].base + self.sign * self.gears[0].base

    def working_involute(self, distance: Any) -> Any:
        """inv αw at a centre distance in modules; below `least_distance`, the negative share that is missing."""
        least = self.least_distance
        return np.where(distance < least, distance / least - 1, involute(roll(distance, least) / least))

    def play(self, working_involute: Any) -> Any:
        """σ (z2 + σ z1)(inv αw - inv αt), which is Δ1 + Δ2 + backlash."""
        return (self.sign * self.z2 + self.z1) * (working_involute - self.gears[0].inv_alpha)

    def shift_sum(self, working_involute: Any) -> Any:
        """x2 + σ x1, with the pair's backlash."""
        return self.sign * (self.play(working_involute) - self.backlash) / (2 * self.gears[0].tan_normal)


def idle_height(tips: str) -> str:
    """The one of `addendum` and `clearance` that a tip rule makes no use of."""
    return "addendum" if tips == "clearance" else "clearance"
