"""A tree as a picture, with the words on one line and the semantic net's arcs below them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from html import escape

from ucg_parser.results.formats import width
from ucg_parser.results.net import Edge, Net
from ucg_parser.results.tree import Tree

_LABEL, _NOTE, _WORD = 14, 10, 17  # font sizes
_ROW, _GAP, _MARGIN, _ARC = 56, 14, 16, 24
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def tree_svg(tree: Tree, net: Net | None = None) -> str:
    """A standalone document. Thick branches lead to heads. It is drawn in `currentColor`."""
    edges = net.edges if net else ()
    tree = net.tree if net else tree  # the same tree, but made of the nodes that the edges join
    captions = {node: node.label for node in tree.walk()}
    for edge in edges:
        if edge.kind == "syntactic" and edge.target in edge.source.children:
            captions[edge.target] += f" {edge.attribute}"
    x, right = _columns(tree, captions)
    y = {tree: _MARGIN + _LABEL}
    for node in tree.walk():
        y.update(dict.fromkeys(node.children, y[node] + _ROW))
    baseline = max(y.values()) + _ROW - _NOTE

    shapes = [
        shape for node in tree.walk() for shape in _node(node, captions[node], x, y, baseline)
    ]
    arcs = _stack([edge for edge in edges if edge.kind == "semantic"], x)
    for (source, target), (names, level) in arcs.items():
        shapes += _arc(x[source], x[target], baseline + 8, level, " ".join(names))
    bottom = (
        baseline + _MARGIN + max((level * _ARC + _GAP for _, level in arcs.values()), default=0)
    )
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{right:.0f}" height="{bottom}"'
            f' viewBox="0 0 {right:.0f} {bottom}" role="img" font-family="sans-serif"'
            ' text-anchor="middle" fill="currentColor">',
            f"<title>{_text(''.join(tree.words))}</title>",
            *shapes,
            "</svg>",
        ]
    )


def _columns(tree: Tree, captions: Mapping[Tree, str]) -> tuple[dict[Tree, float], float]:
    """Each node gets a strip as wide as its text and its children, so that nothing overlaps."""
    nodes = list(tree.walk())
    own = {
        node: _GAP
        + max(
            _extent(captions[node], _LABEL),
            _extent(node.rule, _NOTE),
            _extent(node.word or "", _WORD),
        )
        for node in nodes
    }
    room: dict[Tree, float] = {}
    for node in reversed(nodes):
        room[node] = max(own[node], sum(room[child] for child in node.children))
    left = {tree: float(_MARGIN)}
    for node in nodes:
        edge = left[node] + (room[node] - sum(room[child] for child in node.children)) / 2
        for child in node.children:
            left[child] = edge
            edge += room[child]
    x: dict[Tree, float] = {}
    for node in reversed(nodes):
        low, high = left[node] + own[node] / 2, left[node] + room[node] - own[node] / 2
        above = (x[node.children[0]] + x[node.children[-1]]) / 2 if node.children else low
        x[node] = min(max(above, low), high)
    return x, room[tree] + 2 * _MARGIN


def _node(
    node: Tree, caption: str, x: Mapping[Tree, float], y: Mapping[Tree, int], baseline: int
) -> Iterator[str]:
    yield _label(x[node], y[node], caption, _LABEL, ' font-weight="bold"')
    foot = y[node] + 5
    if node.rule and node.rule != node.label:
        yield _label(x[node], y[node] + _NOTE + 2, node.rule, _NOTE, ' opacity=".65"')
        foot += _NOTE + 2
    for child in node.children:
        style = f' stroke-width="{2.2 if child.head else 0.8}"'
        yield _path(f"M{x[node]:.1f} {foot}L{x[child]:.1f} {y[child] - _LABEL}", style)
    if node.word is not None:
        style = ' stroke-dasharray="2 3" opacity=".5"'
        yield _path(f"M{x[node]:.1f} {foot}V{baseline - _WORD - 1}", style)
        yield _label(x[node], baseline, node.word, _WORD)


def _stack(
    edges: list[Edge], x: Mapping[Tree, float]
) -> dict[tuple[Tree, Tree], tuple[list[str], int]]:
    """The names and level of each arc. It runs below the shorter arcs that it overlaps."""
    arcs: dict[tuple[Tree, Tree], tuple[list[str], int]] = {}
    for source, target, name, _ in sorted(edges, key=lambda e: abs(x[e.source] - x[e.target])):
        low, high = sorted((x[source], x[target]))
        crossed = (
            level
            for (a, b), (_, level) in arcs.items()
            if min(x[a], x[b]) < high and low < max(x[a], x[b])
        )
        arcs.setdefault((source, target), ([], 1 + max(crossed, default=0)))[0].append(name)
    return arcs


def _arc(source: float, target: float, top: int, level: int, name: str) -> Iterator[str]:
    source += 5 if source < target else -5  # clear of the arrows that point at the same word
    low = top + level * _ARC - _NOTE
    yield _path(f"M{source:.1f} {top}V{low}H{target:.1f}V{top + 5}")
    yield f'<path d="M{target:.1f} {top}l-3.5 7h7z"/>'
    yield _label((source + target) / 2, low + _NOTE + 3, name, _NOTE + 1)


def _label(x: float, y: int, text: str, size: int, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" font-size="{size}"{style}>{_text(text)}</text>'


def _path(commands: str, style: str = "") -> str:
    return f'<path d="{commands}" fill="none" stroke="currentColor"{style}/>'


def _extent(text: str, size: int) -> float:
    return width(text) * size * 0.62


def _text(text: str) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", text))
