"""All of a file's summaries together, without going through each again after an edit."""

from __future__ import annotations

from typing import NamedTuple

from ucg_lang.compiler.summary import RuleSummary, Summary
from ucg_lang.syntax.findings import Finding

_RUN = 256  # blocks


class Totals(NamedTuple):
    uses: int
    builds: int
    rules: list[tuple[int, RuleSummary]]  # with the offset of each
    left_out: list[str]
    findings: list[tuple[int, Finding]]  # with the offset of the block


class _Run(NamedTuple):
    summaries: list[Summary]
    uses: int
    builds: int
    notable: list[int]  # those with more to them than bits


class Adder:
    def __init__(self) -> None:
        self._runs: dict[int, _Run] = {}

    def add(self, starts: list[int], summaries: list[Summary]) -> Totals:
        earlier, self._runs = self._runs, {}
        uses = builds = 0
        rules: list[tuple[int, RuleSummary]] = []
        left_out: list[str] = []
        findings: list[tuple[int, Finding]] = []
        for first in range(0, len(summaries), _RUN):
            run, now = earlier.get(first), summaries[first : first + _RUN]
            run = self._runs[first] = run if run and run.summaries == now else _add(now)
            uses, builds = uses | run.uses, builds | run.builds
            for index in run.notable:
                start, summary = starts[first + index], now[index]
                for finding in summary.findings:
                    findings.append((start, finding))
                for rule in summary.rules:
                    rules.append((start + rule.start, rule))
                left_out += summary.left_out
        return Totals(uses, builds, rules, left_out, findings)


def _add(summaries: list[Summary]) -> _Run:
    uses = builds = 0
    notable = []
    for index, (used, built, findings, rules, left_out, _) in enumerate(summaries):
        uses |= used
        builds |= built
        if findings or rules or left_out:
            notable.append(index)
    return _Run(summaries, uses, builds, notable)
