"""Words and phrases, and how their slots are stored.

A slot is a number, its *cell*: the owner's `base` plus the attribute's index. A node keeps only
what its own rule wrote, its `delta`, so building on a child copies nothing and other uses of that
child see nothing. To learn what a slot holds, start where its owner was made and apply each delta
on the way up. The answers are remembered in `view`.

No two nodes of a sentence have one base, but a word may have the base, delta and view of the same
word in an earlier sentence. So a finished node's delta must never change.

In a delta a cell maps to its value, or to the cell that it was joined with. The cell at the end of
such a chain is always in the same delta.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Final

from ucg_parser.grammar.lexicon import StoredPhrase
from ucg_parser.grammar.rules import Rule
from ucg_parser.source import Location
from ucg_parser.words.lattice import Token

# A slot that was read and holds nothing. One that nobody has touched is None.
EMPTY: Final = object()

Delta = dict[int, Any]
# The cell that now stands for a slot, and what it holds.
State = tuple[int, Any]


class Node:
    """A word or a phrase, over the characters from `start` up to `end`."""

    __slots__ = (
        "base", "children", "delta", "end", "head", "home", "label", "maker", "score", "start",
        "view",
    )  # fmt: skip

    def __init__(
        self,
        label: str,
        start: int,
        end: int,
        base: int,
        maker: Rule | Token | StoredPhrase,
        delta: Delta,
        children: tuple[Node, ...] = (),
        head: Node | None = None,
    ) -> None:
        self.label = label
        self.start = start
        self.end = end
        self.base = self.home = base
        self.maker = maker
        self.children = children
        self.head = head
        self.score = 0.0
        self.delta = delta
        # By attribute index for its own slots, and by cell for those of what lies below.
        self.view: dict[int, State] = {}

    def __repr__(self) -> str:
        return f"<{self.label}{{{self.title}}} {self.start}-{self.end}>"

    @property
    def word(self) -> str | None:
        return self.maker.text if isinstance(self.maker, Token) else None

    @property
    def title(self) -> str:
        if isinstance(self.maker, Token):
            return self.maker.sense.title
        return self.maker.title

    @property
    def location(self) -> Location | None:
        if isinstance(self.maker, Token):
            return self.maker.sense.location
        return self.maker.location

    @property
    def text(self) -> str:
        return "".join([leaf.word or "" for leaf in self.leaves()])

    def walk(self) -> Iterator[Node]:
        """This node and all below it, parents first, left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack += reversed(node.children)

    def leaves(self) -> list[Node]:
        leaves, stack = [], [self]
        while stack:
            node = stack.pop()
            if node.children:
                stack += node.children
            else:
                leaves.append(node)
        return leaves[::-1]

    def child_at(self, position: int) -> Node:
        for child in self.children:
            if position < child.end:
                return child
        raise LookupError(position)


class Plain:
    """A structure that is no node. `home` is the base of the node whose rule made it."""

    __slots__ = ("base", "home", "of_root", "start")

    def __init__(self, base: int, home: Node, of_root: bool) -> None:
        self.base = base
        self.home = home.base
        self.start = home.start
        self.of_root = of_root  # it hangs from a slot of that node's own


Owner = Node | Plain


def follow(delta: Delta, cell: int) -> State:
    value = delta[cell]
    while value.__class__ is int:
        cell = value
        value = delta[cell]
    return cell, value


def own_slot(node: Node, index: int, shared: bool) -> State:
    """A node's slot as the node itself sees it.

    A `shared` attribute is one slot all the way down the heads, as far as a cut (the negated cell).
    """
    cell, delta, head = node.base + index, node.delta, node.head
    if not shared or head is None or cell in delta or -cell in delta:
        state: State = cell, None
    else:
        state = head.view.get(index) or own_slot(head, index, True)
    if state[0] in delta:
        state = follow(delta, state[0])
    node.view[index] = state
    return state


def slot_below(top: Node, owner: Owner, cell: int, shared: bool = False) -> State:
    """A slot of anything in the tree under `top`, as `top` sees it."""
    passed = []
    node, home = top, owner.home
    while (state := node.view.get(cell)) is None:
        if node.base == home:
            if shared and isinstance(owner, Node):
                state = own_slot(node, cell - home, True)
            else:
                state = follow(node.delta, cell) if cell in node.delta else (cell, None)
            break
        passed.append(node)
        node = node.child_at(owner.start)
    for node in reversed(passed):
        if state[0] in node.delta:
            state = follow(node.delta, state[0])
        node.view[cell] = state
    return state
