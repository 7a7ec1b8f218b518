"""How a gear is made. Heights are in normal modules."""

import math
from dataclasses import dataclass, field
from typing import Any, Literal, Self

from contours.gears.catalogue import message
from contours.model.description import Description, named_in_subclasses
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
    Quoted,
)
from contours.model.validation import flag, number, whole

MIN_TEETH = 3
MAX_TEETH = 10_000
MAX_HEIGHT = 5.0
STANDARD_TIP_RADIUS = 0.38
MAX_PROTUBERANCE = 0.25

Radius = float | Literal["full"]
"""In modules, or the largest that fits."""


def radius(name: str, value: Any) -> Radius:
    if isinstance(value, str) and value.strip().lower() == "full":
        return "full"
    if isinstance(value, str) and value.strip().isalpha():
        raise InputError(message("not_a_radius", name=Name(name), value=Quoted(value)), name)
    return number(name, value, 0, MAX_HEIGHT)


def fitted(asked: Radius, full: float, tip: str, name: str = "tip_radius") -> float:
    """The radius in effect on a tool's `tip` whose full round is `full`."""
    if asked == "full":
        return full
    if asked > full:
        largest = math.floor(full * 1e4) / 1e4
        raise InputError(message("round_too_large", name=Name(name), radius=asked, tip=tip, full=largest), name)
    return asked


@named_in_subclasses("protuberance")
@dataclass(frozen=True)
class Rack(Description):
    """A hob or a rack cutter, for external teeth.

    Without a `tip_radius` the tip is rounded by 0.38, or fully where that is less. A `protuberance` is how far
    the round stands out from the finished flank: the hob's own, less the grinding stock.
    """

    addendum: float = 1.25
    tip_radius: Radius | None = None
    protuberance: float = 0.0

    def __post_init__(self) -> None:
        self._set(addendum=number("addendum", self.addendum, high=MAX_HEIGHT, above=0))
        if self.tip_radius is not None:
            self._set(tip_radius=radius("tip_radius", self.tip_radius))
        self._set(protuberance=number("protuberance", self.protuberance, 0, MAX_PROTUBERANCE))

    def rounding(self, pressure_angle: float) -> float:
        """The tip radius in effect at a normal pressure angle in degrees.

        The full round is ((π/4 - h0 tan α) cos α + protuberance) / (1 - sin α).
        """
        alpha = math.radians(pressure_angle)
        land = (math.pi / 4 - self.addendum * math.tan(alpha)) * math.cos(alpha)
        full = (land + self.protuberance) / (1 - math.sin(alpha))
        if land < 0:
            most = math.pi / 4 / math.tan(alpha)
            raise InputError(
                message("pointed_rack", addendum=self.addendum, angle=pressure_angle, most=most), "addendum"
            )
        if self.tip_radius is None:
            return min(STANDARD_TIP_RADIUS, full)
        return fitted(self.tip_radius, full, message("rack_tip"))


@named_in_subclasses("tip_radius")
@dataclass(frozen=True)
class Shaper(Description):
    """A pinion-type cutter of `z0` teeth and shift `x0`, whose tip corner is sharp unless it has a `tip_radius`.

    Without a `dedendum` the cutter is taken to be deep enough. `is_new` is set by `Shaper.new`.
    """

    z0: int
    x0: float = 0.0
    addendum: float = 1.25
    dedendum: float | None = None
    tip_radius: Radius = 0.0
    is_new: bool = field(default=False, kw_only=True, compare=False, repr=False)

    def __post_init__(self) -> None:
        self._set(
            z0=whole("z0", self.z0, MIN_TEETH, MAX_TEETH),
            x0=number("x0", self.x0, -100, 100),
            addendum=number("addendum", self.addendum, high=MAX_HEIGHT, above=0),
            tip_radius=radius("tip_radius", self.tip_radius),
        )
        self._set(is_new=flag("is_new", self.is_new) and self.x0 == _new_shift(self.z0))
        if self.dedendum is not None:
            self._set(dedendum=number("dedendum", self.dedendum, high=MAX_HEIGHT, above=0))

    @classmethod
    def new(cls, z0: int, addendum: float = 1.25, dedendum: float | None = None, tip_radius: Radius = 0.0) -> Self:
        """A cutter never reground: x0 = 0.0075 z0 + 0.05 (SDP/SI). Its x0 follows z0 through a sweep."""
        x0 = _new_shift(whole("z0", z0, MIN_TEETH, MAX_TEETH))
        rounded: dict[str, Any] = {"tip_radius": tip_radius} if tip_radius != 0 else {}  # a subclass may not take it
        return cls(z0, x0, addendum, dedendum, is_new=True, **rounded)


def _new_shift(z0: int) -> float:
    return (75 * z0 + 500) / 10_000


@named_in_subclasses("root_radius")
@dataclass(frozen=True)
class Formed(Description):
    """Wire-cut, moulded or printed teeth: involute down to the root or the base circle, radial below.

    A `root_radius` joins the flank to the root circle, in the transverse section. The full one follows the shift.
    """

    dedendum: float = 1.25
    root_radius: Radius = 0.0

    def __post_init__(self) -> None:
        self._set(dedendum=number("dedendum", self.dedendum, high=MAX_HEIGHT, above=0))
        self._set(root_radius=radius("root_radius", self.root_radius))


Tool = Rack | Shaper | Formed
