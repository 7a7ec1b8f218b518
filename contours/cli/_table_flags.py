"""Flags from a mechanism's table of parameters."""

import inspect
from collections.abc import Mapping
from typing import Any

import typer

from contours.cli._options import option_parameters
from contours.model.parameter import Parameter


def table_flags(table: Mapping[str, Parameter]) -> list[inspect.Parameter]:
    """One for each row but the teeth, which every command takes in a way of its own. Each is None unless given."""
    return option_parameters((name for name, row in table.items() if row.group != "Teeth"), table=table)


def option(metavar: str, help: str, panel: str = "Drive", *flags: str) -> Any:
    """A flag that is no parameter, for `Annotated[str | None, option(...)]`."""
    return typer.Option(*flags, metavar=metavar, help=help, rich_help_panel=panel, show_default=False)
