"""Results to stdout, everything else to stderr, in the user's language."""

from __future__ import annotations

import errno
import io
import os
import sys
from contextlib import suppress

import click

from ucg_lang.locales import language, system_language
from ucg_lang.report.style import COLOUR, PLAIN, Style, json_line
from ucg_parser.messages import Message, message

_CAUSES: dict[int | None, str] = {
    errno.ENOENT: "cli.no_file",
    errno.EACCES: "cli.no_permission",
    errno.ENOSPC: "cli.disk_full",
}
_locale: str | None = None


class OutputClosed(Exception):
    """The reader of stdout has had enough, as in `ucg parse | head`."""


def use_utf8() -> None:
    """Files and pipes get UTF-8. A terminal keeps its own encoding, and escapes what that lacks."""
    # A process may be started with a stream closed, as by `>&-` or by pythonw.
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if stream.isatty():
                stream.reconfigure(errors="backslashreplace")
            else:
                stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def reset() -> None:
    global _locale
    _locale = None


def choose_locale(tag: str | None) -> None:
    """The first choice stands: `--locale` comes before the knowledge base's setting."""
    global _locale
    _locale = _locale or (tag and language(tag))


def chosen_locale() -> str | None:
    return _locale


def locale() -> str:
    return _locale or system_language()


def say(key: str, /, **arguments: object) -> str:
    return message(key, **arguments).text(locale())


def style() -> Style:
    """Colour for a terminal, unless NO_COLOR or FORCE_COLOR says otherwise."""
    if os.environ.get("NO_COLOR"):
        return PLAIN
    terminal = sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    return COLOUR if terminal or os.environ.get("FORCE_COLOR") else PLAIN


def echo(text: str = "") -> None:
    try:
        click.echo(text, color=True)
    except OSError as error:
        # Python flushes stdout again as it exits, and would report the same failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno in (errno.EPIPE, errno.EINVAL):  # the second is Windows's word for it
            raise OutputClosed from None
        raise


def echo_json(value: object) -> None:
    echo(json_line(value))


def note(text: str) -> None:
    with suppress(OSError):
        click.echo(text, file=sys.stderr)  # looked up now, since a progress bar stands in for it


def complain(cause: Message) -> None:
    note(say("cli.error", cause=cause))


def os_error(error: OSError) -> Message:
    known = _CAUSES.get(error.errno)
    cause = message(known) if known else error.strerror or str(error)
    if error.filename is None:
        return message("cli.system", cause=cause)
    return message("input.at", place=os.fspath(error.filename), cause=cause)
