"""Outlines for CAD, in millimetres."""

import importlib.util
import io
import itertools
import math
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from contours.model import Floats
from contours.model.errors import InputError
from contours.simulation import outlines
from contours.simulation.catalogue import message
from contours.simulation.cutting import Gear
from contours.simulation.rolling import Mesh

TOLERANCE = 5e-5
"""How far a chord may be from the outline, in modules."""


class Placed(NamedTuple):
    """A gear's closed outline and its centre, on a layer."""

    layer: str
    points: Floats
    centre: tuple[float, float]


def whole(gear: Gear, turn: float = 0.0) -> Floats:
    """About the origin, with the middle of a space at the phase `turn` from the positive y axis."""
    return outlines.outline(gear.finished, gear.teeth, turn, TOLERANCE)


def in_mesh(mesh: Mesh) -> list[Placed]:
    """The pinion about the origin with a space of it on the positive y axis, and its mate."""
    pinion, mate = mesh.gears
    points = outlines.about_mate(whole(mate, math.pi), mesh.motion(1))
    return [
        Placed("PINION", whole(pinion), (0, 0)),
        Placed("RING" if mate.sign < 0 else "WHEEL", points, (0, mate.sign * mesh.distance)),
    ]


def require_ezdxf(target: Path) -> None:
    if importlib.util.find_spec("ezdxf") is None:
        raise InputError(message("needs_ezdxf", path=repr(str(target))), "path")


def dxf_bytes(gears: Sequence[Placed], module: float, note: str = "") -> bytes:
    """`note` is written below the gears, on a layer of its own."""
    import ezdxf.filemanagement
    import ezdxf.units

    document = ezdxf.filemanagement.new("R2010", units=ezdxf.units.MM)
    space = document.modelspace()
    for (layer, points, centre), colour in zip(gears, itertools.cycle((5, 1, 3, 6, 4)), strict=False):
        document.layers.add(layer, color=colour)
        line = space.add_lwpolyline([], close=True, dxfattribs={"layer": layer})
        # In one piece: appending copies the whole array for each vertex. The other columns are widths and bulge.
        line.lwpoints.set(np.pad(np.round(points * module, 9 - math.floor(math.log10(module))), ((0, 0), (0, 3))))
        space.add_point((centre[0] * module, centre[1] * module), dxfattribs={"layer": layer})
    everything = np.concatenate([gear.points for gear in gears]) * module
    low, high = everything.min(axis=0), everything.max(axis=0)
    if note:
        height = float(high[0] - low[0]) / 50
        low[1] -= 2 * height
        document.layers.add("NOTE", color=1)
        space.add_text(note, height=height, dxfattribs={"layer": "NOTE", "insert": tuple(low)})
    document.set_modelspace_vport(1.1 * float((high - low).max()), tuple((low + high) / 2))
    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())
