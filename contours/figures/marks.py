"""Design points: a dot where feasible, a cross where not, and a half-filled dot where that depends on the case."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from contours.figures import style, typeset
from contours.figures.drawing import Drawing
from contours.figures.key import Entry
from contours.figures.options import Options
from contours.figures.wording import case_words, name_words, value_words
from contours.mapping.curves import View, sheared
from contours.model import Floats, Model
from contours.model.margins import margins_at, violations_of
from contours.model.text import Text, listing, numeral, translate

MARKERS: dict[str, dict[str, Any]] = {
    "all": {"marker": "o", "markersize": 4.8, "color": style.INK, "markeredgecolor": "white", "markeredgewidth": 0.6},
    "some": {
        "marker": "o", "markersize": 4.6, "color": style.INK, "markeredgewidth": 0.6, "fillstyle": "left",
        "markerfacecoloralt": "white",
    },
    "none": {"marker": "X", "markersize": 6.0, "color": "#b00020", "markeredgecolor": "white", "markeredgewidth": 0.5},
}  # fmt: skip
_VERDICTS = {"all": Text("feasible", "допустимая точка"), "none": Text("not feasible", "недопустимая точка")}
_OVER_CASES = {
    "all": Text("feasible in every case", "допустима во всех вариантах"),
    "some": Text("feasible in some cases", "допустима в части вариантов"),
    "none": Text("not feasible in any case", "недопустима во всех вариантах"),
}
_WHICH = Text("feasible for {}, but not for {}", "допустима при {}, но не при {}")
_HOW_MANY = Text("feasible in {} of {} cases", "допустима в вариантах: {} из {}")
_MOST_LISTED = 6
_MOST_CASES = 8


def draw_marks(
    drawing: Drawing, models: Sequence[Model], plane: str, view: View, options: Options, listed: bool = True,
    cases: Sequence[Mapping[str, Any]] = (),
) -> list[Entry]:  # fmt: skip
    """The key gives the points if they are few and `listed`. In an overlay, `cases` has each model's values."""
    if not options.marks:
        return []
    lang, points = options.lang, np.array([mark.point for mark in options.marks])
    suits = _violations(models, plane, points) == 0
    kinds = np.where(suits.all(axis=0), "all", np.where(suits.any(axis=0), "some", "none"))
    seen = sheared(points, view.shear)
    present = [kind for kind in MARKERS if kind in kinds]
    for kind in present:
        drawing.points(seen[kinds == kind], **MARKERS[kind])
    for mark, point in zip(options.marks, seen, strict=True):
        if mark.label.strip():
            drawing.label(typeset.block(mark.label, style.SMALL_SIZE, 80), point, gid="mark")
    verdicts = _OVER_CASES if cases else _VERDICTS
    if not listed or len(points) > _MOST_LISTED:
        return [Entry(verdicts[kind], marker=MARKERS[kind]) for kind in present]
    entries, axes = [], models[0].axes(plane)
    for mark, kind, suited in zip(options.marks, kinds.tolist(), suits.T, strict=True):
        values = [
            numeral(x, lang, "").removesuffix(".0").removesuffix(",0") for x in _short(models, plane, mark.point, view)
        ]
        if view.shear:  # the second is not what the axis shows
            values = [f"{name_words(axis.name, lang)} = {x}" for axis, x in zip(axes, values, strict=True)]
        words = f"{' '.join(mark.label.split())} ({listing(values, lang)})".strip()
        if cases or kind != "all":
            words += ": " + (_which(cases, suited, lang) if kind == "some" else translate(verdicts[kind], lang))
        words, is_math = typeset.with_symbols(words) if view.shear or kind == "some" else (words, False)
        entries.append(Entry(words, marker=MARKERS[kind], math=is_math))
    return entries


def _violations(models: Sequence[Model], plane: str, points: Floats) -> NDArray[np.uint64]:
    """A row for each model, a column for each point."""
    u, v = points.T.copy()
    return np.array([violations_of(m.conditions(), margins_at(m, u, v, plane)) for m in models], np.uint64)


def _short(models: Sequence[Model], plane: str, point: tuple[float, float], view: View) -> Sequence[float]:
    """The point rounded, up or down, to the fewest decimals at which it violates just what it did.

    It keeps three decimals, or more where the figure would otherwise show it elsewhere.
    """
    least = max(3, math.ceil(-math.log10(np.ptp(view.window, axis=1).min() / 300)))
    tried: list[Sequence[float]] = []
    for places in range(least, least + 12):
        sides = []
        for axis, x in zip(models[0].axes(plane), point, strict=True):
            near = round(x, places)
            forms = {near, round(near + math.copysign(10.0**-places, x - near), places) if near != x else x}
            sides.append([form for form in forms if not axis.bounded or axis.low <= form <= axis.high])
        tried += sorted(itertools.product(*sides), key=lambda form: (math.dist(form, point), form))
    tried.append(point)
    found = _violations(models, plane, np.array(tried))
    return [float(x) for x in tried[int((found == found[:, -1:]).all(axis=0).argmax())]]


def _which(cases: Sequence[Mapping[str, Any]], suited: NDArray[np.bool_], lang: str) -> str:
    if len(cases) > _MOST_CASES:
        return translate(_HOW_MANY, lang).format(int(suited.sum()), len(cases))

    def named(wanted: bool) -> str:
        chosen = [values for values, suits in zip(cases, suited, strict=True) if suits == wanted]
        if len(chosen[0]) > 1:
            return " / ".join(case_words(values, lang) for values in chosen)
        (name,) = chosen[0]
        return f"{name_words(name, lang)} = " + " / ".join(value_words(name, values[name], lang) for values in chosen)

    return translate(_WHICH, lang).format(named(True), named(False))
