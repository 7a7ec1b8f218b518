"""Putting a cutter in the place of the tool of the mate, which is the ring or the wheel. The pinion keeps its own."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from contours.cutters.cutter import Cutter
from contours.gears.options import ONE_SHAPER, TOOL_FIELDS, TOOL_KINDS, TOOL_OPTIONS
from contours.gears.pairs import Pair
from contours.gears.tools import Shaper
from contours.model import Model
from contours.model.errors import InputError
from contours.model.validation import shown
from contours.model.wrapper import innermost

_FIXED_SIZES = (
    "module", "dp", "pressure_angle", "helix_angle", "z0", "tool_addendum", "tool_dedendum", "shaper_tip_radius",
)  # fmt: skip


def pair_of(model: Model) -> Pair:
    if not isinstance(pair := innermost(model), Pair):
        raise InputError(f"Cutters are chosen for a gear pair, not {shown(model)}.", "model")
    return pair


def mate_option(model: Model, name: str) -> str:
    """The form of a tool's option that reaches only the mate."""
    return f"{pair_of(model).gear_names[1]}_{name}"


def cut_by(model: Model, cutter: Cutter) -> Model:
    """Raises `InputError` if there can be no such cutter, or it is too large for the ring."""
    unground = Shaper(cutter.z0, 0.0, cutter.tool_addendum, cutter.tool_dedendum, cutter.shaper_tip_radius)
    name = "x0" if cutter.shaper_diameter is None else "shaper_diameter"
    try:
        return model.vary(**{mate_option(model, "tool"): unground, mate_option(model, name): getattr(cutter, name)})
    except InputError as error:
        raise error.renamed({mate_option(model, option): option for option in TOOL_OPTIONS}) from None


def without_mate_tool(options: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """A pair's options with those of both gears' tools kept for the pinion alone; and the names that are dropped.

    The mate is left formed, since any pair can be built so.
    """
    mate, kind = _mate(options), _pinion_kind(options)
    kept, dropped = dict(options), []
    for name in TOOL_OPTIONS:
        _, owners = TOOL_FIELDS.get(name, TOOL_FIELDS["x0"])
        is_pinions = kind in owners and not (name in ONE_SHAPER and "pinion_z0" in options)
        if name in options and is_pinions:
            kept.setdefault(f"pinion_{name}", kept.pop(name))
        dropped += [own for own in (name, f"{mate}_{name}") if kept.pop(own, None) is not None]
    if str(options.get(f"{mate}_tool", "shaper")).strip().lower() != "shaper":
        dropped.append(f"{mate}_tool")
    return kept | {f"{mate}_tool": "formed"}, dropped


def with_cutter(options: Mapping[str, Any], cutter: Cutter) -> dict[str, Any]:
    """The options of the pair that `cut_by` gives."""
    mate, (kept, _) = _mate(options), without_mate_tool(options)
    own = {name: x for name, x in dataclasses.asdict(cutter).items() if name in TOOL_OPTIONS and x is not None}
    # The plain names are those that an atlas lists and sorts by, but they would reach a pinion's shaper too.
    plain = () if _pinion_kind(options) is Shaper else ONE_SHAPER
    return kept | {f"{mate}_tool": "shaper"} | {n if n in plain else f"{mate}_{n}": x for n, x in own.items()}


def is_fixed_by_cutter(option: str) -> bool:
    """Whether another value of it means another cutter. Regrinding changes only the shift and the diameter."""
    return option.removeprefix("ring_").removeprefix("wheel_") in _FIXED_SIZES


def _mate(options: Mapping[str, Any]) -> str:
    is_ring = options.get("kind") == "internal" or str(options.get("z2")).strip().startswith(("-", "−", "–"))
    return "ring" if is_ring else "wheel"


def _pinion_kind(options: Mapping[str, Any]) -> type | None:
    """None for a word that is no tool, which building the pair will refuse."""
    word = options.get("pinion_tool", "shaper" if "pinion_z0" in options else "rack")
    return TOOL_KINDS.get(str(word).strip().lower())
