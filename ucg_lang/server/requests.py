"""Which function answers each request about a document, and where it runs."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lsprotocol import types as lsp
from lsprotocol.converters import get_converter
from pygls.lsp.server import LanguageServer

from ucg_lang.ide import companions
from ucg_lang.ide.completion import TRIGGERS
from ucg_lang.server import actions, decorations, edits, features
from ucg_lang.server.bases import Base
from ucg_lang.server.client import Abilities
from ucg_lang.server.connection import Outdated
from ucg_lang.server.session import SETTLE, Session
from ucg_lang.server.uris import Uris
from ucg_lang.server.views import Texts, View
from ucg_lang.server.worker import Call, Json
from ucg_parser.messages import message

Feature = Callable[[View, Any], Any]
Handler = Callable[[Session, Base, View, Any], Any]

LARGE = 300_000  # characters; a walk over more goes to a worker, so that typing never waits for it

_converter = cache(get_converter)


def register(server: LanguageServer, session: Session) -> None:
    def add(
        method: str, handler: Handler, options: object = None, companions: bool = False
    ) -> None:
        def start(params: Any) -> Any:
            uri = params.item.uri if hasattr(params, "item") else params.text_document.uri
            if not (located := session.locate(uri)):
                return None
            view = session.view(*located)
            if view.is_companion and not companions:
                return None
            return handler(session, located[0], view, params)

        server.feature(method, options)(start)

    add(lsp.TEXT_DOCUMENT_COMPLETION, _near(features.complete), lsp.CompletionOptions(TRIGGERS))
    add(lsp.TEXT_DOCUMENT_HOVER, _near(features.describe), companions=True)
    add(lsp.TEXT_DOCUMENT_DEFINITION, _near(features.find_definition), companions=True)
    add(lsp.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, _near(features.highlight))
    signature = lsp.SignatureHelpOptions(["(", ","])
    add(lsp.TEXT_DOCUMENT_SIGNATURE_HELP, _near(features.signature_help), signature)
    add(lsp.TEXT_DOCUMENT_PREPARE_RENAME, _near(features.prepare_rename))
    add(lsp.TEXT_DOCUMENT_PREPARE_CALL_HIERARCHY, _near(features.prepare_calls))
    add(lsp.CALL_HIERARCHY_INCOMING_CALLS, _over_base(features.incoming_calls))
    add(lsp.CALL_HIERARCHY_OUTGOING_CALLS, _over_base(features.outgoing_calls))
    add(lsp.TEXT_DOCUMENT_REFERENCES, _over_base(features.find_references))
    add(lsp.TEXT_DOCUMENT_RENAME, _rename)
    add(lsp.TEXT_DOCUMENT_DOCUMENT_SYMBOL, _over_file(features.document_symbols, SETTLE))
    add(lsp.TEXT_DOCUMENT_FOLDING_RANGE, _over_file(features.folds, SETTLE))
    add(lsp.TEXT_DOCUMENT_FORMATTING, _over_file(features.reformat))
    add(lsp.TEXT_DOCUMENT_RANGE_FORMATTING, _over_range(features.reformat))
    tokens = _in_pieces(decorations.tokens)
    add(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, tokens, decorations.LEGEND)
    add(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, tokens, decorations.LEGEND)
    add(lsp.TEXT_DOCUMENT_INLAY_HINT, _in_pieces(decorations.hints))
    add(lsp.TEXT_DOCUMENT_CODE_LENS, actions.code_lenses, companions=True)
    add(lsp.TEXT_DOCUMENT_CODE_ACTION, actions.code_actions, companions=True)

    @server.feature(lsp.WORKSPACE_SYMBOL)
    async def workspace_symbols(params: lsp.WorkspaceSymbolParams) -> list[lsp.SymbolInformation]:
        await session.searched()
        views = (session.view(base, base.root) for base in session.checked_bases())
        return [symbol for view in views for symbol in features.workspace_symbols(view, params)]


def _near(feature: Feature) -> Handler:
    """For a feature that reads only around the cursor."""
    return lambda session, base, view, params: feature(view, params)


def _in_pieces(feature: Callable[[Base, View, lsp.Range | None], Awaitable[Any]]) -> Handler:
    return lambda session, base, view, params: feature(base, view, getattr(params, "range", None))


def _over_file(feature: Feature, delay: float = 0) -> Handler:
    return _sized(feature, lambda base, view, params: base.size(view.path), delay)


def _over_range(feature: Feature) -> Handler:
    return _sized(feature, lambda base, view, params: len(range(*view.text.span(params.range))))


def _over_base(feature: Feature) -> Handler:
    return _sized(feature, lambda base, view, params: base.size())


def _sized(feature: Feature, size: Callable[[Base, View, Any], int], delay: float = 0) -> Handler:
    def handler(session: Session, base: Base, view: View, params: Any) -> Any:
        if size(base, view, params) <= LARGE:
            return feature(view, params)
        return _aside(session, base, view, _Errand.of(feature, view, params), delay)

    return handler


async def _rename(session: Session, base: Base, view: View, params: lsp.RenameParams) -> Any:
    session.refresh()  # the edits count in files as they are on disk
    if base.size() <= LARGE:
        found = features.plan_rename(view, params)
    else:
        errand = _Errand.of(features.plan_rename, view, params)._replace(final=False)
        found = await _aside(session, base, view, errand)
    if not found:
        return None
    found += companions.follow(view.workspace, found, view.texts.companions())
    return edits.deliver(session, base, view, found)


class _Errand(NamedTuple):
    """A feature to run in a worker, and what it takes to make the view again there."""

    feature: Feature
    params: object
    path: Path
    kind: str
    uris: Uris
    abilities: Abilities
    locale: str
    final: bool = True  # whether the result goes to the editor as it is

    @classmethod
    def of(cls, feature: Feature, view: View, params: object) -> _Errand:
        return cls(feature, params, view.path, view.kind, view.uris, view.abilities, view.locale)


async def _aside(
    session: Session, base: Base, view: View, errand: _Errand, delay: float = 0
) -> Any:
    revision = base.grammar_revision
    await asyncio.sleep(delay)
    if base.grammar_revision == revision:
        result = await session.run(base, _run_errand, errand, parses=False)
        session.refresh()
        if base.grammar_revision == revision:
            return result
    raise Outdated(message("server.outdated"))


def _run_errand(call: Call) -> object:
    errand: _Errand = call.argument
    texts = Texts(call.workspace, errand.abilities.encoding)
    view = View(
        call.workspace,
        errand.path,
        errand.kind,
        texts,
        errand.uris,
        errand.abilities,
        errand.locale,
    )
    result = errand.feature(view, errand.params)
    return Json.of(_converter().unstructure(result)) if errand.final else result
