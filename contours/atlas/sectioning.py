"""`axes` and `hold` as a cell or a query gives them, and the model that they make of a pair's options."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from contours.atlas.catalogue import message
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import OR, Listed, Name, Quoted
from contours.model.validation import number
from contours.options import build_model
from contours.sections.typed import axis_names, typed_section, with_shapers

SHIFTS = {"x1": "x₁", "x2": "x₂", "delta1": "Δ₁", "delta2": "Δ₂"}
"""A pair's coordinates in any plane, and their symbols."""
_BEFORE_A_NAME = re.compile(r"\s*;\s*|[,\s]+(?=[^\W\d]\w*\s*=)")  # any other comma is a decimal one


def read_hold(text: Any) -> dict[str, float]:
    """The shifts in `x1=0.3; x2=0.8`. Commas or spaces may part them too."""
    held: dict[str, float] = {}
    for part in filter(None, _BEFORE_A_NAME.split(str(text).strip())):
        name, equals, value = (word.strip() for word in part.lower().partition("="))
        if not equals or name not in SHIFTS:
            raise InputError(message("not_a_hold", value=Quoted(part)), "hold")
        if name in held:
            raise InputError(message("held_twice", name=Name(name)), "hold")
        try:
            held[name] = number(name, value) + 0.0
        except InputError as error:
            raise InputError(error.message, "hold") from None
    return {name: held[name] for name in SHIFTS if name in held}


def hold_text(held: Mapping[str, float]) -> str:
    return "; ".join(f"{name}={repr(value).removesuffix('.0')}" for name, value in held.items())


def is_section(axes: str | None) -> bool:
    """A pair's own axes make none, so that it keeps what only a pair has, such as the tight mesh in its housing."""
    return axes is not None and axis_names(axes) not in (("x1", "x2"), ("delta1", "delta2"))


def typed_model(options: Mapping[str, Any], plane: str | None, axes: str | None, held: Mapping[str, float]) -> Model:
    """The pair with its demands, or its section. A fault of the section is one of `axes` or of `hold`."""
    if is_section(axes):
        return _section(tuple(options.items()), plane, axes, tuple(held.items()))
    if held:
        raise InputError(message("hold_without_axes"), "hold")
    model = build_model(options)
    if axes and axis_names(axes) != tuple(axis.name for axis in model.axes(model.resolve_plane(plane))):
        return _section(tuple(options.items()), plane, axes, ())  # which says what the axes can be
    return model


@lru_cache(maxsize=32)
def _section(
    options: tuple[tuple[str, Any], ...], plane: str | None, axes: str, held: tuple[tuple[str, float], ...]
) -> Model:
    """A section builds dozens of pairs, and every request and every table asks for it anew."""
    model = build_model(with_shapers(dict(options), axes))
    plane = model.resolve_plane(plane)
    own = [axis.name for axis in model.axes(plane)]
    for name in (name for name, _ in held if name not in own):
        names = Listed(tuple(map(Name, own)), OR)
        raise InputError(message("held_in_other_plane", name=Name(name), names=names), "hold")
    try:
        return typed_section(model, plane, axes, dict(held))
    except InputError as error:
        raise InputError(error.message, "hold" if error.field in ("hold", *own) else "axes") from None
