"""Descriptions whose numbers are arrays, with a value for each point: what makes a section fast.

The code that builds and checks a description runs once for all the points. Where it would refuse a single one, it
notes a margin instead, which is negative at the points that cannot be built.
"""

import math
import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache, wraps
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np

F = TypeVar("F", bound=Callable[..., Any])

BUILDABLE, CUTTER_TIP, CUTTER_SIZE = "buildable", "cutter_tip", "cutter_size"
"""The kinds of refusal, which are also the names of a section's conditions."""
_PLAIN = {float, int, bool, str, type(None)}
_STRICT = 1e-12
_margins: ContextVar[dict[str, Any] | None] = ContextVar("margins", default=None)


class Pointwise:
    """Marks a class whose attributes may be such arrays, for `at_points` to look into."""


@contextmanager
def pointwise() -> Iterator[dict[str, Any]]:
    """In this block descriptions take 1-D arrays for numbers. It yields the least margin of each kind of refusal."""
    token = _margins.set(margins := dict[str, Any]())
    try:
        with np.errstate(all="ignore"):
            yield margins
    finally:
        _margins.reset(token)


def is_pointwise(value: Any) -> bool:
    """Whether this is such an array, and not a user's list of one value for each gear."""
    return isinstance(value, np.ndarray) and value.ndim == 1 and _margins.get() is not None


def fails(margin: Any, kind: str = BUILDABLE, *, strict: bool = False) -> bool:
    """Whether to refuse a description for a margin that is negative, or with `strict` zero. Never, for an array."""
    if not isinstance(margin, np.ndarray) or not margin.ndim:
        return not (margin > 0 if strict else margin >= 0)
    if (noted := _margins.get()) is not None:
        noted[kind] = np.fmin(noted.get(kind, np.inf), margin - _STRICT if strict else margin)
    return False


def _either(plain: Callable[..., Any], arrays: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: (arrays if any(isinstance(x, np.ndarray) for x in values) else plain)(*values)


maths = SimpleNamespace(
    **{name: _either(getattr(math, name), getattr(np, name)) for name in ("sin", "cos", "tan", "sqrt")},
    atan=_either(math.atan, np.arctan),
    radians=_either(math.radians, np.radians),
    degrees=_either(math.degrees, np.degrees),
    min=_either(min, np.minimum),
    max=_either(max, np.maximum),
    where=_either(lambda test, yes, no: yes if test else no, np.where),
)
"""Functions of numbers or of such arrays. A number stays a Python float, with the bits that `math` gives it."""


def at_points(value: Any, points: Any, count: int) -> Any:
    """A description, or anything made from one, at some of its `count` points. What holds no array is shared."""
    if isinstance(value, np.ndarray):
        is_own = value.dtype.kind == "f" and value.shape[-1:] == (count,) and value.size
        return np.ascontiguousarray(value[..., points]) if is_own else value
    if isinstance(value, tuple | dict) and value:
        old = list(value.values() if isinstance(value, dict) else value)
        new = [item if type(item) in _PLAIN else at_points(item, points, count) for item in old]
        if all(map(operator.is_, new, old)):
            return value
        return dict(zip(value, new, strict=True)) if isinstance(value, dict) else tuple.__new__(type(value), new)
    if isinstance(value, Pointwise) and (fields := at_points(vars(value), points, count)) is not vars(value):
        value = object.__new__(type(value))
        value.__dict__.update(fields)
    return value


def is_hashable(value: Any) -> bool:
    """A description with arrays is not."""
    try:
        hash(value)
    except TypeError:
        return False
    return True


def cached_unless_pointwise(size: int) -> Callable[[F], F]:
    """`lru_cache` for a function whose first argument may hold arrays."""

    def decorate(function: F) -> F:
        cached = lru_cache(size)(function)

        @wraps(function)
        def call(first: Any, *rest: Any, **named: Any) -> Any:
            return (cached if is_hashable(first) else function)(first, *rest, **named)

        return call  # type: ignore[return-value]

    return decorate
