"""Giving rings of crossings exact corners, and enough points between them."""

import numpy as np

from contours.mapping import roots
from contours.mapping.field import Field
from contours.mapping.search import Bools, Ints
from contours.model import Floats

_SAG = 1e-5  # how far a chord may stray from its arc, as a share of the region's extent
_COARSE_SAG = 2e-4
_MAX_ROUNDS, _FEW_ROUNDS = 60, 8
_MAX_GROWTH = 50  # points for each crossing, and as many again
_MAX_TURNS = 12  # links still to be turned in one cell


class Chain:
    """Boundary points in cyclic linked lists. A link goes by the point that it starts from.

    Every crossing of the grid is known, so the boundary along a link stays within one cell. `boxes` has its
    lowest and its highest corner, and what is found outside belongs to another stretch of the boundary.
    """

    def __init__(
        self, field: Field, cell: Floats, points: Floats, conditions: Ints, following: Ints, boxes: Floats
    ) -> None:
        self.field, self.cell, self.points, self.conditions, self.following = field, cell, points, conditions, following
        self.sag = (_COARSE_SAG if field.is_costly else _SAG) * max(1.0, (np.ptp(points, axis=1) / cell[:, 0]).min())
        room = 0.05 * (boxes[1] - boxes[0]) + 0.01 * cell  # the tip of a wedge is too thin to be seen crossing
        self.low, self.high = boxes[0] - room, boxes[1] + room
        self.home = np.arange(len(following))
        self.doubts: list[Floats] = []

    def complete(self) -> list[Floats]:
        """Refine every link. Returns the places where one strays from an arc that was not found."""
        links, most = self.home, _MAX_GROWTH * (len(self.home) + 200)
        for number in range(_FEW_ROUNDS if self.field.is_costly else _MAX_ROUNDS):
            if not len(links) or len(self.home) > most:
                break
            links = self._refine(links, aimed=number % 2 == 0)
        self._doubt(links)
        return self.doubts

    def _doubt(self, links: Ints) -> None:
        if len(links):
            middle, _, length = self._chords(links)
            long = length > 30 * self.sag
            self.doubts.extend(middle.T[long][np.unique(self.home[links[long]], return_index=True)[1]])

    def _insert(self, links: Ints, points: Floats, conditions: Ints) -> Ints:
        new = len(self.following) + np.arange(len(links))
        self.points = np.concatenate([self.points, points], axis=1)
        self.conditions = np.concatenate([self.conditions, conditions])
        self.home = np.concatenate([self.home, self.home[links]])
        self.following = np.concatenate([self.following, self.following[links]])
        self.following[links] = new
        return new

    def _chords(self, links: Ints) -> tuple[Floats, Floats, Floats]:
        """Midpoints, outward normals one cell long, and lengths in cells."""
        start, end = self.points[:, links], self.points[:, self.following[links]]
        du, dv = (end - start) / self.cell
        length = np.hypot(du, dv) + 1e-300
        return (start + end) / 2, np.array([dv, -du]) / length * self.cell, length

    def _at_home(self, links: Ints, points: Floats) -> Bools:
        home = self.home[links]
        return np.asarray(((self.low[:, home] <= points) & (points <= self.high[:, home])).all(axis=0))

    def _shoot(self, links: Ints, origin: Floats, direction: Floats, reach: Floats) -> tuple[Bools, Floats, Ints]:
        hit, points, conditions = roots.shoot(self.field, origin, direction, reach)
        hit[hit] = near = self._at_home(links[hit], points)
        return hit, points[:, near], conditions[near]

    def _refine(self, links: Ints, aimed: bool) -> Ints:
        """Improve these links once, and return those that may need more."""
        links = links[self._chords(links)[2] > 1e-9]
        turns = self.conditions[links] != self.conditions[self.following[links]]
        again = [links[:0]]
        links, turning = links[~turns], links[turns]
        if len(turning) > _MAX_TURNS:  # so many in one cell means that two stretches have been mixed up
            crowded = np.bincount(self.home[turning])[self.home[turning]] > _MAX_TURNS
            self._doubt(turning[crowded])
            turning = turning[~crowded]
        if len(turning):
            straight, unsolved = self._turn(turning, aimed)
            links = np.concatenate([links, straight])
            again.append(unsolved)
        if len(links):
            again.append(self._bend(links))
        return np.concatenate(again)

    def _turn(self, links: Ints, aimed: bool) -> tuple[Ints, Ints]:
        """Insert corners. Returns the links beside them, and those that only came closer to one.

        Coming closer goes along a sliver if `aimed`, and else square to the link, which is slower but sure.
        """
        middle, normal, length = self._chords(links)
        a, b = self.conditions[links], self.conditions[self.following[links]]
        corner, met, line = roots.intersect(self.field, middle, a, b, self.cell)
        met &= (((corner - middle) * normal / self.cell**2).sum(axis=0) > -0.1 * length) & self._at_home(links, corner)
        ends = self._insert(links[met], corner[:, met], a[met])
        straight = np.concatenate([links[met], self._insert(ends, corner[:, met], b[met])])
        if met.all():
            return straight, links[:0]
        # A third condition cuts the corner off, or a margin is not smooth there: find one more point.
        line *= np.sign((line * normal / self.cell**2).sum(axis=0))
        links, direction = links[~met], (line if aimed else normal)[:, ~met]
        hit, points, conditions = self._shoot(links, middle[:, ~met], direction, np.full(len(links), 0.4))
        if aimed:  # in a curved sliver the ray may meet a side short of where that side is known already
            known = np.where(conditions == self.conditions[links[hit]], links[hit], self.following[links[hit]])
            ahead = ((points - self.points[:, known]) * direction[:, hit] / self.cell**2).sum(axis=0) > 0
            hit[hit], points, conditions = ahead, points[:, ahead], conditions[ahead]
        else:
            self._doubt(links[~hit])
        return straight, np.concatenate([links[hit | aimed], self._insert(links[hit], points, conditions)])

    def _bend(self, links: Ints) -> Ints:
        """Halve the links that stray from their arc, or that another condition cuts."""
        middle, normal, length = self._chords(links)
        margins = self.field.at(np.stack([middle, middle - self.sag * normal, middle + self.sag * normal], axis=1))
        good = margins.min(axis=0) >= 0
        strays = ~((good[0] | good[1]) & ~good[2]) & (length > 4 * self.sag)
        if not strays.any():
            return links[:0]
        links, middle, normal, reach = links[strays], middle[:, strays], normal[:, strays], length[strays] / 4
        hit, points, conditions = self._shoot(links, middle, normal, reach)
        again = [links[hit], self._insert(links[hit], points, conditions)]
        if not hit.all():  # the ray may have stepped over a band, forbidden or feasible, that is thinner still
            links, middle, normal, reach = links[~hit], middle[:, ~hit], normal[:, ~hit], reach[~hit]
            band, _ = roots.extreme(self.field, middle, normal * reach, self.conditions[links], good[0, strays][~hit])
            hit, points, conditions = self._shoot(links, band, normal, reach)
            self._doubt(links[~hit])
            again += [links[hit], self._insert(links[hit], points, conditions)]
        return np.concatenate(again)

    def rings(self) -> list[tuple[Floats, Ints]]:
        following, found = self.following.tolist(), []
        for start in range(len(following)):
            ring, point = [], start
            while following[point] >= 0:
                ring.append(point)
                following[point], point = -1, following[point]
            if len(ring) >= 3:
                found.append((self.points.T[ring], self.conditions[ring]))
        return found
