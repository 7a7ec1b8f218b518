"""A pair's state over rows of a grid, for its quantities.

What concerns one gear is worked out once for each axis. Nothing is searched or judged, and of the rest only what is
read is worked out.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from typing import Any

import numpy as np

from contour_kernels.pair import layout as L
from contour_kernels.pair.fields import mesh_fields
from contours.gears.cutting import Cut
from contours.gears.solver import Solver
from contours.gears.state import State
from contours.model import Floats
from contours.model.margins import parts

_OF_TIP = ("tip", "roll", "involute", "tip_thickness", *L.GEAR_MARGINS[L.BASE_CIRCLE :])
Reader = Callable[[str], Floats]
Names = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Spread(Cut):
    """The gears of an `axis` at every point. Where the tips depend on the mate, `own` reads what follows from them."""

    axis: Cut
    spread: Callable[[str], Floats]
    """Takes the name of a field, a margin or a property."""
    own: Reader | None

    def __getitem__(self, field: str) -> Floats:
        return self.own(field) if self.own and field in _OF_TIP else self.spread(field)

    def margin(self, name: str) -> Floats:
        return self[name]

    @cached_property
    def foot(self) -> Floats:
        return self.spread("foot")

    @cached_property
    def apex(self) -> Floats:
        return self.spread("apex")

    @cached_property
    def head(self) -> Floats:
        return Cut.head.func(self) if self.own else self.spread("head")  # type: ignore[attr-defined]


def _read(cut: Cut, name: str) -> Floats:
    return cut.margin(name) if name in L.GEAR_MARGINS else getattr(cut, name) if hasattr(Cut, name) else cut[name]


class Axes:
    """The gears of a grid's two axes."""

    def __init__(self, first: Cut, second: Cut) -> None:
        self.cuts, self._second = (first, second), cache(partial(_read, second))
        self._first = cache(lambda rows, name: np.tile(_read(first, name), rows))

    def over(self, part: slice, own: Sequence[Reader | None]) -> tuple[Cut, Cut]:
        columns, rows = self.cuts[0].size, part.stop - part.start
        spreads: list[Reader] = [partial(self._first, rows), lambda name: self._second(name)[part].repeat(columns)]
        first, second = (
            Spread(axis.gear, axis.spec, axis.blocks, rows * columns, axis, spread, reader)
            for axis, spread, reader in zip(self.cuts, spreads, own, strict=True)
        )
        return first, second


@dataclass(frozen=True)
class _Mesh:
    read: Reader

    def __getitem__(self, name: str) -> Floats:
        return self.read(name)


class Fields:
    """What a kernel works out for some rows: of a mesh, of the two axes' gears, and of a train's next mesh and gear.

    Every batch of rows is asked for the same, so `asked` learns it, and then the kernel runs once for each.
    """

    def __init__(self, asked: list[Names], shape: tuple[int, int], run: Callable[..., None]) -> None:
        self._asked, self._shape, self._run = asked, shape, run
        self._values: dict[tuple[int, str], Floats] = {}

    def read(self, k: int, name: str) -> Floats:
        if (k, name) not in self._values:
            names = tuple(
                (*some, name) if i == k and name not in some else some for i, some in enumerate(self._asked[0])
            )
            self._asked[0] = names
            out = tuple(np.empty((len(some), *self._shape), np.int64) for some in names)
            self._run(_words(names), out)
            for i, (some, values) in enumerate(zip(names, out, strict=True)):
                self._values |= {(i, one): row.view(float).ravel() for one, row in zip(some, values, strict=True)}
        return self._values[k, name]

    def of(self, k: int) -> "_Mesh":
        return _Mesh(partial(self.read, k))

    def tips(self) -> list[Reader]:
        return [partial(self.read, k) for k in (1, 2)]


@lru_cache(maxsize=64)
def _words(names: Names) -> tuple[np.ndarray, ...]:
    return tuple(map(L.find_words, (L.MESH_BLOCK, L.GEAR_BLOCK, L.GEAR_BLOCK) * 2, names))


def unjudged(solver: Solver, nominal: tuple[Cut, Cut], cuts: tuple[Cut, Cut], mesh: _Mesh) -> State:
    return solver._state(nominal, cuts, mesh, np.empty((0, cuts[0].size)))


def row_states(solver: Solver, u: Floats, v: Floats) -> Callable[[slice], Iterator[tuple[slice, State]]]:
    """`solver.solve` for quantities, to the bit, a few rows at a time."""
    free, nominal = solver._follows, Axes(solver._cut(1, u), solver._cut(2, v))
    drawn = (solver._drawn(k, cut) for k, cut in enumerate(nominal.cuts, 1))
    axes = Axes(*(cut if free else cut.finished() for cut in drawn))
    asked: list[Names] = [((), (), ())]

    def states(rows: slice) -> Iterator[tuple[slice, State]]:
        blocks = L.new_blocks(L.MESH_BLOCK, 1), L.new_blocks(L.GEAR_BLOCK, 1), L.copy_blocks(axes.cuts[0].blocks)
        for part in parts(len(u), rows):
            task: Any = *blocks, axes.cuts[1].blocks, *solver._packed, part.start
            fields = Fields(asked, (part.stop - part.start, len(u)), partial(mesh_fields, *task))
            cuts = axes.over(part, fields.tips() if free else (None, None))
            yield part, unjudged(solver, nominal.over(part, (None, None)), cuts, fields.of(0))

    return states
