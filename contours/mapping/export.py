"""The arcs of a contour or of a comparison as CSV and JSON."""

from __future__ import annotations

import csv
import io
from typing import TYPE_CHECKING, Any

import shapely

import contours
from contours import _json
from contours._files import PathLike, output_path, write_bytes
from contours.mapping.contour import Contour
from contours.model.description import to_plain
from contours.model.errors import InputError
from contours.model.validation import shown

if TYPE_CHECKING:
    from contours.mapping.comparison import Comparison

ENDINGS = (".csv", ".json")


def placement(region: Any) -> dict[str, Any]:
    """The centroid and the extent of a shapely region; None for each if it is empty."""
    if region.is_empty:
        return {"centroid": None, "extent": None}
    low_u, low_v, high_u, high_v = region.bounds
    return {"centroid": [region.centroid.x, region.centroid.y], "extent": [[low_u, high_u], [low_v, high_v]]}


def summary(contour: Contour) -> dict[str, Any]:
    """The figures that describe a region, ready for JSON."""
    region = contour.region
    return {
        "plane": contour.plane,
        "axes": [axis.name for axis in contour.model.axes(contour.plane)],
        "area": contour.area,
        "parts": 0 if contour.is_empty else len(getattr(region, "geoms", [region])),
        **placement(region),
        "bounding": list(contour.bounding),
        "clipped": contour.is_clipped,
        "conflict": list(contour.conflict),
    }


def boundary(contour: Contour) -> dict[str, Any]:
    """The arcs and the corners, ready for JSON."""
    return {
        "arcs": [{"condition": arc.condition, "ring": arc.ring, "points": arc.points} for arc in contour.arcs],
        "corners": [{"conditions": corner.conditions, "point": corner.point} for corner in contour.corners],
    }


def comparison_summary(comparison: Comparison) -> dict[str, Any]:
    """`summary` of each case and of the common region."""
    return {
        "plane": comparison.plane,
        "axes": [axis.name for axis in comparison.model.axes(comparison.plane)],
        "window": comparison.window,
        "sweep": dict(comparison.parameters),
        "cases": comparison.table(),
        "common": {"area": comparison.common.area} | placement(comparison.common),
    }


def save_arcs(contour: Contour | Comparison, path: PathLike) -> None:
    """Write the arcs to a .csv or .json file: those of a contour, or of every case of a comparison.

    docs/files.md and docs/comparing.md have the layouts.
    """
    target = output_path(path, ENDINGS)
    is_csv = target.suffix.lower() == ".csv"
    if isinstance(contour, Contour):
        text = _as_csv(contour) if is_csv else _as_json(contour)
    elif isinstance(contour, contours.Comparison):  # whose module imports this one
        text = _cases_as_csv(contour) if is_csv else _cases_as_json(contour)
    else:
        raise InputError(f"save_arcs takes the result of trace or of compare, not {shown(contour)}.", "contour")
    write_bytes(target, text.encode())


def _as_csv(contour: Contour) -> str:
    first, second = contour.model.axes(contour.plane)
    lines = [f"{first.name},{second.name},arc,ring,condition"]
    for number, arc in enumerate(contour.arcs):
        lines += [f"{u!r},{v!r},{number},{arc.ring},{arc.condition}" for u, v in arc.points.tolist()]
    return "\n".join(lines) + "\n"


def _as_json(contour: Contour) -> str:
    head = {"format": "blocking-contours arcs", "format_version": 1, "model": to_plain(contour.model)}
    return _json.dumps(head | summary(contour) | boundary(contour), indent=None) + "\n"


def _common_rings(comparison: Comparison) -> list[list[list[float]]]:
    """Closed rings with the region to their left, as arcs have it."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(comparison.common)))
    return [shapely.get_coordinates(ring).tolist() for ring in rings]


def _cases_as_csv(comparison: Comparison) -> str:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    axes = [axis.name for axis in comparison.model.axes(comparison.plane)]
    table.writerow([*axes, "arc", "ring", "condition", "case", *comparison.parameters])
    for case, (variant, contour) in enumerate(zip(comparison.variants, comparison.contours, strict=True)):
        for number, arc in enumerate(contour.arcs if contour else ()):
            tail = [number, arc.ring, arc.condition, case, *variant.values.values()]
            table.writerows([*point, *tail] for point in arc.points.tolist())
    for number, ring in enumerate(_common_rings(comparison)):
        table.writerows([*point, number, number, "common", -1, *["nan"] * len(comparison.parameters)] for point in ring)
    return text.getvalue()


def _cases_as_json(comparison: Comparison) -> str:
    whole = comparison_summary(comparison)
    for case, contour in zip(whole["cases"], comparison.contours, strict=True):
        if contour is not None:
            case.update(model=to_plain(contour.model), **boundary(contour))
    whole["common"]["rings"] = _common_rings(comparison)
    return _json.dumps({"format": "blocking-contours comparison", "format_version": 1} | whole, indent=None) + "\n"
