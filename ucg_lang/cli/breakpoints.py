"""`ucg break`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, note, say
from ucg_lang.cli.options import TEXT


@click.command(cls=common.Command, help="help.break")
@click.argument("rule", type=TEXT, required=False)
@click.argument("spans", type=TEXT, nargs=-1)
@click.option("--remove", is_flag=True, help="help.break_remove")
@click.option("--clear", is_flag=True, help="help.break_clear")
@common.kbase_option
def command(
    rule: str | None, spans: tuple[str, ...], remove: bool, clear: bool, kbase: Path | None
) -> None:
    from ucg_lang.workspace import spy

    if remove and not rule:
        raise click.UsageError(say("cli.needs", option="--remove", other="RULE"))
    base = common.open_kbase(kbase)
    kept = [] if clear else spy.read_breakpoints(base.root)
    if rule:
        given = spy.read_breakpoint(" ".join([rule, *spans]))
        if remove:
            gone = [b for b in kept if b == given or (b.rule == given.rule and not given.spans)]
            if not gone:
                raise click.UsageError(say("cli.not_found", name=spy.spell_breakpoint(given)))
            kept = [b for b in kept if b not in gone]
        else:
            kept = list(dict.fromkeys([*kept, base.breakpoint(given)]))
    if rule or clear:
        common.refuse_bundled(base)
        spy.write_breakpoints(base.root, kept)
    for breakpoint in kept:
        echo(spy.spell_breakpoint(breakpoint))
    if not kept:
        note(say("cli.no_breakpoints"))
