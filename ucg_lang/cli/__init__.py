"""The `ucg` command. Each subcommand is a module, imported only when it is asked for."""

from __future__ import annotations

import gc
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

import click

from ucg_lang import __version__
from ucg_lang.cli import console
from ucg_lang.cli.console import OutputClosed, complain, note, say
from ucg_lang.cli.usage import Command, usage_error_text
from ucg_parser.errors import UcgError

# In the order of `ucg --help`. Each module defines `command`.
COMMANDS = {
    "init": "init",
    "check": "check",
    "parse": "parse",
    "explain": "explain",
    "test": "suites",
    "break": "breakpoints",
    "batch": "batch",
    "segment": "segment",
    "lookup": "lookup",
    "unify": "unify",
    "fmt": "fmt",
    "compile": "compile",
    "expand": "expand",
    "actions": "actions",
    "lsp": "lsp",
}

_INTERRUPTED = 130
_YOUNG_OBJECTS = 100_000  # between collections: loading makes many objects, and almost no cycles


class _Commands(Command, click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{COMMANDS[cmd_name]}").command
        return command

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in COMMANDS and not ctx.resilient_parsing:
            from difflib import get_close_matches

            names = ", ".join(get_close_matches(args[0], COMMANDS) or COMMANDS)
            ctx.fail(say("cli.no_such_command", name=args[0], names=names))
        return super().resolve_command(ctx, args)


@click.group(
    "ucg",
    cls=_Commands,
    help="help.ucg",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="ucg %(version)s", help="help.version")
def ucg() -> None:
    pass


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    console.reset()
    try:
        # Expanding wildcards, as click does on Windows, would spoil `~n` and `谁?`.
        status = ucg.main(arguments, "ucg", standalone_mode=False, windows_expand_args=False)
        return int(status or 0)
    except click.UsageError as error:
        note(usage_error_text(error))
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except UcgError as error:
        complain(error.message)
        if error.message.key == "files.unusable_model":
            return 1  # the base has errors; the command was used rightly
    except OutputClosed:
        return 0
    except OSError as error:
        complain(console.os_error(error))
    except (click.Abort, KeyboardInterrupt):
        note(say("cli.interrupted"))
        return _INTERRUPTED
    except Exception as error:
        from ucg_lang.pool import unexpected

        complain(unexpected(error).message)
    return 2


def main() -> NoReturn:
    console.use_utf8()
    if "lsp" not in sys.argv[1:2]:
        gc.set_threshold(_YOUNG_OBJECTS)
        # Unwinding, as for Ctrl-C, removes the file that was being written.
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    status = run()
    gc.freeze()  # else Python goes through the whole base on its way out
    sys.exit(status)
