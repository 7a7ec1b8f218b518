"""`contours compare`: the contours of a pair for several tools or settings."""

from typing import Annotated

from contours.cli._comparisons import PanelArguments, compare_model, takes_panels
from contours.cli._figure_options import FigureArguments, takes_pair_figure
from contours.cli._maps import MapArguments, takes_map
from contours.cli._options import Json, PairArguments, takes_pair
from contours.cli._section_options import SectionArguments, takes_section
from contours.cli._sweeps import quiet_iso, sweep_option

Sweeps = Annotated[list[str], sweep_option("")]


@takes_pair_figure
@takes_panels
@takes_map
@takes_section
@takes_pair
def command(
    arguments: PairArguments, sweep: Sweeps, request: MapArguments, layout: PanelArguments,
    section: SectionArguments, figure: FigureArguments, json: Json = False,
) -> None:  # fmt: skip
    """Compare the regions for several tools or settings, and find the region common to them all.

    Example: contours compare 123 124 --internal --x0 new --sweep z0=25,38,50,76 -o cutters.pdf
    """
    model, plane, swept = section.swept(arguments, sweep)
    with quiet_iso():
        compare_model(model, plane, swept, request, layout, figure, json=json)
