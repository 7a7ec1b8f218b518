"""The gap between the tips of a ring and of a gear that moves out to it radially: a shaper, or the pinion."""

import math

from contour_kernels.elementary import root, upper_angle
from contour_kernels.jit import at, formula, stage
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Row
from contour_kernels.pair.tools import new_row, round_centre, shaper_tip, stretch

_STEPS = 8  # along a round; four parabolas, each through points closer together, follow them
_SPACINGS = (0.5 / _STEPS, 0.1 / _STEPS, 0.01 / _STEPS, 1e-4 / _STEPS)
BETWEEN_STEPS = 0.2
"""Times ρ: the most that the parabolas may take off. Holding them to it makes a bound; they need under a third."""


@formula
def radial_gap(
    inner: tuple[float, float, float], outer: tuple[float, float, float], distance: float, inv_working: float,
    undefined: float,
) -> float:  # fmt: skip
    """The least gap between tips while the inner gear moves radially out to `distance`.

    Each gear is (teeth, tip radius, involute function at the tip). The handbook formula takes the stationary
    point of the gap; here that is held between the start and the end of the travel. It is negative where
    the inner gear does not fit the bore.
    """
    zi, ri, inv_i = inner
    zo, ro, inv_o = outer
    cos_end = ((ro - ri) * (ro + ri) - distance * distance) / (2 * distance * ri)
    end = 1.0 if cos_end < 0 else (1 - cos_end) * (1 + cos_end)
    ratio = ri / ro
    stationary = (1 - (zi / zo) ** 2 / (ratio * ratio)) * (1 / (1 - (zi / zo) ** 2))
    stationary = 0.0 if stationary < 0 else stationary
    square = stationary if stationary < end else end  # sin² of the worst angle
    sine = root(square, undefined)
    worst = upper_angle(sine, math.sqrt(abs(1 - square)))
    seen = upper_angle(ratio * sine, math.sqrt(abs(1 - ratio * ratio * square)))
    gap = zi * (worst + inv_i) - zo * (seen + inv_o) + (zo - zi) * inv_working
    return ro - ri - 1 if ri >= ro else gap


@stage
def _gap_at(gap: Row, ring: Block, spec: GearSpec, place: Row, undefined: float) -> None:
    """`radial_gap` of one point of the shaper's round, whose `place` runs from 0 on the tip circle to 1 on the flank.

    With γ from the radius to the normal at the round's centre, sin γ = λ rb0 / c; `place` goes by tan(γ/2).
    The point's involute function is that of the involute which would put a sharp corner there.
    """
    for j in range(WIDTH):
        own = at(spec, j)
        (centre, length, at_centre), base, slant = round_centre(own), shaper_tip(own)[1], stretch(own, 1.0)
        half = place[j] * (base / (centre + length))
        sine, cosine = 2 * half / (1 + half * half), (1 - half * half) / (1 + half * half)
        reach = sine * (centre / base)
        arm = own.rounding / stretch(own, reach)
        out, across = centre + arm * cosine, arm * sine
        twist = arm * reach * (slant * slant - 1)  # the ball touches in another section than its centre's
        at_point = at_centre + (own.rounding * slant - twist) / base - upper_angle(across, out)
        gap[j] = radial_gap(
            (own.tool_teeth, math.sqrt(out * out + across * across), at_point),
            (own.teeth, ring.tip[j], ring.involute[j]), ring.cut_distance[j], ring.cut_working[j], undefined,
        )  # fmt: skip


@stage
def trim_by_round(least: Row, ring: Block, spec: GearSpec) -> None:
    """The least `radial_gap` over a shaper's round. It is undefined where the tip circles do not meet."""
    place, best, gaps = new_row(), new_row(), (new_row(), new_row(), new_row())
    for step in range(_STEPS + 1):
        for j in range(WIDTH):
            place[j] = step / _STEPS
        _gap_at(gaps[0], ring, spec, place, 0.0 if step else spec.undefined)
        for j in range(WIDTH):
            least[j], best[j] = (gaps[0][j], place[j]) if (step == 0) | (gaps[0][j] < least[j]) else (least[j], best[j])
    floor = new_row()
    for j in range(WIDTH):
        own = at(spec, j)
        floor[j] = least[j] - BETWEEN_STEPS * own.rounding
    for spacing in _SPACINGS:
        for side in range(3):
            gap = gaps[side]
            for j in range(WIDTH):
                place[j] = min(max(best[j], spacing), 1 - spacing) + (side - 1) * spacing
            _gap_at(gap, ring, spec, place, 0.0)
            for j in range(WIDTH):
                least[j] = max(gap[j], floor[j]) if gap[j] < least[j] else least[j]
        for j in range(WIDTH):
            before, here, after = gaps[0][j], gaps[1][j], gaps[2][j]
            move = min(max((before - after) / (2 * max(before - 2 * here + after, 1e-300)), -2.0), 2.0)
            best[j] = place[j] + (move - 1) * spacing
