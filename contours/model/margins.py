"""A model's margins as checked arrays, and as the bits of `violations`."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from contours.model.errors import InputError
from contours.model.protocol import Condition, Floats, Masks, Model, RowMeasurer

BATCH = 8192
"""Points handed to a model at once."""
TIED = -1e-11
"""A continued margin in place of a zero that it only touches along a line, where the tracer must see no region."""
_LEAST_MEASURED = 2048  # points of a grid; fewer do not repay the compiling of one more kernel


def margins_at(model: Model, u: Floats, v: Floats, plane: str, continued: bool = False) -> Floats:
    """A model's margins, with their type and shape checked."""
    with np.errstate(all="ignore"):
        given = (model.continued_margins if continued else model.margins)(u, v, plane)
    # False would become 0.0, which holds. Rows are looked at one by one while they still have their own types.
    if any(np.asarray(part).dtype.kind == "b" for part in (given if isinstance(given, list | tuple) else (given,))):
        raise InputError(
            f"{type(model).__name__}.margins gave booleans; a margin is a number, negative where its condition fails.",
            "margins",
        )
    margins = np.asarray(given, np.float64)
    if margins.shape != (expected := (len(model.conditions()), len(u))):
        raise InputError(f"{type(model).__name__}.margins gave shape {margins.shape}, not {expected}.", "margins")
    return margins


def mask_type(conditions: Iterable[Condition]) -> type[np.uint32] | type[np.uint64]:
    """The narrowest type of `violations` that holds these conditions."""
    return np.uint64 if any(condition.bit > 31 for condition in conditions) else np.uint32


def narrowed(violations: Masks, word: type) -> Masks:
    """Room for the mask of a part of the model: `violations` itself if that has this type."""
    return violations if violations.dtype == word else np.empty(violations.shape, word)  # unwritten rows take no memory


def violations_of(conditions: Sequence[Condition], margins: Floats) -> Masks:
    """The bits of the negative margins; or, at a point with none, of the undefined ones.

    So the cause of an undefined margin is what gets reported, and NaN is never feasible.
    """
    word = mask_type(conditions)
    masks = np.array([condition.blocking << condition.bit for condition in conditions], word)
    masks = masks.reshape(-1, *[1] * (margins.ndim - 1))
    bits = np.bitwise_or.reduce((margins < 0) * masks, axis=0)
    if not bits.all():
        bits = np.where(bits != 0, bits, np.bitwise_or.reduce(np.isnan(margins) * masks, axis=0))
    return bits


def parts(columns: int, rows: slice, points: int = 2 * BATCH) -> Iterator[slice]:
    """Some rows of a grid, a few at a time. Quantities alone have fewer arrays in hand than margins, so take more."""
    step = max(1, points // columns)
    return (slice(top, min(top + step, rows.stop)) for top in range(rows.start, rows.stop, step))


def batches(u: Floats, v: Floats, rows: slice) -> Iterator[tuple[slice, Floats, Floats]]:
    """Those of the grid of axes `u` and `v`, with the coordinates of their points."""
    for part in parts(len(u), rows, BATCH):
        yield part, np.tile(u, part.stop - part.start), np.repeat(v[part], len(u))


def row_measurer(model: Model, u: Floats, v: Floats, plane: str) -> RowMeasurer:
    """The model's own, or else its `measure` on each batch."""
    own = model._row_measurer(u, v, plane) if len(u) * len(v) >= _LEAST_MEASURED else None
    return own or (lambda rows: ((part, model.measure(a, b, plane)) for part, a, b in batches(u, v, rows)))
