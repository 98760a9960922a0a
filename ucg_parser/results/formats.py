"""A tree as text for people."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from ucg_parser.results.tree import Tree

_BRACKET = re.compile(r"[][\\]")
_EXCERPT = 24  # characters of a phrase shown beside it


def draw(tree: Tree, link: Callable[[Tree], str] | None = None) -> str:
    """One node a line, in columns: its label and word, its rule, and the text of a phrase.

    With `link`, each node also has its id, and what `link` says of it.
    """
    rows = []
    for branch, node in _branches(tree):
        name = f"{branch}{'!' * (node.head and node is not tree)}{node.label}"
        rows.append(
            [
                name if node.word is None else f"{name} {node.word}",
                *([f"#{node.id}", link(node)] if link else []),
                f"{{{node.rule}}}" if node.rule else "",
                _excerpt(node) if len(node.children) > 1 else "",
            ]
        )
    rooms = [max(map(width, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell + " " * (room - width(cell)) for cell, room in zip(row, rooms, strict=True) if room
        ).rstrip()
        for row in rows
    )


def brackets(tree: Tree) -> str:
    """`[dj: [np: 她] [vp: 来]]`, which `ucg explain --expect` reads back."""
    parts = []
    stack: list[Tree | str] = [tree]
    while stack:
        node = stack.pop()
        if isinstance(node, str):
            parts.append(node)
        elif node.word is not None:
            parts.append(" " + _BRACKET.sub(r"\\\g<0>", node.word))
        else:
            parts.append(f" [{node.label}:")
            stack += ["]", *reversed(node.children)]
    return "".join(parts).lstrip(" ")


def indented(tree: Tree) -> str:
    """IDE-UCG's form: `===np -0.00097704{np00}`, with one `===` for each level."""
    lines = []
    stack = [(tree, 0)]
    while stack:
        node, depth = stack.pop()
        word = "" if node.word is None else f"<{node.word}>"
        lines.append(f"{'===' * depth}{node.label}{word} {node.score or 0:g}{{{node.rule}}}")
        stack += ((child, depth + 1) for child in reversed(node.children))
    return "\n".join(lines)


def width(text: str) -> int:
    """The columns that the text takes in a terminal."""
    from rich.cells import cell_len

    return cell_len(text)


def _branches(tree: Tree) -> Iterator[tuple[str, Tree]]:
    stack = [("", "", tree)]
    while stack:
        branch, below, node = stack.pop()
        yield branch, node
        for index, child in enumerate(reversed(node.children)):
            twig, stem = ("├─ ", "│  ") if index else ("└─ ", "   ")
            stack.append((below + twig, below + stem, child))


def _excerpt(tree: Tree) -> str:
    text = "".join(tree.words)
    return text if len(text) <= _EXCERPT else f"{text[: _EXCERPT // 2]}…{text[-_EXCERPT // 2 :]}"
