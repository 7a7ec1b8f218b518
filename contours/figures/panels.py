"""Small multiples: the contours of a comparison side by side on equal scales."""

from __future__ import annotations

import itertools
import math
import operator
from typing import TYPE_CHECKING, Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from contours.figures import fonts, frame, style, typeset
from contours.figures.conditions import bare_contour, draw_conditions, say
from contours.figures.drawing import Drawing
from contours.figures.isolines import choose_levels, draw_isolines
from contours.figures.key import AXIS_DEPTH, Bar, Entry, Key
from contours.figures.marks import draw_marks
from contours.figures.options import MAX_PANELS, Options, most_columns, read_options, require_panels
from contours.figures.overlay import COMMON, NO_COMMON, NOT_BUILT
from contours.figures.plot import subject, traced
from contours.figures.shading import choose_bar, draw_shading
from contours.figures.wording import case_words, comparison_caption
from contours.mapping.comparison import Comparison
from contours.mapping.contour import Contour
from contours.mapping.curves import Curves, View
from contours.model.errors import InputError
from contours.model.text import translate
from contours.model.validation import whole

if TYPE_CHECKING:
    import xarray as xr

_GAP = 6.0
_LETTERS = {"en": "abcdefghijklmnopqrstuvwxyz", "ru": "абвгдежзиклмнопрстуфхцчшщэ"}


def plot_panels(
    result: Comparison | xr.Dataset, *, columns: int | None = None, size: str | float = "double", **keywords: Any
) -> Figure:
    """Draw each case of a comparison, or of a Dataset from `sweep`, in its own panel. Returns the Figure.

    The region common to all is shaded darker in each. The last parameter changes fastest, along the rows.
    Without `columns` the rows are of a length that suits the page. The other keywords are those of `plot`.
    """
    options = read_options(*subject(result), size=size, **keywords)
    columns = None if columns is None else whole("columns", columns, 1, MAX_PANELS)
    comparison = traced(result)
    if not isinstance(comparison, Comparison):
        raise InputError("plot_panels takes a Comparison or a Dataset from sweep, not a single contour.", "result")
    return draw_panels(comparison, options, columns, on_screen=True)


def draw_panels(comparison: Comparison, options: Options, columns: int | None, on_screen: bool = False) -> Figure:
    count = len(comparison.variants)
    require_panels(count, options, columns)
    columns = _columns(comparison, options, columns)
    bare = {contour: bare_contour(contour) for contour in comparison.contours if contour is not None}
    view = frame.choose_view(list(bare), comparison.window, options, list(bare.values()))
    first, second = frame.axis_titles(comparison.model.axes(comparison.plane), view, options.lang)
    figure = style.new_figure(options.width, shown=on_screen)
    with style.context():
        axes = [figure.add_axes((0, 0, 1 / columns, 1 / columns)) for _ in range(count)]
        for index, ax in enumerate(axes):
            lowest, leftmost = index + columns >= count, index % columns == 0
            frame.set_frame(
                ax, view, (first * lowest, second * leftmost), options.lang, comparison.model.axes(comparison.plane)
            )
            ax.tick_params(labelbottom=lowest, labelleft=leftmost)
        entries, bar = _fill_panels(axes, comparison, bare, view, options)
        key = frame.fill_key(Key(), entries, comparison_caption(comparison, options.lang), options, bar)
        key.set_figure(figure)
        _fit_page(figure, axes, columns, key, comparison, options)
        for ax in axes:
            Drawing.on(ax).lay_out()
    return figure


def _columns(comparison: Comparison, options: Options, asked: int | None) -> int:
    count = len(comparison.variants)
    most = most_columns(options)
    if asked is not None:
        return min(asked, count)
    # A row holds whole runs of the last parameters, if the page then stays about as tall as it is wide.
    for run in itertools.accumulate(map(len, reversed(list(comparison.parameters.values()))), operator.mul):
        if run < count and run <= most and count <= 1.5 * run**2:
            return run
    return min(most, count if count <= 3 else math.ceil(math.sqrt(count)))


def _fill_panels(
    axes: list[Axes], comparison: Comparison, bare: dict[Contour, Contour | None], view: View, options: Options
) -> tuple[list[Entry], Bar | None]:
    plane = comparison.plane
    curves = {c: Curves(c.model, plane, view, c.region) for c in comparison.contours if c is not None}
    levels = choose_levels(list(curves.values()), options)
    bar = choose_bar(comparison.model, list(curves.values()), options)
    entries = []
    for ax, contour in zip(axes, comparison.contours, strict=True):
        drawing = Drawing.on(ax)
        if contour is None:
            say(drawing, translate(NOT_BUILT, options.lang))
            continue
        entries += draw_conditions(drawing, contour, curves[contour], view, options, bare[contour])
        if not options.colour_map:
            drawing.fill(view.show(comparison.common), style.DARK_FILL, "common")
        entries += draw_shading(drawing, contour.model, curves[contour], view, options, bar)
        lines = draw_isolines(drawing, contour.model, curves[contour], options, levels)
        entries += [entry for entry in lines if entry.pen]  # that a line is absent holds for one panel only
        entries += draw_marks(drawing, [contour.model], plane, view, options, listed=False)
    if not options.colour_map:
        entries.insert(1, NO_COMMON if comparison.common.is_empty else COMMON)
    return entries, bar


def _fit_page(
    figure: Figure, axes: list[Axes], columns: int, key: Key, comparison: Comparison, options: Options
) -> None:
    page, rows = options.width * style.MM, math.ceil(len(axes) / columns)
    letters = _LETTERS[options.lang]
    heads = [
        (f"({letters[index]}) " if len(axes) <= len(letters) else "") + case_words(variant.values, options.lang)
        for index, variant in enumerate(comparison.variants)
    ]
    title, top = frame.title_text(options.title, page - 2 * frame.EDGE)
    for _ in range(2):  # the margin depends on the numerals, and those on the size
        left = frame.left_margin(axes[0])
        across = page - left - frame.RIGHT
        width = (across - _GAP * (columns - 1)) / columns
        lines = [typeset.wrap([head], style.SMALL_SIZE, width) for head in heads]
        head = max(map(len, lines)) * style.SMALL_SIZE * typeset.LEADING + 7
        tall = width * (0.8 if width > 200 else 0.95)
        bottom = frame.EDGE + key.arrange(across, left - frame.EDGE) + AXIS_DEPTH
        height = bottom + rows * (tall + head) + top
        figure.set_size_inches(page / 72, height / 72)
        for index, ax in enumerate(axes):
            row, column = divmod(index, columns)
            x, y = left + column * (width + _GAP), bottom + (rows - 1 - row) * (tall + head)
            ax.set_position((x / page, y / height, width / page, tall / height))
    for ax, words in zip(axes, lines, strict=True):
        text, is_math = typeset.with_symbols("\n".join(words))
        fonts.fit(ax.set_title(text, loc="left", y=1.0, pad=3.5, **style.font(style.SMALL_SIZE, parse_math=is_math)))
        for label, room in ((ax.xaxis.label, width), (ax.yaxis.label, tall)):
            label.set_text(frame.shortened(label.get_text(), room))
    axes[(rows - 1) * columns].add_artist(key)
    if title:
        fonts.fit(figure.suptitle(title, y=1 - frame.EDGE / height, va="top", **style.font(style.TITLE_SIZE)))
