"""A rule made ready to apply. Every search strategy builds its phrases through `apply`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar import constraints as c
from ucg_parser.grammar.rules import Item, Rule, reading_order
from ucg_parser.search.application import SCORE, Application, Choices, Layout
from ucg_parser.search.nodes import Delta, Node
from ucg_parser.search.scores import rule_score
from ucg_parser.search.shortcuts import Step
from ucg_parser.search.steps import Compiler, every_choice, has_alternatives
from ucg_parser.words.lattice import Token


def matches(item: Item, node: Node) -> bool:
    """Whether a node has an item's label, word and shape."""
    if item.label != node.label:
        return False
    if item.words is not None:
        token = node.maker
        if not isinstance(token, Token) or not names(item.words, token.base or token.text):
            return False
    return item.children is None or (
        len(item.children) == len(node.children)
        and all(
            inner.head is (child is node.head) and matches(inner, child)
            for inner, child in zip(item.children, node.children, strict=True)
        )
    )


def names(words: Atom, word: str) -> bool:
    return words.unify(Atom.of(words.type, word)) is not None


def late_cuts(rule: Rule) -> set[Attribute]:
    """The attributes whose inheritance a rule may cut in a node other than `$`."""
    root = c.Path(c.ROOT)
    return {
        attribute
        for part in c.walk([*rule.constraints, *(p for switch in rule.switches for p in switch)])
        if isinstance(part, c.Unshare) and root not in (part.left, part.right)
        for attribute in part.attributes
    }


class CompiledRule:
    def __init__(self, rule: Rule, layout: Layout) -> None:
        self.rule = rule
        self.layout = layout
        self.head = next((i for i, item in enumerate(rule.items) if item.head), None)
        self.score = rule_score(rule)
        # For each item in reading order, the child that it is or lies in.
        self.stages = [i for i, item in enumerate(rule.items) for _ in reading_order([item])]
        self.variables = [self.stages.index(i) for i in range(len(rule.items))]
        self._nested = len(self.stages) > len(rule.items)
        category = layout.model.category(rule.label)
        self._category = category.index
        self._label = Atom.of(category.type or AtomType.SYMBOL, rule.label)
        self.compiler = Compiler(layout, frozenset(self.variables))

    def __repr__(self) -> str:
        return f"CompiledRule({self.rule.title!r})"

    @cached_property
    def constraints(self) -> list[c.Constraint]:
        """In the order in which they run. `<<word>>` is one of them."""
        due: list[c.Constraint] = []
        for i, item in enumerate(reading_order(self.rule.items)):
            if item.head_words is not None and (form := self.layout.model.base_form):
                due.append(c.Assign(item.span, c.Path(i, (form,)), item.head_words))
        return sorted([*due, *self.rule.constraints], key=self.stage)

    def stage(self, constraint: c.Constraint) -> int:
        """The child after which a constraint is due; past the last one if it mentions `$`."""
        mentioned = c.variables(constraint)
        if c.ROOT in mentioned:
            return len(self.rule.items)
        return max((self.stages[variable] for variable in mentioned), default=0)

    @cached_property
    def best_score(self) -> float:
        """What the rule scores if only its favourable `#Score`s run."""
        scores = (part for part in c.walk(self.rule.constraints) if isinstance(part, c.Score))
        return rule_score(self.rule, sum(max(0, part.amount) for part in scores))

    @cached_property
    def ambiguous(self) -> bool:
        return has_alternatives(self.rule.constraints)

    @cached_property
    def steps(self) -> list[Step]:
        return [self.compiler.step(constraint) for constraint in self.constraints]

    @cached_property
    def _switches(self) -> list[Step]:
        return [self.compiler.condition(switch) for switch in self.rule.switches]

    @cached_property
    def apply(self) -> Callable[[tuple[Node, ...]], Sequence[Node]]:
        """The nodes built over children that match the right side: one for each `;` reading."""
        run, title = self._in_one_go(), self.rule.title
        if not self.ambiguous:
            return run
        return lambda children: [n for each in every_choice(title) for n in run(children, each)]

    def _in_one_go(self) -> Callable[..., Sequence[Node]]:
        """`begin`, the steps, the switches and `finish`, written out for speed."""
        rule, layout, new_base = self.rule, self.layout, self.layout.new_base
        label, category, atom, position = rule.label, self._category, self._label, self.head
        single, nested, plain_score = len(rule.items) == 1, self._nested, self.score
        steps = [*self.steps, self.passes_switches] if rule.switches else self.steps

        def run(children: tuple[Node, ...], choices: Choices | None = None) -> Sequence[Node]:
            if single and children[0].children and self.built(children[0]):
                return ()
            base = new_base()
            delta: Delta = {base + category: atom}
            head = None if position is None else children[position]
            start, end = children[0].start, children[-1].end
            root = Node(label, start, end, base, rule, delta, children, head)
            score = plain_score
            if steps:
                items = _flatten(rule.items, children) if nested else children
                app = Application(layout, root, (*items, root), choices)
                for step in steps:
                    if not step(app):
                        return ()
                if SCORE in delta:
                    score = rule_score(rule, delta[SCORE])
            for child in children:
                score += child.score
            root.score = score
            return (root,)

        return run

    def built(self, node: Node) -> bool:
        """Whether this rule made the node, or one under it over the same span."""
        while len(node.children) == 1:
            if node.maker is self.rule:
                return True
            node = node.children[0]
        return False

    def begin(self, children: tuple[Node, ...]) -> Application:
        """For running the constraints one at a time."""
        rule, base = self.rule, self.layout.new_base()
        start, end = children[0].start, children[-1].end
        head = None if self.head is None else children[self.head]
        root = Node(rule.label, start, end, base, rule, {}, children, head)
        root.delta[base + self._category] = self._label
        items = _flatten(rule.items, children) if self._nested else children
        return Application(self.layout, root, (*items, root))

    def passes_switches(self, app: Application) -> bool:
        app.finished = True
        for switch in self._switches:
            if switch(app):
                return True
        return not self._switches

    def finish(self, app: Application) -> Node:
        root, delta = app.root, app.delta
        root.delta = delta
        root.score = rule_score(self.rule, delta[SCORE]) if SCORE in delta else self.score
        for child in root.children:
            root.score += child.score
        return root


def _flatten(items: Sequence[Item], nodes: Sequence[Node]) -> list[Node]:
    flat = []
    for item, node in zip(items, nodes, strict=True):
        flat.append(node)
        if item.children:
            flat += _flatten(item.children, node.children)
    return flat
