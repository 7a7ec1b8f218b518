"""Dimensions and measures of quality of a pair.

A new one is a function of the `State` under a `@row`. It can then be required, drawn, optimised, swept and stored.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from contours.gears.loss import mean_distance
from contours.gears.state import State, remembered
from contours.model import Floats, Objective, Quantity
from contours.model.measures import Entry
from contours.model.pointwise import maths
from contours.model.text import Text
from contours.model.units import MM

_MAX_PAIRS_IN_MESH = 12

TABLE: dict[str, Entry] = {}
OBJECTIVES = (
    Objective("pressure_angle", "working_pressure_angle"),
    Objective("contact_ratio", "contact_ratio", maximise=True),
    Objective("sliding", "sliding"),
    Objective("loss", "loss_factor"),
)


def row(en: str, ru: str, unit: str, symbol: str, quality: bool = False) -> Callable[[Any], Any]:
    """Enter a function under its own name. With `#` in its symbol it also takes k, and makes `name_1` and `name_2`."""

    def enter(value: Any) -> Any:
        name = value.__name__
        if "#" not in symbol:
            TABLE[name] = Entry(Quantity(name, Text(en, ru), unit, symbol, quality), value)
            return value
        for k, whose in ((1, "шестерни"), (2, "колеса")):
            title = Text(f"{en}, gear {k}", f"{ru} {whose}")
            quantity = Quantity(f"{name}_{k}", title, unit, symbol.replace("#", str(k)), quality)
            TABLE[quantity.name] = Entry(quantity, lambda s, k=k: value(s, k))  # type: ignore[misc]
        return value

    return enter


@row("working pressure angle", "угол зацепления", "°", r"$\alpha_w$", quality=True)
def working_pressure_angle(s: State) -> Floats:
    return np.degrees(np.arctan(s.mesh("tangent")))


@row("centre distance", "межосевое расстояние", MM, "$a_w$", quality=True)
def centre_distance(s: State) -> Floats:
    return s.pair.module * s.mesh("distance")


@row("contact ratio", "коэффициент торцового перекрытия", "", r"$\varepsilon_\alpha$", quality=True)
def contact_ratio(s: State) -> Floats:
    """Transverse, over the flank that both gears really have."""
    return s.contact_ratio


@row("shift coefficient", "коэффициент смещения", "", "$x_#$")
def shift(s: State, k: int) -> Floats:
    return s.nominal(k, "shift")


@row("tool feed", "смещение инструмента для", "", "$u_#$")
def feed(s: State, k: int) -> Floats:
    return s.nominal(k, "feed")


@row("thickness change", "изменение толщины зуба", "", r"$\Delta_#$")
def delta(s: State, k: int) -> Floats:
    return s.nominal(k, "delta")


@row("tip diameter", "диаметр вершин", MM, "$d_{a#}$")
def tip_diameter(s: State, k: int) -> Floats:
    return 2 * s.pair.module * s.gear(k, "tip")


@row("root diameter", "диаметр впадин", MM, "$d_{f#}$")
def root_diameter(s: State, k: int) -> Floats:
    return 2 * s.pair.module * s.gear(k, "root")


@row("base diameter", "основной диаметр", MM, "$d_{b#}$")
def base_diameter(s: State, k: int) -> Floats:
    return s.full(2 * s.pair.module * s.base(k))


@row("form diameter", "диаметр граничных точек", MM, "$d_{l#}$")
def form_diameter(s: State, k: int) -> Floats:
    """Where the involute meets the fillet, or the undercut."""
    return 2 * s.pair.module * np.hypot(s.base(k), s.cuts[k - 1].foot)


@row("tip thickness", "толщина вершины зуба", MM, "$s_{a#}$", quality=True)
def tip_thickness(s: State, k: int) -> Floats:
    """In the normal section, before any chamfer."""
    return s.pair.module * s.gear(k, "tip_thickness")


@row("tooth depth", "высота зуба", MM, "$h_#$")
def tooth_depth(s: State, k: int) -> Floats:
    """From tip to root, which is the depth that the cutter needs."""
    return s.pair.gears[k - 1].sign * (tip_diameter(s, k) - root_diameter(s, k)) / 2


@row("specific sliding at the root", "удельное скольжение на ножке", "", r"$\vartheta_#$", quality=True)
@remembered
def specific_sliding(s: State, k: int) -> Floats:
    """1 - v(mate) / v(own) for the rolling speeds v = ω ρ, where contact ends towards the root (ISO 21771)."""
    own, mate = s.path[k][0], s.path[3 - k][1]
    values = s.on_path(1 - s.base(k) / s.base(3 - k) * mate / own)
    values[own <= 0] = np.nan
    return values


@row("greater specific sliding", "наибольшее удельное скольжение", "", r"$|\vartheta|$", quality=True)
def sliding(s: State) -> Floats:
    return np.maximum(np.abs(specific_sliding(s, 1)), np.abs(specific_sliding(s, 2)))


@row("difference of specific sliding", "разность удельных скольжений", "", r"$\vartheta_1-\vartheta_2$", quality=True)
def sliding_balance(s: State) -> Floats:
    return specific_sliding(s, 1) - specific_sliding(s, 2)


@row("relative curvature at the pitch point", "приведённая кривизна в полюсе", Text("1/mm", "1/мм"), r"$1/\rho$", True)
def relative_curvature(s: State) -> Floats:
    """(1/ρ1 + σ/ρ2) cos βb with ρ = rb tan αw: in the normal section."""
    curvature = (1 / s.base(1) + s.pair.sign / s.base(2)) / s.mesh("tangent")
    return curvature * s.pair.gears[0].cos_base_helix / s.pair.module


@row("mesh-loss factor", "коэффициент потерь в зацеплении", "", "$H_V$", quality=True)
def loss_factor(s: State) -> Floats:
    """Power lost over power carried, per unit of the friction coefficient.

    H = 2π (1/z1 + σ/z2) / cos βb times the mean distance of the load from the pitch point, in base pitches.
    For a spur pair with 1 ≤ ε ≤ 2 and the pitch point in single contact, it is Ohlendorf's factor. It holds also
    where the path misses the pitch point. A helical pair with no face width is taken as narrow.
    """
    pair = s.pair
    ratio = s.on_path(s.contact_ratio)
    ratio[ratio >= _MAX_PAIRS_IN_MESH] = np.nan
    start = (s.path[1][0] - s.base(1) * s.mesh("tangent")) * s.per_pitch
    distance = mean_distance(start, ratio, 0.0 if pair.face_width is None else pair.overlap_ratio)
    return 2 * math.pi * (1 / pair.z1 + pair.sign / pair.z2) / pair.gears[0].cos_base_helix * distance


@row("overlap ratio", "коэффициент осевого перекрытия", "", r"$\varepsilon_\beta$")
def overlap_ratio(s: State) -> Floats:
    return s.full(s.pair.overlap_ratio)


@row("total contact ratio", "коэффициент перекрытия", "", r"$\varepsilon_\gamma$")
def total_contact_ratio(s: State) -> Floats:
    """Involutes that never meet have no overlap either."""
    return s.contact_ratio + (s.contact_ratio > 0) * s.pair.overlap_ratio


@row("normal backlash", "нормальный боковой зазор", MM, "$j_{bn}$")
def normal_backlash(s: State) -> Floats:
    """The gap between the idle flanks: j cos α, for a backlash j on the reference circle."""
    return s.backlash * s.pair.module * maths.cos(maths.radians(s.pair.pressure_angle)) + 0 * s.mesh("tangent")


@row("circumferential backlash", "окружной боковой зазор", MM, "$j_{wt}$")
def circumferential_backlash(s: State) -> Floats:
    """On the working circle: j_bn / (cos βb cos αw)."""
    return normal_backlash(s) * np.hypot(1, s.mesh("tangent")) / s.pair.gears[0].cos_base_helix


@row("generating shift", "коэффициент смещения при нарезании", "", "$x_{E#}$")
def generating_shift(s: State, k: int) -> Floats:
    """With the thickness allowance."""
    return s.gear(k, "shift")


@row("generating tool feed", "смещение инструмента при нарезании", "", "$u_{E#}$")
def generating_feed(s: State, k: int) -> Floats:
    """Likewise."""
    return s.gear(k, "feed")


@row("reference diameter", "делительный диаметр", MM, "$d_#$")
def reference_diameter(s: State, k: int) -> Floats:
    return s.full(2 * s.pair.module * s.pair.gears[k - 1].radius)


@row("working diameter", "начальный диаметр", MM, "$d_{w#}$")
def working_diameter(s: State, k: int) -> Floats:
    return base_diameter(s, k) * np.hypot(1, s.mesh("tangent"))


@row("active root diameter", "диаметр нижних точек активного профиля", MM, "$d_{Nf#}$")
def active_root_diameter(s: State, k: int) -> Floats:
    """Where contact ends towards the root."""
    return s.on_path(2 * s.pair.module * np.hypot(s.base(k), s.path[k][0]))


@row("lead", "ход зуба", MM, "$p_{z#}$")
def lead(s: State, k: int) -> Floats:
    """π d / tan β; a spur gear has none."""
    slope = abs(s.pair.gears[0].tan_helix)
    return math.pi * reference_diameter(s, k) / maths.where(slope > 0, slope, math.nan)
