"""The shape of a tooth and of a tool. s is +1 for external teeth, -1 for a ring; 0 marks the tool.

A tool's tip round is the track of a ball of radius ρ, so it is a circle in the normal section.
"""

import math
from typing import Any

import numpy as np
from numba import float64, int64

from contour_kernels.elementary import involute, roll
from contour_kernels.jit import at, formula, local_array, set_field, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.layout import WIDTH, GearSpec, Varied

new_row, new_mask = local_array(float64, WIDTH), local_array(int64, WIDTH)


@stage
def load(spec: Any, varied: Varied, index: int) -> None:
    """Give a spec the values of one block's points. Spare lanes repeat the last."""
    offsets, values = varied
    for row in range(len(offsets)):
        own = values[row, index * WIDTH :]
        if len(own) >= WIDTH:
            for j in range(WIDTH):
                set_field(spec, offsets[row] + 8 * j, own[j])
        else:
            for j in range(WIDTH):
                set_field(spec, offsets[row] + 8 * j, own[min(j, len(own) - 1)])


@formula
def half_angle(delta: float, teeth: float, sign: float, inv_alpha: float, inv_there: float) -> float:
    """(π/2 + Δ) / z + s (inv α - inv αy): half the angle that a tooth spans where its pressure angle is αy."""
    return (math.pi / 2 + delta) * (1 / teeth) + sign * (inv_alpha - inv_there)


@formula
def per_angle(spec: GearSpec, radius: float) -> float:
    """2 r cos βy, with tan βy = tan β ry / r: the normal thickness of a tooth there, per unit of its half angle."""
    return 2 * radius / math.sqrt(1 + (spec.tan_helix / spec.radius * radius) ** 2) if spec.tan_helix else 2 * radius


@formula
def shaper_tip(spec: GearSpec) -> tuple[float, float]:
    """The cutter's tip radius ra0 = r0 + h0 + x0, and its base radius rb0."""
    scale = spec.tool_teeth / spec.teeth
    return spec.radius * scale + spec.depth + spec.tool_shift, spec.base * scale


@formula
def stretch(spec: GearSpec, reach: float) -> float:
    """S = √(1 + λ² tan² βb), with tan βb = tan β cos α. At λ = 1 it is 1 / cos βb.

    A ball touches ρ / S from its centre, seen along the axis, where its normal passes that axis at λ rb.
    """
    return math.sqrt(1 + (reach * (spec.base / spec.radius) * spec.tan_helix) ** 2)


@formula
def round_centre(spec: GearSpec) -> tuple[float, float, float]:
    """The radius c = ra0 - ρ of the centre of a shaper's round, and the roll length and involute function there."""
    tip, base = shaper_tip(spec)
    length = roll(tip - spec.rounding, base, 0.0)
    return tip - spec.rounding, length, involute(length / base)


@formula
def relief(spec: GearSpec) -> float:
    """How far a protuberance sets the fillet back, on the base circle."""
    return spec.protuberance * stretch(spec, 1.0)


@formula
def is_rounded(spec: GearSpec) -> bool:
    """In any lane."""
    found = False
    for j in range(WIDTH):
        found |= at(spec, j).rounding > 0
    return found


@formula
def has_fillet(spec: GearSpec) -> bool:
    return (spec.tool != L.FORMED) | is_rounded(spec)


@formula
def needs_envelope(spec: GearSpec) -> np.bool_:
    """Whether an undercut is that of a protuberance or of a shaper's round, and not of a plain tip."""
    return np.bool_((spec.protuberance > 0) | ((spec.tool == L.SHAPER) & (spec.rounding > 0)))
