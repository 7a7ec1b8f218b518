"""How a gear is made. Heights are in normal modules."""

import math
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from contours.gears.catalogue import message
from contours.gears.parameters import DEFAULTS, PARAMETERS, Radius, checked, radius
from contours.gears.parameters import MAX_HEIGHT as MAX_HEIGHT
from contours.gears.parameters import MAX_TEETH as MAX_TEETH
from contours.gears.parameters import MIN_TEETH as MIN_TEETH
from contours.model.description import Description, named_in_subclasses
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
)
from contours.model.pointwise import CUTTER_TIP, Pointwise, fails, maths
from contours.model.validation import flag


def fitted(asked: Radius, full: float, tip: str, name: str = "tip_radius") -> float:
    """The radius in effect on a tool's `tip` whose full round is `full`."""
    if isinstance(asked, str):
        return full
    if fails(full - asked, CUTTER_TIP):
        largest = math.floor(full * 1e4) / 1e4
        raise InputError(message("round_too_large", name=Name(name), radius=asked, tip=tip, full=largest), name)
    return asked


@named_in_subclasses("protuberance")
@dataclass(frozen=True)
class Rack(Description, Pointwise):
    """A hob or a rack cutter, for external teeth.

    Without a `tip_radius` the tip is rounded by 0.38, or fully where that is less. A `protuberance` is how far
    the round stands out from the finished flank: the hob's own, less the grinding stock.
    """

    addendum: float = DEFAULTS["tool_addendum"]
    tip_radius: Radius | None = None
    protuberance: float = DEFAULTS["protuberance"]

    def __post_init__(self) -> None:
        self._set(addendum=PARAMETERS["tool_addendum"].checked("addendum", self.addendum))
        if self.tip_radius is not None:
            self._set(tip_radius=radius("tip_radius", self.tip_radius))
        self._set(protuberance=checked("protuberance", self.protuberance))

    def rounding(self, pressure_angle: float) -> float:
        """The tip radius in effect at a normal pressure angle in degrees.

        The full round is ((π/4 - h0 tan α) cos α + protuberance) / (1 - sin α).
        """
        alpha = maths.radians(pressure_angle)
        land = (math.pi / 4 - self.addendum * maths.tan(alpha)) * maths.cos(alpha)
        full = (land + self.protuberance) / (1 - maths.sin(alpha))
        if fails(land, CUTTER_TIP):
            most = math.pi / 4 / math.tan(alpha)
            raise InputError(
                message("pointed_rack", addendum=self.addendum, angle=pressure_angle, most=most), "addendum"
            )
        if self.tip_radius is None:
            return maths.min(DEFAULTS["tip_radius"], full)
        return fitted(self.tip_radius, full, message("rack_tip"))


@named_in_subclasses("tip_radius")
@dataclass(frozen=True)
class Shaper(Description, Pointwise):
    """A pinion-type cutter of `z0` teeth and shift `x0`, whose tip corner is sharp unless it has a `tip_radius`.

    Without a `dedendum` the cutter is taken to be deep enough. `is_new` is set by `Shaper.new`.
    """

    z0: int
    x0: float = DEFAULTS["x0"]
    addendum: float = DEFAULTS["tool_addendum"]
    dedendum: float | None = None
    tip_radius: Radius = DEFAULTS["shaper_tip_radius"]
    is_new: bool = field(default=False, kw_only=True, compare=False, repr=False)

    def __post_init__(self) -> None:
        self._set(
            z0=checked("z0", self.z0),
            x0=checked("x0", self.x0),
            addendum=PARAMETERS["tool_addendum"].checked("addendum", self.addendum),
            tip_radius=radius("tip_radius", self.tip_radius),
        )
        self._set(is_new=flag("is_new", self.is_new) and bool(np.all(self.x0 == _new_shift(self.z0))))
        if self.dedendum is not None:
            self._set(dedendum=PARAMETERS["tool_dedendum"].checked("dedendum", self.dedendum))

    @classmethod
    def new(
        cls,
        z0: int,
        addendum: float = DEFAULTS["tool_addendum"],
        dedendum: float | None = None,
        tip_radius: Radius = DEFAULTS["shaper_tip_radius"],
    ) -> Self:
        """A cutter never reground: x0 = 0.0075 z0 + 0.05 (SDP/SI). Its x0 follows z0 through a sweep."""
        x0 = _new_shift(checked("z0", z0))
        rounded: dict[str, Any] = {"tip_radius": tip_radius} if np.any(tip_radius != 0) else {}  # for a subclass
        return cls(z0, x0, addendum, dedendum, is_new=True, **rounded)

    def outside_diameter(self, module: Any, helix_angle: Any = 0.0) -> Any:
        """da0 = m (z0 / cos β + 2 (addendum + x0)), in millimetres. Any of the numbers may be an array."""
        return module * (self.z0 / np.cos(np.radians(helix_angle)) + 2 * (self.addendum + self.x0))

    def shift_for_diameter(self, diameter: Any, module: Any, helix_angle: Any = 0.0) -> Any:
        """The x0 at which it has this outside diameter. Any of the numbers may be an array."""
        shift = (diameter / module - self.z0 / np.cos(np.radians(helix_angle))) / 2 - self.addendum
        return np.round(shift, 12) + 0.0  # so that 55.4 mm gives the very number 0.1


def _new_shift(z0: int) -> float:
    return (75 * z0 + 500) / 10_000


@named_in_subclasses("root_radius")
@dataclass(frozen=True)
class Formed(Description, Pointwise):
    """Wire-cut, moulded or printed teeth: involute down to the root or the base circle, radial below.

    A `root_radius` joins the flank to the root circle, in the transverse section. The full one follows the shift.
    """

    dedendum: float = DEFAULTS["dedendum"]
    root_radius: Radius = DEFAULTS["root_radius"]

    def __post_init__(self) -> None:
        self._set(dedendum=checked("dedendum", self.dedendum))
        self._set(root_radius=radius("root_radius", self.root_radius))


Tool = Rack | Shaper | Formed
