"""index.html: one page with its style, its scripts and the list of entries inside."""

from collections.abc import Sequence
from typing import IO, Any

import jinja2

import contours
from contours.atlas.entries import Entry
from contours.atlas.findings import best_text, notes, point_text
from contours.atlas.results import Result, area_text, tool_text, varying_keys
from contours.atlas.settings import settings_text
from contours.atlas.site.fields import search_index
from contours.atlas.site.readout import described
from contours.atlas.words import words
from contours.gears import conditions
from contours.options import LIMITS


def write_site(file: IO[str], results: Sequence[Result], title: str, lang: str) -> None:
    say = words(lang)
    varying = varying_keys([result.entry for result in results])
    entries = [_row(result, varying, say, lang) for result in results]
    columns = {"number": say["number"], "kind": say["kind"], "z1": "z₁", "z2": "z₂", "difference": "z₂−z₁"}
    columns |= {"tool": say["tool"], "area": say["area"]}
    if "kind" not in varying:
        del columns["kind"]
    tables = {
        kind: described(table.values(), lang)
        for kind, table in (("internal", conditions.INTERNAL), ("external", conditions.EXTERNAL))
    }
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("contours.atlas.site", "page"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False, "allow_nan": False}
    page = environment.get_template("index.html").generate(
        title=title,
        lang=lang,
        generator=f"blocking-contours {contours.__version__}",
        say=say,
        columns=columns.items(),
        data={"lang": lang, "say": say, "conditions": tables, "entries": entries, "search": search_index(results)},
    )
    file.writelines(page)


def _row(result: Result, varying: Sequence[str], say: dict[str, str], lang: str) -> dict[str, Any]:
    entry, area = result.entry, result.facts.get("area")
    return {
        "number": result.number,
        **{key: entry.values[key] for key in ("kind", "z1", "z2")},
        "difference": entry.difference,
        "axes": ",".join(entry.axes),
        "mappedTeeth": entry.mapped_teeth,
        "series": entry.series,
        "name": entry.name,
        "tool": tool_text(result, say, lang),
        "settings": settings_text(entry, varying, lang),
        "status": result.status,
        "area": area,
        "areaText": area_text(area, lang) if area else "",
        "bestText": best_text(result, say, lang),
        "bestTitle": say["housed_title" if "housed" in result.facts else "best_title"],
        "lostText": _lost_to(entry, say),
        "pointText": point_text(result, say, lang),
        "verdict": result.verdict,
        "notes": notes(result, lang),
        "warning": result.warning_words(lang),
        "problem": result.problem_words(lang),
        "file": result.name,
    }


def _lost_to(entry: Entry, say: dict[str, str]) -> str:
    """The key's words for what the pair alone would have of a region."""
    if entry.values.keys() & {"require", *LIMITS}:
        return say["lost_to_both" if "tolerance" in entry.values else "lost_to_requirements"]
    return say["lost_to_tolerances"] if "tolerance" in entry.values else ""
