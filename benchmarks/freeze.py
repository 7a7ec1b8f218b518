"""Freeze the answers of seeded models, for tests/test_frozen.py to hold later code to.

    python benchmarks/freeze.py

Run it only when an answer is meant to change, and say which in the commit.
"""

import contextlib
import io
import json
import lzma
import math
import re
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

import contours as ct
from contours.cli import main
from contours.drives.elliptical import EllipticalDrive
from contours.drives.friction_wave import FrictionWaveDrive
from contours.drives.planetary import AATrain, CrankStage, PlanetarySet
from contours.drives.precessional import PrecessionalDrive
from contours.drives.wave import PlanetaryWave, WaveDrive
from contours.model.description import to_plain
from contours.model.text import LANGUAGES
from contours.options import build_model

FILE = Path(__file__).parents[1] / "tests" / "data" / "frozen-answers.json.xz"
COMMANDS = (
    "map", "explore", "check", "best", "teeth", "gear", "compare", "mesh", "plot", "atlas",
    *(f"planetary {name}" for name in ("aa", "simple", "crank", "wave")),
    *(f"drive {name}" for name in ("wave", "elliptical", "friction-wave", "precessional")),
)  # fmt: skip

# The last value of most lists is a wrong one, so that refusals are frozen too.
_SHARED = {
    "module": [0.5, 2, "0.1in", 0], "rack": ["iso53-d", "stub-20", "iso"], "pressure_angle": [14.5, 25, "22.5°", 70],
    "helix_angle": [10, -20, 61], "tips": ["standard", "feed", "clearance", "long"], "addendum": [0.8, "0.9mm", 6],
    "clearance": [0.2, 0.3, -1], "backlash": [0.05, "0.1mm", "2deg"], "z0": [14, 20, 25, 2.5],
    "x0": [0.1, "new", -0.2, 3], "tool_addendum": [1.2, 1.3, 3], "tool_dedendum": [1.3, 1.5],
    "tip_radius": [0.2, "full", 0.6], "shaper_tip_radius": [0.1, "full", 1], "protuberance": [0.02, 0.3],
    "dedendum": [1.2, 1.4, 0], "root_radius": [0.2, "full", "round"], "min_contact_ratio": [1.2, 0.9, -1],
    "min_tip_thickness": [0.25, "0.3mm"], "min_clearance": [0.1], "allow_undercut": [True, "yes", "maybe"],
    "allow_active_undercut": [True], "face_width": [20, "1in", 0], "thickness_allowance": [-0.05, "-30um", 0.02],
    "chamfer": [0.1, -1], "torque": [50, "2kN·m", -5], "youngs_modulus": [210000, "70GPa"], "poisson": [0.35, 0.6],
}  # fmt: skip
_PAIR = _SHARED | {
    "dp": [8, 20], "pinion_tool": ["shaper", "formed"], "pinion_z0": [18], "pinion_addendum": [0.9],
    "pinion_tip_radius": [0.1], "ring_tool_addendum": [1.3], "wheel_tool": ["formed"], "radial_assembly": [True],
    "pinion_chamfer": [0.05], "housing": [30.5, 45.5, 1], "pinion_tip_diameter": [22.3, 26, 5], "modul": [1],
    "require": ["sliding<=3", "1.1<=contact_ratio<=1.9", "slide<1"], "sliding_max": [2],
    "tolerance": ["thickness=-0.1..-0.05", "runout=0.02; thickness=-0.1..-0.08", "thickness=-0.1"],
}  # fmt: skip
_TRAIN = _SHARED | {"planets": [2, 4, 0], "planet_gap": [0.5, "1mm"], "tool": ["formed"], "planet_chamfer": [0.1]}
_WAVE = {
    "generator": ["cosine", "four_roller", "cam"], "half_angle": [30, 80], "rim": [1.5, "3mm"], "backlash": [0.02],
    "pressure_angle": [25, 10], "min_clearance": [0.1], "flexspline_tip_radius": [0.2], "rigid_z0": [80, 300],
    "depth": [1.2], "addendum": [0.7], "module": [0.5], "min_contact_ratio": [1.1, -1],
}  # fmt: skip
_FRICTION = {"radius": [60, -1], "width": [20], "torque": [10], "rollers": [3, 4], "friction": [0.1], "rolers": [2]}
_ELLIPTICAL = {"semi_major": [40, 0], "lobes": [1, 3, 9], "pressure_angle": [25, 80], "addendum": [0.9, -1]}


def _mechanism(options: dict[str, Any]) -> ct.Model:
    wave = WaveDrive.from_ratio(124, addendum=0.9)
    return PlanetaryWave(CrankStage.from_ratio(124), wave, flexspline_shift=2.46).vary(**{"module": 3} | options)


KINDS: dict[str, tuple[Callable[[dict[str, Any]], ct.Model], dict[str, list[Any]], int]] = {
    "external": (lambda options: build_model({"z1": 20, "z2": 40} | options), _PAIR, 170),
    "internal": (lambda options: build_model({"z1": 24, "z2": 84, "kind": "internal"} | options), _PAIR, 170),
    "set": (
        lambda options: PlanetarySet(18, 27, 72).vary(**options),
        _TRAIN | {"ring_addendum": [0.8], "ring_tips": ["feed"], "iso": [True], "sun_tip_diameter": [20.2, 3]},
        50,
    ),
    "aa": (lambda options: AATrain(30, 48, 48, 27).vary(**options), _TRAIN | {"housing": [39.2, 5]}, 40),
    "crank": (lambda options: CrankStage.from_ratio(50).vary(**options), _SHARED, 20),
    "wave": (lambda options: WaveDrive(200, 202).vary(**options), _WAVE, 30),
    "mechanism": (_mechanism, {"z0": [50], "wave_module": [0.9, 0], "coupling_depth": [1.7], "rigid_z0": [80]}, 8),
    "friction": (lambda options: FrictionWaveDrive().vary(**options), _FRICTION, 12),
    "elliptical": (lambda options: EllipticalDrive().vary(**options), _ELLIPTICAL, 10),
    "precessional": (lambda options: PrecessionalDrive().vary(**options), {"teeth": [24, 2], "width": [10, 0]}, 6),
}
"""For each kind: what builds it, the values that its options are drawn from, and how many are drawn."""


def cases() -> Iterator[tuple[str, dict[str, Any], list[float]]]:
    """The kind, the options, and the point: shifts, or shares of bounded axes."""
    rng = np.random.default_rng(2026)
    for kind, (_, choices, count) in KINDS.items():
        for _ in range(count):
            names = rng.permutation(list(choices))[: rng.integers(0, 5)].tolist()
            weights = {name: np.append(np.ones(len(choices[name]) - 1), 0.3) for name in names}
            picks = {name: rng.choice(len(w), p=w / w.sum()) for name, w in weights.items()}
            yield kind, {name: choices[name][pick] for name, pick in picks.items()}, rng.random(2).round(2).tolist()


def answers(kind: str, options: dict[str, Any], shares: list[float]) -> dict[str, Any]:
    """All that a model says of itself and of one point; or the sentence with which it is refused."""
    try:
        with warnings.catch_warnings(action="ignore"):
            model = KINDS[kind][0](options)
    except ct.InputError as error:
        return {"error": str(error), "field": error.field}
    plane = model.resolve_plane(None)
    axes = model.axes(plane)
    point = [a.low + s * (a.high - a.low) if a.bounded else s - 0.2 for a, s in zip(axes, shares, strict=True)]
    verdict = ct.check(model, *point)
    found = {
        "description": to_plain(model),
        "captions": [list(model.caption(plane, lang)) for lang in LANGUAGES],
        "parameters": list(model.parameters()),
        "conditions": [[c.name, c.bit, c.title, c.blocking, c.limit] for c in model.conditions()],
        "violated": verdict.violated,
    }
    for name in ("margins", "geometry"):
        found[name] = {k: float(f"{x:.10g}") if math.isfinite(x) else None for k, x in getattr(verdict, name).items()}
    return json.loads(json.dumps(found))


def flags(command: str) -> list[str]:
    """Those that its help names."""
    with contextlib.redirect_stdout(io.StringIO()) as text:
        main([*command.split(), "--help"])
    return sorted(set(re.findall(r"--[a-z][\w-]*\w", text.getvalue())))


if __name__ == "__main__":
    frozen = {
        "models": [[*case, answers(*case)] for case in cases()],
        "flags": {command: flags(command) for command in COMMANDS},
    }
    FILE.write_bytes(lzma.compress(json.dumps(frozen).encode()))
    refused = sum("error" in found for *_, found in frozen["models"])
    print(f"{len(frozen['models']) - refused} models and {refused} refusals, in {FILE.stat().st_size} bytes")
