"""summary.csv: a row per entry."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import IO, Any

from contours._csv import inert
from contours.atlas.entries import KEYS, POINT, Entry
from contours.atlas.findings import option_notes, point_note, region_note
from contours.atlas.results import Result, given_keys
from contours.atlas.running.folder import entry_file
from contours.atlas.words import words
from contours.mapping.goal import InfeasibleError

_ALWAYS = ("name", "kind", "z1", "z2")


def input_rows(entries: Sequence[Entry]) -> Iterator[dict[str, Any]]:
    given = given_keys(entries)
    keys = [key for key in KEYS if key in _ALWAYS or key in given]
    return ({key: entry.values.get(key) for key in keys} for entry in entries)


def summary_rows(results: Sequence[Result]) -> Iterator[dict[str, Any]]:
    """None is an empty cell. The input's foreign columns come last, under names that clash with no other."""
    foreign = list(dict.fromkeys(heading for result in results for heading in result.entry.foreign))
    judged = any(result.entry.values.keys() & POINT and not result.entry.axes for result in results)
    occasional = [_occasional(result) for result in results]
    needed = [column for column in occasional[0] if any(cells[column] is not None for cells in occasional)]
    say = words("en")
    for result, inputs, cells in zip(results, input_rows([r.entry for r in results]), occasional, strict=True):
        facts = result.facts
        first, second = facts.get("best") or (None, None)
        row = {
            "entry": result.number,
            **inputs,
            "plane": facts.get("plane", inputs.get("plane")),
            **({"region_and_point": _in_words(result, say)} if judged else {}),
            "status": result.status,
            **(_verdict(facts.get("point", {})) if judged else {}),
            "area": facts.get("area"),
            "parts": facts.get("parts"),
            "bounding": " ".join(facts.get("bounding", ())) or None,
            "best_1": first,
            "best_2": second,
            "best_radius": facts.get("radius"),
            "reason": _reason(result) or None,
            "warning": result.warning or None,
            **{column: cells[column] for column in needed},
            "netcdf": entry_file(result.name, ".nc") if result.is_built else None,
            "figure": entry_file(result.name, ".pdf") if result.is_built else None,
        }
        for heading in foreign:
            name = heading
            while name in row:
                name = f"input_{name}"
            row[name] = result.entry.foreign.get(heading)
        yield row


def _reason(result: Result) -> str:
    if result.status != "empty":
        return str(result.problem)
    conflict = result.facts["conflict"]
    return region_note(result, "en") if "between_whole" in result.facts else str(InfeasibleError.of_conflict(conflict))


def _in_words(result: Result, say: Mapping[str, str]) -> str:
    """The status `feasible` is about the region, and would read as a verdict beside the point's."""
    return "; ".join(say[word] for word in (result.status, result.verdict) if word)


def _occasional(result: Result) -> dict[str, Any]:
    """The columns that are there only if some entry fills them."""
    point = result.facts.get("point")
    judged = point["judged"] if point and point["judged"] != point["at"] else (None, None)
    housed = result.facts.get("housed", (None, None))
    shifts = [*result.facts.get("shifts", {}).values()] or [None, None]
    return {
        "best_shift_1": shifts[0],
        "best_shift_2": shifts[1],
        "judged_1": judged[0],
        "judged_2": judged[1],
        "point_note": point_note(result, "en") or None,
        "housed_1": housed[0],
        "housed_2": housed[1],
        "region_note": region_note(result, "en") or None,
        "option_notes": " ".join(option_notes(result.entry, "en") if result.is_built else ()) or None,
    }


def _verdict(point: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "verdict": ("feasible" if point["feasible"] else "not feasible") if point else None,
        "least_margin": point.get("margin"),
        "least_condition": point.get("condition"),
        "reserve": point.get("reserve"),
        "violated": " ".join(point.get("violated", ())) or None,
    }


def write_rows(rows: Iterable[Mapping[str, Any]], file: IO[str]) -> None:
    writer = csv.writer(file, lineterminator="\n")
    for index, row in enumerate(rows):
        if index == 0:
            writer.writerow(_cells(row))
        writer.writerow(_cells(row.values()))


def _cells(values: Iterable[Any]) -> Iterator[Any]:
    for column, value in enumerate(values):
        if isinstance(value, str):
            yield inert(value, opens_row=column == 0)
        else:
            yield str(value).lower() if isinstance(value, bool) else value
