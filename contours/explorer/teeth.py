"""The two gears as cut, in square panels whose coordinates run from 0 to `SIDE`, with y downwards."""

import math
from typing import Any

import numpy as np

from contours.atlas.site.outline import region_rings
from contours.explorer.naming import case_names
from contours.explorer.view import View
from contours.explorer.words import SENTENCES
from contours.figures.conditions import condition_words
from contours.gears.tolerances.model import find_toleranced
from contours.model import Floats
from contours.model.text import translate
from contours.simulation import Simulation, outlines, simulate, wording
from contours.simulation.scene import Scene, mesh_scene, scene_of, troubles

SIDE = 2000
_FRAMES = 24  # to a pitch
_MOST_WHOLE = 160  # with more teeth than this, those of a whole pair are too small to see
_LEAST_MOVING = 1.8  # half a side, in modules


def _overview(scene: Scene) -> outlines.View:
    """Around the fault alone where the scene's own would take in hundreds of teeth."""
    return scene.overview if scene.overview.half < _MOST_WHOLE / 2 else scene.detail._replace(half=6.0)


def _whole(scene: Scene) -> outlines.View:
    assert scene.mesh is not None
    pinion, mate = scene.mesh.gears
    if pinion.teeth + mate.teeth > _MOST_WHOLE:
        return _overview(scene)
    if mate.sign < 0:
        return outlines.View(0.0, -scene.distance, mate.root + 2)
    low, high = -pinion.tip, scene.distance + mate.tip
    return outlines.View(0.0, (low + high) / 2, max((high - low) / 2, pinion.tip, mate.tip) + 1)


def _panel(scene: Scene, window: outlines.View, frames: int, lang: str) -> dict[str, Any]:
    def placed(points: Floats) -> Any:
        return np.rint(((points - window[:2]) * [1, -1] / window.half + 1) * SIDE / 2).astype(int)

    def path(line: Floats) -> str:
        return "M" + " ".join(map(str, placed(line).ravel().tolist()))

    def frame(advance: float) -> list[tuple[str, str]]:
        areas, lines = scene.parts(window, advance)
        shapes = [(role, "".join(path(ring) + "Z" for ring in region_rings(area))) for role, area in areas.items()]
        return [(role, d) for role, d in shapes if d] + [(role, path(line)) for role, line in lines]

    length = 10 ** math.floor(math.log10(0.9 * window.half))
    return {
        "frames": [frame(2 * math.pi * index / frames) for index in range(frames)],
        "spot": placed(scene.spot) if scene.name else None,
        "scale": {"length": length / window.half * SIDE / 2, "words": wording.modules(length, lang)},
    }


def teeth(view: View, frames: int = 1) -> dict[str, Any]:
    """The pair and a close view of it; at a fault, the mesh and the fault. It is the first of the cases that fails."""
    case = next((index for index, verdict in enumerate(view.verdicts) if not verdict.feasible), 0)
    simulation = simulate(view.verdicts[case])
    known = {condition.name for condition in simulation._pair.conditions()} | simulation.damage.keys()
    name = next((name for name in troubles(simulation) if name in known), "")  # a requirement leaves no mark
    mesh, close = mesh_scene(simulation, name), scene_of(simulation, name)
    panels = []
    if mesh:
        shown = _panel(mesh, _overview(mesh) if name else _whole(mesh), frames, view.lang)
        panels.append(shown | ({} if close and close.mesh else {"spot": None}))
    if close:
        half = max(close.detail.half, _LEAST_MOVING * (frames > 1))
        panels.append(_panel(close, close.detail._replace(half=half), frames, view.lang))
    return {
        "side": SIDE,
        "panels": panels,
        "fails": bool(name) or not simulation.verdict.feasible,
        "pinned": case_names(view)[case] if case else None,
        "headline": _headline(simulation, name, view.lang),
        "account": " ".join(_account(simulation, name, view.lang)),
    }


def _headline(simulation: Simulation, name: str, lang: str) -> str:
    """Sound teeth must not read as a pass where a tolerance or a requirement fails."""
    verdict = simulation.verdict
    if name or verdict.feasible or simulation.notes:
        return wording.headline(simulation, name, lang)
    violated = [condition_words(c, lang) for c in verdict.model.conditions() if c.name in verdict.violated]
    return translate(SENTENCES["unseen"], lang).format("; ".join(violated))


def _account(simulation: Simulation, name: str, lang: str) -> list[str]:
    nominal = [translate(SENTENCES["nominal"], lang)] if find_toleranced(simulation.verdict.model) else []
    return nominal + wording.account(simulation, name or next(iter(troubles(simulation)), ""), lang)


def turning(view: View) -> dict[str, Any]:
    return teeth(view, _FRAMES)
