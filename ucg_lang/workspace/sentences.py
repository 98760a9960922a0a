"""Lines and sentences from a file or a pipe of any size, in any encoding."""

from __future__ import annotations

import codecs
import io
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from ucg_lang.workspace.encodings import decode, misdecoded
from ucg_parser.errors import UcgError
from ucg_parser.messages import Message, message
from ucg_parser.words.sentences import Separators, split_lines

MAX_LINE_LENGTH = 10_000_000  # characters

# Stands for bytes that cannot be decoded, which then cost their own sentence and no other.
# No decoder gives a lone surrogate for anything else.
DAMAGED = "\udcff"
codecs.register_error("ucg-damaged", lambda error: (DAMAGED, getattr(error, "end", 0)))

_CHUNK = 1 << 16
_LINE_ENDS = (b"\n", b"\r", b"\n\0", b"\r\0")


def stream_lines(stream: Any, name: str) -> Iterator[tuple[int, str]]:
    """The numbered lines of a binary stream, each as soon as it has arrived."""
    number, unfinished = 1, ""
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    for text in _texts(stream):
        if isinstance(text, Message):
            raise _at(name, number, text)
        *lines, unfinished = (unfinished + newlines.decode(text)).split("\n")
        for line in lines:
            yield number, line.rstrip("\x1a")
            number += 1
        if len(unfinished) > MAX_LINE_LENGTH:
            raise _at(name, number, message("input.long_line", limit=MAX_LINE_LENGTH))
    if (last := unfinished.rstrip("\x1a")) or newlines.decode("", final=True):
        yield number, last


def sentences_in(
    lines: Iterable[tuple[int, str]], separators: Separators | None
) -> Iterator[tuple[int, str]]:
    """Each sentence with the line where it starts. With no separators, a line is a sentence."""
    if separators is None:
        return ((number, text) for number, line in lines if (text := line.strip().strip("\ufeff")))
    return ((s.line, s.text) for s in split_lines((line + "\n" for _, line in lines), separators))


def read_sentences(path: Path, separators: Separators | None) -> Iterator[tuple[int, str]]:
    try:
        with path.open("rb") as stream:
            yield from sentences_in(stream_lines(stream, str(path)), separators)
    except OSError as error:
        cause = error.strerror or str(error)
        raise UcgError(message("files.unreadable", path=str(path), cause=cause)) from error


def _texts(stream: Any) -> Iterator[str | Message]:
    """The text piece by piece, or why it cannot be read. Its first wide characters decide."""
    head = b""
    while True:
        chunk = stream.read1(_CHUNK)
        head += chunk
        if chunk and len(head) < _CHUNK and not head.endswith(_LINE_ENDS):
            continue
        if not head.isascii() or b"\0" in head:
            break
        yield head.decode("ascii")
        head = b""
        if not chunk:
            return
    if stream.seekable():
        head += stream.read(_CHUNK)
    sample, encoding, fault = decode(head)
    if fault and fault.message.key == "files.undecodable":
        fault = misdecoded(sample.replace("\ufffd", ""))
    if fault:
        yield sample[: fault.offset]
        yield fault.message
    decoder = codecs.getincrementaldecoder(encoding.codec)("ucg-damaged")
    yield decoder.decode(head[len(encoding.bom) :])
    while chunk := stream.read1(_CHUNK):
        yield decoder.decode(chunk)
    yield decoder.decode(b"", final=True)


def _at(name: str, line: int, cause: Message) -> UcgError:
    return UcgError(message("files.at", path=name, line=line, cause=cause))
