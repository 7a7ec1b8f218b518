"""No real cutter or root is sharp: what the usual round would do to a point that is feasible without one."""

import dataclasses
import math
from collections.abc import Iterator
from typing import NamedTuple

from contours.gears.tools import Formed, Shaper
from contours.model.errors import InputError
from contours.model.messages import Flag
from contours.model.text import Text
from contours.sheets.cells import Number, joined, say, short
from contours.sheets.changes import failing
from contours.sheets.parts import Note
from contours.sheets.subject import Subject

USUAL = 250  # thousandths of a module; on a narrow tip, the full round
_WORDS = {
    "shaper_tip_radius": (
        Text("The shaper's tip is taken as sharp.", "Вершина зуба долбяка принята острой."), Shaper
    ),
    "root_radius": (Text("The formed root is taken as sharp.", "Впадина принята без скругления."), Formed),
}  # fmt: skip


class Risk(NamedTuple):
    option: str
    """As `vary` names it."""
    radius: float
    violated: list[str]
    largest: float
    """The radius up to which the point stays feasible, rounded down."""


def _trials(subject: Subject) -> Iterator[tuple[str, int]]:
    """Each option that reaches sharp tools alone, and the usual round that fits them."""
    for option, (_, kind) in _WORDS.items():
        gears = {g.place.name: g.place.pair.gears[g.place.k - 1] for g in subject.gears if isinstance(g.tool, kind)}
        sharp = [name for name, gear in gears.items() if not gear.rounding]
        if sharp:
            name, most = option if len(sharp) == len(gears) else f"{sharp[0]}_{option}", USUAL
            for gear in (gears[name] for name in sharp):
                if isinstance(gear.tool, Shaper):
                    full = dataclasses.replace(gear, tool=dataclasses.replace(gear.tool, tip_radius="full")).rounding
                    most = min(most, math.floor(1000 * full))
            yield name, most


def risks(subject: Subject) -> Iterator[Risk]:
    verdict = subject.verdict
    for option, usual in _trials(subject) if verdict.feasible else ():
        try:
            violated = failing(verdict.model.vary(**{option: usual / 1000}), verdict)
        except InputError:  # a mechanism without that option
            continue
        good, bad = 0, usual
        while violated and bad - good > 1:
            middle = (good + bad) // 2
            fails = failing(verdict.model.vary(**{option: middle / 1000}), verdict)
            good, bad = (good, middle) if fails else (middle, bad)
        if violated:
            yield Risk(option, usual / 1000, sorted(violated), good / 1000)


def warnings(subject: Subject) -> Iterator[Note]:
    for risk in risks(subject):
        yield Note(
            say(
                "{} With a usual round of {} module this point would violate {}; it bears {} at most ({}).",
                "{} При обычном скруглении радиусом {} модуля было бы нарушено {}; допустимо не более {} ({}).",
                next(words for option, (words, _) in _WORDS.items() if risk.option.endswith(option)),
                Number(risk.radius, style=short),
                joined(risk.violated),
                Number(risk.largest, style=short),
                Flag(risk.option),
            ),
            "warning",
        )
