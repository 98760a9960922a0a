"""`ucg check`."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from itertools import groupby
from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, echo_json, locale, note, say, style
from ucg_lang.cli.console import OutputClosed

_SEVERITIES = ("error", "warning", "hint")


@click.command(cls=common.Command, help="help.check")
@common.kbase_argument
@common.format_option
@click.option("--severity", type=click.Choice(_SEVERITIES), default="hint", help="help.severity")
@click.option("--strict", is_flag=True, help="help.strict")
def command(kbase: Path | None, form: str, severity: str, strict: bool) -> int:
    from ucg_lang.report.diagnostics import diagnostic_text, source_lines

    base = common.open_kbase(kbase)
    found = [diagnostic.to_json(locale()) for diagnostic in base.check()]
    counts = Counter(diagnostic["severity"] for diagnostic in found)
    shown = [d for d in found if _SEVERITIES.index(d["severity"]) <= _SEVERITIES.index(severity)]
    status = 1 if counts["error"] or (strict and counts["warning"]) else 0
    with suppress(OutputClosed):  # `ucg check | head` still fails
        if form == "json":
            echo_json(shown)
            return status
        for file, diagnostics in groupby(shown, lambda diagnostic: diagnostic["file"]):
            lines = source_lines(base.text(Path(file)))
            for diagnostic in diagnostics:
                echo(diagnostic_text(diagnostic, lines, style()) + "\n")
        note(say("cli.checked", root=base.root, **{name: counts[name] for name in _SEVERITIES}))
    return status
