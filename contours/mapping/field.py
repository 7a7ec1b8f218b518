"""A model's blocking margins inside a window, as the search and the tracer see them."""

from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from contours.model import Floats, Model, Window
from contours.model.margins import margins_at

WINDOW = "window"
"""The name of an arc along the edge of the window."""


class Field:
    """The continued margins of the blocking conditions, or of `only` these, then four for the window's sides.

    Points are arrays whose first dimension holds the two coordinates.
    """

    def __init__(self, model: Model, plane: str, window: Window, only: Collection[str] | None = None) -> None:
        self.model, self.plane, self.window = model, plane, window
        self.is_costly = model._is_costly()
        """If so, the boundary gets fewer points, and nothing thinner than a cell is sought."""
        conditions = model.conditions()
        self._rows = [i for i, c in enumerate(conditions) if c.blocking and (only is None or c.name in only)]
        self.names = [conditions[i].name for i in self._rows] + [WINDOW] * 4
        self._low, self._high = np.array(window).T[:, :, None]
        self._span = self._high - self._low
        # Floats are the fastest to sum, and exact to 53 bits. The widest models need Python's own integers.
        self._wide = len(self.names) > 53
        self._masks = np.array([1 << row for row in range(len(self.names))], object if self._wide else float)

    def clip(self, points: Floats) -> Floats:
        return np.minimum(np.maximum(points, self._low), self._high)

    def at(self, points: Floats) -> Floats:
        """Shape (conditions, ...). The model is never asked outside the window."""
        flat = points.reshape(2, -1)
        u, v = self.clip(flat)
        inner = margins_at(self.model, u, v, self.plane, continued=True)
        if len(self._rows) < len(inner):
            inner = inner[self._rows]
        margins = np.concatenate([inner, (flat - self._low) / self._span, (self._high - flat) / self._span])
        return margins.reshape(len(margins), *points.shape[1:])

    def pack(self, flags: NDArray[np.bool_]) -> NDArray[np.int64]:
        """A bit for each condition."""
        if self._wide:
            return np.tensordot(self._masks, flags, 1)
        return np.einsum("k,k...->...", self._masks, flags).astype(np.int64)

    def bits(self, margins: Floats) -> NDArray[np.int64]:
        """0 where feasible; else a bit per negative margin, or one spare bit where all that fails is NaN."""
        negative = self.pack(margins < 0)
        negative[(negative == 0) & np.isnan(margins.min(axis=0))] = 1 << len(margins)
        return negative
