"""Nominal root stress after ISO 6336-3:2019, method B. Lengths are in normal modules, and signs are ISO's."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from contours.gears.involute import involute
from contours.gears.quantities import row
from contours.gears.state import State, remembered
from contours.gears.strength.load import greater_stress, overlap, path, path_row, unit_load
from contours.model import Floats
from contours.model.pointwise import maths
from contours.model.units import MM, MPA

if TYPE_CHECKING:
    from contours.gears.strength.section import Section

LEAST_NOTCH, GREATEST_NOTCH = 1.0, 8.0
"""The range of qs for which the formula of YS was fitted."""


@remembered
def _section(s: State, k: int, loaded: bool = False) -> Section:
    from contours.gears.strength.section import section  # Numba loads only once there is work for it.

    return section(s.pair.gears[k - 1], s.gear(k, "delta"), path(s).points if loaded else None)


def _loaded_section(s: State, k: int) -> Section:
    """At the points of the path."""
    return _section(s, k, True)


@remembered
def _virtual_ratio(s: State) -> Floats:
    """εαn = εα / cos² βb."""
    return path(s).ratio / s.pair.gears[0].cos_base_helix ** 2


@remembered
def _lever(s: State, k: int) -> tuple[Floats, Floats]:
    """The arm hFe = rbn / cos αF - Y, and cos αF, for the load at the outer point of single contact.

    There the roll length is ρe = √(ran² - rbn²) - s π cos α (εαn - 1), and αF = ρe / |rbn| - (π/2 + Δ) / zn - inv α.
    """
    gear, points = s.pair.gears[k - 1], path(s).points
    teeth, cos_alpha = gear.virtual(gear.teeth), maths.cos(maths.radians(gear.pressure_angle))
    base = teeth * cos_alpha / 2
    tip = s.gear(k, "tip")[points] + (teeth / 2 - gear.radius - gear.sign * s.pair.in_modules("chamfer")[k - 1])
    roll = np.sqrt(tip * tip - base * base) - gear.sign * math.pi * cos_alpha * (_virtual_ratio(s) - 1)
    angle = roll / base - (math.pi / 2 + s.gear(k, "delta")[points]) * (gear.sign / teeth) - involute(gear.tan_normal)
    cosine = 1 / np.sqrt(1 + np.tan(angle) ** 2)  # NumPy's tangent is vectorised, and its cosine is not
    arm = gear.sign * base / cosine - _loaded_section(s, k).distance
    return np.where((arm > 0) & (roll >= 0), arm, np.nan), cosine


@remembered
def _sharing(s: State) -> Floats:
    """fε = √((1 - εβ) / n + εβ / εαn) with n = 1, or 2 from εαn = 2 on; for a spur pair, 1 or 0.7."""
    ratio, share = _virtual_ratio(s), overlap(s.pair)
    spur = np.where(ratio < 2, 1.0, 0.7)
    if not np.any(s.pair.helix_angle):
        return spur
    helical = np.sqrt(np.where(ratio < 2, 1 - share, (1 - share) / 2) + share / ratio)
    return np.where(s.pair.helix_angle == 0, spur, helical)


@row("root chord", "толщина зуба в опасном сечении", MM, "$s_{Fn#}$")
def root_chord(s: State, k: int) -> Floats:
    return s.pair.module * _section(s, k).chord


@row("fillet radius", "радиус переходной кривой", MM, r"$\rho_{F#}$")
def fillet_radius(s: State, k: int) -> Floats:
    """At the ends of that chord."""
    return s.pair.module * _section(s, k).radius


@path_row("bending arm", "плечо изгиба зуба", MM, "$h_{Fe#}$")
def bending_arm(s: State, k: int) -> Floats:
    return s.pair.module * _lever(s, k)[0]


@row("notch parameter", "параметр надреза", "", "$q_{s#}$")
def notch_parameter(s: State, k: int) -> Floats:
    return _section(s, k).notch


@path_row("form factor", "коэффициент формы зуба", "", "$Y_{F#}$")
def form_factor(s: State, k: int) -> Floats:
    """YF = 6 hFe cos αF / (sFn² cos α) fε."""
    arm, cosine = _lever(s, k)
    moment = 6 / maths.cos(maths.radians(s.pair.pressure_angle)) * arm * cosine
    return moment * _sharing(s) / _loaded_section(s, k).chord ** 2


@path_row("notch factor", "коэффициент концентрации напряжений", "", "$Y_{S#}$")
def notch_factor(s: State, k: int) -> Floats:
    """YS = (1.2 + 0.13 L) qs^(1 / (1.21 + 2.3 / L)) with L = sFn / hFe, for 1 ≤ qs < 8."""
    notch, slenderness = _loaded_section(s, k).notch, _loaded_section(s, k).chord / _lever(s, k)[0]
    fitted = (notch >= LEAST_NOTCH) & (notch < GREATEST_NOTCH)
    return np.where(fitted, (1.2 + 0.13 * slenderness) * notch ** (1 / (1.21 + 2.3 / slenderness)), np.nan)


@path_row("difference of nominal root stress factors", "разность коэффициентов номинальных напряжений изгиба", "",
          "$Y_{F1}Y_{S1}-Y_{F2}Y_{S2}$")  # fmt: skip
def root_stress_balance(s: State) -> Floats:
    """Zero where both roots carry the same stress, whatever the load."""
    return form_factor(s, 1) * notch_factor(s, 1) - form_factor(s, 2) * notch_factor(s, 2)


@path_row("nominal root stress", "номинальное напряжение изгиба", MPA, r"$\sigma_{F0,#}$")
def root_stress(s: State, k: int) -> Floats:
    """σF0 = Ft / (b m) YF YS Yβ, with Yβ = (1 - εβ β / 120°) / cos³ β and β taken as 30° at most."""
    helix = maths.min(abs(s.pair.helix_angle), 30)
    helix_factor = (1 - overlap(s.pair) * helix / 120) / maths.cos(maths.radians(helix)) ** 3
    return unit_load(s.pair) * helix_factor * form_factor(s, k) * notch_factor(s, k)


greater_stress(root_stress, "greater nominal root stress", "наибольшее номинальное напряжение изгиба", r"$\sigma_{F0}$")
