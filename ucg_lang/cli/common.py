"""What the commands share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ucg_lang.cli.console import (
    choose_locale,
    chosen_locale,
    echo,
    echo_json,
    locale,
    note,
    say,
    style,
)
from ucg_lang.cli.usage import Command
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.api import KnowledgeBase

__all__ = [
    "PATH",
    "Command",
    "echo",
    "echo_json",
    "format_option",
    "kbase_argument",
    "kbase_option",
    "locale",
    "note",
    "open_kbase",
    "report_notices",
    "say",
    "style",
]

PATH = click.Path(path_type=Path, readable=False)

kbase_argument = click.argument("kbase", type=PATH, required=False)
kbase_option = click.option("--kbase", "-k", type=PATH, help="help.kbase")
format_option = click.option(
    "--format",
    "-f",
    "form",
    type=click.Choice(["text", "json"]),
    default="text",
    help="help.format",
)


def open_kbase(path: Path | None, settings: Mapping[str, object] | None = None) -> KnowledgeBase:
    from ucg_lang.api import KnowledgeBase

    kbase = KnowledgeBase.load(path, {**(settings or {}), "locale": chosen_locale()})
    choose_locale(kbase.locale)
    return kbase


def report_notices(kbase: KnowledgeBase) -> int:
    """Say what was left out of the grammar for its errors, and return the exit status."""
    kbase.workspace.grammar()  # an unusable model is refused once, not for every sentence
    notices = kbase.notices()
    for notice in notices:
        note(say("cli.notice", text=notice))
    return 1 if notices else 0


def refuse_bundled(kbase: KnowledgeBase) -> None:
    """Call this before writing to a base: the installed one is not the user's to change."""
    from ucg_lang.workspace import bundled_kbase

    if kbase.root == bundled_kbase() and not Path.cwd().is_relative_to(kbase.root.parent):
        raise UcgError(message("cli.bundled"))


def refuse_overwriting(
    kbase: KnowledgeBase, inputs: Iterable[Path], outputs: Iterable[Path | None]
) -> None:
    taken = {path.resolve() for path in (*kbase.workspace.files, *inputs)}
    for output in filter(None, outputs):
        if output.resolve() in taken:
            raise click.UsageError(say("cli.would_overwrite", name=output))
        taken.add(output.resolve())
