"""Which near miss to name first.

Many constraints would give a sentence some tree if they were waived, and the trees score much
alike. The weights were fitted by logistic regression on faults planted in the NanGe grammar.
"""

from __future__ import annotations

import math
from collections import Counter

from ucg_parser.explain.near_misses import Repair
from ucg_parser.grammar.constraints import ROOT, variables
from ucg_parser.grammar.rules import Rule
from ucg_parser.search.task import RuleSet


class Plausibility:
    def __init__(self, rules: RuleSet) -> None:
        # Grammars give the ordinary way to join some labels before the special ones.
        self._rarity: dict[object, float] = {}
        seen: Counter[tuple[str, ...]] = Counter()
        for rule in rules.order:
            labels = tuple([item.label for item in rule.items])
            seen[labels] += 1
            self._rarity[id(rule)] = math.log(seen[labels])

    def __call__(self, repair: Repair) -> float:
        rule = repair.stops[0].rule.rule
        rarity = sum(self._rarity.get(id(node.maker), 0) for node in repair.node.walk())
        # One failure among many tests is a nearer miss than a rule's only test. Single-child
        # rules have few tests by nature.
        nearness = math.log(1 + _tests(rule)) + (len(rule.items) == 1)
        return 2 * nearness - 0.6 * rarity + 0.05 * repair.node.score


def _tests(rule: Rule) -> int:
    return sum(variables(constraint) - {ROOT} != set() for constraint in rule.constraints)
