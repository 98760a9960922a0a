"""`ucg lsp`."""

import click

from ucg_lang.cli.common import Command


@click.command(cls=Command, help="help.lsp")
@click.option("--stdio", is_flag=True, expose_value=False, help="help.stdio")
@click.option("--clientProcessId", hidden=True, expose_value=False)  # VS Code's client adds it
def command() -> object:
    from ucg_lang.server import serve

    return serve()
