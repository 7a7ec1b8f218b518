"""Quantities that are worked out only when they are asked for."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from contours.model.protocol import Floats, Quantity


class Entry(NamedTuple):
    """A row of a model's table of quantities."""

    quantity: Quantity
    value: Callable[[Any], Floats]
    """Takes the model's state at some points."""


class Measures(Mapping[str, Floats]):
    """What `Model.measure` returns for a table of entries by name."""

    def __init__(self, table: Mapping[str, Entry], state: Any) -> None:
        self._table, self._state = table, state

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def __getitem__(self, name: str) -> Floats:
        with np.errstate(all="ignore"):
            return self._table[name].value(self._state)

    def __reduce__(self) -> tuple[type, tuple[dict[str, Floats]]]:
        """A copy is a dict of the values, since a table's functions cannot be pickled."""
        return dict, (dict(self),)
