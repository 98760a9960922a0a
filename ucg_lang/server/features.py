"""Requests that only read: each turns positions into offsets, asks `ucg_lang.ide`, and back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

from lsprotocol import types as lsp

from ucg_lang.ide import (
    call_hierarchy,
    completion,
    definition,
    folding,
    formatting,
    highlights,
    hover,
    references,
    rename,
    signatures,
    symbols,
)
from ucg_lang.ide.results import Edit, Place, Symbol
from ucg_lang.server.edits import text_edits
from ucg_lang.server.views import View
from ucg_lang.workspace import Workspace
from ucg_parser.source import Span

MOST_SYMBOLS = 5000  # an outline with more than these at the top leaves out what is under them


def complete(view: View, params: lsp.CompletionParams) -> lsp.CompletionList:
    triggered = bool(params.context and params.context.trigger_character)
    cursor = _cursor(view, params.position)
    found = completion.complete(*cursor, locale=view.locale, triggered=triggered)
    items = []
    ranges = {span: view.text.range(span) for span in {each.span for each in found}}
    for index, each in enumerate(found):
        snippet = each.snippet if view.abilities.snippets else None
        items.append(
            lsp.CompletionItem(
                each.label,
                kind=lsp.CompletionItemKind[each.kind.name],
                detail=each.detail or None,
                documentation=_markdown(each.documentation) if each.documentation else None,
                sort_text=f"{index:05}",
                filter_text=each.filter_text,
                insert_text_format=lsp.InsertTextFormat.Snippet if snippet else None,
                text_edit=lsp.TextEdit(ranges[each.span], snippet or each.text),
            )
        )
    # The list depends on what is typed, pinyin included, so the editor must ask again.
    return lsp.CompletionList(is_incomplete=True, items=items)


def describe(view: View, params: lsp.HoverParams) -> lsp.Hover | None:
    workspace, path, offset = _cursor(view, params.position)
    if view.is_companion:
        found = hover.hover_sentence(workspace, view.text.string, offset, locale=view.locale)
    else:
        found = hover.hover(workspace, path, offset, locale=view.locale)
    return lsp.Hover(_markdown(found.markdown), view.text.range(found.span)) if found else None


def find_definition(view: View, params: lsp.DefinitionParams) -> list[lsp.Location]:
    workspace, path, offset = _cursor(view, params.position)
    if view.is_companion:
        return _locations(
            view, definition.definition_in_sentence(workspace, view.text.string, offset)
        )
    return _locations(view, definition.definition(workspace, path, offset))


def find_references(view: View, params: lsp.ReferenceParams) -> list[lsp.Location]:
    declared = params.context.include_declaration
    return _locations(view, references.references(*_cursor(view, params.position), declared))


def highlight(view: View, params: lsp.DocumentHighlightParams) -> list[lsp.DocumentHighlight]:
    return [
        lsp.DocumentHighlight(view.text.range(each.span), lsp.DocumentHighlightKind[each.kind.name])
        for each in highlights.highlights(*_cursor(view, params.position))
    ]


def document_symbols(
    view: View, params: lsp.DocumentSymbolParams
) -> list[lsp.DocumentSymbol] | list[lsp.SymbolInformation]:
    found = symbols.document_symbols(view.workspace, view.path)
    deep = len(found) <= MOST_SYMBOLS

    def nested(symbol: Symbol) -> lsp.DocumentSymbol:
        return lsp.DocumentSymbol(
            symbol.name,
            lsp.SymbolKind[symbol.kind.name],
            view.text.range(symbol.span),
            view.text.range(symbol.name_span),
            symbol.detail or None,
            children=[nested(child) for child in symbol.children if deep] or None,
        )

    def flat(level: Iterable[Symbol], parent: str) -> Iterator[lsp.SymbolInformation]:
        for symbol in level:
            yield _information(view, symbol, symbol.span, parent)
            yield from flat(symbol.children if deep else (), symbol.name)

    return list(map(nested, found)) if view.abilities.nested_symbols else list(flat(found, ""))


def workspace_symbols(view: View, params: lsp.WorkspaceSymbolParams) -> list[lsp.SymbolInformation]:
    found = symbols.workspace_symbols(view.workspace, params.query)
    return [_information(view, symbol, symbol.name_span, symbol.detail) for symbol in found]


def folds(view: View, params: lsp.FoldingRangeParams) -> list[lsp.FoldingRange]:
    line = view.text.line
    return [
        lsp.FoldingRange(
            line(fold.span[0]), line(fold.span[1] - 1), kind=lsp.FoldingRangeKind[fold.kind.name]
        )
        for fold in folding.folds(view.workspace, view.path)[: view.abilities.fold_limit]
    ]


def signature_help(view: View, params: lsp.SignatureHelpParams) -> lsp.SignatureHelp | None:
    found = signatures.signature_help(*_cursor(view, params.position), locale=view.locale)
    if not found:
        return None
    parameters = [lsp.ParameterInformation(name) for name in found.parameters]
    signature = lsp.SignatureInformation(found.label, _markdown(found.documentation), parameters)
    return lsp.SignatureHelp([signature], active_signature=0, active_parameter=found.active)


def prepare_calls(
    view: View, params: lsp.CallHierarchyPrepareParams
) -> list[lsp.CallHierarchyItem] | None:
    return [
        _caller(view, symbol) for symbol in call_hierarchy.prepare(*_cursor(view, params.position))
    ] or None


def incoming_calls(
    view: View, params: lsp.CallHierarchyIncomingCallsParams
) -> list[lsp.CallHierarchyIncomingCall]:
    return [
        lsp.CallHierarchyIncomingCall(
            _caller(view, call.symbol), [view.range(call.symbol.path, span) for span in call.spans]
        )
        for call in call_hierarchy.incoming(*_cursor(view, params.item.selection_range.start))
    ]


def outgoing_calls(
    view: View, params: lsp.CallHierarchyOutgoingCallsParams
) -> list[lsp.CallHierarchyOutgoingCall]:
    return [
        lsp.CallHierarchyOutgoingCall(
            _caller(view, call.symbol), [view.text.range(span) for span in call.spans]
        )
        for call in call_hierarchy.outgoing(*_cursor(view, params.item.selection_range.start))
    ]


def prepare_rename(
    view: View, params: lsp.PrepareRenameParams
) -> lsp.PrepareRenamePlaceholder | None:
    if found := rename.prepare_rename(*_cursor(view, params.position)):
        return lsp.PrepareRenamePlaceholder(view.text.range(found.span), found.placeholder)
    return None


def plan_rename(view: View, params: lsp.RenameParams) -> list[Edit]:
    return rename.rename(*_cursor(view, params.position), params.new_name)


def reformat(
    view: View, params: lsp.DocumentFormattingParams | lsp.DocumentRangeFormattingParams
) -> list[lsp.TextEdit]:
    span = (
        view.text.span(params.range)
        if isinstance(params, lsp.DocumentRangeFormattingParams)
        else None
    )
    return text_edits(view, formatting.format_file(view.workspace, view.path, span))


def _cursor(view: View, position: lsp.Position) -> tuple[Workspace, Path, int]:
    return view.workspace, view.path, view.text.offset(position)


def _markdown(text: str) -> lsp.MarkupContent:
    return lsp.MarkupContent(lsp.MarkupKind.Markdown, text)


def _locations(view: View, places: Iterable[Place]) -> list[lsp.Location]:
    return [view.location(place.path, place.span) for place in places]


def _information(view: View, symbol: Symbol, span: Span, container: str) -> lsp.SymbolInformation:
    return lsp.SymbolInformation(
        location=view.location(symbol.path, span),
        name=symbol.name,
        kind=lsp.SymbolKind[symbol.kind.name],
        container_name=container or None,
    )


def _caller(view: View, symbol: Symbol) -> lsp.CallHierarchyItem:
    return lsp.CallHierarchyItem(
        symbol.name,
        lsp.SymbolKind[symbol.kind.name],
        view.uris.uri(symbol.path),
        view.range(symbol.path, symbol.span),
        view.range(symbol.path, symbol.name_span),
        detail=symbol.detail or None,
    )
