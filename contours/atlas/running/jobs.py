"""The unit of work, and the names that make it resumable."""

import hashlib
import importlib.util
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import contours
from contours import _json
from contours.atlas.entries import Entry
from contours.atlas.lines import NO_LINES, Lines
from contours.model.description import to_plain
from contours.model.errors import InputError

# The parts of the package that have no say in what an atlas holds.
_UNRELATED = {"cli", "drives", "simulation"}


@dataclass(frozen=True, slots=True)
class Job:
    """All that a worker needs for one entry."""

    name: str
    """The stem of the entry's files. It does not depend on the entry's place in the list."""
    entry: Entry
    lang: str
    release: str
    lines: Lines = NO_LINES

    @property
    def key(self) -> str:
        return digest([self.name, self.lang, self.release, vars(self.lines)])


@dataclass(frozen=True)
class Product:
    """What a worker hands back: files by their ending and facts for the tables; or why there are none."""

    files: dict[str, bytes] = field(default_factory=dict)
    facts: dict[str, Any] = field(default_factory=dict)
    failure: str = ""


def digest(value: Any) -> str:
    return hashlib.sha256(_json.dumps(value, indent=None).encode()).hexdigest()


@cache
def release() -> str:
    """The version and a digest of the sources, so that no result outlives the code that made it."""
    sources = hashlib.sha256()
    for package in ("contours", "contour_kernels"):
        spec = importlib.util.find_spec(package)
        assert spec is not None
        root = Path(str(spec.origin)).parent
        for parts in sorted(path.relative_to(root).parts for path in root.rglob("*.*")):
            if parts[0] not in _UNRELATED and parts[-1].endswith((".py", ".html", ".css", ".js")):
                sources.update(root.joinpath(*parts).read_bytes().replace(b"\r\n", b"\n"))
    return f"{contours.__version__}+{sources.hexdigest()[:12]}"


def plan(entries: Iterable[Entry], lang: str, lines: Lines = NO_LINES) -> Iterator[Job | str]:
    """For each entry its job, or the reason why it cannot be built."""
    seen: Counter[str] = Counter()
    for entry in entries:
        try:
            pair, plane = entry.build()
            if lines:
                lines.options(pair, plane)
            point = entry.point
        except InputError as error:
            yield error.message
            continue
        name = f"{_slug(entry)}-{digest([to_plain(pair), plane, entry.name, *(point or ())])[:10]}"
        seen[name] += 1
        yield Job(name if seen[name] == 1 else f"{name}-{seen[name]}", entry, lang, release(), lines)


def _slug(entry: Entry) -> str:
    """Lower-case ASCII letters, digits and hyphens: a name that is safe in any file system and any link."""
    values = entry.values
    cutter = f"s{values['z0']}" if "z0" in values and "z0" not in entry.axes else ""
    name = unicodedata.normalize("NFKD", entry.name).encode("ascii", "ignore").decode()[:40]
    return "-".join(re.findall("[a-z0-9]+", f"{values['kind']} {values['z1']} {values['z2']} {cutter} {name}".lower()))


def perform(job: Job) -> Product:
    """Do a job, in any process. A fault in one entry is reported, and does not stop the others."""
    if job.release != release():
        raise InputError(f"A worker has blocking-contours {release()}, but this is {job.release}.", "scheduler")
    from contours.atlas.running.making import make

    try:
        return Product(*make(job.entry, job.name, job.lang, job.lines))
    except Exception as error:
        return Product(failure=f"{type(error).__name__}: {' '.join(str(error).split())}")
