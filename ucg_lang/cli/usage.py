"""Help pages and usage errors, worded from the catalogue."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Any

import click

from ucg_lang.cli.console import choose_locale, locale, say
from ucg_lang.report.style import width

_KEY = re.compile(r"[a-z_]+\.[a-z_0-9]+")
_RANGE = re.compile(r"\s*\[x>=\d+\]")
_UNBROKEN = re.compile(r"(?:[!-~]+|\S)[，。；：、）]*\s*")
_LONGEST_TERM = 34
_HEADINGS = {"Options": "help.options", "Commands": "help.commands"}


def _worded(text: str) -> str:
    return say(text) if _KEY.fullmatch(text) else text


class _Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, say("help.usage"))

    def write_heading(self, heading: str) -> None:
        super().write_heading(_worded(_HEADINGS.get(heading, heading)))

    def write_text(self, text: str) -> None:
        # Each line of a description is laid out by its author: click cannot wrap Chinese.
        for line in _worded(text).splitlines():
            self.write(f"{'':>{self.current_indent}}{line}".rstrip() + "\n")

    def write_dl(self, rows: Iterable[tuple[str, str]], *args: Any, **kwargs: Any) -> None:
        entries = [(" " * self.current_indent + term, text) for term, text in rows]
        column = max(len(term) for term, _ in entries if len(term) <= _LONGEST_TERM) + 2
        for term, text in entries:
            if len(term) > _LONGEST_TERM:
                self.write(term + "\n")
                term = ""
            worded = _KEY.sub(_first_line, _RANGE.sub("", text), 1)
            for line in _wrapped(worded, max(self.width - column, 20)):
                self.write(f"{term:<{column}}{line}".rstrip() + "\n")
                term = ""


def _wrapped(text: str, room: int) -> Iterator[str]:
    line = ""
    for piece in _UNBROKEN.findall(text):
        if line and width(line + piece.rstrip()) > room:
            yield line
            line = ""
        line += piece
    yield line


def _first_line(key: re.Match[str]) -> str:
    return say(key[0]).partition("\n")[0] if key.start() == 0 else key[0]


class _Context(click.Context):
    formatter_class = _Formatter


class Command(click.Command):
    """A command whose help texts are keys of the catalogue, and which takes `--locale`."""

    context_class = _Context

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.params.append(
            click.Option(
                ["--locale"],
                metavar="en|zh",
                help="help.locale",
                is_eager=True,
                expose_value=False,
                callback=_set_locale,
            )
        )

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        if option := super().get_help_option(ctx):
            option.help = "help.help"
        return option

    def get_short_help_str(self, limit: int = 45) -> str:
        return _worded(self.help or "").partition("\n")[0]


def _set_locale(ctx: click.Context, param: click.Parameter, tag: str | None) -> None:
    if tag is not None:
        from ucg_lang.workspace.settings import checked

        choose_locale(checked({"locale": tag})["locale"])


def usage_error_text(error: click.UsageError) -> str:
    if isinstance(error, click.exceptions.NoArgsIsHelpError):
        return error.format_message()
    text = say("cli.error", cause=_cause(error))
    if error.ctx:
        text += "\n" + say("cli.see_help", command=error.ctx.command_path)
    return text


def _cause(error: click.UsageError) -> str:
    """Click words its own errors in English only."""
    if locale() != "en":
        if isinstance(error, click.NoSuchOption):
            return say("cli.no_such_option", name=error.option_name)
        if isinstance(error, click.BadParameter) and error.param and error.ctx:
            name = error.param.get_error_hint(error.ctx)
            if isinstance(error, click.MissingParameter):
                return say("cli.missing", name=name)
            cause = error.message
            if isinstance(error.param.type, click.Choice):
                cause = say("settings.one_of", values=", ".join(error.param.type.choices))
            return say("cli.bad_option", name=name, cause=cause)
    return error.format_message()
