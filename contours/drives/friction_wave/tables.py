"""Conditions and quantities of the friction wave drive. Bits are part of the file format."""

from contours.drives._words import NEWTON
from contours.model import Condition, Objective, Quantity
from contours.model.text import Text
from contours.model.units import MM, MPA

NAME = Text("Friction wave drive", "Фрикционная волновая передача")

WALL = Text("wall thickness $h$", "толщина стенки $h$")
DEFLECTION = Text("deflection $w_0$", "радиальная деформация $w_0$")

CONDITIONS = (
    Condition("fatigue", 0, Text("fatigue in bending", "усталость при изгибе"),
              Text("The flexible ring's safety against fatigue in bending is below its limit.",
                   "Запас усталостной прочности гибкого колеса при изгибе меньше допустимого.")),
    Condition("contact_pressure", 1, Text("contact pressure", "контактное давление"),
              Text("The Hertz pressure under a roller is above its limit.",
                   "Контактное давление под роликом по Герцу выше допустимого.")),
    Condition("spring_force", 2, Text("springs too weak", "недостаточная сила пружин"),
              Text("The springs cannot both deflect the ring and clamp it hard enough not to slip.",
                   "Силы пружин не хватает, чтобы деформировать кольцо и прижать его без буксования.")),
    Condition("wrap", 3, Text("torque wraps the ring", "прилегание к жёсткому колесу"),
              Text("The torque flattens the ring against the rigid ring beside a roller, where the model ends.",
                   "Момент прижимает кольцо к жёсткому колесу рядом с роликом; там модель неприменима.")),
    Condition("thin_ring", 4, Text("ring not thin", "кольцо не тонкое"),
              Text("The wall is more than a tenth of the radius, too thick for the theory of thin rings.",
                   "Стенка толще десятой доли радиуса, и теория тонких колец неприменима.")),
    Condition("small_deflection", 5, Text("deflection not small", "деформация не мала"),
              Text("The rollers change the ring's curvature by more than 15 %, too much for a linear theory.",
                   "Ролики меняют кривизну кольца более чем на 15 %, и линейная теория неприменима.")),
)  # fmt: skip

QUANTITIES = (
    Quantity("ratio", Text("ratio", "передаточное отношение"), "", "$i$", True),
    Quantity("strained_ratio", Text("ratio with surface strain", "передаточное отношение с учётом растяжения"), "",
             r"$i_\varepsilon$"),
    Quantity("flexible_diameter", Text("flexible ring, outside", "наружный диаметр гибкого колеса"), MM, "$d_1$"),
    Quantity("rigid_diameter", Text("rigid ring, bore", "внутренний диаметр жёсткого колеса"), MM, "$d_2$"),
    Quantity("tangential_force", Text("tangential force per roller", "окружная сила на ролик"), NEWTON, "$F_t$"),
    Quantity("clamping_force", Text("clamping force per roller", "сила прижима на ролик"), NEWTON, "$F_r$"),
    Quantity("deflecting_force", Text("deflecting force per roller", "деформирующая сила на ролик"), NEWTON, "$P$"),
    Quantity("spring_force", Text("spring force per roller", "сила пружины на ролик"), NEWTON, "$F$", True),
    Quantity("deflection_stress", Text("bending stress without torque", "напряжение изгиба без нагрузки"), MPA,
             r"$\sigma_0$"),
    Quantity("bending_stress", Text("peak bending stress", "наибольшее напряжение изгиба"), MPA, r"$\sigma$", True),
    Quantity("stress_amplitude", Text("stress amplitude", "амплитуда напряжений"), MPA, r"$\sigma_a$"),
    Quantity("mean_stress", Text("mean stress", "среднее напряжение"), MPA, r"$\sigma_m$"),
    Quantity("fatigue_safety", Text("fatigue safety", "запас по усталости"), "", "$S$", True),
    Quantity("contact_pressure", Text("contact pressure", "контактное давление"), MPA, "$p_0$", True),
    Quantity("contact_half_width", Text("half-width of the contact", "полуширина площадки контакта"), MM, "$a$"),
    Quantity("reduction", Text("size of the ratio", "модуль передаточного отношения"), "", "$|i|$"),
)  # fmt: skip

OBJECTIVES = (
    Objective("ratio", "reduction", maximise=True),
    Objective("fatigue_safety", "fatigue_safety", maximise=True),
    Objective("spring_force", "spring_force"),
)
