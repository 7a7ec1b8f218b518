"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message is one sentence that names the value.

    `field` is the name of the parameter at fault, where there is one.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field

    def in_full(self) -> str:
        """The message, then the notes that were added to it."""
        return " ".join([str(self), *getattr(self, "__notes__", ())])
