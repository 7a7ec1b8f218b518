"""Tooth numbers from a ratio, in exact rational arithmetic."""

import math
from collections.abc import Iterator
from fractions import Fraction

from contours.drives.planetary.parameters import MAX_PLANETS
from contours.gears.tools import MAX_TEETH, MIN_TEETH
from contours.model.errors import InputError
from contours.model.validation import fraction as fraction
from contours.model.validation import shown, whole

Rational = Fraction | int | float | str
Teeth = tuple[int, int, int, int]

LEAST_TEETH, MOST_TEETH = 18, 180


def aa_ratio(ratio: Rational) -> Fraction:
    i = fraction("ratio", ratio)
    if i == 0 or i >= 1:
        hint = f"; for a reduction of {i} from the carrier to gear 1, give {1 / i}" if i > 1 else ""
        raise InputError(f"ratio is 1 - z4/z1, so it must be below 1 and not 0, but it is {i}{hint}.", "ratio")
    return i


def tooth_limits(min_teeth: int, max_teeth: int) -> tuple[int, int]:
    low = whole("min_teeth", min_teeth, MIN_TEETH, MAX_TEETH)
    return low, whole("max_teeth", max_teeth, low, MAX_TEETH)


def aa_teeth(
    ratio: Rational, c: Rational, planets: int = 3, *, min_teeth: int = LEAST_TEETH, max_teeth: int = MOST_TEETH
) -> list[Teeth]:
    """Every (z1, z2, z3, z4) of an AA train within the limits, smallest first.

    With i = `ratio`, the speed of gear 1 over the carrier's, C = cos αw12 / cos αw34 and k planets:

        z4 = z1 (1 - i)      z2 = z3 = z1 (C - C i - 1) / (1 - C)      (z1 - z4) / k is whole

    Where there is none it raises `InputError` with the reason. Whether the planets clear each other depends
    on the shifts, and so is a condition of `AATrain`.

    >>> aa_teeth("1/10", "26/25", 3)
    [(30, 48, 48, 27), (60, 96, 96, 54), (90, 144, 144, 81)]
    """
    i, cosines, count = aa_ratio(ratio), fraction("c", c), whole("planets", planets, 1, MAX_PLANETS)
    if cosines == 1:
        raise InputError("c cannot be 1: equal working angles need z4 = z1, and then the ratio is 0.", "c")
    planet = (cosines - cosines * i - 1) / (1 - cosines)
    if planet <= 0:
        low, high = sorted((Fraction(1), 1 / (1 - i)))
        raise InputError(
            f"c {cosines} leaves the planet no teeth; for ratio {i} it must lie between {low} and {high}.", "c"
        )
    shares = (Fraction(1), planet, planet, 1 - i)
    sizes = _sizes(shares, i, count, *tooth_limits(min_teeth, max_teeth), f"ratio {i} and c {cosines}")
    return [(z1, int(z1 * planet), int(z1 * planet), int(z1 * (1 - i))) for z1 in sizes]


def aa_planet_ranges(
    i: Fraction, c_range: tuple[Fraction, Fraction], planets: int, low: int, high: int
) -> Iterator[tuple[int, range, int]]:
    """Each z1 and z4 of the ratio `i`, with the z2 between them that keep C in its range, ends included."""
    least_c, most_c = c_range
    for z1 in _sizes((Fraction(1), 1 - i), i, planets, low, high, f"ratio {i}"):
        z4 = int(z1 * (1 - i))
        first, last = low, high
        # least_c (z2 + z4) ≤ z1 + z2 ≤ most_c (z2 + z4), as two conditions of the form slope z2 ≥ bound
        for slope, bound in ((1 - least_c, least_c * z4 - z1), (most_c - 1, z1 - most_c * z4)):
            if slope > 0:
                first = max(first, math.ceil(bound / slope))
            elif slope < 0:
                last = min(last, math.floor(bound / slope))
            elif bound > 0:
                last = 0
        yield z1, range(first, last + 1), z4


def _sizes(shares: tuple[Fraction, ...], i: Fraction, planets: int, low: int, high: int, request: str) -> range:
    """The z1 at which each of `shares` of it is whole and within the limits, and the planets assemble."""

    def multiples(step: int) -> range:
        return range(step * math.ceil(low / (step * min(shares))), math.floor(high / max(shares)) + 1, step)

    def teeth(z1: int) -> str:
        return ", ".join(shown(z1 * share) for share in shares)

    step = math.lcm(*(share.denominator for share in shares))
    found, unspaced = multiples(math.lcm(step, (i / planets).denominator)), multiples(step)
    if found:
        return found
    if unspaced:
        reason = f"{teeth(unspaced[0])} fails assembly, as z1 - z4 must be a multiple of the {planets} planets"
    else:
        reason = f"the smallest with no gear under {low} is {teeth(found.start)}"
    raise InputError(f"No whole solution for {request} lies within {low} to {high} teeth: {reason}.", "max_teeth")


def crank_teeth(ratio: Rational, difference: int = 1) -> tuple[int, int]:
    """(z1, z2) of a crank stage whose ring has `difference` more teeth than its pinion.

    A positive `ratio` is z2 / (z2 - z1), with the ring as output; a negative one is -z1 / (z2 - z1), with the
    ring fixed.

    >>> crank_teeth(124)
    (123, 124)
    """
    i, more = fraction("ratio", ratio), whole("difference", difference, 1, MAX_TEETH)
    if 0 <= i <= 1:
        raise InputError(f"ratio must be above 1, or negative for a fixed ring, not {i}.", "ratio")
    z1 = (i - 1 if i > 0 else -i) * more
    request = f"ratio {i} with a tooth difference of {more}"
    if z1.denominator != 1:
        raise InputError(
            f"No whole solution for {request}: the difference must be a multiple of {i.denominator}.", "difference"
        )
    if not MIN_TEETH <= z1 <= MAX_TEETH - more:
        raise InputError(
            f"The {request} needs {z1} and {z1 + more} teeth, outside {MIN_TEETH} to {MAX_TEETH}.", "ratio"
        )
    return int(z1), int(z1) + more
