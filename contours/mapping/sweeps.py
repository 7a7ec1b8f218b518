"""Maps over one grid for every combination of some parameters."""

from __future__ import annotations

import json
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from contours._files import PathLike, output_path
from contours.mapping import grid
from contours.mapping.axes import require_room
from contours.mapping.comparison import Progress, Variant, compare, read_sweep, variants
from contours.mapping.header import common_attributes
from contours.mapping.storage import NetcdfLock, chunk_shape, encodings, netcdf_path, open_lazily, write_netcdf, writing
from contours.mapping.threads import count_threads
from contours.mapping.verdict import require_model
from contours.model import Condition, Floats, Model, Quantity, Window
from contours.model.errors import InputError

if TYPE_CHECKING:
    import xarray as xr

NOT_BUILT = 1 << 30
"""The flag in `violations` of a combination that cannot be built."""
MAX_STREAMED_POINTS = 10**12
_SLAB_BYTES = 2**26


def sweep(
    model: Model,
    parameters: Mapping[str, Any],
    plane: str | None = None,
    *,
    axes: Sequence[ArrayLike] | None = None,
    points: int | tuple[int, int] | None = None,
    margins: bool = False,
    threads: int | None = None,
    window: Window | None = None,
    quantities: bool | Iterable[str] = False,
    path: PathLike | None = None,
    progress: Progress | bool | None = None,
) -> xr.Dataset:
    """`evaluate` for every combination of `parameters`, each of which becomes a leading dimension.

    `common` marks the points that are feasible in every combination that can be built. One that cannot gives
    a warning, is infeasible throughout, and has its reason in `problem`. A selection leaves `common` as it is;
    `compare` of the selection gives its own common region.

    With `path` the result streams to that .nc file, however large, and the Dataset returned reads from it on
    demand; close it when done. `progress` is True for a bar on standard error, or a function of (done, total).
    """
    plane = require_model(model).resolve_plane(plane)
    swept = read_sweep(model, parameters)
    target = None if path is None else output_path(path, [".nc"])
    combinations = variants(model, swept)
    conditions = _every_condition(combinations)
    # A swept parameter may be the very one that a quantity needs.
    sample = next(variant.model for variant in combinations if variant.model is not None)
    chosen, workers = grid.choose_quantities(sample, quantities), count_threads(threads)
    taken = {axis.name for axis in model.axes(plane)} | {quantity.name for quantity in chosen}
    if clash := taken & swept.keys():
        raise InputError(f"{min(clash)} cannot be both swept and mapped.", "parameters")

    def admit(shape: tuple[int, int]) -> None:
        if target is None:
            layers = len(conditions) * bool(margins) + len(chosen)
            require_room((len(combinations), *shape), layers, "give a path to stream it to a file", conditions)
        else:
            require_streamable(len(combinations), shape)

    u, v = grid.grid_axes(model, plane, axes, points, window, lambda: compare(model, swept, plane).window, admit)
    job = _Job(model, plane, swept, combinations, u, v, conditions, bool(margins), chosen, workers)
    if failed := [variant for variant in combinations if variant.model is None]:
        warnings.warn(
            f"{len(failed)} of {len(combinations)} combinations cannot be built; the first is "
            f"{dict(failed[0].values)}: {failed[0].problem}",
            stacklevel=2,
        )
    if progress is not True:
        return job.run(target, progress or None)

    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True)) as bar:
        task = bar.add_task("Sweeping")
        return job.run(target, lambda done, total: bar.update(task, completed=done, total=total))


def _every_condition(combinations: list[Variant]) -> list[Condition]:
    """Those of all the variants, by their bits. One is blocking if it is so in any."""
    found: dict[str, Condition] = {}
    for condition in (c for variant in combinations if variant.model for c in variant.model.conditions()):
        if (before := found.setdefault(condition.name, condition)).bit != condition.bit:
            raise InputError(
                f"{condition.name} has the bit {before.bit} in one combination and {condition.bit} in another; "
                "fix it, or for a requirement raise the model's highest_bit.",
                "parameters",
            )
        if condition.blocking:
            found[condition.name] = condition
    return sorted(found.values(), key=lambda condition: condition.bit)


def require_streamable(combinations: int, shape: tuple[int, int]) -> None:
    if (count := combinations * shape[0] * shape[1]) > MAX_STREAMED_POINTS:
        raise InputError(f"The sweep has {count:.3g} points, past the limit of {MAX_STREAMED_POINTS:.0e}.", "points")


@dataclass(frozen=True)
class _Job:
    model: Model
    plane: str
    swept: dict[str, list[Any]]
    combinations: list[Variant]
    u: Floats
    v: Floats
    conditions: list[Condition]
    margins: bool
    quantities: tuple[Quantity, ...]
    threads: int

    @property
    def shape(self) -> tuple[int, ...]:
        return (*map(len, self.swept.values()), len(self.v), len(self.u))

    def _arrays(self, shape: tuple[int, ...], conditions: Sequence[Condition]) -> dict[str, np.ndarray]:
        return grid.new_arrays(shape, conditions, self.margins, self.quantities)

    def run(self, target: Path | None, progress: Progress | None) -> xr.Dataset:
        if target is None:
            arrays = self._arrays(self.shape, self.conditions)
            arrays["common"] = np.empty(self.shape[-2:], bool)
            self._fill(arrays, progress, nullcontext())
            return self._dataset(arrays)
        with writing(target) as scratch:
            self._stream(scratch, progress)
        return open_lazily(target)

    def _dataset(self, arrays: dict[str, np.ndarray]) -> xr.Dataset:
        maps = {name: array for name, array in arrays.items() if name != "common"}
        coordinates = {name: _coordinate(values) for name, values in self.swept.items()}
        dataset = grid.build_dataset(
            self.model, self.plane, self.u, self.v, maps, self.conditions, self.quantities, coordinates,
            {"not_built": NOT_BUILT},
        )  # fmt: skip
        problems = np.array([variant.problem for variant in self.combinations]).reshape(self.shape[:-2])
        values = np.array([json.dumps(variant.values, default=str) for variant in self.combinations])
        return dataset.assign(
            common=(dataset["feasible"].dims[-2:], arrays["common"], common_attributes(len(self.combinations))),
            # Unlike the coordinates, this outlives a selection with drop=True.
            combination=(tuple(self.swept), values.reshape(problems.shape), {"long_name": "swept values, as JSON"}),
            problem=(tuple(self.swept), problems, {"long_name": "why a combination cannot be built"}),
        )

    def _stream(self, path: Path, progress: Progress | None) -> None:
        import netCDF4

        # Arrays of no memory stand in for the maps, so that xarray lays out the file just as `save` would.
        shapes = {"margin": (len(self.conditions), *self.shape), "common": self.shape[-2:]}
        samples = self._arrays((1,), self.conditions) | {"common": np.empty(1, bool)}
        layout = self._dataset({k: np.broadcast_to(a.flat[0], shapes.get(k, self.shape)) for k, a in samples.items()})
        encoding = encodings(layout)
        write_netcdf(layout.drop_vars(samples), path)
        with NetcdfLock():
            file = netCDF4.Dataset(netcdf_path(path), "a")
        try:
            with NetcdfLock():
                for name in samples:
                    like, boolean = layout[name], layout[name].dtype == bool
                    variable = file.createVariable(
                    name, "i1" if boolean else like.dtype, [str(dim) for dim in like.dims], compression="zlib",
                    fill_value=False, **{key: encoding[name][key] for key in ("complevel", "chunksizes")},
                )  # fmt: skip
                    variable.setncatts(like.attrs | ({"dtype": "bool"} if boolean else {}))
            self._fill(file.variables, progress, NetcdfLock())
        finally:
            with NetcdfLock():
                file.close()

    def _slabs(self) -> Iterator[slice]:
        """Whole chunks of the file, about `_SLAB_BYTES` at a time."""
        rows = chunk_shape(self.shape)[-2]
        per_point = 5 + 8 * (len(self.conditions) * self.margins + len(self.quantities))
        rows *= max(1, _SLAB_BYTES // (per_point * rows * len(self.u)))
        return (slice(top, min(top + rows, len(self.v))) for top in range(0, len(self.v), rows))

    def _fill(self, out: Mapping[str, Any], progress: Progress | None, lock: AbstractContextManager[None]) -> None:
        """`lock` is held only to store a slab, so that other threads' files wait for no computing."""
        done = 0
        for rows in self._slabs():
            common = np.ones((rows.stop - rows.start, len(self.u)), bool)
            for index, variant in zip(np.ndindex(*self.shape[:-2]), self.combinations, strict=True):
                own = variant.model.conditions() if variant.model else ()
                slab = self._arrays(common.shape, own)
                if variant.model:
                    grid.fill(variant.model, self.plane, self.u, self.v[rows], slab, self.threads)
                    common &= slab["feasible"]
                else:
                    for name, array in slab.items():
                        array.fill({"feasible": False, "violations": NOT_BUILT}.get(name, np.nan))
                margin = dict(zip((condition.name for condition in own), slab.pop("margin", ()), strict=False))
                with lock:
                    for name, array in slab.items():
                        out[name][(*index, rows)] = array
                    for k, condition in enumerate(self.conditions if self.margins else ()):
                        out["margin"][(k, *index, rows)] = margin.get(condition.name, np.nan)
                done += len(common)
                if progress:
                    progress(done, len(self.v) * len(self.combinations))
            with lock:
                out["common"][rows] = common


def _coordinate(values: list[Any]) -> np.ndarray:
    """Numbers stay numbers; beside a word such as "new" they become text."""
    return np.array([str(value) for value in values] if any(isinstance(value, str) for value in values) else values)
