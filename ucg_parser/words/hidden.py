"""A second chance for raw text that has no whole tree.

A word spelt with known words, as 窗台 is with 窗 and 台, leaves no gap for the tagger to fill.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

from ucg_parser.grammar.grammar import Grammar
from ucg_parser.source import Span
from ucg_parser.words import shapes, tagger
from ucg_parser.words.dictionaries import LESS_SURE
from ucg_parser.words.lattice import Lattice
from ucg_parser.words.vocabulary import Vocabulary
from ucg_parser.words.written import is_raw, read_pieces

_CONTENT = tagger.NAMES | {"n", "v", "vn", "a", "an", "z", "i", "l"}


def with_hidden_words(
    grammar: Grammar,
    sentence: str,
    engines: Collection[str],
    lattice: Lattice,
    built: Collection[Span],
) -> Lattice | None:
    """The lattice with more of the tagger's words, or None if there are none.

    `built` are the spans of all nodes so far. The tagger lists 看书 and 把门 as words too, and
    with no features they would let through what the rules have rightly refused.
    """
    if "tagger" not in engines or not is_raw(grammar, read_pieces(grammar, sentence)):
        return None
    text, vocabulary = lattice.text, Vocabulary(grammar, lattice.text, engines)
    edges = {edge for token in lattice.tokens for edge in (token.start, token.end)}
    found = [
        vocabulary.guessed(start, end, tag, LESS_SURE)
        for start, end, tag in _words(text)
        if tag in _CONTENT and {start, end} <= edges and (start, end) not in built
        if shapes.is_han(word := text[start:end]) and tagger.is_listed(word)
        if len(word) > 3 or not shapes.NUMBER.match(word)  # 三本 is a place to the tagger
    ]
    tokens = sorted((*lattice.tokens, *found), key=lambda token: (token.start, token.end))
    return replace(lattice, tokens=tuple(tokens)) if found else None


def _words(text: str) -> Iterator[tuple[int, int, str]]:
    """The tagger's words, less the preposition or localizer that it joins to 趴在 and 窗台上."""
    for start, end, tag in tagger.tag(text):
        if end - start == 3 and text[end - 1] in "上下里中":
            yield start, end - 1, "n"
        elif text[end - 1] not in "在到给":
            yield start, end, tag
