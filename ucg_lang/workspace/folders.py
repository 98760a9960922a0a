"""Which files make up a knowledge base."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ucg_lang.compiler.kinds import KINDS

_LEXICONS = "lexicons"
_LEXICON_NAME = re.compile(r"[^.].*\.txt|usrlex\d*")


def absolute(path: str | os.PathLike[str]) -> Path:
    return Path(os.path.abspath(path))


def bundled_kbase() -> Path:
    package = Path(__file__).resolve().parents[1]
    return package / "kbase" if (package / "kbase").is_dir() else package.parent / "kbase"


def find_kbase(path: str | os.PathLike[str]) -> Path | None:
    """The nearest folder, at or above the path, with a model and rules or a dictionary."""
    start = absolute(path)
    for folder in (start, *start.parents):
        kinds = {kind_of(folder, file) for file in list_files(folder)}
        if "model" in kinds and kinds & {"prsrbase", "dictn"}:
            return folder
    return None


def kind_of(root: Path, path: Path) -> str | None:
    """The kind of file that this path is, or would be, in the base at `root`."""
    parts = [part.lower() for part in path.parts[len(root.parts) :]]
    if not 1 <= len(parts) <= 2 or not path.is_relative_to(root):
        return None
    if parts[:-1] == [_LEXICONS]:
        return "lexicon" if _LEXICON_NAME.fullmatch(parts[1]) else None
    kind = _kind_named(parts[-1][:-4]) if parts[-1].endswith(".txt") else None
    return kind if len(parts) == 1 or _kind_named(parts[0]) == kind else None


def list_files(root: Path) -> Iterator[Path]:
    for name in _names(root):
        stem = name.lower()
        if _kind_named(stem) or stem == _LEXICONS:
            candidates = [root / name / inner for inner in _names(root / name)]
        else:
            candidates = [root / name] if _kind_named(stem[:-4]) else []
        yield from (path for path in candidates if kind_of(root, path) and os.path.isfile(path))


def choose(root: Path, paths: Iterable[Path]) -> tuple[dict[Path, str], dict[Path, Path]]:
    """The files to read, in order; and for each that is passed over, the one read in its place."""
    order = list(KINDS)
    kinds = {path: kind for path in paths if (kind := kind_of(root, path))}
    files: dict[Path, str] = {}
    shadowed, first = {}, dict[str, Path]()

    def rank(path: Path) -> tuple[int, bool, int, str]:
        return (
            order.index(kinds[path]),
            path.stem.lower() != kinds[path],
            len(path.parts),
            path.name,
        )

    for path in sorted(kinds, key=rank):
        kind = kinds[path]
        if kind == "lexicon" or first.setdefault(kind, path) == path:
            files[path] = kind
        else:
            shadowed[path] = first[kind]
    return files, shadowed


def _kind_named(stem: str) -> str | None:
    return (
        "ovlrbase" if stem == "cutrbase" else stem if stem in KINDS and stem != "lexicon" else None
    )


def _names(folder: Path) -> list[str]:
    try:
        return os.listdir(folder)
    except (OSError, ValueError):
        return []
