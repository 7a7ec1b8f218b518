"""The sections that any model has: its description, the verdict and the margins."""

import math
from collections.abc import Iterator, Sequence

from contours.model import Condition, Model
from contours.model.errors import InputError
from contours.model.text import LANGUAGES, Text
from contours.model.verdict import Verdict
from contours.sheets.cells import Cell, Number, Phrase, Unit, amount, commas, exact, figure, joined, say, short
from contours.sheets.parts import UNIT, Note, Part, Table
from contours.sheets.subject import Subject

CONDITION, MARGIN, VALUE = Text("Condition", "Условие"), Text("Margin", "Запас"), Text("Value", "Значение")
_HEADER = (CONDITION, MARGIN, UNIT, Text("State", "Итог"), VALUE, Text("Limit", "Предел"), Text("Concerns", "Суть"))
_OK, _ALLOWED, _VIOLATED = Text("ok", "да"), Text("allowed", "допущено"), Text("VIOLATED", "НАРУШЕНО")
_OVERSTATED, _NOT_MET = Text("overstated", "завышен"), Text("NOT MET", "НЕ ВЫПОЛНЕНО")
_NOISE = 1e-13
_AGREE = 1e-6  # of a margin and its quantity


def description(model: Model, plane: str) -> Note:
    return Note(Text(*("; ".join(model.caption(plane, lang)) for lang in LANGUAGES)), "line")


def named_point(model: Model, plane: str, point: Sequence[float]) -> Phrase:
    """Exactly and in its axes' own units, so that it can be typed in again: "x1 = 0, x2 = 0.4"."""
    return commas(
        [
            Phrase("{} = {} {}" if axis.unit else "{} = {}", (axis.name, Number(value, style=exact), axis.unit))
            for axis, value in zip(model.axes(plane), point, strict=True)
        ]
    )


def position(verdict: Verdict) -> Phrase:
    """With the coordinates that a section held or found, if its gears exist."""
    point = named_point(verdict.model, verdict.plane, verdict.point)
    try:
        own = verdict.model._underlying(verdict).parameters
    except InputError:
        return point
    mapped = [axis.name for axis in verdict.model.axes(verdict.plane)]
    rest = [Phrase("{} = {}", (name, Number(value, style=exact))) for name, value in own.items() if name not in mapped]
    return commas([point, *rest])


def headline(verdict: Verdict) -> Note:
    if verdict.feasible:
        return Note(say("Feasible at {}.", "Передача существует при {}.", position(verdict)), "verdict")
    words = "Not feasible at {}: it violates {}.", "Передача не существует при {}: нарушено {}."
    return Note(say(*words, position(verdict), joined(verdict.violated)), "verdict")


def caption(subject: Subject) -> Iterator[Part]:
    yield description(subject.verdict.model, subject.verdict.plane)


def verdict(subject: Subject) -> Iterator[Part]:
    yield headline(subject.verdict)


def margin_rows(verdict: Verdict) -> list[tuple[Cell, ...]]:
    """For each condition: its name, margin, unit, state, value, limit and title."""
    return [
        (c.name, Number(_shown_margin(verdict, c), c.unit, figure), Unit(c.unit), _state(verdict, c),
         *_bound(verdict, c), c.title)
        for c in verdict.model.conditions()
    ]  # fmt: skip


def margins(subject: Subject) -> Iterator[Part]:
    verdict = subject.verdict
    conditions, rows = verdict.model.conditions(), margin_rows(verdict)
    shown = [i for i in range(len(_HEADER)) if i not in (4, 5) or any(row[i] for row in rows)]
    yield Table(
        [_HEADER[i] for i in shown],
        [[row[i] for i in shown] for row in rows],
        "".join("lrllrll"[i] for i in shown),
        frozenset(i for i, row in enumerate(rows) if row[3] in (_VIOLATED, _NOT_MET)),
    )
    for condition in conditions:
        if _is_overstated(verdict, condition) and math.isnan(_true_margin(verdict, condition)):
            words = "{} has no value here, since the flanks are not whole.", (
                "{}: значения нет, так как профили зубьев неполные."
            )  # fmt: skip
            yield Note(say(*words, condition.name))
        elif _is_overstated(verdict, condition):
            yield Note(
                say(
                    "{}: the margin is the handbook's, which counts flank that these teeth do not have. "
                    "The true value is {}.",
                    "{}: запас найден по справочной формуле, которая учитывает отсутствующую часть профиля. "
                    "Действительное значение: {}.",
                    condition.name,
                    amount(verdict.geometry[_quantity(verdict, condition)], condition.unit),
                ),
                "warning",
            )


def _quantity(verdict: Verdict, condition: Condition) -> str:
    """A train has the quantity for each mesh, under the name of that mesh's condition."""
    per_mesh = condition.name in verdict.geometry and condition.name.endswith(f"_{condition.quantity}")
    return condition.name if per_mesh else condition.quantity


def _bound(verdict: Verdict, condition: Condition) -> tuple[Cell, Cell]:
    """The value that a condition bounds, and its limit."""
    if condition.limit is None:
        return "", ""
    value = verdict.geometry.get(_quantity(verdict, condition))
    limit = Phrase("≤ {}" if condition.upper else "≥ {}", (Number(condition.limit, condition.unit, short),))
    return "" if value is None else Number(value, condition.unit), limit


def _true_margin(verdict: Verdict, condition: Condition) -> float:
    if condition.limit is None or _quantity(verdict, condition) not in verdict.geometry:
        return verdict.margins[condition.name]
    return (verdict.geometry[_quantity(verdict, condition)] - condition.limit) * (-1 if condition.upper else 1)


def _is_overstated(verdict: Verdict, condition: Condition) -> bool:
    """Whether a margin claims a reserve that its quantity does not show."""
    margin = verdict.margins[condition.name]
    return margin >= 0 and not _true_margin(verdict, condition) >= margin * (1 - _AGREE) - _AGREE


def _shown_margin(verdict: Verdict, condition: Condition) -> float:
    """A quantity with no value has no reserve either. A margin that is zero but for rounding is zero."""
    margin = verdict.margins[condition.name]
    if margin >= 0 and math.isnan(_true_margin(verdict, condition)):
        return math.nan
    return 0.0 if 0 < margin < _NOISE else margin


def _state(verdict: Verdict, condition: Condition) -> str:
    margin = _shown_margin(verdict, condition)
    if condition.name in verdict.violated:
        return _VIOLATED
    if _is_overstated(verdict, condition) and not math.isnan(margin):
        return _OVERSTATED if _true_margin(verdict, condition) >= 0 else _NOT_MET
    return "-" if math.isnan(margin) else _ALLOWED if margin < 0 else _OK
