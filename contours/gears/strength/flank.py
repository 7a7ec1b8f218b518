"""Nominal contact stress after ISO 6336-2:2019, and Blok's flash-temperature factor.

Lengths are in normal modules. ρ1 and ρ2 are the flanks' radii of curvature, both taken positive.
"""

import math
from typing import Any

import numpy as np

from contours.gears.design import Design
from contours.gears.state import State, remembered
from contours.gears.strength.load import greater_stress, in_range, overlap, path, path_row, unit_load
from contours.model import Floats
from contours.model.pointwise import maths
from contours.model.units import MPA

SINGLE_CONTACT = 2.0
"""Above this contact ratio no pair of teeth is ever alone."""
_END_SHARE = 1 / 3  # of the load, on unrelieved teeth as they come into contact


def elasticity_factor(pair: Design) -> float:
    """ZE = 1 / √(π Σ (1 - ν²) / E), in √MPa."""
    materials = zip(pair.each("youngs_modulus"), pair.each("poisson"), strict=True)
    return 1 / maths.sqrt(math.pi * sum((1 - poisson**2) / modulus for modulus, poisson in materials))


@remembered
def _single_contact(s: State, k: int) -> Floats:
    """ρ1 at that end of single contact which is nearer the root of gear k."""
    pitch = np.where(in_range(path(s).ratio, SINGLE_CONTACT), 1 / s.per_pitch, np.nan)
    return path(s).end - pitch if k == 1 else path(s).start + pitch


def _mate(s: State, own: Floats) -> Floats:
    """ρ2 where ρ1 is `own`."""
    return path(s).line - s.pair.sign * own


@remembered
def misses_pitch_point(s: State) -> Any:
    pitch_point = s.base(1) * path(s).tangent
    return (pitch_point < path(s).start) | (pitch_point > path(s).end)


@path_row(
    "nominal contact stress at the pitch point", "номинальное контактное напряжение в полюсе", MPA, r"$\sigma_{H0}$"
)
def nominal_contact_stress(s: State) -> Floats:
    """σH0 = ZH ZE Zε Zβ √(Ft (u + 1) / (d1 b u)), with u negative for a ring.

    ZH² = 2 cos βb / (cos² αt tan αw),  Zε² = (4 - εα) (1 - εβ) / 3 + εβ / εα  and  Zβ² = 1 / cos β.
    """
    pair, pinion, ratio, share = s.pair, s.pair.gears[0], path(s).ratio, overlap(s.pair)
    load = unit_load(pair) * (1 + pair.sign * pair.z1 / pair.z2) / (2 * pinion.radius)
    zone = 2 * pinion.cos_base_helix / maths.cos(pinion.alpha) ** 2 / maths.cos(maths.radians(pair.helix_angle))
    sharing = (4 - ratio) * ((1 - share) / 3) + share / ratio
    return np.sqrt(elasticity_factor(pair) ** 2 * load * zone * sharing / path(s).tangent)


@path_row("nominal contact stress", "номинальное контактное напряжение", MPA, r"$\sigma_{H#}$")
def contact_stress(s: State, k: int) -> Floats:
    """ZB σH0 or ZD σH0, with Z = (1 - εβ) max(1, M) + εβ, and ZD = 1 for a ring.

    M = √(ρ1 ρ2 at the pitch point / ρ1 ρ2 at the inner end of single contact) is Hertz's change of stress between
    the two. Where the flanks never touch at the pitch point, its stress says nothing of theirs, so Z = max(1, M).
    """
    inner, share = _single_contact(s, k), 1.0 if k == 2 and s.pair.internal else overlap(s.pair)
    factor = np.maximum(path(s).tangent * np.sqrt(s.base(1) * s.base(2) / (inner * _mate(s, inner))), 1)
    if np.any(share):
        factor = np.where(misses_pitch_point(s), factor, np.where(share < 1, (1 - share) * factor + share, 1.0))
    return factor * nominal_contact_stress(s)


greater_stress(
    contact_stress, "greater nominal contact stress", "наибольшее номинальное контактное напряжение", r"$\sigma_H$"
)


def flash_geometry(s: State, own: Floats) -> Floats:
    """Blok's XG = 0.51 √|u + 1| |√ρ1 - √(ρ2 / |u|)| / (ρ1 ρ2)^¼ where ρ1 is `own`, for equal materials."""
    ratio = s.pair.z2 / s.pair.z1
    root = np.sqrt(np.sqrt(own / _mate(s, own)))
    return 0.51 * maths.sqrt(ratio + s.pair.sign) * np.abs(root - ratio**-0.5 / root)


@path_row("flash-temperature factor", "коэффициент температуры вспышки", "", r"$X_\Theta$")
def flash_factor(s: State) -> Floats:
    """The greatest of share^¾ XG (a sin αw)^¼ at the ends of the path and of single contact.

    At a given torque, speed, size and friction, Blok's rise of temperature is proportional to it. The shares of the
    load are those of unrelieved spur teeth, 1/3 and 1.
    """
    ends = np.maximum(flash_geometry(s, path(s).start), flash_geometry(s, path(s).end))
    single = np.maximum(flash_geometry(s, _single_contact(s, 1)), flash_geometry(s, _single_contact(s, 2)))
    return np.maximum(_END_SHARE**0.75 * ends, single) * np.sqrt(np.sqrt(path(s).line))
