"""Wave drives on a sheet. Each stage has a module of its own, and so tables of its own."""

import dataclasses
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from contours.drives.wave import PlanetaryWave, WaveDrive
from contours.drives.wave.joining import crank_name
from contours.drives.wave.options import signed
from contours.gears.flank import Flank, PinSize, Span
from contours.gears.tools import Formed, Tool
from contours.mapping.verdict import check
from contours.model import Model
from contours.model.messages import Flag
from contours.model.text import Text, translate
from contours.model.verdict import Verdict
from contours.sheets.cells import OR, Cell, Number, joined, say, short
from contours.sheets.parts import Note, Part
from contours.sheets.subject import Gear, Subject, places

Section = Callable[[Subject], Iterable[Part]]


@dataclass(frozen=True)
class _WaveGear(Gear):
    """Its sizes are the drive's own, since it belongs to no pair."""

    source: Verdict

    def size(self, stem: str) -> float:
        return self.source.geometry[f"{stem.removeprefix('generating_')}_{self.place.key}"]

    @property
    def tool(self) -> Tool:
        """A root that is formed to a clearance has the dedendum that results, which may be negative."""
        if not isinstance(tool := self.place.gear.tool, Formed):
            return tool
        gear, tool = self.place.gear, dataclasses.replace(tool)
        datum = gear.radius + self.size("shift")
        tool._set(dedendum=round(gear.sign * (datum - self.size("root_diameter") / (2 * gear.module)), 4))
        return tool

    @cached_property
    def _flank(self) -> Flank | None:
        sizes = [self.size(stem) for stem in ("shift", "tip_diameter", "form_diameter", "root_diameter")]
        return None if math.isnan(sizes[0]) else Flank(self.place.gear, *sizes)

    @cached_property
    def span(self) -> Span | None:
        return None if self._flank is None else self._flank.span(self.span_teeth)

    @cached_property
    def over_pins(self) -> PinSize | None:
        return None if self._flank is None else self._flank.over_pins(self.pin)


@dataclass(frozen=True)
class _WaveStage(Subject):
    @cached_property
    def gears(self) -> tuple[Gear, ...]:
        teeth, pins = self.gauges["span_teeth"], self.gauges["pin"]
        own = (place for place in places(self.verdict.model) if not place.key.isdigit())
        return tuple(_WaveGear(p, None, teeth.get(p.name), pins.get(p.name), self.verdict) for p in own)


def stages(subject: Subject) -> tuple[Subject, ...]:
    """The parts of a model that get a table each. Any but a wave drive is one part."""
    verdict, model = subject.verdict, subject.bare.model
    if isinstance(model, WaveDrive):
        return (_WaveStage(verdict, subject.gauges),)
    if not isinstance(model, PlanetaryWave):
        return (subject,)
    crank = check(model.crank, *verdict.point, verdict.plane)
    shown = set(map(crank_name, crank.geometry))
    rest = {name: value for name, value in verdict.geometry.items() if name not in shown}
    return Subject(crank, subject.gauges), _WaveStage(dataclasses.replace(verdict, geometry=rest), subject.gauges)


def by_stage(section: Section, then: Section = lambda _: ()) -> Section:
    """A section for each stage, and `then` one for the whole."""
    return lambda subject: (*(part for stage in stages(subject) for part in section(stage)), *then(subject))


def of_pairs(section: Section) -> Section:
    """A section that holds only for rigid gears."""
    return by_stage(lambda stage: () if isinstance(stage, _WaveStage) else section(stage))


def notes(subject: Subject) -> Iterator[Part]:
    """What goes under the table for the drawing."""
    model = subject.bare.model
    if isinstance(model, WaveDrive) and model.ratios:
        words = "Ratio: {} with the flexspline held, {} with the rigid gear held.", (
            "Передаточное отношение: {} при неподвижном гибком колесе, {} при неподвижном жёстком."
        )  # fmt: skip
        yield Note(say(*words, *map(signed, model.ratios)))
    if isinstance(model, WaveDrive | PlanetaryWave):
        yield Note(
            Text("The flexspline's sizes are those before it is bent.", "Размеры гибкого колеса даны до изгиба.")
        )


def _ranges(ranges: Iterable[Iterable[float]]) -> Cell:
    """Rounded inwards, so that the ends hold too."""

    def inwards(low: float, high: float) -> Iterator[Number]:
        scale = 10.0 ** max(2 - math.floor(math.log10(low)), 1 - math.floor(math.log10(max(high - low, 1e-9))))
        return (Number(end / scale, style=short) for end in (math.ceil(low * scale), math.floor(high * scale)))

    return joined([say("from {} to {}", "от {} до {}", *inwards(*sorted(ends))) for ends in ranges], OR)


def module_advice(mechanism: PlanetaryWave, model: Model) -> Iterator[Note]:
    """For a mechanism with no region, in its wrappers as `model`."""
    from contours.drives.wave.remedies import module_ratios  # it traces, which a feasible point is spared

    found, module = module_ratios(mechanism), mechanism.crank.module
    now = module / mechanism.wave.module
    if not found.some:
        titles = {condition.name: condition.title for condition in model.conditions()}
        named = (
            Text(f"{n} ({titles[n]})", f"{n} ({translate(titles[n], 'ru')})") for n in found.conflict if n in titles
        )
        words = "No ratio of the modules gives a region. At best this still fails: {}.", (
            "Области нет ни при каком отношении модулей. В лучшем случае нарушено: {}."
        )  # fmt: skip
        yield Note(say(*words, joined(list(named))))
    elif not any(low <= now <= high for low, high in found.some):  # or else a requirement is to blame
        words = (
            "The ratio of the crank's module to the wave's is {}. There is a region at ratios {}: for this crank, with "
            "{} {}.",
            "Отношение модулей кривошипной и волновой ступеней равно {}. Область есть при отношении {}, то есть при "
            "{} {}.",
        )
        modules = ([module / end for end in ends] for ends in found.some)
        yield Note(
            say(*words, Number(round(now, 4), style=short), _ranges(found.some), Flag("wave_module"), _ranges(modules))
        )
        if found.whole:
            words = "The crank's whole contour stays at ratios {}.", "Весь контур кривошипа остаётся при отношении {}."
            yield Note(say(*words, _ranges(found.whole)))
