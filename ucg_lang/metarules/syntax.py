"""The shape of a line: a row of one of the tables, or a meta-rule."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from ucg_lang.metarules.lines import ARROW, Line, Token
from ucg_lang.syntax.findings import Finding
from ucg_parser.messages import message
from ucg_parser.source import Span


class Malformed(Exception):
    def __init__(self, finding: Finding) -> None:
        super().__init__(finding)
        self.finding = finding


class Form(Enum):
    PLAIN = auto()  # SUB PRED
    SAME = auto()  # HEAD >> HEAD <<
    SIMILAR = auto()  # HEAD > cM HEAD <
    LIST = auto()  # HEAD [wD] *


@dataclass(frozen=True, slots=True)
class Item:
    """Names joined by `&`, or by `|`."""

    names: tuple[Token, ...]
    joiner: str | None
    mark: Token | None  # `!`

    @property
    def span(self) -> Span:
        return self.names[0].span[0], self.names[-1].span[1]


@dataclass(frozen=True, slots=True)
class Pattern:
    title: Token | None
    form: Form
    items: tuple[Item, ...]  # two, or one for a list
    separators: tuple[Item, ...]
    optional: bool  # whether the separators may be left out
    left: Token | None


def read_names(line: Line) -> list[Token]:
    """`TOPIC, FOCUS`."""
    return [name for name, _ in _Cursor(line).names(marks=False)]


def read_row(line: Line, *, marks: bool) -> tuple[Token, list[tuple[Token, bool]]]:
    """`a : HEAD, Wei, !OBJ`: the label, and each name with whether it has a `!`."""
    cursor = _Cursor(line)
    label = cursor.name()
    cursor.expect(":")
    return label, cursor.names(marks=marks)


def read_pattern(line: Line) -> Pattern:
    cursor = _Cursor(line)
    title = None
    if len(line.tokens) > 1 and line.tokens[1].text == ":":
        title = cursor.name()
        cursor.expect(":")
    form, optional, items = Form.PLAIN, False, [cursor.item()]
    if opening := cursor.take(">>") or cursor.take(">"):
        form = Form.SAME if opening.text == ">>" else Form.SIMILAR
        *separators, last = [cursor.item(), *cursor.items()]
        items.append(last)
        cursor.expect("<" * len(opening.text))
    elif cursor.take("["):
        form, optional, separators = Form.LIST, True, [cursor.item(), *cursor.items()]
        cursor.expect("]")
        cursor.expect("*")
    else:
        separators = cursor.items()
        if cursor.take("*"):
            form = Form.LIST
        elif len(separators) > 2:
            raise Malformed(Finding(separators[2].span, "syntax", message("meta.too_many")))
        elif separators:
            items.append(separators.pop())
        else:
            raise cursor.malformed("meta.expected_item")
    left = cursor.name() if cursor.take(ARROW) else None
    if cursor.next:
        raise cursor.malformed("meta.expected_end")
    return Pattern(title, form, tuple(items), tuple(separators), optional, left)


class _Cursor:
    def __init__(self, line: Line) -> None:
        self._tokens = line.tokens
        self._index = 0

    @property
    def next(self) -> Token | None:
        return self._tokens[self._index] if self._index < len(self._tokens) else None

    def take(self, operator: str) -> Token | None:
        token = self.next
        if token is None or token.text != operator:
            return None
        self._index += 1
        return token

    def expect(self, operator: str) -> None:
        if not self.take(operator):
            raise self.malformed("meta.expected", expected=operator)

    def name(self) -> Token:
        token = self.next
        if token is None or not token.is_name:
            raise self.malformed("meta.expected_name")
        self._index += 1
        return token

    def names(self, *, marks: bool) -> list[tuple[Token, bool]]:
        names = []
        while self.next:
            marked = marks and bool(self.take("!"))
            names.append((self.name(), marked))
            self.take(",")
        return names

    def item(self) -> Item:
        mark = self.take("!")
        names, joiner = [self.name()], None
        while operator := self.take("&") or self.take("|"):
            if joiner not in (None, operator.text):
                raise Malformed(Finding(operator.span, "syntax", message("meta.mixed")))
            joiner = operator.text
            names.append(self.name())
        return Item(tuple(names), joiner, mark)

    def items(self) -> list[Item]:
        items = []
        while (token := self.next) and (token.is_name or token.text == "!"):
            items.append(self.item())
        return items

    def malformed(self, key: str, **arguments: object) -> Malformed:
        token = self.next or self._tokens[-1]
        place = message("meta.before" if self.next else "meta.after", found=token.text)
        problem = message(key, place=place, **arguments)
        return Malformed(Finding(token.span, "syntax", problem))
