"""The round at the root of a formed gear: a circle in the transverse section that touches the root and the flank."""

import math

import numpy as np

from contour_kernels.elementary import involute, roll, upper_angle
from contour_kernels.jit import at, formula, kernel, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Varied
from contour_kernels.pair.tools import half_angle, load, new_row
from contour_kernels.pair.verdict import judge_cut

_LARGEST, _HALVINGS = 5.0, 54  # of a full round


@formula
def _fit(spec: GearSpec, delta: float, root: float, rounding: float) -> tuple[float, float]:
    """The form point, and how far apart the centres of a space's two rounds are.

    The centres lie at c = rf + s ρ. On the involute, form = roll(c) - s ρ and a centre is ρ / rb from the flank
    in angle. Where that form is negative the round meets the radial flank, and the angle is asin(ρ / c).
    """
    centre = root + spec.sign * rounding
    length = roll(centre, spec.base, 0.0)
    form = length - spec.sign * rounding
    inv_centre = 0.0 if form < 0 else involute(length / spec.base)
    angle = upper_angle(rounding, roll(centre, rounding, 0.0)) if form < 0 else rounding / spec.base
    space = half_angle(-delta, spec.teeth, -spec.sign, spec.inv_alpha, inv_centre) - angle
    return max(form, 0.0), 2 * (spec.base if centre < spec.base else centre) * space


@stage
def round_root(gear: Block, spec: GearSpec) -> None:
    """After `cut`. The full round is the largest that fits, so it leaves `closed_root` as it is."""
    radius, full = new_row(), spec.rounding == math.inf
    for j in range(WIDTH):
        own = at(spec, j)
        radius[j] = 0.0 if full else own.rounding
    step = _LARGEST
    for _ in range(_HALVINGS * full):
        step /= 2
        for j in range(WIDTH):
            own = at(spec, j)
            radius[j] += step if _fit(own, gear.delta[j], gear.root[j], radius[j] + step)[1] >= 0 else 0.0
    for j in range(WIDTH):
        own = at(spec, j)
        gear.rounding[j] = radius[j]
        gear.form[j], apart = _fit(own, gear.delta[j], gear.root[j], radius[j])
        gear.margin[L.CLOSED_ROOT, j] = gear.margin[L.CLOSED_ROOT, j] if full | (gear.root[j] < 0) else apart
    judge_cut(gear, spec)


@kernel
def round_roots(blocks: np.ndarray, spec: GearSpec, varied: Varied) -> None:
    for index in range(len(blocks)):
        load(spec, varied, index)
        round_root(blocks[index], spec)
