"""`ucg parse`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ucg_lang.cli import common, inputs
from ucg_lang.cli.common import echo, locale, note, say, style
from ucg_lang.cli.options import (
    BREAKPOINT,
    SPAN,
    TEXT,
    result_options,
    separator_options,
    settings_options,
)
from ucg_lang.report.style import PLAIN
from ucg_parser.errors import UcgError

if TYPE_CHECKING:
    from ucg_lang.api import Breakpoint, KnowledgeBase

_FORMATS = ("tree", "brackets", "indented", "text", "sequence", "json", "svg")


@click.command(cls=common.Command, help="help.parse")
@inputs.sentence_options
@common.kbase_option
@click.option(
    "--format", "-f", "form", type=click.Choice(_FORMATS), default="tree", help="help.format"
)
@click.option("--output", "-o", type=common.PATH, metavar="FILE", help="help.output")
@result_options
@click.option("--chart", is_flag=True, help="help.chart")
@click.option("--trace", is_flag=True, help="help.trace")
@click.option("--trace-rule", type=TEXT, metavar="TITLE", help="help.trace_rule")
@click.option("--trace-span", type=SPAN, help="help.trace_span")
@click.option("--trace-file", type=common.PATH, metavar="FILE", help="help.trace_file")
@click.option(
    "--break", "-b", "breakpoints", type=BREAKPOINT, multiple=True, help="help.parse_break"
)
@click.option("--spy/--no-spy", default=True, help="help.spy")
@click.option("--jobs", "-j", type=click.IntRange(1), default=1, metavar="N", help="help.jobs")
@settings_options
@separator_options
def command(
    sentence: tuple[str, ...],
    source: str | None,
    kbase: Path | None,
    form: str,
    output: Path | None,
    trace_file: Path | None,
    spy: bool,
    jobs: int,
    settings: dict[str, object],
    **options: Any,
) -> int:
    from ucg_lang.batch import Request, writing
    from ucg_lang.report.parses import stacked_svg

    base = common.open_kbase(kbase, settings)
    given = inputs.sentences(sentence, source, base, settings)
    common.refuse_overwriting(base, [Path(source or "-")], [output, trace_file])
    status = common.report_notices(base)
    filtered = options["trace_rule"] or options["trace_span"]
    show_trace = bool(options["trace"] or (filtered and not trace_file))
    options["trace"] = bool(show_trace or trace_file)
    options["breakpoints"] = [*options["breakpoints"], *(_kept_breakpoints(base) if spy else ())]
    request = Request(form, options, PLAIN if output else style(), show_trace, bool(trace_file))

    with ExitStack() as stack:
        write = stack.enter_context(writing(output)) if output else echo
        write_trace = stack.enter_context(writing(trace_file)) if trace_file else None
        pictures: list[str] = []
        for where, outcome in stack.enter_context(closing(request.over(base, given, jobs))):
            if outcome.error:
                inputs.complain_at(where, outcome.error)
                status = 2
            for notice in outcome.notices:
                note(say("cli.notice", text=f"{where}: {notice}" if where else notice))
            if write_trace:
                write_trace(outcome.trace)
            if form == "svg":
                pictures += outcome.pictures
            elif where or not outcome.error or form == "json":
                write(outcome.text)
        if pictures:
            write(stacked_svg(pictures))
    return status


def _kept_breakpoints(base: KnowledgeBase) -> Iterator[Breakpoint]:
    """A breakpoint that has outlived its rule is no reason to refuse a sentence."""
    from ucg_lang.workspace.spy import SPY_FILE, read_breakpoints

    try:
        kept = read_breakpoints(base.root)
    except UcgError as error:
        kept = []
        note(say("cli.notice", text=error.message))
    for breakpoint in kept:
        try:
            yield base.breakpoint(breakpoint)
        except UcgError as error:
            note(say("cli.notice", text=f"{SPY_FILE}: {error.message.text(locale())}"))
