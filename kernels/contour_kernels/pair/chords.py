"""Drawing the two corners of a tile towards each other.

The corners take each length as independent of the rest, but all follow the gears' thicknesses. Let u and v run
from -½ to ½ over a tile's Δ1 and Δ2. Each length, signed so that it grows with its own gear's teeth, is the mean of its
two corners plus a *chord* g1 u + g2 v, to within an error e. The contact ratio, the usual fillet margins and the
clearances are each a length of the mesh less one of each gear. So their chords are the differences of those, and they
lie within (|g1| + |g2|) / 2 + e of their own means. Slopes cancel where a margin is flat, and e is of second order.
"""

import math

import numpy as np

from contour_kernels.jit import formula, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.fillet import Scene, weights
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Row, Specs
from contour_kernels.pair.tools import new_row, per_angle

_ROUNDING = 2e-7  # twice that of `bounds`
Gears = tuple[Block, Block, Block, Block]  # the tight and loose corners of gear 1, then of gear 2
Chord = tuple[float, float, float]  # g1, g2 and e; a gear's chord has its own slope first


@formula
def width(tight: np.ndarray, loose: np.ndarray, j: int) -> float:
    return abs(tight[j] - loose[j])


@formula
def _scaled(chord: Chord, factor: float) -> Chord:
    return chord[0] * factor, chord[1] * factor, chord[2] * factor


@formula
def _of_mesh(tight: Block, j: int, extent: float) -> Chord:
    """For a or a sin αw, which has this `extent` over the tile."""
    share, bend = tight.share[j], tight.bend[j]  # a load within a choice hinders vector code
    return extent * share, extent * (1 - share), (bend if extent else 0.0) + _ROUNDING


@formula
def _with_tip(tight: Block, j: int, extent: float, bend: float) -> Chord:
    """For a function of a tip that follows the mate. That has its chord, per unit of its range, in `tip_chord`."""
    return tight.tip_chord[0, j] * extent, tight.tip_chord[1, j] * extent, tight.tip_chord[2, j] * extent + bend


@formula
def _of_tip(tight: Block, loose: Block, spec: GearSpec, j: int, one: float, two: float) -> Chord:
    """For the tip radius or a roll length near it, which is `one` and `two` at the corners.

    A roll length q is concave in the radius, with slope √(1 + (rb / q)²), whose range is at most that of rb / q.
    """
    extent = abs(one - two)
    bend = width(tight.tip, loose.tip, j) * spec.base * extent / (4 * abs(one * two))
    follows, fixed = _with_tip(tight, j, extent, bend), (extent, 0.0, tight.departure[j])
    return follows if spec.tips == L.CLEARANCE_TIPS else fixed


@formula
def _spare(extent: float, chord: Chord) -> float:
    """By how much each end of a range lies beyond what its chord allows; 0 if anything is undefined."""
    spare = (extent - abs(chord[0]) - abs(chord[1])) / 2 - chord[2]
    return spare if spare > 0 else 0.0


@formula
def _draw_in(one: float, two: float, chord: Chord) -> tuple[float, float]:
    """The values at two corners, as near to their mean as the chord allows."""
    step = math.copysign(_spare(abs(two - one), chord), two - one)
    return one + step, two - step


@stage
def share_out(tight: Block, loose: Block, gears: Gears, specs: Specs) -> None:
    """The first gear's share of the range of inv αw, and the most that the mesh's lengths depart from their chords.

    The line of action is concave in inv αw, with slope (rb2 + σ rb1) / sin² αw. So it departs from its chord by at
    most a quarter of the range of inv αw times that of the slope. The centre distance departs less.
    """
    (tight1, loose1, tight2, loose2), (spec1, spec2, _) = gears, specs
    for j in range(WIDTH):
        first = width(tight1.nominal_delta, loose1.nominal_delta, j)
        tight.share[j] = first / (first + width(tight2.nominal_delta, loose2.nominal_delta, j) + 1e-300)
        one, two = tight.tangent[j] * tight.tangent[j], loose.tangent[j] * loose.tangent[j]
        slopes = (spec2.base + spec2.sign * spec1.base) * abs(one - two) / (one * two)
        tight.bend[j] = width(tight.working, loose.working, j) * slopes / 4


@formula
def _bound_tip(tight: Block, loose: Block, j: int, chord: Chord) -> None:
    tight.tip[j], loose.tip[j] = _draw_in(loose.tip[j], tight.tip[j], chord)
    per_length = 1 / (width(tight.tip, loose.tip, j) + 1e-200)
    tight.tip_chord[0, j], tight.tip_chord[1, j], tight.tip_chord[2, j] = _scaled(chord, per_length)


@stage
def bound_tips(tight: Block, loose: Block, gears: Gears) -> None:
    """After `keep_clearance`. The tips are longest where the roots and the mesh are loosest, so they change places."""
    tight1, loose1, tight2, loose2 = gears
    for j in range(WIDTH):
        g1, g2, error = _of_mesh(tight, j, width(tight.distance, loose.distance, j))
        root1 = width(tight1.nominal_root, loose1.nominal_root, j)
        root2 = width(tight2.nominal_root, loose2.nominal_root, j)
        _bound_tip(tight1, loose1, j, (g1, g2 - root2, error + tight2.departure[j]))
        _bound_tip(tight2, loose2, j, (g2, g1 - root1, error + tight1.departure[j]))


@formula
def _bound_own(tight: Block, loose: Block, row: L.Word, j: int, own: Chord, tip: Chord) -> None:
    chord = own[0] - tip[0], tip[1], own[2] + tip[2] + _ROUNDING
    tight.margin[row, j], loose.margin[row, j] = _draw_in(tight.margin[row, j], loose.margin[row, j], chord)


@stage
def bound_own(tight: Block, loose: Block, spec: GearSpec) -> None:
    """After `shape_tip`, draw in the margins that set a gear's own cutting against a tip that follows the mate.

    A tooth's angle is linear in Δ and in inv at the tip, whose slope sin αa / rb has no more range than q / rb².
    """
    for j in range(WIDTH):
        bend = width(tight.tip, loose.tip, j) * width(tight.roll, loose.roll, j) * (0.25 / spec.base**2)
        own, other, error = _with_tip(tight, j, width(tight.involute, loose.involute, j), bend)
        by_delta = width(tight.delta, loose.delta, j) * (1 / spec.teeth)
        spare = _spare(by_delta + width(tight.involute, loose.involute, j), (by_delta - own, other, error))
        tight.margin[L.POINTED, j] += spare * per_angle(spec, tight.tip[j])
        loose.margin[L.POINTED, j] -= spare * per_angle(spec, loose.tip[j])
    if spec.tool == L.SHAPER:
        for j in range(WIDTH):
            line = width(tight.cut_line, loose.cut_line, j), 0.0, tight.departure[j]
            distance = width(tight.cut_distance, loose.cut_distance, j), 0.0, tight.departure[j]
            roll, tip = _of_tip(tight, loose, spec, j, tight.roll[j], loose.roll[j]), width(tight.tip, loose.tip, j)
            _bound_own(tight, loose, np.int64(L.TIP_CUT), j, line, roll)
            _bound_own(tight, loose, np.int64(L.TOPPING), j, distance, _with_tip(tight, j, tip, 0.0))


@formula
def _of_gear(tight: Block, loose: Block, spec: GearSpec, j: int) -> tuple[Chord, Chord, Chord, Chord, Chord]:
    """For the root, the form point, the tip, its roll length, and that at the end of the flank."""
    return (
        (width(tight.root, loose.root, j), 0.0, tight.departure[j]),
        (width(tight.form, loose.form, j), 0.0, tight.departure[j]),
        _of_tip(tight, loose, spec, j, tight.tip[j], loose.tip[j]),
        _of_tip(tight, loose, spec, j, tight.roll[j], loose.roll[j]),
        _of_tip(tight, loose, spec, j, tight.usable[j], loose.usable[j]),
    )


@formula
def _less(mesh: Chord, first: Chord, second: Chord) -> Chord:
    """A length of the mesh less one of each gear."""
    return mesh[0] - first[0] - second[1], mesh[1] - first[1] - second[0], mesh[2] + first[2] + second[2]


@formula
def _bound(tight: Block, loose: Block, row: L.Word, j: int, chords: tuple[Chord, Chord, Chord], scale: float) -> None:
    chord = _scaled(_less(chords[0], chords[1], chords[2]), scale)
    tight.bound[row, j], loose.bound[row, j] = _draw_in(tight.margin[row, j], loose.margin[row, j], chord)


@stage
def bound_margins(tight: Block, loose: Block, gears: Gears, specs: Specs) -> None:
    """After `contact`: leave in `bound`, by row, the two ends of the range of each margin that is linear."""
    (tight1, loose1, tight2, loose2), (spec1, spec2, _) = gears, specs
    per_pitch = spec1.teeth / (2 * math.pi * spec1.base)
    for j in range(WIDTH):
        line = _of_mesh(tight, j, width(tight.line, loose.line, j))
        distance = _of_mesh(tight, j, width(tight.distance, loose.distance, j))
        root1, form1, tip1, roll1, usable1 = _of_gear(tight1, loose1, spec1, j)
        root2, form2, tip2, roll2, usable2 = _of_gear(tight2, loose2, spec2, j)
        tight.bound[L.MESH, j], loose.bound[L.MESH, j] = tight.margin[L.MESH, j], loose.margin[L.MESH, j]
        _bound(tight, loose, np.int64(L.CONTACT_RATIO), j, (line, usable1, usable2), per_pitch)
        _bound(tight, loose, np.int64(L.FILLET_1), j, (line, form1, roll2), 1.0)
        _bound(tight, loose, np.int64(L.FILLET_2), j, (line, roll1, form2), 1.0)
        _bound(tight, loose, np.int64(L.CLEARANCE_1), j, (distance, root1, tip2), 1.0)
        _bound(tight, loose, np.int64(L.CLEARANCE_2), j, (distance, tip1, root2), 1.0)


@formula
def _needed(chords: tuple[Chord, Chord, Chord], extents: Chord, by_root: float, by_tip: float) -> float:
    """The share of the box's diagonal that a sum of the three lengths needs, with these weights relative to a's."""
    mesh, root, tip = chords
    g1, g2, error = _less(mesh, _scaled(root, by_root), _scaled(tip, by_tip))
    return (abs(g1) + abs(g2) + 2 * error) / (extents[0] + by_root * extents[1] + by_tip * extents[2])


@formula
def _ratios(one: float, two: float, least: float, most: float) -> tuple[float, float]:
    """The range over all λ of a length's weight relative to a's, from the ends of the ranges of both at λ = 1."""
    return min(min(one, two) / most, 1.0), max(max(one, two) / least, 1.0)


@stage
def _spare_of_scenes(spare: Row, scenes: tuple[Scene, Scene], gears: Gears, first: bool) -> None:
    """The share of the diagonal by which each corner may move in; NaN if a weight is undefined.

    Between any two scenes of the box, R(λ) differs by a sum of the three lengths, with weights that they have
    somewhere in it. The ratio of two weights is monotonic in λ. What a sum needs is greatest at an end of each ratio.
    """
    ((tight, _, mate_spec), (loose, _, _)), (tight_gear, _, tight_mate, loose_mate) = scenes, gears
    for j in range(WIDTH):
        a, root = width(tight.centres, loose.centres, j), width(tight.own_root, loose.own_root, j)
        g1, g2, error = _of_mesh(tight, j, a)
        chords = (
            (g1 if first else g2, g2 if first else g1, error),
            (root, 0.0, tight_gear.departure[j]),
            _of_tip(tight_mate, loose_mate, mate_spec, j, tight.corner[j], loose.corner[j]),
        )
        one, two = weights(scenes[0], j), weights(scenes[1], j)
        least, most, extents = min(one[0], two[0]), max(one[0], two[0]), (a, root, width(tight.corner, loose.corner, j))
        (f1, f2), (t1, t2) = _ratios(one[1], two[1], least, most), _ratios(one[2], two[2], least, most)
        needed = max(
            max(_needed(chords, extents, f1, t1), _needed(chords, extents, f1, t2)),
            max(_needed(chords, extents, f2, t1), _needed(chords, extents, f2, t2)),
        )
        spare[j] = (1 - needed) / 2 + 0 * (one[0] + one[1] + one[2] + two[0] + two[1] + two[2])


@stage
def _move_in(tight: Row, loose: Row, spare: Row) -> None:
    for j in range(WIDTH):
        step = (loose[j] - tight[j]) * spare[j] if spare[j] > 0 else 0.0
        tight[j], loose[j] = tight[j] + step, loose[j] - step


@stage
def bound_scenes(tight: Block, loose: Block, gears: Gears, spec: GearSpec, mate_spec: GearSpec, row: L.Word) -> None:
    """Draw in the scenes of the fillet in `row`, and their root clearances. `gears` has that gear first."""
    spare, gap = new_row(), row + L.TO_CLEARANCE
    _spare_of_scenes(spare, ((tight, spec, mate_spec), (loose, spec, mate_spec)), gears, row == L.FILLET_1)
    _move_in(tight.centres, loose.centres, spare)
    _move_in(tight.own_root, loose.own_root, spare)
    _move_in(tight.corner, loose.corner, spare)
    _move_in(tight.margin[gap], loose.margin[gap], spare)
