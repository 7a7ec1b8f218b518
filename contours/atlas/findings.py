"""The sentences about an entry that the terminal, the book, the site and summary.csv share."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from contours.atlas.axis_words import axis_symbol
from contours.atlas.entries import POINT, Entry
from contours.atlas.results import Result, radius_text, rounded_down
from contours.atlas.sectioning import SHIFTS
from contours.atlas.words import words
from contours.model.text import listing, numeral
from contours.options import MODEL_OPTIONS
from contours.remarks import remarks


def option_notes(entry: Entry, lang: str) -> list[str]:
    """For an entry that can be built. They depend on how the pair was written, so no record keeps them."""
    options = {key: value for key, value in entry.values.items() if key in MODEL_OPTIONS}
    found = [remark.words for remark in remarks(options, entry.mechanism(), str, lang)]
    return list(dict.fromkeys([*found, *(_section_notes(entry, lang) if entry.axes else ())]))


def _section_notes(entry: Entry, lang: str) -> Iterator[str]:
    """On the cells that mean something else beside `axes`."""
    say = words(lang)
    if held := [key for key in POINT if key in entry.values]:
        yield say["held_columns"].format(", ".join(held))
    if mapped := [key for key in entry.axes if key in entry.values]:
        yield say["mapped_columns"].format(", ".join(mapped))


def point_note(result: Result, lang: str) -> str:
    return result.facts.get("point", {}).get("note", {}).get(lang, "")


def region_note(result: Result, lang: str) -> str:
    """What would open an empty region, or that none of a region fits its housing."""
    return result.facts.get("remedy", {}).get(lang, "")


def notes(result: Result, lang: str) -> list[str]:
    if not result.is_built:
        return []
    return list(filter(None, [point_note(result, lang), region_note(result, lang), *option_notes(result.entry, lang)]))


def by_sentence(numbered: Iterable[tuple[int, Iterable[str]]]) -> dict[str, tuple[int, ...]]:
    """Each distinct note, with the numbers of the entries that have it."""
    found = defaultdict(list)
    for number, sentences in numbered:
        for sentence in sentences:
            found[sentence].append(number)
    return {sentence: tuple(numbers) for sentence, numbers in found.items()}


def best_text(result: Result, say: Mapping[str, str], lang: str) -> str:
    """On the marked point, if there is a region."""
    facts = result.facts
    if "housed" in facts:
        return f"{say['housed']} {_coordinates(facts['housed'], lang)}."
    if result.status != "feasible":
        return ""
    if result.entry.axes:
        model, plane = result.entry.build()
        named = [*zip((axis_symbol(axis, lang) for axis in model.axes(plane)), facts["best"], strict=True)]
        named += [(SHIFTS[name], x) for name, x in facts["shifts"].items() if name not in result.entry.axes]
        values = listing((f"{symbol} = {numeral(x, lang, '.15g')}" for symbol, x in named), lang)
        return f"{say['best']} {values}."
    return f"{say['best']} {_coordinates(facts['best'], lang)}, {say['radius']} {radius_text(facts['radius'], lang)}."


def point_text(result: Result, say: Mapping[str, str], lang: str) -> str:
    """The verdict at the entry's own point, if it has one."""
    if not (point := result.facts.get("point")):
        return ""
    verdict = f"{say['given']} {_coordinates(point['at'], lang)}: {say['passes' if point['feasible'] else 'fails']}"
    if point["feasible"] and point["judged"] != point["at"]:  # its least margin is the backlash, which is none
        return f"{verdict} {say['as_tight_mesh']}."
    if point["margin"] is None:
        return f"{verdict}."
    return f"{verdict}, {say['least_margin']} {numeral(rounded_down(point['margin'], 3), lang)}."


def _coordinates(point: Sequence[float], lang: str) -> str:
    return f"({listing((numeral(x, lang, '.15g') for x in point), lang)})"
