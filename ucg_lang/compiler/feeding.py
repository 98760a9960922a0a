"""Which rules can feed which: children that nothing builds, and cycles of single-child rules."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from functools import cached_property

from ucg_lang.compiler.contradictions import Facts, Slot
from ucg_lang.compiler.summary import RuleSummary
from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import Attribute, Structure, Value
from ucg_parser.grammar import constraints as c
from ucg_parser.grammar.model import Model
from ucg_parser.grammar.rules import Item, Rule

_MAX_STEPS = 200_000  # far above any real grammar; past it, no more cycles are looked for


def buildable(rules: Sequence[RuleSummary], given: Iterable[str]) -> set[str]:
    """The labels that these rules can reach from the given ones, constraints apart."""
    labels = set(given)
    while new := {
        rule.label
        for rule in rules
        if rule.label not in labels and all(label in labels for label, _ in rule.needs)
    }:
        labels |= new
    return labels


def cycles(rules: Sequence[Rule], model: Model) -> dict[int, list[int]]:
    """For each single-child rule on a cycle, a shortest one: indexes, beginning with its own."""
    singles = [_Single(rule, model) for rule in rules]
    takers = defaultdict(list)
    for index, rule in enumerate(rules):
        if not rule.items[0].words:  # such an item matches only words
            takers[rule.items[0].label].append(index)
    found: dict[int, list[int]] = {}
    steps = 0
    for start, single in enumerate(singles):
        paths, seen = deque([[start]]), {start}
        while paths and steps < _MAX_STEPS:
            path = paths.popleft()
            last = singles[path[-1]]
            if last.rule.label == single.rule.items[0].label and last.feeds(single):
                found[start] = path
                break
            for index in takers[last.rule.label]:
                steps += 1
                if index not in seen and last.feeds(singles[index]):
                    seen.add(index)
                    paths.append([*path, index])
    return found


class _Single:
    def __init__(self, rule: Rule, model: Model) -> None:
        self.rule, self.model = rule, model

    @cached_property
    def facts(self) -> Facts:
        return Facts(self.rule, self.model)

    @cached_property
    def mentioned(self) -> set[Attribute]:
        return _attributes(self.rule.constraints)

    @cached_property
    def own(self) -> set[Attribute]:
        """Those that it may set on the node that it builds."""
        return _attributes(k for k in self.rule.constraints if c.ROOT in c.variables(k))

    @cached_property
    def tests(self) -> list[c.Constraint]:
        """What it asks of its child in ways that `Facts` does not follow."""
        switches = [constraint for switch in self.rule.switches for constraint in switch]
        return switches + [
            constraint
            for constraint in self.rule.constraints
            if isinstance(constraint, c.Require | c.Branch | c.Compare | c.HoldsNode)
        ]

    def feeds(self, other: _Single) -> bool:
        """Whether nothing in the two rules stops what this builds from being the other's child."""
        item = other.rule.items[0]
        if self.rule.final or item.words or self.facts.contradiction or other.facts.contradiction:
            return False
        if item.children is not None and not _same_shape(item.children, self.rule.items):
            return False
        if any(_may_stop(test, self.mentioned) for test in other.tests):
            return False
        for (variable, path), (wanted, _) in other.facts.values.items():
            given = self._gives((c.ROOT, path)) if variable == 0 else None
            if given and given.unify(wanted) is None:
                return False
        return True

    def _gives(self, slot: Slot) -> Atom | None:
        if known := self.facts.known(slot):
            return known[0]
        attribute = slot[1][0]
        inherits = attribute.inherited and self.rule.items[0].head
        unset = len(slot[1]) == 1 and attribute not in self.own and not inherits
        return attribute.default if unset and isinstance(attribute.default, Atom) else None


def _may_stop(test: c.Constraint, set_below: set[Attribute]) -> bool:
    parts = list(c.walk([test]))
    asked = _attributes(parts)
    return (
        any(isinstance(part, c.Compare | c.HoldsNode) for part in parts)
        or not asked.isdisjoint(set_below)
        or any(not attribute.inherited for attribute in asked)
    )


def _same_shape(pattern: Sequence[Item], items: Sequence[Item]) -> bool:
    return [(i.label, i.head) for i in pattern] == [(i.label, i.head) for i in items] and not any(
        item.words or item.children for item in pattern
    )


def _attributes(constraints: Iterable[c.Constraint]) -> set[Attribute]:
    found: set[Attribute] = set()
    for part in c.walk(constraints):
        if isinstance(part, c.Assign | c.HoldsNode):
            found.update(part.path.attributes)
        if isinstance(part, c.Equate | c.Share | c.Unshare):
            found.update(part.left.attributes, part.right.attributes)
        if isinstance(part, c.Share | c.Unshare):
            found.update(part.attributes)
        if isinstance(part, c.Assign):
            found.update(_written(part.value))
    return found


def _written(value: Value) -> set[Attribute]:
    if not isinstance(value, Structure):
        return set()
    found = {attribute for features in value.alternatives for attribute, _ in features}
    return found.union(*({link} | _written(inner) for link, inner in value.links))
