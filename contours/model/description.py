"""Frozen descriptions, and their form in a file."""

import dataclasses
import importlib
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import Any, TypeVar

from contours.model.errors import InputError
from contours.model.validation import shown

# A file names a type, never a module, so that opening it cannot import code of its choosing.
_HOMES = {
    "Rack": "contours.gears.tools",
    "Shaper": "contours.gears.tools",
    "Formed": "contours.gears.tools",
    "Required": "contours.model.requirements",
    "Toleranced": "contours.gears.tolerances.model",
    "Section": "contours.sections.model",
    "Limits": "contours.gears.limits",
    "InternalPair": "contours.gears.pairs",
    "ExternalPair": "contours.gears.pairs",
    "AATrain": "contours.drives.planetary",
    "PlanetarySet": "contours.drives.planetary",
    "CrankStage": "contours.drives.planetary",
    "EllipticalDrive": "contours.drives.elliptical",
    "FrictionWaveDrive": "contours.drives.friction_wave",
    "PrecessionalDrive": "contours.drives.precessional",
    "WaveDrive": "contours.drives.wave",
    "PlanetaryWave": "contours.drives.wave",
}
_TYPES: dict[str, type["Description"]] = {}
_Class = TypeVar("_Class", bound=type[Any])
_DERIVED = ContextVar("derived", default=False)


@dataclasses.dataclass(frozen=True)
class Description:
    """A frozen dataclass that can be stored in a file and built again from it."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        _TYPES[_type_name(cls)] = cls

    def _set(self, **values: Any) -> None:
        """Store validated values from `__post_init__`."""
        for name, value in values.items():
            object.__setattr__(self, name, value)

    def _doubt(self, message: str) -> None:
        """From `__post_init__`, warn the user who wrote this description. One that is `derived` has no such author."""
        if not _DERIVED.get():
            warn_author(message)


def warn_author(message: str) -> None:
    """Warn at the line that builds a description, however many constructors lie between."""
    frame, level = sys._getframe(1), 2
    while frame.f_back and frame.f_code.co_name in ("_doubt", "__post_init__", "__init__"):
        if frame.f_code.co_name == "__init__" and not isinstance(frame.f_locals.get("self"), Description):
            break
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def added(default: Any) -> Any:
    """A field that version 1 files may lack. It is left out of a file at its default, so that such files stay alike."""
    return dataclasses.field(default=default, metadata={"added": True})


def named_in_subclasses(name: str) -> Callable[[_Class], _Class]:
    """For a dataclass whose last positional field came after a release, so that a subclass's own keep their places.

    The class's `__init__` is written by now, and only a subclass's reads the field again.
    """

    def decorate(cls: _Class) -> _Class:
        cls.__dataclass_fields__[name].kw_only = True
        return cls

    return decorate


@contextmanager
def derived() -> Iterator[None]:
    """Descriptions built in this block come from another one, from options or from a file."""
    token = _DERIVED.set(True)
    try:
        yield
    finally:
        _DERIVED.reset(token)


def _type_name(cls: type) -> str:
    """A user's class that shares a name with a built-in one must not stand in for it."""
    foreign = cls.__name__ in _HOMES and not cls.__module__.startswith("contours.")
    return f"user.{cls.__name__}" if foreign else cls.__name__


def to_plain(value: Any) -> Any:
    """A description as nested dicts, lists and numbers."""
    if isinstance(value, Description):
        fields = (
            field.name
            for field in dataclasses.fields(value)
            if field.init and not (field.metadata.get("added") and getattr(value, field.name) == field.default)
        )
        return {"type": _type_name(type(value))} | {name: to_plain(getattr(value, name)) for name in fields}
    if isinstance(value, tuple | list):
        return [to_plain(item) for item in value]
    return str(value) if isinstance(value, Fraction) else value


def from_plain(value: Any) -> Any:
    """The inverse of `to_plain`. Every value is validated again."""
    if isinstance(value, list):
        return tuple(from_plain(item) for item in value)
    if not isinstance(value, Mapping):
        return value
    name = str(value.get("type"))
    if name in _HOMES:
        importlib.import_module(_HOMES[name])
    if name not in _TYPES:
        raise InputError(f"The type {shown(name)} is unknown; import the module that defines it first.", "type")
    try:
        with derived():
            return _TYPES[name](**{key: from_plain(item) for key, item in value.items() if key != "type"})
    except TypeError as error:
        raise InputError(f"The description of {name} is damaged: {error}.", "description") from None
