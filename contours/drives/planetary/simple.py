"""The simple planetary set: sun, planet and ring."""

import dataclasses
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from typing import Any, Self

from contours.drives.planetary.design import shared_fields
from contours.drives.planetary.naming import SET_NAMING, Naming
from contours.drives.planetary.parameters import SET_PARAMETERS
from contours.drives.planetary.train import Train
from contours.gears.caption import pair_caption
from contours.gears.pairs import InternalPair, Pair
from contours.gears.tools import MAX_TEETH, MIN_TEETH, Formed, Tool
from contours.model.description import added
from contours.model.errors import InputError
from contours.model.text import Text, translate
from contours.model.validation import flag, whole

_TEETH = ("z_sun", "z_planet", "z_ring")
_OWN = (*_TEETH, "planets", "planet_gap", "tips", "addendum", "ring_tips", "ring_addendum", "iso")


@dataclass(frozen=True)
class PlanetarySet(Train):
    """A sun, its planets and a ring. The plane is (x_sun, x_planet); z_ring need not be z_sun + 2 z_planet.

    `tips` is the tip rule of the sun's mesh and `ring_tips` that of the ring's. The planet has the smaller of
    the two tip diameters that they give it. `addendum` is the sun's and the planet's. `torque` is on the sun.

    With `iso`, or a negative `z_ring`, the ring's shift has the sign of ISO 21771. The teeth are stored positive.
    """

    _rows = SET_PARAMETERS

    z_sun: int
    z_planet: int
    z_ring: int
    _: KW_ONLY
    ring_tool: Tool = dataclasses.field(default_factory=Formed)
    ring_tips: str = "standard"
    ring_addendum: float = 1.0
    iso: bool = added(False)

    def __post_init__(self) -> None:
        z_ring = whole("z_ring", self.z_ring, -MAX_TEETH, MAX_TEETH)
        self._set(z_ring=abs(z_ring), iso=flag("iso", self.iso) or z_ring < 0)
        self._read_fields(*_TEETH)
        self._set(ring_tips=SET_PARAMETERS["ring_tips"].read("ring_tips", self.ring_tips))
        self._read_fields("ring_addendum")
        if self.z_ring <= max(self.z_sun, self.z_planet):
            raise InputError(
                f"z_ring ({self.z_ring}) must be above z_sun ({self.z_sun}) and z_planet ({self.z_planet}).", "z_ring"
            )
        super().__post_init__()

    @property
    def _naming(self) -> Naming:
        return SET_NAMING._replace(iso=self.iso)

    @property
    def z(self) -> tuple[int, int, int]:
        return self.z_sun, self.z_planet, self.z_ring

    @property
    def ratio(self) -> Fraction:
        """The sun's speed over the carrier's with the ring fixed: 1 + z_ring / z_sun."""
        return 1 + Fraction(self.z_ring, self.z_sun)

    @property
    def _input(self) -> tuple[Text, float]:
        return Text("torque on the sun", "момент на солнце"), 1.0

    @property
    def _mounting_teeth(self) -> int:
        return self.z_sun + self.z_ring

    def _build_pairs(self) -> tuple[Pair, Pair]:
        outer = InternalPair(
            self.z_planet, self.z_ring, pinion_tool=self.tool, ring_tool=self.ring_tool, tips=self.ring_tips,
            addendum=(self.addendum, self.ring_addendum), **shared_fields(self),
        )  # fmt: skip
        limits = dataclasses.replace(self.limits, radial_assembly=False)
        return self._external(self.z_sun, self.z_planet, limits=limits), outer

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        def say(en: str, ru: str) -> str:
            return translate(Text(en, ru), lang)

        sun, ring = (pair_caption(pair, plane, lang) for pair in self._plain_pairs)
        inner, outer = (translate(mesh.words, lang) for mesh in self._naming.meshes)
        return [
            say(
                "Planetary set: sun {}, planet {}, ring {}", "Планетарный ряд: солнце {}; сателлит {}; эпицикл {}"
            ).format(*self.z),
            *self._planet_phrases(lang),
            *ring.angles,
            f"{say('sun and planet', 'солнце и сателлит')}: {ring.tools[0]}",
            f"{say('ring', 'эпицикл')}: {ring.tools[1]}",
            f"{inner}: {sun.tips}",
            f"{outer}: {ring.tips}",
            *[translate(SET_PARAMETERS["iso"].label, lang)] * self.iso,
            *self._drawn_phrases(lang),
            *ring.rest,
        ]

    @property
    def _tooled_pair(self) -> Pair:
        return self._plain_pairs[1]

    def vary(self, **changes: Any) -> Self:
        """A copy with options changed, named as on the command line: `gears.vary(z0=20, planets=4)`."""
        given = self._given(changes)
        own = {name: given.pop(name) for name in _OWN if name in given}
        if "tool" in given:
            given["pinion_tool"] = self._read_tool(given.pop("tool"))
        # The largest ring takes any cutter; the set itself then tries the cutter on its own ring.
        pair, fields = self._drawn(given, z1=MIN_TEETH, z2=MAX_TEETH)
        return dataclasses.replace(self, tool=pair.tools[0], ring_tool=pair.tools[1], **own | fields)
