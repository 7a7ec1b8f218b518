"""What is known of a model at one point."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import contours
from contours.model.protocol import Model


@dataclass(frozen=True, repr=False, eq=False)
class Verdict:
    """What `check` finds. A margin or a dimension that is undefined at the point is NaN."""

    feasible: bool
    violated: tuple[str, ...]
    margins: Mapping[str, float]
    geometry: Mapping[str, float]
    point: tuple[float, float]
    plane: str
    model: Model

    @property
    def parameters(self) -> Mapping[str, float]:
        """By name: the point's coordinates; and for a section, the model's own that were held or found."""
        return self.model._parameters_at(self.point, self.plane)

    def __bool__(self) -> bool:
        """So that `if check(...)` cannot pass an infeasible point."""
        return self.feasible

    def __eq__(self, other: object) -> bool:
        """Undefined values count as equal, or no verdict would equal its own copy."""
        return self._compared() == other._compared() if isinstance(other, Verdict) else NotImplemented

    def _compared(self) -> tuple[Any, ...]:
        values = ({name: x if x == x else None for name, x in own.items()} for own in (self.margins, self.geometry))
        return self.feasible, self.violated, *values, self.point, self.plane, self.model

    def __repr__(self) -> str:
        state = "feasible" if self.feasible else f"violates {', '.join(self.violated)}"
        return f"<Verdict at {self.point} in the {self.plane} plane: {state}>"

    def _repr_html_(self) -> str:
        """Without the advice, which traces the region."""
        return contours.data_sheet(self).replacing(advice=(), measuring=(), cutters=())._repr_html_()

    def to_dict(self) -> dict[str, Any]:
        return {
            "feasible": self.feasible,
            "violated": list(self.violated),
            "margins": dict(self.margins),
            "geometry": dict(self.geometry),
            "point": list(self.point),
            "plane": self.plane,
            "parameters": dict(self.parameters),
        }
