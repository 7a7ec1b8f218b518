"""Two meshes tied together by one planet and one centre distance. Lengths are in normal modules."""

import math
from typing import NamedTuple

import numpy as np

from contours.gears.pairs import Pair
from contours.gears.state import State
from contours.model import Floats


class Coupled(NamedTuple):
    """Both meshes at some points, with the planet's one tip circle."""

    states: tuple[State, State]
    distance: Floats
    ruled_tips: tuple[Floats, Floats]
    """The planet's tip radius by the rule of each mesh alone."""

    def neighbour_gap(self, planets: int) -> Floats:
        """2 a sin(π/k) less the planet's tip diameter."""
        return 2 * (self.distance * math.sin(math.pi / planets) - np.minimum(*self.ruled_tips))


def last_shift(pair: Pair, distance: Floats, planet: Floats, continued: bool) -> tuple[Floats, Floats]:
    """inv αw of the second mesh at a centre distance, and the shift of its last gear for that of the `planet`."""
    from contour_kernels.train.rows import last_shifts

    (planet_spec, last_spec, mesh_spec), found = pair._solver("shift", continued)._packed, np.empty((2, len(distance)))
    last_shifts(np.array(distance, float), np.array(planet, float), planet_spec, last_spec, mesh_spec, found)
    return found[0], found[1]


def couple(pairs: tuple[Pair, Pair], u: Floats, v: Floats, continued: bool) -> Coupled:
    """The train whose first gear has the shift `u` and whose planet has `v`."""
    first, second = (pair._solver("shift", continued) for pair in pairs)
    alone = first.solve(u, v)
    distance = alone.mesh("distance")
    involute, w = last_shift(pairs[1], distance, v, continued)
    other = second.solve(v, w)
    ruled = alone.gear(2, "tip"), other.gear(1, "tip")
    planet = np.minimum(*ruled)
    states = first.made(alone, (None, planet)), second.made(other, (planet, None))
    # Where the last gear has no shift, this margin must still say why.
    states[1].margins[second.rows["mesh"]] = involute
    return Coupled(states, distance, ruled)
