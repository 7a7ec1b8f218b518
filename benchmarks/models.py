"""Trains, quantities and requirements on one thread, beside NumPy's mask of one external pair. CPU time, in one run."""

import argparse
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
import numpy_version
from timing import PAPER, print_hardware, print_header, print_row

import contours as ct
from contours.drives.planetary import AATrain, PlanetarySet

PAIR, SET = ct.ExternalPair(20, 40), PlanetarySet(20, 25, 70)
MASKS = {
    "set 20/25/70": SET,
    "set 18/27/72, shaped ring": PlanetarySet(18, 27, 72, ring_tool=ct.Shaper.new(25)),
    "AA train 30/20/33": AATrain(30, 20, 20, 33),
    "set with a rounded ring": SET.vary(root_radius=0.2),
    "set in a housing, with allowances": SET.vary(housing=23.0, thickness_allowance=-0.04),
    "set with `sliding <= 2`": ct.require(SET, "sliding <= 2"),
    "pair with `centre_distance <= 31`": ct.require(PAIR, "centre_distance <= 31"),
    "pair with `sliding <= 2`": ct.require(PAIR, "sliding <= 2"),
    "pair with `loss_factor <= 0.2`": ct.require(PAIR, "loss_factor <= 0.2"),
}
MEASURED = {"pair": PAIR, "helical pair, 20°": PAIR.vary(helix_angle=20), "paper's pair": PAPER, "set": SET}


def axes_of(model: ct.Model, side: int) -> list[np.ndarray]:
    return [np.linspace(*ends, side) for ends in ct.trace(model).window]


def least_cpu(jobs: list[Callable[[], object]], rounds: int) -> np.ndarray:
    """In ms. The jobs take turns, to meet the same load."""
    times = np.empty((rounds, len(jobs)))
    for place in np.ndindex(times.shape):
        start = time.process_time()
        jobs[place[1]]()
        times[place] = time.process_time() - start
    return 1e3 * times.min(axis=0)


def floor(side: int, layers: int) -> list[np.ndarray]:
    return [np.full((side, side), 1, np.uint32), np.full((side, side), True), np.full((layers, side, side), 1.0)]


def peak_share(model: ct.Model, side: int, quantities: bool) -> float:
    """The peak of all that a call allocates, over its output."""
    axes = axes_of(model, side)
    tracemalloc.start()
    size = ct.evaluate(model, axes=axes, quantities=quantities, threads=1).nbytes
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / size


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=2000)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    side = options.side
    yardstick = partial(numpy_version.evaluate, PAIR, "shift", *axes_of(PAIR, side))
    cases = [(name, model, False) for name, model in MASKS.items()]
    cases += [(f"{name}, `quantities=True`", model, True) for name, model in MEASURED.items()]
    print_hardware()
    print_header(f"{side} × {side}", "ms", "NumPy, ms", "floor, ms", "/ NumPy")
    for name, model, quantities in cases:
        job = partial(ct.evaluate, model, axes=axes_of(model, side), quantities=quantities, threads=1)
        layers = len(job().data_vars) - 2  # this run also compiles
        times = least_cpu([job, yardstick, partial(floor, side, layers)], options.rounds)
        print_row(name, *(f"{ms:.0f}" for ms in times), f"{times[0] / times[1]:.2f}")
    print()
    print_header("Peak allocated / output", f"{side // 2} × {side // 2}", "ten times the points")
    for name, model, quantities in (cases[0], cases[len(MASKS)]):
        print_row(name, *(f"{peak_share(model, int(side / 2 * n**0.5), quantities):.2f}" for n in (1, 10)))


if __name__ == "__main__":
    main()
