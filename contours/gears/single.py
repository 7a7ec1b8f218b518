"""One gear with no mate: from any one of its measuring sizes to the others."""

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from contours.gears import conditions
from contours.gears.flank import Flank, PinSize, Span, read_pin, read_span_teeth
from contours.gears.gear import Gear
from contours.gears.involute import involute, roll
from contours.gears.options import TOOL_KINDS, TOOL_OPTIONS, read_options
from contours.gears.parameters import DEFAULTS, checked, checked_height
from contours.gears.tools import MAX_TEETH, MIN_TEETH
from contours.gears.varying import in_modules, made_tool, module_of, rack_options, refuse_unused
from contours.model.errors import InputError
from contours.model.text import Text
from contours.model.units import converted, length
from contours.model.validation import choice, flag, number, unknown_name, whole

GEAR_OPTIONS = (
    "module", "dp", "rack", "pressure_angle", "helix_angle", "addendum", *TOOL_OPTIONS,
    "tip_diameter", "thickness_allowance", "chamfer", "face_width",
)  # fmt: skip
"""Those options of a pair that mean something for one gear."""


@dataclass(frozen=True, repr=False)
class GearSizes:
    """What `gear` finds, in millimetres. The sizes are those of the teeth as cut, so with any allowance."""

    shift: float
    thickness: float
    """Of a tooth on the reference circle, in the normal section."""
    span: Span
    over_pins: PinSize
    over_balls: PinSize
    """The same, unless the gear is helical with an odd number of external teeth."""
    geometry: Mapping[str, float]
    problems: tuple[str, ...]
    """A sentence for each fault of the teeth themselves, such as undercut."""
    is_shift_assumed: bool
    """Whether nothing was given that fixes the shift, so that it was taken as 0. A tip diameter does not fix it."""
    _flank: Flank
    _allowance: float
    _iso: bool
    _shift_by_tip: float | None
    """The shift that a given tip diameter suggests, if the tooth has its full addendum."""

    def __repr__(self) -> str:
        shift = f"{self.shift:.5f}" + " (assumed)" * self.is_shift_assumed
        return f"<GearSizes: {self._flank.gear.teeth} teeth, shift {shift}, thickness {self.thickness:.6g} mm>"

    def to_dict(self) -> dict[str, Any]:
        gear = self._flank.gear
        sizes = {name: value for name, value in dataclasses.asdict(self).items() if not name.startswith("_")}
        return {name: getattr(gear, name) for name in ("teeth", "internal", "module")} | sizes


def gear(
    teeth: int | str, *, internal: bool = False, shift: float | None = None, thickness: float | str | None = None,
    span: float | str | None = None, over_pins: float | str | None = None, over_balls: float | str | None = None,
    span_teeth: int | None = None, pin: float | str | None = None, tool: str | None = None, **options: Any,
) -> GearSizes:  # fmt: skip
    """One gear from its shift, or from one size in millimetres; with neither it is unshifted.

    `options` are named as on the command line, and any length may be text with a unit. A size over pins or balls
    needs their diameter, `pin`. A span without `span_teeth` is taken over the teeth that give the least shift.
    Negative `teeth` are a ring whose shift has the sign of ISO 21771.

    >>> import contours as ct
    >>> round(ct.gear(45, dp=8, thickness="0.2124in", pin="0.216in").over_pins.size / 25.4, 4)
    5.9637
    """
    for name in options.keys() - GEAR_OPTIONS:
        raise unknown_name("option", name, GEAR_OPTIONS)
    iso = (count := whole("teeth", teeth)) < 0
    given = read_options(options)
    module = module_of(given, DEFAULTS["module"])
    asked = in_modules(given, module)
    given = rack_options(asked) | asked
    own = _gear(
        whole("teeth", abs(count), MIN_TEETH, MAX_TEETH), iso or flag("internal", internal), module, tool, asked
    )
    allowance = checked_height("thickness_allowance", given.get("thickness_allowance", 0), module)
    span_teeth = None if span_teeth is None else read_span_teeth(own, span_teeth, "span_teeth")
    pin = None if pin is None else read_pin(own, pin)

    sizes = {"shift": shift, "thickness": thickness, "span": span, "over_pins": over_pins, "over_balls": over_balls}
    name, *more = [name for name, value in sizes.items() if value is not None] or ["shift"]
    if more:
        raise InputError(f"Give {name} or {more[0]}, not both: each follows from the other.", more[0])
    deeper = Flank(own).shift_for_thickness(Flank(own).thickness + allowance)
    if name == "shift":
        value = number(name, converted(name, 0 if shift is None else shift, ""), -MAX_TEETH, MAX_TEETH)
        nominal, cause = -value if iso else value, f"A shift of {value:g}"
    else:
        value = length(name, sizes[name], high=1e12, above=0)
        cut_at, span_teeth = _measured(Flank(own), name, value, span_teeth, pin)
        nominal, cause = cut_at - deeper, f"{name} {value:.7g} mm gives a shift of {cut_at:.4g}, which"

    flank, geometry, problems = _cut(own, nominal, nominal + deeper, given, cause)
    # Straight pins do not seat in a helical ring.
    pins = flank.over_pins(pin, balls=own.internal)
    sign = -1 if iso else 1
    assumed = all(size is None for size in sizes.values())
    by_tip = geometry["tip_diameter"] / module / 2 - own.radius - own.sign * given.get("addendum", DEFAULTS["addendum"])
    return GearSizes(
        sign * nominal + 0.0, flank.thickness, flank.span(span_teeth), pins, flank.over_pins(pins.pin),
        {"generating_shift": sign * flank.shift + 0.0} | geometry, problems, assumed, flank, allowance, iso,
        sign * by_tip if "tip_diameter" in given else None,
    )  # fmt: skip


def _gear(teeth: int, internal: bool, module: float, tool: str | None, asked: Mapping[str, Any]) -> Gear:
    given = rack_options(asked) | dict(asked)
    usual = "shaper" if "z0" in given else "formed" if internal else "rack"
    kind = TOOL_KINDS[choice("tool", usual if tool is None else tool, TOOL_KINDS)]
    cutter, used = made_tool(kind, given, "gear", None, DEFAULTS | given | {"module": module})
    refuse_unused({name: asked[name] for name in asked.keys() - used}, [kind])
    alpha, beta = (checked(name, given.get(name, DEFAULTS[name])) for name in ("pressure_angle", "helix_angle"))
    made = Gear(teeth, cutter, internal, alpha, beta, module)
    made.check_tool()
    return made


def _measured(plain: Flank, name: str, size: float, teeth: int | None, pin: float | None) -> tuple[float, int | None]:
    """The shift at which the gear has this size, and the teeth spanned."""
    if name == "thickness":
        return plain.shift_for_thickness(size), teeth
    if name == "span":
        if teeth is None:
            one, two = plain.span(1).size, plain.span(2).size
            teeth = min(max(1 + round((size - one) / (two - one)), 1), plain.gear.teeth - 1)
        return plain.shift_for_span(size, teeth), teeth
    if pin is None:
        raise InputError(f"{name} needs their diameter too, pin.", "pin")
    shift = plain.shift_for_pins(size, pin, balls=name == "over_balls" or plain.gear.internal)
    if math.isnan(shift):
        raise InputError(
            f"{name} {size:.7g} mm is too small: it puts their centres inside the base circle of {plain.base:.6g} mm.",
            name,
        )
    return shift, teeth


def _cut(
    gear: Gear, nominal: float, shift: float, given: Mapping[str, Any], cause: str
) -> tuple[Flank, dict[str, float], tuple[str, ...]]:
    """The tips follow the `nominal` shift, and the flanks the other. `cause` opens an error."""
    module, sign = gear.module, gear.sign
    addendum = checked("addendum", given.get("addendum", DEFAULTS["addendum"]))
    chamfer = checked_height("chamfer", given.get("chamfer", 0), module)
    width, tip = (checked(name, given[name]) if name in given else None for name in ("face_width", "tip_diameter"))
    blamed = f"{cause} puts the tips at a diameter of" if tip is None else "The tip diameter is"
    tip = 2 * module * (gear.radius + nominal + sign * addendum) if tip is None else tip
    plain = Flank(gear, shift)
    if not gear.internal and tip <= plain.base:
        raise InputError(f"{blamed} {tip:.6g} mm, inside the base circle of {plain.base:.6g} mm.", "tip_diameter")

    from contours.gears.cutting import cut  # Numba loads only once there is work for it.

    with np.errstate(all="ignore"):
        made = cut(gear, np.array([shift]), tip / module / 2)
        root, form = 2 * module * float(made["root"][0]), 2 * module * math.hypot(gear.base, made.foot[0])
    if sign * (tip - root) <= 0:
        raise InputError(
            f"{blamed} {tip:.6g} mm, which leaves no tooth above the root at {root:.6g} mm.", "tip_diameter"
        )
    if gear.internal and root <= plain.base:
        raise InputError(f"{cause} leaves no involute: the root lies inside the base circle.", "shift")
    pointed_at = gear.half_angle(2 * sign * shift * gear.tan_normal, involute(roll(form / plain.base, 1)))
    if pointed_at <= 0 or root <= 0:
        raise InputError(f"{cause} leaves no teeth; check the size, its unit and the module.", "shift")
    geometry = {
        "reference_diameter": 2 * module * gear.radius,
        "tip_diameter": tip,
        "root_diameter": root,
        "base_diameter": plain.base,
        "form_diameter": form,
        "tooth_depth": sign * (tip - root) / 2,
        "tip_thickness": module * float(made["tip_thickness"][0]),
    }
    name = Text("ring" if gear.internal else "gear", "колеса")
    problems = tuple(c.meaning for c in conditions.of_gear(gear, name) if made.margin(c.name)[0] < 0)
    return Flank(gear, shift, tip, form, root, chamfer, width), geometry, problems
