"""Where a generated fillet's tangent makes the angle t with the tooth's centre line (ISO 6336-3, method B).

The gear is a spur gear of `teeth`, negative for a ring, with ISO's shifts x. Lengths are in modules and angles in
radians. Each kernel writes three rows of `out`: the chord sFn, its signed distance Y from the gear's centre, and the
fillet's radius ρF. They are NaN where the tool's tip cuts no such point.
"""

import math

import numpy as np

from contour_kernels.jit import kernel

_STEPS, _SETTLED = 40, 1e-13


@kernel
def rack_sections(gears: np.ndarray, t: float, out: np.ndarray) -> None:
    """θ = (2G / z) tan θ - H, where θ is the angle on the rack's round from its lowest point.

    The round's centre lies E from the middle of the rack's tooth, and G above the rolling line.
    """
    for i in range(len(gears)):
        shift, teeth, alpha = gears[i, 0], gears[i, 1], gears[i, 2]
        addendum, rounding, protuberance = gears[i, 3], gears[i, 4], gears[i, 5]
        e = math.pi / 4 - addendum * math.tan(alpha)
        e += (protuberance - (1 - math.sin(alpha)) * rounding) / math.cos(alpha)
        h = (math.pi - 2 * e) / teeth - (math.pi / 2 - t)
        g, theta, step = rounding - addendum + shift, 0.0, 1.0
        for _ in range(_STEPS):  # the curvature has one sign, so from 0 Newton's steps find the first root
            tangent = math.tan(theta)
            step = (theta - 2 * g / teeth * tangent + h) / (1 - 2 * g / teeth * (1 + tangent * tangent))
            theta -= step
            if not abs(step) > _SETTLED:
                break
        on_round = abs(step) <= _SETTLED and 0 <= theta <= math.pi / 2 - alpha
        cosine = math.cos(theta) if on_round else math.nan
        turn, reach = math.pi / 2 - t - theta, g / cosine - rounding
        out[0, i] = teeth * math.sin(turn) + 2 * math.cos(t) * reach
        out[1, i] = teeth / 2 * math.cos(turn) + math.sin(t) * reach
        out[2, i] = rounding + 2 * g * g / (cosine * (teeth * cosine * cosine - 2 * g))


@kernel
def shaper_sections(gears: np.ndarray, t: float, out: np.ndarray) -> None:
    """ψ - t = π / z + (z0 / z) (acos(R0 cos ψ / rM) - ψ - δM), for each `working` pressure angle of the cut.

    ψ runs from the rolling tangent to the fillet's normal: π/2 at the root, and the working angle at the flank.
    The centre of the cutter's round lies at the radius rM, `centre`, and the angle δM, `offset`, from the middle of its
    tooth. R and R0 are the rolling radii, and K is the distance from the pitch point to that centre.
    """
    for i in range(len(gears)):
        working, teeth, alpha, tool_teeth = gears[i, 0], gears[i, 1], gears[i, 2], gears[i, 3]
        centre, offset, rounding = gears[i, 4], gears[i, 5], gears[i, 6]
        ratio = tool_teeth / teeth
        radius = teeth * math.cos(alpha) / (2 * math.cos(working))
        tool_radius, psi, step, k = radius * ratio, math.pi / 2, 1.0, 0.0
        for _ in range(_STEPS):
            across = tool_radius * math.cos(psi)
            along = math.sqrt(centre * centre - across * across)
            k = along - tool_radius * math.sin(psi)
            error = psi - t - math.pi / teeth - ratio * (math.atan2(along, across) - psi - offset)
            step = error / (1 + ratio * k / along)
            if not abs(step) > _SETTLED:
                break
            psi = working if psi - step < working else psi - step
        k = k if abs(step) <= _SETTLED and psi <= math.pi / 2 else math.nan
        out[0, i] = 2 * (radius * math.sin(psi - t) - (k + rounding) * math.cos(t))
        out[1, i] = radius * math.cos(psi - t) - (k + rounding) * math.sin(t)
        out[2, i] = rounding + k * k / (k + math.sin(psi) * radius * tool_radius / (radius + tool_radius))
