"""The error that bad input raises."""

from collections.abc import Mapping

from contours.model.messages import GearName, renamed


class InputError(ValueError):
    """Input that cannot be used. The message is one sentence that names the value.

    `field` is the name of the parameter at fault, where there is one.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field

    @property
    def message(self) -> str:
        """As it was raised: a `Message` keeps its key and values, which `str(error)` drops."""
        return self.args[0]

    @property
    def key(self) -> str:
        """That of its `Message`; empty for a plain sentence."""
        return getattr(self.message, "key", "")

    def renamed(
        self, parameters: Mapping[str, str] | None = None, gears: Mapping[str, GearName] | None = None
    ) -> "InputError":
        """The error of a part, such as a train's pair, in the words of the whole. `field` is renamed too."""
        parameters = parameters or {}
        field = self.field and parameters.get(self.field, self.field)
        return InputError(renamed(self.message, parameters, gears or {}), field)

    def in_full(self) -> str:
        """The message, then the notes that were added to it."""
        return " ".join([str(self), *getattr(self, "__notes__", ())])


class UnknownKeywordError(InputError, TypeError):
    """A misspelt keyword, for which Python itself raises a `TypeError`."""
