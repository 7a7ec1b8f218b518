"""What the tracer follows where a section has free coordinates.

On its boundary the last feasible point vanishes, so two or three margins are zero together and none has a curve of
its own. The tracer follows the one reserve instead, and the arcs are named afterwards.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from contours.model import Axis, Condition, Floats, Model

if TYPE_CHECKING:
    from contours.sections.model import Section

RESERVE = "some_point_works"
_ACTIVE = 1e-6  # of a reserve: so near to the least margin, another is the least too
_NUDGE = 1e-6  # of an axis's range


@dataclass(frozen=True)
class Outline(Model):
    """The reserve of the free coordinates, and the section's conditions that do not depend on them."""

    section: Section

    def resolve_plane(self, plane: str | None) -> str:
        return self.section.resolve_plane(plane)

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        return self.section.axes(plane)

    def conditions(self) -> tuple[Condition, ...]:
        searched = [c for c in self.section.conditions() if c.name in self.section.search.names]
        fixed = [c for c in self.section.conditions() if c.blocking and c not in searched]
        return (*fixed, *(Condition(RESERVE, condition.bit) for condition in searched[:1]))

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        search, names = self.section.search, [condition.name for condition in self.section.conditions()]
        margins = self.section.continued_margins(u, v, plane)
        rows = [margins[names.index(c.name)] for c in self.conditions() if c.name != RESERVE]
        if search.names:  # scaled so that the margin that it stands for is as near to zero as it is
            rows.append(search.reserve(margins[[names.index(name) for name in search.names]]) * search.slopes.max())
        return np.array(rows)

    def _is_costly(self) -> bool:
        return True

    def _causes(self, condition: str, u: Floats, v: Floats, plane: str) -> list[tuple[str, ...]]:
        """The conditions that leave no room between them, first the one that the section's axes move the fastest."""
        if condition != RESERVE:
            return super()._causes(condition, u, v, plane)
        section, search = self.section, self.section.search
        places = section.coordinates(u, v)
        steps = [_NUDGE * (axis.high - axis.low) for axis in self.axes(plane)]
        here, *beside = (
            section.margins_with(search.names, a, b, places) / search.slopes[:, None]
            for a, b in ((u, v), (u + steps[0], v), (u, v + steps[1]))
        )
        speed = np.nan_to_num(np.hypot(*(np.array(beside) - here)))
        is_active = here <= np.fmin.reduce(here, axis=0) + _ACTIVE
        is_active = np.where(is_active.any(axis=0), is_active, np.isnan(here))
        ranks = np.argsort(-np.where(is_active, speed, -1), axis=0, kind="stable").T
        return [
            tuple(search.names[row] for row in order[: max(1, count)])
            for order, count in zip(ranks, is_active.sum(axis=0), strict=True)
        ]
