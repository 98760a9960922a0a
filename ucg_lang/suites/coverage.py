"""Which rules and constraints the tests exercise."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ucg_lang.api import KnowledgeBase, Parse
from ucg_parser.grammar.rules import Rule
from ucg_parser.source import Location


@dataclass(frozen=True, slots=True)
class Counts:
    """By the location of a rule's title or of a constraint, which every process agrees on."""

    fired: Counter[Location] = field(default_factory=Counter)
    used: Counter[Location] = field(default_factory=Counter)  # good sentences' first trees
    passed: Counter[Location] = field(default_factory=Counter)
    blocked: Counter[Location] = field(default_factory=Counter)  # a rule's: by its switches

    def add(self, other: Counts) -> None:
        self.fired.update(other.fired)
        self.used.update(other.used)
        self.passed.update(other.passed)
        self.blocked.update(other.blocked)


def counts_for(kbase: KnowledgeBase, parse: Parse, good: bool) -> Counts:
    found = kbase.parser().coverage(parse.sentence)
    counts = Counts(used=Counter(rules_used(parse) if good else ()))
    for by_rule, total in ((found.fired, counts.fired), (found.switched_off, counts.blocked)):
        for rule, number in by_rule.items():
            total[rule.location] += number
    for by_span, total in ((found.passed, counts.passed), (found.blocked, counts.blocked)):
        for (rule, span), number in by_span.items():
            total[rule.origin.locate(span)] += number
    return counts


def rules_used(parse: Parse) -> set[Location]:
    """Where the rules of the first tree stand, if it is whole."""
    nodes = parse.trees[0].walk() if parse.status == "full" else ()
    return {node.source for node in nodes if node.children and node.source}


def coverage_json(kbase: KnowledgeBase, counts: Counts) -> list[dict[str, Any]]:
    """Every rule in file order, the dictionaries' local rules last."""
    return [_rule_json(rule, counts) for rule in _all_rules(kbase)]


def _rule_json(rule: Rule, counts: Counts) -> dict[str, Any]:
    constraints: list[dict[str, Any]] = [
        {
            "constraint": rule.origin.excerpt(span),
            "source": (location := rule.origin.locate(span)).to_json(),
            "passed": counts.passed[location],
            "blocked": counts.blocked[location],
        }
        for span in dict.fromkeys(constraint.span for constraint in rule.constraints)
    ]
    return {
        "rule": rule.title,
        "production": rule.production,
        "source": rule.location.to_json(),
        "fired": counts.fired[rule.location],
        "blocked": counts.blocked[rule.location] + sum(each["blocked"] for each in constraints),
        "used": counts.used[rule.location],
        "constraints": constraints,
    }


def _all_rules(kbase: KnowledgeBase) -> Iterator[Rule]:
    workspace = kbase.workspace
    grammar = workspace.grammar()
    yield from grammar.rules
    for kind, lexicon in (("dictn", grammar.core), ("dictnref", grammar.extended)):
        path = workspace.path_of(kind)
        records = workspace.records(path) if path else ()
        for word in dict.fromkeys(record.word for record in records if record.kind == "rule"):
            if word and word in lexicon:
                yield from lexicon[word].rules
