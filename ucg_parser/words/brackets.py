"""Wanted phrases, written as brackets: `[np: [爱 打 篮球] 的 人]`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ucg_parser.errors import UcgError
from ucg_parser.messages import message
from ucg_parser.results.tree import Tree

_TOKEN = re.compile(r"\[(?:\s*([A-Za-z_]\w*|\w+(?=[:：]\s))[:：])?|\]|\\(.)|\S")


class Bracket(NamedTuple):
    """Over the characters from `start` up to `end`."""

    start: int
    end: int
    label: str | None


class Brackets(NamedTuple):
    text: str  # without white space, which means nothing
    phrases: tuple[Bracket, ...]  # inner ones first

    def placements(self, sentence: str) -> Iterator[tuple[Bracket, ...]]:
        """The phrases at each place where the text stands in a sentence with no white space."""
        for found in re.finditer(f"(?={re.escape(self.text)})", sentence):
            shift = found.start()
            yield tuple(Bracket(s + shift, e + shift, label) for s, e, label in self.phrases)

    def found_in(self, tree: Tree) -> bool:
        words = tree.words
        offsets = [0, *accumulate(map(len, words))]
        present = {
            Bracket(offsets[node.start], offsets[node.end], label)
            for node in tree.walk()
            for label in (node.label, None)
        }
        return any(present.issuperset(phrases) for phrases in self.placements("".join(words)))


def read_brackets(source: str) -> Brackets:
    """A backslash makes the next character text. Text with no brackets is one phrase."""
    characters: list[str] = []
    opened: list[tuple[int, str | None, int]] = []
    phrases = []
    for token in _TOKEN.finditer(source):
        column = token.start() + 1
        if token[0].startswith("["):
            opened.append((len(characters), token[1], column))
        elif token[0] != "]":
            characters.append(token[2] or token[0])
        elif not opened:
            raise UcgError(message("engine.unopened_bracket", column=column))
        else:
            start, label, column = opened.pop()
            if start == len(characters):
                raise UcgError(message("engine.empty_bracket", column=column))
            phrases.append(Bracket(start, len(characters), label))
    if opened:
        raise UcgError(message("engine.unclosed_bracket", column=opened[-1][2]))
    if not characters:
        raise UcgError(message("engine.empty_bracket", column=1))
    return Brackets("".join(characters), tuple(phrases) or (Bracket(0, len(characters), None),))
