"""Which parameters an atlas sweeps, and so what its overview shows."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from contours.atlas.entries import KEYS, POINT
from contours.atlas.results import Result
from contours.atlas.sectioning import hold_text

T = TypeVar("T")
H = TypeVar("H", bound=Hashable)
Point = dict[str, Any]
"""An entry's values, its `area` and its `number`."""

MAX_PANELS = 12
MAX_LINES = 10
_GROUPING = ("series", "kind", "plane")


@dataclass(frozen=True)
class Panel:
    """Area against the parameter `across`, with a line for each value of `between`."""

    fixed: dict[str, Any]
    """What sets this panel apart from the others."""
    across: str
    between: str | None
    lines: dict[Any, list[tuple[Any, float]]]
    joined: bool


def panels(results: Sequence[Result]) -> list[Panel]:
    """Entries on unlike axes never share one, since their areas differ in unit."""
    groups = _grouped((result for result in results if result.is_built), lambda result: result.entry.axes)
    most = max(1, MAX_PANELS // max(1, len(groups)))
    found = [
        replace(panel, fixed=({"axes": ",".join(axes)} if axes else {}) | panel.fixed)
        for axes, group in (groups or {(): []}).items()
        for panel in _on_like_axes(group, most)
    ]
    return found[:MAX_PANELS]


def _on_like_axes(results: Sequence[Result], most: int) -> list[Panel]:
    """Lines where the entries form sweeps; otherwise a scatter against each parameter that varies."""
    points = [
        {**r.entry.values, "tooth_difference": r.entry.difference, "z2": abs(r.entry.values["z2"]), "number": r.number}
        | {"area": r.facts["area"], "plane": r.facts["plane"], "axes": None, "hold": hold_text(r.entry.held) or None}
        for r in results
    ]
    apart = [key for key in _GROUPING if _count(points, key) > 1]
    swept = [panel for fixed, group in _split(points, apart) for panel in _sweep(group, fixed)]
    lines = sum(len(panel.lines) for panel in swept)
    if 0 < len(swept) <= most and len(points) >= 1.5 * lines and all(panel.joined for panel in swept):
        return swept
    between = next((key for key in ("plane", "kind") if key in apart), None)
    keys = [key for key in _varying(points) if len({p[key] for p in points if _is_number(p.get(key))}) > 1]
    return [_panel(points, {}, key, between, False) for key in keys[:most] or ["number"]]


def common_key(found: Sequence[Panel]) -> list[Any] | None:
    """The lines of all panels, if one key can serve them all."""
    values = _ordered({value for panel in found for value in panel.lines})
    return values if len({panel.between for panel in found}) == 1 and len(values) <= MAX_LINES else None


def _ordered(values: Iterable[Any]) -> list[Any]:
    return sorted(values, key=lambda value: (0, value) if _is_number(value) else (1, str(value)))


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _count(points: Sequence[Point], *keys: str) -> int:
    return len({tuple(point.get(key) for key in keys) for point in points})


def _grouped(items: Iterable[T], key: Callable[[T], H]) -> dict[H, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return groups


def _split(points: Sequence[Point], keys: Sequence[str]) -> list[tuple[dict[str, Any], list[Point]]]:
    groups = _grouped(points, lambda point: tuple(point.get(key) for key in keys))
    return [(dict(zip(keys, values, strict=True)), group) for values, group in groups.items()]


def _varying(points: Sequence[Point]) -> list[str]:
    """Of z2 and the tooth difference, which say the same, only the one with fewer values."""
    spare = "z2" if _count(points, "tooth_difference") < _count(points, "z2") else "tooth_difference"
    return [key for key in KEYS if key not in ("name", spare, *POINT, *_GROUPING) and _count(points, key) > 1]


def _sweep(points: Sequence[Point], fixed: dict[str, Any]) -> list[Panel]:
    free: list[str] = []
    for key in sorted(_varying(points), key=lambda key: -_count(points, key)):
        if _count(points, *free, key) > _count(points, *free):  # else it follows from those, as x0 may from z0
            free.append(key)
    across = next((key for key in free if all(_is_number(point.get(key)) for point in points)), "z1")
    between = next((key for key in free if key != across and _count(points, key) <= MAX_LINES), None)
    rest = [key for key in free if key not in (across, between)]

    def is_sweep(group: Sequence[Point]) -> bool:
        """Whether nothing else changes along a line, but for the shift that goes with each cutter."""
        along = {"z0": {"z0", "x0"}, "tooth_difference": {"z2"}}.get(across, set()) | {across}
        return all(set(_varying(line)) <= along for _, line in _split(group, [between or ""]))

    return [_panel(group, fixed | more, across, between, is_sweep(group)) for more, group in _split(points, rest)]


def _panel(points: Sequence[Point], fixed: dict[str, Any], across: str, between: str | None, joined: bool) -> Panel:
    groups = _grouped((p for p in points if _is_number(p.get(across))), lambda point: point.get(between or ""))
    lines = {value: sorted((point[across], point["area"]) for point in groups[value]) for value in _ordered(groups)}
    return Panel(fixed, across, between, lines, joined)
