"""What quantities need of a grid's meshes: the working angle and the tips, with no search and no verdict."""

import numpy as np

from contour_kernels.jit import kernel, stage
from contour_kernels.pair.gear import shape_tip
from contour_kernels.pair.layout import CLEARANCE_TIPS, WIDTH, GearSpec, MeshSpec
from contour_kernels.pair.verdict import place, spread


@stage
def store_words(words: np.ndarray, wanted: np.ndarray, out: np.ndarray, row: int, start: int) -> None:
    for k in range(len(wanted)):
        source, target = words[wanted[k]], out[k, row, start : start + WIDTH]
        for j in range(len(target)):
            target[j] = source[j]


@kernel
def mesh_fields(
    meshes: np.ndarray, spare: np.ndarray, first: np.ndarray, second: np.ndarray,
    spec1: GearSpec, spec2: GearSpec, pair: MeshSpec,
    top: int, wanted: tuple[np.ndarray, ...], out: tuple[np.ndarray, ...],
) -> None:  # fmt: skip
    """Mesh every gear of `first` with those of `second` from `top` on, and copy out the `wanted` `words`.

    `wanted` and `out` are for the mesh and for each gear. Scratch is as in `points.mesh_rows`.
    """
    specs, mesh, gear2 = (spec1, spec2, pair), meshes[0], spare[0]
    for row in range(out[0].shape[1]):
        spread(second[(top + row) // WIDTH].words, (top + row) % WIDTH, gear2.words)
        for index in range(len(first)):
            gear1 = first[index]
            place(mesh, gear1, gear2, specs, spec1.tips == CLEARANCE_TIPS)
            if len(wanted[1]) + len(wanted[2]):  # only clearance tips are asked for
                shape_tip(gear1, spec1)
                shape_tip(gear2, spec2)
            store_words(mesh.words, wanted[0], out[0], row, index * WIDTH)
            store_words(gear1.words, wanted[1], out[1], row, index * WIDTH)
            store_words(gear2.words, wanted[2], out[2], row, index * WIDTH)
