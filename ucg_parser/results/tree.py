"""A parse tree as users and programs see it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ucg_parser.source import Location


@dataclass(eq=False, slots=True)
class Tree:
    """A word or a phrase. Positions count the words of the whole tree from 0."""

    label: str
    rule: str  # the title of the rule or the sense; empty if there is none
    start: int
    end: int
    head: bool  # whether this is its parent's head child
    score: float
    word: str | None = None
    children: tuple[Tree, ...] = ()
    source: Location | None = None
    id: int = 0  # words count from 1, then phrases, children before parents
    # Filled on request. An atom is its text, `None` is None, a link to a node is
    # {"node": id, "label", "text"}, and a plain structure is {"features": {...}}.
    features: dict[str, Any] | None = field(default=None, repr=False)

    def walk(self) -> Iterator[Tree]:
        """This node and all below it, parents first, left to right."""
        stack = [self]
        while stack:
            tree = stack.pop()
            yield tree
            stack += reversed(tree.children)

    @property
    def words(self) -> list[str]:
        return [tree.word for tree in self.walk() if tree.word is not None]

    @property
    def text(self) -> str:
        """`np{np01}(!r{r}<她>)`."""
        if self.word is not None:
            return f"{self.label}{{{self.rule}}}<{self.word}>"
        inside = " ".join(["!" * child.head + child.text for child in self.children])
        return f"{self.label}{{{self.rule}}}({inside})"

    def to_json(self) -> dict[str, Any]:
        node: dict[str, Any] = {
            "id": self.id,
            "label": self.label,
            "rule": self.rule,
            "start": self.start,
            "end": self.end,
            "head": self.head,
            "score": self.score,
            "source": self.source and self.source.to_json(),
        }
        if self.features is not None:
            node["features"] = self.features
        if self.word is not None:
            node["word"] = self.word
        else:
            node["children"] = [child.to_json() for child in self.children]
        return node
