"""One sentence taken through the engines: all that results and explanations are made from."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from ucg_parser.grammar.grammar import Grammar
from ucg_parser.search.fragments import fewest_fragments
from ucg_parser.search.limits import Budget, node_limit
from ucg_parser.search.nodes import Node
from ucg_parser.search.scores import rank
from ucg_parser.search.strategies import search
from ucg_parser.search.task import Task
from ucg_parser.settings import Settings
from ucg_parser.words.hidden import with_hidden_words
from ucg_parser.words.lattice import Lattice, Token
from ucg_parser.words.pipeline import build_lattice


class Analysis:
    task: Task
    nodes: list[Node]
    trees: list[Node]
    limit: str | None

    def __init__(
        self,
        grammar: Grammar,
        settings: Settings,
        sentence: str,
        *,
        exhaustive: bool = False,
        tracing: bool = False,
        cancelled: Callable[[], bool] | None = None,
    ) -> None:
        self.grammar = grammar
        self.settings = settings
        self.sentence = sentence
        self.cancelled = cancelled
        self.by_engine: list[tuple[str, Sequence[Token]]] = []
        lattice = build_lattice(
            grammar,
            sentence,
            settings.engines,
            exhaustive=exhaustive,
            report=(lambda *engine: self.by_engine.append(engine)) if tracing else None,
        )
        self.text = lattice.text
        self._search(lattice, exhaustive, tracing)
        if not (self.trees or self.limit or exhaustive):
            self._retry(lattice, tracing)

    def _retry(self, lattice: Lattice, tracing: bool) -> None:
        """Search again with more of the tagger's words, and keep that only if it gives a tree."""
        built = {(node.start, node.end) for node in self.nodes}
        engines = self.settings.engines
        if wider := with_hidden_words(self.grammar, self.sentence, engines, lattice, built):
            first = self.task, self.nodes, self.limit
            self._search(wider, False, tracing)
            if self.trees:
                added = [token for token in wider.tokens if token not in lattice.tokens]
                self.by_engine.append(("tagger", added))
            else:
                self.task, self.nodes, self.limit = first

    def _search(self, lattice: Lattice, exhaustive: bool, tracing: bool) -> None:
        grammar, settings = self.grammar, self.settings
        if exhaustive:
            self.task = Task(grammar, lattice, None, Budget(cancelled=self.cancelled))
        else:
            use_rules = "rules" in settings.engines
            self.task = Task(grammar, lattice, settings.penalties, self.new_budget(), use_rules)
        self.task.tracing = tracing
        outcome = search(settings.strategy, self.task)
        self.nodes = outcome.nodes
        self.limit = outcome.limit
        self.trees = self.whole(self.nodes if outcome.trees is None else outcome.trees)
        if not self.trees and settings.strategy != "chart":
            # The others stop where the sentence first goes wrong, so the chart finds the fragments.
            nodes = self.nodes if self.limit else search("chart", self.task).nodes
            self.nodes = [node for node in nodes if node.end - node.start < len(self.text)]

    def new_budget(self) -> Budget:
        nodes = node_limit(self.settings.node_number, len(self.text))
        return Budget(nodes, self.settings.time, self.cancelled)

    def whole(self, nodes: Sequence[Node]) -> list[Node]:
        """Those that cover the sentence, best first."""
        length = len(self.text)
        trees = [node for node in nodes if node.end == length and node.start == 0]
        return sorted(trees, key=lambda node: rank(node.score))

    @cached_property
    def cover(self) -> list[Node]:
        """The first tree, or else the fewest fragments."""
        return self.trees[:1] or fewest_fragments(self.task, self.nodes, 0, len(self.text))
