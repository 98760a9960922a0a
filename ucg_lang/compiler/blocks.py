"""Checking a block: its records one by one, and what they must not repeat."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import repeat

from ucg_lang.compiler import codec
from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.kinds import FileKind
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.records import analyse, possible_uses
from ucg_lang.compiler.summary import RuleSummary, Summary
from ucg_lang.syntax.errors import either
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.records import Record, origins
from ucg_lang.syntax.tokens import tokenize
from ucg_lang.syntax.trees import reading_order as written_order
from ucg_parser.grammar.rules import Rule, reading_order
from ucg_parser.messages import message
from ucg_parser.source import Origin, Span

_HIDDEN_RECORD = re.compile(r"[\r\n][ \t]*(?:\$\$|&&|##|@@|\*\*[ \t]*\{)")
_LOST_ENTRY = re.compile(r"[\r\n][ \t]*\$[ \t]+[\w\"]")


def analyse_block(
    block: str, kind: FileKind, model: ModelTable, origin: Origin | None = None
) -> Iterator[tuple[Record, Analysis]]:
    """With the block's own origin, each compiled record gets its origin too."""
    titles: dict[str, Span] = {}
    word_usable = True
    records = kind.records(block)
    places = origins(origin, ((r.start, r.end) for r in records)) if origin else repeat(None)
    for record, place in zip(records, places, strict=False):
        analysis = analyse(record, model, place)
        findings = analysis.findings
        if record.kind == "stray":
            _stray(record, kind, analysis, model)
        elif record.kind == "entry":
            word_usable = record.head is not None and analysis.tree is not None
        elif kind.is_dictionary and record.word is None:
            findings.append(Finding((0, 2), "syntax", message("syntax.no_entry")))
        elif record.kind == "sense" and (title := getattr(analysis.tree, "title", None)):
            name, (start, end) = title.name.text, title.name.span
            if name in titles:
                first = titles[name][0] - record.start, titles[name][1] - record.start
                said = message("checks.same_sense", name=name)
                findings.append(Finding((start, end), "duplicate", said, related=first))
            titles.setdefault(name, (record.start + start, record.start + end))
        if (
            record.kind in ("sense", "rule", "entry")
            and _LOST_ENTRY.search(record.text)
            and findings
        ):
            word_usable = False  # `$` for `$$`: what follows belongs to another word
        if not word_usable:
            titles.clear()
            analysis.spoiled = True
        findings += _long_comments(analysis)
        if not analysis.usable:
            analysis.compiled = None
        yield record, analysis


def check_block(block: str, kind: FileKind, model: ModelTable) -> Summary:
    if kind.check:
        return kind.check(block, model)
    uses = builds = 0
    findings: list[Finding] = []
    rules, left_out = [], []
    usable = False
    analysed = list(analyse_block(block, kind, model))
    for record, analysis in analysed:
        uses |= analysis.uses
        builds |= 0 if isinstance(analysis.compiled, Rule) else analysis.builds
        findings += (found.moved(record.start) for found in analysis.findings)
        if record.kind in ("rule", "make_rule") and (rule := summarise_rule(record, analysis)):
            rules.append(rule)
        usable |= analysis.compiled is not None
        if not analysis.usable and record.kind not in ("entry", "stray"):
            left_out.append(_name(record))
    (first, analysis), *others = analysed or [(Record("stray", 0, ""), Analysis())]
    if first.kind == "entry" and not others and first.head and not findings:
        said = message("checks.empty_entry", name=first.word)
        findings.append(Finding(first.head[1], "redundant", said))
    if kind.harmless:
        findings = [
            found._replace(harmless=True) if found.severity == "error" else found
            for found in findings
        ]
    return Summary(uses, builds, tuple(findings), tuple(rules), tuple(left_out), usable)


def summarise_rule(record: Record, analysis: Analysis) -> RuleSummary | None:
    title = getattr(analysis.tree, "title", None)
    if title is None:
        return None
    summary = RuleSummary(record.start, record.end, title.name.text, title.name.span)
    rule = analysis.compiled
    if not isinstance(rule, Rule):
        return summary
    needs = tuple(
        (item.label, node.label.span)
        for item, node in zip(
            reading_order(rule.items), written_order(analysis.tree.production.items), strict=True
        )
    )
    return summary._replace(
        label=rule.label, needs=needs, single=len(rule.items) == 1, code=codec.dumps(rule)
    )


def _name(record: Record) -> str:
    title = f"{{{record.head[0]}}}" if record.head else ""
    return ((record.word or "") + title or " ".join(record.text[:80].split()))[:30]


def _stray(record: Record, kind: FileKind, analysis: Analysis, model: ModelTable) -> None:
    first = next((token for token in analysis.tokens if token.kind != "COMMENT"), None)
    if first is None:
        tokenize(record.text, faults=analysis.findings)
        return
    markers = either(f"`{marker}`" for marker in kind.markers)
    analysis.findings.append(
        Finding(first.span, "syntax", message("syntax.stray", markers=markers))
    )
    analysis.uses = analysis.builds = possible_uses(analysis.tokens, model)


def _long_comments(analysis: Analysis) -> Iterator[Finding]:
    """A comment that lacks its `*/` silently borrows that of the next one."""
    for token in analysis.tokens:
        inner = token.text.rfind("/*") if token.kind == "COMMENT" else 0
        if inner > 0 and _HIDDEN_RECORD.search(token.text, 0, inner):
            said = message("syntax.long_comment")
            related = token.start + inner, token.start + inner + 2
            yield Finding((token.start, token.start + 2), "syntax", said, None, related, True)
