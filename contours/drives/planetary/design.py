"""The fields of a train, its two pairs, and the options that change them. `train` makes a model of it."""

from __future__ import annotations

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from contours.drives.planetary.naming import Naming
from contours.gears.caption import LENGTHS, load_phrases
from contours.gears.design import STEEL, one_or_each, read_load
from contours.gears.limits import Limits
from contours.gears.pairs import ExternalPair, Pair
from contours.gears.tools import MAX_HEIGHT, Rack, Tool
from contours.gears.varying import changed_fields, module_of, rack_options
from contours.model.description import Description, added, derived
from contours.model.errors import InputError
from contours.model.text import Text, numeral, translate
from contours.model.units import MM, MODULES, converted
from contours.model.validation import number, shown, unknown_name, whole

MAX_PLANETS = 100
_SHARED = ("pressure_angle", "helix_angle", "clearance", "backlash", "module", "limits", "face_width")
EACH_GEAR = {name: LENGTHS[name] for name in ("tip_diameter", "thickness_allowance", "chamfer")}
"""The lengths of a drawing that take one value, or one for each of the three gears."""
_OWN_VALUES = (*EACH_GEAR, *STEEL)
PAIR_OPTIONS = (
    "module", "dp", "rack", "pressure_angle", "helix_angle", "tips", "addendum", "clearance", "backlash",
    "z0", "x0", "tool_addendum", "tool_dedendum", "tip_radius", "dedendum",
    "shaper_tip_radius", "protuberance", "root_radius",
    "min_contact_ratio", "min_tip_thickness", "min_clearance", "allow_undercut", "allow_active_undercut",
    "face_width", "housing", "thickness_allowance", "chamfer", "torque", "youngs_modulus", "poisson",
)  # fmt: skip
"""The options of a pair that every train takes too."""


@dataclass(frozen=True, kw_only=True)
class TrainDesign(Description, ABC):
    """Two meshes on a one-piece planet.

    `tool` makes every external gear. `planet_gap` is the least gap between neighbours' tips, in normal
    modules. The other fields are those of a pair, and hold in both meshes. `tip_diameter`,
    `thickness_allowance`, `chamfer`, `youngs_modulus` and `poisson` take one value or three: the first gear's, the
    planet's and the last gear's. `torque` is that of the input, and the planets share it equally.
    """

    planets: int = 3
    planet_gap: float = 0.0
    tool: Tool = dataclasses.field(default_factory=Rack)
    tips: str = "clearance"
    pressure_angle: float = 20.0
    helix_angle: float = 0.0
    addendum: float = 1.0
    clearance: float = 0.25
    backlash: float = 0.0
    module: float = 1.0
    limits: Limits = dataclasses.field(default_factory=Limits)
    face_width: float | None = added(None)
    housing: float | None = added(None)
    tip_diameter: float | tuple[float | None, ...] | None = added(None)
    thickness_allowance: float | tuple[float, ...] = added(0.0)
    chamfer: float | tuple[float, ...] = added(0.0)
    torque: float | None = added(None)
    youngs_modulus: float | tuple[float, ...] = added(STEEL["youngs_modulus"])
    poisson: float | tuple[float, ...] = added(STEEL["poisson"])

    def __post_init__(self) -> None:
        self._set(
            planets=whole("planets", self.planets, 1, MAX_PLANETS),
            planet_gap=number("planet_gap", self.planet_gap, 0, 100),
            addendum=number("addendum", self.addendum, -MAX_HEIGHT, MAX_HEIGHT),
        )
        for name, kind, words in (("tool", Tool, "a Rack, a Shaper or Formed"), ("limits", Limits, "a Limits")):
            if not isinstance(getattr(self, name), kind):
                raise InputError(f"{name} must be {words}, not {shown(getattr(self, name))}.", name)
        self._set(**{name: one_or_each(name, getattr(self, name), lambda _, value: value, 3) for name in EACH_GEAR})
        self._set(**read_load(self, 3))
        first, second = self._pairs  # they validate the rest
        self._set(tips=first.tips, housing=first.housing, **shared_fields(second))
        for name in _OWN_VALUES:
            values = (*first.each(name), second.each(name)[1])
            self._set(**{name: values if len({*values}) > 1 else values[0]})

    @property
    def gear_names(self) -> tuple[str, ...]:
        """As they open the options of one gear."""
        return self._naming.prefixes

    def _each(self, name: str) -> tuple[Any, ...]:
        value = getattr(self, name)
        return value if isinstance(value, tuple) else (value,) * 3

    @cached_property
    def _plain_pairs(self) -> tuple[Pair, Pair]:
        """Without the housing, the torque and the values of single gears."""
        with derived():
            return self._build_pairs()

    @property
    @abstractmethod
    def _naming(self) -> Naming: ...

    @abstractmethod
    def _build_pairs(self) -> tuple[Pair, Pair]: ...

    @property
    @abstractmethod
    def _mounting_teeth(self) -> int:
        """The number of places round the axis where a planet can be put in."""

    @property
    @abstractmethod
    def _input(self) -> tuple[Text, float]:
        """The words for the input's torque, and the first gear's torque over it, with no losses."""

    def _mesh_torque(self, mesh: int) -> float | None:
        """On gear 1 of a mesh. In the second that is the planet, whose two torques balance."""
        first, second = self._plain_pairs
        return self.torque and self.torque * self._input[1] / self.planets * (second.z1 / first.z1 if mesh else 1)

    @cached_property
    def _pairs(self) -> tuple[Pair, Pair]:
        drawn: list[dict[str, Any]] = [
            {name: self._each(name)[k : k + 2] for name in _OWN_VALUES}
            | {"housing": self.housing, "torque": self._mesh_torque(k)}
            for k in (0, 1)
        ]
        for fields in drawn:
            fields |= {name: fields[name][0] for name in _OWN_VALUES if fields[name][0] == fields[name][1]}
        return self._drawn_pair(0, drawn[0]), self._drawn_pair(1, drawn[1])

    def _drawn_pair(self, mesh: int, fields: Mapping[str, Any]) -> Pair:
        """A pair's error speaks of its pinion and its wheel, which the train calls otherwise."""
        pair = self._plain_pairs[mesh]
        try:
            with derived():
                return dataclasses.replace(pair, **fields)
        except InputError as error:
            words = str(error)
            for own, name in zip(pair.gear_names, self.gear_names[mesh:], strict=False):
                words = words.replace(f"The {own}'s", f"The {name}'s")
            raise InputError(words, error.field) from None

    def _external(self, z1: int, z2: int, **changes: Any) -> ExternalPair:
        return ExternalPair(
            z1, z2, pinion_tool=self.tool, wheel_tool=self.tool, tips=self.tips, addendum=self.addendum,
            **shared_fields(self) | changes,
        )  # fmt: skip

    @property
    def pairs(self) -> dict[str, Pair]:
        """Each mesh by name, as the pair that it would be outside the train."""
        return {part.key: pair for part, pair in zip(self._naming.meshes, self._pairs, strict=True)}

    def __getstate__(self) -> dict[str, Any]:
        """The fields alone: the cached tables hold functions that cannot be pickled."""
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    def _given(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """The arguments of `vary` with their names checked, and the train's own heights in modules."""
        for name in changes:
            if name not in self.parameters():
                raise unknown_name("parameter", name, self.parameters())
        given = {name: value for name, value in changes.items() if value is not None}
        addenda = {"addendum", "ring_addendum"} & {*self.parameters()}
        given = (dict.fromkeys(addenda, rack["addendum"]) if (rack := rack_options(given)) else {}) | given
        module = module_of(given, self.module)
        heights = given.keys() & {*addenda, "planet_gap"}
        return given | {name: converted(name, given[name], MODULES, module) for name in heights}

    def parameters(self) -> tuple[str, ...]:
        return tuple(f"{gear}_{name}" for name in _OWN_VALUES for gear in self.gear_names)

    def _drawn(self, given: dict[str, Any], like: Callable[[dict[str, Any]], Pair]) -> tuple[Pair, dict[str, Any]]:
        """Take the housing, the torque and the values of single gears out of `given`, and make a pair of the rest.

        Returns that pair, in whose units they are read, and the fields that they set.
        """
        names = ("housing", "torque", *_OWN_VALUES, *TrainDesign.parameters(self))
        lengths = {name: given.pop(name) for name in names if name in given}
        pair = like(given)

        def read(name: str, field: str, old: Any) -> Any:
            return changed_fields(pair, {field: lengths[name]}, {})[field] if name in lengths else old

        fields = {name: read(name, name, getattr(self, name)) for name in ("housing", "torque")}
        for field in _OWN_VALUES:
            olds = one_or_each(field, read(field, field, getattr(self, field)), lambda _, value: value, 3)
            olds = olds if isinstance(olds, tuple) else (olds,) * 3
            fields[field] = tuple(
                read(f"{gear}_{field}", field, old) for gear, old in zip(self.gear_names, olds, strict=True)
            )
        return pair, fields | shared_fields(pair)

    def _drawn_phrases(self, lang: str) -> list[str]:
        lengths = {LENGTHS["housing"]: self.housing}
        for field, words in EACH_GEAR.items():
            if not isinstance(getattr(self, field), tuple):
                lengths[words] = getattr(self, field)
                continue
            for gear, value in zip(self._naming.gears, self._each(field), strict=True):
                lengths[Text(f"{gear.words} {words}", f"{words.ru} {gear.words.ru}")] = value
        mm = translate(MM, lang)
        sizes = (
            f"{translate(name, lang)} = {numeral(size, lang, '.9g')} {mm}" for name, size in lengths.items() if size
        )
        return [*sizes, *load_phrases(self, lang, self._input[0])]

    def _planet_phrases(self, lang: str) -> list[str]:
        count = Text(f"{self.planets} planet{'s' * (self.planets > 1)}", f"сателлитов: {self.planets}")
        gap = translate(Text("gap between planets", "зазор между сателлитами"), lang)
        return [translate(count, lang), *([f"{gap} ≥ {numeral(self.planet_gap, lang)}"] if self.planet_gap else [])]


def shared_fields(source: TrainDesign | Pair) -> dict[str, Any]:
    """The fields that a train and its pairs have in common."""
    return {name: getattr(source, name) for name in _SHARED}
