"""Maps in netCDF files."""

from __future__ import annotations

import functools
import os
import secrets
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from contours._files import PathLike, output_path, read_path, replacing
from contours.mapping.axes import MAX_BYTES
from contours.mapping.header import Header, read_header, require_format
from contours.mapping.masking import has_float_masks, restored
from contours.model.errors import InputError
from contours.model.validation import shown

if TYPE_CHECKING:
    import xarray as xr

_HDF5, _CLASSIC = b"\x89HDF\r\n\x1a\n", b"CDF"
_CHUNK = 2**20  # points
_THROUGH_BYTES = 2**28
_LOCK = threading.RLock()


class NetcdfLock:
    """The process's one lock on netCDF-C, which two threads must never enter, even for different files.

    xarray's own locks cover the arrays but not the metadata. Every instance is the same lock, so a Dataset
    that reads under it can still be copied and pickled.
    """

    def acquire(self, blocking: bool = True) -> bool:
        return _LOCK.acquire(blocking)

    def release(self) -> None:
        _LOCK.release()

    def __enter__(self) -> None:
        _LOCK.acquire()

    def __exit__(self, *error: object) -> None:
        _LOCK.release()


@functools.cache
def _links() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="contours-")


def netcdf_path(path: Path) -> Path:
    """The path, or a link to it if it is not valid UTF-8, which netCDF4 demands. Links last as long as the process."""
    try:
        os.path.abspath(path).encode()
    except UnicodeEncodeError:
        with NetcdfLock():
            link = Path(_links().name, secrets.token_hex(8))
        link.symlink_to(os.path.abspath(path))
        return link
    return path


def _is_beyond_netcdf(path: Path) -> bool:
    """netCDF4 cannot open some non-ASCII paths on Windows."""
    return os.name == "nt" and not str(path).isascii()


def chunk_shape(shape: tuple[int, ...]) -> tuple[int, ...]:
    """Whole rows of one map."""
    return (*(1 for _ in shape[:-2]), min(shape[-2], max(1, _CHUNK // shape[-1])), shape[-1])


def encodings(dataset: xr.Dataset) -> dict[Any, dict[str, Any]]:
    """No fill values, which would turn masks into floats; and compression, which also detects damage."""
    encoding: dict[Any, dict[str, Any]] = {}
    for name, variable in dataset.variables.items():
        if variable.dtype.kind in "biuf":
            encoding[name] = {"_FillValue": None}
            if variable.ndim and variable.size:
                encoding[name] |= {"zlib": True, "complevel": 1 if variable.dtype.kind == "f" else 3}
                encoding[name]["chunksizes"] = chunk_shape(variable.shape) if variable.ndim > 1 else variable.shape
    return encoding


def save(dataset: xr.Dataset, path: PathLike) -> None:
    """Write a Dataset from `evaluate` or `sweep`, or a part of one, to a .nc file.

    Masked points are stored as not feasible. A failure leaves an existing file whole.
    """
    target = output_path(path, [".nc"])
    if not hasattr(dataset, "data_vars"):
        raise InputError(f"save takes a Dataset from evaluate or sweep, not {shown(dataset)}.", "dataset")
    require_format(dataset.attrs, "The Dataset")
    dataset = restored(dataset)
    with writing(target) as scratch:
        try:
            if _is_beyond_netcdf(scratch):
                scratch.write_bytes(netcdf_bytes(dataset))
            else:
                write_netcdf(dataset, scratch)
        except (TypeError, ValueError, NotImplementedError) as error:  # an attribute, a type or a stacked index
            raise InputError(f"netCDF cannot hold this Dataset: {' '.join(str(error).split())}", "dataset") from None


def write_netcdf(dataset: xr.Dataset, path: Path) -> None:
    """Write a file in place. It can be opened again to append."""
    # Outside the lock: a Dataset in dask's chunks is read by other threads, which need the lock themselves.
    dataset = dataset.compute() if any(variable.chunks for variable in dataset.variables.values()) else dataset
    with NetcdfLock():
        dataset.to_netcdf(netcdf_path(path), engine="netcdf4", encoding=encodings(dataset))


def netcdf_in_memory(dataset: xr.Dataset) -> bytes:
    """The content of a .nc file that can be read but not appended to."""
    dataset = dataset.compute()
    with NetcdfLock():
        return bytes(dataset.to_netcdf(engine="netcdf4", encoding=encodings(dataset)))


def netcdf_bytes(dataset: xr.Dataset) -> bytes:
    """The content of a .nc file. It goes by way of the disk, since a file made in memory cannot be appended to."""
    with tempfile.TemporaryDirectory(prefix="contours-") as folder:
        if _is_beyond_netcdf(path := Path(folder, "map.nc")):
            return netcdf_in_memory(dataset)
        write_netcdf(dataset, path)
        return path.read_bytes()


def open_lazily(path: Path) -> xr.Dataset:
    """A Dataset that reads from its file on demand, and closes it, under the lock."""
    import xarray as xr

    with NetcdfLock():
        dataset = xr.open_dataset(netcdf_path(path), engine="netcdf4", cache=False, lock=NetcdfLock())
    # Older releases of xarray close a file without its lock.
    locked = dataset.copy()
    locked.set_close(functools.partial(_close, dataset))
    return locked


def _close(dataset: xr.Dataset) -> None:
    with NetcdfLock():
        dataset.close()


@contextmanager
def writing(target: Path) -> Iterator[Path]:
    """`replacing`, for netCDF4, which reports a full disk as a RuntimeError."""
    try:
        with replacing(target) as scratch:
            yield scratch
    except RuntimeError as error:
        raise OSError(f"{str(target)!r} could not be written ({error})") from None


def input_path(path: PathLike) -> Path:
    """Refuse a file that is missing or is no netCDF file, without importing a reader."""
    source = read_path(path)
    try:
        with open(source, "rb") as file:
            start = file.read(len(_HDF5))
    except OSError as error:
        raise InputError(f"Cannot read {str(source)!r}: {(error.strerror or '').lower()}.", "path") from None
    if not start.startswith((_HDF5, _CLASSIC)):
        raise InputError(f"{str(source)!r} is not a netCDF file.", "path")
    return source


@contextmanager
def _opened(path: PathLike) -> Iterator[tuple[xr.Dataset, str]]:
    source = input_path(path)
    name = repr(str(source))
    import xarray as xr

    try:
        data = source.read_bytes() if source.stat().st_size < _THROUGH_BYTES else b""
        # netCDF4 misreads a short classic file from memory.
        with (
            NetcdfLock(),
            xr.open_dataset(
                data if data.startswith(_HDF5) else netcdf_path(source),
                lock=NetcdfLock(),
                engine="netcdf4",
                decode_times=False,
                decode_timedelta=False,
            ) as dataset,
        ):
            require_format(dataset.attrs, name)
            if not dataset.data_vars:
                raise InputError(f"{name} is damaged: it holds no variables.", "path")
            yield dataset, name
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, KeyError, AttributeError):
        raise InputError(f"{name} is truncated or damaged.", "path") from None


def load(path: PathLike) -> xr.Dataset:
    """Read a whole file written by `save`, and leave it closed."""
    with _opened(path) as (dataset, name):
        if dataset.nbytes > MAX_BYTES * 1.01:
            raise InputError(
                f"{name} holds {dataset.nbytes / 2**30:.1f} GiB, past the limit of {MAX_BYTES // 2**30} GiB; "
                "read it in parts with xarray.open_dataset.",
                "path",
            )
        dataset.load()
    if has_float_masks(dataset):  # masked, then written by plain xarray or by an earlier release
        with suppress(InputError):
            return restored(dataset)
    return dataset


def load_header(path: PathLike) -> Header:
    """What is needed to trace a file's map again, whatever the file's size."""
    with _opened(path) as (dataset, name):
        return read_header(dataset, name)
