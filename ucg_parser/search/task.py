"""What a search strategy is given for one sentence, and what it hands back."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar.grammar import Grammar
from ucg_parser.grammar.rules import Rule
from ucg_parser.messages import Message
from ucg_parser.search.application import Layout
from ucg_parser.search.limits import Budget
from ucg_parser.search.nodes import Node
from ucg_parser.search.quick_check import ItemIndex
from ucg_parser.search.rules import CompiledRule, late_cuts
from ucg_parser.search.scores import Punctuation
from ucg_parser.search.words import WordBuilder
from ucg_parser.settings import Penalties
from ucg_parser.table import Table
from ucg_parser.words.lattice import Lattice

MAX_EVENTS = 10_000  # in a trace: of each kind, for each engine


def _bits(mask: int) -> Iterator[int]:
    while mask:
        bit = mask & -mask
        yield bit
        mask ^= bit


class RuleSet:
    """The rules in play for a sentence: those of `prsrbase`, then its words' local rules."""

    def __init__(self, rules: Sequence[CompiledRule], indexes: Sequence[ItemIndex]) -> None:
        self.rules = rules
        self.indexes = indexes
        self.first = sum(index.first for index in indexes)
        self.last = sum(index.last for index in indexes)
        self.initial = sum(index.initial for index in indexes)
        ending_at = {bit: rule for index in indexes for bit, rule in index.ending_at.items()}
        # The rules whose last items are in a mask, in their order.
        self.ending: Table[int, list[CompiledRule]] = Table(
            lambda mask: [ending_at[bit] for bit in _bits(mask)], 1024
        )
        self.order = {rule.rule: place for place, rule in enumerate(rules)}
        # The bit of each item of each rule.
        self.bits = {
            rule: [last >> back for back in reversed(range(len(rule.rule.items)))]
            for last, rule in ending_at.items()
        }
        self.cache: dict[str, Any] = {}  # for a strategy's own tables
        self.mask = indexes[0].mask if len(indexes) == 1 else self._mask

    def _mask(self, node: Node) -> int:
        mask = 0
        for index in self.indexes:
            mask |= index.mask(node)
        return mask

    def pattern(self, node: Node) -> int:
        return sum(index.pattern(node) for index in self.indexes)

    def compiled(self, rule: Rule) -> CompiledRule:
        return self.rules[self.order[rule]]


class Program:
    """A grammar's compiled code. Each part is compiled when a sentence first needs it."""

    def __init__(self, grammar: Grammar, cuts: frozenset[Attribute]) -> None:
        self.layout = Layout(grammar.model, cuts)
        self.words = WordBuilder(self.layout)
        self._rules = [CompiledRule(rule, self.layout) for rule in grammar.rules]
        self._index = ItemIndex(self._rules)
        self._local: Table[Rule, CompiledRule] = Table(lambda r: CompiledRule(r, self.layout))
        self.rule_sets: Table[tuple[Rule, ...], RuleSet] = Table(self._rule_set, 256)

    @classmethod
    def of(cls, grammar: Grammar, local_rules: Sequence[Rule] = ()) -> Program:
        cache = grammar.compiled
        if "cuts" not in cache:
            cache["cuts"] = frozenset().union(*map(late_cuts, grammar.rules))
        cuts = cache["cuts"].union(*map(late_cuts, local_rules))
        if cuts not in cache:
            cache[cuts] = cls(grammar, cuts)
        program: Program = cache[cuts]
        return program

    def _rule_set(self, local_rules: tuple[Rule, ...]) -> RuleSet:
        local = [self._local[rule] for rule in local_rules]
        indexes = [self._index, ItemIndex(local, self._index.next_bit)] if local else [self._index]
        return RuleSet([*self._rules, *local], indexes)


class Task:
    """With no `penalties` the search is exhaustive."""

    def __init__(
        self,
        grammar: Grammar,
        lattice: Lattice,
        penalties: Penalties | None,
        budget: Budget,
        use_rules: bool = True,
    ) -> None:
        self.lattice = lattice
        self.length = len(lattice.text)
        self.penalties = penalties
        self.budget = budget
        self.program = Program.of(grammar, lattice.rules)
        self.rules = self.program.rule_sets[lattice.rules] if use_rules else RuleSet([], [])
        builder = self.program.words
        # The words, and the trees that the phrase base supplied.
        self.seeds = builder.words(lattice.tokens)
        self.seeds += map(builder.phrase, lattice.phrases)
        # Spans over which the chart builds nothing.
        self.excluded: Callable[[int, int], bool] | None = None
        # For the trace: what a strategy did, in its own terms.
        self.tracing = False
        self.steps: list[Message] = []

    def note(self, step: Message) -> None:
        self.steps.append(step)
        self.tracing = len(self.steps) <= MAX_EVENTS

    @cached_property
    def openings(self) -> set[int]:
        """Where a `^` rule may start."""
        return {0} | {token.end for token in self.lattice.tokens if not token.text.isalnum()}

    @cached_property
    def punctuation(self) -> Punctuation:
        return Punctuation(self.lattice.tokens, self.length, self.penalties or Penalties())


@dataclass(slots=True)
class Outcome:
    nodes: list[Node]  # every complete node, seeds included, children before their parents
    limit: str | None = None
    trees: list[Node] | None = None  # if not every node that covers the sentence is one
