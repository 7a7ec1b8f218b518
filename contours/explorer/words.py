"""The page's own words."""

from contours.model.text import Text

_WORDS = {
    "title": ("Blocking contour", "Блокирующий контур"),
    "no_script": ("This page needs JavaScript.", "Для этой страницы нужен JavaScript."),
    "options": ("Options", "Параметры"),
    "common": ("Main options", "Основные параметры"),
    "lines": ("Lines", "Линии"),
    "plane": ("plane", "плоскость"),
    "horizontal": ("horizontal axis", "ось абсцисс"),
    "vertical": ("vertical axis", "ось ординат"),
    "follows": ("follows the axes", "следует из осей"),
    "hold": ("Hold", "Закрепить"),
    "held": ("held", "задано"),
    "free": ("free", "любое"),
    "whole": ("whole numbers", "целые значения"),
    "customary": ("customary limits", "рекомендуемые границы"),
    "equal_sliding": ("equal specific sliding", "равные удельные скольжения"),
    "equal_strength": ("equal root stress", "равные напряжения изгиба"),
    "isolines": ("isolines of", "изолинии"),
    "levels": ("their levels", "их уровни"),
    "centre_distance": ("line of a centre distance", "линия межосевого расстояния"),
    "units": ("units of the sheet", "единицы листа данных"),
    "unset": ("not set", "не задано"),
    "clear": ("Clear", "Сбросить"),
    "reset": ("Start again", "Сначала"),
    "slider": ("slider", "ползунок"),
    "low": ("lower end", "нижнее отклонение"),
    "high": ("upper end", "верхнее отклонение"),
    "add": ("Add a requirement…", "Добавить требование…"),
    "working": ("Working…", "Идёт расчёт…"),
    "compiling": (
        "Working… The first run compiles the kernels, which can take a minute.",
        "Идёт расчёт… При первом запуске компилируются вычислительные ядра; это может занять минуту.",
    ),
    "gone": (
        "The server does not answer; run contours explore again.",
        "Сервер не отвечает; запустите contours explore снова.",
    ),
    "stale": ("Showing the last good input.", "Показаны последние пригодные данные."),
    "stale_file": (
        "This file is of the last good input, not of what the controls now hold.",
        "Файл построен по последним пригодным данным, а не по тем, что введены сейчас.",
    ),
    "touch_hint": (
        "Tap or drag the point; drag elsewhere to pan, and pinch to zoom. Tap a condition or a label for its meaning.",
        "Коснитесь графика или перетащите точку; поле сдвигается пальцем, масштаб меняют два пальца. "
        "Коснитесь условия, чтобы узнать его смысл.",
    ),
    "hint": (
        "Click or drag the point; drag elsewhere to pan, and scroll to zoom. "
        "Keys: arrows move the point, Ctrl + arrows pan, + and − zoom, 0 fits.",
        "Щёлкните или перетащите точку; поле сдвигается мышью, масштаб меняет колесо. "
        "Клавиши: стрелки — точка, Ctrl + стрелки — сдвиг, + и − — масштаб, 0 — весь контур.",
    ),
    "zoom_in": ("Zoom in", "Увеличить"),
    "zoom_out": ("Zoom out", "Уменьшить"),
    "fit": ("Fit", "Весь"),
    "pin": ("Pin", "Закрепить"),
    "pin_hint": ("Keep this contour, to compare others with it", "Оставить этот контур для сравнения с другими"),
    "unpin": ("Unpin", "Открепить"),
    "pinned": ("pinned", "закреплённый"),
    "pinned_case": ("Pinned case", "Закреплённый вариант"),
    "present": ("present", "текущий"),
    "shared": ("common region", "общая область"),
    "bare": ("with no requirements or tolerances", "без требований и допусков"),
    "absent": ("not in view", "вне области"),
    "area": ("Area", "Площадь"),
    "no_region": ("No feasible region", "Области нет"),
    "conflict": ("In conflict", "Несовместны"),
    "point": ("Point", "Точка"),
    "passes": ("Feasible", "Передача существует"),
    "fails": ("Not feasible", "Передача не существует"),
    "passes_all": ("Feasible in every case", "Существует во всех вариантах"),
    "fails_pinned": ("Not feasible in a pinned case", "Не годится для закреплённого"),
    "choosing": ("Seeking the best point…", "Идёт поиск лучшей точки…"),
    "chosen": (
        "The page chose this point, and chooses again when the options change.",
        "Точка выбрана программой и меняется вместе с параметрами.",
    ),
    "keep": ("Keep it", "Оставить"),
    "violated": ("Violated", "Нарушено"),
    "no_point": ("Click the plot to choose a point", "Щёлкните по графику, чтобы выбрать точку"),
    "aim": ("Aim", "Цель"),
    "margin": ("centre of the region", "центр области"),
    "more_aims": ("Any quantity", "Любая величина"),
    "best": ("Best point", "Лучшая точка"),
    "best_common": ("Best common point", "Лучшая общая точка"),
    "margins": ("Conditions and margins", "Условия и запасы"),
    "teeth": ("Teeth as cut", "Нарезанные зубья"),
    "turn": ("Turn", "Вращать"),
    "sheet": ("Data sheet", "Лист данных"),
    "downloads": ("Downloads", "Файлы"),
    "contour": ("Figure", "Рисунок"),
    "comparison": ("Comparison", "Сравнение"),
    "map": ("Map", "Карта"),
    "gears": ("Outlines", "Профили"),
    "command": ("Command", "Команда"),
    "reproduce": ("Reproduce this view", "Как это повторить"),
    "copy": ("Copy", "Копировать"),
}
WORDS = {name: Text(*both) for name, both in _WORDS.items()}
SENTENCES = {
    "both_ways": Text(
        "One number is read as ±{} mm. Other limits need both ends, as in -0.1..-0.05.",
        "Одно число прочитано как ±{} мм. Иначе задайте обе границы, например -0,1..-0,05.",
    ),
    "empties": Text(
        "This value leaves no region; without it there is one.", "С этим значением области нет, а без него она есть."
    ),
    "nothing": Text("There is no feasible region to choose from.", "Области нет, и выбрать точку не из чего."),
    "nothing_common": Text("No point is feasible in every case.", "Ни одна точка не годится для всех вариантов."),
    "unlike_lines": Text(
        "No one line gives the pinned pairs and this one their centre distance; unpin them.",
        "Линии межосевого расстояния у закреплённых передач и у текущей не совпадают; открепите их.",
    ),
    "off_the_line": Text(
        "No feasible point has this centre distance.", "В области нет точки с таким межосевым расстоянием."
    ),
    "never_tight": Text(
        "In this housing no feasible point has just the backlash asked for.",
        "В этом корпусе нет допустимой точки ровно с заданным боковым зазором.",
    ),
    "distances": Text("The region gives {} mm.", "Возможны {} мм."),
    "backlashes": Text("The region gives a normal backlash of {} mm.", "Возможен нормальный боковой зазор {} мм."),
    "obstacles": Text("In the way: {}.", "Мешает: {}."),
    "fails_pinned": Text(
        "This sheet is the present pair's. The point is not feasible in a pinned case ({}).",
        "Это лист текущей передачи. В закреплённом варианте ({}) она в этой точке не существует.",
    ),
    "held": Text("Held: {}.", "Задано: {}."),
    "found": Text("Only with shifts such as {}.", "Только при подходящих смещениях, например {}."),
    "none_found": Text(
        "No shifts were found that work; the margins are at {}.", "Подходящих смещений не найдено; запасы даны при {}."
    ),
    "own_shifts": Text("Each pinned case has shifts of its own.", "У каждого закреплённого варианта свои смещения."),
    "unseen": Text("Not feasible: {}", "Передача не существует: {}"),
    "nominal": Text("The teeth are drawn without their tolerances.", "Зубья показаны без учёта допусков."),
}
"""Those that the server fills in."""
SHIFT_LABELS = {
    "x1": Text("pinion's shift x₁", "смещение шестерни x₁"),
    "x2": Text("mate's shift x₂", "смещение колеса x₂"),
    "delta1": Text("pinion's thickness change Δ₁", "изменение толщины шестерни Δ₁"),
    "delta2": Text("mate's thickness change Δ₂", "изменение толщины колеса Δ₂"),
}
CHOICES = {
    "kind=internal": Text("internal", "внутреннее"),
    "kind=external": Text("external", "внешнее"),
    "plane=shift": Text("shifts", "смещения"),
    "plane=iso": Text("ISO shifts", "смещения по ISO"),
    "plane=feed": Text("tool feeds", "смещения инструмента"),
    "plane=delta": Text("thickness changes", "изменения толщины"),
    "tip_radius=full": Text("full", "полный"),
    "units=mm": Text("millimetres", "миллиметры"),
    "units=in": Text("inches", "дюймы"),
}
