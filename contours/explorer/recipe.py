"""The commands and the Python that reproduce a view."""

import dataclasses
import shlex
from collections.abc import Mapping
from typing import Any

from contours.explorer.view import SWITCHES, View, mechanism_of, pair_of
from contours.gears.options import OPTIONS, read_options
from contours.gears.tolerances.model import Toleranced
from contours.gears.tools import Shaper
from contours.model import Model
from contours.model.description import Description
from contours.model.requirements import Required
from contours.options import demands_of, tolerances_of
from contours.sections.model import Section


def _flags(values: Mapping[str, Any]) -> list[str]:
    words = []
    for name, value in values.items():
        if isinstance(value, list):
            words += [word for each in value for word in _flags({name: each})]
        elif value is not False and value is not None:
            words.append("--" + name.replace("_", "-"))
            words += [] if value is True else [_text(part) for part in (value if isinstance(value, tuple) else [value])]
    return words


def _text(value: Any) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _command(name: str, model: Model, options: Mapping[str, str], plane: str, **more: Any) -> str:
    pair = pair_of(model)
    own = read_options({k: value for k, value in options.items() if k in OPTIONS and OPTIONS[k].group != "Teeth"})
    flags = {"internal": pair.internal, **own, **demands_of(mechanism_of(model)), "plane": plane != "shift" and plane}
    if isinstance(model, Section):
        flags |= {"axes": f"{model.first},{model.second}", "hold": [f"{shift}={_text(x)}" for shift, x in model.hold]}
    return shlex.join(["contours", name, str(pair.z1), str(pair.z2), *_flags(flags | more)])


def commands(view: View) -> list[str]:
    figure, own = view.figure(), (view.model, view.options, view.plane)
    pinned = [(model, case.values, view.plane) for model, case in zip(view.models, view.cases, strict=True)][1:]
    lang = view.lang != "en" and view.lang
    mark = view.point and ",".join(map(repr, view.verdict.point))
    lines: dict[str, Any] = {name: getattr(figure, name) for name in SWITCHES}
    for name, levels in figure.isolines.items():
        lines["isolines"] = f"{name}={';'.join(map(repr, levels))}" if levels else name
    lines["centre_distance"] = figure.centre_distances or None
    window = view.window and (*view.window[0], *view.window[1])
    found = [_command("map", *own, **lines, mark=mark, window=window, lang=lang, output="contour.pdf")]
    if view.point:
        units = view.units != "mm" and view.units
        found.append(_command("check", *own, at=view.at, units=units, lang=lang, sheet="sheet.pdf"))
        found += [_command("check", *other, at=view.at) for other in pinned]
    for name, values in view.sweep.items():
        sweep = f"{name}={';'.join(values)}"
        found.append(
            _command("compare", *own, sweep=sweep, mark=mark, window=window, lang=lang, output="comparison.pdf")
        )
    if not view.sweep:
        found += [_command("map", *other) for other in pinned]
    return found


def source(value: Any) -> str:
    """An expression for a description, without the arguments that are at their defaults."""
    if isinstance(value, Section):
        named = {"hold": dict(value.hold)} if value.hold else {}
        arguments = [*map(source, (value.model, value.first, value.second)), *_keywords(named)]
        return f"ct.section({', '.join(arguments)}, plane={value.plane!r})"
    if isinstance(value, Required):
        return f"ct.require({source(value.model)}, {', '.join(map(source, value.requirements))})"
    if isinstance(value, Toleranced):
        return f"ct.toleranced({', '.join([source(value.model), *_keywords(tolerances_of(value))])})"
    if not isinstance(value, Description):
        return repr(value)
    is_new, needed, named = isinstance(value, Shaper) and value.is_new, [], {}
    for field in dataclasses.fields(value):
        own = getattr(value, field.name)
        usual = field.default if field.default_factory is dataclasses.MISSING else field.default_factory()
        if usual is dataclasses.MISSING:
            needed.append(source(own))
        elif field.compare and own != usual and not (is_new and field.name == "x0"):
            named[field.name] = own
    return f"ct.{type(value).__name__}{'.new' * is_new}({', '.join([*needed, *_keywords(named)])})"


def _keywords(values: Mapping[str, Any]) -> list[str]:
    return [f"{name}={source(value)}" for name, value in values.items()]


def python(view: View) -> str:
    plane, name = repr(view.plane), "section" if isinstance(view.model, Section) else "pair"
    lines = ["import contours as ct", "", f"{name} = {source(view.model)}", f"contour = ct.trace({name}, {plane})"]
    if view.pinned:
        lines += ["pinned = [", *(f"    {source(other.model)}," for other in view.pinned), "]"]
        lines += ["common = contour.region", "for other in pinned:", f"    common &= ct.trace(other, {plane}).region"]
    if view.point:
        models = [name, *(f"pinned[{index}]" for index in range(len(view.pinned)))]
        checks = [
            f"ct.check({model}, {verdict.point[0]!r}, {verdict.point[1]!r}, {plane})"
            for model, verdict in zip(models, view.verdicts, strict=True)
        ]
        lines += [f"verdict = {checks[0]}"]
        if view.pinned:
            lines += [f"feasible = all([{', '.join(['verdict', *checks[1:]])}])"]
        reading = {"lang": view.lang} if view.lang != "en" else {}
        reading |= {"units": view.units} if view.units != "mm" else {}
        lines += [f"ct.data_sheet({', '.join(['verdict', *_keywords(reading)])}).save('sheet.pdf')"]
    drawn = f"ct.trace({name}, {plane}, window={view.window!r})" if view.window else "contour"
    lines += [f"ct.save_figure(ct.plot({', '.join([drawn, *_keywords(view.keywords | view.marks)])}), 'contour.pdf')"]
    return "\n".join(lines)


def recipe(view: View) -> dict[str, str]:
    return {"command": "\n".join(commands(view)), "python": python(view)}
