"""How thin a sliver the search of a section's free shifts can miss, against `trace`.

    python benchmarks/section_audit.py [PAIRS] [FIRST SEED]

Each seeded pair has its least contact ratio raised towards the greatest that its traced region allows, so that the
region shrinks to a point. The search must go on finding it, and must find nothing where `trace` does not.
"""

import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

import contours as ct

GAPS = (1e-1, 1e-2, 1e-4, 1e-7)


def greatest_limit(pair: Any) -> float | None:
    """The greatest least contact ratio at which a point of the traced boundary is still feasible."""
    if (contour := ct.trace(pair)).is_empty:
        return None
    u, v = np.vstack([arc.points for arc in contour.arcs]).T.copy()
    return float(np.nanmax(pair.margins(u, v, "shift")[0])) + pair.limits.contact_ratio


def is_found(pair: Any, limits: Sequence[float]) -> Any:
    section = ct.section(pair, "min_contact_ratio", "backlash")
    return ct.evaluate(section, axes=(limits, [pair.backlash])).feasible.values[0]


def main(count: int = 2000, first: int = 20_000) -> None:
    sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
    from samples import random_pair, real_pair

    missed, regions, unseen, largest = np.zeros(1 + len(GAPS), int), 0, 0, 0.0
    for seed in range(first, first + count):
        pair = (real_pair if seed % 2 else random_pair)(seed)
        if (limit := greatest_limit(pair)) is None:
            unseen += int(is_found(pair, [pair.limits.contact_ratio])[0])
            continue
        limits = [pair.limits.contact_ratio, *(max(limit - gap, 0) for gap in GAPS)]
        regions, missed = regions + 1, missed + (misses := ~is_found(pair, limits))
        for least in np.array(limits)[misses]:
            region = ct.trace(pair.vary(min_contact_ratio=least)).region
            largest = max(largest, 2 * region.area / (region.length or 1))
            print(f"seed {seed}: missed at {least:.8f}, area {region.area:.2g}", file=sys.stderr)
    print(f"{regions} of {count} pairs have a region; of the others, {unseen} have a witness.")
    print("| contact ratio asked for | as drawn |", " | ".join(f"{gap:g} below the greatest" for gap in GAPS), "|")
    print("| regions missed |", " | ".join(map(str, missed)), "|")
    print(f"The widest one missed has a mean width of {largest:.2g}.")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    main(*map(int, sys.argv[1:]))
