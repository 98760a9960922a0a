"""What builds a label, and what uses it. A label calls its rules, and a rule calls its children."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.model import ValueInfo
from ucg_lang.ide.names import analysed, moved, names_at
from ucg_lang.ide.outline import builders, heading, rules
from ucg_lang.ide.results import Call, Symbol, SymbolKind
from ucg_lang.ide.symbols import record_symbol
from ucg_lang.syntax.records import Record
from ucg_lang.syntax.trees import reading_order
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace


def prepare(workspace: Workspace, path: Path, offset: int) -> list[Symbol]:
    """The label under the cursor, or else the rule."""
    if label := _label_at(workspace, path, offset):
        return list(_label_symbol(workspace, label))
    rule = _rule_at(workspace, path, offset)
    symbol = rule and record_symbol(path, rule)
    return [symbol] if symbol else []


def incoming(workspace: Workspace, path: Path, offset: int) -> list[Call]:
    """The rules that have this label, or what this rule builds, as a child."""
    label, source = _label_at(workspace, path, offset), workspace.model().source
    if label is None and source and (rule := _rule_at(workspace, path, offset)):
        found = heading(rule.text)
        label = source.labels.get(found.label) if found else None
    return [
        Call(symbol, tuple(spans))
        for file, record in (rules(workspace) if label else ())
        if label and (spans := _children(workspace, file, record).get(label))
        if (symbol := record_symbol(file, record))
    ]


def outgoing(workspace: Workspace, path: Path, offset: int) -> list[Call]:
    """The rules that build this label, or the labels of this rule's children."""
    if label := _label_at(workspace, path, offset):
        here = names_at(workspace, path, offset)[-1].span
        symbols = (record_symbol(file, record) for file, record, _ in builders(workspace, label))
        return [Call(symbol, (here,)) for symbol in symbols if symbol]
    rule = _rule_at(workspace, path, offset)
    return [
        Call(symbol, tuple(spans))
        for child, spans in (_children(workspace, path, rule) if rule else {}).items()
        for symbol in _label_symbol(workspace, child)
    ]


def _label_at(workspace: Workspace, path: Path, offset: int) -> ValueInfo | None:
    source = workspace.model().source
    for name in names_at(workspace, path, offset) if source else ():
        if source and name.role == "label" and source.labels.get(name.text) is name.meaning:
            return source.labels[name.text]
    return None


def _rule_at(workspace: Workspace, path: Path, offset: int) -> Record | None:
    record = workspace.record_at(path, offset) if path in workspace.files else None
    return record if record and record.kind == "rule" else None


def _label_symbol(workspace: Workspace, label: ValueInfo) -> Iterator[Symbol]:
    if model := workspace.path_of("model"):
        span = label.tokens[0].span
        yield Symbol(label.name, SymbolKind.Class, model, span, span, label.owner.keyword)


def _children(workspace: Workspace, path: Path, rule: Record) -> dict[ValueInfo, list[Span]]:
    found, source = heading(rule.text), workspace.model().source
    children: dict[ValueInfo, list[Span]] = {}
    if found and source:
        tree = analysed(workspace, path, rule._replace(text=rule.text[: found.end])).tree
        for node in reading_order(tree.production.items if tree and tree.production else ()):
            if label := source.labels.get(node.label.text):
                children.setdefault(label, []).append(moved(node.label.span, rule.start))
    return children
