"""`ucg actions`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.report.style import visible
from ucg_parser.errors import UcgError
from ucg_parser.messages import message


@click.command(cls=common.Command, help="strategies.help")
@click.argument("name", required=False)
@common.kbase_option
def command(name: str | None, kbase: Path | None) -> int:
    from ucg_parser.search.rule_bases import RuleBases
    from ucg_parser.search.task import Program

    base = common.open_kbase(kbase, {})
    status = common.report_notices(base)
    rules = Program.of(base.workspace.grammar()).rule_sets[()]
    listed = list(RuleBases.of(rules).listing(name))
    if not listed:
        raise UcgError(message("strategies.unknown_base", name=name))
    for each in listed:
        common.echo(visible("\n    ".join([each.name, *map(str, each.rules)])))
    return status
