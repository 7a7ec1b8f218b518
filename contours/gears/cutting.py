"""Cutting one gear: the bridge from a `Gear` to the kernels. Lengths are in normal modules."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from contour_kernels.pair import layout as L
from contour_kernels.pair.envelope import cross_envelope
from contour_kernels.pair.formed import round_roots
from contour_kernels.pair.points import cut_gears, finish_gears
from contour_kernels.pair.undercut import cross_trochoid
from contours.gears.gear import Gear
from contours.gears.involute import involute_tangent, roll
from contours.gears.tools import Formed, Rack, Shaper
from contours.model import Floats
from contours.model.pointwise import cached_unless_pointwise, is_hashable

_COORDINATES = {"shift": L.BY_SHIFT, "iso": L.BY_SHIFT, "feed": L.BY_FEED, "delta": L.BY_DELTA}
_TIPS = {"standard": L.STANDARD_TIPS, "feed": L.FEED_TIPS, "clearance": L.CLEARANCE_TIPS}
_TOOLS = {Rack: L.RACK, Shaper: L.SHAPER, Formed: L.FORMED}
_LONGEST_KEPT = 2**16


def routes(rows: tuple[str, ...], bits: Mapping[str, int], slots: Mapping[str, int], suffix: str = "") -> Any:
    """A spec's `bits` and `slots`: for each row of a block's margins, its mask and its row in the output."""
    names = [row + suffix for row in rows]
    return {"bits": tuple(bits.get(name, 0) for name in names), "slots": tuple(slots.get(name, -1) for name in names)}


@cached_unless_pointwise(256)
def gear_spec(gear: Gear, plane: str = "shift", tips: str = "standard", continued: bool = False) -> L.GearSpec:
    """The gear as the kernels take it, with an addendum of 1 and no limit, bit or slot."""
    tool = gear.tool
    z0, x0, tool_dedendum = (tool.z0, tool.x0, _or_zero(tool.dedendum)) if isinstance(tool, Shaper) else (0, 0.0, 0.0)
    return L.GearSpec(
        sign=gear.sign,
        teeth=gear.teeth * 1.0,
        radius=gear.radius,
        base=gear.base,
        sin_alpha=gear.sin_alpha,
        inv_alpha=gear.inv_alpha,
        tan_normal=gear.tan_normal,
        tan_helix=gear.tan_helix,
        addendum=1.0,
        least_thickness=0.0,
        coordinate=_COORDINATES[plane],
        orientation=-1.0 if gear.internal and plane == "iso" else 1.0,
        tips=_TIPS[tips],
        tool=next(code for kind, code in _TOOLS.items() if isinstance(tool, kind)),
        depth=tool.dedendum if isinstance(tool, Formed) else tool.addendum,
        rounding=gear.rounding,
        protuberance=tool.protuberance if isinstance(tool, Rack) else 0.0,
        tool_teeth=z0 * 1.0,
        tool_shift=x0,
        tool_root=gear.reference_radius(z0) + x0 - tool_dedendum,
        topping_tie=0.0,
        undefined=0.0 if continued else math.nan,
        **routes(L.GEAR_MARGINS, {}, {}),
    )


def _or_zero(value: Any) -> Any:
    return 0.0 if value is None else value


def in_lanes(values: Floats | float, blocks: np.ndarray) -> Floats:
    """One value, or one for each point, as a field of these blocks. Spare lanes repeat the last."""
    values, lanes = np.atleast_1d(values), np.empty(len(blocks) * L.WIDTH)
    lanes[: len(values)], lanes[len(values) :] = values, values[-1:]
    return lanes.reshape(len(blocks), L.WIDTH)


packed: Callable[[Any], Any] = lru_cache(maxsize=512)(L.pack)
Prepared = tuple[Any, L.Varied]
"""A spec as a kernel takes it, and those of its fields that differ from point to point."""


def prepared(spec: L.GearSpec | L.MeshSpec, per_lane: bool = False) -> Prepared:
    """One with arrays is `per_lane` anyway. The specs of a mesh are all alike, or each mix would be compiled apart."""
    if not per_lane and is_hashable(spec):
        return packed(spec), L.NOT_VARIED
    return L.pack(spec, per_lane=True), L.varied(spec)


@dataclass(frozen=True)
class Cut:
    """One gear at many settings of its tool. `cut["root"]` reads a field of the kernels' `GEAR_BLOCK`."""

    gear: Gear
    spec: L.GearSpec
    blocks: np.ndarray
    size: int

    def __getitem__(self, field: str) -> Floats:
        return self.blocks[field].reshape(-1)[: self.size]

    def margin(self, name: str) -> Floats:
        """Of a condition that `conditions.of_gear` lists for this gear."""
        return self.blocks["margin"][:, L.GEAR_MARGINS.index(name)].reshape(-1)[: self.size]

    def with_tip(self, radii: Floats | float, copy: bool = True) -> "Cut":
        """With other tips, which `finished` or a mesh has yet to judge."""
        blocks = L.copy_blocks(self.blocks) if copy else self.blocks
        blocks["tip"] = in_lanes(radii, blocks)
        return Cut(self.gear, self.spec, blocks, self.size)

    def finished(self) -> "Cut":
        """The same, with the roll length, the thickness and the margins of its tip worked out."""
        finish_gears(self.blocks, *prepared(self.spec))
        return self

    @cached_property
    def foot(self) -> Floats:
        """The roll length at which the involute begins: at the fillet, the undercut, or where the space closes."""
        foot, gear = self["form"].copy(), self.gear
        if isinstance(gear.tool, Formed):
            if (closed := self.margin("closed_root") < 0).any():
                meeting = once_each(_flanks_meet, gear, self["delta"])
                higher = np.fmin if gear.internal else np.fmax  # rounds can meet where the involutes do not
                foot[closed] = higher(foot, meeting)[closed]
        elif (undercut := foot < 0).any():
            spec = gear_spec(gear, "delta", continued=self.spec.undefined == 0)
            foot = np.where(undercut, once_each(_undercut_foot, (gear, spec), self["delta"]), foot)
        return foot

    @cached_property
    def apex(self) -> Floats:
        """The roll length at which a tooth's flanks meet."""
        return once_each(_point, self.gear, self["delta"])

    @cached_property
    def head(self) -> Floats:
        """The roll length at which it ends: at the tip, or sooner where the tooth is pointed or topped.

        It is undefined where a shaper cuts into the flank near the tip.
        """
        head, gear, s = self["roll"].copy(), self.gear, self.gear.sign
        if (pointed := self["tip_thickness"] < 0).any():
            head = np.where(pointed, self.apex, head)
        if isinstance(gear.tool, Shaper):
            if gear.tool.dedendum is not None:
                topped = roll(self["tip"] + s * np.minimum(self.margin("topping"), 0), gear.base)
                head = s * np.minimum(s * head, s * topped)
            for name in ("tip_cut", "infeed_trim")[: 1 + gear.internal]:
                head[self.margin(name) < 0] = np.nan
        return head


def _undercut_foot(key: tuple[Gear, L.GearSpec], deltas: Floats) -> Floats:
    foot = cut_by(*key, deltas)["form"].copy()
    if (undercut := foot < 0).any():
        some = undercut if is_hashable(key) else ...  # arrays in the spec follow all the points
        foot[some] = cut_by(*key, deltas[some], cross=True)["form"]
    return foot.clip(0)


def _flanks_meet(gear: Gear, deltas: Floats) -> Floats:
    """The roll length at which those of a space do."""
    return gear.base * involute_tangent(gear.sign * (gear.half_angle(deltas) - math.pi / gear.teeth))


def _point(gear: Gear, deltas: Floats) -> Floats:
    return gear.base * involute_tangent(gear.sign * gear.half_angle(deltas))


def repeats(values: Floats) -> tuple[int, int]:
    """How often each value comes in a run, or else the whole series: rows of a grid hold an axis either way."""
    bits, count = np.ascontiguousarray(values, float).view(np.int64), len(values)  # bits are equal for NaN too
    if count > 1:
        same = bits == bits[0]
        run, period = int(same.argmin()) or count, 1 + int(same[1:].argmax())
        if run > 1 and count % run == 0 and (bits.reshape(-1, run) == bits[::run, None]).all():
            return run, 1
        if period > 1 and count % period == 0 and (bits.reshape(-1, period) == bits[:period]).all():
            return 1, count // period
    return 1, 1


def once_each(solve: Callable[[Any, Floats], Floats], key: Hashable, values: Floats, points: Any = None) -> Floats:
    """`solve(key, values)`, whose last dimension follows the values, at the cost of a grid's axis, not its points.

    The next rows of the grid bring the first axis again, so the latest results are kept. `points` picks some.
    """
    if not is_hashable(key):  # each point has a gear of its own
        return solve(key, values)[..., slice(None) if points is None else points]
    run, series = repeats(values)
    axis = values[: len(values) // series : run]
    found = _solved(solve, key, axis.tobytes()) if len(axis) <= _LONGEST_KEPT else solve(key, axis)
    if points is not None:
        return found.take(points // run if series == 1 else points - points // len(axis) * len(axis), axis=-1)
    return np.repeat(found, run, axis=-1) if series == 1 else np.tile(found, series)


@lru_cache(maxsize=16)
def _solved(solve: Callable[[Any, Floats], Floats], key: Hashable, values: bytes) -> Floats:
    return solve(key, np.frombuffer(values).copy())


def cut_by(
    gear: Gear, spec: L.GearSpec, coordinates: Floats, cross: bool = False, ready: Prepared | None = None
) -> Cut:
    """All that does not depend on the tip. With `cross`, an undercut gear's `form` is where its involute begins.

    `ready` is the spec `prepared`, if that is at hand.
    """
    (record, changes), blocks = ready or prepared(spec), L.new_blocks(L.GEAR_BLOCK, len(coordinates))
    cut_gears(np.array(coordinates, np.float64), blocks, record, changes)
    crosses = cross and spec.sign > 0 and spec.tool != L.FORMED
    is_rounded = np.asarray(spec.protuberance if spec.tool == L.RACK else spec.rounding) > 0
    if is_rounded.any() and (crosses or spec.tool != L.SHAPER):
        (round_roots if spec.tool == L.FORMED else cross_envelope)(blocks, record, changes)
    if crosses and not is_rounded.all():
        cross_trochoid(blocks, record, changes)
    return Cut(gear, spec, blocks, len(coordinates))


def cut(
    gear: Gear, coordinates: Floats, tip: Floats | float | None = None, plane: str = "shift", continued: bool = False
) -> Cut:
    """The gear at each shift, or other coordinate of `plane`, with these tip radii or else an addendum of 1.

    `continued` carries the margins on through the places where they are undefined.
    """
    found = cut_by(gear, gear_spec(gear, plane, continued=continued), coordinates)
    return (found if tip is None else found.with_tip(tip, copy=False)).finished()
