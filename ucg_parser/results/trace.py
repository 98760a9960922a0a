"""The events of a trace."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ucg_parser.results.records import Record
from ucg_parser.source import Location


@dataclass(frozen=True, slots=True)
class Event(Record):
    """`from_` and `to` count characters."""

    OPTIONAL = ("from_", "to", "text", "label", "rule", "source", "score", "features")

    engine: str
    event: str  # start, finish, node, failure or step
    message: str
    from_: int | None = None
    to: int | None = None
    text: str | None = None
    label: str | None = None
    rule: str | None = None
    source: Location | None = None
    score: float | None = None
    features: dict[str, Any] | None = None
