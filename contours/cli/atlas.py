"""`contours atlas`: a book, a site and a data set from a list of pairs."""

from __future__ import annotations

import io
import itertools
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any

import typer

from contours.cli import UNEXPECTED
from contours.cli._figure_options import takes_lines
from contours.cli._output import note
from contours.model.errors import InputError
from contours.model.validation import number, whole

if TYPE_CHECKING:
    from contours.atlas import Atlas

_LISTED = 20


@takes_lines
def command(
    source: Annotated[str, typer.Argument(metavar="INPUT", help="A TOML study, or a table: CSV, TSV or xlsx.")],
    output: Annotated[
        str | None, typer.Option("-o", "--output", metavar="FOLDER", help="Where to build the atlas, or resume it.")
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="The title of the book and the site.")] = None,
    lang: Annotated[str, typer.Option(metavar="en|ru", help="The language of the book and the site.")] = "en",
    workers: Annotated[str | None, typer.Option(metavar="N", help="Processes (default: one per core).")] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the entries on this dask.distributed scheduler.")
    ] = None,
    timeout: Annotated[
        str, typer.Option(metavar="SECONDS", help="The limit for one entry, or for a wait for workers; 0 for none.")
    ] = "300",
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The input's encoding, such as windows-1251 (default: found).")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet (default: found).")] = None,
    cutters: Annotated[
        str | None, typer.Option(metavar="LIST", help="Try each row with this list's cutters of its module and angle.")
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Print the entries as they were read, as CSV, and build nothing.")
    ] = False,
    *,
    lines: dict[str, Any],
) -> int:
    """Build a PDF book, an offline site and a data set from many pairs.

    A pair that cannot be built is listed, and the rest finish. Exits with 1 if none can be, and with 70 if a worker
    failed or ran out of time.
    """
    from contours.atlas import build_atlas

    if dry_run:
        return _print_entries(source, encoding, sheet, cutters)
    if output is None:
        raise InputError("Name the folder for the atlas with -o FOLDER.", "folder")
    with _progress() as progress:
        atlas = build_atlas(
            source, output, title=title, lang=lang, scheduler=scheduler, encoding=encoding, sheet=sheet,
            workers=None if workers is None else whole("--workers", workers, 1, 1024), progress=progress,
            timeout=number("--timeout", timeout, 0), cutters=cutters, **lines,
        )  # fmt: skip
    return _report(atlas)


def _print_entries(source: str, encoding: str | None, sheet: str | None, cutters: str | None) -> int:
    from contours.atlas.findings import by_sentence, option_notes
    from contours.atlas.reading.cutter_entries import with_cutters
    from contours.atlas.reading.sources import read_source
    from contours.atlas.running.jobs import plan
    from contours.atlas.summary import input_rows, write_rows

    entries = with_cutters(read_source(source, encoding, sheet)[1], cutters)
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # a table saved from here must read back the same
    write_rows(input_rows(entries), sys.stdout)
    planned = list(enumerate(plan(entries, "en"), 1))
    _tell(by_sentence((place, option_notes(job.entry, "en")) for place, job in planned if not isinstance(job, str)))
    _list([(place, job) for place, job in planned if isinstance(job, str)])
    return 0


def _list(problems: list[tuple[int, str]]) -> None:
    for place, reason in problems[:_LISTED]:
        note(f"Entry {place} cannot be built: {reason}")
    if len(problems) > _LISTED:
        note(f"{len(problems) - _LISTED} more cannot be built.")


def _tell(notes: Mapping[str, Sequence[int]]) -> None:
    """Those that concern the most entries come first, so that notes on single entries cannot crowd them out."""
    for sentence in sorted(notes, key=lambda sentence: -len(notes[sentence]))[:_LISTED]:
        note(f"{_entries(notes[sentence]).capitalize()}: {sentence}")
    if len(notes) > _LISTED:
        note(f"{len(notes) - _LISTED} more notes are in the book, the site and summary.csv.")


def _entries(numbers: Sequence[int]) -> str:
    """Such as "entries 1-4, 7"."""
    groups = itertools.groupby(enumerate(numbers), lambda item: item[1] - item[0])
    runs = [[number for _, number in group] for _, group in groups]
    listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs[:_LISTED])
    rest = sum(map(len, runs[_LISTED:]))
    return f"{'entries' if numbers[1:] else 'entry'} {listed}" + (f" and {rest} more" if rest else "")


def _report(atlas: Atlas) -> int:
    _tell(atlas.notes)
    _list([(row["entry"], row["reason"]) for row in atlas.rows if row["status"] in ("invalid", "failed")])
    if warned := sum(bool(row["warning"]) for row in atlas.rows):
        note(f"{warned} {'entry has' if warned == 1 else 'entries have'} a warning; see that column of summary.csv.")
    count = Counter(row["status"] for row in atlas.rows)
    print(
        f"{len(atlas.rows)} {'entry' if len(atlas.rows) == 1 else 'entries'}: {count['feasible']} with a region, "
        f"{count['empty']} without, {count['invalid'] + count['failed']} not built."
    )
    if points := Counter(row["verdict"] for row in atlas.rows if row.get("verdict")):
        print(f"Given points: {points['feasible']} feasible, {points['not feasible']} not.")
    if failing := [row["entry"] for row in atlas.rows if row.get("verdict") == "not feasible"]:
        print(f"The given point is not feasible in {_entries(failing)}.")
    print(f"Computed {atlas.computed}, reused {atlas.reused}.")
    print(f"Open {atlas.folder / 'index.html'} or {atlas.folder / 'atlas.pdf'}; the table is summary.csv beside them.")
    return UNEXPECTED if count["failed"] else int(count["invalid"] == len(atlas.rows))


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal; elsewhere a line for each twentieth of the work."""
    if not sys.stderr.isatty():
        told: set[int] = set()

        def tell(done: int, total: int) -> None:
            if (part := 20 * done // total) not in told:
                told.add(part)
                note(f"{done}/{total} entries" + ("; binding the book" if done == total else ""))

        yield tell
        return

    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    with Progress(
        *Progress.get_default_columns(), MofNCompleteColumn(), console=Console(stderr=True), transient=True
    ) as bar:
        task = bar.add_task("Entries", total=None)
        yield lambda done, total: bar.update(
            task, completed=done, total=total, description="Entries" if done < total else "Binding the book"
        )
