"""`contours drive elliptical`."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any

import numpy as np

from contours.cli._goal_options import takes_aim
from contours.cli._output import note
from contours.cli._request import Request, takes_request
from contours.cli._runner import Answer, run
from contours.cli._table_flags import option, table_flags
from contours.cli.drive._report import DesignReport
from contours.drives.elliptical import EllipticalDrive, plot_centrodes, plot_motion
from contours.drives.elliptical.parameters import PARAMETERS
from contours.drives.elliptical.remedies import best_teeth
from contours.drives.elliptical.tables import ECCENTRICITY, TEETH
from contours.mapping.axes import coordinate
from contours.model import Floats
from contours.model.validation import whole
from contours.model.verdict import Verdict

_DRAWINGS = {"centrodes": "The pitch curves", "motion": "The output's position, speed and acceleration"}


@takes_request(table_flags(PARAMETERS), goal=takes_aim, drawings=_DRAWINGS)
def command(
    asked: Request,
    eccentricity: Annotated[str, option("X", "Eccentricity of the ellipses: 0 to 0.95 (default 0.6).")] = "0.6",
    teeth: Annotated[str | None, option("N", "Teeth of one ellipse: 6 to 200 (default: the fewest that work).")] = None,
) -> int:
    """An elliptical planetary drive, which turns even rotation into a swing.

    -o writes the map over eccentricity and teeth. Exits with 1 if --teeth names a design that is not feasible.

    Example: contours drive elliptical --eccentricity 0.6 --lobes 4 -o map.png --motion motion.png
    """
    drive, e = EllipticalDrive().vary(**asked.options), coordinate(ECCENTRICITY, eccentricity)
    if teeth is not None:
        asked = replace(asked, at=(e, whole("teeth", teeth, TEETH.low, TEETH.high)), point_flags=("--teeth",))
    return run(drive, asked, partial(_Report, eccentricity=e))


@dataclass
class _Report(DesignReport[EllipticalDrive]):
    """Only the teeth are chosen."""

    eccentricity: float
    isolines = ("swing",)

    def choose(self) -> Verdict:
        teeth = best_teeth(self.task.model, self.eccentricity, **self.task.asked.aim.given)
        return self.check((self.eccentricity, teeth) if teeth else self.fallback())

    def fallback(self) -> tuple[float, float]:
        return self.eccentricity, TEETH.high

    def draw_design(self, point: tuple[float, float]) -> None:
        design = self.mechanism, self.eccentricity
        self.save_drawing("centrodes", partial(plot_centrodes, *design), partial(_centrodes, *design))
        self.save_drawing("motion", partial(plot_motion, *design), partial(_motion, *design))

    def offers(self, verdict: Verdict) -> None:
        return None

    def more_json(self, verdict: Verdict) -> dict[str, Any]:
        return {"teeth": int(verdict.point[1])}

    def conclude(self, answer: Answer) -> int:
        if answer.verdict:
            height = math.floor(1000 * answer.verdict.geometry["ring_addendum"]) / 1000
            note(f"The verdict holds only with the tips of both rings cut back to an addendum of {height:g} modules.")
        elif self.task.asked.at is None:
            note(
                f"No number of teeth up to {TEETH.high} is feasible; the centrodes and the motion do not depend on it."
            )
        else:
            return 1
        return 0


def _centrodes(drive: EllipticalDrive, e: float) -> dict[str, Floats]:
    """A row holds two points that touch, so the ellipse comes round once for each lobe."""
    ellipse, ring = drive.centrodes(e)
    rows = np.hstack([ellipse[np.arange(len(ring)) % (len(ellipse) - 1)], ring])
    return dict(zip(("ellipse_x_mm", "ellipse_y_mm", "ring_x_mm", "ring_y_mm"), rows.T, strict=True))


def _motion(drive: EllipticalDrive, e: float) -> dict[str, Floats]:
    motion = drive.motion(e)
    return {
        "carrier_deg": motion.carrier,
        "position_deg": motion.position,
        "speed_rad_per_rad": motion.speed,
        "acceleration_rad_per_rad2": motion.acceleration,
    }
