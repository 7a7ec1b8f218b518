"""The messages of a wave drive that the planetary-wave mechanism tells in its own names."""

from contours.model.messages import Catalogue, GearName
from contours.model.text import Text

GEAR_NAMES = {
    "flexspline": GearName("flexspline", Text("flexspline", "гибкого колеса")),
    "rigid": GearName("rigid", Text("rigid gear", "жёсткого колеса")),
    "coupling": GearName("coupling", Text("coupling", "полумуфты")),
}

message = Catalogue(
    "wave",
    clearance_needs_tool=Text(
        "A least clearance of {least:g} needs a {tool}: without one that gear's root is formed to {formed:g}.",
        "Для наименьшего зазора {least:g} нужно значение {tool}: без него впадины колеса получают зазор {formed:g}.",
    ),
)
