"""The basic racks by name. docs/drawings.md gives their sources."""

import re
from typing import Any, NamedTuple

from contours.model.messages import (
    Listed,
)
from contours.model.validation import refusal


class BasicRack(NamedTuple):
    """The profile of the gear's teeth, in degrees and normal modules. The tool is its counterpart."""

    pressure_angle: float
    addendum: float
    dedendum: float
    root_radius: float

    def options(self) -> dict[str, float]:
        """What it sets, by the names of `OPTIONS`."""
        return {
            "pressure_angle": self.pressure_angle,
            "addendum": self.addendum,
            "clearance": round(self.dedendum - self.addendum, 9),
            "tool_addendum": self.dedendum,
            "dedendum": self.dedendum,
            "tip_radius": self.root_radius,
        }


RACKS = {
    "iso53-a": BasicRack(20, 1, 1.25, 0.38),
    "iso53-b": BasicRack(20, 1, 1.25, 0.3),
    "iso53-c": BasicRack(20, 1, 1.25, 0.25),
    "iso53-d": BasicRack(20, 1, 1.4, 0.39),
    "gost13755": BasicRack(20, 1, 1.25, 0.38),
    "full-depth-14.5": BasicRack(14.5, 1, 1.157, 0.209),
    "full-depth-20": BasicRack(20, 1, 1.25, 0.3),
    "full-depth-25": BasicRack(25, 1, 1.25, 0.3),
    "stub-20": BasicRack(20, 0.8, 1, 0.3),
}


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold()).replace("гост", "gost").replace("исо", "iso")


def read_rack(name: str, value: Any) -> str:
    """A key of `RACKS`, however it is spaced: `ISO 53 D` and `ГОСТ 13755` will do."""
    for rack in RACKS:
        if isinstance(value, str) and _letters(value) == _letters(rack):
            return rack
    raise refusal("not_a_choice", name, value, choices=Listed(RACKS))
