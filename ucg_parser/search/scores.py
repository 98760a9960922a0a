"""Scores and penalties, as natural logarithms (Zhan and Liu, IDE-UCG, section 2.3)."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ucg_parser.grammar.rules import Rule, reading_order
from ucg_parser.search.nodes import Node
from ucg_parser.settings import Penalties
from ucg_parser.words.lattice import Token

FAIL_SOFT = -1000.0


def rule_score(rule: Rule, adjustment: float = 0) -> float:
    """`adjustment` is the sum of its `#Score`s, each of which doubles or halves the odds."""
    named = sum(1 for item in reading_order(rule.items) if item.words or item.head_words)
    level = 9 if len(rule.items) == 1 else min(9, 4 + named) if named else 0
    odds = (2.0 ** (level + 1) - 1) * 2.0 ** max(-500, min(adjustment, 500))
    return -math.log1p(1 / odds)


def rank(score: float) -> float:
    """A sort key, best first, under which sums in another order still tie."""
    return -round(score, 9)


class Punctuation:
    """The penalty for a phrase that runs across punctuation but does not end at any."""

    def __init__(self, tokens: Iterable[Token], length: int, penalties: Penalties) -> None:
        marks = [token for token in tokens if not any(map(str.isalnum, token.text))]
        self._marks = sorted({(token.start, token.end) for token in marks})
        self._edges = {0, length}.union(*self._marks)
        self._by_open_sides = (
            0.0,
            math.log(penalties.inside_punct1),
            math.log(penalties.inside_punct2),
        )

    def penalty(self, start: int, end: int) -> float:
        if not any(start < left and right < end for left, right in self._marks):
            return 0.0
        return self._by_open_sides[(start not in self._edges) + (end not in self._edges)]


class Crowding:
    """What a phrase pays for the nodes admitted before it over the same span."""

    def __init__(self, penalties: Penalties) -> None:
        factors = penalties.same_label, penalties.same_rule, penalties.same_kernel
        self._logs = [math.log(factor) for factor in factors]
        self._seen: dict[object, int] = {}

    def admit(self, node: Node, pays: bool = True) -> None:
        keys = [node.label, id(node.maker), (id(node.maker), node.head)]
        for key, log in zip(keys[: 3 if node.head else 2], self._logs, strict=False):
            before = self._seen.get(key, 0)
            self._seen[key] = before + 1
            if pays:
                node.score += before * log
