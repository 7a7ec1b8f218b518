"""The room that a moving toothed body needs in a gear, circle by circle.

The gear's centre is the origin and the body engages it on the positive y axis. A point of one of the gear's
circles, at `angle` from that axis, lies at some `level` of the body: a radius of a wheel, a height of a rack.
The body's flank passes through that point at just one turn of the gear, which tells where on the gear the
point then is. The greatest such place over the circle is the edge of the tooth space. Only the ratio of the
turns goes in, no law of gearing. Even steps of `angle` crowd the samples near the line of centres, where a
small step along the flank is a long one along the circle.

Lengths are in normal modules. Widths are phases, angle times teeth, so that half a pitch is π on any body.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from contours.model import Floats

TIP = "tip"
"""The name of the piece that is a tooth's tip corner, or its tip round."""

_HALVINGS = 16
_SIDES = np.array([[-1.0], [1.0]])
_TIE = 1e-11


class Piece(NamedTuple):
    """A smooth stretch of a tooth's outline: half its width at the levels from `low` to `high`."""

    name: str
    low: float
    high: float
    width: Callable[[Floats], Floats]
    """Never a local function, which would keep a simulation from being pickled."""


@dataclass(frozen=True)
class RackMotion:
    """A rack that rolls on the circle of `radius`."""

    teeth: int
    radius: float

    def levels(self, r: Floats) -> tuple[Floats, Floats]:
        return -r, r

    def angle(self, r: Floats, level: float) -> Floats:
        return 2 * np.arcsin(np.sqrt(np.clip((r - level) / (2 * r), 0, 1)))

    def locate(self, r: Floats, angle: Floats) -> tuple[Floats, Floats]:
        """The level of a point, and its phase along the body from the line of centres."""
        return r * np.cos(angle), r * np.sin(angle) * (self.teeth / self.radius)


@dataclass(frozen=True)
class WheelMotion:
    """A shaper or a mate, geared to turn in the ratio of the teeth. Signs are -1 for internal teeth."""

    teeth: int
    sign: int
    mate_teeth: int
    mate_sign: int
    distance: float | Floats
    lead: float = 0.0
    """The phase by which the mate is turned ahead, to take up backlash."""

    def levels(self, r: Floats) -> tuple[Floats, Floats]:
        return np.abs(r - self.distance), r + self.distance

    def angle(self, r: Floats, level: float) -> Floats:
        centre = self.mate_sign * self.distance
        with np.errstate(divide="ignore", invalid="ignore"):
            haversine = (level - r + centre) * (level + r - centre) / (4 * r * centre)
        return 2 * np.arcsin(np.sqrt(np.fmin(np.fmax(haversine, 0), 1)))

    def locate(self, r: Floats, angle: Floats) -> tuple[Floats, Floats]:
        x, y = r * np.sin(angle), self.sign * (self.distance - self.mate_sign * r * np.cos(angle))
        return np.sqrt(x * x + y * y), self.mate_teeth * np.arctan2(x, y) - self.lead

    def deepest(self, tip: float) -> float:
        """The radius of the gear that the mate's tip circle reaches."""
        return float(self.mate_sign * (self.distance - self.sign * tip))


Motion = RackMotion | WheelMotion


class Swept(NamedTuple):
    """By radius: half the space that is needed (-inf out of reach), by which piece, and where that happens."""

    space: Floats
    piece: np.ndarray
    angle: Floats
    distance: Floats


def climb(f: Callable[[Floats], Floats], t: Floats, step: float, halvings: int = _HALVINGS) -> tuple[Floats, Floats]:
    """From samples `t` that are within `step` of a maximum of `f` on [0, 1]: its place and its value."""
    best = f(t)
    for _ in range(halvings):
        step /= 2
        trials = np.stack([np.maximum(t - step, 0), np.minimum(t + step, 1)])
        for trial, value in zip(trials, f(trials), strict=True):
            t, best = np.where(value > best, trial, t), np.maximum(value, best)
    return t, best


def _maximise(f: Callable[[Floats], Floats], halvings: int) -> tuple[Floats, Floats]:
    """Climb the two highest peaks of a coarse grid: where a tool undercuts, a flank has two that nearly tie."""
    grid = np.linspace(0, 1, 33 if halvings else 9)
    values = f(grid[:, None, None])
    padded = np.pad(values, ((1, 1), (0, 0), (0, 0)), constant_values=-np.inf)
    peaks = np.where((values >= padded[:-2]) & (values > padded[2:]), values, -np.inf)
    t, best = climb(f, grid[np.argsort(peaks, axis=0)[-2:]], grid[1], halvings)
    return np.where(best[1] >= best[0], t[1], t[0]), best.max(axis=0)


def edge(motion: Motion, piece: Piece, r: Floats, angle: Floats) -> Floats:
    """The phase, from the middle of the gear's tooth space, of the point that the piece touches at `angle`."""
    level, phase = motion.locate(r, angle)
    return motion.teeth * angle - phase + piece.width(np.minimum(np.maximum(level, piece.low), piece.high))


def _greatest(candidates: Sequence[Swept]) -> Swept:
    """A tie goes to the earlier candidate."""
    best = candidates[0]
    for other in candidates[1:]:
        wins = other.space > best.space + _TIE
        best = Swept(*(np.where(wins, new, old) for new, old in zip(other, best, strict=True)))
    return best


def _both_sides(space: Floats, name: str, angle: Floats, distance: Floats | float) -> list[Swept]:
    distances = np.broadcast_to(distance, space.shape)
    return [Swept(space[k], np.full(space.shape[1], name), angle[k], distances[k]) for k in (0, 1)]


def _roll_piece(motion: Motion, piece: Piece, r: Floats, halvings: int) -> list[Swept]:
    least, most = motion.levels(r)
    reached = (least <= piece.high + _TIE) & (most >= piece.low - _TIE)
    space, angle = np.full((2, len(r)), -np.inf), np.zeros((2, len(r)))
    if reached.any():
        part = r[reached]
        start = _SIDES * motion.angle(part, piece.low)
        span = _SIDES * motion.angle(part, piece.high) - start
        steps = halvings if piece.high > piece.low else 0
        t, space[:, reached] = _maximise(lambda t: edge(motion, piece, part, start + t * span), steps)
        angle[:, reached] = start + t * span
    return _both_sides(space, piece.name, angle, getattr(motion, "distance", 0.0))


def roll(motion: Motion, pieces: Sequence[Piece], r: Floats, halvings: int = _HALVINGS) -> Swept:
    """Roll the body through the gear at its final distance."""
    return _greatest([side for piece in pieces for side in _roll_piece(motion, piece, r, halvings)])


def _feed_point(motion: WheelMotion, piece: Piece, level: Any, r: Floats) -> Swept:
    """The most that the point of a piece at `level` cuts at any distance on the way in."""
    point = piece._replace(low=level, high=level)
    start = np.maximum(r + motion.sign * level, 0)  # where it first touches each circle
    travel = motion.distance - start

    def place(t: Floats) -> tuple[WheelMotion, Floats]:
        moved = replace(motion, distance=start + travel * t * t)
        return moved, _SIDES * moved.angle(r, level)

    def cut(t: Floats) -> Floats:
        moved, angle = place(t)
        return edge(moved, point, r, angle)

    t, space = _maximise(cut, _HALVINGS)
    moved, angle = place(t)
    return _greatest(_both_sides(np.where(motion.sign * travel <= 0, space, -np.inf), TIP, angle, moved.distance))


def _feed_tip(motion: WheelMotion, tip: Piece, r: Floats) -> Swept:
    """The same for a corner, or for the point of a round that cuts most: in a ring that is closed in on."""
    if tip.low == tip.high:
        return _feed_point(motion, tip, tip.high, r)
    best, span, index = np.full(len(r), 0.5), 0.5, np.arange(len(r))
    for _ in range(5 if motion.sign < 0 else 1):
        places = np.clip(best + span * np.linspace(-1, 1, 7)[:, None], 0, 1)
        found = _feed_point(motion, tip, (tip.high - (tip.high - tip.low) * places**2).ravel(), np.tile(r, 7))
        winner = found.space.reshape(places.shape).argmax(axis=0)
        best, span = places[winner, index], span / 3
    return Swept(*(values[winner * len(r) + index] for values in found))


def feed_in(motion: WheelMotion, pieces: Sequence[Piece], r: Floats) -> Swept:
    """Roll a pinion-shaped body through the gear at every distance on its way in, the final one included.

    The tip corner or round, `pieces[0]`, is what trims teeth, and is followed continuously. The rest of the
    outline is rolled at a few depths.
    """
    found = [roll(motion, pieces, r), _feed_tip(motion, pieces[0], r)]
    for lift in (0.1, 0.4, 1.0):
        if (distance := motion.distance + motion.sign * lift) > 0:
            found.append(roll(replace(motion, distance=distance), pieces[1:], r, halvings=0))
    return _greatest(found)
