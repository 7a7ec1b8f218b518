"""Models whose parameters are the rows of one table."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from contours.drives._words import plain_symbol, stated
from contours.model import Model
from contours.model.parameter import GEAR, Parameter, subscripted
from contours.model.text import Text, translate
from contours.model.units import MODULES, converted, length
from contours.model.validation import unknown_name


def with_defaults_in_help(rows: Mapping[str, Parameter]) -> dict[str, Parameter]:
    return {name: row.with_default_in_help() for name, row in rows.items()}


def for_gear(row: Parameter, gear: str, subscript: str, **changes: Any) -> Parameter:
    """The row of one gear alone, from that of all. The gear's Russian form is in the genitive."""
    label = Text(f"{row.label}, {gear}", f"{translate(row.label, 'ru')} {translate(gear, 'ru')}")
    symbol = row.symbol and subscripted(row.symbol, subscript)
    return row._replace(label=label, symbol=symbol, default=None, common=False, owner=GEAR, **changes)


@dataclass(frozen=True)
class TabledModel(Model):
    """`_rows` gives the names that `vary` takes, their units and limits, and the words of the caption."""

    _rows: ClassVar[Mapping[str, Parameter]]

    def parameters(self) -> tuple[str, ...]:
        return tuple(self._rows)

    def _parameter_table(self) -> Mapping[str, Parameter]:
        return self._rows

    def _read_fields(self, *names: str, **narrower: Any) -> None:
        """Validate numeric fields, but for those left at None. `narrower` are limits that follow from other fields."""
        for name in names:
            row, value = self._rows[name], getattr(self, name)
            if value is not None or self.__dataclass_fields__[name].default is not None:
                self._set(**{name: row._replace(**narrower).checked(name, value)})

    def _check_names(self, changes: Mapping[str, Any]) -> None:
        known = self.parameters()
        for name in changes:
            if name not in known and name not in self._varied_whole:
                raise unknown_name("parameter", name, known)

    def _given(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """The arguments of `vary` with their names checked. None means "not given"."""
        self._check_names(changes)
        return {name: value for name, value in changes.items() if value is not None}

    def _in_own_units(self, given: Mapping[str, Any], module: float | None = None) -> dict[str, Any]:
        """With no text such as "0.1mm" left. A `module` among the given ones goes before this one."""
        if "module" in given:
            module = length("module", given["module"], above=0)
        units = {name: row.unit for name in given if (row := self._rows.get(name)) and row.unit}
        return {**given, **{name: converted(name, given[name], unit, module) for name, unit in units.items()}}

    def _stated(self, lang: str, name: str, words: str = "{symbol}") -> str:
        """A parameter in a caption. `words` may hold its row's {label} and {symbol}."""
        row = self._rows[name]
        called = translate(words, lang).format(label=translate(row.label, lang), symbol=plain_symbol(row.symbol))
        sign = {"min": "≥", "max": "≤"}.get(name.partition("_")[0], "=")
        return stated(lang, called, self._parameter_value(name), "" if row.unit == MODULES else row.unit, sign)


@dataclass(frozen=True)
class FieldModel(TabledModel):
    """Each parameter is a field. Those that a subclass adds are parameters too."""

    def parameters(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self._rows, *Model.parameters(self))))

    def _parameter_table(self) -> Mapping[str, Parameter]:
        return {**Model._parameter_table(self), **self._rows}

    def vary(self, **changes: Any) -> Self:
        """A copy with some fields changed. A number may be text with a unit, as in "2in"."""
        self._check_names(changes)
        return dataclasses.replace(self, **self._in_own_units(changes, getattr(self, "module", None)))
