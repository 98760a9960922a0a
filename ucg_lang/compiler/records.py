"""Checking and compiling one record of any kind."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache, reduce
from operator import or_
from typing import Any

from ucg_lang.compiler import word_rules
from ucg_lang.compiler.analysis import Analysis, Occurrence
from ucg_lang.compiler.metarules import analyse_metarules
from ucg_lang.compiler.model import ModelTable, Scope
from ucg_lang.compiler.rules import RuleCompiler
from ucg_lang.compiler.values import Values
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.automaton import STARTS
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.parser import MAX_RECORD_LENGTH, parse
from ucg_lang.syntax.records import Record
from ucg_lang.syntax.tokens import Token, tokenize
from ucg_parser.messages import message
from ucg_parser.source import Origin, Span

# These describe the target language.
_GENERATING = ("make_rule", "build_rule")


def analyse(
    record: Record, model: ModelTable, origin: Origin | None = None, *, occurrences: bool = False
) -> Analysis:
    """Without a usable model, only the syntax is checked."""
    if record.kind == "metarule":
        return analyse_metarules(record.text, model)
    if record.kind not in STARTS:
        tokens = tokenize(record.text[:MAX_RECORD_LENGTH]) if record.kind == "stray" else []
        return Analysis(tokens=tokens, occurrences=[] if occurrences else None)
    parsed = parse(record.text, record.kind)
    analysis = Analysis(parsed.tree, parsed.tokens, parsed.faults, [] if occurrences else None)
    tree = parsed.tree
    if record.kind == "segment_rule" and _is_bare_word(parsed.tokens):
        analysis.findings[:] = (
            f for f in analysis.findings if f.message.key != "syntax.expected_after"
        )
    if isinstance(tree, t.Entry):
        _declares(analysis, tree.word, "word")
        if not tree.word.text.strip():
            analysis.findings.append(
                Finding(tree.word.span, "syntax", message("syntax.empty_word"))
            )
    elif title := getattr(tree, "title", None):
        _declares(analysis, title.name, "title")
    scope = model.target if record.kind in _GENERATING else model.source
    if scope is None:
        analysis.spoiled = True
    elif tree is not None:
        compiled = _compile(record, analysis, model, scope, origin or Origin(text=record.text))
        analysis.compiled = compiled if analysis.usable else None
    if not analysis.usable:
        analysis.uses |= possible_uses(parsed.tokens, model)
        analysis.builds |= analysis.uses if parsed.skipped else 0
    if analysis.occurrences:
        analysis.occurrences.sort(key=_outermost_first)
    return analysis


def _compile(
    record: Record, analysis: Analysis, model: ModelTable, scope: Scope, origin: Origin
) -> Any:
    tree, values = analysis.tree, Values(scope, analysis)
    rules = RuleCompiler(model, scope, analysis, origin, record.word)
    match tree:
        case t.Rule():
            return rules.rule(tree)
        case t.Sense():
            return rules.sense(tree)
        case t.MakeRule():
            rules.make_rule(tree)
        case t.WordRule():
            return word_rules.word_rule(values, tree, origin)
        case t.BuildRule():
            word_rules.build_rule(values, tree)
        case t.ChoiceRule():
            word_rules.choice_rule(values, tree, tagging=record.kind == "tag_rule")
        case t.Phrases():
            return word_rules.stored_phrases(values, tree, origin)
    return None


def _is_bare_word(tokens: Iterable[Token]) -> bool:
    """`@@ word`, the first form of segmenting rule, which offers no choice."""
    kinds = [token.kind for token in tokens if token.kind != "COMMENT"]
    return kinds in (["@@", "NAME"], ["@@", "STRING"])


def _declares(analysis: Analysis, token: Token, role: Any) -> None:
    if analysis.occurrences is not None:
        analysis.occurrences.append(Occurrence(token.span, role, token.text, True))


def _outermost_first(occurrence: Occurrence) -> Span:
    return occurrence.span[0], -occurrence.span[1]


def possible_uses(tokens: Iterable[Token], model: ModelTable) -> int:
    """All that a broken record may mean, so that one mistake does not make a name look unused."""
    bits = _bits_by_name(model)
    return reduce(or_, (bits.get(token.text, 0) for token in tokens), 0)


@lru_cache(maxsize=1)
def _bits_by_name(model: ModelTable) -> dict[str, int]:
    tables: list[Mapping[str, Any]] = [info.values for info in model.attributes]
    for scope in filter(None, (model.source, model.target)):
        tables += scope.labels, scope.attributes
    bits: dict[str, int] = {}
    for table in tables:
        for name, meaning in table.items():
            bits[name] = bits.get(name, 0) | meaning.bit
    return bits
