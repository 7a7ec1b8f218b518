"""Each mesh's nominal stresses, and why any of them has no value."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from contours.drives.planetary.train import Train
from contours.gears.pairs import Pair
from contours.gears.quantities import TABLE
from contours.gears.state import State
from contours.gears.strength import flank, load, root
from contours.gears.tools import Formed, Rack, Shaper
from contours.model.messages import Flag
from contours.model.text import Text, translate
from contours.model.units import NEWTON_METRES
from contours.model.verdict import Verdict
from contours.sheets.cells import Cell, Number, Phrase, figure, joined, lower, say, short
from contours.sheets.parts import Note, Part, Table, row, values_table
from contours.sheets.subject import Gear, Subject

_STRENGTH = Text("Strength", "Прочность")
_SECTION = ("root_chord", "fillet_radius", "bending_arm")
_FACTORS = ("notch_parameter", "form_factor", "notch_factor", "root_stress_balance", "flash_factor")
_STRESSES = ("root_stress", "contact_stress", "nominal_contact_stress")
_RADIUS = {Rack: Flag("tip_radius"), Shaper: Flag("shaper_tip_radius"), Formed: Flag("root_radius")}
_NEEDS = {
    "torque": say("a torque ({})", "момент ({})", Flag("torque")),
    "face_width": say("a face width ({})", "ширину венца ({})", Flag("face_width")),
}
_NOMINAL = Text(
    "These are nominal stresses after ISO 6336:2019, method B, not safety factors: they leave out the application, "
    "dynamic and load-distribution factors, and the strength of the material.",
    "Это номинальные напряжения по ISO 6336:2019, метод B, а не коэффициенты запаса: не учтены внешняя и внутренняя "
    "динамика, неравномерность нагрузки и прочность материала.",
)
_SHORTENED = say(
    "The method needs a path of contact from tip to tip, and here an undercut, a fillet or a lost tip shortens it: "
    "change the shifts, or give smaller tips ({}).",
    "Метод требует линии зацепления от вершины до вершины, а здесь её укорачивает подрез, переходная кривая или "
    "срезанная вершина: измените смещения или задайте меньшие вершины ({}).",
    Flag("tip_diameter"),
)
_NARROW = Text(
    "With no face width the helical pair is taken as narrow, which gives the greatest form factors.",
    "Без ширины венца косозубая пара принята узкой, что даёт наибольшие коэффициенты формы.",
)
_OFF_PATH = Text(
    "The flanks never touch at the pitch point, so the stress there is not theirs: go by that of each gear.",
    "Полюс лежит вне активной линии зацепления, и напряжение в нём условно: смотрите напряжение каждого колеса.",
)


def without_strength(section: Callable[[Subject], Iterable[Part]]) -> Callable[[Subject], Iterable[Part]]:
    """Another section, shown none of the quantities that this one has."""

    def rest(subject: Subject) -> Iterable[Part]:
        if not isinstance(subject.bare.model, Pair | Train):
            return section(subject)
        stems, verdict = (*_SECTION, *_FACTORS, *_STRESSES), subject.verdict
        others = {name: value for name, value in verdict.geometry.items() if not any(stem in name for stem in stems)}
        return section(dataclasses.replace(subject, verdict=dataclasses.replace(verdict, geometry=others)))

    return rest


def strength(subject: Subject) -> Iterator[Part]:
    """A train has it only under a torque."""
    model, gears = subject.bare.model, subject.gears
    if not isinstance(model, Pair) and not (isinstance(model, Train) and model.torque):
        return
    missing = load.missing_load(model)
    for name, verdict in subject.meshes.items():
        both = gears[:2] if name == gears[0].place.mesh else gears[1:]
        title = say("{}, {} and {}", "{}: {} и {}", _STRENGTH, *(lower(gear.title) for gear in both)) if name else None
        yield _table(
            title or subject.heading(_STRENGTH),
            verdict,
            both,
            _FACTORS if missing else (*_SECTION, *_FACTORS, *_STRESSES),
        )
        yield from map(Note, _remarks(verdict, both, not missing))
    needs = joined([_NEEDS[name] for name in missing])
    yield Note(
        say("For the nominal stresses give {}.", "Для номинальных напряжений задайте {}.", needs)
        if missing
        else _NOMINAL
    )


def _table(title: Cell, verdict: Verdict, gears: Sequence[Gear], stems: Sequence[str]) -> Table:
    """What belongs to the mesh stands in the first column."""
    rows = []
    if gears[0].place.mesh:
        pair = verdict.model
        torques = [pair.torque * teeth / pair.z1 for teeth in (pair.z1, pair.z2)]  # type: ignore[attr-defined]
        rows.append(row(Text("torque in one mesh", "момент в одном зацеплении"), torques, NEWTON_METRES))
    for stem in stems:
        if f"{stem}_1" in TABLE:
            quantity, values = TABLE[f"{stem}_1"].quantity, [verdict.geometry[f"{stem}_{k}"] for k in (1, 2)]
            words = Text(quantity.title.rpartition(",")[0], translate(quantity.title, "ru").rpartition(" ")[0])
            rows.append(row(words, values, quantity.unit))
        else:
            rows.append(row(TABLE[stem].quantity.title, [verdict.geometry[stem], None], TABLE[stem].quantity.unit))
    return values_table(title, [gear.title for gear in gears], rows)


def _remarks(verdict: Verdict, gears: Sequence[Gear], loaded: bool) -> Iterator[Cell]:
    state: State = verdict.model._solver(verdict.plane).solve(*np.array(verdict.point)[:, None])  # type: ignore[attr-defined]
    pair, ratio = state.pair, verdict.geometry["contact_ratio"]
    with np.errstate(all="ignore"):
        whole, off_path = load.is_whole(state)[0], flank.misses_pitch_point(state).any()
    if not ratio > 0:
        yield Text(
            "The gears do not mesh here, so they have no stresses.", "Здесь нет зацепления, а значит, и напряжений."
        )
        return
    if not whole:
        yield _SHORTENED
    elif not load.in_range(ratio):
        yield say(
            "The method is applied to transverse contact ratios from {} to {}, not {}: change the shifts or the tips.",
            "Метод применяется при торцовом перекрытии от {} до {}, а здесь {}: измените смещения или вершины.",
            Number(load.LEAST_RATIO, style=short), Number(load.GREATEST_RATIO, style=short), Number(ratio),
        )  # fmt: skip
    elif not load.in_range(ratio, flank.SINGLE_CONTACT):
        yield Text(
            "Above a contact ratio of 2 no pair of teeth is ever alone, so what is taken at the ends of single contact "
            "has no value; shorter tips bring it back.",
            "При перекрытии более 2 нет однопарного зацепления, и величины, взятые на его границах, не определены; "
            "их вернут более низкие вершины.",
        )
    for k, gear in enumerate(gears, 1):
        if fault := _root_fault(verdict, gear, k, bool(whole and load.in_range(ratio))):
            yield say(
                "{}: no root stress, since {}.", "{}: напряжение изгиба не определено, так как {}.", gear.title, fault
            )
    if pair.helix_angle and pair.face_width is None:
        yield _NARROW
    if loaded and off_path:
        yield _OFF_PATH


def _root_fault(verdict: Verdict, gear: Gear, k: int, has_path: bool) -> Phrase | None:
    notch, flag = verdict.geometry[f"notch_parameter_{k}"], _RADIUS[type(gear.tool)]
    if isinstance(gear.tool, Formed) and not gear.tool.root_radius:
        return say("its root is sharp; give its radius ({})", "впадина не скруглена; задайте радиус ({})", flag)
    if math.isnan(notch):
        return say(
            "its fillet has no tangent at {}° to the tooth's centre line; change its shift, or the radius ({})",
            "у переходной кривой нет касательной под {}° к оси зуба; измените смещение или радиус ({})",
            "60" if gear.is_ring else "30", flag,
        )  # fmt: skip
    if not root.LEAST_NOTCH <= notch < root.GREATEST_NOTCH:
        sharp = notch >= root.GREATEST_NOTCH
        return say(
            "its notch parameter of {} is not from 1 to 8; give {} ({})",
            "параметр надреза {} вне пределов от 1 до 8; задайте {} ({})",
            Number(notch, style=figure, decimals=3),
            Text("a larger radius", "больший радиус") if sharp
            else Text("more shift or a smaller radius", "большее смещение или меньший радиус"),
            flag,
        )  # fmt: skip
    if has_path and math.isnan(verdict.geometry[f"bending_arm_{k}"]):
        return say(
            "the load does not act above its critical section; change the shifts",
            "нагрузка приложена не выше опасного сечения; измените смещения",
        )
    return None
