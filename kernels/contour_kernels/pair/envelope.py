"""Where the involute begins if a shaper's round undercuts it, or a rack's protuberance relieves it.

As in `fillet`, a round cuts the point that lies X(λ) along the normal which passes the gear's centre at λ rb.
That point has the roll length q = √(X² - (1 - λ²) rb²). On the base circle it is inside the involute by

    bite = relief + rb (inv(X / (λ rb)) - inv(q / rb)) - I(λ),    I = the integral of X / λ² from λ to 1,

where inv takes a tangent. The bite falls as q grows, and the involute begins where it is zero. Near the onset of
undercut it is of third order, so X and I are worked out as changes from λ = 1, and no large numbers cancel.
"""

import math

import numpy as np

from contour_kernels.elementary import involute, root
from contour_kernels.jit import at, formula, kernel, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Row, Varied
from contour_kernels.pair.tools import load, needs_envelope, new_row, relief, round_centre, shaper_tip, stretch

_HALVINGS = 64


@formula
def _odd_involute(tangent: float) -> float:
    return math.copysign(involute(abs(tangent)), tangent)


@formula
def _circle(length: float, base: float, back: float) -> tuple[float, float]:
    """How much Q = √(R² - λ² B²) has grown from its `length` at λ = 1, and its share of I. `back` is 1 - λ."""
    reach, fall = 1 - back, back * (2 - back)
    grown = math.sqrt(length * length + fall * base * base)
    first, second = length / base, grown / (reach * base)
    between = (1 + first * first) * fall / (reach * reach * (first + second) * (1 + first * second))
    return fall * base * base / (grown + length), base * (between * first * second + _odd_involute(between))


@formula
def _point(gear: Block, spec: GearSpec, j: int, back: float, tool: int) -> tuple[float, float]:
    """X and I."""
    reach, fall = 1 - back, back * (2 - back)
    first, second = stretch(spec, 1.0), stretch(spec, reach)
    along = spec.rounding * (1 - first * first) * fall / (first * second * (first + second))
    integral = -spec.rounding * fall / (reach * (second + reach * first))
    if tool == L.RACK:  # X = r sin θ - depth / sin θ - ρ / S, with cos θ = λ cos α
        depth = spec.radius - gear.root[j] - spec.rounding
        grown, share = _circle(spec.radius * spec.sin_alpha, spec.base, back)
        sine = spec.sin_alpha + grown / spec.radius
        along += grown * (1 + depth / (spec.radius * sine * spec.sin_alpha))
        integral += share - depth * fall / (reach * (sine + reach * spec.sin_alpha))
    else:  # X = Q(a0, rb + rb0) - Q(c, rb0) - ρ / S
        base = shaper_tip(spec)[1]
        outer, inner = _circle(gear.cut_line[j], spec.base + base, back), _circle(round_centre(spec)[1], base, back)
        along, integral = along + (outer[0] - inner[0]), integral + (outer[1] - inner[1])
    return gear.margin[L.UNDERCUT, j] + along, integral


@formula
def _bite(spec: GearSpec, back: float, along: float, integral: float) -> tuple[float, float]:
    """q, or 0 inside the base circle; and the bite."""
    there = root(along * along - back * (2 - back) * spec.base**2, 0.0)
    turned = _odd_involute(along / ((1 - back) * spec.base)) - involute(there / spec.base)
    return there, relief(spec) + spec.base * turned - integral


@stage
def _descend_round(length: Row, gear: Block, spec: GearSpec, top: Row) -> None:
    """From 1 - λ = `top` towards the root, lower `length` to the q of the last point that does not bite."""
    reached, step = new_row(), 1.0
    for j in range(WIDTH):
        reached[j] = top[j]
    for _ in range(_HALVINGS):
        step /= 2
        for j in range(WIDTH):
            own = at(spec, j)
            back = reached[j] + step * (1 - top[j])
            along, integral = _point(gear, own, j, back, spec.tool)
            there, bite = _bite(own, back, along, integral)
            # With no undercut the fillet below λ = 1 comes out of the involute again, which is not its start.
            clear = (there > 0) & (bite <= 0) & ((back < 0) | (gear.margin[L.UNDERCUT, j] < 0))
            reached[j], length[j] = (back, there) if clear else (reached[j], length[j])


@stage
def _relieve(length: Row, gear: Block, spec: GearSpec) -> None:
    """The protuberance runs back to the rack's flank along a ramp at half the pressure angle.

    The ramp has one normal, so it cuts the points of one λ, from the X at which the round ends, or from 0, upwards.
    """
    along, integral, top, reach, biting = new_row(), new_row(), new_row(), new_row(), 0
    for j in range(WIDTH):
        own = at(spec, j)
        slope = own.tan_normal / (1 + math.sqrt(1 + own.tan_normal**2))
        top[j] = 1 - own.radius / (own.base * math.sqrt(1 + slope * slope * (1 + own.tan_helix**2)))
        reach[j] = 4 * own.protuberance / (slope * slope)  # more than X grows over the whole ramp
        end, integral[j] = _point(gear, own, j, top[j], L.RACK)
        length[j], along[j] = _bite(own, top[j], end, integral[j])[0], max(end, 0.0)
        biting |= _bite(own, top[j], along[j], integral[j])[1] > 0
    _descend_round(length, gear, spec, top)
    share = 1.0
    for _ in range(_HALVINGS * biting):
        share /= 2
        for j in range(WIDTH):
            own = at(spec, j)
            further = along[j] + share * reach[j]
            there, bite = _bite(own, top[j], further, integral[j])
            along[j], length[j] = (further, max(length[j], there)) if bite > 0 else (along[j], length[j])


@kernel
def cross_envelope(blocks: np.ndarray, spec: GearSpec, varied: Varied) -> None:
    """Set `form` to the roll length of the crossing: with a protuberance everywhere, else where it is negative."""
    for index in range(len(blocks)):
        load(spec, varied, index)
        gear, length, top, undercut = blocks[index], new_row(), new_row(), 0
        for j in range(WIDTH):
            length[j], top[j] = -gear.form[j], 0.0
            undercut |= gear.form[j] < 0
        if spec.tool == L.RACK:
            _relieve(length, gear, spec)
        elif undercut:
            _descend_round(length, gear, spec, top)
        for j in range(WIDTH):
            own = at(spec, j)
            is_crossed = needs_envelope(own) & ((spec.tool == L.RACK) | (gear.form[j] < 0))
            gear.form[j] = length[j] if is_crossed else gear.form[j]
