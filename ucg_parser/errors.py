"""The one base exception."""

from ucg_parser.messages import Message


class UcgError(Exception):
    """Input that cannot be used. The message names the place and the cause."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class Cancelled(UcgError):
    """The caller asked for the work to stop."""
