"""The fields of a train, its two pairs, and the options that change them. `train` makes a model of it."""

from __future__ import annotations

import dataclasses
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from contours.drives._tabled import TabledModel
from contours.drives.planetary.naming import Naming
from contours.drives.planetary.parameters import DRAWN_LENGTHS, EACH_GEAR
from contours.gears.caption import LENGTHS, load_phrases
from contours.gears.design import STEEL, one_or_each, read_load
from contours.gears.limits import Limits
from contours.gears.options import TOOL_KINDS
from contours.gears.pairs import ExternalPair, Pair
from contours.gears.tools import Rack, Tool
from contours.gears.varying import changed_fields, module_of, rack_options
from contours.model.description import added, derived
from contours.model.errors import InputError
from contours.model.text import Text, numeral, translate
from contours.model.units import MM
from contours.model.validation import shown

_SHARED = ("pressure_angle", "helix_angle", "clearance", "backlash", "module", "limits", "face_width")


@dataclass(frozen=True, kw_only=True)
class TrainDesign(TabledModel):
    """Two meshes on a one-piece planet.

    `tool` makes every external gear. `planet_gap` is the least gap between neighbours' tips, in normal
    modules. The other fields are those of a pair, and hold in both meshes. `tip_diameter`,
    `thickness_allowance`, `chamfer`, `youngs_modulus` and `poisson` take one value or three: the first gear's, the
    planet's and the last gear's. `torque` is that of the input, and the planets share it equally.
    """

    _varied_whole = ("limits",)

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
        self._read_fields("planets", "planet_gap", "addendum")
        for name, kind, words in (("tool", Tool, "a Rack, a Shaper or Formed"), ("limits", Limits, "a Limits")):
            if not isinstance(getattr(self, name), kind):
                raise InputError(f"{name} must be {words}, not {shown(getattr(self, name))}.", name)
        self._set(**{name: one_or_each(name, getattr(self, name), lambda _, value: value, 3) for name in DRAWN_LENGTHS})
        self._set(**read_load(self, 3))
        first, second = self._pairs  # they validate the rest
        self._set(tips=first.tips, housing=first.housing, **shared_fields(second))
        for name in EACH_GEAR:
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
    def _tooled_pair(self) -> Pair:
        """The plain pair that has every tool of the train, and so reads the options that it shares with a pair."""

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
            {name: self._each(name)[k : k + 2] for name in EACH_GEAR}
            | {"housing": self.housing, "torque": self._mesh_torque(k)}
            for k in (0, 1)
        ]
        for fields in drawn:
            fields |= {name: fields[name][0] for name in EACH_GEAR if fields[name][0] == fields[name][1]}
        return self._drawn_pair(0, drawn[0]), self._drawn_pair(1, drawn[1])

    def _drawn_pair(self, mesh: int, fields: Mapping[str, Any]) -> Pair:
        """A pair's error speaks of its pinion and its wheel, which the train calls otherwise."""
        pair = self._plain_pairs[mesh]
        try:
            with derived():
                return dataclasses.replace(pair, **fields)
        except InputError as error:
            gears = dict(zip(pair.gear_names, self._naming.in_messages[mesh:], strict=False))
            raise error.renamed(gears=gears) from None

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

    @property
    def _single_values(self) -> dict[str, Any]:
        """By the options of one gear."""
        return {
            f"{gear}_{name}": value
            for name in EACH_GEAR
            for gear, value in zip(self.gear_names, self._each(name), strict=True)
        }

    def _parameter_value(self, name: str) -> Any:
        if name in self._single_values:
            return self._single_values[name]
        if not hasattr(self, name):
            return self._tooled_pair._parameter_value(name)
        if isinstance(value := getattr(self, name), Tool):
            return next(word for word, kind in TOOL_KINDS.items() if isinstance(value, kind))
        return None if isinstance(value, tuple) else value

    def _given(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """With the train's own heights in modules. Its pairs read the other lengths."""
        given = super()._given(changes)
        addenda = {"addendum", "ring_addendum"} & self._rows.keys()
        given = (dict.fromkeys(addenda, rack["addendum"]) if (rack := rack_options(given)) else {}) | given
        heights = {name: value for name, value in given.items() if name in (*addenda, "planet_gap")}
        return given | self._in_own_units(heights, module_of(given, self.module))

    def _read_tool(self, tool: Any) -> Any:
        """A tool as it is, or the word for its kind."""
        return tool if isinstance(tool, Tool) else self._rows["tool"].read("tool", tool)

    def _drawn(self, given: dict[str, Any], **fixed: Any) -> tuple[Pair, dict[str, Any]]:
        """Take the housing, the torque and the values of single gears out of `given`, and make a pair of the rest.

        Returns that pair, in whose units they are read, and the fields that they set. It has the `fixed` options too.
        """
        names = ("housing", "torque", *EACH_GEAR, *self._single_values)
        lengths = {name: given.pop(name) for name in names if name in given}
        pair = self._tooled_pair.vary(**fixed, **given)

        def read(name: str, field: str, old: Any) -> Any:
            return changed_fields(pair, {field: lengths[name]}, {})[field] if name in lengths else old

        fields = {name: read(name, name, getattr(self, name)) for name in ("housing", "torque")}
        for field in EACH_GEAR:
            olds = one_or_each(field, read(field, field, getattr(self, field)), lambda _, value: value, 3)
            olds = olds if isinstance(olds, tuple) else (olds,) * 3
            fields[field] = tuple(
                read(f"{gear}_{field}", field, old) for gear, old in zip(self.gear_names, olds, strict=True)
            )
        return pair, fields | shared_fields(pair)

    def _drawn_phrases(self, lang: str) -> list[str]:
        lengths = {LENGTHS["housing"]: self.housing}
        for field in DRAWN_LENGTHS:
            words = LENGTHS[field]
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
        gap = translate(self._rows["planet_gap"].label, lang)
        return [translate(count, lang), *([f"{gap} ≥ {numeral(self.planet_gap, lang)}"] if self.planet_gap else [])]


def shared_fields(source: TrainDesign | Pair) -> dict[str, Any]:
    """The fields that a train and its pairs have in common."""
    return {name: getattr(source, name) for name in _SHARED}
