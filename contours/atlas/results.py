"""What became of each entry, and the short forms in which tables show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_DOWN, Context
from typing import Any, cast

from contours.atlas.catalogue import COLUMNS
from contours.atlas.entries import KEYS, Entry
from contours.gears.pairs import Pair
from contours.gears.tools import Rack, Shaper, Tool
from contours.model import Condition
from contours.model.messages import (
    in_words,
)
from contours.model.text import numeral
from contours.model.wrapper import innermost


@dataclass(frozen=True, slots=True)
class Result:
    number: int
    """The entry's place in the input, from 1."""
    entry: Entry
    status: str
    """feasible or empty; or, with no files, invalid (the input is at fault) or failed (the run is)."""
    name: str = ""
    """The stem of its files."""
    facts: Mapping[str, Any] = field(default_factory=dict)
    problem: str = ""

    @property
    def is_built(self) -> bool:
        return bool(self.name)

    @property
    def warning(self) -> str:
        """In English, for summary.csv."""
        return self.facts.get("warning", "")

    def warning_words(self, lang: str) -> str:
        """A record that an earlier release made has only the English."""
        return self.facts.get("warning_words", {}).get(lang, self.warning)

    def problem_words(self, lang: str) -> str:
        return in_words(self.problem, lang, COLUMNS)

    @property
    def verdict(self) -> str:
        """On its own point, as a key of `words`; empty if it has none. The status is only about the region."""
        point = self.facts.get("point")
        return "" if not point else "point_passes" if point["feasible"] else "point_fails"

    @property
    def conditions(self) -> Mapping[str, Condition]:
        return {condition.name: condition for condition in self.entry.build()[0].conditions()}


def given_keys(entries: Sequence[Entry]) -> list[str]:
    given = {key for entry in entries for key in entry.values}
    return [key for key in KEYS if key in given]


def varying_keys(entries: Sequence[Entry]) -> list[str]:
    return [key for key in given_keys(entries) if len({entry.values.get(key) for entry in entries}) > 1]


def area_text(area: float, lang: str) -> str:
    return numeral(area, lang, ".3f" if area >= 1e-3 else ".1e")


def rounded_down(radius: float, digits: int) -> float:
    """A radius rounded up would promise points beyond the boundary."""
    return float(Context(digits, ROUND_DOWN).create_decimal(repr(radius)))


def radius_text(radius: float, lang: str) -> str:
    return numeral(rounded_down(radius, 2), lang)


def tool_text(result: Result, say: Mapping[str, str], lang: str) -> str:
    """The tool of the ring or the wheel, and the pinion's unless it is a rack."""

    def is_mapped(gear: str, *options: str) -> bool:
        return any(axis.removeprefix(f"{gear}_") in options for axis in result.entry.axes)

    def named(tool: Tool, gear: str) -> str:
        if isinstance(tool, Shaper):
            z0 = "z₀ = var" if is_mapped(gear, "z0") else tool.z0
            follows = is_mapped(gear, "z0") and (tool.is_new or "shaper_diameter" in result.entry.values)
            x0 = "var" if follows or is_mapped(gear, "x0", "shaper_diameter") else numeral(tool.x0, lang)
            return f"{say['shaper']} {z0}, x₀ = {x0}"
        return say["rack" if isinstance(tool, Rack) else "formed"]

    if result.status == "invalid":
        return f"{say['shaper']} {result.entry.values['z0']}" if "z0" in result.entry.values else ""
    pair = cast(Pair, innermost(result.entry.mechanism()))
    first, second = map(named, pair.tools, pair.gear_names)
    return second + ("" if isinstance(pair.tools[0], Rack) else f"; {say['pinion']}: {first}")
