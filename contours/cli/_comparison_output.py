"""A comparison as a table."""

from collections.abc import Iterator
from typing import Any

from contours.cli._output import figure, note, print_table
from contours.figures.wording import comparison_caption
from contours.mapping.comparison import Comparison
from contours.model.validation import shown


def _cells(facts: dict[str, Any]) -> list[str]:
    if facts.get("centroid") is None:
        return ["-" if "problem" in facts else "0", "-", "-", "-"]
    ranges = (f"{figure(low, 3)} to {figure(high, 3)}" for low, high in facts["extent"])
    return [figure(facts["area"], 3), ", ".join(figure(value, 3) for value in facts["centroid"]), *ranges]


def _remarks(facts: dict[str, Any]) -> Iterator[str]:
    if "problem" in facts:
        yield f"cannot be built, and is left out of the common region: {facts['problem']}"
    elif facts["centroid"] is None:
        yield f"has no region; in conflict: {', '.join(facts['conflict'])}."
    else:
        if facts["parts"] > 1:
            yield f"has a region in {facts['parts']} parts."
        if facts["clipped"]:
            yield "has a region that the window cuts off."


def print_comparison(comparison: Comparison) -> None:
    from contours.mapping.export import comparison_summary

    print("; ".join(comparison_caption(comparison, "en")))
    facts = comparison_summary(comparison)
    names, table, axes = list(comparison.parameters), facts["cases"], facts["axes"]
    cases = [[shown(value).strip("'") for value in row["values"].values()] for row in table]
    rows = [[*case, *_cells(row)] for case, row in zip(cases, table, strict=True)]
    rows.append(["common", *[""] * (len(names) - 1), *_cells(facts["common"])])
    print_table([*names, "area", "centroid", *axes], rows, "l" * len(names) + "rrrr")
    for case, row in zip(cases, table, strict=True):
        for remark in _remarks(row):
            print(", ".join(map("{}={}".format, names, case)), remark)
    if comparison.common.is_empty:
        print("No point is feasible in every case.")
    regions = [c.region for c in comparison.contours if c is not None and not c.is_empty]
    if len(table) > 1 and len(regions) == len(table) and all(r.equals_exact(regions[0], 1e-8) for r in regions):
        note(f"Every case has the same region: here it does not depend on {' or '.join(names)}.")
