"""What would give a model with no region one. A conflict alone does not show that the planets are to blame."""

from collections.abc import Iterator, Sequence

from contours.drives.planetary import AATrain, PlanetarySet
from contours.drives.planetary.train import Train
from contours.drives.wave import PlanetaryWave
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import Flag, Name
from contours.model.text import Text
from contours.model.wrapper import innermost
from contours.sheets.catalogue import message
from contours.sheets.cells import OR, Cell, Number, Phrase, joined, say, short
from contours.sheets.parts import Note
from contours.sheets.tolerances import tolerance_remedies
from contours.sheets.wave import module_advice

_NO_JOINT = Text(
    "The two meshes have no joint region with any number of planets.",
    "У двух зацеплений нет общей области ни при каком числе сателлитов.",
)
_UNEVEN = Text("cannot be spaced equally", "не размещаются равномерно")
_COLLIDE = Text("collide all over it", "всюду задевают друг друга")


def region_remedies(model: Model, plane: str, conflict: Sequence[str]) -> Iterator[Note]:
    if conflict:
        yield from train_remedies(model, conflict)
        yield from tolerance_remedies(model, plane)
        yield from _undefined_quantities(model, plane, conflict)


def _undefined_quantities(model: Model, plane: str, conflict: Sequence[str]) -> Iterator[Note]:
    """A requirement never holds if its quantity has no value, and a looser limit would not help."""
    from contours.mapping.optimum import best  # it traces, which a feasible point is spared

    bare = innermost(model)
    for quantity in (c.quantity for c in model.conditions() if c.name in conflict and bare._why_undefined(c.quantity)):
        try:
            best(bare, plane=plane, minimise=quantity)
        except InputError as error:
            if error.field == "objective":
                why = bare._why_undefined(quantity)
                yield Note(message("undefined_everywhere", name=Name(quantity), why=why))


def train_remedies(model: Model, conflict: Sequence[str]) -> Iterator[Note]:
    train = innermost(model)
    if isinstance(train, PlanetaryWave) and conflict:
        yield from module_advice(train, model)
    if not isinstance(train, Train) or not conflict:
        return
    from contours.drives.planetary import remedies  # it traces, which a feasible point is spared

    counts = remedies.planet_counts(model) if {"neighbours", "assembly"} & {*conflict} else None
    if counts:
        words = "The two meshes have a joint region, but {} planets {}.", (
            "У зацеплений есть общая область, но сателлиты ({}) {}."
        )  # fmt: skip
        yield Note(say(*words, str(train.planets), _UNEVEN if "assembly" in conflict else _COLLIDE))
    elif counts is not None:
        yield Note(_NO_JOINT)
    if "planet_ring_fillet_1" in conflict and (addendum := remedies.ring_addendum(model)):
        words = "Shorter teeth on the ring open a region: try {} {}.", (
            "Область появится, если укоротить зубья эпицикла: {} {}."
        )  # fmt: skip
        yield Note(say(*words, Flag("ring_addendum"), Number(addendum, style=short)))
    elif others := remedies.nearby_teeth(model):
        words = "The nearest teeth that work with {} planets: {}.", "Ближайшие числа зубьев (сателлитов: {}): {}."
        yield Note(say(*words, str(train.planets), joined([_teeth(other) for other in others], OR)))
        counts = None if counts == [1] else counts  # a lone planet is the last resort
    if counts:
        words = "These teeth work with {} {}.", "Эти числа зубьев годятся при {} {}."
        yield Note(say(*words, Flag("planets"), ", ".join(map(str, counts))))


def _teeth(train: Train) -> Cell:
    """As its command takes them."""
    assert isinstance(train, AATrain | PlanetarySet)
    teeth = " ".join(map(str, train.z))
    if isinstance(train, AATrain):
        return Phrase("{} ({} {} {} {})", (teeth, Flag("ratio"), str(train.ratio), Flag("c"), str(train.c)))
    return say("{} (ratio {})", "{} (i = {})", teeth, Number(round(float(train.ratio), 4), style=short))
