"""`ucg compile`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, echo_json, note, say


@click.command(cls=common.Command, help="help.compile")
@common.kbase_argument
@common.format_option
def command(kbase: Path | None, form: str) -> int:
    base = common.open_kbase(kbase)
    counts = base.compile()
    if form == "json":
        echo_json(counts)
    else:
        echo(say("cli.compiled", root=base.root, **counts))
    if counts["errors"]:
        note(say("cli.see_check"))
    return 1 if counts["errors"] else 0
