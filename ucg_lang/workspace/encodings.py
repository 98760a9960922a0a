"""Reading text in whatever encoding it was saved, and writing it back the same way."""

from __future__ import annotations

import codecs
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO, NamedTuple

from ucg_parser.errors import UcgError
from ucg_parser.messages import Message, message

MAX_FILE_SIZE = 256 * 2**20  # bytes
LINE_END = re.compile(r"\r\n|\r|\n")

_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    b"\x84\x31\x95\x33": "gb18030",
}
_SAMPLE = 1 << 16
_END_MARK = re.compile(r"\x1a[\x1a\r\n]*\Z")
_CONTROL_BYTE = re.compile(rb"[\x00-\x08]")
_IN_LATIN_WORD = re.compile(rb"[A-Za-z][\xc2-\xc8]|[\xc2-\xc8].[A-Za-z]")
_WIDE_BYTE = re.compile(rb"[\x80-\xff]")
_WIDE_RUN = re.compile(r"[^\x00-\x7f]+")
_HAN = re.compile("[\u4e00-\u9fff]")
_REPLACED = "\ufffd"
_REPLACED_AS_GBK = "锟斤拷"  # two of them, saved as UTF-8 and read as GBK


class Encoding(NamedTuple):
    """How a file is saved."""

    codec: str = "utf-8"
    bom: bytes = b""
    newline: str = "\n"
    end_mark: str = ""  # the Ctrl-Z with which DOS ended a file

    @property
    def name(self) -> str:
        return "GBK (GB18030)" if self.codec == "gb18030" else self.codec.upper()

    def encode(self, text: str) -> bytes:
        return self.bom + (text + self.end_mark).encode(self.codec)


class Fault(NamedTuple):
    """Why a text cannot be trusted, and the first character that shows it."""

    offset: int
    message: Message


class Decoded(NamedTuple):
    text: str  # with its own line ends, and no BOM or final Ctrl-Z
    encoding: Encoding
    fault: Fault | None = None


def decode(data: bytes) -> Decoded:
    codec, bom = detect(data)
    body, fault = data[len(bom) :], None
    try:
        text = body.decode(codec)
    except UnicodeDecodeError as error:
        text = body.decode(codec, "replace")
        offset = len(body[: error.start].decode(codec, "replace"))
        fault = Fault(offset, message("files.undecodable", encoding=Encoding(codec).name))
    if codec not in _BOMS.values():
        offset = match.start() if (match := _WIDE_RUN.search(text)) else 0
        fault = Fault(offset, message("files.unsupported", encoding=codec.capitalize()))
    end_mark = match[0] if (match := _END_MARK.search(text[-256:])) else ""
    text = text.removesuffix(end_mark)
    newline = match[0] if (match := LINE_END.search(text)) else "\n"
    return Decoded(text, Encoding(codec, bom, newline, end_mark), fault or misdecoded(text))


def detect(data: bytes) -> tuple[str, bytes]:
    """The likeliest codec for bytes that begin a file, and its BOM."""
    for bom, codec in _BOMS.items():
        if data.startswith(bom):
            return codec, bom
    head = data[:_SAMPLE]
    if _CONTROL_BYTE.search(head):  # UTF-16 with no BOM has them, in line ends and in `。`
        for codec in ("utf-16-le", "utf-16-be"):
            text = head.decode(codec, "replace")
            if len(text.encode("gb2312", "ignore").decode("gb2312")) > 0.9 * len(text):
                return codec, b""
    if head.count(0) > max(len(head) // 50, 1):
        return ("utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"), b""
    if data.isascii() or not (first := _WIDE_BYTE.search(data)):
        return "utf-8", b""
    sample = data[first.start() : first.start() + _SAMPLE]
    wide = _wide(sample.decode("utf-8", "replace"))
    # An editor that misread the file and saved it has left valid replacement characters.
    damaged = wide.count(_REPLACED) - sample.count(_REPLACED.encode())
    # Other encodings, read as UTF-8, give hardly any Han characters.
    if damaged * 5 <= len(wide) or len(_HAN.findall(wide)) > max(damaged, 3):
        # A few GBK characters can be valid UTF-8 by chance: 一 reads as the Cyrillic һ.
        latin = (
            _IN_LATIN_WORD.search(data, max(first.start() - 1, 0)) if max(wide) < "\u0250" else None
        )
        by_chance = max(wide) < "\u0800" and not latin and _share(sample, "gb2312") == 1
        return ("gb18030" if by_chance else "utf-8"), b""
    if _share(sample, "gb2312") < 0.7 and _is_big5(sample):
        return "big5", b""
    return "gb18030", b""


def misdecoded(text: str) -> Fault | None:
    """Whether an editor, now or before saving, read this text in the wrong encoding."""
    return _misdecoded(text[:_SAMPLE])


@lru_cache(maxsize=2)  # most edits of a large file leave its head alone
def _misdecoded(head: str) -> Fault | None:
    if head.count("\0") > max(len(head) // 50, 1):
        return Fault(head.index("\0"), message("files.misread", wrong="UTF-8", right="UTF-16"))
    wide = _wide(head)
    if not wide:
        return None
    first = head.index(wide[0])
    if len(wide) >= 4 and (found := _reread(head, wide)):
        return Fault(first, message("files.misread", wrong=found[0], right=found[1]))
    for lost in (_REPLACED, _REPLACED_AS_GBK):
        if wide.count(lost) * len(lost) * 4 > len(wide):
            return Fault(head.index(lost), message("files.misread", wrong="UTF-8", right="GBK"))
    return None


def _reread(head: str, wide: str) -> tuple[str, str] | None:
    """The encoding in which a text was read, and one in which the same bytes are Chinese."""
    if max(wide.replace(_REPLACED, "\x80")) <= "\u2122" and wide.count(_REPLACED) * 4 < len(wide):
        data = b"".join(
            c.encode("cp1252", "ignore") or c.encode("latin-1", "replace") for c in wide
        )
        runs = _WIDE_RUN.findall(head)
        if sum(len(run) > 1 for run in runs) * 2 > len(runs):  # not the accents of Latin words
            # Windows-1252 loses five byte values, and with them many characters.
            if _is_chinese(data.decode("utf-8", "replace"), 0.25):
                return "Latin-1", "UTF-8"
            if _is_chinese(data.decode("gb18030", "replace")):
                return "Latin-1", "GBK"
    elif len(wide) >= 12:
        reread = _wide(head[:4096].encode("gb18030", "replace").decode("utf-8", "replace"))
        if len(reread) >= 8 and _is_chinese(reread):
            return "GBK", "UTF-8"
    return None


def _wide(text: str) -> str:
    return "".join(_WIDE_RUN.findall(text))


def _is_chinese(wide: str, share: float = 0.5) -> bool:
    return len(_HAN.findall(wide)) > share * len(wide)


def _share(sample: bytes, codec: str) -> float:
    """How much of what is not ASCII is in the codec's repertoire."""
    wide = _wide(sample.decode("gb18030", "replace"))
    return len(wide.encode(codec, "ignore")) / 2 / max(len(wide), 1)


def _is_big5(sample: bytes) -> bool:
    wide = _wide(sample.decode("big5", "replace"))
    common = sum(b"\xa1\x40" <= c.encode("big5", "replace") <= b"\xc6\x7e" for c in wide)
    return len(wide) >= 4 and common > 0.9 * len(wide)


def read_file(path: Path) -> Decoded:
    """Raises for a file that cannot be read at all; one that is badly encoded has a `fault`."""
    try:
        if path.stat().st_size > MAX_FILE_SIZE:
            raise UcgError(message("files.too_large", path=str(path), limit=MAX_FILE_SIZE >> 20))
        return decode(path.read_bytes())
    except OSError as error:
        raise _failure("files.unreadable", path, error) from error


def read_text(path: Path) -> str:
    """A file's text, or an error that names the line where its encoding goes wrong."""
    text, _, fault = read_file(path)
    if fault:
        line = len(LINE_END.findall(text, 0, fault.offset)) + 1
        raise UcgError(message("files.at", path=str(path), line=line, cause=fault.message))
    return text


def write_text(path: Path, text: str, encoding: Encoding | None = None) -> None:
    """Replace a file in one step, by default keeping its encoding, BOM and line ends.

    A new file is UTF-8. In a file with no line ending in a bare LF, `\\n` becomes its line end.
    """
    mixed = False
    if encoding is None:
        old, encoding, _ = read_file(path) if path.is_file() else Decoded("", Encoding())
        mixed = old.count("\n") > old.count("\r\n")
    if encoding.newline != "\n" and not mixed:
        text = re.sub(r"(?<!\r)\n", encoding.newline, text)
    try:
        data = encoding.encode(text)
    except UnicodeEncodeError as error:
        raise _failure("files.unwritable", path, error) from error
    with replacing(path) as file:
        file.write(data)


@contextmanager
def replacing(path: Path, *, durable: bool = True) -> Iterator[BinaryIO]:
    """A stream that becomes the file if the block ends well, and else leaves no trace."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    scratch = target.with_name(f".{target.name[:50]}.{os.urandom(6).hex()}.tmp")
    try:
        with open(scratch, "xb") as file:
            yield file
            if durable:
                file.flush()
                os.fsync(file.fileno())
        with suppress(FileNotFoundError):
            scratch.chmod(stat.S_IMODE(target.stat().st_mode))
        os.replace(scratch, target)
    except OSError as error:
        raise _failure("files.unwritable", path, error) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def _failure(key: str, path: Path, error: Exception) -> UcgError:
    return UcgError(
        message(key, path=str(path), cause=getattr(error, "strerror", None) or str(error))
    )
