"""What root and flank share: the load, and the path of contact that the method assumes."""

import math
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from contours.gears.catalogue import gear_name, message
from contours.gears.design import Design
from contours.gears.quantities import row
from contours.gears.state import State, remembered
from contours.gears.tools import Formed, Tool
from contours.model import Floats
from contours.model.messages import (
    Flag,
    FlagHint,
    Listed,
    Name,
)
from contours.model.pointwise import is_hashable, maths
from contours.model.units import MPA

LEAST_RATIO, GREATEST_RATIO = 1.0, 2.5
"""The transverse contact ratios for which stresses are given."""
_OF_THE_ROOT = ("root_stress", "root_chord", "fillet_radius", "bending_arm", "notch_", "form_factor")
_SLACK = 1e-9  # so that a point on the region's boundary keeps its values


def missing_load(model: Any, quantity: str | None = None) -> tuple[str, ...]:
    """Those fields that a pair or a train lacks for its stresses, or for this quantity."""
    if quantity is not None and quantity.endswith(("overlap_ratio", "total_contact_ratio")):
        return ("face_width",) if np.any(model.helix_angle) and model.face_width is None else ()
    if quantity is not None and not any(q.name == quantity and q.unit == MPA for q in model.quantities()):
        return ()
    return tuple(name for name in ("torque", "face_width") if getattr(model, name) is None)


def why_undefined(quantity: str, tools: Mapping[str, Tool]) -> str:
    """What can leave a quantity of the gears that have these tools, by their names, with no value anywhere."""
    ratios = message("usual_ratios", least=LEAST_RATIO, greatest=GREATEST_RATIO)
    if any(stem in quantity for stem in _OF_THE_ROOT):
        if sharp := [gear for gear, tool in tools.items() if isinstance(tool, Formed) and not tool.root_radius]:
            name = "root_radius"
            return message("sharp_root", gear=gear_name(sharp[0]), name=Name(name), flags=FlagHint((name,)))
        radii = Listed(map(Flag, ("tip_radius", "shaper_tip_radius", "root_radius")))
        return message("root_method", ratios=ratios, radii=radii)
    if "contact_stress" in quantity or "flash_factor" in quantity:
        return message("flank_method", ratios=ratios)
    return message("no_lead") if quantity.startswith("lead_") else ""


def unit_load(pair: Design) -> float:
    """Ft / (b m) in MPa, with Ft = 1000 T1 / (r1 m) on the reference circle."""
    if pair.torque is None or pair.face_width is None:
        return math.nan
    return 1000 * pair.torque / (pair.gears[0].radius * pair.module**2 * pair.face_width)


def overlap(pair: Design) -> float:
    """The overlap ratio, up to 1. A helical pair with no face width is taken as narrow."""
    return 0.0 if pair.face_width is None else maths.min(pair.overlap_ratio, 1.0)


class Path(NamedTuple):
    """The path of contact at those points of a state where the method holds. Most of a map lies elsewhere."""

    points: NDArray[np.intp]
    start: Floats
    end: Floats
    """Roll lengths on the pinion."""
    ratio: Floats
    tangent: Floats
    line: Floats
    """tan αw and a sin αw."""


def is_whole(s: State) -> NDArray[np.bool_]:
    """Whether both involutes reach as far as the usable tips would have them touch."""
    (start, end), (first, second) = s.path[1], (s.usable_tip(k, s.gear(k, "roll")) for k in (1, 2))
    return (start <= s.facing(1, second) + _SLACK) & (end >= first - _SLACK)


def in_range(ratio: Any, greatest: float = GREATEST_RATIO) -> Any:
    return (ratio >= LEAST_RATIO - _SLACK) & (ratio <= greatest + _SLACK)


@remembered
def path(s: State) -> Path:
    holds = is_whole(s) & in_range(s.contact_ratio)
    fields = (*s.path[1], s.contact_ratio, s.mesh("tangent"), s.mesh("line"))
    if not is_hashable(s.pair):  # its arrays follow all the points, so the others stay, with no values
        return Path(np.arange(len(holds)), *(np.where(holds, values, np.nan) for values in fields))
    points = np.flatnonzero(holds)
    return Path(points, *(values[points] for values in fields))


def path_row(en: str, ru: str, unit: str, symbol: str) -> Callable[[Any], Any]:
    """`row` for a function that gives values at the points of `path` alone. A stress with no load is not worked out."""

    def enter(value: Any) -> Any:
        shared = remembered(value)

        @wraps(value)
        def everywhere(s: State, *k: int) -> Floats:
            values = s.full(math.nan)
            if unit != MPA or not missing_load(s.pair):
                values[path(s).points] = shared(s, *k) + 0 * path(s).ratio
            return values

        row(en, ru, unit, symbol)(everywhere)
        return shared

    return enter


def greater_stress(stress: Callable[[State, int], Floats], en: str, ru: str, symbol: str) -> None:
    """Enter the greater of the two gears' stresses under their common name. It is undefined if either is."""
    path_row(en, ru, MPA, symbol)(wraps(stress)(lambda s: np.maximum(stress(s, 1), stress(s, 2))))
