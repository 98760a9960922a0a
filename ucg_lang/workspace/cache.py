"""The results of checking a file, kept on disk so that only changed blocks are checked again.

A cache file is data, never code. One that is missing, stale, damaged or unwritable only costs time.
"""

from __future__ import annotations

import hashlib
import json
import os
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ucg_lang.compiler import codec
from ucg_lang.compiler.summary import Summary
from ucg_lang.syntax import automaton
from ucg_lang.workspace.encodings import replacing
from ucg_lang.workspace.layout import Layout
from ucg_parser.errors import UcgError

MAX_FILES = 200
_SUFFIX = ".ucgcache"
_DAY = 24 * 3600


class Cached(NamedTuple):
    digest: str  # of the whole text; if that is unchanged, so is its layout
    starts: list[int]
    lines: list[int]
    words: list[str]
    blocks: list[str]  # their digests
    summaries: list[Summary]


def folder() -> Path:
    if chosen := os.environ.get("UCG_CACHE_DIR"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("ucg", appauthor=False)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-16-le", "surrogatepass")).hexdigest()[:24]


def read(name: str, key: str = "") -> bytes | None:
    """What `write` stored under this name and key with this version of the program."""
    with suppress(OSError, ValueError, RuntimeError):
        seal, _, body = _path(name).read_bytes().partition(b"\n")
        if seal == _seal(key, body):
            return body
    return None


def write(name: str, key: str, body: bytes) -> bool:
    try:
        path = _path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path, durable=False) as file:
            file.write(_seal(key, body) + b"\n" + body)
    except (OSError, UcgError, ValueError, RuntimeError):
        return False
    with suppress(OSError):  # another process may be pruning too
        _prune(path.parent)
    return True


def restore_automaton() -> None:
    def stored() -> str | None:
        return body.decode("ascii") if (body := read("automaton")) else None

    automaton.restore(stored, lambda tables: write("automaton", "", tables.encode("ascii")))


def load(file: str, fingerprint: str) -> Cached | None:
    body = read(file, fingerprint)
    try:
        whole, starts, lines, words, blocks, indexes, bits, rests = json.loads(body or b"")
        shared = codec.loads(rests)
        distinct = [Summary(int(uses, 16), *shared[rest]) for uses, rest in bits]
        summaries = [distinct[index] for index in indexes]
        cached = Cached(whole, starts, lines, words, blocks.split(), summaries)
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        return None
    return cached if len({len(column) for column in cached[1:]}) == 1 else None


def store(layout: Layout, fingerprint: str, summaries: Sequence[Summary]) -> bool:
    rests: dict[tuple[object, ...], int] = {}
    distinct: dict[tuple[int, int], int] = {}
    indexes = [
        distinct.setdefault(
            (summary.uses, rests.setdefault(summary[1:], len(rests))), len(distinct)
        )
        for summary in summaries
    ]
    columns = [
        digest(layout.text),
        layout.starts,
        layout.lines,
        layout.words,
        " ".join([digest(layout.block(index)) for index in range(len(summaries))]),
        indexes,
        [(f"{uses:x}", rest) for uses, rest in distinct],
        codec.dumps(tuple(rests)),
    ]
    return write(
        layout.file, fingerprint, json.dumps(columns, separators=(",", ":")).encode("ascii")
    )


def _path(name: str) -> Path:
    return folder() / (digest(name) + _SUFFIX)


def _seal(key: str, body: bytes) -> bytes:
    return hashlib.sha256(f"{_program()} {key} ".encode() + body).hexdigest().encode("ascii")


@cache
def _program() -> str:
    """Changes with any code that a cached result depends on."""
    import ucg_parser

    language, engine = Path(__file__).parents[1], Path(ucg_parser.__file__).parent
    folders = [language / name for name in ("syntax", "metarules", "compiler", "workspace")]
    folders += [engine / name for name in ("features", "grammar")]
    code = hashlib.sha256(sys.version.encode())
    for source in sorted(path for inside in folders for path in inside.glob("*.*")):
        if source.suffix in (".py", ".lark"):
            code.update(source.read_bytes())
    return code.hexdigest()


def _prune(place: Path) -> None:
    """Remove the oldest files past the limit, and what a killed writer left long ago."""
    for scratch in place.glob(f".*{_SUFFIX}.*.tmp"):
        if scratch.stat().st_mtime < time.time() - _DAY:
            scratch.unlink()
    files = list(place.glob("*" + _SUFFIX))
    if len(files) > MAX_FILES:
        for old in sorted(files, key=lambda path: path.stat().st_mtime)[: -MAX_FILES * 3 // 4]:
            old.unlink()
