"""The search among many models: a quick bound on each one's score, then exact work on those that can still lead."""

import bisect
import heapq
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from contours.mapping import survey
from contours.mapping.axes import declared_window
from contours.mapping.field import Field
from contours.mapping.goal import Goal, InfeasibleError, listed
from contours.mapping.housing import tight_mesh_hold
from contours.mapping.search import find_crossings
from contours.mapping.survey import Line, Scan, wide_field
from contours.mapping.verdict import check
from contours.model import Floats, Model
from contours.model.errors import InputError
from contours.model.verdict import Verdict

Candidate = TypeVar("Candidate")
Result = TypeVar("Result")
Score = tuple[float, ...]
"""The greater leads; later entries break ties."""
RULED_OUT = -math.inf
_LEEWAY = 1e-4  # of a value: more than the shortening of a point can gain


def leaders(
    candidates: Sequence[Candidate], hope: Callable[[Candidate], float],
    judge: Callable[[Candidate], tuple[Score, Result] | None], top: int | None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Result]:  # fmt: skip
    """The results of the `top` candidates with the greatest scores, or of all that have one.

    `hope` is never below the first entry of a candidate's score. One for which it raises `InputError` cannot be
    built, and is ruled out. `progress` is called with (done, total).
    """
    total, report = len(candidates), progress or (lambda done, total: None)
    hopes = np.full(total, RULED_OUT)
    found: list[tuple[Score, int, Result]] = []
    with np.errstate(all="ignore"):
        for index, candidate in enumerate(candidates):
            try:
                hopes[index] = hope(candidate)
            except InputError:
                continue
            finally:
                report(index // 2, total)
        order = np.argsort(-hopes, kind="stable")[: np.count_nonzero(hopes > RULED_OUT)].tolist()
        for done, index in enumerate(order):
            if top and len(found) >= top and hopes[index] < -found[top - 1][0][0]:
                break
            if judged := judge(candidates[index]):
                bisect.insort(found, (tuple(-part for part in judged[0]), index, judged[1]))
            report(total * (len(order) + done) // (2 * len(order)), total)
    report(total, total)
    return [result for _, _, result in found[:top]]


class Miss(NamedTuple):
    """A candidate that came close."""

    candidate: Any
    conflict: tuple[str, ...]
    """Conditions that cannot hold together where the point was sought."""
    reason: str


@dataclass(frozen=True)
class Trial:
    """One candidate, in its default plane, whose axes must have one unit."""

    model: Model
    goal: Goal
    line: Line | None = None
    """On which the goal's centre distance holds, where that is a line."""
    within: Model | None = None
    """The model with further bounds, which confine the point but take nothing from its reserve."""
    taken_out: "Trial | None" = None
    """For gears in a housing: the same search with no housing, along the line of its centre distance."""

    @property
    def _narrowed(self) -> Model:
        return self.within or self.model

    @property
    def _plane(self) -> str:
        return self.model.resolve_plane(None)

    @cached_property
    def _field(self) -> Field:
        return Field(self._narrowed, self._plane, declared_window(self.model, self._plane))

    @cached_property
    def scan(self) -> Scan | None:
        return None if self.line is None else Scan(wide_field(self._narrowed, self._plane), self.line)

    @property
    def _sure_scan(self) -> Scan | None:
        """Where the scan alone finds the best point."""
        return self.scan if self.scan and not self.scan.doubtful and len(self.goal.holds) == 1 else None

    def hope(self) -> float:
        """At least the reserve of the best point, or the value of the goal's objective with the better sign up."""
        scan, aim = self.scan, self.goal.objective
        if self.taken_out:
            return self.taken_out.hope() + _LEEWAY
        if scan is None:
            reserve = survey.most_reserve(self._field, wide_field(self.model, self._plane))
            is_bounded = not aim and tight_mesh_hold(self.model, self.goal) is None
            return reserve if is_bounded or reserve == RULED_OUT else math.inf
        if scan.is_ruled_out:
            return RULED_OUT
        if scan.doubtful or self.goal.decimals is not None:  # a rounded point leaves the line
            return math.inf
        if aim is None:
            return scan.most_reserve(wide_field(self.model, self._plane))

        def cost(points: Floats) -> Floats:
            values = self.model.measure(points[0], points[1], self._plane)[aim.quantity]
            return np.nan_to_num(-values if aim.maximise else values, nan=np.inf)

        least = float(cost(scan.minima(cost)).min())
        return _LEEWAY * (abs(least) + 1) - least if math.isfinite(least) else math.inf

    def best(self) -> tuple[Verdict, float]:
        """As `best` finds it, with its distance from the boundary. Raises `InputError` where `best` does."""
        from contours.mapping.contour import trace  # shapely loads only once the input has passed
        from contours.mapping.optimum import best_in, region_around_the_line
        from contours.mapping.space import Space

        whole = trace(self.model)
        found, sure = whole if self.within is None else trace(self.within), self._sure_scan
        among = sure.minima if sure and sure.pieces.size else None
        around = whole if tight_mesh_hold(self.model, self.goal) is None else region_around_the_line(whole)
        verdict = best_in(found, self.goal, among=among, around=None if around is found else around)
        reserve = -float(Space.of(around).circle()(np.array(verdict.point)[:, None])[0])
        return verdict if self.within is None else check(self.model, *verdict.point), max(reserve, 0.0)

    def found(self) -> tuple[Verdict, float] | None:
        """`best`, or None where there is no point."""
        from contours.mapping.contour import POINTS

        if self.scan.is_ruled_out if self.scan else find_crossings(self._field, POINTS) is None:
            return None
        try:
            return self.best()
        except InputError as error:
            if isinstance(error, InfeasibleError) or error.field == "objective":
                return None
            raise

    def exists(self) -> bool:
        return bool(sure.pieces.size) if (sure := self._sure_scan) else self.found() is not None

    def shortfall(self) -> float:
        return self.taken_out.shortfall() if self.taken_out else survey.shortfall(self._field, self.line)

    def why_not(self) -> tuple[tuple[str, ...], str]:
        """The conflict, and sentences on it."""
        try:
            self.best()
        except InputError as error:
            names, words = getattr(error, "conflict", ()), str(error)
            if not names and self.scan and self.scan.is_ruled_out:
                names = survey.conflict_on(self._narrowed, self._plane, self.scan.line)
                words += f" At that distance {listed(names)} {'cannot hold together' if names[1:] else 'never holds'}."
                return names, words
            return names, error.in_full()
        return (), ""


def closest(candidates: Sequence[Candidate], trial: Callable[[Candidate], Trial], count: int = 3) -> list[Miss]:
    """Of candidates that have no point, those that miss by the least; or the last, if none can be built."""
    gaps, unbuilt = [], []
    with np.errstate(all="ignore"):
        for index, candidate in enumerate(candidates):
            try:
                gaps.append((trial(candidate).shortfall(), index))
            except InputError as error:
                unbuilt = [Miss(candidate, (), str(error))]
        nearest = [candidates[index] for _, index in heapq.nsmallest(count, gaps)]
        return [Miss(candidate, *trial(candidate).why_not()) for candidate in nearest] or unbuilt
