"""The one course of every train's and drive's command: validate, choose or check, map, write, print."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from contours import _json
from contours.cli._comparisons import compare_model
from contours.cli._maps import map_model, read_outputs
from contours.cli._options import flag_of
from contours.cli._request import Request
from contours.cli._sheet_options import SheetRequest
from contours.figures.options import ENDINGS
from contours.mapping.comparison import read_sweep
from contours.mapping.goal import Goal, InfeasibleError
from contours.mapping.verdict import check
from contours.model import Model
from contours.model.errors import InputError
from contours.model.units import is_length, split_unit
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.options import wrapped
from contours.sheets.choice import offer
from contours.sheets.judgement import headline
from contours.sheets.parts import Note

if TYPE_CHECKING:
    from contours.mapping.contour import Contour
    from contours.sheets.sheet import DataSheet

Mechanism = TypeVar("Mechanism", bound=Model)


@dataclass(frozen=True)
class Task:
    """A request, validated for one model."""

    model: Model
    """The mechanism under its demands."""
    plane: str
    asked: Request
    goal: Goal
    sheets: SheetRequest
    drawings: dict[str, tuple[Path, ...]]

    def whole_region(self) -> Contour:
        from contours.mapping.contour import trace

        return trace(self.model, self.plane)

    def mapped_region(self) -> Contour:
        """Within --window, if that is given."""
        from contours.mapping.contour import trace

        return trace(self.model, self.plane, window=self.asked.maps.read_window(self.model, self.plane))


@dataclass(frozen=True)
class Answer:
    """A point with its sheet, or else the `failure` to find one."""

    verdict: Verdict | None = None
    sheet: DataSheet | None = None
    offers: tuple[Note, ...] = ()
    """Other points that the user may prefer to the chosen one."""
    failure: InfeasibleError | None = None


@dataclass
class Report(ABC, Generic[Mechanism]):
    """What a command does in its own way. `run` calls the methods in the order in which they stand."""

    task: Task

    @property
    def mechanism(self) -> Mechanism:
        return cast(Mechanism, innermost(self.task.model))

    def check(self, point: tuple[Any, Any]) -> Verdict:
        return check(self.task.model, *point, self.task.plane)

    def choose(self) -> Verdict | InfeasibleError:
        from contours.mapping.optimum import best_in

        try:
            return best_in(self.task.whole_region(), self.task.goal)
        except InfeasibleError as error:
            return error

    def map(self, verdict: Verdict | None) -> None:
        task, marks = self.task, [] if verdict is None else [verdict]
        map_model(task.model, task.plane, task.asked.maps, task.asked.figure, quiet=True, marks=marks)

    @abstractmethod
    def draw(self, verdict: Verdict | None) -> None:
        """Write the mechanism's own drawings, or say what is not written for lack of a point."""

    def offers(self, verdict: Verdict) -> tuple[Note, ...] | None:
        """Alternatives to a chosen point. None where they are not sought."""
        task = self.task
        is_read = task.sheets.files or not task.asked.json
        if task.asked.at is None and verdict and is_read:
            return tuple(offer(task.whole_region(), task.goal, verdict))
        return None

    def sheet(self, verdict: Verdict, offers: tuple[Note, ...] | None) -> DataSheet:
        sheet = self.task.sheets.of(verdict)
        return sheet if offers is None else sheet.replacing(verdict=[headline(verdict), *offers])

    @abstractmethod
    def to_json(self, answer: Answer) -> dict[str, Any]: ...

    @abstractmethod
    def print(self, answer: Answer) -> None: ...

    def conclude(self, answer: Answer) -> int:
        """Give the last notes, and return the exit code."""
        return 0 if answer.verdict else 1


def run(mechanism: Model, asked: Request, reporter: Callable[[Task], Report[Any]], plane: str | None = None) -> int:
    """Answer a request, and return the exit code."""
    plane = mechanism.resolve_plane(plane)
    model = wrapped(mechanism, asked.demands, asked.sweep)
    # Every flag is read and nothing is computed yet: here a request for something other than a point turns off.
    section, aim = asked.section.beside(asked.aim, (axis.name for axis in model.axes(plane)))
    model, asked = section.of(model, plane, asked.sweep), replace(asked, aim=aim)
    if section.axes and not asked.sweep:
        _refuse_point(asked, "--axes maps a region", "axes")
        map_model(model, plane, asked.maps, asked.figure, json=asked.json)
        return 0
    if asked.sweep:
        return _compare(model, plane, asked)
    report = reporter(_validated(model, plane, asked))
    answer = _answer(report)
    if asked.json:
        print(_json.dumps(report.to_json(answer)))
    else:
        report.print(answer)
    return report.conclude(answer)


def _validated(model: Model, plane: str, asked: Request) -> Task:
    """Refuse bad input before any long work."""
    if asked.layout.panels:
        raise InputError("--panels shows the cases of a --sweep, and there is none.", "panels")
    goal = asked.read_goal(model, plane)
    drawings = {name: read_outputs(files, (*ENDINGS, ".csv")) for name, files in asked.drawings.items()}
    paths = [path for group in (asked.maps.outputs, *drawings.values()) for path in group]
    seen = set()
    for path in paths if drawings else ():
        if path.resolve() in seen:
            raise InputError(f"Cannot write two results to {str(path)!r}.", "path")
        seen.add(path.resolve())
    sheets = asked.sheet_flags.read(model, asked.figure.keywords.get("lang"), paths)
    return Task(model, plane, asked, goal, sheets, drawings)


def _answer(report: Report[Any]) -> Answer:
    """Find the point and write every file."""
    point = report.task.asked.at
    found = report.choose() if point is None else report.check(point)
    verdict = found if isinstance(found, Verdict) else None
    report.map(verdict)
    report.draw(verdict)
    if isinstance(found, InfeasibleError):
        return Answer(failure=found)
    offers = report.offers(found)
    sheet = report.sheet(found, offers)
    report.task.sheets.write(sheet)
    return Answer(found, sheet, offers or ())


def _refuse_point(asked: Request, instead: str, field: str) -> None:
    of_a_point: dict[str, Any] = {"at": asked.at, "objective": asked.objective, "eccentricity": asked.centre_distance}
    of_a_point |= asked.drawings | {"sheet": asked.sheet_flags.files} | dict.fromkeys(asked.aim.given, True)
    for name in (name for name, value in of_a_point.items() if value):
        raise InputError(f"{instead} and has no point; leave out {flag_of(name)}.", field)


def _compare(model: Model, plane: str, asked: Request) -> int:
    _refuse_point(asked, "--sweep compares regions", "sweep")
    if asked.sweep.keys() & {"module", "wave_module"}:
        for name, value in asked.options.items():
            if is_length(split_unit(value)[1]) and not name.endswith("module"):
                raise InputError(f"Give {flag_of(name)} as a plain number, not {value}, in a sweep of modules.", name)
    compare_model(model, plane, read_sweep(model, asked.sweep), asked.maps, asked.layout, asked.figure, json=asked.json)
    return 0
