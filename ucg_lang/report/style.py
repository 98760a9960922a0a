"""Emphasis, widths and places."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ucg_parser.results import formats

_CODES = {
    "strong": "1",
    "faint": "2",
    "error": "1;31",
    "warning": "1;33",
    "hint": "1;36",
    "good": "1;32",
    "label": "36",
}
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_EMPHASIS = re.compile("\x1b\\[[0-9;]*m")


@dataclass(frozen=True, slots=True)
class Style:
    colour: bool

    def __call__(self, role: str, text: str) -> str:
        text = visible(text)
        return f"\x1b[{_CODES[role]}m{text}\x1b[0m" if self.colour and text else text


PLAIN, COLOUR = Style(False), Style(True)


def visible(text: str) -> str:
    """A file's control characters must not steer the reader's terminal."""
    return _CONTROL.sub("?", text)


def json_line(value: object) -> str:
    """One line, even for readers that also break lines at U+0085, U+2028 and U+2029."""
    text = json.dumps(value, ensure_ascii=False)
    for character in "\x85\u2028\u2029":
        text = text.replace(character, f"\\u{ord(character):04x}")
    return text


def width(text: str) -> int:
    """The columns that the text takes in a terminal, emphasis apart."""
    bare = _EMPHASIS.sub("", text)
    return len(bare) if bare.isascii() else formats.width(bare)


def table(rows: Sequence[Sequence[str]], indent: str = "") -> list[str]:
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    return [
        indent
        + "  ".join(
            cell + " " * (room - width(cell)) for cell, room in zip(row, widths, strict=True)
        ).rstrip()
        for row in rows
    ]


def indented(text: str, indent: str) -> str:
    return "\n".join(line and indent + line for line in text.split("\n"))


def one_line(text: str) -> str:
    return " ".join(visible(text).split())


def short_path(file: str | Path) -> str:
    """Relative to the working folder, if it lies below it."""
    with suppress(ValueError, OSError):
        return os.fspath(Path(file).relative_to(Path.cwd()))
    return os.fspath(file)


def place(location: Mapping[str, Any] | None) -> str:
    """`file:line:column`, which editors and terminals make a link, for a location's JSON."""
    if not location or not location.get("file"):
        return ""
    return f"{short_path(location['file'])}:{location['line']}:{location['column']}"
