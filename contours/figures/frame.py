"""The window, the axes and the page around a plot."""

import dataclasses
import re
from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from contours.figures import fonts, style, typeset
from contours.figures.key import AXIS_DEPTH, Bar, Entry, Key, Room
from contours.figures.options import Options
from contours.mapping.contour import Contour
from contours.mapping.curves import View, sheared, thinner_shear
from contours.model import Axis, Window
from contours.model.text import Text, translate

EDGE = 2.0
"""Left blank along the edges of the page, in points."""
RIGHT = 7.0
"""Room for the half of a numeral that overhangs the frame."""
WIDE = 150  # mm, from which the key stands beside the plot
_SHEARED = {-1: Text("difference ${1} - {0}$", "разность ${1} - {0}$"), 1: Text("sum ${0} + {1}$", "сумма ${0} + {1}$")}


def choose_view(
    contours: Sequence[Contour], window: Window, options: Options, bare: Sequence[Contour | None] = ()
) -> View:
    """The window as it is, or a sheared one fitted to the regions; either widened to take in the marks.

    Where there are `bare` contours round the regions, it shows those.
    """
    if outer := [contour for contour in bare if contour is not None]:
        contours = [*contours, *outer]
        sides = np.array([contour.window for contour in contours if not contour.is_empty])
        (a, c), (b, d) = sides[..., 0].min(axis=0).tolist(), sides[..., 1].max(axis=0).tolist()
        window = (a, b), (c, d)
    view = View(window)
    if options.view != "plain":
        points = shapely.get_coordinates([contour.region for contour in contours])
        if not len(points):
            points = np.array(np.meshgrid(*window)).reshape(2, -1).T
        view = View.fitted(points, {"difference": -1, "sum": 1}.get(options.view) or thinner_shear(points))
    if not options.marks:
        return view
    marks = sheared(np.array([mark.point for mark in options.marks]), view.shear)
    ranges = []
    for axis, (low, high), values in zip(contours[0].model.axes(contours[0].plane), view.window, marks.T, strict=True):
        room = 0.0 if axis.bounded else 0.06 * (max(high, values.max()) - min(low, values.min()))
        least, most = float(values.min()), float(values.max())
        ranges.append((least - room if least < low else low, most + room if most > high else high))
    return View((ranges[0], ranges[1]), view.shear)


def axis_titles(axes: tuple[Axis, Axis], view: View, lang: str) -> list[str]:
    titles = [translate(axis.label, lang) or axis.name.replace("_", " ") for axis in axes]
    if view.shear:
        symbols = [
            (re.findall(r"\$([^$]+)\$", title) or [r"\mathrm{" + re.sub(r"\W|_", r"\\ ", axis.name) + "}"])[-1]
            for axis, title in zip(axes, titles, strict=True)
        ]
        titles[1] = translate(_SHEARED[view.shear], lang).format(*symbols)
    return [typeset.with_unit(title, axis.unit, lang) for axis, title in zip(axes, titles, strict=True)]


def set_frame(ax: Axes, view: View, titles: Sequence[str], lang: str, axes: Sequence[Axis] = ()) -> None:
    style.dress(ax, lang)
    for axis, side in zip(axes, (ax.xaxis,) if view.shear else (ax.xaxis, ax.yaxis), strict=False):
        if axis.whole:
            side.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=True))
    ax.set_xlim(view.window[0])
    ax.set_ylim(view.window[1])
    fonts.fit(ax.set_xlabel(titles[0], labelpad=2.5, **style.font(parse_math=True)))
    fonts.fit(ax.set_ylabel(titles[1], labelpad=2.5, **style.font(parse_math=True)))


def title_text(title: str, room: float) -> tuple[str, float]:
    """A title broken to fit, and the height that it needs."""
    text = "\n".join(typeset.block(line, style.TITLE_SIZE, room) for line in title.splitlines())
    return text, (text.count("\n") + 1) * style.TITLE_SIZE * typeset.LEADING + 3 if text else 0.0


def left_margin(ax: Axes) -> float:
    """From the page's edge to the frame: room for the numerals and the title of the second axis."""
    numerals = ax.yaxis.get_major_formatter().format_ticks(list(ax.yaxis.get_majorticklocs()))
    return EDGE + 18 + max((typeset.width(numeral, style.SMALL_SIZE) for numeral in numerals), default=0)


def fill_key(key: Key, entries: Sequence[Entry], caption: Sequence[str], options: Options, bar: Bar | None) -> Key:
    """The numbers come first, in their order. A colour bar stays without the key: nothing else gives its scale."""
    if bar is not None and bar not in key.bars:
        key.bars.append(bar)
    spoken = [dataclasses.replace(entry, words=translate(entry.words, options.lang)) for entry in entries]
    spoken.sort(key=lambda entry: int(entry.number or 100))
    key.add(spoken if options.key else [], caption if options.caption else [])
    return key


def finish(
    ax: Axes, entries: Sequence[Entry], caption: Sequence[str], options: Options, own: bool, bar: Bar | None = None
) -> None:
    """Add the key, the caption and the title. On our `own` figure, make the page fit them."""
    old = next((artist for artist in ax.artists if isinstance(artist, Key)), None)
    key = fill_key(old or Key(beside=options.width >= WIDE), entries, caption, options, bar)
    key.set_figure(ax.figure)
    title = options.title
    if own:
        title = _fit_page(ax, key, options)
    elif old is None and (options.key or options.caption or bar):
        Room(ax, key)
    if title:
        fonts.fit(ax.set_title(title, y=1.0, pad=5, **style.font(style.TITLE_SIZE)))
    if isinstance(room := ax.get_axes_locator(), Room):
        ax.apply_aspect(room(ax, None))


def _fit_page(ax: Axes, key: Key, options: Options) -> str:
    page = options.width * style.MM
    title = ""
    for _ in range(2):  # the margin depends on the numerals, and those on the size
        left = left_margin(ax)
        width = page - left - RIGHT
        frame = width - key.side(width)
        depth = key.arrange(width, left - EDGE)
        title, top = title_text(options.title, frame)
        plot = max(frame * (0.8 if options.width >= WIDE else 0.92), key.side_depth, 0.7 * depth)
        height = EDGE + AXIS_DEPTH + depth + plot + top + 5
        ax.figure.set_size_inches(page / 72, height / 72)  # type: ignore[union-attr]
        ax.set_position((left / page, (EDGE + AXIS_DEPTH) / height, width / page, (depth + plot) / height))
        ax.apply_aspect(Room(ax, key, left - EDGE)(ax, None))
    return title


def shortened(title: str, room: float) -> str:
    """The title of an axis; or, where that is too long, its symbol and unit."""
    fits = "$" not in title or typeset.width(title, style.FONT_SIZE, math=True) <= room
    return title if fits else title[title.index("$") :]
