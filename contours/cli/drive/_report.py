"""The report of a drive: one design, its drawings and its sheet."""

from __future__ import annotations

import dataclasses
from abc import abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

import typer

from contours._files import write_bytes
from contours.cli._maps import map_model, note_written, save_figures
from contours.cli._output import note
from contours.cli._runner import Answer, Mechanism, Report
from contours.figures.options import ENDINGS
from contours.mapping.goal import InfeasibleError
from contours.model import Floats, Window
from contours.model.verdict import Verdict

if TYPE_CHECKING:
    from contours.mapping.contour import Contour


@dataclass
class DriveReport(Report[Mechanism]):
    def choose(self) -> Verdict | InfeasibleError:
        """A hold that the region cannot meet ends the command."""
        found = super().choose()
        if isinstance(found, InfeasibleError) and not self.task.whole_region().is_empty:
            note(found.in_full())
            raise typer.Exit(1)
        return found

    def save_drawing(self, flag: str, draw: Callable[..., Any], table: Callable[[], Mapping[str, Floats]]) -> None:
        """Write `draw(lang=, size=)` to the figures that the flag names, and the columns of `table()` to the others."""
        paths, figure = self.task.drawings[flag], self.task.asked.figure
        pictures = [path for path in paths if path.suffix.lower() in ENDINGS]
        if pictures:
            look = {name: figure.keywords[name] for name in ("lang", "size") if name in figure.keywords}
            save_figures(draw(**look), pictures, figure.dpi)
        for path in (path for path in paths if path not in pictures):
            columns = table()
            rows = (",".join(f"{value + 0.0:.12g}" for value in row) for row in zip(*columns.values(), strict=True))
            write_bytes(path, "\n".join([",".join(columns), *rows, ""]).encode())
        note_written(paths)

    def design_json(self, verdict: Verdict, **more: Any) -> dict[str, Any]:
        """One flat object: the model's fields, the point, every quantity, the verdict, `more`, and `units`."""
        drive, rows = self.mechanism, self.mechanism._parameter_table()
        fields, axes = [field.name for field in dataclasses.fields(drive)], drive.axes(verdict.plane)
        values = {name: drive._parameter_value(name) for name in fields}
        values |= {axis.name: value for axis, value in zip(axes, verdict.point, strict=True)} | dict(verdict.geometry)
        units = {name: rows[name].unit for name in fields if name in rows}
        units |= {each.name: each.unit for each in axes} | {each.name: each.unit for each in drive.quantities()}
        judged = {"feasible": verdict.feasible, "violated": verdict.violated, "margins": verdict.margins}
        named = {name: "degree" if unit == "°" else str(unit) for name, unit in units.items() if unit}
        return values | judged | more | {"units": named}


@dataclass
class DesignReport(DriveReport[Mechanism]):
    """For a drive that always shows a design, if only to say what fails. It is mapped only into a file."""

    isolines: ClassVar[Any]
    frame: ClassVar[Callable[[Verdict, Contour], Window] | None] = None
    """Gives the window of a map that has a region."""

    @abstractmethod
    def fallback(self) -> tuple[float, float]:
        """The point to show where none is feasible."""

    @abstractmethod
    def draw_design(self, point: tuple[float, float]) -> None: ...

    def more_json(self, verdict: Verdict) -> dict[str, Any]:
        return {}

    def choose(self) -> Verdict:
        found = super().choose()
        return found if isinstance(found, Verdict) else self.check(self.fallback())

    def map(self, verdict: Verdict | None) -> None:
        task, frame = self.task, type(self).frame
        if verdict is not None and task.asked.maps.outputs:
            map_model(
                task.model, task.plane, task.asked.maps, task.asked.figure, quiet=True,
                frame=frame and partial(frame, verdict), marks=[verdict], isolines=self.isolines,
            )  # fmt: skip

    def draw(self, verdict: Verdict | None) -> None:
        assert verdict is not None
        self.draw_design(verdict.point)

    def to_json(self, answer: Answer) -> dict[str, Any]:
        assert answer.verdict is not None
        return self.design_json(answer.verdict, **self.more_json(answer.verdict))

    def print(self, answer: Answer) -> None:
        self.task.sheets.print(answer.sheet or ())
