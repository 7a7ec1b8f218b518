"""One point of a pair or a train, as --at gives it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from contours.cli._options import PairArguments
from contours.model import Model
from contours.model.errors import InputError
from contours.model.units import length
from contours.model.validation import number

if TYPE_CHECKING:
    from contours.sheets.typed_point import TypedPoint

Housing = Annotated[
    str | None, typer.Option(metavar="MM", help="At a given point, the same as --housing.", rich_help_panel="Drawing")
]


def mounted(arguments: PairArguments, centre_distance: str | None) -> tuple[Model, str]:
    """The pair and its plane. At a given point a centre distance can only be the housing's."""
    if centre_distance is None:
        return arguments.build()
    if "housing" in arguments.options:
        raise InputError("Give --housing or --centre-distance, not both: here they are the same.", "housing")
    return arguments.build(housing=length("centre_distance", centre_distance, above=0))


def checked(model: Model, at: Sequence[str], plane: str) -> TypedPoint:
    """A drawn tip or a chamfer that leaves no tooth is a slip in the input, and no verdict."""
    from contours.sheets.subject import places  # it loads the drives, which the help does without
    from contours.sheets.typed_point import check_typed

    for text in at:
        number("--at", text)
    verdict = (typed := check_typed(model, at, plane)).verdict
    for place in places(model):
        drawn, chamfer = (place.pair.each(name)[place.k - 1] for name in ("tip_diameter", "chamfer"))
        tip, root = (verdict.geometry.get(f"{name}_diameter_{place.key}", math.nan) for name in ("tip", "root"))
        depth = place.gear.sign * ((drawn or tip) - root) / 2
        if place.pair.module < depth <= chamfer:  # a tooth shorter than that is the fault of the shifts
            raise InputError(
                f"The {place.name}'s chamfer of {chamfer:g} mm takes the whole tooth, which is {depth:.6g} mm deep.",
                "chamfer",
            )
        if drawn is not None and depth <= 0:
            side = "outside" if place.gear.internal else "below"
            raise InputError(
                f"The {place.name}'s tip diameter of {drawn:g} mm lies {side} its root diameter, which at this point "
                f"is {root:.6g} mm, so it has no teeth.",
                "tip_diameter",
            )
    return typed
