"""`data_sheet`, and the list of its sections."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from contours._files import PathLike, output_path, write_bytes
from contours.model.errors import InputError
from contours.model.validation import shown, unknown_name
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.sheets import (
    advice,
    dimensions,
    judgement,
    measuring,
    simulated,
    spreadsheet,
    strength,
    tolerances,
    wave,
    webpage,
)
from contours.sheets.cells import Reading
from contours.sheets.parts import Note, Part, Section
from contours.sheets.subject import Subject, read_gauges
from contours.sheets.terminal import as_text

if TYPE_CHECKING:
    from contours.simulation import Simulation

ENDINGS = (".pdf", ".html", ".xlsx", ".csv")
SECTIONS: dict[str, Callable[[Subject], Iterable[Part]]] = {
    "caption": judgement.caption,
    "verdict": judgement.verdict,
    "advice": advice.advice,
    "margins": judgement.margins,
    "tolerances": tolerances.worst_cases,
    "drawing": wave.by_stage(dimensions.drawing, wave.notes),
    "measuring": wave.by_stage(measuring.measuring),
    "limits": tolerances.drawing_limits,
    "cutters": wave.by_stage(measuring.cutters),
    "quantities": wave.by_stage(strength.without_strength(dimensions.quantities)),
    "strength": wave.of_pairs(strength.strength),
    "simulation": simulated.simulation,
}
"""In the order of reading. Each yields notes and tables, or nothing where it does not apply; every format shows it."""


@dataclass(frozen=True, repr=False)
class DataSheet:
    """All that is known of a model at one point, as notes and tables. `print` it, or `save` it."""

    _subject: Subject
    _reading: Reading
    _given: Mapping[str, tuple[Part, ...]] = field(default_factory=dict)

    @property
    def verdict(self) -> Verdict:
        return self._subject.verdict

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        """Those that have something to say, each with its `name` and its `parts`."""
        made = (
            Section(name, self._given[name] if name in self._given else tuple(make(self._subject)))
            for name, make in SECTIONS.items()
        )
        return tuple(section for section in made if section.parts)

    def replacing(self, **sections: Iterable[Part]) -> Self:
        """A copy with other parts in the named sections."""
        for name in sections.keys() - SECTIONS.keys():
            raise unknown_name("section", name, SECTIONS)
        return replace(self, _given={**self._given, **{name: tuple(parts) for name, parts in sections.items()}})

    def only(self, *names: str) -> Self:
        """A copy with just the named sections."""
        for name in {*names} - SECTIONS.keys():
            raise unknown_name("section", name, SECTIONS)
        return self.replacing(**{name: () for name in SECTIONS if name not in names})

    def to_dict(self) -> dict[str, Any]:
        """The verdict, the advice and the measuring sizes, in millimetres: what `--json` prints."""
        sizes: dict[str, Any] = {}
        for stage in wave.stages(self._subject):
            sizes |= {name: sizes.get(name, {}) | own for name, own in measuring.measuring_dict(stage).items()}
        sizes |= tolerances.tolerances_dict(self._subject)
        return self.verdict.to_dict() | advice.advice_dict(self._subject) | sizes

    def save(self, path: PathLike, *, lang: str | None = None, units: str | None = None) -> None:
        """Write a .pdf (A4), .html, .xlsx or .csv file. The first two show the contour with the point.

        `lang` and `units` take the place of the sheet's own. A failure leaves an existing file whole.
        """
        target = sheet_path(path)
        read = Reading(self._reading.lang if lang is None else lang, self._reading.units if units is None else units)
        write_bytes(target, self._document(target.suffix.lower(), read))

    def _document(self, ending: str, read: Reading) -> bytes:
        if ending in (".csv", ".xlsx"):
            return (spreadsheet.as_csv if ending == ".csv" else spreadsheet.as_xlsx)(self.sections, read)
        from contours.figures.saving import figure_bytes
        from contours.sheets.picture import picture

        figure = picture(self.verdict, read.lang)
        if ending == ".html":
            return webpage.as_page(self.sections, read, figure_bytes(figure, "svg"))
        from contours.sheets.pdf import as_pdf

        return as_pdf(self.sections, read, figure)

    def _repr_html_(self) -> str:
        return webpage.as_fragment(self.sections, self._reading)

    def __str__(self) -> str:
        return as_text((section.parts for section in self.sections), self._reading)

    def __repr__(self) -> str:
        return f"<DataSheet of {self.verdict!r}>"


@dataclass(frozen=True, repr=False)
class _SectionSheet(DataSheet):
    """At a point of a section: the sheet of the gears that it stands for, if there are any, under its own verdict."""

    _verdict: Verdict = field(kw_only=True)

    @property
    def verdict(self) -> Verdict:
        return self._verdict

    def to_dict(self) -> dict[str, Any]:
        return ({} if self._subject.verdict is self._verdict else super().to_dict()) | self._verdict.to_dict()


def sheet_path(path: PathLike) -> Path:
    """Refuse, before any work, a file that could not be written."""
    target = output_path(path, ENDINGS)
    if target.suffix.lower() == ".xlsx":
        spreadsheet.require_xlsx()
    return target


def _is_of(simulation: Any, verdict: Verdict) -> bool:
    from contours.simulation import Simulation

    if not isinstance(simulation, Simulation):
        return False
    own, other = ((innermost(v.model), v.plane, v.point) for v in (verdict, simulation.verdict))
    return own == other


def data_sheet(
    verdict: Verdict, *, lang: str = "en", units: str = "mm", span_teeth: Any = None, pin: Any = None,
    simulation: Simulation | None = None,
) -> DataSheet:  # fmt: skip
    """The data sheet of a result of `check` or `best`, for any model.

    `lang` is "en" or "ru", and `units` "mm" or "in". `span_teeth` and `pin` (in millimetres) are each one value, one
    per gear, or a mapping such as {"ring": 3}; without them they are chosen. `simulation` adds its findings.
    """
    if not isinstance(verdict, Verdict):
        raise InputError(f"Expected the result of check or best, not {shown(verdict)}.", "verdict")
    try:
        gears = verdict.model._underlying(verdict)
    except InputError as error:
        said: dict[str, tuple[Part, ...]] = {
            "verdict": (judgement.headline(verdict),),
            "advice": (Note(error.message, "warning"),),
        }
        subject = Subject(verdict, {})
        said["caption"] = tuple(judgement.caption(subject))
        return _SectionSheet(subject, Reading(lang, units), dict.fromkeys(SECTIONS, ()) | said, _verdict=verdict)
    if simulation is not None and not _is_of(simulation, gears):
        raise InputError("simulation must be the result of simulate at the point of this verdict.", "simulation")
    subject, reading = Subject(gears, read_gauges(gears.model, span_teeth, pin), simulation), Reading(lang, units)
    if gears is verdict:
        return DataSheet(subject, reading)
    return _SectionSheet(subject, reading, {"verdict": (judgement.headline(verdict),)}, _verdict=verdict)
