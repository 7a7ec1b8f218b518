"""From an input to a finished folder."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from contours._files import PathLike
from contours.atlas.entries import read_text
from contours.atlas.findings import by_sentence, notes
from contours.atlas.lines import Lines, read_lines
from contours.atlas.reading.cutter_entries import with_cutters
from contours.atlas.reading.cutter_list import CutterSource
from contours.atlas.reading.sources import Source, read_source
from contours.atlas.results import Result
from contours.atlas.running.cluster import connected, run_on_cluster
from contours.atlas.running.folder import WHOLE, Folder, entry_file
from contours.atlas.running.jobs import Job, Product, digest, plan, release
from contours.atlas.running.processes import run_locally
from contours.atlas.summary import summary_rows, write_rows
from contours.atlas.words import words
from contours.mapping.threads import count_threads
from contours.model.errors import InputError
from contours.model.text import LANGUAGES
from contours.model.validation import choice, number, shown, whole


@dataclass(frozen=True)
class Atlas:
    """What `build_atlas` made."""

    folder: Path
    title: str
    rows: tuple[dict[str, Any], ...] = field(repr=False)
    """The rows of summary.csv, with numbers as numbers and None for an empty cell."""
    computed: int
    """How many entries this run computed."""
    reused: int
    """How many it found finished."""
    notes: Mapping[str, tuple[int, ...]] = field(default_factory=dict, repr=False)
    """Each distinct note on options, points and regions, with the numbers of the entries that it concerns."""


def build_atlas(
    source: Source,
    folder: PathLike,
    *,
    title: str | None = None,
    lang: str = "en",
    workers: int | None = None,
    scheduler: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    timeout: float = 300,
    cutters: CutterSource | None = None,
    customary: bool = False,
    equal_sliding: bool = False,
    equal_strength: bool = False,
    isolines: str | Iterable[str] | Mapping[str, Any] = (),
) -> Atlas:
    """Build a book, a site and a data set of many pairs in `folder`, or go on with one that was begun there.

    `source` is the path of a TOML study or of a table (CSV, TSV, xlsx), a study as a mapping, or rows as
    mappings. `encoding` and `sheet` are needed only where the file leaves them in doubt. The entries run on
    `workers` processes, by default one per core, or on the dask.distributed `scheduler` at that address.
    `progress` is called with how many entries are done and how many there are. An entry that takes more than
    `timeout` seconds fails, and a scheduler may be without workers for as long; 0 sets no limit. The last four
    keywords are those of `plot`, for every entry.

    `cutters` is a shop's list, as `read_cutters` takes or returns it. Each row then gives an entry for each cutter
    of its module and angles, which cuts its ring or wheel.

    Malformed input raises `InputError` before any work. An entry that cannot be built does not: its row says why.
    """
    lang = choice("lang", lang, LANGUAGES)
    timeout = number("timeout", timeout, 0, 10**6)
    if workers is not None and scheduler is not None:
        raise InputError("Give workers or a scheduler, not both: a cluster brings its own workers.", "workers")
    count = count_threads(None) if workers is None else whole("workers", workers, 1, 1024)
    if not isinstance(folder, str | os.PathLike) or not os.fspath(folder):
        raise InputError(f"folder must be a path, not {shown(folder)}.", "folder")
    own_title, entries = read_source(source, encoding, sheet)
    entries = with_cutters(entries, cutters)
    title = read_text("title", title or "") or own_title or words(lang)["atlas"]
    switches = {"customary": customary, "equal_sliding": equal_sliding, "equal_strength": equal_strength}
    lines = read_lines(entries, switches | {"isolines": isolines})
    planned = list(plan(entries, lang, lines))
    jobs = [job for job in planned if isinstance(job, Job)]
    names = {WHOLE} | {job.name for job in jobs}
    output = Folder(Path(folder).expanduser())

    with ExitStack() as stack:
        client = None if scheduler is None else stack.enter_context(connected(scheduler))
        stack.enter_context(output.opened(names))
        done = {job.name: Product(facts=facts) for job in jobs if (facts := output.finished(job.name, job.key))}
        pending = [job for job in jobs if job.name not in done]
        report = progress or (lambda done, total: None)
        report(len(entries) - len(pending), len(entries))
        products = run_locally(pending, count, timeout) if client is None else run_on_cluster(pending, client, timeout)
        with closing(products):
            for job, product in products:
                done[job.name] = _store(output, job, product)
                report(len(entries) - len(jobs) + len(done), len(entries))
        results = [
            _result(place, job, done[job.name])
            if isinstance(job, Job)
            else Result(place, entry, "invalid", problem=job)
            for place, (entry, job) in enumerate(zip(entries, planned, strict=True), 1)
        ]
        _publish(output, results, title, lang, lines)
        output.prune(names)
    noted = by_sentence((result.number, notes(result, "en")) for result in results)
    return Atlas(output.root, title, tuple(summary_rows(results)), len(pending), len(jobs) - len(pending), noted)


def _store(output: Folder, job: Job, product: Product) -> Product:
    """Write a product's files, and return it without them. A failure is not stored, so the next run tries again."""
    if not product.failure:
        for ending, data in product.files.items():
            output.scratch(entry_file(job.name, ending)).write_bytes(data)
        output.commit(job.name, job.key, product.facts)
    return Product(facts=product.facts, failure=product.failure)


def _result(number: int, job: Job, product: Product) -> Result:
    if product.failure:
        return Result(number, job.entry, "failed", problem=product.failure)
    return Result(number, job.entry, "feasible" if product.facts["parts"] else "empty", job.name, product.facts)


def _publish(output: Folder, results: Sequence[Result], title: str, lang: str, lines: Lines) -> None:
    """Write the files that cover every entry, unless they stand as they should."""
    contents = [(r.entry.values, r.entry.foreign, r.name, r.problem) for r in results]
    key = digest([release(), title, lang, contents, vars(lines)])
    if output.finished(WHOLE, key) is not None:
        return

    from contours.atlas.book.overview import draw_overview
    from contours.atlas.book.pages import write_book
    from contours.atlas.site.index import write_site

    # The byte-order mark is how Excel knows UTF-8.
    with open(output.scratch("summary.csv"), "w", encoding="utf-8-sig", newline="") as table:
        write_rows(summary_rows(results), table)
    with open(output.scratch("index.html"), "w", encoding="utf-8", newline="") as page:
        write_site(page, results, title, lang)
    svg, pdf = draw_overview(results, lang)
    output.scratch("overview.svg").write_bytes(svg)
    with open(output.scratch("atlas.pdf"), "wb") as book:
        write_book(book, output.root, results, pdf, title, lang, lines)
    output.commit(WHOLE, key, {})
