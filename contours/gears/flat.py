"""From a pair back to options: the inverse of `build_pair`."""

from typing import Any

from contours.gears.in_effect import spelt_out
from contours.gears.options import stem
from contours.gears.pairs import Pair, build_pair
from contours.model.errors import InputError


def pair_options(pair: Pair) -> dict[str, Any]:
    """Few options from which `build_pair` makes this pair, if any do. Its default plane is left out."""

    def gives_it(options: dict[str, Any]) -> bool:
        try:
            return spelt_out(build_pair(options)) == spelt_out(pair)
        except InputError:
            return False

    options = spelt_out(pair)
    for name in [*options]:  # one option for both gears, where that will do
        if name in options and stem(name) not in options:
            shared = {own: value for own, value in options.items() if stem(own) != stem(name)}
            shared[stem(name)] = options[name]
            options = shared if gives_it(shared) else options
    for name in [*options][::-1]:
        fewer = {own: value for own, value in options.items() if own != name}
        options = fewer if gives_it(fewer) else options
    return options
