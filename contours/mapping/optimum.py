"""The best point of a region, and the feasible point nearest to a given one."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

import numpy as np
import shapely

from contours.mapping import minima
from contours.mapping.catalogue import message
from contours.mapping.comparison import Comparison, compared
from contours.mapping.contour import Contour, trace
from contours.mapping.counts import whole_holds
from contours.mapping.goal import MARGIN, Goal, InfeasibleError, listed
from contours.mapping.held import Held
from contours.mapping.housing import around_the_line, tight_mesh_hold
from contours.mapping.lattice import best_decimal
from contours.mapping.minima import Cost
from contours.mapping.space import Space
from contours.mapping.verdict import check, require_model
from contours.model import Floats, Model
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
    sentences,
)
from contours.model.verdict import Verdict

# What rounding the point may cost: as a share of the objective's spread over the region, of the circle's
# radius, and of the region's size.
_OBJECTIVE_SLACK, _RADIUS_SLACK, _NEAREST_SLACK = 1e-7, 2e-5, 1e-6
_DRAWING_PLACES = 3


def best(
    model: Model | Contour | Comparison,
    objective: str = MARGIN,
    plane: str | None = None,
    centre_distance: float | None = None,
    *,
    minimise: str | None = None,
    maximise: str | None = None,
    hold: Mapping[str, float] | None = None,
    decimals: int | None = None,
) -> Verdict:
    """The verdict at the best feasible point, which is its `.point`.

    `objective` is "margin", the centre of the largest circle inside the region, or one of the model's own.
    A pair has "pressure_angle", "sliding" and "loss" (the least) and "contact_ratio" (the greatest).
    `minimise` or `maximise` names any quantity instead. With `centre_distance`, in millimetres, and `hold`, which
    gives values to axes or quantities, only the points that have them are searched; two may leave a single point.

    In a `housing` only the points that have just the backlash asked for are searched, beyond what allowances and
    tolerances add. To ask otherwise, hold a backlash, make it the objective, or require a greatest one.

    The point is a short decimal that is feasible exactly as it prints. With `decimals` it is the best of those
    with so many places; a held axis then keeps its value, and a held quantity is met but for that rounding.

    A `Contour` is searched as it was traced. Of a `Comparison` the common region is searched for the best of the
    worst values, and the verdict is that of the combination that is worst there.

    Raises `InfeasibleError` if no feasible point answers.
    """
    if isinstance(model, Contour | Comparison):
        if plane is not None and model.model.resolve_plane(plane) != model.plane:
            raise InputError(f"The region was traced in the plane {model.plane}, not {plane}.", "plane")
        found, plane, model = model, model.plane, model.model
    else:
        found, plane = None, require_model(model).resolve_plane(plane)
    goal = Goal.read(
        model, plane, objective, centre_distance, minimise=minimise, maximise=maximise, hold=hold, decimals=decimals
    )
    return best_in(trace(model, plane) if found is None else found, goal)


def best_in(
    found: Contour | Comparison, goal: Goal | None = None, *,
    among: Callable[[Cost], Floats] | None = None, around: Contour | Comparison | None = None,
) -> Verdict:  # fmt: skip
    """`best` with its region traced and its goal read.

    `among` is a quicker way to the local minima of a cost among the points that meet the holds. With `around`,
    a region that contains this one, `margin` is the distance from that one's boundary.
    """
    goal, space = goal or Goal(), Space.of(found)
    aim = goal.objective
    sign = -1 if aim and aim.maximise else 1
    holds = goal.holds
    if tight := tight_mesh_hold(space.models[0], goal):
        holds = *holds, tight
        around = around or (region_around_the_line(found) if aim is None else None)
    with np.errstate(all="ignore"):
        cost = space.circle() if aim is None else space.quantity(aim.quantity, sign)
        if wider := Space.of(around) if around is not None and aim is None else None:
            cost = space.if_feasible(wider.circle())
        held = Held(space, whole_holds(space, holds, cost))
        if among and np.isfinite(cost(known := among(cost))).any():
            candidates = known
        elif held.holds:
            candidates = held.candidates(cost)
        elif wider:
            candidates = np.hstack([wider.ridge(), space.corners, minima.on_boundary(space.field, space.region, cost)])
        else:
            candidates = space.centres() if aim is None else space.everywhere(space.region, cost)
        point, lowest = minima.least(cost, candidates)
        if not math.isfinite(lowest):
            why = space.models[0]._why_undefined(aim.quantity) if aim else ""
            problem = message("objective_undefined", name=Name(aim.name if aim else MARGIN))
            raise InputError(sentences([problem, why]), "objective")
        if goal.decimals is None:
            slack = _RADIUS_SLACK * -lowest if aim is None else _OBJECTIVE_SLACK * space.spread(cost, lowest)
            point = held.shortest(point, cost, lowest + slack)
        elif (short := best_decimal(space, held, cost, point, goal.decimals)) is None:
            where = f" with {listed([*map(str, holds)])}" if holds else ""
            raise InfeasibleError(f"No point of {goal.decimals} decimals{where} is feasible; allow more.", "decimals")
        else:
            point = short
    verdicts = space.judged(point)
    if isinstance(found, Contour):
        return verdicts[0]
    if aim is not None:
        return max(verdicts, key=lambda verdict: sign * verdict.geometry[aim.quantity])
    rims = [contour.region.boundary for contour in found.contours if contour is not None]
    return verdicts[int(shapely.distance(rims, shapely.Point(point[:, 0])).argmin())]


def region_around_the_line(found: Contour | Comparison) -> Contour | Comparison:
    """For gears in a housing. Their tight mesh is an edge of their region, so its reserve is measured in this one."""

    def traced(contour: Contour) -> Contour:
        window = contour.window if contour.is_confined else None
        return trace(around_the_line(contour.model), found.plane, window=window)

    if isinstance(found, Contour):
        wider = traced(found)
        return found if wider.is_empty else wider
    contours = [contour and traced(contour) for contour in found.contours]
    common = compared(found.model, found.plane, {}, [*found.variants], contours)
    return found if common.common.is_empty else common


def for_drawing(found: Contour | Comparison, goal: Goal, verdict: Verdict) -> tuple[Verdict, int] | None:
    """The best point with three decimals, or the fewest more that will do, and their number.

    None if that of `verdict` is as short.
    """
    held = {hold.axis for hold in goal.holds}
    free = [value for axis, value in enumerate(verdict.point) if axis not in held]
    for places in range(_DRAWING_PLACES, 2 * _DRAWING_PLACES if goal.decimals is None else 0):
        if all(round(value, places) == value for value in free):
            break
        try:
            return best_in(found, Goal(goal.objective, goal.holds, places)), places
        except InfeasibleError:
            continue
    return None


def nearest(
    model: Model, first: float | None = None, second: float | None = None, plane: str | None = None, **point: float
) -> Verdict:
    """The verdict at the feasible point nearest to the given one, which is that point itself if it is feasible.

    Otherwise it is a short decimal on the boundary, feasible exactly as it prints. Raises `InfeasibleError`
    if the region is empty.
    """
    given = check(model, first, second, plane, **point)
    if given.feasible:
        return given
    space = Space.of(trace(model, given.plane))
    origin = np.array(given.point)[:, None] / space.scale
    centre, size = space.corners.mean(axis=1, keepdims=True) / space.scale, np.hypot(*space.size / space.scale)[0]

    def farther(points: Floats) -> Floats:
        """The distance less that of the centre, in a form that keeps its digits however far the point is."""
        a, b = points / space.scale - origin, centre - origin
        return ((points / space.scale - centre) * (a + b)).sum(axis=0) / (np.hypot(*a) + np.hypot(*b))

    with np.errstate(all="ignore"):
        cost = space.if_feasible(farther)
        if holds := whole_holds(space, (), cost):
            held = Held(space, holds)
            found, lowest = minima.least(cost, held.candidates(cost))
            return space.judged(held.shortest(found, cost, lowest + _NEAREST_SLACK * size))[0]
        found, lowest = minima.least(
            cost, np.hstack([space.corners, minima.on_boundary(space.field, space.region, cost)])
        )
        return space.judged(space.shortest(found, cost, lowest + _NEAREST_SLACK * size))[0]
