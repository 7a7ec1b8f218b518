"""summary.csv: a row per entry."""

import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import IO, Any

from contours._csv import inert
from contours.atlas.entries import KEYS, POINT, Entry
from contours.atlas.results import Result, given_keys
from contours.atlas.running.folder import entry_file
from contours.mapping.goal import InfeasibleError

_ALWAYS = ("name", "kind", "z1", "z2")


def input_rows(entries: Sequence[Entry]) -> Iterator[dict[str, Any]]:
    given = given_keys(entries)
    keys = [key for key in KEYS if key in _ALWAYS or key in given]
    return ({key: entry.values.get(key) for key in keys} for entry in entries)


def summary_rows(results: Sequence[Result]) -> Iterator[dict[str, Any]]:
    """None is an empty cell. The input's foreign columns come last, under names that clash with no other."""
    foreign = list(dict.fromkeys(heading for result in results for heading in result.entry.foreign))
    judged = any(result.entry.values.keys() & POINT for result in results)
    for result, inputs in zip(results, input_rows([result.entry for result in results]), strict=True):
        facts = result.facts
        first, second = facts.get("best") or (None, None)
        why = str(InfeasibleError.of_conflict(facts["conflict"])) if result.status == "empty" else result.problem
        row = {
            "entry": result.number,
            **inputs,
            "plane": facts.get("plane", inputs.get("plane")),
            "status": result.status,
            **(_verdict(facts.get("point", {})) if judged else {}),
            "area": facts.get("area"),
            "parts": facts.get("parts"),
            "bounding": " ".join(facts.get("bounding", ())) or None,
            "best_1": first,
            "best_2": second,
            "best_radius": facts.get("radius"),
            "reason": why or None,
            "warning": result.warning or None,
            "netcdf": entry_file(result.name, ".nc") if result.is_built else None,
            "figure": entry_file(result.name, ".pdf") if result.is_built else None,
        }
        for heading in foreign:
            name = heading
            while name in row:
                name = f"input_{name}"
            row[name] = result.entry.foreign.get(heading)
        yield row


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
