"""Where a command's sentences come from: its arguments, a file or stdin."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ucg_lang.cli.console import complain, note, say
from ucg_lang.cli.options import TEXT
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.api import KnowledgeBase

_STDIN = "<stdin>"


def sentence_options(command: Callable[..., Any]) -> Callable[..., Any]:
    source = click.option("--input", "-i", "source", metavar="FILE", help="help.input")
    return click.argument("sentence", type=TEXT, nargs=-1)(source(command))


def sentences(
    arguments: Sequence[str], source: str | None, kbase: KnowledgeBase, flags: Mapping[str, object]
) -> Iterator[tuple[str, str]]:
    """Each sentence, after its `file:line`. An argument is one sentence, and has no place."""
    from ucg_lang.workspace.sentences import read_sentences, sentences_in, stream_lines

    given = [("", text) for text in arguments]
    if source is None and arguments:
        return iter(given)
    if source is None and sys.stdin.isatty():
        raise click.UsageError(say("cli.no_sentence"))
    separators = kbase.configuration.separators
    asked = any(k.startswith("sentences.") and v is not None for k, v in flags.items())
    if source in (None, "-"):
        source = _STDIN
        lines = _typed() if sys.stdin.isatty() else stream_lines(sys.stdin.buffer, _STDIN)
        # A script's answers must match its lines, whatever the base's own settings are.
        found = sentences_in(lines, separators if asked else None)
    elif Path(source).is_dir():
        raise click.UsageError(say("cli.input_is_folder", name=source))
    else:
        Path(source).stat()
        chosen = asked or separators != type(separators)()
        found = read_sentences(Path(source), separators if chosen else None)
    return chain(given, ((f"{source}:{line}", text) for line, text in found))


def complain_at(place: str, error: UcgError) -> None:
    complain(message("input.at", place=place, cause=error.message) if place else error.message)


def _typed() -> Iterator[tuple[int, str]]:
    note(say("cli.type_sentences", keys="Ctrl-Z, Enter" if sys.platform == "win32" else "Ctrl-D"))
    yield from enumerate(sys.stdin, 1)
