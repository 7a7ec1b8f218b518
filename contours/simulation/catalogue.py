"""Why the outlines cannot be written."""

from contours.model.messages import Catalogue
from contours.model.text import Text

message = Catalogue(
    "simulation",
    needs_ezdxf=Text(
        "Writing {path} needs ezdxf: pip install 'blocking-contours[dxf]'.",
        "Для файла {path} нужен пакет ezdxf: pip install 'blocking-contours[dxf]'.",
    ),
    no_layout=Text(
        "Cannot write {path}: the pair cannot be laid out at this point ({violated}).",
        "Файл {path} не создан: в этой точке передачу нельзя собрать ({violated}).",
    ),
)
