"""Finding the trees of the phrase base in a sentence."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ucg_parser.grammar.grammar import Grammar
from ucg_parser.grammar.lexicon import StoredPhrase

_Leaves = tuple[tuple[str, str], ...]  # word, label
_Index = dict[str, list[tuple[str, _Leaves, StoredPhrase]]]  # by first character

_INDEXES: WeakKeyDictionary[Grammar, _Index] = WeakKeyDictionary()


class Occurrence(NamedTuple):
    phrase: StoredPhrase
    words: tuple[tuple[int, int, str], ...]  # start, end, label


def occurrences(grammar: Grammar, text: str) -> Iterator[Occurrence]:
    index = _index(grammar)
    for start, character in enumerate(text):
        for spelling, leaves, phrase in index.get(character, ()):
            if text.startswith(spelling, start):
                words, position = [], start
                for word, label in leaves:
                    words.append((position, position + len(word), label))
                    position += len(word)
                yield Occurrence(phrase, tuple(words))


def _index(grammar: Grammar) -> _Index:
    if grammar not in _INDEXES:
        index: _Index = {}
        for phrase in grammar.phrases:
            leaves = tuple(_leaves(phrase))
            if leaves and all(word for word, _ in leaves):
                spelling = "".join(word for word, _ in leaves)
                index.setdefault(spelling[0], []).append((spelling, leaves, phrase))
        _INDEXES[grammar] = index
    return _INDEXES[grammar]


def _leaves(phrase: StoredPhrase) -> Iterator[tuple[str, str]]:
    stack = [phrase]
    while stack:
        node = stack.pop()
        if node.word is not None:
            yield node.word, node.label
        stack += reversed(node.children)
