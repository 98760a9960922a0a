"""Settings as flags, and the types of the arguments."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import fields
from functools import wraps
from typing import Any

import click

from ucg_lang.cli.console import locale
from ucg_parser.errors import UcgError
from ucg_parser.settings import ENGINES, STRATEGIES, Penalties

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


# Older releases of click, which we support, cannot subscript this class.
class _Read(click.ParamType):  # type: ignore[type-arg, unused-ignore]
    """An argument that a function reads, raising `UcgError` if it cannot."""

    def __init__(self, name: str, read: Callable[[str], object]) -> None:
        self.name, self.read = name, read

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self.read(_text(value)) if isinstance(value, str) else value
        except UcgError as error:
            self.fail(error.message.text(locale()), param, ctx)


def _text(argument: str) -> str:
    """A script saved as GBK hands its bytes over as they are, whatever the locale."""
    if not any("\udc80" <= character <= "\udcff" for character in argument):
        return argument
    from ucg_lang.workspace.encodings import decode

    text, _, fault = decode(os.fsencode(argument))
    return argument if fault else text


def _spans(text: str) -> object:
    from ucg_lang.workspace.spy import read_spans

    return read_spans(text)


def _span(text: str) -> object:
    from ucg_lang.workspace.spy import read_span

    return read_span(text)


def _breakpoint(text: str) -> object:
    from ucg_lang.workspace.spy import read_breakpoint

    return read_breakpoint(text)


def _number(text: str) -> object:
    """What is no number is left for the settings to refuse, with the values allowed."""
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text


TEXT = _Read("text", str)
SPAN = _Read("start-end", _span)
SPANS = _Read("spans", _spans)
BREAKPOINT = _Read("'rule [spans]'", _breakpoint)
_NUMBER = _Read("n", _number)


def _flags(*settings: str) -> Decorator:
    """Give a command a flag for each setting, and their values as its `settings` argument."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(command)
        def gather(**arguments: Any) -> Any:
            given = {name: arguments.pop(name.replace(".", "_")) for name in settings}
            arguments["settings"] = {**arguments.get("settings", {}), **given}
            return command(**arguments)

        decorated: Callable[..., Any] = gather
        for setting in reversed(settings):
            decorated = _flag(setting)(decorated)
        return decorated

    return decorate


def _flag(setting: str) -> Decorator:
    section, _, name = setting.rpartition(".")
    argument, flag = setting.replace(".", "_"), name.replace("_", "-")
    option: dict[str, Any] = {"default": None, "help": f"help.{argument}"}
    if section in ("engines", "sentences"):
        return click.option(f"--{flag}/--no-{flag}", argument, **option)
    if section:
        return click.option(f"--{flag}", argument, type=_NUMBER, **option)
    return click.option(f"--{flag}", argument, type=click.Choice(STRATEGIES), **option)


_ENGINES = [f"engines.{name}" for name in ENGINES]

engine_options = _flags(*_ENGINES)
settings_options = _flags(
    "strategy",
    *_ENGINES,
    "limits.node_number",
    "limits.time",
    *(f"penalties.{field.name}" for field in fields(Penalties)),
)
separator_options = _flags(
    "sentences.comma", "sentences.new_line", "sentences.space_line", "sentences.empty_line"
)


def result_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """What a parse is to hold, as keyword arguments of `KnowledgeBase.parse`."""
    options = (
        click.option("--all", "-a", is_flag=True, help="help.all"),
        click.option("--max-trees", type=click.IntRange(1), metavar="N", help="help.max_trees"),
        click.option("--exhaustive", is_flag=True, help="help.exhaustive"),
        click.option("--features", is_flag=True, help="help.features"),
        click.option("--net", is_flag=True, help="help.net"),
        click.option("--query", "-q", type=TEXT, multiple=True, metavar="PATH", help="help.query"),
    )
    for option in reversed(options):
        command = option(command)
    return command
