"""The box that holds a run of gears along an axis: which lengths are its sides, and its two corners."""

from typing import NamedTuple

import numpy as np
from numba import float64

from contour_kernels.jit import formula, kernel, local_array, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, Specs
from contour_kernels.pair.tools import new_mask, new_row

_LARGEST = 1e5  # beyond such lengths the slack that `bounds` leaves for rounding would not do
# Lengths with a chord: +1 if the thinnest teeth have the loosest, -1 if they have the tightest.
_CHORDS = dict.fromkeys(("root", "nominal_root", "form", "tip", "roll", "usable"), 1.0)
_CHORDS |= {"cut_distance": -1.0, "cut_line": -1.0}
_new_runs = local_array(float64, WIDTH * WIDTH)
Side = tuple[int, float, float]  # a length, with its entries in `signs` and `chords`


class Sides(NamedTuple):
    """All that a mesh reads of one gear, as rows of a block's `words`. Nothing else is copied for a tile."""

    lengths: np.ndarray  # `nominal_delta` first
    signs: np.ndarray  # +1 where the tight corner has the greatest, -1 where it has the least
    chords: np.ndarray  # its entry in `_CHORDS`, or 0 if `departure` does not cover it
    of_corner: np.ndarray
    of_point: np.ndarray


def find_sides(spec: GearSpec, specs: Specs) -> Sides:
    s, follows, pair = spec.sign, spec.tips == L.CLEARANCE_TIPS, specs[2]
    signs = {"nominal_delta": -1.0, "root": s, "form": s}
    for needed, more in (
        (follows or pair.bits[L.BACKLASH], {"delta": -1.0}),
        (spec.tool == L.FORMED and spec.rounding, {"rounding": 1.0}),  # a larger round fills more of the space
        (pair.to_feet, {"foot": s}),
        (follows, {"nominal_root": s}),
        (follows and spec.tool == L.SHAPER, {"cut_working": -1.0, "cut_distance": -s, "cut_line": -s}),
        (not follows, {"tip": s, "roll": s, "usable": s}),
        (not follows and specs[1].sign < 0, {"involute": s}),
    ):
        signs |= more if needed else {}
    judged = ("cut_violations", "cut_undefined") if follows else ("violations", "undefined")
    return Sides(
        L.find_words(L.GEAR_BLOCK, signs),
        np.array(list(signs.values())),
        np.array([_CHORDS.get(name, 0.0) for name in signs]),
        L.find_words(L.GEAR_BLOCK, [*signs, "departure", "unbounded", "violations"]),
        L.find_words(L.GEAR_BLOCK, [*signs, *judged]),
    )


@formula
def _run_start(blocks: np.ndarray, size: int, run: int) -> int:
    """The index of its first gear. Runs past the end repeat the last."""
    return min(run * size, len(blocks) * WIDTH - size)


@stage
def _gather(runs: np.ndarray, blocks: np.ndarray, word: int, size: int, first: int) -> None:
    """A row of the gears' `words`, for the runs from `first` on: a run a lane."""
    for j in range(WIDTH):
        start = _run_start(blocks, size, first + j)
        source = blocks[start // WIDTH].values[word, start % WIDTH :]
        for i in range(size):
            runs[i * WIDTH + j] = source[i]


@stage
def _find_side(tight: Block, loose: Block, runs: np.ndarray, deltas: np.ndarray, size: int, side: Side) -> None:
    """The two ends of one length, and how far it departs from its chord over the `deltas`."""
    (word, sign, rises), high, low, undefined = side, new_row(), new_row(), new_mask()
    for j in range(WIDTH):
        high[j], low[j], undefined[j] = sign * runs[j], sign * runs[j], 0
    for i in range(size):
        for j in range(WIDTH):
            value = sign * runs[i * WIDTH + j]
            high[j], low[j] = value if value > high[j] else high[j], value if value < low[j] else low[j]
            undefined[j] += value != value
    for j in range(WIDTH):
        tight.unbounded[j] |= (undefined[j] > 0) & (undefined[j] < size) | (high[j] > _LARGEST) | (low[j] < -_LARGEST)
    for j in range(WIDTH):
        tight.values[word, j], loose.values[word, j] = sign * high[j], sign * low[j]
    if rises:
        start, slope = low if rises > 0 else high, new_row()
        for j in range(WIDTH):
            slope[j] = rises * (high[j] - low[j]) / (loose.nominal_delta[j] - tight.nominal_delta[j] + 1e-200)
        for i in range(size):
            for j in range(WIDTH):
                chord = start[j] + slope[j] * (deltas[i * WIDTH + j] - tight.nominal_delta[j])
                off = abs(sign * runs[i * WIDTH + j] - chord)
                tight.departure[j] = off if off > tight.departure[j] else tight.departure[j]


@kernel
def find_corners(
    blocks: np.ndarray, size: int, tights: np.ndarray, looses: np.ndarray, sides: Sides, fixed_tips: bool
) -> None:
    """Give each run of `size` gears a lane in both. Lanes left over repeat the last. `loose` fails if all do.

    A run is `unbounded` if a length is huge, or undefined for only some gears, or if a gear fails for no named cause.
    """
    deltas, runs = _new_runs(), _new_runs()
    for index in range(len(tights)):
        tight, loose = tights[index], looses[index]
        for j in range(WIDTH):
            start = _run_start(blocks, size, index * WIDTH + j)
            gear, unbounded, failing = blocks[start // WIDTH], False, True
            for i in range(start % WIDTH, start % WIDTH + size):
                failing &= gear.violations[i] != 0
                unbounded |= fixed_tips & (gear.violations[i] == 0) & (gear.undefined[i] != 0)
            tight.unbounded[j], tight.departure[j], loose.violations[j] = unbounded, 0.0, failing
        for k in range(len(sides.lengths)):
            values = runs if k else deltas
            _gather(values, blocks, sides.lengths[k], size, index * WIDTH)
            _find_side(tight, loose, values, deltas, size, (sides.lengths[k], sides.signs[k], sides.chords[k]))
