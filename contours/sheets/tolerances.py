"""What tolerances add to a sheet: the worst cases, the limits for the drawing, and which tolerance to tighten."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from contours.gears.tolerances.model import SIDES, WORDS, Toleranced, find_toleranced
from contours.gears.tolerances.ranges import FIELDS
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import Flag, Settings
from contours.model.text import Text
from contours.model.verdict import Verdict
from contours.sheets.cells import MM, OR, Phrase, figure, joined, say, short
from contours.sheets.parts import Note, Part, row, values_table
from contours.sheets.subject import Gear, Subject

_HEADS = ("Δs₁", "Δs₂", "Δdₐ₁", "Δdₐ₂", "Δa")
_KEY = Text(
    "Each margin is the least over the tolerances. It occurs at the deviations above, of the tooth thicknesses s, the "
    "tip diameters dₐ and the centre distance a with the runouts; an empty cell has no effect.",
    "Каждый запас — наименьший в пределах допусков. Он получается при указанных отклонениях толщин зубьев s, диаметров "
    "вершин dₐ и межосевого расстояния a с учётом биений; пустая ячейка не влияет.",
)
_NOMINAL_KEYS = ("geometry", "measuring")
_BALLS = Text("size over or between balls", "размер по шарикам")
_OUTSIDE = Text(
    "These outlines are the nominal pair's, which lies outside its tolerances and would not pass inspection. For the "
    "teeth in the middle of the tolerances, give {} and drop {}.",
    "Это контуры номинальной передачи, а она лежит вне полей допусков и контроля не прошла бы. Чтобы получить зубья "
    "в середине полей допусков, задайте {} без {}.",
)
_NOT_MADE = Text(
    "The nominal pair lies outside these limits. Cut and inspect the gears by the limits, not by the nominal sizes.",
    "Номинальная передача лежит вне этих пределов. Нарезайте и проверяйте колёса по предельным размерам.",
)
_LIMITS = {
    "span": Text("span", "длина общей нормали"),
    "over_pins": Text("size over or between pins", "размер по роликам"),
    "tip_diameter": WORDS["tip_diameter"],
    "root_diameter": Text("root diameter", "диаметр впадин"),
    "tooth_depth": Text("tooth depth", "высота зуба"),
    "generating_shift": Text("generating shift", "смещение при нарезании"),
}


def worst_cases(subject: Subject) -> Iterator[Part]:
    if (model := find_toleranced(subject.verdict.model)) is None:
        return
    causes = model.causes(*subject.verdict.point, subject.verdict.plane)
    rows = [row(name, own.values(), MM) for name, own in causes.items() if {*own.values()} != {None}]
    if rows:
        yield values_table(Text("Worst case", "Худший случай"), _HEADS, rows)
        yield Note(_KEY)


def drawing_limits(subject: Subject) -> Iterator[Part]:
    if (model := find_toleranced(subject.verdict.model)) is None:
        return
    sizes = [_limits(gear) for gear in subject.gears]
    rows = [
        row(say(*words, title), (own[name][end] for own in sizes), "" if "shift" in name else MM, figure)
        for name, title in (_LIMITS | ({"over_pins": _BALLS} if model.pair.helix_angle else {})).items()
        for end, words in ((1, ("{}, upper", "{}, наиб.")), (0, ("{}, lower", "{}, наим.")))
    ]
    yield values_table(Text("Limits of size", "Предельные размеры"), [gear.title for gear in subject.gears], rows)
    if not model.passes_nominal:
        yield Note(_NOT_MADE, "warning")


def nominal_outlines(verdict: Verdict) -> Iterator[Note]:
    """For a simulation, whose DXF someone may cut."""
    if (own := find_toleranced(verdict.model)) is None or own.passes_nominal:
        return
    pair, sizes = own.pair, verdict.geometry
    options = [f"{gear}_{name}" for name in ("thickness_allowance", "tip_diameter") for gear in pair.gear_names]
    nominal = [*pair.each("thickness_allowance"), *(sizes[name] for name in SIDES[2:])]
    middles = {
        option: short(size + deviation) if math.isfinite(size) else "MM"
        for option, size, deviation in zip([*options, "housing"], nominal, own.ranges.mean(axis=1), strict=True)
        if abs(deviation) > 1e-12
    }
    if middles.get(options[0], 1) == middles.get(options[1], 2):
        del middles[options[1]]
        middles = {"thickness_allowance": middles.pop(options[0])} | middles
    settings = joined([Phrase("{} {}", (Flag(option), size)) for option, size in middles.items()], " ", " ")
    yield Note(Phrase(_OUTSIDE, (settings, Flag("tolerance"))), "warning")


def tolerances_dict(subject: Subject) -> dict[str, Any]:
    """Both sections for JSON. A deviation with no effect is null, and limits are [lower, upper]."""
    if (model := find_toleranced(subject.verdict.model)) is None:
        return {}
    verdict = subject.verdict
    limits = {f"{name}_{gear.place.key}": ends for gear in subject.gears for name, ends in _limits(gear).items()}
    return {"worst_case": model.causes(*verdict.point, verdict.plane), "limits": limits, "nominal": _NOMINAL_KEYS}


def _limits(gear: Gear) -> dict[str, list[float]]:
    """Each size at both ends of its tolerance, over the teeth and the pins of the nominal one."""
    gauged = {
        name: sorted(getattr(end, name).size for end in gear.at_limits) or [math.nan] * 2
        for name in ("span", "over_pins")
    }
    return gauged | {stem: gear.extremes(stem) for stem in _LIMITS if stem not in gauged}


def tolerance_remedies(model: Model, plane: str) -> Iterator[Note]:
    """For a model with no region. Each change is tried before it is offered."""
    if (own := find_toleranced(model)) is None:
        return
    from contours.mapping.contour import has_region

    if not has_region(own.model, plane):
        yield Note(Text("The pair has no region without tolerances either.", "Области нет и без допусков."))
        return

    def works(changes: dict[str, Any]) -> bool:
        try:
            return has_region(model.vary(**{f"tolerance_{name}": value for name, value in changes.items()}), plane)
        except InputError:
            return False

    groups = [[name for name in FIELDS if name.startswith(stem)] for stem in WORDS]
    offers = [found for names in groups if (found := next(filter(works, _tighter(own, names)), None))]
    offers = offers or [*filter(None, [next(filter(works, _tighter(own, FIELDS)), None)])]
    if offers:
        words = "A tighter tolerance opens a region: {}.", "Область появится при более узком допуске: {}."
        yield Note(say(*words, joined([_flags(offer) for offer in offers], OR, OR)))
    if thinner := next(filter(works, _thinner(own)), None):
        words = "Thinner teeth open a region: {}.", "Область появится при более тонких зубьях: {}."
        yield Note(say(*words, _flags(thinner)))


def _tighter(model: Toleranced, names: Any) -> Iterator[dict[str, Any]]:
    """Ever narrower ranges within the present ones: about the middle, and towards each end."""
    given = {name: np.array(getattr(model, name)) for name in names}
    given = {name: ends for name, ends in given.items() if (np.ptp(ends) if ends.ndim else ends)}
    for share in (0.5, 0.25, 0.0) if given else ():
        for anchor in (0.5, 0.0, 1.0):
            fixed = {name: ends[0] + anchor * np.ptp(ends) if ends.ndim else 0.0 for name, ends in given.items()}
            yield {
                name: np.round(fixed[name] + share * (ends - fixed[name]), 6).tolist() for name, ends in given.items()
            }


def _thinner(model: Toleranced) -> Iterator[dict[str, Any]]:
    for step in (0.01, 0.02, 0.05, 0.1, 0.2):
        yield {
            name: np.round(np.array(getattr(model, name)) - step * model.pair.module, 6).tolist() for name in SIDES[:2]
        }


def _flags(changes: dict[str, Any]) -> Settings:
    """As they are typed, with one name for two gears alike."""
    texts = {name: "..".join(map(short, np.atleast_1d(value))) for name, value in changes.items()}
    alike = {stem for stem in WORDS if texts.get(f"{stem}_1", 1) == texts.get(f"{stem}_2", 2)}
    named = {name[:-2] if name[:-2] in alike else name: text for name, text in texts.items()}
    return Settings("tolerance", tuple(named.items()))
