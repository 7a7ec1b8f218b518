"""A train over a grid. The first gear and the planet are cut once for each axis, and each mesh is made once."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from contour_kernels.pair import layout as L
from contour_kernels.train import rows as kernels
from contours.drives.planetary import conditions
from contours.drives.planetary.coupling import Coupled, last_shift
from contours.gears.cutting import Cut
from contours.gears.pairs import Pair
from contours.gears.rows import Axes, Fields, Names, Reader, row_states, unjudged
from contours.model import Floats, RowFiller
from contours.model.margins import narrowed, parts
from contours.model.measures import Entry, Measures
from contours.model.protocol import Masks, RowMeasurer


@dataclass(frozen=True)
class _Read(Cut):
    """A gear of which a kernel has every field."""

    read: Reader

    def __getitem__(self, field: str) -> Floats:
        return self.read(field)

    def margin(self, name: str) -> Floats:
        return self.read(name)


class Grid:
    """`coupling.couple` over the axes `u` and `v`, to the bit. It holds no scratch, so threads can share it."""

    def __init__(self, pairs: tuple[Pair, Pair], planets: int, gap: float, u: Floats, v: Floats) -> None:
        self._pairs, self._planets, self._u, self._v = pairs, planets, u, v
        self._solvers = one, two = pairs[0]._solver("shift"), pairs[1]._solver("shift")
        self._nominal = Axes(first := one._cut(1, u), planet := one._cut(2, v))
        self._axes = Axes(one._drawn(1, first), one._drawn(2, planet))
        self._planet = self._axes.cuts[1].blocks, np.array([planet["tip"], two._cut(1, v)["tip"], v])
        train = kernels.TrainSpec(one._follows, two._follows, math.sin(math.pi / planets), gap)
        self._specs = *one._packed_as_made[:2], one._packed[2], two._packed_as_made[0], *two._packed[1:], train

    def _last_gears(self, rows: slice, whole: bool) -> Iterator[tuple[slice, Floats | None, np.ndarray]]:
        """A few rows at a time, with their last gears' shifts and blocks if the kernels cannot cut those.

        Otherwise `whole` gives all the rows at once.
        """
        (one, two), pair = self._solvers, self._pairs[1]
        crossed = pair.limits.allow_active_undercut or (pair.limits.allow_undercut and not pair.internal)
        if not (crossed or two._specs[1].protuberance or pair.each("thickness_allowance")[1]):
            none = L.new_blocks(L.GEAR_BLOCK, 0)
            yield from ((part, None, none) for part in ([rows] if whole else parts(len(self._u), rows)))
            return
        lanes = np.pad(self._u, (0, -len(self._u) % L.WIDTH), "edge")  # so that each row begins a block
        for part, state in row_states(one, lanes, self._v[rows])(slice(0, rows.stop - rows.start)):
            shifts = last_shift(pair, state.mesh("distance"), state.nominal(2, "shift"), False)[1]
            blocks = two._drawn(2, two._cut(2, shifts)).blocks
            part = slice(rows.start + part.start, rows.start + part.stop)
            yield part, shifts.reshape(-1, len(lanes))[:, : len(self._u)].ravel(), blocks

    def _blocks(self) -> tuple[np.ndarray, ...]:
        """The first arguments of both kernels, with new scratch."""
        meshes, spare = (L.new_blocks(block, 2 * L.WIDTH) for block in (L.MESH_BLOCK, L.GEAR_BLOCK))
        return meshes, spare, L.copy_blocks(self._axes.cuts[0].blocks), *self._planet

    def _route_tables(self, routes: Sequence[conditions.Route]) -> tuple[NDArray[np.int64], ...]:
        """As `judge_rows` takes them."""
        one, two = self._solvers
        blocks = (0, one._mesh_spec), (0, one._specs[0]), (0, one._specs[1]), (1, two._mesh_spec), (1, two._specs[1])
        own = (kernels.NEIGHBOURS, conditions.NEIGHBOURS), (kernels.ASSEMBLY, conditions.ASSEMBLY)
        tables = [[(row, row, -1, 1 << condition.bit, row) for row, condition in own if self._planets > 1]]
        for its_mesh, spec in blocks:
            row_of = {None: -1} | {slot: row for row, slot in enumerate(spec.slots)}
            tables.append([
                (row_of[rows[0]], row_of[rows[-1]], row_of[cause], condition.blocking << condition.bit, slot)
                for slot, (condition, mesh, rows, cause) in enumerate(routes, len(tables[0]))
                if mesh == its_mesh and rows[0] in row_of
            ])  # fmt: skip
        return tuple(np.array(table, np.int64).reshape(-1, 5) for table in tables)

    def filler(self, routes: Sequence[conditions.Route], assembly: float) -> RowFiller | None:
        """None unless the kernels know every margin."""
        if any(solver._outside for solver in self._solvers):
            return None
        tables, fill_pair = self._route_tables(routes), self._solvers[0].row_filler(self._u, self._v)

        def fill(rows: slice, violations: Masks, feasible: NDArray[np.bool_], margin: Floats | None) -> None:
            own, paired = np.full((2, L.WIDTH), assembly), np.empty((0, 0), np.uint32)
            if fill_pair is not None and margin is None:
                fill_pair(rows, paired := narrowed(violations, np.uint32), feasible, None)
            blocks, out = self._blocks(), (violations, feasible, np.empty((0, 0, 0)) if margin is None else margin)
            for part, _, last in self._last_gears(rows, whole=True):
                task: Any = *blocks, last, *self._specs, own, tables, part.start, part.stop, paired, *out
                kernels.judge_rows(*task)

        return fill

    def measurer(self, table: Mapping[str, Entry]) -> RowMeasurer:
        asked: list[Names] = [((),) * 5]
        one, two = self._solvers

        def measure(rows: slice) -> Iterator[tuple[slice, Measures]]:
            blocks = self._blocks()
            for part, shifts, precut in self._last_gears(rows, whole=False):
                task: Any = *blocks, precut, *self._specs, part.start
                fields = Fields(asked, (part.stop - part.start, len(self._u)), partial(kernels.train_fields, *task))
                (first, planet), nominal = self._axes.over(part, fields.tips()), self._nominal.over(part, (None, None))
                last = _Read(self._pairs[1].gears[1], two._specs[1], precut, first.size, partial(fields.read, 4))
                undrawn = last if shifts is None else replace(last, read={"shift": shifts}.__getitem__)
                states = (
                    unjudged(one, nominal, (first, planet), fields.of(0)),
                    unjudged(two, (nominal[1], undrawn), (planet, last), fields.of(3)),
                )
                yield part, Measures(table, Coupled(states, fields.read(0, "distance"), (planet["tip"],) * 2))

        return measure
