"""Options as keywords of a pair's constructor: `InternalPair(30, 60, z0=25)`."""

import dataclasses
import functools
import inspect
from typing import Any, TypeVar

from contours.gears.design import idle_height
from contours.gears.options import OPTIONS, stem
from contours.gears.varying import changed_fields
from contours.model.description import derived
from contours.model.errors import UnknownKeywordError
from contours.model.units import split_unit
from contours.model.validation import unknown_name

_Class = TypeVar("_Class", bound=type[Any])
_TEETH = ("z1", "z2", "tooth_difference")


def takes_options(cls: _Class) -> _Class:
    """Lets a pair's dataclass take every option. A call with fields alone goes straight to its own `__init__`."""
    plain_init, fields = cls.__init__, {field.name for field in dataclasses.fields(cls)}
    known = [*(name for name in OPTIONS if name != "kind"), "limits", *fields & {"plane"}]

    def is_field(name: str, value: Any) -> bool:
        needs_reading = isinstance(value, str) and (name.endswith("_tool") or split_unit(value)[1])
        return name in fields and not needs_reading

    @functools.wraps(plain_init)
    def __init__(self: Any, *teeth: Any, **given: Any) -> None:
        if all(is_field(name, value) for name, value in given.items()):
            return plain_init(self, *teeth, **given)
        for name in given:
            if name not in fields and name not in known:
                raise UnknownKeywordError(unknown_name("option", name, known).message, name)
        placed = dict(zip(_TEETH[:2], teeth, strict=False))
        if len(teeth) > 2 or placed.keys() & given or len((placed | given).keys() & _TEETH) < 2:
            # Python's own TypeError says what is wrong with the teeth.
            return plain_init(self, *teeth, **{name: given[name] for name in given.keys() & fields})
        # All are read together: a housing may fit only the module that dp gives, and an addendum overrides a rack's.
        options = {name: value for name, value in (placed | given).items() if name not in ("plane", "stated")}
        with derived():
            plain_init(
                self,
                **{name: given[name] for name in given.keys() & {"plane"}},
                **changed_fields(cls(20, 60), options, {}),
            )
        if idle_height(self.tips) in {stem(name) for name in options.keys() & OPTIONS} and (
            idle := self._idle_height()
        ):
            self._doubt(idle)

    signature = inspect.signature(plain_init)
    more = inspect.Parameter("options", inspect.Parameter.VAR_KEYWORD, annotation=Any)
    __init__.__signature__ = signature.replace(parameters=[*signature.parameters.values(), more])  # type: ignore[attr-defined]
    cls.__init__ = __init__
    return cls
