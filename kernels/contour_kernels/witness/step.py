"""One step of sequential linear programming: raise the least of some linear margins as far as a square allows.

The greatest least value lies at a corner of the square, where two margins are equal on its side, or where three are.
"""

import numpy as np
from numba import int64

from contour_kernels.jit import formula, kernel, local_array, stage

MOST_MARGINS = 64
_new_list = local_array(int64, MOST_MARGINS)

Planes = tuple[np.ndarray, np.ndarray, int]  # rows of (value, slope, slope); which of them count; and how many
Box = tuple[float, float, float, float]  # the least and the greatest first component, then those of the second
Step = tuple[float, float, float]  # the least margin after it, and its two components


@formula
def _better(best: Step, planes: Planes, du: float, dv: float, box: Box) -> Step:
    """The step (du, dv) if it stays in the box and does better."""
    rows, counted, count = planes
    if not (box[0] <= du <= box[1] and box[2] <= dv <= box[3]):
        return best
    least = np.inf
    for k in range(count):
        least = min(least, rows[counted[k], 0] + rows[counted[k], 1] * du + rows[counted[k], 2] * dv)
    return (least, du, dv) if least > best[0] else best


@stage
def _best_step(rows: np.ndarray, box: Box) -> Step:
    """Each row has a margin's value and its two slopes. One that is not finite is left out."""
    counted, ceiling, count = _new_list(), np.inf, 0
    wide, high = max(-box[0], box[1]), max(-box[2], box[3])
    for k in range(len(rows)):
        top = rows[k, 0] + abs(rows[k, 1]) * wide + abs(rows[k, 2]) * high
        ceiling = top if top < ceiling else ceiling
    for k in range(len(rows)):  # only these can be the least anywhere in the box
        if rows[k, 0] - abs(rows[k, 1]) * wide - abs(rows[k, 2]) * high <= ceiling:
            counted[count] = k
            count += 1
    planes = rows, counted, count
    best = _better((-np.inf, 0.0, 0.0), planes, 0.0, 0.0, box)
    for corner in range(4):
        best = _better(best, planes, box[corner // 2], box[2 + corner % 2], box)
    for i in range(count):
        for j in range(i):
            one, other = rows[counted[i]], rows[counted[j]]
            a, b, c = one[0] - other[0], one[1] - other[1], one[2] - other[2]  # equal where a + b du + c dv = 0
            for side in range(2):
                best = _better(best, planes, box[side], -(a + b * box[side]) / c, box)
                best = _better(best, planes, -(a + c * box[2 + side]) / b, box[2 + side], box)
            for k in range(j):
                third = rows[counted[k]]
                d, e, f = one[0] - third[0], one[1] - third[1], one[2] - third[2]
                best = _better(best, planes, (c * d - a * f) / (b * f - c * e), (a * e - b * d) / (b * f - c * e), box)
    return best


@kernel
def best_steps(margins: np.ndarray, boxes: np.ndarray, steps: np.ndarray) -> None:
    """`margins` is (points, conditions, 3). Each point has a `Box`, and gets a `Step`."""
    for point in range(len(margins)):
        box = boxes[point, 0], boxes[point, 1], boxes[point, 2], boxes[point, 3]
        steps[point, 0], steps[point, 1], steps[point, 2] = _best_step(margins[point], box)


@formula
def _slope(low: float, high: float, length: float) -> float:
    slope = (high - low) / length
    return slope if abs(slope) < np.inf else 0.0


@kernel
def best_in_cells(
    margins: np.ndarray, scales: np.ndarray, u: np.ndarray, v: np.ndarray, rows: np.ndarray,
    steps: np.ndarray,
) -> None:  # fmt: skip
    """The same about each node of a grid, half way to its neighbours, which give the slopes.

    `margins` is (conditions, points, u, v), and is divided by `scales`. One with no value
    keeps the result below zero. `rows` is scratch.
    """
    for point in range(margins.shape[1]):
        for i in range(len(u)):
            for j in range(len(v)):
                west, east, south, north = max(i - 1, 0), min(i + 1, len(u) - 1), max(j - 1, 0), min(j + 1, len(v) - 1)
                undefined = 0
                for k in range(len(scales)):
                    grid, value = margins[k, point], margins[k, point, i, j]
                    rows[k, 0] = value / scales[k]
                    rows[k, 1] = _slope(grid[west, j], grid[east, j], scales[k] * (u[east] - u[west]))
                    rows[k, 2] = _slope(grid[i, south], grid[i, north], scales[k] * (v[north] - v[south]))
                    undefined += value != value
                box = (u[west] - u[i]) / 2, (u[east] - u[i]) / 2, (v[south] - v[j]) / 2, (v[north] - v[j]) / 2
                least, du, dv = _best_step(rows, box)
                least = -np.inf if undefined == len(scales) else min(least, 0.0) if undefined else least
                steps[point, i, j, 0], steps[point, i, j, 1], steps[point, i, j, 2] = least, du, dv
