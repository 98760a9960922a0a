"""One use of a rule or a sense: reading and unifying slots on behalf of the node being built."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any, Final

from ucg_parser.features.attributes import NONE, Attribute, Nothing, Structure
from ucg_parser.grammar.model import Model
from ucg_parser.search.nodes import EMPTY, Node, Owner, Plain, State, follow, own_slot, slot_below

# Keys of a delta that are no cells: the sum of the `#Score`s that ran, and whether `#Cut` did.
SCORE: Final = 0
CUT: Final = -1


class Layout:
    """How the slots of one model are numbered and inherited."""

    def __init__(self, model: Model, late_cuts: frozenset[Attribute] = frozenset()) -> None:
        self.model = model
        # Where only `$` is ever cut, inheritance is settled when a node is built. An attribute
        # that some rule cuts in a finished node has to be followed down at every reading.
        self.shared = [a.inherited and a not in late_cuts for a in model.attributes]
        # After its attributes, a plain structure has a cell that lists the slots it has.
        self.has = len(model.attributes)
        self.new_base = count(self.has + 1, self.has + 1).__next__


class Choices:
    """Steps through every way to choose among `;` alternatives, one run after another."""

    def __init__(self) -> None:
        self._taken: list[list[int]] = []
        self._depth = 0

    def choose(self, options: int) -> int:
        if self._depth == len(self._taken):
            self._taken.append([0, options])
        self._depth += 1
        return self._taken[self._depth - 1][0]

    def advance(self) -> bool:
        self._depth = 0
        while self._taken:
            self._taken[-1][0] += 1
            if self._taken[-1][0] < self._taken[-1][1]:
                return True
            self._taken.pop()
        return False


class Application:
    """`nodes` are the items in reading order and then `$`, so that index -1 is `$`.

    All that is written goes into `delta`, so a trial is undone by putting the old one back.
    """

    __slots__ = ("choices", "delta", "finished", "layout", "nodes", "root")

    def __init__(
        self, layout: Layout, root: Node, nodes: Sequence[Node], choices: Choices | None = None
    ) -> None:
        self.layout = layout
        self.root = root
        self.nodes = nodes
        self.delta = root.delta
        self.finished = False  # `$` takes defaults like any other node
        self.choices = choices

    @classmethod
    def inspecting(cls, layout: Layout, node: Node) -> Application:
        """For reading a finished tree without changing it."""
        above = Node("", node.start, node.end, layout.new_base(), node.maker, {}, (node,))
        return cls(layout, above, (node, above))

    def find(self, owner: Owner, cell: int, shared: bool = False) -> State:
        """What a cell holds now, with no default and no mark of having been read."""
        root = self.root
        if cell > 0 and owner in root.children:
            assert isinstance(owner, Node)
            index = cell - owner.base
            cell, value = owner.view.get(index) or own_slot(owner, index, shared)
        elif owner.home == root.base:
            value = None
        else:
            cell, value = slot_below(root.child_at(owner.start), owner, cell, shared)
        return follow(self.delta, cell) if cell in self.delta else (cell, value)

    def read(self, owner: Owner, attribute: Attribute) -> State:
        """One step of a path: inheritance, then the default. An empty slot gives None."""
        index = attribute.index
        cell = owner.base + index
        if isinstance(owner, Plain):
            cell, value = self.find(owner, cell)
            if value is None:
                has, slots = self.find(owner, owner.base + self.layout.has)
                self.delta[has] = (*(slots or ()), attribute)
        elif not attribute.inherited:
            cell, value = self.find(owner, cell)
        elif not self.layout.shared[index]:
            cell, value = self._inherit(owner, index)
        elif owner is not self.root:
            cell, value = self.find(owner, cell, True)
        elif owner.head is None or cell in self.delta or -cell in self.delta:
            cell, value = self.find(owner, cell)
        else:
            inherited, value = self.find(owner.head, owner.head.base + index, True)
            self.delta[cell] = cell = inherited
            self.delta[cell] = EMPTY if value is None else value
        if value is not None and value is not EMPTY:
            return cell, value
        value = attribute.default
        if value is None or self._belongs_to_root(owner, attribute):
            self.delta[cell] = EMPTY
            return cell, None
        if isinstance(value, Structure):
            value = self._instantiate(value, False)
        self.delta[cell] = value
        return cell, value

    def peek(self, owner: Owner, attribute: Attribute) -> Any:
        """What a slot holds, inheritance included, with no default."""
        shared = self.layout.shared[attribute.index]
        if attribute.inherited and not shared and isinstance(owner, Node):
            _, value = self._inherit(owner, attribute.index)
        else:
            _, value = self.find(owner, owner.base + attribute.index, shared)
        return None if value is EMPTY else value

    def slots_of(self, owner: Owner) -> Sequence[Attribute]:
        """The slots read or written so far, of a plain structure or a node with no head."""
        if isinstance(owner, Plain):
            return self.find(owner, owner.base + self.layout.has)[1] or ()
        attributes = self.layout.model.attributes
        return [a for a in attributes if self.find(owner, owner.base + a.index)[1] is not None]

    def enter(self, owner: Owner, link: Attribute) -> Owner | None:
        """What a link holds, for reading a slot of it. None if it is `None`."""
        cell, value = self.read(owner, link)
        if value is None:
            of_root = self._belongs_to_root(owner, link)
            value = self.delta[cell] = Plain(self.layout.new_base(), self.root, of_root)
        return None if value is NONE else value

    def assign(self, owner: Owner, attribute: Attribute, written: Any) -> bool:
        """Unify a slot with an atom, a structure or `None` as written."""
        cell, value = self.read(owner, attribute)
        if isinstance(written, Structure):
            if value is not None:
                return value is not NONE and self.assign_features(value, written)
            written = self._instantiate(written, self._belongs_to_root(owner, attribute))
        elif value is not None:
            if isinstance(written, Nothing):
                return value is NONE
            if (written := value.unify(written)) is None:
                return False
        self.delta[cell] = written
        return True

    def assign_features(self, owner: Owner, structure: Structure) -> bool:
        features = (*self.alternative(structure), *structure.links)
        return all(self.assign(owner, attribute, value) for attribute, value in features)

    def alternative(self, structure: Structure) -> tuple[tuple[Attribute, Any], ...]:
        alternatives = structure.alternatives
        if len(alternatives) == 1 or self.choices is None:
            return alternatives[0]
        return alternatives[self.choices.choose(len(alternatives))]

    def unify(self, left: State, right: State, seen: tuple[tuple[Node, Node], ...] = ()) -> bool:
        """Unify two slots that were just read. A bare variable is a node in the cell 0."""
        (a, x), (b, y) = self._current(left), self._current(right)
        if a == b and a:
            return True
        if x is None or y is None:
            self._join(a, b, y if x is None else x)
            return True
        if x is NONE or y is NONE:
            return x is y
        if isinstance(x, Plain):
            self._join(a, b, y)
            return self._merge(x, y, seen)
        if isinstance(y, Plain):
            return self.unify((b, y), (a, x), seen)
        if isinstance(x, Node):
            if x is y or (x, y) in seen:
                return True
            # A child has one parent in a tree, so equal heads are no heads.
            return x.head is y.head and self._merge(x, y, (*seen, (x, y)))
        value = x if x is y else x.unify(y)
        if value is not None:
            self._join(a, b, value)
        return value is not None

    def cut(self, parent: Node, attributes: Iterable[Attribute]) -> None:
        for attribute in attributes:
            self.delta[-(parent.base + attribute.index)] = EMPTY

    def _current(self, state: State) -> State:
        """Reading the second slot of an equation may have changed the first."""
        if state[0] and state[0] in self.delta:
            cell, value = follow(self.delta, state[0])
            return cell, None if value is EMPTY else value
        return state

    def _join(self, a: int, b: int, value: Any) -> None:
        if a and b:
            self.delta[a] = b
        self.delta[b or a] = EMPTY if value is None else value

    def _merge(self, x: Owner, y: Owner, seen: tuple[tuple[Node, Node], ...]) -> bool:
        for attribute in self.slots_of(x):
            cell, value = self.find(x, x.base + attribute.index)
            mine = cell, None if value is EMPTY else value
            if not self.unify(mine, self.read(y, attribute), seen):
                return False
        return True

    def _instantiate(self, structure: Structure, of_root: bool) -> Plain:
        plain = Plain(self.layout.new_base(), self.root, of_root)
        features = (*self.alternative(structure), *structure.links)
        for attribute, value in features:
            if isinstance(value, Structure):
                value = self._instantiate(value, of_root)
            self.delta[plain.base + attribute.index] = value
        self.delta[plain.base + self.layout.has] = tuple([a for a, _ in features])
        return plain

    def _belongs_to_root(self, owner: Owner, attribute: Attribute) -> bool:
        if self.finished or owner.home != self.root.base:
            return False
        if isinstance(owner, Plain):
            return owner.of_root
        cut = -(owner.base + attribute.index) in self.delta
        return cut or not attribute.inherited or owner.head is None

    def _inherit(self, owner: Node, index: int) -> State:
        """Inheritance step by step, for an attribute that is not `shared`."""
        node = owner
        first, value = cell, _ = self.find(node, node.base + index)
        while (value is None or value is EMPTY) and node.head is not None:
            if self.find(node, -(node.base + index))[1] is not None:
                break
            node = node.head
            cell, value = self.find(node, node.base + index)
        if cell != first:
            self._join(first, cell, value)
        return cell, value
