"""One entry: traced once and drawn once. The book and the site reuse what is made here."""

import json
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from contours.atlas.catalogue import COLUMNS
from contours.atlas.entries import Entry
from contours.atlas.lines import Lines
from contours.atlas.running.facts import point_facts, region_facts
from contours.atlas.site.outline import inner_lines, outline
from contours.atlas.site.readout import described, packed, ruler
from contours.atlas.words import words
from contours.figures.plot import draw
from contours.figures.saving import figure_bytes
from contours.mapping.contour import trace
from contours.mapping.grid import evaluate
from contours.mapping.storage import netcdf_bytes
from contours.model.messages import (
    Message,
    sentences,
)
from contours.model.wrapper import innermost
from contours.sections.model import Section


@contextmanager
def _warnings() -> Iterator[list[str]]:
    """Take this thread's warnings out of the log: there they would name no entry, and no reader would see them."""
    log, thread = logging.getLogger("contours"), threading.get_ident()
    warned: list[str] = []

    def passes(record: logging.LogRecord) -> bool:
        if record.levelno < logging.WARNING or threading.get_ident() != thread:
            return True
        warned.append(record.msg if isinstance(record.msg, Message) else record.getMessage())
        return False

    log.addFilter(passes)
    try:
        yield warned
    finally:
        log.removeFilter(passes)


def make(entry: Entry, name: str, lang: str, lines: Lines) -> tuple[dict[str, bytes], dict[str, Any]]:
    pair, plane = entry.build()
    with _warnings() as warned:
        contour = trace(pair, plane)
        facts = region_facts(contour)
    warning = sentences(dict.fromkeys(warned))
    facts |= {"warning": str(warning), "warning_words": {lang: warning.in_words(lang, COLUMNS)}}
    say, best = words(lang), facts.get("housed", facts["best"])
    marks = {say["housed_mark" if "housed" in facts else "best_mark"]: tuple(best)} if best else {}
    if entry.point:
        facts["point"] = point_facts(contour, entry.point)
        marks[say["given_mark"]] = tuple(facts["point"]["judged"])
    options = lines.options(pair, plane, lang=lang, marks=marks)
    ax = draw(contour, options)
    figure = figure_bytes(ax, "pdf")
    (across, up), is_costly = pair.axes(plane), pair._is_costly()
    rulers = ruler(*ax.get_xlim(), across.whole, is_costly), ruler(*ax.get_ylim(), up.whole, is_costly)
    dataset = evaluate(pair, plane, axes=[side.nodes() for side in rulers], threads=1)
    shown = outline(contour, ax, rulers, lang) | packed(dataset["violations"].values)
    shown |= {"rulers": [side._asdict() for side in rulers], "best": best, "point": facts.get("point")}
    if lines:
        shown |= inner_lines(pair, ax, options, rulers)
    if isinstance(pair, Section):  # its own conditions may take the bits of those that this pair lacks
        shown |= {"conditions": described(pair.conditions(), lang), "free": pair.free}
    elif required := [c for c in pair.conditions() if c not in innermost(pair).conditions()]:
        shown["required"] = described(required, lang)  # the page has those that all pairs share
    text = json.dumps(shown, separators=(",", ":"), allow_nan=False, default=lambda array: array.tolist())
    script = f'atlasEntry("{name}", {text});\n'
    return {".nc": netcdf_bytes(dataset), ".pdf": figure, ".js": script.encode()}, facts
