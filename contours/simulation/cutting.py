"""One gear as its tool leaves it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from contours.gears.pairs import Pair
from contours.gears.tools import Rack, Radius, Shaper
from contours.model import Floats
from contours.simulation import sweep
from contours.simulation.shapes import FAR, FLANK, FOOT, Involute, formed_space, rack_pieces, shaper_pieces, solid
from contours.simulation.sweep import TIP, Motion, Piece, RackMotion, Swept, WheelMotion

_TRUE = 1e-9  # a flank this close to the drawing is the involute
_SAG = 1e-6  # of a chord of the fillet
_FINEST = 1e-6
_ROUNDS = 5


@dataclass(frozen=True)
class Machine:
    """A tool, set to its full depth."""

    motion: Motion
    pieces: list[Piece]
    plain: list[Piece] | None = None
    """The same tool without its protuberance, if it has one."""

    @property
    def deepest(self) -> float:
        tip = self.pieces[0]
        return tip.low if isinstance(self.motion, RackMotion) else self.motion.deepest(tip.high)

    def cut(self, r: Floats) -> Swept:
        # A rack on its way in lies wholly inside the rack at full depth.
        if isinstance(self.motion, RackMotion):
            return sweep.roll(self.motion, self.pieces, r)
        return sweep.feed_in(self.motion, self.pieces, r)


def set_up(pair: Pair, tool: Rack | Shaper, drawing: Involute, feed: float) -> Machine:
    radius = pair.reference_radius(drawing.teeth)
    if isinstance(tool, Rack):
        pieces, plain = (rack_pieces(pair, tool, radius + feed, out) for out in (tool.protuberance, 0.0))
        return Machine(RackMotion(drawing.teeth, radius), pieces, plain if tool.protuberance else None)
    distance = radius + drawing.sign * pair.reference_radius(tool.z0) + feed
    pieces = shaper_pieces(pair, tool, pair.gears[pair.tools.index(tool)].rounding)
    return Machine(WheelMotion(drawing.teeth, drawing.sign, tool.z0, 1, distance), pieces)


@dataclass(frozen=True)
class Gear:
    """Half a tooth space, from the root to what is left of the tip."""

    drawing: Involute
    machine: Machine | None
    """None for a formed gear."""
    blank: float
    """The radius of the tip circle before cutting."""
    floor: float
    """The radius that the tooth space is meant to reach."""
    radii: Floats
    spaces: Floats
    involute: tuple[float, float] | None
    """The radii, foot first, between which the flank is the involute of the drawing."""
    beyond: float | None
    """The first radius at which no tooth is left, if that is short of the blank's."""
    chamfer: float = 0.0
    """Its radial height. Collisions are sought without it, since the drawing does not give its angle."""

    @property
    def teeth(self) -> int:
        return self.drawing.teeth

    @property
    def sign(self) -> int:
        return self.drawing.sign

    @property
    def root(self) -> float:
        return float(self.radii[0])

    @property
    def tip(self) -> float:
        return float(self.radii[-1])

    @property
    def flank(self) -> tuple[float, float] | None:
        """What the chamfer leaves of `involute`."""
        if self.involute is None:
            return None
        foot, top = self.involute
        top = self.sign * min(self.sign * top, self.sign * self.blank - self.chamfer)
        return (foot, top) if self.sign * (top - foot) > 0 else None

    @cached_property
    def finished(self) -> tuple[Floats, Floats]:
        """`profile` as it is drawn: the chamfer leaves the flank by as much as it rises."""
        if not self.chamfer:
            return self.profile
        edge = self.blank - self.sign * self.chamfer
        r = np.union1d(self.profile[0], sorted((self.root, edge, self.tip))[1])[:: self.sign]
        spaces = self.space(r) + np.maximum(self.sign * (r - edge), 0) * self.teeth / r
        kept = slice(max(2, int(np.argmax(np.append(spaces, math.pi) >= math.pi))))
        return with_lands(r[kept], spaces[kept].clip(max=math.pi))

    def space(self, r: Floats) -> Floats:
        between = np.interp(r, self.radii[:: self.sign], self.spaces[:: self.sign])
        if self.involute is None:
            return between
        return np.where((r >= min(self.involute)) & (r <= max(self.involute)), self.drawing.space(r), between)

    def width(self, r: Floats) -> Floats:
        return math.pi - self.space(r)

    @property
    def unrelieved(self) -> "Gear":
        """As it would be with no protuberance, whose undercut is meant."""
        if not (self.machine and self.machine.plain):
            return self
        return cut(self.drawing, Machine(self.machine.motion, self.machine.plain), self.floor, self.blank) or self

    @cached_property
    def pieces(self) -> list[Piece]:
        """The gear as a body that sweeps through its mate."""
        ends = (self.root, *(self.involute or (self.tip, self.tip)), self.tip)
        pieces = [Piece(TIP, self.tip, self.tip, self.width)]
        for k, name in enumerate((FOOT, FLANK, FLANK)):
            low, high = sorted(ends[k : k + 2])
            if low < high:
                pieces.append(Piece(name, low, high, self.drawing.width if k == 1 else self.width))
        return [*pieces, solid(0.0, self.root) if self.sign > 0 else solid(self.root, FAR)]

    @cached_property
    def profile(self) -> tuple[Floats, Floats]:
        """Radii and phases from the middle of a space to the middle of a tooth."""
        r = self.radii
        if self.involute:
            foot, top = self.involute
            r = np.union1d(r, foot + (top - foot) * np.linspace(0, 1, 300)[1:-1] ** 1.5)[:: self.sign]
        return with_lands(r, self.space(r))

    def points(self, r: Floats, phase: Floats) -> Floats:
        return polar(r, phase / self.teeth)

    def distance(self, r: Floats, phase: Floats) -> Floats:
        """From points of that half pitch to the outline."""
        return shapely.distance(shapely.points(self.points(r, phase)), self._line)

    @cached_property
    def _line(self) -> shapely.LineString:
        return shapely.LineString(self.points(*self.profile))


def polar(r: Floats, angle: Floats) -> Floats:
    """Points at angles counted clockwise from the y axis."""
    return np.stack([r * np.sin(angle), r * np.cos(angle)], axis=-1)


def with_lands(r: Floats, spaces: Floats) -> tuple[Floats, Floats]:
    """A flank with the arcs of the root and the tip circle added."""
    arc = np.linspace(0, 1, 65)[:-1]
    radii = np.concatenate([np.full_like(arc, r[0]), r, np.full_like(arc, r[-1])])
    return radii, np.concatenate([spaces[0] * arc, spaces, math.pi + (spaces[-1] - math.pi) * arc[::-1]])


def runs(mask: np.ndarray) -> list[tuple[int, int]]:
    """The first and the last index of each stretch of true values."""
    steps = np.flatnonzero(np.diff(np.concatenate([[0], mask, [0]])))
    return list(zip(steps[::2].tolist(), (steps[1::2] - 1).tolist(), strict=True))


def _is_involute(drawing: Involute, r: Floats, spaces: Floats) -> np.ndarray:
    return (np.abs(spaces - drawing.space(r)) * r < _TRUE * drawing.teeth) & (r >= drawing.base)


def _splits(drawing: Involute, r: Floats, spaces: Floats) -> np.ndarray:
    """Into how many parts each step is to be split: where it sags, and where the kind of outline changes."""
    true = _is_involute(drawing, r, spaces)
    kind = np.where(spaces >= math.pi, 2, np.where(spaces < 0, 3, true))
    dx, dy = np.diff(polar(r, np.clip(spaces, 0, math.pi) / drawing.teeth), axis=0).T
    length = np.hypot(dx, dy)
    bend = np.abs(np.arctan2(dx[:-1] * dy[1:] - dy[:-1] * dx[1:], dx[:-1] * dx[1:] + dy[:-1] * dy[1:]))
    curvature = np.pad(2 * bend / (length[:-1] + length[1:] + 1e-300), 1)
    sag = np.maximum(curvature[:-1], curvature[1:]) * length**2 / 8
    parts = np.where(kind[:-1] == 0, np.ceil(np.sqrt(sag / _SAG)), 1)
    parts = np.where(kind[:-1] != kind[1:], 16, np.clip(parts, 1, 16))
    return np.where((np.abs(np.diff(r)) > _FINEST) | ((kind[:-1] == 0) & (kind[1:] == 0)), parts, 1).astype(int)


def _sample(drawing: Involute, space: Callable[[Floats], Floats], floor: float, blank: float) -> tuple[Floats, Floats]:
    r = np.append(floor + (blank - floor) * np.linspace(0, 1, 100)[:-1] ** 2, blank)
    if min(floor, blank) < drawing.base < max(floor, blank):
        r = np.union1d(r, [drawing.base])[:: drawing.sign]
    spaces = space(r)
    for _ in range(_ROUNDS):
        parts = _splits(drawing, r, spaces)
        added = [r[k] + (r[k + 1] - r[k]) * np.arange(1, parts[k]) / parts[k] for k in np.flatnonzero(parts > 1)]
        if not added:
            break
        new = np.concatenate(added)
        r, order = np.unique(np.concatenate([r, new]), return_index=True)
        r, spaces = r[:: drawing.sign], np.concatenate([spaces, space(new)])[order][:: drawing.sign]
    return r, spaces


def cut(drawing: Involute, machine: Machine | None, floor: float, blank: float, rounding: Radius = 0.0) -> Gear | None:
    """The gear, or None if it has no teeth. Without a machine it is formed to the drawing, with `rounding`."""
    if min(floor, blank) <= 0 or drawing.sign * (blank - floor) < 1e-3:
        return None
    space = (lambda r: machine.cut(r).space) if machine else formed_space(drawing, floor, rounding)
    r, spaces = _sample(drawing, space, floor, blank)
    # A formed space may close above its floor. Whatever lies past a place where the tooth is cut through falls off.
    opened = np.flatnonzero(spaces >= -_TRUE)
    if not len(opened):
        return None
    gone = np.flatnonzero(spaces >= math.pi)
    kept = slice(opened[0], gone[0] if len(gone) else len(r))
    if kept.stop - kept.start < 2:
        return None
    beyond = float(r[gone[0]]) if len(gone) else None
    r, spaces = r[kept], spaces[kept]
    ends = [(float(r[first]), float(r[last])) for first, last in runs(_is_involute(drawing, r, spaces))]
    longest = max(ends, key=lambda pair: abs(pair[1] - pair[0]), default=None)
    # A fillet that merely crosses the drawing is no involute.
    involute = longest if longest and abs(longest[1] - longest[0]) > 1e-4 else None
    return Gear(drawing, machine, blank, floor, r, spaces, involute, beyond)
