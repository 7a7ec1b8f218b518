"""Models that are built round another one."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self

from contours.model.errors import InputError
from contours.model.parameter import Parameter
from contours.model.protocol import Axis, Floats, Housing, Model, Objective, Quantity, RowMeasurer
from contours.model.validation import shown, unknown_name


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
