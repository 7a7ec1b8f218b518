"""The crank-planetary stage of the planetary-wave mechanism (Timofeev and Samoilova, 2012)."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from contours.drives.planetary.teeth import Rational, crank_teeth
from contours.drives.planetary.train import Mesh
from contours.gears.caption import pair_caption
from contours.gears.pairs import InternalPair
from contours.gears.quantities import TABLE, centre_distance
from contours.gears.state import State
from contours.mapping.axes import coordinate
from contours.model import Floats, Objective, Quantity
from contours.model.description import derived
from contours.model.measures import Entry, Measures
from contours.model.text import Text, translate
from contours.model.units import MM
from contours.model.validation import choice, fraction

_ECCENTRICITY = Quantity(
    "eccentricity", Text("crank eccentricity", "эксцентриситет кривошипа"), MM, "$e$", quality=True
)
_TABLE = TABLE | {_ECCENTRICITY.name: Entry(_ECCENTRICITY, centre_distance)}


@dataclass(frozen=True, kw_only=True)
class CrankStage(InternalPair):
    """An internal pair whose pinion rides on a crank. The crank's eccentricity is the working centre distance.

    With `output="ring"` the pinion is kept from turning; with "pinion" the ring is fixed.
    """

    output: str = "ring"

    def __post_init__(self) -> None:
        self._set(output=choice("output", self.output, ("ring", "pinion")))
        super().__post_init__()

    @classmethod
    def from_ratio(cls, ratio: Rational, difference: int = 1, **fields: Any) -> Self:
        """The stage of this ratio and z2 - z1. The output is the ring, or the pinion if the ratio is negative."""
        return cls(
            *crank_teeth(ratio, difference), output="ring" if fraction("ratio", ratio) > 0 else "pinion", **fields
        )

    @property
    def z(self) -> tuple[int, int]:
        return self.z1, self.z2

    @property
    def ratio(self) -> Fraction:
        """The crank's speed over the output's: z2 / (z2 - z1) for the ring, -z1 / (z2 - z1) for the pinion."""
        return Fraction(self.z2 if self.output == "ring" else -self.z1, self.z2 - self.z1)

    def meshes(self, first: float, second: float, plane: str | None = None) -> dict[str, Mesh]:
        """The one mesh, "crank", as a plain `InternalPair` at the same point."""
        plane = self.resolve_plane(plane)
        a, b = (coordinate(*both) for both in zip(self.axes(plane), (first, second), strict=True))
        with derived():
            pair = InternalPair(**{field.name: getattr(self, field.name) for field in dataclasses.fields(InternalPair)})
        return {"crank": Mesh(pair, (a, b), plane)}

    def quantities(self) -> tuple[Quantity, ...]:
        return (*super().quantities(), _ECCENTRICITY)

    def _measures(self, state: State) -> Mapping[str, Floats]:
        return Measures(_TABLE, state)

    def objectives(self) -> tuple[Objective, ...]:
        return (*super().objectives(), Objective("eccentricity", "eccentricity"))

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        own = pair_caption(self, plane, lang)
        name = translate(Text("Crank stage", "Кривошипно-планетарная ступень"), lang)
        output = (
            Text("ring as output", "выход: колесо")
            if self.output == "ring"
            else Text("ring fixed", "колесо неподвижно")
        )
        ratio = str(self.ratio).replace("-", "−")
        return [f"{name} {own.teeth}", f"i = {ratio}, {translate(output, lang)}", *own.phrases()[1:]]
