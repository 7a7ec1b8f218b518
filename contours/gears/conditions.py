"""The table of a pair's conditions. A new one is a row at the end, and a function for its margin."""

import dataclasses
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from contours.gears.design import Design
from contours.gears.gear import Gear
from contours.gears.state import State
from contours.gears.tools import Formed, Shaper
from contours.model import Condition, Floats
from contours.model.pointwise import maths
from contours.model.text import Text

Margin = Callable[[State], Floats]
_TIE = 1e-11  # a margin that is zero but for rounding, as in the kernels
_MODULES, _RADIANS, _PHASE = Text("modules", "модули"), Text("rad", "рад"), Text("pitch/2π", "шаг/2π")


class _Row(NamedTuple):
    """`{gear}` stands for the gear that the condition is about, `{mate}` for the other."""

    bits: tuple[int | None, ...]
    """One; or one for each gear, which makes the names `name_1` and `name_2`. They are part of the file format:
    never change or reuse one."""
    unit: str
    title: tuple[str, str]
    """In English, and in Russian with the terms of GOST 16530 and 16531."""
    meaning: tuple[str, str]
    applies: Callable[..., bool] = lambda _: True
    """Takes the pair, or the gear if there is a bit for each."""
    margin: Margin | None = None
    """None where the kernels work it out, in the row of the same name."""


def _internal(subject: Design | Gear) -> bool:
    return subject.internal


def _shaped(gear: Gear) -> bool:
    return isinstance(gear.tool, Shaper)


def backlash_tie(pair: Design) -> float:
    return _TIE * maths.max(1, pair.z2 / 100)


def backlash_margin(s: State, least: float) -> Floats:
    margin = s.backlash - s.full(least)
    return np.where(np.abs(margin) < backlash_tie(s.pair), 0.0, margin)


_ROWS = {
    "contact_ratio": _Row(
        (0,), "", ("contact ratio", "коэффициент торцового перекрытия"),
        ("The contact ratio is below its limit: one pair of teeth parts too soon for the next to take over.",
         "Коэффициент перекрытия меньше допустимого: одна пара зубьев слишком рано выходит из зацепления.")),
    "tip_jam": _Row(
        (1,), _PHASE, ("tips jam", "интерференция вершин зубьев"),
        ("The tips of the pinion and the ring strike each other as the teeth enter or leave the mesh.",
         "Вершины зубьев шестерни и колеса сталкиваются при входе в зацепление или выходе из него."), _internal),
    "tip_circles": _Row(
        (2,), _MODULES, ("tip circles do not cross", "окружности вершин не пересекаются"),
        ("The pinion's tips never leave the ring's teeth, so they collide on the side opposite the mesh.",
         "Зубья шестерни не выходят из впадин колеса и сталкиваются с его зубьями напротив полюса."), _internal),
    "pointed": _Row(
        (3, 4), _MODULES, ("pointed {gear} tooth", "заострение зуба {gear}"),
        ("The {gear}'s teeth are too thin at the tip, or come to a point before it.",
         "Зубья {gear} слишком тонки у вершины или заостряются, не доходя до неё.")),
    "infeed_trim": _Row(
        (None, 5), _PHASE, ("ring tips trimmed at infeed", "срезание зубьев колеса при врезании"),
        ("The shaper trims the ring's tips while it feeds in radially; a smaller cutter helps too.",
         "Долбяк срезает вершины зубьев колеса при радиальном врезании; помогает и меньший долбяк."),
        lambda gear: gear.internal and _shaped(gear)),
    "tip_cut": _Row(
        (6, 7), _MODULES, ("{gear} tips cut by shaper", "срезание вершин зубьев {gear}"),
        ("The {gear}'s tips reach past the shaper's involute and are cut away; a larger cutter helps too.",
         "Вершины зубьев {gear} выходят за эвольвенту долбяка и срезаются; помогает и больший долбяк."), _shaped),
    "undercut": _Row(
        (8, 9), _MODULES, ("{gear} undercut", "подрезание зуба {gear}"),
        ("The tool's tip cuts into the foot of the {gear}'s involute.",
         "Вершина инструмента срезает эвольвенту у ножки зуба {gear}."),
        lambda gear: not (gear.internal or isinstance(gear.tool, Formed))),
    "fillet": _Row(
        (10, 11), _MODULES, ("interference at {gear} fillet", "интерференция на ножке зуба {gear}"),
        ("The {mate}'s tips reach past the {gear}'s involute, into its fillet or undercut.",
         "Вершины зубьев {mate} заходят за эвольвенту {gear}, на переходную кривую или в подрез.")),
    "base_circle": _Row(
        (12, 13), _MODULES, ("{gear} tip inside base circle", "вершина зуба {gear} внутри основной окружности"),
        ("The {gear}'s tip circle lies inside its base circle, where there is no involute.",
         "Окружность вершин {gear} лежит внутри основной окружности, где нет эвольвенты.")),
    "mesh": _Row(
        (14,), _RADIANS, ("zero working angle", "нулевой угол зацепления"),
        ("No centre distance brings these teeth into mesh with the given backlash.",
         "Ни при каком межосевом расстоянии эти зубья не зацепляются с заданным боковым зазором.")),
    "cut": _Row(
        (15, 16), _RADIANS, ("shaper cannot mesh with {gear}", "нет станочного зацепления {gear}"),
        ("No setting of the shaper gives the {gear} this tooth thickness.",
         "Никакая установка долбяка не даёт такой толщины зуба {gear}."), _shaped),
    "clearance": _Row(
        (17, 18), _MODULES, ("clearance at {gear} root", "радиальный зазор у впадины {gear}"),
        ("The {mate}'s tips come too close to the {gear}'s root circle.",
         "Вершины зубьев {mate} подходят слишком близко к окружности впадин {gear}.")),
    "closed_root": _Row(
        (19, 20), _MODULES, ("{gear} tooth space closes", "смыкание впадины {gear}"),
        ("The {gear}'s flanks meet before they reach the root circle.",
         "Профили зубьев {gear} смыкаются, не доходя до окружности впадин."),
        lambda gear: isinstance(gear.tool, Formed)),
    "topping": _Row(
        (21, 22), _MODULES, ("shaper root tops {gear}", "срезание вершин {gear} впадиной долбяка"),
        ("The shaper is too shallow: its root circle cuts the {gear}'s tips.",
         "Впадина долбяка слишком мелка: она срезает вершины зубьев {gear}."),
        lambda gear: _shaped(gear) and gear.tool.dedendum is not None),
    "radial_assembly": _Row(
        (23,), _PHASE, ("no radial assembly", "радиальная сборка невозможна"),
        ("The pinion cannot be pushed into mesh radially; it must slide in along its axis.",
         "Зубья шестерни нельзя ввести в зацепление радиально; сборка возможна только вдоль оси."),
        lambda pair: pair.limits.radial_assembly),
    "backlash": _Row(
        (24,), _MODULES, ("too little backlash", "недостаточный боковой зазор"),
        ("The teeth are too thick for this centre distance: they leave too little backlash, or bind.",
         "Зубья слишком толсты для этого межосевого расстояния: боковой зазор мал или зубья заклинивает."),
        lambda pair: pair.housing is not None or bool(np.any(sum(pair.each("thickness_allowance")) > 0))),
}  # fmt: skip
_HELICAL_RATIO = Text(
    "The transverse contact ratio is below its limit. The overlap of helical teeth may still carry the motion on: "
    "to rely on it, lower that limit and require a total_contact_ratio, which needs the face width.",
    "Коэффициент торцового перекрытия меньше допустимого. Непрерывность косозубого зацепления может дать осевое "
    "перекрытие: для этого снизьте предел и задайте ширину венца и требование к total_contact_ratio.",
)
_FILLET_OR_UNDERCUT = (
    "{gear} fillet or undercut on active flank",
    "интерференция или подрезание активного профиля {gear}",
)
_NAMES = {"pinion": "шестерни", "wheel": "колеса", "ring": "колеса"}
_OF_THE_MESH = ("fillet", "clearance")  # a bit for each gear, but they need the mate


def _words(both: tuple[str, str], gear: Text, mate: Text | None = None) -> Text:
    return Text(both[0].format(gear=gear, mate=mate), both[1].format(gear=gear.ru, mate=mate and mate.ru))


@cache
def _table(mate: str) -> dict[str, Condition]:
    """Every condition by name, in the order of the bits."""
    gears = [Text(name, _NAMES[name]) for name in ("pinion", mate)]
    found = (
        Condition(
            f"{name}_{k + 1}" if len(row.bits) > 1 else name, bit,
            _words(row.title, gears[k], gears[1 - k]), _words(row.meaning, gears[k], gears[1 - k]), row.unit,
        )
        for name, row in _ROWS.items()
        for k, bit in enumerate(row.bits)
        if bit is not None
    )  # fmt: skip
    return {condition.name: condition for condition in found}


INTERNAL, EXTERNAL = _table("ring"), _table("wheel")


def of_gear(gear: Gear, name: Text) -> list[Condition]:
    """The conditions on cutting a gear with no mate, named as `Cut.margin` takes them. Renumber their bits.

    The Russian `name` is in the genitive. A ring is called a ring in `infeed_trim`.
    """
    return [
        Condition(stem, row.bits[1] or 0, _words(row.title, name), _words(row.meaning, name), row.unit)
        for stem, row in _ROWS.items()
        if len(row.bits) > 1 and stem not in _OF_THE_MESH and row.applies(gear)
    ]


def least_backlash(pair: Design) -> Condition:
    return dataclasses.replace(EXTERNAL["backlash"], limit=pair.backlash, symbol="$j$")


def of_pair(pair: Design) -> tuple[Condition, ...]:
    table, limits = _table(pair.gear_names[1]), pair.limits
    found: dict[str, Condition] = {}
    for stem, row in _ROWS.items():
        subjects = {f"{stem}_{k}": gear for k, gear in enumerate(pair.gears, 1)} if len(row.bits) > 1 else {stem: pair}
        found |= {name: table[name] for name, subject in subjects.items() if row.applies(subject)}

    def change(name: str, **fields: Any) -> None:
        found[name] = dataclasses.replace(found[name], **fields)

    change("contact_ratio", limit=limits.contact_ratio, symbol=r"$\varepsilon_\alpha$", quantity="contact_ratio")
    if np.any(pair.helix_angle):
        change("contact_ratio", meaning=_HELICAL_RATIO)
    if pair.housing is not None:
        found["backlash"] = least_backlash(pair)
    for k, gear in enumerate(pair.gear_names, 1):
        if np.any(limits.tip_thickness):
            change(f"pointed_{k}", limit=limits.tip_thickness, symbol=f"$s_{{a{k}}}$")
        if np.any(limits.clearance):
            change(f"clearance_{k}", limit=limits.clearance, symbol=f"$c_{k}$")
        if (limits.allow_undercut or limits.allow_active_undercut) and f"undercut_{k}" in found:
            change(f"undercut_{k}", blocking=False)
            if not limits.allow_active_undercut:
                change(f"fillet_{k}", title=_words(_FILLET_OR_UNDERCUT, Text(gear, _NAMES[gear])))
    return tuple(found.values())


def outside_kernel(pair: Design) -> dict[str, Margin]:
    """The pair's margins that are worked out here, by name. With any, its maps take the plain path."""
    return {name: row.margin for name, row in _ROWS.items() if row.margin and row.applies(pair)}
