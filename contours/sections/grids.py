"""The mask of a section whose parameters are arrays, without the copies that whole rows of margins would take."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from contours.model import Condition, Floats, RowFiller
from contours.model.margins import parts, violations_of
from contours.model.protocol import Masks
from contours.sections.family import Arrays

_BUILT_AT_ONCE = 2**16  # points, over which the cost of checking the description is spread


def row_filler(
    build: Callable[[Floats, Floats], tuple[Arrays, Floats]], conditions: Sequence[Condition], u: Floats, v: Floats,
    plane: str, plain: RowFiller,
) -> RowFiller:  # fmt: skip
    """`build` gives the models at some points, and their own coordinates there. `plain` serves for margins."""

    @np.errstate(all="ignore")
    def fill(rows: slice, violations: Masks, feasible: NDArray[np.bool_], margin: Floats | None) -> None:
        if margin is not None:
            return plain(rows, violations, feasible, margin)
        for part in parts(len(u), rows, _BUILT_AT_ONCE):
            models, places = build(np.tile(u, part.stop - part.start), np.repeat(v[part], len(u)))
            bits, own = np.empty(places.shape[1], violations.dtype), models.model.conditions()
            for points, margins in models.model._margins_in_parts(places[0], places[1], plane):
                bits[points] = violations_of(own, margins)
            refusals = [condition for condition in conditions if condition.name in models.refusals]
            refused = violations_of(refusals, np.array([models.refusals[c.name] for c in refusals]))
            violations[part] = np.where(refused != 0, refused, bits).reshape(-1, len(u))
            feasible[part] = violations[part] == 0

    return fill
