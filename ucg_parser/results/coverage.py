"""How much of a grammar some sentences exercise."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from ucg_parser.grammar.rules import Rule
from ucg_parser.source import Span


@dataclass(frozen=True, slots=True)
class Coverage:
    fired: Counter[Rule] = field(default_factory=Counter)
    # By top-level constraint. A try ends at the first that blocks it.
    passed: Counter[tuple[Rule, Span]] = field(default_factory=Counter)
    blocked: Counter[tuple[Rule, Span]] = field(default_factory=Counter)
    # Tries that passed every constraint and none of the switches.
    switched_off: Counter[Rule] = field(default_factory=Counter)
