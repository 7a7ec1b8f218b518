"""Where the involute of an undercut gear begins: the point at which the tool's tip crosses it.

The last point of the tool's flank cuts on the line of action, a length `beyond` past the base tangent point.
The tool's tip takes over from there. Near the onset of undercut its path and the involute agree to third order,
so every step is taken from that point, and no large numbers cancel. `back` runs from 0 there to 1 at the root.
A step is (along the rolling line, away from the gear's centre, turn of the gear).
A shaper with a round and a rack with a protuberance are in `envelope`.
"""

import math

import numpy as np

from contour_kernels.elementary import involute, root, upper_angle
from contour_kernels.jit import at, formula, kernel
from contour_kernels.pair import layout as L
from contour_kernels.pair.layout import WIDTH, GearSpec, Varied
from contour_kernels.pair.tools import load, needs_envelope, new_row, shaper_tip

_HALVINGS = 70


@formula
def _rack_step(spec: GearSpec, depth: float, back: float) -> tuple[float, float, float]:
    """The point that the tip round cuts. In a helical gear's transverse section the round is an ellipse."""
    cos_helix = 1 / math.sqrt(1 + spec.tan_helix**2)
    # Cotangent and sine of the angle from the rolling line to the round's normal, in the normal section.
    first = 1 / spec.tan_normal
    slope = first * (1 - back)
    first_sine, sine = 1 / math.sqrt(1 + first * first), 1 / math.sqrt(1 + slope * slope)
    squares = first * back * (first + slope) * (sine * first_sine) ** 2  # sine² - first_sine²
    deeper = spec.rounding * squares / (sine + first_sine)
    inward = spec.rounding * squares / (slope * sine + first * first_sine)
    along = cos_helix * (deeper * slope - depth * first * back)
    return along, -deeper, (along + inward / cos_helix) / spec.radius


@formula
def _shaper_step(spec: GearSpec, first: float, back: float) -> tuple[float, float, float]:
    """The tip corner, which starts `first` to the side of the line of centres."""
    tip, side = shaper_tip(spec)[0], first * (1 - back)
    first_down, down = math.sqrt(tip * tip - first * first), math.sqrt(tip * tip - side * side)
    deeper = first * back * (first + side) / (down + first_down)
    turn = upper_angle(first * (deeper + back * first_down), side * first + down * first_down)
    return -first * back, -deeper, -turn * spec.tool_teeth / spec.teeth


@kernel
def cross_trochoid(blocks: np.ndarray, spec: GearSpec, varied: Varied) -> None:
    """Replace each negative `form` by the roll length of the crossing, approached from the safe side.

    It passes over the gears that are for `cross_envelope`.
    """
    for index in range(len(blocks)):
        load(spec, varied, index)
        gear = blocks[index]
        undercut = 0
        for j in range(WIDTH):
            undercut += gear.form[j] < 0
        if undercut == 0:
            continue
        reached, length = new_row(), new_row()
        for j in range(WIDTH):
            reached[j], length[j] = 0.0, -gear.form[j]
        step = 1.0
        for _ in range(_HALVINGS):
            step /= 2
            for j in range(WIDTH):
                own = at(spec, j)
                back, beyond = reached[j] + step, -gear.form[j]
                if spec.tool == L.RACK:
                    sine, cosine = own.sin_alpha, own.base / own.radius
                    along, up, turn = _rack_step(own, (own.radius * sine + beyond) * sine, back)
                else:
                    sine = gear.cut_line[j] / gear.cut_distance[j]
                    cosine = own.base * (1 + own.tool_teeth / own.teeth) / gear.cut_distance[j]
                    along, up, turn = _shaper_step(own, own.base * sine + beyond * cosine, back)
                # The same step, along the radius through the base tangent point and across it.
                out, across = along * sine + up * cosine, along * cosine - up * sine
                there = root(out * (2 * own.base + out) + (beyond + across) ** 2, 0.0)
                tangent = (beyond + across) / (own.base + out)
                angle = (across * own.base - beyond * out) / (own.base * (own.base + out)) - turn
                bite = angle - math.copysign(involute(abs(tangent)), tangent) - involute(there / own.base)
                clear = (there > 0) & (bite <= 0)
                reached[j] = back if clear else reached[j]
                length[j] = there if clear else length[j]
        for j in range(WIDTH):
            own = at(spec, j)
            gear.form[j] = length[j] if (gear.form[j] < 0) & ~needs_envelope(own) else gear.form[j]
