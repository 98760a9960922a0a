"""`ucg test`."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ucg_lang.cli import common
from ucg_lang.cli.common import locale, note, say, style
from ucg_lang.cli.console import OutputClosed
from ucg_lang.cli.options import TEXT, settings_options
from ucg_lang.report.style import json_line, short_path
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.api import KnowledgeBase
    from ucg_lang.suites.baselines import Snapshot
    from ucg_lang.suites.files import Suite
    from ucg_lang.suites.running import Result


@click.command(cls=common.Command, help="suites.help")
@click.argument("path", type=common.PATH, nargs=-1)
@common.kbase_option
@click.option("--match", "-m", type=TEXT, default="", help="suites.help_match")
@click.option("--accept", is_flag=True, help="suites.help_accept")
@click.option("--coverage", is_flag=True, help="suites.help_coverage")
@click.option("--junit", type=common.PATH, metavar="FILE", help="suites.help_junit")
@click.option("--brief", "-q", is_flag=True, help="suites.help_brief")
@click.option("--verbose", "-v", is_flag=True, help="suites.help_verbose")
@common.format_option
@click.option("--jobs", "-j", type=click.IntRange(1), metavar="N", help="help.batch_jobs")
@settings_options
def command(
    path: tuple[Path, ...],
    kbase: Path | None,
    match: str,
    accept: bool,
    coverage: bool,
    junit: Path | None,
    brief: bool,
    verbose: bool,
    form: str,
    jobs: int | None,
    settings: dict[str, object],
) -> int:
    from ucg_lang.pool import jobs_for
    from ucg_lang.suites import reports, running
    from ucg_lang.workspace import find_kbase
    from ucg_lang.workspace.encodings import replacing

    paths = [Path(os.path.abspath(each)) for each in path]
    base = common.open_kbase(kbase or (find_kbase(paths[0]) if paths else None), settings)
    suites = _suites(base, paths)
    if accept and not paths:
        common.refuse_bundled(base)
    if junit:
        common.refuse_overwriting(base, [suite.path for suite in suites], [junit])
    faulty = common.report_notices(base) | _report_mistakes(suites)
    accepted = {suite.path: _baseline(suite, accept) for suite in suites}
    work = [
        running.Job(test, accepted[suite.path].get(test.case.name), accept, coverage)
        for suite in suites
        for test in suite.tests
        if match in test.id
    ]
    if not work and not faulty:
        raise UcgError(message("suites.no_match" if match else "suites.no_tests", text=match))

    results = []
    with closing(running.run_all(base, work, jobs or jobs_for(len(work)))) as running_now:
        for result in running_now:
            results.append(result)
            if form == "text" and (verbose or not result.passed):
                _show(reports.result_text(result, locale(), style(), brief))
    if junit:
        with replacing(junit) as file:
            file.write(reports.junit_xml(results, locale()))
    _conclude(base, results, form, coverage)
    if accept:
        for suite in suites:
            _accept(suite, accepted[suite.path], results)
    elif new := sum(not j.accepted and bool(accepted[Path(j.test.source.file)]) for j in work):
        note(say("suites.not_in_baseline", count=new))
    failed = any(result.failures or (result.changes and not accept) for result in results)
    return 1 if failed or faulty else 0


def _show(text: str) -> None:
    """The run goes on if its reader has gone: the exit status and the files still matter."""
    with suppress(OutputClosed):
        common.echo(text)


def _suites(base: KnowledgeBase, paths: Sequence[Path]) -> list[Suite]:
    from ucg_lang.suites.files import Suite, find_suites

    found: list[Path] = []
    for path in paths or [base.root]:
        path.stat()
        found += find_suites(path) if path.is_dir() else [path]
    if not found:
        raise UcgError(message("suites.none", folder=paths[0] if paths else base.root))
    return [Suite.read(base.workspace, path) for path in dict.fromkeys(found)]


def _report_mistakes(suites: Sequence[Suite]) -> bool:
    from ucg_lang.report.diagnostics import diagnostic_text, source_lines

    for suite in suites:
        lines = source_lines(suite.text)
        for diagnostic in suite.diagnostics():
            note(diagnostic_text(diagnostic.to_json(locale()), lines))
    return any(finding.severity == "error" for suite in suites for finding in suite.findings)


def _baseline(suite: Suite, replaced: bool) -> dict[str, Snapshot]:
    from ucg_lang.suites.baselines import baseline_path, read_baseline

    try:
        return read_baseline(baseline_path(suite.path))
    except UcgError:
        if replaced:
            return {}
        raise


def _accept(suite: Suite, old: Mapping[str, Snapshot], results: Sequence[Result]) -> None:
    """A test that was not run keeps what it had."""
    from ucg_lang.suites.baselines import baseline_path, write_baseline

    own = [result for result in results if Path(result.test.source.file) == suite.path]
    known = {**old, **{result.test.case.name: result.snapshot for result in own if result.snapshot}}
    if own:
        path = baseline_path(suite.path)
        kept = {case.name: known[case.name] for case in suite.cases if case.name in known}
        write_baseline(path, kept)
        note(say("suites.accepted", name=short_path(path), count=len(kept)))


def _conclude(base: KnowledgeBase, results: Sequence[Result], form: str, coverage: bool) -> None:
    from ucg_lang.suites.coverage import Counts, coverage_json
    from ucg_lang.suites.reports import coverage_text

    report: dict[str, Any] = {}
    if coverage:
        counts = Counts()
        for result in results:
            counts.add(result.counts or Counts())
        report["coverage"] = coverage_json(base, counts)
    if form == "json":
        _show(json_line({"results": [result.to_json(locale()) for result in results], **report}))
        return
    if coverage:
        _show(coverage_text(report["coverage"], locale(), style()))
    kinds = Counter(kind for result in results for kind in {c.kind for c in result.changes})
    if kinds:
        tally = {"gained": kinds["gained"], "lost": kinds["lost"], "reranked": kinds["re-ranked"]}
        _show(say("suites.change_summary", **tally))
    passed = sum(result.passed for result in results)
    failed = sum(bool(result.failures) for result in results)
    changed = len(results) - passed - failed
    key = "suites.summary_changed" if changed else "suites.summary"
    summary = say(key, passed=passed, failed=failed, changed=changed)
    _show(style()("good" if passed == len(results) else "error", summary))
