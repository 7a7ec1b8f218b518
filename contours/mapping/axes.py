"""Windows and grid axes, validated before any work."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from contours.mapping.catalogue import message
from contours.model import Axis, Condition, Floats, Model, Window
from contours.model.errors import InputError
from contours.model.margins import mask_type
from contours.model.messages import (
    Name,
)
from contours.model.units import converted
from contours.model.validation import number, shown, whole

MAX_COORDINATE = 1e12
MAX_SIDE = 50_000
MAX_BYTES = 8 * 2**30
"""The most that a result held in memory may take."""


def declared_window(model: Model, plane: str) -> Window:
    first, second = model.axes(plane)
    return (first.low, first.high), (second.low, second.high)


def _two(name: str, value: Any, what: str) -> tuple[Any, Any]:
    try:
        first, second = value
    except (TypeError, ValueError):
        raise InputError(f"{name} must be {what}, not {shown(value)}.", name) from None
    return first, second


def coordinate(axis: Axis, value: Any, between: bool = False) -> float:
    """Of a point. With `between`, as for the end of a window, an axis of whole values takes any."""
    ends = (axis.low, axis.high) if axis.bounded and axis.is_strict else (-MAX_COORDINATE, MAX_COORDINATE)
    read = whole if axis.whole and not between else number
    return float(read(axis.name, converted(axis.name, value, axis.unit), *ends))


def spread(axis: Axis, ends: tuple[float, float], points: int) -> Floats:
    """The nodes of a grid on this axis: so many, or its whole values if there are no more than that."""
    if not axis.whole:
        return np.linspace(*ends, points)
    first, last = math.ceil(ends[0]), math.floor(ends[1])
    if first > last:
        raise InputError(f"The window of {axis.name}, {ends[0]:g} to {ends[1]:g}, holds no whole value.", "window")
    return np.linspace(first, last, min(points, last - first + 1)).round()


def checked_window(model: Model, plane: str, window: Any) -> Window:
    sides = []
    for axis, ends in zip(model.axes(plane), _two("window", window, "two (low, high) ranges"), strict=True):
        low, high = (coordinate(axis, end, between=True) for end in _two("window", ends, "two (low, high) ranges"))
        if not high - low > 1e-9 * max(abs(low), abs(high), 1e-9):
            raise InputError(message("window_reversed", name=Name(axis.name), low=low, high=high), "window")
        sides.append((low, high))
    return sides[0], sides[1]


def read_axes(model: Model, plane: str, axes: Any) -> tuple[Floats, Floats]:
    arrays = []
    for axis, values in zip(model.axes(plane), _two("axes", axes, "two 1-D arrays"), strict=True):
        try:
            array = np.array(values, np.float64)
        except (TypeError, ValueError):
            raise InputError(f"The axis {axis.name} must hold numbers, not {shown(values)}.", "axes") from None
        if array.ndim != 1 or not 1 <= len(array) <= MAX_SIDE:
            raise InputError(
                f"The axis {axis.name} must be 1-D with 1 to {MAX_SIDE} points, not of shape {array.shape}.",
                "axes",
            )
        for end in (array.min(), array.max(), *array[array % 1 > 0][: axis.whole]):
            coordinate(axis, end)
        arrays.append(array)
    return arrays[0], arrays[1]


def read_points(points: int | Sequence[int]) -> tuple[int, int]:
    """The grid's sides, from one number or one per axis."""
    sides = _two("points", points, "one number or two") if isinstance(points, tuple | list) else (points, points)
    first, second = (whole("points", side, 2, MAX_SIDE) for side in sides)
    return first, second


def require_room(
    shape: Sequence[int], floats: int = 0, advice: str = "use fewer points", conditions: Sequence[Condition] = ()
) -> None:
    """Refuse a result of this shape, with the masks and `floats` float64 layers, if it is past the limit."""
    size = float(np.prod(shape, dtype=float)) * (1 + mask_type(conditions)().itemsize + 8 * floats)
    if size > MAX_BYTES:
        raise InputError(
            f"A grid of {' x '.join(map(str, shape))} points needs {size / 2**30:.1f} GiB, "
            f"past the limit of {MAX_BYTES // 2**30} GiB; {advice}.",
            "points",
        )
