"""What xarray's selections and masks make of a map, put back into the form that files promise.

`where`, `reindex` and outer joins turn the masks into floats with NaN, which is true when read as a bool. They also
spread every variable over every dimension.
"""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any

import numpy as np

from contours.mapping.header import common_attributes, stored_mask_type, swept_names
from contours.model.errors import InputError

if TYPE_CHECKING:
    import xarray as xr

MASKED = 1 << 31
"""The flag in `violations` of a point that was taken out after it had been judged, or was never judged."""
UNKNOWN_PROBLEM = "unknown: every point is masked"


def restored(dataset: xr.Dataset) -> xr.Dataset:
    """The Dataset with masks that can be trusted, or an error that says why they cannot."""
    if not dataset.data_vars:
        raise InputError("The Dataset holds no variables.", "dataset")
    swept = swept_names(dataset.attrs)
    _require_one_plane(dataset, swept)
    truths = (dataset[name] for name in ("feasible", "common") if name in dataset)
    dataset = dataset.assign({mask.name: _truths(mask).variable for mask in truths})
    if "violations" in dataset:
        dataset = dataset.assign(violations=_violations(dataset).variable)
    return _with_own_common(_with_texts(dataset, swept))


def has_float_masks(dataset: xr.Dataset) -> bool:
    return any(dataset[name].dtype.kind == "f" for name in ("feasible", "violations", "common") if name in dataset)


def _require_one_plane(dataset: xr.Dataset, swept: list[str]) -> None:
    """Maps that are joined along a new dimension would all pass for the first one's model."""
    for name in ("feasible", "violations"):
        sizes = dataset[name].sizes if name in dataset else {}
        unswept = [str(dim) for dim, size in sizes.items() if size > 1 and dim not in (*swept, "condition")]
        if len(unswept) > 2:
            raise InputError(
                f"{name} has the dimensions {', '.join(unswept)}, but a file describes one plane of one model; "
                "make several maps with sweep, or save them apart.",
                "dataset",
            )


def _whole_numbers(mask: xr.DataArray, most: int, missing: int) -> np.ndarray:
    """A mask's values, with `missing` for NaN."""
    values = mask.values
    if values.dtype.kind not in "biuf":
        try:
            values = values.astype(float)
        except (TypeError, ValueError):
            raise InputError(f"{mask.name} holds text or objects, and is no longer a mask.", "dataset") from None
    known = values[~np.isnan(values)] if values.dtype.kind == "f" else values
    if known.size and (known.min() < 0 or known.max() > most or (known % 1).any()):
        raise InputError(
            f"{mask.name} is no longer a mask, as after a sum, a mean or an interpolation; select points instead.",
            "dataset",
        )
    if values.dtype.kind != "f":
        return values
    if known.size and known.max() >= 2.0 ** (np.finfo(values.dtype).nmant + 1):
        raise InputError(f"{mask.name} has lost bits by becoming floats; mask the other variables only.", "dataset")
    return np.where(np.isnan(values), np.float64(missing), values)


def _truths(mask: xr.DataArray) -> xr.DataArray:
    return mask if mask.dtype == bool else mask.copy(data=_whole_numbers(mask, 1, missing=0).astype(bool))


def _violations(dataset: xr.Dataset) -> xr.DataArray:
    """Of their own type, and 0 just where a point is feasible."""
    bits, word = dataset["violations"], stored_mask_type(dataset.attrs)
    if bits.dtype != word:
        bits = bits.copy(data=_whole_numbers(bits, int(np.iinfo(word).max), MASKED).astype(word))
    if "feasible" in dataset and (unlike := dataset["feasible"] != (bits == 0)).any():
        if (unlike & dataset["feasible"]).any():
            raise InputError(
                "feasible is true at points that have violations, or whose violations are missing; "
                "keep a mask of your own under another name.",
                "dataset",
            )
        bits = bits.where(~unlike, word(MASKED))
    meanings = bits.attrs.get("flag_meanings", "").split()
    if meanings and "masked" not in meanings and (bits & word(MASKED)).any():
        masks = np.append(bits.attrs["flag_masks"], word(MASKED)).astype(word)
        bits = bits.assign_attrs(flag_masks=masks, flag_meanings=" ".join([*meanings, "masked"]))
    return bits


def _with_texts(dataset: xr.Dataset, swept: list[str]) -> xr.Dataset:
    """One `problem` and one `combination` for each combination again."""
    import xarray as xr

    is_text = np.vectorize(lambda value: isinstance(value, str), otypes=[bool])
    coordinates = [dataset[name] for name in swept if name in dataset.coords]
    own = {*swept, *(dim for coordinate in coordinates for dim in coordinate.dims)}
    for name in ("problem", "combination"):
        if name not in dataset or (dataset[name].dtype.kind == "U" and own >= {*dataset[name].dims}):
            continue
        spread = dataset[name].transpose(*(dims := [dim for dim in dataset[name].dims if dim in own]), ...)
        values, texts = spread.values, np.empty(spread.shape[: len(dims)], object)
        for index in np.ndindex(*texts.shape):
            left = (cells := np.ravel(values[(*index, ...)]))[is_text(cells)]
            place = dict(zip(dims, index, strict=True))
            lost = UNKNOWN_PROBLEM if name == "problem" else _combination(coordinates, place)
            texts[index] = left[0] if left.size else lost
        dataset = dataset.assign({name: xr.Variable(dims, texts.astype(str), spread.attrs)})
    return dataset


def _combination(coordinates: list[xr.DataArray], place: dict[Any, int]) -> str:
    values = {str(one.name): one.isel(place, missing_dims="ignore").values.tolist() for one in coordinates}
    return json.dumps(values, default=str)


def _with_own_common(dataset: xr.Dataset) -> xr.Dataset:
    """`common` has no swept dimension, so a selection passes it by. Work it out for the combinations that are left."""
    if not {"common", "feasible", "problem"} <= set(dataset.data_vars):
        return dataset
    # A combination that is wholly masked may be one that has no region, so it counts.
    swept, built = dataset["problem"].dims, dataset["problem"].isin(["", UNKNOWN_PROBLEM])
    common = (dataset["feasible"] | ~built).all(swept) & built.any()
    return dataset.assign(common=(common.dims, common.values, common_attributes(built.size)))
