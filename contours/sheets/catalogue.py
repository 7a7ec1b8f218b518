"""The sheets' messages that are no part of a table. Those that are, with their units, are `Phrase`s."""

from contours.model.messages import Catalogue
from contours.model.text import Text

message = Catalogue(
    "sheets",
    needs_openpyxl=Text(
        "An .xlsx sheet needs openpyxl: install the xlsx extra, or write .csv.",
        "Для файла .xlsx нужен пакет openpyxl: установите дополнение xlsx или выберите .csv.",
    ),
    undefined_everywhere=Text(
        "{name} has no value at any feasible point. {why}", "Величина {name} нигде в области не определена. {why}"
    ),
)
