"""Shifts on a drawing are rounded. Whether typed ones are those of the tight mesh at a centre distance."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from contours.mapping.goal import DISTANCE
from contours.model import Floats, Model

GREATEST_MISS = 1e-3
"""In modules. However few decimals the shifts have, a greater miss is no rounding."""
PRINTED = 1e-6
"""In mm. `best` prints a point that meets a distance to half of this."""
_EXACT_PLACES = 7
_LEAST_PLACES = 2  # a shift typed as 0.5 or 1 is a round choice, not a rounding of 0.46 or 0.6
_DISTANCE_PLACES = 3  # likewise, a distance of 91.5 or 31.25 is exact
_REACH = 0.01  # of a shift: more than any miss that is forgiven needs
_STEPS = 40


def _places(typed: Any) -> int:
    """The decimals that a number was written with. A float has those of its shortest spelling."""
    written = typed if isinstance(typed, str) else np.format_float_positional(typed, trim="-")
    found = re.search(r"(?:[.,](\d*))?(?:[eE]([+-]?\d+))?\s*$", written)
    return min(max(len(found[1] or "") - int(found[2] or 0), 0), 20) if found else 0


def unrounded(
    model: Model, plane: str, point: Sequence[float], typed: Sequence[Any], distance: float, module: float, sign: float
) -> tuple[float, float] | None:  # fmt: skip
    """The point beside `point` at which the model's centre distance is `distance`, in mm.

    It has seven decimals or as many as were typed, and is rounded to the side on which the gears do not bind at that
    distance. `sign` is +1 for external teeth and -1 for a ring.

    None unless it rounds to the `typed` coordinates, and their own distance is within `GREATEST_MISS`. The
    coordinate with more decimals takes up the difference first, since the other was more likely chosen.
    """

    def miss(at: Floats) -> float:
        with np.errstate(all="ignore"):
            return float(model.measure(at[:1], at[1:], plane)[DISTANCE][0]) - distance

    at = np.array(point, float)
    if not abs(miss(at)) < GREATEST_MISS * module:
        return None
    decimals = [_places(text) for text in typed]
    slack = PRINTED + (0.5 * 10.0 ** -_places(distance) if _places(distance) >= _DISTANCE_PLACES else 0)
    order = sorted((1, 0), key=lambda axis: -decimals[axis])
    for axis in order:
        half_step = 0.5 * 10.0 ** -max(decimals[axis], _LEAST_PLACES) * np.eye(2)[axis]
        if abs(miss(at)) > slack or axis == order[0]:
            at = _closest(miss, at, half_step)
    if not abs(miss(at)) <= slack:
        return None
    along, digits = np.eye(2)[order[0]], max(_EXACT_PLACES, *decimals)
    at = _closest(miss, at, _REACH * along)
    trials = [np.round(at + steps * 10.0**-digits * along, digits) for steps in range(-2, 3)]
    free = [trial for trial in trials if sign * miss(trial) <= 1e-12 * module]
    first, second = min(free, key=lambda trial: abs(miss(trial)), default=at)
    return float(first) + 0.0, float(second) + 0.0


def _closest(miss: Any, middle: Floats, reach: Floats) -> Floats:
    """Where a monotonic function is nearest to zero within `reach` of `middle`, by bisection."""
    low, high = middle - reach, middle + reach
    rising = miss(high) > miss(low)
    for _ in range(_STEPS if miss(middle) else 0):
        if (miss(middle) < 0) == rising:
            low = middle
        else:
            high = middle
        middle = (low + high) / 2
    return middle
