"""The strain-wave drive as a model."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from contours.drives._tabled import TabledModel
from contours.drives._words import stated
from contours.drives.planetary.teeth import Rational
from contours.drives.wave import conditions, options, quantities
from contours.drives.wave.bending import Bending
from contours.drives.wave.catalogue import message
from contours.drives.wave.conditions import MODULES, ROOT_CLEARANCE
from contours.drives.wave.parameters import DRIVE_LIMITS, DRIVE_PARAMETERS, GENERATORS
from contours.gears.caption import tool_phrase
from contours.gears.gear import Gear
from contours.gears.limits import Limits
from contours.gears.tools import Formed, Rack, Tool
from contours.model import Axis, Condition, Floats, Objective, Quantity
from contours.model.errors import InputError
from contours.model.measures import Entry, Measures
from contours.model.messages import Name
from contours.model.text import Text, listing, translate
from contours.model.validation import choice, flag, shown, whole

if TYPE_CHECKING:
    from contours.drives.wave.mesh import WaveMesh

# Past 40° four rollers no longer push the rim furthest on their axis.
_WIDEST_ROLLERS = 40
_NUMBERS = ("rim", "addendum", "depth", "backlash", "module", "pressure_angle")
_FIELDS = ("zg", "zb", "generator", "half_angle", *_NUMBERS)
_CHUNK = 2048  # points whose blocks fit the second-level cache


@dataclass(frozen=True)
class WaveDrive(TabledModel):
    """A flexspline of `zg` teeth, bent in two waves into a rigid gear of `zb`. Equal teeth make a wave coupling.

    The plane is the flexspline's shift xg and its radial deflection w0. The rigid gear's shift follows from the
    `backlash`, and its tip from the `depth` of engagement on the generator's axis. `half_angle` is half the arc on a
    disc, or the angle from the axis to each of four rollers. `rim` is the thickness under the teeth.

    With `outside` the generator presses from without, and the flexspline has the internal teeth. Its tool is by
    default a rack, or then formed. With no `rigid_tool` that gear is formed, with a root clearance of 0.25.
    Angles are in degrees, `module` is in millimetres and other lengths are in modules.
    """

    _rows = DRIVE_PARAMETERS
    _varied_whole = ("limits",)

    zg: int
    zb: int
    _: KW_ONLY
    generator: str = "disc"
    half_angle: float = 35.0
    rim: float = 2.0
    addendum: float = 0.6
    depth: float = 1.4
    backlash: float = 0.0
    flexspline_tool: Tool | None = None
    rigid_tool: Tool | None = None
    outside: bool = False
    module: float = 1.0
    pressure_angle: float = 20.0
    limits: Limits = dataclasses.field(default_factory=Limits)

    def __post_init__(self) -> None:
        generator = self.generator.replace("-", "_") if isinstance(self.generator, str) else self.generator
        self._set(generator=choice("generator", generator, GENERATORS), outside=flag("outside", self.outside))
        self._read_fields("zg", "zb")
        self._read_fields("half_angle", **({"high": _WIDEST_ROLLERS} if self.generator == "four_roller" else {}))
        self._read_fields(*_NUMBERS)
        if self.flexspline_tool is None:
            self._set(flexspline_tool=Formed() if self.outside else Rack())
        if self.zb - self.zg not in (0, step := -2 if self.outside else 2):
            other = "; that needs a generator " + ("inside" if self.outside else "outside")
            raise InputError(
                f"zb must be {self.zg + step}, or {self.zg} for a coupling, not {self.zb}"
                f"{other * (self.zb - self.zg == -step)}.",
                "zb",
            )
        if not isinstance(self.limits, Limits):
            raise InputError(f"limits must be a Limits, not {shown(self.limits)}.", "limits")
        for name, value in dataclasses.asdict(self.limits).items():
            if value and name not in DRIVE_LIMITS.values():
                raise InputError(f"{name} does not apply to a wave drive.", name)
        if self.rigid_tool is None and self.limits.clearance > ROOT_CLEARANCE:
            sizes = {"least": self.limits.clearance, "formed": ROOT_CLEARANCE}
            raise InputError(message("clearance_needs_tool", tool=Name("rigid_tool"), **sizes), "min_clearance")
        for name, gear in zip(("flexspline_tool", "rigid_tool"), self.gears, strict=True):
            gear.check_tool(name)

    @classmethod
    def from_ratio(cls, ratio: Rational, **fields: Any) -> Self:
        """The drive of this ratio. With a generator inside, 124 holds the flexspline and -100 the rigid gear."""
        return cls(*options.wave_teeth(ratio, flag("outside", fields.get("outside", False))), **fields)

    @property
    def is_coupling(self) -> bool:
        return self.zb == self.zg

    @property
    def z(self) -> tuple[int, int]:
        return self.zg, self.zb

    @property
    def ratios(self) -> tuple[Fraction, ...]:
        """The generator's speed over the output's, with the flexspline held and with the rigid gear held.

        A coupling has none.
        """
        return () if self.is_coupling else tuple(Fraction(z, self.zb - self.zg) for z in (self.zb, -self.zg))

    @cached_property
    def gears(self) -> tuple[Gear, Gear]:
        first, second = (Formed() if tool is None else tool for tool in (self.flexspline_tool, self.rigid_tool))
        shared = self.pressure_angle, 0.0, self.module
        return Gear(self.zg, first, self.outside, *shared), Gear(self.zb, second, not self.outside, *shared)

    @cached_property
    def bending(self) -> Bending:
        return Bending(self.generator, math.radians(self.half_angle))

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        g = self.gears[0]
        shift = Text("flexspline shift $x_g$", "смещение гибкого колеса $x_g$")
        deflection = Text("radial deflection $w_0$", "радиальная деформация $w_0$")
        return (
            Axis("xg", round(g.base - g.radius - 3), round(5 + 0.2 * g.radius), shift, bounded=False),
            Axis("w0", 0.2, 4, deflection, MODULES, bounded=False),
        )

    def conditions(self) -> tuple[Condition, ...]:
        return self._conditions

    @cached_property
    def _conditions(self) -> tuple[Condition, ...]:
        return conditions.of_drive(self)

    def _mesh(self, u: Floats, v: Floats, continued: bool = False) -> WaveMesh:
        from contours.drives.wave.mesh import Flexspline, WaveMesh  # Numba loads only once there is work for it.

        return WaveMesh(self, Flexspline(self, u, continued), v, continued)

    def _margins(self, u: Floats, v: Floats, continued: bool) -> Floats:
        margins = np.empty((len(self._conditions), len(u)))
        for start in range(0, len(u), _CHUNK):
            part = slice(start, start + _CHUNK)
            mesh = self._mesh(u[part], v[part], continued)
            for row, condition in zip(margins, self._conditions, strict=True):
                row[part] = mesh.margin(condition.name)
        return margins

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._margins(u, v, continued=False)

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._margins(u, v, continued=True)

    @property
    def _table(self) -> dict[str, Entry]:
        return quantities.table(self.generator == "disc", self.is_coupling)

    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(entry.quantity for entry in self._table.values())

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        return Measures(self._table, self._mesh(u, v))

    def objectives(self) -> tuple[Objective, ...]:
        most = (Objective(name, name, maximise=True) for name in ("contact_ratio", "tip_gap") if name in self._table)
        return (Objective("strain", "bending_strain"), *most)

    @property
    def _tools_ring_last(self) -> dict[str, Tool | None]:
        tools = [("flexspline", self.flexspline_tool), ("rigid", self.rigid_tool)]
        return dict(tools[::-1] if self.outside else tools)

    def _parameter_value(self, name: str) -> Any:
        if name == "ratio":
            return float(max(self.ratios)) if self.ratios else None
        if name in DRIVE_LIMITS:
            return getattr(self.limits, DRIVE_LIMITS[name])
        of_tools = options.tool_values(self._tools_ring_last, self) if name not in _FIELDS else {}
        return of_tools[name] if name in of_tools else super()._parameter_value(name)

    def vary(self, **changes: Any) -> Self:
        """A copy with options changed, named as on the command line. One number of teeth takes the other along."""
        given = self._in_own_units(self._given(changes), self.module)
        fields = {name: given[name] for name in _FIELDS if name in given}
        if "ratio" in given:
            if fields.keys() & {"zg", "zb"}:
                raise InputError("Give the ratio or the teeth, not both.", "ratio")
            zg, zb = options.wave_teeth(given["ratio"], self.outside)
            fields |= {"zg": zg, "zb": zg if self.is_coupling else zb}
        elif "zg" in given:
            fields.setdefault("zb", whole("zg", given["zg"]) + self.zb - self.zg)
        elif "zb" in given:
            fields["zg"] = whole("zb", given["zb"]) + self.zg - self.zb
        fields |= options.changed_tools(self._tools_ring_last, given, self)
        return dataclasses.replace(self, **fields, limits=options.changed_limits(self.limits, given))

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        return self._caption(lang)

    def _rigid_phrase(self, lang: str) -> str:
        name = Text("coupling ring", "полумуфта") if self.is_coupling else Text("rigid gear", "жёсткое колесо")
        fitted = translate(Text("formed, ", "без обката, "), lang) + stated(lang, "c", ROOT_CLEARANCE)
        return f"{translate(name, lang)}: {fitted if self.rigid_tool is None else tool_phrase(self.gears[1], lang)}"

    def _caption(self, lang: str, whose: str = "") -> list[str]:
        """`whose` opens the phrases that a pair's caption has too."""
        kind = Text("Wave coupling", "Волновая муфта") if self.is_coupling else Text("Wave drive", "Волновая передача")
        side = Text(" outside", " снаружи") if self.outside else ""
        angle = "" if self.generator == "cosine" else ", " + self._stated(lang, "half_angle")
        whose = translate(whose, lang)
        asked = [self._stated(lang, "backlash", "{label}")] if self.backlash else []
        asked += [self._stated(lang, n) for n in DRIVE_LIMITS if self._parameter_value(n) != self._rows[n].default]
        sizes = (
            self._stated(lang, "rim", "{label}"),
            self._stated(lang, "addendum"),
            self._stated(lang, "depth", "{label}"),
        )
        return [
            f"{translate(kind, lang)} {listing([self._stated(lang, 'zg'), self._stated(lang, 'zb')], lang)}",
            whose + listing([self._stated(lang, "pressure_angle"), self._stated(lang, "module")], lang),
            translate(GENERATORS[self.generator], lang) + translate(side, lang) + angle,
            f"{translate(Text('flexspline', 'гибкое колесо'), lang)}: {tool_phrase(self.gears[0], lang)}",
            self._rigid_phrase(lang),
            listing(sizes, lang),
            *(whose + phrase for phrase in asked),
        ]
