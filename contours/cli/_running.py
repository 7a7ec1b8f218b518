"""From the arguments to an exit code."""

import contextlib
import importlib
import io
import itertools
import logging
import os
import re
import sys
from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from contours.cli._command import Command
from contours.cli._help import Group
from contours.cli._output import note
from contours.mapping.memory import tracing_once
from contours.model import plain
from contours.model.errors import InputError
from contours.model.numerals import listening

_BROKEN_PIPE = 141  # as a shell reports SIGPIPE
_NEGATIVE = re.compile(r"-[.,]?\d[\d.,]*([eE][+-]?\d+)?")


def _print_version(wanted: bool) -> None:
    if wanted:
        import contours

        print(f"blocking-contours {contours.__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Blocking contours: every pair of shifts at which two involute gears can be cut and will run.

    Start with: contours map 49 50 --internal -o contour.png
    """


def _application(names: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        cls=Group,
        add_completion=False,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    for name in names:
        command = importlib.import_module(f"contours.cli.{name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name, cls=Command)(command)
    return app


class _Notes(logging.Handler):
    """Each is told once, though a list of values is read at several stages."""

    def __init__(self) -> None:
        super().__init__()
        self._told: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (words := record.getMessage()) not in self._told:
            self._told.add(words)
            note(words)


@contextlib.contextmanager
def _noting_doubts(args: Sequence[str]) -> Iterator[None]:
    """Once the command has run, tell of each number among its arguments that could be read in another way."""
    typed, read = " ".join(args).replace("−", "-"), dict[tuple[str, str], None]()

    def keep(name: str, text: str) -> None:
        if text in typed:
            read[name, text] = None

    with listening(keep):
        yield
    if doubtful := [(name, text) for name, text in read if re.search("[.,]", text)]:
        from contours.remarks import numeral_doubt

        for words in dict.fromkeys(filter(None, itertools.starmap(numeral_doubt, doubtful))):
            note(words)


def _call(args: list[str], commands: Sequence[str]) -> int:
    app = _application(args[:1] if args[0] in commands else commands)
    try:
        with tracing_once(), _noting_doubts(args):
            code = app(args, prog_name="contours", standalone_mode=False) or 0
    except (SystemExit, typer.Abort) as stop:
        # typer and rich turn a closed pipe into exit code 1, and typer takes any EOFError for a user who gives up.
        cause = stop.__context__
        while isinstance(cause, SystemExit):
            cause = cause.__context__
        if isinstance(cause, BrokenPipeError | EOFError):
            raise cause from None
        raise
    if sys.stdout:
        sys.stdout.flush()
    return int(code)


def _drop_unwritten() -> None:
    """Or Python would try again as it ends, and change the exit code."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream = getattr(stream, "wrapped", stream)  # typer's wrapper hides the failure
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def run(argv: Sequence[str], commands: Sequence[str]) -> int:
    # A true minus sign keeps the parser from taking -60 for an option; `validation.number` reads it.
    args = ["−" + arg[1:] if _NEGATIVE.fullmatch(arg) else arg for arg in argv] or ["--help"]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=plain.ERRORS)  # a legacy code page has no Greek
    logs, notes = [logging.getLogger(name) for name in ("contours", "contour_kernels")], _Notes()
    for log in logs:
        log.setLevel(logging.INFO)
        log.addHandler(notes)
    try:
        return _call(args, commands)
    except InputError as error:
        problem = str(error)
    except typer.TyperException as error:
        problem = " ".join(error.format_message().split())
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except BrokenPipeError:
        _drop_unwritten()
        return _BROKEN_PIPE
    except OSError as error:
        problem = f"{error.strerror or error}{f': {error.filename}' if error.filename else ''}."
    except MemoryError:
        problem = "There is not enough memory for this; use fewer points."
    finally:
        for log in logs:
            log.removeHandler(notes)
    with contextlib.suppress(OSError):
        note(f"Error: {problem}")
    _drop_unwritten()
    return 2
