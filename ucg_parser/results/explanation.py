"""Why a sentence, or a phrase of it, did not get the tree that was wanted."""

from __future__ import annotations

from dataclasses import dataclass

from ucg_parser.results.differences import Piece
from ucg_parser.results.records import Record
from ucg_parser.source import Location


@dataclass(frozen=True, slots=True)
class Breakpoint:
    """A rule's title, and the words that each of its children must cover, if that matters."""

    rule: str
    spans: tuple[tuple[int, int], ...] = ()


@dataclass(frozen=True, slots=True)
class ClashingValue(Record):
    path: str
    value: str | None  # None for an empty slot
    origin: str  # constraint, dictionary, default, rule, word or empty
    inherited: bool
    message: str
    source: Location | None


@dataclass(frozen=True, slots=True)
class Failure(Record):
    rule: str
    production: str
    start: int
    end: int
    text: str
    children: tuple[Piece, ...]
    constraint: str
    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    message: str
    completes: bool
    values: tuple[ClashingValue, ...]

    @property
    def location(self) -> Location:
        return Location(self.file, self.line, self.column, self.end_line, self.end_column)


@dataclass(frozen=True, slots=True)
class UnknownWord(Record):
    word: str
    start: int
    end: int
    label: str


@dataclass(frozen=True, slots=True)
class Ranking(Record):
    rank: int  # from 1
    score: float
    best_score: float
    wanted: tuple[Piece, ...]
    best: tuple[Piece, ...]


@dataclass(frozen=True, slots=True)
class Explanation(Record):
    OPTIONAL = ("missing", "ranking", "differences")

    sentence: str
    words: tuple[str, ...]
    verdict: str
    message: str
    failures: tuple[Failure, ...] = ()
    unknown_words: tuple[UnknownWord, ...] = ()
    fragments: tuple[Piece, ...] = ()
    missing: Piece | None = None  # the lowest wanted phrase that was not built
    ranking: Ranking | None = None
    differences: tuple[tuple[Piece, ...], ...] | None = None
    notices: tuple[str, ...] = ()
