"""The words that a sentence may be made of: what the word engines hand to the search."""

from __future__ import annotations

from dataclasses import dataclass

from ucg_parser.grammar.lexicon import Sense, StoredPhrase, WordRule
from ucg_parser.grammar.rules import Rule


@dataclass(unsafe_hash=True, slots=True)  # never changed, but a frozen one is slow to make
class Token:
    """One sense of one word, over the characters from `start` up to `end`."""

    start: int
    end: int
    text: str
    sense: Sense
    engine: str  # one of `ENGINES`; "input" for a tag in the input; "field" for a model's Field
    score: float = 0.0
    # The dictionary's form, if it is not `text`: 看 for 看看.
    base: str | None = None
    # With a word rule, `sense` is the base word's. `search.words.build_word` tests the base side's
    # structure and adds the varied side's label and structure.
    word_rule: WordRule | None = None

    @property
    def label(self) -> str:
        return self.word_rule.varied.label if self.word_rule else self.sense.label


@dataclass(frozen=True, slots=True)
class PhraseMatch:
    """A tree of the phrase base, with one token for each of its words."""

    phrase: StoredPhrase
    tokens: tuple[Token, ...]


@dataclass(frozen=True, slots=True)
class Lattice:
    """Some run of tokens leads from 0 to `len(text)`."""

    text: str  # the sentence without its white space and tags
    tokens: tuple[Token, ...]
    rules: tuple[Rule, ...] = ()  # the local rules of its words
    phrases: tuple[PhraseMatch, ...] = ()
