"""What a Dataset says about itself: the format version, the model, the plane and the sweep."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from contours.model import Model, Window
from contours.model.description import from_plain, to_plain
from contours.model.errors import InputError
from contours.model.validation import shown

FORMAT = "blocking-contours"
FORMAT_VERSIONS: dict[Any, int] = {np.uint32: 1, np.uint64: 2}
"""By the type of `violations`, so that a file that an older release can read says so."""


@dataclass(frozen=True)
class Header:
    model: Model
    plane: str
    window: Window
    sweep: Mapping[str, list[Any]]
    """The values of each swept parameter that the Dataset holds; empty for a single map."""

    @property
    def is_sweep(self) -> bool:
        return any(len(values) > 1 for values in self.sweep.values())

    def single_model(self) -> Model:
        if self.is_sweep:
            names = ", ".join(self.sweep)
            raise InputError(f"The Dataset is a sweep over {names}; select one value of each first.", "model")
        return self.model.vary(**{name: values[0] for name, values in self.sweep.items()}) if self.sweep else self.model


def attributes(model: Model, plane: str, swept: tuple[str, ...], masks: type) -> dict[str, Any]:
    """No `Conventions`: CF has no unit of modules, and wants swept values to be sorted numbers."""
    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSIONS[masks],
        "description": json.dumps({"model": to_plain(model), "plane": plane, "sweep": list(swept)}),
    }


def common_attributes(combinations: int) -> dict[str, str]:
    return {"long_name": f"feasible in all {combinations} combinations of the whole sweep, whatever is selected"}


def require_format(attrs: Mapping[Any, Any], source: str) -> None:
    if str(attrs.get("format")) != FORMAT or "description" not in attrs:
        raise InputError(f"{source} is not a map from blocking-contours.", "path")
    if str(attrs.get("format_version")) not in map(str, FORMAT_VERSIONS.values()):
        raise InputError(
            f"{source} has format version {shown(attrs.get('format_version'))}, and this release reads "
            f"versions up to {max(FORMAT_VERSIONS.values())}; upgrade blocking-contours.",
            "path",
        )


def stored_mask_type(attrs: Mapping[Any, Any]) -> Any:
    """Of `violations`, by attributes that have passed `require_format`."""
    return next(word for word, version in FORMAT_VERSIONS.items() if str(version) == str(attrs["format_version"]))


def swept_names(attrs: Mapping[Any, Any]) -> list[str]:
    """Without building the model, whose type may not be imported."""
    try:
        return [str(name) for name in json.loads(attrs["description"])["sweep"]]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError("The Dataset is damaged: its description cannot be read.", "dataset") from None


def _values(dataset: Any, name: str) -> list[Any]:
    if name in dataset.coords:
        if not dataset.coords[name].size:
            raise InputError(f"no value of {name} is left in it.", "model")
        return list(dataset.coords[name].values.reshape(-1).tolist())
    texts = dataset["combination"].values.reshape(-1).tolist() if "combination" in dataset else []
    left = [json.loads(text) for text in texts if isinstance(text, str)]
    if left and all(name in values for values in left):
        return list(dict.fromkeys(values[name] for values in left))
    raise InputError(
        f"its coordinate {name} has been dropped; select without drop=True, and keep a variable that has it.", "model"
    )


def read_header(dataset: Any, source: str = "The Dataset") -> Header:
    """Swept values and the window come from the coordinates, so they follow a selection."""
    require_format(dataset.attrs, source)
    try:
        description = json.loads(dataset.attrs["description"])
        model = from_plain(description["model"])
        plane = model.resolve_plane(description["plane"])
        first, second = (np.array(_values(dataset, axis.name)) for axis in model.axes(plane))
        window = (float(first.min()), float(first.max())), (float(second.min()), float(second.max()))
        sweep = {name: _values(dataset, name) for name in description["sweep"]}
    except InputError as error:
        raise InputError(f"{source} cannot be used: {error}", error.field) from None
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        raise InputError(f"{source} is damaged: its description does not match its contents.", "path") from None
    return Header(model, plane, window, sweep)
