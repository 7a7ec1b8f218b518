"""Dimensions and measures of quality of a train, drawn from those of its two pairs."""

import numpy as np

from contours.drives.planetary.coupling import Coupled
from contours.drives.planetary.naming import Naming
from contours.gears.design import Design
from contours.gears.quantities import TABLE
from contours.model import Floats, Quantity
from contours.model.measures import Entry
from contours.model.text import Text, translate
from contours.model.units import MM

# A pair's quantity: how the two meshes' values make the train's, and the train's title.
_OVERALL = {
    "working_pressure_angle": (np.maximum, Text("greater working pressure angle", "больший угол зацепления")),
    "contact_ratio": (np.minimum, Text("lesser contact ratio", "меньший коэффициент перекрытия")),
    "sliding": (np.maximum, Text("greatest specific sliding", "наибольшее удельное скольжение")),
    "loss_factor": (np.add, Text("sum of mesh-loss factors", "сумма коэффициентов потерь")),
    "root_stress": (np.maximum, Text("greatest nominal root stress", "наибольшее номинальное напряжение изгиба")),
    "contact_stress": (
        np.maximum,
        Text("greatest nominal contact stress", "наибольшее номинальное контактное напряжение"),
    ),
    "flash_factor": (np.maximum, Text("greater flash-temperature factor", "больший коэффициент температуры вспышки")),
}
_PER_MESH = {
    "working_pressure_angle": r"$\alpha_{w#}$",
    "contact_ratio": r"$\varepsilon_{\alpha#}$",
    "sliding": r"$|\vartheta_{#}|$",
}
_AS_MOUNTED = {"total_contact_ratio": r"$\varepsilon_{\gamma#}$", "normal_backlash": "$j_{bn#}$"}
_STRENGTH = {
    "root_stress": r"$\sigma_{F0#}$",
    "contact_stress": r"$\sigma_{H#}$",
    "nominal_contact_stress": r"$\sigma_{H0#}$",
    "root_stress_balance": r"$\Delta(Y_FY_S)_{#}$",
    "flash_factor": r"$X_{\Theta#}$",
}
_PER_GEAR = {"shift": "$x_{#}$", "tip_diameter": "$d_{a#}$", "root_diameter": "$d_{f#}$", "tip_thickness": "$s_{a#}$"}


def table(pairs: tuple[Design, Design], naming: Naming, planets: int) -> dict[str, Entry]:
    """Each entry takes a `Coupled`."""
    entries = [Entry(TABLE["centre_distance"].quantity, lambda at: _value(at, 0, "centre_distance"))]
    for mesh, pair in enumerate(pairs):
        entries += [_shift_sum(naming, mesh, pair), *(_of_mesh(naming, mesh, name) for name in _PER_MESH)]
    entries += [_of_gear(naming, gear, name) for name in _PER_GEAR for gear in (0, 1, 2)]
    entries += map(_overall, _OVERALL)
    entries += [_of_mesh(naming, mesh, name) for name in _AS_MOUNTED for mesh in (0, 1)]
    entries += [_of_gear(naming, gear, "generating_shift") for gear in (0, 1, 2)]
    entries += [_of_mesh(naming, mesh, name) for mesh in (0, 1) for name in _STRENGTH]
    entries += [_root_stress(naming, mesh, k) for mesh in (0, 1) for k in (1, 2)]
    if planets > 1:
        gap = Quantity("neighbour_gap", Text("gap between planets", "зазор между сателлитами"), MM, "$g$")
        entries.append(Entry(gap, lambda at: pairs[0].module * at.neighbour_gap(planets)))
    return {entry.quantity.name: entry for entry in entries}


def _value(at: Coupled, mesh: int, name: str) -> Floats:
    return TABLE[name].value(at.states[mesh])


def shift_sum_name(naming: Naming, mesh: int, pair: Design) -> str:
    return f"{naming.meshes[mesh].key}_shift_{'difference' if pair.internal and not naming.iso else 'sum'}"


def _in_mesh(title: str, mesh: Text) -> Text:
    return Text(f"{title}, {mesh}", f"{translate(title, 'ru')}, {translate(mesh, 'ru')}")


def _shift_sum(naming: Naming, mesh: int, pair: Design) -> Entry:
    part = naming.meshes[mesh]
    if pair.internal and not naming.iso:
        sign, symbol, title = -1, "$x_d$", Text("shift difference", "коэффициент разности смещений")
    else:
        sign, symbol, title = 1, rf"$x_{{\Sigma {part.subscript}}}$", Text("shift sum", "коэффициент суммы смещений")
    quantity = Quantity(shift_sum_name(naming, mesh, pair), _in_mesh(title, part.words), "", symbol)
    last = -1 if pair.internal and naming.iso else 1
    return Entry(quantity, lambda at: last * _value(at, mesh, "shift_2") + sign * _value(at, mesh, "shift_1"))


def _of_mesh(naming: Naming, mesh: int, name: str) -> Entry:
    part, like = naming.meshes[mesh], TABLE[name].quantity
    symbol = (_PER_MESH | _AS_MOUNTED | _STRENGTH)[name].replace("#", rf"\,{part.subscript}")
    quantity = Quantity(f"{part.key}_{name}", _in_mesh(like.title, part.words), like.unit, symbol, like.quality)
    return Entry(quantity, lambda at: _value(at, mesh, name))


def _of_gear(naming: Naming, gear: int, name: str) -> Entry:
    part, like = naming.gears[gear], TABLE[f"{name}_1"].quantity
    title = Text(
        like.title.replace("gear 1", part.words),
        translate(like.title, "ru").replace("шестерни", translate(part.words, "ru")),
    )
    mesh, k = ((0, 1), (0, 2), (1, 2))[gear]
    quantity = Quantity(
        f"{name}_{part.key}",
        title,
        like.unit,
        _PER_GEAR.get(name, "$x_{E#}$").replace("#", part.subscript),
        like.quality,
    )
    sign = -1 if naming.iso and gear == 2 and name.endswith("shift") else 1
    return Entry(quantity, lambda at: sign * _value(at, mesh, f"{name}_{k}"))


def _root_stress(naming: Naming, mesh: int, k: int) -> Entry:
    """Of gear k of a mesh: the planet has one in each."""
    part, gear, name = naming.meshes[mesh], naming.gears[mesh + k - 1], f"root_stress_{k}"
    title = Text(f"nominal root stress, {gear.words}", f"номинальное напряжение изгиба {translate(gear.words, 'ru')}")
    symbol = rf"$\sigma_{{F0{gear.subscript},\,{part.subscript}}}$"
    quantity = Quantity(f"{part.key}_{name}", _in_mesh(title, part.words), TABLE[name].quantity.unit, symbol)
    return Entry(quantity, lambda at: _value(at, mesh, name))


def _overall(name: str) -> Entry:
    (combine, title), like = _OVERALL[name], TABLE[name].quantity
    return Entry(
        Quantity(name, title, like.unit, like.symbol, like.quality),
        lambda at: combine(_value(at, 0, name), _value(at, 1, name)),
    )
