"""The entries of an atlas whose rows are each tried with a shop's cutters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from contours.atlas.entries import KEYS, MAX_TEXT, Entry, require_count
from contours.atlas.reading.columns import log
from contours.atlas.reading.cutter_list import CutterSource, read_cutters
from contours.cutters.catalogue import message
from contours.cutters.cutter import Cutter, ToothSize
from contours.cutters.tooling import is_fixed_by_cutter, with_cutter, without_mate_tool
from contours.model import Model
from contours.model.errors import InputError


@dataclass(frozen=True, slots=True)
class Uncut(Entry):
    """One that the shop cannot cut. It is listed with its `reason`, as is any that cannot be built."""

    reason: str = ""

    def build(self) -> tuple[Model, str]:
        raise InputError(self.reason, "cutters")


def with_cutters(entries: list[Entry], source: CutterSource | None) -> list[Entry]:
    """An entry for each row and each cutter of its module and angles. With no list, the entries as they are."""
    if source is None:
        return entries
    cutters, tried = read_cutters(source), list[Entry]()
    for entry in entries:
        tried += _tried(entry, cutters)
        require_count(len(tried), "The atlas with these cutters")
    if replaced := dict.fromkeys(name for entry in entries for name in without_mate_tool(entry.values)[1]):
        log.warning("The list's cutters cut each ring or wheel, so these are not used: %s.", ", ".join(replaced))
    return tried


def _tried(entry: Entry, cutters: Sequence[Cutter]) -> Iterator[Entry]:
    try:
        size = ToothSize.of_options(entry.values)
        if fixed := next(filter(is_fixed_by_cutter, entry.axes), None):
            raise InputError(message("size_mapped", name=fixed), "axes")
    except InputError as error:
        yield Uncut(entry.values, entry.foreign, error.message)
        return
    if not (suited := [cutter for cutter in cutters if not cutter.mismatch(size)]):
        yield Uncut(entry.values, entry.foreign, message("none_of_size", size=size.words))
    for cutter in suited:
        name = f"{entry.name[: max(0, MAX_TEXT - len(cutter.name) - 2)]}, {cutter.name}".removeprefix(", ")
        given = with_cutter(entry.values, cutter) | {"name": name}
        values = {key: given[key] for key in KEYS if key in given}
        yield Uncut(values, entry.foreign, cutter.wear) if cutter.wear else Entry(values, entry.foreign)
