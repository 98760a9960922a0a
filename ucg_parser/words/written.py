"""How a sentence was written: raw, with spaces between its words, or with tags."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, repeat
from typing import NamedTuple

from ucg_parser.errors import UcgError
from ucg_parser.features.attributes import HAN
from ucg_parser.grammar.grammar import Grammar
from ucg_parser.grammar.model import Model
from ucg_parser.messages import message
from ucg_parser.settings import MAX_SENTENCE_LENGTH
from ucg_parser.words.shapes import INVISIBLE, URL, is_han
from ucg_parser.words.tagger import label_for

_INVISIBLE = re.compile(f"[{INVISIBLE}]")
_URL = re.compile(URL)
_RUN_TOGETHER = re.compile(r"[^\x00-\x7f]+/[A-Za-z]+")  # each word of 她/r来/v
_RATE = re.compile(r"[0-9.]*[A-Za-z]+/[hs]")  # `h` and `s` are tags too
_PROSE = re.compile(r"[A-Za-z，。！？；：,.!?;]")


class Piece(NamedTuple):
    """What stands between two spaces, without its tag."""

    start: int
    end: int
    text: str
    label: str | None


def read_pieces(grammar: Grammar, sentence: str) -> list[Piece]:
    chunks = _INVISIBLE.sub("", sentence).split()
    if len(chunks) > MAX_SENTENCE_LENGTH:
        raise _too_long()
    if max(map(len, chunks), default=0) > 10 * MAX_SENTENCE_LENGTH:
        raise _too_long()
    has_tags = "/" in sentence
    words = _untagged(grammar, chunks) if has_tags else zip(chunks, repeat(None))
    pieces, end = [], 0
    for word, label in words:
        start, end = end, end + len(word)
        pieces.append(Piece(start, end, word, label))
    if end > MAX_SENTENCE_LENGTH:
        raise _too_long()
    if has_tags:
        _refuse_mistyped_tags(grammar, pieces)
    return pieces


def _untagged(grammar: Grammar, chunks: Sequence[str]) -> Iterator[tuple[str, str | None]]:
    tagged = len(chunks) > 1 and all("/" in chunk for chunk in chunks)
    for chunk in chunks:
        parts = _RUN_TOGETHER.findall(chunk)
        for part in parts if "".join(parts) == chunk else [chunk]:
            yield _untag(grammar, part, alone=len(chunks) == 1, tagged=tagged)


def is_raw(grammar: Grammar, pieces: Sequence[Piece]) -> bool:
    """Whether the pieces are yet to be split, as in `我住在New York。` or `我买了 3 本书。`"""
    if any(piece.label for piece in pieces):
        return False
    if len(pieces) == 1:
        return True
    if any(is_han(left.text[-1] + right.text[0]) for left, right in pairwise(pieces)):
        return False
    return any(
        HAN.search(piece.text) and _PROSE.search(piece.text) and not _is_entry(grammar, piece.text)
        for piece in pieces
    )


def _untag(grammar: Grammar, chunk: str, *, alone: bool, tagged: bool) -> tuple[str, str | None]:
    """`tagged` says that every word of the sentence has a slash."""
    word, _, tag = chunk.rpartition("/")
    if not word or not tag or _is_entry(grammar, chunk):
        return chunk, None
    in_address = any(address.end() == len(chunk) for address in _URL.finditer(chunk))
    in_unit = HAN.search(word) and word[-1].isascii() and not _is_entry(grammar, word)  # 是5km/h
    if (alone and in_unit) or (not tagged and (in_address or _RATE.fullmatch(chunk))):
        return chunk, None
    label = _label(grammar.model, tag)
    return (word, label) if label else (chunk, None)


def _label(model: Model, tag: str) -> str | None:
    for category in (model.lex_cat, model.phr_cat):
        for label, aliases in category.values.items():
            if tag == label or tag in aliases:
                return label
    return label_for(model, tag)


def _refuse_mistyped_tags(grammar: Grammar, pieces: Sequence[Piece]) -> None:
    all_tagged = len(pieces) > 1 and all(_RUN_TOGETHER.fullmatch(piece.text) for piece in pieces)
    if not (all_tagged or any(piece.label for piece in pieces)):
        return
    for piece in pieces:
        if piece.label or _is_entry(grammar, piece.text):
            continue
        if _RUN_TOGETHER.fullmatch(piece.text):
            word, _, tag = piece.text.rpartition("/")
            labels = " ".join(grammar.model.lex_cat.values)
            raise UcgError(message("words.unknown_tag", word=word, tag=tag, labels=labels))


def _is_entry(grammar: Grammar, word: str) -> bool:
    return word in grammar.core or word in grammar.extended


def _too_long() -> UcgError:
    return UcgError(message("words.too_long", limit=MAX_SENTENCE_LENGTH))
