"""Why a point is the best: the notes that stand in place of the verdict."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from contours.mapping.comparison import Comparison
from contours.mapping.goal import DISTANCE, Goal, Hold
from contours.mapping.housing import tight_mesh_hold
from contours.model.messages import Flag
from contours.model.protocol import find_quantity
from contours.model.text import Text
from contours.model.verdict import Verdict
from contours.sheets.cells import MM, Cell, Phrase, amount, joined, say, short
from contours.sheets.judgement import position
from contours.sheets.parts import Note

if TYPE_CHECKING:
    from contours.mapping.contour import Contour

_ON_LIMIT = 1e-4  # a margin that the sheet's four places do not tell from zero
_WORSE_ROOT = Text("specific sliding at the worse root", "удельное скольжение на худшей ножке")
_ALL_ALIKE = Text(
    "The centre distance fixes the working angle, so every feasible point there is as good.",
    "Межосевое расстояние задаёт угол зацепления, поэтому все допустимые точки на нём равноценны.",
)
_NO_BACKLASH = say(
    "So it has no backlash; ask for some with {}, or thin the teeth with {}.",
    "Бокового зазора в ней нет; задайте его через {} или утоните зубья через {}.",
    Flag("backlash"),
    Flag("thickness_allowance"),
)


def choice(found: Contour | Comparison, goal: Goal, verdict: Verdict) -> Iterator[Note]:
    """`verdict` is the best for `goal` in `found`."""
    model, aim = verdict.model, goal.objective
    yield Note(say("Best point: {}", "Лучшая точка: {}", position(verdict)), "verdict")
    tight_mesh = tight_mesh_hold(model, goal)
    holds = [hold for hold in goal.holds if not (tight_mesh and hold.name == DISTANCE)] + [*filter(None, [tight_mesh])]
    limits: list[Cell] = [*map(_held, holds)]
    if goal.decimals is not None:
        counted = "with {} decimal" + "s" * (goal.decimals != 1)
        limits.append(say(counted, "при числе знаков после запятой {}", str(goal.decimals)))
    where = Phrase(" {}", (joined(limits),)) if limits else ""
    if len(holds) == 2 and aim is None:
        yield Note(say("It lies{}.", "Она найдена{}.", where), "line")
    elif aim is None:
        yield Note(say("It is the farthest from the boundary{}.", "Она дальше всех от границы{}.", where), "line")
    elif aim.quantity == "working_pressure_angle" and (goal.distance is not None or model._housing()):
        yield Note(_ALL_ALIKE)
    else:
        extreme = Text("greatest", "максимум") if aim.maximise else Text("least", "минимум")
        name, value = _quantity(verdict, aim.quantity)
        yield Note(say("It has the {} {}{}: {}.", "В ней {} величины «{}»{}: {}.", extreme, name, where, value), "line")
    for hold in goal.holds if goal.decimals is not None else ():
        if hold.axis is None and abs(verdict.geometry[hold.name] - hold.value) >= _ON_LIMIT:
            words = "With so few decimals its {} is in fact {}, and the verdict is for that.", (
                "Из-за округления величина «{}» на деле равна {}, и вывод относится к этому значению."
            )  # fmt: skip
            yield Note(say(*words, *_quantity(verdict, hold.name)), "warning")
    if isinstance(found, Comparison):
        words = "It is feasible in all {} cases of the sweep. This sheet is for the worst of them.", (
            "Она допустима во всех вариантах ({}). Таблицы даны для худшего из них."
        )  # fmt: skip
        yield Note(say(*words, str(sum(contour is not None for contour in found.contours))))
    if tight_mesh and not verdict.geometry[tight_mesh.name] > _ON_LIMIT:
        yield Note(_NO_BACKLASH)
    bounding = [c.name for c in model.conditions() if c.blocking and not (tight_mesh and "backlash" in c.name)]
    if tight := [name for name in bounding if 0 < verdict.margins[name] < _ON_LIMIT]:
        yield Note(
            say(
                "It leaves no reserve on {}, so rounding it further may make it infeasible.",
                "Запаса по {} нет, поэтому округление может вывести её из области.",
                joined(tight),
            )
        )
    yield from offer(found, goal, verdict)


def offer(found: Contour | Comparison, goal: Goal, verdict: Verdict) -> Iterator[Note]:
    """A point with few decimals, if the best has many; and what it gives of the quantities that were asked about."""
    from contours.mapping.optimum import for_drawing

    if (drawn := for_drawing(found, goal, verdict)) is None:
        return
    other, places = drawn
    names = [*([goal.objective.quantity] if goal.objective else []), *(h.name for h in goal.holds if h.axis is None)]
    names += [hold.name for hold in [tight_mesh_hold(other.model, goal)] if hold]
    values = [Phrase("{} {}", _quantity(other, name)) for name in dict.fromkeys(names)]
    gives = say(", with {}", ", в ней {}", joined(values)) if values else ""
    words = "For a drawing: {} is feasible too{}. {} {} gives its sheet.", (
        "Для чертежа: допустима и точка {}{}. Её таблицы даёт {} {}."
    )  # fmt: skip
    yield Note(say(*words, position(other), gives, Flag("decimals"), str(places)))


def _held(hold: Hold) -> Phrase:
    if hold.is_tight_mesh:
        words = "with just the backlash asked for at {}", "при заданном боковом зазоре и межосевом расстоянии {}"
        return say(*words, amount(hold.value, MM, short))
    if hold.name == DISTANCE:
        return say("at a centre distance of {}", "при межосевом расстоянии {}", amount(hold.value, MM, short))
    return say("at {} = {}", "при {} = {}", hold.name, amount(hold.value, hold.unit, short))


def _quantity(verdict: Verdict, name: str) -> tuple[Cell, Cell]:
    """Its title and its value."""
    quantity = find_quantity(verdict.model, name)
    title = _WORSE_ROOT if name == "sliding" else quantity.title or name
    return title, amount(verdict.geometry[name], quantity.unit)
