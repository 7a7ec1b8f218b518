"""A pair judged at the worst of its tolerances."""

import dataclasses
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cache, cached_property
from typing import Any, Self

import numpy as np

from contours.gears import conditions
from contours.gears.catalogue import message
from contours.gears.pairs import Pair
from contours.gears.quantities import TABLE
from contours.gears.state import State
from contours.gears.tolerances import box
from contours.gears.tolerances.parameters import PREFIX as PREFIX
from contours.gears.tolerances.parameters import TOLERANCES
from contours.gears.tolerances.parameters import WORDS as WORDS
from contours.gears.tolerances.ranges import FIELDS, NAMES, Range, read_range, read_tolerances
from contours.gears.tools import MAX_HEIGHT
from contours.model import Condition, Floats, Model, Quantity
from contours.model.bounds import Bound
from contours.model.errors import InputError
from contours.model.margins import margins_at
from contours.model.measures import Entry, Measures
from contours.model.messages import (
    Name,
)
from contours.model.parameter import Parameter
from contours.model.protocol import Refusable
from contours.model.requirements import Required
from contours.model.text import Text, listing, numeral, translate
from contours.model.wrapper import Wrapper, at_some, innermost

SIDES = FIELDS[:5]
"""Of the box. Runout has none of its own: it widens that of the centre distance."""
# docs/tolerances.md shows why these are least at a corner. Every other margin is searched.
_MONOTONIC = (
    "contact_ratio", "tip_circles", "pointed", "tip_cut", "undercut", "fillet", "base_circle", "mesh", "cut",
    "clearance", "topping", "backlash",
)  # fmt: skip
_AT_A_CORNER = {stem + suffix for stem in _MONOTONIC for suffix in ("", "_1", "_2")}
_RANGED = ("contact_ratio", "normal_backlash", "circumferential_backlash")
_ENDS = {"least": (np.min, r"\min", "наименьшее значение"), "greatest": (np.max, r"\max", "наибольшее значение")}
_CHUNK = 512  # points, each of which has up to 33 samples


def toleranced(model: Model, **tolerances: Any) -> Model:
    """The pair as it may pass inspection: `toleranced(pair, thickness=(-0.10, -0.05), runout=0.02)`.

    `thickness`, `tip_diameter` and `centre_distance` are ranges of deviations, in millimetres, from the pair as it is
    described at a point; one number means ±. A `runout` widens the last by half of it each way, for each gear.
    `thickness_1` and the like reach one gear. A point is feasible if every pair within these ranges is, with at least
    the pair's `backlash`. Requirements that the model already has must hold for all of them too.
    """
    if isinstance(model, Model) and (inside := model._wrapped_inside(lambda inner: toleranced(inner, **tolerances))):
        return inside
    fields = read_tolerances(tolerances)
    return dataclasses.replace(model, **fields) if isinstance(model, Toleranced) else Toleranced(model, **fields)


def layers(model: Model) -> Iterator[Model]:
    """A model, and each one inside it."""
    yield model
    if isinstance(model, Wrapper):
        yield from layers(model.model)


def find_toleranced(model: Model) -> "Toleranced | None":
    return next((inner for inner in layers(model) if isinstance(inner, Toleranced)), None)


@dataclass(frozen=True)
class Toleranced(Wrapper):
    """What `toleranced` returns. Each margin is its own worst case; the pair's quantities stay nominal."""

    _: KW_ONLY
    thickness_1: Range = (0.0, 0.0)
    thickness_2: Range = (0.0, 0.0)
    tip_diameter_1: Range = (0.0, 0.0)
    tip_diameter_2: Range = (0.0, 0.0)
    centre_distance: Range = (0.0, 0.0)
    runout_1: float = 0.0
    runout_2: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(innermost(self), Pair):
            kind = type(innermost(self)).__name__
            raise InputError(f"Tolerances apply to gear pairs, and this {kind} is not one.", "tolerance")
        if find_toleranced(self.model):
            raise InputError("The pair has tolerances already; give them all at once.", "tolerance")
        self._set(**read_tolerances({name: getattr(self, name) for name in FIELDS}))
        for name in FIELDS:
            if np.abs(getattr(self, name)).max() > MAX_HEIGHT * self.pair.module:
                raise InputError(message("tolerance_too_wide", name=Name(name), most=MAX_HEIGHT), name)

    @property
    def pair(self) -> Pair:
        pair = innermost(self)
        assert isinstance(pair, Pair)
        return pair

    @cached_property
    def ranges(self) -> Floats:
        """A (low, high) row for each of `SIDES`, in millimetres."""
        sides = np.array([getattr(self, name) for name in SIDES])
        sides[-1] += np.array([-0.5, 0.5]) * (self.runout_1 + self.runout_2)
        return sides

    @property
    def passes_nominal(self) -> bool:
        """Whether the pair as it is described lies within its own tolerances. With thinned teeth it does not."""
        return all(low <= 0 <= high for low, high in (getattr(self, name) for name in SIDES))

    @cached_property
    def _bounds(self) -> dict[str, Bound]:
        return {bound.name: bound for inner in layers(self) if isinstance(inner, Required) for bound in inner.bounds}

    def conditions(self) -> tuple[Condition, ...]:
        return self._conditions

    @cached_property
    def _conditions(self) -> tuple[Condition, ...]:
        found = {c.name: dataclasses.replace(c, quantity="") for c in self.model.conditions()}
        found["contact_ratio"] = dataclasses.replace(found["contact_ratio"], quantity="least_contact_ratio")
        return tuple((found | {"backlash": conditions.least_backlash(self.pair)}).values())

    def _suspects(self) -> tuple[str, ...]:
        """Teeth that bind wherever they mesh are the usual cause, and the tips and fillets have no part in it."""
        return "mesh", "backlash"

    @cached_property
    def _places(self) -> Floats:
        """No margin of a pair gains by one gear's thickness as it loses by the other's; a requirement's may."""
        return box.samples(self.ranges, tied=not self._bounds)

    def _maker(self, u: Floats, v: Floats, plane: str, continued: bool = False) -> Callable[[Any, Floats], State]:
        """What makes the pair at some of these points, with a column of deviations for each."""
        solver = self.pair._solver(plane, continued)
        nominal = solver.solve(u, v)

        def make(points: Any, deviations: Floats) -> State:
            own = solver.at(points, len(u))
            sides: Any = deviations / own.pair.module
            return own.made(nominal, thicker=sides[:2], taller=sides[2:4] / 2, further=sides[4], points=points)

        return make

    def _rows(self, u: Floats, v: Floats, plane: str, continued: bool = False) -> box.Margins:
        names, own = [c.name for c in self._conditions], self.pair._solver(plane, continued).rows
        make = self._maker(u, v, plane, continued)

        def margins(points: Any, deviations: Floats) -> Floats:
            state = make(points, deviations)
            rows = {name: state.margins[row] for name, row in own.items()}
            measured = self.pair._measures(state)
            rows |= {name: b.margin(measured[b.quantity]) for name, b in self._bounds.items() if b.quantity in TABLE}
            rows["backlash"] = conditions.backlash_margin(state, state.pair.backlash)
            return np.array([rows[name] if name in rows else state.full(np.inf) for name in names])

        return margins

    def worst(self, u: Floats, v: Floats, plane: str, continued: bool = False) -> box.Worst:
        """Each margin's least value, and the deviations that give it."""
        searched = [row for row, condition in enumerate(self._conditions) if condition.name not in _AT_A_CORNER]
        with np.errstate(all="ignore"):
            found = box.worst(
                self._rows(u, v, plane, continued), len(u), self.ranges, self._places, searched, signs_only=continued
            )
        own_margins = any(type(inner).margins not in (Pair.margins, Required.margins) for inner in layers(self.model))
        if own_margins or (self._bounds and type(self.pair).measure is not Pair.measure):
            # A subclass's own margins and quantities know nothing of deviations, so they are taken at the nominal pair.
            nominal = margins_at(self.model, u, v, plane, continued)
            found.margins[: len(nominal)] = np.minimum(found.margins[: len(nominal)], nominal)
        return found

    def causes(self, first: float, second: float, plane: str) -> dict[str, dict[str, float | None]]:
        """For each condition at a point, the deviations of its worst case. None marks one that has no effect on it."""
        u, v = np.array([first]), np.array([second])
        rows, found = self._rows(u, v, plane), {}
        for row, place in enumerate(self.worst(u, v, plane).deviations[:, :, 0].T):
            trials = np.hstack([np.where(np.eye(len(SIDES)), ends[:, None], place[:, None]) for ends in self.ranges.T])
            with np.errstate(all="ignore"):
                low, high = rows(np.zeros(trials.shape[1], int), trials)[row].reshape(2, -1)
            idle = np.isclose(low, high, rtol=0, atol=1e-12, equal_nan=True)
            idle &= (self.ranges[:, 0] < self.ranges[:, 1]) | (place == 0)
            idle &= (place == self.ranges.T).any(axis=0) | (place == self.ranges.mean(axis=1))
            found[self._conditions[row].name] = {
                side: None if idle[k] else float(place[k]) for k, side in enumerate(SIDES)
            }
        return found

    def _margins(self, u: Floats, v: Floats, plane: str, continued: bool) -> Floats:
        parts = (slice(start, start + _CHUNK) for start in range(0, len(u), _CHUNK))
        found = [at_some(self, part, len(u)).worst(u[part], v[part], plane, continued).margins for part in parts]
        return np.concatenate([np.empty((len(self._conditions), 0)), *found], axis=1)

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._margins(u, v, plane, continued=False)

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return self._margins(u, v, plane, continued=True)

    def _pointwise(self, values: Mapping[str, Floats], plane: str) -> Refusable | None:
        return self._pointwise_inside(values, plane)

    def quantities(self) -> tuple[Quantity, ...]:
        return (*self.model.quantities(), *(entry.quantity for entry in RANGES.values()))

    def at_corners(self, u: Floats, v: Floats, plane: str) -> Callable[[str], Floats]:
        """What gives a pair's quantity by name: a row for each point, a column for each corner of the tolerances."""
        places, count = np.tile(self._places, len(u)), self._places.shape[1]
        corners = cache(lambda: self._maker(u, v, plane)(np.arange(len(u)).repeat(count), places))
        return lambda name: TABLE[name].value(corners()).reshape(-1, count)

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        ranges = Measures(RANGES, self.at_corners(u, v, plane))
        return ChainMap(ranges, self.model.measure(u, v, plane))  # type: ignore[arg-type]

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        def text(value: Any) -> str:
            return "…".join(numeral(end, lang) for end in np.atleast_1d(value))

        given = []
        for stem, words in WORDS.items():
            own = {name[len(stem) :].replace("_", " "): getattr(self, name) for name in FIELDS if name.startswith(stem)}
            own = own if len({*own.values()}) > 1 else {"": next(iter(own.values()))}
            given += [f"{translate(words, lang)}{k} {text(value)}" for k, value in own.items() if np.any(value)]
        opening = translate(Text("tolerances in mm", "отклонения в мм"), lang)
        return [*self.model.caption(plane, lang), f"{opening}: {listing(given, lang) or 0}"]

    def parameters(self) -> tuple[str, ...]:
        """Each tolerance as `tolerance_NAME`, and as its bare name unless the pair has an option called so."""
        inner = self.model.parameters()
        return (*inner, *(name for name in NAMES if name not in inner), *(PREFIX + name for name in NAMES))

    def _parameter_table(self) -> Mapping[str, Parameter]:
        """A range is no one number, so only the runouts keep their sliders."""
        inner = self.model.parameters()
        rows = {name: TOLERANCES[PREFIX + name.removeprefix(PREFIX)] for name in self.parameters() if name not in inner}
        own = {name: row._replace(slider=None) if row.read is read_range else row for name, row in rows.items()}
        return {**self.model._parameter_table(), **own}

    def _parameter_value(self, name: str) -> Any:
        own = name.removeprefix(PREFIX)
        if own not in NAMES or name in self.model.parameters():
            return self.model._parameter_value(name)
        values = {getattr(self, field) for field in FIELDS if field.startswith(own)}
        return values.pop() if len(values) == 1 else None

    def vary(self, **changes: Any) -> Self:
        self._refuse_unknown(changes)
        inner = {
            name: changes.pop(name) for name in (*self.model.parameters(), *self.pair._varied_whole) if name in changes
        }
        own = read_tolerances({name.removeprefix(PREFIX): value for name, value in changes.items()})
        return dataclasses.replace(self, model=self.model.vary(**inner) if inner else self.model, **own)


def _ranged(name: str, end: str) -> Entry:
    """These are monotonic too. The entry takes a function that gives a quantity at every corner."""
    like, (pick, mark, russian) = TABLE[name].quantity, _ENDS[end]
    title = Text(f"{end} {like.title}", f"{translate(like.title, 'ru')}, {russian}")
    quantity = Quantity(f"{end}_{name}", title, like.unit, f"{like.symbol[:-1]}^{{{mark}}}$")
    return Entry(quantity, lambda corners: pick(corners(name), axis=1))


RANGES = {f"{end}_{name}": _ranged(name, end) for name in _RANGED for end in _ENDS}
