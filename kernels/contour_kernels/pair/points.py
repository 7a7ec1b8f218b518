"""Entry points that work out every margin: at scattered points and over a grid. Both run the same stages."""

import numpy as np

from contour_kernels.jit import kernel, stage
from contour_kernels.pair import layout as L
from contour_kernels.pair import verdict
from contour_kernels.pair.gear import cut, shape_tip
from contour_kernels.pair.layout import WIDTH, Block, GearSpec, MeshSpec, Specs, Varied
from contour_kernels.pair.tools import load, new_row


@kernel
def cut_gears(coordinates: np.ndarray, blocks: np.ndarray, spec: GearSpec, varied: Varied) -> None:
    """All that does not depend on the tip, and where the tip is if it does not depend on the mate."""
    for index in range(len(blocks)):
        load(spec, varied, index)
        gear, coordinate = blocks[index], new_row()
        for j in range(WIDTH):
            coordinate[j] = coordinates[min(index * WIDTH + j, len(coordinates) - 1)]
        cut(gear, spec, coordinate)
        verdict.judge_cut(gear, spec)


@kernel
def finish_gears(blocks: np.ndarray, spec: GearSpec, varied: Varied) -> None:
    """The rest of what concerns one gear, for tips that do not depend on the mate."""
    for index in range(len(blocks)):
        load(spec, varied, index)
        shape_tip(blocks[index], spec)
        verdict.judge_gear(blocks[index], spec)


@stage
def _store(block: Block, slots: tuple[int, ...], out: np.ndarray, row: int, start: int) -> None:
    for k in range(len(slots)):
        if slots[k] >= 0:
            target = out[slots[k], row, start : start + WIDTH]
            for j in range(len(target)):
                target[j] = block.margin[k, j]


@stage
def _store_margins(
    mesh: Block, gear1: Block, gear2: Block, specs: Specs, out: np.ndarray, row: int, start: int
) -> None:
    spec1, spec2, pair = specs
    _store(mesh, pair.slots, out, row, start)
    _store(gear1, spec1.slots, out, row, start)
    _store(gear2, spec2.slots, out, row, start)


@kernel
def mesh_points(
    meshes: np.ndarray, first: np.ndarray, second: np.ndarray, spec1: GearSpec, spec2: GearSpec, pair: MeshSpec,
    varied1: Varied, varied2: Varied, varied_pair: Varied, margin: np.ndarray,
) -> None:  # fmt: skip
    """Mesh each gear of `first` with its counterpart in `second`. `margin` is (conditions, 1, points)."""
    specs, row = (spec1, spec2, pair), margin.shape[1] - 1
    for index in range(len(meshes)):
        mesh, gear1, gear2 = meshes[index], first[index], second[index]
        load(spec1, varied1, index)
        load(spec2, varied2, index)
        load(pair, varied_pair, index)
        if spec1.tips != L.CLEARANCE_TIPS:
            shape_tip(gear1, spec1)
            shape_tip(gear2, spec2)
        verdict.run(mesh, gear1, gear2, specs, np.int64(L.ALL_DOUBTS))
        _store_margins(mesh, gear1, gear2, specs, margin, row, index * WIDTH)


@kernel
def mesh_rows(
    meshes: np.ndarray, spare: np.ndarray, first: np.ndarray, second: np.ndarray,
    spec1: GearSpec, spec2: GearSpec, pair: MeshSpec,
    top: int, bottom: int, violations: np.ndarray, feasible: np.ndarray, margin: np.ndarray,
) -> None:  # fmt: skip
    """Mesh every gear of `first` with gears `top` to `bottom` of `second`, a row each.

    `meshes` and `spare` are scratch; with clearance tips `first` is written to as well.
    """
    specs, mesh, gear2 = (spec1, spec2, pair), meshes[0], spare[0]
    for row in range(top, bottom):
        verdict.spread(second[row // WIDTH].words, row % WIDTH, gear2.words)
        for index in range(len(first)):
            gear1, start = first[index], index * WIDTH
            verdict.run(mesh, gear1, gear2, specs, np.int64(L.ALL_DOUBTS))
            verdict.judge(mesh, gear1, gear2, specs)
            _store_margins(mesh, gear1, gear2, specs, margin, row, start)
            bits, good = violations[row, start : start + WIDTH], feasible[row, start : start + WIDTH]
            for j in range(len(bits)):
                bits[j], good[j] = mesh.violations[j], mesh.violations[j] == 0
