"""Phrase rules."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ucg_parser.features.atoms import Atom
from ucg_parser.grammar.constraints import Constraint
from ucg_parser.source import Location, Origin, Span


@dataclass(frozen=True, slots=True)
class Item:
    """One item of a right side: `np`, `!p<把|将>`, `vp<<到>>` or `vp(!vp np)`."""

    label: str
    head: bool = False
    words: Atom | None = None  # `<..>`, with `~~` already replaced
    head_words: Atom | None = None  # `<<..>>`
    children: tuple[Item, ...] | None = None
    span: Span = (0, 0)


@dataclass(frozen=True, eq=False)
class Rule:
    title: str  # without its note
    label: str
    items: tuple[Item, ...]
    constraints: tuple[Constraint, ...] = ()
    # All of the rule's switches if `||` follows its constraints, else none. One must succeed.
    switches: tuple[tuple[Constraint, ...], ...] = ()
    initial: bool = False  # `^` with a transfer part: first in the sentence, or after punctuation
    final: bool = False  # `^` without one: the node built is never a child
    title_span: Span = (0, 0)
    origin: Origin = field(default_factory=Origin)

    @cached_property
    def location(self) -> Location:
        return self.origin.locate(self.title_span)

    @property
    def production(self) -> str:
        """`vp -> !vp u<了>`."""
        return f"{self.label} -> {spell(self.items)}"


def reading_order(items: Iterable[Item]) -> Iterator[Item]:
    """The items as variables count them: each one, then those nested in it."""
    for item in items:
        yield item
        yield from reading_order(item.children or ())


def spell(items: Iterable[Item]) -> str:
    def words(atom: Atom) -> str:
        return "|".join(sorted("~".join([name or "", *sorted(out)]) for name, out in atom))

    return " ".join(
        "!" * item.head
        + item.label
        + (f"<{words(item.words)}>" if item.words else "")
        + (f"<<{words(item.head_words)}>>" if item.head_words else "")
        + (f"({spell(item.children)})" if item.children is not None else "")
        for item in items
    )
