"""Why an entry was not built, or the explorer's input cannot be used, in the reader's language.

Errors and warnings are raised in English, for the terminal and summary.csv. As in a gettext catalogue, each has its
translation here; {} stands for a number or for an option's name, which is not translated.
"""

import re

_RUSSIAN = {
    "{} must be above {}, not {}.": "Значение {0} должно быть больше {1}, а задано {2}.",
    "{} must be at least {}, not {}.": "Значение {0} должно быть не меньше {1}, а задано {2}.",
    "{} must be at most {}, not {}.": "Значение {0} должно быть не больше {1}, а задано {2}.",
    "{} has no value without {} and {}; give them ({} and {}).": "Для величины {0} нужно задать {1} и {2}.",
    "{} has no value without {}; give it ({}).": "Для величины {0} нужно задать {1}.",
    "tooth_difference {} is not z2 - z1.": "Разность зубьев {0} не равна z2 − z1.",
    "z2 ({}) must be above z1 ({}) in an internal pair.":
        "При внутреннем зацеплении z2 ({0}) должно быть больше z1 ({1}).",
    "z2 {} is an ISO ring, but the kind is external.":
        "По ISO z2 = {0} означает внутренние зубья, а зацепление задано внешнее.",
    "{} does not apply: an internal pair has a ring, not a wheel.":
        "Параметр {0} не относится к внутреннему зацеплению: замените wheel на ring.",
    "{} does not apply: an external pair has a wheel, not a ring.":
        "Параметр {0} не относится к внешнему зацеплению: замените ring на wheel.",
    "radial_assembly applies to internal pairs only.":
        "Радиальная сборка проверяется только при внутреннем зацеплении.",
    "ring_tool cannot be a rack: use a shaper or a formed ring.":
        "Внутренние зубья нельзя нарезать рейкой: задайте долбяк или нарезание без обката.",
    "The {}'s shaper needs its number of teeth, {}.": "Для долбяка нужно задать число зубьев, {1}.",
    "{} needs a shaper tool, and there is none; give its teeth with z0.":
        "Для {0} нужен долбяк, а он не задан; укажите его число зубьев z0.",
    "{} needs a shaper tool, and there is none.": "Для {0} нужен долбяк, а он не задан.",
    "{} needs a rack tool, and there is none.": "Для {0} нужна рейка, а она не задана.",
    "{} needs a rack or shaper tool, and there is none.": "Для {0} нужны рейка или долбяк, а они не заданы.",
    "{} needs a formed tool, and there is none.": "Для {0} нужно нарезание без обката, а оно не задано.",
    "A shaper with z0 {} is too large for a ring of {} teeth.":
        "Долбяк с z0 = {0} слишком велик для колеса с числом внутренних зубьев {1}.",
    "A shaper with z0 {}, x0 {} and addendum {} has its tip inside its base circle.":
        "У долбяка с z0 = {0}, x0 = {1} и высотой головки {2} вершины лежат внутри основной окружности.",
    "A shaper with z0 {}, x0 {} and addendum {} has a pointed tip; lower its x0 or its addendum.":
        "У долбяка с z0 = {0}, x0 = {1} и высотой головки {2} зубья заострены; уменьшите x0 или высоту головки.",
    "A rack of addendum {} has a pointed tip at {} degrees; its addendum can be {} at most.":
        "У рейки с высотой головки {0} при угле {1}° зубья заострены; наибольшая высота головки — {2}.",
    "tip_radius {} does not fit the rack's tip, whose full round is {}.":
        "Скругление радиусом {0} не помещается на вершине зуба рейки; наибольший радиус — {1}.",
    "shaper_tip_radius {} does not fit the tip of a shaper with z0 {}, x0 {} and addendum {}, whose full round is {}.":
        "Скругление радиусом {0} не помещается на вершине зуба долбяка с z0 = {1}, x0 = {2} и высотой головки {3}; "
        "наибольший радиус — {4}.",
    "{} needs a rack tool, and there is none; a shaper's is shaper_tip_radius.":
        "Для {0} нужна рейка, а она не задана; радиус вершины долбяка задаёт shaper_tip_radius.",
    "The {}'s tip diameter of {} mm lies inside its base circle of {} mm; with {} teeth of module {} its reference "
    "diameter is {} mm.":
        "Диаметр вершин {1} мм меньше основного, {2} мм; при z = {3} и модуле {4} делительный диаметр равен {5} мм.",
    "The {}'s tip diameter of {} mm lies beyond the reach of any shift; with {} teeth of module {} its reference "
    "diameter is {} mm.":
        "Диаметр вершин {1} мм недостижим; при z = {2} и модуле {3} делительный диаметр равен {4} мм.",
    "No shifts reach a housing of {} mm: {} and {} teeth of module {} need more than {} mm, and unshifted they "
    "stand {} mm apart.":
        "Межосевое расстояние {0} мм недостижимо: при z1 = {1}, z2 = {2} и модуле {3} нужно больше {4} мм, "
        "а без смещения оно равно {5} мм.",
    "No shifts reach a housing of {} mm: {} and {} teeth of module {} need a much smaller one, and unshifted they "
    "stand {} mm apart.":
        "Межосевое расстояние {0} мм слишком велико: при z1 = {1}, z2 = {2} и модуле {3} без смещения "
        "оно равно {4} мм.",
    "Give module or dp, not both: the module is 25.4 / dp.": "Задайте либо модуль, либо питч: модуль равен 25,4 / dp.",
    "{} is missing; a point needs both x1 and x2.": "Не задано {0}: для точки нужны и x1, и x2.",
    "x1 and x2 are no point of the delta plane.": "В плоскости Δ точку нельзя задать через x1 и x2.",
    "The contour is only approximate near ({}, {}).": "Вблизи точки ({0}; {1}) контур построен приближённо.",
    "The entry was stopped after {} s; --timeout allows longer.":
        "Расчёт остановлен через {0} с; увеличьте --timeout.",
    "The worker process died on this entry.": "Процесс, считавший эту передачу, завершился аварийно.",
    "Every worker that was given this entry died.": "Все узлы, получившие эту передачу, завершились аварийно.",
    "{} must be a finite number, not {}.": "Значение {0} должно быть числом, а задано {1}.",
    "{} must be a finite number or 'full', not {}.": "Значение {0} должно быть числом или словом full, а задано {1}.",
    "{} must be a whole number, not {}.": "Значение {0} должно быть целым, а задано {1}.",
    "{} must be one of {}, not {}.": "Для {0} возможны значения {1}, а задано {2}.",
    "{} must be true or false, not {}.": "Для {0} возможны значения «да» и «нет», а задано {1}.",
    "{} must be a range such as -0.1..-0.05, not {}.": "Для {0} нужен диапазон вида -0,1..-0,05, а задано {1}.",
    "{} is one end of a range; give both, as in {}.": "{0} — лишь одна граница диапазона; задайте обе, например {1}.",
    "{} is a length in mm, in or µm, not {}.": "Значение {0} — длина в мм, дюймах или мкм, а задано {1}.",
    "{} is a number with no unit, not {}.": "Значение {0} — число без единицы измерения, а задано {1}.",
    "{} is in degrees, not {}.": "Значение {0} задаётся в градусах, а задано {1}.",
    "{} is in {}, not {}.": "Единица измерения {0} — {1}, а задано {2}.",
    "The tolerance {} is given twice.": "Отклонение {0} задано дважды.",
    "{} is given twice.": "Значение {0} задано дважды.",
    "Unknown {} {}; did you mean {}?": "Имя {1} неизвестно; может быть, {2}?",
    "Unknown {} {}; the known ones are: {}.": "Имя {1} неизвестно; известны: {2}.",
    "A pair needs both z1 and z2.": "Нужны оба числа зубьев, z1 и z2.",
    "Give two of z1, z2 and tooth_difference, not all three.": "Из z1, z2 и их разности задайте любые два значения.",
    "An .xlsx sheet needs openpyxl: install the xlsx extra, or write .csv.":
        "Для файла .xlsx нужен пакет openpyxl: установите дополнение xlsx или выберите .csv.",
    "{} does not fit {}, whose full round is {}.": "Скругление {0} не помещается; наибольший радиус — {2}.",
    "The tolerance {} is over {} modules; it is in millimetres.":
        "Отклонение {0} больше {1} модулей; оно задаётся в миллиметрах.",
    "A requirement bounds one quantity by numbers, as in {} or {}, and {} does not.":
        "Требование ограничивает одну величину числами, например {0} или {1}, а задано {2}.",
    "The requirement {} leaves no value between its limits.": "Между пределами требования {0} нет ни одного значения.",
    "{} has no value without {}; give {} ({}).": "Величина {0} не определена, пока не заданы {3}.",
    "There is no feasible region: {} cannot hold together.": "Области существования нет: несовместны условия {0}.",
    "There is no feasible region: {} never holds.": "Области существования нет: невыполнимо условие {0}.",
    "The objective {} has no value at any feasible point.": "Выбранная величина нигде в области не определена.",
    "Choose a point first.": "Сначала выберите точку.",
    "Writing {} needs ezdxf: {}.": "Для файла {0} нужен пакет ezdxf: {1}.",
    "Cannot write {}: the pair cannot be laid out at this point ({}).":
        "Файл {0} не создан: в этой точке передачу нельзя собрать ({1}).",
    "The explorer takes {} requirements at most, not {}.": "Здесь можно задать не больше {0} требований, а задано {1}.",
    "The explorer outlines gears of up to {} teeth; use contours mesh.":
        "Здесь профили строятся при числе зубьев до {0}; воспользуйтесь командой contours mesh.",
    "The {}'s root is sharp; give root_radius (--root-radius).": "Впадина не скруглена; задайте радиус впадины.",
    "A spur gear has no lead.": "У прямозубого колеса нет хода зуба.",
}  # fmt: skip
_PATTERNS = [(re.compile(re.escape(en).replace(r"\{\}", "(.+?)")), ru) for en, ru in _RUSSIAN.items()]


def reason_text(message: str, lang: str) -> str:
    """Sentence by sentence. One with no translation, such as a library's own error, stays as it is."""
    return " ".join(map(_in_russian, re.split(r"(?<=\.) (?=[A-Z])", message))) if lang == "ru" else message


def _in_russian(sentence: str) -> str:
    for pattern, russian in _PATTERNS:
        if found := pattern.fullmatch(sentence):
            parts = (re.sub(r"(?<=\d)\.(?=\d)", ",", part) for part in found.groups())
            return russian.format(*(re.sub(r"(?<=\w) (and|or) (?=[\w-])", ", ", part) for part in parts))
    return sentence
