"""The z0–x0 sections on which a shop's cutters lie."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from contours.cutters.catalogue import message
from contours.cutters.choice import CutterChoice, Trial
from contours.cutters.cutter import Cutter, ToothSize
from contours.cutters.tooling import mate_option, pair_of
from contours.figures.options import read_options
from contours.gears.parameters import MAX_TEETH, MIN_TEETH
from contours.gears.tools import Shaper
from contours.mapping.contour import trace
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import Listed, in_words
from contours.model.validation import shown
from contours.sections.model import section

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_PANELS = 12
_MOST_NAMED = 8
_SPARE_TEETH, _SPARE_SHIFT = 6, 0.2  # around the outermost cutters
_FARTHEST = 3.0  # a shift beyond this is a slip in the list, and would squeeze the rest of the figure


def plot_cutters(choice: CutterChoice, *, lang: str = "en", size: str | float = "double") -> Figure:
    """Draw the z0–x0 section, with each cutter marked and its regrinding down to its least diameter.

    The shifts are held at the choice's point; with none they are free, and a section takes some seconds. Cutters that
    differ in addendum, dedendum or tip radius lie on different sections, so each such kind has its own panel.

    Parameters
    ----------
    choice
        From `choose_cutters`.
    lang
        "en" or "ru".
    size
        The figure's width: "single" (90 mm), "double" (190 mm) or millimetres.

    >>> import contours as ct
    >>> shop = [ct.Cutter("S25", module=2, z0=25, shaper_diameter=55.4, least_diameter=53.8)]
    >>> len(ct.plot_cutters(ct.choose_cutters(ct.InternalPair(22, 60, module=2), shop, at=(0.3, 0.8))).axes)
    1
    """
    if not isinstance(choice, CutterChoice):
        raise InputError(f"plot_cutters takes what choose_cutters returns, not {shown(choice)}.", "choice")
    options = read_options(choice.model, choice.plane, lang=lang, size=size)
    if not (kinds := _kinds(choice)):
        raise InputError(message("nothing_to_draw"), "cutters")
    if len(kinds) > _MOST_PANELS:
        raise InputError(
            f"These cutters need {len(kinds)} panels, one for each addendum and tip radius, and a figure has "
            f"{_MOST_PANELS} at most; split the list.",
            "cutters",
        )
    from contours.figures.cutters import CutterMark, Panel, draw_cutters

    drawn, panels = [trial for kind in kinds for trial in kind], []
    for kind in kinds:
        marks = [CutterMark(_label(t, options.lang), t.cutter.z0, t.x0, _least_shift(t), t.usable) for t in kind]
        title = in_words(_title(kind[0].cutter), options.lang)
        panels.append(Panel(trace(_section(kind[0], choice.plane, drawn)), title, marks))
    absent = [trial.name for trial in choice.cutters if not any(trial is other for other in drawn)]
    return draw_cutters(panels, options, in_words(_not_shown(absent), options.lang))


def _kinds(choice: CutterChoice) -> list[list[Trial]]:
    """The cutters that share a section. The first of each kind can be built."""
    size, kinds = ToothSize.of_pair(pair_of(choice.model)), defaultdict(list)
    for trial in choice.cutters:  # those that cannot be built come last
        cutter = trial.cutter
        if trial.contour is not None or (not cutter.mismatch(size) and abs(trial.x0) <= _FARTHEST):
            kinds[cutter.tool_addendum, cutter.tool_dedendum, cutter.shaper_tip_radius].append(trial)
    return [kind for kind in kinds.values() if kind[0].contour is not None]


def _least_shift(trial: Trial) -> float | None:
    cutter = trial.cutter
    return None if cutter.least_diameter is None or cutter.wear else cutter.shift_at(cutter.least_diameter)


def _section(trial: Trial, plane: str, drawn: Sequence[Trial]) -> Model:
    """Through this cutter, and wide enough for all that are `drawn`, so that the panels have equal scales."""
    assert trial.contour is not None
    model = trial.contour.model
    shares_names = isinstance(pair_of(model).pinion_tool, Shaper)
    z0, x0 = (mate_option(model, name) if shares_names else name for name in ("z0", "x0"))
    teeth = [other.cutter.z0 for other in drawn]
    shifts = [other.x0 for other in drawn] + [max(_least_shift(other) or 0, -_FARTHEST) for other in drawn]
    ranges: dict[str, Any] = {
        z0: (max(MIN_TEETH, min(teeth) - _SPARE_TEETH), min(MAX_TEETH, max(teeth) + _SPARE_TEETH)),
        x0: (min(-1, min(shifts) - _SPARE_SHIFT), max(1, max(shifts) + _SPARE_SHIFT)),
    }
    hold = {} if trial.verdict is None else trial.verdict.parameters
    return section(model, z0, x0, hold=hold, plane=plane, ranges=ranges)


def _label(trial: Trial, lang: str) -> str:
    return message("worn_name", name=trial.name).in_words(lang) if trial.cutter.wear else trial.name


def _title(cutter: Cutter) -> str:
    radius, depth = cutter.shaper_tip_radius, cutter.tool_dedendum
    tip = message("full_round" if radius == "full" else "round" if radius else "sharp", radius=radius)
    dedendum = "" if depth is None else message("dedendum", dedendum=depth)
    return message("panel", addendum=cutter.tool_addendum, dedendum=dedendum, tip=tip)


def _not_shown(names: Sequence[str]) -> str:
    first, more = Listed(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    listed = message("and_more", names=first, count=more) if more > 0 else first
    return message("not_shown", names=listed) if names else ""
