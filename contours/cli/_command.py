"""A command that says so when one of its flags is given twice, since the parser keeps only the last."""

from collections.abc import Iterator, Sequence
from typing import Any

from contours.cli import _help
from contours.cli._output import note


class Command(_help.Command):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        for words in _repeats(self.get_params(ctx), args):
            note(words)
        return super().parse_args(ctx, args)


def _repeats(parameters: Sequence[Any], args: Sequence[str]) -> Iterator[str]:
    by_flag = {flag: own for own in parameters for flag in own.opts if flag.startswith("-") and not own.is_flag}
    given: dict[str, list[tuple[str, str]]] = {}
    rest = list(args)
    while rest and (word := rest.pop(0)) != "--":
        flag, equals, attached = word.partition("=")
        if parameter := by_flag.get(flag):
            count = parameter.nargs - bool(equals)
            values, rest = [attached] * bool(equals) + rest[:count], rest[count:]
            if not parameter.multiple:
                given.setdefault(parameter.name, []).append((flag, " ".join(values).replace("−", "-")))
    for uses in given.values():
        if len({value for _, value in uses}) > 1:
            flag, last = uses[-1]
            times = "twice" if len(uses) == 2 else f"{len(uses)} times"
            yield f"{flag} is given {times}; only the last, {last}, is used."
