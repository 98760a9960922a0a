"""The functions that constraints may call (Zhan and Liu, IDE-UCG, section 5.2.4)."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from typing import Any

from ucg_parser.search.nodes import Node


def _leaf(node: Node, position: int) -> Node:
    leaves = node.leaves()
    index = position - 1 if position >= 0 else len(leaves) + position
    return leaves[max(0, min(index, len(leaves) - 1))]


def _find_word(node: Node, word: object, label: str) -> int:
    found = (leaf.word == str(word) and leaf.label == label for leaf in node.leaves())
    return next((position for position, hit in enumerate(found, 1) if hit), 0)


def _find_string(node: Node, wanted: object, start: int = 1) -> int:
    """A negative start searches leftwards. The result still counts from the left."""
    text, string = node.text, str(wanted)
    if start < 0:
        index = text.rfind(string, 0, max(0, len(text) + start + 1))
    else:
        index = text.find(string, max(0, start - 1))
    return index + 1 if index >= 0 else -1


def _substring(node: Node, position: int = 1, length: int | None = None, by_word: int = 0) -> str:
    units = [leaf.word or "" for leaf in node.leaves()] if by_word else list(node.text)
    if not 0 < abs(position) <= len(units):
        return ""
    length = len(units) if length is None else max(0, length)
    if position > 0:
        return "".join(units[position - 1 : position - 1 + length])
    end = len(units) + position + 1
    return "".join(units[max(0, end - length) : end])


FUNCTIONS: Mapping[str, Callable[..., Any]] = {
    "NumOfChild": lambda node: len(node.children),
    "GetLength": lambda node: len(node.leaves()),
    "FindWord": _find_word,
    "FindString": _find_string,
    "GetString": lambda node: node.text,
    "SubString": _substring,
    "GetMostLeftNode": lambda node: node.children[0] if node.children else node,
    "GetMostRightNode": lambda node: node.children[-1] if node.children else node,
    "GetLeafNode": _leaf,
}

OPERATORS: Mapping[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
