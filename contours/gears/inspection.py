"""The sizes by which a checked pair's gears are measured, and the cutters that they need. In millimetres."""

from contours.gears.flank import Flank, PinSize, Span, read_pin, read_span_teeth
from contours.gears.gear import Gear
from contours.gears.pairs import Pair
from contours.gears.tools import Shaper
from contours.model.errors import InputError
from contours.model.validation import shown, whole
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost


def span(verdict: Verdict, gear: int, teeth: int | None = None) -> Span:
    """The span over `teeth` teeth of gear 1 or 2 at a checked point; on a ring, across that many spaces.

    It lies in the normal section and includes any thickness allowance. Without `teeth`, the anvils touch as near the
    middle of the flank as they can.

    >>> import contours as ct
    >>> round(ct.span(ct.check(ct.ExternalPair(24, 40, module=3), 0.4, 0), 1).size, 4)
    32.8266
    """
    flank = _flank(verdict, gear)
    return flank.span(None if teeth is None else read_span_teeth(flank.gear, teeth))


def over_pins(verdict: Verdict, gear: int, pin: float | str | None = None) -> PinSize:
    """The size over two pins of diameter `pin` in opposite spaces of gear 1 or 2; in a ring, between them.

    A helical gear takes balls, both in one transverse plane. Without `pin`, it is the round size that touches
    nearest the middle of the flank and stands proud of the tips.

    >>> import contours as ct
    >>> round(ct.over_pins(ct.check(ct.ExternalPair(20, 40), 0, 0), 1, pin=1.7).size, 4)
    22.2941
    """
    flank = _flank(verdict, gear)
    return flank.over_pins(None if pin is None else read_pin(flank.gear, pin))


def least_dedendum(gear: Gear, depth: float) -> float | None:
    """The dedendum, in modules, below which its shaper would top teeth `depth` mm deep. None for another tool."""
    return depth / gear.module - gear.tool.addendum if isinstance(gear.tool, Shaper) else None


def _flank(verdict: Verdict, gear: int) -> Flank:
    verdict = verdict.model._underlying(verdict) if isinstance(verdict, Verdict) else verdict
    if not isinstance(verdict, Verdict) or not isinstance(pair := innermost(verdict.model), Pair):
        given = f"that of a {type(verdict.model).__name__}" if isinstance(verdict, Verdict) else shown(verdict)
        raise InputError(f"Expected the result of check or best for a gear pair, not {given}.", "verdict")
    k = whole("gear", gear, 1, 2)
    shift, tip, form, root = (
        verdict.geometry[f"{name}_{k}"]
        for name in ("generating_shift", "tip_diameter", "form_diameter", "root_diameter")
    )
    return Flank(pair.gears[k - 1], shift, tip, form, root, pair.each("chamfer")[k - 1], pair.face_width)
