"""The data that the pair kernels work on. Lengths are in normal modules, angles in radians.

Points go in blocks of `WIDTH`. A block is a record of arrays: it stays in the first-level cache, and its
fixed offsets let LLVM vectorise each short loop over it, by its lane j, with no remainder. Everywhere, `gear` and
`mesh` are blocks, `spec` is a GearSpec and `pair` a MeshSpec. The symbols are those of docs/conditions.md.

As a rule one spec serves all points. In a section each point has its own, and a loop reads it as `at(spec, j)`; the
same source is compiled again for that. Only a spec's whole numbers, its sign and `undefined` are always shared.
"""

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

TILE = 8
"""The side of a tile in points, and of a patch in tiles."""
WIDTH = TILE * TILE

RACK, SHAPER, FORMED = range(3)
BY_SHIFT, BY_FEED, BY_DELTA = range(3)
STANDARD_TIPS, FEED_TIPS, CLEARANCE_TIPS = range(3)

# The rows of a block's `margin`. A gear's first three do not depend on its tip.
GEAR_MARGINS = ("cut", "undercut", "closed_root", "base_circle", "pointed", "tip_cut", "topping", "infeed_trim")
CUT, UNDERCUT, CLOSED_ROOT, BASE_CIRCLE, POINTED, TIP_CUT, TOPPING, INFEED_TRIM = range(8)
MESH_MARGINS = (
    "mesh", "contact_ratio", "fillet_1", "fillet_2", "clearance_1", "clearance_2",
    "tip_circles", "tip_jam", "radial_assembly", "backlash",
)  # fmt: skip
MESH, CONTACT_RATIO, FILLET_1, FILLET_2, CLEARANCE_1, CLEARANCE_2 = range(6)
TO_CLEARANCE = CLEARANCE_1 - FILLET_1  # from the row of a gear's fillet to that of its root clearance
TIP_CIRCLES, TIP_JAM, RADIAL_ASSEMBLY, BACKLASH = range(6, 10)


def _block(margins: int, masks: str, *fields: str, **tables: int) -> np.dtype:
    """Rows of `WIDTH` eight-byte values: fields, margins, tables, masks; all at once in `words` or `values`."""
    rows: dict[str, Any] = dict.fromkeys(fields, ("f8", WIDTH))
    rows |= {name: ("f8", (count, WIDTH)) for name, count in {"margin": margins, **tables}.items()}
    rows |= dict.fromkeys(("violations", "undefined", *masks.split()), ("i8", WIDTH))
    plain = np.dtype([(name, *row) for name, row in rows.items()])
    layout = {name: plain.fields[name] for name in rows}  # type: ignore[index]
    shape = plain.itemsize // (8 * WIDTH), WIDTH
    return np.dtype(layout | {"words": (("i8", shape), 0), "values": (("f8", shape), 0)}, align=True)  # type: ignore[call-overload]


GEAR_BLOCK = _block(
    len(GEAR_MARGINS), "cut_violations cut_undefined unbounded",  # `unbounded`: a tile's corners bound nothing
    "delta", "shift", "feed",
    "root",  # rf
    "nominal_delta", "nominal_root",  # before any allowance: these set the centre distance and the mate's tip
    "form",  # roll length where the involute begins
    "foot",  # the same above any undercut; set only where the path of contact may stop there
    "rounding",  # ρ of a formed root
    "cut_working", "cut_distance", "cut_line",  # inv αw0, a0 and a0 sin αw0
    "tip", "roll", "involute",  # ra, and q and inv at ra
    "usable",  # q where the flank ends: at a chamfer, or else the tip
    "tip_thickness",
    "departure",  # at a tile's tight corner: the most that any length departs from its chord
    tip_chord=3,  # there too: see `chords`
)  # fmt: skip
MESH_BLOCK = _block(
    len(MESH_MARGINS), "lesser_doubts",  # those that count only on a tile in doubt
    "working", "tangent", "distance", "line",  # inv αw, tan αw, a, a sin αw
    "centres", "own_root", "own_rounding", "corner",  # a, rf, ρ and the mate's ra, as the search in `fillet` takes them
    "share", "bend", bound=TIP_CIRCLES,  # at a tile's corners: see `chords`
)  # fmt: skip

# What is in doubt on a tile, in the bits of `violations` that no condition of a pair has.
DOUBT = 1 << 31
"""Anything: the tile must be checked point by point."""
DOUBT_JAM, DOUBT_FILLET_1, DOUBT_FILLET_2 = 1 << 28, 1 << 29, 1 << 30
"""The costly steps that such a check cannot do without."""
ALL_DOUBTS = DOUBT | DOUBT_JAM | DOUBT_FILLET_1 | DOUBT_FILLET_2

Word = int | np.int64
"""Bits of `violations`, and doubts. A constant is passed as int64, or Numba compiles the callee again for it."""
Row = np.ndarray
"""A value for each lane of a block."""
Block = Any
"""One record of `GEAR_BLOCK` or `MESH_BLOCK`."""


def new_blocks(dtype: np.dtype, points: int) -> np.ndarray:
    """Room for `points`, aligned so that no vector straddles two cache lines."""
    size = -(-points // WIDTH) * dtype.itemsize
    raw = np.empty(size + 64, np.uint8)
    return np.ndarray(size // dtype.itemsize, dtype, raw, -raw.ctypes.data % 64)


def find_words(block: np.dtype, names: Iterable[str]) -> np.ndarray:
    """Where these fields, or a gear's margins, lie among a block's `words`."""
    rows = {name: field[1] // (8 * WIDTH) for name, field in (block.fields or {}).items()}
    return np.array([rows[n] if n in rows else rows["margin"] + GEAR_MARGINS.index(n) for n in names], np.int64)


def copy_blocks(blocks: np.ndarray) -> np.ndarray:
    copy = new_blocks(blocks.dtype, len(blocks) * WIDTH)
    copy.view(np.uint8)[:] = blocks.view(np.uint8)
    return copy


class GearSpec(NamedTuple):
    """One gear and its tool. α is the transverse pressure angle."""

    sign: float  # +1 for external teeth, -1 for internal
    teeth: float
    radius: float  # r
    base: float  # rb
    sin_alpha: float
    inv_alpha: float
    tan_normal: float  # of the normal pressure angle
    tan_helix: float
    addendum: float
    least_thickness: float
    coordinate: int  # BY_SHIFT, BY_FEED or BY_DELTA
    orientation: float  # -1 for a ring in the ISO plane
    tips: int
    tool: int
    depth: float  # the tool's addendum, or a formed gear's dedendum
    rounding: float  # ρ of a tool's tip or a formed root; inf for a formed root's full round
    protuberance: float
    tool_teeth: float
    tool_shift: float
    tool_root: float
    undefined: float  # NaN; or 0, which carries the margins on past the places where roots are not real
    topping_tie: float  # what that margin is where it is zero but for rounding
    bits: tuple[int, ...]  # by row of `margin`: the mask in `violations`, or 0
    slots: tuple[int, ...]  # by row of `margin`: the row of the output, or -1
    given_tip: float = 0.0  # a radius that replaces the tip rule's, or 0
    chamfer: float = 0.0


class MeshSpec(NamedTuple):
    mounted: int  # 1 if the blocks come with their inv αw, from a given centre distance
    backlash: float
    clearance: float
    least_contact_ratio: float
    least_clearance: float
    clearance_tie: float
    bits: tuple[int, ...]
    slots: tuple[int, ...]
    to_feet: int  # 1 if the path of contact stops at an undercut
    least_backlash: float
    backlash_tie: float  # a margin of backlash nearer to zero than this is zero
    housing: float  # a, or 0 if the shifts set it
    housing_line: float  # a sin αw in that housing
    housing_working: float  # inv αw


Specs = tuple[GearSpec, GearSpec, MeshSpec]


Varied = tuple[np.ndarray, np.ndarray]
"""The fields of a spec that differ from point to point: their offsets in bytes, and a row of values for each."""
NOT_VARIED: Varied = np.empty(0, np.int64), np.empty((0, 0))


def pack(spec: GearSpec | MeshSpec, per_lane: bool = False) -> Any:
    """A spec as the kernels take it: a record with the same fields, passed by address and not field by field.

    With `per_lane` each number has a row of lanes, and one that is an array is left for `load` to fill in.
    """
    dtype = _record(isinstance(spec, GearSpec), per_lane)
    if not per_lane:
        return np.array([tuple(spec)], dtype)[0]
    room = np.zeros(1, dtype)
    room[0] = tuple(0 if isinstance(value, np.ndarray) else value for value in spec)
    rows = room.view(np.int64).reshape(-1, WIDTH)
    numbers = [row for row, value in enumerate(spec) if not isinstance(value, tuple)]
    rows[numbers] = rows[numbers, :1]
    return room[0]


def varied(spec: GearSpec | MeshSpec) -> Varied:
    """Those of its fields that hold an array."""
    rows = [row for row, value in enumerate(spec) if isinstance(value, np.ndarray)]
    return (8 * WIDTH * np.array(rows), np.array([spec[row] for row in rows], np.float64)) if rows else NOT_VARIED


@cache
def _record(of_gear: bool, per_lane: bool) -> np.dtype:
    kinds = (GearSpec if of_gear else MeshSpec).__annotations__
    margins = "i8", len(GEAR_MARGINS if of_gear else MESH_MARGINS)
    formats = [{float: "f8", int: "i8"}.get(kind, margins) for kind in kinds.values()]
    rows = {"offsets": [8 * WIDTH * row for row in range(len(kinds))], "itemsize": 8 * WIDTH * len(kinds)}
    return np.dtype({"names": [*kinds], "formats": formats, **(rows if per_lane else {})}, align=True)  # type: ignore[call-overload]
