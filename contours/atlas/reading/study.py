"""Entries from a TOML study: defaults, then series over lists and ranges."""

import itertools
import math
import re
import tomllib
from collections.abc import Mapping
from typing import Any

from contours.atlas.entries import (
    MAX_ENTRIES,
    SECTION,
    Entry,
    is_count,
    located,
    new_entry,
    read_text,
    read_value,
    require_count,
)
from contours.atlas.reading.headings import PAIR_HEADINGS, plain_name, require_key
from contours.mapping.comparison import read_values
from contours.model.errors import InputError
from contours.model.units import split_unit
from contours.model.validation import number, shown, unknown_name
from contours.options import DEMANDS

_SECTIONS = ("title", "defaults", "series")
_RANGE = ("from", "to", "step")

Factors = dict[str, list[dict[str, Any]]]
"""For each key of a section its alternatives, each of which sets one option or, for `tools`, several."""


def read_study(text: str, source: str) -> tuple[str, list[Entry]]:
    """The title, which may be empty, and the entries."""
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source} is not valid TOML: {error}.", "source") from None
    return expand_study(document, source, text)


def expand_study(document: Mapping[str, Any], source: str, text: str = "") -> tuple[str, list[Entry]]:
    """`text` is what the document was parsed from, and serves only to give errors their rows."""
    sections = {}
    for key, value in document.items():
        with located(_place(source, text, 0, key)):
            if plain_name(key) in sections:
                raise InputError(f"The key {plain_name(key)} appears twice.", key)
            if plain_name(key) not in _SECTIONS:
                if PAIR_HEADINGS.find_key(key):
                    raise InputError(f"{key} belongs under [defaults] or [[series]].", key)
                raise unknown_name("key", key, _SECTIONS)
        sections[plain_name(key)] = value
    listed = sections.get("series") or []
    if not listed:
        raise InputError(f"{source} has no [[series]] of pairs.", "series")
    with located(source):
        title = read_text("title", sections.get("title", ""))
    starts = [found.end() for found in re.finditer(r"^[ \t]*\[\[?\s*series\s*\]", text, re.M | re.I)]
    found = re.search(r"^[ \t]*\[\s*defaults", text, re.M | re.I)
    defaults = _factors(sections.get("defaults", {}), f"{source}, defaults", text, found.end() if found else 0)

    plans, count = [], 0
    for index, series in enumerate(listed if isinstance(listed, list | tuple) else [listed]):
        where = f"{source}, series {index + 1}"
        own = _factors(series, where, text, starts[index] if index < len(starts) else 0)
        factors = _inherited(defaults, own) + list(own.values())
        count += math.prod(map(len, factors))
        require_count(count, f"{source}, with {count} by the end of series {index + 1},")
        plans.append((where, factors))
    entries = []
    for where, factors in plans:
        with located(where):
            for parts in itertools.product(*factors):
                entries.append(new_entry({key: value for part in parts for key, value in part.items()}))
    return title, entries


def _inherited(defaults: Factors, own: Factors) -> list[list[dict[str, Any]]]:
    """The defaults less what a series always sets itself, so that an overruled list does not repeat its entries."""
    overruled = {name for choices in own.values() for name in choices[0] if all(name in choice for choice in choices)}
    factors = []
    for key, choices in defaults.items():
        if key not in own:
            rest = (tuple(item for item in choice.items() if item[0] not in overruled) for choice in choices)
            factors.append([dict(items) for items in dict.fromkeys(rest)])
    return factors


def _place(where: str, text: str, start: int, key: Any) -> str:
    """`where`, with the place of the first mention of a key from `start` on. tomllib does not keep places."""
    found = re.compile(rf"""^[ \t\["']*({re.escape(str(key))})["' \t]*[=\].]""", re.M).search(text, start)
    if found is None:
        return where
    lines = text[: found.start(1)].split("\n")
    return f"{where}, row {len(lines)}, column {len(lines[-1]) + 1}"


def _factors(section: Any, where: str, text: str, start: int) -> Factors:
    if not isinstance(section, Mapping):
        raise InputError(f"{where} must be a table of keys, not {shown(section)}.", "source")
    factors: Factors = {}
    for written, value in section.items():
        with located(_place(where, text, start, written)):
            key = "tools" if plain_name(written) == "tools" else require_key(written, "tools")
            key = "series" if key == "name" else key  # the name is that of the whole series
            choices = _tools(value) if key == "tools" else [{key: item} for item in _values(key, value)]
            taken = {name for others in factors.values() for other in others for name in other}
            if twice := sorted(taken.intersection(name for choice in choices for name in choice)):
                raise InputError(f"{twice[0]} is given twice.", twice[0])
        factors[key] = choices
    return factors


def _tools(tools: Any) -> list[dict[str, Any]]:
    """Options that go together, such as the teeth and the shift of one real cutter."""
    tools = [tools] if isinstance(tools, Mapping) else tools
    if not isinstance(tools, list | tuple) or not tools or not all(isinstance(tool, Mapping) for tool in tools):
        raise InputError(f"tools must be a list such as [{{z0 = 25, x0 = 0.2}}], not {shown(tools)}.", "tools")
    return [{require_key(key): read_value(require_key(key), value) for key, value in tool.items()} for tool in tools]


def _values(key: str, given: Any) -> list[Any]:
    if key == "series":
        return [read_value(key, given)]
    several = hasattr(given, "__iter__") and not isinstance(given, str | Mapping)
    values: list[Any] = []
    for item in given if several else [given]:
        values += [read_value(key, value) for value in _spread(key, item)]
        require_count(len(values), key)
    if not values:
        raise InputError(f"{key} has no values.", key)
    return list(dict.fromkeys(values))


def _spread(key: str, item: Any) -> list[Any]:
    """The values of a range or of a list in text; anything else is one value."""
    if isinstance(item, Mapping):
        for end in item:
            if end not in _RANGE:
                raise unknown_name("key of a range", end, _RANGE)
        if "from" not in item or "to" not in item:
            raise InputError(f"A range of {key} needs both from and to.", key)
        item = ":".join(repr(number(f"{end} of {key}", item[end])) for end in _RANGE if end in item)
    if not isinstance(item, str) or not item.strip() or key in (*DEMANDS, *SECTION):
        return [item]
    if is_count(key) and not re.search("[,:;]", item):
        return [item]  # as text, since a point in it may mark thousands
    if re.fullmatch(r"\s*[+−-]?\d+,0+\s*" if is_count(key) else r"\s*[+−-]?\d+,\d+\s*", split_unit(item)[0]):
        raise InputError(
            f"{key} = {item!r} could be one number or two; write {item.replace(',', '.')} or [{item}].", key
        )
    return read_values(key, item, MAX_ENTRIES)
