"""The table for the drawing, and every other quantity of the model."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import takewhile

from contours.gears.tolerances.model import RANGES
from contours.model import Model, Quantity
from contours.model.text import Text, translate
from contours.model.verdict import Verdict
from contours.sheets.cells import MM, Cell, Number, Unit, amount, commas, exact, figure, say, short
from contours.sheets.gear_rows import DRAWING, LENGTHS, gear_rows
from contours.sheets.judgement import VALUE
from contours.sheets.parts import Note, Part, Table, row, values_table
from contours.sheets.subject import Gear, Subject

DRAWN = (
    "shift", "generating_shift", "reference_diameter", "tip_diameter", "root_diameter", "base_diameter",
    "form_diameter", "tooth_depth",
)  # fmt: skip
"""Those quantities of each gear that go on its drawing."""
_COORDINATES = ("shift", "feed", "delta")
_QUANTITY = Text("Quantity", "Величина")
_TWO_GEARS = {"1": Text("Gear 1", "Колесо 1"), "2": Text("Gear 2", "Колесо 2")}


def drawing(subject: Subject) -> Iterator[Part]:
    if not (gears := subject.gears):
        return
    made = [dataclasses.replace(gear.place.gear, tool=gear.tool) for gear in gears]  # a wave drive's root is its own
    rows = gear_rows(made, [gear.size("generating_shift") for gear in gears])
    yield values_table(subject.heading(DRAWING), [gear.title for gear in gears], [*rows, *_drawn_rows(subject)])
    if isinstance(ratio := getattr(subject.bare.model, "ratio", None), Fraction):
        decimal = "" if ratio.denominator == 1 else say(" = {}", " = {}", Number(float(ratio)))
        yield Note(say("Ratio: {}{}.", "Передаточное отношение: {}{}.", str(ratio), decimal))
    yield _backlash(subject)


def _backlash(subject: Subject) -> Note:
    """In millimetres whatever the reading, since a bare `backlash` is so easily taken for them."""
    pair = subject.gears[0].place.pair
    asked = say(
        "Backlash asked for, on the reference circle: {}{} modules, or {} mm.",
        "Заданный боковой зазор по делительной окружности: {}{} модуля, или {} мм.",
        "" if pair.housing is None else Text("at least ", "не менее "),
        *(Number(value, style=short) for value in (pair.backlash, pair.backlash * pair.module)),
    )
    if subject.tolerances:
        least, greatest = (subject.verdict.geometry[f"{end}_normal_backlash"] for end in ("least", "greatest"))
        words = "{} Within the tolerances, the normal backlash is {} to {}.", (
            "{} В пределах допусков нормальный зазор от {} до {}."
        )  # fmt: skip
        return Note(say(*words, asked, Number(least, MM), amount(greatest, MM)))
    if pair.housing is None and not any(pair.each("thickness_allowance")):
        return Note(asked)
    made = commas([amount(mesh.geometry["normal_backlash"], MM) for mesh in subject.meshes.values()])
    words = "{} As made and mounted, the normal backlash is {}.", "{} Нормальный зазор в собранной передаче: {}."
    return Note(say(*words, asked, made) if subject.meshes else asked)


def _drawn_rows(subject: Subject) -> Iterator[Sequence[Cell]]:
    gears, verdict = subject.gears, subject.verdict
    pair = gears[0].place.pair
    known = {quantity.name: quantity for quantity in pair.quantities()}
    for stem in (stem for stem in DRAWN if not _is_idle(stem, gears)):
        group, values = [known[f"{stem}_{k}"] for k in (1, 2)], [gear.size(stem) for gear in gears]
        title, *cells, unit = _gear_row(verdict, stem, group, values)
        yield title, *cells, unit
        if stem == "shift" and any(gear.is_ring for gear in gears):
            iso = Text("  in the sign of ISO 21771", "  со знаком по ISO 21771")
            rings = (cell if gear.is_ring else "" for gear, cell in zip(gears, cells, strict=True))
            yield iso, *(dataclasses.replace(x, value=-x.value) if isinstance(x, Number) else x for x in rings), unit
    for name, title in LENGTHS.items():
        if any(lengths := [gear.place.pair.each(name)[gear.place.k - 1] for gear in gears]):
            yield row(title, lengths, MM, short)


def quantities(subject: Subject) -> Iterator[Part]:
    """Those that each gear has stand side by side."""
    verdict = subject.verdict
    geometry = {name: value for name, value in verdict.geometry.items() if not _is_idle(name, subject.gears)}
    known = _known(verdict.model, geometry)
    columns = {gear.place.key: gear.title for gear in subject.gears} or _TWO_GEARS
    stems = dict.fromkeys(name.rpartition("_")[0] for name in known)
    groups = {stem: [known.get(f"{stem}_{key}") for key in columns] for stem in stems}
    shared = {
        stem: [q for q in group if q] for stem, group in groups.items() if all(q and ", " in q.title for q in group)
    }
    taken = {quantity.name for group in shared.values() for quantity in group}
    single = {name: value for name, value in geometry.items() if name not in taken and name not in RANGES}
    if ranges := {name: value for name, value in geometry.items() if name in RANGES}:
        yield quantity_table(verdict.model, ranges, Text("Within the tolerances", "В пределах допусков"))
    if single:
        yield quantity_table(verdict.model, single, subject.heading(_QUANTITY))
    rows = [
        _gear_row(verdict, stem, group, [verdict.geometry[quantity.name] for quantity in group])
        for stem, group in shared.items()
        if not (subject.gears and stem in DRAWN)
    ]
    if rows:
        yield values_table(subject.heading(Text("Each gear", "По колёсам")), list(columns.values()), rows)


def _is_idle(name: str, gears: Sequence[Gear]) -> bool:
    """Whether a quantity says nothing of these gears, since they are spur or have no allowance."""
    pairs = [gear.place.pair for gear in gears]
    if pairs and name.startswith("generating_"):
        return not any(any(pair.each("thickness_allowance")) for pair in pairs)
    of_helix = name.startswith("lead_") or name.endswith(("overlap_ratio", "total_contact_ratio"))
    return bool(pairs) and of_helix and not pairs[0].helix_angle


def quantity_table(model: Model, values: Mapping[str, float], title: Cell = _QUANTITY) -> Table:
    rows = (row(q.title or name, [values[name]], q.unit) for name, q in _known(model, values).items())
    return values_table(title, [VALUE], rows)


def _known(model: Model, values: Mapping[str, float]) -> dict[str, Quantity]:
    listed = {quantity.name: quantity for quantity in model.quantities()}
    return {name: listed.get(name, Quantity(name)) for name in values}


def _gear_row(verdict: Verdict, stem: str, group: Sequence[Quantity], values: Sequence[float]) -> Sequence[Cell]:
    """Titled with what the quantities' titles share."""
    english = group[0].title.rpartition(", ")[0]
    forms = zip(*(translate(quantity.title, "ru").split() for quantity in group), strict=False)
    russian = " ".join(words[0] for words in takewhile(lambda words: len({*words}) == 1, forms))
    title, unit = Text(english, russian.removesuffix(" для").removesuffix(", gear").rstrip(",")), group[0].unit
    if stem not in _COORDINATES:
        return row(title, values, unit)
    # A point on the boundary would not survive being copied from here with fewer places.
    places = max(4, *(len(exact(x).partition(".")[2]) for x in verdict.point))
    return title, *(Number(round(value, places), unit, figure, places) for value in values), Unit(unit)
