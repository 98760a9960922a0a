"""The four word engines of IDE-UCG (Zhan Weidong and Liu Qun), from a sentence to its lattice."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from operator import attrgetter

from ucg_parser.grammar.grammar import Grammar
from ucg_parser.source import Span
from ucg_parser.words import tagger
from ucg_parser.words.lattice import Lattice, PhraseMatch, Token
from ucg_parser.words.paths import fewest_words
from ucg_parser.words.phrases import Occurrence, occurrences
from ucg_parser.words.raw import raw_tokens
from ucg_parser.words.shapes import is_han
from ucg_parser.words.vocabulary import Vocabulary
from ucg_parser.words.written import Piece, is_raw, read_pieces

_SOURCES = ("input", "dictionary", "tagger", "phrases", "extended", "field")
_SPAN = attrgetter("start", "end")


def build_lattice(
    grammar: Grammar,
    sentence: str,
    engines: Collection[str],
    *,
    exhaustive: bool = False,
    report: Callable[[str, Sequence[Token]], object] | None = None,
) -> Lattice:
    """`report` gets the tokens of each word engine that is on, and any of "input" and "field"."""
    pieces = read_pieces(grammar, sentence)
    text = "".join([piece.text for piece in pieces])
    vocabulary = Vocabulary(grammar, text, engines, exhaustive=exhaustive)
    stored = list(occurrences(grammar, text)) if "phrases" in engines and not exhaustive else []
    if not exhaustive and is_raw(grammar, pieces):
        tokens = raw_tokens(vocabulary, pieces, {(s, e) for o in stored for s, e, _ in o.words})
        tokens = sorted(dict.fromkeys(tokens), key=_SPAN)
    else:
        stored = [occurrence for occurrence in stored if _fits(occurrence, pieces)]
        tokens = _given(vocabulary, pieces)
    tokens, matches = _with_phrases(vocabulary, tokens, stored) if stored else (tokens, ())
    if report:
        for source in _SOURCES:
            added = [token for token in tokens if token.engine == source]
            if added or (source in engines and not exhaustive):
                report(source, added)
    return Lattice(text, tuple(tokens), vocabulary.local_rules(tokens), matches)


def segment(grammar: Grammar, sentence: str, engines: Collection[str]) -> list[Token]:
    """The fewest words, each in its likeliest sense, without parsing."""
    lattice = build_lattice(grammar, sentence, engines)
    by_span = _by_span(lattice.tokens)
    chosen = []
    for span in fewest_words(by_span, len(lattice.text)):
        tokens = by_span[span]
        if "tagger" in engines and len({t.label for t in tokens}) > 1 and is_han(tokens[0].text):
            tags = [tag for _, _, tag in tagger.tag(tokens[0].text)]
            usual = tagger.label_for(grammar.model, tags[0]) if len(tags) == 1 else None
            tokens = [token for token in tokens if token.label == usual] or tokens
        chosen.append(tokens[0])
    return chosen


def _given(vocabulary: Vocabulary, pieces: Sequence[Piece]) -> list[Token]:
    tokens = []
    for start, end, _, label in pieces:
        if label:
            tokens += vocabulary.labelled(start, end, label, "input")
        else:
            tokens += vocabulary.known(start, end) or [vocabulary.unknown(start, end)]
    return tokens


def _fits(occurrence: Occurrence, pieces: Sequence[Piece]) -> bool:
    given = {(piece.start, piece.end): piece.label for piece in pieces}
    return all(
        given.get((start, end), "") in (None, label) for start, end, label in occurrence.words
    )


def _with_phrases(
    vocabulary: Vocabulary, tokens: Sequence[Token], stored: Sequence[Occurrence]
) -> tuple[list[Token], tuple[PhraseMatch, ...]]:
    """Each word of a stored phrase is a token with the label that the phrase gives it."""
    by_span = _by_span(tokens)
    matches = []
    for phrase, words in stored:
        if any((start, end) not in by_span for start, end, _ in words):
            continue
        leaves = []
        for start, end, label in words:
            senses = by_span[start, end]
            if all(token.label != label for token in senses):
                senses[:] = [token for token in senses if token.engine != "field"]
                senses += vocabulary.labelled(start, end, label, "phrases")
            leaves.append(next(token for token in senses if token.label == label))
        matches.append(PhraseMatch(phrase, tuple(leaves)))
    every = dict.fromkeys(
        [
            *(t for senses in by_span.values() for t in senses),
            *(t for m in matches for t in m.tokens),
        ]
    )
    return sorted(every, key=_SPAN), tuple(matches)


def _by_span(tokens: Sequence[Token]) -> dict[Span, list[Token]]:
    by_span: dict[Span, list[Token]] = {}
    for token in tokens:
        by_span.setdefault((token.start, token.end), []).append(token)
    return by_span
