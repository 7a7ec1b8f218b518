"""Meshing two cut gears: the bridge from a pair to the kernels."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from contour_kernels.jit import is_compiled
from contour_kernels.pair import layout as L
from contour_kernels.pair.corners import Sides, find_corners, find_sides
from contour_kernels.pair.points import mesh_points, mesh_rows
from contour_kernels.pair.tiles import SPARE_GEARS, SPARE_MESHES, Corners, mesh_tiles
from contours.gears import conditions
from contours.gears.cutting import Cut, cut_by, gear_spec, in_lanes, packed, prepared, routes
from contours.gears.design import Design
from contours.gears.involute import roll
from contours.gears.state import State
from contours.model import Floats, RowFiller
from contours.model.margins import TIED
from contours.model.pointwise import Pointwise, at_points, cached_unless_pointwise, is_hashable

_CHUNK = 2048  # points whose blocks fit the second-level cache
_plain_points = 2**21  # how many more a process may map the plain way, before it compiles the kernels for grids


class Solver(Pointwise):
    """One pair in one plane. It holds no scratch, so threads can share it.

    A pair that has arrays for numbers is solved at just as many points, and by one thread.
    """

    def __init__(self, pair: Design, plane: str, continued: bool) -> None:
        own, limits = conditions.of_pair(pair), pair.limits
        self.pair, self.rows = pair, {condition.name: row for row, condition in enumerate(own)}
        self._outside = {self.rows[name]: margin for name, margin in conditions.outside_kernel(pair).items()}
        bits = {c.name: 1 << c.bit for c in own if c.blocking}
        diameters, self._is_pointwise = pair.in_modules("tip_diameter"), not is_hashable(pair)
        radii = [0.0 if diameter is None else diameter / 2 for diameter in diameters]
        tips = pair.tips if any(diameter is None for diameter in diameters) else "standard"
        self._follows = tips == "clearance"
        self._specs = tuple(
            gear_spec(gear, plane, tips)._replace(
                addendum=pair.addenda[k],
                least_thickness=limits.tip_thickness,
                given_tip=radii[k],
                chamfer=pair.in_modules("chamfer")[k],
                **routes(L.GEAR_MARGINS, bits, self.rows, f"_{k + 1}"),
            )
            for k, gear in enumerate(pair.gears)
        )
        housing = 0.0 if pair.housing is None else pair.housing / pair.module
        self._mesh_spec = L.MeshSpec(
            mounted=0,
            backlash=pair.backlash,
            clearance=pair.clearance,
            least_contact_ratio=limits.contact_ratio,
            least_clearance=limits.clearance,
            clearance_tie=0.0,
            to_feet=limits.allow_active_undercut,
            # Without a housing the centre distance holds the pair's backlash, for an allowance to use.
            least_backlash=0.0 if pair.housing is None else pair.backlash,
            backlash_tie=conditions.backlash_tie(pair),
            housing=housing,
            housing_line=0.0 if pair.housing is None else roll(housing, pair.least_distance),
            housing_working=-1.0 if pair.housing is None else pair.working_involute(housing)[()],
            **routes(L.MESH_MARGINS, bits, self.rows),
        )
        if continued:
            self._continue(pair)
        self._prepared = tuple(prepared(spec, self._is_pointwise) for spec in self._all_specs)
        self._packed = tuple(record for record, _ in self._prepared)

    @property
    def _all_specs(self) -> list[L.GearSpec | L.MeshSpec]:
        return [*self._specs, self._mesh_spec]

    def continued(self, pair: Design) -> "Solver":
        """Its twin for continued margins, which shares its arrays. `pair` is its own."""
        other = self.serving(None)
        other._continue(pair)
        other._prepared = tuple(
            (L.pack(spec, per_lane=True), arrays)
            for spec, (_, arrays) in zip(other._all_specs, self._prepared, strict=True)
        )
        return other

    def _continue(self, pair: Design) -> None:
        """Set what carries the margins on through the places where they are undefined."""
        # Given tips, or a given distance, may keep a margin at zero throughout; so then none is tied.
        tied, tips = pair.is_nominal, self._specs[0].tips
        self._specs = tuple(
            spec._replace(undefined=0.0, topping_tie=_tie(tied and spec.sign > 0 and tips != L.FEED_TIPS))
            for spec in self._specs
        )
        peaks = tied and not pair.internal and tips != L.CLEARANCE_TIPS
        self._mesh_spec = self._mesh_spec._replace(clearance_tie=_tie(peaks))

    def serving(self, pair: Design | None) -> "Solver":
        """A copy for an equal pair. A pair with arrays keeps its solvers without itself, and so holds no circle."""
        other = object.__new__(Solver)
        vars(other).update(vars(self), pair=pair)
        return other

    @cached_property
    def _packed_as_made(self) -> tuple[Any, ...]:
        return tuple(map(packed, self._specs_as_made()))

    def _specs_as_made(self, moved: bool = False) -> tuple[Any, ...]:
        """For given tips, and a given working angle unless a housing sets it. A `moved` pair has left its housing."""
        specs = (spec._replace(tips=L.STANDARD_TIPS, topping_tie=0.0) for spec in self._specs)
        housing = 0.0 if moved else self._mesh_spec.housing
        return *specs, self._mesh_spec._replace(clearance_tie=0.0, mounted=1, housing=housing)

    @cached_property
    def _sides(self) -> list[Sides]:
        first, second = self._specs
        return [find_sides(spec, (first, second, self._mesh_spec)) for spec in self._specs]

    def _cut(self, k: int, coordinates: Floats, by_delta: bool = False) -> Cut:
        spec, limits = self._specs[k - 1], self.pair.limits
        spec = spec._replace(coordinate=L.BY_DELTA, orientation=1.0) if by_delta else spec
        # Against the tool's own form point, the search along the fillet follows the mate's tip into an undercut.
        cross = limits.allow_undercut and not limits.allow_active_undercut
        ready = prepared(spec, self._is_pointwise) if by_delta else self._prepared[k - 1]
        cut = cut_by(
            self.pair.gears[k - 1],
            spec,
            coordinates,
            cross,
            ready,
        )
        if limits.allow_active_undercut:
            cut.blocks["foot"] = in_lanes(cut.foot, cut.blocks)
        return cut

    def _drawn(self, k: int, nominal: Cut) -> Cut:
        """With its allowance. The tip and all that the mate takes from it stay nominal, as does a failure to cut it."""
        if not np.any(allowance := self.pair.in_modules("thickness_allowance")[k - 1]):
            return nominal
        cut = self._cut(k, nominal["delta"] + allowance, by_delta=True)
        blocks, given = cut.blocks, nominal.blocks
        for field in ("tip", "nominal_delta", "nominal_root"):
            blocks[field] = given[field]
        blocks["margin"][:, L.CUT] = np.fmin(blocks["margin"][:, L.CUT], given["margin"][:, L.CUT])
        blocks["cut_violations"] |= given["cut_violations"] & cut.spec.bits[L.CUT]
        blocks["violations"] = blocks["cut_violations"]
        return cut

    def _mesh(
        self, first: Cut, second: Cut, specs: Any = None, working: Floats | None = None
    ) -> tuple[np.ndarray, Floats]:
        """The blocks and the kernels' margins. `working` is inv αw, for other `specs` that take it as given."""
        ready = self._prepared if specs is None else [prepared(spec, self._is_pointwise) for spec in specs]
        (g1, varied1), (g2, varied2), (mesh, varied_mesh) = ready
        meshes = L.new_blocks(L.MESH_BLOCK, first.size)
        margins = np.empty((len(self.rows), 1, first.size))
        if working is not None:
            meshes["margin"][:, L.MESH] = in_lanes(working, meshes)
        mesh_points(meshes, first.blocks, second.blocks, g1, g2, mesh, varied1, varied2, varied_mesh, margins)
        return meshes, margins[:, 0]

    def _judged(self, state: State) -> State:
        for row, margin in self._outside.items():
            state.margins[row] = margin(state)
        return state

    def _state(self, nominal: Sequence[Cut], cuts: tuple[Cut, Cut], meshes: Any, margins: Floats) -> State:
        pair = self.pair
        backlash = pair.backlash - sum(pair.in_modules("thickness_allowance"))
        if pair.housing is not None:
            backlash = pair.play(self._mesh_spec.housing_working) - cuts[0]["delta"] - cuts[1]["delta"]
        return State(pair, cuts, meshes, margins, lambda k, field: nominal[k - 1][field], backlash)

    def solve(self, u: Floats, v: Floats) -> State:
        """The pair as it is drawn and mounted."""
        nominal = self._cut(1, u), self._cut(2, v)
        cuts = self._drawn(1, nominal[0]), self._drawn(2, nominal[1])
        return self._judged(self._state(nominal, cuts, *self._mesh(*cuts)))

    def made(
        self, drawn: State, tips: Sequence[Any] = (None, None), *,
        thicker: Sequence[Any] = (0, 0), taller: Sequence[Any] = (0, 0), further: Any = 0, points: Any = ...,
    ) -> State:  # fmt: skip
        """The pair that departs from its drawing. Each argument holds numbers, or arrays with one for each point.

        `tips` are radii that replace the pair's own. The keywords are deviations of the thicknesses, the tip radii
        and the centre distance, and the indices of the drawn points that they apply to.
        """
        pair, cuts = self.pair, []
        for k, cut in enumerate(drawn.cuts):
            tip = drawn.gear(k + 1, "tip")[points] if tips[k] is None else tips[k]
            if points is not ... or np.any(thicker[k]):
                cut = self._cut(k + 1, drawn.gear(k + 1, "delta")[points] + thicker[k], by_delta=True)
            cuts.append(cut.with_tip(tip + taller[k], copy=cut is drawn.cuts[k]))
        if moved := np.any(further):
            working, specs = pair.working_involute(drawn.mesh("distance")[points] + further), self._specs_as_made(True)
        else:
            working, specs = drawn.mesh("working")[points], self._specs_as_made()
        if pair.housing is None and not moved:
            backlash = (drawn.backlash[points] if np.ndim(drawn.backlash) else drawn.backlash) - sum(thicker)  # type: ignore[index]
        else:
            backlash = pair.play(working) - cuts[0]["delta"] - cuts[1]["delta"]
        meshes, margins = self._mesh(cuts[0], cuts[1], specs, working)
        # What leaves the drawn gears undefined must still be named.
        for name in self.rows.keys() & {"cut_1", "cut_2", "mesh"}:
            if name != "mesh" or pair.housing is None or self._follows:
                np.fmin(margins[self.rows[name]], drawn.margins[self.rows[name], points], out=margins[self.rows[name]])

        def nominal(k: int, field: str) -> Floats:
            return drawn.nominal(k, field)[points]

        return self._judged(State(pair, (cuts[0], cuts[1]), meshes, margins, nominal, backlash))

    def at(self, points: Any, count: int) -> "Solver":
        """For some of the `count` points of a pair with arrays; any other pair is the same at all."""
        return at_points(self, points, count) if self._is_pointwise else self

    def margins(self, u: Floats, v: Floats) -> Floats:
        if len(u) <= _CHUNK:
            return self._margins(u, v)
        margins = np.empty((len(self.rows), len(u)))
        for part, some in self.margins_in_parts(u, v):
            margins[:, part] = some
        return margins

    def margins_in_parts(self, u: Floats, v: Floats) -> Iterator[tuple[slice, Floats]]:
        for start in range(0, len(u), _CHUNK):
            part = slice(start, start + _CHUNK)
            yield part, self._part(part, len(u))._margins(u[part], v[part])

    @cached_property
    def _is_kernels_alone(self) -> bool:
        """Whether the margins need none of the pair's numbers but those in the specs."""
        is_thinned = any(map(np.any, self.pair.each("thickness_allowance")))
        return not (self._outside or is_thinned or self.pair.limits.allow_active_undercut)

    def _part(self, part: slice, count: int) -> "Solver":
        """Like `at`, but good for `_margins` only."""
        if not (self._is_pointwise and self._is_kernels_alone):
            return self.at(part, count)
        other = self.serving(self.pair)
        other._prepared = at_points(self._prepared, part, count)
        return other

    def _margins(self, u: Floats, v: Floats) -> Floats:
        return self._mesh(self._cut(1, u), self._cut(2, v))[1] if self._is_kernels_alone else self.solve(u, v).margins

    def row_filler(self, u: Floats, v: Floats) -> RowFiller | None:
        """Work out each axis once, and return what meshes them.

        None unless the kernels know every margin, and the grid is worth compiling them for.
        """
        if self._outside or not _worth_compiling(len(u) * len(v)):
            return None
        (g1, g2, mesh), sides, fixed_tips = self._packed, self._sides, not self._follows
        cuts = self._drawn(1, self._cut(1, u)), self._drawn(2, self._cut(2, v))
        first, second = ((cut.finished() if fixed_tips else cut).blocks for cut in cuts)
        corners = cache(lambda: (_corners(first, sides[0], fixed_tips), _corners(second, sides[1], fixed_tips)))

        def own(blocks: np.ndarray) -> np.ndarray:
            """Tips that depend on the mate are rewritten for each row, so each thread needs a copy."""
            return blocks if fixed_tips else L.copy_blocks(blocks)

        def fill(
            rows: slice, violations: NDArray[np.uint32], feasible: NDArray[np.bool_], margin: Floats | None
        ) -> None:
            meshes = L.new_blocks(L.MESH_BLOCK, SPARE_MESHES * L.WIDTH)
            spare = L.new_blocks(L.GEAR_BLOCK, SPARE_GEARS * L.WIDTH)
            task = g1, g2, mesh, rows.start, rows.stop, violations, feasible
            if margin is not None:
                mesh_rows(meshes, spare, own(first), second, *task, margin)
            else:
                (tiles, (tight, loose)), (bands, patches) = corners()
                words = np.empty((L.TILE, len(first) * L.TILE), np.uint32)
                strip = np.empty((2, len(first) * L.WIDTH), np.uint32)
                columns = first, tiles, (own(tight), own(loose)), sides[0]
                mesh_tiles(meshes, spare, words, strip, columns, (second, bands, patches, sides[1]), *task)

        return fill


def _worth_compiling(points: int) -> bool:
    """The kernels for grids would double the wait of a first run, to save a small map a tenth of a second."""
    global _plain_points
    _plain_points -= points
    return _plain_points < 0 or is_compiled(mesh_tiles)


def _corners(blocks: np.ndarray, sides: Sides, fixed_tips: bool) -> list[Corners]:
    """Those of an axis's tiles, and of its patches."""
    found = []
    for size in (L.TILE, L.WIDTH):
        tight, loose = (L.new_blocks(L.GEAR_BLOCK, len(blocks) * L.WIDTH // size) for _ in range(2))
        find_corners(blocks, size, tight, loose, sides, fixed_tips)
        found.append((tight, loose))
    return found


@cached_unless_pointwise(64)
def solver(pair: Design, plane: str, continued: bool) -> Solver:
    return Solver(pair, plane, continued)


def _tie(peaks: bool) -> float:
    """A margin of exactly zero holds. But where it `peaks` at zero along a line, the tracer must see no region.

    That happens between external teeth. With a ring the same margins touch zero from above, and under one tip rule
    each is constant.
    """
    return TIED if peaks else 0.0
