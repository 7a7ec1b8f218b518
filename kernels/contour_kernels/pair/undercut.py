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
from contour_kernels.jit import formula, kernel, lanes
from contour_kernels.pair import layout as L
from contour_kernels.pair.layout import GearSpec, Varied
from contour_kernels.pair.tools import load, new_row, shaper_tip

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
        for j in range(lanes(gear)):
            undercut += gear.form[j] < 0
        if undercut == 0 or spec.protuberance > 0 or (spec.tool == L.SHAPER and spec.rounding > 0):
            continue
        reached, length = new_row(), new_row()
        for j in range(lanes(gear)):
            reached[j], length[j] = 0.0, -gear.form[j]
        step = 1.0
        for _ in range(_HALVINGS):
            step /= 2
            for j in range(lanes(gear)):
                back, beyond = reached[j] + step, -gear.form[j]
                if spec.tool == L.RACK:
                    sine, cosine = spec.sin_alpha, spec.base / spec.radius
                    along, up, turn = _rack_step(spec, (spec.radius * sine + beyond) * sine, back)
                else:
                    sine = gear.cut_line[j] / gear.cut_distance[j]
                    cosine = spec.base * (1 + spec.tool_teeth / spec.teeth) / gear.cut_distance[j]
                    along, up, turn = _shaper_step(spec, spec.base * sine + beyond * cosine, back)
                # The same step, along the radius through the base tangent point and across it.
                out, across = along * sine + up * cosine, along * cosine - up * sine
                there = root(out * (2 * spec.base + out) + (beyond + across) ** 2, 0.0)
                tangent = (beyond + across) / (spec.base + out)
                angle = (across * spec.base - beyond * out) / (spec.base * (spec.base + out)) - turn
                bite = angle - math.copysign(involute(abs(tangent)), tangent) - involute(there / spec.base)
                clear = (there > 0) & (bite <= 0)
                reached[j] = back if clear else reached[j]
                length[j] = there if clear else length[j]
        for j in range(lanes(gear)):
            gear.form[j] = length[j] if gear.form[j] < 0 else gear.form[j]
