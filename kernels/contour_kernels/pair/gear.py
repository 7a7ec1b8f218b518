"""All that concerns one gear and its tool. s is +1 for external teeth, -1 for a ring; 0 marks the tool."""

import math

from contour_kernels.elementary import involute, involute_tangent, roll, untied
from contour_kernels.jit import at, formula, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.infeed import radial_gap, trim_by_round
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Row
from contour_kernels.pair.tools import half_angle, is_rounded, new_row, per_angle, round_centre, shaper_tip, stretch


@stage
def cut(gear: Block, spec: GearSpec, coordinate: Row) -> None:
    """The tooth's thickness Δ = 2 s x tan αn, its root and fillet, and the tip circle ra = r + s ha + x."""
    s = spec.sign
    for j in range(WIDTH):
        own = at(spec, j)
        value, per_shift = coordinate[j] * spec.orientation, 2 * s * own.tan_normal
        gear.delta[j] = value if spec.coordinate == L.BY_DELTA else value * per_shift
        gear.shift[j] = gear.feed[j] = value / per_shift if spec.coordinate == L.BY_DELTA else value
    if spec.tool == L.SHAPER:
        _cut_by_shaper(gear, spec)
    elif spec.tool == L.RACK:  # rf = r + x - h0,  form = r sin α - (h0 - ρ (1 - sin αn) - x) / sin α
        for j in range(WIDTH):
            own = at(spec, j)
            straight = own.depth - own.rounding * (1 - own.tan_normal / math.sqrt(1 + own.tan_normal**2))
            gear.root[j] = own.radius + gear.shift[j] - own.depth
            form = own.radius * own.sin_alpha - (straight - gear.shift[j]) / own.sin_alpha
            gear.form[j] = gear.margin[L.UNDERCUT, j] = form
    else:  # rf = r + x - s hf,  form = roll(max(rf, rb)); `formed.round_roots` may follow
        for j in range(WIDTH):
            own = at(spec, j)
            base = own.base
            gear.root[j] = radius = own.radius + gear.shift[j] - s * own.depth
            gear.form[j] = form = roll(radius, base, 0.0)
            space = half_angle(-gear.delta[j], own.teeth, -s, own.inv_alpha, involute(form / base))
            gear.margin[L.CLOSED_ROOT, j] = radius if radius < 0 else 2 * (base if radius < base else radius) * space
    for j in range(WIDTH):  # under the clearance rule the mesh replaces the tip
        own = at(spec, j)
        ruled = own.radius + s * own.addendum + (gear.feed[j] if spec.tips == L.FEED_TIPS else gear.shift[j])
        gear.tip[j] = own.given_tip if own.given_tip else ruled
        gear.nominal_delta[j], gear.nominal_root[j] = gear.delta[j], gear.root[j]


@formula
def _machine(spec: GearSpec) -> tuple[float, float, float, float]:
    """Of a gear and its shaper as a pair: Δ0, z + s z0, r + s r0 and rb + s rb0."""
    teeth = spec.teeth + spec.sign * spec.tool_teeth
    return (
        2 * spec.tool_shift * spec.tan_normal,
        teeth,
        spec.radius * teeth / spec.teeth,
        spec.base * teeth / spec.teeth,
    )


@stage
def _cut_by_shaper(gear: Block, spec: GearSpec) -> None:
    """inv αw0 = inv α + s (Δ + Δ0) / (z + s z0),  a0 = (rb + s rb0) / cos αw0 = r + s r0 + feed."""
    if spec.coordinate == L.BY_FEED:
        for j in range(WIDTH):
            own = at(spec, j)
            tool_delta, teeth, nominal, base = _machine(own)
            gear.cut_distance[j] = distance = nominal + gear.feed[j]
            gear.cut_line[j] = line = roll(distance, base, spec.undefined)
            working = involute(line / base)
            gear.margin[L.CUT, j] = (distance - base) / base if distance < base else working
            gear.delta[j] = delta = spec.sign * teeth * (working - own.inv_alpha) - tool_delta
            gear.shift[j] = delta / (2 * spec.sign * own.tan_normal)
    else:
        for j in range(WIDTH):
            own = at(spec, j)
            tool_delta, teeth, nominal, base = _machine(own)
            gear.margin[L.CUT, j] = working = own.inv_alpha + spec.sign * (gear.delta[j] + tool_delta) / teeth
            tangent = involute_tangent(working, spec.undefined)
            gear.cut_line[j] = base * tangent
            gear.cut_distance[j] = distance = base * math.sqrt(1 + tangent * tangent)
            gear.feed[j] = distance - nominal
    for j in range(WIDTH):  # rf = a0 - s ra0,  form = a0 sin αw0 - s q0
        own = at(spec, j)
        tool_roll = round_centre(own)[1] + own.rounding / stretch(own, 1.0)  # q0 = √((ra0 - ρ)² - rb0²) + ρ cos βb
        gear.root[j] = gear.cut_distance[j] - spec.sign * shaper_tip(own)[0]
        gear.form[j] = gear.margin[L.UNDERCUT, j] = gear.cut_line[j] - spec.sign * tool_roll
        gear.cut_working[j] = gear.margin[L.CUT, j] + 0 * gear.cut_line[j]  # undefined where the cutter cannot mesh


@stage
def shape_tip(gear: Block, spec: GearSpec) -> None:
    """The conditions on the tip."""
    s, is_chamfered = spec.sign, False
    for j in range(WIDTH):
        own = at(spec, j)
        is_chamfered |= own.chamfer != 0
        gear.margin[L.BASE_CIRCLE, j] = gear.tip[j] - own.base
        gear.roll[j] = gear.usable[j] = roll(gear.tip[j], own.base, spec.undefined)
    if is_chamfered:
        for j in range(WIDTH):
            own = at(spec, j)
            gear.usable[j] = roll(gear.tip[j] - s * own.chamfer, own.base, 0.0) + 0 * gear.roll[j]
    for j in range(WIDTH):
        own = at(spec, j)
        gear.involute[j] = involute(gear.roll[j] * (1 / own.base))
    for j in range(WIDTH):
        own = at(spec, j)
        angle = half_angle(gear.delta[j], own.teeth, s, own.inv_alpha, gear.involute[j])
        gear.tip_thickness[j] = thickness = angle * per_angle(own, gear.tip[j])
        gear.margin[L.POINTED, j] = thickness - own.least_thickness
    if spec.tool != L.SHAPER:
        return
    for j in range(WIDTH):
        own = at(spec, j)
        gear.margin[L.TIP_CUT, j] = s * (gear.cut_line[j] - gear.roll[j])  # s (a0 sin αw0 - q)
        gear.margin[L.TOPPING, j] = untied(s * (gear.cut_distance[j] - gear.tip[j]) - own.tool_root, spec.topping_tie)
    if s < 0 and is_rounded(spec):
        gap = new_row()
        trim_by_round(gap, gear, spec)
        for j in range(WIDTH):
            gear.margin[L.INFEED_TRIM, j] = gap[j]
    elif s < 0:
        for j in range(WIDTH):
            own = at(spec, j)
            tool_tip, _, tool_involute = round_centre(own)
            gear.margin[L.INFEED_TRIM, j] = radial_gap(
                (own.tool_teeth, tool_tip, tool_involute), (own.teeth, gear.tip[j], gear.involute[j]),
                gear.cut_distance[j], gear.cut_working[j], spec.undefined,
            )  # fmt: skip
