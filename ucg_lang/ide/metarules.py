"""The editing features of `metarule.txt`, whose lines are not the records of the other files."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.metarules import metarule_tables
from ucg_lang.ide import markdown
from ucg_lang.ide.matching import match
from ucg_lang.ide.results import (
    Completion,
    CompletionKind,
    Hover,
    SemanticToken,
    Symbol,
    SymbolKind,
)
from ucg_lang.metarules.expansion import expand, rules_text
from ucg_lang.metarules.lines import ARROW, HEADINGS, split
from ucg_lang.metarules.tables import FEATURES, PHRASES_ONLY, WORDS_ONLY, MetaRule, Tables
from ucg_parser.messages import message
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_RULES_IN_HOVER = 12
_LINE = re.compile(r"[^\r\n]+")
_BEFORE_A_NAME = (ARROW, ">>", *":,&|!>[")
_TOKEN_TYPES = {"feature": "property", "label": "class", "title": "function"}


@dataclass(frozen=True, slots=True)
class Lens:
    span: Span
    caption: str
    title: str  # of the meta-rule
    text: str  # its rules


def tables_of(workspace: Workspace, path: Path) -> Tables | None:
    return metarule_tables(workspace.text(path), workspace.model())


def lenses(workspace: Workspace, path: Path, locale: str = "en") -> list[Lens]:
    tables = tables_of(workspace, path)
    return [
        Lens(rule.span, _count(len(rules), locale), rule.title, rules_text(rules))
        for rule, rules in (expand(tables) if tables else {}).items()
    ]


def document_symbols(workspace: Workspace, path: Path) -> list[Symbol]:
    tables, text = tables_of(workspace, path), workspace.text(path)
    return [
        Symbol(
            r.title,
            SymbolKind.Function,
            path,
            r.span,
            r.title_span,
            text[r.slots[0].span[0] : r.span[1]],
        )
        for r in (tables.rules if tables else ())
    ]


def semantic_tokens(
    workspace: Workspace, path: Path, span: Span | None = None
) -> list[SemanticToken]:
    tables, text = tables_of(workspace, path), workspace.text(path)
    source = split(text)
    typed = [
        (token.span, _TOKEN_TYPES[role]) for token, role, _ in (tables.names if tables else ())
    ]
    typed += [(line.span, "keyword") for line in source.lines if line.is_heading]
    for comment in source.comments:
        typed += [(line.span(), "comment") for line in _LINE.finditer(text, *comment)]
    start, end = span or (0, len(text))
    return [SemanticToken(s, kind) for s, kind in sorted(typed) if s[0] <= end and start <= s[1]]


def hover(workspace: Workspace, path: Path, offset: int, locale: str = "en") -> Hover | None:
    tables = tables_of(workspace, path)
    if tables is None:
        return None
    rule = next((r for r in tables.rules if _holds(r.span, offset)), None)
    for token, role, name in tables.names:
        if _holds(token.span, offset) and role != "title":
            parts = [_describe(tables, name, locale)]
            for index, slot in enumerate(rule.slots if rule else ()):
                if rule and slot.features and _holds(slot.span, offset):
                    parts += _listing("fillers", tables.fillers(rule, index), locale)
            return Hover(token.span, "\n\n".join(parts))
    if rule:
        return Hover(rule.span, _preview(tables, rule, locale))
    for line in split(workspace.text(path)).lines:
        if line.is_heading and _holds(line.span, offset):
            return Hover(line.span, message(f"meta.{line.heading}").text(locale))
    return None


def complete(workspace: Workspace, path: Path, offset: int, locale: str = "en") -> list[Completion]:
    tables = tables_of(workspace, path)
    text = workspace.text(path)[:offset]
    # A letter at the cursor is a token of the line being typed, unless it falls in a comment.
    lines = split(text + "x").lines
    if tables is None or not lines or lines[-1].span[1] <= offset:
        return []
    *before, current = lines[-1].tokens
    if before and not before[-1].is_name and before[-1].text not in _BEFORE_A_NAME:
        return []
    typed = text[current.span[0] :]
    ranked = []
    for name in _candidates(tables, lines[-1].heading, [token.text for token in before]):
        if (quality := match(typed, name)) is not None:
            ranked.append((quality, name))
    return [
        Completion(
            name,
            _kind(tables, name),
            (current.span[0], offset),
            name,
            name if name.startswith(typed) else typed + name,
            documentation=_describe(tables, name, locale),
        )
        for _, name in sorted(ranked, key=lambda pair: pair[0])
    ]


def _candidates(tables: Tables, heading: str | None, before: list[str]) -> list[str]:
    features = [*FEATURES, *tables.declared]
    phrases = [*tables.model.phr_cat.values]
    words = [*tables.model.lex_cat.values]
    if heading in ("Labels", "Heads") and ":" in before:
        return [
            x for x in (features if heading == "Labels" else tables.labels) if x not in before[1:]
        ]
    if heading != "Rules":
        rows = {"Labels": tables.labels, "Heads": phrases}.get(heading or "", [])
        return [] if before else [*rows, *HEADINGS]
    features += WORDS_ONLY, PHRASES_ONLY
    last = before[-1] if before else None
    if ARROW in before:
        return phrases if last == ARROW else []
    if "[" in before:
        return words
    if last == "&":
        return features
    if last in ("|", "!"):
        return tables.labels
    return [*features, *tables.labels, *(() if before else HEADINGS)]


def _kind(tables: Tables, name: str) -> CompletionKind:
    if name in tables.labels:
        return CompletionKind.Class
    return CompletionKind.Keyword if name in HEADINGS else CompletionKind.Property


def _describe(tables: Tables, name: str, locale: str) -> str:
    if name in tables.labels:
        kind = message("meta.phrase_label" if tables.is_phrase(name) else "meta.word_label")
        restrictions = [f"!{feature}" for feature in tables.restrictions.get(name, ())]
        parts = [
            f"{markdown.code(name)}: {kind.text(locale)}",
            *_listing("features", [*tables.features.get(name, ()), *restrictions], locale),
            *_listing("heads", tables.heads.get(name, ()), locale),
            *_listing("headed_by", (h for h, ups in tables.heads.items() if name in ups), locale),
        ]
    else:
        own = tables.declared.get(name)
        meaning = markdown.escape(own.comment) if own else message(f"meta.{name}").text(locale)
        restricted = (label for label, out in tables.restrictions.items() if name in out)
        parts = [
            f"{markdown.code(name)} {meaning}".rstrip(),
            *_listing("having", tables.having(name), locale),
            *_listing("restricted", restricted, locale),
        ]
    return "\n\n".join(parts)


def _preview(tables: Tables, rule: MetaRule, locale: str) -> str:
    rules = [str(production) for production in expand(tables)[rule].values()]
    shown = rules[:_RULES_IN_HOVER] + ["…"] * (len(rules) > _RULES_IN_HOVER)
    caption = _count(len(rules), locale)
    return "\n\n".join([caption, markdown.block("\n".join(shown))]) if rules else caption


def _listing(key: str, names: Iterable[str], locale: str) -> Iterator[str]:
    if listed := " ".join(names):
        yield message(f"meta.{key}", names=markdown.code(listed)).text(locale)


def _count(count: int, locale: str) -> str:
    return message("meta.one_rule" if count == 1 else "meta.rules", count=count).text(locale)


def _holds(span: Span, offset: int) -> bool:
    return span[0] <= offset <= span[1]
