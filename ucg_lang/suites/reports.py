"""Test results and coverage, as text and as JUnit XML."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

from ucg_lang.report.explanations import explanation_text
from ucg_lang.report.style import PLAIN, Style, indented, one_line, place, table, visible
from ucg_lang.suites.baselines import Change, tree_lines
from ucg_lang.suites.running import Result
from ucg_parser.messages import message

_FAILURES_SHOWN = 3
_LONGEST_CONSTRAINT = 70
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def result_text(result: Result, locale: str, style: Style = PLAIN, brief: bool = False) -> str:
    status = "passed" if result.passed else "failed" if result.failures else "changed"
    role = {"passed": "good", "failed": "error", "changed": "warning"}[status]
    heading = "  ".join(
        [
            style(role, message(f"suites.{status}").text(locale)),
            style("strong", result.test.case.name),
            style("faint", place(result.test.source.to_json())),
        ]
    )
    if result.passed:
        return heading
    details = visible(result.message(locale)) if brief else details_text(result, locale, style)
    return f"{heading}\n{indented(details, '    ')}" + "\n" * (not brief)


def details_text(result: Result, locale: str, style: Style = PLAIN) -> str:
    parts = [visible("\n".join(result.failures)), visible(result.tree)]
    if result.explanation:
        parts.append(explanation_text(result.explanation, locale, style, _FAILURES_SHOWN))
    parts += ["\n".join(_change_lines(change, locale, style)) for change in result.changes]
    return "\n\n".join(filter(None, parts))


def _change_lines(change: Change, locale: str, style: Style) -> Iterator[str]:
    yield change.message.text(locale)
    before, after = (tree_lines(tree) if tree else [] for tree in (change.before, change.after))
    matcher = difflib.SequenceMatcher(None, before, after, autojunk=False)
    for kind, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for line in before[old_start:old_end]:
            yield visible(f"  {line}") if kind == "equal" else style("error", f"- {line}")
        if kind != "equal":
            yield from (style("good", f"+ {line}") for line in after[new_start:new_end])


def coverage_text(rules: Sequence[Mapping[str, Any]], locale: str, style: Style = PLAIN) -> str:
    def say(key: str, **arguments: object) -> str:
        return message(f"suites.{key}", **arguments).text(locale)

    rows = [
        [style("strong", say(f"column_{name}")) for name in ("passed", "blocked", "used", "rule")]
    ]
    for rule in rules:
        name = f"{style('strong', '{' + rule['rule'] + '}')} {visible(rule['production'])}"
        rows.append([*(str(rule[key]) for key in ("fired", "blocked", "used")), name])
        for each in rule["constraints"]:
            text = one_line(each["constraint"])
            if len(text) > _LONGEST_CONSTRAINT:
                text = text[:_LONGEST_CONSTRAINT] + "..."
            rows.append([str(each["passed"]), str(each["blocked"]), "", f"    {text}"])
    lines = [*table(rows), ""]
    if idle := [rule for rule in rules if not rule["fired"]]:
        rows = [
            [visible(f"{{{rule['rule']}}} {rule['production']}"), place(rule["source"])]
            for rule in idle
        ]
        lines += [style("warning", say("never_fired")), *table(rows, "  "), ""]
    constraints = [each for rule in rules for each in rule["constraints"]]
    summary = say(
        "coverage",
        rules=len(rules),
        fired=len(rules) - len(idle),
        used=sum(bool(rule["used"]) for rule in rules),
        constraints=len(constraints),
        passed=sum(bool(each["passed"]) for each in constraints),
        blocked=sum(bool(each["blocked"]) for each in constraints),
    )
    return "\n".join([*lines, summary])


def junit_xml(results: Sequence[Result], locale: str) -> bytes:
    root = _element(None, "testsuites", name="ucg", **_totals(results))
    for name, group in groupby(results, lambda result: result.test.id.partition("::")[0]):
        members = list(group)
        suite = _element(root, "testsuite", name=name, **_totals(members))
        for result in members:
            test = result.test
            case = _element(
                suite,
                "testcase",
                name=test.id.partition("::")[2],
                classname=name,
                file=test.source.file,
                line=test.source.line,
                time=f"{result.seconds:.3f}",
            )
            if not result.passed:
                tag = "error" if result.error else "failure"
                problem = _element(case, tag, message=one_line(result.message(locale)))
                problem.text = _NOT_IN_XML.sub("\ufffd", details_text(result, locale))
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return document + b"\n"


def _totals(results: Sequence[Result]) -> dict[str, object]:
    errors = sum(result.error for result in results)
    return {
        "tests": len(results),
        "failures": sum(not result.passed for result in results) - errors,
        "errors": errors,
        "time": f"{sum(result.seconds for result in results):.3f}",
    }


def _element(parent: ElementTree.Element | None, tag: str, **values: object) -> ElementTree.Element:
    attributes = {name: _NOT_IN_XML.sub("\ufffd", str(value)) for name, value in values.items()}
    element = ElementTree.Element(tag, attributes)
    if parent is not None:
        parent.append(element)
    return element
