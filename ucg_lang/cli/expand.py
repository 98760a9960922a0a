"""`ucg expand`."""

from __future__ import annotations

import os
from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, locale, note, say, style
from ucg_parser.errors import UcgError
from ucg_parser.messages import message


@click.command(cls=common.Command, help="meta.help")
@common.kbase_argument
@click.option("--output", "-o", type=common.PATH, metavar="FILE", help="meta.help_output")
@click.option("--force", is_flag=True, help="meta.help_force")
@click.option("--rule", "titles", multiple=True, metavar="TITLE", help="meta.help_rule")
def command(kbase: Path | None, output: Path | None, force: bool, titles: tuple[str, ...]) -> int:
    from ucg_lang.compiler.metarules import metarule_tables
    from ucg_lang.metarules.expansion import expand, file_text
    from ucg_lang.report.diagnostics import diagnostic_text, source_lines
    from ucg_lang.workspace.encodings import write_text

    workspace = common.open_kbase(kbase).workspace
    path = workspace.path_of("metarule")
    if path is None:
        raise UcgError(message("meta.no_file", root=workspace.root))
    tables = metarule_tables(workspace.text(path), workspace.model())
    shown = path if tables else workspace.path_of("model") or path
    diagnostics = workspace.diagnostics(shown)
    lines = source_lines(workspace.text(shown))
    for diagnostic in diagnostics:
        note(diagnostic_text(diagnostic.to_json(locale()), lines, style()) + "\n")
    if tables is None or any(diagnostic.severity == "error" for diagnostic in diagnostics):
        note(say("meta.has_errors"))
        return 1

    known = [rule.title for rule in tables.rules]
    for title in titles:
        if title not in known:
            raise UcgError(message("meta.no_such_rule", title=title, titles=", ".join(known)))
    chosen = {r: rules for r, rules in expand(tables).items() if not titles or r.title in titles}
    text = f"/* {say('meta.header')} */\n\n{file_text(workspace.text(path), chosen)}"
    if output is None:
        echo(text.rstrip("\n"))
    elif os.path.lexists(output) and not force:
        raise UcgError(message("meta.exists", path=output))
    else:
        write_text(output, text)
    note(say("meta.expanded", meta=len(chosen), rules=sum(map(len, chosen.values()))))
    return 0
