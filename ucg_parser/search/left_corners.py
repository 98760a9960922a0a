"""Which labels can begin which."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from ucg_parser.grammar.rules import Rule
from ucg_parser.table import Table


def left_corners(rules: Iterable[Rule]) -> Table[str, frozenset[str]]:
    """For a label: itself, and every label that a phrase of it can start with."""
    firsts = defaultdict(set)
    for rule in rules:
        firsts[rule.label].add(rule.items[0].label)

    def closure(label: str) -> frozenset[str]:
        found, pending = {label}, [label]
        while pending:
            new = firsts[pending.pop()] - found
            found |= new
            pending += new
        return frozenset(found)

    return Table(closure)
