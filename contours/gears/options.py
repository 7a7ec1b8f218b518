"""A pair as flat named options: the one vocabulary of the command line, sweeps, atlas tables and the explorer."""

from collections.abc import Mapping
from typing import Any

from contours.gears.design import STEEL, TIP_RULES
from contours.gears.racks import RACKS, read_rack
from contours.gears.tools import Formed, Rack, Shaper, Tool, radius
from contours.model.parameter import Parameter
from contours.model.text import Text
from contours.model.units import DEGREES, MM, MODULES, MPA, NEWTON_METRES
from contours.model.validation import choice, flag, number, unknown_name, whole

TOOL_KINDS: dict[str, type[Tool]] = {"rack": Rack, "shaper": Shaper, "formed": Formed}
PER_INCH = Text("1/in", "1/дюйм")


def _one_of(
    group: str, help: str, label: Text, choices: Any, default: str | None = None, common: bool = False
) -> Parameter:
    words = tuple(choices)
    return Parameter(
        lambda name, value: choice(name, value, words), group, help, label, "", default, None, words, common
    )


def _cutter_shift(name: str, value: Any) -> float | str:
    if isinstance(value, str) and value.strip().lower() == "new":
        return "new"
    return number(name, value)


TOOL_FIELDS: dict[str, tuple[str, tuple[type, ...]]] = {
    "z0": ("z0", (Shaper,)),
    "x0": ("x0", (Shaper,)),
    "tool_addendum": ("addendum", (Rack, Shaper)),
    "tool_dedendum": ("dedendum", (Shaper,)),
    "tip_radius": ("tip_radius", (Rack,)),
    "shaper_tip_radius": ("tip_radius", (Shaper,)),
    "protuberance": ("protuberance", (Rack,)),
    "dedendum": ("dedendum", (Formed,)),
    "root_radius": ("root_radius", (Formed,)),
}
"""For each option of a tool: its field there, and the tools that have it."""
EACH_GEAR = ("addendum", "tip_diameter", "thickness_allowance", "chamfer", "youngs_modulus", "poisson")
"""The fields that take one value, or one for each gear."""
GEARS = {"pinion": "шестерня", "ring": "колесо", "wheel": "колесо"}
GROUPS = {
    str(group): group
    for group in (
        Text("Teeth", "Зубья"), Text("Pair", "Передача"), Text("Tools", "Инструмент"), Text("Limits", "Ограничения"),
        Text("Drawing", "Чертёж"), Text("Load", "Нагрузка"), Text("One gear", "Одно колесо"),
        Text("Requirements", "Требования"), Text("Tolerances", "Допуски"),
    )
}  # fmt: skip

OPTIONS: dict[str, Parameter] = {
    "kind": _one_of("Teeth", "internal or external.",
        Text("kind", "зацепление"), ("internal", "external"), "external", common=True),
    "z1": Parameter(whole, "Teeth", "Teeth of the pinion.",
        Text("pinion teeth", "число зубьев шестерни"), slider=(5, 150, 1), common=True),
    "z2": Parameter(whole, "Teeth", "Teeth of the ring or the wheel. A negative number is an ISO ring.",
        Text("ring or wheel teeth", "число зубьев колеса"), slider=(5, 300, 1), common=True),
    "tooth_difference": Parameter(whole, "Teeth", "z2 - z1, in place of one of them.",
        Text("tooth difference", "разность чисел зубьев"), slider=(1, 100, 1)),

    "module": Parameter(number, "Pair", "Normal module in mm (default 1).",
        Text("module", "модуль"), MM, 1.0, (0.25, 20, 0.25), common=True),
    "dp": Parameter(number, "Pair", "Normal diametral pitch in teeth per inch, in place of the module.",
        Text("diametral pitch", "питч"), PER_INCH, None, (1, 120, 1)),
    "rack": Parameter(read_rack, "Pair", f"Basic rack, which sets the angle, heights and tools: {', '.join(RACKS)}.",
        Text("basic rack", "исходный контур"), choices=tuple(RACKS), common=True),
    "pressure_angle": Parameter(number, "Pair", "Normal pressure angle in degrees (default 20).",
        Text("pressure angle", "угол профиля"), DEGREES, 20.0, (10, 30, 0.5), common=True),
    "helix_angle": Parameter(number, "Pair", "Helix angle in degrees (default 0).",
        Text("helix angle", "угол наклона"), DEGREES, 0.0, (0, 45, 0.5), common=True),
    "tips": _one_of("Pair", "Tip rule: standard (default if internal), feed or clearance.",
        Text("tip rule", "расчёт вершин"), TIP_RULES, common=True),
    "addendum": Parameter(number, "Pair", "Addendum in modules, for standard and feed tips (default 1).",
        Text("addendum", "высота головки"), MODULES, 1.0, (0.4, 1.4, 0.01)),
    "clearance": Parameter(number, "Pair", "Root clearance in modules, for clearance tips (default 0.25).",
        Text("root clearance", "радиальный зазор"), MODULES, 0.25, (0, 0.6, 0.01)),
    "backlash": Parameter(number, "Pair", "Backlash on the reference circle in modules, or as in 0.1mm (default 0).",
        Text("backlash", "боковой зазор"), MODULES, 0.0, (0, 0.3, 0.005), common=True),

    "pinion_tool": _one_of("Tools", "rack (default), shaper or formed.",
        Text("pinion's tool", "инструмент шестерни"), TOOL_KINDS, "rack"),
    "ring_tool": _one_of("Tools", "formed (default) or shaper; z0 implies a shaper.",
        Text("ring's tool", "инструмент колеса"), TOOL_KINDS, "formed")._replace(choices=("shaper", "formed")),
    "wheel_tool": _one_of("Tools", "rack (default), shaper or formed; z0 implies a shaper.",
        Text("wheel's tool", "инструмент колеса"), TOOL_KINDS, "rack"),
    "z0": Parameter(whole, "Tools", "Teeth of the shaper that cuts the ring or the wheel.",
        Text("shaper teeth", "число зубьев долбяка"), slider=(10, 100, 1), common=True),
    "x0": Parameter(_cutter_shift, "Tools", "Shift of that shaper, or 'new' (default 0).",
        Text("shaper shift", "коэффициент смещения долбяка"), "", 0.0, (-1, 1, 0.01), ("new",), common=True),
    "tool_addendum": Parameter(number, "Tools", "Addendum of every rack and shaper in modules (default 1.25).",
        Text("tool addendum", "высота головки инструмента"), MODULES, 1.25, (0.9, 1.6, 0.01)),
    "tool_dedendum": Parameter(number, "Tools", "Dedendum of every shaper in modules (default: deep enough).",
        Text("shaper dedendum", "высота ножки долбяка"), MODULES, None, (0.9, 2, 0.01)),
    "tip_radius": Parameter(radius, "Tools", "Tip radius of every rack, or 'full' (default 0.38 or the full round).",
        Text("rack tip radius", "радиус вершины рейки"), MODULES, 0.38, (0, 0.47, 0.01), ("full",)),
    "shaper_tip_radius": Parameter(radius, "Tools", "Tip radius of every shaper, or 'full' (default 0).",
        Text("shaper tip radius", "радиус вершины долбяка"), MODULES, 0.0, (0, 0.4, 0.01), ("full",)),
    "protuberance": Parameter(number, "Tools", "Protuberance of every rack, left after grinding (default 0).",
        Text("protuberance", "протуберанец"), MODULES, 0.0, (0, 0.1, 0.005)),
    "dedendum": Parameter(number, "Tools", "Dedendum of every formed gear in modules (default 1.25).",
        Text("formed dedendum", "высота ножки без обката"), MODULES, 1.25, (0.9, 1.6, 0.01)),
    "root_radius": Parameter(radius, "Tools", "Root radius of every formed gear, or 'full' (default 0).",
        Text("formed root radius", "радиус впадины без обката"), MODULES, 0.0, (0, 0.5, 0.01), ("full",)),

    "min_contact_ratio": Parameter(number, "Limits", "Least transverse contact ratio (default 1).",
        Text("least contact ratio", "наименьший коэффициент перекрытия"), "", 1.0, (0.5, 2.2, 0.01), common=True),
    "min_tip_thickness": Parameter(number, "Limits", "Least tip thickness in modules (default 0).",
        Text("least tip thickness", "наименьшая толщина вершины"), MODULES, 0.0, (0, 0.8, 0.01), common=True),
    "min_clearance": Parameter(number, "Limits", "Least root clearance in modules (default 0).",
        Text("least root clearance", "наименьший радиальный зазор"), MODULES, 0.0, (0, 0.4, 0.01)),
    "radial_assembly": Parameter(flag, "Limits", "The pinion must go into the ring radially.",
        Text("radial assembly", "радиальная сборка"), default=False),
    "allow_undercut": Parameter(flag, "Limits", "Accept undercut that stays off the active flank.",
        Text("allow slight undercut", "допускать подрезание"), default=False),
    "allow_active_undercut": Parameter(flag, "Limits", "Accept undercut that shortens the contact, if the pair runs.",
        Text("allow active undercut", "допускать подрезание активного профиля"), default=False),

    "face_width": Parameter(number, "Drawing", "Face width of the mesh in mm.",
        Text("face width", "ширина венца"), MM, None, (1, 200, 1)),
    "housing": Parameter(number, "Drawing", "Centre distance of the housing in mm; the backlash follows from it.",
        Text("housing centre distance", "межосевое расстояние корпуса"), MM, None, (1, 500, 0.05)),
    "tip_diameter": Parameter(number, "Drawing", "Tip diameter in mm, in place of the tip rule.",
        Text("tip diameter", "диаметр вершин"), MM, None, (1, 1000, 0.05)),
    "thickness_allowance": Parameter(number, "Drawing", "Change of normal tooth thickness in mm; negative thins.",
        Text("thickness allowance", "отклонение толщины зуба"), MM, 0.0, (-0.5, 0.1, 0.005)),
    "chamfer": Parameter(number, "Drawing", "Radial height of the tip chamfer in mm.",
        Text("chamfer", "фаска"), MM, 0.0, (0, 1, 0.01)),

    "torque": Parameter(number, "Load", "Torque on the pinion in N·m, for nominal stresses, which need a face width.",
        Text("pinion torque", "момент на шестерне"), NEWTON_METRES, None, (1, 2000, 1)),
    "youngs_modulus": Parameter(number, "Load", "Young's modulus in MPa (default 206000, steel).",
        Text("elastic modulus", "модуль упругости"), MPA, STEEL["youngs_modulus"], (1000, 220_000, 1000)),
    "poisson": Parameter(number, "Load", "Poisson's ratio (default 0.3).",
        Text("Poisson's ratio", "коэффициент Пуассона"), "", STEEL["poisson"], (0.2, 0.5, 0.01)),
}  # fmt: skip


def _of_one(gear: str, option: Parameter) -> Parameter:
    en, ru = str(option.label), getattr(option.label, "ru", option.label)
    words = f"{en.capitalize()} of the {gear} alone{f', in {option.unit}' if option.unit else ''}."
    label = Text(f"{en}, {gear}", f"{ru}, {GEARS[gear]}")
    return option._replace(group="One gear", help=words, label=label, default=None, common=False)


OPTIONS |= {f"{gear}_{name}": _of_one(gear, OPTIONS[name]) for gear in GEARS for name in (*EACH_GEAR, *TOOL_FIELDS)}


def stem(name: str) -> str:
    """The option of both gears that `name` overrides for one; any other name as it is."""
    return name.partition("_")[2] if OPTIONS[name].group == "One gear" else name


def read_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options with their values read and their names checked. None means "not given"."""
    for name in options:
        if name not in OPTIONS:
            raise unknown_name("option", name, OPTIONS)
    return {name: OPTIONS[name].value(name, value) for name, value in options.items() if value is not None}
