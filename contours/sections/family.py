"""A model with other values of some parameters at each point of a batch."""

from __future__ import annotations

import itertools
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from contours.model import Floats, Model
from contours.model.errors import InputError
from contours.model.margins import margins_at
from contours.model.pointwise import BUILDABLE, at_points
from contours.model.wrapper import at_some

Values = Mapping[str, Floats]
"""For each parameter, its value at each point."""
Builder = Callable[[tuple[tuple[str, float], ...]], Model | None]
"""Gives the model with these values, or None if it cannot be built."""
HOLDS = 1.0
"""The margin of a condition that does not apply at a point."""


class Family(ABC):
    """`u` and `v` are the model's own coordinates at the same points."""

    refusals: Mapping[str, Floats]
    """For each kind of refusal, a margin that is negative where the model cannot be built."""

    @abstractmethod
    def at(self, points: Any) -> Family:
        """Some of its points, by their indices, which may repeat."""

    @abstractmethod
    def margins(self, names: Sequence[str], u: Floats, v: Floats, plane: str, continued: bool = False) -> Floats:
        """A row for each of these conditions. Where the model cannot be built they mean nothing."""

    @abstractmethod
    def measurer(self, u: Floats, v: Floats, plane: str) -> Callable[[str], Floats]:
        """What gives a quantity by its name."""

    def is_built(self, count: int, slack: float = 0.0) -> Any:
        return np.all([np.ones(count, bool), *(margin >= -slack for margin in self.refusals.values())], axis=0)


def family(model: Model, values: Values, whole: Collection[str], plane: str, build: Builder) -> Family:
    """`whole` names the parameters that count something, but may lie between whole values here."""
    if not values:
        return Same(model)
    found = model._pointwise(values, plane)
    return OneByOne.of(build, values, whole) if found is None else Arrays(*found, len(next(iter(values.values()))))


def _rows(model: Model, names: Sequence[str], u: Floats, v: Floats, plane: str, continued: bool) -> Floats:
    margins, own = margins_at(model, u, v, plane, continued), [condition.name for condition in model.conditions()]
    if own == list(names):
        return margins
    return np.array([margins[own.index(name)] if name in own else np.full(len(u), HOLDS) for name in names])


class Same(Family):
    """Where both axes are coordinates, the model is the same at every point."""

    def __init__(self, model: Model) -> None:
        self.model, self.refusals = model, {}

    def at(self, points: Any) -> Family:
        return self

    def margins(self, names: Sequence[str], u: Floats, v: Floats, plane: str, continued: bool = False) -> Floats:
        return _rows(self.model, names, u, v, plane, continued)

    def measurer(self, u: Floats, v: Floats, plane: str) -> Callable[[str], Floats]:
        return self.model.measure(u, v, plane).__getitem__


class Arrays(Same):
    """One model whose fields are arrays, which reach the kernels as they are."""

    def __init__(self, model: Model, refusals: Mapping[str, Floats], count: int) -> None:
        self.model, self.refusals, self._count = model, refusals, count

    def at(self, points: Any) -> Arrays:
        count = len(range(self._count)[points]) if isinstance(points, slice) else len(points)
        return Arrays(at_some(self.model, points, self._count), at_points(self.refusals, points, self._count), count)


class OneByOne(Family):
    """A model from `vary` for each set of values. Between whole values, all is interpolated from the neighbours."""

    def __init__(self, models: list[Model | None], which: Any, weights: Floats) -> None:
        """`which` and `weights` have a row for each neighbour, and a column for each point."""
        self._models, self._which, self._weights = models, which, weights
        is_built = np.array([model is not None for model in models], bool)[which] | (weights == 0)
        self.refusals = {BUILDABLE: np.where(is_built.all(axis=0), 1.0, -1.0)}

    @classmethod
    def of(cls, build: Builder, values: Values, whole: Collection[str]) -> OneByOne:
        sides = [
            [(np.floor(own), 1 - own % 1), (np.ceil(own), own % 1)] if name in whole else [(own, np.ones(len(own)))]
            for name, own in values.items()
        ]
        corners = np.array(list(itertools.product(*sides)))  # by neighbour, parameter, value or weight, and point
        cases, which = np.unique(np.hstack(list(corners[:, :, 0])), axis=1, return_inverse=True)
        models = [build(tuple(zip(values, case, strict=True))) for case in cases.T.tolist()]
        return cls(models, which.reshape(len(corners), -1), corners[:, :, 1].prod(axis=1))

    def at(self, points: Any) -> OneByOne:
        return OneByOne(self._models, self._which[:, points], self._weights[:, points])

    def _cases(self) -> Iterator[tuple[Model, Any, Floats]]:
        """Each model, the points that it has a share in, and those shares."""
        neighbour, points = np.nonzero(self._weights)
        order = np.argsort(which := self._which[neighbour, points], kind="stable")
        for group in np.split(order, np.flatnonzero(np.diff(which[order])) + 1) if len(order) else ():
            if (model := self._models[which[group[0]]]) is not None:
                yield model, points[group], self._weights[neighbour[group], points[group]]

    def margins(self, names: Sequence[str], u: Floats, v: Floats, plane: str, continued: bool = False) -> Floats:
        margins = np.zeros((len(names), len(u)))
        for model, points, shares in self._cases():
            margins[:, points] += shares * _rows(model, names, u[points], v[points], plane, continued)
        return np.where(self.is_built(len(u)), margins, np.nan)

    def measurer(self, u: Floats, v: Floats, plane: str) -> Callable[[str], Floats]:
        cases = [(model.measure(u[at], v[at], plane), at, shares) for model, at, shares in self._cases()]

        def measure(name: str) -> Floats:
            values = np.zeros(len(u))
            for measured, points, shares in cases:
                values[points] += shares * measured.get(name, np.nan)
            return values

        return measure


def varied(model: Model, values: Mapping[str, float], whole: Collection[str]) -> Model:
    """`vary`, with counts as integers. Raises `InputError` where the model cannot be built."""
    return model.vary(**{name: round(value) if name in whole else value for name, value in values.items()})


def builder(model: Model, whole: Collection[str]) -> Builder:
    """A search comes back to the same values often, so the latest models are kept."""

    @lru_cache(maxsize=1024)
    def build(values: tuple[tuple[str, float], ...]) -> Model | None:
        try:
            return varied(model, dict(values), whole)
        except InputError:
            return None

    return build
