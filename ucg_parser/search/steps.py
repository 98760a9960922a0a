"""Constraints compiled to closures. No text of the user's ever becomes Python source."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from ucg_parser.errors import UcgError
from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import NONE, Attribute, Structure
from ucg_parser.grammar import constraints as c
from ucg_parser.messages import message
from ucg_parser.search.application import CUT, SCORE, Application, Choices, Layout
from ucg_parser.search.functions import FUNCTIONS, OPERATORS
from ucg_parser.search.nodes import EMPTY, Node, Owner, State
from ucg_parser.search.shortcuts import Step, equate_children, fill_root, peek_link, test_child
from ucg_parser.table import Table

MAX_CHOICES = 10_000  # ways to choose among the `;` alternatives of one rule or sense


def has_alternatives(constraints: Iterable[c.Constraint]) -> bool:
    pending = [part.value for part in c.walk(constraints) if isinstance(part, c.Assign)]
    while pending:
        if isinstance(value := pending.pop(), Structure):
            if len(value.alternatives) > 1:
                return True
            pending += (inner for _, inner in value.links)
    return False


def every_choice(title: str) -> Iterator[Choices]:
    choices = Choices()
    for _ in range(MAX_CHOICES):
        yield choices
        if not choices.advance():
            return
    raise UcgError(message("engine.too_many_alternatives", title=title, limit=MAX_CHOICES))


class Compiler:
    """Compiles the constraints of one rule or sense."""

    def __init__(self, layout: Layout, children: frozenset[int] = frozenset()) -> None:
        self._layout = layout
        self._children = children  # the items that are not nested

    def step(self, constraint: c.Constraint) -> Step:
        match constraint:
            case c.Assign(_, c.Path(int(item), (a,)), Atom() as atom) if self._in_view(item, a):
                return test_child(item, a, atom)
            case c.Assign(_, c.Path(c.ROOT, (a,)), Atom() as atom) if not a.inherited:
                return fill_root(a, atom, self._general(constraint))
            case c.Equate(_, c.Path(c.ROOT, (a,)), c.Path(int(item), ())) if not a.inherited:
                return fill_root(a, item, self._general(constraint))
            case c.Equate(_, c.Path(int(i), (a,)), c.Path(int(j), (b,))):
                if self._in_view(i, a) and self._in_view(j, b):
                    return equate_children((i, a), (j, b), self._general(constraint))
        return self._general(constraint)

    def _peek(self, constraint: c.Constraint) -> Step | None:
        """A step that says whether the constraint would succeed, and writes nothing."""
        match constraint:
            case c.Assign(_, c.Path(int(item), (a,)), Atom() as atom) if self._in_view(item, a):
                return test_child(item, a, atom, write=False)
            case c.HoldsNode(_, c.Path(int(item), (a,)), expected) if self._in_view(item, a):
                return peek_link(item, a, expected)
        return None

    def _in_view(self, item: int, attribute: Attribute) -> bool:
        """Whether a child's own view of a slot is all that reading it needs."""
        return (
            item in self._children and self._layout.shared[attribute.index] == attribute.inherited
        )

    def _general(self, constraint: c.Constraint) -> Step:
        match constraint:
            case c.Assign():
                return self._assign(constraint)
            case c.Equate(_, left, right):
                return _equate(self.slot(left), self.slot(right))
            case c.HoldsNode(_, path, expected):
                return _holds_node(self.slot(path), expected)
            case c.Share(_, left, right, attributes):
                return _share(self.owner(left), self.owner(right), attributes)
            case c.Unshare(_, left, right, attributes):
                return _unshare(self.slot(left), self.slot(right), attributes)
            case c.Require(_, condition, expected):
                holds = self.condition(condition)
                return holds if expected else lambda app: not holds(app)
            case c.Branch(_, condition, then, otherwise):
                test, yes, no = self.condition(condition), self.all(then), self.all(otherwise)
                if not otherwise:
                    return lambda app: not test(app) or yes(app)
                return lambda app: yes(app) if test(app) else no(app)
            case c.Compare(_, left_call, operator, right_side):
                return _compare(self.value(left_call), operator, self.value(right_side))
            case c.Score(_, amount):
                return _score(amount)
            case c.Cut():
                return _cut

    def all(self, constraints: Sequence[c.Constraint]) -> Step:
        steps = [self.step(constraint) for constraint in constraints]
        if len(steps) == 1:
            return steps[0]

        def run(app: Application) -> bool:
            for step in steps:  # noqa: SIM110 - a generator costs more than most steps
                if not step(app):
                    return False
            return True

        return run

    def condition(self, constraints: Sequence[c.Constraint]) -> Step:
        """Runs on trial: whatever it writes is undone."""
        first = self._peek(constraints[0]) if constraints else None
        if first is not None and len(constraints) == 1:
            return first
        # Nothing reads what the last step writes, so it need only look.
        steps = [self.step(constraint) for constraint in constraints[:-1]]
        steps += [self._peek(last) or self.step(last) for last in constraints[-1:]]

        def trial(app: Application) -> bool:
            if first is not None and not first(app):
                return False
            kept = app.delta
            app.delta = kept.copy()
            for step in steps:
                if not step(app):
                    app.delta = kept
                    return False
            app.delta = kept
            return True

        def any_choice(app: Application) -> bool:
            outer = app.choices
            try:
                for choices in every_choice(app.root.title):
                    app.choices = choices
                    if trial(app):
                        return True
                return False
            finally:
                app.choices = outer

        return any_choice if has_alternatives(constraints) else trial

    def value(self, term: c.Call | str | int) -> Callable[[Application], Any]:
        if not isinstance(term, c.Call):
            return lambda app: term
        function, node, arguments = FUNCTIONS[term.function], self._node(term.node), term.arguments
        return lambda app: function(node(app), *arguments)

    def owner(self, path: c.Path) -> Callable[[Application], Owner | None]:
        """What a path of links leads to; None if it meets `None`."""
        start, links = self._node(path.start), path.attributes
        if not links:
            return start

        def walk(app: Application) -> Owner | None:
            owner: Owner | None = start(app)
            for link in links:
                owner = owner and app.enter(owner, link)
            return owner

        return walk

    def slot(self, path: c.Path) -> Callable[[Application], State | None]:
        if not path.attributes:
            node = self._node(path.start)
            return lambda app: (0, node(app))
        start, last = path.start, path.attributes[-1]
        if len(path.attributes) == 1 and isinstance(start, int):
            return lambda app: app.read(app.nodes[start], last)
        owner_of = self.owner(c.Path(start, path.attributes[:-1]))
        return lambda app: None if (owner := owner_of(app)) is None else app.read(owner, last)

    def _node(self, variable: c.Variable) -> Callable[[Application], Node]:
        if isinstance(variable, c.Call):
            return self.value(variable)
        return lambda app: app.nodes[variable]

    def _assign(self, constraint: c.Assign) -> Step:
        path, written = constraint.path, constraint.value
        if not path.attributes:
            node = self._node(path.start)
            if not isinstance(written, Structure):
                return lambda app: False
            return lambda app: app.assign_features(node(app), written)
        last = path.attributes[-1]
        if not isinstance(written, Atom):
            owner_of = self.owner(c.Path(path.start, path.attributes[:-1]))
            return lambda app: (
                (owner := owner_of(app)) is not None and app.assign(owner, last, written)
            )
        return _test_slot(self.slot(path), written)


def _test_slot(slot: Callable[[Application], State | None], atom: Atom) -> Step:
    results = Table(atom.unify)

    def step(app: Application) -> bool:
        if (state := slot(app)) is None:
            return False
        result = atom if state[1] is None else results[state[1]]
        if result is None:
            return False
        app.delta[state[0]] = result
        return True

    return step


def _equate(
    left: Callable[[Application], State | None], right: Callable[[Application], State | None]
) -> Step:
    return lambda app: (
        (a := left(app)) is not None and (b := right(app)) is not None and (app.unify(a, b))
    )


def _holds_node(slot: Callable[[Application], State | None], expected: bool) -> Step:
    return lambda app: (state := slot(app)) is not None and isinstance(state[1], Node) is expected


def _share(
    left: Callable[[Application], Owner | None],
    right: Callable[[Application], Owner | None],
    attributes: Sequence[Attribute],
) -> Step:
    def step(app: Application) -> bool:
        a, b = left(app), right(app)
        if a is None or b is None:
            return False
        for each in attributes:  # noqa: SIM110 - a generator is slower
            if not app.unify(app.read(a, each), app.read(b, each)):
                return False
        return True

    return step


def _unshare(
    left: Callable[[Application], State | None],
    right: Callable[[Application], State | None],
    attributes: Sequence[Attribute],
) -> Step:
    def step(app: Application) -> bool:
        a, b = (left(app) or (0, NONE))[1], (right(app) or (0, NONE))[1]
        for parent, child in (a, b), (b, a):
            if isinstance(parent, Node) and child is not None and parent.head is child:
                app.cut(parent, attributes)
                return True
        return False

    return step


def _compare(
    left: Callable[[Application], Any], operator: str, right: Callable[[Application], Any]
) -> Step:
    holds = OPERATORS[operator]

    def step(app: Application) -> bool:
        a, b = left(app), right(app)
        return holds(a, b) if type(a) is type(b) else holds(str(a), str(b))

    return step


def _score(amount: int) -> Step:
    def step(app: Application) -> bool:
        app.delta[SCORE] = app.delta.get(SCORE, 0.0) + amount
        return True

    return step


def _cut(app: Application) -> bool:
    app.delta[CUT] = EMPTY
    return True
