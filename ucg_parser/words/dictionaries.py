"""The core and extended dictionaries as one, for the word engines that are on."""

from __future__ import annotations

import math
from collections.abc import Collection

from ucg_parser.grammar.grammar import Grammar
from ucg_parser.grammar.lexicon import Entry, Lexicon, Sense
from ucg_parser.grammar.rules import Rule
from ucg_parser.table import Table

LESS_SURE = math.log(0.4)


class Dictionaries:
    def __init__(self, grammar: Grammar, engines: Collection[str]) -> None:
        self.lexicons: dict[str, Lexicon] = {}  # by engine
        # As in IDE-UCG, the tagger's words take their features from the core dictionary even when
        # that does not segment.
        if "dictionary" in engines or "tagger" in engines:
            self.lexicons["dictionary" if "dictionary" in engines else "tagger"] = grammar.core
        if "extended" in engines:
            self.lexicons["extended"] = grammar.extended
        self.segmenting = [words for engine, words in self.lexicons.items() if engine != "tagger"]
        # By word: each sense with its engine and score, and the local rules.
        self.senses: Table[str, list[tuple[Sense, str, float]]] = Table(self._senses)
        self.rules: Table[str, list[Rule]] = Table(self._rules)

    @classmethod
    def of(cls, grammar: Grammar, engines: Collection[str]) -> Dictionaries:
        key = cls, frozenset(engines)
        if key not in grammar.compiled:
            grammar.compiled[key] = cls(grammar, engines)
        dictionaries: Dictionaries = grammar.compiled[key]
        return dictionaries

    def _entries(self, word: str) -> dict[str, Entry]:
        return {engine: words[word] for engine, words in self.lexicons.items() if word in words}

    def _senses(self, word: str) -> list[tuple[Sense, str, float]]:
        return [
            (sense, engine, LESS_SURE if engine == "extended" else 0.0)
            for engine, entry in self._entries(word).items()
            for sense in entry.senses
        ]

    def _rules(self, word: str) -> list[Rule]:
        return [rule for entry in self._entries(word).values() for rule in entry.rules]
