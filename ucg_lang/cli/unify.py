"""`ucg unify`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import echo, echo_json, say
from ucg_lang.cli.options import TEXT


@click.command(cls=common.Command, help="help.unify")
@click.argument("attribute", type=TEXT)
@click.argument("a", type=TEXT)
@click.argument("b", type=TEXT)
@common.kbase_option
@common.format_option
def command(attribute: str, a: str, b: str, kbase: Path | None, form: str) -> None:
    result = common.open_kbase(kbase).unify(attribute, a, b)
    if form == "json":
        echo_json({"result": result})
    else:
        echo(say("cli.no_unifier") if result is None else result)
