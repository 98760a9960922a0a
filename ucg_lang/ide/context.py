"""What may be written at a place, judged from tokens alone: a half-typed record has no tree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ucg_lang.compiler.functions import FUNCTIONS, Function
from ucg_lang.compiler.model import AttributeInfo, Scope, ValueInfo
from ucg_lang.syntax.tokens import Token, spell
from ucg_parser.features.atoms import Atom
from ucg_parser.source import Span

NAMES = ("NAME", "STRING", "NUMBER")


class Node(NamedTuple):
    variable: str  # `$` or `%%np`
    label: ValueInfo | None
    span: Span
    head: bool = False


class Labels(NamedTuple):
    scope: Scope
    first: Literal["word", "phrase"] | None = None


class Attributes(NamedTuple):
    scope: Scope
    node: Node | None = None  # that they are read from
    only: Literal["atom", "link"] | None = None  # in `[ ]` and in `{ }`
    written: tuple[tuple[AttributeInfo, Atom | None], ...] = ()  # beside it, in the same list


class Values(NamedTuple):
    attribute: AttributeInfo
    written: frozenset[str] = frozenset()  # earlier in the same atom
    under: str | None = None  # the positive name that an exclusion must narrow


class Variables(NamedTuple):
    nodes: Sequence[Node]
    sign: str = "%"


class Functions(NamedTuple):
    signs: str  # `#` for tests and measures, `%` for nodes


class Keywords(NamedTuple):
    words: Sequence[str]


class Words(NamedTuple):
    pass


Want = Labels | Attributes | Values | Variables | Functions | Keywords | Words


def tree_nodes(tokens: Sequence[Token], scope: Scope) -> list[Node]:
    """The root and the other nodes of a production or a tree, each under its variable."""
    nodes: list[Node] = []
    counts: Counter[str] = Counter()
    in_words, previous = False, ""
    for token in tokens:
        if token.kind in ("<", "<<", ">", ">>"):
            in_words = token.kind[0] == "<"
        elif token.kind in NAMES and not in_words and previous not in ("/", "%"):
            label = scope.labels.get(token.text)
            name = label.name if label else token.text
            counts[name] += bool(nodes)
            variable = "%" * counts[name] + spell(token.text) if nodes else "$"
            nodes.append(Node(variable, label, token.span, previous == "!"))
        previous = token.kind
    return nodes


def open_brackets(tokens: Sequence[Token]) -> list[int]:
    """The indices of the brackets that are not closed, outermost first."""
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token.kind in ("(", "[", "{"):
            opened.append(index)
        elif token.kind in (")", "]", "}") and opened:
            opened.pop()
        elif token.kind in ("$", "%", "IF", "THEN", "ELSE", "ENDIF", "TRUE", "FALSE"):
            # A structure holds none of these, so its closing bracket was forgotten.
            while opened and tokens[opened[-1]].kind != "(" and not _searches(tokens, opened[-1]):
                opened.pop()
    return opened


def open_call(tokens: Sequence[Token]) -> tuple[Function, int] | None:
    """The innermost function whose arguments are being written, and the index of the argument."""
    opened = open_brackets(tokens)
    if not opened or tokens[start := opened[-1]].kind != "(":
        return None
    if kind_at(tokens, start - 2) not in ("#", "%", "<", "<=", "==", "!=", ">=", ">"):
        return None
    function = FUNCTIONS.get(tokens[start - 1].text)
    depth = commas = 0
    for token in tokens[start + 1 :]:
        depth += (token.kind == "(") - (token.kind == ")")
        commas += token.kind == "," and depth == 0
    return (function, commas) if function else None


def kind_at(tokens: Sequence[Token], index: int) -> str:
    return tokens[index].kind if 0 <= index < len(tokens) else ""


def _searches(tokens: Sequence[Token], index: int) -> bool:
    """Whether this is the `{` of `FIND(..){`, which holds constraints."""
    return tokens[index].kind == "{" and kind_at(tokens, index - 1) == ")"


class Constraints:
    """A list of constraints up to the cursor. `after` is the rest of the list."""

    def __init__(
        self, tokens: Sequence[Token], after: Sequence[Token], scope: Scope, nodes: Sequence[Node]
    ) -> None:
        self.tokens, self.after, self.scope, self.nodes = tokens, after, scope, nodes

    def wants(self) -> list[Want]:
        tokens = self.tokens
        end = len(tokens) - 1
        last = kind_at(tokens, end)
        opened = open_brackets(tokens)
        if opened and tokens[opened[-1]].kind != "(" and not _searches(tokens, opened[-1]):
            return self.in_structure(opened[-1], self._owner(opened[-1]))
        variables: list[Want] = [Variables(self.nodes), Functions("%")]
        if last in ("(", ",") and (call := open_call(tokens)):
            types = [parameter.type for parameter in call[0].parameters[call[1] :]]
            by_type: dict[str, list[Want]] = {"node": variables, "label": [Labels(self.scope)]}
            return by_type.get(types[0], []) if types else []
        if last == "%":
            return variables
        if last == "#":
            return [Functions("#")]
        if last == ".":
            node, steps = self._path(end)
            link = self.scope.attributes.get(steps[-1]) if steps else None
            if link and link.type is not None:
                return []
            return [Attributes(self.scope, self._follow(node, steps))]
        if last == "@":
            return [self._shared()]
        if last in ("=", "|", "~"):
            return self._right_side(variables)
        if last in ("<", "<=", "==", "!=", ">=", ">"):
            return [Functions("#")] if kind_at(tokens, end - 1) == ")" else variables
        if last in ("", ",", "{", "IF", "THEN", "ELSE"):
            return [Variables(self.nodes), Keywords(["IF"]), Functions("#%")]
        return [Keywords(self._closers())]

    def in_structure(self, start: int, node: Node | None) -> list[Want]:
        """Inside the `[` or `{` at this index."""
        tokens = self.tokens
        if tokens[-1].kind in ("[", "{", ",", ";"):
            only: Literal["atom", "link"] = "atom" if tokens[start].kind == "[" else "link"
            return [Attributes(self.scope, node, only, self._siblings(start))]
        sign = self._atom_start()
        if tokens[-1].kind not in (":", "|", "~") or kind_at(tokens, sign) != ":":
            return []
        info = self.scope.attributes.get(tokens[sign - 1].text)
        return [self.values(info)] if info else []

    def values(self, info: AttributeInfo) -> Values:
        """For the atom that ends at the cursor."""
        written: set[str] = set()
        under, previous = None, "|"
        for token in self.tokens[self._atom_start() + 1 :]:
            if token.kind == "|":
                under = None
            elif token.kind in NAMES:
                value = info.values.get(token.text)
                name = value.name if value else token.text
                written.add(name)
                under = name if previous == "|" else under
            previous = token.kind
        return Values(info, frozenset(written), under)

    def _atom_start(self) -> int:
        """The index of the token before the atom that ends at the cursor."""
        index = len(self.tokens) - 1
        while kind_at(self.tokens, index) in (*NAMES, "|", "~"):
            index -= 1
        return index

    def _right_side(self, variables: list[Want]) -> list[Want]:
        sign = self._atom_start()
        if kind_at(self.tokens, sign) != "=":
            return []
        steps = self._path(sign)[1]
        info = self.scope.attributes.get(steps[-1]) if steps else None
        if sign < len(self.tokens) - 1:
            return [self.values(info)] if info and info.type else []
        if info and info.type:
            return [self.values(info)]
        return [variables[0], *([Values(info)] if info else []), variables[1]]

    def _path(self, end: int) -> tuple[Node | None, list[str]]:
        """The node and the attributes of the path that ends before this index."""
        tokens, steps = self.tokens, list[str]()
        while kind_at(tokens, end - 1) in NAMES and kind_at(tokens, end - 2) == ".":
            steps.append(tokens[end - 1].text)
            end -= 2
        return self._node(end - (1 if kind_at(tokens, end - 1) == "$" else 2)), steps[::-1]

    def _node(self, index: int) -> Node | None:
        """The node of the variable that starts at this index."""
        tokens, variable = self.tokens, None
        if kind_at(tokens, index) == "$":
            variable = "$"
        elif kind_at(tokens, index) == "%" and kind_at(tokens, index + 1) in NAMES:
            variable = tokens[index].text + spell(tokens[index + 1].text)
        return next((node for node in self.nodes if node.variable == variable), None)

    def _follow(self, node: Node | None, steps: list[str]) -> Node | None:
        """After `$.定语=%ap`, the path `$.定语` leads to `%ap`."""
        if not steps or node is None:
            return node
        for index, token in enumerate(self.tokens):
            equated = token.kind == "=" and self._path(index) == (node, steps)
            if equated and kind_at(self.tokens, index + 3) != ".":
                return self._node(index + 1)
        return None

    def _owner(self, start: int) -> Node | None:
        """The node that is given the structure at this index."""
        tokens = self.tokens
        if tokens[start].kind == "{" and kind_at(tokens, start - 1) == "]":
            start = max((i for i in range(start) if tokens[i].kind == "["), default=0)
        return self._follow(*self._path(start - 1)) if kind_at(tokens, start - 1) == "=" else None

    def _siblings(self, start: int) -> tuple[tuple[AttributeInfo, Atom | None], ...]:
        """The attributes of the list that the cursor is in, with those values that are one name."""
        tokens = [*self.tokens, *self.after]
        found: list[tuple[AttributeInfo, Atom | None]] = []
        depth = 0
        for index in range(start + 1, len(tokens)):
            kind = tokens[index].kind
            depth += (kind in ("[", "{")) - (kind in ("]", "}"))
            divides = kind == ";" and depth == 0
            if depth < 0 or kind in ("$", "%") or (divides and index >= len(self.tokens)):
                break
            if divides:
                found.clear()
            # The name at the cursor is in neither list, so a colon just after it has no name.
            named = kind == ":" and depth == 0 and index != len(self.tokens)
            if named and (info := self.scope.attributes.get(tokens[index - 1].text)):
                simple = kind_at(tokens, index + 2) in (",", "]")
                value = info.values.get(tokens[index + 1].text) if simple else None
                found.append(
                    (info, Atom.of(info.type, value.name) if value and info.type else None)
                )
        return tuple(found)

    def _shared(self) -> Attributes:
        tokens, index = self.tokens, len(self.tokens) - 1
        written = []
        while kind_at(tokens, index - 1) in NAMES and kind_at(tokens, index - 2) == "@":
            if info := self.scope.attributes.get(tokens[index - 1].text):
                written.append((info, None))
            index -= 2
        return Attributes(self.scope, self._follow(*self._path(index)), None, tuple(written))

    def _closers(self) -> Sequence[str]:
        """What can go on with the innermost `IF`."""
        opened: list[str] = []
        for token in self.tokens:
            if token.kind == "IF":
                opened.append("IF")
            elif token.kind in ("THEN", "ELSE") and opened:
                opened[-1] = token.kind
            elif token.kind in ("ENDIF", "TRUE", "FALSE") and opened:
                opened.pop()
        following = {
            "IF": ("THEN", "TRUE", "FALSE", "ELSE"),
            "THEN": ("ENDIF", "ELSE"),
            "ELSE": ("ENDIF",),
        }
        return following[opened[-1]] if opened else ()
