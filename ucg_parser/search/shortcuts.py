"""The commonest constraints, with `Application.read` written out for speed.

Each does exactly what the general step would.
"""

from __future__ import annotations

from collections.abc import Callable

from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import Attribute
from ucg_parser.search.application import Application
from ucg_parser.search.nodes import EMPTY, Node, follow, own_slot
from ucg_parser.table import Table

Step = Callable[[Application], bool]


def test_child(item: int, attribute: Attribute, atom: Atom, write: bool = True) -> Step:
    """`%np.x = atom`. As a condition it need not write what would be undone."""
    index, shared, default = attribute.index, attribute.inherited, attribute.default
    results = Table(atom.unify)
    if_empty = atom.unify(default) if isinstance(default, Atom) else atom

    def step(app: Application) -> bool:
        node, delta = app.nodes[item], app.delta
        cell, value = node.view.get(index) or own_slot(node, index, shared)
        if cell in delta:
            cell, value = follow(delta, cell)
        result = if_empty if value is None or value is EMPTY else results[value]
        if result is None:
            return False
        if write:
            delta[cell] = result
        return True

    return step


def equate_children(
    left: tuple[int, Attribute], right: tuple[int, Attribute], general: Step
) -> Step:
    """`%np.x = %vp.y`, where both slots hold atoms."""
    (i, left_index, left_shared), (j, right_index, right_shared) = (
        (item, attribute.index, attribute.inherited) for item, attribute in (left, right)
    )

    def step(app: Application) -> bool:
        one, other, delta = app.nodes[i], app.nodes[j], app.delta
        a, x = one.view.get(left_index) or own_slot(one, left_index, left_shared)
        b, y = other.view.get(right_index) or own_slot(other, right_index, right_shared)
        if a in delta or b in delta or a == b or not (isinstance(x, Atom) and isinstance(y, Atom)):
            return general(app)
        value = x if x is y else x.unify(y)
        if value is None:
            return False
        delta[a], delta[b] = b, value
        return True

    return step


def peek_link(item: int, link: Attribute, expected: bool) -> Step:
    """`%vp.宾语 = Yes` as a condition. No default is a node."""
    index, shared = link.index, link.inherited

    def step(app: Application) -> bool:
        node = app.nodes[item]
        cell, value = node.view.get(index) or own_slot(node, index, shared)
        if cell in app.delta:
            value = follow(app.delta, cell)[1]
        return isinstance(value, Node) is expected

    return step


def fill_root(attribute: Attribute, written: Atom | int, general: Step) -> Step:
    """`$.x = atom` or `$.link = %np`, for an attribute that is not inherited."""
    index = attribute.index

    def step(app: Application) -> bool:
        cell = app.root.base + index
        if cell in app.delta or app.finished:
            return general(app)
        app.delta[cell] = app.nodes[written] if isinstance(written, int) else written
        return True

    return step
