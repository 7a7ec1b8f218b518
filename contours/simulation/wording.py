"""The words beside a picture of the teeth."""

import math

from contours.gears.tolerances.model import find_toleranced
from contours.model.text import Text, listing, numeral, translate
from contours.model.verdict import Verdict
from contours.simulation.result import Simulation
from contours.simulation.scene import stem, troubles

_DEEP = Text("The teeth overlap by {} module.", "Зубья внедряются друг в друга на {} модуля.")
_LOST = Text("The tip loses {} module.", "Вершина срезана на {} модуля.")
_SIZES = {
    "tip_jam": _DEEP,
    "tip_circles": _DEEP,
    "overlap": _DEEP,
    "fillet": _DEEP,
    "radial_assembly": Text("On the way in the teeth overlap by {} module.", "При сборке внедрение равно {} модуля."),
    "infeed_trim": _LOST,
    "tip_cut": _LOST,
    "topping": _LOST,
    "pointed": Text("The tip falls short by {} module.", "Вершине недостаёт {} модуля."),
    "undercut": Text(
        "The involute is lost up to {} module above the base circle.",
        "Эвольвента срезана на {} модуля от основной окружности.",
    ),
    "closed_root": Text("The space closes {} module short of its root.", "Впадина смыкается за {} модуля до дна."),
    "base_circle": Text(
        "The tip is {} module inside the base circle.", "Вершина на {} модуля внутри основной окружности."
    ),
    "clearance": Text("The clearance falls short by {} module.", "Радиальному зазору недостаёт {} модуля."),
    "contact_ratio": Text("The contact ratio falls short by {}.", "Коэффициенту перекрытия недостаёт {}."),
    "backlash": Text("The backlash falls short by {} module.", "Боковому зазору недостаёт {} модуля."),
    "mesh": Text("The backlash is out by {} module.", "Боковой зазор отличается от заданного на {} модуля."),
}
_MISSED = Text(
    "The tip looks for {} module of flank that is undercut.", "Подрезано {} модуля активного профиля по высоте."
)
_SOUND = Text(
    "No damage: the teeth are cut whole and run clear", "Повреждений нет: зубья целы и не задевают друг друга"
)
_NO_PAIR = Text("The pair cannot be simulated as asked", "Пару не удаётся смоделировать в заданном виде")
_OVERLAP = Text("teeth overlap", "внедрение зубьев")
_UNSEEN = Text("No damage of this kind shows in the simulation.", "Моделирование не показывает такого повреждения.")
_FIGURES = Text(
    "Simulated: overlap {}, lost tip {} (in modules); contact ratio {}.",
    "Моделирование: внедрение {}, срез вершины {} (в модулях); коэффициент перекрытия {}.",
)
_ALSO = Text("Also: {}.", "Кроме того: {}.")
_TRANSVERSE = Text("The section is the transverse one.", "Показано торцовое сечение.")

ROLES = {
    "gear_1": Text("pinion", "шестерня"),
    "gear_2": Text("wheel", "колесо"),
    "ring": Text("ring", "колесо"),
    "tool": Text("tool", "инструмент"),
    "overlap": Text("overlap", "внедрение"),
    "lost": Text("cut away", "срезано"),
    "drawing": Text("tooth asked for", "заданный зуб"),
    "tip": Text("tip circle", "окружность вершин"),
    "root": Text("root circle", "окружность впадин"),
    "base": Text("base circle", "основная окружность"),
    "contact": Text("path of contact", "активная линия зацепления"),
}


def _title(simulation: Simulation, name: str, lang: str) -> str:
    titles = {condition.name: condition.title for condition in simulation.verdict.model.conditions()}
    return translate(titles.get(name) or (_OVERLAP if name == "overlap" else name.replace("_", " ")), lang)


def headline(simulation: Simulation, name: str, lang: str) -> str:
    if not name:
        return translate(_NO_PAIR if simulation.notes else _SOUND, lang)
    title = _title(simulation, name, lang)
    return f"{title[0].upper()}{title[1:]} ({name})"


def account(simulation: Simulation, name: str, lang: str) -> list[str]:
    """Sentences on the trouble `name` and on the pair as a whole."""
    sentences = [translate(note, lang) for note in simulation.notes]
    if name in simulation.damage:
        size = simulation.damage[name]
        words = _MISSED if stem(name) == "fillet" and size > simulation.overlap else _SIZES[stem(name)]
        sentences.append(
            translate(words, lang).format(numeral(float(f"{size:.2g}"), lang, ".10f").rstrip("0").rstrip(".,"))
        )
    elif name and not sentences:
        sentences.append(translate(_UNSEEN, lang))
    if others := [_title(simulation, other, lang) for other in troubles(simulation) if other != name]:
        sentences.append(translate(_ALSO, lang).format("; ".join(others)))
    if not math.isnan(simulation.overlap):
        lengths = (numeral(value, lang, ".4f") for value in (simulation.overlap, simulation.lost_tip))
        sentences.append(translate(_FIGURES, lang).format(*lengths, numeral(simulation.contact_ratio, lang, ".3f")))
    if simulation._pair.helix_angle:
        sentences.append(translate(_TRANSVERSE, lang))
    return sentences


def nominal_mark(verdict: Verdict, lang: str = "en") -> str:
    """What the outlines of a pair with tolerances are. Nothing, for one without."""
    if (toleranced := find_toleranced(verdict.model)) is None:
        return ""
    inside = Text("nominal outlines", "номинальные контуры")
    outside = Text("nominal outlines, outside the tolerances", "номинальные контуры, вне полей допусков")
    return translate(inside if toleranced.passes_nominal else outside, lang)


def caption(verdict: Verdict, lang: str) -> list[str]:
    """The phrases that make the picture reproducible."""
    point = listing((numeral(value, lang) for value in verdict.point), lang)
    phrases = [f"{phrase};" for phrase in verdict.model.caption(verdict.plane, lang)]
    phrases += [f"{words};" for words in [nominal_mark(verdict, lang)] if words]
    return [*phrases, translate(Text("point ({})", "точка ({})"), lang).format(point)]


def modules(length: float, lang: str) -> str:
    """For a scale bar."""
    return translate(Text("{} modules" if length > 1 else "{} module", "{} мод."), lang).format(numeral(length, lang))
