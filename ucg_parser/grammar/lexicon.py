"""Dictionary entries, and the rules that derive one word from another."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

from ucg_parser.features.attributes import Structure
from ucg_parser.grammar.constraints import Constraint
from ucg_parser.grammar.rules import Rule
from ucg_parser.source import Location, Origin, Span


@dataclass(frozen=True, eq=False)
class Sense:
    """A `**` record. A word that is in no dictionary has one with no title and no origin."""

    title: str
    label: str
    constraints: tuple[Constraint, ...] = ()
    title_span: Span = (0, 0)
    origin: Origin = field(default_factory=Origin)

    @cached_property
    def location(self) -> Location | None:
        return self.origin.locate(self.title_span) if self.origin.text else None


@dataclass(frozen=True, slots=True)
class Entry:
    """All that one dictionary has for a word, even if the word is entered twice."""

    senses: tuple[Sense, ...] = ()
    rules: tuple[Rule, ...] = ()


# A sentence needs few of 43,000 entries, so a lexicon may compile each when first asked for it.
# `in` and iteration must be cheap, and asking twice gives the same objects.
Lexicon = Mapping[str, Entry]


@dataclass(frozen=True, slots=True)
class WordForm:
    """One side of a word rule: `V了N -- v [..]`. Each of A to Z stands for one character."""

    pattern: str
    label: str
    structure: Structure | None = None


@dataclass(frozen=True, eq=False, slots=True)
class WordRule:
    """`@@ varied << base`, from `ovlrbase`."""

    varied: WordForm
    base: WordForm
    origin: Origin = field(default_factory=Origin)


@dataclass(frozen=True, slots=True)
class StoredPhrase:
    """A bracketed tree of the phrase base: a label with either a word or children."""

    label: str
    head: bool = False
    word: str | None = None
    children: tuple[StoredPhrase, ...] = ()
    location: Location | None = None
    title: ClassVar[str] = ""
