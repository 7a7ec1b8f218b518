"""What to do about a point that is not feasible."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any

from contours.drives.elliptical.drive import EllipticalDrive
from contours.mapping.advice import Move, moves
from contours.mapping.goal import InfeasibleError
from contours.model.messages import Flag
from contours.model.text import Text
from contours.model.verdict import Verdict
from contours.sheets import rounds
from contours.sheets.cells import OR, Cell, Number, Phrase, amount, exact, figure, joined, say, short
from contours.sheets.changes import Change, changes, waiver
from contours.sheets.judgement import position
from contours.sheets.parts import Note, Part
from contours.sheets.remedies import region_remedies
from contours.sheets.subject import Subject


def advice(subject: Subject) -> Iterator[Part]:
    verdict = subject.verdict
    if verdict.feasible:
        yield from rounds.warnings(subject)
        return
    whole_teeth = isinstance(subject.bare.model, EllipticalDrive)  # a move would advise a fraction of a tooth
    offers = changes(subject)
    for condition in verdict.model.conditions():
        if condition.name in verdict.violated:
            margin = verdict.margins[condition.name]
            size = amount(margin, "mm", figure) if condition.unit == "mm" else Number(margin, style=figure)
            yield Note(say("{}: margin {}", "{}: запас {}", condition.name, size), "warning", apart=True)
            if meaning := condition.meaning or condition.title:
                yield Note(meaning, "item")
            if not whole_teeth:
                yield Note(_moves(moves(verdict, condition.name)), "item")
            if some := [offer for offer in offers if condition.name in offer.mends and not offer.feasible]:
                yield Note(say("Or, at this point, {}.", "Или, в этой же точке, {}.", _changes(some)), "item")
    if whole := [offer for offer in offers if offer.feasible]:
        words = "This point becomes feasible if you {}.", "Чтобы эта точка стала допустимой, {}."
        yield Note(say(*words, _changes(whole)), apart=True)
    if option := waiver(subject):
        words = "It is feasible as it stands with {}.", "Без изменений она допустима с {}."
        yield Note(say(*words, Flag(option)), apart=not whole)
    if whole_teeth:
        yield from _whole_designs(subject)
    elif isinstance(found := _nearest(verdict), Verdict):
        yield Note(say("Nearest feasible point: {}", "Ближайшая допустимая точка: {}", position(found)), "line", True)
    else:
        yield Note(no_region(found.conflict), "line", apart=True)
        yield from region_remedies(verdict.model, verdict.plane, found.conflict)


def advice_dict(subject: Subject) -> dict[str, Any]:
    """The same for JSON."""
    verdict = subject.verdict
    found = None if verdict.feasible else _nearest(verdict)
    return {
        "moves": {name: [dataclasses.asdict(move) for move in moves(verdict, name)] for name in verdict.violated},
        "changes": [
            {"option": offer.option, "to": offer.to, "mends": offer.mends, "feasible": offer.feasible}
            for offer in changes(subject)
        ],
        "rounds": [risk._asdict() for risk in rounds.risks(subject)],
        "nearest": list(found.point) if isinstance(found, Verdict) else None,
        "conflict": list(found.conflict) if isinstance(found, InfeasibleError) else [],
    }


def no_region(conflict: Sequence[str]) -> str:
    return InfeasibleError.of_conflict(conflict).message


def _nearest(verdict: Verdict) -> Verdict | InfeasibleError:
    from contours.mapping.optimum import nearest  # a feasible point needs no tracing

    try:
        return nearest(verdict.model, *verdict.point, verdict.plane)
    except InfeasibleError as error:
        return error


def _moves(found: Sequence[Move]) -> Cell:
    if not found:
        return Text(
            "No move along either axis changes that; change the design or its limits.",
            "Сдвиг вдоль осей этого не меняет; измените передачу или пределы.",
        )
    ways = [_way(move.axis, move.direction) for move in found]
    if found[0].to is None:
        words = "To improve it, {}; no move along one axis is enough.", (
            "Чтобы улучшить запас, {}; сдвига вдоль одной оси недостаточно."
        )  # fmt: skip
        return say(*words, joined(ways))
    targets = [
        say("{} to {}", "{} до {}", words, Number(move.to, style=exact))
        for words, move in zip(ways, found, strict=True)
        if move.to is not None
    ]
    return say("To meet this one condition, {}.", "Чтобы выполнить это условие, {}.", joined(targets, OR, OR))


def _changes(offers: Sequence[Change]) -> Phrase:
    def words(offer: Change) -> Phrase:
        to, flag = Number(offer.to, style=short), Flag(offer.option)
        return say("{} to {} ({})", "{} до {} ({})", _way(offer.title, offer.direction), to, flag)

    return joined([words(offer) for offer in offers], OR)


def _way(what: Cell, direction: float) -> Phrase:
    return say("raise {}", "увеличьте {}", what) if direction > 0 else say("lower {}", "уменьшите {}", what)


def _whole_designs(subject: Subject) -> Iterator[Part]:
    from contours.drives.elliptical.remedies import feasible_designs

    eccentricity, teeth = subject.verdict.point
    if designs := feasible_designs(subject.verdict.model, eccentricity, int(teeth)):
        yield Note(Text("Feasible instead:", "Допустимы вместо этого:"), apart=True)
        yield from (Note(position(design), "item") for design in designs)
    else:
        words = "No design on the map is feasible; change the other flags.", (
            "На карте нет допустимых вариантов; измените другие параметры."
        )  # fmt: skip
        yield Note(Text(*words), apart=True)
