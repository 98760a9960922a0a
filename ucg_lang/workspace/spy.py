"""Breakpoints, kept in a knowledge base's spy.txt: a rule's title and its children's spans."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from ucg_lang.workspace.encodings import LINE_END, read_text, write_text
from ucg_parser.errors import UcgError
from ucg_parser.messages import message
from ucg_parser.results.explanation import Breakpoint

SPY_FILE = "spy.txt"


def read_span(text: str) -> tuple[int, int]:
    """`2-5`: from the gap before word 2, counting from 0, to the gap before word 5."""
    match = re.fullmatch(r"(\d{1,6})[-:,](\d{1,6})", unicodedata.normalize("NFKC", text).strip())
    if not match or int(match[1]) >= int(match[2]):
        raise UcgError(message("input.bad_span", text=text))
    return int(match[1]), int(match[2])


def read_spans(text: str) -> tuple[tuple[int, int], ...]:
    """`0-2 2-3` or `0-2,2-3`."""
    return tuple(read_span(span) for span in re.split(r"[\s,，]+", text) if span)


def read_breakpoint(text: str) -> Breakpoint:
    """`npdz1`, or `npdz1 0-2 2-3`."""
    title, *spans = text.split(maxsplit=1) or [""]
    return Breakpoint(title.strip("{}"), read_spans("".join(spans)))


def spell_breakpoint(breakpoint: Breakpoint) -> str:
    return " ".join([breakpoint.rule, *(f"{start}-{end}" for start, end in breakpoint.spans)])


def read_breakpoints(root: Path) -> list[Breakpoint]:
    return list(dict.fromkeys(found for _, found in _lines(root / SPY_FILE) if found))


def write_breakpoints(root: Path, breakpoints: Iterable[Breakpoint]) -> None:
    """Keep exactly these, leaving the file's comments, encoding and line ends as they are."""
    path = root / SPY_FILE
    wanted = dict.fromkeys(breakpoints)
    old = _lines(path)
    lines = [line for line, found in old if found is None or found in wanted]
    present = {found for _, found in old}
    lines += [spell_breakpoint(new) for new in wanted if new not in present]
    write_text(path, "".join(line + "\n" for line in lines))


def _lines(path: Path) -> list[tuple[str, Breakpoint | None]]:
    lines = []
    text = read_text(path).rstrip() if path.exists() else ""
    for number, line in enumerate(LINE_END.split(text) if text else (), 1):
        content = line.partition("//")[0].strip()
        try:
            lines.append((line, read_breakpoint(content) if content else None))
        except UcgError as error:
            place = f"{path}:{number}"
            raise UcgError(message("input.at", place=place, cause=error.message)) from None
    return lines
