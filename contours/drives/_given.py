"""The check of a drive that a function is given."""

from typing import Any, TypeVar

from contours.model import Model
from contours.model.errors import InputError
from contours.model.validation import shown
from contours.model.wrapper import innermost

Drive = TypeVar("Drive", bound=Model)


def require_drive(given: Any, kind: type[Drive], field: str = "drive") -> Drive:
    """The mechanism itself, out of any wrappers."""
    if not isinstance(drive := innermost(given), kind):
        raise InputError(f"The {field} must be of the class {kind.__name__}, not {shown(drive)}.", field)
    return drive
