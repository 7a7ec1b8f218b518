"""The outlines that are given rather than cut: the tooth on the drawing, the rack and the shaper."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from contours.gears.pairs import Pair
from contours.gears.tools import Rack, Radius, Shaper
from contours.model import Floats
from contours.simulation.sweep import TIP, Piece, climb

FLANK, FOOT, BODY = "flank", "foot", "body"
FAR = 1e9


@dataclass(frozen=True)
class Involute:
    """A tooth as it is drawn: involute outside the base circle, radial inside."""

    teeth: int
    sign: int
    base: float
    at_base: float

    @classmethod
    def shifted(cls, pair: Pair, teeth: int, sign: int, shift: float) -> Self:
        alpha = math.radians(pair.transverse_pressure_angle)
        at_reference = math.pi / 2 + 2 * sign * shift * math.tan(math.radians(pair.pressure_angle))
        base = pair.reference_radius(teeth) * math.cos(alpha)
        return cls(teeth, sign, base, at_reference + sign * teeth * (math.tan(alpha) - alpha))

    def width(self, r: Floats) -> Floats:
        unwound = np.sqrt(np.maximum((r - self.base) * (r + self.base), 0)) / self.base
        return self.at_base - self.sign * self.teeth * (unwound - np.arctan(unwound))

    def space(self, r: Floats) -> Floats:
        return math.pi - self.width(r)


@dataclass(frozen=True)
class Round:
    """A round in the corner between a flank and the circle of radius `edge`: the trace of the ball of `inscribe`."""

    teeth: int
    edge: float
    centre: float
    lead: float
    joint: float = math.nan
    """The radius at which it touches the flank."""
    phase: float = 0.0
    """Of the ball's centre."""

    def width(self, r: Floats) -> Floats:
        room, twist = np.maximum((self.edge - r) * (self.edge + r - 2 * self.centre), 0), self.lead * r * self.centre
        both = r * self.centre + twist**2
        angle = 2 * np.arcsin(np.sqrt(np.minimum(room / (both + np.sqrt(both**2 - twist**2 * room)) / 2, 1)))
        return self.phase + self.teeth * (angle + self.lead * twist * np.sin(angle))

    def spans(self, r: Floats) -> np.ndarray:
        return (r - self.joint) * (self.edge - self.joint) > 0


def inscribe(flank: Callable[[Floats], Floats], teeth: int, edge: float, centre: float, lead: float = 0.0) -> Round:
    """Push a ball along the circle of radius `centre`, on which it just reaches `edge`, until it meets the flank.

    In a helical tooth it then runs along the helix, which turns by `lead` per unit of length. In each section
    the ball is a circle; the outline is made by the one that reaches furthest round.
    """
    ball = Round(teeth, edge, centre, lead)

    def excess(t: Floats) -> Floats:
        r = centre + (edge - centre) * t
        return ball.width(r) - flank(r)

    grid = np.linspace(0, 1, 257)
    t, most = climb(excess, grid[excess(grid).argmax()], grid[1], halvings=22)
    return replace(ball, joint=centre + (edge - centre) * float(t), phase=-float(most))


def formed_space(drawing: Involute, floor: float, radius: Radius) -> Callable[[Floats], Floats]:
    """Half the space of a formed gear. The full round is the largest that stays on its side of the space."""

    def place(size: float) -> Round:
        return inscribe(drawing.space, drawing.teeth, floor, floor + drawing.sign * size)

    if radius == "full":
        radius, step = 0.0, min(5.0, floor) if drawing.sign < 0 else 5.0
        while (step := step / 2) > 1e-9:
            radius += step if place(radius + step).width(np.array(floor)) >= 0 else 0.0
    if not radius or min(floor, floor + drawing.sign * radius) <= 0:
        return drawing.space
    fillet = place(radius)
    return lambda r: np.where(fillet.spans(r), fillet.width(r), drawing.space(r))


def _whole_pitch(level: Floats) -> Floats:
    return np.full_like(level, math.pi)


def solid(low: float, high: float) -> Piece:
    """The body under the teeth, which fills the whole pitch."""
    return Piece(BODY, low, high, _whole_pitch)


@dataclass(frozen=True)
class _RackTooth:
    """The widths of a rack's tooth by height. `datum` and `tip` are the heights of its reference line and its tip."""

    alpha: float
    datum: float
    tip: float
    rounding: float
    protuberance: float

    def leaving(self, angle: float) -> float:
        """The height at which a line of this pressure angle leaves the tip round."""
        return max(self.tip, self.tip + self.rounding - self.rounding * math.sin(angle))

    def flank(self, y: Floats) -> Floats:
        return math.pi / 2 + 2 * (y - self.datum) * math.tan(self.alpha)

    def tip_round(self, y: Floats) -> Floats:
        centre = self.tip + self.rounding
        land = self.flank(np.array(centre)) + 2 * (self.protuberance - self.rounding) / math.cos(self.alpha)
        return land + 2 * np.sqrt(np.maximum((y - self.tip) * (centre + self.rounding - y), 0))

    def ramp(self, y: Floats) -> Floats:
        foot = self.leaving(self.alpha / 2)
        return self.tip_round(np.minimum(y, foot)) + 2 * np.maximum(y - foot, 0) * math.tan(self.alpha / 2)


def rack_pieces(pair: Pair, rack: Rack, datum: float, protuberance: float) -> list[Piece]:
    """A rack whose reference line is at the height `datum`, with flanks as long as they need be.

    The outline is that of the normal section. A phase is the same in the transverse section, where the tip
    round is therefore an ellipse. A protuberance runs back to the flank along a ramp at half its angle.
    """
    alpha, tip = math.radians(pair.pressure_angle), datum - rack.addendum
    tooth = _RackTooth(alpha, datum, tip, rack.rounding(pair.pressure_angle), protuberance)
    joint, foot = tooth.leaving(alpha), tooth.leaving(alpha / 2)
    if not protuberance:
        return [Piece(TIP, tip, joint, tooth.tip_round), Piece(FLANK, joint, FAR, tooth.flank)]
    step = 1e3
    while (step := step / 2) > 1e-14:
        joint += step if tooth.ramp(np.array(joint + step)) > tooth.flank(np.array(joint + step)) else 0.0
    pieces = [Piece(TIP, tip, min(foot, joint), tooth.tip_round), Piece(TIP, foot, joint, tooth.ramp)]
    return [*pieces[: 1 + (joint > foot)], Piece(FLANK, joint, FAR, tooth.flank)]


def shaper_pieces(pair: Pair, shaper: Shaper, rounding: float) -> list[Piece]:
    """A tip corner or round, an involute, a radial foot, and the root circle if there is a dedendum."""
    tooth = Involute.shifted(pair, shaper.z0, 1, shaper.x0)
    datum = pair.reference_radius(shaper.z0) + shaper.x0
    tip = datum + shaper.addendum
    root = 0.0 if shaper.dedendum is None else max(datum - shaper.dedendum, 0.0)
    lead = abs(math.tan(math.radians(pair.helix_angle))) / pair.reference_radius(shaper.z0)
    joint, corner = tip, tooth.width
    if rounding:
        tip_round = inscribe(tooth.width, shaper.z0, tip, tip - rounding, lead)
        joint, corner = tip_round.joint, tip_round.width
    pieces = [Piece(TIP, joint, tip, corner), Piece(FLANK, max(root, tooth.base), joint, tooth.width)]
    if root < tooth.base:
        pieces.append(Piece(FOOT, root, tooth.base, tooth.width))
    return [*pieces, solid(0.0, root)] if root > 0 else pieces
