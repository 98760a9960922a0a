"""One method for each rule of grammar.lark, called as it is reduced. All tokens are kept."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeVar

from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import Token
from ucg_parser.source import Span

Parts = list[Any]
_T = TypeVar("_T")


class _Group(NamedTuple):
    """A list on its way to the tree that will hold it."""

    span: Span
    role: str
    items: tuple[Any, ...]
    complete: bool = True


def _span(parts: Parts) -> Span:
    return parts[0].span[0], parts[-1].span[1]


def _all(parts: Parts, kind: type[_T]) -> tuple[_T, ...]:
    return tuple([part for part in parts if type(part) is kind])


def _one(parts: Parts, kind: type[_T]) -> _T | None:
    return next((part for part in parts if type(part) is kind), None)


def _items(parts: Parts) -> tuple[Any, ...]:
    group = _one(parts, _Group)
    return group.items if group else ()


def _list(role: str, parts: Parts, items: Parts) -> _Group:
    """Without what is broken, which is still its ERROR token."""
    whole = tuple([item for item in items if type(item) is not Token])
    return _Group(_span(parts), role, whole, len(whole) == len(items))


def _transfer(parts: Parts) -> tuple[t.Switch | t.Target, ...]:
    return tuple(part for part in parts if isinstance(part, t.Switch | t.Target))


class Builder:
    def broken(self, p: Parts) -> Any:
        return p[0]

    def atom(self, p: Parts) -> t.Atom:
        return t.Atom(p[0].span if len(p) == 1 else _span(p), tuple(p[::2]))

    def alternative(self, p: Parts) -> t.Alternative:
        if len(p) % 2:
            return t.Alternative((p[0].start, p[-1].end), p[0], tuple(p[2::2]))
        return t.Alternative(_span(p), None, tuple(p[1::2]))

    def structure(self, p: Parts) -> t.Structure:
        atoms = p[0].items if p[0].role == "atoms" else ()
        return t.Structure(_span(p), atoms or ((),), p[-1].items if p[-1].role == "links" else ())

    def atoms(self, p: Parts) -> _Group:
        return _Group(_span(p), "atoms", tuple(p[1:-1:2]))

    def links(self, p: Parts) -> _Group:
        return _Group(_span(p), "links", p[1] if len(p) == 3 else ())

    def features(self, p: Parts) -> tuple[t.Feature, ...]:
        return tuple(p[::2])

    def feature(self, p: Parts) -> t.Feature:
        return t.Feature(p[0], p[2])

    def constraints(self, p: Parts) -> _Group:
        return _list("constraints", p, p[::2])

    def equation(self, p: Parts) -> t.Equation:
        return t.Equation(_span(p), p[0], p[2])

    def sharing(self, p: Parts) -> t.Sharing:
        return t.Sharing(_span(p), p[0], p[1], p[2], tuple(p[4::2]))

    def test(self, p: Parts) -> t.Test:
        return t.Test(_span(p), p[1].items, p[2].kind == "TRUE")

    def conditional(self, p: Parts) -> t.Conditional:
        branches = {p[i].kind: p[i + 1].items for i in range(0, len(p) - 1, 2)}
        then, otherwise = branches.get("THEN", ()), branches.get("ELSE", ())
        return t.Conditional(_span(p), branches["IF"], then, otherwise)

    def function_test(self, p: Parts) -> t.FunctionTest:
        return t.FunctionTest(_span(p), *p[1:])

    def path(self, p: Parts) -> t.Path:
        return t.Path(_span(p), p[0], tuple(p[2::2]))

    def variable(self, p: Parts) -> t.Variable:
        if type(p[-1]) is t.Call:
            return t.Variable(_span(p), p[0], call=p[1])
        return t.Variable((p[0].start, p[-1].end), *p)

    source = variable

    def call(self, p: Parts) -> t.Call:
        return t.Call(_span(p), p[0], tuple(p[2:-1:2]))

    def marked_call(self, p: Parts) -> Any:
        return p[1]

    def integer(self, p: Parts) -> Token:
        return Token("NUMBER", "".join(token.text for token in p), *_span(p))

    def item(self, p: Parts) -> Any:
        return p[0] if len(p) == 1 else p[1]._replace(span=_span(p), head=p[0])

    def node(self, p: Parts) -> t.Node:
        inside = {p[-1].role: p[-1].items} if type(p[-1]) is _Group else {}
        return t.Node(_span(p), p[0], source=_one(p, t.Variable), **inside)  # type: ignore[arg-type]

    def shift(self, p: Parts) -> t.Node:
        return t.Node(_span(p), p[1], shift=p[0], owner=self.variable(p[2:]))

    def words(self, p: Parts) -> _Group:
        return _Group(_span(p), "words", tuple(p[1::2]))

    def head_words(self, p: Parts) -> _Group:
        return _Group(_span(p), "head_words", tuple(p[1::2]))

    def children(self, p: Parts) -> _Group:
        return _Group(_span(p), "children", tuple(p[1:-1]))

    def rule(self, p: Parts) -> t.Rule:
        return t.Rule(_one(p, t.Title), _one(p, t.Production), _items(p), _transfer(p))

    def title(self, p: Parts) -> t.Title:
        return t.Title(_span(p), p[1], _span(p[3:-1]) if len(p) > 3 else None)

    def production(self, p: Parts) -> t.Production:
        return t.Production(_span(p), p[0], _one(p[2:], Token), _all(p, t.Node))

    def switch(self, p: Parts) -> t.Switch:
        return t.Switch(_span(p), p[1].items)

    def target(self, p: Parts) -> t.Target:
        tree = _one(p, t.Node)
        return t.Target(_span(p), tree, _items(p), not tree or not all(g.complete for g in p[2:]))

    def entry(self, p: Parts) -> t.Entry:
        return t.Entry(p[1])

    def sense(self, p: Parts) -> t.Sense:
        title = _one(p, t.Title)
        return t.Sense(title, p[2] if title else None, _items(p), _transfer(p))

    def make_rule(self, p: Parts) -> t.MakeRule:
        whole = all(group.complete for group in _all(p, _Group))
        tree = _one(p, t.Node) if whole else None
        return t.MakeRule(_one(p, t.Title), tree, _items(p), _all(p, t.Target))

    def word_rule(self, p: Parts) -> t.WordRule:
        return t.WordRule(p[1], p[3])

    def build_rule(self, p: Parts) -> t.BuildRule:
        return t.BuildRule(p[1], p[3], None) if len(p) == 4 else t.BuildRule(p[1], None, p[4])

    def form(self, p: Parts) -> t.Form:
        return t.Form(p[0], p[2], _one(p, t.Structure))

    def pattern(self, p: Parts) -> Token:
        return Token("NAME", "".join(token.text for token in p), *_span(p))

    def choice_rule(self, p: Parts) -> t.ChoiceRule:
        options = tuple(group.items for group in _all(p, _Group))
        return t.ChoiceRule(p[1] if options else None, options, _all(p, t.Choice))

    def names(self, p: Parts) -> _Group:
        return _Group(_span(p), "names", tuple(p[::2]))

    def choice(self, p: Parts) -> t.Choice:
        if len(p) == 1:
            return t.Choice((), ())
        return t.Choice(p[0], p[2].items if type(p[2]) is _Group else (p[2],))

    def guard(self, p: Parts) -> tuple[Any, ...]:
        return tuple(part for part in p if type(part) is not Token)

    def search(self, p: Parts) -> t.Search:
        return t.Search(p[2], p[4], p[6].items, p[9].items)

    def phrases(self, p: Parts) -> t.Phrases:
        return t.Phrases(tuple(p))

    def phrase(self, p: Parts) -> t.Node:
        if p[-1].kind == "WORD":
            return t.Node(_span(p), p[0], words=(p[-1],))
        return t.Node(_span(p), p[0], children=_all(p, t.Node))

    def model(self, p: Parts) -> t.Model:
        return t.Model(tuple(part for part in p if type(part) is not Token))

    def section(self, p: Parts) -> t.Section:
        return t.Section(_span(p), p[0], p[2] if len(p) > 1 else None)

    def category(self, p: Parts) -> t.Category:
        return t.Category(_span(p), p[0], p[2].items, p[4])

    def word_form(self, p: Parts) -> t.Declaration:
        return t.Declaration(_span(p), p[2], None, t.Members(p[5].span, (p[5].items,), True))

    def declaration(self, p: Parts) -> t.Declaration:
        return t.Declaration(_span(p), p[0], _one(p, t.Structure), p[-1])

    def definition(self, p: Parts) -> t.Definition:
        return t.Definition(_span(p), p[0], p[2], tuple(group.items[0] for group in p[5:]))

    def field(self, p: Parts) -> t.Field:
        return t.Field(_span(p), p[2], p[5], _one(p, t.Structure))

    def members(self, p: Parts) -> t.Members:
        group = _list("members", p, p[1::2])
        return t.Members(group.span, tuple(names.items for names in group.items), group.complete)

    def aliased(self, p: Parts) -> _Group:
        return _Group(_span(p), "names", tuple(p[::2]))

    def option(self, p: Parts) -> _Group:
        values = _one(p, t.Members)
        words = p[:-1] if values else p
        option = t.Option(p[0], words[-1] if len(words) > 1 else None, values)
        return _Group(_span(p), "option", (option,))
