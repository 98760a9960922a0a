"""The combined tree and net (SENT) of Zhu Jingbo, Wang Baoku and Yao Tianshun's UCAS."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ucg_parser.grammar.model import Model
from ucg_parser.results.formats import draw
from ucg_parser.results.tree import Tree


class Edge(NamedTuple):
    source: Tree
    target: Tree
    attribute: str
    kind: Literal["syntactic", "semantic"]


@dataclass(frozen=True, slots=True)
class Net:
    """Syntactic edges join the nodes that the rules linked; semantic ones join their kernels."""

    tree: Tree
    edges: tuple[Edge, ...]

    @property
    def nodes(self) -> list[Tree]:
        ends = {node for edge in self.edges for node in (edge.source, edge.target)}
        return sorted(ends, key=lambda node: node.id)

    @property
    def text(self) -> str:
        """The tree, each node with the syntactic roles that it plays, then the semantic edges."""
        parents = {child: node for node in self.tree.walk() for child in node.children}
        roles: dict[Tree, list[str]] = {}
        semantic = []
        for source, target, attribute, kind in self.edges:
            if kind == "semantic":
                semantic.append(f"{_name(source)} -{attribute}-> {_name(target)}")
            else:
                owner = "" if parents.get(target) is source else f"#{source.id}."
                roles.setdefault(target, []).append(owner + attribute)
        tree = draw(self.tree, lambda node: " ".join(roles.get(node, ())))
        return "\n".join([tree, "", *semantic]).rstrip("\n")

    def to_json(self) -> dict[str, Any]:
        return {
            "nodes": [{"id": n.id, "label": n.label, "text": "".join(n.words)} for n in self.nodes],
            "edges": [
                {"from": source.id, "to": target.id, "attribute": attribute, "kind": kind}
                for source, target, attribute, kind in self.edges
            ],
        }


def semantic_net(tree: Tree, model: Model) -> Net:
    """The tree must have its features."""
    by_id = {node.id: node for node in tree.walk()}
    edges: dict[tuple[Tree, Tree, str], Edge] = {}
    for node in tree.walk():
        for name, value in (node.features or {}).items():
            target = by_id.get(value.get("node", -1)) if isinstance(value, dict) else None
            if target is None:
                continue
            attribute = model.by_name[name]
            if attribute.semantic:
                edge = Edge(kernel(node), kernel(target), name, "semantic")
                edges[edge.source, edge.target, name] = edge
                continue
            # All heads share an inherited link. It goes on the lowest that holds its target.
            key = kernel(node) if attribute.inherited else node, target, name
            if key not in edges or (node.id > target.id and node.start <= target.start < node.end):
                edges[key] = Edge(node, target, name, "syntactic")
    order = sorted(
        edges.values(), key=lambda e: (e.kind == "semantic", e.source.id, e.target.start)
    )
    return Net(tree, tuple(order))


def head_child(tree: Tree) -> Tree | None:
    return next((child for child in tree.children if child.head), None)


def kernel(tree: Tree) -> Tree:
    """Where the head children lead: a word, or a phrase that has no head."""
    while below := tree.children[0] if len(tree.children) == 1 else head_child(tree):
        tree = below
    return tree


def _name(tree: Tree) -> str:
    return f"{''.join(tree.words)}#{tree.id}"
