"""Checking and lowering rules and senses, with their transfer parts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.constraints import Constraints
from ucg_lang.compiler.contradictions import find_contradiction
from ucg_lang.compiler.frames import Frame
from ucg_lang.compiler.model import ModelTable, Scope
from ucg_lang.compiler.names import Names
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import Token
from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.grammar.constraints import Constraint
from ucg_parser.grammar.lexicon import Sense
from ucg_parser.grammar.rules import Item, Rule
from ucg_parser.source import Origin

MAX_ITEMS = 64

_R = TypeVar("_R", Rule, Sense)


class RuleCompiler:
    """For one record. `word` is that of the dictionary entry in which it stands."""

    def __init__(
        self, model: ModelTable, scope: Scope, analysis: Analysis, origin: Origin, word: str | None
    ) -> None:
        self.model, self.analysis, self.origin, self.word = model, analysis, origin, word
        self.names = Names(scope, analysis)
        self.frame = Frame(self.names)

    def rule(self, tree: t.Rule) -> Rule | None:
        production, frame = tree.production, self.frame
        items: tuple[Item, ...] = ()
        if production:
            frame.add_root(production.label, built=True)
            frame.add(production.items)
            items = self._items(production.items)
            if len(frame.nodes) > MAX_ITEMS:
                self.names.report(production.span, "limit", "many_items", limit=MAX_ITEMS)
        frame.broken = production is None
        constraints = Constraints(frame).lower(tree.constraints)
        switches = self._transfer(tree.transfer, fit=False)
        label = frame.root and frame.root.label
        if not (self.analysis.usable and tree.title and production and label):
            return None
        translated = bool(tree.transfer)
        guarded = translated and isinstance(tree.transfer[0], t.Switch)
        rule = Rule(
            tree.title.name.text,
            label.name,
            items,
            constraints,
            switches if guarded else (),
            initial=bool(production.caret) and translated,
            final=bool(production.caret) and not translated,
            title_span=tree.title.name.span,
            origin=self.origin,
        )
        return self._consistent(rule)

    def sense(self, tree: t.Sense) -> Sense | None:
        frame = self.frame
        if tree.label:
            frame.add_root(tree.label, built=True)
        frame.broken = tree.label is None
        constraints = Constraints(frame, fit=True).lower(tree.constraints)
        self._transfer(tree.transfer, fit=True)
        label = frame.root and frame.root.label
        if not (self.analysis.usable and tree.title and label):
            return None
        name = tree.title.name
        return self._consistent(Sense(name.text, label.name, constraints, name.span, self.origin))

    def _consistent(self, compiled: _R) -> _R:
        if self.model.compiled and (found := find_contradiction(compiled, self.model.compiled)):
            self.analysis.findings.append(found)
        return compiled

    def make_rule(self, tree: t.MakeRule) -> None:
        frame = self.frame
        if tree.tree:
            frame.add_root(tree.tree.label)
            frame.add(tree.tree.children or ())
        frame.broken = tree.tree is None
        Constraints(frame).lower(tree.constraints)
        for target in tree.targets:
            self._target(target, fit=False)

    def _items(self, nodes: Sequence[t.Node]) -> tuple[Item, ...]:
        items = []
        for node in nodes:
            if node.children == ():
                self.names.report(node.span, "syntax", "no_children", label=node.label.text)
            label = self.names.scope.labels.get(node.label.text)
            items.append(
                Item(
                    label.name if label else "",
                    bool(node.head),
                    self._words(node.words),
                    self._words(node.head_words),
                    None if node.children is None else self._items(node.children),
                    node.span,
                )
            )
        return tuple(items)

    def _words(self, tokens: Sequence[Token]) -> Atom | None:
        seen: dict[str, Token] = {}
        for token in tokens:
            word = self.word if token.kind == "~~" else token.text
            self.names.occurs(token.span, "word", word)
            if word is None:
                self.names.report(token.span, "unbound-variable", "no_word")
            elif (first := seen.setdefault(word, token)) is not token:
                self.names.report(token.span, "redundant", "same_alternative", related=first.span)
        return Atom.of(AtomType.SYMBOL, *seen) if tokens else None

    def _transfer(
        self, parts: Sequence[t.Switch | t.Target], *, fit: bool
    ) -> tuple[tuple[Constraint, ...], ...]:
        switches = []
        for part, following in zip(parts, [*parts[1:], None], strict=False):
            if isinstance(part, t.Target):
                self._target(part, fit=fit)
                continue
            switches.append(Constraints(self.frame).lower(part.constraints))
            if not isinstance(following, t.Target) and self.analysis.usable:
                self.names.report((part.span[0], part.span[0] + 2), "redundant", "no_target")
        return tuple(switches)

    def _target(self, target: t.Target, *, fit: bool) -> None:
        nodes = list(t.reading_order([target.tree])) if target.tree else []
        for node in nodes:
            if node.source:
                self.frame.resolve(node.source)
        if self.model.target is None:
            return
        frame = Frame(Names(self.model.target, self.analysis), broken=target.broken)
        if target.tree:
            frame.add_root(target.tree.label)
            frame.add(target.tree.children or (), target=True)
        for node in nodes:
            if node.owner:
                frame.resolve(node.owner)
        Constraints(frame, target=True, fit=fit).lower(target.constraints)
