"""The precessional drive as a model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from contours.drives._tabled import FieldModel
from contours.drives._words import stated
from contours.drives.precessional import tables
from contours.drives.precessional.parameters import FORM, PARAMETERS
from contours.drives.precessional.surface import Surface, build_surface
from contours.mapping.axes import coordinate
from contours.model import Axis, Condition, Floats, Objective, Quantity
from contours.model.errors import InputError
from contours.model.text import translate
from contours.model.units import DEGREES, MM
from contours.model.validation import whole

_CLEARANCE = 0.25  # modules, between the satellite's tips and the involute wheel's root
_SECTIONS = 5
_DEPTHS = {"roller": 0.6, "involute": 1.6}
# The pitch cone's radius at mid-face over the wheel's, at the ends of the nutation axis.
_PITCH_RANGES = {"roller": (0.1, 2.5), "involute": (0.1, 3.0)}
_NEAR = 1e-3  # contact degenerates where the pitch cone meets the base circle or the rollers' centres


@dataclass(frozen=True)
class PrecessionalDrive(FieldModel):
    """A fixed cylindrical wheel, and the satellite that it generates as an inclined crank makes that precess.

    The wheel has internal teeth of the `form` "roller" or "involute", on a circle of diameter `module` × `teeth`.
    Its face is `width` wide, with the middle at `distance` from the centre of precession. The satellite has
    `difference` fewer teeth, whose tips reach `depth` past the wheel's. The plane is (nutation, roller_radius) or
    (nutation, shift).
    """

    _rows = PARAMETERS

    form: str = FORM.default
    teeth: int = PARAMETERS["teeth"].default
    difference: int = PARAMETERS["difference"].default
    module: float = PARAMETERS["module"].default
    distance: float = PARAMETERS["distance"].default
    width: float = PARAMETERS["width"].default
    depth: float | None = PARAMETERS["depth"].default
    pressure_angle: float = PARAMETERS["pressure_angle"].default
    min_contact_ratio: float = PARAMETERS["min_contact_ratio"].default
    min_tip_thickness: float = PARAMETERS["min_tip_thickness"].default

    def __post_init__(self) -> None:
        self._set(form=FORM.read("form", self.form))
        self._read_fields(*PARAMETERS)
        radius = self.module * self.teeth / 2
        for name, holds, limit in (
            ("difference", self.difference <= self.teeth / 5, f"at most {self.teeth // 5}, a fifth of the teeth"),
            ("distance", self.distance >= radius / 2, f"at least {radius / 2:g} mm, half the wheel's radius"),
            (
                "distance",
                self.distance <= 1000 * radius,
                f"at most {1000 * radius:g} mm, 1000 times the wheel's radius",
            ),
            (
                "width",
                self.width >= self.module / 1000,
                f"at least {self.module / 1000:g} mm, a thousandth of the module",
            ),
            ("width", self.width <= self.distance / 2, f"at most {self.distance / 2:g} mm, half the distance"),
        ):
            if not holds:
                raise InputError(f"{name} must be {limit}, not {getattr(self, name):g}.", name)

    @property
    def working_depth(self) -> float:
        """`depth`, or its default for the form of tooth."""
        return _DEPTHS[self.form] if self.depth is None else self.depth

    def surface(self, nutation: float, tooth: float, *, lines: int = 61, sections: int = 21) -> Surface:
        """The satellite's flank at a point of the plane, feasible or not, trimmed where other positions cut it.

        `tooth` is the roller radius or the shift. The `lines` are evenly spaced from first contact to last.
        """
        design = self._design(nutation, tooth)
        lines, sections = whole("lines", lines, 2, 1000), whole("sections", sections, 2, 200)
        return build_surface(design, lines, self._face(sections), self.teeth, self.module)

    def parameters(self) -> tuple[str, ...]:
        return tuple(name for name in super().parameters() if name != "form")

    def _parameter_value(self, name: str) -> Any:
        return self.working_depth if name == "depth" else super()._parameter_value(name)

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        middle = self.distance / self.module
        low, high = (self._nutation(share * self.teeth / 2, middle) for share in _PITCH_RANGES[self.form])
        nutation = Axis("nutation", float(f"{low:.1g}"), float(f"{high:.2g}"), tables.NUTATION, DEGREES)
        if self.form == "roller":
            touching = self.module * self.teeth / 2 * math.sin(math.pi / self.teeth)
            low, high = (float(f"{radius:.3g}") for radius in (0.1 * self.module, 0.99 * touching))
            return nutation, Axis("roller_radius", low, high, tables.ROLLER_RADIUS, MM)
        on_base_circle = self._base_radius - self._tip_radius(0.0)
        return nutation, Axis("shift", max(math.floor(100 * on_base_circle + 2) / 100, -2), 3, tables.SHIFT)

    def conditions(self) -> tuple[Condition, ...]:
        return self._conditions

    @cached_property
    def _conditions(self) -> tuple[Condition, ...]:
        limits = {
            "pointed": (self.min_tip_thickness, "$s_a$"),
            "contact_ratio": (self.min_contact_ratio, r"$\varepsilon$"),
        }
        return tuple(
            replace(row, limit=limits[row.name][0], symbol=limits[row.name][1]) if row.name in limits else row
            for row in tables.CONDITIONS[self.form]
        )

    def quantities(self) -> tuple[Quantity, ...]:
        return tables.QUANTITIES

    def objectives(self) -> tuple[Objective, ...]:
        return tables.OBJECTIVES

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        found = self._judge(u, v)
        found["contact_ratio"][~self._is_whole(found)] = np.nan
        for name in found.keys() & {"undercut", "pointed", "tip_cut"}:
            found[name][found["mesh"] < 0] = np.nan
        return self._less_limits(found)

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._less_limits(self._judge(u, v))

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        from contour_kernels.precession.drive import peaks

        found, angle, m = self._judge(u, v), np.radians(u), self.module
        intact, tip = self._is_whole(found), self._tip_radius(v)
        inner, greatest = np.empty((3, intact.sum())), np.full((3, len(u)), np.nan)
        peaks(self._designs(u[intact], v[intact]), self._face(), inner)
        greatest[:, intact] = inner
        return {
            "ratio": np.full(len(u), 1 - self.teeth / self.difference),
            "contact_ratio": np.where(intact, found["contact_ratio"], np.nan),
            "tip_thickness": np.where(found["mesh"] >= 0, m * found["pointed"], np.nan),
            "sliding_speed": m * greatest[0],
            "acceleration": m * greatest[1],
            "specific_sliding": greatest[2],
            "eccentricity": self.distance * np.tan(angle),
            "pitch_cone_angle": np.degrees(np.arctan(self._slope(u))),
            "wheel_tip_diameter": 2 * m * tip,
            "satellite_tip_diameter": 2
            * (m * (tip + self.working_depth) * np.cos(angle) - self.distance * np.sin(angle)),
        }

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        return [
            translate(tables.NAMES[self.form], lang),
            self._stated(lang, "teeth"),
            stated(lang, "z₂", self.teeth - self.difference),
            *(self._stated(lang, name) for name in ("module", "distance", "width")),
            stated(lang, "h", self.module * self.working_depth, MM),
            *([self._stated(lang, "pressure_angle")] if self.form == "involute" else []),
            self._stated(lang, "min_contact_ratio"),
            stated(lang, "sₐ", self.module * self.min_tip_thickness, MM, "≥"),
        ]

    # From here on, lengths are in modules.

    @property
    def _ratio(self) -> float:
        return self.teeth / (self.teeth - self.difference)

    @property
    def _base_radius(self) -> float:
        return self.teeth / 2 * math.cos(math.radians(self.pressure_angle))

    def _tip_radius(self, tooth: Any) -> Any:
        return self.teeth / 2 + (-tooth / self.module if self.form == "roller" else tooth - self.working_depth / 2)

    def _face(self, sections: int = _SECTIONS) -> Floats:
        return (self.distance + self.width * np.linspace(-0.5, 0.5, sections)) / self.module

    def _slope(self, nutation: Floats) -> Floats:
        """tan δ of the wheel's pitch cone, which the instantaneous axis sweeps."""
        angle = np.radians(nutation)
        return self._ratio * np.sin(angle) / (self._ratio * np.cos(angle) - 1)

    def _nutation(self, radius: float, z: float) -> float:
        """The nutation angle at which the pitch cone has this radius in the section z."""
        cone = math.atan2(radius, z)
        return math.degrees(cone - math.asin(math.sin(cone) / self._ratio))

    def _base_half_tooth(self, shift: Floats) -> Floats:
        alpha = math.radians(self.pressure_angle)
        return (math.pi / 2 - 2 * shift * math.tan(alpha)) / self.teeth - (math.tan(alpha) - alpha)

    def _designs(self, u: Floats, v: Floats) -> Floats:
        """Rows for the kernels."""
        rollers, angle = self.form == "roller", np.radians(u)
        profile = (self.teeth / 2, v / self.module) if rollers else (self._base_radius, self._base_half_tooth(v))
        columns = (
            rollers, self._ratio, math.pi / (self.teeth - self.difference), np.sin(angle), np.cos(angle),
            self._slope(u), *profile, self._tip_radius(v), self.working_depth,
        )  # fmt: skip
        return np.column_stack(np.broadcast_arrays(*columns))

    def _design(self, nutation: Any, tooth: Any) -> Floats:
        """The row of one point, which is validated."""
        u, v = (
            np.array([coordinate(*pair)]) for pair in zip(self.axes(self.planes[0]), (nutation, tooth), strict=True)
        )
        return self._designs(u, v)[0]

    def _judge(self, u: Floats, v: Floats) -> dict[str, Floats]:
        """What each condition limits. Where there is no mesh, it is taken at the nearest nutation with one."""
        from contour_kernels.precession.drive import judge

        face, out = self._face(), np.empty((7, len(u)))
        rollers = self.form == "roller"
        circle = self.teeth / 2 if rollers else self._base_radius
        outside = self._nutation((1 + _NEAR) * circle, face[0])  # the pitch cone clears that circle from here up
        mesh, nutation = u / outside - 1, np.maximum(u, outside)
        if rollers:
            inside = self._nutation((1 - _NEAR) * circle, face[-1])
            nutation = np.where(1 - u / inside > mesh, np.minimum(u, inside), nutation)
            mesh = np.maximum(mesh, 1 - u / inside)
        judge(self._designs(nutation, v), face, out)
        flank, travel, fold_height, gap, thickness, first, minus_last = out
        found = {"mesh": mesh, "undercut": np.maximum(travel, fold_height), "pointed": thickness}
        found["contact_ratio"] = -(minus_last + first) * self.teeth / (2 * math.pi)
        if rollers:
            found["undercut"] = np.minimum(found["undercut"], gap)
        else:
            root = self._tip_radius(v) + self.working_depth + _CLEARANCE
            angle = np.arccos(self._base_radius / root)
            space = 2 * root * (math.pi / self.teeth - self._base_half_tooth(v) - np.tan(angle) + angle)
            found |= {"mesh": np.minimum(mesh, flank / self.working_depth), "tip_cut": gap, "closed_root": space}
        # A sweep shares one window, which may reach past this drive's axes: to rollers that overlap, for instance.
        first_axis, second_axis = self.axes(self.planes[0])
        within = (first_axis.low <= u) & (u <= first_axis.high) & (second_axis.low <= v) & (v <= second_axis.high)
        return {name: np.where(within, values, np.nan) for name, values in found.items()}

    def _is_whole(self, found: Mapping[str, Floats]) -> Any:
        """Where nothing is trimmed from the flank."""
        return np.min([found[name] for name in found.keys() & {"mesh", "undercut", "pointed", "tip_cut"}], axis=0) >= 0

    def _less_limits(self, found: Mapping[str, Floats]) -> Floats:
        return np.array([found[condition.name] - (condition.limit or 0) for condition in self._conditions])
