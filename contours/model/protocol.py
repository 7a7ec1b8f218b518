"""The protocol that gives a mechanism its maps, boundaries, figures and files."""

from __future__ import annotations

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from contours.model.catalogue import message
from contours.model.description import Description
from contours.model.errors import InputError
from contours.model.messages import (
    AND,
    FlagHint,
    Listed,
    Name,
)
from contours.model.parameter import Parameter, around
from contours.model.text import numeral
from contours.model.validation import choice, unknown_name

Floats = NDArray[np.float64]
Window = tuple[tuple[float, float], tuple[float, float]]
"""((low, high) on the first axis, (low, high) on the second)."""
Masks = NDArray[Any]
"""Values of `violations`: uint32, or uint64 where a condition has a bit past 31."""
RowFiller = Callable[[slice, Masks, NDArray[np.bool_], Floats | None], None]
"""Fills the given rows of whole `violations`, `feasible` and, unless None, `margin` arrays."""
RowMeasurer = Callable[[slice], Iterator[tuple[slice, Mapping[str, Floats]]]]
"""Goes through the given rows a few at a time, with what `measure` gives there. Each lasts until the next."""
Refusable = tuple["Model", Mapping[str, Floats]]
"""A model with arrays for numbers, and by kind of refusal a margin that is negative where it cannot be built."""
BITS = (*range(30), *range(32, 63))
"""Those that a condition may have. Files keep 30 and 31 for flags of their own."""


@dataclass(frozen=True)
class Axis:
    """One coordinate of a plane.

    The region is sought from `low` to `high`. A `bounded` axis ends there. Otherwise the range is only a
    first guess, and the search widens it while the region reaches its edge.
    """

    name: str
    low: float
    high: float
    label: str = ""
    """For figures; may hold matplotlib's mathtext. The name serves where it is empty."""
    unit: str = ""
    bounded: bool = True
    _: KW_ONLY
    whole: bool = False
    """Whether it counts something. A traced line may pass between its whole values, but a point must be on one."""
    is_strict: bool = True
    """If false, a point or a window may lie beyond the ends of a bounded axis."""


@dataclass(frozen=True)
class Condition:
    """A named requirement whose margin is at least 0 where it holds."""

    name: str
    bit: int
    """Its fixed place in `violations`, 0 to 62 but not 30 or 31."""
    title: str = ""
    """A few words for the key of a figure."""
    meaning: str = ""
    """A sentence on what goes wrong where it is violated."""
    unit: str = ""
    blocking: bool = True
    """If false it is drawn, but makes no point infeasible."""
    _: KW_ONLY
    limit: float | None = None
    """Where the condition bounds something by a value: that value, in `unit`."""
    symbol: str = ""
    """Of what `limit` bounds, for the key of a figure; may hold mathtext."""
    quantity: str = ""
    """The name of the quantity that `limit` bounds, if one has the same unit."""
    upper: bool = False
    """Whether `limit` is the greatest value allowed, not the least."""

    def __post_init__(self) -> None:
        if not self.name.isidentifier():
            raise InputError(f"A condition's name must be one word, not {self.name!r}.", "name")
        if self.bit not in BITS:
            raise InputError(f"The bit of {self.name} must be from 0 to 29 or from 32 to 62, not {self.bit}.", "bit")


@dataclass(frozen=True)
class Quantity:
    """A dimension or a measure of quality that has a value at every point."""

    name: str
    title: str = ""
    unit: str = ""
    symbol: str = ""
    """For isoline labels; may hold mathtext."""
    quality: bool = False
    """Whether `evaluate(..., quantities=True)` stores it."""


@dataclass(frozen=True)
class Objective:
    """A goal for `best`: the least or the greatest value of a quantity."""

    name: str
    quantity: str
    maximise: bool = False


class Housing(NamedTuple):
    """What holds a model's gears at a centre distance, so that the shifts set the backlash instead."""

    distance: float
    """In millimetres."""
    module: float
    sign: float
    """+1 where a greater distance gives more backlash, and -1 in a ring."""
    taken_out: Model
    """The same model with no housing. Its quantity `centre_distance` is that of the tight mesh."""
    mesh: str = ""
    """How the names of that mesh's conditions and quantities begin."""


@dataclass(frozen=True)
class Model(Description, ABC):
    """A mechanism with two free parameters.

    Subclass it as a frozen dataclass and write `axes`, `conditions` and `margins`; the rest is optional.
    `u` and `v` are 1-D float arrays of one length: points on the first and the second axis.
    """

    planes: ClassVar[tuple[str, ...]] = ("default",)
    highest_bit: ClassVar[int] = 26
    """Requirements take bits above this one, and above those in use. Raise it if `vary` can bring higher ones."""
    _varied_whole: ClassVar[tuple[str, ...]] = ()
    """Fields beside `parameters` that `vary` takes as objects, and that no flag or sweep can give."""

    def __init_subclass__(cls) -> None:
        """A shortcut serves only the `margins`, the `conditions` or the `measure` that it was written for.

        Where a class overrides one of those and inherits the shortcut, it gets the plain way back.
        """
        super().__init_subclass__()

        def depth(name: str) -> int:
            return next(index for index, base in enumerate(cls.__mro__) if name in vars(base))

        def continued_margins(self: Model, u: Floats, v: Floats, plane: str) -> Floats:
            return cls.margins(self, u, v, plane)  # not `self.margins`, so that a subclass can extend both

        shortcuts = {name: vars(Model)[name] for name in ("_row_filler", "_margins_in_parts")}
        for name, plain in ({"continued_margins": continued_margins} | shortcuts).items():
            if depth(name) > min(depth("margins"), depth("conditions")):
                setattr(cls, name, plain)
        if depth("_row_measurer") > depth("measure"):
            cls._row_measurer = Model._row_measurer  # type: ignore[method-assign]
        if not cls.__module__.startswith("contours."):  # its own checks and fields know nothing of arrays
            cls._pointwise = Model._pointwise  # type: ignore[method-assign]

    @abstractmethod
    def axes(self, plane: str) -> tuple[Axis, Axis]: ...

    @abstractmethod
    def conditions(self) -> tuple[Condition, ...]: ...

    @abstractmethod
    def margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        """One row per condition, one column per point. NaN means undefined, which is never feasible."""

    def continued_margins(self, u: Floats, v: Floats, plane: str) -> Floats:
        """`margins`, carried on continuously through the places where they are undefined.

        The feasible set must be the same. With it the search can find regions far thinner than its grid
        that lie beside an undefined place.
        """
        return self.margins(u, v, plane)

    def quantities(self) -> tuple[Quantity, ...]:
        return ()

    def measure(self, u: Floats, v: Floats, plane: str) -> Mapping[str, Floats]:
        """The values of `quantities` by name."""
        return {}

    def missing(self, quantity: str) -> tuple[str, ...]:
        """The parameters that must be given before this quantity has a value anywhere."""
        return ()

    def objectives(self) -> tuple[Objective, ...]:
        return ()

    def caption(self, plane: str, lang: str) -> Sequence[str]:
        """Plain-text phrases that make a figure reproducible, the model's name first."""
        values = ((field.name, getattr(self, field.name)) for field in dataclasses.fields(self))
        return [type(self).__name__] + [
            f"{name} = {numeral(value, lang) if isinstance(value, float) else value}" for name, value in values
        ]

    def parameters(self) -> tuple[str, ...]:
        """The names that `vary`, and so a sweep, accepts."""
        return tuple(field.name for field in dataclasses.fields(self) if field.init)

    def _parameter_table(self) -> Mapping[str, Parameter]:
        """A row for each of `parameters` that has one. Those with a `slider` can be the axes of a section.

        By default they are the fields that hold a number, with a usual range from half of it to twice it.
        """
        values = {name: self._parameter_value(name) for name in self.parameters()}
        return {name: around(name, value) for name, value in values.items() if type(value) in (int, float)}

    def _parameter_value(self, name: str) -> Any:
        """The value in effect of one of `parameters`, in its row's unit; None where it has no one value."""
        return getattr(self, name, None)

    def vary(self, **changes: Any) -> Self:
        """A copy with some parameters changed."""
        for name in changes:
            if name not in self.parameters():
                raise unknown_name("parameter", name, self.parameters())
        return dataclasses.replace(self, **changes)

    def resolve_plane(self, plane: str | None) -> str:
        """The validated name of a plane; None means the model's default."""
        return self.planes[0] if plane is None else choice("plane", plane, self.planes)

    def _backdrop(self) -> Model:
        """A part of the mechanism whose region holds this one's, for a figure to show behind it."""
        return self

    def _suspects(self) -> tuple[str, ...]:
        """The conditions to blame for an empty region, if they alone cannot hold together."""
        return ()

    def _usual_range(self, name: str) -> tuple[float, float]:
        """Of a parameter as the axis of a section."""
        low, high, _ = self._parameter_table()[name].slider or (0, 1, 0)
        return low, high

    def _pointwise(self, values: Mapping[str, Floats], plane: str) -> Refusable | None:
        """`vary` with an array for each of some parameters, where the margins can take those."""
        return None

    def _margins_in_parts(self, u: Floats, v: Floats, plane: str) -> Iterator[tuple[slice, Floats]]:
        """`margins`, a few points at a time where that is how they are worked out."""
        yield slice(None), self.margins(u, v, plane)

    def _wrapped_inside(self, wrap: Callable[[Model], Model]) -> Model | None:
        """For a model made from another, where requirements and tolerances belong round that one."""
        return None

    def _stand_in(self) -> Model | None:
        """A model with the same region for the tracer to follow, where this one's margins have no curves."""
        return None

    def _causes(self, condition: str, u: Floats, v: Floats, plane: str) -> list[tuple[str, ...]]:
        """For a stand-in, at each point: the true conditions behind one of its own, the chief one first."""
        return [(condition,)] * len(u)

    def _is_costly(self) -> bool:
        """Whether a point takes a search, or a model of its own, so that grids and boundaries should have fewer."""
        return False

    def _parameters_at(self, point: tuple[float, float], plane: str) -> dict[str, float]:
        """For `Verdict.parameters`."""
        return {a.name: round(x) if a.whole else x for a, x in zip(self.axes(plane), point, strict=True)}

    def _underlying(self, verdict: Any) -> Any:
        """The `Verdict` of the gears that a point of this model stands for."""
        return verdict

    def _housing(self) -> Housing | None:
        return None

    def _why_undefined(self, quantity: str) -> str:
        """A sentence on what leaves a quantity without a value at every point, if that is known."""
        return ""

    def _row_filler(self, u: Floats, v: Floats, plane: str) -> RowFiller | None:
        """A faster way over the grid of axes `u` and `v`, equal to `margins` bit for bit."""
        return None

    def _row_measurer(self, u: Floats, v: Floats, plane: str) -> RowMeasurer | None:
        """Likewise for `measure`."""
        return None


def find_quantity(model: Model, name: Any) -> Quantity:
    """A model's quantity by its name, or the error that lists the near ones, or what it still needs."""
    known = {quantity.name: quantity for quantity in model.quantities()}
    if not isinstance(name, str) or name not in known:
        raise unknown_name("quantity", name, known, most=3)
    if missing := model.missing(name):
        key, needs = "needs_one" if len(missing) == 1 else "needs_several", Listed(map(Name, missing), AND)
        raise InputError(message(key, name=Name(name), needs=needs, flags=FlagHint(tuple(missing))), missing[0])
    return known[name]
