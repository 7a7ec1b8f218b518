"""The messages about gears, their tools and their tolerances."""

from contours.model.messages import Catalogue, GearName
from contours.model.text import Text

GEAR_NAMES = {
    name: GearName(name, Text(name, russian))
    for name, russian in {"pinion": "шестерни", "wheel": "колеса", "ring": "колеса", "gear": "колеса"}.items()
}
TOOL_WORDS = {
    "rack": Text("rack", "рейка"), "shaper": Text("shaper", "долбяк"), "formed": Text("formed", "нарезание без обката"),
}  # fmt: skip


def gear_name(name: str) -> GearName:
    """A mechanism's own name for a gear stays as it is, until the mechanism renames it."""
    return GEAR_NAMES.get(name) or GearName(name, name)


message = Catalogue(
    "gears",
    # Teeth and kind
    teeth_missing=Text("A pair needs both {z1} and {z2}.", "Нужны оба значения: {z1} и {z2}."),
    teeth_given_thrice=Text(
        "Give two of {z1}, {z2} and {difference}, not all three.",
        "Из значений {z1}, {z2} и {difference} задайте любые два.",
    ),
    ring_too_small=Text(
        "{z2} ({ring}) must be above {z1} ({pinion}) in an internal pair.",
        "При внутреннем зацеплении значение {z2} ({ring}) должно быть больше, чем {z1} ({pinion}).",
    ),
    iso_ring_but_external=Text(
        "{z2} {teeth} is an ISO ring, but the kind is external.",
        "По ISO значение {z2} {teeth} означает внутренние зубья, а зацепление задано внешнее.",
    ),
    kind_is_fixed=Text("The kind of a pair cannot be varied.", "Вид зацепления изменить нельзя."),
    no_wheel=Text(
        "{name} does not apply: an internal pair has a ring, not a wheel.",
        "Параметр {name} не относится к внутреннему зацеплению: замените wheel на ring.",
    ),
    no_ring=Text(
        "{name} does not apply: an external pair has a wheel, not a ring.",
        "Параметр {name} не относится к внешнему зацеплению: замените ring на wheel.",
    ),
    internal_only=Text(
        "{name} applies to internal pairs only.", "Условие {name} проверяется только при внутреннем зацеплении."
    ),
    module_and_pitch=Text(
        "Give {module} or {dp}, not both: the module is 25.4 / dp.",
        "Задайте либо {module}, либо {dp}: модуль равен 25,4 / dp.",
    ),
    not_one_per_gear=Text(
        "{name} must be one number or one per gear, not {value}.",
        "Значение {name} — одно число или по одному на колесо, а задано {value}.",
    ),
    not_limits=Text("{name} must be a Limits, not {value}.", "Параметр {name} принимает Limits, а задано {value}."),
    # Tools
    not_a_radius=Text(
        "{name} must be a finite number or 'full', not {value}.",
        "Значение {name} должно быть числом или словом full, а задано {value}.",
    ),
    not_a_tool=Text(
        "{name} must be a Rack, a Shaper or Formed, not {value}.",
        "Параметр {name} принимает Rack, Shaper или Formed, а задано {value}.",
    ),
    rack_in_ring=Text(
        "{name} cannot be a rack: use a shaper or a formed ring.",
        "Внутренние зубья нельзя нарезать рейкой: задайте долбяк или нарезание без обката ({name}).",
    ),
    shaper_without_teeth=Text(
        "The {gear}'s shaper needs its number of teeth, {name}.", "Для долбяка {gear} нужно задать параметр {name}."
    ),
    no_such_tool=Text(
        "{name} {value} needs a {tools} tool, and there is none{hint}.",
        "Для значения {name} {value} нужен инструмент ({tools}), а он не задан{hint}.",
    ),
    give_shaper_teeth=Text("; give its teeth with {name}", "; укажите параметр {name}"),
    give_shaper_radius=Text("; a shaper's is {name}", "; для долбяка есть параметр {name}"),
    pointed_rack=Text(
        "A rack of addendum {addendum:g} has a pointed tip at {angle:g} degrees; "
        "its addendum can be {most:.3f} at most.",
        "У рейки с высотой головки {addendum:g} при угле {angle:g}° зубья заострены; "
        "наибольшая высота головки — {most:.3f}.",
    ),
    round_too_large=Text(
        "{name} {radius:g} does not fit {tip}, whose full round is {full:g}.",
        "Скругление радиусом {radius:g} ({name}) не помещается на {tip}; наибольший радиус — {full:g}.",
    ),
    rack_tip=Text("the rack's tip", "вершине зуба рейки"),
    shaper_tip=Text("the tip of a shaper with {shaper}", "вершине зуба долбяка с {shaper}"),
    shaper_by_shift=Text(
        "{z0} {teeth}, {x0} {shift:g} and addendum {addendum:g}",
        "{z0} = {teeth}, {x0} = {shift:g} и высотой головки {addendum:g}",
    ),
    shaper_inside_base=Text(
        "A shaper with {shaper} has its tip inside its base circle.",
        "У долбяка с {shaper} вершины лежат внутри основной окружности.",
    ),
    pointed_shaper=Text(
        "A shaper with {shaper} has a pointed tip; lower its {x0} or its addendum.",
        "У долбяка с {shaper} зубья заострены; уменьшите {x0} или высоту головки.",
    ),
    shift_and_diameter=Text(
        "Give {x0} or {diameter} for one shaper, not both: each follows from the other.",
        "Для одного долбяка задайте либо {x0}, либо {diameter}: одно следует из другого.",
    ),
    wrong_shaper_diameter=Text(
        "{name} {diameter:g} mm is impossible: a shaper with {teeth} teeth of module {module:g} and addendum "
        "{addendum:g} has an outside diameter from {least:.9g} to {most:.9g} mm.",
        "Значение {name} {diameter:g} мм невозможно: при числе зубьев {teeth}, модуле {module:g} и высоте головки "
        "{addendum:g} диаметр вершин долбяка бывает от {least:.9g} до {most:.9g} мм.",
    ),
    no_shaper_diameter=Text(
        "{name} {diameter:g} mm is impossible: a shaper with {teeth} teeth and addendum {addendum:g} has a pointed tip "
        "at any diameter; lower its addendum.",
        "Значение {name} {diameter:g} мм невозможно: при числе зубьев {teeth} и высоте головки {addendum:g} зубья "
        "долбяка заострены при любом диаметре; уменьшите высоту головки.",
    ),
    shaper_too_large=Text(
        "A shaper with {z0} {teeth} is too large for a ring of {ring} teeth.",
        "Долбяк с {z0} = {teeth} слишком велик для колеса с числом внутренних зубьев {ring}.",
    ),
    # The drawing
    tip_inside_base=Text(
        "The {gear}'s tip diameter of {tip:g} mm lies inside its base circle of {base:.6g} mm; with {teeth} teeth of "
        "module {module:g} its reference diameter is {reference:.6g} mm.",
        "Диаметр вершин {gear} {tip:g} мм меньше основного, {base:.6g} мм; при z = {teeth} и модуле {module:g} "
        "делительный диаметр равен {reference:.6g} мм.",
    ),
    tip_out_of_reach=Text(
        "The {gear}'s tip diameter of {tip:g} mm lies beyond the reach of any shift; with {teeth} teeth of "
        "module {module:g} its reference diameter is {reference:.6g} mm.",
        "Диаметр вершин {gear} {tip:g} мм недостижим; при z = {teeth} и модуле {module:g} "
        "делительный диаметр равен {reference:.6g} мм.",
    ),
    housing_too_small=Text(
        "No shifts reach a housing of {housing:g} mm: {z1} and {z2} teeth of module {module:g} need more than "
        "{least:.6g} mm, and unshifted they stand {unshifted:.6g} mm apart.",
        "Межосевое расстояние {housing:g} мм недостижимо: при числах зубьев {z1} и {z2} и модуле {module:g} нужно "
        "больше {least:.6g} мм, а без смещения оно равно {unshifted:.6g} мм.",
    ),
    housing_too_large=Text(
        "No shifts reach a housing of {housing:g} mm: {z1} and {z2} teeth of module {module:g} need a much smaller "
        "one, and unshifted they stand {unshifted:.6g} mm apart.",
        "Межосевое расстояние {housing:g} мм слишком велико: при числах зубьев {z1} и {z2} и модуле {module:g} "
        "без смещения оно равно {unshifted:.6g} мм.",
    ),
    # Tolerances
    half_a_range=Text(
        "{name} {value} is one end of a range; give both, as in {end:g}..0.",
        "Значение {name} {value} — лишь одна граница диапазона; задайте обе, например {end:g}..0.",
    ),
    not_a_range=Text(
        "{name} must be a range such as -0.1..-0.05, not {value}.",
        "Параметр {name} принимает диапазон вида -0,1..-0,05, а задано {value}.",
    ),
    unreadable_tolerance=Text(
        "A tolerance is written as thickness=-0.1..-0.05, not {value}.",
        "Отклонение записывается как thickness=-0,1..-0,05, а задано {value}.",
    ),
    tolerance_twice=Text("The tolerance {value} is given twice.", "Отклонение {value} задано дважды."),
    tolerance_too_wide=Text(
        "The tolerance {name} is over {most:g} modules; it is in millimetres.",
        "Отклонение {name} больше {most:g} модулей; оно задаётся в миллиметрах.",
    ),
    # Why a quantity has no value anywhere
    sharp_root=Text(
        "The {gear}'s root is sharp; give {name}{flags}.",
        "Впадина {gear} не скруглена; задайте параметр {name}{flags}.",
    ),
    usual_ratios=Text(
        "a transverse contact ratio from {least:g} to {greatest:g}, with flanks whole from tip to tip",
        "торцовый коэффициент перекрытия от {least:g} до {greatest:g} при профилях, целых от вершины до вершины",
    ),
    root_method=Text(
        "The method needs {ratios}, and a notch parameter from 1 to 8, which a sharp tool exceeds ({radii}).",
        "Методу нужны {ratios}, и параметр надреза от 1 до 8, а при остром инструменте он больше ({radii}).",
    ),
    flank_method=Text(
        "The method needs {ratios}; what is taken at the ends of single contact needs a ratio up to 2.",
        "Методу нужен {ratios}; для величин на границах однопарного зацепления — не больше 2.",
    ),
    no_lead=Text("A spur gear has no lead.", "У прямозубого колеса нет хода зуба."),
)
