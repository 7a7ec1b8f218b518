"""One involute gear and the tool that makes it, with no mate and no shift yet."""

import dataclasses
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from contours.gears.catalogue import message
from contours.gears.involute import involute, roll
from contours.gears.parameters import DEFAULTS, PARAMETERS
from contours.gears.tools import Formed, Rack, Shaper, Tool, fitted
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
    Quoted,
    Symbol,
)
from contours.model.pointwise import CUTTER_SIZE, CUTTER_TIP, Pointwise, fails, is_hashable, is_pointwise, maths

_OF_THE_ANGLES = (
    "cos_helix", "tan_helix", "tan_normal", "transverse_pressure_angle", "alpha", "cos_alpha", "sin_alpha", "inv_alpha",
)  # fmt: skip


@dataclass(frozen=True)
class Gear(Pointwise):
    """Angles are in degrees, `module` is the normal one in millimetres, and other lengths are in normal modules.

    The numbers are taken as valid. `cutting.cut` gives the gear its shift and its tip.
    """

    teeth: int
    tool: Tool
    internal: bool = False
    pressure_angle: float = DEFAULTS["pressure_angle"]
    helix_angle: float = DEFAULTS["helix_angle"]
    module: float = DEFAULTS["module"]

    @property
    def sign(self) -> float:
        """s: +1 for external teeth, -1 for a ring."""
        return -1.0 if self.internal else 1.0

    @cached_property
    def cos_helix(self) -> float:
        return maths.cos(maths.radians(self.helix_angle))

    @cached_property
    def tan_helix(self) -> float:
        return maths.tan(maths.radians(self.helix_angle))

    @cached_property
    def tan_normal(self) -> float:
        return maths.tan(maths.radians(self.pressure_angle))

    @cached_property
    def transverse_pressure_angle(self) -> float:
        """tan αt = tan α / cos β, in degrees."""
        if not np.any(self.helix_angle):
            return self.pressure_angle
        return maths.degrees(maths.atan(self.tan_normal / self.cos_helix))

    @cached_property
    def alpha(self) -> float:
        """αt in radians."""
        return maths.radians(self.transverse_pressure_angle)

    @cached_property
    def cos_alpha(self) -> float:
        return maths.cos(self.alpha)

    @cached_property
    def sin_alpha(self) -> float:
        return maths.sin(self.alpha)

    @cached_property
    def inv_alpha(self) -> float:
        return maths.tan(self.alpha) - self.alpha

    @cached_property
    def cos_base_helix(self) -> float:
        """sin βb = sin β cos α."""
        sine = maths.sin(maths.radians(self.helix_angle)) * maths.cos(maths.radians(self.pressure_angle))
        return maths.sqrt(1 - sine**2)

    def mate(self, teeth: int, tool: Tool, internal: bool = False) -> "Gear":
        """Another gear with teeth of the same size. Where the angles are arrays, it is spared their functions."""
        other = dataclasses.replace(self, teeth=teeth, tool=tool, internal=internal)
        vars(other).update({name: getattr(self, name) for name in _OF_THE_ANGLES})
        is_rack = isinstance(tool, Rack) and is_hashable(tool) and is_hashable(self.tool)
        if is_pointwise(self.pressure_angle) and is_rack and tool == self.tool:
            vars(other)["rounding"] = self.rounding
        return other

    def reference_radius(self, teeth: float) -> float:
        """z / (2 cos β), for any teeth that mesh with this gear's."""
        return teeth / (2 * self.cos_helix)

    def virtual(self, teeth: float) -> float:
        """z / (cos² βb cos β): the teeth of the spur gear that has the shape of a normal section."""
        return 2 * self.reference_radius(teeth) / self.cos_base_helix**2

    @cached_property
    def radius(self) -> float:
        return self.reference_radius(self.teeth)

    @cached_property
    def base(self) -> float:
        return self.radius * self.cos_alpha

    def half_angle(self, delta: Any, inv_there: Any = 0.0) -> Any:
        """(π/2 + Δ) / z + s (inv αt - inv): half the angle of a tooth, by default on the base circle."""
        return (math.pi / 2 + delta) / self.teeth + self.sign * (self.inv_alpha - inv_there)

    @cached_property
    def rounding(self) -> float:
        """The radius in effect of the tool's tip or the formed root; inf for a root's full round, which varies."""
        tool = self.tool
        if isinstance(tool, Rack):
            return tool.rounding(self.pressure_angle)
        if isinstance(tool, Formed):
            return math.inf if isinstance(tool.root_radius, str) else tool.root_radius
        if not isinstance(tool.tip_radius, str) and not np.any(tool.tip_radius):
            return 0.0
        tip = message("shaper_tip", shaper=_described(tool)) if is_hashable(tool) else ""
        return fitted(tool.tip_radius, self._full_round(tool), tip, "shaper_tip_radius")

    def _full_round(self, tool: Shaper) -> float:
        """The centre of a round lies at ra0 - ρ, and ρ / (rb0 cos βb) from the flank in angle.

        It may go as far as the middle of the tooth, or the base or root circle if that comes first.
        """
        cutter = self.mate(tool.z0, Formed())
        tip = cutter.radius + tool.addendum + tool.x0
        depth = math.inf if tool.dedendum is None else tool.addendum + tool.dedendum
        fits, step = 0.0, maths.min(tip - cutter.base, depth)
        for _ in range(45):
            step = step / 2
            at_centre = involute(maths.sqrt(maths.max(((tip - fits - step) / cutter.base) ** 2 - 1, 0)))
            room = cutter.half_angle(2 * tool.x0 * self.tan_normal, at_centre) * cutter.base * self.cos_base_helix
            fits = fits + maths.where(room >= fits + step, step, 0.0)
        return fits

    def check_tool(self, name: str = "tool") -> None:
        """Refuse a tool that cannot exist or cannot make this gear. It compiles nothing, so it is quick."""
        tool = self.tool
        if isinstance(tool, Rack):
            if self.internal:
                raise InputError(message("rack_in_ring", name=Name(name)), name)
        elif isinstance(tool, Shaper):
            self._check_shaper(tool)
        elif not isinstance(tool, Formed):
            raise InputError(message("not_a_tool", name=Name(name), value=Quoted(tool)), name)
        _ = self.rounding

    def shaper_of_diameter(self, tool: Shaper, diameter: Any, name: str = "shaper_diameter") -> Shaper:
        """The shaper with the x0 that gives it this outside diameter in millimetres. `name` is for an error."""
        diameter = PARAMETERS["shaper_diameter"].checked(name, diameter)
        shift = tool.shift_for_diameter(diameter, self.module, self.helix_angle)
        if not is_pointwise(shift) and not self._can_exist(tool, shift):  # `check_tool` judges an array
            raise InputError(self._wrong_diameter(tool, diameter, name), name)
        return dataclasses.replace(tool, x0=shift, is_new=False)

    def _wrong_diameter(self, tool: Shaper, diameter: float, name: str) -> str:
        """The tip land is widest when it lies on the reference circle, and the possible diameters lie around that."""
        values = {"name": Name(name), "diameter": diameter, "teeth": tool.z0, "addendum": tool.addendum}
        if not self._can_exist(tool, -tool.addendum):
            return message("no_shaper_diameter", **values)
        ends = []
        for impossible in (PARAMETERS["x0"].low, PARAMETERS["x0"].high):
            possible = -tool.addendum
            for _ in range(45):
                middle = (possible + impossible) / 2
                possible, impossible = (middle, impossible) if self._can_exist(tool, middle) else (possible, middle)
            ends.append(dataclasses.replace(tool, x0=possible).outside_diameter(self.module, self.helix_angle))
        least, most = math.ceil(ends[0] * 1000) / 1000, math.floor(ends[1] * 1000) / 1000
        return message("wrong_shaper_diameter", **values, module=self.module, least=least, most=most)

    def _can_exist(self, tool: Shaper, x0: Any) -> Any:
        return (self._tip_land(tool, x0) >= 0) & (x0 >= PARAMETERS["x0"].low) & (x0 <= PARAMETERS["x0"].high)

    def _tip_land(self, tool: Shaper, x0: Any) -> Any:
        """Half the angle of a shaper's tip at this x0; NaN where the tip lies inside the base circle."""
        cutter = self.mate(tool.z0, Formed())
        tip = cutter.radius + tool.addendum + x0
        tangent = np.where(tip > cutter.base, roll(tip, cutter.base), np.nan) / cutter.base
        return cutter.half_angle(2 * x0 * self.tan_normal, involute(tangent))

    def _check_shaper(self, tool: Shaper) -> None:
        land = self._tip_land(tool, tool.x0)
        cutter = self.mate(tool.z0, Formed())
        if fails(cutter.radius + tool.addendum + tool.x0 - cutter.base, CUTTER_TIP, strict=True):
            raise InputError(message("shaper_inside_base", shaper=_described(tool)), "x0")
        if fails(land, CUTTER_TIP):
            raise InputError(message("pointed_shaper", shaper=_described(tool), x0=Symbol("x0")), "x0")
        if self.internal and fails(self.teeth - tool.z0 - 0.5, CUTTER_SIZE):
            raise InputError(message("shaper_too_large", z0=Symbol("z0"), teeth=tool.z0, ring=self.teeth), "z0")


def _described(tool: Shaper) -> str:
    symbols = {"z0": Symbol("z0"), "x0": Symbol("x0")}
    return message("shaper_by_shift", **symbols, teeth=tool.z0, shift=tool.x0, addendum=tool.addendum)
