"""Conditions and quantities of the precessional drive. Bits are part of the file format."""

from contours.model import Condition, Objective, Quantity
from contours.model.text import Text
from contours.model.units import DEGREES, MM

MODULES = Text("modules", "модули")
NAMES = {
    "roller": Text("Precessional drive with rollers", "Прецессионная передача с роликами"),
    "involute": Text("Precessional drive with involute teeth", "Прецессионная передача с эвольвентными зубьями"),
}
NUTATION = Text(r"nutation angle $\theta$", r"угол нутации $\theta$")
ROLLER_RADIUS = Text("roller radius $r$", "радиус ролика $r$")
SHIFT = Text("shift of the wheel $x$", "коэффициент смещения колеса $x$")

_BOTH = (
    Condition("mesh", 0, Text("mesh degenerates", "вырождение зацепления"),
              Text("The pitch cone meets the rollers' circle within the face, "
                   "or part of the face has no involute contact.",
                   "Начальный конус пересекает окружность роликов на венце, "
                   "или часть венца вне эвольвентного контакта.")),
    Condition("undercut", 1, Text("undercut", "подрезание зубьев сателлита"),
              Text("The generated flank overhangs, or turns back so that later positions of the wheel cut it.",
                   "Профиль нависает или поворачивает назад, и колесо срезает его в следующих положениях."), MODULES),
    Condition("pointed", 2, Text("pointed satellite teeth", "заострение зубьев сателлита"),
              Text("The satellite's teeth are too thin on the tip cone, or do not reach it.",
                   "Зубья сателлита слишком тонки на конусе вершин или не доходят до него."), MODULES),
    Condition("contact_ratio", 3, Text("contact ratio", "коэффициент перекрытия"),
              Text("One tooth of the wheel stays in contact for too little of the crank's turn.",
                   "Зуб колеса остаётся в контакте слишком малую часть оборота кривошипа.")),
)  # fmt: skip
_INVOLUTE = (
    Condition("tip_cut", 4, Text("satellite tips cut", "срезание вершин зубьев сателлита"),
              Text("The wheel's tips cut the satellite's flanks as the teeth enter or leave the mesh.",
                   "Вершины зубьев колеса срезают профиль сателлита при входе в зацепление или выходе из него."),
              MODULES),
    Condition("closed_root", 5, Text("wheel's spaces close", "заострение впадин колеса"),
              Text("The wheel's flanks meet before its root circle.",
                   "Профили зубьев колеса пересекаются, не доходя до окружности впадин."), MODULES),
)  # fmt: skip
CONDITIONS = {"roller": _BOTH, "involute": _BOTH + _INVOLUTE}

QUANTITIES = (
    Quantity("ratio", Text("ratio, crank to satellite", "передаточное отношение"), "", "$i$"),
    Quantity("contact_ratio", Text("contact ratio", "коэффициент перекрытия"), "", r"$\varepsilon$", True),
    Quantity("tip_thickness", Text("least tip thickness", "наименьшая толщина вершины зуба"), MM, "$s_a$", True),
    Quantity("sliding_speed", Text("peak sliding speed / crank speed", "наибольший аналог скорости скольжения"), MM,
             "$v$", True),
    Quantity("acceleration", Text("peak acceleration / crank speed²", "наибольший аналог ускорения"), MM, "$a$", True),
    Quantity("specific_sliding", Text("peak specific sliding", "наибольшее удельное скольжение"), "", r"$\lambda$",
             True),
    Quantity("eccentricity", Text("eccentricity at mid-face", "эксцентриситет в середине венца"), MM, "$e$"),
    Quantity("pitch_cone_angle", Text("pitch cone angle of the wheel", "угол начального конуса колеса"), DEGREES,
             r"$\delta$"),
    Quantity("wheel_tip_diameter", Text("tip diameter of the wheel", "диаметр вершин колеса"), MM, "$d_{a1}$"),
    Quantity("satellite_tip_diameter", Text("satellite's tip diameter at mid-face", "диаметр вершин сателлита"), MM,
             "$d_{a2}$"),
)  # fmt: skip

OBJECTIVES = (
    Objective("contact_ratio", "contact_ratio", maximise=True),
    Objective("specific_sliding", "specific_sliding"),
)
