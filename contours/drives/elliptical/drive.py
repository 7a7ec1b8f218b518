"""The elliptical planetary mechanism as a model."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from contours.drives._tabled import FieldModel
from contours.drives.elliptical import remedies, tables
from contours.drives.elliptical.centrodes import Centrode
from contours.drives.elliptical.interference import fit_height, jam_height, undercut_height
from contours.drives.elliptical.motion import Motion, extremes, motion_at
from contours.drives.elliptical.parameters import PARAMETERS
from contours.mapping.axes import coordinate
from contours.model import Axis, Condition, Floats, Objective, Quantity
from contours.model.errors import InputError
from contours.model.text import Text, translate
from contours.model.validation import shown, whole


@dataclass(frozen=True)
class EllipticalDrive(FieldModel):
    """A planet of two elliptical gears, half a turn apart, in a fixed and an output ring of so many `lobes`.

    A carrier that turns evenly makes the output swing to and fro `lobes` times a turn. The plane is
    (eccentricity, teeth of one ellipse); the teeth are continuous there, and only whole numbers can be made.
    The `addendum`, in modules, is the height of the ellipse's tips and the depth of its involute.
    """

    _rows = PARAMETERS

    semi_major: float = PARAMETERS["semi_major"].default
    lobes: int = PARAMETERS["lobes"].default
    pressure_angle: float = PARAMETERS["pressure_angle"].default
    addendum: float = PARAMETERS["addendum"].default
    max_pressure_angle: float = PARAMETERS["max_pressure_angle"].default

    def __post_init__(self) -> None:
        self._read_fields("semi_major", "lobes", "pressure_angle", "addendum")
        self._read_fields("max_pressure_angle", low=self.pressure_angle, excludes_low=True)

    def centre_distance(self, eccentricity: float) -> float:
        """From the ring's centre to the ellipse's focus, in mm: the length of the carrier."""
        return float(self.semi_major * (self._ring(eccentricity).mean_radius - 1))

    def centrodes(self, eccentricity: float, points: int = 360) -> tuple[Floats, Floats]:
        """Closed pitch curves of the ellipse and the ring, as (x, y) rows in mm, with `points` steps to a lobe.

        Each has its own axis of rotation at the origin and its greatest radius along x. Rows of the same number
        touch as the gears roll.
        """
        ring, steps = self._ring(eccentricity), whole("points", points, 8, 100_000)
        first, second = (
            self.semi_major * curve.frame(np.arange(steps * curve.lobes + 1) * 2 * np.pi / steps)[0]
            for curve in (Centrode(ring.e), ring)
        )
        return np.column_stack([first.real, first.imag]), np.column_stack([second.real, second.imag])

    def motion(self, eccentricity: float, carrier: ArrayLike | None = None) -> Motion:
        """The output's position, speed and acceleration at these carrier angles in degrees, or over one turn."""
        ring = self._ring(eccentricity)
        try:
            angles = np.array(np.linspace(0, 360, 720 * self.lobes + 1) if carrier is None else carrier, np.float64)
        except (TypeError, ValueError):
            angles = np.array(np.nan)
        if not np.isfinite(angles).all():
            raise InputError(f"carrier must hold finite angles in degrees, not {shown(carrier)}.", "carrier")
        return motion_at(ring, angles)

    def fewest_teeth(self, eccentricity: float) -> int | None:
        """The least whole number of teeth on the map that is feasible, or None if there is none."""
        return remedies.fewest_teeth(self, self._ring(eccentricity).e)

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        return tables.ECCENTRICITY, tables.TEETH

    def conditions(self) -> tuple[Condition, ...]:
        return tables.CONDITIONS

    def quantities(self) -> tuple[Quantity, ...]:
        return tables.QUANTITIES

    def objectives(self) -> tuple[Objective, ...]:
        return tables.OBJECTIVES

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        margins = self.continued_margins(u, v, plane)
        margins[3:, margins[0] < 0] = np.nan  # these take the involute to be whole
        return margins

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        module = Centrode(u).perimeter() / (np.pi * v)
        height, alpha = self.addendum * module, math.radians(self.pressure_angle)
        return np.array(
            [
                undercut_height(u, alpha) / height - 1,
                1 - self._peak_pressure_angle(u) / self.max_pressure_angle,
                2 * (fit_height(self.lobes)(u) - height),
                jam_height(self.lobes, alpha)(u) / height - 1,
                self._mesh(u, module)[1] - 1,
            ]
        )

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        ring, a = Centrode(u, self.lobes), self.semi_major
        module = Centrode(u).perimeter() / (np.pi * v)
        undercut = self.addendum * module > undercut_height(u, math.radians(self.pressure_angle))
        ring_tip, contact_ratio = np.where(undercut, np.nan, self._mesh(u, module))
        return {
            "centre_distance": a * (ring.mean_radius - 1),
            **extremes(ring),
            "module": a * module,
            "ring_teeth": self.lobes * v,
            "ring_addendum": ring_tip / module,
            "contact_ratio": contact_ratio,
            "peak_pressure_angle": self._peak_pressure_angle(u),
            "semi_minor": a * np.sqrt(ring.focal_parameter),
            "least_curvature_radius": a * ring.focal_parameter,
            "ring_min_radius": a * ring.polar(np.pi)[0],
            "ring_max_radius": a * ring.polar(0.0)[0],
        }

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        return [
            translate(tables.NAME, lang),
            self._stated(lang, "semi_major"),
            self._stated(lang, "lobes", "{label} {symbol}"),
            self._stated(lang, "pressure_angle"),
            self._stated(lang, "addendum", Text("ellipse's {symbol}", "{symbol} эллипса")),
            self._stated(lang, "max_pressure_angle"),
            translate(tables.PROVISO, lang),
        ]

    def _ring(self, eccentricity: Any) -> Centrode:
        return Centrode(coordinate(tables.ECCENTRICITY, eccentricity), self.lobes)

    def _peak_pressure_angle(self, e: Floats) -> Floats:
        return self.pressure_angle + np.degrees(np.arcsin(e))

    def _mesh(self, e: Floats, module: Floats) -> tuple[Floats, Floats]:
        """The ring's tip height that stays out of the ellipse's fillets everywhere, and the contact ratio with it.

        Each uses the circle of the least favourable curvature, so both err on the safe side.
        """
        ellipse, ring, alpha = Centrode(e), Centrode(e, self.lobes), math.radians(self.pressure_angle)
        height, sine = self.addendum * module, math.sin(alpha)
        reach, bend = np.minimum(height, undercut_height(e, alpha)) / sine, ring.curvature(0.0)
        power = reach * (2 * sine - bend * reach)
        ring_tip = power / (1 + np.sqrt(1 - bend * power))
        path = _path(ring_tip, ring.curvature(np.pi), sine) + _path(height, -ellipse.curvature(np.pi), sine)
        return ring_tip, path / (np.pi * module * math.cos(alpha))


def _path(height: Floats, curvature: Floats, sine: float) -> Floats:
    """Along the line of action from the pitch point to a tip circle. An internal gear's curvature is positive."""
    power = height * (2 - curvature * height)
    return power / (sine + np.sqrt(sine**2 - curvature * power))
