"""Reading the model into its table, and compiling the part that parsing uses."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from itertools import count
from weakref import WeakKeyDictionary

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.language import Language
from ucg_lang.compiler.model import ModelTable, Scope
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.parser import Parsed, parse
from ucg_parser.grammar.model import Model
from ucg_parser.messages import message
from ucg_parser.source import Location, Span

_BITS = 8192  # in a larger model names share bits, and so at worst seem used
_scopes: WeakKeyDictionary[Model, Scope] = WeakKeyDictionary()


def scope_of(model: Model) -> Scope:
    """The names of a model that `read_model` compiled."""
    return _scopes[model]


def read_model(text: str, locate: Callable[[Span], Location]) -> ModelTable:
    parsed = parse(text, "model")
    analysis = Analysis(parsed.tree, parsed.tokens, list(parsed.faults), [])
    code = [(token.kind, token.text) for token in parsed.tokens if token.kind != "COMMENT"]
    digest = hashlib.sha256(ascii(code).encode("ascii")).hexdigest()
    table = ModelTable(analysis=analysis, fingerprint=digest)
    doubtful = frozenset(_skipped_names(parsed))
    bits = (1 << i % _BITS for i in count())
    semantic, *syntactic = _sections(parsed, analysis)

    def read(statements: list[t.Statement], base: Scope, *, semantic: bool = False) -> Language:
        language = Language(base, table, analysis, doubtful, bits, locate, semantic=semantic)
        language.read(statements)
        return language

    shared = read(semantic, Scope(), semantic=True).scope
    for number, statements in enumerate(syntactic):
        language = read(statements, shared)
        if number == 0:
            table.compiled = language.compile()
            table.source = language.scope if table.compiled else None
            links = {n: a for n, a in language.scope.attributes.items() if a.type is None}
            shared = Scope({**links, **shared.attributes})
        elif number == 1 and language.complete:
            table.target = language.scope
    if table.compiled and table.source:
        _scopes[table.compiled] = table.source
    else:
        table.target = None
        if analysis.usable:
            first = next((token.span for token in parsed.tokens if token.kind != "COMMENT"), (0, 0))
            analysis.findings.append(Finding(first, "model", message("checks.no_syn_model")))
    assert analysis.occurrences is not None
    analysis.occurrences.sort(key=lambda occurrence: occurrence.span)
    return table


def _skipped_names(parsed: Parsed) -> set[str]:
    """The names that a syntax error, or an unclosed comment, keeps out of the tree."""
    names = set()
    spans = iter(sorted(parsed.skipped))
    span = next(spans, None)
    for token in parsed.tokens:
        while span and span[1] <= token.start:
            span = next(spans, None)
        if span and span[0] <= token.start and token.kind != "COMMENT":
            names.add(token.text)
        if token.kind in ("UNKNOWN", "COMMENT") and not token.text.endswith("*/"):
            names.update("".join(c if c.isalnum() or c == "_" else " " for c in token.text).split())
    return names


def _sections(parsed: Parsed, analysis: Analysis) -> list[list[t.Statement]]:
    """The statements of the SemModel, then of each SynModel, whether or not each is closed."""

    def report(span: Span, code: str, key: str, **arguments: object) -> None:
        if not parsed.skipped:  # else the missing keyword may be in what was skipped
            analysis.findings.append(Finding(span, code, message(f"checks.{key}", **arguments)))

    sections: list[list[t.Statement]] = [[]]
    opened: t.Statement | None = None
    in_semantic = True
    for statement in parsed.tree.statements if parsed.tree else ():
        keyword = statement.keyword
        if isinstance(statement, t.Section):
            if keyword.kind == "EndModel" and not opened:
                report(keyword.span, "syntax", "nothing_to_end")
            elif keyword.kind != "EndModel" and opened:
                report(opened.keyword.span, "syntax", "no_end_model")
            opened = None if keyword.kind == "EndModel" else statement
            in_semantic = keyword.kind == "SemModel"
            if keyword.kind == "SynModel":
                sections.append([statement])
            continue
        semantic = keyword.kind.startswith("Sem")
        wanted = "SemModel" if semantic else "SynModel (CHINESE)"
        if opened and semantic != in_semantic and isinstance(statement, t.Definition):
            sections[0 if in_semantic else -1].append(statement)  # judged by what it defines
            continue
        if not opened or semantic != in_semantic:
            report(keyword.span, "syntax", "outside_model", name=keyword.text, section=wanted)
        # A second LexCat with no header before it begins a language all the same.
        again = keyword.kind == "LexCat" and any(s.keyword.kind == "LexCat" for s in sections[-1])
        if not semantic and (len(sections) == 1 or (again and (parsed.skipped or not opened))):
            sections.append([])
        if not opened:
            opened, in_semantic = statement, semantic
        sections[0 if semantic else -1].append(statement)
    if opened:
        report(opened.keyword.span, "syntax", "no_end_model")
    return sections
