"""Trying each of a shop's cutters on one pair."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from contours.cutters.catalogue import message
from contours.cutters.cutter import Cutter, ToothSize
from contours.cutters.regrinding import Regrinding, regrinding
from contours.cutters.tooling import cut_by, pair_of
from contours.gears.tools import Shaper
from contours.mapping.axes import coordinate
from contours.mapping.contour import Contour, trace
from contours.mapping.goal import InfeasibleError
from contours.mapping.verdict import check, require_model
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import AND, Listed, sentences
from contours.model.validation import shown
from contours.model.verdict import Verdict
from contours.sheets.typed_point import TypedPoint, check_typed


@dataclass(frozen=True)
class Trial:
    """One cutter on one pair. Diameters are in millimetres."""

    cutter: Cutter
    x0: float
    reason: str = ""
    """Why it does not make the pair, or the point; empty if it does."""
    contour: Contour | None = field(default=None, repr=False)
    """Of the pair as this cutter makes it; None if the cutter is of another size, or the pair cannot be built."""
    typed: TypedPoint | None = field(default=None, repr=False)
    regrinding: Regrinding | None = None

    @property
    def name(self) -> str:
        return self.cutter.name

    @property
    def usable(self) -> bool:
        return not self.reason

    @property
    def area(self) -> float | None:
        return None if self.contour is None else self.contour.area

    @property
    def verdict(self) -> Verdict | None:
        return None if self.typed is None else self.typed.verdict

    @property
    def diameter_range(self) -> tuple[float, float] | None:
        """The outside diameters around today's at which the point is feasible; None if it is not so today."""
        return None if self.regrinding is None else (self.regrinding.low, self.regrinding.high)

    @property
    def lasts(self) -> bool | None:
        """Whether it makes the point all the way down to its least diameter; None if either is lacking."""
        least = self.cutter.least_diameter
        return None if least is None or self.regrinding is None else self.usable and self.regrinding.low <= least

    def to_dict(self) -> dict[str, Any]:
        ends, cutter = self.regrinding, self.cutter
        return {
            "name": self.name,
            "usable": self.usable,
            "reason": str(self.reason) or None,
            "z0": cutter.z0,
            "x0": self.x0,
            "shaper_diameter": cutter.diameter,
            "least_diameter": cutter.least_diameter,
            "worn_out": bool(cutter.wear),
            "area": self.area,
            "conflict": [] if self.contour is None else list(self.contour.conflict),
            "violated": None if self.verdict is None else list(self.verdict.violated),
            "diameter_range": ends and [ends.low, ends.high],
            "range_ended_by": ends and [list(ends.below), list(ends.above)],
            "lasts": self.lasts,
            **({} if self.typed is None else self.typed.to_dict()),
        }


@dataclass(frozen=True)
class CutterChoice:
    """What `choose_cutters` finds. It is true if some cutter is usable."""

    model: Model = field(repr=False)
    plane: str
    point: tuple[float, float] | None
    cutters: tuple[Trial, ...]
    """The usable ones first, and among equals those with the larger region."""

    def __bool__(self) -> bool:
        return any(trial.usable for trial in self.cutters)

    def to_dict(self) -> dict[str, Any]:
        point = self.point and list(self.point)
        return {"plane": self.plane, "point": point, "cutters": [trial.to_dict() for trial in self.cutters]}


def choose_cutters(
    model: Model, cutters: Iterable[Cutter], *, at: Sequence[float | str] | None = None, plane: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> CutterChoice:  # fmt: skip
    """Try each cutter as the tool of a pair's ring or wheel, in place of the one that it has.

    Parameters
    ----------
    model
        A pair, with any requirements and tolerances. The pinion keeps its tool.
    cutters
        From `read_cutters`, or made one by one with `Cutter`.
    at
        A point that a cutter must make; then each that does gets its `diameter_range`, in millimetres. Without it
        any region will do. Text is judged as on the command line, where rounded shifts may stand for a tight mesh.
    plane
        That of the point and the areas.
    progress
        Called with how many cutters are done and how many there are.

    >>> import contours as ct
    >>> shop = [ct.Cutter("S25", module=2, z0=25, shaper_diameter=55.4), ct.Cutter("M3", module=3, z0=25, x0=0)]
    >>> first, second = ct.choose_cutters(ct.InternalPair(22, 60, module=2), shop, at=(0.3, 0.8)).cutters
    >>> first.name, first.usable, second.reason
    ('S25', True, 'Its module is 3 mm, not 2.')
    """
    pair, plane = pair_of(require_model(model)), model.resolve_plane(plane)
    listed = list(cutters) if isinstance(cutters, Iterable) else []
    if not listed or not all(isinstance(cutter, Cutter) for cutter in listed):
        raise InputError(f"cutters takes what read_cutters returns, not {shown(cutters)}.", "cutters")
    point = None if at is None else _read_point(model, plane, at)
    size, trials = ToothSize.of_pair(pair), []
    for cutter in listed:
        trials.append(_trial(model, plane, size, cutter, at))
        if progress:
            progress(len(trials), len(listed))
    trials.sort(key=lambda trial: (not trial.usable, trial.area is None, -(trial.area or 0)))
    return CutterChoice(model, plane, point, tuple(trials))


def _read_point(model: Model, plane: str, at: Any) -> tuple[float, float]:
    if isinstance(at, str) or not hasattr(at, "__len__") or len(at) != 2:
        raise InputError(f"at must be two numbers, not {shown(at)}.", "at")
    first, second = (coordinate(*both) for both in zip(model.axes(plane), at, strict=True))
    return first, second


def _trial(model: Model, plane: str, size: ToothSize, cutter: Cutter, at: Sequence[Any] | None) -> Trial:
    x0 = cutter.shaper.x0 if cutter.shaper_diameter is None else cutter.shift_at(cutter.shaper_diameter)
    if mismatch := cutter.mismatch(size):
        return Trial(cutter, x0, sentences([mismatch, cutter.wear]))
    try:
        made = cut_by(model, cutter)
    except InputError as error:
        return Trial(cutter, x0, sentences([error.message, cutter.wear]))
    contour, tool = trace(made, plane), cast(Shaper, pair_of(made).tools[1])
    x0 = float(tool.x0)  # at the pair's module, which the list may have rounded
    if at is None:
        conflict = InfeasibleError.of_conflict(contour.conflict).args[0] if contour.is_empty else ""
        return Trial(cutter, x0, sentences([cutter.wear, conflict]), contour)
    is_text = any(isinstance(value, str) for value in at)
    typed = check_typed(made, at, plane) if is_text else TypedPoint(check(made, at[0], at[1], plane))
    if not typed.verdict.feasible:
        fails = message("fails", names=Listed(typed.verdict.violated, last=AND))
        return Trial(cutter, x0, sentences([cutter.wear, fails]), contour, typed)
    diameter = cutter.shaper_diameter or float(tool.outside_diameter(size.module, size.helix_angle))
    return Trial(cutter, x0, cutter.wear, contour, typed, regrinding(typed.verdict, diameter))
