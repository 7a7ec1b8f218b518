"""Dimensions and measures of quality of a wave mesh. Each entry takes a `WaveMesh`."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np

from contours.drives.wave.conditions import GEARS
from contours.gears.quantities import TABLE
from contours.model import Floats, Quantity
from contours.model.measures import Entry
from contours.model.text import Text, translate
from contours.model.units import MM

if TYPE_CHECKING:
    from contours.drives.wave.mesh import WaveMesh

# Lengths are in modules here.
_OF_A_DISC = (
    Entry(Quantity("eccentricity", Text("eccentricity of the disc", "эксцентриситет диска"), MM, "$e$", True),
          lambda at: at.eccentricity),
    Entry(Quantity("disc_diameter", Text("diameter of the disc", "диаметр диска"), MM, "$D$"),
          lambda at: 2 * (at.r + at.sign * (at.w0 - at.eccentricity - at.drive.rim / 2))),
    Entry(TABLE["working_pressure_angle"].quantity, lambda at: np.degrees(at.working_angle)),
    Entry(TABLE["contact_ratio"].quantity, lambda at: at.contact_ratio),
)  # fmt: skip
_OF_ANY = (
    Entry(Quantity("deflection", Text("radial deflection", "радиальная деформация"), MM, "$w_0 m$"), lambda at: at.w0),
    Entry(Quantity("bending_strain", Text("bending strain of the rim", "деформация изгиба обода"), "", "$e_b$", True),
          lambda at: at.bending_strain),
    Entry(Quantity("rim_diameter", Text("diameter of the rim's smooth side", "диаметр гладкой стороны обода"), MM,
                   "$d_r$"), lambda at: 2 * at.flexspline["root"] - 2 * at.sign * at.drive.rim),
    Entry(Quantity("tip_gap", Text("gap between tips on entry", "зазор между вершинами на входе"), MM, "$j_a$", True),
          lambda at: at.tip_gap),
)  # fmt: skip
# Named and titled as for a pair.
PER_GEAR: dict[str, Callable[..., Floats]] = {
    "shift": lambda at, gear: at.cut(gear)["shift"],
    "feed": lambda at, gear: at.cut(gear)["feed"],
    "reference_diameter": lambda at, gear: np.full(len(at.w0), 2 * at.cut(gear).gear.radius),
    "tip_diameter": lambda at, gear: 2 * at.cut(gear)["tip"],
    "root_diameter": lambda at, gear: 2 * at.root(gear),
    "base_diameter": lambda at, gear: np.full(len(at.w0), 2 * at.cut(gear).gear.base),
    "form_diameter": lambda at, gear: 2 * at.form(gear),
    "tip_thickness": lambda at, gear: at.cut(gear)["tip_thickness"],
    "tooth_depth": lambda at, gear: at.cut(gear).gear.sign * (at.cut(gear)["tip"] - at.root(gear)),
}


def of_gear(name: str, key: str, words: Text) -> Quantity:
    """A pair's quantity of its pinion, for another gear."""
    like = TABLE[f"{name}_1"].quantity
    title = Text(like.title.replace("gear 1", words), translate(like.title, "ru").replace("шестерни", words.ru or ""))
    return Quantity(f"{name}_{key}", title, like.unit, like.symbol.replace("1", key), like.quality)


def _in_millimetres(value: Callable[[WaveMesh], Floats], at: WaveMesh) -> Floats:
    return at.drive.module * value(at)


@cache
def table(disc: bool, coupling: bool) -> dict[str, Entry]:
    entries = [*_OF_A_DISC * disc, *_OF_ANY]
    for name, value in PER_GEAR.items():
        for key, words in (("g", GEARS["g"]), ("b", GEARS["c" if coupling else "b"])):
            entries.append(Entry(of_gear(name, key, words), partial(value, gear=key)))
    return {
        quantity.name: Entry(quantity, partial(_in_millimetres, value) if quantity.unit == MM else value)
        for quantity, value in entries
    }
