"""The entry point for masks alone: what bounds settle is filled, and the rest checked point by point.

Bounds are tried on patches of 64 × 64 points, and then on the tiles of 8 × 8 within each patch that is left.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from contour_kernels.jit import kernel, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair import verdict
from contour_kernels.pair.bounds import settle_tiles
from contour_kernels.pair.corners import Sides
from contour_kernels.pair.layout import TILE, WIDTH, Block, GearSpec, MeshSpec
from contour_kernels.pair.tools import new_mask

SPARE_GEARS, SPARE_MESHES = 8, 3

Corners = tuple[np.ndarray, np.ndarray]
"""The tight and the loose ones, from `find_corners`."""


def _run(context: Any, builder: Any, kind: Any, array: Any, start: Any) -> Any:
    """The address of `TILE` items of an array, as one portable vector: so short a loop would not be vectorised."""
    item = builder.gep(context.make_array(kind)(context, builder, array).data, [start])
    return builder.bitcast(item, ir.VectorType(context.get_data_type(kind.dtype), TILE).as_pointer())


@intrinsic
def _move(context: Any, source: Any, start: Any, target: Any, place: Any) -> Any:
    """target[place : place + TILE] = source[start : start + TILE], for integers as narrow as the target's."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        values = builder.load(_run(context, builder, source, *args[:2]), align=1)
        if source.dtype != target.dtype:
            values = builder.trunc(values, ir.VectorType(context.get_data_type(target.dtype), TILE))
        builder.store(values, _run(context, builder, target, *args[2:]), align=1)

    return types.void(source, types.int64, target, types.int64), generate


@intrinsic
def _repeat(context: Any, word: Any, target: Any, place: Any) -> Any:
    """target[place : place + TILE] = word."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        values = ir.Constant(ir.VectorType(args[0].type, TILE), None)
        for lane in range(TILE):
            values = builder.insert_element(values, args[0], ir.IntType(32)(lane))
        builder.store(values, _run(context, builder, target, *args[1:]), align=1)

    return types.void(target.dtype, target, types.int64), generate


@stage
def _load_rows(source: Block, lane: int, gear: Block, wanted: np.ndarray) -> None:
    """The gears of one tile's rows, once for each of its columns."""
    for field in wanted:
        for row in range(TILE):
            _repeat(source.words[field, lane + row], gear.words[field], row * TILE)


@stage
def _load_columns(source: Block, lane: int, gear: Block, wanted: np.ndarray) -> None:
    """The gears of one tile's columns, once for each of its rows."""
    for field in wanted:
        for place in range(0, WIDTH, TILE):
            _move(source.words[field], lane, gear.words[field], place)


@stage
def _store_tile(mesh: Block, rows: range, start: int, violations: np.ndarray, feasible: np.ndarray) -> None:
    good = new_mask()
    for j in range(WIDTH):
        good[j] = mesh.violations[j] == 0
    for row in rows:
        lane = row % TILE * TILE
        if start + TILE <= violations.shape[1]:
            _move(mesh.violations, lane, violations[row], start)
            _move(good, lane, feasible[row], start)
        else:
            for j in range(violations.shape[1] - start):
                violations[row, start + j], feasible[row, start + j] = mesh.violations[lane + j], good[lane + j]


@stage
def _note_tiles(tight: Block, known: L.Word, words: np.ndarray, index: int) -> None:
    """Put the words of one patch in their place: those just found, or if there was no doubt, the patch's own."""
    if not known & L.DOUBT:
        for j in range(WIDTH):
            tight.violations[j] = known
    for row in range(TILE):
        _move(tight.violations, row * TILE, words[row], index * TILE)


@stage
def _fill_rows(
    columns: np.ndarray, second: np.ndarray, tiles: np.ndarray, strip: np.ndarray,
    rows: range, violations: np.ndarray, feasible: np.ndarray,
) -> None:  # fmt: skip
    """The rows of one band of tiles: the bits of each tile, with those of the two gears."""
    for tile in range(len(tiles)):
        _repeat(tiles[tile], strip, tile * TILE)
    for j in range(len(columns)):
        strip[j] |= columns[j]
    for row in rows:
        line, good = violations[row], feasible[row]
        bits = np.uint32(second[row // WIDTH].violations[row % WIDTH])
        for j in range(len(line)):
            line[j] = found = np.uint32(strip[j] | bits)
            good[j] = found == 0


@kernel
def mesh_tiles(
    meshes: np.ndarray, spare: np.ndarray, words: np.ndarray, strip: np.ndarray,
    first: tuple[np.ndarray, Corners, Corners, Sides], second: tuple[np.ndarray, Corners, Corners, Sides],
    spec1: GearSpec, spec2: GearSpec, pair: MeshSpec,
    top: int, bottom: int, violations: np.ndarray, feasible: np.ndarray,
) -> int:  # fmt: skip
    """Fill rows `top` to `bottom` of the masks, and return how many tiles had to be checked point by point.

    `first` and `second` are each axis's gears, the corners of their tiles and patches, and their sides. With clearance
    tips the patch corners of `first` are written to. The first four are scratch: `words` has a uint32 for each tile
    of a band of patches, and `strip` two rows with one for each gear of `first`.
    """
    specs, mesh, tight, loose = (spec1, spec2, pair), meshes[0], meshes[1], meshes[2]
    gear1, gear2, of_tiles = spare[0], spare[1], (spare[2], spare[3], spare[4], spare[5])
    (gears1, tiles1, patches1, sides1), (gears2, tiles2, patches2, sides2) = first, second
    for start in range(0, len(gears1) * WIDTH, TILE):
        _move(gears1[start // WIDTH].violations, start % WIDTH, strip[0], start)
    checked = 0
    for band in range(top // TILE, (bottom - 1) // TILE + 1):
        if band % TILE == 0 or band == top // TILE:  # a new band of patches
            outer = band // TILE
            for k in range(2):
                verdict.spread(patches2[k][outer // WIDTH].words, outer % WIDTH, spare[6 + k].words)
                _load_rows(tiles2[k][outer // TILE], outer % TILE * TILE, spare[4 + k], sides2.of_corner)
            for index in range(len(gears1)):
                if index % WIDTH == 0:
                    of_patches = patches1[0][index // WIDTH], patches1[1][index // WIDTH], spare[6], spare[7]
                    settle_tiles(mesh, loose, of_patches, specs, np.int64(L.ALL_DOUBTS))
                known = mesh.violations[index % WIDTH]
                if known & L.DOUBT:
                    for k in range(2):
                        _load_columns(tiles1[k][index // TILE], index % TILE * TILE, spare[2 + k], sides1.of_corner)
                    settle_tiles(tight, loose, of_tiles, specs, known)
                _note_tiles(tight, known, words, index)

        tiles, rows = words[band % TILE], range(max(top, band * TILE), min(bottom, (band + 1) * TILE))
        _fill_rows(strip[0], gears2, tiles, strip[1], rows, violations, feasible)
        _load_rows(gears2[band // TILE], band % TILE * TILE, gear2, sides2.of_point)
        for start in range(0, violations.shape[1], TILE):
            known = np.int64(tiles[start // TILE])
            if known & L.DOUBT:
                checked += 1
                _load_columns(gears1[start // WIDTH], start % WIDTH, gear1, sides1.of_point)
                verdict.run(mesh, gear1, gear2, specs, known)
                verdict.judge(mesh, gear1, gear2, specs)
                _store_tile(mesh, rows, start, violations, feasible)
    return checked
