"""The outside diameters, around today's, at which a cutter still makes one point."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from contours.cutters.tooling import mate_option, pair_of
from contours.mapping.verdict import check
from contours.model import Floats
from contours.model.errors import InputError
from contours.model.margins import margins_at
from contours.model.verdict import Verdict
from contours.sections.model import section

_STRIDE = 0.5  # modules of diameter that are sampled at once
_CELLS = 64  # in a stride, and in any cell that is looked into
_RESOLUTION = 1e-9  # modules
_NOISE = 1e-9  # a margin that bends by less is straight

Margins = Callable[[Floats], Floats]
"""From diameters to a row for each condition."""


@dataclass(frozen=True)
class Regrinding:
    """In millimetres. The point is feasible at both ends and between them."""

    low: float
    high: float
    below: tuple[str, ...]
    """The conditions that fail just below `low`."""
    above: tuple[str, ...]


def regrinding(verdict: Verdict, diameter: float) -> Regrinding:
    """For the mate's shaper at a feasible point. `diameter` is the one that it has."""
    model, plane, (u, v) = verdict.model, verdict.plane, verdict.point
    name, module, (first, second) = mate_option(model, "shaper_diameter"), pair_of(model).module, model.axes(plane)
    line = section(model, name, first.name, hold={second.name: v}, plane=plane)
    blocking = [condition.blocking for condition in line.conditions()]

    def margins(diameters: Floats) -> Floats:
        return margins_at(line, diameters, np.full(len(diameters), u), plane)[blocking]

    def passes(end: float) -> bool:
        try:
            return check(model.vary(**{name: end}), u, v, plane).feasible
        except InputError:
            return False

    def end(step: float) -> tuple[float, tuple[str, ...]]:
        start = diameter  # the walk ends, since every cutter comes to a point or to its base circle
        while not (found := first_failure(margins, start, start + step, _RESOLUTION * module)):
            start += step
        inside, outside = found
        # The last word is that of `check` on the pair itself, whose last bits may differ from a section's.
        back = outside - inside
        while inside != diameter and not passes(inside):
            inside, back = (inside - back if abs(back) < abs(inside - diameter) else diameter), 2 * back
        return inside, check(line, outside, u, plane).violated

    (low, below), (high, above) = end(-_STRIDE * module), end(_STRIDE * module)
    return Regrinding(low, high, below, above)


def first_failure(margins: Margins, start: float, stop: float, resolution: float) -> tuple[float, float] | None:
    """Going from a feasible `start` to `stop`: the last feasible value and the next, within `resolution` of it.

    A gap may hide between two feasible samples. A margin dips below its chord by less than its second difference,
    even at a kink, so every cell is looked into where twice that would reach zero.
    """
    values = np.linspace(start, stop, _CELLS + 1)
    found = margins(values)
    fails = ~(found[:, 1:] >= 0).all(axis=0)
    if abs(stop - start) <= resolution * _CELLS:
        return next(((float(values[cell]), float(values[cell + 1])) for cell in np.flatnonzero(fails)), None)
    with np.errstate(invalid="ignore"):
        bends = np.pad(np.abs(np.diff(found, 2)), ((0, 0), (1, 1)), mode="edge")
        bend = np.fmax(bends[:, :-1], bends[:, 1:])
        may_dip = ((bend > _NOISE) & (np.minimum(found[:, :-1], found[:, 1:]) < 2 * bend)).any(axis=0)
    for cell in np.flatnonzero(fails | may_dip):
        if failure := first_failure(margins, values[cell], values[cell + 1], resolution):
            return failure
    return None
