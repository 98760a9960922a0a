"""Running tests: does each sentence get what its suite expects, and what its baseline holds?"""

from __future__ import annotations

import time
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from ucg_lang.api import KnowledgeBase, Parse
from ucg_lang.pool import map_over
from ucg_lang.suites import baselines
from ucg_lang.suites.baselines import MOST_TREES, Change, Snapshot
from ucg_lang.suites.coverage import Counts, counts_for
from ucg_lang.suites.files import Test
from ucg_parser.errors import Cancelled, UcgError
from ucg_parser.messages import message
from ucg_parser.results import formats
from ucg_parser.words.brackets import read_brackets


class Job(NamedTuple):
    test: Test
    accepted: Snapshot | None = None  # what its baseline holds
    snapshot: bool = False  # whether today's trees are wanted even so
    coverage: bool = False


@dataclass(slots=True)
class Result:
    test: Test
    failures: list[str] = field(default_factory=list)  # one for each expectation that is not met
    changes: list[Change] = field(default_factory=list)
    error: bool = False  # it could not be run
    tree: str = ""  # the first whole tree of a sentence that failed, drawn
    explanation: Mapping[str, Any] | None = None
    snapshot: Snapshot | None = None
    counts: Counts | None = None
    seconds: float = 0.0

    @property
    def passed(self) -> bool:
        return not self.failures and not self.changes

    def message(self, locale: str) -> str:
        return "\n".join([*self.failures, *(c.message.text(locale) for c in self.changes)])

    def to_json(self, locale: str) -> dict[str, Any]:
        result = {**self.test.to_json(), "passed": self.passed, "message": self.message(locale)}
        if self.explanation:
            result["explanation"] = self.explanation
        if self.tree:
            result["tree"] = self.tree
        if self.changes:
            result["changes"] = [
                {**change._asdict(), "message": change.message.text(locale)}
                for change in self.changes
            ]
        return result


def run_all(kbase: KnowledgeBase, jobs: Sequence[Job], processes: int) -> Generator[Result]:
    with closing(map_over(kbase, run, jobs, processes)) as results:
        for job, result in zip(jobs, results, strict=True):
            yield _not_run(kbase, job, result) if isinstance(result, UcgError) else result


def run(kbase: KnowledgeBase, job: Job, cancelled: Callable[[], bool] | None = None) -> Result:
    started = time.perf_counter()
    try:
        if job.test.case.fault:
            raise UcgError(job.test.case.fault)
        result = _run(kbase, job, cancelled)
    except Cancelled:
        raise
    except UcgError as error:
        result = _not_run(kbase, job, error)
    result.seconds = time.perf_counter() - started
    return result


def _not_run(kbase: KnowledgeBase, job: Job, error: UcgError) -> Result:
    cause = message("suites.not_run", cause=error.message).text(kbase.locale)
    return Result(job.test, [cause], error=True)


def _run(kbase: KnowledgeBase, job: Job, cancelled: Callable[[], bool] | None) -> Result:
    case = job.test.case
    recorded = job.snapshot or job.accepted is not None
    parse_it = partial(kbase.parse, case.sentence, cancelled=cancelled)
    parse = parse_it(max_trees=MOST_TREES if recorded else None)
    result = Result(job.test)
    unmet = list(_unmet(job.test, parse))
    result.failures = [message(f"suites.{key}", **said).text(kbase.locale) for key, said in unmet]
    if unmet and parse.status == "full":
        result.tree = formats.draw(parse.trees[0])
    if unmet and case.good:
        expect = unmet[0][1].get("brackets")
        result.explanation = kbase.explain(
            case.sentence, expect=expect, cancelled=cancelled
        ).to_json()
    if recorded and parse.limit != "time":  # what is found in the time allowed is not repeatable
        result.snapshot = _snapshot(parse)
    if job.accepted and result.snapshot and result.snapshot != job.accepted:
        trees, first = result.snapshot.trees, job.accepted.trees[:1]
        if first and first[0] not in trees and parse.readings > len(trees):
            trees = _snapshot(parse_it(all=True)).trees
        rank = trees.index(first[0]) + 1 if first and first[0] in trees else None
        result.changes = list(baselines.changes(job.accepted, result.snapshot, rank))
    if job.coverage:
        result.counts = counts_for(kbase, parse, case.good)
    return result


def _unmet(test: Test, parse: Parse) -> Iterator[tuple[str, dict[str, Any]]]:
    case = test.case
    if parse.status != "full":
        if case.good:
            yield "no_parse", {}
        elif parse.limit == "time":
            yield "undecided", {}
    elif not case.good:
        yield "parses", {"count": parse.readings}
    else:
        for source in case.contains:
            if not read_brackets(source).found_in(parse.trees[0]):
                yield "not_contained", {"brackets": source}
        if case.readings not in (None, parse.readings):
            key = "readings_limited" if parse.limit else "readings"
            yield key, {"wanted": case.readings, "found": parse.readings}


def _snapshot(parse: Parse) -> Snapshot:
    whole = parse.trees if parse.status == "full" else ()
    return Snapshot(parse.readings, tuple(tree.text for tree in whole))
