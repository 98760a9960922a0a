"""A tree as its parse sequence (Zhu, Wang and Yao, UCAS, section 4.1)."""

from __future__ import annotations

from ucg_parser.results.export import FRAGMENTS
from ucg_parser.results.tree import Tree


def parse_sequence(tree: Tree) -> str:
    """The reductions in LR order: first word, last word, label, and the next word's label."""
    nodes = sorted(tree.walk(), key=lambda node: node.id)
    ahead = [*(node.label for node in nodes if node.word is not None), "#"]
    whole = tree.label != FRAGMENTS
    steps = [
        f"({node.start + 1}, {node.end}, {node.label}, {ahead[node.end]})"
        for node in nodes
        if node.children and (whole or node is not tree)
    ]
    return "\n".join(f"{number}: {step}" for number, step in enumerate(steps + ["OK"] * whole, 1))
