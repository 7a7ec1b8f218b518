"""Models that are built round another one."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self, TypeVar

from contours.model.errors import InputError
from contours.model.parameter import Parameter
from contours.model.pointwise import at_points
from contours.model.protocol import Axis, Floats, Housing, Model, Objective, Quantity, Refusable, RowMeasurer
from contours.model.validation import shown, unknown_name

_M = TypeVar("_M", bound=Model)


@dataclass(frozen=True)
class Wrapper(Model):
    """The mechanism `model`, judged more strictly. Wrappers nest in any order.

    A subclass writes `conditions` and `margins`. All else is the model's, public attributes such as `z1` included.
    """

    model: Model

    def __post_init__(self) -> None:
        if not isinstance(self.model, Model):
            raise InputError(f"Expected a gear pair or another Model, not {shown(self.model)}.", "model")
        self._set(planes=self.model.planes, highest_bit=self.model.highest_bit)

    if not TYPE_CHECKING:  # typed code says what it means, with `innermost`

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_") or name == "model":
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return getattr(self.model, name)

    def resolve_plane(self, plane: str | None) -> str:
        return self.model.resolve_plane(plane)

    def axes(self, plane: str) -> tuple[Axis, Axis]:
        return self.model.axes(plane)

    def quantities(self) -> tuple[Quantity, ...]:
        return self.model.quantities()

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        return self.model.measure(u, v, plane)

    def _row_measurer(self, u: Floats, v: Floats, plane: str) -> RowMeasurer | None:
        return self.model._row_measurer(u, v, plane)

    def _suspects(self) -> tuple[str, ...]:
        return self.model._suspects()

    def _is_costly(self) -> bool:
        return self.model._is_costly()

    def _housing(self) -> Housing | None:
        inner = self.model._housing()
        return inner and inner._replace(taken_out=dataclasses.replace(self, model=inner.taken_out))

    def _why_undefined(self, quantity: str) -> str:
        return self.model._why_undefined(quantity)

    def missing(self, quantity: str) -> tuple[str, ...]:
        return self.model.missing(quantity)

    def objectives(self) -> tuple[Objective, ...]:
        return self.model.objectives()

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        return self.model.caption(plane, lang)

    def parameters(self) -> tuple[str, ...]:
        return self.model.parameters()

    def _parameter_table(self) -> Mapping[str, Parameter]:
        return self.model._parameter_table()

    def _parameter_value(self, name: str) -> Any:
        return self.model._parameter_value(name)

    def _refuse_unknown(self, names: Iterable[str]) -> None:
        for name in names:
            if name not in self.parameters() and name not in innermost(self)._varied_whole:
                raise unknown_name("parameter", name, self.parameters())

    def _usual_range(self, name: str) -> tuple[float, float]:
        is_own = name not in self.model.parameters()
        return super()._usual_range(name) if is_own else self.model._usual_range(name)

    def _pointwise_inside(self, values: Mapping[str, Floats], plane: str) -> Refusable | None:
        """`_pointwise` for a wrapper whose margins follow those of its model point by point."""
        inner = self.model._pointwise(values, plane) if values.keys() <= {*self.model.parameters()} else None
        return inner and (_around(self, inner[0]), inner[1])

    def vary(self, **changes: Any) -> Self:
        return dataclasses.replace(self, model=self.model.vary(**changes))


def innermost(model: Model) -> Model:
    """The mechanism itself, out of all its wrappers."""
    while isinstance(model, Wrapper):
        model = model.model
    return model


def rewrapped(model: Model, mechanism: Model) -> Model:
    """Another mechanism in the wrappers of `model`."""
    if not isinstance(model, Wrapper):
        return mechanism
    return dataclasses.replace(model, model=rewrapped(model.model, mechanism))


def at_some(model: _M, points: Any, count: int) -> _M:
    """A model whose mechanism has arrays for numbers, at some of its `count` points. Any other is the same at all."""
    if not isinstance(model, Wrapper):
        return at_points(model, points, count)
    inner = at_some(model.model, points, count)
    return model if inner is model.model else _around(model, inner)


def _around(wrapper: _M, inner: Model) -> _M:
    """A copy round another model, which is not checked again."""
    other = object.__new__(type(wrapper))
    vars(other).update(vars(wrapper), model=inner)
    return other
