"""Putting a failed constraint into words: the values that clashed, and where each came from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ucg_parser.explain.attempts import Attempts, Stop
from ucg_parser.explain.provenance import provenance
from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import NONE, Attribute, Structure
from ucg_parser.grammar import constraints as c
from ucg_parser.grammar.rules import reading_order
from ucg_parser.messages import Message, message
from ucg_parser.results.explanation import ClashingValue, Failure
from ucg_parser.results.export import Words
from ucg_parser.search.nodes import Node, Owner, Plain

_MAX_DEPTH = 8  # links may lead round in a circle


class _Slot(NamedTuple):
    """A path, and what reading it gave. A bare variable has no attribute."""

    path: str
    owner: Owner | None
    attribute: Attribute | None
    cell: int
    value: Any


def describe(
    attempts: Attempts, stop: Stop, words: Words, locale: str, completes: bool = False
) -> Failure:
    rule, span = stop.rule.rule, stop.constraint.span
    clash = _Clash(attempts, stop, locale)
    why = clash.why(stop.constraint)
    if stop.in_switch:
        why = message("explain.no_switch", why=why)
    start, end = stop.children[0].start, stop.children[-1].end
    first, last = words.span(start, end)
    return Failure(
        rule.title,
        rule.production,
        first,
        last,
        words.text[start:end],
        tuple(map(words.piece, stop.children)),
        rule.origin.excerpt(span),
        *rule.origin.locate(span),
        why.text(locale),
        completes,
        tuple(clash.values),
    )


class _Clash:
    def __init__(self, attempts: Attempts, stop: Stop, locale: str) -> None:
        self._attempts = attempts
        self._rule = stop.rule
        self._locale = locale
        self._app = attempts.before(stop)
        self.values: list[ClashingValue] = []

    def why(self, constraint: c.Constraint) -> Message:
        """Why a constraint fails in the present state."""
        if isinstance(constraint, c.Require):
            return self._require(constraint)
        if isinstance(constraint, c.Branch):
            holds = self._rule.compiler.condition(constraint.condition)(self._app)
            return self._first_failure(constraint.then if holds else constraint.otherwise)
        if isinstance(constraint, c.Compare):
            return message("explain.not_true", facts=self._facts(constraint))
        slots = [self._slot(path) for path in _paths(constraint)]
        for slot, path in zip(slots, _paths(constraint), strict=True):
            if slot.path != self._spell(path) or (
                slot.value is NONE and isinstance(constraint, c.Share)
            ):
                return message("explain.through_none", fact=self._fact(slot))
        match constraint:
            case c.Assign(span, _, written):
                return self._against(slots[0], written, span)
            case c.Equate():
                return self._between(*slots)
            case c.HoldsNode(_, _, expected):
                key = "explain.needs_node" if expected else "explain.needs_no_node"
                return message(key, fact=self._fact(slots[0], "explain.holds_nothing"))
            case c.Share(_, _, _, attributes):
                for attribute in attributes:
                    left, right = (self._below(slot, attribute) for slot in slots)
                    if not self._unify(left, right):
                        return self._between(left, right)
        return message("explain.not_head", left=slots[0].path, right=slots[1].path)

    def _require(self, constraint: c.Require) -> Message:
        if constraint.expected:
            return self._first_failure(constraint.condition)
        facts = [self._facts(part) for part in c.walk(constraint.condition)]
        separator = message("explain.separator").text(self._locale)
        return message("explain.forbidden", facts=separator.join(filter(None, facts)))

    def _first_failure(self, constraints: tuple[c.Constraint, ...]) -> Message:
        compiler = self._rule.compiler
        for part in constraints[:-1]:
            if not compiler.condition([part])(self._app):
                return self.why(part)
            compiler.step(part)(self._app)
        return self.why(constraints[-1])

    def _against(self, slot: _Slot, written: Any, span: tuple[int, int]) -> Message:
        if isinstance(written, Structure) and slot.value is not NONE:
            for attribute, value in (*written.alternatives[0], *written.links):
                inner, kept = self._below(slot, attribute), self._app.delta.copy()
                assert inner.owner is not None
                if not self._app.assign(inner.owner, attribute, value):
                    self._app.delta = kept
                    return self._against(inner, value, span)
        fact, wanted = self._fact(slot), _show(slot.attribute, written)
        asked = message("explain.from_constraint").text(self._locale)
        source = self._rule.rule.origin.locate(span)
        self.values.append(ClashingValue(slot.path, wanted, "constraint", False, asked, source))
        return message("explain.asks_for", fact=fact, wanted=wanted)

    def _between(self, left: _Slot, right: _Slot) -> Message:
        """Descends to the very atoms that clash."""
        for _ in range(_MAX_DEPTH):
            inner = next((pair for pair in self._inside(left, right) if not self._unify(*pair)), 0)
            if not isinstance(inner, tuple):
                break
            left, right = inner
        return message("explain.differ", left=self._fact(left), right=self._fact(right))

    def _inside(self, left: _Slot, right: _Slot) -> Iterator[tuple[_Slot, _Slot]]:
        if left.value is NONE or right.value is NONE:
            return
        plain = next((s.value for s in (left, right) if isinstance(s.value, Plain)), None)
        for attribute in self._app.slots_of(plain) if plain else ():
            yield self._below(left, attribute), self._below(right, attribute)

    def _unify(self, left: _Slot, right: _Slot) -> bool:
        app = self._app
        kept = app.delta.copy()
        unified = app.unify((left.cell, left.value), (right.cell, right.value))
        if not unified:
            app.delta = kept
        return unified

    def _slot(self, path: c.Path) -> _Slot:
        """The end of the path, or the link on the way that holds `None`."""
        bare = c.Path(path.start)
        slot = _Slot(self._spell(bare), None, None, 0, self._rule.compiler.owner(bare)(self._app))
        for attribute in path.attributes:
            if slot.value is NONE:
                break
            slot = self._below(slot, attribute)
        return slot

    def _below(self, slot: _Slot, attribute: Attribute) -> _Slot:
        owner = slot.value
        if owner is None:
            assert slot.owner is not None and slot.attribute is not None
            owner = self._app.enter(slot.owner, slot.attribute)
        path = f"{slot.path}.{attribute.display_name}"
        return _Slot(path, owner, attribute, *self._app.read(owner, attribute))

    def _facts(self, constraint: c.Constraint) -> str:
        """What the paths and functions of a constraint hold."""
        facts = [self._fact(self._slot(path)) for path in _paths(constraint)]
        if isinstance(constraint, c.Compare):
            for side in constraint.left, constraint.right:
                if isinstance(side, c.Call):
                    value = str(self._rule.compiler.value(side)(self._app))
                    fact = message("explain.is", path=self._variable(side), value=value)
                    facts.append(fact.text(self._locale))
        return message("explain.separator").text(self._locale).join(facts)

    def _fact(self, slot: _Slot, empty: str = "explain.is_empty") -> str:
        shown = None if slot.value is None else _show(slot.attribute, slot.value)
        if slot.attribute is None:
            return message("explain.is", path=slot.path, value=shown).text(self._locale)
        found = provenance(self._attempts, self._app, slot.cell, slot.value)
        inherited = slot.attribute.inherited and _under_heads(slot.owner, found.node)
        why = message("explain.inherited", why=found.message) if inherited else found.message
        text = why.text(self._locale)
        self.values.append(
            ClashingValue(slot.path, shown, found.origin, inherited, text, found.source)
        )
        key = empty if shown is None else "explain.is"
        return message(key, path=slot.path, value=shown).text(self._locale)

    def _spell(self, path: c.Path) -> str:
        start = "%" * isinstance(path.start, c.Call) + self._variable(path.start)
        return ".".join([start, *(attribute.display_name for attribute in path.attributes)])

    def _variable(self, variable: c.Variable) -> str:
        if isinstance(variable, c.Call):
            arguments = [self._spell(c.Path(variable.node)), *map(str, variable.arguments)]
            return f"{variable.function}({', '.join(arguments)})"
        if variable == c.ROOT:
            return "$"
        labels = [item.label for item in reading_order(self._rule.rule.items)]
        return "%" * labels[: variable + 1].count(labels[variable]) + labels[variable]


def _paths(constraint: c.Constraint) -> tuple[c.Path, ...]:
    if isinstance(constraint, c.Assign | c.HoldsNode):
        return (constraint.path,)
    if isinstance(constraint, c.Equate | c.Share | c.Unshare):
        return constraint.left, constraint.right
    return ()


def _under_heads(owner: Owner | None, node: Node | None) -> bool:
    while isinstance(owner, Node) and (owner := owner.head) is not None:
        if owner is node:
            return True
    return False


def _show(attribute: Attribute | None, value: Any) -> str:
    if isinstance(value, Atom) and attribute is not None:
        return attribute.show(value)
    if isinstance(value, Node):
        return f"{value.label}<{value.text}>"
    return "None" if value is NONE else "[…]"
