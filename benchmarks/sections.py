"""What a section costs: with its shifts held, against the NumPy mask; with them free, against a trace.

python benchmarks/sections.py
"""

import itertools
from functools import partial

import numpy as np
import numpy_version
from timing import PAPER, least_times, print_hardware, print_header, print_row

import contours as ct

SIDE, FREE_SIDE = 500, 40
RING = ct.InternalPair(22, 60, z0=25)
SECTIONS = {
    "internal 22/60": (RING, "shift", ("x0", "tool_addendum"), {"x1": 0.3, "x2": 0.8}),
    "internal 22/600": (RING.vary(z2=600), "shift", ("z0", "x0"), {"x1": 0.3, "x2": 0.8}),
    "external 20/40": (ct.ExternalPair(20, 40, tips="standard"), "shift", ("x1", "addendum"), {"x2": 0}),
    "external 20/40, angles": (
        ct.ExternalPair(20, 40),
        "shift",
        ("pressure_angle", "helix_angle"),
        {"x1": 0.3, "x2": 0},
    ),
    "the paper's pair": (PAPER, "feed", ("x0", "addendum"), {"x1": 0, "x2": 1}),
}


def nodes(model: ct.Model, plane: str, side: int, window: ct.Contour | None = None) -> list[np.ndarray]:
    """So many on each axis; for teeth, as many whole values from the least."""
    ends = (
        window.window
        if window
        else [(axis.low, axis.high) if axis.bounded else (-1, 1.5) for axis in model.axes(plane)]
    )
    return [
        np.ceil(low) + np.arange(side) if axis.whole else np.linspace(low, high, side)
        for axis, (low, high) in zip(model.axes(plane), ends, strict=True)
    ]


def searched(free: ct.Model, plane: str, runs: "itertools.count[int]") -> None:
    """Each run has other points, so that no witness is remembered."""
    u, v = nodes(free, plane, FREE_SIDE)
    shift = 1e-9 * next(runs)
    ct.evaluate(free, axes=(u, v + shift), threads=1)


def main() -> None:
    print_hardware()
    print_header("pair", "axes", "held, µs a point", "× NumPy's mask", "free, ms a point", "× a trace")
    for name, (pair, plane, axes, hold) in SECTIONS.items():
        held, free = (ct.section(pair, *axes, hold=own, plane=plane) for own in (hold, None))
        jobs = {
            "numpy": partial(numpy_version.evaluate, pair, plane, *nodes(pair, plane, SIDE, ct.trace(pair, plane))),
            "held": partial(ct.evaluate, held, axes=nodes(held, plane, SIDE), threads=1),
            "trace": partial(ct.trace, pair, plane),
            "free": partial(searched, free, plane, itertools.count()),
        }
        times = least_times(jobs, rounds=2)
        point = times["free"] / FREE_SIDE**2
        print_row(
            name, ", ".join(axes), f"{1e6 * times['held'] / SIDE**2:.2f}", f"{times['held'] / times['numpy']:.1f}",
            f"{1e3 * point:.2f}", f"{point / times['trace']:.3f}",
        )  # fmt: skip


if __name__ == "__main__":
    main()
