"""The part of a sheet that goes to the shop: the measuring sizes and the cutters' depths."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import Any

from contours.gears.flank import PinSize, Span
from contours.gears.inspection import least_dedendum
from contours.gears.tools import Formed
from contours.model.text import Text
from contours.sheets.cells import MM, Cell, Number, amount, at_least, figure, lower, say, short
from contours.sheets.gear_rows import TOOLS
from contours.sheets.parts import Note, Part, row, values_table
from contours.sheets.subject import Gear, Subject

MEASURING, _CONTACT = Text("Measuring", "Контроль"), Text("  touching at diameter", "  касание на диаметре")


def measuring(subject: Subject) -> Iterator[Part]:
    if not (gears := subject.gears):
        return
    ring, helical = any(gear.is_ring for gear in gears), gears[0].place.pair.helix_angle != 0
    rows = span_rows([gear.span for gear in gears], ring, helical)
    rows += pin_rows([gear.over_pins for gear in gears], ring, balls=helical)
    yield values_table(subject.heading(MEASURING), [gear.title for gear in gears], rows)
    for gear in gears:
        gauges = (gauge for made in gear.at_limits or [gear] for gauge in (made.span, made.over_pins) if gauge)
        for problem in dict.fromkeys(problem for gauge in gauges for problem in gauge.problems):
            yield Note(say("Warning, {}: {}", "Внимание, {}: {}", lower(gear.title), lower(problem)), "warning")


def span_rows(spans: Sequence[Span | None], ring: bool, helical: bool) -> list[Sequence[Cell]]:
    spanned = Text("teeth spanned" + " (ring: spaces)" * ring, "зубьев в охвате" + " (внутр.: впадин)" * ring)
    width = row(Text("  face width above", "  ширина венца более"), _each(spans, "face_width"), MM, at_least)
    return [
        row(spanned, _each(spans, "teeth"), style=short),
        row(Text("span", "длина общей нормали"), _each(spans, "size"), MM, figure),
        row(_CONTACT, _each(spans, "contact_diameter"), MM, figure),
        *[width] * helical,
    ]


def pin_rows(sizes: Sequence[PinSize | None], ring: bool, balls: bool) -> list[Sequence[Cell]]:
    what, of_one, by = ("ball", "шарика", "шарикам") if balls else ("pin", "ролика", "роликам")
    over = Text(f"size over {what}s" + " (ring: between)" * ring, f"размер по {by}" + " (внутр.: между)" * ring)
    return [
        row(Text(f"{what} diameter", f"диаметр {of_one}"), _each(sizes, "pin"), MM, short),
        row(over, _each(sizes, "size"), MM, figure),
        row(_CONTACT, _each(sizes, "contact_diameter"), MM, figure),
    ]


def _each(gauges: Sequence[Span | PinSize | None], field: str) -> list[float]:
    return [getattr(gauge, field, math.nan) for gauge in gauges]


def cutters(subject: Subject) -> Iterator[Part]:
    for gear in subject.gears:
        (least, depth), dedendum = gear.extremes("tooth_depth"), _least_dedendum(gear)
        if depth > 0 and not isinstance(gear.tool, Formed):
            more = say(", so a dedendum of at least {} modules", ", то есть высота ножки не менее {} модуля", Number(
                max(dedendum or 0, 0), style=at_least
            ))  # fmt: skip
            whose = gear.title if gear.title[-1].isdigit() else Text(f"The {gear.title.lower()}", gear.title.ru)
            kind = type(gear.tool).__name__
            words = "{}'s {} needs a depth of {}{}.", "{} ({}): нужна глубина {}{}."
            depth_words = amount(depth, MM, at_least)
            yield Note(say(*words, whose, TOOLS.get(kind, kind), depth_words, "" if dedendum is None else more), "line")
            if least < depth:
                words = "Within its tolerances it is cut {} to {} deep.", "В пределах допусков глубина от {} до {}."
                yield Note(say(*words, Number(least, MM), amount(depth, MM)), "item")


def measuring_dict(subject: Subject) -> dict[str, Any]:
    """Both sections for JSON, in millimetres."""
    depths: dict[str, Any] = {}
    sizes: dict[str, Any] = {}
    for gear in subject.gears:
        key = gear.place.key
        depths[f"depth_{key}"] = None if isinstance(gear.tool, Formed) else gear.extremes("tooth_depth")[1]
        depths[f"least_dedendum_{key}"] = _least_dedendum(gear)
        sizes[f"span_{key}"] = gear.span and dataclasses.asdict(gear.span)
        sizes[f"over_pins_{key}"] = gear.over_pins and dataclasses.asdict(gear.over_pins)
    return {"cutters": depths, "measuring": sizes} if subject.gears else {}


def _least_dedendum(gear: Gear) -> float | None:
    """For the deepest tooth that passes inspection."""
    return None if gear.verdict is None else least_dedendum(gear.place.gear, gear.extremes("tooth_depth")[1])
