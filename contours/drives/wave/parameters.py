"""The parameters of a wave drive, and of the planetary-wave mechanism."""

from functools import partial

from contours.drives._tabled import for_gear
from contours.drives.wave.catalogue import GEAR_NAMES
from contours.gears.options import OPTIONS, TOOL_KINDS, TOOL_OPTIONS
from contours.gears.tools import MAX_TEETH
from contours.model.parameter import GEAR, MESH, Parameter
from contours.model.text import Text, translate
from contours.model.units import DEGREES, MODULES
from contours.model.validation import choice, flag, fraction, number, whole

GROUP, _TOOLS = "Wave drive", "Tools of the wave drive"
LEAST_TEETH = 40
"""With fewer, the rim bends too far for the linear theory."""
GENERATORS = {
    "disc": Text("disc generator", "дисковый генератор"),
    "cosine": Text("cosine cam", "косинусоидальный кулачок"),
    "four_roller": Text("four rollers", "четырёхроликовый генератор"),
}
_SUBSCRIPTS = {"flexspline": "g", "rigid": "b", "coupling": "c"}


def _tool_rows(gear: str) -> dict[str, Parameter]:
    """The gear's kind of tool, and every option of a pair's tools."""
    words = GEAR_NAMES[gear].words
    kinds = "formed (default: to a root clearance of 0.25, unless it has a size), shaper or rack."
    if gear == "flexspline":
        kinds = "rack (default; formed if the generator is outside), shaper or formed."
    tool = Parameter(
        partial(choice, choices=TOOL_KINDS), _TOOLS, kinds, Text("tool", "инструмент"), choices=tuple(TOOL_KINDS)
    )
    rows = {name: OPTIONS[name]._replace(help=f"The {words}'s own {OPTIONS[name].label}.") for name in TOOL_OPTIONS}
    return {
        f"{gear}_{name}": for_gear(row, words, _SUBSCRIPTS[gear], group=_TOOLS)
        for name, row in {"tool": tool, **rows}.items()
    }


TOOL_ROWS = {gear: _tool_rows(gear) for gear in GEAR_NAMES}
OUTSIDE = Parameter(
    flag, GROUP, "The generator presses from outside, and the flexspline has the internal teeth.",
    Text("generator outside", "генератор снаружи"), default=False,
)  # fmt: skip
"""Not among the parameters: it decides which gear has more teeth, and which tools they can have."""

DRIVE_PARAMETERS = {
    "ratio": Parameter(fraction, "Teeth",
        "In place of the teeth: 124 gives 246/248 with the flexspline held, -100 gives 200/202 with the ring held.",
        Text("ratio", "передаточное отношение"), slider=(50, 300, 0.5),
        low=1 - MAX_TEETH / 2, high=MAX_TEETH / 2, symbol="$i$"),
    "zg": Parameter(whole, "Teeth", "Teeth of the flexspline.",
        Text("flexspline teeth", "число зубьев гибкого колеса"), slider=(100, 600, 1), common=True,
        low=LEAST_TEETH, high=MAX_TEETH, symbol="$z_g$", owner=GEAR),
    "zb": Parameter(whole, "Teeth", "Teeth of the rigid gear; ZG for a coupling.",
        Text("rigid gear's teeth", "число зубьев жёсткого колеса"), slider=(100, 600, 1), common=True,
        low=LEAST_TEETH, high=MAX_TEETH, symbol="$z_b$", owner=GEAR),

    "generator": Parameter(partial(choice, choices=GENERATORS), GROUP, "disc (default), cosine or four_roller.",
        Text("generator", "генератор"), default="disc", choices=tuple(GENERATORS), common=True),
    "half_angle": Parameter(number, GROUP,
        "Half the arc on a disc, or from the axis to each of four rollers (default 35).",
        Text("generator's half angle", "половина угла генератора"), DEGREES, 35.0, (15, 60, 0.5),
        low=5, high=75, symbol=r"$\beta$"),
    "rim": Parameter(number, GROUP, "Thickness of the flexspline under its teeth, in modules (default 2).",
        Text("rim", "обод"), MODULES, 2.0, (0.5, 6, 0.05),
        low=0, excludes_low=True, high=100, symbol="$h_c$", owner=GEAR),
    "addendum": Parameter(number, GROUP, "Addendum of the flexspline in modules (default 0.6).",
        Text("flexspline's addendum", "высота головки гибкого колеса"), MODULES, 0.6, (0.2, 1.2, 0.01),
        low=-1, high=2, symbol="$h_a$", owner=GEAR),
    "depth": Parameter(number, GROUP, "Depth of engagement on the generator's axis, in modules (default 1.4).",
        Text("depth", "глубина захода"), MODULES, 1.4, (0.8, 2.2, 0.01), common=True,
        low=0.3, high=3, symbol="$h_d$", owner=MESH),
    "backlash": OPTIONS["backlash"]._replace(group=GROUP, slider=(0, 0.1, 0.002), low=0, high=0.5,
        help="Backlash on the reference circle in modules, or as in 0.01mm (default 0)."),
    "module": OPTIONS["module"]._replace(group=GROUP, help="Module in mm (default 1).",
        slider=(0.1, 2, 0.05)),
    "pressure_angle": OPTIONS["pressure_angle"]._replace(group=GROUP,
        help="Pressure angle: 14 to 35 degrees (default 20).",
        slider=(14, 35, 0.5), low=14, high=35),
    "min_contact_ratio": OPTIONS["min_contact_ratio"]._replace(group=GROUP,
        help="Least contact ratio on a disc (default 1).", slider=(0.5, 10, 0.1), symbol=r"$\varepsilon$"),
    "min_tip_thickness": OPTIONS["min_tip_thickness"]._replace(group=GROUP, symbol="$s_a$"),
    "min_clearance": OPTIONS["min_clearance"]._replace(group=GROUP, symbol="$c$"),
    **{name: OPTIONS[name] for name in TOOL_OPTIONS},
    **TOOL_ROWS["flexspline"],
    **TOOL_ROWS["rigid"],
}  # fmt: skip
DRIVE_LIMITS = {name: name.removeprefix("min_") for name in DRIVE_PARAMETERS if name.startswith("min_")}
"""The fields of `Limits` that a wave drive has, by the names of their rows."""

WAVE_NAMES = {
    **{name: name for name in ("half_angle", "rim", "depth")},
    **{f"wave_{name}": name for name in ("module", "pressure_angle", "backlash", *DRIVE_LIMITS)},
    "flexspline_addendum": "addendum",
    **{name: name for name in (*TOOL_ROWS["flexspline"], *TOOL_ROWS["rigid"])},
}
"""The wave drive's parameters by their names in the mechanism, where those with no prefix are mostly the crank's."""


def _of_wave_stage(name: str) -> Parameter:
    row = DRIVE_PARAMETERS[WAVE_NAMES[name]]
    if not name.startswith("wave_"):
        return row
    return row._replace(label=Text(f"{row.label}, wave stage", f"{translate(row.label, 'ru')}, волновая ступень"))


MECHANISM_PARAMETERS = {
    "ratio": DRIVE_PARAMETERS["ratio"]._replace(
        help="Of both stages. 124 gives a crank of 123/124 and a wave mesh of 246/248.", slider=(50, 300, 1)),
    **{name: row for name, row in OPTIONS.items() if name != "kind" and not name.startswith("wheel_")},
    **{name: _of_wave_stage(name) for name in WAVE_NAMES},
    # The coupling needs a deeper engagement than a wave drive alone, and so a higher tooth.
    "flexspline_addendum": DRIVE_PARAMETERS["addendum"]._replace(
        help="Addendum of the flexspline in modules (default 0.9).", default=0.9),
    "flexspline_shift": Parameter(number, GROUP, "Shift of the flexspline (default: a hundredth of its teeth).",
        Text("flexspline shift", "смещение гибкого колеса"), slider=(0, 6, 0.01), common=True,
        low=-MAX_TEETH, high=MAX_TEETH, symbol="$x_g$", owner=GEAR),
    "coupling_depth": DRIVE_PARAMETERS["depth"]._replace(
        help="Depth of engagement of the coupling in modules (default 1.8).",
        label=Text("coupling's depth", "глубина захода в муфте"), default=1.8, slider=(1, 2.4, 0.01)),
    "coupling_contact_ratio": DRIVE_PARAMETERS["min_contact_ratio"]._replace(
        help="Least contact ratio of the coupling (default: the wave mesh's).",
        label=Text("coupling's least contact ratio", "наименьший коэффициент перекрытия муфты"), default=None),
    **TOOL_ROWS["coupling"],
}  # fmt: skip
