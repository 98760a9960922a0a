"""Checking `metarule.txt` against the model."""

from __future__ import annotations

import math
from collections.abc import Collection
from functools import lru_cache

from ucg_lang.metarules import syntax
from ucg_lang.metarules.expansion import productions
from ucg_lang.metarules.lines import HEADINGS, Line, Token, split
from ucg_lang.metarules.syntax import Form, Item, Malformed, Pattern
from ucg_lang.metarules.tables import FEATURES, PHRASES_ONLY, WORDS_ONLY, MetaRule, Slot, Tables
from ucg_lang.syntax.findings import Finding
from ucg_parser.grammar.model import Model
from ucg_parser.messages import message
from ucg_parser.source import Span

MAX_COMBINATIONS = 200_000  # of labels, over all meta-rules

# Without a `!`, the head is the item that asks for the first of these, else the first item.
_HEAD_FEATURES = ("HEAD", "PRED", "SENT")


@lru_cache(maxsize=4)
def read_tables(text: str, model: Model) -> Tables:
    """Any text gives tables; a line with an error spoils no other."""
    return _Reader(model).read(text)


class _Reader:
    def __init__(self, model: Model) -> None:
        self.tables = Tables(model)
        self.labels = {
            name: label
            for category in (model.lex_cat, model.phr_cat)
            for label, aliases in category.values.items()
            for name in (label, *aliases)
        }
        self.features = [*FEATURES, WORDS_ONLY, PHRASES_ONLY]
        self.titles: dict[str, Span] = {}
        self.errors = 0

    def read(self, text: str) -> Tables:
        source = split(text)
        self.tables.findings.extend(source.findings)
        if source.lines and source.lines[0].heading is None:
            self.report(source.lines[0].span, "syntax", "heading", headings=", ".join(HEADINGS))
        readers = (self.declare, self.describe, self.project, self.rule)
        for heading, reader in zip(HEADINGS, readers, strict=True):
            if heading == "Rules":
                sound = not self.errors
            for line in source.lines:
                if line.heading == heading and not line.is_heading:
                    try:
                        reader(line)
                    except Malformed as malformed:
                        self.note(malformed.finding)
        self.limit()
        for rule in self.tables.rules if sound else ():
            self.warn_if_barren(rule)
        self.tables.findings.sort(key=lambda finding: finding.span)
        return self.tables

    def declare(self, line: Line) -> None:
        for name in syntax.read_names(line):
            if name.text in self.labels:
                self.report(name.span, "duplicate", "feature_is_label", name=name.text)
                continue
            self.tables.names.append((name, "feature", name.text))
            if name.text in self.features:
                self.report(name.span, "redundant", "declared", name=name.text)
            else:
                self.features.append(name.text)
                self.tables.declared[name.text] = line

    def describe(self, line: Line) -> None:
        name, features = syntax.read_row(line, marks=True)
        label = self.label(name)
        for feature, restricted in features:
            if not self.feature(feature):
                continue
            if feature.text in (WORDS_ONLY, PHRASES_ONLY):
                self.report(feature.span, "type-mismatch", "model_says", name=feature.text)
            elif label:
                table = self.tables.restrictions if restricted else self.tables.features
                self.add(table.setdefault(label, []), feature.text, feature)

    def project(self, line: Line) -> None:
        name, heads = syntax.read_row(line, marks=False)
        left = self.label(name, phrase=True)
        for token, _ in heads:
            if (head := self.label(token)) and left:
                self.add(self.tables.heads.setdefault(head, []), left, token)

    def rule(self, line: Line) -> None:
        pattern = syntax.read_pattern(line)
        errors = self.errors
        title = f"meta{len(self.titles) + 1}"
        if pattern.title:
            title = pattern.title.text
            self.tables.names.append((pattern.title, "title", title))
        if title in self.titles:
            problem = message("meta.duplicate", title=title)
            span = line.tokens[0].span
            self.note(Finding(span, "duplicate", problem, None, self.titles[title]))
        self.titles.setdefault(title, line.tokens[0].span)
        slots = tuple(self.slot(item) for item in pattern.items)
        separators = [label for item in pattern.separators for label in self.separators(item)]
        left = pattern.left and self.label(pattern.left, phrase=True)
        head = self.head(pattern, slots)
        if self.errors == errors:
            between = (*[None] * (pattern.optional or not separators), *dict.fromkeys(separators))
            self.tables.rules.append(
                MetaRule(
                    title, line.span, line.tokens[0].span, pattern.form, slots, head, between, left
                )
            )

    def slot(self, item: Item) -> Slot:
        first = item.names[0]
        if not item.joiner and first.text not in self.features and first.text not in self.labels:
            names = [*self.features, *self.labels]
            self.unknown(first, "feature" if first.text[0].isupper() else "label", names)
            return Slot(item.span)
        if item.joiner == "&" or (not item.joiner and first.text in self.features):
            if item.mark:
                self.report(item.mark.span, "head", "marked_feature")
            return Slot(
                item.span, features=frozenset(n.text for n in item.names if self.feature(n))
            )
        labels: list[str] = []
        for name in item.names:
            if label := self.label(name):
                self.add(labels, label, name)
        return Slot(item.span, tuple(labels))

    def separators(self, item: Item) -> list[str]:
        if item.mark:
            self.report(item.mark.span, "head", "marked_separator")
        if item.joiner == "&" or item.names[0].text in self.features:
            self.report(item.span, "type-mismatch", "separator")
            return []
        return [label for name in item.names if (label := self.label(name, phrase=False))]

    def head(self, pattern: Pattern, slots: tuple[Slot, ...]) -> int:
        heads = [i for i, slot in enumerate(slots) if pattern.items[i].mark and slot.labels]
        if pattern.form is Form.PLAIN:
            heads += [i for i, slot in enumerate(slots) if "HEAD" in slot.features]
        if len(heads) > 1:
            self.report(slots[1].span, "head", "two_heads")
        if pattern.form is Form.PLAIN:
            heads += [i for f in _HEAD_FEATURES for i, s in enumerate(slots) if f in s.features]
        return heads[0] if heads else 0

    def limit(self) -> None:
        total = 0
        for rule in list(self.tables.rules):
            counts = [len(self.tables.fillers(rule, i)) for i in range(len(rule.slots))]
            combinations = math.prod(counts) * len(rule.separators)
            if total + combinations > MAX_COMBINATIONS:
                self.report(rule.title_span, "limit", "too_many_rules", limit=MAX_COMBINATIONS)
                self.tables.rules.remove(rule)
            else:
                total += combinations

    def warn_if_barren(self, rule: MetaRule) -> None:
        fillers = [self.tables.fillers(rule, index) for index in range(len(rule.slots))]
        orphans = [label for label in fillers[rule.head] if not self.tables.parents(rule, label)]
        if not all(fillers):
            self.report(rule.slots[fillers.index([])].span, "never-applies", "no_filler")
        elif orphans:
            self.report(
                rule.slots[rule.head].span, "never-applies", "no_parent", labels=" ".join(orphans)
            )
        elif not any(productions(self.tables, rule)):
            self.report(rule.span, "never-applies", "no_pair")

    def label(self, name: Token, *, phrase: bool | None = None) -> str | None:
        label = self.labels.get(name.text)
        if label is None and name.text in self.features:
            self.report(name.span, "type-mismatch", "not_a_label", name=name.text)
        elif label is None:
            fitting = [
                n for n, x in self.labels.items() if phrase in (None, self.tables.is_phrase(x))
            ]
            self.unknown(name, "label", fitting)
        else:
            self.tables.names.append((name, "label", label))
            if phrase in (None, self.tables.is_phrase(label)):
                return label
            self.report(
                name.span,
                "type-mismatch",
                "not_a_phrase" if phrase else "separator",
                name=name.text,
            )
        return None

    def feature(self, name: Token) -> bool:
        if name.text in self.features:
            self.tables.names.append((name, "feature", name.text))
        elif name.text in self.labels:
            self.report(name.span, "type-mismatch", "not_a_feature", name=name.text)
        else:
            self.unknown(name, "feature", self.features)
        return name.text in self.features

    def add(self, names: list[str], name: str, token: Token) -> None:
        if name in names:
            self.report(token.span, "redundant", "repeated", name=token.text)
        else:
            names.append(name)

    def unknown(self, name: Token, kind: str, known: Collection[str]) -> None:
        from rapidfuzz import fuzz, process

        found = process.extractOne(
            name.text, known, scorer=fuzz.ratio, processor=str.lower, score_cutoff=50
        )
        code = "unknown-label" if kind == "label" else "unknown-attribute"
        problem = message(f"meta.unknown_{kind}", name=name.text)
        if found:
            problem = message("meta.did_you_mean", problem=problem, nearest=found[0])
        self.note(Finding(name.span, code, problem, found[0] if found else None))

    def report(self, span: Span, code: str, key: str, **arguments: object) -> None:
        self.note(Finding(span, code, message(f"meta.{key}", **arguments)))

    def note(self, finding: Finding) -> None:
        self.tables.findings.append(finding)
        self.errors += finding.severity == "error"
