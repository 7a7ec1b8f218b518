"""What the searches for pairs and for planetary sets share: from candidates to a `Shortlist`."""

import copy
import dataclasses
import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any, ClassVar

from contours.gears.pairs import Pair
from contours.mapping.goal import DISTANCE, Goal, Hold
from contours.mapping.housing import has_moved_line, tight_mesh_hold
from contours.mapping.ranking import RULED_OUT, Score, Trial, closest, leaders
from contours.mapping.survey import Line
from contours.model import Model
from contours.model.errors import InputError
from contours.model.protocol import find_quantity
from contours.model.requirements import require
from contours.model.units import length
from contours.options import DEMANDS, LIMITS, wrapped
from contours.teeth.shortlist import RESERVE, Candidate, Entry, Shortlist, fact_names
from contours.teeth.wanted import MAX_CANDIDATES, Size, Wanted

Teeth = tuple[int, ...]


def split_options(options: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options that suit any teeth, and those lengths that only some teeth can reach."""
    given = {name: value for name, value in options.items() if value is not None}
    sized = {name: value for name, value in given.items() if name == "housing" or name.endswith("tip_diameter")}
    for name, value in sized.items():
        for one in value if isinstance(value, tuple) else [value]:
            if one is not None:
                length(name, one, high=1e12, above=0)
    return {name: value for name, value in given.items() if name not in sized}, sized


def distance_line(meshes: Iterable[Pair], distance: float | None) -> Line | None:
    """The `tight_line` of a centre distance that is held. In a housing the shifts have no say in it."""
    first, *_ = pairs = list(meshes)
    return None if distance is None or first.housing is not None else tight_line(pairs, distance)


def tight_line(meshes: Iterable[Pair], distance: float) -> Line:
    """The shifts of the first mesh at which it is tight at a centre distance in mm, but for its backlash."""
    first, *_ = pairs = list(meshes)
    if distance / first.module < (least := max(pair.least_distance for pair in pairs)):
        raise InputError(f"Its base circles need a centre distance of over {least * first.module:.6g} mm.")
    return Line(float(first.shift_sum(first.working_involute(distance / first.module))), first.sign)


class Search(ABC):
    """A subclass lists the teeth and builds the mechanism. Making one validates all input, and traces nothing."""

    gears: ClassVar[tuple[str, ...]]
    """The names of the numbers of teeth."""
    noun: str
    outer: tuple[str, ...]
    """The quantities that `max_diameter` bounds."""

    def __init__(self, wanted: Wanted, options: Mapping[str, Any], aim: Mapping[str, Any]) -> None:
        """`aim` has the keywords of `best`."""
        self.wanted, self.options = wanted, {name: value for name, value in options.items() if value is not None}
        for name in self.options.keys() & {*self.gears, "tooth_difference"}:
            raise InputError(f"{name} cannot be given: the search chooses the teeth.", name)
        self.demands = {name: value for name, value in self.options.items() if name in DEMANDS or name in LIMITS}
        self.free, self.sized = split_options({n: v for n, v in self.options.items() if n not in self.demands})
        self.housing = length("housing", self.sized["housing"]) if "housing" in self.sized else None
        if self.housing and wanted.distances:
            raise InputError("Give centre_distance or housing, not both.", "housing")
        self.patterns = list(self._patterns())
        self.pattern = wrapped(self.patterns[0][1], self.demands)
        self._narrowed(self.pattern)
        self._read_aim({name: value for name, value in aim.items() if value is not None})
        self.candidates = list(itertools.islice(self._candidates(), MAX_CANDIDATES + 1))
        if len(self.candidates) > MAX_CANDIDATES:
            raise InputError(
                f"The search has more candidates than the limit of {MAX_CANDIDATES}; "
                "name the modules, or narrow the ratio's tolerance or the teeth.",
                "max_teeth",
            )

    @abstractmethod
    def _pattern(self, size: Size) -> Model:
        """The mechanism with the `free` options, and any teeth that suit them."""

    @abstractmethod
    def _teeth(self, pattern: Any) -> Iterator[tuple[Teeth, Fraction]]:
        """Every set of teeth, with its ratio, that the ratio and `room` allow."""

    @abstractmethod
    def _built(self, candidate: Candidate) -> tuple[Model, Iterable[Pair]]:
        """The mechanism and its meshes. Raises `InputError` if there is none."""

    def _patterns(self) -> Iterator[tuple[Size, Model]]:
        """A length in mm may suit only some modules."""
        problems = []
        for size in self.wanted.sizes:
            try:
                yield size, self._pattern(size)
            except InputError as error:
                problems.append(error)
        if len(problems) == len(self.wanted.sizes):
            raise problems[0]

    def room(self, pair: Pair) -> tuple[float, float]:
        """The most teeth that the base circles allow: z2 + σ z1 at the centre distance, and z within the diameter."""
        base = pair.module * pair.gears[0].base / pair.z1 * (1 - 1e-12)
        distance = self.wanted.distances[1] if self.wanted.distances else self.housing
        return (distance or math.inf) / base, (self.wanted.diameter or math.inf) / (2 * base)

    def _candidates(self) -> Iterator[Candidate]:
        for size, pattern in self.patterns:
            for z, ratio in self._teeth(pattern):
                candidate = Candidate(dict(zip(self.gears, z, strict=True)), size, ratio, self.wanted.ratio, pattern)
                if not self.wanted.hunting or candidate.common_factor == 1:
                    yield candidate

    def _read_aim(self, aim: dict[str, Any]) -> None:
        """A rank by a fact of the candidate, such as its module, leaves its point the one with most reserve."""
        facts = fact_names(self.gears)
        way = next((way for way in ("minimise", "maximise") if aim.get(way) in facts), None)
        if way and (other := next((n for n in ("objective", "minimise", "maximise") if n in aim and n != way), None)):
            raise InputError(f"Give {other} or {way}, not both.", way)
        fact = aim.pop(way) if way else RESERVE
        self.goal = Goal.read(self.pattern, "shift", centre_distance=self.wanted.distance, **aim)
        aimed = self.goal.objective
        self.ranked_by, self.greatest = (aimed.quantity, aimed.maximise) if aimed else (fact, way != "minimise")

    def check_name(self, name: str) -> None:
        if name not in fact_names(self.gears):
            find_quantity(self.pattern, name)

    def shown(self) -> list[str]:
        """The quantities that a table has."""
        usual = ["centre_distance", *self.outer[-1:] * bool(self.wanted.diameter), "contact_ratio", "sliding"]
        return list(dict.fromkeys([*usual, *([self.ranked_by] if self.goal.objective else [])]))

    def written_options(self) -> dict[str, Any]:
        """As the cells of a table."""
        texts = {name: DEMANDS[name].read(name, value) for name, value in self.options.items() if name in DEMANDS}
        return self.options | texts

    def no_candidate(self) -> str:
        """Why there are no teeth to try, and the nearest ratio that has some."""
        looser, words = copy.copy(self), f"No teeth that fit{self.rules()} have that ratio"
        for tolerance in (Fraction(1, 1000), Fraction(1, 100), Fraction(1, 10), Fraction(1, 2)):
            looser.wanted = dataclasses.replace(self.wanted, tolerance=tolerance)
            if others := list(itertools.islice(looser._candidates(), MAX_CANDIDATES)):
                nearest = min(reversed(others), key=lambda other: abs(other.ratio - other.wanted_ratio))
                facts = nearest.facts()
                return f"{words}. The nearest is {nearest}, with {facts['ratio']:.6g} ({facts['ratio_error']:+.2%})."
        return f"{words}, or one within 50% of it: allow more teeth, more room or a smaller module."

    @property
    def is_narrowed(self) -> bool:
        return self._narrowed(self.pattern) is not None

    def rules(self) -> str:
        """What else a candidate's teeth must do."""
        return " and have no common factor" * self.wanted.hunting

    def _narrowed(self, model: Model) -> Model | None:
        wanted = self.wanted
        bounds = [f"{name} <= {wanted.diameter!r}" for name in self.outer if wanted.diameter]
        if wanted.distances and wanted.distance is None:
            bounds.append("{!r} <= centre_distance <= {!r}".format(*wanted.distances))
        return require(model, bounds) if bounds else None

    def trial(self, candidate: Candidate) -> Trial:
        mechanism, meshes = self._built(candidate)
        model = wrapped(mechanism, self.demands)
        line = distance_line(meshes, self.goal.distance)
        return Trial(model, self.goal, line, self._narrowed(model), self._taken_out(model, meshes))

    def _taken_out(self, model: Model, meshes: Iterable[Pair]) -> Trial | None:
        """Where the point keeps to the tight mesh of a housing, the line of that distance rules teeth out quickly."""
        housing = model._housing()
        if housing is None or has_moved_line(housing) or tight_mesh_hold(model, self.goal) is None:
            return None
        goal = dataclasses.replace(self.goal, holds=(*self.goal.holds, Hold(DISTANCE, housing.distance, "mm")))
        line = tight_line(meshes, housing.distance)
        return Trial(housing.taken_out, goal, line, self._narrowed(housing.taken_out))

    def _merit(self, value: float) -> float:
        """Rounded, so that values which differ by the shortening of a point tie."""
        return float(f"{abs(value) if self.ranked_by == 'ratio_error' else value:.7g}") * (1 if self.greatest else -1)

    def _hope(self, candidate: Candidate) -> float:
        hope = self.trial(candidate).hope()
        if hope == RULED_OUT or self.goal.objective:
            return hope
        if self.ranked_by == RESERVE:
            return hope if self.greatest else math.inf
        return self._merit(candidate.facts()[self.ranked_by])

    def _judge(self, candidate: Candidate) -> tuple[Score, Entry] | None:
        if (found := self.trial(candidate).found()) is None:
            return None
        entry = Entry(candidate, *found)
        return (self._merit(entry.value(self.ranked_by)), entry.reserve), entry

    def run(self, progress: Callable[[int, int], None] | None = None, *, every: bool = False) -> Shortlist:
        """With `every`, the list does not stop at `top`."""
        entries = leaders(self.candidates, self._hope, self._judge, None if every else self.wanted.top, progress)
        return Shortlist(self, entries, [] if entries else closest(self.candidates, self.trial))
