"""Which near miss to name first.

Many constraints would give a sentence some tree if they were waived, and the trees score much
alike. The weights were fitted by logistic regression on faults planted in the NanGe grammar and
in the bundled one.
"""

from __future__ import annotations

import math
from collections import Counter

from ucg_parser.explain.near_misses import Repair
from ucg_parser.features.atoms import Atom
from ucg_parser.grammar import constraints as c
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
        stop = repair.stops[0]
        rule = stop.rule.rule
        tests = sum(bool(c.variables(each) - {c.ROOT}) for each in rule.constraints)
        shared = len(stop.whole.attributes) if isinstance(stop.whole, c.Share) else 1
        return (
            # A rule that has had much work is much used, and one failure in it is a nearer miss.
            math.log(1 + len(rule.switches))
            + 0.7 * math.log(1 + tests)
            - 0.7 * sum(self._rarity.get(id(node.maker), 0) for node in repair.node.walk())
            # Children that disagree had already been taken for this construction.
            + isinstance(stop.constraint, c.Equate)
            # These two are meant to fail for most words.
            - 1.2 * math.log(shared)
            - 0.7 * _refuses_default(stop.whole)
            + 0.9 * repair.node.score
        )


def _refuses_default(constraint: c.Constraint) -> bool:
    if not (isinstance(constraint, c.Assign) and isinstance(constraint.value, Atom)):
        return False
    default = constraint.path.attributes[-1].default
    return isinstance(default, Atom) and default.unify(constraint.value) is None
