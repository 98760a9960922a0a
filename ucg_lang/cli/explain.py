"""`ucg explain`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, echo_json, locale, say, style
from ucg_lang.cli.options import SPANS, TEXT, settings_options
from ucg_lang.report.explanations import explanation_text

_SHOWN = 5


@click.command(cls=common.Command, help="help.explain")
@click.argument("sentence", type=TEXT)
@common.kbase_option
@click.option("--rule", "-r", type=TEXT, metavar="TITLE", help="help.explain_rule")
@click.option("--spans", type=SPANS, help="help.spans")
@click.option("--expect", "-e", type=TEXT, metavar="BRACKETS", help="help.expect")
@click.option("--all", "-a", "everything", is_flag=True, help="help.explain_all")
@common.format_option
@settings_options
def command(
    sentence: str,
    kbase: Path | None,
    rule: str | None,
    spans: tuple[tuple[int, int], ...] | None,
    expect: str | None,
    everything: bool,
    form: str,
    settings: dict[str, object],
) -> int:
    if spans and not rule:
        raise click.UsageError(say("cli.needs", option="--spans", other="--rule"))
    base = common.open_kbase(kbase, settings)
    status = common.report_notices(base)
    explanation = base.explain(sentence, rule=rule, spans=spans, expect=expect).to_json()
    if form == "json":
        echo_json(explanation)
    else:
        echo(explanation_text(explanation, locale(), style(), None if everything else _SHOWN))
    return status
