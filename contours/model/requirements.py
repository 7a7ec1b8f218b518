"""Any quantity of any model as a condition of its region."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from contours.model.bounds import Bound, read_bounds
from contours.model.catalogue import message
from contours.model.errors import InputError
from contours.model.margins import margins_at, mask_type, narrowed, row_measurer
from contours.model.messages import (
    Name,
)
from contours.model.parameter import Parameter, around
from contours.model.protocol import BITS, Condition, Floats, Masks, Model, Quantity, Refusable, RowFiller, find_quantity
from contours.model.text import LANGUAGES, Text, numeral, translate
from contours.model.units import converted
from contours.model.validation import number
from contours.model.wrapper import Wrapper


def require(model: Model, *requirements: str | Iterable[str]) -> Model:
    """The model with bounds on its quantities: `require(pair, "sliding <= 2", "1.2 <= contact_ratio <= 1.9")`.

    Limits are in the units of `Verdict.geometry`, unless a length states its own.
    Each bound is a condition, here `sliding_max`,
    `contact_ratio_min` and `contact_ratio_max`, and a sweep takes that name for its limit. Where the quantity is
    undefined the point is not feasible. Of two bounds with one name the tighter stays.
    """
    texts: list[Any] = [
        text for given in requirements for text in (given if isinstance(given, list | tuple) else [given])
    ]
    if not texts and isinstance(model, Model):
        return model
    if isinstance(model, Model) and (inside := model._wrapped_inside(lambda inner: require(inner, texts))):
        return inside
    if type(model) is Required:
        return Required(model.model, (*model.requirements, *texts))
    return Required(model, tuple(texts))


@dataclass(frozen=True)
class Required(Wrapper):
    """What `require` returns. The model's own conditions come first, with their bits."""

    requirements: tuple[str, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        tightest: dict[str, Bound] = {}
        for written in (bound for text in self.requirements for bound in read_bounds(text)):
            bound = self._limited(written, f"{written.limit!r}{written.unit}")
            if bound.implies(tightest.setdefault(bound.name, bound)):
                tightest[bound.name] = bound
        self._set(requirements=tuple(map(str, tightest.values())))
        taken = {condition.name for condition in self.model.conditions()} | {*self.model.parameters()}
        if clash := taken & {condition.name for condition in self._own}:
            raise InputError(message("required_again", name=Name(min(clash))), "require")

    def _limited(self, bound: Bound, limit: Any) -> Bound:
        """With another limit, in the unit of its quantity."""
        own = find_quantity(self.model, bound.quantity).unit
        return bound._replace(limit=number(bound.name, converted(bound.quantity, limit, own)), unit="")

    @cached_property
    def bounds(self) -> tuple[Bound, ...]:
        return tuple(bound for text in self.requirements for bound in read_bounds(text))

    @cached_property
    def _own(self) -> tuple[Condition, ...]:
        quantities = [find_quantity(self.model, bound.quantity) for bound in self.bounds]
        bits = free_bits(self.model)
        if len(self.bounds) > len(bits):
            raise InputError(message("too_many_requirements", room=len(bits), count=len(self.bounds)), "require")
        return tuple(map(_condition, self.bounds, quantities, bits))

    def conditions(self) -> tuple[Condition, ...]:
        return (*self.model.conditions(), *self._own)

    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return np.concatenate([margins_at(self.model, u, v, plane), self._own_margins(u, v, plane)])

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        return np.concatenate([margins_at(self.model, u, v, plane, continued=True), self._own_margins(u, v, plane)])

    def _own_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        with np.errstate(all="ignore"):
            return self._margins_of(self.model.measure(u, v, plane), len(u))

    def _margins_of(self, measured: Mapping[str, Floats], points: int) -> Floats:
        margins = np.empty((len(self.bounds), points))
        values = {name: measured[name] for name in {bound.quantity for bound in self.bounds}}
        for row, bound in zip(margins, self.bounds, strict=True):
            row[:] = bound.margin(values[bound.quantity])
        return margins

    def _pointwise(self, values: Mapping[str, Floats], plane: str) -> Refusable | None:
        return self._pointwise_inside(values, plane)

    def _row_filler(self, u: Floats, v: Floats, plane: str) -> RowFiller | None:
        fill_model = self.model._row_filler(u, v, plane)
        if fill_model is None:
            return None
        count, word = len(self.model.conditions()), mask_type(self.model.conditions())
        measure_rows = row_measurer(self.model, u, v, plane)

        @np.errstate(all="ignore")
        def fill_rows(rows: slice, violations: Masks, feasible: NDArray[np.bool_], margin: Floats | None) -> None:
            narrow = narrowed(violations, word)
            fill_model(rows, narrow, feasible, None if margin is None else margin[:count])
            if narrow is not violations:
                violations[rows] = narrow[rows]
            for part, measured in measure_rows(rows):
                own = self._margins_of(measured, violations[part].size).reshape(len(self.bounds), -1, len(u))
                if margin is not None:
                    margin[count:, part] = own
                self._add_bits(own, violations[part], feasible[part])

        return fill_rows

    def _add_bits(self, margins: Floats, violations: Masks, feasible: NDArray[np.bool_]) -> None:
        """As `violations_of`: an undefined quantity is blamed only where nothing else is."""
        negative, holds = margins < 0, margins >= 0
        unnamed = feasible & ~negative.any(axis=0)
        for condition, blamed in zip(self._own, negative | (unnamed & ~holds), strict=True):
            violations |= blamed * violations.dtype.type(1 << condition.bit)
        feasible &= holds.all(axis=0)

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        return [*self.model.caption(plane, lang), *(translate(condition.title, lang) for condition in self._own)]

    def parameters(self) -> tuple[str, ...]:
        return (*self.model.parameters(), *(bound.name for bound in self.bounds))

    def _parameter_table(self) -> Mapping[str, Parameter]:
        own = {
            bound.name: limit_row(find_quantity(self.model, bound.quantity), bound.upper)._replace(
                slider=around(bound.name, bound.limit).slider
            )
            for bound in self.bounds
        }
        return {**self.model._parameter_table(), **own}

    def _parameter_value(self, name: str) -> Any:
        limits = {bound.name: bound.limit for bound in self.bounds}
        return limits[name] if name in limits else self.model._parameter_value(name)

    def vary(self, **changes: Any) -> Self:
        """A copy with the model's parameters changed, or with limits, by the names of their conditions."""
        self._refuse_unknown(changes)
        bounds = [
            bound if (limit := changes.pop(bound.name, None)) is None else self._limited(bound, limit)
            for bound in self.bounds
        ]
        model = self.model.vary(**changes) if changes else self.model
        return dataclasses.replace(self, model=model, requirements=tuple(map(str, bounds)))


def limit_row(quantity: Quantity, upper: bool) -> Parameter:
    """The row of a requirement's limit."""
    label = Text(*(f"{translate(quantity.title or quantity.name, lang)} {'≥≤'[upper]}" for lang in LANGUAGES))
    symbol = quantity.symbol and rf"${{{quantity.symbol.strip('$')}}}_{{\{'max' if upper else 'min'}}}$"
    words = f"Require {quantity.name} {'><'[upper]}= this."
    return Parameter(number, "Requirements", words, label, quantity.unit, symbol=symbol)


def requirements_of(model: Model) -> set[str]:
    """The names of those of its conditions that `require` made, in any of its wrappers."""
    own = {bound.name for bound in model.bounds} if isinstance(model, Required) else set()
    return own | (requirements_of(model.model) if isinstance(model, Wrapper) else set())


def free_bits(model: Model) -> list[int]:
    """The bits for a model's requirements, in order, which must not depend on the conditions that its tools bring.

    They lie above all of the model's. One that reaches into 27 to 29, as a train does, is left all three.
    Only when those run out are the gaps between its own taken.
    """
    used = {condition.bit for condition in model.conditions()}
    top = max(model.highest_bit, *used, 0)
    top = max(top, 29) if top >= 27 else top
    return [bit for bit in BITS if bit > top] + [bit for bit in reversed(BITS) if 31 < bit <= top and bit not in used]


def _condition(bound: Bound, quantity: Quantity, bit: int) -> Condition:
    def value(lang: str) -> str:
        unit = translate(quantity.unit, lang)
        return numeral(bound.limit, lang, ".12g") + (unit if unit in ("", "°") else f" {unit}")

    words = quantity.title or quantity.name
    sign = ("><" if bound.strict else "≥≤")[bound.upper]
    side = ("below", "above")[bound.upper]
    return Condition(
        bound.name,
        bit,
        Text(*(f"{translate(words, lang)} {sign} {value(lang)}" for lang in LANGUAGES)),
        Text(
            f"The {words} is {'at or ' * bound.strict}{side} its limit of {value('en')}, or has no value.",
            f"Величина «{translate(words, 'ru')}» не отвечает пределу {value('ru')} или не определена.",
        ),
        quantity.unit,
        limit=bound.limit,
        symbol=quantity.symbol,
        quantity=quantity.name,
        upper=bound.upper,
    )
