"""Comparing the variants of any model, for the files and the table that a command is asked for."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

from contours import _json
from contours.cli._comparison_output import print_comparison
from contours.cli._figure_options import FigureArguments, parameter
from contours.cli._maps import FIGURES, TABLES, MapArguments, note_written, save_figures
from contours.cli._options import expands
from contours.cli._output import progress_bar
from contours.figures.options import MAX_PANELS, Options, require_panels, require_single
from contours.mapping.comparison import Comparison, compare, variants
from contours.mapping.grid import choose_quantities
from contours.mapping.sweeps import require_streamable, sweep
from contours.model import Model
from contours.model.validation import whole

_QUICK = 20  # cases that are traced before a progress bar would be of use


@dataclass(frozen=True)
class PanelArguments:
    panels: bool
    columns: int | None


def _gather(panels: bool, columns: str | None) -> PanelArguments:
    count = None if columns is None else whole("columns", columns, 1, MAX_PANELS)
    return PanelArguments(panels or count is not None, count)


takes_panels = expands(
    "layout",
    [
        parameter("panels", bool, None, "A panel for each case of a sweep, in place of an overlay.", "Figure"),
        parameter("columns", str, "N", "Panels in a row; implies --panels.", "Figure"),
    ],
    _gather,
)
"""Gives a command --panels and --columns, as its parameter `layout: PanelArguments`."""


def compare_model(
    model: Model, plane: str, swept: Mapping[str, list[Any]], request: MapArguments, layout: PanelArguments,
    figure: FigureArguments, *, json: bool = False,
) -> None:  # fmt: skip
    """Validate the request, trace every combination, write the files and print the table."""
    combinations = variants(model, swept)
    count, sample = len(combinations), next(v.model for v in combinations if v.model is not None)
    options = figure.read(sample, plane, **({"size": "double"} if layout.panels else {}))
    window = request.read_window(model, plane)
    choose_quantities(sample, request.quantities)
    if layout.panels:
        require_panels(count, options, layout.columns)
    else:
        require_single(options)
    if request.files(".nc"):
        require_streamable(count, request.sides(model))

    from contours.mapping.export import comparison_summary, save_arcs

    with progress_bar("Tracing") if count > _QUICK else nullcontext() as progress:
        comparison = compare(model, swept, plane, window=window, progress=progress)
    if paths := request.files(*FIGURES):
        save_figures(_draw(comparison, options, layout), paths, figure.dpi)
    for path in request.files(*TABLES):
        save_arcs(comparison, path)
    for path in request.files(".nc"):
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".* combinations cannot be built")  # the table says which
            sweep(model, swept, plane, window=comparison.window, path=path, progress=True, **request.grid()).close()
    if json:
        print(_json.dumps(comparison_summary(comparison)))
    else:
        print_comparison(comparison)
    note_written(request.outputs)


def _draw(comparison: Comparison, options: Options, layout: PanelArguments) -> Any:
    from contours.figures.panels import draw_panels
    from contours.figures.plot import draw

    return draw_panels(comparison, options, layout.columns) if layout.panels else draw(comparison, options)
