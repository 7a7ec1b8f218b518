"""The AA train: two external meshes on a one-piece planet."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from contours.drives.planetary.naming import AA_NAMING, Naming
from contours.drives.planetary.parameters import AA_PARAMETERS
from contours.drives.planetary.train import Train
from contours.gears.caption import pair_caption
from contours.gears.pairs import Pair
from contours.gears.tools import MAX_TEETH, MIN_TEETH
from contours.model.errors import InputError
from contours.model.text import Text, listing, translate
from contours.model.validation import shown, whole

_OWN = ("z1", "z2", "z4", "planets", "planet_gap")


@dataclass(frozen=True)
class AATrain(Train):
    """Gear 1 meshes with the planet's rim 2, and its rim 3 with the fixed gear 4. The plane is (x1, x2).

    The planet is one piece, so z3 = z2 and x3 = x2, and it has the smaller of the two tip diameters that its
    meshes allow. `torque` is on the carrier, which drives.
    """

    _rows = AA_PARAMETERS

    z1: int
    z2: int
    z3: int
    z4: int

    def __post_init__(self) -> None:
        self._read_fields("z1", "z2")
        self._set(z3=whole("z3", self.z3, MIN_TEETH, MAX_TEETH))
        self._read_fields("z4")
        if self.z3 != self.z2:
            raise InputError(f"z3 ({self.z3}) must equal z2 ({self.z2}): the planet is one piece.", "z3")
        if self.z4 == self.z1:
            raise InputError(f"z4 must differ from z1 ({shown(self.z1)}), or gear 1 stands still.", "z4")
        super().__post_init__()

    @property
    def _naming(self) -> Naming:
        return AA_NAMING

    @property
    def z(self) -> tuple[int, int, int, int]:
        return self.z1, self.z2, self.z3, self.z4

    @property
    def ratio(self) -> Fraction:
        """The speed of gear 1 over the carrier's: 1 - z4 / z1."""
        return 1 - Fraction(self.z4, self.z1)

    @property
    def c(self) -> Fraction:
        """cos αw12 / cos αw34, which one centre distance makes (z1 + z2) / (z3 + z4)."""
        return Fraction(self.z1 + self.z2, self.z3 + self.z4)

    @property
    def _input(self) -> tuple[Text, float]:
        return Text("torque on the carrier", "момент на водиле"), float(1 / abs(self.ratio))

    @property
    def _mounting_teeth(self) -> int:
        return abs(self.z1 - self.z4)

    def _build_pairs(self) -> tuple[Pair, Pair]:
        return self._external(self.z1, self.z2), self._external(self.z3, self.z4)

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        own = pair_caption(self._plain_pairs[0], plane, lang)
        teeth = listing((f"z₁ = {self.z1}", f"z₂ = z₃ = {self.z2}", f"z₄ = {self.z4}"), lang)
        ratio = str(self.ratio).replace("-", "−")
        name = translate(Text("AA train", "Планетарный механизм AA"), lang)
        return [
            f"{name} {teeth}",
            f"i = {ratio}",
            *self._planet_phrases(lang),
            *own.angles,
            own.tools[0],
            own.tips,
            *self._drawn_phrases(lang),
            *own.rest,
        ]

    @property
    def _tooled_pair(self) -> Pair:
        return self._plain_pairs[0]

    def vary(self, **changes: Any) -> Self:
        """A copy with options changed, named as on the command line: `train.vary(tip_radius=0.3, z2=50)`."""
        given = self._given(changes)
        own = {name: given.pop(name) for name in _OWN if name in given}
        tool = self._read_tool(given.pop("tool", "shaper" if "z0" in given else type(self.tool).__name__))
        if tool == "shaper" and not ("z0" in given or hasattr(self.tool, "z0")):
            raise InputError("The shaper needs its number of teeth, z0.", "z0")
        pair, drawn = self._drawn(given, pinion_tool=tool, wheel_tool=tool)
        fields = {"z3": own.get("z2", self.z2), "tool": pair.tools[1], "tips": pair.tips, "addendum": pair.addendum}
        return dataclasses.replace(self, **own | fields | drawn)
