"""One shaper cutter, as a shop's list describes it."""

import dataclasses
import math
from collections.abc import Collection, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple, Self

from contours.cutters.catalogue import message
from contours.gears.pairs import Pair
from contours.gears.parameters import DEFAULTS, PARAMETERS, Radius
from contours.gears.tools import Shaper
from contours.gears.varying import in_modules, module_of, rack_options
from contours.model.errors import InputError
from contours.model.messages import OR, Listed, Name

_EITHER = (("module", "dp"), ("z0",), ("shaper_diameter", "x0"))
_SAME_MODULE = 1e-4  # relative, so that 2.1167 mm is 12 DP
_SAME_ANGLE = 0.005  # degrees


class ToothSize(NamedTuple):
    """What a cutter must share with its gear: the normal module in mm, and the angles in degrees."""

    module: float
    pressure_angle: float
    helix_angle: float

    @classmethod
    def of_options(cls, options: Mapping[str, Any]) -> Self:
        given = {**DEFAULTS, **rack_options(options), **options}
        return cls(module_of(options, DEFAULTS["module"]), given["pressure_angle"], given["helix_angle"])

    @classmethod
    def of_pair(cls, pair: Pair) -> Self:
        return cls(pair.module, pair.pressure_angle, pair.helix_angle)

    @property
    def words(self) -> str:
        spur = message("size", module=self.module, angle=self.pressure_angle)
        return message("helical_size", size=spur, angle=abs(self.helix_angle)) if self.helix_angle else spur


def require_sizes(given: Collection[str]) -> None:
    """No default stands in for these: a guess would be judged as if it had been measured."""
    for names in _EITHER:
        if not any(name in given for name in names):
            raise InputError(message("missing", names=Listed(map(Name, names), OR)), names[0])


@dataclass(frozen=True)
class Cutter:
    """A shaper cutter in a shop's list. A length may also be text with a unit, such as "2.18in".

    Parameters
    ----------
    name
        Any text.
    module, dp
        The normal module in millimetres, or the diametral pitch in teeth per inch.
    pressure_angle, helix_angle
        In degrees. The hand of the helix is not looked at.
    z0
        Its teeth.
    shaper_diameter, x0
        Today's outside diameter in millimetres; or the shift coefficient, which may be "new".
    tool_addendum, tool_dedendum, shaper_tip_radius
        In modules. With no dedendum it is deep enough. The radius may be "full".
    least_diameter
        The outside diameter in millimetres to which its maker allows regrinding.

    >>> Cutter("S25", module=2, z0=25, shaper_diameter=55.4).shaper.x0
    0.1
    """

    name: str
    _: KW_ONLY
    z0: int
    module: float | None = None
    dp: float | None = None
    pressure_angle: float = DEFAULTS["pressure_angle"]
    helix_angle: float = DEFAULTS["helix_angle"]
    shaper_diameter: float | None = None
    x0: float | str | None = None
    tool_addendum: float = DEFAULTS["tool_addendum"]
    tool_dedendum: float | None = None
    shaper_tip_radius: Radius = DEFAULTS["shaper_tip_radius"]
    least_diameter: float | None = None

    def __post_init__(self) -> None:
        given = {name: value for name, value in vars(self).items() if name != "name" and value is not None}
        require_sizes(given)
        for names in _EITHER:
            if sum(name in given for name in names) > 1:
                raise InputError(message("both", names=Listed(map(Name, names), OR)), names[-1])
        rows = PARAMETERS | {"least_diameter": PARAMETERS["shaper_diameter"]}
        read = in_modules({name: rows[name].value(name, value) for name, value in given.items()}, module_of(given, 1))
        checked = {name: x if isinstance(x, str) else rows[name].checked(name, x) for name, x in read.items()}
        defaults = {field.name: field.default for field in dataclasses.fields(self)}
        vars(self).update(defaults | checked, name=str(self.name))
        # Inches taken for millimetres, or the tail of a decimal comma, would hide that a cutter is worn out.
        if self.least_diameter is not None and self.least_diameter < self.size.module * self.z0 / 2:
            sizes = {"least": self.least_diameter, "teeth": self.z0, "module": self.size.module}
            raise InputError(message("least_too_small", name=Name("least_diameter"), **sizes), "least_diameter")

    @property
    def size(self) -> ToothSize:
        return ToothSize(module_of(vars(self), 1), self.pressure_angle, self.helix_angle)

    @property
    def shaper(self) -> Shaper:
        """The tool as it is today. Raises `InputError` if the diameter is out of all proportion to the teeth."""
        tool = Shaper.new(self.z0, self.tool_addendum, self.tool_dedendum, self.shaper_tip_radius)
        if self.x0 == "new":
            return tool
        shift: Any = self.x0 if self.shaper_diameter is None else self.shift_at(self.shaper_diameter)
        return dataclasses.replace(tool, x0=shift, is_new=False)

    def shift_at(self, diameter: float) -> float:
        """Its x0 when it is ground to this outside diameter in millimetres."""
        tool = Shaper(self.z0, addendum=self.tool_addendum)
        return float(tool.shift_for_diameter(diameter, self.size.module, self.helix_angle))

    @property
    def diameter(self) -> float:
        """Today's outside diameter in millimetres, whether that or the shift was given."""
        if self.shaper_diameter is not None:
            return self.shaper_diameter
        return round(float(self.shaper.outside_diameter(self.size.module, self.helix_angle)), 10)

    @property
    def wear(self) -> str:
        """A sentence if it is below its least diameter; otherwise nothing."""
        if self.least_diameter is None or self.diameter >= self.least_diameter:
            return ""
        return message("worn_out", diameter=self.diameter, least=self.least_diameter)

    def mismatch(self, size: ToothSize) -> str:
        """A sentence if it cannot cut teeth of this size; otherwise nothing."""
        for name, own, wanted in zip(size._fields, self.size, size, strict=True):
            allowed = _SAME_MODULE * wanted if name == "module" else _SAME_ANGLE
            if not math.isclose(abs(own), abs(wanted), abs_tol=allowed):
                return message(f"other_{name}", own=abs(own), wanted=abs(wanted))
        return ""
