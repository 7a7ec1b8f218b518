"""The mate's tip corner against a fillet, between the form point and the root.

The usual condition compares the two where the involute ends, and the clearance does so at the root. The corner
can cut the fillet in between all the same. Both curves are described by their normals: the one of `reach` λ
passes the gear's centre at λ rb, from 1 on the involute to 0 at the root. Along it the corner leads the fillet by
R(λ), with R(1) the usual margin and R(0) the clearance. On the base circle the curves are then H(λ) apart, the
integral of R/λ² from λ to 1, so H is least where R first turns negative. docs/conditions.md has the equations.
"""

import math
from typing import cast

import numpy as np

from contour_kernels.elementary import involute, roll
from contour_kernels.jit import at, formula, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, MeshSpec, Row
from contour_kernels.pair.tools import new_mask, new_row, relief, shaper_tip, stretch

# The values of 1 - λ at which R is sampled. H falls below zero only if R is negative over a range of them that
# spans a factor of more than 2 (3 for a parabola), so these meet it.
_NODES = tuple(0.5**k for k in range(1, 23))
_NEAREST = _NODES[-1]
# Nearer to the involute than this, R is convex wherever it dips, or else all but level. So its tangent there,
# tilted by the second number, bounds it from below.
_NEAR, _LEVEL = 0.01, 0.1
# The zero of R is taken as found after a step of this share of λ (1 - λ). H is stationary there, and errs by 1e-10.
_LAST_STEP, _MOST_STEPS = 1e-5, 40
# H is a difference of large terms. Below the first λ they are too large; within the second of 1, H is too small.
_LEAST_REACH, _SHORT = 1e-3, 2e-4
# A positive H / (1 - λ) is below the usual margin. Scaled by this, it takes over only just before it is zero.
_GAIN = 10.0
_ROUNDING = 1e-7  # as in `bounds`
# For `integral`: each literal would compile the formulas again.
_R, _H = cast(bool, np.False_), cast(bool, np.True_)

Scene = tuple[Block, GearSpec, GearSpec]  # a mesh after `set_scene`, and the specs of the gear and its mate
Sample = tuple[float, float]  # λ, and R there
Samples = tuple[Row, Row]


@formula
def _circle(radius: float, base: float, reach: float, integral: bool) -> float:
    """Q(R, B) = √(R² - λ² B²), a circle's term of the lead; or with `integral` its term of H, but for a constant."""
    length = roll(radius, reach * base, 0.0)
    return base * involute(length / (reach * base)) if integral else length


@formula
def _corner(spec: GearSpec, sign: float, tip: float, base: float, a: float, reach: float, integral: bool) -> float:
    """sm (s Q(a, |s rb + sm rbm|) - Q(ram, rbm)): the path of the tip corner of a mate or shaper m at distance a."""
    centres = _circle(a, abs(spec.sign * spec.base + sign * base), reach, integral)
    return sign * (spec.sign * centres - _circle(tip, base, reach, integral))


@formula
def _rack(spec: GearSpec, root: float, reach: float, integral: bool) -> float:
    """The envelope of a rack's tip round, which is an ellipse in a helical gear's transverse section."""
    cosine = reach * (spec.base / spec.radius)
    sine, slant, depth = math.sqrt(1 - cosine * cosine), stretch(spec, reach), spec.radius - root - spec.rounding
    if integral:
        return _circle(spec.radius, spec.base, reach, _H) - (depth * sine + spec.rounding * slant) / reach
    return spec.radius * sine - (spec.rounding * sine + depth * slant) / (slant * sine)


@formula
def _shaper(spec: GearSpec, root: float, reach: float, integral: bool) -> float:
    """The path of the centre of a shaper's round, less ρ / S."""
    (tip, base), slant = shaper_tip(spec), stretch(spec, reach)
    centre = _corner(spec, 1.0, tip - spec.rounding, base, root + spec.sign * tip, reach, integral)
    return centre - spec.rounding * (slant / reach if integral else 1 / slant)


@formula
def _formed(spec: GearSpec, root: float, rounding: float, reach: float, integral: bool) -> float:
    """s Q(rf + s ρ, rb) - ρ on the round of a formed root; and 0 on the radial flank, which may lie above it."""
    centre = root + spec.sign * rounding
    if spec.sign > 0:
        reach = min(reach, max(roll(centre, rounding, 0.0) / spec.base, _LEAST_REACH))
    return spec.sign * _circle(centre, spec.base, reach, integral) - (rounding / reach if integral else rounding)


@formula
def _lead(scene: Scene, j: int, reach: float, tool: int, integral: bool) -> float:
    mesh, spec, mate_spec = scene[0], at(scene[1], j), at(scene[2], j)
    path = _corner(spec, mate_spec.sign, mesh.corner[j], mate_spec.base, mesh.centres[j], reach, integral)
    if tool == L.RACK:
        return path - _rack(spec, mesh.own_root[j], reach, integral)
    if tool == L.SHAPER:
        return path - _shaper(spec, mesh.own_root[j], reach, integral)
    return path - _formed(spec, mesh.own_root[j], mesh.own_rounding[j], reach, integral)


@stage
def lead_at(lead: Row, scene: Scene, tool: int, reach: float) -> None:
    """R at one λ. A loop for each tool, or the vector code would work out all."""
    if tool == L.RACK:
        for j in range(WIDTH):
            lead[j] = _lead(scene, j, reach, L.RACK, _R)
    elif tool == L.SHAPER:
        for j in range(WIDTH):
            lead[j] = _lead(scene, j, reach, L.SHAPER, _R)
    else:
        for j in range(WIDTH):
            lead[j] = _lead(scene, j, reach, L.FORMED, _R)


@formula
def _at_each(out: Row, scene: Scene, tool: int, reach: Row, integral: bool) -> None:
    if tool == L.RACK:
        for j in range(WIDTH):
            out[j] = _lead(scene, j, reach[j], L.RACK, integral)
    elif tool == L.SHAPER:
        for j in range(WIDTH):
            out[j] = _lead(scene, j, reach[j], L.SHAPER, integral)
    else:
        for j in range(WIDTH):
            out[j] = _lead(scene, j, reach[j], L.FORMED, integral)


@stage
def _lead_at_each(lead: Row, scene: Scene, tool: int, reach: Row) -> None:
    _at_each(lead, scene, tool, reach, _R)


@stage
def _integral_at_each(integral: Row, scene: Scene, tool: int, reach: Row) -> None:
    _at_each(integral, scene, tool, reach, _H)


@formula
def _parabola_zero(low: Sample, high: Sample, third: Sample) -> float:
    """Muller's step: where the parabola through the three turns negative. Failing that, the middle of the first two."""
    length, fall = high[0] - low[0], high[1] - low[1]
    bend = ((third[1] - low[1]) * length - fall * (third[0] - low[0])) * length
    bend /= (third[0] - low[0]) * (third[0] - high[0])
    slope = fall - bend
    share = 2 * low[1] / (math.sqrt(abs(slope * slope - 4 * bend * low[1])) - slope)
    return low[0] + length * (share if (share >= 0) & (share <= 1) else 0.5)


@stage
def _find_zero(zero: Row, scene: Scene, tool: int, lows: Samples, highs: Samples, at_form: Row) -> None:
    """The λ at which R turns negative, between `lows` and `highs`, for each lane where it is negative at the latter."""
    (low, at_low), (high, at_high), third, at_third, lead = lows, highs, new_row(), new_row(), new_row()
    going = new_mask()
    for j in range(WIDTH):
        going[j], zero[j], third[j], at_third[j] = at_high[j] < 0, -1.0, 1.0, at_form[j]
    for _ in range(_MOST_STEPS):
        wanted = 0
        for j in range(WIDTH):  # each lane stops on its own, so that no point depends on its neighbours
            guess = _parabola_zero((low[j], at_low[j]), (high[j], at_high[j]), (third[j], at_third[j]))
            far = abs(guess - zero[j]) > _LAST_STEP * guess * (1 - guess)
            zero[j] = guess if going[j] else zero[j]
            going[j] &= far
            wanted |= going[j]
        if not wanted:
            break
        _lead_at_each(lead, scene, tool, zero)
        for j in range(WIDTH):
            below, above, new = (low[j], at_low[j]), (high[j], at_high[j]), (zero[j], lead[j])
            third[j], at_third[j] = above if lead[j] < 0 else below
            (low[j], at_low[j]), (high[j], at_high[j]) = (below, new) if lead[j] < 0 else (new, above)
    for j in range(WIDTH):
        zero[j] = max(zero[j], _LEAST_REACH)


@stage
def _least_gap(gap: Row, scene: Scene, spec: GearSpec, zero: Row, at_form: Row) -> None:
    """The margin that H gives at the `zero` of R. `at_form` is R(1)."""
    one, middle, lead, start, end, short = new_row(), new_row(), new_row(), new_row(), new_row(), 0
    for j in range(WIDTH):
        one[j], middle[j], lead[j] = 1.0, (1 + zero[j]) / 2, 0.0
        short |= 1 - zero[j] < _SHORT
    _integral_at_each(start, scene, spec.tool, one)
    _integral_at_each(end, scene, spec.tool, zero)
    if short:
        _lead_at_each(lead, scene, spec.tool, middle)
    for j in range(WIDTH):
        own = at(spec, j)
        span = 1 - zero[j]
        least = (at_form[j] + 4 * lead[j]) * span * (1 / 6) if span < _SHORT else end[j] - start[j]  # Simpson, or H
        least += relief(own)
        # The cut is at least λ H deep. Continued margins serve root finding, which a kink at zero would slow.
        gap[j] = least * (zero[j] if (least < 0) & (spec.undefined != 0) else _GAIN / span)


@formula
def _may_dip(mesh: Block, spec: GearSpec, mate_spec: GearSpec, j: int) -> bool:
    """Whether R of a gear cut by a sharp shaper can be negative between two ends that are not.

    R is a sum of four terms ±B √(k² - λ²) with k = radius / B, whose weights ±B add up to zero. Such a kernel is
    totally positive, so R can run +, -, + only if the greatest k has a positive weight and the least a negative one.
    """
    tip, base = shaper_tip(spec)
    centres = mesh.centres[j] * (1 / abs(spec.sign * spec.base + mate_spec.sign * mate_spec.base))
    corner = mesh.corner[j] * (1 / mate_spec.base)
    machine = (mesh.own_root[j] + spec.sign * tip) * (1 / abs(spec.sign * spec.base + base))
    plus = machine if spec.sign < 0 else corner if mate_spec.sign < 0 else centres
    first, second = centres if spec.sign < 0 else machine, centres if mate_spec.sign < 0 else corner
    return (max(plus, tip / base) > max(first, second)) & (min(first, second) < min(plus, tip / base))


@formula
def root_gap(mesh: Block, pair: MeshSpec, row: L.Word, j: int) -> float:
    """R(0) for the fillet margin in `row`."""
    return mesh.margin[row + L.TO_CLEARANCE, j] + pair.least_clearance


@stage
def set_scene(mesh: Block, gear: Block, mate: Block) -> None:
    for j in range(WIDTH):
        mesh.centres[j], mesh.corner[j] = mesh.distance[j], mate.tip[j]
        mesh.own_root[j], mesh.own_rounding[j] = gear.root[j], gear.rounding[j]


@formula
def weights(scene: Scene, j: int) -> tuple[float, float, float]:
    """What the centre distance, the root and the mate's tip weigh in R(1). In R(0) each weighs 1."""
    mesh, spec, mate_spec = scene
    a, tip, (tool_tip, tool_base) = mesh.centres[j], mesh.corner[j], shaper_tip(spec)
    machine = mesh.own_root[j] + spec.sign * tool_tip if spec.tool == L.SHAPER else spec.radius
    return (
        a / roll(a, abs(spec.sign * spec.base + mate_spec.sign * mate_spec.base), math.nan),
        machine / roll(machine, abs(spec.sign * spec.base + tool_base), math.nan),
        tip / roll(tip, mate_spec.base, math.nan),
    )


@stage
def leave_clear(doubts: np.ndarray, scene: Scene, spec: GearSpec, least: Row) -> bool:
    """Clear `doubts` for each tile on which `follow_corner` can find no dip. True if any is left.

    `scene` is the loose corner. Each length weighs less in R(λ) than in R(1), as Q grows when λ falls. So R(λ) - R(1)
    is least there. Where the search runs, R(1) is at least 0 and at least `least`. That bounds R at each node that a
    point samples, and the slope by which it skips the others. A formed round and a protuberance are not of this form.
    """
    at_form, lead, lowest, wanted = new_row(), new_row(), new_row(), 0
    for j in range(WIDTH):
        wanted |= doubts[j]
    if (wanted == 0) | (spec.tool == L.FORMED) | (spec.protuberance > 0):
        return wanted != 0
    lead_at(at_form, scene, spec.tool, 1.0)
    lead_at(lead, scene, spec.tool, 1 - _NEAREST)
    for j in range(WIDTH):  # a second `_LEVEL` covers rounding
        lowest[j] = 2 * _NEAR * ((lead[j] - at_form[j]) * (1 / _NEAREST) - 2 * _LEVEL)
    for span in _NODES:
        if span > _NEAR:
            lead_at(lead, scene, spec.tool, 1 - span)
            for j in range(WIDTH):
                lowest[j] = lead[j] - at_form[j] if lead[j] - at_form[j] < lowest[j] else lowest[j]
    wanted = 0
    for j in range(WIDTH):
        doubts[j] = 0 if (0.0 if least[j] < 0 else least[j]) + lowest[j] > _ROUNDING else doubts[j]
        wanted |= doubts[j]
    return wanted != 0


@stage
def _find_dip(scene: Scene, tool: int, skipped: Row, lows: Samples, highs: Samples) -> bool:
    """From the root upwards, move `lows` to the last node before R is negative, and `highs` to the next.

    A lane leaves out the nodes whose 1 - λ is no more than its `skipped`. True if R is negative in any lane.
    """
    (low, at_low), (high, at_high), lead, close = lows, highs, new_row(), 0
    for span in _NODES:
        lead_at(lead, scene, tool, 1 - span)
        wanted = 0
        for j in range(WIDTH):
            sampled, new = (span > skipped[j]) & (at_high[j] == 0), (1 - span, lead[j])
            dips, below, above = sampled & (lead[j] < 0), (low[j], at_low[j]), (high[j], at_high[j])
            (low[j], at_low[j]), (high[j], at_high[j]) = new if sampled & ~dips else below, new if dips else above
            wanted |= sampled & ~dips & (span / 2 > skipped[j])
            close |= dips
        if not wanted:
            break
    return close != 0


@stage
def follow_corner(mesh: Block, spec: GearSpec, mate_spec: GearSpec, pair: MeshSpec, row: L.Word) -> bool:
    """Lower the fillet margin in `row` where the corner comes close below the form point. True if it may have.

    Where that margin or the root clearance is negative the fault has its name already, and nothing changes.
    """
    low, at_low, high, at_high, skipped, wanted = new_row(), new_row(), new_row(), new_row(), new_row(), 0
    for j in range(WIDTH):
        own, mate, both = at(spec, j), at(mate_spec, j), at(pair, j)
        low[j], at_low[j], high[j], at_high[j] = 0.0, root_gap(mesh, both, row, j), 0.5, 0.0
        sound = (mesh.margin[row, j] >= 0) & (at_low[j] >= 0)
        sound &= (spec.tool == L.RACK) | (own.rounding > 0) | _may_dip(mesh, own, mate, j)
        sound &= (spec.tool != L.FORMED) | (own.rounding > 0)
        skipped[j] = 0.0 if sound else 1.0
        wanted |= sound
    if not wanted:
        return False
    scene, at_form, lead = (mesh, spec, mate_spec), new_row(), new_row()
    lead_at(at_form, scene, spec.tool, 1.0)
    lead_at(lead, scene, spec.tool, 1 - _NEAREST)
    for j in range(WIDTH):
        slope = (at_form[j] - lead[j]) * (1 / _NEAREST) + _LEVEL
        safe = at_form[j] / (2 * slope) if at_form[j] < 2 * slope * _NEAR else _NEAR
        safe = 0.0 if spec.tool == L.FORMED else safe  # R has a kink where a round meets a radial flank
        skipped[j] = safe if skipped[j] == 0 else 1.0
    if not _find_dip(scene, spec.tool, skipped, (low, at_low), (high, at_high)):
        return False
    zero, gap, dips = new_row(), new_row(), new_mask()
    for j in range(WIDTH):
        dips[j] = at_high[j] < 0
    _find_zero(zero, scene, spec.tool, (low, at_low), (high, at_high), at_form)
    _least_gap(gap, scene, spec, zero, at_form)
    for j in range(WIDTH):
        mesh.margin[row, j] = gap[j] if (dips[j] != 0) & (gap[j] < mesh.margin[row, j]) else mesh.margin[row, j]
    return True
