"""The catalogue of everything we say to users, in English and Simplified Chinese.

The key `area.name` is `MESSAGES[name]` in the module `area` of this package: a pair of
`str.format` templates, English first.
"""

from __future__ import annotations

from importlib import import_module
from typing import NamedTuple


class Message(NamedTuple):
    """A key and its arguments, put into words only when the reader's locale is known."""

    key: str
    arguments: tuple[tuple[str, object], ...] = ()

    def text(self, locale: str = "en") -> str:
        area, name = self.key.split(".", 1)
        english, chinese = import_module(f"{__name__}.{area}").MESSAGES[name]
        template: str = chinese if locale.lower().startswith("zh") else english
        return template.format_map(
            {k: v.text(locale) if isinstance(v, Message) else v for k, v in self.arguments}
        )

    def __str__(self) -> str:
        return self.text()


def message(key: str, /, **arguments: object) -> Message:
    """An argument may itself be a message."""
    return Message(key, tuple(arguments.items()))
