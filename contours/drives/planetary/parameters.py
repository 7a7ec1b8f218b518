"""The parameters of the trains. Those that a pair has too are its rows, and hold in both meshes."""

from functools import partial

from contours.drives._tabled import for_gear
from contours.drives.planetary.naming import AA_NAMING, SET_NAMING, Naming
from contours.gears.design import STEEL
from contours.gears.options import OPTIONS, TOOL_KINDS, TOOL_OPTIONS
from contours.gears.tools import MAX_TEETH, MIN_TEETH
from contours.model.parameter import GEAR, MESH, Parameter, subscripted
from contours.model.text import Text
from contours.model.units import MODULES
from contours.model.validation import choice, flag, number, whole

MAX_PLANETS = 100
DRAWN_LENGTHS = ("tip_diameter", "thickness_allowance", "chamfer")
EACH_GEAR = (*DRAWN_LENGTHS, *STEEL)
"""The fields that take one value, or one for each of the three gears."""


def _of_pair(*names: str) -> dict[str, Parameter]:
    return {name: OPTIONS[name] for name in names}


def _teeth(gear: Text, subscript: str, usual: tuple[int, int]) -> Parameter:
    label = Text(f"teeth of {gear}", f"число зубьев {gear.ru}")
    return Parameter(
        whole, "Teeth", f"Teeth of {gear}.", label, slider=(*usual, 1), common=True,
        low=MIN_TEETH, high=MAX_TEETH, symbol=f"$z_{subscript}$", owner=GEAR,
    )  # fmt: skip


def _of_each_gear(naming: Naming) -> dict[str, Parameter]:
    rows = {}
    for name in EACH_GEAR:
        row = OPTIONS[name]
        words = f"{row.label[0].upper()}{row.label[1:]} of this gear alone{f', in {row.unit}' if row.unit else ''}."
        for prefix, gear in zip(naming.prefixes, naming.gears, strict=True):
            rows[f"{prefix}_{name}"] = for_gear(row, gear.words, gear.subscript, group="One gear", help=words)
    return rows


_TRAIN = {
    "planets": Parameter(whole, "Train", "Equally spaced planets (default 3).",
        Text("planets", "число сателлитов"), "", 3, (1, 8, 1), common=True,
        low=1, high=MAX_PLANETS, symbol="$K$"),
    "planet_gap": Parameter(number, "Train", "Least gap between neighbours' tips in modules (default 0).",
        Text("gap between planets", "зазор между сателлитами"), MODULES, 0.0, (0, 3, 0.05),
        low=0, high=100, symbol="$g$"),
    "tool": Parameter(partial(choice, choices=TOOL_KINDS), "Tools",
        "For every external gear: rack (default), shaper or formed.",
        Text("external gears' tool", "инструмент колёс с внешними зубьями"),
        default="rack", choices=tuple(TOOL_KINDS)),
    **_of_pair("module", "dp", "rack", "pressure_angle", "helix_angle", "tips"),
    **_of_pair("addendum", "clearance", "backlash", *TOOL_OPTIONS),
    **_of_pair("min_contact_ratio", "min_tip_thickness", "min_clearance", "allow_undercut", "allow_active_undercut"),
    **_of_pair("face_width", "housing", "thickness_allowance", "chamfer"),
    "torque": OPTIONS["torque"]._replace(help="Input torque in N·m: a set's sun's, an AA train's carrier's.",
        label=Text("input torque", "момент на входе"), symbol="$T$"),
    **_of_pair(*STEEL),
}  # fmt: skip

AA_PARAMETERS = {
    "z1": _teeth(Text("gear 1", "колеса 1"), "1", (12, 100)),
    "z2": _teeth(Text("the planet", "сателлита"), "2", (12, 100)),
    "z4": _teeth(Text("gear 4", "колеса 4"), "4", (12, 100)),
    **_TRAIN,
    "tips": OPTIONS["tips"]._replace(
        help="Tip rule of both meshes: clearance (default), standard or feed.", default="clearance"),
    "z0": OPTIONS["z0"]._replace(help="Teeth of a shaper that cuts every gear."),
    **_of_each_gear(AA_NAMING),
}  # fmt: skip

_SUN_AND_PLANET = Text("sun and planet", "солнца и сателлита")
_OF_BOTH_TOOLS = ("tool_addendum", "tool_dedendum", "shaper_tip_radius")


def _of_pinions(name: str, help: str, group: str = "One gear") -> dict[str, Parameter]:
    """The set takes the options of its ring's mesh, whose pinion's tool makes both the sun and the planet."""
    return {f"pinion_{name}": for_gear(OPTIONS[name], _SUN_AND_PLANET, "s", group=group, help=help)}


SET_PARAMETERS = {
    "z_sun": _teeth(Text("the sun", "солнечного колеса"), "s", (10, 60)),
    "z_planet": _teeth(Text("each planet", "сателлита"), "p", (10, 80)),
    "z_ring": _teeth(Text("the ring", "эпицикла"), "r", (40, 200)),
    **_TRAIN,
    "tips": OPTIONS["tips"]._replace(help="Tip rule of the sun's mesh: clearance (default), standard or feed.",
        label=Text("tip rule, sun mesh", "расчёт вершин внешней пары"), default="clearance", owner=MESH),
    "addendum": OPTIONS["addendum"]._replace(
        help="Addendum of the sun and the planet, for standard and feed tips (default 1).",
        label=Text("addendum, sun and planet", "высота головки солнца и сателлита")),
    "z0": OPTIONS["z0"]._replace(help="Teeth of the shaper that cuts the ring."),
    "iso": Parameter(flag, "Train", "Give the ring's shift in the sign of ISO 21771.",
        Text("ring's shift in ISO's sign", "знак смещения эпицикла по ISO"), default=False),
    "ring_tips": OPTIONS["tips"]._replace(help="Tip rule of the ring's mesh: standard (default), feed or clearance.",
        label=Text("tip rule, ring mesh", "расчёт вершин внутренней пары"), default="standard", owner=MESH),
    "ring_addendum": OPTIONS["addendum"]._replace(help="Addendum of the ring, for standard and feed tips (default 1).",
        label=Text("addendum, ring", "высота головки эпицикла"), symbol="$h_{ar}$"),
    **_of_pair("ring_tool", "radial_assembly"),
    **{f"ring_{name}": OPTIONS[f"ring_{name}"]._replace(symbol=subscripted(OPTIONS[name].symbol, "r"))
        for name in _OF_BOTH_TOOLS},
    **_of_pinions("z0", "Teeth of a shaper that cuts the sun and the planet.", "Tools"),
    **_of_pinions("x0", "Shift of that shaper, or 'new' (default 0).", "Tools"),
    **_of_pinions("shaper_diameter", "Outside diameter of that shaper in mm, in place of its shift.", "Tools"),
    **_of_pinions("tool_addendum", "Addendum of the tool of the sun and the planet alone, in modules."),
    **_of_pinions("tool_dedendum", "Dedendum of the shaper of the sun and the planet alone, in modules."),
    **_of_pinions("shaper_tip_radius", "Tip radius of the shaper of the sun and the planet alone, in modules."),
    **_of_each_gear(SET_NAMING),
}  # fmt: skip
