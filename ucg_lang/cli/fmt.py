"""`ucg fmt`."""

from __future__ import annotations

import os
from collections.abc import Iterator
from difflib import unified_diff
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, note, say
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace


@click.command(cls=common.Command, help="ide.help_fmt")
@click.argument("paths", type=common.PATH, nargs=-1)
@click.option("--check", is_flag=True, help="ide.help_check")
@click.option("--diff", is_flag=True, help="ide.help_diff")
def command(paths: tuple[Path, ...], check: bool, diff: bool) -> int:
    from ucg_lang.ide.formatting import apply, format_records
    from ucg_lang.workspace.encodings import LINE_END, read_text, replacing

    writes = not (check or diff)
    files = {file: base for path in paths or [None] for base, file in _files(path, writes)}
    for file in files:
        read_text(file)  # a file that cannot be decoded stops the run before any is written
    changed = 0
    for file, workspace in files.items():
        edits, skipped = format_records(workspace, file)
        for record in skipped:
            line = workspace.locate(file, (record.start, record.start)).line
            note(say("ide.left_alone", file=file, line=line))
        if not edits:
            continue
        changed += 1
        old = workspace.text(file)
        new = apply(old, edits)
        if writes:
            with replacing(file) as stream:
                stream.write(workspace.encoding(file).encode(new))
        if diff:
            lines = LINE_END.split(old), LINE_END.split(new)
            echo("\n".join(unified_diff(*lines, str(file), str(file), lineterm="")))
        else:
            note(say("ide.formatted" if writes else "ide.unformatted", file=file))
    summary = "ide.fmt_summary" if writes else "ide.fmt_check_summary"
    note(say(summary, changed=changed, total=len(files)))
    return int(bool(changed) and not writes)


def _files(path: Path | None, writes: bool) -> Iterator[tuple[Workspace, Path]]:
    from ucg_lang.ide.formatting import is_formattable
    from ucg_lang.workspace import Workspace

    kbase = common.open_kbase(path)
    if writes:
        common.refuse_bundled(kbase)
    workspace = Workspace(kbase.root)
    files = [file for file, kind in workspace.files.items() if is_formattable(kind)]
    if path and path.is_file():
        if not any(os.path.samefile(file, path) for file in workspace.files):
            raise UcgError(message("ide.not_in_base", file=path))
        files = [file for file in files if os.path.samefile(file, path)]
    return ((workspace, file) for file in files)
