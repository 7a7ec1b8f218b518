"""The parameters of the precessional drive."""

from functools import partial

from contours.drives._tabled import with_defaults_in_help
from contours.drives.precessional.tables import NAMES
from contours.model.parameter import GEAR, Parameter
from contours.model.text import Text
from contours.model.units import DEGREES, MM, MODULES
from contours.model.validation import choice, number, whole

FORM = Parameter(
    partial(choice, choices=NAMES), "Drive", "The wheel's teeth: roller or involute (default roller).",
    Text("form of the wheel's teeth", "форма зубьев колеса"), default="roller", choices=tuple(NAMES),
)  # fmt: skip
"""Not among the parameters: the two forms have different second axes, so a sweep cannot lay one over the other."""

PARAMETERS = with_defaults_in_help({
    "teeth": Parameter(whole, "Drive", "Teeth or rollers of the wheel: 10 to 200.",
        Text("wheel's teeth", "число зубьев колеса"), "", 30, (10, 80, 1),
        low=10, high=200, symbol="$z_1$", owner=GEAR),
    "difference": Parameter(whole, "Drive", "How many fewer teeth the satellite has.",
        Text("tooth difference", "разность чисел зубьев"), "", 1, (1, 6, 1), low=1, symbol="$z_1 - z_2$"),
    "module": Parameter(number, "Drive",
        "The diameter of the wheel's reference circle, or of the rollers' centres, over its teeth, mm.",
        Text("module", "модуль"), MM, 3.0, (1, 8, 0.25), low=1e-3, high=1e3, symbol="$m$"),
    "distance": Parameter(number, "Drive",
        "From the centre of precession to the middle of the wheel's face, mm.",
        Text("distance from the centre of precession", "расстояние от центра прецессии"), MM, 80.0, (30, 200, 1),
        low=0, excludes_low=True, symbol="$L$"),
    "width": Parameter(number, "Drive", "Face width of the wheel, mm.",
        Text("face width", "ширина венца"), MM, 12.0, (2, 40, 0.5), low=0, excludes_low=True, symbol="$b$"),
    "depth": Parameter(number, "Drive",
        "Working depth of the teeth, modules (default: 0.6 with rollers, 1.6 with involute teeth).",
        Text("working depth", "глубина захода"), MODULES, None, (0.2, 2.5, 0.01), low=0.2, high=2.5, symbol="$h$"),
    "pressure_angle": Parameter(number, "Drive", "Pressure angle of involute teeth: 14 to 30 degrees.",
        Text("pressure angle", "угол профиля"), DEGREES, 20.0, (14, 30, 0.5), low=14, high=30, symbol=r"$\alpha$"),

    "min_contact_ratio": Parameter(number, "Limits", "Least contact ratio.",
        Text("least contact ratio", "наименьший коэффициент перекрытия"), "", 1.0, (0.5, 5, 0.05),
        low=0, high=100, symbol=r"$\varepsilon$"),
    "min_tip_thickness": Parameter(number, "Limits", "Least thickness of the satellite's tips, modules.",
        Text("least tip thickness", "наименьшая толщина вершины"), MODULES, 0.1, (0, 0.8, 0.01),
        low=0, high=2, symbol="$s_a$"),
})  # fmt: skip
