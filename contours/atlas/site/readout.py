"""What the site needs to answer the pointer.

The browser does no gear geometry. It moves the pointer to the nearest node of the entry's grid and looks the
verdict up. Nodes are short decimals, so the coordinates shown are exactly those that were judged.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from contours.figures.conditions import condition_colour, condition_number
from contours.model import Condition, Floats
from contours.model.protocol import Masks
from contours.model.text import translate

_MOST_CELLS = 800
_MOST_COSTLY_CELLS = 120  # each node takes a search for the free shifts


class Ruler(NamedTuple):
    """The nodes (first + k) * step / 10**decimals, for k below size."""

    first: int
    size: int
    step: int
    decimals: int

    def nodes(self) -> Floats:
        # One division of two exact integers gives the very float that the printed decimal is read as.
        return (self.first + np.arange(self.size)) * self.step / 10**self.decimals


def ruler(low: float, high: float, is_whole: bool = False, is_costly: bool = False) -> Ruler:
    """Nodes that cover a range, 1, 2 or 5 times a power of ten apart. On an axis that counts, they are whole."""
    least = max((high - low) / (_MOST_COSTLY_CELLS if is_costly and not is_whole else _MOST_CELLS), is_whole)
    power = math.floor(math.log10(least))
    spacing = next(s for s in (k * Fraction(10) ** power for k in (1, 2, 5, 10)) if s >= least)
    decimals = next(d for d in range(20) if (spacing * 10**d).denominator == 1)
    first, last = math.floor(low / spacing), math.ceil(high / spacing)
    return Ruler(first, last - first + 1, int(spacing * 10**decimals), decimals)


def line_decimals(rulers: Iterable[Ruler]) -> int:
    """One more than the nodes have, or more where those are few, for lines that are drawn among them."""
    return max(side.decimals + math.ceil(math.log10(4 * _MOST_CELLS / side.size)) for side in rulers)


def described(conditions: Iterable[Condition], lang: str) -> dict[str, Any]:
    return {
        c.name: {
            "bit": c.bit,
            "number": condition_number(c),
            "meaning": translate(c.meaning, lang),
            "colour": condition_colour(c),
        }
        for c in conditions
    }


def packed(violations: Masks) -> dict[str, Any]:
    """The masks row after row, as runs: the distinct `masks`, and `runs` of an index into them and a length."""
    flat = violations.reshape(-1)
    starts = np.concatenate([[0], np.flatnonzero(flat[1:] != flat[:-1]) + 1])
    masks, indices = np.unique(flat[starts], return_inverse=True)
    exact = [mask if mask < 2**53 else str(mask) for mask in masks.tolist()]  # past that, JavaScript rounds
    return {"masks": exact, "runs": np.column_stack([indices, np.diff(starts, append=len(flat))]).reshape(-1)}
