"""The friction wave drive as a model. Lengths are in mm, forces in N and stresses in MPa."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from contours.drives._tabled import FieldModel
from contours.drives.friction_wave import tables
from contours.drives.friction_wave.parameters import PARAMETERS
from contours.drives.friction_wave.ring import ring_of
from contours.mapping.axes import coordinate
from contours.model import Axis, Condition, Floats, Objective, Quantity
from contours.model.errors import InputError
from contours.model.text import translate
from contours.model.units import MM

# In radii. The map runs a little past each limit of the theory, so that the limit shows.
_THIN_WALL, _SMALL_CURVATURE = 0.1, 0.15
_WALLS, _DEFLECTIONS = (0.001, 0.12), (0.0002, 0.04)
_STEEL = 180_000, 220_000  # Young's modulus
_IN_EFFECT = {"roller_radius": "roller", "endurance_limit": "endurance", "max_contact_pressure": "allowed_pressure"}


@dataclass(frozen=True, eq=False)
class Bending:
    """The flexible ring under the rollers and the torque. An angle at a roller comes twice, once for each side."""

    angle: Floats
    """Degrees from a roller, in the direction in which friction pushes the ring."""
    deflection: Floats
    """Of the middle surface, outwards, in mm."""
    stress: Floats
    """In the outer surface, in MPa; tension is positive."""


@dataclass(frozen=True)
class FrictionWaveDrive(FieldModel):
    """Sprung rollers drive, the rigid ring is fixed, and the flexible ring of mid-`radius` is the output.

    The plane is (wall, deflection), both in mm. `torque` is at the output. `slip_safety` is the friction
    available over the friction needed. Without a `roller_radius` it is a quarter of the radius. The rollers
    have the ring's elasticity, and `endurance_limit` is that of the finished ring in reversed bending.
    Without it, or without `max_contact_pressure`, each is estimated for a steel of the given tensile strength.
    """

    _rows = PARAMETERS

    radius: float = PARAMETERS["radius"].default
    width: float = PARAMETERS["width"].default
    torque: float = PARAMETERS["torque"].default
    rollers: int = PARAMETERS["rollers"].default
    roller_radius: float | None = PARAMETERS["roller_radius"].default
    friction: float = PARAMETERS["friction"].default
    slip_safety: float = PARAMETERS["slip_safety"].default
    max_spring_force: float = PARAMETERS["max_spring_force"].default
    youngs_modulus: float = PARAMETERS["youngs_modulus"].default
    poisson_ratio: float = PARAMETERS["poisson_ratio"].default
    tensile_strength: float = PARAMETERS["tensile_strength"].default
    endurance_limit: float | None = PARAMETERS["endurance_limit"].default
    max_contact_pressure: float | None = PARAMETERS["max_contact_pressure"].default
    min_fatigue_safety: float = PARAMETERS["min_fatigue_safety"].default

    def __post_init__(self) -> None:
        self._read_fields(*(name for name, row in PARAMETERS.items() if row.default is not None))
        self._read_fields("endurance_limit", high=self.tensile_strength)
        self._read_fields("max_contact_pressure")
        for name in ("endurance_limit", "max_contact_pressure"):
            if getattr(self, name) is None and not _STEEL[0] <= self.youngs_modulus <= _STEEL[1]:
                raise InputError(
                    f"youngs_modulus {self.youngs_modulus:g} MPa is not a steel's, so endurance_limit and "
                    "max_contact_pressure cannot be estimated; give both.",
                    name,
                )
        # The rollers must clear each other inside the thickest wall on the map.
        sine = math.sin(math.pi / self.rollers)
        room = float(f"{self.radius * (1 - _WALLS[1] / 2) * sine / (1 + sine):.6g}")
        self._read_fields("roller_radius", low=self.radius / 1000, high=room)

    def _parameter_value(self, name: str) -> Any:
        return super()._parameter_value(_IN_EFFECT.get(name, name))

    @property
    def roller(self) -> float:
        """The rollers' radius in effect, in mm."""
        return self.radius / 4 if self.roller_radius is None else self.roller_radius

    @property
    def endurance(self) -> float:
        """The endurance limit in effect, in MPa. The estimate is for ground steel at 99 % reliability."""
        if self.endurance_limit is not None:
            return self.endurance_limit
        surface = min(1.0, 1.58 * self.tensile_strength**-0.085)
        diameter = 0.808 * math.sqrt(self.width * _THIN_WALL * self.radius)  # of a bar like the thickest wall
        size = min(1.0, 1.24 * diameter**-0.107, 1.51 * diameter**-0.157)
        return float(f"{0.5 * min(self.tensile_strength, 1400) * surface * size * 0.814:.3g}")

    @property
    def allowed_pressure(self) -> float:
        """The limit on contact pressure in effect, in MPa: 850 from a strength of 1100, and in proportion below."""
        if self.max_contact_pressure is not None:
            return self.max_contact_pressure
        return float(f"{850 * min(1, self.tensile_strength / 1100):.3g}")

    def bending(self, wall: float, deflection: float, *, loaded: bool = True) -> Bending:
        """The ring's deflected shape and stress around one turn, with the torque or without."""
        h, w0 = (coordinate(*pair) for pair in zip(self.axes(self.planes[0]), (wall, deflection), strict=True))
        ring, (radial, tangential) = ring_of(self.rollers), self._forces(np.array(h), np.array(w0))
        forces = float(radial), float(tangential) if loaded else 0.0
        span = 360 // self.rollers
        within = np.linspace(0, span, 2 * span + 1)
        angle = np.add.outer(span * np.arange(self.rollers), within).ravel()
        moment = np.tile(ring.moment(np.radians(within - span / 2), *forces), self.rollers)
        shape = ring.deflection(np.radians(angle), *forces) * self.radius**3 / self._rigidity(np.array(h))
        return Bending(angle, shape, self._stress(np.array(h), moment))

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        # Rounded, so that an end typed as a decimal is inside.
        walls, deflections = ([float(f"{self.radius * end:.12g}") for end in ends] for ends in (_WALLS, _DEFLECTIONS))
        return (
            Axis("wall", walls[0], walls[1], tables.WALL, MM),
            Axis("deflection", deflections[0], deflections[1], tables.DEFLECTION, MM),
        )

    def conditions(self) -> tuple[Condition, ...]:
        fatigue, *others = tables.CONDITIONS
        return replace(fatigue, limit=self.min_fatigue_safety, symbol="$S$"), *others

    def quantities(self) -> tuple[Quantity, ...]:
        return tables.QUANTITIES

    def objectives(self) -> tuple[Objective, ...]:
        return tables.OBJECTIVES

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        """Each is ln(allowed / actual): the reserve as a share near the boundary, and modest far from it."""
        found = self.measure(u, v, plane)
        bent = found["deflection_stress"]
        # The ring may flatten until its curvature is the rigid ring's, w0 / r² less than its own.
        flattening = bent + self.youngs_modulus * u * v / (2 * self.radius**2)
        return np.log(
            [
                found["fatigue_safety"] / self.min_fatigue_safety,
                self.allowed_pressure / found["contact_pressure"],
                self.max_spring_force / found["spring_force"],
                flattening / self._stress(u, ring_of(self.rollers).moment(np.pi / self.rollers, 0, self._grip(u))),
                _THIN_WALL * self.radius / u,
                _SMALL_CURVATURE / (self.radius * self._curving(u, bent)),
            ]
        )

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        ring, (radial, tangential) = ring_of(self.rollers), self._forces(u, v)
        clamping = self.slip_safety * tangential / self.friction
        bent = self._stress(u, ring.moment(ring.half_span, radial, 0))
        least, greatest = (self._stress(u, moment) for moment in ring.moment_range(radial, tangential))
        amplitude, mean = (greatest - least) / 2, (greatest + least) / 2
        flexible = 2 * self.radius + u
        rigid, stretched = flexible + 2 * v, flexible * (1 + bent / self.youngs_modulus)
        pressure, half_width = self._hertz(clamping + radial, 1 / (1 / self.radius + self._curving(u, bent)) - u / 2)
        ratio = _ratio(flexible, rigid)
        return {
            "ratio": ratio,
            "strained_ratio": _ratio(stretched, rigid),
            "flexible_diameter": flexible,
            "rigid_diameter": rigid,
            "tangential_force": tangential,
            "clamping_force": clamping,
            "deflecting_force": radial,
            "spring_force": clamping + radial,
            "deflection_stress": bent,
            "bending_stress": greatest,
            "stress_amplitude": amplitude,
            "mean_stress": mean,
            "fatigue_safety": 1 / (amplitude / self.endurance + mean / self.tensile_strength),  # Goodman
            "contact_pressure": pressure,
            "contact_half_width": half_width,
            "reduction": -ratio,
        }

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        stated_in_words = ("rollers", "roller_radius", "tensile_strength", "endurance_limit")
        limits = ("min_fatigue_safety", "max_contact_pressure", "max_spring_force")
        names = (*(name for name in PARAMETERS if name not in limits), *limits)
        phrases = (self._stated(lang, name, "{label}" if name in stated_in_words else "{symbol}") for name in names)
        return [translate(tables.NAME, lang), *phrases]

    def _rigidity(self, wall: Floats) -> Floats:
        return self.youngs_modulus * self.width * wall**3 / 12

    def _stress(self, wall: Floats, moment: Floats) -> Floats:
        """From a moment over the radius."""
        return 6 * moment * self.radius / (self.width * wall**2)

    def _curving(self, wall: Floats, stress: Floats) -> Floats:
        return 2 * stress / (self.youngs_modulus * wall)

    def _grip(self, wall: Floats) -> Floats:
        """Ft at one roller. It acts on the ring's outer surface."""
        return 1000 * self.torque / (self.rollers * (self.radius + wall / 2))

    def _forces(self, wall: Floats, deflection: Floats) -> tuple[Floats, Floats]:
        """P and Ft at one roller."""
        radial = deflection * self._rigidity(wall) / (ring_of(self.rollers).compliance * self.radius**3)
        return radial, self._grip(wall)

    def _hertz(self, force: Floats, bore_radius: Floats) -> tuple[Floats, Floats]:
        """Peak pressure and half-width of a roller's line contact with the ring's bore."""
        modulus = self.youngs_modulus / (2 * (1 - self.poisson_ratio**2))
        line_load, curvature = force / self.width, 1 / self.roller - 1 / bore_radius
        pressure = np.sqrt(line_load * modulus * curvature / np.pi)
        return pressure, 2 * line_load / (np.pi * pressure)


def _ratio(flexible: Floats, rigid: Floats) -> Floats:
    """Generator speed over output speed, from the two rolling diameters."""
    return -flexible / (rigid - flexible)
