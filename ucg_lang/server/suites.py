"""Test suites in the editor. The functions of a `Call` run in a worker."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ucg_lang.server.worker import Call, Json
from ucg_lang.suites.baselines import baseline_path, read_baseline
from ucg_lang.suites.files import Suite, suites_of
from ucg_lang.workspace import Workspace
from ucg_parser.errors import Cancelled, UcgError
from ucg_parser.source import Span

# By a rule's file and title, which outlast the edits that move it.
Usage = dict[tuple[str, str], list[dict[str, Any]]]


def list_tests(call: Call) -> Json:
    return Json.of(
        [
            {"file": str(suite.path), "tests": [test.to_json() for test in suite.tests]}
            for suite in suites_of(call.workspace, call.buffers)
        ]
    )


def run_tests(call: Call) -> Json:
    wanted = None if call.argument.fields.get("ids") is None else {*call.argument.texts("ids")}
    suites = suites_of(call.workspace, call.buffers)
    return Json.of({"results": [each for suite in suites for each in _run(call, suite, wanted)]})


def usage(call: Call) -> Usage | None:
    """The good sentences whose first tree each rule helps to build; None if there is no test."""
    tests = [test for suite in suites_of(call.workspace, call.buffers) for test in suite.tests]
    found: Usage = {}
    for test in tests:
        if not test.case.good:
            continue
        try:
            parse = call.kbase.parse(test.case.sentence, cancelled=call.cancelled)
        except Cancelled:
            raise
        except UcgError:
            continue
        nodes = parse.trees[0].walk() if parse.status == "full" else ()
        for rule in {
            (node.source.file, node.rule) for node in nodes if node.children and node.source
        }:
            listed = {"sentence": test.case.sentence, "source": test.source.to_json()}
            found.setdefault(rule, []).append(listed)
    return found if tests else None


def rule_titles(workspace: Workspace, path: Path, span: Span) -> Iterator[tuple[str, Span]]:
    """Of the rules that touch a span, found without walking a whole dictionary."""
    text = workspace.text(path)
    record, offset = workspace.record_at(path, span[0]), span[0]
    while offset >= 0:
        if record and record.kind == "rule" and record.head:
            title, (start, end) = record.head
            yield title, (record.start + start, record.start + end)
        offset = text.find("&&", max(record.end if record else 0, offset + 1), span[1] + 2)
        record = workspace.record_at(path, offset) if offset >= 0 else None


def _run(call: Call, suite: Suite, wanted: set[str] | None) -> Iterator[dict[str, Any]]:
    from ucg_lang.suites.running import Job, run

    tests = [test for test in suite.tests if wanted is None or test.id in wanted]
    accepted = read_baseline(baseline_path(suite.path)) if tests else {}
    for test in tests:
        result = run(call.kbase, Job(test, accepted.get(test.case.name)), call.cancelled)
        yield result.to_json(call.kbase.locale)
