"""All that concerns one gear and its tool. s is +1 for external teeth, -1 for a ring; 0 marks the tool."""

import math

from contour_kernels.elementary import involute, involute_tangent, roll, untied
from contour_kernels.jit import lanes, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.infeed import radial_gap, trim_by_round
from contour_kernels.pair.layout import Block, GearSpec, Row
from contour_kernels.pair.tools import half_angle, new_row, per_angle, round_centre, shaper_tip, stretch


@stage
def cut(gear: Block, spec: GearSpec, coordinate: Row) -> None:
    """The tooth's thickness Δ = 2 s x tan αn, its root and fillet, and the tip circle ra = r + s ha + x."""
    s, r, base, per_shift = spec.sign, spec.radius, spec.base, 2 * spec.sign * spec.tan_normal
    for j in range(lanes(gear)):
        value = coordinate[j] * spec.orientation
        gear.delta[j] = value if spec.coordinate == L.BY_DELTA else value * per_shift
        gear.shift[j] = gear.feed[j] = value / per_shift if spec.coordinate == L.BY_DELTA else value
    if spec.tool == L.SHAPER:
        _cut_by_shaper(gear, spec)
    elif spec.tool == L.RACK:  # rf = r + x - h0,  form = r sin α - (h0 - ρ (1 - sin αn) - x) / sin α
        straight = spec.depth - spec.rounding * (1 - spec.tan_normal / math.sqrt(1 + spec.tan_normal**2))
        for j in range(lanes(gear)):
            gear.root[j] = r + gear.shift[j] - spec.depth
            form = r * spec.sin_alpha - (straight - gear.shift[j]) / spec.sin_alpha
            gear.form[j] = gear.margin[L.UNDERCUT, j] = form
    else:  # rf = r + x - s hf,  form = roll(max(rf, rb)); `formed.round_roots` may follow
        for j in range(lanes(gear)):
            gear.root[j] = radius = r + gear.shift[j] - s * spec.depth
            gear.form[j] = form = roll(radius, base, 0.0)
            space = half_angle(-gear.delta[j], spec.teeth, -s, spec.inv_alpha, involute(form / base))
            gear.margin[L.CLOSED_ROOT, j] = radius if radius < 0 else 2 * (base if radius < base else radius) * space
    for j in range(lanes(gear)):  # under the clearance rule the mesh replaces the tip
        ruled = r + s * spec.addendum + (gear.feed[j] if spec.tips == L.FEED_TIPS else gear.shift[j])
        gear.tip[j] = spec.given_tip if spec.given_tip else ruled
        gear.nominal_delta[j], gear.nominal_root[j] = gear.delta[j], gear.root[j]


@stage
def _cut_by_shaper(gear: Block, spec: GearSpec) -> None:
    """inv αw0 = inv α + s (Δ + Δ0) / (z + s z0),  a0 = (rb + s rb0) / cos αw0 = r + s r0 + feed."""
    tool_delta, tool_tip = 2 * spec.tool_shift * spec.tan_normal, shaper_tip(spec)[0]
    tool_roll = round_centre(spec)[1] + spec.rounding / stretch(spec, 1.0)  # q0 = √((ra0 - ρ)² - rb0²) + ρ cos βb
    teeth = spec.teeth + spec.sign * spec.tool_teeth
    nominal, base = spec.radius * teeth / spec.teeth, spec.base * teeth / spec.teeth
    if spec.coordinate == L.BY_FEED:
        for j in range(lanes(gear)):
            gear.cut_distance[j] = distance = nominal + gear.feed[j]
            gear.cut_line[j] = line = roll(distance, base, spec.undefined)
            working = involute(line / base)
            gear.margin[L.CUT, j] = (distance - base) / base if distance < base else working
            gear.delta[j] = delta = spec.sign * teeth * (working - spec.inv_alpha) - tool_delta
            gear.shift[j] = delta / (2 * spec.sign * spec.tan_normal)
    else:
        for j in range(lanes(gear)):
            gear.margin[L.CUT, j] = working = spec.inv_alpha + spec.sign * (gear.delta[j] + tool_delta) / teeth
            tangent = involute_tangent(working, spec.undefined)
            gear.cut_line[j] = base * tangent
            gear.cut_distance[j] = distance = base * math.sqrt(1 + tangent * tangent)
            gear.feed[j] = distance - nominal
    for j in range(lanes(gear)):  # rf = a0 - s ra0,  form = a0 sin αw0 - s q0
        gear.root[j] = gear.cut_distance[j] - spec.sign * tool_tip
        gear.form[j] = gear.margin[L.UNDERCUT, j] = gear.cut_line[j] - spec.sign * tool_roll
        gear.cut_working[j] = gear.margin[L.CUT, j] + 0 * gear.cut_line[j]  # undefined where the cutter cannot mesh


@stage
def shape_tip(gear: Block, spec: GearSpec) -> None:
    """The conditions on the tip."""
    s, per_base = spec.sign, 1 / spec.base
    for j in range(lanes(gear)):
        gear.margin[L.BASE_CIRCLE, j] = gear.tip[j] - spec.base
        gear.roll[j] = gear.usable[j] = roll(gear.tip[j], spec.base, spec.undefined)
    if spec.chamfer:
        for j in range(lanes(gear)):
            gear.usable[j] = roll(gear.tip[j] - s * spec.chamfer, spec.base, 0.0) + 0 * gear.roll[j]
    for j in range(lanes(gear)):
        gear.involute[j] = involute(gear.roll[j] * per_base)
    for j in range(lanes(gear)):
        angle = half_angle(gear.delta[j], spec.teeth, s, spec.inv_alpha, gear.involute[j])
        gear.tip_thickness[j] = thickness = angle * per_angle(spec, gear.tip[j])
        gear.margin[L.POINTED, j] = thickness - spec.least_thickness
    if spec.tool != L.SHAPER:
        return
    for j in range(lanes(gear)):
        gear.margin[L.TIP_CUT, j] = s * (gear.cut_line[j] - gear.roll[j])  # s (a0 sin αw0 - q)
        gear.margin[L.TOPPING, j] = untied(s * (gear.cut_distance[j] - gear.tip[j]) - spec.tool_root, spec.topping_tie)
    if s < 0 and spec.rounding > 0:
        gap = new_row()
        trim_by_round(gap, gear, spec)
        for j in range(lanes(gear)):
            gear.margin[L.INFEED_TRIM, j] = gap[j]
    elif s < 0:
        tool_tip, _, tool_involute = round_centre(spec)
        for j in range(lanes(gear)):
            gear.margin[L.INFEED_TRIM, j] = radial_gap(
                (spec.tool_teeth, tool_tip, tool_involute), (spec.teeth, gear.tip[j], gear.involute[j]),
                gear.cut_distance[j], gear.cut_working[j], spec.undefined,
            )  # fmt: skip
