"""Which items of which rules a node may fill, as one bit for each item.

This is the "quick check" of Kiefer, Krieger, Carroll and Malouf (1999): the cheapest atom tests of
all rules are made at once, with one table look-up for each attribute. It never refuses a node that
the rule would take. The bits of a rule are adjacent, so a shift moves on to its next item.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar import constraints as c
from ucg_parser.grammar.lexicon import StoredPhrase
from ucg_parser.grammar.rules import Item, Rule
from ucg_parser.search.nodes import EMPTY, Node, own_slot
from ucg_parser.search.rules import CompiledRule, matches, names
from ucg_parser.table import Memo, Table
from ucg_parser.words.lattice import Token


class _Test(NamedTuple):
    bit: int
    atom: Atom
    expected: bool  # False for `IF path=atom FALSE`


class _Check(NamedTuple):
    """All that the items of one label ask of one attribute."""

    bits: int
    attribute: int
    shared: bool
    survivors: Table[Any, int]


class ItemIndex:
    def __init__(self, rules: Sequence[CompiledRule], first_bit: int = 0) -> None:
        self.first = self.last = self.initial = 0
        self.ending_at: dict[int, CompiledRule] = {}  # by the bit of the last item
        self._items: dict[str, list[tuple[int, CompiledRule, int]]] = defaultdict(list)
        bit = 1 << first_bit
        for rule in rules:
            self.first |= bit
            self.initial |= bit if rule.rule.initial else 0
            for position, item in enumerate(rule.rule.items):
                self._items[item.label].append((bit, rule, position))
                bit <<= 1
            self.last |= bit >> 1
            self.ending_at[bit >> 1] = rule
        self._with_children = {i.label for rule in rules for i in rule.rule.items if i.children}
        self.next_bit = bit.bit_length() - 1
        self._by_word: Table[tuple[str, str | None], int] = Table(self._flat_items)
        self._nested: Table[tuple[str, ...], list[tuple[int, Item]]] = Table(self._nested_items)
        self._checks: Table[str, list[_Check]] = Table(self._compile_checks)
        self._by_maker: Table[Any, tuple[int | None, list[_Check]]] = Table(self._for_phrases)
        self._by_base: Memo[int, int] = Memo(512)  # words with one base have the same slots

    def pattern(self, node: Node) -> int:
        """The items whose label, word and shape the node has."""
        maker = node.maker
        if isinstance(maker, Token):
            return self._by_word[node.label, maker.base or maker.text]
        if isinstance(maker, Rule) and maker.final:
            return 0
        mask = self._by_word[node.label, None]
        if node.label in self._with_children:
            for bit, item in self._nested[node.label, *[child.label for child in node.children]]:
                if matches(item, node):
                    mask |= bit
        return mask

    def mask(self, node: Node) -> int:
        """Those of them whose atom tests it may pass."""
        if node.label not in self._items:
            return 0
        if node.children:
            mask, checks = self._by_maker[node.maker]
        elif node.base in self._by_base:
            return self._by_base[node.base]
        else:
            mask, checks = None, self._checks[node.label]
        if mask is None:
            mask = self.pattern(node)
        for bits, index, shared, survivors in checks:
            if mask & bits:
                mask &= survivors[(node.view.get(index) or own_slot(node, index, shared))[1]]
        return mask if node.children else self._by_base.put(node.base, mask)

    def _for_phrases(self, maker: Rule | StoredPhrase) -> tuple[int | None, list[_Check]]:
        """The pattern of all that it makes, or None if that varies, and the checks for them."""
        label = maker.label
        varies = label in self._with_children or (isinstance(maker, Rule) and maker.final)
        return None if varies else self._by_word[label, None], self._checks[label]

    def _flat_items(self, key: tuple[str, str | None]) -> int:
        label, word = key
        mask = 0
        for bit, rule, position in self._items.get(label, ()):
            item = rule.rule.items[position]
            if not item.children and (item.words is None or (word and names(item.words, word))):
                mask |= bit
        return mask

    def _nested_items(self, labels: tuple[str, ...]) -> list[tuple[int, Item]]:
        """Those with this label and these labels of children."""
        items = ((bit, rule.rule.items[i]) for bit, rule, i in self._items.get(labels[0], ()))
        return [
            (bit, item)
            for bit, item in items
            if item.children and tuple([inner.label for inner in item.children]) == labels[1:]
        ]

    def _compile_checks(self, label: str) -> list[_Check]:
        tests: dict[Attribute, list[_Test]] = defaultdict(list)
        for bit, rule, position in self._items.get(label, ()):
            for attribute, atom, expected in _atom_tests(rule, position):
                tests[attribute].append(_Test(bit, atom, expected))
        return [
            _Check(
                sum({test.bit for test in each}),
                attribute.index,
                attribute.inherited,
                Table(partial(_survivors, attribute, each)),
            )
            for attribute, each in sorted(tests.items(), key=lambda pair: -len(pair[1]))
        ]


def _survivors(attribute: Attribute, tests: list[_Test], value: Any) -> int:
    # An empty slot that has been touched may be joined to one with another default.
    if value is None:
        value = attribute.default
    if value is None or value is EMPTY:
        return -1
    refused = 0
    for bit, atom, expected in tests:
        # Earlier constraints may narrow the value, so only what holds for all of it is sure.
        if atom.unify(value) is None if expected else atom.subsumes(value):
            refused |= bit
    return ~refused


def _atom_tests(rule: CompiledRule, position: int) -> Iterator[tuple[Attribute, Atom, bool]]:
    parts = list(c.walk(rule.constraints))
    own = {a for part in parts if isinstance(part, c.Unshare) for a in part.attributes}
    own.add(rule.layout.model.category(rule.rule.label))
    for constraint in rule.constraints:
        tests, expected = [constraint], True
        if isinstance(constraint, c.Require):
            tests, expected = list(constraint.condition), constraint.expected
        if not expected and len(tests) != 1:
            continue
        for test in tests:
            if not (isinstance(test, c.Assign) and isinstance(test.value, Atom)):
                continue
            attribute, *deeper = test.path.attributes
            if deeper or attribute.inherited != rule.layout.shared[attribute.index]:
                continue
            through_root = position == rule.head and attribute.inherited and attribute not in own
            if test.path.start == rule.variables[position] or (
                test.path.start == c.ROOT and through_root
            ):
                yield attribute, test.value, expected
