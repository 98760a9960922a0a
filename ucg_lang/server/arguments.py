"""Reading a command's argument, which is whatever JSON the editor chose to send."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from typing import Any

from ucg_parser.errors import UcgError
from ucg_parser.messages import message

Spans = tuple[tuple[int, int], ...]

_SURROGATE = re.compile("[\ud800-\udfff]")


class Argument:
    """An object's fields, each checked as it is read. A null counts as absent."""

    def __init__(self, fields: object) -> None:
        if not isinstance(fields, dict):
            raise UcgError(message("server.not_an_object"))
        self.fields = fields

    def text(self, name: str) -> str:
        if (text := self.optional_text(name)) is None:
            raise UcgError(message("server.missing_field", name=name))
        return text

    def optional_text(self, name: str) -> str | None:
        text: str | None = self._get(name, _is_text, "text")
        return text

    def texts(self, name: str) -> list[str]:
        """One string or several."""
        value = self._get(name, lambda v: _is_text(v) or _is_list(v, _is_text), "texts")
        return [value] if isinstance(value, str) else value or []

    def flag(self, name: str) -> bool:
        return bool(self._get(name, lambda value: isinstance(value, bool), "flag"))

    def count(self, name: str) -> int | None:
        count: int | None = self._get(name, lambda v: type(v) is int and v > 0, "count")
        return count

    def index(self, name: str) -> int:
        index: int | None = self._get(name, lambda v: type(v) is int and v >= 0, "index")
        return index or 0

    def span(self, name: str) -> tuple[int, int] | None:
        value = self._get(name, _is_span, "span")
        return (value[0], value[1]) if value else None

    def spans(self, name: str) -> Spans:
        value = self._get(name, lambda value: _is_list(value, _is_span), "spans")
        return tuple((start, end) for start, end in value or ())

    def objects(self, name: str) -> list[Argument]:
        value = self._get(name, lambda v: _is_list(v, lambda e: isinstance(e, dict)), "objects")
        return [Argument(each) for each in value or ()]

    def _get(self, name: str, accepts: Callable[[Any], bool], wanted: str) -> Any:
        value = self.fields.get(name)
        if value is None or accepts(value):
            return value
        shown = _SURROGATE.sub("\ufffd", json.dumps(value, ensure_ascii=False)[:60])
        kind = message(f"server.wants_{wanted}")
        raise UcgError(message("server.bad_field", name=name, wanted=kind, value=shown))


def _is_text(value: object) -> bool:
    return isinstance(value, str) and not _SURROGATE.search(value)


def _is_list(value: object, accepts: Callable[[Any], bool]) -> bool:
    # Lua cannot tell an empty list from an empty object.
    return value == {} or (isinstance(value, list) and all(map(accepts, value)))


def _is_span(value: Any) -> bool:
    return (
        _is_list(value, lambda n: type(n) is int) and len(value) == 2 and 0 <= value[0] < value[1]
    )
