"""`ucg lookup`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, echo_json, note, say, style
from ucg_lang.cli.options import TEXT
from ucg_lang.report.diagnostics import source_lines
from ucg_lang.report.style import place, visible


@click.command(cls=common.Command, help="help.lookup")
@click.argument("word", type=TEXT, required=False)
@click.option("--rule", "-r", type=TEXT, metavar="TITLE", help="help.lookup_rule")
@click.option("--text", "-t", type=TEXT, help="help.lookup_text")
@common.kbase_option
@common.format_option
def command(
    word: str | None, rule: str | None, text: str | None, kbase: Path | None, form: str
) -> None:
    if [word, rule, text].count(None) != 2:
        raise click.UsageError(say("cli.lookup_what"))
    matches = common.open_kbase(kbase).lookup(word, rule=rule, text=text)
    if form == "json":
        echo_json([match.to_json() for match in matches])
        return
    for match in matches:
        echo(style()("strong", place(match.source.to_json())))
        echo(visible("\n".join(source_lines(match.text))) + "\n")
    if not matches:
        note(say("cli.not_found", name=word or rule or text))
