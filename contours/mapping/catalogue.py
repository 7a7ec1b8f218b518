"""The messages of tracing and searching that an atlas or the explorer may show."""

from contours.model.messages import Catalogue
from contours.model.text import Text

message = Catalogue(
    "mapping",
    between_whole=Text(
        "No feasible point has a whole value of {names}; the region lies between two.",
        "В области нет точки с целым значением ({names}): она лежит между соседними.",
    ),
    conflict=Text(
        "There is no feasible region: {names} cannot hold together.",
        "Допустимой области нет: несовместны условия {names}.",
    ),
    never_holds=Text(
        "There is no feasible region: {names} never holds.",
        "Допустимой области нет: нигде не выполняется условие {names}.",
    ),
    objective_undefined=Text(
        "The objective {name} has no value at any feasible point.", "Величина {name} нигде в области не определена."
    ),
    approximate=Text(
        "The contour is only approximate near ({u:.4g}, {v:.4g}).",
        "Вблизи точки ({u:.4g}; {v:.4g}) контур построен приближённо.",
    ),
    too_many_crossings=Text(
        "The margin of {name} changes its sign too often to be traced.",
        "Запас по условию {name} меняет знак слишком часто, и контур построить нельзя.",
    ),
    value_count=Text(
        "{name} must have from 1 to {most} values, not {count}.",
        "Список значений {name} должен содержать от 1 до {most} чисел, а их {count}.",
    ),
    comma_in_doubt=Text(
        "In {name}={value} a comma may mark thousands, decimals or a list; write 1000, 1.0 or 1;0.",
        "В записи {name}={value} запятая может отделять тысячи, дробную часть или значения; пишите 1000, 1.0 или 1;0.",
    ),
    decimal_commas=Text(
        "In {name}={value} some commas look like decimal ones; put semicolons between the values.",
        "В записи {name}={value} некоторые запятые похожи на десятичные; разделите значения точкой с запятой.",
    ),
    range_units=Text(
        "The range {value} of {name} must have one unit throughout.",
        "В диапазоне {value} параметра {name} единица измерения должна быть одна.",
    ),
    range_form=Text(
        "A range of {name} is first:last or first:last:step, not {value}.",
        "Диапазон параметра {name} записывается как начало:конец или начало:конец:шаг, а задано {value}.",
    ),
    range_too_long=Text(
        "The range {value} of {name} has more than {most} values.",
        "В диапазоне {value} параметра {name} больше {most} значений.",
    ),
    window_reversed=Text(
        "The window of {name} must run from low to high, not {low:g} to {high:g}.",
        "Окно по оси {name} должно идти от меньшего к большему, а задано от {low:g} до {high:g}.",
    ),
)
