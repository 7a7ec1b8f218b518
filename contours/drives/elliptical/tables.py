"""Axes, conditions and quantities of the elliptical drive. Bits are part of the file format."""

from contours.drives.elliptical.interference import MAX_ECCENTRICITY
from contours.model import Axis, Condition, Objective, Quantity
from contours.model.text import Text
from contours.model.units import DEGREES, MM

NAME = Text("Elliptical planetary drive", "Планетарный механизм с эллиптическими колёсами")
PROVISO = Text(
    "only with the rings' tips cut back clear of the fillets", "только при срезанных вершинах внутренних зубьев"
)

ECCENTRICITY = Axis("eccentricity", 0, MAX_ECCENTRICITY, Text("eccentricity $e$", "эксцентриситет $e$"))
TEETH = Axis("teeth", 6, 200, Text("teeth of the ellipse $z$", "число зубьев эллиптического колеса $z$"))

CONDITIONS = (
    Condition("undercut", 0, Text("undercut at the vertices", "подрезание зубьев в вершинах эллипса"),
              Text("The rack undercuts the teeth where the ellipse is most sharply curved.",
                   "Рейка подрезает зубья там, где кривизна эллипса наибольшая.")),
    Condition("pressure_angle", 1, Text("pressure angle too great", "предельный угол давления"),
              Text("The pressure angle plus the centrode's obliquity is past its limit.",
                   "Сумма угла профиля и угла наклона центроиды превышает предел.")),
    Condition("fit", 2, Text("ellipse does not fit the ring", "эллипс не помещается в колесе"),
              Text("Away from the mesh there is no room for the teeth between the ellipse and the ring.",
                   "Вне зацепления между эллипсом и колесом нет места для зубьев."), "a"),
    Condition("tip_jam", 3, Text("tips jam", "интерференция вершин зубьев"),
              Text("The tips of the ellipse and the ring strike each other as the teeth enter or leave the mesh.",
                   "Вершины зубьев эллипса и колеса сталкиваются при входе в зацепление или выходе из него.")),
    Condition("contact_ratio", 4, Text("contact ratio", "коэффициент перекрытия"),
              Text("The contact ratio may fall below 1 where the ellipse meets the waist of the ring.",
                   "В самом узком месте колеса коэффициент перекрытия может оказаться меньше 1."),
              limit=1.0, symbol=r"$\varepsilon$"),
)  # fmt: skip

QUANTITIES = (
    Quantity("centre_distance", Text("centre distance", "межосевое расстояние"), MM, "$h$", True),
    Quantity("swing", Text("swing, peak to peak", "размах колебаний"), DEGREES, r"$\Delta\varphi$", True),
    Quantity("min_speed", Text("least speed / carrier speed", "наименьший аналог скорости"), "", r"$\varphi'_{\min}$"),
    Quantity("max_speed", Text("peak speed / carrier speed", "наибольший аналог скорости"), "", r"$\varphi'_{\max}$"),
    Quantity("max_acceleration", Text("peak acceleration / carrier speed²", "наибольший аналог ускорения"), "",
             r"$\varphi''_{\max}$", True),
    Quantity("module", Text("module", "модуль"), MM, "$m$", True),
    Quantity("ring_teeth", Text("teeth of each ring", "число зубьев колеса"), "", "$z_2$"),
    Quantity("ring_addendum", Text("ring addendum, at most", "наибольшая высота головки зуба колеса"),
             Text("modules", "модули"), "$h_{a2}$", True),
    Quantity("contact_ratio", Text("contact ratio, at least", "наименьший коэффициент перекрытия"), "",
             r"$\varepsilon$", True),
    Quantity("peak_pressure_angle", Text("peak pressure angle", "наибольший угол давления"), DEGREES,
             r"$\vartheta$", True),
    Quantity("semi_minor", Text("semi-minor axis", "малая полуось"), MM, "$b$"),
    Quantity("least_curvature_radius", Text("least radius of curvature", "наименьший радиус кривизны"), MM, "$p$"),
    Quantity("ring_min_radius", Text("least radius of the ring", "наименьший радиус колеса"), MM, r"$\rho_{2\min}$"),
    Quantity("ring_max_radius", Text("greatest radius of the ring", "наибольший радиус колеса"), MM, r"$\rho_{2\max}$"),
)  # fmt: skip

OBJECTIVES = (Objective("swing", "swing", maximise=True), Objective("module", "module", maximise=True))
