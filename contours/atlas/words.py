"""The words of the book and the site."""

from contours.model.text import Text, translate

_WORDS = {
    "atlas": Text("Atlas of blocking contours", "Альбом блокирующих контуров"),
    "internal": Text("internal", "внутреннее"),
    "external": Text("external", "внешнее"),
    "rack": Text("rack", "рейка"),
    "shaper": Text("shaper", "долбяк"),
    "formed": Text("formed", "без обката"),
    "pinion": Text("pinion", "шестерня"),
    "number": Text("No.", "№"),
    "name": Text("Name", "Название"),
    "series": Text("Series", "Серия"),
    "kind": Text("Kind", "Зацепление"),
    "tool": Text("Tool", "Инструмент"),
    "remarks": Text("Name and options", "Название и параметры"),
    "area": Text("Area", "Площадь"),
    "page": Text("Page", "Стр."),
    "entries": Text("Pairs", "Передач"),
    "with_region": Text("With a region", "С областью существования"),
    "without_region": Text("Without a region", "Без области существования"),
    "unbuilt": Text("Not built", "Не построено"),
    "feasible": Text("has a region", "есть область"),
    "empty": Text("no region", "нет области"),
    "invalid": Text("not built", "не построено"),
    "failed": Text("failed", "сбой"),
    "best": Text("Most robust point", "Наибольший запас в точке"),
    "given": Text("Given point", "Заданная точка"),
    "given_mark": Text("given", "задано"),
    "best_title": Text("most robust point", "точка наибольшего запаса"),
    "best_mark": Text("most robust", "наиб. запас"),
    "housed": Text("Best point at the backlash asked for", "Лучшая точка при заданном зазоре"),
    "housed_title": Text("best point at the backlash asked for", "лучшая точка при заданном зазоре"),
    "housed_mark": Text("best", "лучшая"),
    "points_pass": Text("Given points, feasible", "Допустимых заданных точек"),
    "points_fail": Text("Given points, not feasible", "Недопустимых заданных точек"),
    "point_passes": Text("point feasible", "точка допустима"),
    "point_fails": Text("point not feasible", "точка недопустима"),
    "as_tight_mesh": Text("as a tight mesh", "как плотное зацепление"),
    "least_margin": Text("least margin", "наименьший запас"),
    "radius": Text("radius", "радиус"),
    "bounded": Text("Bounded by", "Границы"),
    "conflict": Text("Cannot hold together", "Несовместимые условия"),
    "key": Text("Key to the conditions", "Условия существования"),
    "required": Text(
        "Some pairs have requirements: {}. Each one's line is labelled with its limit, which the pair's own key gives "
        "in words. A point where the quantity has no value is not feasible.",
        "К некоторым передачам предъявлены требования: {}. На линии требования указан его предел, а словами он дан в "
        "легенде рисунка. Точка, где величина не определена, недопустима.",
    ),
    "line_key": Text("Key to the lines", "Линии внутри области"),
    "reading": Text(
        "Inside the shaded region both gears can be cut and the pair will run. Each curve is the limit of one "
        "condition: bold where it bounds the region, and ticked on its forbidden side. The marked point is the most "
        "robust one, the centre of the largest circle inside the region. "
        "In a housing it is the most robust of those with just the backlash asked for. Areas are in the units of the "
        "axes.",
        "Внутри закрашенной области оба колеса можно нарезать, и передача работоспособна. Каждая линия — граница "
        "одного условия: жирная там, где она ограничивает область, со штрихами с запретной стороны. Отмечена точка "
        "с наибольшим запасом — центр наибольшей окружности внутри области; в корпусе — лучшая из точек с заданным "
        "боковым зазором. Площади даны в единицах осей.",
    ),
    "sections": Text(
        "Some entries have other axes than the shifts. Where a shift is free, a point is feasible only with a shift "
        "that suits it. Only whole numbers of teeth are real. Areas on unlike axes cannot be compared.",
        "У некоторых контуров по осям отложены не смещения. Если смещение любое, точка допустима лишь при подходящем "
        "для неё смещении. Числа зубьев бывают только целыми. Площади в разных осях несравнимы.",
    ),
    "held_columns": Text(
        "Beside other axes, these shifts are held, and not judged as a point: {}.",
        "При других осях эти смещения закреплены, а не проверяются как точка: {}.",
    ),
    "mapped_columns": Text(
        "The map runs over these, so the entry's own values are not judged: {}.",
        "Эти величины отложены по осям, и их заданные значения не проверяются: {}.",
    ),
    "ring_or_wheel": Text(
        "In an external pair, read wheel for ring.", "Номера условий общие для обоих видов зацепления."
    ),
    "no_region": Text("No region", "Области нет"),
    "default": Text("default", "по умолчанию"),
    "contents": Text("Contents", "Содержание"),
    "overview": Text("Overview", "Обзор"),
    "contours": Text("Contours", "Контуры"),
    "area_axis": Text("area of the region", "площадь области"),
    # The site alone.
    "book": Text("Book (PDF)", "Альбом (PDF)"),
    "table": Text("Table (CSV)", "Таблица (CSV)"),
    "figure": Text("Figure (PDF)", "Рисунок (PDF)"),
    "data": Text("Data (netCDF)", "Данные (netCDF)"),
    "any": Text("any", "все"),
    "result": Text("Result", "Результат"),
    "search": Text("Search", "Поиск"),
    "reset": Text("Reset", "Сбросить"),
    "range_hint": Text("40, 30-60, >20 or 20 25", "40, 30-60, >20 или 20 25"),
    "search_hint": Text(
        "Words, 47/50, shaper 50, module=2, area>1, no region or #12",
        "Слова, 47/50, долбяк 50, модуль=2, площадь>1, нет области или #12",
    ),
    "absent": Text(
        "There is no entry {0}: the numbers run from 1 to {1}.", "Передачи № {0} нет: номера идут от 1 до {1}."
    ),
    "count": Text("{0} of {1}", "{0} из {1}"),
    "more": Text("Show more", "Показать ещё"),
    "nothing": Text("No pair matches.", "Подходящих передач нет."),
    "no_field": Text(
        "There is no field {0}. Use a column's name, as in z0=25 or module=2.",
        "Поля {0} нет. Укажите имя столбца, например z0=25 или модуль=2.",
    ),
    "previous": Text("Previous", "Назад"),
    "next": Text("Next", "Далее"),
    "to_list": Text("List", "Список"),
    "region": Text("feasible region", "область существования"),
    "whole": Text("whole numbers", "целые значения"),
    "some_shifts": Text(
        "only with suitable shifts, which contours check finds",
        "только при подходящих смещениях; их находит contours check",
    ),
    "forbidden": Text("ticks: forbidden side", "штрихи: запретная сторона"),
    "violated": Text("violated at the pointer", "нарушено под указателем"),
    "no_value": Text("a line's quantity has no value", "величина линии не определена"),
    "lost_to_tolerances": Text("not feasible: lost to the tolerances", "недопустимо: исключено допусками"),
    "lost_to_requirements": Text("not feasible: lost to the requirements", "недопустимо: исключено требованиями"),
    "lost_to_both": Text(
        "not feasible: lost to the tolerances and requirements", "недопустимо: исключено допусками и требованиями"
    ),
    "overlay": Text("Overlay", "Наложить"),
    "remove": Text("Remove overlay", "Убрать наложение"),
    "hint": Text(
        "Point at the plot to judge a point. Click to hold it; the arrow keys move it.",
        "Наведите указатель на график. Щелчок закрепляет точку, стрелки сдвигают её.",
    ),
    "passes": Text("feasible", "допустимо"),
    "fails": Text("not feasible", "недопустимо"),
    "unmapped": Text("not feasible: outside this pair's map", "недопустимо: вне карты этой передачи"),
    "other_plane": Text(
        "These two are drawn in different planes, so they cannot be overlaid.",
        "Эти контуры построены в разных плоскостях, наложить их нельзя.",
    ),
    "missing": Text("Cannot load {0}.", "Не удаётся загрузить {0}."),
    "no_script": Text(
        "This page needs JavaScript; the book and the table do not.",
        "Этой странице нужен JavaScript; альбом и таблица открываются без него.",
    ),
}


def words(lang: str) -> dict[str, str]:
    return {key: translate(text, lang) for key, text in _WORDS.items()}
