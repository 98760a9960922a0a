"""Typed syntax trees. Names are tokens, and every span counts from the start of the record.

What a syntax error spoils is absent: a list is shorter, or a field is None.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ucg_lang.syntax.tokens import Token
from ucg_parser.source import Span


class Alternative(NamedTuple):
    span: Span
    positive: Token | None
    exclusions: tuple[Token, ...]


class Atom(NamedTuple):
    span: Span
    alternatives: tuple[Alternative, ...]

    @property
    def only(self) -> Token | None:
        """The name, if the atom is just one name."""
        first = self.alternatives[0]
        return first.positive if len(self.alternatives) == 1 and not first.exclusions else None


class Feature(NamedTuple):
    name: Token
    value: Atom | Structure


class Structure(NamedTuple):
    span: Span
    alternatives: tuple[tuple[Feature, ...], ...]  # `[ ]`, divided at `;`
    links: tuple[Feature, ...]  # `{ }`


class Call(NamedTuple):
    span: Span
    name: Token
    arguments: tuple[Variable | Token, ...]  # a signed number is one NUMBER token


class Variable(NamedTuple):
    """`$`, `%%np` or `%GetLeafNode(..)`; in a target tree, also `//np`."""

    span: Span
    sign: Token
    label: Token | None = None
    call: Call | None = None


class Path(NamedTuple):
    span: Span
    variable: Variable
    attributes: tuple[Token, ...]


class Equation(NamedTuple):
    span: Span
    left: Path
    right: Path | Atom | Structure


class Sharing(NamedTuple):
    span: Span
    left: Path
    operator: Token  # == or !=
    right: Path
    attributes: tuple[Token, ...]


class Test(NamedTuple):
    span: Span
    condition: tuple[Constraint, ...]
    expected: bool


class Conditional(NamedTuple):
    span: Span
    condition: tuple[Constraint, ...]
    then: tuple[Constraint, ...]
    otherwise: tuple[Constraint, ...]


class FunctionTest(NamedTuple):
    span: Span
    call: Call
    operator: Token | None = None
    operand: Call | Token | None = None


Constraint = Equation | Sharing | Test | Conditional | FunctionTest


class Node(NamedTuple):
    """An item of a right side, a node of a target tree, or a phrase of the phrase base."""

    span: Span
    label: Token
    head: Token | None = None  # its `!`
    words: tuple[Token, ...] = ()  # `<..>`; `~~` has that kind
    head_words: tuple[Token, ...] = ()  # `<<..>>`
    children: tuple[Node, ...] | None = None
    source: Variable | None = None  # `/np`
    shift: Token | None = None  # the `#`, `&` or `*` of `#C%VP`
    owner: Variable | None = None  # its `%VP`


class Title(NamedTuple):
    span: Span
    name: Token
    note: Span | None


class Switch(NamedTuple):
    span: Span
    constraints: tuple[Constraint, ...]


class Target(NamedTuple):
    span: Span
    tree: Node | None
    constraints: tuple[Constraint, ...]
    broken: bool  # a syntax error may have cut the tree short


class Production(NamedTuple):
    span: Span
    label: Token
    caret: Token | None
    items: tuple[Node, ...]


class Rule(NamedTuple):
    title: Title | None
    production: Production | None
    constraints: tuple[Constraint, ...]
    transfer: tuple[Switch | Target, ...]


class Entry(NamedTuple):
    word: Token


class Sense(NamedTuple):
    title: Title | None
    label: Token | None
    constraints: tuple[Constraint, ...]
    transfer: tuple[Switch | Target, ...]


class MakeRule(NamedTuple):
    title: Title | None
    tree: Node | None
    constraints: tuple[Constraint, ...]
    targets: tuple[Target, ...]


class Form(NamedTuple):
    pattern: Token
    label: Token
    structure: Structure | None


class WordRule(NamedTuple):
    varied: Form
    base: Form


class BuildRule(NamedTuple):
    base: Form
    pattern: Token | None
    attribute: Token | None  # `{ PLUR }`


class Search(NamedTuple):
    """`FIND(L,NEXT,X+Y){..}`."""

    direction: Token
    distance: Token
    variables: tuple[Token, ...]
    constraints: tuple[Constraint, ...]


class Choice(NamedTuple):
    clues: tuple[Constraint | Search, ...]
    selection: tuple[Token, ...]  # one number, or labels


class ChoiceRule(NamedTuple):
    """A segmenting rule with its divisions (`A+B`, `AB`), or a tagging rule with its labels."""

    subject: Token | None
    options: tuple[tuple[Token, ...], ...]
    choices: tuple[Choice, ...]


class Phrases(NamedTuple):
    trees: tuple[Node, ...]


Names = tuple[Token, ...]  # a name and its aliases


class Members(NamedTuple):
    span: Span
    names: tuple[Names, ...]
    complete: bool


class Section(NamedTuple):
    span: Span
    keyword: Token  # SemModel, SynModel or EndModel
    language: Token | None


class Category(NamedTuple):
    span: Span
    keyword: Token  # SemCat, LexCat or PhrCat
    names: Names
    values: Members


class Declaration(NamedTuple):
    """An `...Att` statement. For `LexAtt(BaseForm)` and `VaryForm`, `keyword` is that word."""

    span: Span
    keyword: Token
    condition: Structure | None
    attributes: Members


class Option(NamedTuple):
    keyword: Token  # a type, Default, Static, Dynamic or RelMode
    argument: Token | Atom | Structure | None = None  # Limited or Unlimited, a default, a number
    values: Members | None = None


class Definition(NamedTuple):
    """A `...Val` statement."""

    span: Span
    keyword: Token
    name: Token
    options: tuple[Option, ...]


class Field(NamedTuple):
    span: Span
    keyword: Token  # Digit, Punct or Other
    label: Token
    structure: Structure | None


Statement = Section | Category | Declaration | Definition | Field


class Model(NamedTuple):
    statements: tuple[Statement, ...]


Tree = Rule | Entry | Sense | MakeRule | WordRule | BuildRule | ChoiceRule | Phrases | Model


def reading_order(nodes: Iterable[Node]) -> Iterator[Node]:
    """The nodes as variables count them: each one, then those nested in it."""
    for node in nodes:
        yield node
        yield from reading_order(node.children or ())
