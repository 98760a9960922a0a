"""JSON for the results that are plain records."""

from __future__ import annotations

import re
from dataclasses import fields
from functools import cache
from typing import Any

_JSON_NAMES = {"from_": "from"}


class Record:
    """A dataclass whose JSON is its fields in camelCase, less those `OPTIONAL` that are None."""

    __slots__ = ()
    OPTIONAL: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        record: type = type(self)
        return {
            key: _json(value)
            for name, key in _keys(record)
            if (value := getattr(self, name)) is not None or name not in self.OPTIONAL
        }


@cache
def _keys(record: Any) -> list[tuple[str, str]]:
    names = [field.name for field in fields(record)]
    return [(n, _JSON_NAMES.get(n) or re.sub("_(.)", lambda m: m[1].upper(), n)) for n in names]


def _json(value: Any) -> Any:
    if hasattr(value, "to_json"):
        return value.to_json()
    return [_json(each) for each in value] if isinstance(value, tuple | list) else value
