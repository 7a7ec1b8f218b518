"""Help that names no Python types, and keeps its columns in any encoding.

typer documents none of the attributes that this takes. Where a release lacks one, the help is typer's own.
"""

from contextlib import suppress
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from contours.model.plain import plain


class _Argument(TyperArgument):
    def display_type_rich(self, ctx: Any) -> None:
        return None

    def get_usage_pieces(self, ctx: Any) -> list[str]:
        name = (self.metavar or self.name).upper() + "..." * (self.nargs != 1)
        return [name if self.required else f"[{name}]"]


def _tidy_parameter(parameter: Any) -> None:
    parameter.help = parameter.help and plain(parameter.help)
    if isinstance(parameter, TyperOption):
        parameter.metavar = "" if parameter.is_flag else plain(parameter.metavar or "VALUE")
        for alias in [name for name in parameter.opts if name.startswith("--")][1:]:  # their column would cut them
            parameter.opts = [name for name in parameter.opts if name != alias]
            parameter.help = f"{parameter.help or ''} Also {alias}."
    elif type(parameter) is TyperArgument:
        parameter.__class__ = _Argument  # typer offers no choice of this class


def _tidy(command: Any, ctx: Any) -> None:
    with suppress(AttributeError, TypeError):
        command.help = command.help and plain(command.help)
        for parameter in command.get_params(ctx):
            _tidy_parameter(parameter)


class Command(TyperCommand):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _tidy(self, ctx)
        super().format_help(ctx, formatter)


class Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _tidy(self, ctx)
        super().format_help(ctx, formatter)
