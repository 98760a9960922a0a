"""The outline of a file, and the search for any rule, attribute, value or word by its name."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.model import CATEGORIES
from ucg_lang.ide import metarules
from ucg_lang.ide.declarations import values_of
from ucg_lang.ide.matching import beginning_with, match
from ucg_lang.ide.names import has_syntax, moved
from ucg_lang.ide.outline import (
    DICTIONARIES,
    MAX_OUTLINED_RECORDS,
    code_end,
    extent,
    heading,
    rules,
)
from ucg_lang.ide.results import Symbol, SymbolKind
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.records import Record
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.features.attributes import HAN

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

MAX_WORKSPACE_SYMBOLS = 2000
_MAX_WORDS = 100
_KINDS = {"entry": SymbolKind.Key, "sense": SymbolKind.Object}


def document_symbols(workspace: Workspace, path: Path) -> list[Symbol]:
    if workspace.files.get(path) == "metarule":
        return metarules.document_symbols(workspace, path)
    if path not in workspace.files:
        return []
    if workspace.files[path] == "model":
        return _of_model(workspace, path)
    groups: list[list[Record]] = []
    for record in islice(workspace.records(path), MAX_OUTLINED_RECORDS):
        if groups and groups[-1][0].kind == "entry" and record.kind != "entry":
            groups[-1].append(record)
        elif has_syntax(record):
            groups.append([record])
    symbols = []
    for first, *parts in groups:
        children = tuple([each for part in parts if (each := record_symbol(path, part))])
        if symbol := record_symbol(path, first, parts[-1] if parts else None, children):
            symbols.append(symbol)
        else:
            symbols += children
    return symbols


def workspace_symbols(workspace: Workspace, query: str) -> list[Symbol]:
    query = query.strip()
    ranked = [
        (quality, symbol)
        for symbol in _searchable(workspace, query)
        if (quality := match(query, symbol.name)) is not None
    ]
    ranked.sort(key=lambda pair: pair[0])
    return [symbol for _, symbol in ranked[:MAX_WORKSPACE_SYMBOLS]]


def record_symbol(
    path: Path, record: Record, last: Record | None = None, children: tuple[Symbol, ...] = ()
) -> Symbol | None:
    """`last` is the final sense or rule of an entry."""
    span = record.start, extent(last or record)[1]
    kind = _KINDS.get(record.kind, SymbolKind.Function)
    if head := record.head:
        found = heading(record.text) if kind is not SymbolKind.Key else None
        name, name_span, detail = head[0], moved(head[1], record.start), found.text if found else ""
    elif record.kind in ("entry", "sense", "rule", "make_rule"):
        return None
    else:  # a word rule or a stored phrase has no title, so its first line names it
        line = LINE_END.split(record.text[: code_end(record.text)], 1)[0].partition("/*")[0]
        name = " ".join(line.removeprefix("@@").split())[:80]
        name_span, detail = (record.start, record.start + len(line.rstrip())), ""
    return Symbol(name, kind, path, span, name_span, detail, children) if name.strip() else None


def _searchable(workspace: Workspace, query: str) -> Iterator[Symbol]:
    records = list(rules(workspace))
    if path := workspace.path_of("makrbase"):
        records += [(path, record) for record in workspace.records(path)]
    for path, record in records:
        wanted = record.head and match(query, record.head[0]) is not None
        if wanted and (symbol := record_symbol(path, record)):
            yield symbol
    if path := workspace.path_of("metarule"):
        yield from metarules.document_symbols(workspace, path)
    if path := workspace.path_of("model"):
        for info in workspace.model().attributes:
            kind = SymbolKind.Class if info.keyword in CATEGORIES else SymbolKind.EnumMember
            groups = [(info.tokens, SymbolKind.Property, info.keyword)]
            if info.type and info.type.value != "Boolean":
                groups += [(v.tokens, kind, info.attribute.display_name) for v in values_of(info)]
            for tokens, kind, detail in groups:
                for name, token in {k.text: k for k in reversed(tokens) if k.text.strip()}.items():
                    yield Symbol(name, kind, path, token.span, token.span, detail)
    for path in filter(None, map(workspace.path_of, DICTIONARIES)) if query else ():
        found = islice(beginning_with(query, workspace.words(path)), 10 * _MAX_WORDS)
        for word in sorted(dict.fromkeys([query, *found]), key=len)[:_MAX_WORDS]:
            entries = (entry for file, entry in workspace.entries(word) if file == path)
            yield from filter(None, (record_symbol(path, entry) for entry in entries))


def _of_model(workspace: Workspace, path: Path) -> list[Symbol]:
    analysis, text = workspace.model().analysis, workspace.text(path)
    symbols: list[Symbol] = []
    inside = False
    for statement in analysis.tree.statements if analysis and analysis.tree else ():
        found = _of_statement(path, text, statement)
        opens = isinstance(statement, t.Section) and statement.keyword.kind != "EndModel"
        if inside and not opens:
            section = symbols[-1]
            span, children = (section.span[0], statement.span[1]), (*section.children, *found)
            symbols[-1] = replace(section, span=span, children=children)
        else:
            symbols += found
        inside = opens if isinstance(statement, t.Section) else inside
    return symbols


def _of_statement(path: Path, text: str, statement: t.Statement) -> list[Symbol]:
    keyword, span = statement.keyword, statement.span

    def members(listed: t.Members | None, kind: SymbolKind, detail: str = "") -> tuple[Symbol, ...]:
        groups = listed.names if listed else ()
        return tuple(named(names, kind, detail) for names in groups if names[0].text.strip())

    def named(names: t.Names, kind: SymbolKind, detail: str) -> Symbol:
        usual = next((token for token in names if HAN.search(token.text)), names[0])
        usual = names[0] if kind is SymbolKind.Class else usual
        others = " ".join(token.text for token in names if token is not usual)
        whole = names[0].start, names[-1].end
        return Symbol(usual.text or '""', kind, path, whole, usual.span, detail or others)

    match statement:
        case t.Section() if keyword.kind != "EndModel":
            name = " ".join(text[span[0] : span[1]].split())
            return [Symbol(name, SymbolKind.Namespace, path, span, keyword.span)]
        case t.Category():
            kind = SymbolKind.EnumMember if keyword.kind == "SemCat" else SymbolKind.Class
            symbol = named(statement.names, SymbolKind.Property, keyword.text)
            return [replace(symbol, span=span, children=members(statement.values, kind))]
        case t.Declaration():
            condition = text[slice(*statement.condition.span)] if statement.condition else ""
            detail = " ".join([keyword.text, *condition.split()])
            return list(members(statement.attributes, SymbolKind.Property, detail))
        case t.Definition():
            values = [members(option.values, SymbolKind.EnumMember) for option in statement.options]
            symbol = named((statement.name,), SymbolKind.Property, keyword.text)
            return [replace(symbol, span=span, children=sum(values, ()))]
    return []
