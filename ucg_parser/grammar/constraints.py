"""Constraints. Each keeps its span in the text of its rule or sense."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Final

from ucg_parser.features.attributes import Attribute, Value
from ucg_parser.source import Span

# `$`. The items of a rule's right side count from 0 in reading order, nested ones included.
ROOT: Final = -1


@dataclass(frozen=True, slots=True)
class Call:
    """A function of a node: `GetLength(%vp)`, `GetLeafNode(%np, -1)`.

    `GetMostNode` is spelt `GetMostLeftNode` here.
    """

    function: str
    node: Variable
    arguments: tuple[str | int, ...] = ()


Variable = int | Call


@dataclass(frozen=True, slots=True)
class Path:
    """`%np.定语.yx`. With no attributes it is a bare variable."""

    start: Variable
    attributes: tuple[Attribute, ...] = ()


@dataclass(frozen=True, slots=True)
class Assign:
    """`path = atom`, `path = [..]{..}` or `path = None`."""

    span: Span
    path: Path
    value: Value


@dataclass(frozen=True, slots=True)
class Equate:
    """`path = path`: two atom slots of one type, or two links or bare variables."""

    span: Span
    left: Path
    right: Path


@dataclass(frozen=True, slots=True)
class HoldsNode:
    """`link = Yes` or `link = No`."""

    span: Span
    path: Path
    expected: bool


@dataclass(frozen=True, slots=True)
class Share:
    """`a == b @x @y`."""

    span: Span
    left: Path
    right: Path
    attributes: tuple[Attribute, ...]


@dataclass(frozen=True, slots=True)
class Unshare:
    """`a != b @x @y`."""

    span: Span
    left: Path
    right: Path
    attributes: tuple[Attribute, ...]


@dataclass(frozen=True, slots=True)
class Require:
    """`IF c TRUE` or `IF c FALSE`."""

    span: Span
    condition: tuple[Constraint, ...]
    expected: bool


@dataclass(frozen=True, slots=True)
class Branch:
    """`IF c THEN t ELSE e ENDIF`."""

    span: Span
    condition: tuple[Constraint, ...]
    then: tuple[Constraint, ...]
    otherwise: tuple[Constraint, ...]


@dataclass(frozen=True, slots=True)
class Compare:
    """`#GetLength(%vp) >= 4`. `#MatchPattern(%x, s)` is compiled as `#GetString(%x) == s`."""

    span: Span
    left: Call
    operator: str  # one of < <= == != >= >
    right: Call | str | int


@dataclass(frozen=True, slots=True)
class Score:
    """`#Score(n)`."""

    span: Span
    amount: int


@dataclass(frozen=True, slots=True)
class Cut:
    """`#Cut()`, which only the backtracking strategies obey."""

    span: Span


Constraint = (
    Assign | Equate | HoldsNode | Share | Unshare | Require | Branch | Compare | Score | Cut
)


def walk(constraints: Iterable[Constraint]) -> Iterator[Constraint]:
    """The constraints and all those inside their `IF`s, in file order."""
    for constraint in constraints:
        yield constraint
        if isinstance(constraint, Require):
            yield from walk(constraint.condition)
        elif isinstance(constraint, Branch):
            yield from walk(constraint.condition + constraint.then + constraint.otherwise)


def variables(constraint: Constraint) -> set[int]:
    """The items, and `ROOT`, that a constraint mentions."""
    mentioned: list[Variable] = []
    for part in walk([constraint]):
        if isinstance(part, Assign | HoldsNode):
            mentioned.append(part.path.start)
        elif isinstance(part, Equate | Share | Unshare):
            mentioned += part.left.start, part.right.start
        elif isinstance(part, Compare):
            mentioned += (side for side in (part.left, part.right) if isinstance(side, Call))
    return {_item(variable) for variable in mentioned}


def _item(variable: Variable) -> int:
    return _item(variable.node) if isinstance(variable, Call) else variable
