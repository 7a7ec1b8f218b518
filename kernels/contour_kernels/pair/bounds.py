"""Settling a whole tile of the grid from two evaluations.

Treat Δ, root, form, tip and the rest of each gear as independent, each within its range over the tile. In the
*tight* corner of that box the teeth are thinnest and reach furthest towards the mate; the *loose* corner is the
opposite one. Nearly every margin is monotonic along each side of the box, all sides the same way, so it lies
between its values at the two corners. Rounded sums, products and roots are monotonic too. The exceptions get a
slack, each derived where it is computed, and `chords` narrows the linear ones. A tile
is settled when no margin's interval reaches zero.
"""

import math

import numpy as np

from contour_kernels.jit import formula, stage
from contour_kernels.pair import chords
from contour_kernels.pair import layout as L
from contour_kernels.pair.chords import Gears, width
from contour_kernels.pair.fillet import follow_corner, lead_at, leave_clear, root_gap, set_scene
from contour_kernels.pair.infeed import BETWEEN_STEPS
from contour_kernels.pair.layout import DOUBT, WIDTH, Block, GearSpec, MeshSpec, Specs
from contour_kernels.pair.mesh import contact, engage, keep_clearance, mount, separate, stop_at_feet
from contour_kernels.pair.tools import has_fillet, new_mask, new_row

# The arctangents err by 1e-14 of terms below 1e6 while lengths stay within those that `corners` admits.
_ROUNDING = 1e-7
# tan αw errs by 1e-14, and changes by at least a third of any relative change in inv αw.
_WIDENING = 1e-12
# The search along a fillet errs by 1e-10, which its scaling enlarges up to 5e4 times.
_SEARCH_ERROR = 1e-5


@formula
def _settle(out: Block, bit: int, tight: np.ndarray, loose: np.ndarray, slack: np.ndarray, doubt: int) -> None:
    """Set `bit` where a margin is negative throughout, and `doubt` where its sign is not certain."""
    for j in range(WIDTH):
        one, two, room = tight[j], loose[j], slack[j] + _ROUNDING
        fails, holds = (one < -room) & (two < -room), (one > room) & (two > room)
        undefined = (one != one) & (two != two)
        out.violations[j] |= bit if fails else 0 if holds | undefined else doubt
        out.undefined[j] |= bit if undefined else 0


@stage
def _settle_tip(out: Block, tight: Block, loose: Block, spec: GearSpec) -> None:
    """The conditions on a tip that moves with the mate."""
    slack = new_row()
    chords.bound_own(tight, loose, spec)
    for row in range(L.BASE_CIRCLE, len(spec.bits)):
        if spec.bits[row]:
            for j in range(WIDTH):
                if row == L.POINTED:
                    # The tooth's angle is monotonic; the radius that scales it varies by this share at most.
                    least = abs(min(tight.tip[j], loose.tip[j]))
                    slack[j] = spec.least_thickness * width(tight.tip, loose.tip, j) / least
                elif row == L.INFEED_TRIM:
                    # `radial_gap` rises with the ring's tip radius but falls with its involute function. So does its
                    # least value over fixed points of a round, and the margin is at most the second term below that.
                    slack[j] = spec.teeth * width(tight.involute, loose.involute, j) + BETWEEN_STEPS * spec.rounding
                else:
                    slack[j] = 0.0
            _settle(out, spec.bits[row], tight.margin[row], loose.margin[row], slack, DOUBT)


@stage
def _search_fillet(
    tight: Block, loose: Block, gears: Gears, spec: GearSpec, mate_spec: GearSpec, pair: MeshSpec, row: L.Word
) -> None:
    """Widen the bounds of the fillet margin in `row` where its search could decide a sign, and note that doubt.

    `gears` has this gear first. The search does not apply where the root clearance is negative, so across that line
    nothing is monotonic. It is not linear either, so it is run at two scenes between which all the tile's leads lie.
    """
    tight_gear, loose_gear, tight_mate, loose_mate = gears
    doubt, gap = L.DOUBT_FILLET_1 << (row - L.FILLET_1), row + L.TO_CLEARANCE
    doubts, least = new_mask(), new_row()
    for j in range(WIDTH):
        idle = (loose.bound[gap, j] + pair.least_clearance < -_ROUNDING) | (loose.bound[row, j] < -_ROUNDING)
        doubts[j], least[j] = 0 if idle else doubt, tight.bound[row, j] + 0 * loose.bound[row, j]
    set_scene(loose, loose_gear, loose_mate)
    if not leave_clear(doubts, (loose, spec, mate_spec), spec, least):
        return
    set_scene(tight, tight_gear, tight_mate)
    if spec.tool != L.FORMED:
        chords.bound_scenes(tight, loose, gears, spec, mate_spec, row)
        lead_at(least, (tight, spec, mate_spec), spec.tool, 1.0)
        for j in range(WIDTH):
            tight.margin[row, j] = least[j] if least[j] > tight.margin[row, j] else tight.margin[row, j]
    if follow_corner(tight, spec, mate_spec, pair, row):
        follow_corner(loose, spec, mate_spec, pair, row)
    for j in range(WIDTH):
        holds = (root_gap(tight, pair, row, j) > _ROUNDING) & (tight.margin[row, j] > _SEARCH_ERROR)
        applies = tight.bound[gap, j] + pair.least_clearance > _ROUNDING
        found, low, high = 0 if holds else doubts[j], tight.bound[row, j], loose.margin[row, j] + _SEARCH_ERROR
        low = 0.0 if (found != 0) & (low > 0) else low
        lowered = (found != 0) & applies & (high < loose.bound[row, j])
        loose.bound[row, j] = high if lowered else loose.bound[row, j]
        tight.bound[row, j] = high if lowered & (high < low) else low
        tight.lesser_doubts[j] |= found


@formula
def _jam_slack(tight: Block, loose: Block, gears: Gears, z1: float, z2: float, j: int) -> float:
    """Half the most that F = z1 θ1 - z2 θ2 can change along the three sides r1, r2 and a of the box.

    With H four times the triangle's area, w = a² - (r2 - r1)² and E = z1 r2 - z2 r1:
    H ∂F/∂r1 = 2E - z1 w/r1,  H ∂F/∂r2 = -2E - z2 w/r2,  H ∂F/∂a = (z1 + z2) a - (z2 - z1)(r2² - r1²)/a.
    """
    tight1, loose1, tight2, loose2 = gears
    r1, r2, a = loose1.tip[j], tight2.tip[j], loose.distance[j]  # the least of each, and the greatest
    big1, big2, big = tight1.tip[j], loose2.tip[j], tight.distance[j]
    area = math.sqrt((r2 + a - big1) * (r1 + a - big2) * ((r1 + r2) ** 2 - big * big))
    w = (big2 + big - r1) * (big1 + big - r2)
    twice_e = 2 * max(abs(z1 * big2 - z2 * r1), abs(z1 * r2 - z2 * big1))
    by_a = max(
        abs((z1 + z2) * big * big - (z2 - z1) * (r2 * r2 - big1 * big1)),
        abs((z1 + z2) * a * a - (z2 - z1) * (big2 * big2 - r1 * r1)),
    )
    change = (twice_e + z1 * w / r1) * (big1 - r1) + (twice_e + z2 * w / r2) * (big2 - r2) + by_a / a * (big - a)
    return change / (2 * area)


@formula
def _settle_row(tight: Block, loose: Block, pair: MeshSpec, row: int, slack: np.ndarray, doubt: int) -> None:
    _settle(tight, pair.bits[row], tight.margin[row], loose.margin[row], slack, doubt)


@stage
def _settle_passing(tight: Block, loose: Block, gears: Gears, specs: Specs, known: L.Word) -> None:
    """The conditions on the tips of an internal pair."""
    (tight1, loose1, tight2, loose2), (spec1, spec2, pair) = gears, specs
    slack, z1, z2 = new_row(), spec1.teeth, spec2.teeth
    for j in range(WIDTH):  # the one side along which `tip_circles` runs against
        slack[j] = width(tight.distance, loose.distance, j)
    _settle_row(tight, loose, pair, L.TIP_CIRCLES, slack, DOUBT)
    for j in range(WIDTH):  # the terms that are linear in the involute functions
        slack[j] = (
            z1 * width(tight1.involute, loose1.involute, j)
            + z2 * width(tight2.involute, loose2.involute, j)
            + (z2 - z1) * width(tight.working, loose.working, j)
        )
    if pair.bits[L.RADIAL_ASSEMBLY]:
        _settle_row(tight, loose, pair, L.RADIAL_ASSEMBLY, slack, DOUBT)
    if known & L.DOUBT_JAM:
        for j in range(WIDTH):  # no point is further from the mean of two opposite corners than half the sides
            slack[j] = slack[j] / 2 + _jam_slack(tight, loose, gears, z1, z2, j)
            # Past this, NaN at both corners would not prove `tip_jam` undefined between them.
            apart = loose1.tip[j] + tight2.tip[j] < tight.distance[j] + _ROUNDING
            tight.violations[j] |= DOUBT | L.DOUBT_JAM if apart else 0
        _settle_row(tight, loose, pair, L.TIP_JAM, slack, DOUBT | L.DOUBT_JAM)


@stage
def _begin(tight: Block, loose: Block, sign: float, known: L.Word) -> None:
    """Start from the patch's bits, and widen the range of inv αw."""
    for j in range(WIDTH):
        tight.violations[j], tight.undefined[j], tight.lesser_doubts[j] = known & ~L.ALL_DOUBTS, 0, 0
        tight.margin[L.MESH, j] *= 1 - sign * _WIDENING
        loose.margin[L.MESH, j] *= 1 + sign * _WIDENING


@stage
def _settle_contact(tight: Block, loose: Block, pair: MeshSpec, teeth: float) -> None:
    slack = new_row()
    for j in range(WIDTH):
        slack[j] = 0.0
    for row in range(L.TIP_CIRCLES):
        _settle(tight, pair.bits[row], tight.bound[row], loose.bound[row], slack, DOUBT)
    if pair.bits[L.BACKLASH]:
        for j in range(WIDTH):  # it runs against the mesh's side of the box, which in a housing has no length
            slack[j] = teeth * width(tight.working, loose.working, j)
        _settle_row(tight, loose, pair, L.BACKLASH, slack, DOUBT)


@stage
def _conclude(tight: Block, gears: Gears, pair: MeshSpec, known: L.Word) -> None:
    tight1, loose1, tight2, loose2 = gears
    for j in range(WIDTH):
        found = tight.violations[j]
        # Undefined margins are reported where nothing else is, which takes the points.
        named = found & ~L.ALL_DOUBTS | loose1.violations[j] | loose2.violations[j]
        found |= DOUBT if (named == 0) & (tight.undefined[j] != 0) else 0
        # On a tile in doubt, `tip_jam` can be undefined at the two corners for two reasons, and defined between.
        unknown = (tight.undefined[j] & pair.bits[L.TIP_JAM] != 0) & (found & pair.bits[L.TIP_CIRCLES] == 0)
        tight.lesser_doubts[j] |= L.DOUBT_JAM if unknown else 0
        found |= tight.lesser_doubts[j] if found & DOUBT else 0
        tight.violations[j] = known if tight1.unbounded[j] | tight2.unbounded[j] else found


@stage
def settle_tiles(tight: Block, loose: Block, gears: Gears, specs: Specs, known: L.Word) -> None:
    """A tile a lane: leave in `tight.violations` the bits that are set all over it, and its doubts.

    `known` is the same for a patch that holds all these tiles. The bits that `cut_gears` and `finish_gears` find
    for each gear are not included.
    """
    (tight1, loose1, tight2, loose2), (spec1, spec2, pair) = gears, specs
    engage(tight, tight1, tight2, specs)
    engage(loose, loose1, loose2, specs)
    _begin(tight, loose, spec2.sign, known)
    separate(tight, spec1, spec2)
    separate(loose, spec1, spec2)
    chords.share_out(tight, loose, gears, specs)
    follows = spec1.tips == L.CLEARANCE_TIPS
    if follows:
        keep_clearance(tight, tight1, tight2, specs)
        keep_clearance(loose, loose1, loose2, specs)
        chords.bound_tips(tight, loose, gears)
    if pair.housing:
        mount(tight, specs, follows)
        mount(loose, specs, follows)
    contact(tight, tight1, tight2, specs, known)
    contact(loose, loose1, loose2, specs, known)
    chords.bound_margins(tight, loose, gears, specs)
    if pair.to_feet:  # ε is greatest with the longest tips, the lowest feet and the loosest mesh between those
        stop_at_feet(tight.bound[L.CONTACT_RATIO], loose.line, (tight1, tight2), (loose1, loose2), specs)
        stop_at_feet(loose.bound[L.CONTACT_RATIO], tight.line, (loose1, loose2), (tight1, tight2), specs)
    if has_fillet(spec1) and known & L.DOUBT_FILLET_1:
        _search_fillet(tight, loose, gears, spec1, spec2, pair, np.int64(L.FILLET_1))
    if has_fillet(spec2) and known & L.DOUBT_FILLET_2:
        _search_fillet(tight, loose, (tight2, loose2, tight1, loose1), spec2, spec1, pair, np.int64(L.FILLET_2))
    _settle_contact(tight, loose, pair, spec2.teeth + spec2.sign * spec1.teeth)
    if follows:
        _settle_tip(tight, tight1, loose1, spec1)
        _settle_tip(tight, tight2, loose2, spec2)
    if spec2.sign < 0:
        _settle_passing(tight, loose, gears, specs, known)
    _conclude(tight, gears, pair, known)
