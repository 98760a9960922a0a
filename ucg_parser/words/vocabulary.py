"""The tokens that a knowledge base has for a stretch of one sentence."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from ucg_parser.grammar.grammar import Grammar
from ucg_parser.grammar.lexicon import Sense, WordRule
from ucg_parser.grammar.model import FieldName
from ucg_parser.grammar.rules import Rule
from ucg_parser.settings import ENGINES
from ucg_parser.words.dictionaries import Dictionaries
from ucg_parser.words.lattice import Token
from ucg_parser.words.shapes import field_of, likely_field, narrow
from ucg_parser.words.tagger import label_for
from ucg_parser.words.variants import may_vary, varied_forms

_FIELD_TAGS: dict[FieldName, str] = {"Digit": "m", "Punct": "w", "Other": "n"}


class Vocabulary:
    """Asks the lexicons only about substrings of `text`, so that they may stay uncompiled."""

    def __init__(
        self, grammar: Grammar, text: str, engines: Collection[str], *, exhaustive: bool = False
    ) -> None:
        self.grammar = grammar
        self.text = text
        self.engines = engines
        self._exhaustive = exhaustive
        self._narrow = text if exhaustive else narrow(text)
        self._dictionaries = Dictionaries.of(grammar, ENGINES if exhaustive else engines)
        self._user_words = grammar.user_words if "tagger" in engines and not exhaustive else {}
        self._segmenting: list[Collection[str]] = [*self._dictionaries.segmenting, self._user_words]
        self.derived: dict[tuple[int, int], list[Token]] = defaultdict(list)
        for rule in () if exhaustive else grammar.word_rules:
            for token in self._derive(rule):
                self.derived[token.start, token.end].append(token)

    def segments(self, start: int, end: int) -> bool:
        """Whether an engine that proposes words has this one."""
        word, narrowed = self.text[start:end], self._narrow[start:end]
        return any(
            word in words or (narrowed != word and narrowed in words) for words in self._segmenting
        )

    def has(self, word: str) -> bool:
        return any(word in lexicon for lexicon in self._dictionaries.lexicons.values())

    def known(self, start: int, end: int) -> list[Token]:
        """The word's senses; then, for labels that those lack, word rules and `lexicons/`."""
        word, narrowed = self.text[start:end], self._narrow[start:end]
        tokens = self._senses(start, end, word) or self._senses(start, end, narrowed)
        if not (self.derived or self._user_words):
            return tokens
        labels = {token.label for token in tokens}
        tokens += [t for t in self.derived.get((start, end), ()) if t.label not in labels]
        for tag in self._user_words.get(word) or self._user_words.get(narrowed, ()):
            guess = self.guessed(start, end, tag)
            if all(token.label != guess.label for token in tokens):
                tokens.append(guess)
        return tokens

    def unknown(self, start: int, end: int) -> Token:
        word = self.text[start:end]
        name = field_of(word) if self._exhaustive else likely_field(word)
        model = self.grammar.model
        sense = model.fields.get(name)
        if sense is None:
            label = label_for(model, _FIELD_TAGS[name]) or next(iter(model.lex_cat.values), "")
            sense = Sense("", label)
        return Token(start, end, word, sense, "field")

    def guessed(self, start: int, end: int, tag: str, score: float = 0.0) -> Token:
        """A word of which only a tag is known. If the Field agrees, it has the Field's features."""
        sense = self.unknown(start, end).sense
        label = label_for(self.grammar.model, tag)
        if label not in (None, sense.label):
            sense = Sense("", label or "")
        return Token(start, end, self.text[start:end], sense, "tagger", score)

    def labelled(self, start: int, end: int, label: str, engine: str) -> list[Token]:
        """The word's senses with this label, or else a bare word."""
        tokens = [t for t in self.known(start, end) if t.label == label and t.sense.title]
        return tokens or [Token(start, end, self.text[start:end], Sense("", label), engine)]

    def local_rules(self, tokens: Iterable[Token]) -> tuple[Rule, ...]:
        rules, found = self._dictionaries.rules, {}
        for token in tokens:
            found[token.text] = rules[token.text]
            if token.base:
                found[token.base] = rules[token.base]
        return tuple(chain.from_iterable(found.values()))

    def _senses(self, start: int, end: int, form: str, rule: WordRule | None = None) -> list[Token]:
        word = self.text[start:end]
        base = None if form == word else form
        tokens = []
        for sense, engine, score in self._dictionaries.senses[form]:  # a comprehension is slower
            tokens.append(Token(start, end, word, sense, engine, score, base, rule))
        return tokens

    def _derive(self, rule: WordRule) -> Iterator[Token]:
        for start, end, base in varied_forms(rule, self.text):
            for token in self._senses(start, end, base, rule):
                if may_vary(rule, self.grammar.model, base, token.sense):
                    yield token
