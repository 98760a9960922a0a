"""What parsing one sentence gives."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ucg_parser.results.differences import Piece, differences
from ucg_parser.results.explanation import Failure
from ucg_parser.results.records import Record
from ucg_parser.results.trace import Event
from ucg_parser.results.tree import Tree
from ucg_parser.source import Location


@dataclass(frozen=True, slots=True)
class ChartEntry(Record):
    """All the nodes of one label and title over the characters from `from_` up to `to`."""

    from_: int
    to: int
    text: str
    label: str
    rule: str
    count: int
    score: float  # the best
    source: Location | None


@dataclass(frozen=True)
class ParseResult(Record):
    OPTIONAL = ("phrases", "chart", "trace", "failures")

    sentence: str
    words: tuple[str, ...] = ()
    status: str = "fragments"
    limit: str | None = None
    readings: int = 0
    trees: tuple[Tree, ...] = ()
    phrases: tuple[tuple[int, int, str, str], ...] | None = None
    chart: tuple[ChartEntry, ...] | None = None
    trace: tuple[Event, ...] | None = None
    failures: tuple[Failure, ...] | None = None
    notices: tuple[str, ...] = ()

    @cached_property
    def differences(self) -> tuple[tuple[Piece, ...], ...] | None:
        return differences(self.trees) if len(self.trees) > 1 else None

    def to_json(self) -> dict[str, Any]:
        result = super().to_json()
        if self.differences:
            result["differences"] = [[each.to_json() for each in only] for only in self.differences]
        result["trees"] = [
            {"text": tree.text, "score": tree.score, "root": root}
            for tree, root in zip(self.trees, result["trees"], strict=True)
        ]
        return result
