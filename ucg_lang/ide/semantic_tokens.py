"""Colour by meaning: the same word may be an attribute, a value or a label."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.model import NONES, TRUTHS, AttributeInfo
from ucg_lang.ide import metarules
from ucg_lang.ide.names import Name, analysed, has_syntax, moved, names_in, touches
from ucg_lang.ide.results import SemanticToken
from ucg_lang.syntax.records import Record
from ucg_lang.syntax.tokens import Token, tokenize
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_LINE = re.compile(r"[^\r\n]+")
_BY_ROLE = {
    "attribute": "property",
    "value": "enumMember",
    "label": "class",
    "variable": "variable",
    "function": "function",
    "title": "function",
    "word": "string",
}
_BY_KIND = {
    "COMMENT": "comment",
    "STRING": "string",
    "WORD": "string",
    "TITLE": "function",
    "NUMBER": "number",
    **dict.fromkeys(("$$", "**", "&&", "##", "@@"), "macro"),
    **dict.fromkeys(("->", "=>", "::", "||", "==", "!=", "=", "|", "~", "!", "^", "@"), "operator"),
}


def semantic_tokens(
    workspace: Workspace, path: Path, span: Span | None = None
) -> list[SemanticToken]:
    if workspace.files.get(path) == "metarule":
        return metarules.semantic_tokens(workspace, path, span)
    if path not in workspace.files:
        return []
    text = workspace.text(path)
    return [
        SemanticToken(line.span(), kind, modifiers)
        for record in workspace.records(path, span)
        for place, kind, modifiers in _of_record(workspace, path, record, span)
        if span is None or touches(place, span)
        for line in _LINE.finditer(text, *place)
    ]


def _of_record(
    workspace: Workspace, path: Path, record: Record, within: Span | None
) -> Iterator[tuple[Span, str, tuple[str, ...]]]:
    if not has_syntax(record):
        comments = (token for token in tokenize(record.text) if token.kind == "COMMENT")
        yield from ((moved(token.span, record.start), "comment", ()) for token in comments)
        return
    # A variable comes before its label and hides it.
    names = {name.span[0]: name for name in reversed(names_in(workspace, path, record, within))}
    done, previous = 0, ""
    for token in analysed(workspace, path, record).tokens:
        span = moved(token.span, record.start)
        if span[0] < done or (within and not touches(span, within)):
            continue
        if (name := names.get(span[0])) and token.kind != "NUMBER":
            done = name.span[1]
            if name.meaning is not None:
                yield name.span, *_of_name(name)
        elif kind := _of_token(token, previous):
            yield span, kind, ()
        previous = token.kind


def _of_name(name: Name) -> tuple[str, tuple[str, ...]]:
    is_link = isinstance(name.meaning, AttributeInfo) and name.meaning.type is None
    modifiers = ("declaration",) * name.declaration + ("defaultLibrary",) * (
        name.role == "function"
    )
    return "type" if is_link else _BY_ROLE[name.role], modifiers


def _of_token(token: Token, previous: str) -> str | None:
    if token.kind != "NAME":
        is_keyword = token.kind == token.text and token.text.isalpha()
        return _BY_KIND.get(token.kind, "keyword" if is_keyword else None)
    if previous in ("=", ":") and (token.text in TRUTHS or token.text in NONES):
        return "enumMember"
    return "string" if previous == "<" else None
