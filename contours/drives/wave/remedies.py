"""Which ratios of the modules give a planetary-wave mechanism a region."""

from dataclasses import dataclass

import numpy as np
import shapely

from contours.drives._given import require_drive
from contours.drives.wave.mechanism import PlanetaryWave
from contours.mapping.contour import trace
from contours.model import Floats

Ranges = tuple[tuple[float, float], ...]

_ECCENTRICITIES = np.geomspace(0.05, 100, 4000)  # in the wave's modules
_HALVINGS = 36


@dataclass(frozen=True)
class ModuleRatios:
    """Ranges of the crank's module over the wave's."""

    some: Ranges
    """Those with a region."""
    whole: Ranges
    """Those at which the crank's whole contour stays."""
    conflict: tuple[str, ...]
    """Where there are none: the crank's own conflict, or what fails where the wave stage comes nearest to working."""


def _merged(ranges: list[tuple[float, float]]) -> Ranges:
    found: list[tuple[float, float]] = []
    for low, high in sorted(ranges):
        if found and low <= found[-1][1]:
            low, high = found[-1][0], max(high, found.pop()[1])
        found.append((low, high))
    return tuple(found)


def module_ratios(mechanism: PlanetaryWave, plane: str | None = None) -> ModuleRatios:
    """The wave stage sees only the eccentricity, so its ranges of that are held against the crank's.

    The ratios are those that a change of the wave's module gives.
    """
    mechanism = require_drive(mechanism, PlanetaryWave, "mechanism")
    crank, plane = mechanism.crank, mechanism.resolve_plane(plane)
    contour = trace(crank, plane)
    if contour.is_empty:
        return ModuleRatios((), (), tuple(f"crank_{name}" for name in contour.conflict))
    offered = []
    for part in shapely.get_parts(contour.region):
        u, v = np.ascontiguousarray(shapely.get_coordinates(part).T)
        distance = crank.measure(u, v, plane)["centre_distance"] / crank.module
        offered.append((float(np.nanmin(distance)), float(np.nanmax(distance))))

    def margins(eccentricity: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return mechanism._wave_margins(mechanism._bent(eccentricity, continued=True))

    found = margins(_ECCENTRICITIES)
    works = np.pad(found.min(axis=0)[1:-1] >= 0, 1)
    if not works.any():
        failing = found < 0
        nearest = failing[:, np.lexsort((-found.min(axis=0), failing.sum(axis=0)))[0]]
        return ModuleRatios((), (), tuple(mechanism._routes[row].condition.name for row in np.flatnonzero(nearest)))
    edges = np.flatnonzero(np.diff(works))
    good, bad = (_ECCENTRICITIES[edges + (works[edges] != side)] for side in (True, False))
    for _ in range(_HALVINGS):
        middle = (good + bad) / 2
        holds = margins(middle).min(axis=0) >= 0
        good, bad = np.where(holds, middle, good), np.where(holds, bad, middle)
    wanted = good.reshape(-1, 2).tolist()
    least, most = min(low for low, _ in offered), max(high for _, high in offered)
    return ModuleRatios(
        _merged([(low / far, high / near) for low, high in wanted for near, far in offered]),
        tuple((low / least, high / most) for low, high in wanted if low / least <= high / most),
        (),
    )
