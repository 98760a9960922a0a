"""Our rules as the rule bases of Song and Wang's machine.

A rule `{of} np -> vp u !np` becomes a base of its own, which takes its first child from the
waiting items and calls for the others. The base of a label tries each rule that could lead to that
label. What the rule built is put back and the base is called again, which is how left recursion
ends: each round starts from a larger phrase.

    {of}       (test vp) (test u) (call np) (test constraints) (makenode np)
    {of} > np  (call {of}) (againcall np)
    np         (call {of} > np) (makenode)  ...  (test np) (makenode)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ucg_parser.grammar.constraints import Cut, walk
from ucg_parser.grammar.rules import spell
from ucg_parser.search.left_corners import left_corners
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.task import RuleSet

SENTENCE = "(sentence)"  # the first base; no label can have this name


class Action(NamedTuple):
    name: str  # test, call, makenode, againcall or cut
    operand: str = ""
    base: RuleBase | None = None  # to call
    bit: int = 0  # the item that the node taken must be able to fill
    rule: CompiledRule | None = None  # whose constraints to test, or whose `#Cut` to obey

    def __str__(self) -> str:
        return f"({self.name} {self.operand})" if self.operand else f"({self.name})"


class MachineRule(NamedTuple):
    actions: tuple[Action, ...]
    first: int = 0  # the item that it starts with, if any: an index, to skip hopeless rules
    # The rule that takes a finished phrase. Its choices are senses of a word, and so not rules.
    accepts: bool = False

    def __str__(self) -> str:
        return " ".join(map(str, self.actions))


class RuleBase:
    def __init__(self, name: str, rules: list[MachineRule]) -> None:
        self.name = name
        self.rules = rules


class RuleBases:
    def __init__(self, rules: RuleSet) -> None:
        self._rules = rules
        self._corners = left_corners(rules.order)
        labels = dict.fromkeys(rule.label for rule in rules.order)
        self.goals = {label: RuleBase(label, []) for label in (SENTENCE, *labels)}
        self.of_rule = {rule: self._rule_base(rule) for rule in rules.rules}
        for goal in self.goals.values():
            goal.rules += self._goal_rules(goal)

    @classmethod
    def of(cls, rules: RuleSet) -> RuleBases:
        if "bases" not in rules.cache:
            rules.cache["bases"] = cls(rules)
        bases: RuleBases = rules.cache["bases"]
        return bases

    def listing(self, name: str | None = None) -> Iterator[RuleBase]:
        """All the bases, or those of one rule's title or one label."""
        for rule, base in self.of_rule.items():
            if name in (None, rule.rule.title):
                yield base
        for goal in self.goals.values():
            if name in (None, goal.name):
                yield goal
            for step in (each.actions[0] for each in goal.rules):
                if step.base and step.rule and name in (None, goal.name, step.rule.rule.title):
                    yield step.base

    @cached_property
    def _cutting(self) -> set[CompiledRule]:
        return {
            rule
            for rule in self._rules.rules
            if any(isinstance(part, Cut) for part in walk(rule.rule.constraints))
        }

    def _cut(self, rule: CompiledRule) -> tuple[Action, ...]:
        return (Action("cut", rule=rule),) if rule in self._cutting else ()

    def _rule_base(self, rule: CompiledRule) -> RuleBase:
        bits = self._rules.bits[rule]
        actions: list[Action] = []
        for item, bit in zip(rule.rule.items, bits, strict=True):
            called = self.goals.get(item.label) if actions and item.words is None else None
            actions.append(Action("call" if called else "test", spell([item]), called, bit))
        actions += Action("test", "constraints", rule=rule), *self._cut(rule)
        actions.append(Action("makenode", rule.rule.label))
        return RuleBase(f"{{{rule.rule.title}}}", [MachineRule(tuple(actions), bits[0])])

    def _goal_rules(self, goal: RuleBase) -> Iterator[MachineRule]:
        done = Action("makenode")
        for rule, base in self.of_rule.items():
            if goal.name == SENTENCE or rule.rule.label in self._corners[goal.name]:
                first = base.rules[0].first
                again = Action("call", base.name, base), Action("againcall", goal.name, goal)
                step = RuleBase(f"{base.name} > {goal.name}", [MachineRule(again, first)])
                call = Action("call", step.name, step, rule=rule)
                yield MachineRule((call, *self._cut(rule), done), first)
        yield MachineRule((Action("test", goal.name), done), accepts=True)
