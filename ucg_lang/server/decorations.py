"""Semantic tokens and inlay hints: a record at a time, with keystrokes in between."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from lsprotocol import types as lsp

from ucg_lang.ide.inlay_hints import inlay_hints
from ucg_lang.ide.results import TOKEN_MODIFIERS, TOKEN_TYPES
from ucg_lang.ide.semantic_tokens import semantic_tokens
from ucg_lang.server.bases import Base
from ucg_lang.server.connection import Declined
from ucg_lang.server.views import View
from ucg_lang.server.worker import Json
from ucg_lang.syntax.records import Record
from ucg_parser.messages import message
from ucg_parser.source import Span

LEGEND = lsp.SemanticTokensLegend(TOKEN_TYPES, TOKEN_MODIFIERS)
# Past this many characters we decline, upon which VS Code asks for the visible range alone.
MOST = 1_000_000

_TYPES = {name: index for index, name in enumerate(TOKEN_TYPES)}
_MODIFIERS = {name: 1 << index for index, name in enumerate(TOKEN_MODIFIERS)}


class _Colours(NamedTuple):
    """A record's tokens, which stay true wherever it moves."""

    first: int  # the offsets of the first and the last, in the record
    last: int
    data: list[int]  # as the protocol has them, less the place of the first


async def tokens(base: Base, view: View, range: lsp.Range | None) -> Json:
    model = view.workspace.model().fingerprint
    known, seen = base.colours.get(view.path, {}), {}
    data: list[int] = []
    end = 0, 0
    try:
        async for record in base.paced(_records(view, range)):
            key = model, record.kind, record.word, record.text
            colours = seen[key] = known.get(key) or _colour(view, record)
            if colours.data:
                data += _step(end, view.text.place(record.start + colours.first))
                data += colours.data
                end = view.text.place(record.start + colours.last)
        known = known if range else seen
    finally:
        base.colours[view.path] = max(known, seen, key=len)
    return Json.of({"data": data})


async def hints(base: Base, view: View, range: lsp.Range | None) -> list[lsp.InlayHint]:
    start, end = _span(view, range)
    return [
        lsp.InlayHint(view.text.position(hint.offset), hint.label, padding_left=True)
        async for record in base.paced(_records(view, range))
        for hint in inlay_hints(view.workspace, view.path, (record.start, record.end))
        if start <= hint.offset <= end and record.start < hint.offset
    ]


def _colour(view: View, record: Record) -> _Colours:
    found = semantic_tokens(view.workspace, view.path, _inside(record))
    found = [token for token in found if record.start <= token.span[0] < record.end]
    data: list[int] = []
    before = 0, 0
    for token in found:
        place = view.text.place(token.span[0])
        modifiers = sum(map(_MODIFIERS.__getitem__, token.modifiers))
        data += *_step(before, place), view.text.width(*token.span), _TYPES[token.type], modifiers
        before = place
    if not found:
        return _Colours(0, 0, [])
    return _Colours(found[0].span[0] - record.start, found[-1].span[0] - record.start, data[2:])


def _step(before: tuple[int, int], after: tuple[int, int]) -> tuple[int, int]:
    return after[0] - before[0], after[1] - (before[1] if after[0] == before[0] else 0)


def _inside(record: Record) -> Span:
    """A span that touches no other record."""
    return record.start, max(record.end - 1, record.start)


def _records(view: View, range: lsp.Range | None) -> Iterator[Record]:
    return view.workspace.records(view.path, _span(view, range))


def _span(view: View, range: lsp.Range | None) -> Span:
    start, end = view.text.span(range) if range else (0, len(view.text.string))
    if end - start > MOST:
        raise Declined(message("server.too_long"))
    return start, end
