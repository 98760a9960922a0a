"""`ucg init`."""

from __future__ import annotations

from pathlib import Path

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import note, say


@click.command(cls=common.Command, help="help.init")
@click.argument("folder", type=common.PATH, default=".")
def command(folder: Path) -> None:
    from ucg_lang.workspace.template import copy_bundled

    copy_bundled(folder)
    note(say("cli.initialised", folder=folder.absolute()))
