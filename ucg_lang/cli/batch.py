"""`ucg batch`."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import click

from ucg_lang.cli import common, inputs
from ucg_lang.cli.common import note, say
from ucg_lang.cli.console import complain, os_error
from ucg_lang.cli.options import result_options, separator_options, settings_options
from ucg_lang.report.style import short_path
from ucg_parser.errors import UcgError

_FORMATS = ("tree", "brackets", "indented", "text", "sequence", "json")


@click.command(cls=common.Command, help="help.batch")
@click.argument("path", type=common.PATH, nargs=-1, required=True)
@common.kbase_option
@click.option(
    "--format", "-f", "form", type=click.Choice(_FORMATS), default="indented", help="help.format"
)
@click.option("--output", "-o", type=common.PATH, metavar="FOLDER", help="help.output_folder")
@click.option("--recursive", "-R", is_flag=True, help="help.recursive")
@click.option("--jobs", "-j", type=click.IntRange(1), metavar="N", help="help.batch_jobs")
@click.option("--progress/--no-progress", default=None, help="help.progress")
@result_options
@settings_options
@separator_options
def command(
    path: tuple[Path, ...],
    kbase: Path | None,
    form: str,
    output: Path | None,
    recursive: bool,
    jobs: int | None,
    progress: bool | None,
    settings: dict[str, object],
    **options: Any,
) -> int:
    from ucg_lang import batch
    from ucg_lang.pool import jobs_for

    base = common.open_kbase(kbase, settings)
    targets = batch.plan(base, path, output, recursive)
    status = common.report_notices(base)
    sizes = {}
    for source in targets:
        try:
            sizes[source] = batch.count_sentences(base, source)
        except (UcgError, OSError) as error:
            complain(os_error(error) if isinstance(error, OSError) else error.message)
            status = 2
    total = sum(sizes.values())
    request = batch.Request(form, options, headed=True)
    steps = batch.run(base, request, {s: targets[s] for s in sizes}, jobs or jobs_for(total))
    counts: Counter[str] = Counter()
    shown = sys.stderr.isatty() if progress is None else progress
    with closing(steps), _progress(total, shown) as advance:
        for step in steps:
            if step.outcome is None:
                statuses = {name: counts[name] for name in ("full", "fragments", "error")}
                note(say("cli.wrote", name=short_path(targets[step.source]), **statuses))
                counts.clear()
                continue
            counts[step.outcome.status] += 1
            advance(step.source.name)
            if step.outcome.error:
                inputs.complain_at(f"{step.source}:{step.line}", step.outcome.error)
                status = 2
    return status


@contextmanager
def _progress(total: int, shown: bool) -> Iterator[Callable[[str], None]]:
    if not shown:
        yield lambda name: None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
    )
    console = Console(stderr=True, soft_wrap=True)
    with progress.Progress(*columns, console=console, refresh_per_second=4) as bar:
        task = bar.add_task("", total=total)
        yield lambda name: bar.update(task, advance=1, description=name)
