"""The curves and labels on a pair of axes. Ticks and labels are laid out again whenever the axes change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform
from matplotlib.tri import Triangulation

from contours.figures import fonts, style, typeset
from contours.figures.legend import Legend
from contours.figures.placement import STEP, Place, Sheet, Track
from contours.figures.style import Pen
from contours.mapping.curves import Lines, lines_of
from contours.model import Floats

_PADDING = np.array([1.3, 0.3])
_BOLD = 1.0  # the least width of a bold line
_GOOD = 22.0  # the price of a clear place with a short leader that crosses little


def joined(lines: Any) -> Floats:
    """The x and the y of one Line2D that draws all these lines."""
    gap = np.full((1, 2), np.nan)
    return np.vstack([np.empty((0, 2)), *(part for line in lines for part in (line, gap))])[:-1].T


def _path(area: Any) -> Path:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area)))
    return Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))


def ticks(lines: Lines, pen: Pen, side: float = 1) -> Floats:
    """Slanting strokes on the right of lines given in points; n × 2 ends × 2."""
    track = Track.along([line for line in lines if np.hypot(*np.diff(line, axis=0).T).sum() > 1.5], pen.ticks)
    reach = (0.8 * side * track.right + 0.6 * track.tangents) * (3.6 if pen.width >= _BOLD else 2.6)
    return np.stack([track.points, track.points + reach], axis=1)


@dataclass(eq=False)
class Stroke:
    lines: Lines
    pen: Pen
    artist: Line2D
    tick_artist: Line2D | None

    @property
    def is_bold(self) -> bool:
        return self.pen.width >= _BOLD

    @property
    def weight(self) -> float:
        """How much it matters that labels keep off it."""
        return 3.0 if self.is_bold else 1.0


@dataclass(eq=False)
class _Label:
    text: Text
    leader: Line2D
    shapes: dict[str, Floats]
    """The ways to break its words into lines, each with half its size."""
    target: Stroke | Floats | None
    inline: bool
    required: bool


class Drawing(Artist):
    """Draws nothing itself: it comes first, and puts the axes' ticks and labels where they now belong."""

    def __init__(self, ax: Axes) -> None:
        super().__init__()
        self._ax = ax
        self._strokes: list[Stroke] = []
        self._labels: list[_Label] = []
        self._regions: list[Any] = []
        self._points: list[Floats] = []
        self._shaded = False
        self._laid_out: tuple[Any, ...] = ()
        others = (artist for axes in ax.figure.axes for artist in axes.artists if isinstance(artist, Drawing))
        self.legend: Legend = next((other.legend for other in others), None) or Legend()
        self.set(zorder=-np.inf, in_layout=False)
        ax.add_artist(self)

    @classmethod
    def on(cls, ax: Axes) -> Drawing:
        """Plots that share axes share a drawing, so that their labels avoid each other."""
        return next((artist for artist in ax.artists if isinstance(artist, cls)), None) or cls(ax)

    @property
    def is_blank(self) -> bool:
        return not (self._strokes or self._labels or self._regions)

    def _line(self, xy: Any = ((), ()), **keywords: Any) -> Line2D:
        line = Line2D(*xy, **keywords)
        line.set_in_layout(False)
        self._ax.add_artist(line)
        return line

    def fill(self, region: Any, colour: str, gid: str, kept_clear: bool = True) -> None:
        if region.is_empty:
            return
        self._patch(region, facecolor=colour, zorder=0.9, gid=gid)
        self._regions += [region] * kept_clear

    def hatch(self, area: Any, pattern: str, gid: str) -> None:
        self._patch(area, fill=False, edgecolor=style.HATCH, hatch=pattern, zorder=1.1, gid=gid)

    def _patch(self, area: Any, **look: Any) -> None:
        self._ax.add_artist(PathPatch(_path(area), linewidth=0, in_layout=False, **look))

    def bands(
        self, mesh: Triangulation, values: Floats, edges: Sequence[float], colours: Sequence[str], region: Any, gid: str
    ) -> None:
        """Fill a region with one colour more than there are `edges` between them."""
        low, high = min([values.min(), *edges]), max([values.max(), *edges])
        levels = [low - 1 - abs(low), *edges, high + 1 + abs(high)]
        filled = self._ax.tricontourf(mesh, values, levels=levels, colors=colours, zorder=1)
        self._shaded = True
        filled.set(gid=gid, in_layout=False)
        filled.set_clip_path(_path(region), self._ax.transData)

    def stroke(self, lines: Lines, pen: Pen, gid: str) -> Stroke:
        order = 3 if pen.width >= _BOLD else 2
        artist = self._line(joined(lines), zorder=order, gid=gid, **pen.keywords())
        tick_artist = None
        if pen.ticks:
            width = min(0.45, 0.75 * pen.width)
            tick_artist = self._line(
                zorder=order - 0.1, color=pen.colour, linewidth=width, solid_capstyle="butt", gid=f"ticks-{gid}"
            )
        self._strokes.append(Stroke(lines, pen, artist, tick_artist))
        return self._strokes[-1]

    def lines(self, *gids: str) -> Lines:
        """Those of the strokes with these ids, without the gaps that labels make."""
        return [line for stroke in self._strokes if stroke.artist.get_gid() in gids for line in stroke.lines]

    def strokes(self, role: str) -> list[Stroke]:
        """Those whose ids begin so."""
        return [stroke for stroke in self._strokes if (stroke.artist.get_gid() or "").startswith(role)]

    def anchor(self, lines: Lines, colour: str, gid: str) -> Stroke:
        """An unseen stroke along part of another, for a label that belongs to that part alone."""
        return self.stroke(lines, Pen(colour, 0.0), gid)

    def guide(self, lines: Lines, gid: str, **look: Any) -> None:
        """Faint marks under the curves, which labels may cover."""
        self._line(joined(lines), zorder=1.5, gid=gid, **look)

    def points(self, points: Floats, **marker: Any) -> None:
        self._line(points.T, linestyle="none", zorder=6, gid="marks", **marker)
        self._points += list(points)

    def label(
        self, words: str | Sequence[str], target: Stroke | Floats | None, *, size: float = style.SMALL_SIZE,
        inline: bool = False, required: bool = True, **keywords: Any,
    ) -> None:  # fmt: skip
        """Label a stroke or a point; with no target it is a note. One not `required` gives way to ink.

        Several `words` are one text broken in several ways, of which the first that finds room is shown.
        """
        colour = target.pen.colour if isinstance(target, Stroke) else style.INK
        look = style.font(size, color=colour, ha="center", va="center", linespacing=1.0, zorder=7) | keywords
        texts = [words] if isinstance(words, str) else words
        text = fonts.fit(self._ax.text(0, 0, texts[0], in_layout=False, **look))
        math = look["parse_math"]
        shapes = {fonts.resolve(shape, math)[0]: _half(shape, size, math) for shape in texts}
        leader = self._line(color=colour, linewidth=0.4, zorder=4, solid_capstyle="butt", gid="leader")
        self._labels.append(_Label(text, leader, shapes, target, inline, required))

    def draw(self, renderer: Any) -> None:
        self.lay_out()

    def lay_out(self) -> None:
        ax = self._ax
        scale = 72 / ax.figure.dpi
        size = np.array(ax.bbox.size) * scale
        state = (*size.round(2), *ax.viewLim.bounds, ax.get_xscale(), ax.get_yscale())
        state += (len(self._labels), len(self._strokes))
        if state == self._laid_out or not (size > 1).all():
            return
        self._laid_out = state
        to_points = cast(Transform, ax.transData.frozen()) + Affine2D().translate(*-ax.bbox.p0).scale(scale)
        back = to_points.inverted()
        regions = shapely.transform(shapely.GeometryCollection(self._regions), to_points.transform)
        sheet = Sheet(size, regions, self._shaded)
        inked = {stroke: self._ink(sheet, stroke, to_points, size) for stroke in self._strokes}
        tracks = {stroke: track for stroke, (track, _) in inked.items()}
        for point in self._points:
            sheet.draw(to_points.transform(point) + np.indices((5, 5)).reshape(2, -1).T - 2, 4, solid=True)

        def urgency(label: _Label) -> tuple[bool, bool, int]:
            """A short curve has the fewest places for its label."""
            samples = len(tracks[label.target].points) if isinstance(label.target, Stroke) else 0
            return not label.required, not label.inline and label.target is not None, samples

        gaps: dict[Stroke, list[Any]] = {stroke: [] for stroke in self._strokes}
        crowded = []  # where a label found no clear place, thin curves and ticks make way for it
        for label in sorted(self._labels, key=urgency):
            place = _find(sheet, label, tracks, to_points, size)
            label.text.set_visible(place is not None)
            label.leader.set_data([], [])
            if place is None:
                continue
            sheet.take(place)
            label.text.set(position=tuple(back.transform(place.centre)), rotation=place.angle)
            if place.leader is not None:
                label.leader.set_data(*back.transform(place.leader).T)
            elif isinstance(label.target, Stroke):
                gaps[label.target].append(_outline(place, label))
            if not place.clear:
                crowded.append(_outline(place, label))
        for stroke, (_, ends) in inked.items():
            _set_data(stroke, ends, gaps[stroke] + crowded * (not stroke.is_bold), crowded, back)

    def _ink(self, sheet: Sheet, stroke: Stroke, to_points: Transform, size: Floats) -> tuple[Track, Floats]:
        """Put what shows of a stroke, and its ticks, on the sheet; and return both."""
        lines = []
        for line in map(to_points.transform, stroke.lines):
            if ((line >= -1) & (line <= size + 1)).all():
                lines.append(line)
            elif np.isfinite(line).all():
                lines += lines_of(shapely.clip_by_rect(shapely.linestrings(line), 0, 0, *size))
        track = Track.along(lines)
        sheet.draw(track.points, stroke.weight, solid=stroke.is_bold)
        if not stroke.pen.ticks:
            return track, np.empty((0, 2, 2))
        ends = ticks(lines, stroke.pen, -1 if self._ax.xaxis_inverted() != self._ax.yaxis_inverted() else 1)
        sheet.draw(np.vstack([ends[:, 1], ends.mean(axis=1)]), stroke.weight / 2, barrier=False)
        return track, ends


def _half(words: str, size: float, math: bool) -> Floats:
    height = size * (1.1 * words.count("\n") + (1.3 if math and "$" in words else 1.1))
    return np.array([1.03 * typeset.width(words, size, math), height]) / 2 + _PADDING


def _find(sheet: Sheet, label: _Label, tracks: dict[Stroke, Track], to_points: Transform, size: Floats) -> Place | None:
    """The place of a label, whose text it sets to the shape that fits there."""
    target, found = label.target, []
    for words, half in label.shapes.items():
        if isinstance(target, Stroke):
            place = _on_curve(sheet, label, half, target, tracks[target])
        elif target is None:
            place = sheet.anywhere(half)
        else:
            point = to_points.transform(target)[None]
            seen = ((point >= -1) & (point <= size + 1)).all()
            place = sheet.beside(Track(point, np.zeros((1, 2))), half) if seen else None
        if place is not None:
            found.append((place, words))
            if place.price < _GOOD:
                break
    if not found:
        return None
    place, words = min(found, key=lambda item: item[0].price)
    label.text.set_text(words)
    return place


def _on_curve(sheet: Sheet, label: _Label, half: Floats, stroke: Stroke, track: Track) -> Place | None:
    within = None
    if label.inline:
        sheet.draw(track.points, -stroke.weight)
        within = sheet.inline(track, half)
        sheet.draw(track.points, stroke.weight)
        if within is not None and within.clear:
            return within
    if len(track.points) * STEP < (STEP if label.required else 4):
        return None
    place = sheet.beside(track, half, stroke.weight)
    if not label.required:
        return place if place is not None and place.clear and place.price < 2 * _GOOD else None
    # Breaking a thin curve is clearer than a long leader across several.
    return within if within is not None and (place is None or place.price > _GOOD) else place


def _outline(place: Place, label: _Label) -> Any:
    corners = label.shapes[label.text.get_text()] * [[-1, -1], [1, -1], [1, 1], [-1, 1]]
    return shapely.polygons(Affine2D().rotate_deg(place.angle).translate(*place.centre).transform(corners))


def _set_data(stroke: Stroke, ends: Floats, gaps: list[Any], no_ticks: list[Any], back: Transform) -> None:
    """Show a stroke but for some `gaps`, and its ticks but for those that reach into `no_ticks`. All are in points."""
    lines = stroke.lines
    if gaps:
        holes = shapely.transform(shapely.union_all(gaps), back.transform)
        lines = [part for line in lines for part in lines_of(shapely.linestrings(line).difference(holes))]
    stroke.artist.set_data(*joined(lines))
    if stroke.tick_artist is not None:
        if no_ticks and len(ends):
            ends = ends[~shapely.intersects(shapely.union_all(no_ticks), shapely.linestrings(ends))]
        stroke.tick_artist.set_data(*joined(back.transform(ends.reshape(-1, 2)).reshape(-1, 2, 2)))
