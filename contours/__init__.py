"""Blocking contours of involute gear pairs.

The names in `__all__` are the public interface; so are those in `__all__` of each module in `contours.drives`.
Every other module is private. Each name loads what it needs when it is first used.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from contours.atlas import build_atlas as build_atlas
    from contours.atlas.reading.cutter_list import read_cutters as read_cutters
    from contours.cutters.choice import CutterChoice as CutterChoice
    from contours.cutters.choice import choose_cutters as choose_cutters
    from contours.cutters.cutter import Cutter as Cutter
    from contours.cutters.figure import plot_cutters as plot_cutters
    from contours.figures.panels import plot_panels as plot_panels
    from contours.figures.plot import plot as plot
    from contours.figures.saving import save_figure as save_figure
    from contours.gears.flank import PinSize as PinSize
    from contours.gears.flank import Span as Span
    from contours.gears.inspection import over_pins as over_pins
    from contours.gears.inspection import span as span
    from contours.gears.limits import Limits as Limits
    from contours.gears.pairs import ExternalPair as ExternalPair
    from contours.gears.pairs import InternalPair as InternalPair
    from contours.gears.single import GearSizes as GearSizes
    from contours.gears.single import gear as gear
    from contours.gears.tolerances.model import toleranced as toleranced
    from contours.gears.tools import Formed as Formed
    from contours.gears.tools import Rack as Rack
    from contours.gears.tools import Shaper as Shaper
    from contours.mapping.comparison import Comparison as Comparison
    from contours.mapping.comparison import compare as compare
    from contours.mapping.contour import Arc as Arc
    from contours.mapping.contour import Contour as Contour
    from contours.mapping.contour import Corner as Corner
    from contours.mapping.contour import trace as trace
    from contours.mapping.export import save_arcs as save_arcs
    from contours.mapping.goal import InfeasibleError as InfeasibleError
    from contours.mapping.grid import evaluate as evaluate
    from contours.mapping.optimum import best as best
    from contours.mapping.optimum import nearest as nearest
    from contours.mapping.storage import load as load
    from contours.mapping.storage import save as save
    from contours.mapping.sweeps import sweep as sweep
    from contours.mapping.verdict import check as check
    from contours.model import Axis as Axis
    from contours.model import Condition as Condition
    from contours.model import Model as Model
    from contours.model import Objective as Objective
    from contours.model import Quantity as Quantity
    from contours.model.errors import InputError as InputError
    from contours.model.requirements import require as require
    from contours.model.text import Text as Text
    from contours.model.verdict import Verdict as Verdict
    from contours.sections.model import section as section
    from contours.sheets.one_gear import gear_sheet as gear_sheet
    from contours.sheets.sheet import DataSheet as DataSheet
    from contours.sheets.sheet import data_sheet as data_sheet
    from contours.simulation import Simulation as Simulation
    from contours.simulation import plot_mesh as plot_mesh
    from contours.simulation import save_mesh as save_mesh
    from contours.simulation import simulate as simulate
    from contours.teeth.pairs import find_teeth as find_teeth
    from contours.teeth.shortlist import Shortlist as Shortlist

_HOMES = {
    "model.errors": ("InputError",),
    "model": ("Axis", "Condition", "Model", "Objective", "Quantity"),
    "gears.tolerances.model": ("toleranced",),
    "model.requirements": ("require",),
    "sections.model": ("section",),
    "model.text": ("Text",),
    "gears.limits": ("Limits",),
    "gears.pairs": ("ExternalPair", "InternalPair"),
    "gears.tools": ("Formed", "Rack", "Shaper"),
    "gears.inspection": ("over_pins", "span"),
    "gears.flank": ("PinSize", "Span"),
    "gears.single": ("GearSizes", "gear"),
    "mapping.goal": ("InfeasibleError",),
    "model.verdict": ("Verdict",),
    "mapping.verdict": ("check",),
    "mapping.grid": ("evaluate",),
    "mapping.contour": ("Arc", "Contour", "Corner", "trace"),
    "mapping.comparison": ("Comparison", "compare"),
    "mapping.sweeps": ("sweep",),
    "mapping.optimum": ("best", "nearest"),
    "mapping.storage": ("load", "save"),
    "mapping.export": ("save_arcs",),
    "figures.plot": ("plot",),
    "figures.panels": ("plot_panels",),
    "figures.saving": ("save_figure",),
    "simulation": ("Simulation", "plot_mesh", "save_mesh", "simulate"),
    "sheets.picture": ("_notebook_svg",),  # private: the way up for the results of `mapping`
    "sheets.one_gear": ("gear_sheet",),
    "sheets.sheet": ("DataSheet", "data_sheet"),
    "teeth.pairs": ("find_teeth",),
    "teeth.shortlist": ("Shortlist",),
    "cutters.cutter": ("Cutter",),
    "cutters.choice": ("CutterChoice", "choose_cutters"),
    "cutters.figure": ("plot_cutters",),
    "atlas": ("build_atlas",),
    "atlas.reading.cutter_list": ("read_cutters",),
}
_MODULES = {name: module for module, names in _HOMES.items() for name in names}

__all__ = sorted(name for name in _MODULES if not name.startswith("_"))


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("blocking-contours")
    if name not in _MODULES:
        raise AttributeError(f"module 'contours' has no attribute {name!r}")
    value = globals()[name] = getattr(importlib.import_module(f"contours.{_MODULES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return list(__all__)
