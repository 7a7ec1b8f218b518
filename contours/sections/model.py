"""`section`, and the model that it returns."""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache
from typing import Any, Self

import numpy as np

from contours.mapping.axes import coordinate
from contours.mapping.grid import plain_filler
from contours.mapping.verdict import check, require_model
from contours.model import Axis, Condition, Floats, Model, Objective, Quantity, RowFiller
from contours.model.errors import InputError
from contours.model.margins import TIED
from contours.model.measures import Entry, Measures
from contours.model.messages import Name
from contours.model.parameter import Parameter
from contours.model.requirements import free_bits
from contours.model.text import numeral
from contours.model.validation import shown, unknown_name
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.sections import choosing, words
from contours.sections.family import Arrays, Builder, Family, builder, family, varied
from contours.sections.grids import row_filler
from contours.sections.outline import Outline
from contours.sections.witness import Search

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SEARCHED_AT_ONCE = 2048  # points
_LEAST_PLACES = 3
_NEARLY = 0.5  # of a refusal's margin: the tracer needs the reserve a little way past what can be built


def section(
    model: Model, first: str, second: str, *, hold: Mapping[str, Any] | None = None, plane: str | None = None,
    ranges: Mapping[str, tuple[float, float]] | None = None,
) -> Model:  # fmt: skip
    """A model whose axes are any two parameters of `model`.

    Parameters
    ----------
    first, second
        The axes: coordinates of the model, such as "x1", or numeric options, such as "z0", in their own units.
    hold
        Values for the model's coordinates that are no axes. One that is not held is free: a point is feasible if
        some value of it is, and `Verdict.parameters` gives that value. An option named here is set.
    plane
        The plane of the model's coordinates.
    ranges
        For an axis, the (low, high) over which its region is sought, in place of the option's usual range.

    >>> import contours as ct
    >>> pair = ct.InternalPair(22, 60, z0=25)
    >>> cutters = ct.section(pair, "z0", "x0", hold={"x1": 0.3, "x2": 0.8})
    >>> ct.check(cutters, z0=25, x0=0.1).feasible, ct.check(cutters, z0=60, x0=0.1).violated
    (True, ('cutter_size',))
    """
    for name, given in (("hold", hold), ("ranges", ranges)):
        if not isinstance(given, Mapping | None):
            raise InputError(f"{name} takes names and their values, as a dict, not {shown(given)}.", name)
    plane, held = require_model(model).resolve_plane(plane), dict(hold or {})
    choosing.check_axes(model, plane, first, second, list(held))
    coordinates = [axis.name for axis in model.axes(plane)]
    options = {name: held.pop(name) for name in list(held) if name not in coordinates}
    for name in options.keys() - {*model.parameters()}:
        raise unknown_name("coordinate or option", name, [*coordinates, *model.parameters()], most=3)
    ends = tuple((ranges or {}).items())
    return Section(
        model.vary(**options) if options else model, first, second, plane, hold=(*held.items(),), ranges=ends
    )


@dataclass(frozen=True)
class Section(Model):
    """What `section` returns. Its conditions and quantities are those of the model at each point."""

    model: Model
    first: str
    second: str
    plane: str
    _: KW_ONLY
    hold: tuple[tuple[str, float], ...] = ()
    ranges: tuple[tuple[str, tuple[float, float]], ...] = ()

    def __post_init__(self) -> None:
        if isinstance(require_model(self.model), Section):
            raise InputError(words.say("nested"), "model")
        plane, held = self.model.resolve_plane(self.plane), dict(self.hold)
        choosing.check_axes(self.model, plane, self.first, self.second, list(held))
        own = {axis.name: axis for axis in self.model.axes(plane)}
        for name in held.keys() - own.keys():
            raise unknown_name("coordinate", name, own)
        rows: dict[str, Any] = choosing.numeric_parameters(self.model) | own
        for name in dict(self.ranges).keys() - {self.first, self.second}:
            raise InputError(words.say("no_range", name=Name(name)), "ranges")
        self._set(
            plane=plane,
            planes=(plane,),
            hold=tuple((name, coordinate(own[name], held[name]) + 0.0) for name in own if name in held),
            ranges=tuple((name, choosing.read_range(name, rows[name], ends)) for name, ends in self.ranges),
        )
        self._set(highest_bit=max(self.model.highest_bit, *(condition.bit for condition in self._conditions)))

    def __eq__(self, other: object) -> bool:
        """Equal models may vary differently: the shift of a new shaper follows its teeth, and a stated one does not."""
        if not isinstance(other, Section):
            return NotImplemented
        names = (field.name for field in dataclasses.fields(self))
        return self is other or all(getattr(self, name) == getattr(other, name) for name in (*names, "_samples"))

    def __hash__(self) -> int:
        return hash((self.model, self.first, self.second, self.plane, self.hold, self.ranges))

    def __getstate__(self) -> dict[str, Any]:
        """Without what is cached, which may hold functions."""
        kept = {"planes", "highest_bit", *(field.name for field in dataclasses.fields(self))}
        return {name: value for name, value in vars(self).items() if name in kept}

    @cached_property
    def _own_axes(self) -> tuple[Axis, Axis]:
        return self.model.axes(self.plane)

    @cached_property
    def _mapped(self) -> dict[str, Axis]:
        """The axes that are options."""
        rows, ranges = choosing.numeric_parameters(self.model), dict(self.ranges)
        names = (name for name in (self.first, self.second) if name not in (axis.name for axis in self._own_axes))
        return {name: choosing.parameter_axis(self.model, name, rows[name], ranges.get(name)) for name in names}

    @cached_property
    def _counts(self) -> tuple[str, ...]:
        return tuple(name for name, axis in self._mapped.items() if axis.whole)

    @cached_property
    def _samples(self) -> list[tuple[dict[str, Any], Model]]:
        return choosing.built_samples(self.model, list(self._mapped.values()))

    @cached_property
    def _widest_axes(self) -> tuple[Axis, Axis]:
        """The model's own, with room for the region of every sample."""
        first, second = (
            dataclasses.replace(alike[0], low=min(a.low for a in alike), high=max(a.high for a in alike))
            for alike in zip(*(model.axes(self.plane) for _, model in self._samples), strict=True)
        )
        return first, second

    @property
    def free(self) -> tuple[str, ...]:
        """The names of the model's coordinates that are neither axes nor held."""
        return tuple(a.name for a in self._own_axes if a.name not in (self.first, self.second, *dict(self.hold)))

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        known, ranges = {axis.name: axis for axis in self._widest_axes}, dict(self.ranges)
        for name in known.keys() & ranges.keys():
            low, high = ranges[name]
            known[name] = dataclasses.replace(known[name], low=low, high=high, bounded=True, is_strict=False)
        return (known | self._mapped)[self.first], (known | self._mapped)[self.second]

    def conditions(self) -> tuple[Condition, ...]:
        return self._conditions

    @cached_property
    def _model_conditions(self) -> tuple[Condition, ...]:
        """Of every sample. A limit that is not the same in all is not stated."""
        found: dict[str, Condition] = {}
        for condition in (condition for _, model in self._samples for condition in model.conditions()):
            if (known := found.setdefault(condition.name, condition)).limit != condition.limit:
                title = condition.title if known.title == condition.title else condition.name.replace("_", " ")
                found[condition.name] = dataclasses.replace(known, limit=None, title=title)
        return tuple(found.values())

    @cached_property
    def _conditions(self) -> tuple[Condition, ...]:
        """The model's, with their bits; then those under which it cannot be built."""
        values = self._samples[0][0]
        noted = self._family({name: np.array([value]) for name, value in values.items()}).refusals if values else {}
        used = {condition.bit for condition in self._model_conditions}
        bits = [bit for bit in free_bits(self._samples[0][1]) if bit not in used]
        if len(bits) < len(words.REFUSALS):
            raise InputError("The model has too many conditions for a section.", "model")
        own = (words.refusal(name, bit) for name, bit in zip(words.REFUSALS, bits, strict=False) if name in noted)
        return *self._model_conditions, *own

    def _family(self, values: Mapping[str, Floats]) -> Family:
        return family(self.model, values, self._counts, self.plane, self._builder)

    @cached_property
    def _builder(self) -> Builder:
        return builder(self.model, self._counts)

    def _models(self, u: Floats, v: Floats) -> Family:
        given = {self.first: np.asarray(u, float), self.second: np.asarray(v, float)}
        return self._family({name: given[name] for name in self._mapped})

    def _held(self, u: Floats, v: Floats) -> Floats:
        """The model's coordinates, a row each; 0 where they are free."""
        given: dict[str, Any] = {self.first: u, self.second: v, **dict(self.hold)}
        return np.array([np.broadcast_to(given.get(axis.name, 0.0), len(u)) for axis in self._own_axes], float)

    @cached_property
    def search(self) -> Search:
        """Of the free coordinates."""
        chosen = [values for values, _ in self._samples[:: -(-len(self._samples) // 6)]]
        middles = {axis.name: axis.low + 0.51 * (axis.high - axis.low) for axis in self._own_axes}
        u, v = (np.array([(middles | dict(values))[name] for values in chosen]) for name in (self.first, self.second))
        names = [condition.name for condition in self._model_conditions if condition.blocking]
        first, second = (axis.name in self.free for axis in self._own_axes)
        return Search.of(self._models(u, v), self._held(u, v), names, self.plane, self._widest_axes, (first, second))

    def coordinates(self, u: Floats, v: Floats) -> Floats:
        """The model's own at these points, a row each: mapped, held or found."""
        if not (self.free and len(u)):
            return self._held(u, v)
        return _witnesses(self, np.array([u, v], float).tobytes())

    def _found(self, u: Floats, v: Floats) -> Floats:
        places = self._held(u, v)
        for part in (slice(top, top + _SEARCHED_AT_ONCE) for top in range(0, len(u), _SEARCHED_AT_ONCE)):
            models = self._models(u[part], v[part])
            built = np.flatnonzero(models.is_built(len(u[part]), _NEARLY))
            if len(built):
                places[:, part][:, built] = self.search.run(models.at(built), places[:, part][:, built])
        return places

    def margins_with(self, names: Sequence[str], u: Floats, v: Floats, places: Floats) -> Floats:
        """Continued margins of the model's conditions, with its free coordinates as they are in `places`."""
        is_free = np.array([[axis.name in self.free] for axis in self._own_axes])
        first, second = np.where(is_free, places, self._held(u, v))
        return self._models(u, v).margins(names, first, second, self.plane, continued=True)

    def _margins(self, models: Family, places: Floats, continued: bool) -> Floats:
        names, count = [condition.name for condition in self._model_conditions], places.shape[1]
        margins = np.empty((len(self._conditions), count))
        own = margins[: len(names)]
        own[:] = models.margins(names, places[0], places[1], self.plane, continued)
        if continued and not self.free and len(tied := np.flatnonzero((own == TIED).any(axis=0))):
            # What is a line in the model's own plane may be the whole of this one, so the true margins decide.
            own[:, tied] = models.at(tied).margins(names, places[0, tied], places[1, tied], self.plane)
        if not continued and not (is_built := models.is_built(count)).all():
            own[:, ~is_built] = np.nan
        for row, condition in zip(margins[len(names) :], self._conditions[len(names) :], strict=True):
            row[:] = models.refusals.get(condition.name, 1.0)
        return margins

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        if not len(u):
            return np.empty((len(self._conditions), 0))
        return self._margins(self._models(u, v), self.coordinates(u, v), continued=False)

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        if not len(u):
            return np.empty((len(self._conditions), 0))
        return self._margins(self._models(u, v), self.coordinates(u, v), continued=True)

    def _row_filler(self, u: Floats, v: Floats, plane: str) -> RowFiller | None:
        def build(first: Floats, second: Floats) -> Any:
            return self._models(first, second), self._held(first, second)

        if self.free or not isinstance(self._models(u[:1], v[:1]), Arrays):
            return None
        return row_filler(build, self._conditions, u, v, self.plane, plain_filler(self, plane, u, v))

    def quantities(self) -> tuple[Quantity, ...]:
        known = {quantity.name: quantity for _, model in self._samples[:6] for quantity in model.quantities()}
        return tuple(quantity for name, quantity in known.items() if name not in (self.first, self.second))

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        if not len(u):
            return {quantity.name: np.empty(0) for quantity in self.quantities()}
        models, (first, second) = self._models(u, v), self.coordinates(u, v)
        with np.errstate(all="ignore"):
            measure, is_built = models.measurer(first, second, self.plane), models.is_built(len(u))
        return Measures(self._entries, lambda name: np.where(is_built, measure(name), np.nan))

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        def reader(name: str) -> Callable[[Any], Floats]:
            return lambda measure: measure(name)

        return {quantity.name: Entry(quantity, reader(quantity.name)) for quantity in self.quantities()}

    def missing(self, quantity: str) -> tuple[str, ...]:
        return self._samples[0][1].missing(quantity)

    def _why_undefined(self, quantity: str) -> str:
        return self._samples[0][1]._why_undefined(quantity)

    def objectives(self) -> tuple[Objective, ...]:
        return self.model.objectives()

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        shared = words.common_phrases([model.caption(self.plane, lang) for _, model in self._samples])
        held = [f"{_symbol(name)} = {numeral(value, lang, '.12g')}" for name, value in self.hold]
        return [*shared, *held, *(words.free_phrase(_symbol(name), lang) for name in self.free)]

    def parameters(self) -> tuple[str, ...]:
        names = (*(axis.name for axis in self._own_axes), *self.model.parameters())
        return tuple(name for name in dict.fromkeys(names) if name not in (self.first, self.second))

    def _parameter_table(self) -> Mapping[str, Parameter]:
        return self.model._parameter_table()

    def _parameter_value(self, name: str) -> Any:
        return dict(self.hold).get(name, self.model._parameter_value(name))

    def vary(self, **changes: Any) -> Self:
        """A copy with options of the model changed, or with its coordinates held at other values."""
        choosing.check_axes(self.model, self.plane, self.first, self.second, list(changes))
        for name in changes.keys() - {*self.parameters()}:
            raise unknown_name("parameter", name, self.parameters())
        held = {axis.name: changes.pop(axis.name) for axis in self._own_axes if changes.get(axis.name) is not None}
        model = self._varied_model(changes) if changes else self.model
        return dataclasses.replace(self, model=model, hold=tuple((dict(self.hold) | held).items()))

    def _varied_model(self, changes: Mapping[str, Any]) -> Model:
        """The model's own values of the axes play no part, so they need not suit the changes."""
        try:
            return self.model.vary(**changes)
        except InputError as error:
            for values in choosing.samples(list(self._mapped.values())) if self._mapped else ():
                try:
                    return varied(self.model, {**values, **changes}, self._counts)
                except InputError:
                    continue
            raise error from None

    def _wrapped_inside(self, wrap: Callable[[Model], Model]) -> Model:
        """There the search for a witness must meet them too."""
        return dataclasses.replace(self, model=wrap(self.model))

    def _backdrop(self) -> Model:
        mechanism = innermost(self.model)
        if mechanism is self.model or self.free or not self._mapped.keys() <= {*mechanism.parameters()}:
            return self
        ranges = {name: (a.low + 0.5 * a.whole, a.high - 0.5 * a.whole) for name, a in self._mapped.items()}
        return dataclasses.replace(self, model=mechanism, ranges=tuple((dict(self.ranges) | ranges).items()))

    def _stand_in(self) -> Model | None:
        return Outline(self) if self.free else None

    def _is_costly(self) -> bool:
        return bool(self.free) or self._needs_models

    @cached_property
    def _needs_models(self) -> bool:
        """Whether nearly every point needs a model of its own from `vary`."""
        values = {name: np.array([value]) for name, value in self._samples[0][0].items()}
        return len(values) > len(self._counts) and self.model._pointwise(values, self.plane) is None

    def _parameters_at(self, point: tuple[float, float], plane: str) -> dict[str, float]:
        u, v = np.array(point)[:, None]
        is_built = self._models(u, v).is_built(1)[0]
        own = {
            axis.name: float(value) if is_built or axis.name not in self.free else np.nan
            for axis, value in zip(self._own_axes, self.coordinates(u, v)[:, 0], strict=True)
        }
        return super()._parameters_at(point, plane) | {
            name: x for name, x in own.items() if name not in (self.first, self.second)
        }

    def _underlying(self, verdict: Verdict) -> Verdict:
        """Raises the `InputError` with which the model is refused at this point, if it is."""
        values = verdict.parameters
        model = varied(self.model, {name: values[name] for name in self._mapped}, self._counts)
        exact = check(model, plane=self.plane, **{axis.name: values[axis.name] for axis in self._own_axes})
        for places in range(_LEAST_PLACES, 13 if self.free else 0):  # a witness is for a person to type in
            point = {name: round(x, places) + 0.0 if name in self.free else x for name, x in exact.parameters.items()}
            with contextlib.suppress(InputError):
                if (short := check(model, plane=self.plane, **point)).violated == exact.violated:
                    return short
        return exact


def _symbol(name: str) -> str:
    return name.translate(_SUBSCRIPTS)


@lru_cache(maxsize=32)
def _witnesses(section: Section, points: bytes) -> Floats:
    """Margins, quantities and the verdict's parameters are asked for one after the other, at the same points."""
    u, v = np.frombuffer(points).reshape(2, -1)
    found = section._found(u, v)
    found.flags.writeable = False
    return found
