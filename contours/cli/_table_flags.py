"""Flags from a mechanism's table of parameters."""

import inspect
from collections.abc import Mapping
from typing import Any

import typer

from contours.cli._figure_options import parameter
from contours.model.parameter import Parameter
from contours.model.units import DEGREES, MM, MPA, NEWTON_METRES
from contours.model.validation import flag

_METAVARS = {MM: "MM", DEGREES: "DEG", MPA: "MPA", NEWTON_METRES: "NM"}


def table_flags(table: Mapping[str, Parameter]) -> list[inspect.Parameter]:
    """One for each row but the teeth, which every command takes in a way of its own. Each is None unless given."""
    return [_flag(name, row) for name, row in table.items() if row.group != "Teeth"]


def _flag(name: str, row: Parameter) -> inspect.Parameter:
    if row.read is flag:
        return parameter(name, bool | None, None, row.help, row.group)
    kind = "N" if row.is_whole else "X" if row.slider else "VALUE"
    return parameter(name, str, _METAVARS.get(row.unit, kind), row.help, row.group)


def option(metavar: str, help: str, panel: str = "Drive", *flags: str) -> Any:
    """A flag that is no parameter, for `Annotated[str | None, option(...)]`."""
    return typer.Option(*flags, metavar=metavar, help=help, rich_help_panel=panel, show_default=False)
