"""The flags that the planetary commands share."""

import inspect
from collections.abc import Iterable
from dataclasses import replace

from contours.cli._figure_options import parameter
from contours.cli._goal_options import PANEL
from contours.cli._request import Decorator, Request, at_flag, objective_flag, takes_request
from contours.mapping.goal import Goal
from contours.model import Model
from contours.model.units import length
from contours.options import wrapped

DXF = {".dxf": "all gears, assembled"}
_DISTANCE = "Choose among the points with this centre distance, and draw their line."
ECCENTRICITY = parameter("centre_distance", str, "MM", _DISTANCE, PANEL, "--eccentricity", "--centre-distance")


def takes_train(options: Iterable[inspect.Parameter], coordinates: str, gears: tuple[str, ...]) -> Decorator:
    """`takes_request` for a train of two meshes."""
    return takes_request(
        options,
        at_flag(coordinates),
        objective_flag("or the best pressure_angle, contact_ratio, sliding or loss"),
        parameter("centre_distance", str, "MM", _DISTANCE, PANEL),
        parameter("joint_only", bool, None, "Draw the joint map alone, and so by default at single size.", "Figure"),
        gears=gears,
        endings=DXF,
    )


def check_eccentricity(asked: Request) -> None:
    """Under the name of its flag, before the goal reads it as a centre distance."""
    if asked.centre_distance is not None:
        length("eccentricity", asked.centre_distance, above=0)


def goal_before_search(pattern: Model, asked: Request) -> Goal:
    """Refuse bad input before the search for teeth. The teeth to span are held against the train that it finds."""
    model = wrapped(pattern, asked.demands)
    goal = asked.read_goal(model, model.planes[0])
    replace(asked.sheet_flags, given={}).read(model, None, asked.maps.outputs)
    return goal
