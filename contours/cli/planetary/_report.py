"""The report of a train: its region, its chosen point and its files."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from contours.cli._maps import FIGURES, map_model, note_written, save_figures
from contours.cli._output import note, print_region
from contours.cli._point import checked
from contours.cli._runner import Answer, Report
from contours.drives.planetary import AATrain, CrankStage, PlanetarySet, save_train
from contours.drives.planetary.figure import draw_train, framed
from contours.drives.planetary.train import Train
from contours.drives.wave import PlanetaryWave
from contours.mapping.goal import DISTANCE, Goal
from contours.mapping.housing import tight_mesh_hold
from contours.model.text import Text
from contours.model.verdict import Verdict
from contours.sheets.cells import MM, Phrase, amount, english, say, short
from contours.sheets.dimensions import quantity_table
from contours.sheets.judgement import description, headline, position
from contours.sheets.parts import Note, Table
from contours.sheets.remedies import region_remedies
from contours.sheets.sheet import DataSheet
from contours.sheets.typed_point import TypedPoint, at_distance, is_at_distance

Mechanism = AATrain | PlanetarySet | CrankStage | PlanetaryWave


@dataclass
class TrainReport(Report[Mechanism]):
    """Its exit code is 1 unless the point is feasible as it was asked for."""

    brief: Sequence[str]
    """The quantities to print where no point was asked for."""
    facts: Mapping[str, Any]
    """They open the JSON, and `preface` prints them."""
    preface: Callable[[], None] = lambda: None

    def __post_init__(self) -> None:
        self._sums = self._shift_sums()  # now, since they refuse a centre distance that is out of reach

    def _shift_sums(self) -> dict[str, float]:
        train, distance = self.mechanism, self.task.goal.distance
        return train.shift_sums(distance) if distance is not None and isinstance(train, Train) else {}

    @cached_property
    def _typed(self) -> TypedPoint | None:
        task, at = self.task, self.task.asked.at
        return None if at is None else at_distance(checked(task.model, at, task.plane), at, task.goal.distance)

    @cached_property
    def _off_line(self) -> Phrase | None:
        return _miss(self._typed, self.task.goal.distance)

    def check(self, point: tuple[Any, Any]) -> Verdict:
        assert self._typed is not None
        return self._typed.verdict

    def map(self, verdict: Verdict | None) -> None:
        task, asked = self.task, self.task.asked
        model, plane, distance = task.model, task.plane, task.goal.distance
        on_crank = not isinstance(self.mechanism, Train)
        panels = [] if on_crank or asked.joint_only else asked.maps.files(*FIGURES)
        apart = (*panels, *asked.maps.files(".dxf"))
        maps = dataclasses.replace(asked.maps, outputs=tuple(path for path in asked.maps.outputs if path not in apart))
        if not panels:
            map_model(
                model, plane, maps, asked.figure, quiet=True, marks=[] if verdict is None else [verdict],
                isolines=["eccentricity"] if on_crank else [], centre_distance=distance,
            )  # fmt: skip
            return
        contour = map_model(model, plane, maps, asked.figure, quiet=True)
        options = asked.figure.read(model, plane, size="double", centre_distance=distance)
        joint = contour if asked.maps.window else framed(model, contour)
        drawn = draw_train(model, joint, None if verdict is None else verdict.point, options)
        save_figures(drawn, panels, asked.figure.dpi)
        note_written(panels)

    def draw(self, verdict: Verdict | None) -> None:
        paths = self.task.asked.maps.files(".dxf")
        if verdict is None:
            for what, files in (("DXF", paths), ("data sheet", self.task.sheets.files)):
                if files:
                    note(f"No {what} is written, since there is no point.")
            return
        for path in paths:
            from contours.simulation.output import save_mesh

            (save_mesh if isinstance(self.mechanism, CrankStage) else save_train)(verdict, path)
        note_written(paths)

    def sheet(self, verdict: Verdict, offers: tuple[Note, ...] | None) -> DataSheet:
        sheet = super().sheet(verdict, tuple(self._typed.notes) if self._typed else offers)
        if self._off_line is None:
            return sheet
        whose = Text("The tables are for the distance that it has.", "Таблицы даны для её собственного расстояния.")
        # A sheet of its own would open with "Feasible".
        return sheet.replacing(verdict=[Note(self._off_line, "verdict"), Note(whose)])

    def _remedies(self) -> list[Note]:
        task = self.task
        return (
            [] if task.asked.maps.window else [*region_remedies(task.model, task.plane, task.mapped_region().conflict)]
        )

    def to_json(self, answer: Answer) -> dict[str, Any]:
        from contours.mapping.export import summary

        task, distance = self.task, self.task.goal.distance
        train = {"z": self.mechanism.z, "ratio": str(self.mechanism.ratio), "region": summary(task.mapped_region())}
        point: dict[str, Any] = {"feasible": False, "point": None, "plane": task.plane}
        if answer.failure is not None:
            point |= answer.failure.to_dict()
        elif answer.verdict is not None:
            point = task.sheets.of(answer.verdict).to_dict()
        if self._off_line:
            point |= {"feasible": False, "violated": [*point["violated"], DISTANCE]}
        wanted = {} if distance is None else {DISTANCE: distance, **self._sums}
        return {**self.facts, **train, **wanted, **point, **(self._typed.to_dict() if self._typed else {})}

    def print(self, answer: Answer) -> None:
        task, sheet = self.task, answer.sheet
        remedies = [] if sheet else self._remedies()  # a sheet's advice has them
        self.preface()
        if sheet and task.asked.names_a_point:
            task.sheets.print(sheet)
            print()
        else:
            task.sheets.print([description(task.model, task.plane)])
        if task.asked.maps.window:  # the point is chosen from the whole region
            print("Within --window:")
        print_region(task.mapped_region())
        if sheet and not task.asked.names_a_point:
            self._print_briefly(sheet, answer.offers)
        task.sheets.print(remedies)
        if self._sums:
            print()
            needs = Phrase("A centre distance of {} needs:", (amount(task.goal.distance or 0, MM, short),))
            task.sheets.print([Note(needs), _rounded(task.model, self._sums)])

    def _print_briefly(self, sheet: DataSheet, offers: Sequence[Note]) -> None:
        verdict = sheet.verdict
        among = " among those with just the backlash asked for" if tight_mesh_hold(verdict.model, Goal()) else ""
        opening = Phrase("{} This point is the farthest from the boundary{}:", (headline(verdict).words, among))
        values = _rounded(verdict.model, {name: verdict.geometry[name] for name in self.brief})
        print()
        self.task.sheets.print([Note(opening, "verdict"), values, *offers], sheet.only("drawing", "measuring"))

    def conclude(self, answer: Answer) -> int:
        json = self.task.asked.json
        if answer.failure is not None and (json or not self.task.mapped_region().is_empty):
            note(answer.failure.in_full())
        if json:
            words = [part.words for part in (*self._remedies(), *(self._typed.notes if self._typed else ()))]
            if more := [*words, self._off_line] if self._off_line else words:
                note(" ".join(map(english, more)))
        return 0 if answer.verdict and not self._off_line else 1


def _miss(typed: TypedPoint | None, distance: float | None) -> Phrase | None:
    """A sentence, where --at is off the line of --centre-distance."""
    if typed is None or distance is None or is_at_distance(typed, distance):
        return None
    verdict = typed.verdict
    own = verdict.geometry[DISTANCE]
    has = Text("no centre distance", "расстояния нет") if math.isnan(own) else amount(own, MM)
    words = (
        "Not feasible at {}: {} is off that line, and has {}.",
        "Не существует при {}: точка {} не на этой линии ({}).",
    )
    return say(*words, amount(distance, MM, short), position(verdict), has)


def _rounded(model: Any, values: Mapping[str, float]) -> Table:
    return quantity_table(model, {name: round(value, 12) for name, value in values.items()})
