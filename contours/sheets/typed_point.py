"""The verdict at a point that someone typed, in a command, a table or a page. Python's floats go to `check`."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from contours.mapping.axes import coordinate
from contours.mapping.goal import DISTANCE
from contours.mapping.rounding import PRINTED, unrounded
from contours.mapping.verdict import check
from contours.model import Model
from contours.model.text import Text
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.sheets.cells import MM, Cell, amount, say, short
from contours.sheets.judgement import named_point
from contours.sheets.parts import Note
from contours.sheets.subject import places

_NO_BACKLASH = Text("It has no backlash.", "Бокового зазора в нём нет.")
_ONLY_THINNING = Text(
    "It has no backlash but what thinning the teeth gives.", "Боковой зазор в нём даёт только утонение зубьев."
)
_AS_ASKED = Text("It has no backlash beyond that asked for.", "Бокового зазора сверх заданного в нём нет.")
_AT_EXACT = Text("The verdict and the sizes are for the exact shifts.", "Вывод и размеры даны для точных смещений.")
_AS_TYPED = Text("The verdict and the sizes are for the typed shifts.", "Вывод и размеры даны для введённых смещений.")


class TypedPoint(NamedTuple):
    verdict: Verdict
    """At the typed point; or at `exact`, if the typed one lacks backlash only by its rounding."""
    notes: tuple[Note, ...] = ()
    """They say so. There are none unless the typed point is a tight mesh, rounded."""
    exact: tuple[float, float] | None = None
    """The shifts of that tight mesh, as a short decimal that reads back without a loss of backlash."""

    def to_dict(self) -> dict[str, Any]:
        return {} if self.exact is None else {"tight_mesh": list(self.exact)}


def check_typed(model: Model, at: Sequence[Any], plane: str) -> TypedPoint:
    """`check`, but shifts that miss the tight mesh in the model's housing only by their rounding are that mesh.

    `at` holds the two coordinates as text, or as the floats that were read from text.

    >>> import contours as ct
    >>> stage = ct.ExternalPair(14, 87, module=1.5, helix_angle=10, housing=77)
    >>> ct.check(stage, 0.536, -0.4815).violated, check_typed(stage, ("0.536", "-0.4815"), "shift").verdict.violated
    (('backlash',), ())
    """
    first, second = (coordinate(*both) for both in zip(model.axes(plane), at, strict=True))
    verdict = check(model, first, second, plane)
    if (housing := model._housing()) is None:
        return TypedPoint(verdict)
    exact = _unrounded(verdict, innermost(housing.taken_out), at, housing.distance)
    if exact is None or exact == verdict.point:
        return TypedPoint(verdict)
    backlash = f"{housing.mesh}backlash"
    if backlash in verdict.violated and backlash not in (there := check(model, *exact, plane)).violated:
        return TypedPoint(there, (_note(verdict, exact, housing.distance, _AT_EXACT),), exact)
    return TypedPoint(verdict, (_note(verdict, exact, housing.distance, _AS_TYPED),), exact)


def at_distance(typed: TypedPoint, at: Sequence[Any], distance: float | None) -> TypedPoint:
    """The same rule for a model with no housing, whose point is said to have a centre distance in mm."""
    verdict = typed.verdict
    if distance is None or verdict.model._housing():
        return typed
    exact = _unrounded(verdict, innermost(verdict.model), at, distance)
    if exact is None or is_at_distance(typed, distance):
        return typed
    return TypedPoint(verdict, (_note(verdict, exact, distance, _AS_TYPED),), exact)


def is_at_distance(typed: TypedPoint, distance: float) -> bool:
    """Whether the point has this centre distance, or was found by `at_distance` to be a rounding of one that has."""
    is_rounded = typed.exact is not None and not typed.verdict.model._housing()
    return is_rounded or abs(typed.verdict.geometry[DISTANCE] - distance) <= max(PRINTED, 1e-8 * distance)


def _unrounded(typed: Verdict, mechanism: Model, at: Sequence[Any], distance: float) -> tuple[float, float] | None:
    pair = places(mechanism)[0].pair
    return unrounded(mechanism, typed.plane, typed.point, at, distance, pair.module, pair.sign)


def _note(typed: Verdict, exact: Sequence[float], distance: float, sizes: Cell) -> Note:
    """Says that the point of `typed` is the tight mesh `exact` at a centre distance in mm."""
    gears = places(typed.model)[0].pair
    is_thinned = typed.geometry.get("least_normal_backlash", 0) > 0 or min(gears.each("thickness_allowance")) < 0
    return Note(
        say(
            "The point {} is the tight mesh at {}, rounded: exactly, {}. {} {}",
            "Точка {} — это округлённое плотное зацепление при {}; точные смещения: {}. {} {}",
            named_point(typed.model, typed.plane, typed.point),
            amount(distance, MM, short),
            named_point(typed.model, typed.plane, exact),
            _AS_ASKED if gears.backlash else _ONLY_THINNING if is_thinned else _NO_BACKLASH,
            sizes,
        )
    )
