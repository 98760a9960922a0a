"""Where a slot's value came from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ucg_parser.explain.attempts import Attempts, Plan
from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar.constraints import Constraint
from ucg_parser.grammar.rules import Rule
from ucg_parser.messages import Message, message
from ucg_parser.search.application import Application
from ucg_parser.search.nodes import Delta, Node, Plain, follow
from ucg_parser.search.steps import Compiler
from ucg_parser.source import Location
from ucg_parser.words.lattice import Token


class Provenance(NamedTuple):
    origin: str
    message: Message
    source: Location | None = None
    node: Node | None = None  # whose rule or sense wrote it


def provenance(attempts: Attempts, app: Application, cell: int, value: Any) -> Provenance:
    """`cell` and `value` are what reading a slot gave."""
    if value is None:
        return Provenance("empty", message("explain.from_nowhere"))
    node, delta, written = next(_writers(app, cell, value))
    layout, maker = app.layout, node.maker
    attribute = layout.model.attributes[written % (layout.has + 1)]
    base = written - attribute.index
    made_here = base == node.base or any(
        isinstance(each, Plain) and each.base == base for each in delta.values()
    )
    if attribute.default is not None and not made_here:
        default = attribute.default
        if value == default or (isinstance(value, Plain) and value.home == node.base):
            why = message("explain.from_default", attribute=attribute.display_name)
            return Provenance("default", why, attribute.location)
    constraint = _first_to_write(attempts, node, attribute, value)
    if isinstance(maker, Token):
        if constraint is None or not maker.sense.origin.text:
            why = message("explain.from_word", word=maker.text)
            return Provenance("word", why, node.location, node)
        why = message("explain.from_sense", word=maker.base or maker.text, title=node.title)
        return Provenance("dictionary", why, maker.sense.origin.locate(constraint.span), node)
    source = node.location
    if isinstance(maker, Rule) and constraint is not None:
        source = maker.origin.locate(constraint.span)
    why = message("explain.from_rule", title=node.title or node.label, text=node.text)
    return Provenance("rule", why, source, node)


def _writers(app: Application, root: int, value: Any) -> Iterator[tuple[Node, Delta, int]]:
    """The nodes that put this value into what is now that cell, lowest first."""
    parents = {child: node for node in app.root.walk() for child in node.children}

    def delta_of(node: Node) -> Delta:
        return app.delta if node is app.root else node.delta

    def becomes(cell: int, node: Node) -> int:
        while node in parents:
            node = parents[node]
            if cell in delta_of(node):
                cell = follow(delta_of(node), cell)[0]
        return cell

    for node in reversed(list(app.root.walk())):
        for cell, held in delta_of(node).items():
            if cell > 0 and held == value and becomes(cell, node) == root:
                yield node, delta_of(node), cell
    yield app.root, app.delta, root


def _first_to_write(
    attempts: Attempts, node: Node, attribute: Attribute, value: Any
) -> Constraint | None:
    """Found by building the node again."""
    task, maker = attempts.task, node.maker
    if isinstance(maker, Token):
        app = task.program.words.begin(maker)
        plan = Plan(Compiler(task.program.layout), maker.sense.constraints)
    elif isinstance(maker, Rule):
        rule = task.rules.compiled(maker)
        app, plan = rule.begin(node.children), attempts.plans(rule)[0]
    else:
        return None
    stride = app.layout.has + 1

    def written() -> bool:
        return any(
            cell % stride == attribute.index
            and (held == value or (isinstance(held, Plain) and isinstance(value, Plain)))
            for cell, held in app.delta.items()
            if cell > 0
        )

    if written():
        return None
    for constraint, step in plan.steps(app):
        step(app)
        if written():
            return constraint
    return None
