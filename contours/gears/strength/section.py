"""The critical section of a tooth's root, on the virtual spur gear. Lengths are in normal modules.

Signs are ISO's: a ring has negative teeth and radii, and a positive shift thickens its teeth too.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from contour_kernels.strength.section import rack_sections, shaper_sections
from contours.gears.cutting import cut_by, gear_spec, once_each
from contours.gears.gear import Gear
from contours.gears.involute import involute, involute_tangent, roll
from contours.gears.tools import Formed, Rack, Shaper
from contours.model import Floats
from contours.model.pointwise import maths


class Section(NamedTuple):
    """Where the fillet's tangent makes 30° with the tooth's centre line, or 60° on a ring; NaN if it nowhere does."""

    chord: Floats
    """sFn."""
    distance: Floats
    """Y, from the gear's centre to the chord."""
    radius: Floats
    """ρF, of the fillet there."""

    @property
    def notch(self) -> Floats:
        """qs = sFn / (2 ρF)."""
        return self.chord / (2 * self.radius)


def section(gear: Gear, deltas: Floats, points: Any = None) -> Section:
    """For each thickness change Δ = 2 x tan α, as cut, or for those at `points`."""
    return Section(*once_each(_solve, gear, deltas, points))


def _solve(gear: Gear, deltas: Floats) -> Floats:
    tool, teeth, alpha = gear.tool, gear.sign * gear.virtual(gear.teeth), maths.radians(gear.pressure_angle)
    t, out = math.radians(60 if gear.internal else 30), np.full((3, len(deltas)), np.nan)
    if isinstance(tool, Rack):
        shifts = deltas / (2 * gear.tan_normal)
        rack_sections(_columns(shifts, teeth, alpha, tool.addendum, gear.rounding, tool.protuberance), t, out)
    elif isinstance(tool, Shaper):
        cutter = Gear(gear.virtual(tool.z0), Formed(), pressure_angle=gear.pressure_angle)  # type: ignore[arg-type]
        delta, centre = 2 * tool.x0 * gear.tan_normal, cutter.radius + tool.x0 + tool.addendum - gear.rounding
        offset = cutter.half_angle(delta, involute(roll(centre, cutter.base) / cutter.base))
        offset = offset - gear.rounding / cutter.base
        working = np.arctan(involute_tangent(cutter.inv_alpha + (deltas + delta) / (teeth + cutter.teeth)))
        shaper_sections(_columns(working, teeth, alpha, cutter.teeth, centre, offset, gear.rounding), t, out)
    elif np.any(gear.rounding):
        out[:] = np.where(gear.rounding > 0, _formed(gear, deltas, teeth, t), np.nan)
    return np.where((out[0] > 0) & (out[2] > 0), out, np.nan)


def _columns(*values: Any) -> Floats:
    """A row for each gear, from numbers that all share or arrays with one for each."""
    return np.stack(np.broadcast_arrays(*values), axis=1, dtype=float)


def _formed(gear: Gear, deltas: Floats, teeth: float, t: float) -> Floats:
    """The round is a circle of radius ρ in the transverse section, with its centre at c = rf + s ρ.

    That centre lies ρ / rb in angle beyond the involute, or asin(ρ / c) beyond a radial flank. On the virtual gear it
    keeps its height and its share of the pitch, so the circle narrows by k ≈ cos β to an ellipse; k is 1 if spur.
    Where its normal makes ν with the pitch circle's tangent, the ellipse lies ρ (k² cos ν, sin ν) / n from its
    centre and has the radius ρ k² / n³, with n² = k² cos² ν + sin² ν.
    """
    cut, s = cut_by(gear, gear_spec(gear, "delta"), deltas), gear.sign
    rho, form = cut["rounding"], cut["form"]
    centre = cut["root"] + s * rho
    angle = np.where(
        form > 0,
        gear.half_angle(deltas, involute(roll(centre, gear.base) / gear.base)) + rho / gear.base,
        gear.half_angle(deltas) + np.arcsin(rho / centre),
    )
    height = teeth / 2 + s * (centre - gear.radius)
    angle = angle * gear.teeth / teeth
    k, normal = height * gear.teeth / (teeth * centre), t + angle
    n = np.hypot(k * np.cos(normal), np.sin(normal))
    across, up = -rho * k * k * np.cos(normal) / n, height - rho * np.sin(normal) / n
    x, y = across * np.cos(angle) + up * np.sin(angle), up * np.cos(angle) - across * np.sin(angle)
    # The round reaches from the root, where ν is 90°, to the flank, which sets the least tan ν.
    at_flank = k * np.where(form > 0, roll(centre, gear.base) / gear.base, rho / roll(centre, rho))
    on_round = (np.tan(normal) >= at_flank) & (normal < math.pi / 2) & (cut.margin("closed_root") >= 0)
    return np.where(on_round, [2 * x, y, rho * k * k / n**3], np.nan)
