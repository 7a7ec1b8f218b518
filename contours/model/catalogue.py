"""The messages about single values, names and requirements."""

from contours.model.messages import Catalogue
from contours.model.text import Text

message = Catalogue(
    "model",
    not_a_number=Text(
        "{name} must be a finite number, not {value}.", "Значение {name} должно быть числом, а задано {value}."
    ),
    not_above=Text(
        "{name} must be above {limit:g}, not {value}.",
        "Значение {name} должно быть больше {limit:g}, а задано {value}.",
    ),
    too_low=Text(
        "{name} must be at least {limit:g}, not {value}.",
        "Значение {name} должно быть не меньше {limit:g}, а задано {value}.",
    ),
    too_high=Text(
        "{name} must be at most {limit:g}, not {value}.",
        "Значение {name} должно быть не больше {limit:g}, а задано {value}.",
    ),
    ambiguous_count=Text(
        "{name} {value} could be {thousands} or {units:g}; write it without the separator.",
        "Значение {name} {value} можно прочитать как {thousands} и как {units:g}; пишите без разделителя.",
    ),
    not_whole=Text(
        "{name} must be a whole number, not {value}.", "Значение {name} должно быть целым, а задано {value}."
    ),
    not_a_flag=Text(
        "{name} must be true or false, not {value}.",
        "Параметр {name} принимает значения «да» и «нет», а задано {value}.",
    ),
    not_a_choice=Text(
        "{name} must be one of {choices}, not {value}.",
        "Параметр {name} принимает значения {choices}, а задано {value}.",
    ),
    misspelt=Text(
        "Unknown {kind} {value}; did you mean {nearest}?", "Имя {kind} {value} неизвестно; может быть, {nearest}?"
    ),
    unknown=Text(
        "Unknown {kind} {value}; the known ones are: {known}.", "Имя {kind} {value} неизвестно; известны: {known}."
    ),
    given_twice=Text("{name} is given twice.", "Значение {name} задано дважды."),
    not_a_length=Text(
        "{name} is a length in mm, in or µm, not {value}.",
        "Значение {name} — длина в мм, дюймах или мкм, а задано {value}.",
    ),
    not_an_angle=Text("{name} is in degrees, not {value}.", "Значение {name} задаётся в градусах, а задано {value}."),
    has_no_unit=Text(
        "{name} is a number with no unit, not {value}.",
        "Значение {name} — число без единицы измерения, а задано {value}.",
    ),
    other_unit=Text(
        "{name} is in {unit}, not {value}.", "Единица измерения величины {name} — {unit}, а задано {value}."
    ),
    needs_one=Text(
        "{name} has no value without {needs}; give it{flags}.",
        "Для величины {name} нужно задать параметр {needs}{flags}.",
    ),
    needs_several=Text(
        "{name} has no value without {needs}; give them{flags}.",
        "Для величины {name} нужно задать параметры {needs}{flags}.",
    ),
    unreadable_requirement=Text(
        "A requirement bounds one quantity by numbers, as in 'sliding <= 2' or '1.2 <= contact_ratio <= 1.9', "
        "and {value} does not.",
        "Требование ограничивает одну величину числами, например 'sliding <= 2' или '1,2 <= contact_ratio <= 1,9', "
        "а задано {value}.",
    ),
    empty_requirement=Text(
        "The requirement {value} leaves no value between its limits.",
        "Между пределами требования {value} нет ни одного значения.",
    ),
    required_again=Text(
        "The model already has {name}, so it cannot be required again.",
        "У модели уже есть условие {name}, и потребовать его ещё раз нельзя.",
    ),
    too_many_requirements=Text(
        "The model has room for {room} requirements, not {count}.",
        "Число требований к этой модели — не больше {room}, а задано {count}.",
    ),
)
