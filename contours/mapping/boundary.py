"""Joining crossings into closed rings."""

import logging

import numpy as np

from contours.mapping import roots
from contours.mapping.catalogue import message
from contours.mapping.chain import Chain
from contours.mapping.field import Field
from contours.mapping.search import Crossings, Ints, add_lines
from contours.model import Floats
from contours.model.errors import InputError

_MAX_TRIES, _MAX_DOUBTS = 16, 8
_MAX_CROSSINGS = 40  # for each line of the grid


def rings(field: Field, found: Crossings) -> list[tuple[Floats, Ints]]:
    """Each ring's points (n × 2) and their conditions, with the region on the left. A corner stands twice.

    Near a saddle of a margin two branches of its line come close, and a cell may be too large to tell them apart.
    The grid then gains lines through the places in doubt.
    """
    for tries_left in reversed(range(1 if field.is_costly else _MAX_TRIES)):
        if len(found.row) > _MAX_CROSSINGS * (len(found.u) + len(found.v)):
            name = field.names[(field.at(found.outside) < 0).sum(axis=1).argmax()]
            raise InputError(message("too_many_crossings", name=name), "model")
        points, conditions = roots.settle(field, found.inside, found.outside)
        following, boxes, doubts = _links(field, found, points, conditions)
        chain = Chain(field, found.cell, points, conditions, following, boxes)
        if not (doubts and tries_left):
            doubts = chain.complete()
        if not doubts:
            break
        if tries_left:
            found = add_lines(field, found, np.array(doubts[:: -(-len(doubts) // _MAX_DOUBTS)]).T)
        else:
            logging.getLogger("contours").warning(message("approximate", u=doubts[0][0], v=doubts[0][1]))
    return chain.rings()


def _links(field: Field, found: Crossings, points: Floats, conditions: Ints) -> tuple[Ints, Floats, list[Floats]]:
    """The crossing that follows each one, the cell on the way there, and the places where that is in doubt.

    Within a cell the region is the common part of a few near half-planes, so it is in one piece: going round
    the cell, the boundary runs from where the region is left to where it is next entered.
    """
    count = len(conditions)
    rows, columns = found.cells()
    along = found.along
    place = np.concatenate([np.where(found.upright, 4 - along, along), np.where(found.upright, 1 + along, 3 - along)])
    leaves = np.concatenate([found.rising == found.upright, found.rising != found.upright])
    cell = rows * len(found.u) + columns
    order = np.lexsort((place, cell))
    cell, leaves, crossing = cell[order], leaves[order], order % count
    first = np.searchsorted(cell, cell)
    size = np.searchsorted(cell, cell, side="right") - first
    after, before = (crossing[first + (np.arange(2 * count) - first + turn) % size] for turn in (1, -1))

    # The exception is near a saddle, where one condition may forbid a band across the cell.
    doubts = []
    for start in np.unique(first[size >= 4]):
        members = np.arange(start, start + size[start])
        around = np.roll(crossing[members], int(leaves[start]))  # from one where the region is entered
        ends, named = points[:, around], conditions[around]
        counts = np.bincount(named)
        if counts.max() <= 2 and (named[::2] != named[1::2]).all():  # a sliver between conditions
            continue
        if len(members) > 4:
            doubts.append(ends.mean(axis=1))
        elif _is_split(field, ends, int(counts.argmax()), found.cell):
            after[members] = before[members]
    following, within = np.empty((2, count), np.int64)
    following[crossing[leaves]], within[crossing[leaves]] = after[leaves], cell[leaves]
    row, column = np.divmod(within, len(found.u))
    return following, np.array([[found.u[column + k], found.v[row + k]] for k in (0, 1)]), doubts


def _is_split(field: Field, ends: Floats, condition: int, cell: Floats) -> bool:
    """Whether the two pieces of the region on the edges of a cell stay apart within it.

    `ends` are the crossings in order round the cell, from one where the region is entered. The narrower pair of
    pieces, feasible or forbidden, is followed across the cell to see whether they are one band.
    """
    middles, gaps = (ends + np.roll(ends, -1, axis=1)) / 2, np.hypot(*(ends - np.roll(ends, -1, axis=1)) / cell)
    forbidden = gaps[1::2].sum() < gaps[::2].sum()
    start, end = middles[:, int(forbidden) :: 2].T[:, :, None]
    t = np.linspace(0, 1, 17)[1:-1]
    du, dv = (end - start) / cell
    across = np.array([dv, -du]) * cell * t * (1 - t)
    _, margins = roots.extreme(
        field, start + t * (end - start), across, np.full(len(t), condition), np.full(len(t), forbidden)
    )
    return bool((margins < 0).all() if forbidden else not (margins >= 0).all())
