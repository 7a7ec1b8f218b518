"""A block of pairs from end to end: the stages in order, then the signs of the margins as bits."""

import numpy as np

from contour_kernels.jit import stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.fillet import follow_corner, set_scene
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Specs
from contour_kernels.pair.mesh import contact, engage, keep_clearance, mount, separate, stop_at_feet
from contour_kernels.pair.tools import has_fillet


@stage
def _note_signs(block: Block, bits: tuple[int, ...], first: L.Word, last: L.Word) -> None:
    """Add the bits of these rows' negative margins to `violations`, and of their NaN to `undefined`."""
    for row in range(first, last):
        bit = bits[row]
        if bit:
            for j in range(WIDTH):
                block.violations[j] |= bit & -(block.margin[row, j] < 0)
                block.undefined[j] |= bit & -(block.margin[row, j] != block.margin[row, j])


@stage
def judge_cut(gear: Block, spec: GearSpec) -> None:
    """The gear's margins that do not depend on its tip."""
    for j in range(WIDTH):
        gear.violations[j] = gear.undefined[j] = 0
    _note_signs(gear, spec.bits, np.int64(0), np.int64(L.BASE_CIRCLE))
    for j in range(WIDTH):
        gear.cut_violations[j], gear.cut_undefined[j] = gear.violations[j], gear.undefined[j]


@stage
def judge_gear(gear: Block, spec: GearSpec) -> None:
    """All of them, once the tip is shaped."""
    for j in range(WIDTH):
        gear.violations[j], gear.undefined[j] = gear.cut_violations[j], gear.cut_undefined[j]
    _note_signs(gear, spec.bits, np.int64(L.BASE_CIRCLE), np.int64(len(spec.bits)))


@stage
def place(mesh: Block, gear1: Block, gear2: Block, specs: Specs, follows: bool) -> None:
    """The centre distance, and the tips if each `follows` its mate."""
    spec1, spec2, pair = specs
    if follows or not pair.housing:
        engage(mesh, gear1, gear2, specs)
        separate(mesh, spec1, spec2)
    if follows:
        keep_clearance(mesh, gear1, gear2, specs)
    if pair.housing:
        mount(mesh, specs, follows)


@stage
def run(mesh: Block, gear1: Block, gear2: Block, specs: Specs, known: L.Word) -> None:
    """Every margin that needs both gears.

    `known` is what bounds have shown for the whole block: the bits of conditions that fail, and the doubts. A
    margin whose doubt is not there serves only for its sign.
    """
    place(mesh, gear1, gear2, specs, specs[0].tips == L.CLEARANCE_TIPS)
    touch(mesh, gear1, gear2, specs, known)


@stage
def touch(mesh: Block, gear1: Block, gear2: Block, specs: Specs, known: L.Word) -> None:
    """All that `run` does once the centre distance and the tips are set."""
    spec1, spec2, pair = specs
    contact(mesh, gear1, gear2, specs, known)
    if pair.to_feet:
        stop_at_feet(mesh.margin[L.CONTACT_RATIO], mesh.line, (gear1, gear2), (gear1, gear2), specs)
    if has_fillet(spec1) and known & L.DOUBT_FILLET_1:
        set_scene(mesh, gear1, gear2)
        follow_corner(mesh, spec1, spec2, pair, np.int64(L.FILLET_1))
    if has_fillet(spec2) and known & L.DOUBT_FILLET_2:
        set_scene(mesh, gear2, gear1)
        follow_corner(mesh, spec2, spec1, pair, np.int64(L.FILLET_2))


@stage
def judge(mesh: Block, gear1: Block, gear2: Block, specs: Specs) -> None:
    """The negative margins; or, at a point with none, the undefined ones, so that NaN is never feasible."""
    spec1, spec2, pair = specs
    if spec1.tips == L.CLEARANCE_TIPS:
        judge_gear(gear1, spec1)
        judge_gear(gear2, spec2)
    for j in range(WIDTH):
        mesh.violations[j] = gear1.violations[j] | gear2.violations[j]
        mesh.undefined[j] = gear1.undefined[j] | gear2.undefined[j]
    _note_signs(mesh, pair.bits, np.int64(0), np.int64(len(pair.bits)))
    for j in range(WIDTH):
        named, unknown = mesh.violations[j], mesh.undefined[j]
        mesh.violations[j] = named if named else unknown


@stage
def spread(source: np.ndarray, lane: int, target: np.ndarray) -> None:
    """Fill the `words` of a block with one gear from those of another."""
    for row in range(len(target)):
        word = source[row, lane]
        for j in range(WIDTH):
            target[row, j] = word
