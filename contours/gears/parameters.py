"""The table of a pair's parameters. Its fields, checks, flags, columns, controls and captions all read these rows."""

from collections.abc import Iterable
from typing import Any, Literal

from contours.gears.catalogue import message
from contours.gears.racks import RACKS, read_rack
from contours.model.errors import InputError
from contours.model.messages import Name, Quoted
from contours.model.parameter import GEAR, MESH, Parameter
from contours.model.pointwise import maths
from contours.model.text import Text
from contours.model.units import DEGREES, MM, MODULES, MPA, NEWTON_METRES
from contours.model.validation import choice, flag, number, whole

MIN_TEETH = 3
MAX_TEETH = 10_000
MAX_HEIGHT = 5.0
"""In modules. It also bounds allowances and chamfers, whose rows are in millimetres."""
TIP_RULES = ("standard", "feed", "clearance")
PER_INCH = Text("1/in", "1/дюйм")

Radius = float | Literal["full"]
"""In modules, or the largest that fits."""


def radius(name: str, value: Any) -> Radius:
    if isinstance(value, str) and value.strip().lower() == "full":
        return "full"
    if isinstance(value, str) and value.strip().isalpha():
        raise InputError(message("not_a_radius", name=Name(name), value=Quoted(value)), name)
    return number(name, value, _RADIUS["low"], _RADIUS["high"])


def _cutter_shift(name: str, value: Any) -> float | str:
    if isinstance(value, str) and value.strip().lower() == "new":
        return "new"
    return number(name, value)


def _one_of(group: str, help: str, label: Text, words: Iterable[str], **more: Any) -> Parameter:
    choices = tuple(words)
    return Parameter(lambda name, value: choice(name, value, choices), group, help, label, choices=choices, **more)


def _positive(high: float) -> dict[str, Any]:
    return {"low": 0, "excludes_low": True, "high": high}


_TOOLS = ("rack", "shaper", "formed")
_TEETH: dict[str, Any] = {"low": MIN_TEETH, "high": MAX_TEETH, "owner": GEAR}
_RADIUS: dict[str, Any] = {"low": 0, "high": MAX_HEIGHT, "owner": GEAR}
_HEIGHT: dict[str, Any] = _positive(MAX_HEIGHT) | {"owner": GEAR}
_SIZE = _positive(1e12)

_ROWS: dict[str, Parameter] = {
    "kind": _one_of("Teeth", "internal or external.",
        Text("kind", "зацепление"), ("internal", "external"), default="external", common=True, owner=MESH),
    "z1": Parameter(whole, "Teeth", "Teeth of the pinion.",
        Text("pinion teeth", "число зубьев шестерни"), slider=(5, 150, 1), common=True, symbol="$z_1$", **_TEETH),
    "z2": Parameter(whole, "Teeth", "Teeth of the ring or the wheel. A negative number is an ISO ring.",
        Text("ring or wheel teeth", "число зубьев колеса"), slider=(5, 300, 1), common=True, symbol="$z_2$", **_TEETH),
    "tooth_difference": Parameter(whole, "Teeth", "z2 - z1, in place of one of them.",
        Text("tooth difference", "разность чисел зубьев"), slider=(1, 100, 1),
        low=MIN_TEETH - MAX_TEETH, high=MAX_TEETH - MIN_TEETH, symbol="$z_2 - z_1$", owner=MESH),

    "module": Parameter(number, "Pair", "Normal module in mm.",
        Text("module", "модуль"), MM, 1.0, (0.25, 20, 0.25), common=True, low=1e-6, high=1e6, symbol="$m$"),
    "dp": Parameter(number, "Pair", "Normal diametral pitch in teeth per inch, in place of the module.",
        Text("diametral pitch", "питч"), PER_INCH, None, (1, 120, 1), symbol="$P_d$", **_positive(1e6)),
    "rack": Parameter(read_rack, "Pair", f"Basic rack, which sets the angle, heights and tools: {', '.join(RACKS)}.",
        Text("basic rack", "исходный контур"), choices=tuple(RACKS), common=True),
    "pressure_angle": Parameter(number, "Pair", "Normal pressure angle in degrees.",
        Text("pressure angle", "угол профиля"), DEGREES, 20.0, (10, 30, 0.5), common=True,
        low=1, high=60, symbol=r"$\alpha$"),
    "helix_angle": Parameter(number, "Pair", "Helix angle in degrees.",
        Text("helix angle", "угол наклона"), DEGREES, 0.0, (0, 45, 0.5), common=True,
        low=-60, high=60, symbol=r"$\beta$"),
    "tips": _one_of("Pair", "Tip rule: standard (default if internal), feed or clearance.",
        Text("tip rule", "расчёт вершин"), TIP_RULES, common=True),
    "addendum": Parameter(number, "Pair", "Addendum in modules, for standard and feed tips.",
        Text("addendum", "высота головки"), MODULES, 1.0, (0.4, 1.4, 0.01),
        low=-MAX_HEIGHT, high=MAX_HEIGHT, symbol="$h_a$", owner=GEAR),
    "clearance": Parameter(number, "Pair", "Root clearance in modules, for clearance tips.",
        Text("root clearance", "радиальный зазор"), MODULES, 0.25, (0, 0.6, 0.01),
        low=0, high=3, symbol="$c$", owner=MESH),
    "backlash": Parameter(number, "Pair", "Backlash on the reference circle in modules, or as in 0.1mm.",
        Text("backlash", "боковой зазор"), MODULES, 0.0, (0, 0.3, 0.005), common=True,
        low=0, high=3, symbol="$j$", owner=MESH),

    "pinion_tool": _one_of("Tools", "{default} (default), shaper or formed.",
        Text("pinion's tool", "инструмент шестерни"), _TOOLS, default="rack", owner=GEAR),
    "ring_tool": _one_of("Tools", "{default} (default) or shaper; z0 implies a shaper.",
        Text("ring's tool", "инструмент колеса"), _TOOLS, default="formed", owner=GEAR)._replace(choices=_TOOLS[1:]),
    "wheel_tool": _one_of("Tools", "{default} (default), shaper or formed; z0 implies a shaper.",
        Text("wheel's tool", "инструмент колеса"), _TOOLS, default="rack", owner=GEAR),
    "z0": Parameter(whole, "Tools", "Teeth of the shaper that cuts the ring or the wheel.",
        Text("shaper teeth", "число зубьев долбяка"), slider=(10, 100, 1), common=True, symbol="$z_0$", **_TEETH),
    "x0": Parameter(_cutter_shift, "Tools", "Shift of that shaper, or 'new'.",
        Text("shaper shift", "коэффициент смещения долбяка"), "", 0.0, (-1, 1, 0.01), ("new",), common=True,
        low=-100, high=100, symbol="$x_0$", owner=GEAR),
    "shaper_diameter": Parameter(number, "Tools", "Outside diameter of that shaper in mm, in place of x0.",
        Text("shaper diameter", "диаметр долбяка"), MM, None, (10, 250, 0.05), symbol="$d_{a0}$", owner=GEAR, **_SIZE),
    "tool_addendum": Parameter(number, "Tools", "Addendum of every rack and shaper in modules.",
        Text("tool addendum", "высота головки инструмента"), MODULES, 1.25, (0.9, 1.6, 0.01),
        symbol="$h_{a0}$", **_HEIGHT),
    "tool_dedendum": Parameter(number, "Tools", "Dedendum of every shaper in modules (default: deep enough).",
        Text("shaper dedendum", "высота ножки долбяка"), MODULES, None, (0.9, 2, 0.01), symbol="$h_{f0}$", **_HEIGHT),
    "tip_radius": Parameter(radius, "Tools",
        "Tip radius of every rack, or 'full' (default {default} or the full round).",
        Text("rack tip radius", "радиус вершины рейки"), MODULES, 0.38, (0, 0.47, 0.01), ("full",),
        symbol=r"$\rho_0$", **_RADIUS),
    "shaper_tip_radius": Parameter(radius, "Tools", "Tip radius of every shaper, or 'full'.",
        Text("shaper tip radius", "радиус вершины долбяка"), MODULES, 0.0, (0, 0.4, 0.01), ("full",),
        symbol=r"$\rho_0$", **_RADIUS),
    "protuberance": Parameter(number, "Tools", "Protuberance of every rack, left after grinding.",
        Text("protuberance", "протуберанец"), MODULES, 0.0, (0, 0.1, 0.005),
        low=0, high=0.25, symbol="$s_{pr}$", owner=GEAR),
    "dedendum": Parameter(number, "Tools", "Dedendum of every formed gear in modules.",
        Text("formed dedendum", "высота ножки без обката"), MODULES, 1.25, (0.9, 1.6, 0.01), symbol="$h_f$", **_HEIGHT),
    "root_radius": Parameter(radius, "Tools", "Root radius of every formed gear, or 'full'.",
        Text("formed root radius", "радиус впадины без обката"), MODULES, 0.0, (0, 0.5, 0.01), ("full",),
        symbol=r"$\rho_f$", **_RADIUS),

    "min_contact_ratio": Parameter(number, "Limits", "Least transverse contact ratio.",
        Text("least contact ratio", "наименьший коэффициент перекрытия"), "", 1.0, (0.5, 2.2, 0.01), common=True,
        symbol=r"$\varepsilon_{\min}$", owner=MESH, **_positive(10)),
    "min_tip_thickness": Parameter(number, "Limits", "Least tip thickness in modules.",
        Text("least tip thickness", "наименьшая толщина вершины"), MODULES, 0.0, (0, 0.8, 0.01), common=True,
        low=0, high=3, symbol=r"$s_{a\,\min}$"),
    "min_clearance": Parameter(number, "Limits", "Least root clearance in modules.",
        Text("least root clearance", "наименьший радиальный зазор"), MODULES, 0.0, (0, 0.4, 0.01),
        low=0, high=3, symbol=r"$c_{\min}$", owner=MESH),
    "radial_assembly": Parameter(flag, "Limits", "The pinion must go into the ring radially.",
        Text("radial assembly", "радиальная сборка"), default=False, owner=MESH),
    "allow_undercut": Parameter(flag, "Limits", "Accept undercut that stays off the active flank.",
        Text("allow slight undercut", "допускать подрезание"), default=False),
    "allow_active_undercut": Parameter(flag, "Limits", "Accept undercut that shortens the contact, if the pair runs.",
        Text("allow active undercut", "допускать подрезание активного профиля"), default=False),

    "face_width": Parameter(number, "Drawing", "Face width of the mesh in mm.",
        Text("face width", "ширина венца"), MM, None, (1, 200, 1), symbol="$b$", owner=MESH, **_SIZE),
    "housing": Parameter(number, "Drawing", "Centre distance of the housing in mm; the backlash follows from it.",
        Text("housing centre distance", "межосевое расстояние корпуса"), MM, None, (1, 500, 0.05),
        symbol="$a$", owner=MESH, **_SIZE),
    "tip_diameter": Parameter(number, "Drawing", "Tip diameter in mm, in place of the tip rule.",
        Text("tip diameter", "диаметр вершин"), MM, None, (1, 1000, 0.05), symbol="$d_a$", owner=GEAR, **_SIZE),
    "thickness_allowance": Parameter(number, "Drawing", "Change of normal tooth thickness in mm; negative thins.",
        Text("thickness allowance", "отклонение толщины зуба"), MM, 0.0, (-0.5, 0.1, 0.005),
        symbol="$A_s$", owner=GEAR),
    "chamfer": Parameter(number, "Drawing", "Radial height of the tip chamfer in mm.",
        Text("chamfer", "фаска"), MM, 0.0, (0, 1, 0.01), low=0, symbol="$h_K$", owner=GEAR),

    "torque": Parameter(number, "Load", "Torque on the pinion in N·m, for nominal stresses, which need a face width.",
        Text("pinion torque", "момент на шестерне"), NEWTON_METRES, None, (1, 2000, 1),
        symbol="$T_1$", **_positive(1e15)),
    "youngs_modulus": Parameter(number, "Load", "Young's modulus in MPa (default {default}, steel).",
        Text("elastic modulus", "модуль упругости"), MPA, 206_000.0, (1000, 220_000, 1000),
        low=1, high=1e7, symbol="$E$", owner=GEAR),
    "poisson": Parameter(number, "Load", "Poisson's ratio.",
        Text("Poisson's ratio", "коэффициент Пуассона"), "", 0.3, (0.2, 0.5, 0.01),
        low=0, high=0.5, symbol=r"$\nu$", owner=GEAR),
}  # fmt: skip
PARAMETERS = {name: row.with_default_in_help() for name, row in _ROWS.items()}
DEFAULTS = {name: row.default for name, row in PARAMETERS.items()}


def checked(name: str, value: Any) -> Any:
    """The number, if it lies within the limits of the row of this name."""
    return PARAMETERS[name].checked(name, value)


def checked_height(name: str, value: Any, module: float) -> float:
    """Likewise for millimetres on a tooth, which `MAX_HEIGHT` bounds too."""
    most = MAX_HEIGHT * module
    return number(name, value, maths.max(PARAMETERS[name].low, -most), most)
