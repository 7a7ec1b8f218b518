"""The value of a cell in any table: of an entry's option, or of a column that only a list of cutters has."""

from typing import Any

from contours.atlas.entries import READERS, is_valid, read_value
from contours.model.errors import InputError

_READ_AS = {"least_diameter": "shaper_diameter"}
ROWS = READERS | {key: READERS[option] for key, option in _READ_AS.items()}
"""The row of each column that holds no free text."""


def read_as(key: str) -> str:
    """The option whose units and way of writing a column has."""
    return _READ_AS.get(key, key)


def read_cell(key: str, cell: Any) -> Any:
    """None for an empty one."""
    try:
        return read_value(read_as(key), cell)
    except InputError as error:
        raise error.renamed({read_as(key): key}) from None


def is_valid_cell(key: str, cell: Any) -> bool:
    return is_valid(read_as(key), cell)
