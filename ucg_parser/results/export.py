"""From the search's nodes to the trees and features that users see."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from ucg_parser.features.atoms import Atom
from ucg_parser.grammar.rules import Rule
from ucg_parser.results.differences import Piece
from ucg_parser.results.result import ChartEntry
from ucg_parser.results.tree import Tree
from ucg_parser.search.application import Application, Layout
from ucg_parser.search.nodes import Node, Owner, Plain
from ucg_parser.search.scores import FAIL_SOFT

FRAGMENTS = "fragments"  # the label of the fail-soft root

# Readings repeat their parts, so there are many more trees than nodes, and `__init__` is slow.
_new = object.__new__


class Words:
    """One split of a sentence into words, which gives other nodes their word positions."""

    def __init__(self, text: str, cover: Sequence[Node]) -> None:
        self.text = text
        self.leaves = [leaf for node in cover for leaf in node.leaves()]
        self.words = tuple([leaf.word or "" for leaf in self.leaves])

    @cached_property
    def offsets(self) -> list[int]:
        return [*(leaf.start for leaf in self.leaves), len(self.text)]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The words that these characters touch."""
        return bisect_right(self.offsets, start) - 1, bisect_left(self.offsets, end)

    def piece(self, node: Node) -> Piece:
        return Piece(*self.span(node.start, node.end), node.label, self.text[node.start : node.end])


class Features:
    """The features of the nodes of one tree, with all that the rules above them wrote."""

    def __init__(self, layout: Layout, top: Node, ids: Mapping[Node, int] | None = None) -> None:
        self._attributes = layout.model.attributes
        self._app = Application.inspecting(layout, top)
        self._ids = ids or {}
        self._touched: dict[int, set[int]] = defaultdict(set)
        for node in top.walk():
            for cell in node.delta:
                if cell > 0 and (index := cell % (layout.has + 1)) < layout.has:
                    self._touched[cell - index].add(index)

    def of(self, owner: Owner, within: tuple[Owner, ...] = ()) -> dict[str, Any]:
        indexes = set(self._touched[owner.base])
        below = owner
        while isinstance(below, Node) and below.head is not None:
            below = below.head
            indexes |= self._touched[below.base]
        features: dict[str, Any] = {}
        for attribute in (self._attributes[index] for index in sorted(indexes)):
            value, name = self._app.peek(owner, attribute), attribute.display_name
            if isinstance(value, Atom):
                features[name] = attribute.show(value)
            elif isinstance(value, Node):
                node = self._ids.get(value)
                features[name] = {"node": node, "label": value.label, "text": value.text}
            elif isinstance(value, Plain):
                inside = {} if value in within else self.of(value, (*within, value))
                features[name] = {"features": inside}
            elif value is not None:
                features[name] = None
        return features


class Exporter:
    def __init__(self, layout: Layout, features: bool) -> None:
        self._layout = layout
        self._features = features

    def tree(self, node: Node) -> Tree:
        return self._forest([node])[0]

    def fail_soft(self, fragments: Sequence[Node]) -> Tree:
        trees = self._forest(fragments)
        size = max([tree.id for tree in trees])
        features: dict[str, Any] | None = {} if self._features else None
        end = trees[-1].end
        return Tree(FRAGMENTS, "", 0, end, False, FAIL_SOFT, None, trees, None, size + 1, features)

    def _forest(self, tops: Sequence[Node]) -> tuple[Tree, ...]:
        words: list[Tree] = []
        phrases: list[Tree] = []
        trees = _trees(tops, None, words, phrases)
        for number, tree in enumerate(phrases, len(words) + 1):
            tree.id = number
        if self._features:
            made = {
                node: below
                for top, tree in zip(tops, trees, strict=True)
                for node, below in zip(top.walk(), tree.walk(), strict=True)
            }
            ids = {node: tree.id for node, tree in made.items()}
            for top in tops:
                features = Features(self._layout, top, ids)
                for node in top.walk():
                    made[node].features = features.of(node)
        return trees

    def chart(self, nodes: Iterable[Node], text: str) -> tuple[ChartEntry, ...]:
        alike = defaultdict(list)
        for node in nodes:
            alike[node.start, node.end, node.label, node.title].append(node)
        return tuple(
            ChartEntry(start, end, text[start:end], label, title, len(each), best.score, source)
            for (start, end, label, title), each in sorted(alike.items())
            for best in [max(each, key=lambda node: node.score)]
            for source in [best.location]
        )


def phrases(nodes: Iterable[Node], words: Words) -> tuple[tuple[int, int, str, str], ...]:
    position = {offset: i for i, offset in enumerate(words.offsets)}
    built = {
        (position[node.start], position[node.end], node.label, node.maker.title)
        for node in nodes
        if isinstance(node.maker, Rule) and node.start in position and node.end in position
    }
    return tuple(sorted(built))


def _trees(
    nodes: Sequence[Node], head: Node | None, words: list[Tree], phrases: list[Tree]
) -> tuple[Tree, ...]:
    """The trees of sisters. Each is also added to `words` or to `phrases`, children first."""
    trees: tuple[Tree, ...] = ()
    position = len(words)
    for node in nodes:
        tree = _new(Tree)
        tree.label = node.label
        tree.score = node.score
        tree.head = node is head
        tree.features = None
        tree.start = position
        maker: Any = node.maker
        if node.children:
            tree.children = _trees(node.children, node.head, words, phrases)
            tree.word = None
            tree.end = position = len(words)
            phrases.append(tree)
        else:
            tree.children = ()
            tree.word = maker.text
            tree.id = tree.end = position = position + 1
            words.append(tree)
            maker = maker.sense
        tree.rule = maker.title
        tree.source = maker.location
        trees += (tree,)
    return trees
