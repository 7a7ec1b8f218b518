"""`contours map`: the blocking contour of a pair."""

from contours.cli._figure_options import FigureArguments, takes_pair_figure
from contours.cli._maps import MapArguments, map_model, takes_map
from contours.cli._options import Json, PairArguments, takes_pair
from contours.cli._section_options import SectionArguments, takes_section


@takes_pair_figure
@takes_map
@takes_section
@takes_pair
def command(
    arguments: PairArguments,
    section: SectionArguments,
    request: MapArguments,
    figure: FigureArguments,
    json: Json = False,
) -> None:
    """Find the region in which a pair can be cut and will run; draw it or store it.

    Example: contours map 49 50 --internal -o contour.pdf -o contour.nc
    """
    model, plane = section.pair(arguments).build()
    map_model(section.of(model, plane), plane, request, figure, json=json)
