"""`contours drive wave`."""

from functools import partial
from typing import Annotated, Any

import typer

from contours.cli._options import flag_of, note_remarks
from contours.cli._output import note, print_caption, print_region
from contours.cli._request import Request, at_flag, objective_flag, takes_request
from contours.cli._runner import Answer, run
from contours.cli._table_flags import option, table_flags
from contours.cli.drive._report import DriveReport
from contours.drives.wave import WaveDrive
from contours.drives.wave.parameters import DRIVE_PARAMETERS, GROUP, OUTSIDE
from contours.model.description import to_plain
from contours.model.errors import InputError
from contours.model.verdict import Verdict
from contours.remarks import unlike_tools


@takes_request(
    table_flags(DRIVE_PARAMETERS),
    at_flag("XG W0"),
    objective_flag("strain, tip_gap or contact_ratio"),
    gears=("flexspline", "rigid"),
    drawings={"path": "One tooth's path through its space"},
    sweeps=True,
)
def command(
    asked: Request,
    zg: Annotated[str | None, typer.Argument(metavar="ZG", help=DRIVE_PARAMETERS["zg"].help)] = None,
    zb: Annotated[str | None, typer.Argument(metavar="ZB", help=DRIVE_PARAMETERS["zb"].help)] = None,
    ratio: Annotated[str | None, option("I", DRIVE_PARAMETERS["ratio"].help, GROUP)] = None,
    outside: Annotated[bool, option("", OUTSIDE.help, GROUP, "--outside")] = False,
) -> int:
    """A strain-wave (harmonic) drive or coupling: the flexspline's shifts xg and deflections w0 that work.

    The rigid gear's shift follows from the backlash. -o writes the map. Exits with 1 if there is no feasible point.

    Example: contours drive wave 200 202 --at 3 1.1 -o map.png --path tooth.png
    """
    drive = _drive(zg, zb, ratio, outside).vary(**asked.options_to_build)
    tools = {"flexspline": drive.flexspline_tool or drive.gears[0].tool, "rigid": drive.rigid_tool}
    note_remarks(unlike_tools(asked.options_to_remark_on, tools, flag_of))
    return run(drive, asked, _Report)


def _drive(zg: Any, zb: Any, ratio: str | None, outside: bool) -> WaveDrive:
    if ratio is not None and zg is not None:
        raise InputError("Give --ratio or the teeth, not both.", "ratio")
    if ratio is None and zb is None:
        raise InputError("Give the teeth of both gears, as in 200 202, or a --ratio.", "zb")
    return WaveDrive(zg, zb, outside=outside) if ratio is None else WaveDrive.from_ratio(ratio, outside=outside)


class _Report(DriveReport[WaveDrive]):
    def draw(self, verdict: Verdict | None) -> None:
        paths = self.task.drawings["path"]
        if verdict is None and (paths or self.task.sheets.files):
            note("No data sheet or path is written, since there is no point.")
        if verdict is None or not paths:
            return
        from contours.drives.wave.drawing import path_table, plot_path
        from contours.drives.wave.judge import simulate_wave

        try:
            simulation = simulate_wave(verdict)
        except InputError as error:  # a point with no teeth to draw still gets its sheet
            note(f"No path is written. {error}")
        else:
            self.save_drawing("path", partial(plot_path, verdict), partial(path_table, simulation))

    def to_json(self, answer: Answer) -> dict[str, Any]:
        from contours.mapping.export import summary

        drive, verdict = self.mechanism, answer.verdict
        facts = {name: to_plain(getattr(drive, name)) for name in ("flexspline_tool", "rigid_tool", "limits")}
        facts |= {"ratios": [str(ratio) for ratio in drive.ratios], "region": summary(self.task.mapped_region())}
        if verdict is None or answer.sheet is None:
            return {"zg": drive.zg, "zb": drive.zb, "xg": None, "w0": None, "feasible": False, **facts}
        more = {name: value for name, value in answer.sheet.to_dict().items() if name not in verdict.to_dict()}
        return self.design_json(verdict, **facts, **more)

    def print(self, answer: Answer) -> None:
        task = self.task
        if answer.sheet is None:
            print_caption(task.model, task.plane)
        else:
            task.sheets.print(answer.sheet)
            print("\nWithin --window:" * bool(task.asked.maps.window))
        print_region(task.mapped_region())
