"""The blocking contour as a figure."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from matplotlib.axes import Axes

from contours.figures import frame, style
from contours.figures.conditions import bare_contour, draw_conditions
from contours.figures.counts import draw_whole_values
from contours.figures.drawing import Drawing
from contours.figures.isolines import choose_levels, draw_isolines
from contours.figures.marks import draw_marks
from contours.figures.options import Options, read_options, require_single
from contours.figures.overlay import draw_overlay
from contours.figures.shading import choose_bar, draw_shading
from contours.figures.wording import comparison_caption
from contours.mapping.comparison import Comparison, compare
from contours.mapping.contour import Contour, trace
from contours.mapping.curves import Curves, View
from contours.mapping.header import read_header
from contours.model import Model
from contours.model.errors import InputError
from contours.model.validation import shown

if TYPE_CHECKING:
    import xarray as xr


def plot(
    result: Model | Contour | Comparison | xr.Dataset,
    ax: Axes | None = None,
    *,
    lang: str = "en",
    labels: str = "numbers",
    view: str = "plain",
    size: str | float = "single",
    conditions: str | Iterable[str] = "near",
    marks: Any = (),
    isolines: str | Iterable[str] | Mapping[str, Any] = (),
    customary: bool = False,
    equal_sliding: bool = False,
    centre_distance: float | Sequence[float] | None = None,
    key: bool = True,
    caption: bool = True,
    title: str | None = None,
    curves: str = "short",
    numbers: str = "fixed",
    colour_map: str | Mapping[str, Any] | None = None,
    equal_strength: bool = False,
) -> Axes:
    """Draw a model, a traced contour, a comparison, or a Dataset from `evaluate` or `sweep`. Returns the Axes.

    A Dataset is traced again from its description, so the curves are exact whatever its grid.

    Parameters
    ----------
    ax
        Where to draw. The key and the caption take their room from it. Without it there is a new figure.
    lang
        "en" or "ru".
    labels
        "numbers" on the curves with a key, or "words".
    view
        "plain"; "difference" or "sum" of the coordinates up the page; or "sheared" for whichever of those two
        opens the region up more.
    size
        The figure's width: "single" (90 mm), "double" (190 mm) or millimetres.
    conditions
        Which to draw besides those that bound the region: "near", "bounding" for none, "all", or their names.
    marks
        Points or verdicts, or a mapping from labels to them.
    isolines
        Names of quantities, or a mapping from names to levels.
    customary, equal_sliding, centre_distance
        Lines at contact ratio 1.2 and tip thickness 0.25 and 0.4 modules; where the specific sliding is the same
        at both roots; and at a centre distance in millimetres.
    key, caption, title
        The caption gives the data that reproduce the figure. A title is shown as typed.
    curves
        "short" for conditions that run only a little past their corners, or "whole".
    numbers
        "fixed", the same in every figure; or "consecutive", from 1.
    colour_map
        The name of a quantity to show in bands of colour, or a mapping from it to the levels between them.
    equal_strength
        The line on which both roots have the same nominal stress. It needs no load.
    """
    if ax is not None and not isinstance(ax, Axes):
        raise InputError(f"ax must be a matplotlib Axes, not {shown(ax)}.", "ax")
    options = read_options(
        *subject(result), lang=lang, labels=labels, view=view, size=size, conditions=conditions, marks=marks,
        isolines=isolines, customary=customary, equal_sliding=equal_sliding, centre_distance=centre_distance,
        key=key, caption=caption, title=title, curves=curves, numbers=numbers, colour_map=colour_map,
        equal_strength=equal_strength,
    )  # fmt: skip
    return draw(traced(result), options, ax, on_screen=True)


def subject(result: Any) -> tuple[Model, str]:
    """The model and the plane of anything that can be plotted."""
    if isinstance(result, Model):
        return result, result.resolve_plane(None)
    if hasattr(result, "data_vars"):
        result = read_header(result)
    elif not isinstance(result, Contour | Comparison):
        raise InputError(f"Expected a model, a Contour, a Comparison or a Dataset, not {shown(result)}.", "result")
    return result.model, result.plane


def traced(result: Any) -> Contour | Comparison:
    if isinstance(result, Contour | Comparison):
        return result
    swept = not isinstance(result, Model) and read_header(result).is_sweep
    return compare(result) if swept else trace(result)


def draw(result: Contour | Comparison, options: Options, ax: Axes | None = None, on_screen: bool = False) -> Axes:
    """`plot` with its options read. A new figure is left out of pyplot unless it is wanted `on_screen`."""
    if isinstance(result, Comparison):
        require_single(options)
    contours = [result] if isinstance(result, Contour) else [c for c in result.contours if c is not None]
    bare = bare_contour(result) if isinstance(result, Contour) else None
    view = frame.choose_view(contours, result.window, options, [bare])
    figure = style.new_figure(options.width, shown=on_screen) if ax is None else None
    with style.context():
        if ax is None:
            assert figure is not None
            ax = figure.add_axes((0.15, 0.15, 0.8, 0.8))
        drawing = Drawing.on(ax)
        if not drawing.is_blank:
            (a, b), (c, d) = view.window
            (e, f), (g, h) = sorted(ax.get_xlim()), sorted(ax.get_ylim())
            view = View(((min(a, e), max(b, f)), (min(c, g), max(d, h))), view.shear)
        axes = result.model.axes(result.plane)
        frame.set_frame(ax, view, frame.axis_titles(axes, view, options.lang), options.lang, axes)
        if isinstance(result, Comparison):
            entries, bar = draw_overlay(drawing, result, view, options), None
            entries += draw_whole_values(drawing, axes, result.common, view)
            cases = [variant.values for variant in result.variants if variant.model is not None]
            caption = comparison_caption(result, options.lang)
        else:
            curves = Curves(result.model, result.plane, view, result.region)
            entries = draw_conditions(drawing, result, curves, view, options, bare)
            bar, cases = choose_bar(result.model, [curves], options), []
            entries += draw_shading(drawing, result.model, curves, view, options, bar)
            entries += draw_isolines(drawing, result.model, curves, options, choose_levels([curves], options))
            caption = list(result.model.caption(result.plane, options.lang))
        models = [contour.model for contour in contours]
        entries += draw_marks(drawing, models, result.plane, view, options, cases=cases)
        frame.finish(ax, entries, caption, options, own=figure is not None, bar=bar)
        drawing.lay_out()
    return ax
