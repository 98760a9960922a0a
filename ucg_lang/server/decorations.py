"""Semantic tokens and inlay hints: a piece of a file at a time, with keystrokes in between."""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator

from lsprotocol import types as lsp

from ucg_lang.ide.inlay_hints import inlay_hints
from ucg_lang.ide.results import TOKEN_MODIFIERS, TOKEN_TYPES
from ucg_lang.ide.semantic_tokens import semantic_tokens
from ucg_lang.server.bases import Base
from ucg_lang.server.connection import Declined, Outdated
from ucg_lang.server.views import View
from ucg_lang.server.worker import Json
from ucg_parser.messages import message
from ucg_parser.source import Span

LEGEND = lsp.SemanticTokensLegend(TOKEN_TYPES, TOKEN_MODIFIERS)
PIECE = 1500  # characters
# Past this many characters we decline, upon which VS Code asks for the visible range alone.
MOST = 1_000_000

_TYPES = {name: index for index, name in enumerate(TOKEN_TYPES)}
_MODIFIERS = {name: 1 << index for index, name in enumerate(TOKEN_MODIFIERS)}


async def tokens(base: Base, view: View, range: lsp.Range | None) -> Json:
    text = view.text
    data: list[int] = []
    line = character = 0
    async for piece in _pieces(base, view, range):
        for token in semantic_tokens(view.workspace, view.path, piece):
            if piece[0] <= token.span[0] < piece[1]:
                above, left = line, character
                line, character = text.place(token.span[0])
                data += (
                    line - above,
                    character - left if line == above else character,
                    text.width(*token.span),
                    _TYPES[token.type],
                    sum(map(_MODIFIERS.__getitem__, token.modifiers)),
                )
    return Json.of({"data": data})


async def hints(base: Base, view: View, range: lsp.Range | None) -> list[lsp.InlayHint]:
    return [
        lsp.InlayHint(view.text.position(hint.offset), hint.label, padding_left=True)
        async for piece in _pieces(base, view, range)
        for hint in inlay_hints(view.workspace, view.path, piece)
        if piece[0] < hint.offset <= piece[1]
    ]


async def _pieces(base: Base, view: View, range: lsp.Range | None) -> AsyncIterator[Span]:
    """Each ends with a record, so that none is analysed twice."""
    text, revision = view.text, base.revision
    start, end = text.span(range) if range else (0, len(text.string))
    if end - start > MOST:
        raise Declined(message("server.too_long"))
    start = text.line_span(text.line(start))[0]
    while start < end:
        record = view.workspace.record_at(view.path, min(start + PIECE, end))
        stop = min(record.end, end) if record and record.end > start else end
        yield start, stop
        start = stop
        await asyncio.sleep(0)
        if base.revision != revision:
            raise Outdated(message("server.outdated"))
