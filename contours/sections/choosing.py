"""Which parameters of a model can be the axes of a section, and over what range."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from contours.model import Axis, Model
from contours.model.errors import InputError
from contours.model.messages import OR, Listed, Name, Quoted
from contours.model.parameter import Parameter
from contours.model.units import converted
from contours.model.validation import nearest_names, number
from contours.sections.family import varied
from contours.sections.words import axis_title, say

_SAME_THING = ({"module", "dp"}, {"x0", "shaper_diameter"})
_SHARES = (0.37, 0.63, 0.11, 0.89, 0.0, 1.0)  # of a range, at which a section is sampled; off the round values


def numeric_parameters(model: Model) -> dict[str, Parameter]:
    """Those of its parameters that can be axes."""
    known = set(model.parameters())
    return {name: row for name, row in model._parameter_table().items() if name in known and row.is_number}


def check_axes(model: Model, plane: str, first: Any, second: Any, held: Sequence[str]) -> None:
    """Refuse a name that is no axis, the same one twice, and one that is held."""
    coordinates, rows = [axis.name for axis in model.axes(plane)], numeric_parameters(model)
    every = [*coordinates, *rows]

    def usable(*but: str) -> Listed:
        """An option of one gear goes without saying beside that of both."""
        return Listed(tuple(Name(n) for n in every if n not in but and not (n in rows and rows[n].group == "One gear")))

    for name in (first, second):
        if not isinstance(name, str) or name not in every:
            near = nearest_names(name, every)
            hint = say("near", name=Name(near[0])) if near else ""
            raise InputError(say("no_axis", name=Quoted(name), hint=hint, usable=usable()), "axes")
    if first == second:
        raise InputError(say("twice", name=Name(first), usable=usable(first)), "axes")
    if {first, second} in _SAME_THING:
        names = {"first": Name(first), "second": Name(second)}
        raise InputError(say("same_thing", **names, usable=usable(first, second)), "axes")
    for name in (name for name in (first, second) if name in held):
        others = Listed(tuple(Name(own) for own in coordinates if own not in (first, second)) or ("nothing",), OR)
        raise InputError(say("held_axis", name=Name(name), coordinates=others, usable=usable(first, second)), "hold")


def read_range(name: str, row: Parameter | Axis, ends: Any) -> tuple[float, float]:
    try:
        low, high = ends
    except (TypeError, ValueError):
        low = high = ends
    low, high = (number(name, converted(name, end, row.unit)) for end in (low, high))
    if not low < high:
        raise InputError(say("empty_range", name=Name(name), low=low, high=high), "ranges")
    return low, high


def parameter_axis(model: Model, name: str, row: Parameter, ends: tuple[float, float] | None) -> Axis:
    """Over `ends`, or the usual range widened to take in the model's own value. A count gets half a step more."""
    if ends is None:
        low, high = model._usual_range(name)
        if isinstance(value := model._parameter_value(name), int | float) and not low <= value <= high:
            low, high = min(low, value - (high - low) / 10), max(high, value + (high - low) / 10)
        ends = max(low, row.low), min(high, row.high)
    room = 0.5 * row.is_whole
    return Axis(
        name, ends[0] - room, ends[1] + room, axis_title(name, row), row.unit, whole=row.is_whole, is_strict=False
    )


def samples(axes: Sequence[Axis]) -> Iterator[dict[str, float]]:
    """Values for these axes, the ones about the middle first."""

    def value(axis: Axis, share: float) -> float:
        low, high = axis.low + 0.5 * axis.whole, axis.high - 0.5 * axis.whole
        return float(np.round(low + share * (high - low), 0 if axis.whole else 9))

    for places in sorted(itertools.product(range(len(_SHARES)), repeat=len(axes)), key=max if axes else None):
        yield {axis.name: value(axis, _SHARES[place]) for axis, place in zip(axes, places, strict=True)}


def built_samples(model: Model, axes: Sequence[Axis]) -> list[tuple[dict[str, Any], Model]]:
    """Those `samples` that can be built, and the models there. Raises `InputError` if there is none."""
    whole, found, problems = [axis.name for axis in axes if axis.whole], [], []
    own = {axis.name: model._parameter_value(axis.name) for axis in axes}
    beside = [] if None in own.values() else [own, *({**own, a.name: own[a.name] + _step(a)} for a in axes)]
    for values in (*samples(axes), *beside):
        try:
            found.append((values, varied(model, values, whole)))
        except InputError as error:
            problems.append(error)
    if not found:
        names = Listed(tuple(Name(axis.name) for axis in axes))
        raise InputError(say("never_built", names=names, problem=problems[0].args[0]), problems[0].field)
    return found


def _step(axis: Axis) -> float:
    return 1 if axis.whole else (axis.high - axis.low) / 1000
