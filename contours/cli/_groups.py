"""A group of commands, each in a module that loads only when it is used."""

import importlib
from collections.abc import Sequence
from typing import Any

import typer

from contours.cli._command import Command
from contours.cli._help import Group


def lazy_group(package: str, names: Sequence[str], help: str) -> typer.Typer:
    """Each of `names` is a module of `package`, with `_` for `-`, that has a function named `command`."""

    class Lazy(Group):
        def list_commands(self, ctx: Any) -> list[str]:
            return list(names)

        def get_command(self, ctx: Any, cmd_name: str) -> Any:
            if cmd_name not in names:
                ctx.fail(f"No such command {cmd_name!r}; the known ones are: {', '.join(names)}.")
            single = typer.Typer(add_completion=False)
            single.command(cmd_name, cls=Command)(
                importlib.import_module(f"{package}.{cmd_name.replace('-', '_')}").command
            )
            return typer.main.get_command(single)

        def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
            return super().parse_args(ctx, args or ["--help"])

    return typer.Typer(cls=Lazy, help=help)
