"""The conditions that need both gears. σ is +1 for an external pair and -1 for an internal one."""

import math

from contour_kernels import elementary
from contour_kernels.elementary import involute, root, untied, upper_angle
from contour_kernels.jit import at, formula, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.gear import shape_tip
from contour_kernels.pair.infeed import radial_gap
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Row, Specs
from contour_kernels.pair.tools import new_row

_APART = 1e-13  # equal radii do not fit


@stage
def engage(mesh: Block, gear1: Block, gear2: Block, specs: Specs) -> None:
    """inv αw = inv α + σ (Δ1 + Δ2 + backlash) / (z2 + σ z1)."""
    spec1, spec2, pair = specs
    if pair.mounted:
        return
    for j in range(WIDTH):
        own1, own2, both = at(spec1, j), at(spec2, j), at(pair, j)
        per_tooth = spec2.sign / (own2.teeth + spec2.sign * own1.teeth)
        play = gear1.nominal_delta[j] + gear2.nominal_delta[j] + both.backlash
        mesh.margin[L.MESH, j] = own1.inv_alpha + play * per_tooth


@stage
def separate(mesh: Block, spec1: GearSpec, spec2: GearSpec) -> None:
    """tan αw, the centre distance a = base / cos αw and the line of action a sin αw, with base = rb2 + σ rb1.

    This is `involute_tangent` a step a loop: as one long chain it would leave the processor waiting.
    """
    cube_root, inv_seed, undefined = new_row(), new_row(), spec1.undefined
    for j in range(WIDTH):
        cube_root[j] = elementary.cube_root_of_involute(mesh.margin[L.MESH, j])
    for j in range(WIDTH):
        mesh.tangent[j] = elementary.seed_tangent(mesh.margin[L.MESH, j], cube_root[j])
    for j in range(WIDTH):
        inv_seed[j] = involute(mesh.tangent[j])
    for j in range(WIDTH):
        mesh.tangent[j] = elementary.polish_tangent(mesh.margin[L.MESH, j], mesh.tangent[j], inv_seed[j], undefined)
    for j in range(WIDTH):
        own1, own2 = at(spec1, j), at(spec2, j)
        base = own2.base + spec2.sign * own1.base
        mesh.working[j], mesh.line[j] = mesh.margin[L.MESH, j], base * mesh.tangent[j]
        mesh.distance[j] = base * math.sqrt(1 + mesh.tangent[j] * mesh.tangent[j])


@stage
def keep_clearance(mesh: Block, gear1: Block, gear2: Block, specs: Specs) -> None:
    """The tip circles that leave c at both roots: ra1 = σ (a - rf2) - c,  ra2 = a - σ (rf1 + c)."""
    spec1, spec2, pair = specs
    for j in range(WIDTH):
        own1, own2, both = at(spec1, j), at(spec2, j), at(pair, j)
        first = spec2.sign * (mesh.distance[j] - gear2.nominal_root[j]) - both.clearance
        second = mesh.distance[j] - spec2.sign * (gear1.nominal_root[j] + both.clearance)
        gear1.tip[j] = own1.given_tip if own1.given_tip else first
        gear2.tip[j] = own2.given_tip if own2.given_tip else second


@stage
def mount(mesh: Block, specs: Specs, follows: bool) -> None:
    """Move the gears to the housing's centre distance. Tips that follow the mate still need the shifts' own mesh."""
    spec1, spec2, pair = specs
    for j in range(WIDTH):
        own1, own2, both = at(spec1, j), at(spec2, j), at(pair, j)
        tangent = both.housing_line / (own2.base + spec2.sign * own1.base)
        if not follows & (mesh.margin[L.MESH, j] < both.housing_working):
            mesh.margin[L.MESH, j] = both.housing_working
        mesh.working[j], mesh.tangent[j] = both.housing_working, tangent
        mesh.distance[j], mesh.line[j] = both.housing, both.housing_line


@formula
def _touch(mesh: Block, gear1: Block, gear2: Block, specs: Specs) -> None:
    """ε = (q1 + σ (q2 - a sin αw)) / pb; the ends of the path against the form points; the root clearances."""
    spec1, spec2, pair = specs
    s = spec2.sign
    for j in range(WIDTH):
        own1, both = at(spec1, j), at(pair, j)
        per_pitch = own1.teeth / (2 * math.pi * own1.base)
        start = s * (mesh.line[j] - gear2.roll[j])  # roll length on the pinion where the mate's tip touches it
        path = gear1.usable[j] - s * (mesh.line[j] - gear2.usable[j])
        mesh.margin[L.CONTACT_RATIO, j] = path * per_pitch - both.least_contact_ratio
        mesh.margin[L.FILLET_1, j] = start - gear1.form[j]
        mesh.margin[L.FILLET_2, j] = s * (mesh.line[j] - gear2.form[j]) - gear1.roll[j]
    for j in range(WIDTH):
        both = at(pair, j)
        a, least, tie = mesh.distance[j], both.least_clearance, pair.clearance_tie
        mesh.margin[L.CLEARANCE_1, j] = untied(s * (a - gear2.tip[j]) - gear1.root[j] - least, tie)
        mesh.margin[L.CLEARANCE_2, j] = untied(s * (a - gear2.root[j]) - gear1.tip[j] - least, tie)
    if pair.bits[L.BACKLASH]:  # (σ z2 + z1)(inv αw - inv α) - Δ1 - Δ2
        for j in range(WIDTH):
            own1, own2, both = at(spec1, j), at(spec2, j), at(pair, j)
            play = (s * own2.teeth + own1.teeth) * (mesh.working[j] - own1.inv_alpha)
            spare = play - gear1.delta[j] - gear2.delta[j] - both.least_backlash
            mesh.margin[L.BACKLASH, j] = 0.0 if abs(spare) < both.backlash_tie else spare


@stage
def stop_at_feet(margin: Row, line: Row, tips: tuple[Block, Block], feet: tuple[Block, Block], specs: Specs) -> None:
    """Lower the margin of ε where the path ends at a foot: it is no longer than either flank, or from foot to foot.

    The gears come twice, since a bound takes their tips from one corner and their feet from the other.
    """
    spec1, spec2, pair = specs
    s = spec2.sign
    for j in range(WIDTH):
        own1, both = at(spec1, j), at(pair, j)
        per_pitch = own1.teeth / (2 * math.pi * own1.base)
        foot1, foot2 = feet[0].foot[j], feet[1].foot[j]
        flanks = min(tips[0].usable[j] - foot1, s * (tips[1].usable[j] - foot2))
        between = s * (line[j] - foot2) - foot1
        short = min(flanks, between) * per_pitch - both.least_contact_ratio
        margin[j] = min(margin[j], short) + 0 * (margin[j] + between)  # undefined if any length is


@formula
def _jam(mesh: Block, gear1: Block, gear2: Block, spec1: GearSpec, spec2: GearSpec) -> None:
    """z1 (θ1 + i1) - z2 (θ2 + i2) + (z2 - z1) inv αw, with θ from the line of centres to where the tips cross."""
    crossing = 0
    for j in range(WIDTH):
        r1, r2, a = gear1.tip[j], gear2.tip[j], mesh.distance[j]
        # Heron: four times the area of the triangle of the centres and the crossing of the tip circles. Both
        # angles share it, and it is real exactly as long as `tip_circles` holds.
        area = root(mesh.margin[L.TIP_CIRCLES, j] * (r1 + a - r2) * ((r1 + r2) ** 2 - a * a), spec1.undefined)
        mesh.margin[L.TIP_JAM, j] = area
        crossing |= area >= 0
    if crossing:  # otherwise every margin is NaN already
        for j in range(WIDTH):
            own1, own2 = at(spec1, j), at(spec2, j)
            r1, r2, a, area = gear1.tip[j], gear2.tip[j], mesh.distance[j], mesh.margin[L.TIP_JAM, j]
            squares = (r2 - r1) * (r2 + r1)
            mesh.margin[L.TIP_JAM, j] = (
                own1.teeth * (upper_angle(area, squares - a * a) + gear1.involute[j])
                - own2.teeth * (upper_angle(area, squares + a * a) + gear2.involute[j])
                + (own2.teeth - own1.teeth) * mesh.working[j]
            )


@formula
def _pass_tips(mesh: Block, gear1: Block, gear2: Block, specs: Specs, known: L.Word) -> None:
    """How the tips of an internal pair get past each other."""
    spec1, spec2, pair = specs
    for j in range(WIDTH):
        mesh.margin[L.TIP_CIRCLES, j] = untied(gear2.tip[j] + mesh.distance[j] - gear1.tip[j], 0.0)
    if known & L.DOUBT_JAM:
        _jam(mesh, gear1, gear2, spec1, spec2)
    else:
        for j in range(WIDTH):
            mesh.margin[L.TIP_JAM, j] = -1.0 if known & pair.bits[L.TIP_JAM] else 1.0
    if pair.slots[L.RADIAL_ASSEMBLY] >= 0:
        for j in range(WIDTH):
            own1, own2 = at(spec1, j), at(spec2, j)
            gap = radial_gap(
                (own1.teeth, gear1.tip[j], gear1.involute[j]), (own2.teeth, gear2.tip[j], gear2.involute[j]),
                mesh.distance[j], mesh.working[j], spec1.undefined,
            )  # fmt: skip
            # The gap has a step where the pinion ceases to fit the bore. Continued, it has none to stop a search.
            bore = gear2.tip[j] - gear1.tip[j] - _APART
            continued = gap if (bore > 0) & (gap < bore) else bore
            mesh.margin[L.RADIAL_ASSEMBLY, j] = continued if spec1.undefined == 0 else gap


@stage
def contact(mesh: Block, gear1: Block, gear2: Block, specs: Specs, known: L.Word) -> None:
    """All that follows from the centre distance and the tip circles. `known` is as in `verdict.run`."""
    spec1, spec2, _ = specs
    if spec1.tips == L.CLEARANCE_TIPS:
        shape_tip(gear1, spec1)
        shape_tip(gear2, spec2)
    _touch(mesh, gear1, gear2, specs)
    if spec2.sign < 0:
        _pass_tips(mesh, gear1, gear2, specs, known)
