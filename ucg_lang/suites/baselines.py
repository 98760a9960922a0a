"""The trees that a suite's sentences had when they were accepted, and what has changed since.

A baseline has one phrase a line and no scores, so that a diff shows only what matters.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from ucg_lang.workspace.encodings import LINE_END, read_text, write_text
from ucg_parser.errors import UcgError
from ucg_parser.messages import Message, message

MOST_TREES = 10  # for a sentence; beyond them only the number of readings is kept

_HEADER = "// Written by `ucg test --accept`: each sentence, its number of readings, and its trees."
_INDENT = "    "
_READINGS = re.compile(r"readings (\d{1,30})")
_TREE = re.compile(r"\d+\. (.+)")
# In a tree's text: a word, a phrase's opening, or its closing.
_PIECE = re.compile(r"[^\s{]+\{[^}]*\}(?:<\S+?>(?=\)*(?: |$))|\()|\)")


class Snapshot(NamedTuple):
    readings: int
    trees: tuple[str, ...]  # the text of the best whole trees, best first


class Change(NamedTuple):
    kind: str  # `gained`, `lost` or `re-ranked`
    message: Message
    before: str = ""  # the tree that it is about, if there is one
    after: str = ""


def baseline_path(suite: Path) -> Path:
    return suite.with_suffix(".baseline")


def changes(old: Snapshot, new: Snapshot, rank: int | None) -> Iterator[Change]:
    """`rank` is where the accepted first tree now stands, from 1, if it is found at all."""
    if not old.trees or not new.trees:
        if new.trees:
            yield Change("gained", message("suites.gained_parse"), after=new.trees[0])
        elif old.trees:
            yield Change("lost", message("suites.lost_parse"), before=old.trees[0])
        return
    if rank is None:
        yield Change("lost", message("suites.lost_first"), old.trees[0], new.trees[0])
    elif rank > 1:
        yield Change("re-ranked", message("suites.reranked", rank=rank), old.trees[0], new.trees[0])
    if max(old.readings, new.readings) <= MOST_TREES:
        for tree in old.trees[1:]:
            if tree not in new.trees:
                yield Change("lost", message("suites.lost_reading"), before=tree)
        for tree in new.trees[1:] if rank is None else new.trees:
            if tree not in old.trees:
                yield Change("gained", message("suites.gained_reading"), after=tree)
    elif old.readings != new.readings:
        kind = "gained" if new.readings > old.readings else "lost"
        yield Change(
            kind, message(f"suites.{kind}_readings", before=old.readings, after=new.readings)
        )


def tree_lines(text: str) -> list[str]:
    """A tree's text, broken before each phrase's children unless there is only one."""
    pieces = _PIECE.findall(text)
    open_phrases: list[int] = []
    parents, children = {}, dict.fromkeys(range(len(pieces)), 0)
    for index, piece in enumerate(pieces):
        if piece == ")":
            del open_phrases[-1:]
            continue
        if open_phrases:
            parents[index] = open_phrases[-1]
            children[open_phrases[-1]] += 1
        if piece.endswith("("):
            open_phrases.append(index)
    lines, depths = [""], dict.fromkeys(range(len(pieces)), 0)
    for index, piece in enumerate(pieces):
        if index in parents:
            branches = children[parents[index]] > 1
            depths[index] = depths[parents[index]] + branches
            if branches:
                lines.append("  " * depths[index])
        lines[-1] += piece
    # A word made of the notation's own marks could mislead the pattern; then one line will do.
    return lines if _joined(lines) == text else [text]


def read_baseline(path: Path) -> dict[str, Snapshot]:
    """By sentence; empty if there is no such file."""
    counts: dict[str, int] = {}
    trees: dict[str, list[list[str]]] = {}
    sentence = None
    for number, line in enumerate(LINE_END.split(read_text(path) if path.exists() else ""), 1):
        content = line.strip()
        if not content or line.startswith("//"):
            continue
        if not line[0].isspace() and not line.startswith(("<<<<<<<", "=======", ">>>>>>>")):
            sentence = content
            counts[sentence], trees[sentence] = 0, []
        elif sentence and (readings := _READINGS.fullmatch(content)):
            counts[sentence] = int(readings[1])
        elif sentence and (tree := _TREE.fullmatch(content)):
            trees[sentence].append([tree[1]])
        elif sentence and trees[sentence] and line[0].isspace():
            trees[sentence][-1].append(content)
        else:
            cause = message("suites.bad_baseline")
            raise UcgError(message("files.at", path=str(path), line=number, cause=cause))
    return {key: Snapshot(counts[key], tuple(map(_joined, trees[key]))) for key in counts}


def write_baseline(path: Path, snapshots: Mapping[str, Snapshot]) -> None:
    lines = [_HEADER]
    for sentence, (readings, trees) in snapshots.items():
        lines += ["", sentence, f"{_INDENT}readings {readings}"]
        for rank, tree in enumerate(trees, 1):
            first, *rest = tree_lines(tree) if rank == 1 else [tree]
            lines += [f"{_INDENT}{rank}. {first}", *(f"{_INDENT}   {line}" for line in rest)]
    write_text(path, "\n".join(lines) + "\n")


def _joined(lines: list[str]) -> str:
    return "".join(line.strip() + " " * (not line.endswith("(")) for line in lines).rstrip()
