"""Every condition at every point of a grid."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from contours.mapping.axes import checked_window, read_axes, read_points, require_room, spread
from contours.mapping.header import attributes
from contours.mapping.threads import count_threads, share_out
from contours.mapping.verdict import require_model
from contours.model import Condition, Floats, Model, Quantity, RowFiller, Window
from contours.model.errors import InputError
from contours.model.margins import BATCH, batches, margins_at, mask_type, row_measurer, violations_of
from contours.model.protocol import Masks, find_quantity

if TYPE_CHECKING:
    import xarray as xr

_LEAST_TASK, _MOST_TASK = 2**17, 2**23  # points per task of a compiled model; it cannot be interrupted within one
USUAL_POINTS, FEW_POINTS = 801, 101
_BAND = 64  # rows that such a model works out together


def evaluate(
    model: Model,
    plane: str | None = None,
    *,
    axes: Sequence[ArrayLike] | None = None,
    points: int | tuple[int, int] | None = None,
    margins: bool = False,
    threads: int | None = None,
    window: Window | None = None,
    quantities: bool | Iterable[str] = False,
) -> xr.Dataset:
    """Map a model over a grid.

    `axes` is two 1-D arrays, first axis first. Without it the grid has `points` a side (or one number per
    axis) over `window`, or over a window found to hold the whole region. That is 801 points, or 101 for a
    costly section, and an axis of teeth has only whole ones. `margins` adds the signed margins,
    and `quantities` the quality fields, or the quantities named. `threads` defaults to all cores.
    """
    plane = require_model(model).resolve_plane(plane)
    conditions, chosen = model.conditions(), choose_quantities(model, quantities)
    workers = count_threads(threads)

    def find() -> Window:
        from contours.mapping.contour import trace

        return trace(model, plane).window

    layers = len(conditions) * bool(margins) + len(chosen)
    u, v = grid_axes(
        model, plane, axes, points, window, find, lambda shape: require_room(shape, layers, conditions=conditions)
    )
    arrays = new_arrays((len(v), len(u)), conditions, bool(margins), chosen)
    # The Dataset only wraps the arrays, so it can be built while they fill.
    return fill(
        model, plane, u, v, arrays, workers, lambda: build_dataset(model, plane, u, v, arrays, conditions, chosen, {})
    )


def grid_axes(
    model: Model, plane: str, axes: Any, points: Any, window: Any,
    find: Callable[[], Window], admit: Callable[[tuple[int, int]], None],
) -> tuple[Floats, Floats]:  # fmt: skip
    """The grid that the arguments ask for. `admit` may refuse its shape before `find` seeks a window."""
    if axes is not None:
        if window is not None:
            raise InputError("Give axes or window, not both.", "window")
        u, v = read_axes(model, plane, axes)
        admit((len(v), len(u)))
        return u, v
    columns, rows = grid_sides(model, points)
    admit((rows, columns))
    first, second = find() if window is None else checked_window(model, plane, window)
    across, up = model.axes(plane)
    return spread(across, first, columns), spread(up, second, rows)


def grid_sides(model: Model, points: Any) -> tuple[int, int]:
    return read_points((FEW_POINTS if model._is_costly() else USUAL_POINTS) if points is None else points)


def choose_quantities(model: Model, wanted: bool | Iterable[str]) -> tuple[Quantity, ...]:
    if isinstance(wanted, bool):
        return tuple(quantity for quantity in model.quantities() if wanted and quantity.quality)
    names = [wanted] if isinstance(wanted, str) else list(dict.fromkeys(wanted))
    return tuple(find_quantity(model, name) for name in names)


def new_arrays(
    shape: tuple[int, ...], conditions: Sequence[Condition], margins: bool, quantities: Iterable[Quantity]
) -> dict[str, np.ndarray]:
    arrays: dict[str, np.ndarray] = {
        "feasible": np.empty(shape, np.bool_),
        "violations": np.empty(shape, mask_type(conditions)),
    }
    if margins:
        arrays["margin"] = np.empty((len(conditions), *shape))
    names = [quantity.name for quantity in quantities]
    # In one block, which NumPy can give large pages: the first touch of small ones costs more than most quantities.
    return arrays | dict(zip(names, np.empty((len(names), *shape)), strict=True))


def plain_filler(model: Model, plane: str, u: Floats, v: Floats) -> RowFiller:
    def fill_rows(rows: slice, violations: Masks, feasible: NDArray[np.bool_], margin: Floats | None) -> None:
        for part, first, second in batches(u, v, rows):
            values = margins_at(model, first, second, plane).reshape(-1, part.stop - part.start, len(u))
            violations[part] = violations_of(model.conditions(), values)
            feasible[part] = violations[part] == 0
            if margin is not None:
                margin[:, part] = values

    return fill_rows


def _shrinking_blocks(rows: int, columns: int, threads: int) -> list[slice]:
    """Long tasks first, which need the interpreter seldom, then short ones, so that the threads end together."""
    blocks, top = [], 0
    while top < rows:
        points = min(max((rows - top) * columns // (2 * threads - 1), _LEAST_TASK), _MOST_TASK)
        blocks.append(slice(top, top := min(top + _BAND * -(-points // (_BAND * columns)), rows)))
    return blocks


def fill(
    model: Model,
    plane: str,
    u: Floats,
    v: Floats,
    arrays: dict[str, np.ndarray],
    threads: int,
    meanwhile: Callable[[], Any] = lambda: None,
) -> Any:
    """Fill the arrays of `new_arrays` in blocks of rows, on several threads. Returns what `meanwhile` does."""
    compiled = model._row_filler(u, v, plane)
    fill_rows = compiled or plain_filler(model, plane, u, v)
    measured = [name for name in arrays if name not in ("feasible", "violations", "margin")]
    measure_rows = row_measurer(model, u, v, plane) if measured else lambda rows: iter(())

    def task(rows: slice) -> None:
        fill_rows(rows, arrays["violations"], arrays["feasible"], arrays.get("margin"))
        with np.errstate(all="ignore"):
            for part, values in measure_rows(rows):
                own = set(values)  # one case of a sweep may lack a quantity that the others have
                for name in measured:
                    arrays[name][part] = np.reshape(values[name], (-1, len(u))) if name in own else np.nan

    if compiled and not measured:
        task(slice(0, 0))  # what all rows share is done before the threads start to compete for the interpreter
        blocks = _shrinking_blocks(len(v), len(u), threads)
    else:
        step = max(_BAND if compiled and _BAND * len(u) <= _LEAST_TASK else 1, BATCH // len(u))
        blocks = [slice(top, min(top + step, len(v))) for top in range(0, len(v), step)]
    return share_out(task, blocks, threads, meanwhile)


def build_dataset(
    model: Model, plane: str, u: Floats, v: Floats, arrays: dict[str, np.ndarray],
    conditions: Sequence[Condition], quantities: Iterable[Quantity], swept: dict[str, np.ndarray],
    more_flags: dict[str, int] | None = None,
) -> xr.Dataset:  # fmt: skip
    import xarray as xr

    def words(title: str, unit: str) -> dict[str, str]:
        given = {"long_name": title, "units": "degree" if unit == "°" else unit}
        return {key: str(text) for key, text in given.items() if text}

    first, second = model.axes(plane)
    dims = (*swept, second.name, first.name)
    flags = {c.name: 1 << c.bit for c in conditions if c.blocking} | (more_flags or {})
    attrs: dict[str, dict[str, Any]] = {
        "feasible": {"long_name": "every condition holds"},
        "violations": {
            "long_name": "violated conditions",
            "flag_masks": np.array(list(flags.values()), mask_type(conditions)),
            "flag_meanings": " ".join(flags),
        },
        "margin": {"long_name": "signed margin, at least 0 where the condition holds"},
    }
    attrs |= {quantity.name: words(quantity.title, quantity.unit) for quantity in quantities}
    coords: dict[str, Any] = {
        name: (name, values, words(f"swept parameter {name}", "")) for name, values in swept.items()
    }
    for axis, values in ((second, v), (first, u)):
        title = re.sub(r"\$.*?\$", "", axis.label).strip(" ,")  # the label's words, without its mathtext
        coords[axis.name] = (
            axis.name,
            values.astype(np.int64) if axis.whole else values,
            words(title or axis.name, axis.unit),
        )
    if "margin" in arrays:
        coords["condition"] = ("condition", [condition.name for condition in conditions], words("condition", ""))
    variables = {
        name: (("condition", *dims) if name == "margin" else dims, array, attrs[name]) for name, array in arrays.items()
    }
    return xr.Dataset(variables, coords, attributes(model, plane, tuple(swept), mask_type(conditions)))
