"""A section as a flag, a cell or a control gives it: `z0,x0`, with coordinates held."""

import re
from collections.abc import Mapping
from typing import Any

from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import Quoted
from contours.sections.words import say

STAND_IN_TEETH = 12
"""Of the shaper that a pair is built with where z0 is only an axis. It fits nearly any ring, and plays no part."""


def axis_names(text: Any) -> tuple[str, str]:
    """The two names in `z0,x0`, spelt as options are. Semicolons or spaces may part them too."""
    parts = [name.lstrip("-").replace("-", "_") for name in re.split(r"[,;\s]+", str(text).strip().lower()) if name]
    if len(parts) != 2:
        raise InputError(say("not_two_axes", value=Quoted(text)), "axes")
    return parts[0], parts[1]


def with_shapers(options: Mapping[str, Any], axes: Any) -> dict[str, Any]:
    """Flat options, with teeth for any shaper that only an axis names, so that its other options have a tool."""
    teeth = (name for name in (axis_names(axes) if axes else ()) if name.rpartition("_")[2] == "z0")
    return {**dict.fromkeys(teeth, STAND_IN_TEETH), **options}


def typed_section(model: Model, plane: str, axes: Any, hold: Mapping[str, Any] | None = None) -> Model:
    """`section` on the axes in this text. With none it is the model itself."""
    from contours.sections.model import section  # help and input errors do without the search

    return section(model, *axis_names(axes), hold=hold, plane=plane) if axes else model
