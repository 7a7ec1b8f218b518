"""Both meshes of a train by the stages of a pair, each run once. The first axis is gear 1, the second the planet.

The last gear follows from the first mesh's centre distance, so it is cut for each point. Blocks go row by row, and a
row has as many as the first axis.
"""

from typing import NamedTuple

import numpy as np
from numba import int64

from contour_kernels.elementary import involute, roll
from contour_kernels.jit import formula, kernel, local_array, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.fields import store_words
from contour_kernels.pair.formed import round_root
from contour_kernels.pair.gear import cut, shape_tip
from contour_kernels.pair.layout import WIDTH, GearSpec, MeshSpec, Row, Specs
from contour_kernels.pair.tools import new_row
from contour_kernels.pair.verdict import place, spread, touch

NEIGHBOURS, ASSEMBLY = range(2)
"""The rows of the train's own margins, of which the caller fills `ASSEMBLY`."""
_new_masks = local_array(int64, 2 * WIDTH)


class TrainSpec(NamedTuple):
    keeps_clearance_1: bool  # whether that is the tip rule of the mesh
    keeps_clearance_2: bool
    sine: float  # sin(π/k) for k planets
    least_gap: float


@formula
def _suit(distance: float, planet: float, specs34: Specs) -> tuple[float, float]:
    """inv αw of the second mesh, as `Design.working_involute`; and x4 = (Δ3 + Δ4) / (2 σ tan αn) - σ x3."""
    spec3, spec4, pair = specs34
    s, least = spec4.sign, spec4.base + spec4.sign * spec3.base
    working = involute(roll(distance, least, 0.0) * (1 / least))
    working = (distance - least) * (1 / least) if distance < least else working
    play = (s * spec4.teeth + spec3.teeth) * (working - spec3.inv_alpha)
    shift = (play - pair.backlash) * (s / (2 * spec3.tan_normal)) - s * planet
    return working, shift + spec3.undefined if working < 0 else shift


@kernel
def last_shifts(
    distances: np.ndarray, planets: np.ndarray, spec3: GearSpec, spec4: GearSpec, pair: MeshSpec, out: np.ndarray
) -> None:
    """At centre distances and shifts of the planet: the second mesh's inv αw and the last gear's shift, a row each."""
    for j in range(len(distances)):
        out[0, j], out[1, j] = _suit(distances[j], planets[j], (spec3, spec4, pair))


@stage
def _mesh_both(
    meshes: np.ndarray, spare: np.ndarray, first: np.ndarray, planets: np.ndarray, nominal: np.ndarray,
    last: np.ndarray, specs12: Specs, specs34: Specs, train: TrainSpec, top: int, index: int, working: Row,
) -> int:  # fmt: skip
    """Engage both meshes of one block, and shape all tips. The planet's is the smaller by the two rules, or undefined.

    Leaves the second mesh's inv αw by the centre distance in `working`. Returns whether its rule shortens any planet.
    """
    (spec1, spec2, _), spec4, row, column = specs12, specs34[1], top + index // len(first), index % len(first)
    mesh12, mesh34, gear1, planet = meshes[0], meshes[1], first[column], spare[0]
    gear4, shift, ruled = last[index] if len(last) else spare[1], new_row(), new_row()
    if column == 0:
        spread(planets[row // WIDTH].words, row % WIDTH, planet.words)
    tip12, tip34, planet_shift = nominal[0, row], nominal[1, row], nominal[2, row]
    place(mesh12, gear1, planet, specs12, train.keeps_clearance_1)
    for j in range(WIDTH):
        working[j], shift[j] = _suit(mesh12.distance[j], planet_shift, specs34)
    for j in range(WIDTH):
        ruled[j] = planet.tip[j] if train.keeps_clearance_1 else tip12
    if not len(last):
        cut(gear4, spec4, shift)
        if spec4.tool == L.FORMED and spec4.rounding:
            round_root(gear4, spec4)
    place(mesh34, planet, gear4, specs34, train.keeps_clearance_2)
    shortened = 0
    for j in range(WIDTH):
        tip = planet.tip[j] if train.keeps_clearance_2 else tip34
        planet.tip[j] = ruled[j] if (ruled[j] < tip) | (ruled[j] != ruled[j]) else tip
        shortened |= tip < ruled[j]
    shape_tip(gear1, spec1)
    shape_tip(planet, spec2)
    shape_tip(gear4, spec4)
    return shortened


@kernel
def train_fields(
    meshes: np.ndarray, spare: np.ndarray,
    first: np.ndarray, planets: np.ndarray, nominal: np.ndarray, last: np.ndarray,
    spec1: GearSpec, spec2: GearSpec, pair12: MeshSpec, spec3: GearSpec, spec4: GearSpec, pair34: MeshSpec,
    train: TrainSpec, top: int, wanted: tuple[np.ndarray, ...], out: tuple[np.ndarray, ...],
) -> None:  # fmt: skip
    """For quantities: copy out `words` of the first mesh, gear 1, the planet, the second mesh and the last gear.

    The arguments are those of `judge_rows` and of `mesh_fields`.
    """
    specs12, specs34, working = (spec1, spec2, pair12), (spec3, spec4, pair34), new_row()
    for index in range(out[0].shape[1] * len(first)):
        _mesh_both(meshes, spare, first, planets, nominal, last, specs12, specs34, train, top, index, working)
        row, column, gear4 = index // len(first), index % len(first), last[index] if len(last) else spare[1]
        store_words(meshes[0].words, wanted[0], out[0], row, column * WIDTH)
        store_words(first[column].words, wanted[1], out[1], row, column * WIDTH)
        store_words(spare[0].words, wanted[2], out[2], row, column * WIDTH)
        store_words(meshes[1].words, wanted[3], out[3], row, column * WIDTH)
        store_words(gear4.words, wanted[4], out[4], row, column * WIDTH)


@stage
def _lower(margin: Row, other: Row) -> None:
    """To the lesser of the two, or undefined if either is."""
    for j in range(WIDTH):
        margin[j] = margin[j] if (margin[j] < other[j]) | (margin[j] != margin[j]) else other[j]


@stage
def _blame(margin: Row, cause: Row) -> None:
    for j in range(WIDTH):
        margin[j] = cause[j] if (cause[j] < 0) & (not margin[j] <= cause[j]) else margin[j]


@stage
def _judge(margins: np.ndarray, routes: np.ndarray, found: np.ndarray, out: np.ndarray, row: int, start: int) -> None:
    """As `Route.fill` and then `violations_of`: `found` gains the bits of negative margins, and after them of NaN.

    A route is two rows of `margins`, that of the cause or -1, the mask, and the row of `out`.
    """
    for k in range(len(routes)):
        margin, bit = margins[routes[k, 0]], routes[k, 3]
        if routes[k, 1] != routes[k, 0]:
            _lower(margin, margins[routes[k, 1]])
        if routes[k, 2] >= 0:
            _blame(margin, margins[routes[k, 2]])
        for j in range(WIDTH):
            found[j] |= bit if margin[j] < 0 else 0
            found[WIDTH + j] |= bit if margin[j] != margin[j] else 0
        if len(out):
            target = out[routes[k, 4], row, start : start + WIDTH]
            for j in range(len(target)):
                target[j] = margin[j]


@stage
def _fail(margin: Row, masks: np.ndarray, bit: int) -> None:
    for j in range(len(masks)):
        margin[j] = -1.0 if (masks[j] & bit != 0) & (margin[j] >= 0) else margin[j]


@kernel
def judge_rows(
    meshes: np.ndarray, spare: np.ndarray, first: np.ndarray, planets: np.ndarray, nominal: np.ndarray,
    last: np.ndarray, spec1: GearSpec, spec2: GearSpec, pair12: MeshSpec,
    spec3: GearSpec, spec4: GearSpec, pair34: MeshSpec, train: TrainSpec, own: np.ndarray,
    routes: tuple[np.ndarray, ...], top: int, bottom: int,
    paired: np.ndarray, violations: np.ndarray, feasible: np.ndarray, margin: np.ndarray,
) -> None:  # fmt: skip
    """Fill rows `top` to `bottom` of the masks, and of `margin` unless that is empty.

    The specs of gears 1 to 3 are for given tips. `nominal` has the planets' tips by the rule of each mesh, where that
    is fixed, and their shifts before any allowance. `last` has the last gears, or is empty if they are to be cut here.
    `meshes` and `spare` are scratch, and `first` and `own` are written to. `routes` are for `own`, and then for the
    blocks in the order of `train_fields`.

    `paired` is the first pair's own mask, or empty. It has the outcome of the search along a fillet wherever the
    mate's tip is the pair's: always for the planet, and for gear 1 unless the planet is shortened.
    """
    specs12, specs34, mesh12, mesh34 = (spec1, spec2, pair12), (spec3, spec4, pair34), meshes[0], meshes[1]
    planet, working, found = spare[0], new_row(), _new_masks()
    for index in range((bottom - top) * len(first)):
        row, column = top + index // len(first), index % len(first)
        gear1, gear4, start = first[column], last[index] if len(last) else spare[1], column * WIDTH
        shortened = _mesh_both(
            meshes, spare, first, planets, nominal, last, specs12, specs34, train, top, index, working
        )
        for j in range(WIDTH):
            own[NEIGHBOURS, j] = 2 * (mesh12.distance[j] * train.sine - planet.tip[j]) - train.least_gap

        searched = L.ALL_DOUBTS if not len(paired) else L.DOUBT_FILLET_1 if shortened else 0
        touch(mesh12, gear1, planet, specs12, searched)
        if not searched & L.DOUBT_FILLET_1:
            _fail(mesh12.margin[L.FILLET_1], paired[row, start : start + WIDTH], pair12.bits[L.FILLET_1])
        if not searched & L.DOUBT_FILLET_2:
            _fail(mesh12.margin[L.FILLET_2], paired[row, start : start + WIDTH], pair12.bits[L.FILLET_2])
        touch(mesh34, planet, gear4, specs34, np.int64(L.ALL_DOUBTS))
        for j in range(WIDTH):  # where the last gear has no shift, this must still say why
            mesh34.margin[L.MESH, j] = working[j]

        for j in range(2 * WIDTH):
            found[j] = 0
        of_blocks = own, mesh12.margin[:], gear1.margin[:], planet.margin[:], mesh34.margin[:], gear4.margin[:]
        for k in range(len(routes)):
            _judge(of_blocks[k], routes[k], found, margin, row, start)
        bits, good = violations[row, start : start + WIDTH], feasible[row, start : start + WIDTH]
        for j in range(len(bits)):
            named, unknown = found[j], found[WIDTH + j]
            bits[j], good[j] = named if named else unknown, named | unknown == 0
