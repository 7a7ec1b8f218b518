"""The overview: the area of the region against the swept parameters."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from contours.atlas.book.sheets import shortened
from contours.atlas.book.trends import Panel, common_key, panels
from contours.atlas.results import Result
from contours.atlas.settings import option_name, option_unit, option_value, setting_text
from contours.atlas.words import words
from contours.figures import fonts, style, typeset
from contours.figures.saving import figure_bytes
from contours.model.text import numeral

_WIDTH, _HEIGHT = 180.0, 230.0  # mm, at most
_MARKERS = "os^Dv<>PXh"
_SYMBOLS = {"z1": "$z_1$", "z2": "$z_2$", "z0": "$z_0$", "x0": "$x_0$", "tooth_difference": "$z_2 - z_1$"}


def draw_overview(results: Sequence[Result], lang: str) -> tuple[bytes, bytes]:
    """The figure as SVG and as PDF."""
    say, found = words(lang), panels(results)
    columns = 1 if len(found) == 1 else 2 if len(found) <= 6 else 3
    rows = math.ceil(len(found) / columns)
    figure = style.new_figure(_WIDTH, min(_HEIGHT, 20 + rows * (110 if columns == 1 else 85)), layout="constrained")
    common = common_key(found)
    with style.context():
        are_alike = len({panel.fixed.get("axes") for panel in found}) == 1
        axes = figure.subplots(rows, columns, sharey=are_alike, squeeze=False)
        for ax in axes.flat[len(found) :]:
            ax.remove()
        for ax, panel in zip(axes.flat, found, strict=False):
            _draw_panel(ax, panel, common or list(panel.lines), say, lang, room=0.8 * _WIDTH * style.MM / columns)
            if panel.between and not common:
                ax.legend(title=_name(panel.between, say, lang), ncols=2, title_fontsize=style.SMALL_SIZE)
        for ax in axes[:, 0]:
            ax.set_ylabel(say["area_axis"])
        for ax in axes.flat[: 1 if are_alike else len(found)]:
            ax.set_ylim(bottom=0)
        if (between := found[0].between) and common:
            drawn = {line.get_label(): line for ax in figure.axes for line in ax.lines}
            figure.legend(
                handles=[drawn[_value(between, value, say, lang)] for value in common], title=_name(between, say, lang),
                loc="outside lower center", ncols=len(common), columnspacing=1.2, handletextpad=0.4,
            )  # fmt: skip
        return figure_bytes(figure, "svg"), figure_bytes(figure, "pdf")


def _name(key: str, say: Mapping[str, str], lang: str) -> str:
    if key in ("number", "kind"):
        return say[key].lower()
    words = _SYMBOLS.get(key) or typeset.with_symbols(option_name(key, lang))[0]
    return typeset.with_unit(words, option_unit(key, lang), lang)


def _value(key: str, value: Any, say: Mapping[str, str], lang: str) -> str:
    """A number goes without its unit, which `_name` gives."""
    if value is None:
        return say["default"]
    if key == "kind":
        return say[value]
    return option_value(key, value, lang) if isinstance(value, bool | str) else numeral(value, lang)


def _setting(key: str, value: Any, say: Mapping[str, str], lang: str) -> str:
    if key == "kind":
        return say[value]
    return f"{option_name(key, lang)}: {say['default']}" if value is None else setting_text(key, value, lang)


def _draw_panel(ax: Axes, panel: Panel, key: list[Any], say: Mapping[str, str], lang: str, room: float) -> None:
    """A line takes its look from its place in `key`."""
    style.dress(ax, lang)
    many = len(key) > 4
    for value, points in panel.lines.items():
        index = key.index(value)
        ax.plot(
            *zip(*points, strict=True), label=_value(panel.between or "", value, say, lang),
            linestyle="-" if panel.joined else "none",
            color=colormaps["viridis"](0.85 * index / (len(key) - 1)) if many else style.PALETTE[index],
            marker=_MARKERS[index], markersize=2.8 if len(points) > 12 else 4, markeredgewidth=0, linewidth=0.8,
            clip_on=False,
        )  # fmt: skip
    if all(isinstance(x, int) for points in panel.lines.values() for x, _ in points):
        ax.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))
    ax.set_xlabel(_name(panel.across, say, lang))
    apart = [_setting(key, value, say, lang) for key, value in panel.fixed.items() if key != "series"]
    lines = [shortened(panel.fixed.get("series") or "", style.FONT_SIZE, room)]
    lines += typeset.block("; ".join(apart), style.FONT_SIZE, room).split("\n")
    title, _, families = fonts.resolve("\n".join(filter(None, lines)))  # the book notes letters that no font has
    ax.set_title(title, **style.font(fontfamily=list(families)))
