"""The grammar's corpus, read as `tree-sitter test` reads it."""

import re
from pathlib import Path
from typing import NamedTuple

GRAMMAR = Path(__file__).resolve().parents[2] / "editors" / "tree-sitter-ucg"

_CASE = re.compile(r"^={3,}\n(.+?)\n(:error\n)?={3,}\n(.*?)\n-{3,}\n(.*?)(?=^===|\Z)", re.M | re.S)


class Case(NamedTuple):
    title: str
    source: str
    tree: str | None  # None if it must have an error


CASES = [
    Case(title, source, None if error else " ".join(tree.split()))
    for path in sorted((GRAMMAR / "test" / "corpus").glob("*.txt"))
    for title, error, source, tree in _CASE.findall(path.read_text(encoding="utf-8"))
]
