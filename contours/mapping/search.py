"""Finding where a region is, however thin it is and in however many parts.

Each margin is smooth even where the region is a sliver. So a cell is ruled out only if one and the same
condition fails all over it; and likewise an edge.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from contours.mapping.field import Field
from contours.model import Floats

Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]

_MAX_ZOOMS = 12
_EDGE_PARTS, _EDGE_ROUNDS = 16, 4  # finds slivers down to 1/65536 of a cell
_CELL_ROUNDS = 4  # finds islands and holes down to 1/256 of a cell
_MAX_EDGES, _MAX_CELLS, _MAX_SEEDS = 4000, 400, 32


@dataclass(frozen=True)
class Crossings:
    """Brackets of the points where the boundary crosses the lines of a grid."""

    u: Floats
    v: Floats
    row: Ints  # of the node where the edge starts
    column: Ints
    upright: Bools  # whether the edge runs along the second axis
    along: Floats  # from 0 to 1 over the edge
    rising: Bools  # whether the feasible side is the far one
    inside: Floats
    outside: Floats
    certain: Ints  # for each node, the bits that are set all round it
    delicate: Bools  # the nodes beside which a margin may change its sign and change it back

    @property
    def cell(self) -> Floats:
        """The sides of the largest cell, as a column."""
        return np.array([[np.diff(self.u).max()], [np.diff(self.v).max()]])

    def cells(self) -> tuple[Ints, Ints]:
        """Rows and columns of the cell ahead of each edge (above, or to the right), then of the cell behind."""
        rows = np.concatenate([self.row, self.row - ~self.upright])
        return rows, np.concatenate([self.column, self.column - self.upright])


def find_crossings(field: Field, points: int) -> Crossings | None:
    """Close in on the region with a grid of `points` a side. None if there is no region."""
    window = np.array(field.window)
    box = padded(window, points)
    seeds = np.empty((2, 0))
    found = None
    for zoom in range(_MAX_ZOOMS):
        may_shrink = zoom < _MAX_ZOOMS - 4
        u, v = np.linspace(box[:, 0], box[:, 1], points, axis=1)
        nodes = grid_nodes(u, v)
        margins = field.at(nodes)
        bits = field.bits(margins)
        wider = padded(padded(box, 3).clip(window[:, :1], window[:, 1:]), points)
        if not (bits[0].all() and bits[-1].all() and bits[:, 0].all() and bits[:, -1].all()):
            box = wider
            continue
        signs = Signs(margins, (1, 2))
        hopeful, doubtful = signs.prospects()
        if may_shrink and found is None and hopeful.any():
            tighter = padded(cell_bounds(u, v, *np.nonzero(hopeful)), points)
            if (np.diff(tighter) < 0.5 * np.diff(box)).any():
                box = tighter
                continue
        crossed = _cross(field, u, v, bits, field.pack(signs.failing), signs.delicate)
        if np.isin(crossed.cells(), (-1, points - 1)).any():  # a sliver leaves the box between two nodes
            box = wider
            continue
        found = crossed
        unseen = hopeful & doubtful & ~_near(found)
        seeds = np.hstack([seeds, _find_seeds(field, nodes, unseen, bits[:-1, :-1] == 0)])
        seeds = seeds[:, ((box[:, :1] < seeds) & (seeds < box[:, 1:])).all(axis=0)]
        if seeds.size:
            found = add_lines(field, found, seeds)
        if not len(found.row):
            return None
        tighter = padded(cell_bounds(found.u, found.v, *found.cells()), points // 4)
        if not may_shrink or (np.diff(tighter) > 0.3 * np.diff(box)).all():
            break
        box = tighter
    return found


def add_lines(field: Field, found: Crossings, points: Floats) -> Crossings:
    """The crossings of the same grid with lines through `points` added."""
    u, v = np.union1d(found.u, points[0]), np.union1d(found.v, points[1])
    kept = np.ix_(np.searchsorted(v, found.v), np.searchsorted(u, found.u))
    bits = field.bits(field.at(grid_nodes(u, v)))
    certain, delicate = np.zeros_like(bits), np.ones(bits.shape, bool)
    certain[kept], delicate[kept] = found.certain, found.delicate
    return _cross(field, u, v, bits, certain, delicate)


def grid_nodes(u: Floats, v: Floats) -> Floats:
    nodes = np.empty((2, len(v), len(u)))
    nodes[0], nodes[1] = u, v[:, None]
    return nodes


def padded(box: Floats, points: int) -> Floats:
    """About a cell wider. The odd factors keep nodes off round numbers, where margins tie."""
    return box + np.diff(box) / points * [[-0.7071, 0.6180], [-0.5772, 0.7854]]


def cell_bounds(u: Floats, v: Floats, rows: Ints, columns: Ints) -> Floats:
    return np.array([[u[columns.min()], u[columns.max() + 1]], [v[rows.min()], v[rows.max() + 1]]])


def _near(found: Crossings) -> Bools:
    """The cells that the boundary crosses, and their neighbours."""
    rows, columns = found.cells()
    near = np.zeros((len(found.v) + 1, len(found.u) + 1), bool)
    near[rows[:, None, None] + np.arange(3)[:, None], columns[:, None, None] + np.arange(3)] = True
    return near[1:-1, 1:-1]


class Signs:
    """What the margins at the nodes of an even grid say about their signs between the nodes.

    A smooth margin departs from its interpolant by an eighth of its second differences along `dimensions`;
    four times that is allowed for.
    """

    def __init__(self, margins: Floats, dimensions: tuple[int, ...]) -> None:
        slack = np.zeros_like(margins)
        for dimension in dimensions:
            m, s = margins.swapaxes(1, dimension), slack.swapaxes(1, dimension)
            bend = m[:, 2:] + m[:, :-2]
            bend *= 0.5
            bend -= m[:, 1:-1]
            np.abs(bend, out=bend)
            s[:, 1:-1] += bend
            s[:, 0] += bend[:, 0]
            s[:, -1] += bend[:, -1]
        holding = margins >= slack
        slack += margins
        self.failing = slack < 0
        if (undefined := np.isnan(margins)).any():
            # Where another condition fails, that may be why: a quantity can have values in a sliver and nowhere near.
            self.failing |= undefined & ~(margins < 0).any(axis=0)
        self.safe: Any = holding.all(axis=0, keepdims=True)
        self.delicate: Any = ~(holding | self.failing).all(axis=0)

    def prospects(self) -> tuple[Bools, Bools]:
        """The cells that may hold a feasible point, and those that may hold an infeasible one."""
        return ~all_corners(self.failing).any(axis=0), ~all_corners(self.safe)[0]


def all_corners(nodes: Any) -> Any:
    """For each layer of a grid of booleans, the cells that are true at all four corners."""
    edges = nodes[:, 1:] & nodes[:, :-1]
    return edges[:, :, 1:] & edges[:, :, :-1]


def _find_seeds(field: Field, nodes: Floats, unseen: Bools, feasible: Bools) -> Floats:
    """Points of islands and holes that lie inside the `unseen` cells and cross no grid line."""
    size = nodes[:, 1, 1] - nodes[:, 0, 0]
    corners, expected = nodes[:, :-1, :-1][:, unseen], feasible[unseen]
    origin = np.arange(len(expected))
    patch = grid_nodes(np.arange(5.0), np.arange(5.0))[..., None]
    seeds = [np.empty((2, 0))]
    for _ in range(1 if field.is_costly else _CELL_ROUNDS):
        if not len(origin):
            break
        step = -(-len(origin) // _MAX_CELLS)
        corners, origin, size = corners[:, ::step], origin[::step], size / 4
        points = corners[:, None, None] + patch * size[:, None, None, None]
        margins = field.at(points)
        row, column, cell = np.nonzero((margins.min(axis=0) >= 0) != expected[origin])
        settled, first = np.unique(origin[cell], return_index=True)
        seeds.append(points[:, row[first], column[first], cell[first]])
        hopeful, doubtful = Signs(margins, (1, 2)).prospects()
        row, column, cell = np.nonzero(hopeful & doubtful & ~np.isin(origin, settled))
        corners, origin = points[:, row, column, cell], origin[cell]
    found = np.hstack(seeds)
    return found[:, :: max(1, -(-found.shape[1] // _MAX_SEEDS))]


def _cross(field: Field, u: Floats, v: Floats, bits: Ints, certain: Ints, delicate: Bools) -> Crossings:
    """Every crossing on every edge."""
    delicate = delicate & (not field.is_costly)
    plain_level, unclear_level = _sort_edges(bits, certain, delicate)
    plain_steep, unclear_steep = (kind.T for kind in _sort_edges(bits.T, certain.T, delicate.T))
    places = [np.nonzero(kind) for kind in (plain_level, plain_steep, unclear_level, unclear_steep)]
    row, column = np.concatenate(places, axis=1)
    group = np.repeat(np.arange(4), [len(rows) for rows, _ in places])
    upright = group % 2 == 1
    start = np.array([u[column], v[row]])
    end = np.array([u[column + ~upright], v[row + upright]])

    edge = np.flatnonzero(group < 2)
    brackets = [(edge, np.zeros(len(edge)), np.ones(len(edge)), bits[row[edge], column[edge]] != 0)]
    edge = np.flatnonzero(group >= 2)
    low, step = np.zeros(len(edge)), 1.0
    for rounds_left in reversed(range(1 if field.is_costly else _EDGE_ROUNDS)):
        if not len(edge):
            break
        step /= _EDGE_PARTS
        t = low[:, None] + step * np.arange(_EDGE_PARTS + 1)
        margins = field.at(_between(start[:, edge, None], end[:, edge, None], t))
        signs, found = Signs(margins, (2,)), field.bits(margins)
        plain, unclear = _sort_edges(found, field.pack(signs.failing), signs.delicate)
        if not rounds_left or unclear.sum() > _MAX_EDGES:
            plain, unclear = np.diff(found == 0), np.zeros_like(unclear)
        piece, place = np.nonzero(plain)
        brackets.append((edge[piece], t[piece, place], t[piece, place + 1], found[piece, place] != 0))
        piece, place = np.nonzero(unclear)
        edge, low = edge[piece], t[piece, place]

    edge, low, high, rising = (np.concatenate(part) for part in zip(*brackets, strict=True))
    near, far = (_between(start[:, edge], end[:, edge], t) for t in (low, high))
    inside, outside = np.where(rising, far, near), np.where(rising, near, far)
    along = (low + high) / 2
    return Crossings(u, v, row[edge], column[edge], upright[edge], along, rising, inside, outside, certain, delicate)


def _between(start: Floats, end: Floats, t: Floats) -> Floats:
    return np.where(t == 1, end, start + t * (end - start))


def _sort_edges(bits: Ints, certain: Ints, delicate: Bools) -> tuple[Bools, Bools]:
    """The edges along rows that are crossed just once, and those that need a closer look."""
    near, far = bits[:, :-1], bits[:, 1:]
    crossed = (near == 0) != (far == 0)
    sliver = ((near & far) == 0) & (near != 0) & (far != 0)
    unclear = sliver | ((delicate[:, :-1] | delicate[:, 1:]) & ((certain[:, :-1] & certain[:, 1:]) == 0))
    return crossed & ~unclear, unclear
