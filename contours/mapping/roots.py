"""Putting many points at once exactly on the boundary, always from its feasible side."""

import numpy as np

from contours.mapping.field import Field
from contours.mapping.search import Bools, Ints
from contours.model import Floats

TOLERANCE = 4e-10
"""A point is on its condition when the margin is from 0 to this."""
_AIM = TOLERANCE / 4
_COARSE_JUMP = 1e-11  # of the window: how closely a step in a costly margin is located
_SECANT_STEPS, _MAX_STEPS, _NEWTON_STEPS, _ZOOMS = 10, 90, 8, 6


def settle(field: Field, inside: Floats, outside: Floats) -> tuple[Floats, Ints]:
    """The boundary between feasible and infeasible points, and the condition that it belongs to.

    Regula falsi in the Illinois form, on whichever violated margin crosses first. Bisection takes over where
    that stalls or the margin beyond is undefined.
    """
    count = inside.shape[1]
    points, conditions = np.empty((2, count)), np.empty(count, np.int64)
    todo = np.arange(count)
    both = field.at(np.stack([inside, outside], axis=1))
    near, far = both[:, 0], both[:, 1]
    weight, last = np.ones(count), np.zeros(count)
    least_gap = _COARSE_JUMP * np.diff(field.window) if field.is_costly else 1e-30
    for step in range(_MAX_STEPS):
        gap = np.abs(inside - outside) <= 4e-16 * np.abs(inside) + least_gap
        on = (far < 0) & (near <= TOLERANCE)
        done = on.any(axis=0) | (gap[0] & gap[1]) | (step == _MAX_STEPS - 1)
        if done.any():
            # Of conditions that coincide, the first is named. An undefined one is named only as a last resort.
            rank = 4 * on[:, done] + 2 * (far[:, done] < 0) + np.isnan(far[:, done])
            points[:, todo[done]], conditions[todo[done]] = inside[:, done], rank.argmax(axis=0)
            keep = ~done
            todo, inside, outside = todo[keep], inside[:, keep], outside[:, keep]
            near, far, weight, last = near[:, keep], far[:, keep], weight[keep], last[keep]
        if not len(todo):
            break
        above = near - _AIM
        t = np.where(far < 0, above / (above + (_AIM - far) * weight), 2.0).min(axis=0)
        t = np.where((t > 0) & (t < 1) & (step < _SECANT_STEPS or step % 2 == 0), t, 0.5)
        trial = inside + t * (outside - inside)
        margins = field.at(trial)
        good = margins.min(axis=0) >= 0
        inside, near = np.where(good, trial, inside), np.where(good, margins, near)
        outside, far = np.where(good, outside, trial), np.where(good, far, margins)
        side = np.where(good, 0.5, 2.0)
        weight, last = np.where(side == last, weight * side, 1.0), side
    return points, conditions


def intersect(field: Field, start: Floats, a: Ints, b: Ints, cell: Floats) -> tuple[Floats, Bools, Floats]:
    """Newton's method for the point where margins `a` and `b` both vanish.

    Returns the point, whether it is such a point and feasible, and the line of the first step, which runs midway
    between the two curves even where they are parallel.
    """
    index = np.arange(start.shape[1])
    h = 1e-6 * cell
    stencil = np.array([[0, 1, 0], [0, 0, 1]])[:, :, None] * h[:, :, None]
    point, line = start, np.zeros_like(start)
    for step in range(_NEWTON_STEPS + 1):
        margins = field.at(point[:, None] + stencil)
        (f, fu, fv), (g, gu, gv) = margins[a, :, index].T - _AIM, margins[b, :, index].T - _AIM
        met = (np.abs(f) < _AIM) & (np.abs(g) < _AIM)
        fu, fv, gu, gv = fu - f, fv - f, gu - g, gv - g
        move = np.array([g * fv - f * gv, f * gu - g * fu])
        if step == 0:
            line = np.nan_to_num(move / np.hypot(*move)) * cell
        if met.all() or step == _NEWTON_STEPS:
            break
        move = np.nan_to_num(move / (fu * gv - fv * gu), posinf=0, neginf=0)
        move *= h / np.maximum(1, 1e-6 * np.abs(move).max(axis=0))  # a cell at most
        point = np.where(met, point, point + move)
    # Two curves may cross twice; with the region on its left, the boundary turns left at the crossing that is meant.
    met &= fu * gv - fv * gu >= -1e-3 * np.hypot(fu, fv) * np.hypot(gu, gv)
    return point, met & (margins[:, 0].min(axis=0) >= 0), line


def extreme(field: Field, origin: Floats, direction: Floats, condition: Ints, lowest: Bools) -> tuple[Floats, Floats]:
    """The point within `direction` of `origin` that is most likely to lie in a very thin band, and its margin.

    That is where `condition` is least if `lowest`, and else where the least of all margins is greatest.
    """
    index, offsets = np.arange(origin.shape[1]), np.linspace(-1, 1, 17)
    for _ in range(_ZOOMS):
        samples = origin[:, :, None] + direction[:, :, None] * offsets
        margins = field.at(samples)
        values = np.where(lowest[:, None], margins[condition, index], -margins.min(axis=0))
        best = np.nan_to_num(values, nan=np.inf).argmin(axis=1)
        origin, direction = samples[:, index, best], direction / 8
    return origin, np.where(lowest, 1, -1) * values[index, best]


def shoot(field: Field, origin: Floats, direction: Floats, reach: Floats) -> tuple[Bools, Floats, Ints]:
    """Where a ray leaves the region, nearest to `origin` and up to 4 times `reach` times `direction` either way.

    Returns which rays do, and for those the points and their conditions.
    """
    ladder = 4.0 ** np.arange(-8, 2)
    offsets = np.concatenate([-ladder[::-1], [0], ladder])
    samples = origin[:, :, None] + (direction * reach)[:, :, None] * offsets
    good = field.at(samples).min(axis=0) >= 0
    distance = np.where(good[:, :-1] & ~good[:, 1:], np.abs(offsets[:-1] + offsets[1:]), np.inf)
    hit = np.isfinite(distance.min(axis=1))
    ray, place = np.flatnonzero(hit), distance[hit].argmin(axis=1)
    return hit, *settle(field, samples[:, ray, place], samples[:, ray, place + 1])
