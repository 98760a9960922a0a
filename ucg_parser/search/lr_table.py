"""An SLR(1) table over labels, with as many actions to a cell as the grammar gives it.

A state is worked out when a sentence first reaches it, and kept with the rule set.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from ucg_parser.search.left_corners import left_corners
from ucg_parser.search.rules import CompiledRule
from ucg_parser.table import Table

END = "#"  # the look-ahead after the last word

Item = tuple[int, int]  # a rule's place, and how many of its children lie behind the dot


class State:
    def __init__(self, number: int, complete: list[CompiledRule], moves: dict[str, list[Item]]):
        self.number = number
        self.complete = complete
        self.moves = moves
        self.successors: dict[str, State] = {}


class LRTable:
    def __init__(self, rules: Sequence[CompiledRule]) -> None:
        self._rules = rules
        self._corners = left_corners(rule.rule for rule in rules)
        self._follow = self._follow_sets()
        self._states: dict[frozenset[Item], State] = {}
        self._reductions: Table[tuple[State, frozenset[str]], list[CompiledRule]] = Table(
            self._reduce, 100_000
        )
        # A tree may have any label, so every rule is expected at the start.
        self.start = self._state(frozenset((place, 0) for place in range(len(rules))))

    def goto(self, state: State, label: str) -> State | None:
        """The shift for a word's label, or the goto for a phrase's."""
        if label not in state.successors and label in state.moves:
            state.successors[label] = self._state(frozenset(state.moves[label]))
        return state.successors.get(label)

    def reductions(self, state: State, ahead: frozenset[str]) -> list[CompiledRule]:
        """`ahead` has the label of each sense of each word that may come next."""
        return self._reductions[state, ahead]

    def _reduce(self, cell: tuple[State, frozenset[str]]) -> list[CompiledRule]:
        state, ahead = cell
        return [r for r in state.complete if END in ahead or ahead & self._follow[r.rule.label]]

    def _state(self, kernel: frozenset[Item]) -> State:
        if kernel not in self._states:
            rules = [rule.rule for rule in self._rules]
            wanted = {rules[r].items[dot].label for r, dot in kernel if dot < len(rules[r].items)}
            expected = set().union(*(self._corners[label] for label in wanted))
            items = kernel | {(r, 0) for r, rule in enumerate(rules) if rule.label in expected}
            complete, moves = [], defaultdict(list)
            for r, dot in sorted(items):
                if dot == len(rules[r].items):
                    complete.append(self._rules[r])
                else:
                    moves[rules[r].items[dot].label].append((r, dot + 1))
            self._states[kernel] = State(len(self._states), complete, dict(moves))
        return self._states[kernel]

    def _follow_sets(self) -> dict[str, set[str]]:
        follow: dict[str, set[str]] = defaultdict(set)
        for compiled in self._rules:
            for item, following in pairwise(compiled.rule.items):
                follow[item.label] |= self._corners[following.label]
        endings = {(each.rule.label, each.rule.items[-1].label) for each in self._rules}
        while grown := [(a, b) for a, b in endings if not follow[a] <= follow[b]]:
            for parent, last in grown:
                follow[last] |= follow[parent]
        return follow
