"""Constraints that can never hold together.

Only what every application must pass is considered, and a slot's value only ever narrows. So
this misses some contradictions, but what it reports is certain.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ucg_lang.syntax.findings import Finding
from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import NONE, Attribute, Structure, Value
from ucg_parser.grammar import constraints as c
from ucg_parser.grammar.lexicon import Sense
from ucg_parser.grammar.model import Model
from ucg_parser.grammar.rules import Item, Rule, reading_order
from ucg_parser.messages import message
from ucg_parser.source import Span

Slot = tuple[c.Variable, tuple[Attribute, ...]]
_LONGEST_ATOM = 200  # alternatives; unifying is quadratic, so longer lists are passed over


def find_contradiction(record: Rule | Sense, model: Model) -> Finding | None:
    return Facts(record, model).contradiction


def atoms(slot: Slot, value: Value) -> Iterator[tuple[Slot, Atom]]:
    """The atoms that a value is sure to put into a slot and the slots below it."""
    if isinstance(value, Atom):
        yield slot, value
    elif isinstance(value, Structure):
        certain = value.alternatives[0] if len(value.alternatives) == 1 else ()
        for attribute, inner in (*certain, *value.links):
            yield from atoms((slot[0], (*slot[1], attribute)), inner)


class Facts:
    """What is known of the slots of a node and its children once its constraints have passed."""

    def __init__(self, record: Rule | Sense, model: Model) -> None:
        self.values: dict[Slot, tuple[Atom, Span | None]] = {}
        self.refused: list[tuple[Slot, Atom, Span]] = []  # from `IF slot=atom FALSE`
        self.contradiction: Finding | None = None
        self._joined: dict[Slot, Slot] = {}
        self._links: dict[Slot, tuple[object, Span]] = {}
        everything = list(c.walk(record.constraints))
        self._cut = {a for k in everything if isinstance(k, c.Unshare) for a in k.attributes}
        self._relinked = {
            attribute
            for k in everything
            if isinstance(k, c.Equate | c.Share)
            for attribute in (
                *k.left.attributes[-1:],
                *k.right.attributes[-1:],
                *getattr(k, "attributes", ()),
            )
        }
        self._head: int | None = None
        self._label(c.ROOT, record.label, None, model)
        if isinstance(record, Rule):
            self._items(record.items, model)
        for constraint in _in_running_order(record.constraints):
            self._run(constraint)
        for slot, atom, span in self.refused:
            known = self.known(slot)
            if known and atom.subsumes(known[0]) and known[0].unify(atom):
                self._clash(slot, span, known[1])

    def known(self, slot: Slot) -> tuple[Atom, Span | None] | None:
        return self.values.get(self._find(slot))

    def _items(self, items: tuple[Item, ...], model: Model) -> None:
        ordered = list(reading_order(items))
        for index, item in enumerate(ordered):
            if item.head and any(item is child for child in items):
                self._head = index
            self._label(index, item.label, item.span, model)
            words = item.words or item.head_words
            if words and model.base_form and model.base_form.type is AtomType.SYMBOL:
                self._put((index, (model.base_form,)), words, item.span)

    def _label(self, variable: int, label: str, span: Span | None, model: Model) -> None:
        slot = variable, (model.category(label),)
        self.values[slot] = Atom.of(AtomType.SYMBOL, label), span

    def _find(self, slot: Slot) -> Slot:
        """The slot that stands for all those that are one with this."""
        start, path = slot
        inherits = len(path) == 1 and path[0].inherited and path[0] not in self._cut
        if inherits and start == c.ROOT and self._head is not None and slot not in self.values:
            slot = self._head, path
        while slot in self._joined:
            slot = self._joined[slot]
        return slot

    def _stable(self, slot: Slot) -> bool:
        """Whether a path means one slot throughout, which it may not if its links are unified."""
        return self._relinked.isdisjoint(slot[1][:-1])

    def _run(self, constraint: c.Constraint) -> None:
        span = constraint.span
        if isinstance(constraint, c.Assign):
            slot = _slot(constraint.path)
            if constraint.value is NONE:
                self._link(slot, False, span)
            for inner, atom in atoms(slot, constraint.value):
                self._put(inner, atom, span)
        elif isinstance(constraint, c.HoldsNode):
            self._link(_slot(constraint.path), constraint.expected, span)
        elif isinstance(constraint, c.Equate):
            self._join(_slot(constraint.left), _slot(constraint.right), span)
        elif isinstance(constraint, c.Share):
            for attribute in constraint.attributes:
                left, right = constraint.left, constraint.right
                one = left.start, (*left.attributes, attribute)
                self._join(one, (right.start, (*right.attributes, attribute)), span)
        elif isinstance(constraint, c.Require):
            self._require(constraint)

    def _require(self, test: c.Require) -> None:
        first = test.condition[0]
        if test.expected:
            for part in test.condition:
                if isinstance(part, c.Assign):
                    for slot, atom in atoms(_slot(part.path), part.value):
                        known = self.known(slot)
                        if known and self._stable(slot) and known[0].unify(atom) is None:
                            self._clash(slot, part.span, known[1])
        elif len(test.condition) == 1 and isinstance(first, c.Assign):
            slot = _slot(first.path)
            # A structure put into an empty link escapes the default that the test would read.
            escapes = len(slot[1]) > 1 and slot[1][-1].default is not None
            if isinstance(first.value, Atom) and self._stable(slot) and not escapes:
                self.refused.append((slot, first.value, test.span))

    def _put(self, slot: Slot, atom: Atom, span: Span | None) -> None:
        # An atom that excludes itself has its own warning.
        if len(atom) > _LONGEST_ATOM or not self._stable(slot) or atom.unify(atom) is None:
            return
        known = self.known(slot)
        narrowed = known[0].unify(atom) if known else atom
        if narrowed is not None:
            self.values[self._find(slot)] = narrowed, span
        elif known and span:
            self._clash(slot, span, known[1])

    def _join(self, left: Slot, right: Slot, span: Span) -> None:
        if not (left[1] and left[1][-1].type and self._stable(left) and self._stable(right)):
            return
        one, other = self._find(left), self._find(right)
        if one != other:
            if one in self.values:
                self._put(right, self.values[one][0], span)
            self._joined[one] = other

    def _link(self, slot: Slot, holds_node: bool, span: Span) -> None:
        # A link that holds no node may get one later, from an equation or through another name.
        known = self._links.get(slot)
        if known and known[0] is True and not holds_node:
            self._clash(slot, span, known[1])
        self._links[slot] = holds_node, span

    def _clash(self, slot: Slot, span: Span, other: Span | None) -> None:
        name = slot[1][-1].display_name if slot[1] else "$"
        key = "checks.contradiction" if other else "checks.contradicts_label"
        found = Finding(span, "never-applies", message(key, name=name), related=other)
        self.contradiction = self.contradiction or found


def _slot(path: c.Path) -> Slot:
    return path.start, path.attributes


def _in_running_order(constraints: Iterable[c.Constraint]) -> list[c.Constraint]:
    def due(constraint: c.Constraint) -> float:
        mentioned = c.variables(constraint)
        return float("inf") if c.ROOT in mentioned else max(mentioned, default=0)

    return sorted(constraints, key=due)
