"""What parsing one sentence gives."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ucg_parser.results.differences import Piece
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
    OPTIONAL = ("differences", "phrases", "chart", "trace", "failures")

    sentence: str
    words: tuple[str, ...] = ()
    status: str = "fragments"
    limit: str | None = None
    readings: int = 0
    trees: tuple[Tree, ...] = ()
    differences: tuple[tuple[Piece, ...], ...] | None = None
    phrases: tuple[tuple[int, int, str, str], ...] | None = None
    chart: tuple[ChartEntry, ...] | None = None
    trace: tuple[Event, ...] | None = None
    failures: tuple[Failure, ...] | None = None
    notices: tuple[str, ...] = ()

    def to_json(self) -> dict[str, Any]:
        result = super().to_json()
        result["trees"] = [
            {"text": tree.text, "score": tree.score, "root": root}
            for tree, root in zip(self.trees, result["trees"], strict=True)
        ]
        return result
